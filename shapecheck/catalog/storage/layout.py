"""Where the bundled files are, and the database's vocabulary. Needs no SQLAlchemy."""

from __future__ import annotations

import zlib
from functools import cache
from pathlib import Path

from shapecheck.catalog.properties import PROPERTIES

_CATALOG = Path(__file__).resolve().parent.parent
_PACKAGE = _CATALOG.parent
# A wheel holds the files inside the package, and a checkout beside it.
_BUNDLE = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent
DATA = _BUNDLE / "data"
MIGRATIONS = _BUNDLE / "migrations"

SCHEMA_REVISION = "0001"  # the head of migrations/
APPLICATION_ID = 0x53484150  # "SHAP" in the SQLite header, which tells our file from another program's

CURRENT_SOURCE = "AISC Shapes Database v16.0"

# The status of a source.
CURRENT = "current"
IMPORTED = "imported"
DISCONTINUED = "discontinued"

# For a FROM clause: each key in the index of names, with its shape and that shape's source.
NAMED_SHAPES = "names JOIN shapes ON shapes.id = names.shape_id JOIN sources ON sources.id = shapes.source_id"

# SQLite ignores case in column names, so B and b, H and h, T and t, ID and id need telling apart.
_SPELT_OUT = {"B": "B_overall", "H": "H_flexural", "T": "T_web", "ID": "inside_diameter", "tan(α)": "tan_alpha"}
COLUMNS = {name: _SPELT_OUT.get(name, name.replace("/", "_over_")) for name in PROPERTIES}


@cache
def bundle_fingerprint() -> str:
    """Changes whenever a release changes the bundled tables or the rules that make keys of their names."""
    checksum = 0
    for file in (*sorted(DATA.glob("*.csv")), _CATALOG / "names.py"):
        checksum = zlib.crc32(file.read_bytes(), checksum)
    return f"{SCHEMA_REVISION}-{checksum:08x}"
