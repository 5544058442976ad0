"""Robot: the table of member forces. The job maps its columns and states its signs."""

from __future__ import annotations

import re

from shapecheck.readers.force_tables.programs.program import CaseAndStep, Habits, MemberAndCase, Program
from shapecheck.readers.tables.phrases import phrase

_LIMIT_STATE = r"ULS|SLS|ALS|ACC|FIRE|EL[USA]|SG[NU]|GZ[TG]|SL[UE]|ENV"  # in Robot's several languages
# An extreme of a code's combinations, such as `ULS+` or `7 SLS:CHR- (C)`.
_EXTREME = phrase(rf"(?P<case>(?:[0-9]+ )?(?:{_LIMIT_STATE})\b[\w:/ ]*?) ?(?P<sign>[+-])(?: \(C\))?")


def _split_step(name: str) -> CaseAndStep | None:
    extreme = _EXTREME.fullmatch(name)
    if extreme is None:
        return None
    case = re.sub("^[0-9]+ ", "", extreme["case"])  # the two extremes have different numbers
    return CaseAndStep(case, "max" if extreme["sign"] == "+" else "min")


def _split_key(key: str) -> MemberAndCase | None:
    """`12/ 7/ ULS/3`, under Bar/Node/Case, is bar 12 in the case ULS/3."""
    parts = key.split("/", 2)
    if len(parts) == 1:
        return None
    return MemberAndCase(parts[0].strip(), parts[-1].strip())


ROBOT = Program(
    name="Robot",
    habits=Habits(
        node_header=r"/n[oóœ]",  # Bar/Node/Case, Barre/Nœud/Cas, Barra/Nó/Caso
        split_key=_split_key,
        split_step=_split_step,
    ),
)
