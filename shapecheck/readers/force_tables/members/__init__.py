"""The members of a force table, each with the shape, steel and lengths that the job or else the model gives it."""
