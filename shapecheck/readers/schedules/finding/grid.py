"""A column schedule drawn as a grid, with marks one way and levels the other, rewritten as a row for each length.

Level   C1       C2                Mark   Level   Size
Roof    W10x33   W10x39     ->     C1     Roof    W10x33
2nd     W10x49   W10x54            C1     2nd     W10x49  ...
"""

from __future__ import annotations

from shapecheck.readers.schedules.finding.grid_body import GridBody
from shapecheck.readers.schedules.finding.grid_header import GridHeader, read_grid_header
from shapecheck.readers.schedules.finding.grid_sheet import GridCell, GridSheet, Record
from shapecheck.readers.schedules.finding.header_finder import HeaderFinder
from shapecheck.readers.schedules.finding.region import Region, Row, last_text, titles_in
from shapecheck.readers.spreadsheets.cells import Sheet, Unreadable, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.dittos import is_ditto
from shapecheck.readers.tables.headers import fold

_MARK = "Mark"
_LEVEL = "Level"
_DITTO_OF_NOTHING = Unreadable('"', "holds a ditto mark with no level above it", "Write the value out.")


def has_several_sizes(row: Row) -> bool:
    return sum(map(vocabulary.looks_like_a_shape, row)) > 1


def is_a_grid(region: Region, finder: HeaderFinder) -> bool:
    """Whether what looked like an ordinary schedule has sizes for several marks or levels in a row."""
    rows = region.sheet.head()
    if not any(map(has_several_sizes, rows[region.header :])):
        return False
    size_header_count = sum(finder.field_of(text_of(cell)) == "shape" for cell in rows[region.header])
    if size_header_count == 0:
        return True
    above = rows[region.header - 1] if region.header else []
    key_count = sum(bool(text_of(cell)) for cell in above)
    return size_header_count > 1 and key_count >= size_header_count


def read_grid(sheet: Sheet, finder: HeaderFinder) -> Region | None:
    """None if the sheet holds no grid."""
    if not sheet.is_held_whole or len(sheet.rows()) > len(sheet.head()):
        return None
    top = read_grid_header(sheet.head(), finder)
    if top is None:
        return None
    titles = titles_in(sheet, sheet.head()[: top.key_row])
    caption = last_text(titles)
    body = GridBody(sheet, finder, top, caption)
    body.read()
    records = _by_mark(body, top.key_row, levels_run_across=_levels_run_across(top, body, finder))
    return Region(GridSheet(sheet, records, top.key_row), 0, [*titles, *body.notes], caption=caption, is_a_grid=True)


def _levels_run_across(top: GridHeader, body: GridBody, finder: HeaderFinder) -> bool:
    """Otherwise the marks do, and the levels run down."""
    if all(map(vocabulary.names_a_level, top.keys.values())):
        return True
    keys_down = [crossing.down for crossing in body.records]
    are_headed_as_marks = finder.field_of(body.header_of_keys) == "id"
    return are_headed_as_marks and any(keys_down) and not any(map(vocabulary.names_a_level, keys_down))


def _by_mark(body: GridBody, key_row: int, *, levels_run_across: bool) -> list[Record]:
    """The records, each with its mark and level. A mark's levels come together, so that a ditto means the last one."""
    records_of_mark: dict[str, list[Record]] = {}
    for crossing, cells in body.records.items():
        mark = crossing.down if levels_run_across else crossing.across
        level = crossing.across if levels_run_across else crossing.down
        first_cell = next(iter(cells.values()))
        record = {_MARK: GridCell(mark, key_row, first_cell.column), _LEVEL: first_cell._replace(cell=level)}
        is_first_level = mark not in records_of_mark
        for header, cell in cells.items():
            if fold(header) in (fold(_MARK), fold(_LEVEL)):
                continue
            repeats_nothing = is_first_level and is_ditto(cell.cell)
            record[header] = cell._replace(cell=_DITTO_OF_NOTHING) if repeats_nothing else cell
        records_of_mark.setdefault(mark, []).append(record)
    return [record for records in records_of_mark.values() for record in records]
