"""Every HSS and pipe of the catalog, filled with concrete, against pyaisc360's Chapter I (360-16).

pyaisc360 takes the fill's properties and the moments Mp, My and Mcr as given. Here they come from thin strips of the
true outline. It has no shear for a filled tube, and no interaction for a compact one.
"""

from __future__ import annotations

import math
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
from pyaisc360 import chapter_i as peer

from shapecheck.calc import explain
from shapecheck.catalog import find_shapes
from shapecheck.codes.aisc360.batch import Basis, Batch, ShapeTable
from shapecheck.codes.aisc360.families import CLOSED, family_of
from shapecheck.codes.aisc360.members import check_batch

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.codes.aisc360 import fibres

E = 29_000
MATERIALS = ((35, 3, 110), (50, 5, 145), (46, 10, 150), (70, 4, 145))  # Fy, f'c and pcf
LENGTHS = (8, 19, 45)  # in least widths
Class = peer.FlexuralSlenderness


def class_of(lam, lam_p, lam_r):
    if lam <= lam_p:
        return Class.COMPACT
    return Class.NONCOMPACT if lam <= lam_r else Class.SLENDER


def peer_compression(shape, cuts, Fy, fc, wc, L):
    """φPn without the bare tube's floor, or None if the wall is too slender."""
    if shape.is_round:
        lam = shape["D/t"]
        lam_p, lam_r, most = (limit * E / Fy for limit in (0.15, 0.19, 0.31))
        Fcr = peer.Fcr_filled_round(Fy, lam, E)
    else:
        lam = max(shape["Ht"], shape["B"]) / shape["tdes"] - 3
        lam_p, lam_r, most = (limit * math.sqrt(E / Fy) for limit in (2.26, 3, 5))
        Fcr = peer.Fcr_filled_rectangular(E, lam)
    if lam > most:
        return None
    As = shape["A"]
    Ac = cuts["x"].fill.sum()
    Ec = wc**1.5 * math.sqrt(fc)
    Pp = peer.Pp_filled(Fy, As, fc, Ac, 0, E, Ec, round_section=shape.is_round)
    Py = peer.Py_filled(Fy, As, fc, Ac, 0, E, Ec)
    slender = {"Fcr": Fcr, "As": As, "fc_prime": fc, "Ac": Ac, "Ec": Ec}
    Pno, _ = peer.Pno_filled(class_of(lam, lam_p, lam_r), Pp, Py, lam=lam, lam_p=lam_p, lam_r=lam_r, **slender)
    C3 = peer.C3_coefficient(As, 0, As + Ac)
    EI = min(peer.EIeff_filled(E, shape[f"I{axis}"], 0, C3, Ec, cut.fill @ cut.y**2) for axis, cut in cuts.items())
    return peer.composite_compressive_strength(Pno, peer.Pe_composite(EI, L)).available


def peer_flexure(shape, cut, Fy, fc):
    """The class and φMn, or None if a wall is too slender."""
    root = math.sqrt(E / Fy)
    if shape.is_round:
        walls = [(shape["D/t"], 0.09 * E / Fy, 0.31 * E / Fy, 0.31 * E / Fy)]
    else:
        width = shape["Ht"] + shape["B"] - cut.depth
        walls = [(width / cut.t - 3, 2.26 * root, 3 * root, 5 * root)]
        walls.append((cut.depth / cut.t - 3, 3 * root, 5.7 * root, 5.7 * root))
    if any(lam > most for lam, _, _, most in walls):
        return None
    Mp = fibres.plastic_moment(cut, Fy, (0.95 if shape.is_round else 0.85) * fc)
    My = fibres.yield_moment(cut, Fy, fc)
    found = []
    for lam, lam_p, lam_r, _ in walls:
        kind = class_of(lam, lam_p, lam_r)
        Mcr = fibres.first_yield_moment(cut, Fy, fc, 9 * E / lam**2) if kind is Class.SLENDER else 0
        strength = peer.filled_flexural_strength(kind, Mp, My, lam=lam, lam_p=lam_p, lam_r=lam_r, Mcr=Mcr)
        found.append((kind.name.lower(), strength.available))
    return min(found, key=lambda pair: pair[1])


def ours(shape, Fy, fc, wc, L):
    """Each check's steps by symbol, at each length in compression, and then in tension."""
    count = len(L) + 1
    P = [0.3 * Fy * shape["A"]] * len(L) + [-1]
    given = {"Fy": Fy, "Fu": 1.3 * Fy, "fill_fc": fc, "fill_weight": wc / 1_728_000, "L": [*L, L[0]], "P": P}
    given |= {"Mx": 0.5 * Fy * shape["Zx"], "My": [0] * len(L) + [1]}
    fields = {name: np.broadcast_to(np.asarray(value, dtype=float), count) for name, value in given.items()}
    index = np.zeros(count, dtype=np.intp)
    batch = Batch(Basis("AISC 360-16"), family_of(shape), ShapeTable([shape]), index, fields, np.zeros(count, bool))
    checks = check_batch(batch).checks
    for row in range(count):
        ratios = [check.ratio for check in checks if np.broadcast_to(check.applies, count)[row]]
        yield {step.symbol: step.value for step in explain(ratios, row).steps}


def compare(shape, Fy, fc, wc):
    """Pairs of our value and the peer's, each with what it is. Where one has no value, neither may the other."""
    cuts = {axis: fibres.strips(shape, axis) for axis in "xy"}
    lengths = [widths * min(cut.depth for cut in cuts.values()) for widths in LENGTHS]
    *pushed, pulled = ours(shape, Fy, fc, wc, lengths)
    yield "tension", pulled["P_c,yield"], peer.composite_tensile_strength(Fy, shape["A"]).available
    flexure = {axis: peer_flexure(shape, cut, Fy, fc) for axis, cut in cuts.items()}
    for axis, found in flexure.items():
        assert (found is None) == (f"M_c{axis}" not in pulled), shape.name
        if found:
            yield f"flexure, {found[0]}", pulled[f"M_c{axis}"], found[1]
    for L, steps in zip(lengths, pushed, strict=True):
        Pc = peer_compression(shape, cuts, Fy, fc, wc, L)
        assert (Pc is None) == ("P_c" not in steps), shape.name
        if Pc is None:
            continue
        yield "compression", steps["P_c,comp"], Pc
        if "P_c,steel" in steps:
            yield "compression, raised to the bare tube's", steps["P_c"], Pc
        if "c_m" in steps and L < lengths[-1]:
            csr = peer.csr_ratio(shape["A"], Fy, 0, 0, cuts["x"].fill.sum(), fc)
            cp, cm = peer.cp_cm_coefficients(csr, round_section=shape.is_round)
            forces = (0.3 * Fy * shape["A"], Pc, 0.5 * Fy * shape["Zx"], steps["M_cx"])
            yield "interaction I5-1, on our Mc", steps["ratio_I5"], peer.composite_interaction(*forces, cp, cm).ratio


def has_another_modulus(shape):
    """The provisions take the tabulated Z, and the strips the design wall."""
    cut = fibres.strips(shape)
    return abs(shape["Zx"] / (cut.steel @ np.abs(cut.y)) - 1) > 0.005


def main():
    shapes = [shape for shape in find_shapes() if family_of(shape) in CLOSED]
    differences = defaultdict(list)
    for shape in shapes:
        for materials in MATERIALS:
            for what, mine, theirs in compare(shape, *materials):
                if what.startswith("flexure") and has_another_modulus(shape):
                    what += ", where the table's Z is not that of its wall"
                if mine or theirs:
                    differences[family_of(shape), what].append((mine / theirs - 1, shape.name))
    print(f"{len(shapes)} shapes in {len(MATERIALS)} pairs of materials; ours over the peer's, less 1")
    for (family, what), found in sorted(differences.items()):
        (least, at_least), (most, at_most) = min(found), max(found)
        over = sum(abs(difference) > 0.005 for difference, _ in found)
        spread = f"{least:+.2%} ({at_least}) to {most:+.2%} ({at_most})"
        print(f"{family}, {what}: {spread}; {over} of {len(found)} over 0.5%")


if __name__ == "__main__":
    main()
