"""The elastic stress at any place in a section, by the centerline model or the solid one."""

from shapecheck.mechanics.sections.stress_fields.field import Measure, PeakStress, Sample, StressField
from shapecheck.mechanics.sections.stress_fields.solids import SolidField
from shapecheck.mechanics.sections.stress_fields.walls import WallField

__all__ = ["Measure", "PeakStress", "Sample", "SolidField", "StressField", "WallField"]
