"""A beam's fields that were given and have no effect, because it lacks what they serve."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.codes.aisc360 import families
from shapecheck.codes.asce7.cases import PATTERNED, SNOW, has_lateral
from shapecheck.engine.idle_fields import idle_notes
from shapecheck.fields import Action
from shapecheck.job.beam import MEMBER_FIELDS
from shapecheck.mechanics.beams.demands import Column
from shapecheck.mechanics.beams.loading import Bracing
from shapecheck.members.beam.loaded import Response


def idle_notes_of(response: Response) -> Iterator[str]:
    beam = response.beam
    model = response.beam.given.model
    given = {name for name in model.model_fields_set if getattr(model, name) is not None}
    if as_for_a_member := [name for name in MEMBER_FIELDS if name in given]:
        yield from idle_notes(as_for_a_member, _actions(response))

    has_one_span = len(beam.layout.bays) == 1
    has_live = any(case in PATTERNED for case in beam.cases)
    section = response.section
    fields = beam.given.fields
    is_compressed = bool((response.demands.table[:, Column.P] > 0).any())
    is_held_like_Lcy = section.family == families.ROLLED_I and fields.get("Lcz", 0) <= fields.get("Lcy", 0)
    can_buckle_in_twist = not (section.is_closed or is_held_like_Lcy)
    has_cantilever_braces = beam.layout.bottom != Bracing() and any(bay.tip is not None for bay in beam.layout.bays)
    needs_twist_braces = response.torsion is not None or has_cantilever_braces or (is_compressed and "Lcy" in given)
    holds_twist_at_supports = not beam.rolls_at_a_support(section)
    lacks = (
        ("reverse_wind", not has_lateral(beam.cases), "has no wind or earthquake load"),
        ("pattern_live", has_one_span or not has_live, "has no live load on several spans"),
        ("partial_snow", has_one_span or SNOW not in beam.cases, "has no snow on several spans"),
        ("sag_rods", response.analysis.minor is None, "has no load along x"),
        ("bearing_length", not any(load.down for load in beam.loads), "has no load along its web"),
        ("twist_limit", response.torsion is None, "does not twist"),
        ("twist_braces", not needs_twist_braces, "does not twist"),
        ("torsion_supports", not needs_twist_braces and holds_twist_at_supports, "does not twist"),
        ("Lcz", is_compressed and not can_buckle_in_twist, "does not buckle in twist"),
        ("deflection_live", not beam.combined.live, "has no variable load"),
        ("use", {"deflection_live", "deflection_total"} <= given, "has limits of its own"),
        ("camber", beam.given.total_limit == (None, None), "has no limit on total deflection"),
    )
    for name, is_lacking, reason in lacks:
        if is_lacking and name in given:
            yield f"{name} has no effect: the beam {reason}."


def _actions(response: Response) -> set[Action]:
    table = response.demands.table
    present: dict[Action, bool] = {
        "compression": bool((table[:, Column.P] > 0).any()),
        "tension": bool((table[:, Column.P] < 0).any()),
        "moment": bool(table[:, [Column.Mx, Column.My]].any()),
        "buckling moment": bool(table[:, Column.Mx].any()) or not response.section.warps,
        "shear": bool(table[:, [Column.Vy, Column.Vx]].any()),
        "pushing R": any(load.bearing_length is not None for load in response.beam.loads),
        "holes": "Afn" in response.beam.given.fields,
    }
    present["compression and moment"] = present["compression"] and present["moment"]
    present["tension and moment"] = present["tension"] and present["moment"]
    return {action for action, acts in present.items() if acts}
