"""What a buckling analysis needs to know of a beam: its section, what restrains it, and what acts on it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from shapecheck.mechanics.beams.loading import ScaledLoad
from shapecheck.mechanics.beams.piecewise import Floats, Piecewise

Movement = Literal["sideways", "twist", "vertical"]


class ThinWalledSection(NamedTuple):
    """About axes through the centroid, with x across and y up. They need not be the principal ones."""

    E: float
    G: float
    A: float
    Ix: float
    Iy: float
    J: float
    Cw: float
    Ixy: float = 0.0
    xc: float = 0.0  # the centroid, from the shear center
    yc: float = 0.0
    beta_x: float = 0.0  # monosymmetry: positive if a positive Mx stiffens the section in twist
    beta_y: float = 0.0  # likewise, for My

    @property
    def ro_squared(self) -> float:
        """Of the polar radius of gyration about the shear center."""
        return (self.Ix + self.Iy) / self.A + self.xc**2 + self.yc**2


class Hold(NamedTuple):
    """A restraint of one movement."""

    movement: Movement
    x: float | None  # None if it runs the whole length
    height: float = 0.0  # above the shear center, of one that holds the beam sideways
    is_clamped: bool = False  # it holds the movement's slope too, which for twist is warping
    stiffness: float = math.inf  # of a spring. All along, it is for a unit of length in twist, or of a shear panel

    @property
    def is_rigid(self) -> bool:
        return self.stiffness == math.inf


class Actions(NamedTuple):
    """The first-order forces of each part of the loading."""

    parts: int
    Mx: Piecewise | None = None  # positive when it compresses the top
    My: Piecewise | None = None  # positive when it compresses the +x side
    P: Floats | None = None  # [part], positive in compression
    # Loads that miss the shear center along their own line, each with how far behind it they act: its height, for one
    # that acts straight down. A positive arm tips the section further as it twists.
    tipping: Sequence[ScaledLoad] = ()


@dataclass(frozen=True)
class BucklingModel:
    section: ThinWalledSection
    supports: Sequence[float]  # with both ends of the beam, in order
    holds: Sequence[Hold]
    load_points: Sequence[float]  # where a load stands, starts or stops
    actions: Actions

    @property
    def moves_vertically(self) -> bool:
        """Whether v is coupled to u or φ. If not, it is buckling in the plane of the web, which is left out."""
        has_offset_thrust = self.actions.P is not None and self.section.xc != 0
        return has_offset_thrust or self.actions.My is not None or self.section.Ixy != 0
