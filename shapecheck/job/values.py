"""One value of a member field: its other names, how it is read, and its bounds."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError, suggest
from shapecheck.fields import YES_OR_NO, Field
from shapecheck.units import FORCE, LENGTH, MOMENT, RATIO, SPAN, System, format_quantity, parse_quantity

LOADS = tuple(
    field.name for field in FIELDS.values() if field.per_row and field.kind in (FORCE, MOMENT) and field.sign == "any"
)
"""The fields that load a member."""

_SUBSCRIPTS: dict[str, Method] = {"u": "LRFD", "a": "ASD"}
_FORMS = {"P_": "P", "M_": "Mx", "M_x": "Mx", "M_y": "My", "V_": "Vy", "V_y": "Vy", "V_x": "Vx", "T_": "T", "R_": "R"}
FORCE_ALIASES: dict[str, tuple[str, Method]] = {
    form.replace("_", subscript): (name, method)
    for subscript, method in _SUBSCRIPTS.items()
    for form, name in _FORMS.items()
}
"""Pu, Mux, Va and the like: the field that each stands for, and the method that it implies."""

_YES_OR_NO = {"yes": "true", "y": "true", "1": "true", "no": "false", "n": "false", "0": "false"}
# Far beyond any member, and small enough that no power of it overflows.
_LARGEST = {SPAN: 1e6, LENGTH: 1e6, FORCE: 1e12, MOMENT: 1e15}


def unaliased(name: str) -> str:
    """P for Pu. Any other name comes back as it is."""
    return FORCE_ALIASES[name][0] if name in FORCE_ALIASES else name


def method_implied(name: str) -> Method | None:
    return FORCE_ALIASES[name][1] if name in FORCE_ALIASES else None


def field_for(name: str, method: Method) -> Field:
    """The field that a name or an alias stands for."""
    if name in FIELDS:
        return FIELDS[name]
    field, implied = FORCE_ALIASES[name]
    if implied != method:
        raise InputError.of(
            f"{name} is an {implied} force, but the method is {method}.",
            f"Set the method to {implied}, or give {method} forces as {field}.",
        )
    return FIELDS[field]


def parse_value(field: Field, value: object, system: System) -> float:
    """In kips and inches; for a choice, its index."""
    if field.choices:
        word = (f"{value:g}" if isinstance(value, float) else str(value)).strip().lower()
        word = _YES_OR_NO.get(word, word) if field.choices == YES_OR_NO else word
        folded = [choice.lower() for choice in field.choices]
        if word not in folded:
            raise InputError.of(
                f"{str(value)[:40]!r} is not one of this field's choices.", suggest(word, field.choices)
            )
        return float(folded.index(word))
    number = parse_quantity(value, field.kind, system)
    if out_of_bounds(field, np.asarray(number)):
        raise bounds_error(field, number, system)
    return number


def out_of_bounds(field: Field, values: Values) -> Mask:
    """False for NaN, which means not given."""
    wrong = (values < field.least) | (values > field.most) | (abs(values) > _LARGEST.get(field.kind, 1e9))
    if field.sign == "any":
        return wrong
    return wrong | (values <= 0 if field.sign == "positive" else values < 0)


def bounds_error(field: Field, value: float, system: System) -> InputError:
    def shown(number: float) -> str:
        return format_quantity(number, field.kind, system, 4, trim=True)

    if field.sign != "any" and value <= 0:
        rule = "it must be above zero" if field.sign == "positive" else "it cannot be negative"
    elif value < field.least:
        rule = f"the least allowed is {shown(field.least)}"
    else:
        rule = f"the most allowed is {shown(min(field.most, _LARGEST.get(field.kind, 1e9)))}"
    hint = "" if field.kind is RATIO else f" A bare number is in {field.kind.label(system)}."
    return InputError.of(f"{field.name} is {shown(value)}, and {rule}.", f"Correct it.{hint}")


def typed_value(field: Field, value: float, system: System) -> float | str | bool:
    """What to write in a job so that `parse_value` gives this very value back."""
    if field.choices:
        return bool(value) if field.choices == YES_OR_NO else field.choices[int(value)]
    bare = float(f"{value / field.kind.size(system):.12g}")
    if bare * field.kind.size(system) == value:
        return bare
    return value if field.kind is RATIO else f"{value!r} {field.kind.dim.label('us')}"
