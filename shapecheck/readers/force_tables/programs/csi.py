"""What ETABS and SAP2000 have in common, both being CSI's."""

from __future__ import annotations

from shapecheck.readers.force_tables.programs.program import Conventions, Headers

CONVENTIONS = Conventions(compression=-1, sagging=1, slope=-1)

_COMBINATION_HEADERS = ("combo", "loadcombo", "designcombo", "comboname")  # of the Design Forces tables

HEADERS = Headers(
    table="element forces",
    by_field={
        "P": ("p",),
        "Mx": ("m3",),
        "My": ("m2",),
        "Vy": ("v2",),
        "Vx": ("v3",),
        "T": ("t",),
        "station": ("station", "loc", "objsta"),
        "combo": ("outputcase", "loadcasecombo", *_COMBINATION_HEADERS),
        "case type": ("casetype",),
        "step": ("steptype",),
        "step number": ("stepnumber", "stepnum"),
    },
    of_design_forces=_COMBINATION_HEADERS,
)
"""Without those that name the member, in which the two differ."""
