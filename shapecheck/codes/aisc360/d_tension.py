"""Chapter D: members in tension."""

from __future__ import annotations

from shapecheck.calc import Mask, least, pick, provision, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.d3_effective_area import effective_net_area
from shapecheck.codes.aisc360.filled.scope import composite_rows
from shapecheck.codes.aisc360.filled.tube import filled_tube
from shapecheck.codes.aisc360.member import Factors, Member, Usage, magnitude
from shapecheck.units import RATIO

YIELDING = Factors("D2", "t", 0.90, 1.67, "tensile yielding")
RUPTURE = Factors("D2", "tu", 0.75, 2.00, "tensile rupture")


def check_tension(m: Member, rows: Mask) -> tuple[Usage, Usage]:
    """The usage of the lesser strength, and that of rupture alone."""
    Pr = magnitude(m.force("P"))
    with provision("D2", "Tensile yielding"):
        Pn = step("P_n,yield", m.Fy * m.s.Ag, "D2-1", "in the gross section")
    if composite_rows(m).any():
        with provision("I2.2c", "Tensile yielding"):
            Pn = pick(
                composite_rows(m), step("P_n,yield", m.Fy * filled_tube(m).As, "I2-14", "the fill takes no tension"), Pn
            )
    yielding = m.check("tension_yield", "Axial tension, yielding", rows, Pr, m.available("P_c,yield", Pn, YIELDING))

    Ae = effective_net_area(m, rows)
    with provision("D2", "Tensile rupture"):
        Pn = step("P_n,rupture", m.Fu * Ae, "D2-2", "in the net section")
    rupture = m.check("tension_rupture", "Axial tension, rupture", rows, Pr, m.available("P_c,rupture", Pn, RUPTURE))

    _advise_on_slenderness(m, yielding.rows)
    with provision("D2", "Available strength, tension"):
        Pc = step("P_ct", least(yielding.available, rupture.available), note="the lesser governs")
    return Usage(yielding.rows, Pr, Pc), rupture


def _advise_on_slenderness(m: Member, rows: Mask) -> None:
    """Section D1."""
    if m.family == families.ROD:
        return
    slenderness = m.input("L") / (m.s.rz if m.family == families.ANGLE else least(m.s.rx, m.s.ry))

    def advice(row: int) -> str:
        return f"L/r = {m.quantity(slenderness, row, RATIO)} is over the 300 that D1 suggests for tension."

    m.warn(rows & (slenderness.value > 300), ByRow("slender in tension", advice))
