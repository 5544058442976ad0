import pytest

from shapecheck.catalog import Shape, get_grade, get_shape, grade_names, preferred_grade
from shapecheck.errors import InputError

NEW = "AISC 360-22"
OLD = "AISC 360-16"
MPA_PER_KSI = 6.894757


def bar(thickness):
    return Shape("PL", "BAR", None, "the job", {"d": 12, "t": thickness})


@pytest.mark.parametrize(
    ("typed", "shape", "edition", "expected"),
    [
        ("a992", "W10X30", NEW, ("A992", 50, 65)),
        ("ASTM A992/A992M", "W10X30", NEW, ("A992", 50, 65)),
        ("A572-50", "W10X30", NEW, ("A572 Gr. 50", 50, 65)),
        ("A572 Grade 65", "W10X30", NEW, ("A572 Gr. 65", 65, 80)),
        ("A500 Gr. B", "HSS8X8X1/2", NEW, ("A500 Gr. B", 46, 58)),
        ("A500B", "HSS20X.5", OLD, ("A500 Gr. B", 42, 58)),
        ("A500C", "HSS20X.5", OLD, ("A500 Gr. C", 46, 62)),
        ("A500C", "HSS20X.5", NEW, ("A500 Gr. C", 50, 62)),
        ("A1085", "HSS8X8X1/2", NEW, ("A1085", 50, 65)),
        ("A53", "Pipe6STD", NEW, ("A53 Gr. B", 35, 60)),
    ],
)
def test_a_grade_as_people_type_it(typed, shape, edition, expected):
    grade = get_grade(typed, get_shape(shape), edition)
    assert (grade.name, grade.Fy, grade.Fu, grade.notes) == (*expected, ())


@pytest.mark.parametrize(
    ("shape", "new", "old"),
    [
        ("W10X30", "A992", "A992"),
        ("C12X20.7", "A992", "A36"),
        ("L4X4X1/4", "A572 Gr. 50", "A36"),
        ("S12X35", "A36", "A36"),
        ("HSS6X6X1/4", "A500 Gr. C", "A500 Gr. C"),
        ("Pipe6STD", "A53 Gr. B", "A53 Gr. B"),
        ("14WF84", "A7", "A7"),
        ("W14X314", "A36", "A36"),
        ("TS6X6X1/4", "A500 Gr. B", "A500 Gr. B"),
    ],
)
def test_the_preferred_grade(shape, new, old):
    assert [preferred_grade(get_shape(shape), edition).name for edition in (NEW, OLD)] == [new, old]


def test_thick_steel_is_weaker():
    assert [get_grade("A36", bar(t)).Fy for t in (8, 8.5)] == [36, 32]
    stresses = [get_grade("S355J2", bar(mm / 25.4)).Fy * MPA_PER_KSI for mm in (16, 17, 41)]
    assert stresses == pytest.approx([355, 345, 335])
    assert "only up to a thickness of 4 in" in preferred_grade(bar(5)).notes[0]


def test_a_grade_that_is_not_made_in_the_shape_is_flagged():
    assert "Confirm the grade" in get_grade("A992", get_shape("HSS6X6X1/4")).notes[0]


@pytest.mark.parametrize(("typed", "mend"), [("A500", "A500 Gr. B or A500 Gr. C"), ("A922", "A992"), ("", "A36")])
def test_an_unknown_or_incomplete_grade_is_refused(typed, mend):
    with pytest.raises(InputError, match=mend):
        get_grade(typed, get_shape("W10X30"))


def test_every_grade_yields_before_it_ruptures():
    for name in grade_names():
        for shape in (get_shape("W14X730"), get_shape("Pipe6STD"), get_shape("HSS6X6X1/4"), bar(1)):
            grade = get_grade(name, shape)
            assert 30 < grade.Fy < grade.Fu < 100
