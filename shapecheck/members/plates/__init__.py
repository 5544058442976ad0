"""Plates on concrete: reading, designing and checking one, and the bases of columns."""
