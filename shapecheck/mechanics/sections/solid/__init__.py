"""A section as solid outlines with holes."""
