"""The checks that a beam has besides those of its rows, and how their demands were found."""
