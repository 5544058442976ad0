"""From files to a job and its rows."""
