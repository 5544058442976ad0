"""An analysis program's own files, which are often given in place of a table of its forces."""

from __future__ import annotations

import re
from typing import NamedTuple

from shapecheck.errors import InputError, Place

FROM_ETABS = (
    "In ETABS, run the analysis and export to Excel the tables Element Forces - Beams, Columns and Braces, with the "
    "frame assignments."
)
FROM_SAP2000 = (
    "In SAP2000, run the analysis and export to Excel the table Element Forces - Frames, with the model's tables."
)
_FROM_STAAD = "In STAAD.Pro, copy the table Beam End Forces, with its header, into a spreadsheet."
_TO_BE_MAPPED = "to a spreadsheet, and map its columns under [forces] in a job file."


class _ModelFile(NamedTuple):
    what: str
    endings: tuple[str, ...]
    start: str  # a pattern for its first lines, whatever the file is called; empty if there is none
    mend: str


_MODEL_FILES = (
    _ModelFile("an ETABS model", (".e2k", ".$et", ".edb"), r"\$ File .*\.(?:e2k|\$et) saved", FROM_ETABS),
    _ModelFile("a SAP2000 model", (".s2k", ".$2k", ".sdb"), r"File .*\.[s$]2k was saved", FROM_SAP2000),
    _ModelFile(
        "a STAAD.Pro input file",
        (".std",),
        r"STAAD (?:SPACE|PLANE|TRUSS|FLOOR).*\s+(?:START|UNIT|INPUT|SET|\*)",
        _FROM_STAAD,
    ),
    _ModelFile("a STAAD.Pro output listing", (".anl",), "", _FROM_STAAD),
    _ModelFile(
        "a RISA model",
        (".r3d", ".r2d", ".rfl"),
        r"\[RISA_PROGRAM_INFO\]",
        f"In RISA, copy the results Member Section Forces {_TO_BE_MAPPED}",
    ),
    _ModelFile("a Robot model", (".rtd",), "", f"In Robot, export the table of member forces {_TO_BE_MAPPED}"),
    _ModelFile(
        "an IFC building model",
        (".ifc", ".ifczip", ".ifcxml"),
        "ISO-10303-21",
        "Export the member forces from your analysis program, or a schedule of marks, sizes and forces, as .xlsx or "
        ".csv.",
    ),
    _ModelFile("a Revit model", (".rvt",), "", "Export a schedule of marks, sizes and forces, as .xlsx or .csv."),
)
MODEL_ENDINGS = tuple(ending for model in _MODEL_FILES for ending in model.endings)


def refuse_model_file(name: str, start: bytes) -> None:
    """Says what to export instead, if the name or the first bytes of a file are those of a model."""
    # Without its zeros and its byte-order mark, UTF-16 reads as any other text.
    text = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n").decode("latin-1")
    for model in _MODEL_FILES:
        has_its_ending = name.lower().endswith(model.endings)
        if has_its_ending or (model.start and re.match(model.start, text, re.IGNORECASE)):
            raise InputError.of(f"This is {model.what}, not a table of member forces.", model.mend, Place(name))
