"""The working that a checker can follow with a calculator. Tests hold it equal to the general solvers."""

from __future__ import annotations

from shapecheck.calc import Term, Working, atan, explain, given, pi, provision, sqrt, step
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.plastic import Profile
from shapecheck.mechanics.sections.records import Properties
from shapecheck.mechanics.sections.rolled import CHANNELS, I_SHAPES
from shapecheck.mechanics.sections.tally import Tally, plastic_halves
from shapecheck.results.section.analysis import ShapeComparison
from shapecheck.units import AREA, INERTIA, LENGTH, MODULUS, RATIO, STRESS, System


def plate_working(result: ShapeComparison) -> Working:
    """For an I or a channel of the catalog; empty for other shapes."""
    shape = result.shape
    if shape.type not in (*I_SHAPES, *CHANNELS):
        return Working()
    names = {"d": "d", "bf": "b_f", "tf": "t_f", "tw": "t_w"}
    d, bf, tf, tw = (given(symbol, shape[name], LENGTH, role="property") for name, symbol in names.items())
    with provision("", "Centerline model"):
        h = step("h", d - tf, note="between the flange centerlines")
        if shape.type in CHANNELS:
            b = step("b", bf - tw / 2, note="from the web centerline to the toe")
            Ix = step("I_x", tw * h**3 / 12 + b * tf * h**2 / 2)
            e = step("e", b**2 * h**2 * tf / (4 * Ix), note="shear center, from the web centerline, away from the toes")
            shown = [step("e_o", e - tw / 2, note="from the back of the web")]
            shown.append(step("C_w", tf * b**3 * h**2 * (3 * b * tf + 2 * h * tw) / (12 * (6 * b * tf + h * tw))))
        else:
            b = bf
            shown = [step("I_x", tw * h**3 / 12 + b * tf * h**2 / 2), step("C_w", tf * b**3 * h**2 / 24)]
        shown.append(step("J", (2 * b * tf**3 + h * tw**3) / 3))
    Fy = None if result.Fy is None else given("F_y", result.Fy, STRESS)
    with provision("", "Solid model"):
        hw = step("h_w", d - 2 * tf, note="between the flanges")
        Sx = step("S_x", 2 * step("I_x", (bf * d**3 - (bf - tw) * hw**3) / 12) / d)
        shown += _moments(Sx, step("Z_x", bf * tf * (d - tf) + tw * hw**2 / 4), Fy)
    if "Sx" in shape and "Zx" in shape:
        with provision("", "Tabulated"):
            Sx, Zx = (given(f"{name[0]}_x", shape[name], MODULUS, role="property") for name in ("Sx", "Zx"))
            shown += _moments(Sx, Zx, Fy)
    return explain(shown, system=result.units)


def _moments(S: Term, Z: Term, Fy: Term | None, axis: str = "x") -> list[Term]:
    moments = [] if Fy is None else [step(f"M_Y,{axis}", Fy * S), step(f"M_P,{axis}", Fy * Z)]
    return [*moments, step(f"f_{axis}", Z / S, note="shape factor")]


def tally_working(body: Body, parts: Tally, system: System) -> Working:
    """From the sums of the table of parts to the principal axes."""
    A = given("ΣA", parts.total("A"), AREA)
    Ax, Ay = (given(f"ΣA {axis}", parts.total(f"A{axis}"), MODULUS) for axis in "xy")
    shown = [step("x_C", Ax / A, note="centroid"), step("y_C", Ay / A)]

    def inertia(axes: str, transfer: str) -> Term:
        own = parts.total(f"I{axes}")
        moved = parts.total(f"I{axes}_transfer")
        return step(f"I_{axes}", given(f"ΣI_{axes}0", own, INERTIA) + given(f"ΣA {transfer}", moved, INERTIA))

    Ix = inertia("x", "Δy²")
    Iy = inertia("y", "Δx²")
    shown += [Ix, Iy]
    if body.inertia.Ixy:
        Ixy = inertia("xy", "Δx Δy")
        R = step("R", sqrt(((Ix - Iy) / 2) ** 2 + Ixy**2), note="radius of Mohr's circle")
        I1 = step("I_1", (Ix + Iy) / 2 + R)
        shown += [I1] if body.inertia.flat else [step("I_2", (Ix + Iy) / 2 - R)]
        shown.append(step("theta", 180 / pi * atan((Ix - I1) / Ixy), note="degrees from x to the major axis"))
    return explain(shown, system=system)


def bending_working(body: Body, found: Properties, system: System) -> Working:
    shown = []
    uniform = len({(material.E, material.Fy) for material in (body.reference, *body.materials)}) == 1
    Fy = given("F_y", body.reference.Fy, STRESS) if body.reference.Fy and body.Fy is not None else None
    for axis, up, inertia, modulus in (("x", 1j, found.Ix, found.Sx), ("y", 1 + 0j, found.Iy, found.Sy)):
        if not inertia or not modulus or found.plastic_center is None:
            continue
        half, high, low = plastic_halves(body, up, found.plastic_center)
        with provision("", f"About {axis}"):
            c = given("c", inertia / modulus, LENGTH)
            S = step(f"S_{axis}", given(f"I_{axis}", inertia, INERTIA) / c, note="to the farthest fiber")
            levers = given("a_1", high, LENGTH) + given("a_2", low, LENGTH)
            Z = step(f"Z_{axis}", given("A_half", half, AREA) * levers)
            if uniform:
                shown += _moments(S, Z, Fy, axis)
            elif Fy is None:
                shown += [S, Z]
            else:
                MY = _first_to_yield(body, up, inertia, axis)
                MP = step(f"M_P,{axis}", Fy * Z)
                shown += [S, step(f"f_{axis}", MP / MY, note="shape factor")]
    return explain(shown, system=system)


def _first_to_yield(body: Body, up: complex, inertia: float, axis: str) -> Term:
    """The yield moment of several materials, from the part that reaches its own Fy first."""
    assert body.Fy is not None
    profile = Profile.of(body, up)
    first = int((profile.reach * (body.n / body.Fy)[profile.parent]).argmax())
    edge = profile.parent[first]
    c = given("c_i", float(profile.reach[first]), LENGTH)
    lever = c if body.n[edge] == 1 else given("n_i", float(body.n[edge]), RATIO) * c
    MY = given("F_yi", float(body.Fy[edge]), STRESS) * given(f"I_{axis}", inertia, INERTIA) / lever
    return step(f"M_Y,{axis}", MY, note=f"part i yields first: {body.names[body.part[edge]]}")


def torsion_working(walls: ThinWall, system: System) -> Working:
    J = step("J_walls", given("ΣL t³", 3 * walls.J_walls, INERTIA) / 3)
    if walls.network.cells:
        J = step("J", given("J_cells", walls.J_cells, INERTIA) + J, note="the cells' part is from compatibility")
    return explain([J], system=system)
