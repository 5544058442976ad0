"""A model's joints: which of them brace a frame, and which frames run on through the others as one member."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from shapecheck.readers.force_tables.assignments import OF_OTHER_LINES, Assignments, Frame
from shapecheck.readers.force_tables.layouts import folded_headers
from shapecheck.readers.force_tables.model_tables import ModelReader, Record, find_columns, title_of
from shapecheck.readers.spreadsheets.cells import Floats, Sheet
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import SPAN

_JOINT = {"joint": "joint uniquename point"}
_COORDINATES = _JOINT | {"X": "globalx xorr x", "Y": "globaly y", "Z": "globalz z"}
_TRANSLATIONS = ("UX", "UY", "UZ")
_ROTATIONS = ("RX", "RY", "RZ")
_RESTRAINTS = _JOINT | {"UX": "u1 ux", "UY": "u2 uy", "UZ": "u3 uz", "RX": "r1 rx", "RY": "r2 ry", "RZ": "r3 rz"}
_TIES = _JOINT | {"tie": "constraint diaphragm springprop springproperty"}
_NO_TIE = phrase("disconnect|fromshell|fromarea")
_CORNER = phrase("(?:joint|uniquept)[0-9ij]")
_STRAIGHT = math.cos(math.radians(5))
_ON_THE_LINE = 0.1  # inches
_SQUARE = 0.05  # a direction cosine under this is none
_MOST_WITHOUT = 0.1  # of the frames: if more lack their joints, a whole table is missing


class Run(NamedTuple):
    """The frames of one straight line between braces, as one of them sees it."""

    frames: tuple[str, ...]
    length: float
    offset: float  # from the run's start to this frame's station 0
    direction: int  # 1 if its stations grow along the run
    bare_joints: tuple[str, ...]
    free_end: str | None  # a joint at which it ends with nothing to hold it
    has_doubtful_end: bool  # what meets it there may not brace it: a knee, a stub, or frames all in one upright plane


@dataclass
class _Joints:
    position: dict[str, Floats] = field(default_factory=dict)
    restraints: dict[str, set[str]] = field(default_factory=dict)
    sprung: set[str] = field(default_factory=set)  # their restraints are springs, which hold only their own way
    tied: set[str] = field(default_factory=set)  # to a diaphragm, a spring, a floor, a wall or a link


def read_runs(sheets: Iterable[Sheet], reader: ModelReader, model: Assignments) -> dict[str, Run]:
    """By frame. Empty if the joints are not given."""
    joints = _Joints()
    for sheet in sheets:
        _read(sheet, reader, joints)
    placed = [frame for frame in model.frames.values() if frame.joints and joints.position.keys() >= {*frame.joints}]
    if not placed or len(placed) < (1 - _MOST_WITHOUT) * len(model.frames):
        return {}
    return _Framework(placed, joints).runs()


def _read(sheet: Sheet, reader: ModelReader, joints: _Joints) -> None:
    def records(located: tuple[int, dict[str, int]], what: str) -> Iterator[Record]:
        return reader.records(reader.open(sheet, located, what), located[1], dict.fromkeys("XYZ", SPAN))

    title = fold(title_of(sheet))
    if re.search("jointcoord|pointobjectconn|pointcoord|objectsandelementsjoints", title):
        located = find_columns(sheet, _COORDINATES | {"joint": "objectname " + _JOINT["joint"]}, *_COORDINATES)
        for record in records(located, "joints") if located else ():
            if record.keys() >= _COORDINATES.keys():
                joints.position[record["joint"]] = np.array([record[axis] for axis in "XYZ"])
    elif re.search("joint.*(?:restraint|spring)", title) and (
        located := find_columns(sheet, _RESTRAINTS, "joint", "UX")
    ):
        for record in records(located, "supports"):
            held = {
                name for name, text in record.items() if name != "joint" and re.match("(?i)y|true|[0.]*[1-9]", text)
            }
            joints.restraints.setdefault(record.get("joint", ""), set()).update(held)
            joints.sprung.update([record.get("joint", "")] if "spring" in title else [])
    elif re.search("joint.*(?:constraint|diaphragm|spring)", title) and (located := find_columns(sheet, _TIES, *_TIES)):
        ties = (record for record in records(located, "diaphragms and springs") if "tie" in record)
        joints.tied |= {record.get("joint", "") for record in ties if not _NO_TIE.search(fold(record["tie"]))}
    elif (
        "connectivity" in title
        and re.search("|".join(("area", "floor", "wall", *OF_OTHER_LINES)), title)
        and "null" not in title
    ):
        located = find_columns(sheet, {"first": "joint1 jointi uniquept1 uniquepti"}, "first")
        if located:
            names = folded_headers(sheet, located[0])
            corners = {f"joint {name[-1]}": index for index, name in enumerate(names) if _CORNER.fullmatch(name)}
            for record in records((located[0], corners), "floors, walls or links"):
                joints.tied.update(record.values())


class _Framework:
    def __init__(self, frames: list[Frame], joints: _Joints) -> None:
        self._joints = joints
        self._ends = {frame.id: frame.joints for frame in frames if frame.joints}
        self._meeting: dict[str, list[str]] = defaultdict(list)
        self._length: dict[str, float] = {}
        for frame in frames:
            start, end = self._ends[frame.id]
            self._meeting[start].append(frame.id)
            self._meeting[end].append(frame.id)
            self._length[frame.id] = math.dist(joints.position[start], joints.position[end])
            if math.isnan(frame.length):
                frame.length = self._length[frame.id]
        lonely = [name for name, met in self._meeting.items() if len(met) < 3 and not self._is_supported(name, met[0])]
        self._unheld = set(lonely) - self._on_other_frames(lonely)

    def runs(self) -> dict[str, Run]:
        found: dict[str, Run] = {}
        for name in self._ends:
            if name not in found:
                found |= self._run_through(name)
        return found

    def _run_through(self, name: str) -> dict[str, Run]:
        start, end = self._ends[name]
        behind = self._onward(name, start, {name})
        ahead = self._onward(name, end, {name, *(frame for frame, _ in behind)})
        joints = [*(joint for _, joint in reversed(behind)), start, end, *(joint for _, joint in ahead)]
        frames = (*(frame for frame, _ in reversed(behind)), name, *(frame for frame, _ in ahead))
        along = np.cumsum([0.0, *(self._length[frame] for frame in frames)]).tolist()
        tips = (joints[0], joints[-1])
        free_end = next((tip for tip, root in (tips, tips[::-1]) if self._is_free(tip) and self._is_fixed(root)), None)
        has_doubtful_end = self._is_doubtful(tips[0], frames[0]) or self._is_doubtful(tips[1], frames[-1])
        runs = {}
        for at, frame in enumerate(frames):
            is_forward = self._ends[frame][0] == joints[at]
            offset = along[at] if is_forward else along[at + 1]
            runs[frame] = Run(
                frames, along[-1], offset, 1 if is_forward else -1, tuple(joints[1:-1]), free_end, has_doubtful_end
            )
        return runs

    def _onward(self, frame: str, joint: str, seen: set[str]) -> list[tuple[str, str]]:
        """The frames that go on in line beyond a joint, each with its far joint."""
        chain = []
        while joint in self._unheld and len(met := self._meeting[joint]) == 2:
            following = met[0] if met[1] == frame else met[1]
            if following in seen or self._away_from(joint, frame) @ self._away_from(joint, following) > -_STRAIGHT:
                break
            seen.add(following)
            frame = following
            joint = self._other_end(following, joint)
            chain.append((frame, joint))
        return chain

    def _other_end(self, frame: str, joint: str) -> str:
        start, end = self._ends[frame]
        return end if joint == start else start

    def _away_from(self, joint: str, frame: str) -> Floats:
        position = self._joints.position
        return (position[self._other_end(frame, joint)] - position[joint]) / max(self._length[frame], _ON_THE_LINE)

    def _is_supported(self, joint: str, frame: str) -> bool:
        """A plane model holds every joint out of its plane, which braces nothing within it."""
        if joint in self._joints.tied:
            return True
        if not (held := self._joints.restraints.get(joint)):
            return False
        along = np.abs(self._away_from(joint, frame))
        is_a_level_beam = along[2] < _SQUARE and joint not in self._joints.sprung
        loose = [axis for axis, name in enumerate(_TRANSLATIONS) if name not in held]
        return (is_a_level_beam and "UZ" in held) or not loose or (len(loose) == 1 and along[loose[0]] > _SQUARE)

    def _is_doubtful(self, joint: str, frame: str) -> bool:
        met = self._meeting[joint]
        if len(met) < 2 or self._is_supported(joint, frame) or (len(met) == 2 and joint not in self._unheld):
            return False
        along = self._away_from(joint, frame)
        others = [other for other in met if not self._is_free(self._other_end(other, joint))]
        across = [way for way in (self._away_from(joint, other) for other in others) if abs(way @ along) < _STRAIGHT]
        if len(met) == 2 or not across:
            return True
        normal = np.cross(along, across[0])
        normal /= np.linalg.norm(normal)
        is_one_upright_plane = abs(normal[2]) < _SQUARE and all(abs(way @ normal) < _SQUARE for way in across)
        held = self._joints.restraints.get(joint, set())
        return is_one_upright_plane and _TRANSLATIONS[int(np.abs(normal).argmax())] not in held

    def _is_free(self, joint: str) -> bool:
        """That can be told only where the supports are given."""
        restraints = self._joints.restraints
        is_alone = joint in self._unheld and len(self._meeting[joint]) == 1
        return bool(restraints) and is_alone and len(restraints.get(joint, set()) & {*_TRANSLATIONS}) < 2

    def _is_fixed(self, joint: str) -> bool:
        """A frame that is pinned at one end and free at the other shows that the tables are not all there."""
        is_joined = len(self._meeting[joint]) > 1 or (
            joint not in self._unheld and joint not in self._joints.restraints
        )
        return is_joined or len(self._joints.restraints.get(joint, set()) & {*_ROTATIONS}) > 1

    def _on_other_frames(self, candidates: list[str]) -> set[str]:
        """Those that lie on a frame that does not end there, as a beam's end does on its girder."""
        if not candidates:
            return set()
        import shapely

        position = self._joints.position
        names = list(self._ends)
        starts, ends = (np.array([position[self._ends[name][side]] for name in names]) for side in (0, 1))
        points = np.array([position[name] for name in candidates])
        # An oblique view keeps the stories apart, so that few pairs are left for the exact test.
        view = np.array([[1.0, 0.0], [0.0, 1.0], [0.37, 0.61]])
        lines = shapely.linestrings(np.stack([starts @ view, ends @ view], axis=1))
        point, frame = shapely.STRtree(np.asarray(lines)).query(
            shapely.points(points @ view), "dwithin", 2 * _ON_THE_LINE
        )
        line = ends[frame] - starts[frame]
        length = np.maximum(np.linalg.norm(line, axis=1), _ON_THE_LINE)
        along = ((points[point] - starts[frame]) * line).sum(axis=1) / length
        gap = np.linalg.norm(starts[frame] + line * (along / length)[:, None] - points[point], axis=1)
        within = (gap < _ON_THE_LINE) & (along > _ON_THE_LINE) & (along < length - _ON_THE_LINE)
        return {
            candidates[at]
            for at, direction in zip(point[within].tolist(), (line / length[:, None])[within], strict=True)
            if abs(direction @ self._away_from(candidates[at], self._meeting[candidates[at]][0])) < _STRAIGHT
        }
