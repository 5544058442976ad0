"""Tables in the layouts that mills and institutes publish. The figures are EN 10365's, CISC's and the Blue Book's."""

import pytest

from shapecheck.catalog import family, get_shape, get_shapes

pytestmark = pytest.mark.usefixtures("own_catalog")

SIZES = "h (mm),b (mm),tw (mm),tf (mm),r (mm)"
IPE200 = "200,100,5.6,8.5,12"
IPE300 = "300,150,7.1,10.7,15"
MIXED = (
    f"name,{SIZES}\nIPE 300,{IPE300}\nZ200x2,200,70,2,2,\nWWF700x196,700,400,11,22,\n"
    f"IPE 240,240,120,6.2,,15\nW10X30,{IPE200}\nIPE 200,{IPE200}\n"
)


@pytest.mark.parametrize(
    ("titles", "first", "second", "name", "other"),
    [
        ("Designation,Name", "IPE 300,I30", "IPE 200,I20", "IPE 300", "I30"),
        ("Ds_i,Ds_m", "IPE12x28,IPE300x42", "IPE8x15,IPE200x22", "IPE300x42", "IPE12X28"),
        ("Size,Section", "300 x 150,IPE 300", "200 x 100,IPE 200", "IPE 300", "300x150"),
        ("EDI_Std_Nomenclature,Name", "I30,IPE 300", "I20,IPE 200", "IPE 300", "I30"),
    ],
)
def test_both_columns_of_names_find_the_shape(load, titles, first, second, name, other):
    done = load(f"{titles},{SIZES}\n{first},{IPE300}\n{second},{IPE200}\n")
    assert "the shapes are named from" in done.out
    assert get_shape(name).name == get_shape(other).name == name
    assert get_shape(other, "si").shown("Zx") == pytest.approx(628.4e3, rel=0.005)


def test_a_column_of_series_gives_the_type_and_no_names(load):
    assert load(f"Section,Designation,{SIZES}\nIPE,300x150,{IPE300}\nIPE,200x100,{IPE200}\n").status == 0
    assert get_shape("300x150").type == "W"
    assert get_shapes(["IPE"]) == {}


def test_a_second_name_never_changes_what_a_name_finds(load):
    seconds = ("W10X30", "14WF84", "W14", "7", "Joist 1", "Joist 1", "IPE 300")
    rows = "".join(f"IPE 30{index},{second},{IPE300}\n" for index, second in enumerate(seconds))
    done = load(f"Name,Alias,{SIZES}\n{rows}")
    assert "found before: W10X30, 14WF84." in done.out
    assert "were not kept: Joist 1, IPE 300." in done.out
    found = get_shapes(seconds)
    assert {typed: shape.name for typed, shape in found.items()} == {
        name: name for name in ("W10X30", "14WF84", "IPE 300")
    }


def test_unusable_rows_stop_the_import_and_name_the_flag(load):
    refused = load(MIXED)
    assert refused.status == 2
    assert "4 of the 6 rows cannot be used. Mend them, or add --skip-unusable" in refused.err
    assert family("IPE") == []


def test_unusable_rows_are_skipped_and_listed_when_asked(load):
    imported = load(MIXED, "--skip-unusable", "--json").json()
    reasons = {3: "cannot hold Z-sections", 4: "is welded", 5: "needs tf", 6: "already finds W10X30"}
    assert [row["row"] for row in imported["skipped"]] == list(reasons)
    assert all(reasons[row["row"]] in row["reason"] for row in imported["skipped"])
    assert (imported["shapes"], imported["overridden"], get_shape("W10X30").Zx) == (2, 0, 36.6)
    assert "row 3, Z200x2, field type: The catalog cannot hold Z-sections." in load(MIXED, "--skip-unusable").out
    assert [shape.name for shape in family("IPE")] == ["IPE 200", "IPE 300"]


def test_a_long_list_is_grouped_and_still_whole(load):
    table = f"name,{SIZES}\nIPE 300,{IPE300}\n" + "".join(f"Z{depth},{depth},70,2,2,\n" for depth in range(100, 400))
    refused = load(table).err
    assert "also in rows 13 to 302" in refused
    assert "--skip-unusable" in refused
    listed = " ".join(load(table, "--skip-unusable").out.split())
    assert listed.count("cannot hold Z-sections") == 1
    assert all(f"{depth - 97} (Z{depth})" in listed for depth in range(100, 400))


@pytest.mark.parametrize("name", ["WWF700x196", "700WB115", "VS 700x105"])
def test_a_welded_beam_is_not_taken_for_a_rolled_one(load, name):
    assert "is welded" in load(f"name,type,{SIZES}\n{name},W,700,400,11,22,\n").err
    assert "is welded" in load(f"name,{SIZES}\n{name},700,400,11,22,\n", "--type", "W").err


def test_the_type_flag_does_not_sweep_up_other_forms(load):
    table = f"name,{SIZES}\nB1,{IPE300}\nZ200,{IPE200}\nUPE 200,200,80,6,11,13\n"
    imported = load(table, "--type", "W", "--skip-unusable", "--json").json()
    assert [row["name"] for row in imported["skipped"]] == ["Z200", "UPE 200"]
    assert load(f"name,type,{SIZES}\nB1,W,{IPE300}\nUPE 200,UPE,200,80,6,11,13\n").status == 0
    assert get_shape("UPE200", "si").shown("Ix") == pytest.approx(1909e4, rel=0.005)


def test_rows_of_one_name_that_differ_are_both_skipped(load):
    rows = f"IPE 300,{IPE300}\nIPE 300,{IPE300}\nIPE 200,{IPE200}\nIPE 200,{IPE300}\n"
    imported = load(f"name,{SIZES}\n{rows}", "--skip-unusable", "--json").json()
    assert [row["row"] for row in imported["skipped"]] == [3, 4, 5]
    assert list(get_shapes(["IPE300", "IPE200"])) == ["IPE300"]


def test_a_table_in_unstated_millimetres_is_not_partly_read_in_inches(load):
    table = "name,h,t\nSHS 25x25x2,25,2\nSHS 100x100x5,100,5\n"
    assert "give --units" in load(table, "--skip-unusable").err
    assert family("SHS") == []
    assert load(table, "--units", "si", "--json").json().items() >= {"shapes": 2, "skipped": []}.items()


def test_a_faulty_header_is_not_skipped(load):
    table = f"name,{SIZES},Ix (cm3)\nIPE 300,{IPE300},8356\nIPE 200,{IPE200},\n"
    assert "header, field Ix (cm3)" in load(table, "--skip-unusable").err


def test_skipping_every_row_keeps_the_earlier_import(load):
    load(f"name,{SIZES}\nIPE 300,{IPE300}\n")
    assert load(f"name,{SIZES}\nZ200,{IPE200}\n", "--skip-unusable").status == 2
    assert get_shape("IPE300").source == "mill.csv"


@pytest.mark.parametrize(("mega", "kilo"), [("", ""), ("e6", "e3")])
def test_ciscs_layout_scaled_or_not(load, mega, kilo):
    table = (
        "Dsg,Shp,D,B,T,W,K,Tdes,Mass,A,Ix,Zx,Ds_i\n"
        f"W310x39,1,310,165,9.7,5.8,27,,38.7,4940,85.1{mega},610{kilo},W12x26\n"
        f"HS152x102x6.4,16,152.4,101.6,6.35,,,6.35,23.2,2960,9.19{mega},148{kilo},HS6x4x0.250\n"
    )
    assert load(table).status == 0
    beam = get_shape("W310X39", "si")
    tube = get_shape("HS6x4x.25", "si")
    assert [beam.shown(name) for name in ("tw", "tf", "W", "Zx")] == pytest.approx([5.8, 9.7, 38.7, 610e3])
    assert beam["h/tw"] == pytest.approx((310 - 2 * 9.7) / 5.8, rel=0.001)
    assert (tube.name, tube.shown("tdes"), tube.shown("Ix")) == pytest.approx(("HS152x102x6.4", 6.35, 9.19e6))


def test_ciscs_layout_in_capitals_with_thousands_separators(load):
    assert load('DSG,D,B,T,W,MASS,A,IX\nW310x39,310,165,9.7,5.8,38.7,"4,940",85.1\n').status == 0
    assert get_shape("W310X39", "si").shown("Ix") == pytest.approx(85.1e6)


def test_headings_in_words_with_zeros_in_the_columns_of_other_forms(load):
    table = (
        "Full Section Designation,Leg Length [h] (mm),Depth of Section [h] (mm),Width of Section [b] (mm),"
        "Leg Thickness [t] (mm),Web Thickness [tw] (mm),Flange Thickness [tf] (mm),Root Radius [r1] (mm),"
        "End Clearance [C] (mm),Second Moment of Area yy axis Major [cm4],Second Moment of Area zz axis Minor [cm4],"
        "Plastic Modulus yy axis Major [cm3],Warping Constant (Iw) [dm6],Warping Constant (Iw) [cm6]\n"
        "914 x 419 x 388,0,921.0,420.5,0,21.4,36.6,24.1,13,720000,45400,17700,88.9,0\n"
        "914 x 419 x 343,0,911.8,418.5,0,19.4,32.0,24.1,12,626000,39200,15500,75.8,0\n"
    )
    assert load(table, "--type", "W").status == 0
    beam = get_shape("914x419x388", "si")
    assert [beam.shown(name) for name in ("Ix", "Iy", "Zx", "Cw")] == pytest.approx([7.2e9, 454e6, 17.7e6, 88.9e12])


def test_an_export_of_aiscs_database_with_zeros_for_blanks(load):
    table = (
        "Type,EDI_Std_Nomenclature,AISC_Manual_Label,A,d,bf,tw,tf,Ht,B,b,t,tdes,OD,Ix\n"
        "W,W10X30,W10X30,8.84,10.5,5.81,0.3,0.51,0,0,0,0,0,0,170\n"
        "HSS,HSS6X4X.250,HSS6X4X1/4,4.3,0,0,0,0,6,4,0,0,0.233,0,20.9\n"
        "2L,2L8X6X1LLBB,2L8X6X1LLBB,26.2,6,0,0,0,0,0,8,1,0,0,162\n"
        "Z,Z4X8.2,Z4X8.2,2.41,4,3.06,0.25,0.25,0,0,0,0,0,0,6.3\n"
    )
    imported = load(table, "--skip-unusable", "--json").json()
    assert (imported["overridden"], [row["name"] for row in imported["skipped"]]) == (3, ["Z4X8.2"])
    assert (get_shape("2L8X6X1LLBB").d, get_shape("HSS6x4x4").source) == (8, "mill.csv")
