"""Sections I3 and I8: a steel beam that acts with its slab through headed studs."""
