"""A beam's elastic buckling: its restraints and loads as the solver takes them, and what follows for its rows."""
