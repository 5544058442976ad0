"""Beams, from spans and loads to checks, reactions and diagrams."""
