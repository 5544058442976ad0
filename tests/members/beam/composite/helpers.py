import numpy as np

import shapecheck

SLAB = {"slab": 7.5, "deck": 3, "ribs": "across", "fc": 4, "concrete_weight": 145, "spacing": [10, 10]}
LOADS = [
    {"case": "D", "w": 0.8, "stage": "wet"},
    {"case": "L", "w": 0.25, "stage": "construction"},
    {"case": "D", "w": 0.1},
    {"case": "L", "w": 1.0},
]
ALONG = {"ribs": "along", "spacing": [45, 45]}
GIRDER_LOADS = [
    {"case": "D", "w": 0.076, "stage": "wet"},
    {"case": "D", "P": 36, "x": "thirds", "stage": "wet"},
    {"case": "L", "P": 11.3, "x": "thirds", "stage": "construction"},
    {"case": "D", "P": 4.5, "x": "thirds"},
    {"case": "L", "P": 45, "x": "thirds"},
]
OFFICE = {"slab": 6, "deck": 3, "fc": 4, "loads": [{"case": "D", "q": 10}, {"case": "L", "q": 80}]}
FILLER = {"id": "B", "shape": "W16X31", "spans": [30], "floor": "office", "spacing": 10, "camber": "design"}
GIRDER = {
    **FILLER,
    "id": "G",
    "shape": "W24X68",
    "ribs": "along",
    "spacing": 30,
    "braces_top": "thirds",
    "loads": [{"from": "B", "support": 1, "x": "thirds", "count": 2}],
}
SLAB_WEIGHT = 145 * 4.5 / 12 + 3


def job(*beams, floor=None, **header):
    return {"floors": {"office": OFFICE | (floor or {})}, "beams": list(beams)} | header


def entry(slab=None, **fields):
    """The beam of Design Example I.1."""
    composite = {name: value for name, value in (SLAB | (slab or {})).items() if value is not None}
    beam = {"id": "B", "shape": "W21X50", "spans": [45], "self_weight": False, "camber": 2, "loads": LOADS}
    return {name: value for name, value in (beam | {"composite": composite} | fields).items() if value is not None}


def beam(slab=None, job=None, steps=False, **fields):
    return shapecheck.check({"beams": [entry(slab, **fields)]} | (job or {}), steps=steps)["B"]


def girder(slab=None, **fields):
    """That of Design Example I.2."""
    given = {"shape": "W24X76", "spans": [30], "braces_top": "thirds", "camber": 0.75, "loads": GIRDER_LOADS}
    return beam(ALONG | (slab or {}), **(given | fields))


def steps_of(member, check="flexure_x"):
    return {step.symbol: step.value for step in member.checks[check].working.steps}


def hinges(member):
    return {hinge.field: hinge.ratio for hinge in member.hinges_on}


def plastic_moment_by_strips(shape, Fy, C, Y2, count=4000):
    """Of the true outline with round fillets, scaled to the tabulated area, with C acting Y2 above the steel."""
    d, bf, tf, tw, k = (shape[name] for name in ("d", "bf", "tf", "tw", "kdes"))
    r = k - tf
    in_a_half = np.concatenate([np.linspace(0, tf, count)[:-1], np.linspace(tf, d / 2, count)])
    edges = np.concatenate([in_a_half, d - in_a_half[-2::-1]])
    y = (edges[1:] + edges[:-1]) / 2
    from_a_face = np.minimum(y, d - y)
    fillet = r - np.sqrt(r**2 - np.clip(k - from_a_face, 0, r) ** 2)
    area = np.where(from_a_face < tf, bf, tw + 2 * fillet) * np.diff(edges)
    area *= shape["A"] / area.sum()
    compressed = np.clip((shape["A"] - C / Fy) / 2 - (np.cumsum(area) - area), 0, area)
    return C * Y2 + Fy * ((area - 2 * compressed) * y).sum()
