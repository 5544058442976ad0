"""ASCE 7-22 and 7-16: load combinations and partial snow."""
