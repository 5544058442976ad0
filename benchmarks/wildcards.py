"""A schedule of 8,000 ids with wildcards against one of 1,000, each matched to as many frames of a force table."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from timing import best_time, report

import shapecheck

FEW, MANY = 1_000, 8_000
HEADER = "Story,Beam,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3"
UNITS = ",,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft"


def seconds_to_check(folder: Path, pattern: str, count: int) -> float:
    members = [f"{pattern.format(number)},W18X50,10" for number in range(count)]
    rows = [
        f"Story1,B{number},{number},U1,Combination,{x},0,1,0,0,0,{x}" for number in range(count) for x in (0, 5, 10)
    ]
    schedule, forces = folder / "members.csv", folder / "forces.csv"
    schedule.write_text("\n".join(["id,shape,L", *members]))
    forces.write_text("\n".join([HEADER, UNITS, *rows]))
    return best_time(lambda: shapecheck.check(schedule, forces=forces), repeats=3)


def main() -> int:
    met = []
    with tempfile.TemporaryDirectory() as scratch:
        for pattern in ("*/B{}", "Story?/B{}"):
            few, many = (seconds_to_check(Path(scratch), pattern, count) for count in (FEW, MANY))
            print(f"{pattern.format(1)}: {FEW:,} ids {few:.2f} s; {MANY:,} ids {many:.2f} s")
            met.append(report("  time over that of the few", many / few, at_most=12))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
