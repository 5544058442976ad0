"""What is printed is what ran: over seeded rows of every family, edition, method and system of units."""

import math
import re
from dataclasses import replace
from functools import cache
from importlib.resources import files

import numpy as np
import pytest
from pyaisc360.core.citations import known_equations

from shapecheck.calc import cite, explain
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.members import check_batch
from tests.codes.aisc360.helpers import EDITIONS, FAMILIES, at, random_batch, terms_of

ROWS = 120
BASES = (Basis(EDITIONS[0], "LRFD", "us"), Basis(EDITIONS[1], "ASD", "si"))

# The last equation of each section of 360-22, and those that carry a letter.
LAST_IN_2022 = (
    "C2-2 D2-2 D3-1 E3-4 E4-12 E5-4 E6-2 E7-7 F1-1 F2-8 F3-2 F4-17 F5-10 F6-4 F7-11 F8-4 F9-19 F10-8 F11-5 F13-7 "
    "G2-19 G3-1 G4-1 G5-2 G6-1 H1-3 H2-1 H3-9 H4-1 I2-14 I3-5 I4-1 I5-2 J4-6 J7-3 J8-2 J10-12 A-8-10"
)
LETTERED = "C2-2 E6-2 F2-8 F4-6 F4-9 F4-16 F10-5 G5-2 H1-1 H3-2 I3-5 I5-1 J10-5"


def equations_of(edition):
    if edition == "AISC 360-16":  # pyaisc360 indexes the printed text
        return {*known_equations(), "C-I5-1a", "C-I5-1b"}
    sections = (last.rpartition("-") for last in LAST_IN_2022.split())
    plain = {f"{section}-{number}" for section, _, last in sections for number in range(1, int(last) + 1)}
    plain |= {"C-I5-1a", "C-I5-1b", *(f"I2-9{letter}" for letter in "abcde")}
    return plain - set(LETTERED.split()) | {number + letter for number in LETTERED.split() for letter in "ab"}


@cache
def sample(family, basis):
    """A batch, and for each row that is not refused: its checks with their working, and its notes."""
    batch = random_batch(family, basis, ROWS)
    outcome = check_batch(batch)
    rows = {row: findings(outcome, row, basis) for row in range(ROWS)}
    return batch, {row: found for row, found in rows.items() if all(kind != "error" for kind, _ in found[1])}


def findings(outcome, row, basis):
    checks = [(check, explain(terms_of(check), row, basis.units)) for check in outcome.checks if at(check.applies, row)]
    notes = [note for note in outcome.notes if at(note.applies, row)]
    return checks, {(note.kind, note.text if isinstance(note.text, str) else note.text.wording(row)) for note in notes}


def steps_of(checks):
    return [step for _, working in checks for step in working.steps]


every_family = pytest.mark.parametrize("family", FAMILIES)
both_bases = pytest.mark.parametrize("basis", BASES, ids=lambda basis: basis.code)


@every_family
@both_bases
def test_every_substitution_gives_its_printed_result(family, basis):
    steps = {step for checks, _ in sample(family, basis)[1].values() for step in steps_of(checks)}
    assert len(steps) > 200
    for step in steps:
        if step.value is None:
            assert step.note
            continue
        line = step.to_dict()
        assert eval(line["substituted"], vars(math).copy()) == pytest.approx(step.value, rel=1e-3, abs=1e-12), line


@every_family
@both_bases
def test_a_symbol_means_one_thing_in_a_row(family, basis):
    for checks, _ in sample(family, basis)[1].values():
        values = {(step.symbol, step.value) for step in steps_of(checks) if step.symbol != "ratio"}
        givens = {(given.symbol, given.value) for _, working in checks for given in working.givens}
        assert all(math.isfinite(value) for _, value in givens), givens
        symbols = [symbol for symbol, _ in (*values, *givens)]
        assert [symbol for symbol in symbols if symbols.count(symbol) > 1] == []


@every_family
@both_bases
def test_each_check_ends_with_its_ratio_and_cites_an_equation(family, basis):
    for row, (checks, notes) in sample(family, basis)[1].items():
        assert len({check.name for check, _ in checks}) == len(checks)
        assert not any("give no result" in text for _, text in notes), notes
        for check, working in checks:
            assert (working.steps[-1].symbol, working.steps[-1].value) == ("ratio", at(check.ratio.value, row))
            assert 0 <= working.steps[-1].value < math.inf
            assert all(step.heading for step in working.steps)
            if row % 8 == 0:
                assert at(cite(check.ratio if check.available is None else check.available), row).equation


@every_family
@both_bases
def test_a_row_alone_is_the_same_as_in_a_batch(family, basis):
    batch, rows = sample(family, basis)
    for row in list(rows)[:12]:
        given = {name: values[row : row + 1] for name, values in batch.fields.items() if not np.isnan(values[row])}
        single = replace(batch, shape=batch.shape[row : row + 1], fields=given, unloaded=batch.unloaded[row : row + 1])
        (alone, notes), (together, notes_together) = findings(check_batch(single), 0, basis), rows[row]
        assert notes == notes_together
        assert [check.name for check, _ in alone] == [check.name for check, _ in together]
        # A step that several checks share is printed where the batch first needed it.
        in_order = (sorted(steps_of(checks), key=lambda step: step.symbol) for checks in (alone, together))
        for one, other in zip(*in_order, strict=True):
            assert (one.symbol, one.equation, one.note) == (other.symbol, other.equation, other.note)
            assert one.value is other.value is None or one.value == pytest.approx(other.value, rel=1e-9)


@both_bases
def test_every_equation_cited_exists_in_its_edition(basis):
    rows = [checks for family in FAMILIES for checks, _ in sample(family, basis)[1].values()]
    cited = {step.equation for checks in rows for step in steps_of(checks)} - {""}
    assert len(cited) > 120
    assert cited - equations_of(basis.code) == set()


def test_every_equation_in_the_source_exists_in_an_edition():
    sources = [
        path.read_text("utf-8") for path in files("shapecheck.codes.aisc360").iterdir() if path.name.endswith(".py")
    ]
    written = set(re.findall(r'"((?:[C-J]\d+|A-8)-\d+[ab]?)"', "".join(sources)))
    assert len(written) > 140
    assert written - equations_of(EDITIONS[0]) - equations_of(EDITIONS[1]) == set()
