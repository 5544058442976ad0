"""Steel grades, and the one that each edition of the Manual prefers for each type of shape."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from shapecheck.catalog.database import database
from shapecheck.catalog.properties import TUBES
from shapecheck.catalog.shape import Shape
from shapecheck.errors import InputError, suggest

EDITIONS = ("AISC 360-22", "AISC 360-16")
_FORMS = {
    "shape": "rolled shapes",
    "plate": "plates and bars",
    "rectangular": "rectangular HSS",
    "round": "round tubes",
}
_NOISE = re.compile(r"ASTM|GRADE|GR|/A[0-9]+M|[^A-Z0-9]")
_EUROPEAN = re.compile(r"(?:EN10025[0-9]?)?(S[0-9]{3})(?:JR|J0|J2|K2)?H?")


@dataclass(frozen=True)
class Grade:
    name: str
    Fy: float  # ksi
    Fu: float
    notes: tuple[str, ...] = ()  # what the user should be told about this grade on this shape


class _Row(NamedTuple):
    name: str
    other_names: str
    form: str
    edition: str | None
    thickest: float | None
    Fy: float
    Fu: float
    note: str | None


def grade_names() -> list[str]:
    return list(dict.fromkeys(row.name for row in _rows()))


def require_grade(name: str) -> None:
    if _key(name) not in _rows_by_key():
        begun = [known for known in grade_names() if _key(name) and _key(known).startswith(_key(name))]
        mend = f"Write {' or '.join(begun)}." if begun else suggest(name, grade_names())
        raise InputError.of(f"No grade is called {name[:40]!r}.", f"{mend} Or give Fy and Fu.")


def get_grade(name: str, shape: Shape, edition: str = "AISC 360-22") -> Grade:
    """A grade's specified minimum stresses, which may depend on the shape's form and thickness and on the edition."""
    _require_edition(edition)
    require_grade(name)
    rows = [row for row in _rows_by_key()[_key(name)] if row.edition in (None, edition)]
    form = _form(shape)
    notes = []
    suited = [row for row in rows if form in row.form.split()]
    if not suited:
        made = " and ".join(text for one, text in _FORMS.items() if any(one in row.form.split() for row in rows))
        notes.append(f"{rows[0].name} is a grade for {made}, which {shape.name} is not among. Confirm the grade.")
        suited = [row for row in rows if row.form == rows[0].form]
    thickness = _thickness(shape)
    row = next((row for row in suited if row.thickest is None or thickness <= row.thickest + 1e-4), None)
    if row is None:
        row = suited[-1]
        notes.append(
            f"{row.name} has Fy = {row.Fy:.3g} ksi only up to a thickness of {row.thickest:.3g} in, "
            f"and {shape.name} is {thickness:.3g} in thick. Confirm Fy and Fu."
        )
    return Grade(row.name, row.Fy, row.Fu, (*notes, *([row.note] if row.note else [])))


def is_made_for(name: str, shape: Shape) -> bool:
    return any(_form(shape) in row.form.split() for row in _rows_by_key()[_key(name)])


def preferred_grade(shape: Shape, edition: str = "AISC 360-22") -> Grade:
    """The Manual's preferred grade. A discontinued shape gets the weaker one that was usual when it was made."""
    _require_edition(edition)
    of_its_time = _preferences().get(shape.source, {})
    name = of_its_time.get(shape.type) or of_its_time.get("*") or _preferences()[edition].get(shape.type)
    if name is None:
        raise InputError.of(f"There is no preferred grade for {shape.name}.", "Give its grade, or Fy and Fu.")
    grade = get_grade(name, shape, edition)
    if of_its_time:
        return replace(grade, notes=(f"{name} is assumed, as a usual grade when {shape.name} was made.", *grade.notes))
    return grade


def _require_edition(edition: str) -> None:
    if edition not in EDITIONS:
        raise InputError.of(f"The edition {edition!r} is not known.", suggest(edition, EDITIONS))


def _key(name: str) -> str:
    key = _NOISE.sub("", name[:80].upper())
    european = _EUROPEAN.fullmatch(key)
    return european[1] if european else key


def _form(shape: Shape) -> str:
    if shape.type in TUBES:
        return "round" if shape.is_round else "rectangular"
    return "plate" if shape.type in ("WELDED_I", "BAR", "ROD") else "shape"


def _thickness(shape: Shape) -> float:
    if shape.type == "ROD":
        return shape.get("d") or shape.get("OD") or 0.0
    walls = (value for name, value in shape.properties.items() if re.fullmatch(r"t|tw|tnom|tf(?!det).*", name))
    return max(walls, default=0.0)


# Grades are bundled and never imported, so every database of one release holds the same ones.
@cache
def _rows() -> tuple[_Row, ...]:
    return tuple(_Row(*row) for row in database().read(f"SELECT {', '.join(_Row._fields)} FROM grades ORDER BY id"))


@cache
def _rows_by_key() -> dict[str, list[_Row]]:
    by_name = {name: [row for row in _rows() if row.name == name] for name in grade_names()}
    return {
        _key(name): by_name[row.name] for row in _rows() for name in (row.name, *row.other_names.split("|")) if name
    }


@cache
def _preferences() -> dict[str, dict[str, str]]:
    """Grades by type (* for any), under each of EDITIONS and each source of discontinued shapes."""
    preferences: dict[str, dict[str, str]] = {}
    for edition, shape_type, grade in database().read("SELECT edition, type, grade FROM preferred_grades"):
        preferences.setdefault(edition, {})[shape_type] = grade
    return preferences
