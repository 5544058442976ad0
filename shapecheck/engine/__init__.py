"""Rows through the provisions: evaluate them, find what governs, and try the adverse values."""
