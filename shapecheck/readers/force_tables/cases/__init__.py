"""Which output cases of a force table are design forces, which are load cases to combine, and which are neither."""

from shapecheck.readers.force_tables.cases.combinations import combinations_for
from shapecheck.readers.force_tables.cases.names import reads_as_combination

__all__ = ["combinations_for", "reads_as_combination"]
