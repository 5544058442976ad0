"""The part of a member's sheet that only a beam has."""
