"""Section I1: the concrete of composite members, and the limits on their materials."""

from __future__ import annotations

from shapecheck.calc import Term, given, provision, sqrt, step
from shapecheck.calc.steps import Leaf
from shapecheck.units import STRESS, UNIT_WEIGHT, counted_in

PCF = UNIT_WEIGHT.size("us")
NORMAL_WEIGHT = 145 * PCF
LIGHTWEIGHT = 110 * PCF  # that of the Manual's tables

# I1.3. Each allows for the rounding of its metric form: 21, 69, 41 and 525 MPa; 1,500 to 2,500 kg/m³.
LEAST_FC = 3.0
MOST_FC = 10.01
MOST_LIGHTWEIGHT_FC = 6.0
MOST_FY = 76.2
LEAST_WEIGHT = 90 * PCF
MOST_WEIGHT = 156.1 * PCF
HEAVIEST_LIGHTWEIGHT = 135 * PCF  # ACI 318 takes concrete up to this weight as lightweight

_ONE_KSI = given("f_1", 1.0, STRESS, "Unit of stress in the formula for Ec", role="constant")


def concrete_modulus(wc: Term, fc: Term) -> Term:
    role = wc.node.role if isinstance(wc.node, Leaf) else "input"
    in_pcf = given("w_c", wc.value / PCF, counted_in("pcf"), "Concrete weight", role=role)
    with provision("I2.1b", "Modulus of elasticity of concrete"):
        return step("E_c", in_pcf**1.5 * sqrt(fc * _ONE_KSI))
