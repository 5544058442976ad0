"""`shapecheck init`."""

from pathlib import Path
from typing import Annotated

import typer

from shapecheck.cli.common import UnitsOption, printable
from shapecheck.errors import InputError, Place, Problems
from shapecheck.output import write_together

app = typer.Typer()

_JOB = """\
code = "AISC 360-22"        # or "AISC 360-16"
method = "LRFD"             # or "ASD"
units = "{units}"                # bare numbers are in {bare}; any may carry its own unit
grade = {{ W = "A992", HSS = "A500 Gr. C" }}
# stability_method = "direct"    # or give Kx and Ky; a pass that hinges on K = 1 says so until you do
schedule = "members.csv"    # more members, as a table: CSV or a workbook
# forces = "forces.xlsx"    # member forces from ETABS, SAP2000 or STAAD.Pro

[project]
name = "New project"
number = ""
location = ""
client = ""
firm = ""
engineer = ""
checker = ""

# A member whose forces are known. P is positive in compression.
[[members]]
id = "C1"
shape = "{column}"
L = {L}
P = {P}
Mx = {Mx}

# A beam from its span and loads, which are combined by ASCE 7.
[[beams]]
id = "J1"
shape = "{joist}"
spans = [{span}]
braces_top = "continuous"
loads = [{{ case = "D", w = {dead} }}, {{ case = "L", w = {live} }}]
"""
_US = {"bare": "ft, kip and kip-ft", "column": "W14X90", "joist": "W16X31", "dead": 0.45, "live": 0.6}
_SI = {"bare": "m, kN and kN·m", "column": "W360X134", "joist": "W410X46.1", "dead": 6.5, "live": 9}
_JOBS = {
    "us": _JOB.format(units="us", L=14, P=400, Mx=150, span=24, **_US),
    "si": _JOB.format(units="si", L=4.2, P=1800, Mx=200, span=7.2, **_SI),
}
_SCHEDULES = {
    "us": """\
id,shape,combo,L (ft),Lb (ft),P (kip),Mx (kip-ft),Vy (kip)
B1,W18X50,1.2D + 1.6L,35,11.67,,266,31
C2,W10X49,1.2D + 1.6L,14,,310,25,
C2,,0.9D + 1.0W,,,-40,60,9
BR1,HSS6X6X1/4,1.2D + 1.0W,18,,85,,
""",
    "si": """\
id,shape,combo,L (m),Lb (m),P (kN),Mx (kN-m),Vy (kN)
B1,W460X74,1.2D + 1.6L,10.5,3.5,,360,140
C2,W250X73,1.2D + 1.6L,4.2,,1400,35,
C2,,0.9D + 1.0W,,,-180,80,40
BR1,HSS6X6X1/4,1.2D + 1.0W,5.5,,380,,
""",
}


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(help="Where to write them; made if need be.")] = Path(),
    units: UnitsOption = None,
) -> None:
    """Write a starter job.toml and members.csv. No file is ever overwritten."""
    system = units.system if units else "us"
    job = folder / "job.toml"
    schedule = folder / "members.csv"
    try:
        _refuse_existing(job, schedule)
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = f"The folder cannot be made: {error.strerror}."
        raise InputError.of(cause, "Name another.", Place(str(folder))) from error
    write_together({job: _JOBS[system].encode(), schedule: _SCHEDULES[system].encode()})
    as_argument = f'"{job}"' if " " in str(job) else job
    print(printable(f"Wrote {job} and {schedule}. Next: shapecheck check {as_argument} --pdf package.pdf"))


def _refuse_existing(*paths: Path) -> None:
    problems = Problems()
    for path in paths:
        if path.exists() or path.is_symlink():  # a broken link does not "exist"
            mend = "Name another folder, as in `shapecheck init new-job`."
            problems.add("This file exists already, and nothing was written.", mend, Place(str(path)))
    problems.raise_any()
