"""Where AISC 360-16 names or numbers a thing otherwise than 360-22, which the provisions follow.

A formula that differs stands beside its 360-22 form, under `is_2016`.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from shapecheck.codes.aisc360.batch import Edition


@dataclass(frozen=True)
class Code:
    is_2016: bool
    renamed: Mapping[str, str]

    def __call__(self, name: str) -> str:
        """This edition's name for an equation, section or symbol of 360-22."""
        return self.renamed.get(name, name)


_IN_2016 = {
    "F_n": "F_cr",
    "F7-8": "F7-10",
    "F7-9": "F7-11",
    "F7-10": "F7-12",
    "F7-11": "F7-13",
    "F11-2": "F11-1",
    "F11-3": "F11-2",
    "F11-4": "F11-3",
    "F11-5": "F11-4",
    "G2.4": "G2.3",
    "G2-16": "G2-12",
    "G2-17": "G2-13",
    "G2-18": "G2-14",
    "G2-19": "G2-15",
    "I2-4": "I2-5",
    "I3-5a": "I3-3a",
    "I3-5b": "I3-3b",
    "App. 8.1.2": "App. 8.2.1",
}
CODES: dict[Edition, Code] = {"AISC 360-22": Code(False, {}), "AISC 360-16": Code(True, _IN_2016)}
