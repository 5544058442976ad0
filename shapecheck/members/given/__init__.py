"""Members whose forces are given: in the job, a schedule or a force table."""
