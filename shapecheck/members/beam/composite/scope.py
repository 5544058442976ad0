"""What keeps a beam's composite action from being checked."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.codes.aisc360 import families
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.section import BeamSection

_BARE_STEEL = "Give studs = 0 to check the bare steel."
FAMILIES = (families.ROLLED_I, families.WELDED_I)


def not_covered(beam: LoadedBeam, section: BeamSection) -> Iterator[str]:
    """The reasons, for a beam that has studs."""
    for reason in (*of_the_beam(beam), *_of_the_section(beam, section)):
        yield f"Composite action is not checked {reason}, and so neither are sagging and deflection. {_BARE_STEEL}"


def of_the_beam(beam: LoadedBeam) -> Iterator[str]:
    if not beam.layout.is_a_simple_span:
        yield "except on a simple span"
    if beam.analysis.minor is not None:
        yield "with load across the web"
    if beam.analysis.axial.any():
        yield "with an axial force"
    if "Afn" in beam.given.fields:
        yield "with holes in the flange"


def _of_the_section(beam: LoadedBeam, section: BeamSection) -> Iterator[str]:
    if section.family not in FAMILIES:
        yield f"for a {section.family}"
    elif beam.has_a_torque(section):
        yield "with a torque, unless the beam is twist_restrained"
