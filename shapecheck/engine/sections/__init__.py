"""A cross-section through the mechanics, to its result."""
