"""The usual defaults of a slab and its studs, each with its adverse value."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from shapecheck.codes.aisc360.i1_concrete import LIGHTWEIGHT, NORMAL_WEIGHT
from shapecheck.fields import Assumption
from shapecheck.job.declaring import fields_of
from shapecheck.job.floor import Floor, FloorLoad
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.beam.composite.spans import slab_of
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.reading.beam_input import BeamInput
from shapecheck.members.beam.reading.floors import USUAL_CONSTRUCTION_LOAD, is_live
from shapecheck.members.reactions import Share, SupportReactions
from shapecheck.results.composite import CompositeResult
from shapecheck.units import AREA_LOAD, LENGTH, UNIT_WEIGHT, System, format_quantity

_THINNER_STUD = 0.625
_OF_ITS_BAY = 0.45  # a girder with one beam, at midspan, carries half of it
_DEEPEST_DECK = 3.0
_NARROW_RIB = 1.4  # wr over hr


class Doubt(NamedTuple):
    assumption: Assumption
    adverse: Callable[[LoadedBeam, CompositeResult], LoadedBeam | None]  # None if the beam does not rest on it


def _assumption(name: str, adverse: str, as_assumed: str, as_adverse: str, mend: str = "") -> Assumption:
    default = fields_of(Floor)[name].default
    return Assumption.of(name, default, adverse, as_assumed=as_assumed, as_adverse=as_adverse, mend=mend)


BRACED_BY_DECK = _assumption(
    "deck_braces",
    "false",
    "with the deck bracing its top flange",
    "without that",
    "Give braces_top, or deck_braces for its floor.",
)


ONCE_THE_SLAB_HAS_SET = Assumption.of(
    "stage",
    fields_of(FloorLoad)["stage"].default,
    "wet",
    as_assumed="with the dead loads that give no stage coming once the slab has set",
    as_adverse="with them on the bare steel",
    mend='Give stage = "wet" to the share that is concrete, here or on the beams that it carries; or "final".',
)


def without_construction_load(units: System) -> Assumption:
    load = format_quantity(USUAL_CONSTRUCTION_LOAD, AREA_LOAD, units, trim=True)
    mend = 'Give it a load with stage = "construction".'
    return _assumption("construction", load, "with no construction live load", f"with {load}", mend)


def with_dead_loads_wet(beam: LoadedBeam) -> tuple[BeamInput, list[SupportReactions]] | None:
    """Those of which the job has not shown that it thought of the stage; None if there are none."""
    given = beam.given
    loads = tuple(load._replace(stage="wet") if load in given.may_be_wet else load for load in given.loads)
    reactions = list(map(_as_wet, beam.reactions))
    return (
        None if (loads, reactions) == (given.loads, list(beam.reactions)) else (replace(given, loads=loads), reactions)
    )


def _is_dead(share: Share) -> bool:
    return share.case == "D" and share.stage == "final"


def _as_wet(reactions: SupportReactions) -> SupportReactions:
    if not reactions.is_from_a_beam or any(share.stage == "wet" for share in reactions.shares):
        return reactions
    return reactions._replace(
        shares=tuple(one._replace(stage="wet") if _is_dead(one) else one for one in reactions.shares)
    )


def usual_construction_load(beam: LoadedBeam) -> Load | None:
    """Over the beam's whole bay; None if the job gives the beam its own, or it has that of a floor."""
    given = beam.given
    floor = given.flooring.floor
    length = beam.layout.length
    w = USUAL_CONSTRUCTION_LOAD * slab_of(beam).neighbours.tributary_width
    is_typed = any(load.stage == "construction" and is_live(load.case or "") for load in given.typed.loads)
    has_now = sum(load.total for load in beam.construction_loads if is_live(load.case))
    if is_typed or (floor and "construction" in floor.fields) or has_now >= _OF_ITS_BAY * w * length:
        return None
    return Load("L", "line", w, 0.0, length, w, stage="construction")


def as_built(beam: LoadedBeam, found: CompositeResult) -> LoadedBeam:
    """With the studs and camber that were chosen, which no adverse value may then change."""
    slab = slab_of(beam)
    if slab.sum_Qn is None:
        slab = replace(slab, studs=found.studs)
    return beam.revised(slab=slab, camber=found.camber, designs_camber=False, target_ratio=1.0)


def doubts(units: System) -> Iterator[Doubt]:
    """Those that leave the analysis as it is."""
    light = format_quantity(LIGHTWEIGHT, UNIT_WEIGHT, units, trim=True)
    normal = format_quantity(NORMAL_WEIGHT, UNIT_WEIGHT, units, trim=True)
    thinner = format_quantity(_THINNER_STUD, LENGTH, units, trim=True)
    yield Doubt(_assumption("concrete_weight", light, f"with concrete of {normal}", f"at {light}"), _lightweight)
    yield Doubt(
        _assumption("stud_diameter", thinner, "with 3/4 in (19 mm) studs", f"with {thinner}"), _with_thinner_studs
    )
    yield Doubt(
        _assumption("rib_width", "narrow", "with wide ribs", "with ribs under 1.5 times their height"),
        _with_narrow_ribs,
    )
    yield Doubt(_assumption("deck", "ribbed", "with a solid slab", "on metal deck"), _on_deck)
    even = _assumption(
        "stud_layout", "even", "with the studs gathered outside its point loads", "with them evenly spaced"
    )
    yield Doubt(even, _evenly_studded)


def _with_details(beam: LoadedBeam, **details: Any) -> LoadedBeam:
    slab = slab_of(beam)
    return beam.revised(slab=replace(slab, details=replace(slab.details, **details)))


def _lightweight(beam: LoadedBeam, _: CompositeResult) -> LoadedBeam | None:
    return None if "concrete_weight" in slab_of(beam).stated else _with_details(beam, weight=LIGHTWEIGHT)


def _with_thinner_studs(beam: LoadedBeam, _: CompositeResult) -> LoadedBeam | None:
    slab = slab_of(beam)
    if "stud_diameter" in slab.stated or slab.sum_Qn is not None:
        return None
    return _with_details(beam, stud_diameter=_THINNER_STUD)


def _with_narrow_ribs(beam: LoadedBeam, _: CompositeResult) -> LoadedBeam | None:
    slab = slab_of(beam)
    narrow = _NARROW_RIB * slab.details.deck
    if slab.details.ribs != "along" or "rib_width" in slab.stated or slab.details.rib_width <= narrow:
        return None
    return _with_details(beam, rib_width=narrow)


def _on_deck(beam: LoadedBeam, _: CompositeResult) -> LoadedBeam | None:
    slab = slab_of(beam)
    if not slab.stated.isdisjoint({"deck", "ribs"}):
        return None
    deck = min(_DEEPEST_DECK, slab.details.depth / 2)
    return _with_details(beam, deck=deck, ribs="across", rib_width=slab.details.rib_spacing / 2)


def _evenly_studded(beam: LoadedBeam, found: CompositeResult) -> LoadedBeam | None:
    slab = slab_of(beam)
    if slab.sum_Qn is None or len(found.studs) == 1 or "stud_layout" in slab.stated:
        return None
    return beam.revised(slab=replace(slab, is_in_segments=False))
