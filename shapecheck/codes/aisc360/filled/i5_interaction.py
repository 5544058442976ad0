"""Section I5: what a filled tube may use in place of H1.1, for compression with flexure."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, greatest, least, otherwise, provision, step, when
from shapecheck.codes.aisc360.filled.tube import FilledTube


@provision("I5", "Plastic interaction diagram")
def of_a_compact_tube(tube: FilledTube, Pno: Term, PA: Term, Pr: Term, moments: Term) -> Term:
    """Commentary Figure C-I5.3. `PA` is the available composite strength, and `moments` the sum of Mr/Mc."""
    plastic = step("P_C,o", tube.C2 * tube.fc * tube.Ac, note="point C of Commentary Figure C-I5.3")
    PC = step("P_C", plastic * (PA / Pno), note="reduced as point A is, for length and for safety")
    return cases(
        "ratio_I5",
        when(Pr < PC, moments, "C-I5-1a"),
        otherwise((Pr - PC) / (PA - PC) + moments, "C-I5-1b"),
    )


@provision("I5", "Interaction of a noncompact or slender tube")
def of_a_thin_tube(tube: FilledTube, Pc: Term, Pr: Term, moments: Term, *, may_gain: Mask) -> Term:
    """`may_gain` are the rows in which compression may add to the flexural strength, with a cm over 1."""
    csr = step("c_sr", tube.As * tube.Fy / (tube.Ac * tube.fc), "I5-2")
    if tube.is_round:
        balance = 0.27 / csr**0.4
        mostly_steel = 1.10 / csr**0.08
        mostly_concrete = 0.95 / csr**0.32
    else:
        balance = 0.17 / csr**0.4
        mostly_steel = 1.06 / csr**0.11
        mostly_concrete = 0.90 / csr**0.36
    cp = step("c_p", balance, note="Table I5.1")
    cm = cases(
        "c_m",
        when(~may_gain, 1, note="no gain from compression: the member is long, sways, or bends about both axes"),
        when(csr >= 0.5, greatest(mostly_steel, 1), note="Table I5.1"),
        otherwise(least(mostly_concrete, 1.67), note="Table I5.1"),
    )
    axial = Pr / Pc
    return cases(
        "ratio_I5",
        when(axial >= cp, axial + (1 - cp) / cm * moments, "I5-1a"),
        when(cp < 1, greatest((1 - cm) / cp * axial + moments, 0), "I5-1b"),
    )
