"""What was assumed for a beam, and what its reader should be warned of."""
