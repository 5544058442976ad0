"""The `[shapes.NAME]` of a job."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.catalog import Shape
from shapecheck.catalog.lookup import namesakes
from shapecheck.catalog.namesakes import namesake_warning
from shapecheck.errors import InputError, Problems
from shapecheck.job.given import GivenJob
from shapecheck.job.shape_forms import OwnShape
from shapecheck.job.tabulated import doubts, require_possible
from shapecheck.units import LENGTH, System, format_quantity, parse_quantity

_THINNEST = 0.01  # inches
_WIDEST = 1000.0


def own_shapes(job: GivenJob, problems: Problems) -> dict[str, Shape]:
    # The warnings lead, so that the job's notes cannot bury them. A recorded import has one of them already.
    return {
        shape.name: replace(shape, notes=tuple(dict.fromkeys((*warnings, *shape.notes))))
        for shape, warnings in _with_warnings(job, problems)
    }


def shape_warnings(job: GivenJob) -> list[str]:
    """What the program itself finds amiss with the job's shapes, without the notes that the job gives them."""
    return [warning for _, warnings in _with_warnings(job, Problems()) for warning in warnings]


def _with_warnings(job: GivenJob, problems: Problems) -> list[tuple[Shape, list[str]]]:
    built = []
    listed = namesakes(job.spec.shapes)
    for name, described in job.spec.shapes.items():
        with problems.catching(job.place("shapes", name)):
            shape = replace(_build(name, described, job.spec.units), origin="job")
            warnings = list(doubts(name, described.tabulated)) if described.tabulated else []
            if name in listed and (warning := namesake_warning(shape, listed[name])):
                warnings.insert(0, warning)
            built.append((shape, warnings))
    return built


def _build(name: str, described: OwnShape, system: System) -> Shape:
    from shapecheck.codes.aisc360.shapes import bar, rod, welded_i

    def shown(inches: float) -> str:
        return format_quantity(inches, LENGTH, system, trim=True)

    def size(typed: float | str) -> float:
        inches = parse_quantity(typed, LENGTH, system)
        if not _THINNEST <= inches <= _WIDEST:
            cause = f"A dimension is {shown(inches)}."
            raise InputError.of(cause, f"Give one from {shown(_THINNEST)} to {shown(_WIDEST)}.")
        return inches

    def plate(typed: list[float | str]) -> tuple[float, float]:
        width, thickness = map(size, typed)
        if thickness >= width:
            raise InputError.of("A plate is at least as thick as it is wide.", "Give each as [width, thickness].")
        return width, thickness

    if sum(form is not None for _, form in described) != 1:
        raise InputError.of("A shape has exactly one form.", "Give one of welded_I, bar, rod and tabulated.")
    if plates := described.welded_I:
        return welded_i(name, plate(plates.top), plate(plates.web), plate(plates.bottom))
    if described.bar:
        return bar(name, size(described.bar.d), size(described.bar.t))
    if described.rod:
        return rod(name, size(described.rod.d))
    whole = described.tabulated
    assert whole is not None
    require_possible(whole)
    return Shape(name, whole.type, whole.metric_name, whole.source, whole.properties, tuple(whole.notes))
