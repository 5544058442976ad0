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
_NOISE = re.compile(r"ASTM|GRADE|GR|/A[0-9]+M|[^A-Z0-9]")  # leaves A57250 of ASTM A572/A572M GR. 50
_EUROPEAN = re.compile(r"(?:EN10025[0-9]?)?(?P<strength>S[0-9]{3})(?:JR|J0|J2|K2)?H?")  # S355 of EN100252S355J2
_THICKNESS_NAME = re.compile(r"t|tw|tnom|tf(?!det).*")  # with tf_top and tf_bottom, but not the detailing tfdet
_THICKNESS_ROUNDING = 1e-4  # inches


@dataclass(frozen=True)
class Grade:
    name: str
    Fy: float  # ksi
    Fu: float
    notes: tuple[str, ...] = ()  # what the user should be told about this grade on this shape


class _Row(NamedTuple):
    """A row of the table of grades. A grade has several if its stresses depend on form, edition or thickness."""

    name: str
    other_names: str  # separated by |
    form: str  # keys of _FORMS, separated by spaces
    edition: str | None  # None for all
    thickest: float | None
    Fy: float
    Fu: float
    note: str | None

    def is_for(self, form: str) -> bool:
        return form in self.form.split()

    def covers(self, thickness: float) -> bool:
        return self.thickest is None or thickness <= self.thickest + _THICKNESS_ROUNDING


def grade_names() -> list[str]:
    return list(dict.fromkeys(row.name for row in _rows()))


def require_grade(name: str) -> None:
    key = _key(name)
    if key in _rows_by_key():
        return
    completions = [known for known in grade_names() if key and _key(known).startswith(key)]
    mend = f"Write {' or '.join(completions)}." if completions else suggest(name, grade_names())
    raise InputError.of(f"No grade is called {name[:40]!r}.", f"{mend} Or give Fy and Fu.")


def get_grade(name: str, shape: Shape, edition: str = "AISC 360-22") -> Grade:
    """A grade's specified minimum stresses, which may depend on the shape's form and thickness and on the edition."""
    _require_edition(edition)
    require_grade(name)
    rows = [row for row in _rows_by_key()[_key(name)] if row.edition in (None, edition)]
    notes = []

    suited = [row for row in rows if row.is_for(_form(shape))]
    if not suited:
        first = rows[0]
        notes.append(
            f"{first.name} is a grade for {_products(rows)}, which {shape.name} is not among. Confirm the grade."
        )
        suited = [row for row in rows if row.form == first.form]

    thickness = _thickness(shape)
    row = next((row for row in suited if row.covers(thickness)), None)
    if row is None:
        row = suited[-1]
        notes.append(
            f"{row.name} has Fy = {row.Fy:.3g} ksi only up to a thickness of {row.thickest:.3g} in, "
            f"and {shape.name} is {thickness:.3g} in thick. Confirm Fy and Fu."
        )
    if row.note:
        notes.append(row.note)
    return Grade(row.name, row.Fy, row.Fu, tuple(notes))


def _products(rows: list[_Row]) -> str:
    """Such as `rolled shapes and plates and bars`."""
    return " and ".join(words for form, words in _FORMS.items() if any(row.is_for(form) for row in rows))


def is_made_for(name: str, shape: Shape) -> bool:
    return any(row.is_for(_form(shape)) for row in _rows_by_key()[_key(name)])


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
    return european["strength"] if european else key


def _form(shape: Shape) -> str:
    if shape.type in TUBES:
        return "round" if shape.is_round else "rectangular"
    return "plate" if shape.type in ("WELDED_I", "BAR", "ROD") else "shape"


def _thickness(shape: Shape) -> float:
    if shape.type == "ROD":
        return shape.get("d") or shape.get("OD") or 0.0
    walls = (value for name, value in shape.properties.items() if _THICKNESS_NAME.fullmatch(name))
    return max(walls, default=0.0)


# Grades are bundled and never imported, so every database of one release holds the same ones.
@cache
def _rows() -> tuple[_Row, ...]:
    return tuple(_Row(*row) for row in database().read(f"SELECT {', '.join(_Row._fields)} FROM grades ORDER BY id"))


@cache
def _rows_by_key() -> dict[str, list[_Row]]:
    """All of a grade's rows, under the key of each of its names."""
    by_name = {name: [row for row in _rows() if row.name == name] for name in grade_names()}
    by_key = {}
    for row in _rows():
        for name in (row.name, *row.other_names.split("|")):
            if name:
                by_key[_key(name)] = by_name[row.name]
    return by_key


@cache
def _preferences() -> dict[str, dict[str, str]]:
    """Grades by type (* for any), under each of EDITIONS and each source of discontinued shapes."""
    preferences: dict[str, dict[str, str]] = {}
    for edition, shape_type, grade in database().read("SELECT edition, type, grade FROM preferred_grades"):
        preferences.setdefault(edition, {})[shape_type] = grade
    return preferences
