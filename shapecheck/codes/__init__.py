"""Every formula of a standard, with the inputs that it takes. Knows no file, database or PDF."""
