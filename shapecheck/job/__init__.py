"""What the user said: the schema, each field's declaration, and the members' rows."""
