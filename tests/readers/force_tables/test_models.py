"""What an ETABS or SAP2000 workbook says of its model is taken, and what it leaves open is said."""

import pytest

import shapecheck
from shapecheck.job.files import Source
from shapecheck.revisions.resolved import resolved_job
from tests.readers.helpers import check, check_forces, refusal, xlsx

# Manual Table 4-1a, W10X33 in LRFD, by effective length in feet.
W10X33 = {10: 330, 20: 143}
FORCES = [
    ["TABLE:  Element Forces - Frames"],
    ["Frame", "Station", "OutputCase", "CaseType", "StepType", "P", "V2", "V3", "T", "M2", "M3"],
    ["Text", "ft", "Text", "Text", "Text", "Kip", "Kip", "Kip", "Kip-ft", "Kip-ft", "Kip-ft"],
]


def table(title, headers, units, *rows):
    return {
        title[-30:].replace("/", ""): [[f"TABLE:  {title}"], headers.split(","), units.split(","), *map(list, rows)]
    }


def row(frame, x, *, case="COMB1", kind="Combination", step="", P=0, V2=0, M3=0):
    return [frame, x, case, kind, step, P, V2, 0, 0, 0, M3]


def pushed(*frames, P=-130, **cells):
    return [row(frame, x, P=P, **cells) for frame in frames for x in (0, 5, 10)]


def sap(forces, frames, *tables, section="W10X33"):
    """Each frame is its name and its two joints, and is 10 ft long."""
    sheets = {"Forces": [*FORCES, *forces]}
    sheets |= table(
        "Frame Section Assignments", "Frame,AnalSect", "Text,Text", *((name, section) for name, _, _ in frames)
    )
    sheets |= table(
        "Connectivity - Frame", "Frame,JointI,JointJ,Length", "Text,Text,Text,ft", *((*each, 10) for each in frames)
    )
    for each in tables:
        sheets |= each
    return xlsx(sheets)


def joints(*points):
    return table(
        "Joint Coordinates", "Joint,XorR,Y,Z", "Text,ft,ft,ft", *((n, *xyz) for n, xyz in enumerate(points, 1))
    )


def restraints(**held):
    rows = (
        (name[1:], *("Yes" if letter == "y" else "No" for letter in letters.ljust(6))) for name, letters in held.items()
    )
    return table("Joint Restraint Assignments", "Joint,U1,U2,U3,R1,R2,R3", "Text" + ",Yes/No" * 6, *rows)


def overwrites(**values):
    units = ",".join(["Text", *("Kip/in2" if name == "Fy" else "Unitless" for name in values)])
    return table("Overwrites - Steel Design - AISC 360-16", ",".join(["Frame", *values]), units, (1, *values.values()))


def preferences(provision, code="AISC 360-16"):
    return table(f"Preferences - Steel Design - {code}", "FrameType,Provision", "Text,Text", ("OMF", provision))


ONE, TWO = [(1, 1, 2)], [(1, 1, 2), (2, 2, 3)]
UPRIGHT = joints((0, 0, 0), (0, 0, 10), (0, 0, 20), (10, 0, 10), (-5, 0, 10), (5, 0, 10))


def strength(result, name="1"):
    assert shapecheck.check(resolved_job(result))[name].ratio == result[name].ratio
    return pytest.approx(result[name].checks["compression"].available, rel=5e-3)


def test_the_preferences_give_the_method_and_the_edition():
    aluminum = table("Preferences - Aluminum Design - AA-ASD 2000", "THDesign", "Text", ["Envelopes"])
    result = check(sap(pushed(1), ONE, preferences("ASD")))
    assert (result.method, result.code, strength(result)) == ("ASD", "AISC 360-16", 220)  # Table 4-1a
    assert check(sap(pushed(1), ONE, preferences("LRFD"), aluminum)).method == "LRFD"
    assert "speaks of ASD" in refusal(check, sap(pushed(1), ONE, preferences("ASD")), method="LRFD")
    older = check(sap(pushed(1), ONE, preferences("", "AISC-ASD89")))
    assert (older.method, "set up for AISC-ASD89" in older.warnings[0]) == ("ASD", True)


def test_a_models_lrfd_does_not_vouch_for_combinations_without_factors():
    forces = pushed(1, P=-300, case="D+L")
    assert "method" in [hinge.field for hinge in check(sap(forces, ONE, preferences("LRFD")))["1"].hinges_on]
    factors = table(
        "Combination Definitions",
        "ComboName,CaseName,ScaleFactor",
        "Text,Text,Unitless",
        ("D+L", "DEAD", 1),
        ("D+L", "LIVE", 1),
    )
    assert "Set the method to ASD" in refusal(check, sap(forces, ONE, factors))
    assert check(sap(forces, ONE, factors), method="ASD").status == "fail"


@pytest.mark.parametrize(
    ("values", "length"),
    [
        ({"XLMinor": 2}, 20),
        ({"K2Minor": 2}, 20),
        ({"XLMinor": 0.5, "K2Minor": 2}, 10),
        ({"K1Minor": 0.6, "XLMinor": 0, "Fy": 0}, 10),
        ({"Unbraced Length Ratio (Minor)": 2}, 20),
        ({"Effective Length Factor (K2 Minor)": 2, "Cb": "Program Determined"}, 20),
    ],
)
def test_overwrites_of_length_and_K(values, length):
    assert strength(check(sap(pushed(1), ONE, overwrites(**values)))) == W10X33[length]


def test_the_job_comes_before_an_overwrite_and_is_told_so():
    book = sap(pushed(1), ONE, overwrites(XLMinor=2))
    member = check_forces(book, [{"id": "1", "Lcy": 10}])["1"]
    assert member.checks["compression"].available == pytest.approx(W10X33[10], rel=5e-3)
    assert "less favourable" in member.warnings[0]
    assert strength(check_forces(book, [{"id": "*", "L": 10}])) == W10X33[20]
    assert strength(check_forces(book, options={"disregard": ["overwrites"]})) == W10X33[10]


def test_a_length_ratio_does_not_hide_that_K_was_assumed():
    member = check(sap(pushed(1), ONE, overwrites(XLMajor=2, XLMinor=2, XLLTB=2)))["1"]
    assert (member.status, "Ky" in [hinge.field for hinge in member.hinges_on]) == ("pass", True)


def test_overwrites_of_Cb_and_Fy():
    beam = [row(1, x, V2=-4 * (5 - x), M3=2 * x * (10 - x)) for x in (0, 2.5, 5, 7.5, 10)]
    flexure = check(sap(beam, ONE, overwrites(Cb=1, Fy=36, XLLTB=0.1)))["1"].checks["flexure_x"]
    assert (flexure.inputs["Cb"], flexure.available) == (1, pytest.approx(0.9 * 36 * 38.8))


def test_a_short_length_for_ltb_is_not_taken_for_the_bottom_flange_unseen():
    hogging = [row(1, x, M3=-140) for x in (0, 5, 10)]
    book = sap(hogging, ONE, overwrites(XLLTB=0.1))
    assert "Give Lb_bottom" in check(book)["1"].unchecked[0]
    assert check_forces(book, [{"id": "1", "Lb_bottom": 1}]).status == "pass"


def test_an_overwrite_that_is_not_applied_keeps_its_member_from_passing():
    assert "B2 major" in check(sap(pushed(1), ONE, overwrites(B2Major=1.3)))["1"].unchecked[0]
    assert "not known" in refusal(check, sap(pushed(1), ONE, overwrites(XLOther=2)))


@pytest.mark.parametrize(
    ("frames", "more", "length"),
    [
        (TWO, {}, 20),
        ([(1, 2, 1), (2, 2, 3)], {}, 20),
        (TWO, restraints(j1="yyy", j2="nyn", j3="yyn"), 20),
        (TWO, restraints(j1="yyy", j2="nny", j3="yyn"), 20),
        (TWO, restraints(j1="yyy", j2="yyn", j3="yyn"), 10),
        (
            TWO,
            table("Joint Constraint Assignments", "Joint,Constraint,Type", "Text,Text,Text", (2, "D1", "Diaphragm")),
            10,
        ),
        (TWO, table("Connectivity - Area", "Area,Joint1,Joint2,Joint3", "Text,Text,Text,Text", (1, 2, 4, 5)), 10),
        ([*TWO, (3, 2, 4)], {}, 10),
        ([*TWO, (3, 5, 6)], {}, 10),
    ],
)
def test_only_a_joint_that_is_held_is_a_brace(frames, more, length):
    result = check(sap(pushed(1, 2), frames, UPRIGHT, more))
    assert strength(result, "1") == W10X33[length]
    assert strength(result, "2") == W10X33[length]
    assert (result["1"].length, result.warnings) == (120, ())


def test_a_free_end_is_no_brace():
    member = check(sap(pushed(1), ONE, UPRIGHT, restraints(j1="yyyyyy")))["1"]
    assert member.checks["compression"].inputs["Ky"] == 2.1


@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_beam_in_two_frames_has_the_Cb_of_the_whole(is_reversed):
    def forces(frame, x, along, sense=1):
        return row(frame, x, V2=-0.4 * (10 - along) * sense, M3=0.2 * along * (20 - along))

    second = [forces(2, x, 20 - x, -1) if is_reversed else forces(2, x, 10 + x) for x in (0, 5, 10)]
    frames = [(1, 1, 2), (2, 3, 2) if is_reversed else (2, 2, 3)]
    book = sap([*(forces(1, x, x) for x in (0, 5, 10)), *second], frames, joints((0, 0, 0), (10, 0, 0), (20, 0, 0)))
    for member in check(book).members:
        inputs = member.checks["flexure_x"].inputs
        assert (inputs["Lb"], inputs["Cb"]) == pytest.approx((240, 12.5 / 11))


def test_without_the_joints_a_pass_says_that_it_rests_on_them():
    result = check(sap(pushed(1, 2, P=-250), TWO))
    assert "braced at both of its ends" in result.warnings[0]
    for each in (result, shapecheck.check(resolved_job(result))):
        (hinge,) = (hinge for hinge in each["1"].hinges_on if hinge.field == "joints")
        assert hinge.ratio == pytest.approx(250 / W10X33[20], rel=5e-3)
    confirmed = check(sap(pushed(1, 2, P=-250), TWO), confirm=["joints", "Ky", "Kx", "method", "grade"])
    assert (confirmed.warnings, confirmed["1"].hinges_on) == ((), ())


@pytest.mark.parametrize(("far_end", "fields"), [({}, ["joints"]), ({"j4": "yyy", "j2": "nyn"}, [])])
def test_a_stub_or_a_plane_frame_is_a_doubtful_brace(far_end, fields):
    book = sap(pushed(1, 2, P=-250), [*TWO, (3, 2, 4)], UPRIGHT, restraints(j1="yyy", j3="yyn", **far_end))
    member = check(book, method="LRFD", grade="A992", stability_method="direct")["1"]
    assert [hinge.field for hinge in member.hinges_on] == fields


def test_a_length_ratio_of_one_does_not_undo_a_cantilever():
    book = sap(pushed(1), ONE, UPRIGHT, restraints(j1="yyyyyy"), overwrites(XLMajor=1, XLMinor=1))
    assert check(book)["1"].checks["compression"].inputs["Ky"] == 2.1


@pytest.mark.parametrize("members", [[], [{"id": "*", "Lb": 0}]])
def test_a_ratio_for_ltb_does_not_shorten_the_bottom_flange_of_a_run(members):
    uplift = [row(frame, x, M3=-100) for frame in (1, 2) for x in (0, 5, 10)]
    book = sap(uplift, TWO, joints((0, 0, 0), (10, 0, 0), (20, 0, 0)), overwrites(XLLTB=0.1))
    assert check_forces(book, members)["1"].checks["flexure_x"].inputs["Lb_bottom"] == 240


def test_a_frame_that_is_upside_down_or_curved():
    sagging = [row(1, x, M3=140) for x in (0, 5, 10)]
    for angle, status in ((0, "pass"), (180, "fail")):
        axes = table("Frame Local Axes Assignments 1 - Typical", "Frame,Angle", "Text,Degrees", (1, angle))
        assert check_forces(sap(sagging, ONE, axes), [{"id": "1", "Lb": 0}]).status == status
    curved = table(
        "Connectivity - Frame", "Frame,JointI,JointJ,IsCurved,Length", "Text,Text,Text,Yes/No,ft", (1, 1, 2, "Yes", 10)
    )
    assert "curved" in check(sap(pushed(1), ONE, curved))["1"].unchecked[0]


def test_confirming_a_section_does_not_stand_it_upright():
    headers, units = "SectionName,Material,Area,I33,I22", "Text,Text,in2,in4,in4"
    flat = table("Frame Section Properties 01 - General", headers, units, ("TUBE", "A500GrC", 5.75, 16.2, 47.9))
    book = sap([row(1, x, M3=20) for x in (0, 5, 10)], ONE, flat, section="TUBE")
    assert list(check_forces(book, options={"sections": {"TUBE": "HSS8X4X1/4"}})["1"].checks) == ["flexure_y"]
    assert list(check_forces(book, [{"id": "1", "shape": "HSS8X4X1/4"}])["1"].checks) == ["flexure_y"]


def test_a_users_own_size_and_length_come_before_the_models():
    head = [FORCES[0], [*FORCES[1], "Length", "Size"], [*FORCES[2], "ft", "Text"]]
    own = {"Forces": [*head, *([*each, 20, "W10X33"] for each in pushed(1))]}
    assert strength(check(sap([], ONE, own, section="W14X90"))) == W10X33[20]


def test_the_same_from_etabs():
    forces = table(
        "Design Forces - Columns",
        "Story,Column,UniqueName,Combo,Station,P,V2,V3,T,M2,M3",
        ",,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft",
        *((f"Story{n}", "C1", n, "DStlS2", x, -90, 0, 0, 0, 0, 0) for n in (1, 2) for x in (0, 5, 10)),
    )
    sheets = forces | table(
        "Frame Assignments - Summary",
        "Story,Label,UniqueName,Length,Analysis Section",
        ",,,ft,",
        *((f"Story{n}", "C1", n, 10, "W10X33") for n in (1, 2)),
    )
    sheets |= table(
        "Column Object Connectivity",
        "Unique Name,Story,ColumnBay,UniquePtI,UniquePtJ",
        ",,,,",
        *((n, f"Story{n}", "C1", n, n + 1) for n in (1, 2)),
    )
    sheets |= table(
        "Point Object Connectivity",
        "UniqueName,Story,X,Y,Z",
        ",,ft,ft,ft",
        *((n + 1, "", 0, 0, 10 * n) for n in range(3)),
    )
    sheets |= table("Steel Frame Design Preferences - AISC 360-22", "Item,Value", ",", ("Design Provision", "ASD"))
    result = check(xlsx(sheets))
    assert (result.method, result["1"].name, strength(result)) == ("ASD", "Story1/C1", 95.4)  # Table 4-1a
    for tie, available in (("D1", 220), ("Disconnected", 95.4)):
        ties = table("Joint Assignments - Diaphragms", "Story,Label,UniqueName,Diaphragm", ",,,", ("Story1", 7, 2, tie))
        assert strength(check(xlsx(sheets | ties))) == available


def properties(I33, units="Text,Text,in2,in4,Kip-s2/ft"):
    headers = "SectionName,Material,Area,I33,TotalMass"
    return table("Frame Section Properties 01 - General", headers, units, ("HSS8X4X1/4", "A500GrC", 5.24, I33, 0.01))


@pytest.mark.parametrize("units", ["Text,Text,in2,in4,Kip-s2/ft", "Text,Text,,,"])
@pytest.mark.parametrize("members", [[], [{"id": "*", "shape": "HSS8X4X1/4"}]])
def test_a_section_is_always_compared_with_its_name(units, members):
    def member(I33):
        book = sap([row(1, x, M3=20) for x in (0, 5, 10)], ONE, properties(I33, units), section="HSS8X4X1/4")
        return check_forces(book, members)["1"]

    assert (list(member(42.5).checks), list(member(14.4).checks)) == (["flexure_x"], ["flexure_y"])
    assert "differs in area or in inertia" in member(25).unchecked[0]


def test_a_nonlinear_static_case_holds_design_forces():
    nonlinear = [
        row(1, x, case="U1-NL", kind="NonStatic", step=step, V2=17, M3=85 - 17 * x)
        for step in ("Max", "Min")
        for x in (0, 5, 10)
    ]
    flexure = check(sap([*pushed(1), *nonlinear], ONE))["1"].checks["flexure_x"]
    assert (flexure.combo, flexure.required, flexure.inputs["Cb"]) == ("U1-NL", 85 * 12, pytest.approx(12.5 / 5.5))
    bare = [
        *pushed(1, case="DEAD", kind="NonStatic"),
        *pushed(1, case="LIVE", kind="LinStatic"),
        *pushed(1, case="PDELTA", kind="NonStatic"),
    ]
    assert "no load combination" in refusal(check, sap(bare, ONE))


def test_a_users_own_columns_beside_the_programs():
    head = [[*FORCES[1], "Length", "Size", "Flag"], [*FORCES[2], "ft", "Text", 1]]
    book = xlsx({"Sheet1": [*head, *([*each, 20, "W10X33", 0] for each in pushed(1))]})
    assert strength(check(book)) == W10X33[20]
    head[0][-1] = "Ky"
    assert 'ignore = ["Ky"]' in refusal(
        check, xlsx({"Sheet1": [*head, *([*each, 20, "W10X33", 2] for each in pushed(1))]})
    )


def test_notes_around_a_force_table():
    def noted(text):
        return sap(pushed(1), ONE, {"Notes": [[text]]})

    assert (check(noted("Forces are ASD")).method, check(noted("All steel is A36"))["1"].Fy) == ("ASD", 36)
    assert "another sign" in refusal(check, noted("Compression is positive"))
    assert "speaks of bracing" in refusal(check, noted("K = 2 for all columns"))


def test_a_workbook_without_forces_gets_one_message():
    book = xlsx(table("Frame Section Assignments", "Frame,AnalSect", "Text,Text", (1, "W10X33")) | overwrites(Pnc=0))
    for said in (refusal(check, book), refusal(check_forces, book)):
        assert (said.count("\n"), "SAP2000" in said, "Element Forces - Frames" in said) == (0, True, True)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("m.e2k", "$ File m.e2k saved 1/1/2026\n", "ETABS model"),
        ("m.s2k", 'File m.s2k was saved on 1/1/26\nTABLE:  "PROGRAM CONTROL"\n', "SAP2000 model"),
        ("m.txt", "STAAD SPACE\nSTART JOB INFORMATION\n", "STAAD.Pro input"),
        ("m.R3D", "[RISA_PROGRAM_INFO]\n", "RISA model"),
        ("m", "ISO-10303-21;\n", "IFC"),
        ("m.edb", "\0\1\2", "ETABS model"),
    ],
)
def test_a_model_file_gets_one_message(name, content, words):
    source = Source(name, content.encode())
    for said in (refusal(shapecheck.check, source), refusal(shapecheck.check, {}, forces=source)):
        assert (said.count("\n"), words in said) == (0, True)
