"""A model's joints: where each is, and what holds it besides frames."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from shapecheck.readers.force_tables.columns import folded_headers
from shapecheck.readers.force_tables.model.assignments import OTHER_LINES
from shapecheck.readers.force_tables.model.tables import ModelHeader, ModelReader, find_header, title_of
from shapecheck.readers.spreadsheets.cells import Floats, Sheet
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import SPAN

TRANSLATIONS = ("UX", "UY", "UZ")
ROTATIONS = ("RX", "RY", "RZ")

_JOINT = ("joint", "uniquename", "point")
_COORDINATES = {
    "joint": ("objectname", *_JOINT),
    "X": ("globalx", "xorr", "x"),
    "Y": ("globaly", "y"),
    "Z": ("globalz", "z"),
}
_RESTRAINTS = {
    "joint": _JOINT,
    "UX": ("u1", "ux"),
    "UY": ("u2", "uy"),
    "UZ": ("u3", "uz"),
    "RX": ("r1", "rx"),
    "RY": ("r2", "ry"),
    "RZ": ("r3", "rz"),
}
_TIES = {"joint": _JOINT, "tie": ("constraint", "diaphragm", "springprop", "springproperty")}
_FIRST_CORNER = {"first": ("joint1", "jointi", "uniquept1", "uniquepti")}

# Of the folded titles of tables.
_OF_COORDINATES = phrase("jointcoord|pointobjectconn|pointcoord|objectsandelementsjoints")
_OF_SUPPORTS = phrase("joint.*(?:restraint|spring)")
_OF_TIES = phrase("joint.*(?:constraint|diaphragm|spring)")
_OF_OTHER_OBJECTS = phrase("|".join(("area", "floor", "wall", *OTHER_LINES)))

_HOLDS = phrase("y|true|[0.]*[1-9]", re.IGNORECASE)  # Yes, or a stiffness that is not 0
_NO_TIE = phrase("disconnect|fromshell|fromarea")
_CORNER = phrase("(?:joint|uniquept)[0-9ij]")  # Joint3, UniquePtJ


@dataclass
class Joints:
    position: dict[str, Floats] = field(default_factory=dict)
    restraints: dict[str, set[str]] = field(default_factory=dict)  # of TRANSLATIONS and ROTATIONS
    sprung: set[str] = field(default_factory=set)  # their restraints are springs, which hold only their own way
    tied: set[str] = field(default_factory=set)  # to a diaphragm, a spring, a floor, a wall or a link

    def restraints_of(self, joint: str) -> set[str]:
        return self.restraints.get(joint, set())


def read_joints(sheets: Iterable[Sheet], reader: ModelReader) -> Joints:
    joints = Joints()
    for sheet in sheets:
        title = fold(title_of(sheet))
        if _OF_COORDINATES.search(title):
            _read_coordinates(sheet, reader, joints)
        elif _OF_SUPPORTS.search(title) and (header := find_header(sheet, _RESTRAINTS, ("joint", "UX"))):
            _read_supports(sheet, header, reader, joints, are_springs="spring" in title)
        elif _OF_TIES.search(title) and (header := find_header(sheet, _TIES, _TIES)):
            _read_ties(sheet, header, reader, joints)
        elif "connectivity" in title and _OF_OTHER_OBJECTS.search(title) and "null" not in title:
            _read_corners(sheet, reader, joints)
    return joints


def _read_coordinates(sheet: Sheet, reader: ModelReader, joints: Joints) -> None:
    header = find_header(sheet, _COORDINATES, _COORDINATES)
    if header is None:
        return
    for record in reader.read(sheet, header, "joints", dict.fromkeys("XYZ", SPAN)):
        if record.keys() >= _COORDINATES.keys():
            joints.position[record["joint"]] = np.array([record[axis] for axis in "XYZ"])


def _read_supports(
    sheet: Sheet, header: ModelHeader, reader: ModelReader, joints: Joints, *, are_springs: bool
) -> None:
    for record in reader.read(sheet, header, "supports", {}):
        joint = record.pop("joint", "")
        held = {freedom for freedom, text in record.items() if _HOLDS.match(text)}
        joints.restraints.setdefault(joint, set()).update(held)
        if are_springs:
            joints.sprung.add(joint)


def _read_ties(sheet: Sheet, header: ModelHeader, reader: ModelReader, joints: Joints) -> None:
    for record in reader.read(sheet, header, "diaphragms and springs", {}):
        if "tie" in record and not _NO_TIE.search(fold(record["tie"])):
            joints.tied.add(record.get("joint", ""))


def _read_corners(sheet: Sheet, reader: ModelReader, joints: Joints) -> None:
    """The joints of floors, walls and links."""
    first = find_header(sheet, _FIRST_CORNER, _FIRST_CORNER)
    if first is None:
        return
    headers = folded_headers(sheet, first.row)
    corners = {f"joint {header[-1]}": index for index, header in enumerate(headers) if _CORNER.fullmatch(header)}
    for record in reader.read(sheet, ModelHeader(first.row, corners), "floors, walls or links", {}):
        joints.tied.update(record.values())
