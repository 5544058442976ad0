"""What must hold for any member, beam or column, tried on seeded ones near their limits.

More load or less bracing can truly lower a ratio in these ways, which the tests keep clear of:

- Loads that act together can relieve each other, and can raise Cb faster than the moment (F1-1).
- A new brace can cut a segment to one whose Cb is lower, by more than its length gains (F1-1 again).
- Braces given by their spacing have Cb = 1, which can be worse than no braces with the diagram's Cb.
- A beam's own Lcy is of braces at the shear center, unless it lists braces of a flange, which are then taken for them.
"""

from functools import cache

import pytest

from shapecheck.codes.aisc360.adverse import BY_FIELD
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.fields.bearing import STIFFENER_FIELDS
from shapecheck.engine import second_run
from shapecheck.fields import Sort
from shapecheck.job.beam import MEMBER_FIELDS, Beam
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import AnyMember, ColumnLoad
from tests.verdicts import seeded
from tests.verdicts.seeded import BEAM_VALUES, FORCES, VALUES, checked, near, scaled

KINDS = {"members": (seeded.members, 900), "beams": (seeded.beams, 110), "columns": (seeded.columns, 150)}


@cache
def entries(kind, ratio, share=1.0):
    make, count = KINDS[kind]
    return near(ratio, make(round(count * share), seed=11))


def without(entry, name):
    return {key: value for key, value in entry.items() if key != name}


def test_every_field_declares_its_default_and_one_that_is_not_safe_has_an_adverse_value():
    doubted = {name for name, field in FIELDS.items() if field.default.sort in (Sort.USUAL, Sort.UNKNOWABLE)}
    assert doubted == BY_FIELD.keys()
    labels = {*AnyMember.model_fields, "case", "from", "support", "count"}
    # These say what is built or what acts on it; and no standard limits twist.
    assert without_default(Beam) - labels - {*MEMBER_FIELDS} == {
        "spans",
        "supports",
        "slope",
        "loads",
        "width",
        "twist_limit",
        "bearing_plate",
        "stiffened_supports",
        *("floor", "composite", "spacing", "edge"),
    }
    across_it = {"width", "w", "H", "direction", "z", "z1", "z2"}
    assert without_default(ColumnLoad) - labels == {"P", "q", "area", "ex", *across_it}


def without_default(model):
    return {name for name, field in fields_of(model).items() if field.default.sort is None}


def test_these_tests_try_every_field():
    areas = {"An", "Afn"}  # a likely value depends on the shape; see test_hinges.py
    fill = {"fill_fc", "fill_weight"}  # see test_filled_tubes.py, and test_stiffeners.py for the others
    assert FIELDS.keys() - VALUES.keys() == {*FORCES, "Mw", "Mz", *areas, *fill, *STIFFENER_FIELDS}
    describes = {"spans", "supports", "slope", "loads", "width", "camber", "torsion_supports"}
    describes |= {"bearing_plate", "stiffened_supports"}
    describes |= {"floor", "composite", "ribs", "spacing", "edge", "studs", "shored"}  # see members/beam/composite
    describes |= {"reduce_live", "KLL", "tributary_area", "floors"}  # see members/beam/test_live_load.py
    own = fields_of(Beam).keys() - AnyMember.model_fields.keys() - {*MEMBER_FIELDS} | {"Cb"}
    assert own - BEAM_VALUES.keys() == describes


def shown(member):
    """All that the member's sheet says, its list of inputs aside."""
    workings = [check.working for check in member.checks.values() if check.working]
    steps = [(step.symbol, step.value) for working in workings for step in working.steps]
    used = [(given.symbol, given.value) for given in member.givens()]
    segments = member.beam and [(row.segment, row.Cb) for row in member.beam.working.segments]
    return member.status, member.length, steps, used, segments, member.hinges_on, member.assumptions, member.warnings


def says_it_has_no_effect(member, name):
    notes = " ".join((*member.assumptions, *member.warnings))
    if member.unchecked or name in notes:
        return True
    of_buckling = ("Lb", "Lb_bottom", "Cb", "reverse_curvature")
    if name in of_buckling and "For bending about y the member is braced only at its ends" in notes:
        return True
    if name.startswith("stiffener"):
        return "Stiffeners are checked only" in notes
    if member.beam and name in ("Lb", "Lb_bottom", "braces_top", "braces_bottom"):
        flange = "bottom" if "bottom" in name else "top"
        is_never_compressed = all(row.segment.flange != flange for row in member.beam.working.segments)
        return is_never_compressed or "braces of the bottom flange count only" in notes
    # What serves only buckling is answered in the working, which says that the limit state does not apply.
    working = " ".join(step.note or "" for check in member.checks.values() for step in check.working.steps)
    is_ruled_out = "does not apply" in working or "need not be checked" in working
    return name in ("Lb", "Lb_bottom", "Lcz", "Cb", "use_H1_2", "reverse_curvature") and is_ruled_out


@pytest.mark.parametrize(("kind", "share", "values"), [("members", 0.04, VALUES), ("beams", 0.09, BEAM_VALUES)])
def test_changing_a_field_changes_a_result_or_draws_a_note(kind, share, values):
    bases, silent = entries(kind, 0.8, share), []
    for name, pair in values.items():
        one, other = (checked([base | {name: value} for base in bases], steps=True) for value in pair)
        for base, first, second in zip(bases, one, other, strict=True):
            if first and second and shown(first) == shown(second) and not says_it_has_no_effect(second, name):
                silent.append((name, base))
    assert silent == []


# These say what is built or what acts on it, so that without one it is another member, and not a default.
DESCRIBES = {"shape", "spans", "supports", "slope", "loads", "twist_limit", *FORCES}
# What a hinge calls a field that it speaks for.
NAMED_AS = {
    "Fy": {"grade"},
    "Lcx": {"Kx"},
    "Lcy": {"Ky"},
    "Lcz": {"Lcz", "brace_offset_x", "brace_offset_y"},
}


@pytest.mark.parametrize("kind", KINDS)
def test_leaving_a_field_out_never_turns_a_fail_into_a_pass_unseen(kind):
    bases = entries(kind, 1.04)
    failing = [base for base, found in zip(bases, checked(bases), strict=True) if found and found.status == "fail"]
    trials = [(name, base) for base in failing for name in sorted(base.keys() - DESCRIBES)]
    results = checked([without(base, name) for name, base in trials])
    passing = [
        (*trial, found) for trial, found in zip(trials, results, strict=True) if found and found.status == "pass"
    ]
    unseen = [
        (name, base)
        for name, base, found in passing
        if NAMED_AS.get(name, {name}).isdisjoint(hinge.field for hinge in found.hinges_on)
        and not is_excepted(name, base)
    ]
    assert len(passing) > len(failing) // 50
    assert unseen == []


def is_excepted(name, base):
    """Where the program does not assume the value, but knows it."""
    if name in ("Kx", "Ky"):
        return base.get("stability_method") == "direct"  # K is then 1 (C3)
    if name in ("Lb", "Lb_bottom") and "spans" in base:
        return "Cb" not in base or "Lcy" in base  # the last two of the ways above
    return name == "Cb" and "spans" in base  # F1-1 gives it


def greatest(member):
    return float("inf") if member.failures else member.ratio


def lowered(pairs):
    """Those whose second entry has a lower ratio than the first."""
    before, after = (checked(side) for side in zip(*pairs, strict=True))
    both = [(pair, *found) for pair, *found in zip(pairs, before, after, strict=True) if all(found)]
    comparable = [(pair, one, other) for pair, one, other in both if not other.unchecked and one.ratio and other.ratio]
    assert len(comparable) > len(pairs) // 4
    return [(*pair, one.ratio, other.ratio) for pair, one, other in comparable if greatest(other) < one.ratio * 0.9999]


@pytest.mark.parametrize("kind", KINDS)
def test_more_of_a_load_that_acts_alone_never_lowers_a_ratio(kind):
    pairs = []
    for base in entries(kind, 0.8):
        if "loads" in base:
            alone = [base | {"loads": [load]} for load in base["loads"]]
            alone = [each | {"self_weight": False} if "spans" in base else each for each in alone]
        else:
            acting = base.keys() & FORCES
            alone = [{key: base[key] for key in base if key not in acting - {name}} for name in sorted(acting)]
        pairs += [(each, scaled(each, 1.3)) for each in alone]
    assert lowered(pairs) == []


def test_longer_lengths_never_lower_a_ratio():
    names = ("L", "Kx", "Ky", "Lcx", "Lcy", "Lcz", "Lb", "Lb_bottom", "connector_spacing", "stiffener_spacing")
    bases = [*entries("members", 0.8), *entries("columns", 0.8)]
    pairs = [(base, base | {name: base[name] * 1.4}) for base in bases for name in names if name in base]
    assert lowered(pairs) == []


def test_taking_a_beams_braces_away_never_lowers_a_ratio():
    names = ("braces_top", "braces_bottom", "Lb", "Lb_bottom", "twist_braces", "twist_restrained", "sag_rods")
    bases = [without(base, "Lcy") | {"Cb": 1} for base in entries("beams", 0.8)]
    pairs = [(base, without(base, name)) for base in bases for name in names if name in base]
    assert lowered(pairs) == []


@pytest.mark.parametrize("ratio", [0.19, 0.29, 0.39, 0.54])
def test_rows_that_are_spared_the_second_run_would_have_passed_it(monkeypatch, ratio):
    bases = entries("members", ratio)
    screened = checked(bases)
    monkeypatch.setattr(second_run, "is_plain", lambda m: m.has("none"))
    verdicts = [[each and (each.status, each.hinges_on) for each in run] for run in (screened, checked(bases))]
    assert [base for base, one, other in zip(bases, *verdicts, strict=True) if one != other] == []
