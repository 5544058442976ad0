"""From a publisher's or a user's table to shapes in the catalog. `importer` runs the steps in order."""
