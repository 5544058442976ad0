"""What is printed of a result. Computes nothing."""
