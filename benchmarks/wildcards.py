"""A schedule of 8,000 ids with wildcards against one of 1,000, each matched to as many frames of a force table."""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

from timing import report

import shapecheck

FEW, MANY = 1_000, 8_000
TURNS = (FEW, MANY) * 4
HEADER = "Story,Beam,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3"
UNITS = ",,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft"


def seconds_to_check(folder: Path, pattern: str, count: int, turn: int) -> float:
    """Each turn has labels of its own, so that none gains from patterns that an earlier one compiled."""
    numbers = range(100_000 * turn, 100_000 * turn + count)
    members = [f"{pattern.format(number)},W18X50,10" for number in numbers]
    rows = [f"Story1,B{number},{number},U1,Combination,{x},0,1,0,0,0,{x}" for number in numbers for x in (0, 5, 10)]
    schedule, forces = folder / "members.csv", folder / "forces.csv"
    schedule.write_text("\n".join(["id,shape,L", *members]))
    forces.write_text("\n".join([HEADER, UNITS, *rows]))
    start = time.perf_counter()
    shapecheck.check(schedule, forces=forces)
    return time.perf_counter() - start


def main() -> int:
    met = []
    with tempfile.TemporaryDirectory() as scratch:
        for pattern in ("*/B{}", "Story?/B{}"):
            times = [seconds_to_check(Path(scratch), pattern, count, turn) for turn, count in enumerate(TURNS, 1)]
            few, many = min(times[::2]), min(times[1::2])
            print(f"{pattern.format(1)}: {FEW:,} ids {few:.2f} s; {MANY:,} ids {many:.2f} s")
            met.append(report("  time over that of the few", many / few, at_most=12))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
