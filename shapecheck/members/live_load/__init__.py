"""Reducing a member's live load by the area that it carries, whatever its kind."""
