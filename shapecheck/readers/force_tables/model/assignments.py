"""What a workbook says about its frames: their sections, lengths and materials."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from shapecheck.readers.force_tables.columns import folded_headers
from shapecheck.readers.force_tables.model.tables import (
    HEADER_WITHIN,
    ModelHeader,
    ModelReader,
    Record,
    columns_among,
    read_as_plain_numbers,
    records,
    title_of,
)
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import AREA, INERTIA, RATIO, SPAN, STRESS, Kind

FRAME_NAMES: dict[str, tuple[str, ...]] = {
    "id": ("uniquename", "frame"),
    "story": ("story",),
    "label": ("label", "beambay", "columnbay", "bracebay", "beam", "column", "brace"),
}
_FRAMES = FRAME_NAMES | {
    "analysed section": ("analysissection", "analsect", "analysissect"),
    "shape": ("sectionproperty", "sectprop"),
    "designed section": ("designsection", "designsect"),
    "material": ("matprop", "materialoverwrite", "materialoverwrites", "material"),
    "L": ("length",),
    "start": ("jointi", "uniquepti"),
    "end": ("jointj", "uniqueptj"),
    "angle": ("angle", "axisangle"),
    "curved": ("iscurved", "curvetype"),
}
_SECTIONS = {
    "section": ("name", "sectionname"),
    "material": ("material",),
    "A": ("area",),
    "I33": ("i33",),
    "I22": ("i22",),
}
_STEELS = {"steel": ("material", "name"), "Fy": ("fy",), "Fu": ("fu",)}

_QUANTITIES: dict[str, Kind] = {"L": SPAN, "A": AREA, "I33": INERTIA, "I22": INERTIA, "Fy": STRESS, "Fu": STRESS}
_BARE = {"A": "bare A", "I33": "bare I33", "I22": "bare I22"}  # a section's properties, in units that are not known
_PLAIN_NUMBERS = ("angle", *_BARE.values())

# Floors and walls have assignment tables too, with the same columns and unique names of their own.
_HEADERS_OF_FRAMES_ALONE = {
    "analysissection",
    "analsect",
    "analysissect",
    "autoselectlist",
    "jointi",
    "uniquepti",
    "beambay",
    "columnbay",
    "bracebay",
}
_TITLES_OF_FRAMES = ("tableframeassign", "tableframelocalaxes")
OTHER_LINES = ("link", "tendon", "cable", "null", "strip")  # objects with two joints that are not frames


@dataclass(slots=True)
class Frame:
    id: str
    label: str | None = None  # such as Story3/B1
    section: str | None = None  # the one to be checked
    designed: str | None = None  # the section that the program's own design chose
    analysed: str | None = None  # the model's section, where a user's added column gives `section`
    material: str | None = None
    length: float = math.nan
    angle: float = 0.0  # of its local axes, in degrees
    is_curved: bool = False
    joints: tuple[str, str] | None = None
    overwrites: dict[str, float] = field(default_factory=dict)


@dataclass
class Assignments:
    frames: dict[str, Frame] = field(default_factory=dict)  # by unique name
    by_label: dict[str, Frame] = field(default_factory=dict)
    sections: dict[str, Record] = field(default_factory=dict)  # material, A, I33 and I22, where given
    steels: dict[str, Record] = field(default_factory=dict)  # by material, its Fy and Fu where given

    def frame_of(self, record: Record) -> Frame | None:
        """The one that a row of some table names, entered if it is new."""
        label = record.get("label")
        if label is not None and "story" in record:
            label = f"{record['story']}/{label}"
        name = record.get("id", label)
        if not name:
            return None

        frame = self.frames.get(name)
        if frame is None and "id" not in record:
            frame = self.by_label.get(name)
        if frame is None:
            frame = Frame(name)
            self.frames[name] = frame
        if label:
            frame.label = label
            self.by_label[label] = frame
        return frame

    def material_of(self, frame: Frame) -> str | None:
        """Its own, or else that of its section."""
        return frame.material or self.sections.get(frame.section or "", {}).get("material")


def find_assignments(sheet: Sheet) -> ModelHeader | None:
    """The header of a table of frames, of sections or of steels."""
    title = ""  # the first row that holds anything, folded
    for row, cells in enumerate(sheet.head()[:HEADER_WITHIN]):
        headers = folded_headers(sheet, row)
        if columns := _frame_columns(headers, title):
            is_of_other_lines = any(word in headers or word in fold(title_of(sheet)) for word in OTHER_LINES)
            return None if is_of_other_lines else ModelHeader(row, columns)
        if columns := _section_columns(headers, title) or _steel_columns(headers, title):
            return ModelHeader(row, columns)
        title = title or fold("".join(map(text_of, cells)))
    return None


def _frame_columns(headers: list[str], title: str) -> dict[str, int] | None:
    columns = columns_among(headers, _FRAMES)
    is_of_frames = _HEADERS_OF_FRAMES_ALONE.intersection(headers) or title.startswith(_TITLES_OF_FRAMES)
    names_frames = columns.keys() & {"id", "label"}
    describes_frames = columns.keys() & {"analysed section", "shape", "L", "material", "start", "angle"}
    return columns if is_of_frames and names_frames and describes_frames else None


def _section_columns(headers: list[str], title: str) -> dict[str, int] | None:
    columns = columns_among(headers, _SECTIONS)
    is_of_frames = columns.keys() >= {"A", "I33"} or title.startswith("tableframe")
    return columns if is_of_frames and columns.keys() >= {"section", "material"} else None


def _steel_columns(headers: list[str], title: str) -> dict[str, int] | None:
    """The title is needed, since rebar and tendons have an Fy too, and a schedule may have all three headers."""
    columns = columns_among(headers, _STEELS)
    is_of_steels = title.startswith("tablemat") and "steel" in title
    return columns if is_of_steels and columns.keys() >= {"steel", "Fy"} else None


def read_assignments(sheets: Iterable[Sheet], reader: ModelReader) -> Assignments:
    assignments = Assignments()
    kinds = _QUANTITIES | dict.fromkeys(_PLAIN_NUMBERS, RATIO)
    for sheet in sheets:
        header = find_assignments(sheet)
        if header is None:
            continue
        table = reader.open(sheet, header, _contents(header))
        for record in records(table, _settle_units(table, header.columns), kinds):
            _enter(_without_zeros(record), assignments)
    return assignments


def _contents(header: ModelHeader) -> str:
    if "section" in header.columns:
        return "section properties"
    return "steel materials" if "steel" in header.columns else "frame assignments"


def _settle_units(table: SheetTable, columns: dict[str, int]) -> dict[str, int]:
    """The columns to read. One that could overturn a verdict is never left out for want of its unit."""
    without_unit = {name for name, index in columns.items() if name in _QUANTITIES and not table.stated_units(index)}
    if "Fy" in without_unit:
        table.refuse_header("The model's Fy has no unit.", "Export the table with its row of units.", "Fy")
    if {"A", "I33"} <= columns.keys() and {"A", "I33"} & without_unit:
        table.reading.note("Area and I33 have no units, so only I33/Area², which has none, is compared.")
        columns = {_BARE.get(name, name): index for name, index in columns.items()}
    read_as_plain_numbers(table, [index for name, index in columns.items() if name in _PLAIN_NUMBERS])
    return columns


def _without_zeros(record: Record) -> Record:
    """A size or a strength that is not positive was not given."""
    return {name: value for name, value in record.items() if isinstance(value, str) or value > 0 or name == "angle"}


def _enter(record: Record, assignments: Assignments) -> None:
    if "section" in record:
        assignments.sections.setdefault(record["section"], {}).update(record)
    elif "steel" in record:
        assignments.steels[record["steel"]] = record
    elif frame := assignments.frame_of(record):
        _describe(frame, record)


def _describe(frame: Frame, record: Record) -> None:
    # With an auto-select list the assigned property is the list, and the analysed section is the member.
    frame.section = record.get("analysed section") or frame.section or record.get("shape")
    frame.designed = record.get("designed section", frame.designed)
    frame.material = record.get("material", frame.material)
    frame.length = record.get("L", frame.length)
    frame.angle = record.get("angle", frame.angle)
    frame.is_curved |= record.get("curved", "no").lower() not in ("no", "straight")
    if "start" in record and "end" in record:
        frame.joints = (record["start"], record["end"])
