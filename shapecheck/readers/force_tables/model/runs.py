"""Which joints brace a frame, and which frames run on through the other joints as one member."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from shapecheck.readers.force_tables.model.assignments import Assignments, Frame
from shapecheck.readers.force_tables.model.joints import ROTATIONS, TRANSLATIONS, Joints
from shapecheck.readers.spreadsheets.cells import Floats

_STRAIGHT = math.cos(math.radians(5))  # two directions with a greater cosine are in line
_SQUARE = 0.05  # a direction cosine under this is none
_ON_THE_LINE = 0.1  # inches
_MOST_WITHOUT_JOINTS = 0.1  # of the frames: if more lack their joints, a whole table is missing
_VERTICAL = 2  # the index of Z
_OBLIQUE_VIEW = np.array([[1.0, 0.0], [0.0, 1.0], [0.37, 0.61]])  # from X, Y and Z to a plane


class StraightRun(NamedTuple):
    """The frames of one straight line between braces, as one of them sees it."""

    frames: tuple[str, ...]
    length: float
    offset: float  # from the run's start to this frame's station 0
    direction: int  # 1 if its stations grow along the run, otherwise -1
    bare_joints: tuple[str, ...]  # those between its frames
    free_end: str | None  # a joint at which it ends with nothing to hold it
    has_doubtful_end: bool  # what meets it there may not brace it: a knee, a stub, or frames all in one upright plane


class _Ends(NamedTuple):
    start: str
    end: str


class _Chain(NamedTuple):
    """Frames that go on in line from a joint, nearest first, each with its far joint."""

    frames: list[str]
    joints: list[str]


def find_runs(assignments: Assignments, joints: Joints) -> dict[str, StraightRun]:
    """By frame; empty if the joints are not given. A frame that has no length is given that between its joints."""
    frames = assignments.frames.values()
    placed = [frame for frame in frames if frame.joints and joints.position.keys() >= set(frame.joints)]
    if not placed or len(placed) < (1 - _MOST_WITHOUT_JOINTS) * len(frames):
        return {}
    framework = _Framework(placed, joints)
    for frame in placed:
        if math.isnan(frame.length):
            frame.length = framework.lengths[frame.id]
    return framework.runs()


class _Framework:
    """Frames and joints are known here by their names."""

    def __init__(self, frames: list[Frame], joints: Joints) -> None:
        self._joints = joints
        self._ends = {frame.id: _Ends(*frame.joints) for frame in frames if frame.joints}
        self._frames_at: dict[str, list[str]] = defaultdict(list)
        self.lengths: dict[str, float] = {}
        for frame, (start, end) in self._ends.items():
            self._frames_at[start].append(frame)
            self._frames_at[end].append(frame)
            self.lengths[frame] = math.dist(joints.position[start], joints.position[end])

        # A third frame at a joint is taken to hold it.
        unsupported = [
            joint
            for joint, meeting in self._frames_at.items()
            if len(meeting) < 3 and not self._is_supported(joint, meeting[0])
        ]
        self._unheld = set(unsupported) - self._on_other_frames(unsupported)

    def runs(self) -> dict[str, StraightRun]:
        runs: dict[str, StraightRun] = {}
        for frame in self._ends:
            if frame not in runs:
                runs |= self._run_through(frame)
        return runs

    def _run_through(self, frame: str) -> dict[str, StraightRun]:
        """The run that a frame is part of, as each of its frames sees it."""
        start, end = self._ends[frame]
        behind = self._chain_beyond(start, frame, {frame})
        ahead = self._chain_beyond(end, frame, {frame, *behind.frames})
        frames = (*reversed(behind.frames), frame, *ahead.frames)
        joints = (*reversed(behind.joints), start, end, *ahead.joints)

        distances = np.cumsum([0.0, *(self.lengths[part] for part in frames)]).tolist()  # to each joint
        run = StraightRun(
            frames=frames,
            length=distances[-1],
            offset=0.0,
            direction=1,
            bare_joints=joints[1:-1],
            free_end=self._free_end(joints[0], joints[-1]),
            has_doubtful_end=self._is_doubtful(joints[0], frames[0]) or self._is_doubtful(joints[-1], frames[-1]),
        )
        runs = {}
        for position, part in enumerate(frames):
            if self._ends[part].start == joints[position]:
                runs[part] = run._replace(offset=distances[position])
            else:
                runs[part] = run._replace(offset=distances[position + 1], direction=-1)
        return runs

    def _chain_beyond(self, joint: str, frame: str, seen: set[str]) -> _Chain:
        chain = _Chain([], [])
        while joint in self._unheld and len(self._frames_at[joint]) == 2:
            first, second = self._frames_at[joint]
            following = first if second == frame else second
            turns = self._direction(joint, frame) @ self._direction(joint, following) > -_STRAIGHT
            if turns or following in seen:
                break
            seen.add(following)
            frame = following
            joint = self._other_end(frame, joint)
            chain.frames.append(frame)
            chain.joints.append(joint)
        return chain

    def _other_end(self, frame: str, joint: str) -> str:
        start, end = self._ends[frame]
        return end if joint == start else start

    def _direction(self, joint: str, frame: str) -> Floats:
        """The unit vector along a frame, away from one of its joints."""
        position = self._joints.position
        return (position[self._other_end(frame, joint)] - position[joint]) / max(self.lengths[frame], _ON_THE_LINE)

    def _is_supported(self, joint: str, frame: str) -> bool:
        """A plane model holds every joint out of its plane, which braces nothing within it."""
        if joint in self._joints.tied:
            return True
        restraints = self._joints.restraints_of(joint)
        if not restraints:
            return False
        cosines = np.abs(self._direction(joint, frame))
        is_level = cosines[_VERTICAL] < _SQUARE
        if is_level and "UZ" in restraints and joint not in self._joints.sprung:  # a beam on a bearing
            return True
        loose_axes = [axis for axis, name in enumerate(TRANSLATIONS) if name not in restraints]
        if len(loose_axes) == 1:  # a roller, whose one movement the frame itself may stop
            return bool(cosines[loose_axes[0]] > _SQUARE)
        return not loose_axes

    def _is_doubtful(self, joint: str, frame: str) -> bool:
        """Whether the frames that meet this one at its end may fail to brace it."""
        meeting = self._frames_at[joint]
        if len(meeting) < 2 or self._is_supported(joint, frame):
            return False
        if len(meeting) == 2:  # a knee, unless it lies on another frame
            return joint in self._unheld

        along = self._direction(joint, frame)
        anchored = [other for other in meeting if not self._is_free(self._other_end(other, joint))]
        directions = [self._direction(joint, other) for other in anchored]
        across = [direction for direction in directions if abs(direction @ along) < _STRAIGHT]
        if not across:  # stubs alone
            return True

        normal = np.cross(along, across[0])
        normal /= np.linalg.norm(normal)
        are_in_one_plane = all(abs(direction @ normal) < _SQUARE for direction in across)
        is_plane_upright = abs(normal[_VERTICAL]) < _SQUARE
        out_of_plane = TRANSLATIONS[int(np.abs(normal).argmax())]
        return are_in_one_plane and is_plane_upright and out_of_plane not in self._joints.restraints_of(joint)

    def _free_end(self, first: str, last: str) -> str | None:
        """Of a run between these joints. One that is pinned and free only shows that the tables are not all there."""
        if self._is_free(first) and self._is_fixed(last):
            return first
        if self._is_free(last) and self._is_fixed(first):
            return last
        return None

    def _is_free(self, joint: str) -> bool:
        if not self._joints.restraints:  # that can be told only where the supports are given
            return False
        is_alone = joint in self._unheld and len(self._frames_at[joint]) == 1
        return is_alone and len(self._joints.restraints_of(joint).intersection(TRANSLATIONS)) < 2

    def _is_fixed(self, joint: str) -> bool:
        meets_a_frame = len(self._frames_at[joint]) > 1
        is_held_by_the_structure = joint not in self._unheld and joint not in self._joints.restraints
        is_a_fixed_support = len(self._joints.restraints_of(joint).intersection(ROTATIONS)) > 1
        return meets_a_frame or is_held_by_the_structure or is_a_fixed_support

    def _on_other_frames(self, joints: list[str]) -> set[str]:
        """Those that lie on a frame that does not end there, as a beam's end does on its girder."""
        if not joints:
            return set()
        import shapely

        position = self._joints.position
        starts = np.array([position[ends.start] for ends in self._ends.values()])
        ends = np.array([position[ends.end] for ends in self._ends.values()])
        points = np.array([position[joint] for joint in joints])

        # An oblique view keeps the stories apart, so that few pairs of a point and a frame are left for the exact test.
        lines = shapely.linestrings(np.stack([starts @ _OBLIQUE_VIEW, ends @ _OBLIQUE_VIEW], axis=1))
        tree = shapely.STRtree(np.asarray(lines))
        point, frame = tree.query(shapely.points(points @ _OBLIQUE_VIEW), "dwithin", 2 * _ON_THE_LINE)

        line = ends[frame] - starts[frame]
        length = np.maximum(np.linalg.norm(line, axis=1), _ON_THE_LINE)
        along = ((points[point] - starts[frame]) * line).sum(axis=1) / length
        gap = np.linalg.norm(starts[frame] + line * (along / length)[:, None] - points[point], axis=1)
        lies_on = (gap < _ON_THE_LINE) & (along > _ON_THE_LINE) & (along < length - _ON_THE_LINE)
        directions = line / length[:, None]

        supported = set()
        for index, direction in zip(point[lies_on].tolist(), directions[lies_on], strict=True):
            joint = joints[index]
            is_across = abs(direction @ self._direction(joint, self._frames_at[joint][0])) < _STRAIGHT
            if is_across:  # and not a frame that merely overlaps the joint's own
                supported.add(joint)
        return supported
