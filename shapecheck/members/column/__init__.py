"""Columns that take their axial loads by case."""
