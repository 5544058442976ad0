"""Finding the schedules on a sheet, stacked, side by side or drawn as grids, and the text around each."""
