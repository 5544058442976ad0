"""Columns that take their loads by case.

A column's loads are sorted into *parts*, which always act together. A *state* is a load combination with each live
part on or off, and so a weighted sum of the parts. A *plane* is named by the axis that the column bends about in it.
"""
