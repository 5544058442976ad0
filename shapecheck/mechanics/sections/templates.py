"""Named sections, given by their outside dimensions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from shapecheck.errors import InputError, Place, suggest
from shapecheck.mechanics.sections.geometry import layouts
from shapecheck.mechanics.sections.geometry.layouts import SectionLayout
from shapecheck.mechanics.sections.records import ANGLE, COUNT
from shapecheck.units import LENGTH, Kind, System
from shapecheck.words import uncapitalized

MOST_CELLS = 1000


@dataclass(frozen=True)
class Parameter:
    name: str
    meaning: str
    us_example: float
    si_example: float
    required: bool = True  # otherwise it is 0 when left out
    kind: Kind = LENGTH

    def example(self, units: System) -> float:
        return self.si_example if units == "si" else self.us_example


@dataclass(frozen=True)
class DimensionLimit:
    """What the dimensions must satisfy for the parts not to run into one another."""

    rule: str
    holds: Callable[[Mapping[str, float]], bool]


@dataclass(frozen=True)
class Template:
    name: str
    meaning: str
    build: Callable[..., SectionLayout]
    parameters: tuple[Parameter, ...]
    limits: tuple[DimensionLimit, ...] = ()
    models: tuple[str, ...] = ("centerline", "solid")  # the first is the default

    def layout(self, dimensions: Mapping[str, float]) -> SectionLayout:
        for limit in self.limits:
            if not limit.holds(dimensions):
                raise InputError.of(
                    f"These dimensions do not make {uncapitalized(self.meaning)}.",
                    f"It needs {limit.rule}.",
                    Place(field="dimensions"),
                )
        return self.build(**dimensions)

    def example(self, units: System = "us") -> dict[str, float]:
        return {parameter.name: parameter.example(units) for parameter in self.parameters}

    def to_dict(self, units: System = "us") -> dict[str, Any]:
        parameters = [
            {
                "name": parameter.name,
                "meaning": parameter.meaning,
                "unit": parameter.kind.label(units),
                "example": parameter.example(units),
                "required": parameter.required,
            }
            for parameter in self.parameters
        ]
        return {"name": self.name, "meaning": self.meaning, "models": list(self.models), "parameters": parameters}


_D = Parameter("d", "Overall depth", 12, 300)
_B = Parameter("b", "Overall width", 8, 200)
_BF = Parameter("bf", "Flange width", 6, 150)
_TF = Parameter("tf", "Flange thickness", 0.5, 12)
_TW = Parameter("tw", "Web thickness", 0.375, 8)
_T = Parameter("t", "Thickness", 0.25, 6)
_SHEET_T = Parameter("t", "Thickness", 0.105, 2.5)
_NARROW_BF = Parameter("bf", "Flange width", 3.5, 90)
_OD = Parameter("D", "Outside diameter", 8, 200)
_R = Parameter("r", "Inside radius of the bends; sharp if left out", 0.1875, 5, required=False)
_WEB_REMAINS = DimensionLimit("d > 2 tf", lambda p: p["d"] > 2 * p["tf"])
_FLANGE_PROJECTS = DimensionLimit("bf > tw", lambda p: p["bf"] > p["tw"])
_BORE_REMAINS = DimensionLimit("D > 2 t", lambda p: p["D"] > 2 * p["t"])


def _flat_remains(name: str, bends: int) -> DimensionLimit:
    """A side of a folded sheet must be longer than its bends."""
    rule = f"{name} > 2 (t + r)" if bends == 2 else f"{name} > t + r"
    return DimensionLimit(rule, lambda p: p[name] > bends * (p["t"] + p["r"]))


_ALL = (
    Template("I", "An I with equal flanges", layouts.i_shape, (_D, _BF, _TF, _TW), (_WEB_REMAINS, _FLANGE_PROJECTS)),
    Template(
        "unequal_I",
        "An I with unequal flanges",
        layouts.unequal_i,
        (
            _D,
            Parameter("bf_top", "Top flange width", 8, 200),
            Parameter("tf_top", "Top flange thickness", 0.75, 20),
            Parameter("bf_bottom", "Bottom flange width", 5, 120),
            Parameter("tf_bottom", "Bottom flange thickness", 0.5, 12),
            _TW,
        ),
        (
            DimensionLimit("d > tf_top + tf_bottom", lambda p: p["d"] > p["tf_top"] + p["tf_bottom"]),
            DimensionLimit("both flanges wider than tw", lambda p: min(p["bf_top"], p["bf_bottom"]) > p["tw"]),
        ),
    ),
    Template(
        "channel",
        "A channel, toes to the right",
        layouts.channel,
        (_D, _NARROW_BF, _TF, _TW),
        (_WEB_REMAINS, _FLANGE_PROJECTS),
    ),
    Template(
        "lipped_channel",
        "A channel with lips turned in",
        layouts.lipped_channel,
        (_D, _NARROW_BF, Parameter("lip", "Overall length of a lip", 1, 25), _SHEET_T, _R),
        (DimensionLimit("d > 2 lip", lambda p: p["d"] > 2 * p["lip"]), _flat_remains("bf", 2), _flat_remains("lip", 1)),
    ),
    Template(
        "hat",
        "A hat, crown on top",
        layouts.hat,
        (
            Parameter("d", "Overall depth", 4, 100),
            Parameter("b", "Width of the crown, over the webs", 4, 100),
            Parameter("brim", "How far each brim projects beyond its web", 1.5, 40),
            _SHEET_T,
            _R,
        ),
        (_flat_remains("d", 2), _flat_remains("b", 2), DimensionLimit("brim > r", lambda p: p["brim"] > p["r"])),
    ),
    Template(
        "Z",
        "A Z, top flange to the right",
        layouts.zed,
        (
            _D,
            _NARROW_BF,
            _SHEET_T,
            Parameter("lip", "Overall length of a lip; none if left out", 1, 25, required=False),
            _R,
        ),
        (
            _flat_remains("d", 2),
            _flat_remains("bf", 2),
            DimensionLimit("t + r < lip < d, or no lip", lambda p: not p["lip"] or p["t"] + p["r"] < p["lip"] < p["d"]),
        ),
    ),
    Template(
        "tee",
        "A tee, flange on top",
        layouts.tee,
        (Parameter("d", "Overall depth", 6, 150), _BF, _TF, _TW),
        (DimensionLimit("d > tf", lambda p: p["d"] > p["tf"]), _FLANGE_PROJECTS),
    ),
    Template(
        "angle",
        "An angle, standing like an L",
        layouts.angle,
        (Parameter("d", "Upright leg", 6, 150), Parameter("b", "Level leg", 4, 100), _T),
        (DimensionLimit("both legs longer than t", lambda p: min(p["d"], p["b"]) > p["t"]),),
    ),
    Template(
        "box",
        "A box with square corners",
        layouts.box,
        (_D, _B, _TF, _TW),
        (_WEB_REMAINS, DimensionLimit("b > 2 tw", lambda p: p["b"] > 2 * p["tw"])),
    ),
    Template(
        "multi_cell_box",
        "A box of equal cells side by side",
        layouts.box,
        (
            _D,
            Parameter("b", "Overall width", 24, 600),
            _TF,
            _TW,
            Parameter("cells", "Number of cells", 2, 2, kind=COUNT),
        ),
        (
            DimensionLimit(
                f"a whole number of cells up to {MOST_CELLS:,}", lambda p: p["cells"] in range(1, MOST_CELLS + 1)
            ),
            _WEB_REMAINS,
            DimensionLimit("b > (cells + 1) tw", lambda p: p["b"] > (p["cells"] + 1) * p["tw"]),
        ),
    ),
    Template("tube", "A round tube", layouts.tube, (_OD, _T), (_BORE_REMAINS,)),
    Template(
        "slit_tube", "A round tube, slit on the right", layouts.slit_tube, (_OD, _T), (_BORE_REMAINS,), ("centerline",)
    ),
    Template(
        "arc",
        "A circular arc, bulging to the right",
        layouts.arc,
        (Parameter("R", "Outside radius", 4, 100), Parameter("angle", "Angle subtended", 180, 180, kind=ANGLE), _T),
        (
            DimensionLimit("R > t", lambda p: p["R"] > p["t"]),
            DimensionLimit("0.1 ≤ angle ≤ 359.9", lambda p: 0.1 <= p["angle"] <= 359.9),
        ),
    ),
    Template("rectangle", "A solid rectangle", layouts.bar, (_D, _B), models=("solid",)),
    Template(
        "trapezoid",
        "A solid symmetric trapezoid",
        layouts.trapezoid,
        (
            _D,
            Parameter("b_top", "Width at the top; 0 makes a triangle", 4, 100, required=False),
            Parameter("b_bottom", "Width at the bottom", 8, 200, required=False),
        ),
        (DimensionLimit("b_top or b_bottom above 0", lambda p: p["b_top"] + p["b_bottom"] > 0),),
        ("solid",),
    ),
)
TEMPLATES = {template.name: template for template in _ALL}


def _spelling(name: str) -> str:
    """A name without its case, spaces or punctuation."""
    return "".join(filter(str.isalnum, name.casefold()))


_BY_SPELLING = {_spelling(name): template for name, template in TEMPLATES.items()} | {
    "unequalflangei": TEMPLATES["unequal_I"],
    "zed": TEMPLATES["Z"],
    "zee": TEMPLATES["Z"],
}


def find_template(name: str) -> Template:
    if (template := _BY_SPELLING.get(_spelling(name))) is None:
        raise InputError.of(f"There is no template {name[:80]!r}.", suggest(name, TEMPLATES), Place(field="template"))
    return template
