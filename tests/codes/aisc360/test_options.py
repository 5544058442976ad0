"""The limit states that a member asks for, against hand calculation and AISC's Design Examples."""

import math

import numpy as np
import pytest

from tests.codes.aisc360.helpers import available, girder, member, mentions, printed

E = 29_000
BOLTS = {"hole_diameter": "13/16 in", "bolts_per_line": 4, "connection_length": 9}
SLOT = {"connected_part": "slotted_gusset", "connection_length": 16, "gusset_thickness": 0.5}


@pytest.mark.parametrize(
    ("shape", "connection", "An", "U"),
    [
        ("W8X21", BOLTS | {"connected_part": "flanges", "hole_count": 4}, 4.76, 0.908),  # Example D.1
        ("L4X4X1/2", BOLTS | {"hole_count": 1}, 3.31, 0.869),  # D.2
        ("HSS6X4X3/8", SLOT, 5.79, 0.919),  # D.4
        ("HSS6.000X0.500", SLOT, 7.57, 0.991),  # D.5
        (
            "2L4X4X1/2X3/8",  # D.6
            BOLTS | {"connected_part": "web", "hole_count": 2, "bolts_per_line": 8, "connection_length": 21},
            6.63,
            0.944,
        ),
        (
            "WT6X20",  # D.3
            {"connected_part": "flanges", "fasteners": "longitudinal_welds", "connection_length": 16},
            5.84,
            0.860,
        ),
    ],
)
def test_described_connections_of_the_design_examples(shape, connection, An, U):
    result = member(shape, P=-1, **connection)
    assert (printed(result, "A_n"), printed(result, "U")) == pytest.approx((An, U), rel=2e-3)
    assert not mentions(result.warnings, "rupture")


@pytest.mark.parametrize(
    ("shape", "connection", "U"),
    [
        ("W8X31", {"connected_part": "flanges", "bolts_per_line": 3}, 0.90),
        ("W18X50", {"connected_part": "flanges", "bolts_per_line": 3}, 0.85),
        ("WT9X25", {"connected_part": "flanges", "bolts_per_line": 3}, 0.85),
        ("W18X50", {"connected_part": "web", "bolts_per_line": 4}, 0.70),
        ("W18X50", {"connected_part": "all"}, 1),
        ("L4X4X1/2", {"bolts_per_line": 4}, 0.80),
        ("L4X4X1/2", {"bolts_per_line": 3}, 0.60),
        ("L4X4X1/2", {"bolts_per_line": 2, "connection_length": 2}, 2 / 3.75),
        ("L6X4X1/2", {"connected_leg": "long", "connection_length": 12}, 1 - 0.981 / 12),
        ("L6X4X1/2", {"connection_length": 12}, 1 - 1.98 / 12),
        ("C12X20.7", {"connected_part": "web", "connection_length": 6}, 1 - 0.698 / 6),
        ("C12X20.7", {"connected_part": "web", "connection_length": 6, "xbar": 1.5}, 0.75),
        ("HSS6X4X3/8", {"connected_part": "side_gussets", "connection_length": 6}, (4 * 108 / 124 + 6 * 0.75) / 10),
        ("HSS6X4X3/8", SLOT | {"code": "AISC 360-16"}, 1 - 1.6 / 16),
        ("HSS6X4X3/8", SLOT | {"code": "AISC 360-16", "connected_part": "side_gussets"}, 1 - 0.4 / 16),
        ("HSS6.000X0.500", SLOT | {"code": "AISC 360-16"}, 1),
        ("HSS6.000X0.500", SLOT | {"code": "AISC 360-16", "connection_length": 6}, 1 - 1 / math.pi),
        ({"bar": {"d": 6, "t": 0.5}}, {"fasteners": "longitudinal_welds", "connection_length": 6}, 0.75 * 23 / 24),
    ],
)
def test_the_cases_of_table_d3_1(shape, connection, U):
    assert available(shape, "tension_rupture", P=-1, An=1, **connection) == pytest.approx(0.75 * 65 * U)


def test_transverse_welds_take_the_connected_area():
    ours = available("W8X31", "tension_rupture", P=-1, connected_part="flanges", fasteners="transverse_welds")
    assert ours == pytest.approx(0.75 * 65 * 2 * 8 * 0.435)


def test_b1_by_hand():
    result = member("W10X33", L=14, P=30, Mx=90, My=12, B1=True, stability_method="effective_length")
    B1x, B1y = (1 / (1 - 30 / (math.pi**2 * E * I / 168**2)) for I in (171, 36.6))
    assert (result.checks["flexure_x"].required, result.checks["flexure_y"].required) == pytest.approx(
        (1080 * B1x, 144 * B1y)
    )
    assert not mentions(result.assumptions, "include second-order")


def test_b1_with_reduced_stiffness_in_asd():
    result = member("W14X90", method="ASD", L=20, P=500, My=5, B1=True, M1_M2y=-0.5)
    share = 1.6 * 500 / (50 * 26.5)
    Pe1 = math.pi**2 * 0.8 * 4 * share * (1 - share) * E * 362 / 240**2
    assert printed(result, "B_1y") == pytest.approx(0.8 / (1 - 800 / Pe1))
    assert printed(member("W14X90", L=20, P=50, My=5, B1=True, M1_M2y=1), "B_1y") == 1


def test_b1_leaves_out_the_length_factor_of_sway():
    assert printed(member("W14X90", L=20, Kx=2, P=50, Mx=5, B1=True), "L_c1x") == 240


def test_b1_is_for_compression_only():
    assert member("W14X90", L=20, P=-500, Mx=5, B1=True).checks["flexure_x"].required == 60


@pytest.mark.parametrize("P", [200, 5000])
def test_a_member_past_its_buckling_load_fails_and_says_so(P):
    result = member("W10X33", L=20, P=P, My=1, B1=True)
    assert result.status == "fail"
    assert mentions(result.failures, "buckling load")
    assert "flexure_y" not in result.checks


def test_tension_raises_cb_only_when_asked():
    """Design Example H.3 raises 1.14 to 1.41."""
    fields = {"L": 30, "Cb": 1.14, "P": -174, "Mx": 192}
    assert printed(member("W14X82", use_H1_2=True, **fields), "C_b,t") == pytest.approx(1.41, abs=0.005)
    assert available("W14X82", "flexure_x", **fields) == available("W14X82", "flexure_x", **fields | {"P": 1})


def test_separate_planes():
    fields = {"L": 20, "Cb": 1.67, "P": 200, "Mx": 150}
    Pcy, Mcx = available("W14X61", "compression", L=20, P=1), available("W14X61", "flexure_x", L=20, Mx=1)
    Pcx = available("W14X61", "compression", Lcx=20, Lcy=0, P=1)
    result = member("W14X61", use_H1_3=True, **fields)
    assert printed(result, "ratio_in") == pytest.approx(200 / Pcx + 8 / 9 * 1800 / (45 * 102))
    out_of_plane = 200 / Pcy * (1.5 - 100 / Pcy) + (1800 / 1.67 / Mcx) ** 2
    assert (result.checks["interaction"].ratio, result.checks["interaction"].equation) == (
        pytest.approx(out_of_plane),
        "H1-3",
    )
    for shape, more in (("W14X61", {"My": 20}), ("W14X61", {"Lcz": 30}), ("W14X90", {})):
        barred = member(shape, use_H1_3=True, **fields, **more)
        assert barred.checks["interaction"].equation.startswith("H1-1")
        assert mentions(barred.assumptions, "H1.3 does not hold")


def test_holes_in_the_tension_flange():
    assert available("W18X50", "flexure_x", Lb=0, Mx=1, Afn=3.4) == pytest.approx(0.9 * 50 * 101)
    result = member("W18X50", Lb=0, Mx=100, P=-100, Afn=3.0, An=12)
    Mcx = 0.9 * 65 * 3.0 / (7.5 * 0.57) * 88.9
    assert (result.checks["flexure_x"].available, result.checks["flexure_x"].equation) == (pytest.approx(Mcx), "F13-1")
    assert result.checks["flange_rupture"].ratio == pytest.approx(100 / (0.75 * 65 * 12) + 1200 / Mcx)


def test_braces_offset_from_the_shear_center():
    fields = {"Lcx": 25, "Lcy": 5, "Lcz": 25, "P": 1}
    warping = math.pi**2 * E * 40.1 / 300**2
    girts = (warping * (17.4**2 / 4 + 81) + 11200 * 1.24) / (14.7 * (7.38**2 + 1.65**2 + 81))
    assert printed(member("W18X50", brace_offset_y=9, **fields), "F_ez") == pytest.approx(girts)
    centered = printed(member("W18X50", **fields), "F_ez")
    assert printed(member("W18X50", brace_offset_x=1e-6, **fields), "F_ez") == pytest.approx(centered, rel=0.005)


def test_h2_at_the_toes_and_heel():
    """Signs come from the stress at each corner of the two legs, by unsymmetric bending about the geometric axes."""
    for Mx, My, P in ((3, 0, 10), (-3, 0, 10), (0, 1, -10), (2, -1, 5), (-2, -1, 0)):
        result = member("L6X4X1/2", L=6, P=P, Mx=Mx, My=My)
        s, checks = result.section, result.checks
        Ixy = -(s["Ix"] - s["Iy"]) / 2 * math.tan(2 * math.atan(s["tan(α)"]))
        slope = np.linalg.solve([[s["Iy"], Ixy], [Ixy, s["Ix"]]], [12 * My, 12 * Mx])
        Mw, Mz = printed(result, "M_rw"), printed(result, "M_rz")
        axial = P / checks["compression" if P > 0 else "tension_yield"].available if P else 0
        ratios = []
        for x, y, w, z, name in ((0.25, 6, 1, 1, "C"), (4, 0.25, -1, 1, "A"), (0, 0, -1, -1, "B")):
            by_principal_axes = w * Mw / s[f"Sw{name}"] + z * Mz / s[f"Sz{name}"]
            assert by_principal_axes == pytest.approx(slope @ [x - s["x"], y - s["y"]], abs=0.15)
            ratios.append(abs(axial + w * Mw / checks["flexure_w"].available + z * Mz / checks["flexure_z"].available))
        at_heel = s["SwC"] / s["SwB"] * Mw / checks["flexure_w"].available + Mz / checks["flexure_z"].available
        assert checks["interaction"].ratio == pytest.approx(max(*ratios, abs(axial - at_heel)))


@pytest.mark.parametrize(
    ("shape", "fields", "axes"),
    [
        ("L4X4X1/4", {"Mx": 1}, "x"),
        ("L4X4X1/4", {"My": 1}, "y"),
        ("L4X4X1/4", {"Mx": 1, "P": -1}, "x"),
        ("L4X4X1/4", {"Mx": 1, "P": 1}, "wz"),
        ("L4X4X1/4", {"Mx": 1, "My": 1}, "wz"),
        ("L4X4X1/4", {"Mz": 1}, "z"),
        ("L6X4X1/2", {"Mx": 1}, "wz"),
        ("L6X4X1/2", {"Mx": 1, "Lb": 0}, "x"),
        ("L6X4X1/2", {"Mx": 1, "My": 1, "angle_restraint": "continuous"}, "xy"),
    ],
)
def test_geometric_axes_only_where_f10_allows(shape, fields, axes):
    assert "".join(name[-1] for name in member(shape, L=6, **fields).checks if name.startswith("flexure")) == axes


def test_an_angle_restrained_at_its_peak_moment():
    """Leg local buckling governs, on the whole section modulus."""
    ours = available("L4X4X1/4", "flexure_x", Lb=3, Cb=1.3, Mx=1.35, angle_restraint="at_peak")
    assert ours == pytest.approx(0.9 * 50 * 1.03 * (2.43 - 1.72 * 16 * math.sqrt(50 / E)))


def test_reverse_curvature_takes_the_worse_side():
    for shape, check, moment in (("WT8X13", "flexure_x", {"Mx": 1}), ("L8X4X1/2", "flexure_w", {"Mw": -1})):
        single, reverse = (available(shape, check, Lb=20, reverse_curvature=flag, **moment) for flag in (False, True))
        assert reverse < 0.8 * single


def test_a_double_angle_in_flexure_by_hand():
    s = member("2L6X4X5/16LLBB").section
    local = 50 * s["Sx"] * (2.43 - 1.72 * 6 / s["t"] * math.sqrt(50 / E))
    assert available(s.name, "flexure_x", Lb=0, Mx=-1) == pytest.approx(0.9 * local)
    B = -2.3 * 6 / 480 * math.sqrt(s["Iy"] / s["J"])
    Mcr = 1.95 * E / 480 * math.sqrt(s["Iy"] * s["J"]) * (B + math.hypot(1, B))
    assert available(s.name, "flexure_x", Lb=40, Mx=-1) == pytest.approx(0.9 * (0.92 - 0.17 * Mcr / 50 / s["Sx"]) * Mcr)


def test_a_tee_about_y_follows_the_commentary():
    result = member("WT7X34", L=10, My=1)
    s = result.section
    My, Me = 50 * s["Sy"], math.pi / 120 * math.sqrt(E * s["Ix"] * 11200 * s["J"])
    assert result.checks["flexure_y"].available == pytest.approx(0.9 * (1.92 - 1.17 * math.sqrt(My / Me)) * My)
    assert mentions(result.assumptions, "Commentary")


def test_shear_in_legs_and_stems():
    angle, pair, tee = (member(shape, Vx=1, Vy=1).checks for shape in ("L5X3X1/4", "2L5X3X1/4LLBB", "WT7X34"))
    assert (angle["shear_y"].available, angle["shear_x"].available) == pytest.approx((27 * 1.25, 27 * 0.75))
    assert (pair["shear_y"].available, pair["shear_x"].available) == pytest.approx((54 * 1.25, 54 * 0.75))
    assert (tee["shear_y"].available, tee["shear_x"].available) == pytest.approx((27 * 7.02 * 0.415, 27 * 10 * 0.72))


def test_a_round_tube_takes_the_resultant_shear():
    Vc = available("Pipe6STD", "shear_y", Vy=1)
    result = member("Pipe6STD", Vx=0.8 * Vc, Vy=0.8 * Vc)
    assert (result.status, result.ratio) == ("fail", pytest.approx(0.8 * math.sqrt(2)))


def test_torsion_joins_the_interaction_above_a_fifth_of_its_strength():
    fields = {"L": 8, "P": 20, "Mx": 10, "My": 3, "Vy": 5, "Vx": 9}
    Tc = available("HSS6X4X1/4", "torsion", T=1) / 12
    assert member("HSS6X4X1/4", T=0.199 * Tc, **fields).checks["interaction"].equation == "H1-1b"
    ratio = {name: check.ratio for name, check in member("HSS6X4X1/4", T=0.3 * Tc, **fields).checks.items()}
    normal = ratio["compression"] + ratio["flexure_x"] + ratio["flexure_y"]
    assert ratio["interaction"] == pytest.approx(normal + (ratio["shear_x"] + 0.3) ** 2)


GIRDER = girder([12, 0.75], [60, 0.3125])
END_PANEL = {"tension_field": True, "end_panel": True, "stiffener_spacing": 60, "Vy": 150}
END_STIFFENERS = {"end_stiffener_width": 5, "end_stiffener_thickness": 0.5}


def tee_modulus(b, t, stem, tw):
    """By fibers."""
    y = (np.arange(200_000) + 0.5) / 200_000 * (t + stem)
    area = np.where(y < t, b, tw) * (t + stem) / 200_000
    return area @ np.abs(y - y[np.searchsorted(area.cumsum(), area.sum() / 2)])


@pytest.mark.parametrize(("width", "thickness"), [(2, 0.5), (1.3, 0.1)])
def test_tension_field_in_an_end_panel(width, thickness):
    Cv2 = 1.51 * 10 * E / (192**2 * 50)
    de = 35 * 0.3125 * (0.8 - Cv2) ** 2
    Mpf = 50 * tee_modulus(12, 0.75, de, 0.3125)
    Mpst = 50 * tee_modulus(2 * width + 0.3125, thickness, de, 0.3125)
    beta = 2.8 * (math.sqrt(Mpf + Mpst) + math.sqrt(2 * Mpst)) / (60 * math.sqrt(50 * 0.3125 * (1 - Cv2)))
    result = member(GIRDER, end_stiffener_width=width, end_stiffener_thickness=thickness, **END_PANEL)
    Vn = 30 * 61.5 * 0.3125 * (Cv2 + beta * (1 - Cv2) / (1.15 * math.sqrt(2)))
    assert printed(result, "V_n,TF") == pytest.approx(Vn, rel=1e-4)


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        (END_STIFFENERS | {"code": "AISC 360-16"}, "360-16"),
        ({}, "end_stiffener_width"),
        (END_STIFFENERS | {"Mx": 1500, "Lb": 0}, "0.35Fy"),
        ({"end_stiffener_width": 6.8, "end_stiffener_thickness": 0.5}, "G2-16"),  # 13.6 > 0.56 √580 = 13.49
        ({"end_panel": False, "stiffener_spacing": 181}, "3h"),
    ],
)
def test_tension_field_is_declined_with_the_reason(fields, reason):
    result = member(GIRDER, **END_PANEL | fields)
    assert result.checks["shear_y"].equation == "G2-1"
    assert mentions(result.warnings, "Tension field action is not used", reason)


@pytest.mark.parametrize(
    ("shape", "fields", "limit"),
    [
        (girder([16, 1], [30, 0.5], [6, 1]), {}, "F13-2"),
        (girder([16, 1], [75, 0.25]), {"stiffener_spacing": 75}, "F13-3"),
        (girder([16, 1], [60, 0.25]), {}, "F13-4"),
        (girder([16, 1], [70, 0.25]), {"Fy": 36}, "260"),
        (girder([6, 0.375], [60, 0.5]), {}, "aw"),
    ],
)
@pytest.mark.parametrize("force", ["Mx", "Vy"])
def test_a_broken_proportion_fails(shape, fields, limit, force):
    result = member(shape, Lb=0, **{force: 1}, **fields)
    assert result.status == "fail"
    assert mentions(result.failures, limit)


def test_a_stiffener_that_is_too_thin_fails():
    fields = {"stiffener_spacing": 60, "Vy": 200, "stiffener_thickness": 0.5}
    assert member(GIRDER, stiffener_width=6.7, **fields).status == "pass"
    assert mentions(member(GIRDER, stiffener_width=6.8, **fields).failures, "13.6", "G2-16")


def test_the_widest_connector_spacing_is_used_and_required():
    result = member("2L4X4X1/4X3/8", L=10, P=1)
    assert printed(result, "a_max") == pytest.approx(0.75 * 120 / 1.25 * 0.783)
    assert mentions(result.assumptions, "required", "56.3 in")
    assert member("2L4X4X1/4X3/8", L=10, P=1, connector_spacing=56.3).status == "pass"
    assert mentions(member("2L4X4X1/4X3/8", L=10, P=1, connector_spacing=57).failures, "E6.2")


def test_snug_bolts_slip_more():
    result = member("2L4X4X1/4X3/8", L=10, P=1, connector_spacing=24, connectors="snug")
    assert printed(result, "L_cy,m/r_y") == pytest.approx(math.hypot(120 / result.section["ry"], 24 / 0.783))
