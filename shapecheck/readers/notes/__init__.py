"""What the titles, notes and remarks of a table say, topic by topic."""
