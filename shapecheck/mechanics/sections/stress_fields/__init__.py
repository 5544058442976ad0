"""The elastic stress at any place in a section, by the centerline model or the solid one."""

from shapecheck.mechanics.sections.stress_fields.field import Measure, Peak, Sample, StressField
from shapecheck.mechanics.sections.stress_fields.solids import SolidField
from shapecheck.mechanics.sections.stress_fields.walls import WallField

__all__ = ["Measure", "Peak", "Sample", "SolidField", "StressField", "WallField"]
