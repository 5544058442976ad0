"""A catalog shape's sketch and data sheet."""
