"""Reading the rows under a header, and entering their members in the roster."""
