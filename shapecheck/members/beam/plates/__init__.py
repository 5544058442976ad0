"""The plates on which a beam bears at its supports."""
