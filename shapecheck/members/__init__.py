"""The kinds of member, each behind the protocol of `kind.py`, and the runner over them."""
