"""Against pyaisc360, an independent implementation of 360-16. It is told each classification by its own Table B4.1."""

from types import SimpleNamespace

import numpy as np
import pytest
from pyaisc360 import Axis, LimitState, Steel
from pyaisc360 import chapter_b as b
from pyaisc360 import chapter_e as e
from pyaisc360 import chapter_f as f
from pyaisc360 import chapter_g as g
from pyaisc360 import chapter_h as h
from pyaisc360 import chapter_j as j

from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import Basis
from tests.codes.aisc360.helpers import available, girder, member, printed, shapes_of, strengths

E, Fy = 29_000, 50
STEEL = Steel("50 ksi", Fy, 65, "")
LENGTHS = (24, 60, 120, 240, 480)
Axial, Flexural = b.AxialElement, b.FlexuralElement


def section(s):
    return SimpleNamespace(name=s.name, Ag=s["A"], **s.properties)


def compare(shapes, check, theirs, *, rel, lengths=LENGTHS, **fields):
    for L in lengths:
        ours = strengths(shapes, check, basis=Basis("AISC 360-16"), L=L, **fields)
        differences = ours / np.array([theirs(shape, L) for shape in shapes]) - 1
        worst = np.argmax(np.abs(differences))
        assert abs(differences[worst]) <= rel, (shapes[worst].name, L, differences[worst])


def flange_ratio(s):
    return s["bf"] / s["tf"] if s.type in ("C", "MC") else s["bf/2tf"]


def flange(s):
    verdict, lam_pf, lam_rf = b.classify_flexural(Flexural.ROLLED_I_FLANGE, flange_ratio(s), E, Fy)
    return {"flange_class": verdict, "lam": flange_ratio(s), "lam_pf": lam_pf, "lam_rf": lam_rf}


def column(s, L, elements, **options):
    return e.compressive_strength(e.CompressionMember(section(s), STEEL, L, L, elements=elements, **options)).available


def flanged_elements(s):
    count = 2 if s.type in ("C", "MC") else 4
    return [
        e.SlenderElement("flange", Axial.ROLLED_I_FLANGE, s["bf"] * 2 / count, s["tf"], count, flange_ratio(s)),
        e.SlenderElement("web", Axial.I_WEB, s["h/tw"] * s["tw"], s["tw"], 1, s["h/tw"]),
    ]


def test_compression_of_every_i_shape():
    """pyaisc360 applies E4-2 even at Lcz = Lcy, where E4 does not, and takes c2 from E7-4, not from Table E7.1."""
    shapes = shapes_of(families.ROLLED_I)
    for L in LENGTHS:
        compare(
            shapes,
            "compression",
            lambda s, L: column(s, L, flanged_elements(s)),
            rel=2e-3,
            lengths=[L],
            P=1,
            Lcz=L + 1e-6,
        )
    wide = [shape for shape in shapes if shape.type == "W"]
    compare(wide, "compression", lambda s, L: column(s, L, flanged_elements(s)), rel=0.005, P=1)


def test_compression_of_every_channel():
    """We read ro and H from the tables, to three figures; pyaisc360 finds them from xo."""

    def theirs(s, L):
        return column(s, L, flanged_elements(s), symmetry=e.Symmetry.SINGLY_X, xo=s["x"] + s["eo"])

    compare(shapes_of(families.CHANNEL), "compression", theirs, rel=0.005, P=1)


@pytest.mark.parametrize("family", [families.ROLLED_I, families.CHANNEL])
def test_flexure_and_shear_of_every_i_shape_and_channel(family):
    shapes, rolled = shapes_of(family), family == families.ROLLED_I

    def major(s, Lb):
        web, _, _ = b.classify_flexural(Flexural.I_WEB, s["h/tw"], E, Fy)
        c = 1 if rolled else s["ho"] / 2 * (s["Iy"] / s["Cw"]) ** 0.5
        beam = f.FlexuralMember(section(s), STEEL, Lb=Lb, Cb=1.14)
        return f.flexural_strength(beam, web_class=web, h_over_tw=s["h/tw"], c=c, **flange(s)).available

    def minor(s, _):
        return f.flexural_strength(f.FlexuralMember(section(s), STEEL, axis=Axis.MINOR), **flange(s)).available

    def web(s, _):
        return g.shear_strength(g.ShearMember(section(s), STEEL, h_over_tw=s["h/tw"], rolled=rolled)).available

    def flanges(s, _):
        return 0.9 * 2 * g.g6_strength(Fy, s["bf"], s["tf"], E, channel=not rolled)[0]

    compare(shapes, "flexure_x", major, rel=1e-9, Mx=1, Cb=1.14)
    for check, theirs, force in (("flexure_y", minor, "My"), ("shear_y", web, "Vy"), ("shear_x", flanges, "Vx")):
        compare(shapes, check, theirs, rel=1e-9, lengths=[0], **{force: 1})


def test_every_rectangular_tube():
    shapes = shapes_of(families.RECTANGULAR_HSS)

    def flats(s):
        return s["Ht"] - 3 * s["tdes"], s["B"] - 3 * s["tdes"], s["tdes"]

    def axial(s, L):
        *widths, t = flats(s)
        walls = [e.SlenderElement(str(index), Axial.RECTANGULAR_HSS_WALL, w, t, 2) for index, w in enumerate(widths)]
        return column(s, L, walls, Lcz=0)  # which keeps pyaisc360 from applying E4 to a tube

    def major(s, Lb):
        depth, width, t = flats(s)
        return f.flexural_strength(
            f.FlexuralMember(section(s), STEEL, f.ShapeType.RECTANGULAR_HSS, Lb),
            flange_class=b.classify_flexural(Flexural.RECTANGULAR_HSS_FLANGE, width / t, E, Fy)[0],
            web_class=b.classify_flexural(Flexural.RECTANGULAR_HSS_WEB, depth / t, E, Fy)[0],
            b_over_t=width / t,
            h_over_tw=depth / t,
            b=width,
            t=t,
        ).available

    def shear(s, _):
        depth, _, t = flats(s)
        return 0.9 * g.g4_strength(Fy, 2 * depth * t, depth / t, E)[0]

    def torsion(s, _):
        return 0.9 * s["C"] * h.rectangular_hss_torsional_stress(flats(s)[0] / s["tdes"], E, Fy)[0]

    compare(shapes, "compression", axial, rel=2e-3, lengths=(24, 240), P=1)
    compare(shapes, "flexure_x", major, rel=1e-4, lengths=(24, 480, 6000), Mx=1)
    compare(shapes, "shear_y", shear, rel=1e-9, lengths=[0], Vy=1)
    compare(shapes, "torsion", torsion, rel=1e-9, lengths=[0], T=1)


def test_every_round_tube_in_flexure():
    def theirs(s, _):
        verdict = b.classify_flexural(Flexural.ROUND_HSS, s["D/t"], E, Fy)[0]
        tube = f.FlexuralMember(section(s), STEEL, f.ShapeType.ROUND_HSS)
        return f.flexural_strength(tube, D_over_t=s["D/t"], wall_class=verdict).available

    compare(shapes_of(families.ROUND_HSS), "flexure_x", theirs, rel=1e-9, lengths=[0], Mx=1)


@pytest.mark.parametrize("sign", [1, -1])
def test_every_tee_in_flexure(sign):
    def theirs(s, Lb):
        limits = flange(s) | ({"flange_class": b.FlexuralSlenderness.COMPACT} if sign < 0 else {})
        tee = f.FlexuralMember(section(s), STEEL, f.ShapeType.TEE, Lb, stem_in_compression=sign < 0)
        stem = {"d": s["d"], "d_over_tw": s["d"] / s["tw"]}
        return f.flexural_strength(tee, Sxc=s["Ix"] / s["y"], lam_f=limits.pop("lam"), **stem, **limits).available

    compare(shapes_of(families.TEE), "flexure_x", theirs, rel=1e-9, Mx=sign)


def test_every_tee_in_compression():
    """As for channels, the tables' ro and H have three figures."""

    def theirs(s, L):
        elements = [
            e.SlenderElement("flange", Axial.ROLLED_I_FLANGE, s["bf"] / 2, s["tf"], 2, s["bf/2tf"]),
            e.SlenderElement("stem", Axial.TEE_STEM, s["d"], s["tw"]),
        ]
        return column(s, L, elements, symmetry=e.Symmetry.SINGLY_Y, yo=s["y"] - s["tf"] / 2)

    compare(shapes_of(families.TEE), "compression", theirs, rel=0.01, P=1)


@pytest.mark.parametrize("family", [families.WELDED_I, families.UNEQUAL_I])
@pytest.mark.parametrize("sign", [1, -1])
def test_girders(family, sign):
    def theirs(s, Lb):
        near, far = ("top", "bottom")[::sign]
        bfc, tfc, tw, Sxc, Sxt = s[f"bf_{near}"], s[f"tf_{near}"], s["tw"], s[f"Sx_{near}"], s[f"Sx_{far}"]
        hc, hp = (2 * ((s[name] if sign > 0 else s["d"] - s[name]) - tfc) for name in ("y", "yp"))
        kind = Flexural.I_WEB if family == families.WELDED_I else Flexural.SINGLY_SYMMETRIC_I_WEB
        lam_pw, lam_rw = b.flexural_limits(kind, E, Fy, Mp_over_My=s["Zx"] / s["Sx"], hc_over_hp=hc / max(hp, 1e-9))
        slender, compact = hc / tw > lam_rw, b.FlexuralSlenderness.COMPACT
        FL, lam = 0.7 * Fy if slender else f.FL_stress(Fy, Sxt, Sxc), bfc / 2 / tfc
        verdict, lam_pf, lam_rf = b.classify_flexural(
            Flexural.BUILT_UP_I_FLANGE, lam, E, Fy, h_over_tw=s["h/tw"], FL=FL
        )
        limits = {"flange_class": verdict, "lam_pf": lam_pf, "lam_rf": lam_rf}
        plates = {"Sxc": Sxc, "Sxt": Sxt, "hc": hc, "bfc": bfc, "tfc": tfc, "tw": tw, "lam_f": lam, "lam_w": hc / tw}
        whole = section(s)
        whole.rts = (s["Iy"] * s["Cw"]) ** 0.25 / s["Sx"] ** 0.5
        beam = f.FlexuralMember(whole, STEEL, f.ShapeType.BUILT_UP_I, Lb, 1.1)
        if slender:
            states = f.f5_strength(beam, **plates, **limits)
        elif hc / tw <= lam_pw and family == families.WELDED_I:
            return f.flexural_strength(beam, web_class=compact, lam=lam, h_over_tw=s["h/tw"], **limits).available
        else:
            lam_pw = min(lam_pw, lam_rw * (1 - 1e-12))  # pyaisc360 refuses equal limits
            share = tfc * bfc**3 / 12 / s["Iy"]
            states = f.f4_strength(
                beam, Iyc_over_Iy=share, lam_pw=lam_pw, lam_rw=lam_rw, ho=s["ho"], **plates, **limits
            )
        # In F4-14 and F5-9 pyaisc360 finds kc from hc/tw; the Specification has h/tw.
        kc = b.kc_coefficient(s["h/tw"]) / b.kc_coefficient(hc / tw) if lam > lam_rf else 1
        local = LimitState.FLANGE_LOCAL_BUCKLING
        return 0.9 * min(state.nominal * (kc if state.limit_state is local else 1) for state in states)

    compare(shapes_of(family), "flexure_x", theirs, rel=1e-9, Mx=sign, Cb=1.1)


@pytest.mark.parametrize("truss", ["planar", "space"])
@pytest.mark.parametrize("leg", ["long", "short"])
@pytest.mark.parametrize("L", [4, 11])
def test_an_angle_loaded_through_one_leg(truss, leg, L):
    result = member("L6X4X1/2", L=L, P=1, connected_leg=leg, truss=truss)
    s = result.section
    config = e.AngleConfig(
        12 * L,
        s["ry" if leg == "long" else "rx"],
        s["rz"],
        6,
        4,
        e.TrussType.PLANAR if truss == "planar" else e.TrussType.BOX_OR_SPACE,
        e.ConnectedLeg.EQUAL_OR_LONGER if leg == "long" else e.ConnectedLeg.SHORTER,
    )
    assert printed(result, "L_c/r") == pytest.approx(e.single_angle_effective_slenderness(config))


@pytest.mark.parametrize("L", [2, 6, 20])
def test_the_lowest_root_of_the_cubic(L):
    result = member("L8X4X7/16", L=L, P=1)
    stresses = [printed(result, symbol) for symbol in ("F_e,major", "F_e,minor", "F_ez", "w_o", "z_o", "r_o")]
    assert printed(result, "F_e,FT") == pytest.approx(e.unsymmetric_buckling_stress(*stresses))
    assert printed(result, "r_o") == pytest.approx(result.section["ro"], rel=0.005)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_elastic_buckling_moment_of_an_angle(sign):
    result = member("L8X4X1/2", Lb=10, Cb=1.2, Mw=sign)
    s = result.section
    assert printed(result, "M_crw") == pytest.approx(
        f.Mcr_F10_principal(1.2, E, s["A"], s["rz"], 0.5, 120, -sign * 5.48)
    )
    for restraint in ("none", "at_peak"):
        result = member("L4X4X1/4", Lb=10, Cb=1.2, Mx=sign, angle_restraint=restraint)
        theirs = f.Mcr_F10_geometric(
            1.2, E, 4, 0.25, 120, compression_at_toe=sign > 0, restrained_at_max_moment=restraint == "at_peak"
        )
        assert printed(result, "M_crx") == pytest.approx(theirs)


def test_bars():
    def theirs(s, Lb):
        beam = f.FlexuralMember(section(s), STEEL, f.ShapeType.RECTANGULAR_BAR, Lb, 1.1)
        return f.flexural_strength(beam, d=s["d"], t=s["t"], Z=s["Zx"], S=s["Sx"]).available

    compare([s for s in shapes_of(families.BAR) if s["d"] > s["t"]], "flexure_x", theirs, rel=1e-9, Mx=1, Cb=1.1)


@pytest.mark.parametrize(("flange_width", "full"), [(16, True), (7, False)])
def test_tension_field_and_its_stiffeners(flange_width, full):
    stiffeners = {"stiffener_spacing": 48, "stiffener_width": 4, "stiffener_thickness": 0.375, "stiffener_Fy": 36}
    result = member(girder([flange_width, 1], [48, 0.3125]), Vy=200, tension_field=True, **stiffeners)
    Aw, h_tw = 50 * 0.3125, 48 / 0.3125
    Vn, Cv2 = g.g2_2_tension_field_strength(Fy, Aw, h_tw, E, 1, kv=10, full_tension_field=full)
    Vc = 0.9 * max(Vn, g.g2_1_strength(Fy, Aw, h_tw, E, kv=10, rolled=False)[0])
    assert result.checks["shear_y"].available == pytest.approx(Vc)
    inertias = g.stiffener_moment_of_inertia(48, 0.3125, 1, E, Fy, 36, Vr=200, Vc1=Vc, Vc2=27 * Aw * Cv2)
    ours = [printed(result, symbol) for symbol in ("I_st,req", "I_st1", "I_st2")]
    assert sorted(ours) == pytest.approx(sorted(inertias))
    assert result.checks["stiffener_inertia"].available == pytest.approx(0.375 * 4**3 / 3)
    assert printed(result, "lambda_r,st") == pytest.approx(g.stiffener_slenderness_limit(E, 36))


@pytest.mark.parametrize("near", [True, False])
@pytest.mark.parametrize("lb", [2, 8])
def test_concentrated_forces(near, lb):
    where = {"bearing_length": lb, "R_from_end": 0 if near else 10, "Lb": 30, "R_opposed": True}
    d, bf, tw, tf, k, depth = 18, 7.5, 0.355, 0.57, 0.972, 45.2 * 0.355
    theirs = {
        "web_yielding": j.web_local_yielding(Fy, tw, k, lb, near_member_end=near),
        "web_crippling": j.web_local_crippling(tw, tf, d, lb, E, Fy, near_member_end=near),
        "web_buckling": j.web_compression_buckling(tw, depth, E, Fy, near_member_end=near),
    }
    for check, strength in theirs.items():
        assert available("W18X50", check, R=1, **where) == pytest.approx(strength.available)
    bending = j.flange_local_bending(Fy, tf, near_member_end=near)
    assert available("W18X50", "flange_bending", R=-1, **where) == pytest.approx(bending.available)
    for restraint, Mx, Cr in (("none", 10, 960_000), ("rotation", 375, 480_000)):
        held = restraint == "rotation"
        sidesway = j.web_sidesway_buckling(Cr, tw, tf, depth, 360, bf, flange_restrained_against_rotation=held)
        ours = available("W18X50", "web_sidesway", R=1, Mx=Mx, R_restraint=restraint, **where)
        assert ours == pytest.approx(sidesway.available)
