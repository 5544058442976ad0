"""Text, mathematics, tables and drawings, set on pages. Knows no steel."""
