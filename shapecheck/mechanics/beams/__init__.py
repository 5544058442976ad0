"""Bending and torsion of a prismatic beam, under every pattern of its loads."""
