"""The pages around the members' sheets, and their order."""
