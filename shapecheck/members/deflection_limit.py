"""Reading a limit on deflection, for any kind of member."""

from __future__ import annotations

import re
from collections.abc import Sequence

from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit
from shapecheck.members.value_reader import Typed, ValueReader
from shapecheck.units import LENGTH

_SPAN_RATIO = re.compile(r"(?:(?:l|span|1)\s*/\s*)?([0-9]+\.?[0-9]*)")  # 360, L/360, 1/360
_HAS_A_UNIT = re.compile(r"[a-z\"'″”]")
_LEAST_SPAN_RATIO = 60
_MOST_SPAN_RATIO = 1e6
_NEXT_TO_NOTHING = 1e-9


def deflection_limit(values: ValueReader, field: str, typed: Sequence[Typed] | None, default: float) -> DeflectionLimit:
    """Of several the tightest holds."""
    if not typed:
        return DeflectionLimit(default)
    ratios = []
    lengths = []
    for item in typed:
        text = str(item).strip().lower()
        if text == "none":
            continue
        if match := _SPAN_RATIO.fullmatch(text):
            ratios.append(float(match[1]))
        elif isinstance(item, float) or not _HAS_A_UNIT.search(text):
            ratios.append(0.0)  # such as -360 or 3/4, which are refused below
        elif (length := values.quantity(field, item, LENGTH, "positive")) is not None:
            lengths.append(max(length, _NEXT_TO_NOTHING))

    if not all(_LEAST_SPAN_RATIO <= ratio <= _MOST_SPAN_RATIO for ratio in ratios):
        mend = 'Give a ratio such as 360 or "L/360", a length with its unit such as "1 in" or "25 mm", or "none".'
        values.fault(field, f"A limit without a unit is a span ratio, from {_LEAST_SPAN_RATIO} up.", mend)
    return DeflectionLimit(max(ratios, default=None), min(lengths, default=None))
