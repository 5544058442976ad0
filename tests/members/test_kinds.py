"""A kind of member that the package does not have, added as docs/architecture.md says."""

from dataclasses import dataclass, replace

import pytest

import shapecheck
from shapecheck.job.rows import Rows
from shapecheck.members import framing, kinds
from shapecheck.members.kind import MemberKind
from shapecheck.results.kind import KindResult
from shapecheck.sheets.kind import KindSheet
from shapecheck.sheets.kinds import KIND_SHEETS
from shapecheck.sheets.typeset.blocks import Paragraph
from tests.sheets.helpers import package, texts, verified

IMPACT = 1.25
STRUT = {"id": "S1", "shape": "W8X31", "L": 12, "P": 100}
STRUCK = STRUT | {"id": "S2", "group": "struck"}


@dataclass(frozen=True, eq=False)
class ImpactResult(KindResult):
    JSON_KEY = "impact"

    factor: float

    def to_dict(self):
        return {"factor": self.factor}


class Struck(MemberKind):
    """Its axial force is raised for impact."""

    @staticmethod
    def includes(entry):
        return entry.group == "struck"

    def collect_rows(self):
        given = self.given
        self.rows = Rows(given.member, given.combo, given.fields | {"P": IMPACT * given.column("P")})

    def finish(self, index, member, *, worked):
        return replace(member, of_kind=ImpactResult(IMPACT))


class ImpactSheet(KindSheet):
    def inputs(self, member, system):
        yield Paragraph(f"Its force is raised {member.of_kind.factor} times for impact.")


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    with_the_new_kind = [Struck, *kinds.KINDS]
    for module in (kinds, framing):
        monkeypatch.setattr(module, "KINDS", with_the_new_kind)
    monkeypatch.setitem(KIND_SHEETS, ImpactResult, ImpactSheet())


def test_its_rows_are_checked_like_any_others():
    result = shapecheck.check({"members": [STRUT, STRUCK]})
    assert result["S2"].checks["compression"].required == pytest.approx(125)
    assert result["S2"].ratio == pytest.approx(IMPACT * result["S1"].ratio)
    assert result.to_dict()["members"][1]["impact"] == {"factor": IMPACT}


def test_it_is_sized():
    struck = shapecheck.size({"members": [STRUCK | {"shape": "W", "P": 400}]})["S2"]
    plain = shapecheck.size({"members": [STRUT | {"shape": "W", "P": 500}]})["S1"]
    assert (struck.shape, struck.ratio) == (plain.shape, pytest.approx(plain.ratio))


def test_it_has_its_sheet_and_its_package_verifies():
    content = package(STRUT, STRUCK).content
    assert " ".join(texts(content)).count("Its force is raised 1.25 times for impact.") == 1
    assert verified(content).agrees


def test_the_basis_does_not_say_that_its_forces_were_given():
    assert "checked for the forces given" in " ".join(texts(package(STRUT).content))
    assert "checked for the forces given" not in " ".join(texts(package(STRUCK).content))


def test_it_hands_down_nothing_unless_it_says_how():
    below = {"id": "C1", "shape": "W8X31", "L": 12, "loads": [{"from": "S2"}]}
    with pytest.raises(shapecheck.InputError, match="S2 hands down no reaction"):
        shapecheck.check({"members": [STRUCK, below]})
