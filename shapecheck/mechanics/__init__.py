"""Cross-sections and beams, by mechanics alone. Knows no design code."""
