"""Reading positions along a beam."""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Sequence
from itertools import accumulate, pairwise

from shapecheck.members.value_reader import Typed, ValueReader
from shapecheck.units import LENGTH, SPAN

SHARES_OF_A_SPAN = {"midspan": (1 / 2,), "thirds": (1 / 3, 2 / 3), "quarters": (1 / 4, 1 / 2, 3 / 4)}

_SHORTEST_SPAN = 1.0  # inches
_LONGEST_SPAN = 12_000.0
_ROUNDING = 1e-6  # of the beam's length


class PositionReader:
    """`nodes` are the ends of the spans. There are none if a span is at fault, and then no position is read."""

    def __init__(self, values: ValueReader, spans: Sequence[Typed]) -> None:
        self._values = values
        self.nodes = _nodes(values, spans)
        self._known = list(self.nodes)

    @property
    def length(self) -> float:
        return self.nodes[-1]

    def several(self, field: str, typed: Sequence[Typed] | None) -> list[float]:
        positions: list[float] = []
        for item in typed or ():
            if isinstance(item, str) and (shares := SHARES_OF_A_SPAN.get(item.strip().lower())):
                for start, end in pairwise(self.nodes):
                    positions += [self._snapped(start + share * (end - start)) for share in shares]
            elif (x := self.one(field, item)) is not None:
                positions.append(x)
        return positions

    def one(self, field: str, typed: Typed | None) -> float | None:
        values = self._values
        x = values.quantity(field, typed, SPAN)
        if x is None or not self.nodes:
            return None
        if not -_ROUNDING <= x / self.length <= 1 + _ROUNDING:
            cause = f"{values.show(x)} is off the beam, which runs from 0 to {values.show(self.length)}."
            values.fault(field, cause, "Measure positions from the beam's left end.")
            return None
        return self._snapped(x)

    def _snapped(self, x: float) -> float:
        """Positions that differ only by rounding become one."""
        after = bisect(self._known, x)
        for neighbour in self._known[max(after - 1, 0) : after + 1]:
            if abs(neighbour - x) <= 2 * _ROUNDING * self.length:
                return neighbour
        insort(self._known, x)
        return x


def _nodes(values: ValueReader, typed: Sequence[Typed]) -> list[float]:
    spans = [values.quantity("spans", span, SPAN, "positive") for span in typed]
    for span in spans:
        if span is not None and not _SHORTEST_SPAN <= span <= _LONGEST_SPAN:
            limits = f"{values.show(_SHORTEST_SPAN, LENGTH)} to {values.show(_LONGEST_SPAN)}"
            mend = f"Spans run from {limits}, and a bare number is in {SPAN.label(values.units)}."
            values.fault("spans", f"A span of {values.show(span)} is not believable.", mend)
    return [] if values.faults else [0.0, *accumulate(span or 0.0 for span in spans)]
