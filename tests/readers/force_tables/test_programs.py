"""A program is one module and one line in a list. Nothing else needs to know of it."""

import ast
from pathlib import Path

import pytest

from shapecheck.readers import force_tables
from shapecheck.readers.force_tables.programs import registry
from shapecheck.readers.force_tables.programs.program import CaseAndStep, Conventions, Habits, Headers, Program
from tests.readers.helpers import as_typed, check_forces, figures, refusal

pytestmark = pytest.mark.usefixtures("either_path")


def split_step(name):
    """It marks an envelope's extremes as `Storm^` and `Storm_`."""
    step = {"^": "max", "_": "min"}.get(name[-1:])
    return CaseAndStep(name[:-1], step) if step else None


TRUSSLY = Program(
    name="Trussly",
    headers=Headers(
        table="stick actions",
        by_field={
            "id": ("stick",),
            "combo": ("scenario",),
            "station": ("along",),
            "P": ("pull",),
            "Mx": ("hog",),
            "Vy": ("slice",),
            "My": (),
            "Vx": (),
            "T": (),
        },
    ),
    conventions=Conventions(compression=-1, sagging=-1),
    habits=Habits(split_step=split_step),
)
HEADER = "Stick,Scenario,Along (ft),Pull (kip),Slice (kip),Hog (kip-in)\n"
TABLE = HEADER + "".join(f"T1,1.2D+1.6L,{x},-20,0,-360\n" for x in (0, 5, 10))
TEE = {"id": "T1", "shape": "WT8X25", "L": 10, "Cb": 1}  # its strength depends on the sign of the moment


@pytest.fixture
def with_trussly(monkeypatch):
    monkeypatch.setattr(registry, "PROGRAMS", [*registry.PROGRAMS, TRUSSLY])


def test_a_program_that_is_not_in_the_list_is_not_recognised():
    assert "of ETABS or SAP2000 element forces, or of STAAD.Pro beam end" in refusal(check_forces, TABLE, [TEE])


@pytest.mark.usefixtures("with_trussly")
def test_an_added_program_is_read_with_its_own_headers_and_signs():
    result = check_forces(TABLE, [TEE])
    assert figures(result) == as_typed(TEE | {"P": 20, "Mx": 30})
    assert result.readings[0].layout == "Trussly forces"


@pytest.mark.usefixtures("with_trussly")
def test_an_added_programs_habits_are_heeded():
    rows = "".join(f"T1,Storm{mark},{x},-20,0,{M}\n" for mark, M in (("^", 360), ("_", -360)) for x in (0, 5, 10))
    assert check_forces(HEADER + rows, [TEE])["T1"].checks["flexure_x"].combo == "Storm (envelope)"


@pytest.mark.usefixtures("with_trussly")
def test_messages_name_an_added_program():
    assert "or of Trussly stick actions, is recognised" in refusal(check_forces, "a,b\n1,2\n", [TEE])
    with_a_sign = refusal(check_forces, TABLE, [TEE], options={"compression": "negative"})
    assert " and Trussly are known" in with_a_sign


def test_a_program_must_account_for_all_six_forces():
    with pytest.raises(ValueError, match="Name the headers of My, Vx, T"):
        Headers("stick actions", {"id": ("stick",), "P": ("pull",), "Mx": ("hog",), "Vy": ("slice",)})


def test_no_other_module_tests_for_a_program():
    folder = Path(force_tables.__file__).parent
    modules = [*folder.rglob("*.py"), folder.parent / "books.py", folder.parent / "rows_of_tables.py"]
    names = {program.name for program in registry.PROGRAMS}
    constants = {name for name, value in vars(registry).items() if isinstance(value, Program)} | {"MAPPED"}
    for module in modules:
        if module.parent.name == "programs":
            continue
        for node in ast.walk(ast.parse(module.read_text(encoding="utf-8"))):
            assert not (isinstance(node, ast.Constant) and node.value in names), module
            assert not (isinstance(node, ast.alias) and node.name in constants), module
            assert not (isinstance(node, ast.Attribute) and node.attr in constants), module
