"""The shape of a member of a force table, and whether it lies as the model's section does."""

from __future__ import annotations

import re
from collections.abc import Iterable

from shapecheck.catalog import Shape, family, get_shapes
from shapecheck.fields import Origin
from shapecheck.job.roster import Entry
from shapecheck.job.schema import Job
from shapecheck.readers.force_tables.model.assignments import Assignments, Frame
from shapecheck.readers.force_tables.model.sections import SectionMatch, compare_section


class MemberShapes:
    def __init__(self, job: Job, assignments: Assignments, descriptions: Iterable[Entry]) -> None:
        self._job = job
        self._sections = assignments.sections
        self._renamed = job.forces.sections if job.forces else {}  # the shape for each of the program's names
        self._comparisons: dict[tuple[str, str], SectionMatch] = {}  # by the names of the section and the shape

        # The catalog is asked once for all of them.
        names = {entry.shape for entry in descriptions} | {frame.section for frame in assignments.frames.values()}
        names |= {*self._renamed.values(), *job.chosen.values()}
        self._catalog: dict[str, Shape | None] = dict(get_shapes({name for name in names if isinstance(name, str)}))

    def take(self, entry: Entry, frame: Frame) -> Shape | None:
        """Sets the entry's shape to the job's, or else the model's. Gives None unless the catalog has it."""
        if entry.id in self._job.chosen:
            entry.shape = self._job.chosen[entry.id]
            entry.origins.pop("shape", None)
        if entry.shape:
            return self._take_typed(entry.shape, entry, frame)
        if frame.section is not None:
            return self._take_section(frame.section, entry, frame)
        entry.unchecked += ("No shape is given for it, in the job, a schedule or the table's workbook.",)
        return None

    def _take_typed(self, typed: str | tuple[str, ...], entry: Entry, frame: Frame) -> Shape | None:
        if isinstance(typed, str):
            typed = self._renamed.get(typed, typed)
            entry.shape = typed
        if typed in self._job.shapes:
            return None
        shape = self._shape_or_lightest(typed if isinstance(typed, str) else typed[0])
        if shape is None and isinstance(typed, str):
            entry.unchecked += (_not_in_catalog(typed),)
        analysed = self._shape_of_section(frame.section or "")
        if shape and analysed and analysed.name != shape.name:
            entry.warnings += (_analysed_as(analysed.name),)
        return shape

    def _shape_or_lightest(self, name: str) -> Shape | None:
        """For a member that is to be sized, as from `W14, W12`, the lightest of its first choice."""
        if name not in self._catalog:
            first_choice = re.split("[,;]", name)[0].strip()
            shapes = family(first_choice) or get_shapes([first_choice]).values()
            self._catalog[name] = next(iter(shapes), None)
        return self._catalog[name]

    def _take_section(self, section: str, entry: Entry, frame: Frame) -> Shape | None:
        name = self._renamed.get(section, section)
        entry.shape = name
        entry.origins["shape"] = Origin.MODEL
        if frame.analysed is not None and frame.analysed != section:
            entry.warnings += (_analysed_as(frame.analysed),)
        elif frame.designed is not None and frame.designed != section:
            entry.warnings += (f"The model's design section is {frame.designed}; the analysed one is checked.",)
        shape = self._catalog.get(name)
        if shape is None and name not in self._job.shapes:
            entry.unchecked += (_not_in_catalog(name),)
        return shape

    def _shape_of_section(self, section: str) -> Shape | None:
        return self._catalog.get(self._renamed.get(section, section))

    def compare(self, frame: Frame, shape: Shape) -> SectionMatch:
        """The model's section with the shape that stands for it."""
        section = frame.section
        if section is None:
            return SectionMatch()
        key = (section, shape.name)
        if key not in self._comparisons:
            self._comparisons[key] = self._compare(section, shape)
        return self._comparisons[key]

    def _compare(self, section: str, shape: Shape) -> SectionMatch:
        properties = self._sections.get(section, {})
        analysed = self._shape_of_section(section)
        # A shape that the job puts in the place of another lies as that one did.
        is_replaced = analysed is not None and analysed.name != shape.name
        if is_replaced and "I33" not in properties:
            return SectionMatch()
        is_confirmed = section in self._renamed or analysed is None or is_replaced
        return compare_section(section, properties, analysed or shape, self._job.units, is_confirmed=is_confirmed)


def _analysed_as(name: str) -> str:
    return f"The forces come from an analysis in which this member is {name}."


def _not_in_catalog(name: str) -> str:
    return (
        f"The section {name[:120]!r} is not in the catalog. Import it, or name its shape under `sections` of [forces]."
    )
