"""The demands on beams as member rows, which the ordinary provisions then check."""
