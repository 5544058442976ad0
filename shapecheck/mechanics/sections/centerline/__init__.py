"""A section as a network of thin walls."""
