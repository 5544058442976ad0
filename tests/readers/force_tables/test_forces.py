"""Force tables in each program's layout: signs, axes, cases, and where members get their shapes."""

import io
import random

import pandas as pd
import pytest

import shapecheck
from shapecheck.revisions.resolved import resolved_job
from tests.readers.helpers import (
    ETABS_HEAD,
    KN,
    METRE,
    check,
    check_forces,
    csv_text,
    etabs,
    etabs_row,
    figures,
    refusal,
    simple_span,
    xls,
    xlsx,
)

pytestmark = pytest.mark.usefixtures("either_path")

BRACED = {"id": "1", "shape": "W18X50", "L": 10, "Lb": 0}
SAP = """\
TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3,FrameElem,ElemStation
Text,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m
10 dia bar - 636,2,ULS,Combination,-100,20,5,0,10,-50,1-1,2
10 dia bar - 636,0,ULS,Combination,-100,20,5,0,0,-10,1-1,0
"""
STAAD = """\
Beam,L/C,Node,Fx kip,Fy kip,Fz kip,Mx kip-ft,My (kip-in),Mz kip-ft
1,100 1.4D,9,12.8,3,0.5,0,0,40
,,19,-12.1,-3,-0.5,0,-60,-10
,101 1.2D + 1.6L,9,15,4,0.5,0,0,-20
,,19,-14,-4,-0.5,0,-60,60
"""
RISA = """\
LC,Member Label,Sec,Axial[k],y Shear[k],z Shear[k],y-y Moment[k-ft],z-z Moment[k-ft]
1,1,1,25,10,1,0,0
,,2,25,0,1,5,-100
"""
MAPPING = {"id": "Member Label", "combo": "LC", "P": "Axial", "V_strong": "y Shear", "V_weak": "z Shear"} | {
    "M_weak": "y-y Moment",
    "M_strong": "z-z Moment",
}


def required(member):
    return {name: each.required for name, each in member.checks.items() if name != "interaction"}


def test_an_exports_strong_moment_meets_the_strong_axis():
    rows = etabs_row(0, P=-30, V2=12, M3=50), etabs_row(4, case="U2", P=-20, M2=10, M3=200)
    member = check_forces(etabs(*rows), [BRACED])["1"]
    assert required(member) == {"compression": 30, "flexure_x": 2400, "flexure_y": 120, "shear_y": 12}
    strong, weak = member.checks["flexure_x"], member.checks["flexure_y"]
    assert (strong.available / 12, weak.available / 12) == pytest.approx((379, 62.3), rel=2e-3)
    assert (strong.combo, strong.station, strong.inputs["Mx"]) == ("U2", 48, 2400)


def test_sap2000_in_its_own_units_with_stations_out_of_order():
    member = check_forces(SAP, [BRACED | {"id": "10 dia bar - 636"}]).members[0]
    moment = KN * METRE
    assert required(member) == pytest.approx(
        {
            "compression": 100 * KN,
            "flexure_x": 50 * moment,
            "flexure_y": 10 * moment,
            "shear_y": 20 * KN,
            "shear_x": 5 * KN,
        }
    )
    assert member.checks["flexure_x"].station == pytest.approx(2 * METRE)
    assert member.checks["flexure_x"].inputs["Mx"] < 0


def test_older_etabs_and_a_data_frame_from_its_interface():
    old = "Story,Beam,Load Case/Combo,Station,P,V2,V3,T,M2,M3\n,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft\n"
    old += "L1,B1,Dead,0,-900,0,0,0,0,0\nL1,B1,ENV Max,0,5,0,0,0,0,0\nL1,B1,ENV Min,0,-7,0,0,0,0,0\n"
    member = check_forces(old, [BRACED | {"id": "L1/B1"}])["L1/B1"]
    assert (member.checks["compression"].required, member.checks["compression"].combo) == (7, "ENV (envelope)")

    frame = pd.DataFrame([etabs_row(0, P=-30, M3=600)], columns=[name.replace(" ", "") for name in ETABS_HEAD[1]])
    assert "has no unit" in refusal(shapecheck.check, {"members": [BRACED]}, forces=frame)
    units = {"column_units": {"force": "kip", "moment": "kip-in", "length": "in"}}
    result = shapecheck.check({"members": [BRACED], "forces": units}, forces=frame)
    assert required(result["1"]) == {"compression": 30, "flexure_x": 600}


def test_staad_end_forces_are_reversed_at_the_end_node():
    member = check_forces(STAAD, [BRACED])["1"]
    assert required(member) == {"compression": 15, "flexure_x": 720, "flexure_y": 60, "shear_y": 4, "shear_x": 0.5}
    strong = member.checks["flexure_x"]
    # A counter-clockwise moment on the far end of a beam makes it sag.
    assert (strong.combo, strong.station, strong.inputs["Mx"]) == ("101 1.2D + 1.6L", 120, 720)
    assert any("span is unseen" in warning for warning in member.warnings)
    assert check_forces(STAAD, [BRACED], options={"combinations": [100]})["1"].checks["flexure_x"].inputs["Mx"] == -480


@pytest.mark.parametrize(
    "damage",
    [
        lambda lines: lines[:-1],
        lambda lines: lines[:2] + lines[3:],
        lambda lines: [*lines[:3], ",101 X,19,-14,-4,0,0,0,60", ",,9,15,4,0,0,0,-20"],
    ],
)
def test_staad_rows_that_are_not_in_pairs(damage):
    assert "program's own order" in refusal(check_forces, "\n".join(damage(STAAD.splitlines())), [BRACED])


def test_staad_tables_do_not_say_which_cases_are_combinations():
    text = STAAD + ",1 DEAD LOAD,9,500,0,0,0,0,0\n,,19,-500,0,0,0,0,0\n"
    result = check_forces(text, [BRACED])
    assert result["1"].checks["compression"].required == 15
    assert "does not say which cases are combinations" in result.warnings[0]
    assert not check_forces(text, [BRACED], options={"combinations": ["10?"]}).warnings
    assert check_forces(text, [BRACED], options={"cases": {"1": "D"}, "combinations": ["100"]})["1"].checks[
        "compression"
    ].required == pytest.approx(700)


def test_staads_moments_on_a_single_angle_are_not_taken_for_those_about_its_legs():
    member = check_forces(STAAD, [{"id": "1", "shape": "L6X6X1/2", "L": 4}])["1"]
    assert (member.status, "principal axes" in member.unchecked[0]) == ("unchecked", True)


def test_another_program_is_never_guessed():
    assert "compression =" in refusal(check_forces, RISA, [BRACED])
    assert "never guessed" in refusal(check_forces, RISA, [BRACED], options={"columns": MAPPING})
    options = {"columns": MAPPING, "compression": "positive"}
    assert "M_strong" in refusal(check_forces, RISA, [BRACED], options=options | {"columns": {"id": "LC", "Mx": "Sec"}})
    partial = {name: header for name, header in MAPPING.items() if name != "M_weak"}
    assert "y-y Moment[k-ft]' is not in the mapping" in refusal(
        check_forces, RISA, [BRACED], options=options | {"columns": partial}
    )
    expected = {"flexure_x": 1200, "flexure_y": 60, "shear_y": 10, "shear_x": 1}
    assert required(check_forces(RISA, [BRACED], options=options)["1"]) == expected | {"compression": 25}
    assert "tension_yield" in check_forces(RISA, [BRACED], options=options | {"compression": "negative"})["1"].checks


@pytest.mark.parametrize(("sagging", "strength"), [("negative", 7.32), ("positive", 4.00), (None, 4.00)])
def test_an_unstated_sign_of_moment_is_tried_both_ways(sagging, strength):
    options = {"columns": {"id": "Bar/Node/Case", "combo": "Bar/Node/Case", "M_strong": "MY"}, "sagging": sagging}
    text = "Bar/Node/Case;MY (kip-ft)\n1/ 3/ 10 (C);-3,5\n"
    each = check_forces(text, [{"id": "1", "shape": "WT5X6", "Lb": 0}], options=options)["1"].checks["flexure_x"]
    assert (each.required, each.available / 12, each.combo) == (42, pytest.approx(strength, rel=2e-3), "10 (C)")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (",-100,20,5,0,10", ",,20,5,0,10", "Cell E4 is empty"),
        (",10,-50,1-1,2", ",10", "Cell J4 is empty"),
        ("-50", "#DIV/0!", "Cell J4 holds the spreadsheet error"),
        ("-50", "1e20", "Cell J4 is beyond any real force"),
        ("V3", "Other", "has no column V3"),
        ("FrameElem", "M3", "More than one column is headed M3"),
        ("Text,m,Text,Text,KN,", "Text,m,Text,Text,,", "field P: The column has no unit"),
    ],
)
def test_a_damaged_table(old, new, words):
    assert words in refusal(check_forces, SAP.replace(old, new), [BRACED | {"id": "*"}])


MODE = etabs_row(0, case="Modal", kind="LinModEigen", step="Mode", P=-9999)


def load_case(case, **forces):
    return etabs_row(0, case=case, kind="LinStatic", **forces)


def test_modes_and_bare_cases_are_not_design_forces():
    rows = MODE, MODE, load_case("Dead", P=-500)
    assert "only the load cases Dead and 2 rows of mode shapes" in refusal(check_forces, etabs(*rows), [BRACED])
    result = check_forces(etabs(*rows, etabs_row(0, P=-10)), [BRACED])
    assert required(result["1"]) == {"compression": 10}
    assert "2 rows of mode shapes were dropped: Modal." in result.readings[0].notes
    named = check_forces(etabs(*rows), [BRACED], options={"combinations": ["*"]})
    assert (required(named["1"]), "with no factors: Dead" in named.warnings[0]) == ({"compression": 500}, True)
    assert "has no case 'Daed'" in refusal(check_forces, etabs(*rows), [BRACED], options={"combinations": ["Daed"]})


def test_load_cases_are_combined():
    text = etabs(
        load_case("Dead", P=-20), load_case("SDL", P=-10), load_case("Live", P=-40), load_case("WX", P=50), MODE
    )
    cases = {"Dead": "D", "sdl": "D", "Live": "L", "WX": "W"}
    checks = check_forces(text, [BRACED], options={"cases": cases})["1"].checks
    assert checks["compression"].required == pytest.approx(1.2 * 30 + 40 + 50)
    assert checks["tension_yield"].required == pytest.approx(50 - 0.9 * 30)
    allowable = check_forces(text, [BRACED], options={"cases": cases | {"WX": "ignore"}}, method="ASD")
    assert required(allowable["1"]) == {"compression": 70}
    own = [{"name": "Mine", "factors": {"D": 2, "Live": 1}}]
    mine = check_forces(text, [BRACED], options={"cases": cases | {"WX": "ignore"}}, combinations=own)["1"].governing
    assert (mine.required, mine.combo) == (100, "Mine")
    assert "No combination of the job has WX" in refusal(
        check_forces, text, [BRACED], options={"cases": cases}, combinations=own
    )
    assert "does not mention: SDL, WX" in refusal(
        check_forces, text, [BRACED], options={"cases": {"Dead": "D", "Live": "L"}}
    )
    assert "edition of ASCE 7" in refusal(check_forces, text, [BRACED], options={"cases": cases | {"WX": "S"}})


def test_a_response_spectrum_has_no_signs():
    spectrum = etabs_row(0, case="RS", kind="LinRespSpec", step="Max", P=30, M3=50)
    text = etabs(load_case("Dead", P=-100, M3=40), spectrum)
    each = check_forces(text, [BRACED], options={"cases": {"Dead": "D", "RS": "E"}})["1"].checks["interaction"]
    assert (each.inputs["P"], each.inputs["Mx"]) == pytest.approx((150, 98 * 12))
    assert each.combo.endswith("(envelope)")


def test_both_sides_of_a_point_load_are_combined_and_a_missing_case_is_not_zero():
    rows = load_case("D", V2=1), load_case("D", V2=-10), load_case("L", V2=5), load_case("L", V2=-2)
    result = check_forces(
        etabs(*rows, load_case("D", name=2, V2=1)), [BRACED | {"id": "*"}], options={"cases": {"D": "D", "L": "L"}}
    )
    assert required(result["1"]) == {"shear_y": pytest.approx(1.2 * 10 + 1.6 * 2)}
    assert (result["2"].status, "cannot be combined" in result["2"].unchecked[0]) == ("unchecked", True)


def test_an_envelope_is_checked_in_its_worst_pairing():
    rows = (
        etabs_row(0, step="Max", P=47, M3=80),
        etabs_row(5, step="Max"),
        etabs_row(0, step="Min", P=-53, M3=-20, M2=-4),
    )
    member = check_forces(etabs(*rows), [BRACED])["1"]
    assert (member.checks["tension_yield"].required, member.checks["compression"].required) == (47, 53)
    worst = shapecheck.check({"members": [BRACED | {"P": 53, "Mx": 80, "My": 4}]})["1"]
    assert (member.ratio, member.governing.combo) == (pytest.approx(worst.ratio), "U1 (envelope)")
    assert any("envelope" in warning for warning in member.warnings)
    assert "other extreme is unseen" in check_forces(etabs(*rows[:2]), [BRACED]).warnings[0]


def test_separate_combinations_are_never_mixed():
    strengths = shapecheck.check({"members": [BRACED]})["1"].checks
    Pc, Mc = strengths["compression"].available, strengths["flexure_x"].available / 12
    rows = etabs_row(0, P=-0.8 * Pc, M3=0.1 * Mc), etabs_row(0, case="U2", P=-0.1 * Pc, M3=0.8 * Mc)
    assert check_forces(etabs(*rows), [BRACED])["1"].ratio == pytest.approx(0.8 + 8 / 9 * 0.1)


def assignments(*frames):
    head = ["Story", "Label", "UniqueName", "Design Type", "Length", "Analysis Section", "Design Section"]
    rows = [["Story1", f"B{name}", name, "Beam", 3048, section, "N/A"] for name, section in frames]
    return [["TABLE:  Frame Assignments - Summary"], head, ["", "", "", "", "mm", "", ""], *rows]


def model(*frames, **sheets):
    forces = [etabs_row(x, name=name, P=-50) for name in (1, 2, 3) for x in (0.5, 8.5)]
    return {"Element Forces - Beams": [*ETABS_HEAD, *forces], "Frame Assigns - Summary": assignments(*frames)} | sheets


@pytest.mark.parametrize("save", [xlsx, xls, lambda sheets: "\n".join(map(csv_text, sheets.values()))])
def test_an_etabs_workbook_checks_alone_and_no_member_is_dropped(save):
    floors = [["TABLE:  Area Assignments - Section Properties"], ["Story", "Label", "UniqueName", "Section Property"]]
    sheets = model((1, "W18X50"), (2, "410UB53.7"), (4, "W8X31"), Floors=[*floors, ["Story1", "F1", 3, "W8X31"]])
    result = check(save(sheets))
    assert {m.id: m.status for m in result.members} == {
        "1": "pass",
        "2": "unchecked",
        "3": "unchecked",
        "4": "unchecked",
    }
    assert result["1"].checks["compression"].inputs["L"] == pytest.approx(120)  # and not the last station
    assert "Story1/B1" in result["1"].note
    for name, words in (("2", "'410UB53.7' is not in the catalog"), ("3", "No shape"), ("4", "no design forces")):
        assert words in result[name].unchecked[0]
    assert check_forces(save(sheets), options={"sections": {"410UB53.7": "W16X36"}})["2"].shape == "W16X36"


def test_the_models_material_and_area_are_heeded():
    head = [
        ["TABLE:  Frame Section Property Definitions - Summary"],
        ["Name", "Material", "Area", "I33"],
        ["", "", "in²", "in⁴"],
    ]
    properties = [*head, ["W18X50", "A36", 14.7, 800], ["W8X31", "A992Fy50", 20, 110], ["W10X49", "Mild", 14.4, 272]]
    result = check(xlsx(model((1, "W18X50"), (2, "W8X31"), (3, "W10X49"), Properties=properties)))
    assert (result["1"].Fy, result["2"].grade, result["2"].status) == (36, "A992", "unchecked")
    assert (result["3"].status, "Mild is not a known grade" in result["3"].unchecked[0]) == ("unchecked", True)


def steel_model(material, *data, **tables):
    sections = [["TABLE:  Frame Section Property Definitions - Summary"], ["Name", "Material"], ["W18X50", material]]
    steels = [["TABLE:  Material Properties - Steel Data"], ["Material", "Fy", "Fu"], ["", "lb/in²", "lb/in²"], *data]
    return xlsx(model((1, "W18X50"), Properties=sections, Steels=steels, **tables))


@pytest.mark.parametrize(
    ("material", "stated", "expected"),
    [
        ("Mild", (33000, 60000), (33, 60)),
        ("A992Fy50", (36000, 58000), (36, 58)),
        ("A992Fy50", (55000, 70000), (50, 65)),
        ("A992Fy36", ("", ""), (36, 58)),
        ("A572Gr50", ("", ""), (50, 65)),
    ],
)
def test_the_workbooks_Fy_serves_an_unknown_or_a_weakened_grade(material, stated, expected):
    member = check(steel_model(material, [material, *stated]))["1"]
    assert ((member.Fy, member.Fu), member.unchecked) == (pytest.approx(expected), ())


def test_the_models_Fy_serves_the_jobs_own_rows_unless_the_job_gives_a_grade():
    book, entry = steel_model("Mild", ["Mild", 33000, 60000]), {"id": "1", "Lb": 0, "Mx": 200}
    assert check_forces(book, [entry])["1"].checks["flexure_x"].available == pytest.approx(0.9 * 33 * 101)
    assert check_forces(book, [entry | {"grade": "A992"}])["1"].Fy == 50
    assert check(steel_model("Mild", ["Mild", 250, 400]))["1"].status == "unchecked"


def test_a_material_overwrite_wins_over_the_sections():
    table = [["TABLE:  Frame Assignments - Material Overwrites"], ["Story", "Label", "UniqueName", "Material"]]
    assert check(steel_model("A992Fy50", Overwrites=[*table, ["Story1", "B1", 1, "A36"]]))["1"].Fy == 36


def test_a_shape_of_the_jobs_own_takes_the_models_grade():
    girder = {"G": {"welded_I": {"top": [8, 0.5], "web": [17, 0.375], "bottom": [8, 0.5]}}}
    assert check_forces(steel_model("A36"), options={"sections": {"W18X50": "G"}}, shapes=girder)["1"].Fy == 36


def test_a_pattern_for_beams_does_not_match_the_name_of_a_story():
    column = ["Basement", "C1", *etabs_row(0, P=100)[2:]]
    entries = [{"id": "B*", "shape": "W18X50", "L": 1}, {"id": "C*", "shape": "W8X31", "L": 14}]
    assert check_forces(etabs(column), entries)["1"].shape == "W8X31"
    assert check_forces(etabs(column), [entries[0] | {"id": "Base*/*"}, entries[1]])["1"].shape == "W18X50"


def untyped(*cases, **options):
    rows = "".join(f"1,{case},0,{P},0,0,0,0,{M3}\n" for case, P, M3 in cases)
    head = "Unique Name,Load Case/Combo,Station,P,V2,V3,T,M2,M3\n,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft\n"
    return check_forces(head + rows, [{"id": "1", "shape": "W14X90", "L": 14}], options=options)


@pytest.mark.parametrize("third", ["3 WIND +X", "3 CRANE", "Cladding"])
def test_one_odd_name_does_not_make_a_table_of_load_cases_pass(third):
    said = refusal(untyped, ("1 DEAD LOAD", -900, 0), ("2 LIVE LOAD", -900, 0), (third, -5, 0))
    assert "no load combination" in said
    assert third in said


def test_a_case_dropped_for_its_name_alone_is_a_warning():
    assert any("are not checked: E1." in text for text in untyped(("U1", -5, 0), ("E1", -2000, 0)).warnings)


def test_an_untyped_seismic_maximum_acts_with_every_pairing_of_signs():
    # Compression and moment from the dead load have opposite signs, and the spectrum adds to both at once.
    result = untyped(("Dead", -100, 100), ("RSX Max", 300, 200), cases={"Dead": "D", "RSX": "E"})
    inputs = result["1"].checks["interaction"].inputs
    assert (inputs["P"], inputs["Mx"] / 12) == pytest.approx((120 + 300, 120 + 200))


def test_a_mapping_may_not_leave_out_the_column_of_cases():
    options = {"columns": {"id": "Bar", "M_strong": "MY"}}
    assert "tells the cases apart" in refusal(check_forces, "Bar,Load Case,MY\n1,Dead,5\n", options=options)


def test_sap2000s_assignments():
    sections = [
        ["TABLE:  Frame Section Assignments"],
        ["Frame", "AnalSect"],
        ["Text", "Text"],
        ["10 dia bar - 636", "W18X50"],
    ]
    lengths = [["Frame", "JointI", "JointJ", "Length"], ["Text", "Text", "Text", "m"], ["10 dia bar - 636", 1, 2, 2.2]]
    (member,) = check(
        xlsx({"Sheet1": [line.split(",") for line in SAP.splitlines()], "A": sections, "B": lengths})
    ).members
    assert (member.shape, member.length, member.status) == ("W18X50", pytest.approx(2.2 * METRE), "pass")


def test_names_come_before_patterns_and_the_job_before_the_workbook():
    schedule = (
        "id,shape,L,Kx\nB*,W10X49,,2\nStory1/B2,W12X65,12,\n3,W14X90,,\n9,W8X31,8,\nRoof/*,W8X31,8,\nRoof/B7,W8X31,8,\n"
    )
    result = check_forces(xlsx(model((1, "W18X50"), (2, "W18X50"), (3, "W18X50"))), schedule=schedule)
    assert {m.id: (m.shape, round(m.length), m.status) for m in result.members} == {
        "1": ("W10X49", 120, "pass"),
        "2": ("W12X65", 144, "pass"),
        "3": ("W14X90", 120, "pass"),
        "9": ("W8X31", 96, "unchecked"),
        "Roof/B7": ("W8X31", 96, "unchecked"),
    }
    assert result["1"].checks["compression"].inputs["Kx"] == 2
    assert "analysis in which this member is W18X50" in result["1"].warnings[0]
    assert "No member takes its description from Roof/*." in result.warnings


def test_a_unique_name_that_has_become_a_float_still_finds_its_member():
    members = [BRACED, {"id": "*", "shape": "W8X31", "L": 10}]
    assert [member.shape for member in check_forces(etabs(etabs_row(0, name=1.0, P=-5)), members).members] == ["W18X50"]


def test_a_label_is_not_a_unique_name():
    result = check_forces(etabs(etabs_row(0, P=-5)), [BRACED | {"id": "B1"}])
    assert (result.counts["unchecked"], "write */B1" in result["B1"].unchecked[0]) == (2, True)


def test_a_mapped_envelope():
    text = "Member,Extreme,Axial[k],Mz[k-ft]\n1,max,30,5\n,min,2,-50\n"
    options = {
        "columns": {"id": "Member", "P": "Axial", "M_strong": "Mz"},
        "compression": "positive",
        "sagging": "positive",
    }
    for step in ({}, {"step": "Extreme"}):
        options["columns"] |= step
        inputs = check_forces(text, [BRACED], options=options)["1"].checks["interaction"].inputs
        assert (inputs["P"], inputs["Mx"]) == (30, -600)


def test_the_last_station_is_not_taken_for_a_missing_length():
    assert "Give L" in refusal(
        check_forces, etabs(etabs_row(0, P=-5), etabs_row(9, P=-5)), [{"id": "1", "shape": "W8X31"}]
    )


def test_a_members_own_forces_are_checked_beside_the_tables():
    members = [BRACED | {"combo": "Erection", "Mx": 90, "Cb": 2}, BRACED | {"id": "X", "P": 7}]
    result = check_forces(etabs(etabs_row(0, P=-5)), members)
    assert (required(result["1"]), required(result["X"])) == ({"compression": 5, "flexure_x": 1080}, {"compression": 7})
    assert "Cb" not in result["1"].checks["compression"].inputs


def test_the_order_of_rows_does_not_matter_and_the_resolved_job_gives_the_same():
    rows = [
        row
        for name in (1, 2)
        for case, w in (("D", 0.3), ("L", 0.2 * name))
        for row in simple_span((0, 8.75, 17.5, 26.25, 35), w, name=name, case=case, kind="LinStatic")
    ]
    job = {"members": [{"id": "*", "shape": "W18X50", "L": 35}], "options": {"cases": {"D": "D", "L": "L"}}}
    result = check_forces(etabs(*rows), **job)
    assert result["2"].checks["flexure_x"].required == pytest.approx((1.2 * 0.3 + 1.6 * 0.4) * 35**2 / 8 * 12)
    assert result["2"].checks["flexure_x"].inputs["Cb"] == pytest.approx(12.5 / 11)
    random.Random(1).shuffle(rows)
    assert figures(check_forces(etabs(*rows), **job)) == pytest.approx(figures(result))
    assert figures(shapecheck.check(resolved_job(result))) == pytest.approx(figures(result))


def test_members_of_a_table_can_be_sized():
    frame = pd.read_csv(io.StringIO(etabs(etabs_row(0, M3=266))), header=[1, 2])
    assert shapecheck.size({"members": [{"id": "*", "shape": "W18", "Lb": 0}]}, forces=frame)["1"].shape == "W18X40"


def test_a_member_that_lacks_a_combination_is_warned_of():
    rows = [etabs_row(0, name=name, case=case, P=-5) for name, case in ((1, "U1"), (2, "U1"), (1, "U2"))]
    result = check_forces(etabs(*rows), [{"id": "*", "shape": "W18X50", "L": 10}])
    assert [any("cut short" in text for text in member.warnings) for member in result.members] == [False, True]


def test_a_second_description_of_a_member_is_not_dropped_in_silence():
    result = check_forces(etabs(etabs_row(0, M3=5)), schedule="id,shape,L,Lb\n1,W18X50,35,5\n1,W18X50,35,30\n")
    assert "different values of Lb" in result["1"].unchecked[0]
    result = check_forces(etabs(etabs_row(0, P=-5)), schedule="id,shape,L,Ky\n1,W18X50,10,\n1,W18X50,,2\n")
    stated = check_forces(etabs(etabs_row(0, P=-5)), schedule="id,shape,L,Ky\n1,W18X50,10,2\n")
    assert result["1"].ratio == stated["1"].ratio
