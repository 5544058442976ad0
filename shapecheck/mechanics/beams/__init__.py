"""Bending and torsion of a prismatic beam, under every pattern of its loads.

`loading` describes the beam, and sorts its loads into *parts*: loads that always act together. `bending` and `torsion`
solve the beam once for each part. A *state* is a load combination under one pattern of live load (`patterns`) and of
snow (`snow`). The beam is linear, so `analysis` gives each state as a weighted sum of the parts. `demands` then finds
the peak forces of each state in each of the unbraced `segments`.

A *bay* runs from one support to the next. A *break* is a position where a support, a brace or a load stands or ends,
and a *piece* runs from one break to the next. A comment such as `[state, part]` names the axes of an array.
"""
