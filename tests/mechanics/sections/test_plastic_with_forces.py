"""Partly plastic bending under an axial force, against closed forms and fibers, and the forces that it leaves out."""

import math

import numpy as np
import pytest

import shapecheck
from shapecheck.engine.sections.working import with_working
from shapecheck.errors import InputError
from shapecheck.sheets.section.figures import figures
from tests.mechanics.sections.helpers import block, disc, pdf_text, refusal, said, solve, wall

BAR = {"template": "rectangle", "dimensions": {"d": 6, "b": 4.5}, "Fy": 36}
SQUASH = 36 * 4.5 * 6
MY = 36 * 4.5 * 6**2 / 6
MP = 36 * 4.5 * 6**2 / 4
YIELD_CURVATURE = 36 / 29000 / 3
TEE = {
    "solids": [block(-5, 8, 5, 10), block(-1, 0, 1, 8, material="stem")],
    "materials": {"flange": {"E": 20000, "Fy": 30}, "stem": {"E": 29000, "Fy": 70}},
}


def state(section, N, **asked):
    return solve(**section, forces={"N": N}, elastoplastic=asked)["elastoplastic"]


@pytest.mark.parametrize("N", [400, -400])
@pytest.mark.parametrize("Mx", [1400, -1400, 1212])
def test_moment_above_the_reduced_plastic_moment_is_refused(N, Mx):
    assert MP * (1 - (N / SQUASH) ** 2) == pytest.approx(1211.1, abs=0.05)
    message = refusal(**BAR, forces={"N": N}, elastoplastic={"Mx": Mx})
    assert "elastoplastic.Mx" in message
    assert f"under N = {N} kip, M_P = 1,211.1 kip-in" in message


@pytest.mark.parametrize("asked", [{"Mx": 0}, {"core_depth": 1}])
def test_squash_load_is_refused(asked):
    message = refusal(**BAR, forces={"N": -SQUASH}, elastoplastic=asked)
    assert "forces.N" in message
    assert "squash load of 972 kip" in message


def test_section_in_a_job_is_refused_in_the_units_of_the_job():
    bar = {"solids": [{"rectangle": [50, 100]}], "Fy": 200, "forces": {"N": "500 kN"}, "elastoplastic": {"Mx": 2e7}}
    with pytest.raises(InputError, match=r"18,750,000 N·mm \(18.75 kN·m\)"):  # 25 kN·m times 1 - 0.5²
        shapecheck.check({"units": "si", "sections": {"bar": bar}})


@pytest.mark.parametrize("N", [400, -400])
@pytest.mark.parametrize("sense", [1, -1])
def test_rectangle_yielded_at_both_faces(N, sense):
    core = 2
    share = N / SQUASH
    moment = MP * (1 - share**2) - 36 * 4.5 * core**2 / 12
    found = state(BAR, N, Mx=sense * moment)
    assert found["N"] == N
    assert found["core_depth"] == pytest.approx(core)
    assert found["neutral_axis_y"] == pytest.approx(-sense * share * 3)
    assert found["curvature"] == pytest.approx(sense * YIELD_CURVATURE * 6 / core)
    assert found["MY"] == pytest.approx(MY * (1 - abs(share)))
    assert found["MP"] == pytest.approx(MP * (1 - share**2))
    assert state(BAR, N, core_depth=core)["Mx"] == pytest.approx(moment)


def test_rectangle_follows_the_three_ranges_of_its_curve():
    share = 400 / SQUASH
    for point in state(BAR, -400, Mx=1000)["curve"]:
        ratio = point["curvature"] / YIELD_CURVATURE
        if ratio <= 1 - share:
            expected = ratio
        elif ratio <= 1 / (1 - share):
            expected = 3 * (1 - share) - 2 * (1 - share) ** 1.5 / math.sqrt(ratio)
        else:
            expected = 1.5 * (1 - share**2) - 0.5 / ratio**2
        assert point["Mx"] == pytest.approx(MY * expected)


def test_axial_force_alone_has_no_neutral_axis():
    found = state(BAR, 400, Mx=0)
    assert found["neutral_axis_y"] is None
    assert found["core_depth"] == pytest.approx(6)
    assert found["strain"] == pytest.approx(400 / 27 / 29000)


def test_disc_fully_plastic():
    angle = 0.4  # the neutral axis is sin(angle) from the center
    N = 2 * angle + math.sin(2 * angle)
    found = state({"solids": [disc(0, 0, 2)], "Fy": 1}, N, core_depth=0)
    assert found["Mx"] == pytest.approx(4 / 3 * math.cos(angle) ** 3)


@pytest.mark.parametrize(("N", "moment"), [(5, 145 - 5**2 / 4), (22, 5 * (34 - 22))])
def test_walls_with_the_neutral_axis_in_the_web_or_a_flange(N, moment):
    walls = [wall((-3, 5), (3, 5), t=0.2), wall((-3, -5), (3, -5), t=0.2), wall((0, -5), (0, 5), t=0.1)]
    assert state({"walls": walls, "Fy": 10}, -N, core_depth=0)["Mx"] == pytest.approx(moment)


class TeeFibers:
    """TEE in level strips, with moments about its elastic center."""

    y = (np.arange(100_000) + 0.5) / 10_000
    dA = np.where(y > 8, 10e-4, 2e-4)
    E = np.where(y > 8, 20000, 29000)
    Fy = np.where(y > 8, 30, 70)
    lever = y - (E * dA) @ y / (E @ dA)

    def stress(self, strain, curvature):
        return np.clip(self.E * (strain + curvature * self.lever), -self.Fy, self.Fy)

    def plastic_moment(self, N, sense):
        """The strips are put in tension one by one, from the stretched face, until they balance N."""
        force = (self.Fy * self.dA)[::-sense]
        lever = self.lever[::-sense]
        axial = 2 * force.cumsum() - force.sum()
        moment = 2 * (force * lever).cumsum() - force @ lever
        return np.interp(N, axial, moment)


# The flange yields under an axial force of 1,296 alone, and the squash load is 1,720.
@pytest.mark.parametrize("N", [-1500, -600, 200, 1000, 1500])
@pytest.mark.parametrize("share", [0.01, 0.2, 0.5, 0.85, 0.995])
def test_tee_of_two_materials_against_fibers(N, share):
    fibers = TeeFibers()
    least = fibers.plastic_moment(N, -1)
    most = fibers.plastic_moment(N, 1)
    Mx = least + share * (most - least)
    result = shapecheck.section(TEE | {"forces": {"N": N}, "elastoplastic": {"Mx": Mx}})
    found = result.to_dict()["elastoplastic"]
    stress = fibers.stress(found["strain"], found["curvature"])
    assert stress @ fibers.dA == pytest.approx(N, abs=1e-3)
    assert (stress * fibers.lever) @ fibers.dA == pytest.approx(Mx, abs=1e-3)
    assert found["sense"] * found["MP"] == pytest.approx(most if found["sense"] > 0 else least, abs=1e-3)
    core = (fibers.y > found["core_bottom"]) & (fibers.y < found["core_top"])
    assert (np.abs(stress[core]) < fibers.Fy[core]).all()
    assert {"stress_block", "curve"} <= {figure.name for figure in figures(with_working(result))}


@pytest.mark.parametrize("sense", [1, -1])
def test_tee_is_refused_beyond_the_plastic_moment_of_either_sense(sense):
    Mx = TeeFibers().plastic_moment(600, sense) + sense * 0.1
    assert "Give a moment from" in refusal(**TEE, forces={"N": 600}, elastoplastic={"Mx": Mx})


def test_core_depth_says_when_the_other_sense_differs():
    assert said(solve(**TEE, forces={"N": 600}, elastoplastic={"core_depth": 3}), "bent the other way")
    assert not said(solve(**BAR, forces={"N": 400}, elastoplastic={"core_depth": 3}), "bent the other way")


@pytest.mark.parametrize("name", ["Mx", "My", "Vx", "Vy", "T", "B"])
def test_other_forces_are_said_to_be_left_out(name):
    result = solve(**BAR, forces={"N": 100, name: 12}, elastoplastic={"Mx": 1100})
    assert result["elastoplastic"]["left_out"] == [name]
    assert said(result, f"these do not enter it: {name} = ")


def test_the_same_moment_given_twice_is_not_left_out():
    assert solve(**BAR, forces={"N": 100, "Mx": 1100}, elastoplastic={"Mx": 1100})["elastoplastic"]["left_out"] == []


def test_sheet_of_a_catalog_shape_shows_the_axial_force_and_what_is_left_out(tmp_path):
    column = {"shape": "W8X31", "Fy": 50, "forces": {"N": -200, "Vy": 5}, "elastoplastic": {"Mx": 900}}
    text = pdf_text(shapecheck.write_pdf(shapecheck.section(column), tmp_path / "sheet.pdf"))
    assert "Plastic moment under N" in text
    assert "Forces left out" in text
