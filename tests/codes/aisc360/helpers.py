from functools import cache

import numpy as np

import shapecheck
from shapecheck.catalog import find_shapes
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import Basis, Batch, ShapeTable
from shapecheck.codes.aisc360.families import family_of
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.codes.aisc360.shapes import bar, rod, welded_i

EDITIONS = ("AISC 360-22", "AISC 360-16")
FAMILIES = sorted(families.FLANGED | families.CLOSED | families.SOLID | {"tee", "double angle", "single angle"})


def member(shape, *, code="AISC 360-22", method="LRFD", units="us", **fields):
    """One member through the public interface, at 50 ksi unless it says otherwise. A dict is a shape of its own."""
    steel = {} if {"Fy", "grade"} & fields.keys() else {"Fy": "50 ksi", "Fu": "65 ksi"}
    job = {"code": code, "method": method, "units": units, "strengths_only": True}
    if isinstance(shape, dict):
        job, shape = job | {"shapes": {"S": shape}}, "S"
    return shapecheck.check(job | {"members": [{"id": "M", "shape": shape} | steel | fields]}, steps=True)["M"]


def girder(top, web, bottom=None):
    return {"welded_I": {"top": top, "web": web, "bottom": bottom or top}}


def available(shape, check, **fields):
    return member(shape, **fields).checks[check].available


def printed(result, symbol):
    """The value of one step of a member's working."""
    steps = [step for check in result.checks.values() for step in check.working.steps]
    return next(step.value for step in steps if step.symbol == symbol)


def mentions(notes, *words):
    return any(all(word in note for word in words) for note in notes)


@cache
def shapes_of(family):
    """The whole catalog of a family; for shapes of a job's own, a seeded spread of sizes."""
    random = np.random.default_rng(7)

    def plate():
        return float(random.choice([8, 12, 16, 20])), float(random.choice([0.25, 0.375, 0.5, 1, 1.5]))

    def web():
        return float(random.choice([12, 24, 36, 48, 60])), float(random.choice([0.25, 0.3125, 0.375, 0.5]))

    if family == families.WELDED_I:
        return [welded_i(f"G{index}", flange := plate(), web(), flange) for index in range(40)]
    if family == families.UNEQUAL_I:
        shapes = [welded_i(f"U{index}", plate(), web(), plate()) for index in range(60)]
        return [shape for shape in shapes if family_of(shape) == family]
    if family == families.BAR:
        return [bar(f"{d}x{t}", d, t) for d in (0.5, 2, 5, 12) for t in (0.25, 0.5, 3, 8)]
    if family == families.ROD:
        return [rod(f"{d}", d) for d in (0.5, 1, 3)]
    return [shape for shape in find_shapes() if family_of(shape) == family]


def batch_of(shapes, index=None, *, basis=None, unloaded=False, **fields):
    """A row for each shape, or for each of `index`; fields in kips and inches."""
    index = np.arange(len(shapes)) if index is None else index
    columns = {"Fy": 50, "Fu": 65} | fields
    columns = {name: np.broadcast_to(np.asarray(values, dtype=float), len(index)) for name, values in columns.items()}
    idle = np.broadcast_to(unloaded, len(index))
    return Batch(basis or Basis(), family_of(shapes[0]), ShapeTable(shapes), index, columns, idle)


def strengths(shapes, name, index=None, **options):
    """One check's available strength in every row, NaN where it does not apply."""
    batch = batch_of(shapes, index, **options)
    found = np.full(len(batch.shape), np.nan)
    for check in check_batch(batch).checks:
        if check.name == name:
            found = np.where(check.applies, check.available.value, found)
    return found


def random_batch(family, basis, rows, seed=0):
    """Rows that between them use every field, and leave every field out."""
    random, shapes = np.random.default_rng(seed), shapes_of(family)
    index = random.integers(len(shapes), size=rows)
    table = ShapeTable(shapes)
    A, Sx, Sy = (table.column(name)[index] for name in ("A", "Sx", "Sy"))

    def sometimes(share, values):
        return np.where(random.random(rows) < share, values, np.nan)

    def between(low, high):
        return random.uniform(low, high, rows)

    def length():
        return random.choice([0, 30, 100, 300, 1500], rows) * between(0.5, 1.5)

    Fy = random.choice([36, 50, 70, 100], rows)
    fields = {"Fy": Fy, "Fu": Fy * between(1.1, 1.5), "L": sometimes(0.9, length() + 12)}
    fields |= {name: sometimes(0.4, length()) for name in ("Lcx", "Lcy", "Lcz", "Lb", "Lb_bottom", "Lv")}
    fields |= {name: sometimes(0.3, between(0.6, 1.5)) for name in ("Kx", "Ky", "Cmx", "Cmy")}
    fields |= {name: sometimes(0.2, between(-1, 1)) for name in ("M1_M2x", "M1_M2y")}
    scales = {"P": 8 * A, "Mx": 20 * Sx, "My": 10 * Sy, "Vy": 8 * A, "Vx": 2 * A, "T": 15 * Sy, "R": A}
    fields |= {name: sometimes(0.6, between(-1, 1) * scale) for name, scale in scales.items()}
    if family == families.ANGLE:
        straight = np.isnan(fields["Mx"]) & np.isnan(fields["My"])
        fields |= {name: np.where(straight, sometimes(0.7, between(-9, 9) * Sy), np.nan) for name in ("Mw", "Mz")}
    for field in FIELDS.values():
        if field.choices:
            fields[field.name] = sometimes(0.5, random.integers(len(field.choices), size=rows))
    fields["B1"] = sometimes(0.95, random.integers(2, size=rows))
    fields["tension_field"] = sometimes(0.7, 1)
    sizes = {
        "Cb": (0.5, 1, 2.3),
        "U": (0.2, 0.6, 1),
        "connection_length": (0.95, 6, 40),
        "xbar": (0.1, 0, 1),
        "gusset_thickness": (0.9, 0.25, 0.5),
        "hole_diameter": (0.95, 0.3, 0.6),
        "connector_spacing": (0.6, 10, 60),
        "stiffener_spacing": (0.7, 15, 120),
        "stiffener_width": (0.7, 3, 6),
        "stiffener_thickness": (0.7, 0.25, 0.5),
        "stiffener_Fy": (0.3, 36, 50),
        "end_stiffener_width": (0.9, 3, 6),
        "end_stiffener_thickness": (0.9, 0.05, 1),
        "bearing_length": (0.8, 1, 12),
        "R_from_end": (0.8, 0, 30),
        "brace_offset_x": (0.05, 1, 6),
        "brace_offset_y": (0.05, 1, 9),
    }
    fields |= {name: sometimes(share, between(low, high)) for name, (share, low, high) in sizes.items()}
    fields["An"], fields["Afn"] = sometimes(0.2, between(0.7, 1) * A), sometimes(0.15, between(0.1, 0.2) * A)
    fields["hole_count"] = sometimes(0.9, random.integers(3, size=rows))
    fields["bolts_per_line"] = sometimes(0.5, random.integers(1, 6, size=rows))
    unloaded = random.random(rows) < 0.05
    stiffened = sometimes(0.3, 1.0)
    fields["bearing_stiffener_width"] = stiffened * between(1.5, 3)
    fields["bearing_stiffener_thickness"] = stiffened * between(0.1, 0.5)
    for name, low, high in (
        ("bearing_stiffener_Fy", 36, 70),
        ("bearing_stiffener_clip", 0, 1),
        ("R_width", 2, 8),
        ("R_thickness", 0.2, 1),
    ):
        fields[name] = stiffened * sometimes(0.5, between(low, high))
    for name in (*scales, "Mw", "Mz"):
        fields[name] = np.where(unloaded, np.nan, fields.get(name, np.nan))
    fields["fill_fc"] = sometimes(0.4 if family in families.CLOSED else 0, between(3, 7))
    fields["fill_weight"] = sometimes(0.3, between(110, 150) / 1_728_000)
    assert fields.keys() == FIELDS.keys()
    return batch_of(shapes, index, basis=basis, unloaded=unloaded, **fields)


def at(values, row):
    return values.item(row if values.size > 1 else 0)


def terms_of(check):
    return [term for term in (*check.shown, check.required, check.available, check.ratio) if term is not None]
