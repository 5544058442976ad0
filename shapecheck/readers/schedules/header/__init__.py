"""Deciding what each column of a schedule is read as."""
