"""All of the schedules on one sheet, whether they are lists or grids."""

from __future__ import annotations

from shapecheck.job.table_options import TableOptions
from shapecheck.readers.schedules.finding.frames import find_frames
from shapecheck.readers.schedules.finding.grid import has_several_sizes, is_a_grid, read_grid
from shapecheck.readers.schedules.finding.header_finder import HeaderFinder
from shapecheck.readers.schedules.finding.region import Region, last_text, titles_in
from shapecheck.readers.schedules.finding.surrounding_text import cut_out, share_notes
from shapecheck.readers.spreadsheets.cells import Sheet


def find_regions(sheet: Sheet, options: TableOptions) -> list[Region]:
    finder = HeaderFinder(options)
    regions = _regions_under_headers(sheet, finder)
    if not regions or (len(regions) == 1 and is_a_grid(regions[0], finder)):
        grid = read_grid(sheet, finder)
        return [grid] if grid else regions
    if grid := _take_grid_above(regions[0], finder):
        return [grid, *regions]
    return [_as_a_grid_if_one(region, finder) for region in regions]


def _regions_under_headers(sheet: Sheet, finder: HeaderFinder) -> list[Region]:
    if not sheet.is_held_whole:
        return _region_of_a_big_file(sheet, finder)
    regions = [cut_out(sheet, frame, finder) for frame in find_frames(sheet.rows(), finder)]
    if len(regions) > 1:
        share_notes(regions)
    return regions


def _region_of_a_big_file(sheet: Sheet, finder: HeaderFinder) -> list[Region]:
    """A file that is read in blocks is taken for one table, since only its top can be seen."""
    header = finder.first_header(sheet.head())
    if header is None:
        return []
    titles = titles_in(sheet, sheet.head()[:header])
    return [Region(sheet, header, titles, caption=last_text(titles))]


def _take_grid_above(region: Region, finder: HeaderFinder) -> Region | None:
    """A grid that stands above an ordinary table was taken for that table's titles, and is taken out of them."""
    above = region.sheet.head()[: region.header]
    if not any(map(has_several_sizes, above)):
        return None
    end = 1 + max(index for index, row in enumerate(above) if sum(map(bool, row)) > 1)
    grid = read_grid(region.sheet.part(above[:end], 0), finder)
    if grid:
        region.notes = [note for note in region.notes if (note.place.row or 0) > region.sheet.above + end]
    return grid


def _as_a_grid_if_one(region: Region, finder: HeaderFinder) -> Region:
    if not is_a_grid(region, finder):
        return region
    return read_grid(region.sheet, finder) or region
