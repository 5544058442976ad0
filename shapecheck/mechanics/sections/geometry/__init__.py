"""Edges, parts and bodies, which both models are made of."""
