"""Composite beams of every W, S, HP and M shape, against pyaisc360's Chapter I (360-16) and against thin strips.

pyaisc360 gives the concrete's modulus, the studs and the force in the slab, but no plastic moment. That comes from
strips of the true outline, with pyaisc360's force.
"""

import math
import sys
from collections import defaultdict
from itertools import product
from pathlib import Path

from pyaisc360 import chapter_i as peer

import shapecheck

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.members.beam.composite.helpers import plastic_moment_by_strips, steps_of

SPAN = 40
WIDTH = 120
CONCRETES = ((3, 110), (4, 145))  # f'c and pcf
ORIENTATIONS = {
    "none": peer.DeckOrientation.NONE,
    "along": peer.DeckOrientation.PARALLEL,
    "across": peer.DeckOrientation.PERPENDICULAR,
}
STUDS = (14, 38, 78)  # the last is two to a rib
LIMIT = 0.005


def differences(shape, fc, wc, ribs, studs):
    """By quantity; none if the studs do not fit, or the web is too slender."""
    deck = 0 if ribs == "none" else 3
    slab = {"slab": 6.5, "deck": deck, "ribs": ribs, "fc": fc, "concrete_weight": wc, "spacing": 10, "shored": True}
    beam = {"id": "B", "shape": shape.name, "Fy": 50, "spans": [SPAN], "composite": slab | {"studs": studs}}
    member = shapecheck.check({"beams": [beam | {"loads": [{"case": "D", "w": 0.1}]}]}, steps=True)["B"]
    if member.reasons:
        return {}
    ours = steps_of(member)

    Ec = peer.concrete_modulus(wc, fc)
    abreast = 2 if ribs == "across" and studs > SPAN else 1
    Rg, Rp, _ = peer.Rg_Rp(ORIENTATIONS[ribs], anchors_per_rib=abreast, emid_ht_at_least_2in=False)
    Qn, _ = peer.stud_anchor_shear_in_beam(math.pi * 0.75**2 / 4, fc, Ec, Rg, Rp, 65)
    # Of an odd number of ribs, the middle one counts for neither half.
    counted = min(studs // 2, abreast * 19) if ribs == "across" else studs // 2
    Ac = WIDTH * (6.5 - {"none": 0, "along": 1.5, "across": 3}[ribs])
    C, _ = peer.horizontal_shear_positive(fc, Ac, 50, shape["A"], counted * Qn)
    theirs = {"E_c": Ec, "Sigma Q_n": counted * Qn, "C": C}
    if C <= 0.85 * fc * WIDTH * (6.5 - deck):  # within the topping
        theirs["M_nx"] = plastic_moment_by_strips(shape, 50, C, 6.5 - C / (1.7 * fc * WIDTH), count=400)
    return {name: ours[name] / value - 1 for name, value in theirs.items()}


def main() -> None:
    shapes = [shape for family in ("W", "S", "HP", "M") for shape in shapecheck.find(type=family)]
    variants = list(product(CONCRETES, ORIENTATIONS, STUDS))
    found = defaultdict(list)
    for number, shape in enumerate(shapes):
        for concrete, ribs, studs in variants[number % 2 :: 2]:
            for name, difference in differences(shape, *concrete, ribs, studs).items():
                found[name].append((abs(difference), shape.name, difference))
    for name, listed in found.items():
        over = sorted({shape for size, shape, _ in listed if size > LIMIT})
        _, worst, difference = max(listed)
        print(f"{name}: {len(listed)} beams of {len(shapes)} shapes; at most {difference:+.2%} ({worst}).")
        print(f"  Over 0.5%: {', '.join(over) or 'none'}")


if __name__ == "__main__":
    main()
