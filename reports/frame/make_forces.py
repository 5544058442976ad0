"""Analyses the frame with PyNiteFEA and writes forces.xlsx in the layout of an ETABS export.

Four storys, three 30 ft bays of moment frame along X, and two 25 ft bays along Z with a braced bay on each line.
The analysis is second-order, with 0.8E and, in the gravity combinations, notional loads. Units are kips and feet.
"""

import datetime
import math
from itertools import product
from pathlib import Path

import numpy as np
import xlsxwriter
from Pynite import FEModel3D

import shapecheck

BAY_X, BAY_Z, LINES_X, LINES_Z = 30, 25, 4, 3
LEVELS = [0, 15, 28, 41, 54]
ROOF = len(LEVELS) - 1
FLOOR_LOADS, ROOF_LOADS, WIND = {"D": 0.075, "L": 0.065}, {"D": 0.035, "Lr": 0.020}, 0.028  # ksf
STRIP = 4  # of floor, carried by a beam along Z; joists take the rest to the girders
COMBINATIONS = {
    "1.4D": {"D": 1.4, "ND": 1.4},
    "1.2D+1.6L+0.5Lr": {"D": 1.2, "L": 1.6, "Lr": 0.5, "ND": 1.2, "NL": 1.6, "NLr": 0.5},
    "1.2D+1.6Lr+L": {"D": 1.2, "L": 1, "Lr": 1.6, "ND": 1.2, "NL": 1, "NLr": 1.6},
}
for wind, (sense, sign) in product(("WX", "WZ"), (("+", 1), ("-", -1))):
    COMBINATIONS[f"1.2D{sense}{wind}+L+0.5Lr"] = {"D": 1.2, wind: sign, "L": 1, "Lr": 0.5}
    COMBINATIONS[f"0.9D{sense}{wind}"] = {"D": 0.9, wind: sign}
STATIONS = {"Beam": 9, "Column": 5, "Brace": 3}


def frames():
    """Each member's story, kind, label, ends (as line along X, level, line along Z) and section."""
    for level in range(1, ROOF + 1):
        for number, (i, k) in enumerate(product(range(LINES_X), range(LINES_Z)), 1):
            here, middle = (i, level, k), k == 1
            column = [["W14X61", "W14X74"], ["W14X48", "W14X53"]][level > 2][middle]
            yield level, "Column", f"C{number}", (i, level - 1, k), here, column
            if i + 1 < LINES_X:
                girder = [["W21X44", "W24X62"], ["W16X26", "W18X35"]][level == ROOF][middle]
                yield level, "Beam", f"G{number}", here, (i + 1, level, k), girder
            if k + 1 < LINES_Z:
                yield level, "Beam", f"B{number}", here, (i, level, k + 1), "W12X26"
            if k == 0:
                yield level, "Brace", f"D{i + 1}", (i, level - 1, k), (i, level, k + 1), "HSS8X8X5/16"


def width(line, lines, bay):
    return bay / 2 if line in (0, lines - 1) else bay


def build():
    model = FEModel3D()
    model.add_material("Steel", 0.8 * 29_000 * 144, 0.8 * 11_200 * 144, 0.3, 0.490)
    for i, level, k in product(range(LINES_X), range(ROOF + 1), range(LINES_Z)):
        node = model.add_node(str((i, level, k)), i * BAY_X, LEVELS[level], k * BAY_Z)
        if level == 0:
            model.def_support(node, *[True] * 6)
            continue
        along_x, along_z = width(i, LINES_X, BAY_X), width(k, LINES_Z, BAY_Z)
        height = (LEVELS[min(level + 1, ROOF)] - LEVELS[level - 1]) / 2
        model.add_node_load(node, "FX", WIND * height * along_z / LINES_X, "WX")
        model.add_node_load(node, "FZ", WIND * height * along_x / LINES_Z, "WZ")
        for case, pressure in (ROOF_LOADS if level == ROOF else FLOOR_LOADS).items():
            model.add_node_load(node, "FX", 0.002 * pressure * along_x * along_z, f"N{case}")
    for name, (level, kind, label, start, end, section) in enumerate(frames(), 1):
        if section not in model.sections:
            shape = shapecheck.shape(section)
            model.add_section(section, shape.A / 12**2, shape.Iy / 12**4, shape.Ix / 12**4, shape.J / 12**4)
        member = model.add_member(str(name), str(start), str(end), "Steel", section)
        if label[0] in "BD":
            model.def_releases(member, Ryi=True, Rzi=True, Ryj=True, Rzj=True, Rxj=True)
        if kind == "Beam":
            carried = (
                STRIP
                if label[0] == "B"
                else width(start[2], LINES_Z, BAY_Z) * (1 - STRIP * LINES_X / (BAY_X * (LINES_X - 1)))
            )
            for case, pressure in (ROOF_LOADS if level == ROOF else FLOOR_LOADS).items():
                model.add_member_dist_load(member, "FY", -pressure * carried, -pressure * carried, case=case)
    model.add_member_self_weight("FY", -1, "D")
    for name, factors in COMBINATIONS.items():
        model.add_load_combo(name, factors)
    model.analyze_PDelta()
    return model


def tables(model):
    forces = {kind: [] for kind in STATIONS}
    summary = []
    for name, (level, kind, label, _, _, section) in enumerate(frames(), 1):
        member, key = model.members[str(name)], [f"Story{level}", label, name]
        summary.append([*key, kind, round(member.L(), 4), section, section])
        for combo, x in product(COMBINATIONS, np.linspace(0, member.L(), STATIONS[kind])):
            # PyNite has compression and hogging positive, and CSI has the opposite.
            values = (
                -member.axial(x, combo),
                -member.shear("Fy", x, combo),
                -member.shear("Fz", x, combo),
                -member.torque(x, combo),
                -member.moment("My", x, combo),
                -member.moment("Mz", x, combo),
            )
            assert all(map(math.isfinite, values))
            forces[kind].append([*key, combo, "Combination", *(round(float(value), 3) for value in (x, *values))])
    for kind, rows in forces.items():
        header = ["Story", kind, "Unique Name", "Output Case", "Case Type", "Station", "P", "V2", "V3", "T", "M2", "M3"]
        units = [""] * 5 + ["ft"] + ["kip"] * 3 + ["kip-ft"] * 3
        yield f"Element Forces - {kind}s", [[f"TABLE:  Element Forces - {kind}s"], header, units, *rows]
    header = ["Story", "Label", "UniqueName", "Design Type", "Length", "Analysis Section", "Design Section"]
    yield "Frame Assigns - Summary", [["TABLE:  Frame Assignments - Summary"], header, [""] * 4 + ["ft"], *summary]
    yield from geometry()


def geometry():
    """The joints, so that shapecheck can see what braces each frame. ETABS has Z up."""
    points = list(product(range(LINES_X), range(ROOF + 1), range(LINES_Z)))
    number = {point: name for name, point in enumerate(points, 1)}
    for kind in STATIONS:
        header = ["Unique Name", "Story", f"{kind}Bay", "UniquePtI", "UniquePtJ"]
        rows = [
            [name, f"Story{level}", label, number[start], number[end]]
            for name, (level, its_kind, label, start, end, _) in enumerate(frames(), 1)
            if its_kind == kind
        ]
        yield f"{kind} Object Connectivity", [[f"TABLE:  {kind} Object Connectivity"], header, [], *rows]
    rows = [[number[i, level, k], i * BAY_X, k * BAY_Z, LEVELS[level]] for i, level, k in points]
    title = "Point Object Connectivity"
    yield title, [[f"TABLE:  {title}"], ["UniqueName", "X", "Y", "Z"], ["", "ft", "ft", "ft"], *rows]
    rows = [[number[point], *["Yes"] * 6] for point in points if point[1] == 0]
    header = ["UniqueName", "UX", "UY", "UZ", "RX", "RY", "RZ"]
    yield "Joint Assigns - Restraints", [["TABLE:  Joint Assignments - Restraints"], header, [], *rows]


if __name__ == "__main__":
    with xlsxwriter.Workbook(Path(__file__).with_name("forces.xlsx")) as book:
        book.set_properties({"comments": "Computed with PyNiteFEA", "created": datetime.datetime(2000, 1, 1)})
        for title, rows in tables(build()):
            sheet = book.add_worksheet(title)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
