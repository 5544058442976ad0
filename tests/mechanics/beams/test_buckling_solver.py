"""The solver alone, against the closed forms of Timoshenko and Gere and of Section E4."""

from math import pi, sqrt

import numpy as np
import pytest
from scipy.linalg import eigh

from shapecheck.mechanics.beams.bending import bend
from shapecheck.mechanics.beams.buckling.model import Actions, BucklingModel, Hold, ThinWalledSection
from shapecheck.mechanics.beams.buckling.solver import buckle
from shapecheck.mechanics.beams.loading import Load, Support
from shapecheck.mechanics.beams.piecewise import Piecewise

E, G, L = 29_000, 11_200, 240.0
I_SHAPE = ThinWalledSection(E, G, A=10.3, Ix=510, Iy=15.3, J=0.506, Cw=1140)
NARROW = ThinWalledSection(E, G, A=6, Ix=72, Iy=0.125, J=0.5, Cw=0)
MOVEMENTS = ("sideways", "twist", "vertical")
FORKS = [Hold(movement, x) for movement in MOVEMENTS for x in (0.0, L)]
UNIFORM = Piecewise(np.array([0, L]), np.ones((1, 1, 1)))
THRUST = Actions(1, P=np.ones(1))


def solved(section, actions, holds=FORKS, weights=((1.0,),), **options):
    return buckle(BucklingModel(section, [0.0, L], holds, [L / 2], actions), np.array(weights), **options)


def factor(*given, **options):
    return solved(*given, **options).factors.item()


def near(value):
    return pytest.approx(value, rel=0.005)


def euler(inertia, length=L):
    return pi**2 * E * inertia / length**2


def critical_moment(s, length=L, beta=0.0):
    return euler(s.Iy, length) * (beta / 2 + sqrt(beta**2 / 4 + s.Cw / s.Iy + G * s.J / euler(s.Iy, length)))


def twisting_load(s):
    return (euler(s.Cw) + G * s.J) / s.ro_squared


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("beta", [0, 12])
def test_uniform_moment_with_equal_and_unequal_flanges(beta, sign):
    section = I_SHAPE._replace(beta_x=beta)
    assert factor(section, Actions(1, UNIFORM), weights=[[sign]]) == near(critical_moment(section, beta=sign * beta))


def test_clamped_ends_halve_the_length():
    clamped = [hold._replace(is_clamped=True) for hold in FORKS]
    assert factor(I_SHAPE, Actions(1, UNIFORM), clamped) == near(critical_moment(I_SHAPE, L / 2))


@pytest.mark.parametrize("braces", [1, 2, 7, 30])
@pytest.mark.parametrize("kind", ["top flange", "twist"])
def test_braces_cut_the_length(kind, braces):
    positions = np.linspace(0, L, braces + 2)[1:-1].tolist()
    holds = [Hold("sideways", x, height) for x in positions for height in (8.65, -8.65)]
    if kind == "twist":
        holds = [Hold("twist", x) for x in positions]
    assert factor(I_SHAPE, Actions(1, UNIFORM), [*FORKS, *holds]) == near(critical_moment(I_SHAPE, L / (braces + 1)))


def test_a_braced_tension_flange_and_a_braced_compression_flange():
    deck = [*FORKS, Hold("sideways", None, 8.65)]
    hogging = (G * I_SHAPE.J + euler(I_SHAPE.Cw + I_SHAPE.Iy * 8.65**2)) / (2 * 8.65)
    assert factor(I_SHAPE, Actions(1, UNIFORM), deck, weights=[[-1]]) == near(hogging)
    assert factor(I_SHAPE, Actions(1, UNIFORM), deck) == np.inf


SPAN = [Support(0.0, "pin"), Support(L, "pin")]
CANTILEVER = [Support(0.0, "fixed")]
ROOT = [Hold("sideways", 0.0, is_clamped=True), Hold("twist", 0.0)]


@pytest.mark.parametrize(
    ("supports", "holds", "load", "coefficient"),
    [
        (SPAN, FORKS, Load("D", "point", 1, L / 2, L / 2), 16.94),
        (SPAN, FORKS, Load("D", "line", 1 / L, 0, L, 1 / L), 28.3),
        (CANTILEVER, ROOT, Load("D", "point", 1, L, L), 4.013),
        (CANTILEVER, ROOT, Load("D", "line", 1 / L, 0, L, 1 / L), 12.85),
    ],
)
def test_narrow_beams(supports, holds, load, coefficient):
    moment = bend(np.array([0, L / 2, L]), supports, [(0, load, 1.0)], 1).moment
    assert factor(NARROW, Actions(1, moment), holds) == near(coefficient * sqrt(E * NARROW.Iy * G * NARROW.J) / L**2)


def test_a_high_load_on_a_narrow_beam_though_its_twist_has_a_kink():
    load = Load("D", "point", 1, L / 2, L / 2)
    moment = bend(np.array([0, L / 2, L]), SPAN, [(0, load, 1.0)], 1).moment
    at_the_center = 16.94 * sqrt(E * NARROW.Iy * G * NARROW.J) / L**2
    lowered = at_the_center * (1 - 1.74 * 6 / L * sqrt(E * NARROW.Iy / (G * NARROW.J)))
    assert factor(NARROW, Actions(1, moment, tipping=[(0, load, 6.0)])) == near(lowered)


def test_E3_4_and_E4_2():
    assert factor(I_SHAPE, THRUST) == near(euler(I_SHAPE.Iy))
    assert factor(I_SHAPE, THRUST, [*FORKS, Hold("sideways", None)]) == near(twisting_load(I_SHAPE))


@pytest.mark.parametrize(
    ("section", "inertia"),
    [
        (ThinWalledSection(E, G, A=5.84, Ix=14.4, Iy=22, J=0.452, Cw=0.62, yc=-0.83), 22),
        (ThinWalledSection(E, G, A=6, Ix=30, Iy=40, J=0.1, Cw=100, xc=3.0), 30),
    ],
    ids=["tee", "channel"],
)
def test_E4_3(section, inertia):
    Pe, Pz = euler(inertia), twisting_load(section)
    H = 1 - (section.xc**2 + section.yc**2) / section.ro_squared
    assert factor(section, THRUST) == near((Pe + Pz) / (2 * H) * (1 - sqrt(1 - 4 * Pe * Pz * H / (Pe + Pz) ** 2)))


def test_E4_4_about_axes_that_are_not_principal():
    angle = ThinWalledSection(E, G, A=3.61, Ix=13.4, Iy=4.86, J=0.01, Cw=0.369, Ixy=-4.77, xc=0.75, yc=1.74)
    inertias, axes = eigh([[angle.Iy, angle.Ixy], [angle.Ixy, angle.Ix]])
    xo, yo = axes.T @ [angle.xc, angle.yc]
    Py, Px = euler(inertias)
    P = np.polynomial.Polynomial([0, 1])
    cubic = (P - Px) * (P - Py) * (P - twisting_load(angle))
    cubic -= P**2 * ((P - Py) * xo**2 + (P - Px) * yo**2) / angle.ro_squared
    assert factor(angle, THRUST) == near(cubic.roots().real.min())


def test_E4_10():
    ho = 17.3
    section = I_SHAPE._replace(Cw=I_SHAPE.Iy * ho**2 / 4)
    ro_squared = section.ro_squared + (ho / 2) ** 2
    expected = (euler(section.Iy) * (ho**2 / 4 + (ho / 2) ** 2) + G * section.J) / ro_squared
    assert factor(section, THRUST, [*FORKS, Hold("sideways", None, ho / 2)]) == near(expected)


def test_a_beam_column():
    both = Actions(1, UNIFORM, P=np.array([0.05]))
    M = factor(I_SHAPE, both)
    P = 0.05 * M
    assert M**2 == near(I_SHAPE.ro_squared * (euler(I_SHAPE.Iy) - P) * (twisting_load(I_SHAPE) - P))


def test_a_moment_about_y_is_one_about_x_turned_a_quarter():
    upright = I_SHAPE._replace(beta_x=5)
    flat = I_SHAPE._replace(Ix=I_SHAPE.Iy, Iy=I_SHAPE.Ix, beta_y=5)
    assert factor(flat, Actions(1, My=UNIFORM)) == near(critical_moment(upright, beta=5))


def test_states_that_are_only_found_stable_would_not_have_governed():
    chance = np.random.default_rng(3)
    diagrams = Piecewise(np.array([0, L]), chance.normal(size=(5, 1, 3)) * 300)
    weights = chance.normal(size=(120, 5))
    each = solved(I_SHAPE, Actions(5, diagrams), weights=weights, groups=np.arange(120)).factors
    least = solved(I_SHAPE, Actions(5, diagrams), weights=weights)
    assert least.states.item() == each.argmin()
    assert least.factors.item() == pytest.approx(each.min(), rel=0.002)


def test_the_shape_is_a_half_sine_whose_compressed_flange_moves_most():
    shape = solved(I_SHAPE, Actions(1, UNIFORM)).shape(0)
    peak = np.abs(shape.twist).argmax()
    assert shape.twist / shape.twist[peak] == pytest.approx(np.sin(pi * shape.x / L), abs=0.002)
    assert shape.u[peak] / shape.twist[peak] == near(critical_moment(I_SHAPE) / euler(I_SHAPE.Iy))


def test_braces_that_all_but_coincide_act_as_one():
    def braced(*positions):
        return factor(I_SHAPE, Actions(1, UNIFORM), [*FORKS, *(Hold("twist", x) for x in positions)])

    assert braced(120, 120.001) == near(critical_moment(I_SHAPE, L / 2))
