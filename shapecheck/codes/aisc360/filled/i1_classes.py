"""Section I1.4: the classes of a filled tube's walls."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.calc import Mask, Term, cases, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360.b4_classification import Element
from shapecheck.codes.aisc360.filled.tube import Circle, FilledTube
from shapecheck.codes.aisc360.member import E


@dataclass(frozen=True)
class Wall(Element):
    """Its `lam` is NaN where it is more slender than is permitted, and so is every strength that follows."""

    is_too_slender: Mask


def _wall(name: str, tag: str, ratio: Term, compact: Term, noncompact: Term, most: Term | None = None) -> Wall:
    """Without `most`, no slender wall is permitted."""
    lam_p = step(f"lambda_p{tag}", compact, note=name)
    lam_r = step(f"lambda_r{tag}", noncompact, note=name)
    classes = [
        when(ratio <= lam_p, ratio, note=f"compact {name}"),
        when(ratio <= lam_r, ratio, note=f"noncompact {name}"),
    ]
    lam_max = lam_r
    if most is not None:
        lam_max = step(f"lambda_max,{tag}", most, note="the most that is permitted")
        classes.append(when(ratio <= lam_max, ratio, note=f"slender {name}"))
    return Wall(cases(f"lambda_{tag}", *classes), lam_p, lam_r, (ratio > lam_max).value)


@provision("I1.4", "Classification for axial compression, Table I1.1a")
def in_compression(tube: FilledTube) -> Wall:
    outline = tube.outline
    Fy = tube.Fy
    if isinstance(outline, Circle):
        return _wall("wall", "a", outline.D_t, 0.15 * E / Fy, 0.19 * E / Fy, 0.31 * E / Fy)
    root = sqrt(E / Fy)
    wider = pick((outline.h >= outline.b).value, outline.h, outline.b)
    return _wall("wall", "a", wider / outline.t, 2.26 * root, 3.00 * root, 5.00 * root)


@provision("I1.4", "Classification for flexure, Table I1.1b")
def in_flexure(tube: FilledTube, axis: str) -> tuple[Wall, ...]:
    """The flange and the web of a rectangle, or the one wall of a circle."""
    Fy = tube.Fy
    if isinstance(tube.outline, Circle):
        return (_wall("wall", f"D{axis}", tube.outline.D_t, 0.09 * E / Fy, 0.31 * E / Fy),)
    turned = tube.outline.about(axis)
    root = sqrt(E / Fy)
    flange = _wall("flange", f"f{axis}", turned.b / turned.t, 2.26 * root, 3.00 * root, 5.00 * root)
    web = _wall("web", f"w{axis}", turned.h / turned.t, 3.00 * root, 5.70 * root)
    return flange, web
