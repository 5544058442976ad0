"""The result of analysing a cross-section."""
