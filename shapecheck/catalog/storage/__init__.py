"""The catalog's tables, and how the bundled files fill them."""
