"""The textbook formulas that a simple span's working prints are held to the solver's values."""

import pytest

from shapecheck.calc import MismatchError
from shapecheck.mechanics.beams import simple_span
from tests.members.beam.helpers import check

LOADS = {
    "of_uniform": [{"case": "D", "w": 0.3, "ex": 2}, {"case": "L", "w": 0.4, "ex": 2}],
    "of_central": [{"case": "D", "P": 3, "x": 7.5, "ex": 2}, {"case": "L", "P": 4, "x": 7.5, "ex": 2}],
}
SYMBOLS = {"moment": "M_rx", "shear": "V_ry", "EI_deflection": "K_L", "bimoment": "B", "GJ_twist": "K_theta"}


def is_of_a_simple_span(step):
    return step.heading is not None and step.heading.title == "Simple span"


def worked(load):
    return check(steps=True, shape="W10X49", spans=[15], loads=LOADS[load], twist_limit=2)


@pytest.mark.parametrize("load", LOADS)
def test_each_formula_is_printed(load):
    checks = worked(load).checks.values()
    printed = {step.symbol for each in checks for step in each.working.steps if is_of_a_simple_span(step)}
    assert printed >= set(SYMBOLS.values())


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("effect", SYMBOLS)
def test_a_wrong_formula_stops_the_run(monkeypatch, effect, load):
    right = getattr(simple_span, effect)

    def doubled(*lengths):
        formulas = right(*lengths)
        return formulas._replace(**{load: lambda size: 2 * getattr(formulas, load)(size)})

    monkeypatch.setattr(simple_span, effect, doubled)
    with pytest.raises(MismatchError):
        worked(load)
