"""A beam's fields that were given and have no effect, because it lacks what they serve."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.codes.aisc360 import families
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral
from shapecheck.engine.idle_fields import idle_notes
from shapecheck.fields import Action
from shapecheck.job.beam import MEMBER_FIELDS
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.mechanics.beams.loading import Bracing
from shapecheck.members.beam.response import Response

Lack = tuple[str, bool, str]
"""A field, whether the beam lacks what it serves, and the words for that."""


def idle_notes_of(response: Response) -> Iterator[str]:
    typed = response.given.typed_names
    if as_for_a_member := [name for name in MEMBER_FIELDS if name in typed]:
        yield from idle_notes(as_for_a_member, _actions(response))
    for name, is_lacking, reason in (*_of_loads(response), *_of_twist(response), *_of_deflection(response)):
        if is_lacking and name in typed:
            yield f"{name} has no effect: the beam {reason}."


def _of_loads(response: Response) -> list[Lack]:
    beam = response.beam
    has_one_span = len(beam.layout.bays) == 1
    has_live = any(case in PATTERNED for case in beam.cases)
    return [
        ("reverse_wind", not has_lateral(beam.cases), "has no wind or earthquake load"),
        ("pattern_live", has_one_span or not has_live, "has no live load on several spans"),
        ("partial_snow", has_one_span or SNOW not in beam.cases, "has no snow on several spans"),
        ("sag_rods", response.analysis.minor is None, "has no load along x"),
        ("bearing_length", not any(load.down for load in beam.loads), "has no load along its web"),
    ]


def _of_twist(response: Response) -> list[Lack]:
    beam = response.beam
    section = response.section
    fields = beam.given.fields
    twists = response.torsion is not None
    can_buckle = any(stage.can_buckle for stage in (response, response.checked_while_wet) if stage)
    is_compressed = bool((response.demands.table[:, DemandColumn.P] > 0).any())

    has_cantilever_braces = beam.layout.bottom != Bracing() and any(bay.tip is not None for bay in beam.layout.bays)
    has_own_Lcy = is_compressed and "Lcy" in beam.given.typed_names
    needs_twist_braces = twists or can_buckle or has_cantilever_braces or has_own_Lcy
    is_held_as_for_Lcy = section.family == families.ROLLED_I and fields.get("Lcz", 0) <= fields.get("Lcy", 0)
    return [
        ("twist_limit", not twists, "does not twist"),
        ("twist_braces", not needs_twist_braces, "does not twist"),
        ("torsion_supports", not needs_twist_braces and not beam.rolls_at_a_support(section), "does not twist"),
        ("load_height", not can_buckle and not (twists and beam.given.slope), "cannot buckle sideways"),
        ("Lcz", is_compressed and (section.is_closed or is_held_as_for_Lcy), "does not buckle in twist"),
    ]


def _of_deflection(response: Response) -> list[Lack]:
    beam = response.beam
    return [
        ("deflection_live", not beam.combined.live, "has no variable load"),
        ("use", {"deflection_live", "deflection_total"} <= beam.given.typed_names, "has limits of its own"),
        ("camber", not beam.given.total_limit.is_set and not beam.is_composite, "has no limit on total deflection"),
    ]


def _actions(response: Response) -> set[Action]:
    table = response.demands.table
    stiffened = response.given.bearings.stiffeners
    acts: dict[Action, bool] = {
        "compression": bool((table[:, DemandColumn.P] > 0).any()),
        "tension": bool((table[:, DemandColumn.P] < 0).any()),
        "moment": bool(table[:, [DemandColumn.Mx, DemandColumn.My]].any()),
        "buckling moment": bool(table[:, DemandColumn.Mx].any()) or not response.section.warps,
        "shear": bool(table[:, [DemandColumn.Vy, DemandColumn.Vx]].any()),
        "pushing R": any(load.bearing_length is not None or load.x1 in stiffened for load in response.beam.loads),
        "R": True,
        "holes": "Afn" in response.given.fields,
    }
    acts["compression and moment"] = acts["compression"] and acts["moment"]
    acts["tension and moment"] = acts["tension"] and acts["moment"]
    return {action for action, is_there in acts.items() if is_there}
