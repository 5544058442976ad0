"""Writes validation.md: our value beside each published one in tests/cases/members.json, and the examples not met."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np

import shapecheck
from shapecheck.codes.aisc360.angle_plastic_strength import plastic_usage
from shapecheck.units import RATIO, format_number, format_quantity

DOCS = Path(__file__).parent
GROUPS = {
    "Design Examples v16.0": lambda case: case["source"] == "Design Examples v16.0",
    "Manual tables, as quoted in the Design Examples": lambda case: "quoted in" in case["source"],
    "Manual tables, as quoted by other projects": lambda case: case["second_hand"],
}
INTRODUCTION = """\
# Validation of the member checks

Each row sets a value from shapecheck beside one that AISC publishes. Over {values} values in {cases} cases, the mean
difference is {mean:.2%} and the greatest is {worst:.2%} ({worst_case}). AISC rounds to three figures at each step, and
shapecheck does not round. The tests allow 1%, and 1.2% in E.14A, which is sensitive to the rounding of Lc/r = 126.6.
These figures leave out two [examples that are not met](#examples-that-are-not-met), E.14B and F.11B.

The inputs are in [tests/cases/members.json](../tests/cases/members.json). `python docs/make_validation.py` writes this
page, and a test fails when it is out of date. [Provisions](provisions.md#evidence) lists the other evidence.
"""
NOT_MET = """
## Examples that are not met

Both are single angles with Fy = 50 ksi, checked to 360-22. They were read in a public machine transcription of the
Design Examples v16.0, without its drawings, and not in AISC's own copy. Their tests are in
[test_axial_details.py](../tests/codes/aisc360/test_axial_details.py).
"""
STRUT = """
### E.14B: shapecheck is stricter

An L8X4X1/2, 5 ft long, is loaded at the middle of its long leg, 3/8 in outside the back of that leg. AISC finds that
it carries 85.9 kip in LRFD and 56.4 kip in ASD. At those loads shapecheck fails it. The job has `Mw` = P × 1.44 in,
`Mz` = −P × 0.889 in and `B1 = true`, with `stability_method = "effective_length"` as the example does not reduce EI.

{table}

One step differs. At the heel, P and Mz cause compression and Mw causes tension. The example subtracts the whole ratio
for Mw, which in LRFD gives {axial:.3f} − {major:.3f} + {minor:.3f} = {heel:.3f}. That ratio belongs to the toe of the
long leg, and the stress from Mw at the heel is only SwC/SwB = {k:.3f} of the stress there. shapecheck also checks the
heel with that part of the relief: {axial:.3f} − {k:.3f} × {major:.3f} + {minor:.3f} = {ratio:.3f}.

The example follows H2 and its Commentary, and agrees with the Manual's Table 4-12 as it quotes it. The second check is
shapecheck's own [interpretation](provisions.md#interpretations), which the Specification does not require, so it can
fail an unequal angle that Table 4-12 passes. It is there because relief by the whole ratio can pass a section that
cannot carry its forces. A braced L6X4X1/2 with P = −185 kip, Mw = −25 kip-ft and Mz = 8 kip-ft has {tie_ratio:.2f} by
the example's method, yet takes {tie_plastic:.2f} of its available plastic strength. The amplified forces of E.14B take
only {plastic:.2f} of its own, though that figure leaves out twist and local buckling. The working prints AISC's sum as
`ratio_B`, and the second one as `ratio_B,k`.
"""
BEAM = """
### F.11B: shapecheck gives more

An L4X4X1/4 spans 6 ft under a uniform load, with its toe in compression. It is held against sideways movement and
twist at its ends and at midspan. The job has `Lb = 3`, `Cb = 1.3` and `angle_restraint = "at_peak"`.

{table}

One step differs. The example reuses the leg local buckling strength of F.11A, which has Sc = 0.80Sx. F10.3 asks for
that factor only where there is no lateral-torsional restraint. The example itself notes (page F-53) that this beam
does not need it, and that its result is conservative. shapecheck takes Sc = Sx; 0.80 of its strength is {reduced:.2f}
kip-ft.

The principal axes support the higher figure. A rigid brace at midspan pushes the beam sideways with {brace:.0%} of the
total load, which lowers the stress at the toe. With the moment from that force, H2 along the span allows
{principal:.2f} kip-ft in LRFD. The brace must be able to carry that force, and shapecheck does not check it.
"""
FY = 50


def compared(case: dict[str, Any]) -> list[tuple[float, str]]:
    (member,) = shapecheck.check(case["job"]).members
    shapes = case["job"].get("shapes", {})
    shape = next(iter(shapes[member.shape])).replace("_", " ") if shapes else member.shape
    rows = []
    for path, published in case["expect"].items():
        name, key = path.split(".")
        check = member.checks[name]
        ours, kind = getattr(check, key), RATIO if key == "ratio" else check.kind
        difference = ours / published - 1
        values = (format_quantity(published, kind, "us"), format_number(ours / kind.size("us"), 4))
        cells = (
            case["id"],
            case["job"]["code"][5:],
            shape,
            f"`{name}`",
            check.equation,
            *values,
            f"{difference:+z.2%}",
        )
        rows.append((abs(difference), f"| {' | '.join(cells)} |"))
    return rows


def working(shape: str, method: str = "LRFD", **fields: Any) -> dict[str, Any]:
    """The value of each step of one member, in kips and inches. `ratio` is the member's own."""
    row = {"id": "M", "shape": shape, "Fy": FY, "Fu": 65} | fields
    job = {"code": "AISC 360-22", "method": method, "units": "us", "members": [row]}
    (member,) = shapecheck.check(job, steps=True).members
    steps = [step for check in member.checks.values() if check.working for step in check.working.steps]
    return {step.symbol: step.value for step in steps} | {"ratio": member.ratio}


def step_table(rows: list[tuple[str, str, float]]) -> str:
    """Of a step, its value as AISC prints it, and ours."""
    lines = ["| Step | Published | shapecheck | Difference |", "|---|--:|--:|--:|"]
    for name, published, ours in rows:
        difference = ours / float(published.replace(",", "")) - 1
        lines.append(f"| {name} | {published} | {format_number(ours, 4)} | {difference:+z.2%} |")
    return "\n".join(lines)


def strut(P: float, method: str) -> dict[str, Any]:
    moments = {"Mw": P * 1.44 / 12, "Mz": -P * 0.889 / 12}
    return working("L8X4X1/2", method, L=5, P=P, B1=True, stability_method="effective_length", **moments)


def greatest_load(method: str, symbol: str) -> float:
    """That brings one ratio of the strut to 1, by bisection."""
    passing, failing = 1.0, 100.0
    while failing - passing > 0.001:
        trial = (passing + failing) / 2
        if strut(trial, method)[symbol] <= 1:
            passing = trial
        else:
            failing = trial
    return passing


def share_of_plastic_strength(legs: tuple[float, float, float], P: float, Mw: float, Mz: float) -> float:
    """In LRFD, kips and inches."""
    return plastic_usage(*legs, np.array([P, Mw, Mz]) / (0.9 * FY))


def example_E14B() -> str:
    lrfd = strut(85.9, "LRFD")
    asd = strut(56.4, "ASD")
    tie = working("L6X4X1/2", Lb=0, P=-185, Mw=-25, Mz=8)
    rows = [
        ("Pn, kip (E7-1)", "187", lrfd["P_n"]),
        ("Mnw, kip-in (F10-2)", "417", lrfd["M_nw"]),
        ("Mnz, kip-in (F10-1)", "137", lrfd["M_nz"]),
        ("Pe1w, kip (A-8-5)", "3,260", lrfd["P_e1w"]),
        ("Pe1z, kip (A-8-5)", "343", lrfd["P_e1z"]),
        ("Greatest load by the example's sum at the heel, LRFD, kip", "85.9", greatest_load("LRFD", "ratio_B")),
        ("Greatest load by the example's sum at the heel, ASD, kip", "56.4", greatest_load("ASD", "ratio_B")),
        ("**Ratio at 85.9 kip, LRFD**", "1.0", lrfd["ratio"]),
        ("**Ratio at 56.4 kip, ASD**", "1.0", asd["ratio"]),
        ("**Greatest load, LRFD, kip**", "85.9", greatest_load("LRFD", "ratio")),
        ("**Greatest load, ASD, kip**", "56.4", greatest_load("ASD", "ratio")),
    ]
    return STRUT.format(
        table=step_table(rows),
        axial=lrfd["f_ra/F_ca"],
        major=lrfd["f_rbw/F_cbw"],
        minor=-lrfd["f_rbz/F_cbz"],
        heel=lrfd["ratio_B"],
        k=lrfd["k_B"],
        ratio=lrfd["ratio"],
        plastic=share_of_plastic_strength((8, 4, 0.5), 85.9, lrfd["M_rw,B1"], lrfd["M_rz,B1"]),
        tie_ratio=max(tie[f"ratio_{point}"] for point in "ABC"),
        tie_plastic=share_of_plastic_strength((6, 4, 0.5), -185, -25 * 12, 8 * 12),
    )


def brace_force() -> float:
    """Of F.11B, over the total load: the force at midspan that cancels the sideways deflection there."""
    Iw, Iz = 4.82, 1.19
    return 5 / 8 * (Iw - Iz) / (Iw + Iz)


def strength_about_principal_axes() -> float:
    """Of F.11B, in kip-ft: the midspan moment at which H2 reaches 1 somewhere between a support and the brace."""
    ratios = []
    for station in np.linspace(0.02, 1, 50).tolist():
        # For 1 kip-ft at midspan. A load there bends the span twice as much as the same load spread along it.
        Mx = station * (2 - station)
        My = -2 * brace_force() * station
        ratios.append(working("L4X4X1/4", Lb=3, Cb=1.3, Mx=Mx, My=My)["ratio"])
    return float(1 / max(ratios))


def example_F11B() -> str:
    lrfd = working("L4X4X1/4", "LRFD", Lb=3, Cb=1.3, Mx=1.35, angle_restraint="at_peak")
    asd = working("L4X4X1/4", "ASD", Lb=3, Cb=1.3, Mx=0.9, angle_restraint="at_peak")
    rows = [
        ("Yielding, kip-in (F10-1)", "77.3", lrfd["M_nx,Y"]),
        ("Mcr, kip-in (1.25 × F10-5a)", "176", lrfd["M_crx"]),
        ("Lateral-torsional buckling, kip-in (F10-2)", "66.3", lrfd["M_nx,LTB"]),
        ("**Leg local buckling, kip-in (F10-6)**", "53.0", lrfd["M_nx,LLB"]),
        ("**Available strength, LRFD, kip-ft**", "3.98", lrfd["M_cx"] / 12),
        ("**Available strength, ASD, kip-ft**", "2.65", asd["M_cx"] / 12),
    ]
    return BEAM.format(
        table=step_table(rows),
        reduced=0.80 * lrfd["M_cx"] / 12,
        brace=brace_force(),
        principal=strength_about_principal_axes(),
    )


def page() -> str:
    cases = json.loads((DOCS.parent / "tests/cases/members.json").read_text("utf-8"))
    lines, differences = [], []
    for title, belongs in GROUPS.items():
        group = [case for case in cases if belongs(case)]
        lines += ["", f"## {title}", ""]
        if group[0]["second_hand"]:
            projects = sorted({case["source"].partition("as cited in ")[2] for case in group})
            lines += [f"These were not read in the Manual itself. They come from: {'; '.join(projects)}.", ""]
        lines += ["| Case | Edition | Shape | Check | Equation | Published | shapecheck | Difference |"]
        lines += ["|---|---|---|---|---|--:|--:|--:|"]
        for case in group:
            for difference, line in compared(case):
                differences.append((difference, case["id"]))
                lines.append(line)
    assert len({name for _, name in differences}) == len(cases)
    (worst, worst_case), mean = max(differences), sum(value for value, _ in differences) / len(differences)
    figures = {"values": len(differences), "cases": len(cases), "mean": mean, "worst": worst, "worst_case": worst_case}
    return INTRODUCTION.format(**figures) + "\n".join(lines) + "\n" + NOT_MET + example_E14B() + example_F11B()


if __name__ == "__main__":
    (DOCS / "validation.md").write_text(page(), "utf-8")
