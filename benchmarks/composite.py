"""Sizing 1,000 composite beams over all W shapes, with studs and camber, against checking one. Whole processes."""

import json
import random
import sys
import tempfile
from pathlib import Path

from timing import SHAPECHECK, report, run_process


def beam(number: int, draw: random.Random) -> dict[str, object]:
    spacing = draw.uniform(6, 12)
    slab = {"slab": draw.choice([5.5, 6.25, 7.5]), "deck": 3, "ribs": "across", "fc": 4, "spacing": [spacing, spacing]}
    loads = [
        {"case": "D", "q": draw.uniform(45, 75), "stage": "wet"},
        {"case": "L", "q": 20, "stage": "construction"},
        {"case": "D", "q": draw.uniform(5, 25)},
        {"case": "L", "q": draw.uniform(50, 125)},
    ]
    spans = [draw.uniform(20, 45)]
    return {"id": f"B{number}", "shape": "W", "spans": spans, "width": spacing, "composite": slab, "loads": loads}


def main() -> bool:
    draw = random.Random(1)
    beams = [beam(number, draw) for number in range(1000)]
    with tempfile.TemporaryDirectory() as folder:
        many, one = Path(folder, "many.json"), Path(folder, "one.json")
        many.write_text(json.dumps({"beams": beams}))
        one.write_text(json.dumps({"beams": [beams[0] | {"shape": "W27X84"}]}))
        checking, sizing = run_process([*SHAPECHECK, "check", one]), run_process([*SHAPECHECK, "size", many])
    print(f"Checking one composite beam: {checking.seconds:.2f} s. Sizing 1,000: {sizing.seconds:.2f} s.")
    return report("Sizing 1,000 / checking one", sizing.seconds / checking.seconds, at_most=10)


if __name__ == "__main__":
    sys.exit(not main())
