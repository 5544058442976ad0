import pytest
import xlsxwriter

from shapecheck.catalog import family, find_shapes, get_shape, get_shapes, is_bundled

pytestmark = pytest.mark.usefixtures("own_catalog")

# IPE 300 of EN 10365 as the mills tabulate it, in mm.
IPE300 = {"A": 5381, "Ix": 8356e4, "Sx": 557.1e3, "Zx": 628.4e3, "Iy": 603.8e4, "Zy": 125.2e3, "J": 20.12e4}
IPE300 |= {"Cw": 125.9e9, "W": 42.2, "h/tw": 248.6 / 7.1}
PLAIN = "name,h (mm),b (mm),tw (mm),tf (mm),r (mm)\nIPE 300,300,150,7.1,10.7,15\n"
LAYOUTS = {
    "dimensions alone": PLAIN,
    "units in the cells": "Shape,Type,d,bf,tw,tf,r\nIPE300,I,30 cm,0.15 m,7.1 mm,10.7 mm,15 mm\n",
    "a column of units": "NAME,D,BF,TW,TF,R,UNITS\nIPE300,300,150,7.1,10.7,15,SI\n",
    "continental": "Mill table\n\nProfile;G;h;b;tw;tf;r;d;A;Iy;Wel,y;Wpl,y;iy;Iz;Wpl,z;iz;It;Iw\n"
    ";kg/m;mm;mm;mm;mm;mm;mm;cm²;cm⁴;cm³;cm³;cm;cm⁴;cm³;cm;cm⁴;dm⁶\n"
    "IPE 300;42,2;300;150;7,1;10,7;15;248,6;53,81;8356;557,1;628,4;12,46;603,8;125,2;3,35;20,12;0,1259\n\nThe end\n",
    "scaled units": "name,d_mm,bf mm,tw [mm],tf [mm],r [mm],Ix (10^6 mm4),Zx (×10³ mm³),Cw 1e9 mm6\n"
    "IPE300,300,150,7.1,10.7,15,83.56,628.4,125.9\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_table_in_any_units_gives_the_mills_figures(load, layout):
    assert load(LAYOUTS[layout]).status == 0
    shape = get_shape("ipe300", "si")
    assert {name: shape.shown(name) for name in IPE300} == pytest.approx(IPE300, rel=0.012)
    assert (shape.type, shape.source, is_bundled(shape)) == ("W", "mill.csv", False)


def test_other_types_against_their_mills_figures(load):
    table = (
        "name,h,b,d,t,tw,tf,r,A,Ix,Iy\n"
        "UPN 200,200,75,,,8.5,11.5,11.5,3220,1910e4,148e4\n"
        "L 100x50x8,100,50,,8,,,,,\n"
        "CHS 168.3x5,,,168.3,5,,,,2570,\n"
        "RHS 200x100x8,200,100,,8,,,,,\n"
    )
    assert load(table, "--units", "si").status == 0
    channel, angle, tube, box = (get_shape(row.split(",")[0], "si") for row in table.splitlines()[1:])
    assert (channel.shown("Zx"), channel.shown("Zy")) == pytest.approx((228e3, 51.8e3), rel=0.02)
    assert (angle.shown("b"), angle.shown("Ix"), angle["tan(α)"]) == pytest.approx((100, 116e4, 0.258), rel=0.025)
    assert (tube.shown("tdes"), tube.shown("Ix")) == pytest.approx((5, 856e4), rel=0.002)
    assert "full wall" in tube.notes[1]
    assert (box.shown("Ht"), box.shown("tdes")) == pytest.approx((200, 0.93 * 8))


def test_an_import_is_listed_checked_sized_replaced_and_removed(load, run):
    assert load(PLAIN + "IPE 200,200,100,5.6,8.5,12\n", "--source", "Our mill", "--json").json()["shapes"] == 2
    assert [shape.name for shape in family("IPE")] == ["IPE 200", "IPE 300"]
    assert (len(family("W")), len(find_shapes("W")), len(find_shapes("IPE"))) == (289, 291, 2)
    member = ("member", "IPE300", "--units", "si", "--grade", "S355", "--Lb", "0", "--Mx", "100", "--json")
    flexure = run(*member).json()["members"][0]["checks"]["flexure_x"]
    assert flexure["available"] == pytest.approx(0.9 * 355 * IPE300["Zx"], rel=0.002)
    assert "was replaced" in load(PLAIN, "--source", "our mill").out
    assert run("catalog", "list", "--json").json()[0].items() >= {"name": "our mill", "shapes": 1}.items()
    assert "mill.csv" in run("catalog", "list").out
    assert run("catalog", "remove", "Our Mill").status == 0
    assert get_shapes(["IPE300", "IPE200"]) == {}
    assert run("catalog", "remove", "Our mill").status == 2
    assert run("catalog", "remove", "AISC Shapes Database v16.0").status == 2


def test_one_bad_row_stops_all_and_every_fault_is_placed(load):
    load(PLAIN)
    rows = (
        "IPE 200,200,100,5.6,8.5,12\nIPE 220,220,110,#REF!,9.2,12\nIPE 240,240,120,6.2,,15\nipe200,200,100,5.6,8.5,12\n"
    )
    refused = load(PLAIN + rows + "IPE 270,270,135,6,6,10,2,15\nB1,300,150,7,10,15\nIPE 330,330,160,7.5,-11.5,18\n")
    assert refused.status == 2
    for fault in (
        "row 4, IPE 220, field tw (mm): '#REF!' is not a number",
        "row 5, IPE 240, field tf: A shape of type W needs tf",
        "row 6, ipe200: Row 3 has the same name",
        "row 7, IPE 270: The row has more cells",
        "row 8, B1, field type",
        "row 9, IPE 330, field tf (mm)",
    ):
        assert fault in refused.err
    assert list(get_shapes(["IPE300", "IPE200"])) == ["IPE300"]


@pytest.mark.parametrize(
    ("titles", "cells", "fault"),
    [
        ("Ix (mm4)", "8356", "Ix (mm4) is 8,356 mm4, but the dimensions give about 8.3"),
        ("Ix (cm4),Iy (cm4)", "603.8,8356", "is less than that for the minor one"),
        ("Zx (cm3),Sx (cm3)", "557.1,628.4", "Z is the plastic modulus"),
        ("W (lb/ft)", "42.2", "the row's other figures give 28."),
        ("Ix (cm3)", "8356", "row 1, header, field Ix (cm3)"),
        ("A (cm2)", "nan", "not a number"),
        ("A (cm2),Area (cm2)", "53.8,53.8", "An earlier column gives the same thing"),
        ("type", "S", "may taper"),
    ],
)
def test_figures_that_cannot_be_right_are_refused(load, titles, cells, fault):
    header, row = PLAIN.splitlines()
    assert fault in load(f"{header},{titles}\n{row},{cells}\n").err


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (PLAIN.replace(" (mm)", ""), "300 in is too large"),
        (PLAIN.splitlines()[0], "no rows of shapes"),
        ("id,shape,L\nB1,W10X30,12\n", "No header row"),
        (PLAIN.replace("IPE 300", "W14"), "names a family"),
    ],
)
def test_a_table_that_cannot_be_used(load, text, fault):
    assert fault in load(text).err


def test_a_name_that_is_taken_needs_override(load, run):
    table = PLAIN.replace("IPE 300", "W10X30")
    assert "--override" in load(table).err
    assert load(table, "--override").status == 0
    assert get_shape("W10X30").source == "mill.csv"
    run("catalog", "remove", "mill.csv")
    assert get_shape("W10X30").Zx == 36.6


def test_a_guessed_encoding_is_said_and_can_be_given(run, tmp_path):
    (tmp_path / "mill.csv").write_text(PLAIN.replace("IPE 300", "30Б1"), encoding="cp1251")
    assert "--encoding" in run("catalog", "import", tmp_path / "mill.csv", "--type", "W").out
    run("catalog", "import", tmp_path / "mill.csv", "--type", "W", "--encoding", "cp1251")
    assert get_shape("30б1").name == "30Б1"


def test_a_name_stays_text(load, run):
    assert load(PLAIN.replace("IPE 300", "@[red]<b>'--"), "--type", "W").status == 0
    assert "@[red]<b>'--" in run("find", "--source", "mill.csv").out
    found = find_shapes(source="mill.csv")
    assert "<b>" not in found._repr_html_() + found[0]._repr_html_()
    assert found.to_csv().splitlines()[1].startswith("'@")


def test_the_csv_of_a_search_can_be_imported(load):
    found = find_shapes(where="38<W<=39.2", units="si")
    assert load(found.to_csv(), "--override").status == 0
    for shape in found:
        assert get_shape(shape.name).properties == pytest.approx(shape.properties)


def write_workbook(path, version, shapes, change):
    """In the layout of AISC's: a read-me sheet, then US columns and metric ones under the same titles."""
    names = [name for name in dict.fromkeys(name for s in shapes for name in s.properties) if name not in ("gap", "ri")]
    labels = ["EDI_Std_Nomenclature", "AISC_Manual_Label"]
    with xlsxwriter.Workbook(path) as workbook:
        workbook.add_worksheet("Readme").write_row(0, 0, ["Column", "Variable", "Description"])
        sheet = workbook.add_worksheet(f"Database v{version}")
        sheet.write_row(0, 0, ["Type", *labels, "T_F", *names, *labels, *names])
        for row, shape in enumerate(shapes, 1):
            values = shape.properties | change.get(shape.name, {})
            us = [values.get(name, "–") for name in names]
            si = [9999] * len(names)
            sheet.write_row(row, 0, [shape.type, shape.name, shape.name, "F", *us, *[shape.metric_name] * 2, *si])


def test_aiscs_workbook_stands_in_for_the_bundled_shapes_until_removed(run, tmp_path):
    shapes = list(get_shapes(["2L4X4X1/4X3/8", "Pipe6STD", "C15X50", "HSS4X4X1/4", "L8X4X1/2", "W10X30"]).values())
    change = {"C15X50": {"h/tw": "17.3"}, "2L4X4X1/4X3/8": {"J": "–", "Cw": "–"}}
    write_workbook(tmp_path / "aisc.xlsx", "16.0", shapes, change)
    assert run("catalog", "import", tmp_path / "aisc.xlsx", "--json").json()["overridden"] == 6
    for shape in shapes:
        again = get_shape(shape.metric_name)
        assert again.source == "aisc.xlsx"
        assert again.properties == shape.properties | ({"h/tw": 17.3} if shape.type == "C" else {})
    assert (len(find_shapes()), len(family("C")), get_shape("HSS4x4x4").source) == (2299, 32, "aisc.xlsx")
    run("catalog", "remove", "aisc.xlsx")
    assert get_shape("C15X50")["h/tw"] == 17.7
    write_workbook(tmp_path / "old.xlsx", "15.0", shapes, {})
    assert "already has version 16" in run("catalog", "import", tmp_path / "old.xlsx").err
