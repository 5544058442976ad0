"""A job as a package records it; verifying that, and comparing two revisions."""
