"""Seeded members, beams and columns, loaded near their limits, and a way to check many variants in one job."""

import random

import shapecheck

OWN_SHAPES = {
    "Girder": {"welded_I": {"top": [14, 1], "web": [48, 0.3125], "bottom": [14, 1]}},
    "Bar": {"bar": {"d": 5, "t": 0.75}},
    "Rod": {"rod": {"d": 1.25}},
}
I_SHAPES = ["W18X35", "W14X90", "W8X24", "Girder"]
SHAPES = [*I_SHAPES, "C10X15.3", "WT7X15", "L4X4X1/4", "L6X4X3/8", "2L4X4X1/4", "HSS8X4X1/4", "Pipe6STD", "Bar", "Rod"]
FORCES = ("P", "Mx", "My", "Vy", "Vx", "T", "R")

# Two likely values of each field, neither beyond what its default is tried with.
VALUES = {
    "Fy": (46, 55),
    "Fu": (66, 70),
    "L": (10, 16),
    "Kx": (1.2, 2.1),
    "Ky": (0.8, 2.1),
    "Lcx": (5, 9),
    "Lcy": (4, 8),
    "Lcz": (6, 9),
    "Lb": (3, 9),
    "Lb_bottom": (4, 9),
    "Cb": (1.14, 1.3),
    "reverse_curvature": (False, True),
    "brace_offset_x": (0, 2),
    "brace_offset_y": (0, 3),
    "U": (0.8, 0.9),
    "connected_part": ("all", "web"),
    "fasteners": ("bolts", "welds"),
    "connection_length": (12, 16),
    "bolts_per_line": (3, 4),
    "xbar": (0.5, 1),
    "gusset_thickness": (0.375, 0.5),
    "hole_count": (0, 1),
    "hole_diameter": (0.5625, 0.6875),
    "connector_spacing": (20, 30),
    "connectors": ("welded", "snug"),
    "connected_leg": ("long", "short"),
    "concentric": (False, True),
    "truss": ("planar", "space"),
    "angle_restraint": ("none", "at_peak"),
    "stiffener_spacing": (40, 60),
    "tension_field": (False, True),
    "stiffener_width": (5, 6),
    "stiffener_thickness": (0.5, 0.625),
    "stiffener_pairs": (False, True),
    "stiffener_Fy": (36, 50),
    "end_panel": (False, True),
    "end_stiffener_width": (5, 6),
    "end_stiffener_thickness": (0.5, 0.75),
    "Lv": (4, 8),
    "bearing_length": (3.25, 6),
    "R_from_end": (0.5, 4),
    "R_restraint": ("none", "braced"),
    "R_opposed": (False, True),
    "B1": (False, True),
    "stability_method": ("direct", "effective_length"),
    "Cmx": (0.6, 1),
    "Cmy": (0.6, 1),
    "M1_M2x": (-0.9, 0.5),
    "M1_M2y": (-0.9, 0.5),
    "use_H1_2": (False, True),
    "use_H1_3": (False, True),
    "ignore_torsion": (False, True),
}
BEAM_VALUES = {
    "braces_top": ("midspan", "continuous"),
    "braces_bottom": ("midspan", "thirds"),
    "Lb": (3, 5),
    "Lb_bottom": (3, 5),
    "Cb": (1.1, 1.3),
    "sag_rods": ("midspan", "thirds"),
    "self_weight": (False, True),
    "reverse_wind": (False, True),
    "pattern_live": (False, True),
    "partial_snow": (False, True),
    "bearing_length": (3.25, 6),
    "use": ("floor", "roof"),
    "deflection_live": (360, 240),
    "deflection_total": (240, 180),
    "twist_restrained": (False, True),
    "twist_braces": ("midspan", "thirds"),
    "twist_limit": (30, 40),
    "Fy": (46, 55),
    "Lcx": (4, 5),
    "Lcy": (3, 5),
    "Lcz": (4, 5),
    "load_height": ("center", "top"),
}


def checked(entries, **options):
    """The result of each member or beam, or None where it is refused."""
    numbered = {str(number): entry | {"id": str(number)} for number, entry in enumerate(entries)}
    while numbered:
        job = {"method": "LRFD", "loads_code": "ASCE 7-16", "shapes": OWN_SHAPES}
        job["members"] = [entry for entry in numbered.values() if "spans" not in entry]
        job["beams"] = [entry for entry in numbered.values() if "spans" in entry]
        try:
            found = {member.id: member for member in shapecheck.check(job, **options).members}
            return [found.get(str(number)) for number in range(len(entries))]
        except shapecheck.InputError as error:
            for refused in {problem.place.item.split()[-1] for problem in error.problems}:
                del numbered[refused]
    return [None] * len(entries)


def scaled(entry, factor):
    """With every force or load multiplied."""
    if "loads" in entry:
        sizes = ("w", "P", "axial")
        loads = [load | {name: load[name] * factor for name in sizes if name in load} for load in entry["loads"]]
        return entry | {"loads": loads}
    return entry | {name: entry[name] * factor for name in FORCES if name in entry}


def near(ratio, entries):
    """Those that can be checked, with their loads scaled to give about this ratio."""
    for _ in range(2):
        results = zip(entries, checked(entries), strict=True)
        entries = [scaled(entry, ratio / found.ratio) for entry, found in results if found and found.ratio]
    return entries


def _some(chance, values, share):
    return {name: chance.choice(pair) for name, pair in values.items() if chance.random() < share}


def members(count, seed, share=0.12):
    chance = random.Random(seed)
    found = []
    for _ in range(count):
        shape = chance.choice(SHAPES)
        names = ["P", "P", "Mx", "Mx", "My", "Vy", *(["R"] if shape in I_SHAPES else [])]
        forces = {name: chance.choice([1, -1]) * chance.uniform(1, 5) for name in chance.sample(names, 2)}
        entry = {"shape": shape, "L": 10} | forces | _some(chance, VALUES, share)
        if shape == "Girder" and chance.random() < 0.7:
            entry |= {"Vy": 9, "stiffener_spacing": 40, "stiffener_width": 5, "stiffener_thickness": 0.5}
        found.append(entry)
    return found


def beams(count, seed, share=0.2):
    chance = random.Random(seed)
    layouts = [
        {"spans": [20]},
        {"spans": [18, 6], "supports": ["pin", "pin", "free"]},
        {"spans": [16, 20]},
        {"spans": [8], "supports": ["fixed", "free"]},
        {"spans": [18], "supports": ["fixed", "pin"]},
    ]
    found = []
    for _ in range(count):
        loads = [{"case": "D", "w": 0.2}, {"case": chance.choice(["L", "S", "W"]), "w": chance.uniform(0.1, 0.6)}]
        extra = [{"case": "D", "P": 2, "x": 5}, {"case": "D", "axial": 8}, {"case": "D", "w": 0.1, "ex": 2}]
        loads += [load for load in extra if chance.random() < 0.25]
        entry = {"shape": chance.choice(["W12X14", "W18X35", "C10X15.3", "HSS8X4X1/4"]), "loads": loads}
        entry |= chance.choice(layouts) | _some(chance, BEAM_VALUES, share)
        found.append(entry | ({"slope": chance.choice([15, 90])} if chance.random() < 0.15 else {}))
    return found


def columns(count, seed, share=0.3):
    chance = random.Random(seed)
    names = ("Fy", "Kx", "Ky", "Lcy", "Lcz", "Lb", "B1", "stability_method", "brace_offset_y")
    found = []
    for _ in range(count):
        offset = chance.choice([{}, {"ey": 6}, {"ex": 3}])
        loads = [{"case": case, "P": chance.uniform(3, 9)} | offset for case in ("D", chance.choice(["L", "S", "W"]))]
        entry = {"shape": chance.choice(["W8X24", "W14X90", "HSS8X4X1/4", "Pipe6STD"]), "L": 12, "loads": loads}
        found.append(entry | _some(chance, {name: VALUES[name] for name in names}, share))
    return found
