"""The elastic stress at any place in a section, by the centerline model or the solid one."""

from shapecheck.mechanics.sections.stress_fields.field import Field, Measure, Peak, Sample
from shapecheck.mechanics.sections.stress_fields.solids import SolidField
from shapecheck.mechanics.sections.stress_fields.walls import WallField

__all__ = ["Field", "Measure", "Peak", "Sample", "SolidField", "WallField"]
