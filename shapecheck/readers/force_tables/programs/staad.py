"""STAAD.Pro: the table Beam End Forces."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.readers.force_tables.columns import ABOUT_THE_OTHER_AXIS
from shapecheck.readers.force_tables.programs.program import Conventions, Headers, Program

_HEADERS = Headers(
    table="beam end forces",
    by_field={
        "id": ("beam", "member"),
        "combo": ("lc",),
        "node": ("node",),
        "P": ("fx", "axial", "axialforce"),
        "Mx": ("mz", "momentz"),
        "My": ("my", "momenty"),
        "Vy": ("fy", "sheary"),
        "Vx": ("fz", "shearz"),
        "T": ("mx", "torsion"),
    },
    needed=("combo", "node"),
    fewest_forces=5,
)
_CONVENTIONS = Conventions(
    compression=1,
    sagging=-1,
    slope=1,
    has_end_forces=True,
    has_rows_by_node=True,
    omits_repeats=True,
    has_principal_axes=True,
)
_WITH_Y_UP = Program("STAAD.Pro", _HEADERS, _CONVENTIONS)

# SET Z UP turns each member's local axes, so that y is the strong one. Its sign of sagging is not confirmed.
_TURNED = {ABOUT_THE_OTHER_AXIS.get(field, field): headers for field, headers in _HEADERS.by_field.items()}
_WITH_Z_UP = replace(
    _WITH_Y_UP,
    headers=replace(_HEADERS, by_field=_TURNED),
    conventions=replace(_CONVENTIONS, sagging=None, slope=None),
)

STAAD = replace(_WITH_Y_UP, with_z_up=_WITH_Z_UP)
