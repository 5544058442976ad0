"""ETABS: the tables Element Forces and Design Forces, of beams, columns and braces."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.readers.force_tables.programs import csi
from shapecheck.readers.force_tables.programs.program import ModelExport, Program
from shapecheck.readers.spreadsheets.model_files import FROM_ETABS

_MEMBER = {"id": ("uniquename",), "story": ("story",), "label": ("beam", "column", "brace", "label")}

ETABS = Program(
    name="ETABS",
    headers=replace(
        csi.HEADERS,
        by_field={**csi.HEADERS.by_field, **_MEMBER},
        ruled_out_by=("frame",),
        of_upright_members=("column", "brace"),
    ),
    conventions=csi.CONVENTIONS,
    model=ModelExport(
        telltale_headers=({"uniquename"}, {"uniquepti"}, {"story", "label", "sectionproperty"}),
        how_to_export_forces=FROM_ETABS,
    ),
)
