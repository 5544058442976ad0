"""Recognising a program's force table by its headers, or by the job's mapping, and its signs and axes."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.table_options import ForcesOptions
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.unread_columns import looks_like_input
from shapecheck.readers.tables.vocabulary import meaning
from shapecheck.units import FORCE, MOMENT, SPAN, Kind, System

COMPONENTS = ("P", "Mx", "My", "Vy", "Vx", "T")
_KINDS: dict[str, Kind] = {name: FIELDS[name].kind for name in COMPONENTS} | {"station": SPAN}
# A mapping names the axes in words, because Mx is a torque in several programs.
MAPPED = {name: name for name in ("id", "combo", "step", "station", "P", "T")} | {
    "M_strong": "Mx",
    "V_strong": "Vy",
    "M_weak": "My",
    "V_weak": "Vx",
}
_OF_A_KIND = {"force": FORCE, "moment": MOMENT, "length": SPAN}


@dataclass(frozen=True)
class Layout:
    name: str
    headers: Mapping[str, str]  # for each field, the folded headers that give it, best first
    compression: int  # the sign of a compressive force
    sagging: int | None  # the sign of a moment that compresses the top; None if it is not known
    end_forces: bool = False  # pairs of forces on the ends; the signs above are those of the first
    sparse: bool = False  # a repeated member or case is left blank
    principal_axes: bool = False
    by_node: bool = False  # a member with two rows for a case has them at its ends
    slope: int | None = None  # the sign of dMx/dx under a positive Vy, once Mx has our sign


_CSI_FORCES = {"P": "p", "Mx": "m3", "My": "m2", "Vy": "v2", "Vx": "v3", "T": "t", "station": "station loc objsta"}
_CSI_CASES = {
    "combo": "outputcase loadcasecombo combo loadcombo designcombo comboname",
    "case type": "casetype",
    "step": "steptype",
}
_CSI = _CSI_FORCES | _CSI_CASES | {"step number": "stepnumber stepnum"}
ETABS = Layout(
    "ETABS", _CSI | {"id": "uniquename", "story": "story", "label": "beam column brace label"}, -1, 1, slope=-1
)
SAP2000 = Layout("SAP2000", _CSI | {"id": "frame"}, -1, 1, slope=-1)
_STAAD_HEADERS = {
    "id": "beam member",
    "combo": "lc",
    "node": "node",
    "P": "fx axial axialforce",
    "Mx": "mz momentz",
    "My": "my momenty",
    "Vy": "fy sheary",
    "Vx": "fz shearz",
    "T": "mx torsion",
}
STAAD = Layout(
    "STAAD.Pro", _STAAD_HEADERS, 1, -1, end_forces=True, sparse=True, principal_axes=True, by_node=True, slope=1
)
# SET Z UP turns each member's local axes, so that y is the strong one. Its sign of sagging is not confirmed.
SWAPPED = {"Mx": "My", "My": "Mx", "Vy": "Vx", "Vx": "Vy"}
_STAAD_Z_UP = replace(
    STAAD, headers={SWAPPED.get(name, name): text for name, text in STAAD.headers.items()}, sagging=None, slope=None
)
_NODES = re.compile(r"node|joint|^jt$|^end$|memberend|^sec$|/n[oóœ]")


def folded_headers(sheet: Sheet, row: int) -> list[str]:
    return [fold(split_header(text_of(cell))[0]) for cell in sheet.head()[row]]


def recognise(sheet: Sheet) -> tuple[int, Layout] | None:
    """The index of the header row, and the program that wrote it."""
    for index, row in enumerate(sheet.head()):
        if sum(isinstance(cell, str) and cell[:1].isalpha() for cell in row) < 5:
            continue
        names = set(folded_headers(sheet, index))
        for layout in (SAP2000, ETABS, STAAD):
            found = {field for field, headers in layout.headers.items() if names.intersection(headers.split())}
            keys = {"combo", "node"} if layout is STAAD else {"combo", "station"}
            enough = len(found.intersection(COMPONENTS)) >= (5 if layout is STAAD else 3)
            if enough and found >= keys and found & {"id", "label"} and not names & {"pier", "spandrel", "link"}:
                return index, layout
    return None


def find_mapped(sheet: Sheet, options: ForcesOptions) -> tuple[int, Layout] | None:
    """The row that has the most of the mapping's headers, if it has two."""
    wanted = set(map(fold, options.columns.values()))
    scores = [
        len(wanted & {*folded_headers(sheet, index), *(fold(text_of(cell)) for cell in row)})
        for index, row in enumerate(sheet.head())
    ]
    if max(scores, default=0) < max(min(2, len(wanted)), len(wanted) / 2):
        return None
    signs = {"positive": 1, "negative": -1, None: None}
    compression = signs[options.compression] or 1
    sagging = signs[options.sagging]
    header = scores.index(max(scores))
    by_node = options.end_forces or any(_NODES.search(text_of(cell).lower()) for cell in sheet.head()[header])
    return header, Layout("mapped", {}, compression, sagging, options.end_forces, sparse=True, by_node=by_node)


def require_sound_options(options: ForcesOptions, place: Place) -> None:
    problems = Problems()
    for name in options.columns.keys() - MAPPED.keys():
        by_axis = "Name a moment or a shear by its axis: M_strong with V_strong, M_weak with V_weak."
        mend = by_axis if name[:1] in "MV" else suggest(name, MAPPED)
        problems.add(f"{name!r} is not a field of a force table.", mend, place.at("forces.columns"))
    if options.columns and not ("id" in options.columns and {MAPPED.get(n) for n in options.columns} & {*COMPONENTS}):
        problems.add(
            "A mapping needs the column of ids and the columns of forces.", "Add them.", place.at("forces.columns")
        )
    if "P" in options.columns and options.compression is None:
        problems.add(
            "Programs differ on the sign of compression, and it is never guessed.",
            'Add compression = "positive" or "negative", as the table has it.',
            place.at("forces.compression"),
        )
    for name in ("compression", "sagging", "end_forces"):
        if getattr(options, name) and not options.columns:
            mend = "Add `columns`, or remove it: the signs of ETABS, SAP2000 and STAAD.Pro are known."
            problems.add(
                f"{name} belongs to a mapping of columns, and there is none.", mend, place.at(f"forces.{name}")
            )
    problems.raise_any()


def unrecognised(file: str, options: ForcesOptions) -> InputError:
    if options.columns:
        listed = ", ".join(options.columns.values())
        return InputError.of(f"No row has the headers {listed}.", "Correct `columns`.", Place(file))
    return InputError.of(
        "No table of ETABS or SAP2000 element forces, or of STAAD.Pro beam end forces, is recognised here.",
        "Export the table with its headers. For another program, state under [forces] in a job file its columns = "
        '{ id, combo, station, P, M_strong, V_strong, M_weak, V_weak, T } and compression = "positive" or "negative".',
        Place(file),
    )


def open_forces(
    sheet: Sheet, header: int, layout: Layout, options: ForcesOptions, system: System, problems: Problems
) -> tuple[SheetTable, Layout]:
    if options.up and layout is not STAAD:
        problems.add("`up` is for STAAD.Pro's table of end forces.", "Remove it.", Place(sheet.file, field="forces.up"))
    elif options.up and options.up.upper() == "Z":
        layout = _STAAD_Z_UP
    names = folded_headers(sheet, header)
    wanted = {*" ".join(layout.headers.values()).split(), *(fold(split_header(h)[0]) for h in options.columns.values())}
    known = [index for index, name in enumerate(names) if name in wanted]
    table = SheetTable(sheet, header, options, f"{layout.name} forces", problems, known=known)
    columns = _mapped_columns(table) if options.columns else _known_columns(table, layout, names)
    stated = {MAPPED.get(name, name): unit for name, unit in options.column_units.items() if name not in _OF_A_KIND}
    for name in _OF_A_KIND.keys() & options.column_units.keys():
        alike = [field for field in columns if _KINDS.get(field) is _OF_A_KIND[name]]
        stated = {
            field: options.column_units[name] for field in alike if not table.stated_units(columns[field])
        } | stated
    table.options = options.model_copy(update={"column_units": stated})
    notes = {
        "P": f"{'positive' if layout.compression > 0 else 'negative'} in compression",
        "Mx": "strong axis, "
        + {1: "sagging positive", -1: "sagging negative", None: "both signs tried"}[layout.sagging],
        "My": "weak axis",
    }
    for field, index in columns.items():
        table.use(field, index, _KINDS.get(field), system if options.columns else None, notes.get(field))
    if layout.end_forces:
        table.reading.note(
            "Each pair of rows is the start and the end of a member; the signs of the second are reversed."
        )
    table.refuse_idle_units(table.uses)
    table.close_header()
    return table, layout


def _known_columns(table: SheetTable, layout: Layout, names: list[str]) -> dict[str, int]:
    columns = {}
    for field, headers in layout.headers.items():
        present = [name for name in headers.split() if name in names]
        found = [index for index, name in enumerate(names) if name in present[:1] and not table.is_ignored(index)]
        usual = headers.split()[0].capitalize()
        if found:
            columns[field] = found[0]
        elif field in COMPONENTS and not present and fold(usual) not in map(fold, table.options.ignore):
            mend = f'Export it too or, if it is zero throughout, add ignore = ["{usual}"] under [forces].'
            table.refuse_header(f"The {layout.name} table has no column {usual}.", mend)
        elif present and field not in COMPONENTS:
            table.refuse_header("This column cannot be ignored.", "Take it out of `ignore`.", usual)
        if len(found) > 1:
            table.refuse_header(f"More than one column is headed {usual}.", "Rename all but the program's own.", usual)
    return columns


def _mapped_columns(table: SheetTable) -> dict[str, int]:
    found = {MAPPED[name]: table.named(header, "columns") for name, header in table.options.columns.items()}
    columns = {field: index for field, index in found.items() if index is not None}
    for index in range(len(table.headers)) if "step" not in columns else ():
        marks = {fold(text_of(cell)) for cell in table.sample(index)}
        # RISA-3D gives this column no header.
        if marks and marks <= {"max", "min", "maximum", "minimum"} and index not in columns.values():
            columns["step"] = index
    measured = [index for field, index in columns.items() if field in _KINDS]
    for index, header in enumerate(table.headers):
        unread = index not in columns.values() and not table.is_ignored(index)
        if measured.count(index) > 1:
            table.refuse_header("The column is mapped to two fields.", "Correct `columns`.", header)
        elif unread and not columns.keys() & {"combo", "step"} and meaning(header) == ("combo",):
            mend = f'Add combo = "{header}" to `columns`, or leave it out with ignore = ["{header}"].'
            table.refuse_header("This column tells the cases apart, and it is not in the mapping.", mend, header)
        elif unread and "step" not in columns and {"max", "min"} <= {fold(text_of(c)) for c in table.sample(index)}:
            mend = f'Add step = "{header}" to `columns`.' if header else "Give it a header, and map it as `step`."
            table.refuse_header("This column marks an envelope, whose rows are not simultaneous forces.", mend, header)
        elif (
            unread and fold(header) != "lc" and looks_like_input(header, table.stated_units(index), table.sample(index))
        ):
            table.refuse_header(
                f"The column {header!r} is not in the mapping, and it looks like a force or a length.",
                f'Add it to `columns`, or leave it out with ignore = ["{header}"].',
                header,
            )
    return columns
