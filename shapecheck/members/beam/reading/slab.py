"""Reading what lies on a beam: its floor, its slab and its studs."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from shapecheck.calc import Term, given
from shapecheck.codes.aisc360.composite_beams import deflection
from shapecheck.codes.aisc360.composite_beams.detailing import Limit, SlabDetails, limits
from shapecheck.codes.aisc360.composite_beams.slab import WEIGHT_UNITS, slab_weight
from shapecheck.codes.aisc360.composite_beams.studs import USUAL_DIAMETER
from shapecheck.codes.aisc360.i1_concrete import NORMAL_WEIGHT
from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit
from shapecheck.codes.asce7.live_load import PSF
from shapecheck.errors import suggest
from shapecheck.job.beam import Beam
from shapecheck.job.declaring import DESIGN, fields_of
from shapecheck.job.floor import Composite
from shapecheck.members.beam.reading.floors import AreaLoad, FloorInput, Parsed, parsed, quantity
from shapecheck.members.reactions import SlabOver
from shapecheck.members.value_reader import Typed, ValueReader, is_word
from shapecheck.units import AREA_LOAD, LENGTH, RATIO, SPAN, UNIT_WEIGHT, System, counted_in, unit_factor

_ON_THE_BEAM_TOO = ("ribs", "spacing", "edge", "studs", "shored")
_WIDEST_SPACING = 1200.0  # inches
_MOST_STUDS = 2000
_USUAL_RIB_SPACING = 12.0
_NARROW_RIB = 2.0  # the least allowed, and about that of a deck under 2 in deep
_DEEP_DECK = 1.95
_USUAL_DECK_WEIGHT = 3 * PSF
_COUNTS = re.compile(r"[(\[]?\s*([0-9]+(?:\s*[,;/-]\s*[0-9]+)*)\s*[)\]]?")  # 46, (46), 26, 3, 26


@dataclass(frozen=True)
class Neighbours:
    """What lies to each side of a beam."""

    spacing: float
    other_spacing: float | None  # None at an edge
    edge: float | None

    @property
    def tributary_width(self) -> float:
        return self.spacing / 2 + (self.edge or 0.0) + (self.other_spacing or 0.0) / 2


@dataclass(frozen=True)
class SlabInput:
    details: SlabDetails
    neighbours: Neighbours
    studs: tuple[int, ...] | None  # None if they are to be designed, or sum_Qn stands for them
    sum_Qn: float | None
    is_in_segments: bool  # of studs that are not counted out
    is_shored: bool
    wet_limit: DeflectionLimit
    max_camber: float
    limits: tuple[Limit, ...]  # of detailing
    stated: frozenset[str]  # the fields that the job gives

    @property
    def has_studs(self) -> bool:
        return self.sum_Qn != 0 and (self.studs is None or any(self.studs))


@dataclass(frozen=True)
class Flooring:
    """All that a beam takes from its floor and its `composite`."""

    floor: FloorInput | None = None
    slab: SlabInput | None = None
    neighbours: Neighbours | None = None
    width: float | None = None  # over which area loads reach it, unless it gives its own
    loads: tuple[AreaLoad, ...] = ()
    slab_weight: Term | None = None
    spans_along: bool = False
    is_braced_by_deck: bool = False
    states_bracing: bool = False

    @property
    def slab_over(self) -> SlabOver | None:
        if self.slab is None:
            return SlabOver() if self.floor else None
        details = self.slab.details
        return SlabOver(details.depth, details.depth - details.deck, details.fc, details.weight)


def read_flooring(beam: Beam, values: ValueReader, floors: Mapping[str, FloorInput | None]) -> Flooring:
    if beam.floor is None and beam.composite is None:
        for name in (name for name in _ON_THE_BEAM_TOO if getattr(beam, name) is not None):
            if name != "studs" or _studs(values, beam.studs) != (0,):
                values.fault(name, f"{name} is of a beam under a slab, and this has none.", "Give floor or composite.")
        return Flooring()
    floor = _floor_of(beam, values, floors)
    fields = {**(floor.fields if floor else {}), **_own_fields(beam, values)}
    if values.faults:
        return Flooring()
    ribs = _ribs(beam, fields, values, has_a_floor=floor is not None)
    neighbours = _neighbours(beam, fields, values, ribs)
    slab = _slab(fields, values, ribs, neighbours) if "slab" in fields or beam.composite else None
    if "slab" not in fields and "studs" in fields and _studs(values, fields["studs"]) != (0,):
        values.fault("studs", "The beam has studs, and no slab.", "Give its floor a slab, or remove them.")
    weight = _slab_weight(fields, slab.details, values.units) if floor and slab else None
    has_deck_across = ribs == "across" and (slab is None or slab.details.deck > 0)
    return Flooring(
        floor=floor,
        slab=slab,
        neighbours=neighbours,
        width=_loaded_width(neighbours, ribs),
        loads=(*_own_weight(fields, weight, values.units), *floor.loads) if floor else (),
        slab_weight=weight,
        spans_along=ribs == "along",
        is_braced_by_deck=has_deck_across and fields.get("deck_braces", slab is not None),
        states_bracing="deck_braces" in fields,
    )


def _floor_of(beam: Beam, values: ValueReader, floors: Mapping[str, FloorInput | None]) -> FloorInput | None:
    if beam.floor is None:
        return None
    name = beam.floor.strip()
    if name not in floors:
        mend = suggest(name, floors) if floors else f"Describe it under [floors.{name[:40]}]."
        values.fault("floor", f"The job has no floor called {name[:40]!r}.", mend)
    elif floors[name] is None:
        values.faults += 1  # it has been reported
    return floors.get(name)


def _own_fields(beam: Beam, values: ValueReader) -> Parsed:
    fields = parsed(beam.composite, values, "composite.") if beam.composite else {}
    for name in _ON_THE_BEAM_TOO:
        typed = getattr(beam, name)
        if typed is not None and name in fields:
            values.fault(name, f"{name} is given both for the beam and under composite.", "Keep one.")
        elif typed is not None:
            fields[name] = quantity(values, "", fields_of(Composite)[name], typed) if name == "edge" else typed
    return fields


def _ribs(beam: Beam, fields: Parsed, values: ValueReader, *, has_a_floor: bool) -> str:
    """The way that the floor spans. A floor's solid slab has one too, and so may say `along`."""
    ribs: str | None = fields.get("ribs")
    has_deck = bool(fields.get("deck"))
    if ribs == "none" and has_deck:
        values.fault("ribs", 'The slab has a deck, but ribs is "none".', 'Give "across" or "along", or deck = 0.')
    if ribs in ("across", "along") and not has_deck and not has_a_floor:
        values.fault("composite.deck", f"The ribs run {ribs}, but the deck has no depth.", "Give deck.")
    may_be_a_girder = any(load.source is not None or load.P is not None for load in beam.loads)
    if ribs is None and may_be_a_girder and (has_deck or has_a_floor):
        cause = "The beam has point loads, so it may be a girder, and does not say how the deck runs."
        values.fault("ribs", cause, 'Give ribs = "along" for a girder, or "across" for a beam that carries the deck.')
    return ribs or "across"


def _neighbours(beam: Beam, fields: Parsed, values: ValueReader, ribs: str) -> Neighbours | None:
    edge: float | None = fields.get("edge")
    spacings = [values.quantity("spacing", typed, SPAN, "not negative") or 0.0 for typed in fields.get("spacing", ())]
    if not spacings and ribs != "along" and (width := values.quantity("width", beam.width, SPAN)):
        spacings = [width if edge is None else 2 * (width - edge)]
    if len(spacings) == 2 and 0 in spacings:  # there is no beam on that side
        spacings = [max(spacings)]
        edge = edge or 0.0
    if not spacings and "slab" not in fields and beam.composite is None and ribs == "along":
        return None  # a girder under a bare deck needs none
    if not spacings:
        values.fault("spacing", "The beam does not give its spacing.", "Give the distance to the next beam each side.")
    elif not 0 < min(spacings) <= max(spacings) <= _WIDEST_SPACING:
        mend = f"A bare number is in {SPAN.label(values.units)}, for edge too."
        values.fault("spacing", f"A spacing of {values.show(max(spacings))} is not believable.", mend)
    elif edge is not None and len(spacings) == 2:
        values.fault("edge", "The beam has a neighbour on each side, and an edge too.", "Give one spacing.")
    else:
        return Neighbours(spacings[0], spacings[-1] if edge is None else None, edge)
    return None


def _loaded_width(neighbours: Neighbours | None, ribs: str) -> float | None:
    """A deck that runs along a beam loads it only through other beams, which stop at its web."""
    if neighbours is None:
        return None
    return (neighbours.edge or None) if ribs == "along" else neighbours.tributary_width


def _slab(fields: Parsed, values: ValueReader, ribs: str, neighbours: Neighbours | None) -> SlabInput | None:
    studs = _studs(values, fields.get("studs"))
    if "studs" in fields and "sum_Qn" in fields:
        values.fault("composite.sum_Qn", "Both studs and sum_Qn are given.", "Keep one.")
    details = _details(fields, values, ribs)
    if details is None or neighbours is None:
        return None
    usual_layout = "segments" if "sum_Qn" in fields else "even"
    return SlabInput(
        details=details,
        neighbours=neighbours,
        studs=studs,
        sum_Qn=fields.get("sum_Qn"),
        is_in_segments=studs is None and fields.get("stud_layout", usual_layout) == "segments",
        is_shored=fields.get("shored", False),
        wet_limit=fields.get(
            "deflection_construction", DeflectionLimit(deflection.WET_SPAN_RATIO, deflection.WET_LIMIT)
        ),
        max_camber=fields.get("max_camber", math.inf),
        limits=_limits(details, neighbours.edge, values.units == "si"),
        stated=frozenset(fields),
    )


@lru_cache(maxsize=64)
def _limits(details: SlabDetails, edge: float | None, is_metric: bool) -> tuple[Limit, ...]:
    return tuple(limits(details, edge, is_metric=is_metric))


def _details(fields: Parsed, values: ValueReader, ribs: Any) -> SlabDetails | None:
    if lacking := [name for name in ("slab", "fc") if name not in fields]:
        values.fault("composite", f"The slab lacks {' and '.join(lacking)}.", "Give its total depth, and its fc.")
        return None
    deck = fields.get("deck", 0.0)
    rib_spacing = fields.get("rib_spacing", _USUAL_RIB_SPACING)
    rib_width = fields.get("rib_width", rib_spacing / 2 if deck >= _DEEP_DECK else _NARROW_RIB)
    if deck >= fields["slab"]:
        values.fault("composite", "The slab is no deeper than its deck.", "Give slab as the total depth.")
    if rib_width > rib_spacing:
        values.fault("composite", "The ribs are wider than their spacing.", "Correct rib_width or rib_spacing.")
    return SlabDetails(
        depth=fields["slab"],
        deck=deck,
        ribs=ribs if deck else "none",
        rib_width=rib_width,
        rib_spacing=rib_spacing,
        fc=fields["fc"],
        weight=fields.get("concrete_weight", NORMAL_WEIGHT),
        stud_diameter=fields.get("stud_diameter", USUAL_DIAMETER),
        stud_length=fields.get("stud_length"),
        stud_Fu=fields.get("stud_Fu", 65.0),
        is_strong=fields.get("stud_position") == "strong",
    )


def _studs(values: ValueReader, typed: Sequence[Typed] | None) -> tuple[int, ...] | None:
    """None if they are to be designed."""
    if typed is None or (len(typed) == 1 and is_word(typed[0], DESIGN)):
        return None
    if len(typed) == 1 and is_word(typed[0], "none"):
        return (0,)
    text = ",".join(count.strip() if isinstance(count, str) else f"{count:g}" for count in typed)
    text = re.sub(r"(?<=[0-9])\.00?$", "", text)  # a table with blank cells is often saved with 20.0 for 20
    match = _COUNTS.fullmatch(text)
    counts = tuple(int(count[:9]) for count in re.findall("[0-9]+", match[1])) if match else ()
    if not counts or sum(counts) > _MOST_STUDS:
        values.fault("studs", f"{text[:40]!r} is not a count of studs.", 'Give a whole number, a list, or "design".')
        return (0,)
    return counts if any(counts) else (0,)


def _slab_weight(fields: Parsed, slab: SlabDetails, system: System) -> Term:
    """In the system's unit of area load."""
    units = WEIGHT_UNITS[system]
    ribs = None
    deck = None
    if slab.deck:
        knows_the_ribs = "rib_width" in fields and "rib_spacing" in fields
        fill = slab.rib_width / slab.rib_spacing
        fill = fill if knows_the_ribs else max(fill, 0.5)
        ribs = (
            given("h_r", slab.deck, LENGTH, "Rib height"),
            given("k_r", fill, RATIO, "Share of it that is concrete"),
        )
    if deck_weight := fields.get("deck_weight", _USUAL_DECK_WEIGHT if slab.deck else 0.0):
        deck = given("q_deck", deck_weight / AREA_LOAD.size(system), counted_in(units.of_floor), "Deck weight")
    ponding = given("k_p", fields["ponding"], RATIO, "Allowance for ponding") if fields.get("ponding") else None
    ts = given("t_s", slab.depth, LENGTH, "Slab depth")
    weight = slab.weight / unit_factor(units.of_concrete, UNIT_WEIGHT)
    return slab_weight(
        ts, given("w_c", weight, counted_in(units.of_concrete), "Concrete weight"), ribs, deck, ponding, units
    )


def _own_weight(fields: Parsed, of_slab: Term | None, system: System) -> list[AreaLoad]:
    if of_slab is not None:
        return [AreaLoad("D", float(of_slab.value) * AREA_LOAD.size(system), "wet", note="slab")]
    return [AreaLoad("D", fields["deck_weight"], note="deck")] if fields.get("deck_weight") else []
