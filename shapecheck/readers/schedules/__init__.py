"""Member schedules, as offices keep them."""
