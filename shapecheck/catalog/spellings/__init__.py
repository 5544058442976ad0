"""What a name can mean when the index of names does not settle it: other programs' spellings, and slips."""
