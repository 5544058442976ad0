"""The analysis programs. Each is a module that fills in a `program.Program`, and a line in `registry.PROGRAMS`."""
