"""What an ETABS or SAP2000 workbook says about its frames: their sections, lengths and materials."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from shapecheck.readers.force_tables.layouts import folded_headers
from shapecheck.readers.force_tables.model_tables import HEADER_WITHIN, ModelReader, Record, columns_called, title_of
from shapecheck.readers.notes.steel import as_grade
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import AREA, INERTIA, RATIO, SPAN, STRESS, Kind

FRAME_KEYS = {"id": "uniquename frame", "story": "story", "label": "label beambay columnbay bracebay beam column brace"}
_FRAMES = FRAME_KEYS | {
    "analysed section": "analysissection analsect analysissect",
    "shape": "sectionproperty sectprop",
    "designed section": "designsection designsect",
    "material": "matprop materialoverwrite materialoverwrites material",
    "L": "length",
    "start": "jointi uniquepti",
    "end": "jointj uniqueptj",
    "angle": "angle axisangle",
    "curved": "iscurved curvetype",
}
_SECTIONS = {"section": "name sectionname", "material": "material", "A": "area", "I33": "i33", "I22": "i22"}
_STEELS = {"steel": "material name", "Fy": "fy", "Fu": "fu"}
_KINDS: dict[str, Kind] = {"L": SPAN, "A": AREA, "I33": INERTIA, "I22": INERTIA, "Fy": STRESS, "Fu": STRESS}
# Floors and walls have assignment tables too, with the same columns and unique names of their own.
_OF_FRAMES_ALONE = {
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
OF_OTHER_LINES = ("link", "tendon", "cable", "null", "strip")
_LAYOUTS = {"section": "section properties", "steel": "steel materials"}


@dataclass(slots=True)
class Frame:
    id: str
    label: str | None = None  # such as Story3/B1
    section: str | None = None
    designed: str | None = None
    analysed: str | None = None  # where a user's own column gives another section than the model's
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
    sections: dict[str, Record] = field(default_factory=dict)  # material, A and I33, where given
    steels: dict[str, Record] = field(default_factory=dict)  # by material, its Fy and Fu where given

    def frame_of(self, record: Record) -> Frame | None:
        """The one that a row of some table names, entered if it is new."""
        label = "/".join(record[part] for part in ("story", "label") if part in record) if "label" in record else None
        if not (name := record.get("id", label)):
            return None
        frame = self.frames.get(name) or (None if "id" in record else self.by_label.get(name))
        if frame is None:
            frame = self.frames[name] = Frame(name)
        if label:
            frame.label = label
            self.by_label[label] = frame
        return frame


def find_assignments(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    """The index of the header row, and the column of each field."""
    title = ""
    for index, row in enumerate(sheet.head()[:HEADER_WITHIN]):
        names = folded_headers(sheet, index)
        frames, sections, steels = (columns_called(names, headers) for headers in (_FRAMES, _SECTIONS, _STEELS))
        of_frames = _OF_FRAMES_ALONE.intersection(names) or title.startswith(
            ("tableframeassign", "tableframelocalaxes")
        )
        says_something = frames.keys() & {"analysed section", "shape", "L", "material", "start", "angle"}
        if of_frames and frames.keys() & {"id", "label"} and says_something:
            is_of_other_lines = any(word in names or word in fold(title_of(sheet)) for word in OF_OTHER_LINES)
            return None if is_of_other_lines else (index, frames)
        if sections.keys() >= {"section", "material"} and (
            sections.keys() >= {"A", "I33"} or title.startswith("tableframe")
        ):
            return index, sections
        # Rebar and tendons have an Fy too, and a schedule may have all three headers.
        if steels.keys() >= {"steel", "Fy"} and title.startswith("tablemat") and "steel" in title:
            return index, steels
        title = title or fold("".join(map(text_of, row)))
    return None


def read_assignments(sheets: Iterable[Sheet], reader: ModelReader) -> Assignments:
    found = Assignments()
    for sheet in sheets:
        if (located := find_assignments(sheet)) is None:
            continue
        columns = located[1]
        table = reader.open(
            sheet, located, next((name for key, name in _LAYOUTS.items() if key in columns), "frame assignments")
        )
        for record in reader.records(table, *_with_units(table, columns)):
            given = {
                name: value for name, value in record.items() if isinstance(value, str) or value > 0 or name == "angle"
            }
            if "section" in given:
                found.sections[given["section"]] = found.sections.get(given["section"], {}) | given
            elif "steel" in given:
                found.steels[given["steel"]] = given
            elif frame := found.frame_of(given):
                _describe(frame, given)
    return found


def _with_units(table: SheetTable, columns: dict[str, int]) -> tuple[dict[str, int], dict[str, Kind]]:
    """A column that could overturn a verdict is never left out for want of its unit."""
    lacking = [name for name in columns if name in _KINDS and not table.stated_units(columns[name])]
    if "Fy" in lacking:
        table.refuse_header("The model's Fy has no unit.", "Export the table with its row of units.", "Fy")
    kinds = _KINDS | dict.fromkeys(("angle", "bare A", "bare I33", "bare I22"), RATIO)
    bare = ["angle"] if "angle" in columns else []
    if {"A", "I33"} <= columns.keys() and {"A", "I33"} & set(lacking):
        table.reading.note("Area and I33 have no units, so only I33/Area², which has none, is compared.")
        columns = {f"bare {name}" if name in ("A", "I33", "I22") else name: index for name, index in columns.items()}
        bare = [name for name in columns if name.startswith("bare")]
    table.plain_headers |= {columns[name]: "ratio" for name in bare}
    table.forget_units([columns[name] for name in bare])
    return columns, kinds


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


def own_columns(forces: SheetTable) -> dict[str, int]:
    """Those that a user has added to a program's force table, for each member's shape, length or steel."""
    read = {use.index for use in forces.uses.values()}
    found: dict[str, int] = {}
    for index, header in enumerate(forces.headers):
        if index in read or forces.is_ignored(index) or not (texts := set(map(text_of, forces.sample(index)))):
            continue
        meaning = vocabulary.meaning(header)
        if meaning == ("L",) and forces.stated_units(index):
            found.setdefault("L", index)
        elif meaning == ("shape",) and not all(text.isdigit() for text in texts):
            found.setdefault("shape", index)
        elif meaning == ("grade",) or all(map(as_grade, texts)):
            found.setdefault("material", index)
    return found


def add_own_columns(found: Assignments, forces: SheetTable, reader: ModelReader) -> None:
    """They come before the model's own tables, though a length is never shortened."""
    if not (own := own_columns(forces)):
        return
    columns = {name: forces.uses[name].index for name in FRAME_KEYS if name in forces.uses} | own
    table = reader.open(forces.sheet, (forces.header_row - forces.sheet.above - 1, columns), "the members' own columns")
    for record in reader.records(table, columns, _KINDS):
        if frame := found.frame_of(record):
            if "shape" in record:
                frame.analysed = frame.analysed or frame.section
                frame.material = frame.material or found.sections.get(frame.section or "", {}).get("material")
                frame.section = record["shape"]
            frame.material = record.get("material", frame.material)
            if record.get("L", 0) > 0 and not record["L"] <= frame.length:
                frame.length = record["L"]
    table.reading.columns = [column for column in table.reading.columns if column.field]
    forces.reading.columns = [
        each for each in forces.reading.columns if each.header not in {forces.headers[at] for at in own.values()}
    ]
