"""Whether the properties that a job tabulates can be those of one shape.

A package records imported shapes this way, so nothing may be refused here that an import accepts.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import sqrt

from shapecheck.catalog.consistency import AGREEMENT, Fault, faults
from shapecheck.catalog.derive import dimensions_needed, extreme_fibers
from shapecheck.catalog.properties import GROUPS_UNUSED_BY_CHECKS, PROPERTIES, TUBES
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.shape_forms import Tabulated
from shapecheck.units import format_number

Properties = Mapping[str, float]

_REQUIRED = ("W", "A", "Ix", "Iy")
_ANY_SIGN = ("eo", "ID")  # an import may derive these below zero
_MAY_BE_ZERO = ("gap", "zB", "J", "Cw", "Wno", "Sw1", "Sw2", "Sw3")
_SMALLEST = 1e-30
# An import rounds what it derives, so each limit is a little wider than the import's own.
_ROUNDING = 0.002
_AGREEMENT = AGREEMENT + 0.01
# No section has Z above sqrt(A I), but an import lets each of the three stray by 15%.
_MOST_Z_OVER_BOUND = 1.4


def require_possible(table: Tabulated) -> None:
    p = table.properties
    if lacking := [name for name in _REQUIRED if p.get(name, 0) <= 0]:
        raise InputError.of(f"The shape has no {', '.join(lacking)}.", "Add the properties, each above zero.")
    problems = Problems()
    for fault in list(_signs(p)) or _contradictions(table.type, p):
        mend = "Correct it. Properties are in inches; Z is the plastic modulus and S the elastic one."
        problems.add(f"{_worded(fault, p)}.", mend, Place(field=f"tabulated.properties.{fault.name}"))
    problems.raise_any()


def doubts(name: str, table: Tabulated) -> Iterator[str]:
    """Warnings on properties that are possible, but unlikely."""
    if unknown := [key[:40] for key in table.properties if key not in PROPERTIES]:
        yield f"The table of {name} has names that are no columns of AISC's database: {', '.join(unknown)}."
    if found := _against_dimensions(table.type, table.properties):
        ways = "; ".join(_worded(fault, table.properties) for fault in found)
        yield f"The properties of {name} do not fit one another, and are used as given: {ways}."


def _signs(p: Properties) -> Iterator[Fault]:
    for name, value in p.items():
        if name not in PROPERTIES or name in _ANY_SIGN:
            continue
        if name in _MAY_BE_ZERO or PROPERTIES[name].group in GROUPS_UNUSED_BY_CHECKS:
            if value < 0:
                yield Fault(name, "is {value}, and cannot be negative")
        elif value < _SMALLEST:
            yield Fault(name, "is {value}, and must be more than zero")


def _contradictions(shape_type: str, p: Properties) -> Iterator[Fault]:
    fibers = _fibers(shape_type, p)
    for axis in "xy":
        I, Z, S, r = (f"{symbol}{axis}" for symbol in "IZSr")
        radius = sqrt(p[I] / p["A"])
        if r in p and abs(p[r] / radius - 1) > _AGREEMENT:
            yield Fault(r, f"is {{value}}, but √({I}/A) is {{expected}}", radius)
        if Z in p and S in p and p[Z] < (1 - _ROUNDING) * p[S]:
            yield Fault(Z, f"is {{value}}, less than {S} of {{expected}}", p[S])
        bound = p["A"] * radius
        for modulus in (Z, S):
            if p.get(modulus, 0) > _MOST_Z_OVER_BOUND * bound:
                yield Fault(modulus, f"is {{value}}, but no section of this A and {I} has over {{expected}}", bound)
        if fibers.get(axis, 0) > 0 and p.get(S, 0) > (1 + _AGREEMENT) * p[I] / fibers[axis]:
            yield Fault(S, f"is {{value}}, but {I} and the dimensions give {{expected}}", p[I] / fibers[axis])


def _own_type_only(shape_type: str, p: Properties) -> dict[str, float]:
    """The catalog tells a tube by `tdes` and a flanged shape by `tf`, and takes a zero for a mistake."""
    if shape_type in TUBES:
        foreign: tuple[str, ...] = ("tf",)
    elif shape_type in ("L", "2L"):
        foreign = ("tf", "tdes", "tnom", "OD")
    else:
        foreign = ("tdes", "tnom", "OD")
    kept = {name: value for name, value in p.items() if name in PROPERTIES and name not in foreign}
    return {name: value for name, value in kept.items() if value > 0 or name == "gap"}


def _fibers(shape_type: str, p: Properties) -> Mapping[str, float]:
    try:
        return extreme_fibers(shape_type, _own_type_only(shape_type, p))
    except KeyError:  # a table need not give its dimensions
        return {}


def _against_dimensions(shape_type: str, properties: Properties) -> list[Fault]:
    p = _own_type_only(shape_type, properties)
    if any(name not in p for name in dimensions_needed(shape_type, round_tube="OD" in p)):
        return []
    found = faults(shape_type, p, _AGREEMENT)
    # A table does not keep the root radius, but kdes shows it.
    thickness = p.get("tf") or p.get("t")
    if found and thickness and p.get("kdes", 0) > thickness:
        with_fillets = faults(shape_type, p | {"r": p["kdes"] - thickness}, _AGREEMENT)
        return found if with_fillets else []
    return found


def _worded(fault: Fault, p: Properties) -> str:
    def shown(value: float) -> str:
        return f"{format_number(value, 4, trim=True)} {PROPERTIES[fault.name].unit('us')}".strip()

    value = shown(p[fault.name]) if fault.name in p else "not given"
    return f"{fault.name} {fault.text.format(value=value, expected=shown(fault.expected))}"
