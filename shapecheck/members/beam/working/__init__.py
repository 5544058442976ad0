"""What only a beam's sheet shows: its diagrams and tables."""
