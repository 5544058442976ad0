"""A table within a sheet: its headers, their units, and its columns as numbers or names."""
