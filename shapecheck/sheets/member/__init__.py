"""The sheet that every kind of member has."""
