"""SAP2000: the table Element Forces - Frames."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.readers.force_tables.programs import csi
from shapecheck.readers.force_tables.programs.program import ModelExport, Program
from shapecheck.readers.spreadsheets.model_files import FROM_SAP2000

SAP2000 = Program(
    name="SAP2000",
    headers=replace(csi.HEADERS, by_field={**csi.HEADERS.by_field, "id": ("frame",)}),
    conventions=csi.CONVENTIONS,
    model=ModelExport(
        telltale_headers=({"analsect"}, {"jointi"}, {"xorr"}, {"sectionname"}, {"comboname"}, {"outputcase"}),
        how_to_export_forces=FROM_SAP2000,
    ),
)
