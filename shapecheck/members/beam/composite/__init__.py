"""Composite action of simple spans, for many beams and shapes at a time. One beam in one shape is a *trial*."""
