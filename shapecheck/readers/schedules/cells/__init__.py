"""The ways in which a single cell of a schedule may be written."""
