"""A cross-section's sheet and pictures."""
