"""What the buckling analysis adds to checking and sizing beams. In one process, since the page's server is one.

"Without" is the same code with every beam taken to be unable to buckle. That leaves out the check, the second run
with the load on top, and the advice on Cb.
"""

import random
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from unittest.mock import patch

from beams import simple_beam
from timing import best_time, report

import shapecheck
from shapecheck.members.beam.buckling import problem
from shapecheck.members.beam.kind import Beams

THREE_SPANS = {
    "id": "B1",
    "shape": "W21X62",
    "spans": [28, 34, 28],
    "braces_top": "continuous",
    "braces_bottom": [22, 34, 56, 68],
    "loads": [{"case": "D", "w": 0.8}, {"case": "L", "w": 1.0}, {"case": "Lr", "w": 0.2}],
}


@contextmanager
def without_the_analysis() -> Iterator[None]:
    with patch.object(problem, "is_held_throughout", return_value=True), patch.object(Beams, "advice", return_value=()):
        yield


def with_and_without(work: Callable[[], object], repeats: int) -> tuple[float, float]:
    """In turns, so that a slow spell of the machine falls on both."""
    with_it = []
    without = []
    for _ in range(repeats):
        with_it.append(best_time(work, repeats=1))
        with without_the_analysis():
            without.append(best_time(work, repeats=1))
    return min(with_it), min(without)


def main() -> bool:
    rng = random.Random(1)
    unbraced = [simple_beam(number, rng) | {"braces_top": "none"} for number in range(1000)]
    many, plain = with_and_without(lambda: shapecheck.check({"beams": unbraced}), repeats=4)
    print(f"1,000 unbraced simple beams: {many:.2f} s, and {plain:.2f} s without.")
    met = [report("With / without", many / plain, at_most=2)]

    one, plain = with_and_without(lambda: shapecheck.check({"beams": [THREE_SPANS]}, steps=True), repeats=9)
    print(
        f"Three spans with L and Lr patterned, and the working: {1e3 * one:.0f} ms, and {1e3 * plain:.0f} ms without."
    )
    met.append(report("Milliseconds more", 1e3 * (one - plain), at_most=50))

    to_size = [beam | {"shape": "W"} for beam in unbraced[:100]]
    with patch.object(problem, "buckle", wraps=problem.buckle) as solver:
        shapecheck.size({"beams": to_size})
    print(f"Sizing 100 of those beams over all W shapes solves {solver.call_count / len(to_size):.1f} for each.")
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
