"""Formulas that both compute and print. Knows no steel.

    ry, Fy = given("r_y", [1.65, 3.71], LENGTH), given("F_y", 50, STRESS)
    Lp = step("L_p", 1.76 * ry * sqrt(E / Fy), "F2-5")
    Lp.value                       # every row at once
    explain([Lp], row=1).steps     # the working of one row

A term holds its values for all rows and the formula that made them. Nothing is formatted until `explain` is called,
and it reads the same terms, so what is printed is what ran.
"""

from shapecheck.calc.expression import Comparison, Expression, Number, Operation, Symbol
from shapecheck.calc.steps import (
    DOES_NOT_APPLY,
    Branch,
    Citation,
    ProvisionHeading,
    cases,
    cite,
    given,
    otherwise,
    pick,
    provision,
    step,
    when,
)
from shapecheck.calc.terms import (
    Condition,
    Mask,
    Operand,
    Term,
    Values,
    acos,
    asin,
    atan,
    cos,
    cosh,
    exp,
    greatest,
    least,
    log,
    pi,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)
from shapecheck.calc.working import Derivation, Given, MismatchError, Step, Working, explain

__all__ = [
    "DOES_NOT_APPLY",
    "Branch",
    "Citation",
    "Comparison",
    "Condition",
    "Derivation",
    "Expression",
    "Given",
    "Mask",
    "MismatchError",
    "Number",
    "Operand",
    "Operation",
    "ProvisionHeading",
    "Step",
    "Symbol",
    "Term",
    "Values",
    "Working",
    "acos",
    "asin",
    "atan",
    "cases",
    "cite",
    "cos",
    "cosh",
    "exp",
    "explain",
    "given",
    "greatest",
    "least",
    "log",
    "otherwise",
    "pi",
    "pick",
    "provision",
    "sin",
    "sinh",
    "sqrt",
    "step",
    "tan",
    "tanh",
    "when",
]
