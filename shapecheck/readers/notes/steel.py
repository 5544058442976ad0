"""What a note says of the steel: which grade or Fy, and for which members."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from shapecheck.catalog.grades import grade_names, require_grade
from shapecheck.errors import InputError
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import says_no_more, sentences
from shapecheck.units import STRESS, parse_quantity

_ASTM = r"36|53|242|283|373|440|441|500|501|514|529|572|588|618|709|847|913|992|1043|1065|1085"
# The `Gr. 50` of A572 Gr. 50, or the B of A500B.
_LETTER_OR_YIELD = r"(?:[\s,/-]*(?:gr(?:ade)?\s*)?(?:[3-7][0-9](?![0-9.'\"])|[a-c](?![a-z0-9]))|\s*gr(?:ade)?[a-c])"
_ASTM_GRADE = (
    r"(?:astm[\s-]*a[\s-]?[79]|a[79](?= steel)"  # A7 and A9 alone could be grid lines
    rf"|(?:astm[\s-]*)?a[\s-]?(?:{_ASTM}))m?(?![0-9])"
    r"(?:/a[0-9]+m)?"  # its metric twin, as in A36/A36M
    rf"{_LETTER_OR_YIELD}?"
)
_EUROPEAN_GRADE = r"s(?:235|275|355|420|460)(?:j[r02]|k2)?h?(?![0-9a-z.])"  # S355J2H
_GRADE = phrase(rf"(?<![a-z0-9/])(?:{_ASTM_GRADE}|{_EUROPEAN_GRADE})")
_OTHER_METAL = phrase(
    r"\b(?:q(?:235|345|355)[a-e]?|ss ?400|sm ?490|g40\.21|stainless|alumin\w+|wrought iron"
    r"|cast iron|mild steel|6061)\b"
)
_NOT_CARBON_STEEL = ("ALUM", "STAIN", "6061", "WROUGHT", "CAST")  # how those of them begin

_NUMBER = r"[0-9]{2,3}(?:,?000)?(?:\.[0-9]+)?"
_UNIT = r"(?:ksi|psi|mpa|n/mm[2²])"
_YIELD = phrase(
    # Fy = 50 ksi; yield stress (MPa): 345
    rf"(?:(?<![a-z])f_?y|\byield(?: stress| strength| point)?)\s*(?:[(\[]{_UNIT}[)\]])?\s*(?:=|:|of|is)?\s*"
    rf"(?P<fy>{_NUMBER})\s*(?P<fy_unit>{_UNIT})?"
    r"|\bgr(?:ade)?\s*(?P<grade>33|36|42|46|50|55|60|65|70|250|300|350)\b(?!\s*['\"])"  # Grade 50
    rf"|(?<![0-9.,])(?P<stress>{_NUMBER})\s*(?P<stress_unit>ksi)\b"  # 50 ksi
    r"|\b(?P<canadian>[23][0-9]0|44|50)wt?\b"  # 350W
)
_LEAST_FY = 15  # ksi
_GREATEST_FY = 130  # ksi
_LEAST_FY_IN_PSI = 1000
# What only looks like a steel: Fu = 65 ksi; see sheet A-501.
_OTHER_STRESS = phrase(rf"\b(?:fu|fb|fv|fa|e|g|f'c|fexx|ultimate|tensile)\b[a-z ]*[=:]?\s*[0-9.,]+\s*{_UNIT}?")
_DRAWING = phrase(r"\b(?:see|sheet|dwg|drawing|detail|grid|line|room)s? [a-z]-?[0-9]+|\ba-50[01]\b(?! gr)")

_I_SHAPES = ("W", "M", "S", "HP")
_TEES = ("WT", "MT", "ST")
# Words, and the types of shape that they name. Each is taken out in turn, so `round HSS` comes before `HSS`.
_SCOPES: tuple[tuple[re.Pattern[str], tuple[str, ...]], ...] = tuple(
    (phrase(rf"(?<![a-z0-9])(?:{pattern})(?![a-z0-9])"), types)
    for pattern, types in (
        (  # things that are no member
            r"anchors?(?: (?:rod|bolt))?s?|bolts?|(?:shear |headed )?studs?|rebar|reinforc\w+|decks?|decking|welds?"
            r"|electrodes?|joists?|(?:base|cap|shear|gusset|end|bearing|stiffener|connection|embed) ?(?:plate|tab)s?"
            r"|(?:connection|clip) (?:angles|material)|connections?|gussets?|stiffeners?|embeds?|washers?|nuts?",
            (),
        ),
        (r"wide[- ]?flanges?|wf|w(?!/)|w's", ("W", "WT")),
        (r"i[- ](?:shapes?|sections?|beams?)", _I_SHAPES),
        (r"wts?|tees?", _TEES),
        (r"hp", ("HP",)),
        (r"[ms](?=[- ]shapes?|,| and| &)", ("M", "S")),
        (r"channels?|mc|c(?=[- ]shapes?|,| and| &|/mc)", ("C", "MC")),
        (r"angles?|l(?=[- ]shapes?|,| and| &)", ("L", "2L")),
        (r"(?:round|circular) (?:hss|tubes?|tubing)|hss \(?round", ("round HSS",)),
        (
            r"(?:rect\w*|square)(?:(?: and | & | or |/)(?:rect\w*|square))? (?:hss|tubes?|tubing)|hss \(?rect\w*",
            ("HSS",),
        ),
        (r"hss|tubes?|tubing|hollow|ts", ("HSS", "round HSS")),
        (r"pipes?", ("PIPE",)),
        (r"plates?|bars?", ("BAR", "WELDED_I", "ROD")),
        (r"rods?", ("ROD",)),
    )
)
_MISCELLANEOUS = frozenset({"M", "S", "C", "MC", "L", "2L", "MT", "ST", "BAR", "ROD"})
_THE_REST = phrase(r"\b(?:others?|remaining|rest|misc\w*|else)\b")
_AGE = phrase(r"\b(?:(exist\w*)|new)\b|\((?:(e)|n)\)")  # a group is filled for `existing` or `(E)`
_ROLE = phrase(r"\b(beam|girder|column|post|brace|lintel|purlin|girt)s?\b")
# The words that may be left over in a statement that is taken as it stands.
_OF_STEEL = frozenset(
    {
        *("astm", "csa", "conform", "conforming", "conforms", "except", "framing", "grade", "grades", "hot"),
        *("material", "materials", "metal", "min", "minimum", "per", "rolled", "section", "sections", "shape"),
        *("shapes", "spec", "specification", "steel", "steelwork", "type", "rectangular", "square", "round"),
    }
)
_NO_LABEL = phrase(r"\b(?:is|are|be|was|were|may|if|some|where|only|or|not|at|marked|noted|than)\b")
_BETWEEN_PIECES = phrase(
    r",(?![0-9]{3}|\s*gr)"  # but not the comma of 50,000 or of A572, Gr. 50
    r"|\bexcept\b"
    r"|(?<=[0-9]) and (?=[a-z ]+\ba ?-?[0-9])"  # beams A992 and angles A36
    r"|\s/\s"
)
_STEEL_THEN_FOR = phrase(r"[0-9a-c)i] (?:for|at)\b")  # A36 for; 50 ksi at


@dataclass(frozen=True)
class SteelClaim:
    grade: str | None = None
    Fy: float | None = None
    unknown: str | None = None  # a steel that the catalog does not have
    types: frozenset[str] | None = None  # the types of shape that it is for; None for all
    is_existing: bool | None = None  # it is for existing members, or for new ones
    roles: frozenset[str] = frozenset()  # such as beam or column
    is_plain: bool = True  # nothing else narrows it
    is_label: bool = False  # it has no verb and no exception, as in the title ROOF BEAMS (A36)


class _Scope(NamedTuple):
    types: frozenset[str] | None  # of shape; None if none is named, and empty if only bolts and the like are
    rest: str  # the clause without the words for them


@lru_cache(maxsize=4096)
def steels_named(text: str) -> tuple[SteelClaim, ...]:
    claims: list[SteelClaim] = []
    for sentence in sentences(text):
        without_lookalikes = _OTHER_STRESS.sub("", _DRAWING.sub("", sentence))
        if _names_steel(without_lookalikes):
            for clause in _clauses(without_lookalikes):
                claims += _claims(clause)
    return tuple(claims)


def as_grade(cell: str) -> SteelClaim | None:
    """The steel of a cell that names one and nothing else, such as `Steel ASTM A36` or `50 ksi`."""
    if len(sentences(cell)) != 1 or len(steels_named(cell)) != 1:
        return None
    (claim,) = steels_named(cell)
    is_for_no_member = claim.types == frozenset()  # such as that of anchor rods
    return claim if claim.is_plain and not is_for_no_member else None


def is_grade(name: str) -> bool:
    """Whether the catalog knows it."""
    try:
        require_grade(name)
    except InputError:
        return False
    return True


def _names_steel(text: str) -> bool:
    return bool(_GRADE.search(text) or _YIELD.search(text) or _OTHER_METAL.search(text))


def _clauses(sentence: str) -> list[str]:
    """The sentence in clauses, each of which has one steel and the members that it is for.

    `Channels, angles A36, HSS A500` has two, and so has `A36 for channels, angles, A500 for HSS`.
    """
    pieces = _BETWEEN_PIECES.split(sentence)
    members_follow = _do_members_follow_their_steel(pieces)
    clauses: list[str] = []
    lead_in = ""  # the pieces that wait for their steel
    for piece in pieces:
        names_steel = _names_steel(piece)
        continues_clause = _is_only_a_yield_stress(piece) if names_steel else members_follow
        if continues_clause and clauses and not lead_in:
            clauses[-1] += f",{piece}"
        elif names_steel:
            clauses.append(lead_in + piece)
            lead_in = ""
        else:
            lead_in += f"{piece},"
    if clauses:
        clauses[-1] += f",{lead_in}"
    return clauses


def _do_members_follow_their_steel(pieces: list[str]) -> bool:
    """As in `A36 for channels`. The first piece that names a steel sets the way of the whole sentence."""
    first = next(filter(_names_steel, pieces), "")
    before_for, _, _ = first.partition(" for ")
    return bool(_STEEL_THEN_FOR.search(first)) and not _scope(before_for).types


def _is_only_a_yield_stress(piece: str) -> bool:
    """As the second piece of `A500, Fy = 46 ksi` is."""
    return not _GRADE.search(piece) and says_no_more(_YIELD.sub("", piece))


def _scope(clause: str) -> _Scope:
    types: frozenset[str] | None = None
    for pattern, types_named in _SCOPES:
        clause, count = pattern.subn(" ", clause)
        if count:
            types = frozenset(types_named) | (types or frozenset())
    return _Scope(types, clause)


def _claims(clause: str) -> Iterator[SteelClaim]:
    """One for each grade that the clause names; or else one for its yield stress, or for its other metal."""
    grades = [_catalog_name(match[0]) for match in _GRADE.finditer(clause)]
    rest = _GRADE.sub(" ", clause)
    stresses = list(filter(None, map(_stress, _YIELD.finditer(rest))))
    metals = [name.upper() for name in _OTHER_METAL.findall(rest)]
    rest = _OTHER_METAL.sub(" ", _YIELD.sub(" ", rest))

    claim = _claim_without_steel(rest)
    if len(grades) > 1 or len(stresses) > 1:  # it is not clear which is for what
        claim = replace(claim, is_plain=False, is_label=False)
    Fy = min(stresses, default=None)
    if grades:
        for grade in grades:
            yield _with_grade(claim, grade, Fy)
    elif metals and (not Fy or metals[0].startswith(_NOT_CARBON_STEEL)):
        yield replace(claim, unknown=metals[0])
    elif Fy:
        yield replace(claim, Fy=Fy)


def _claim_without_steel(words: str) -> SteelClaim:
    """Which members a clause is for, and how plainly, from the words that are left once its steel is out."""
    types, rest = _scope(words)
    if "misc" in rest:
        types = _MISCELLANEOUS | (types or frozenset())
    elif _THE_REST.search(rest):
        types = None
    age = _AGE.search(rest)
    left_over = _THE_REST.sub("", _ROLE.sub("", _AGE.sub("", rest)))
    return SteelClaim(
        types=types,
        is_existing=any(age.groups()) if age else None,
        roles=frozenset(_ROLE.findall(rest)),
        is_plain=says_no_more(left_over, _OF_STEEL),
        is_label=not _NO_LABEL.search(rest),
    )


def _with_grade(claim: SteelClaim, grade: str, Fy: float | None) -> SteelClaim:
    if is_grade(grade):
        return replace(claim, grade=grade, Fy=Fy)
    if Fy:
        return replace(claim, Fy=Fy)
    if least := _least_of(grade):
        return replace(claim, grade=least)
    return replace(claim, unknown=grade)


def _catalog_name(typed: str) -> str:
    """A grade as the catalog spells it; or else as it was typed, in capitals."""
    key = _key(typed)
    return next((name for name in grade_names() if _key(name) == key), typed.upper())


def _least_of(typed: str) -> str | None:
    """A500 without its letter is taken as the least of its grades, which the catalog lists first."""
    return next((name for name in grade_names() if _key(name).startswith(_key(typed))), None)


def _key(name: str) -> str:
    """`a57250` for `ASTM A572/A572M Gr. 50`."""
    return re.sub(r"astm|grade|gr|/a[0-9]+m|(?<=[0-9])m\b|\W", "", name.lower())


def _stress(match: re.Match[str]) -> float | None:
    """The yield stress in ksi of a match of `_YIELD`; None if no steel has it."""
    digits = match["fy"] or match["grade"] or match["stress"] or match["canadian"]
    number = float(digits.replace(",", ""))
    unit = match["fy_unit"] or match["stress_unit"] or _unit_by_size(number)
    Fy = parse_quantity(f"{number} {unit}", STRESS, "us")
    return Fy if _LEAST_FY <= Fy <= _GREATEST_FY else None


def _unit_by_size(number: float) -> str:
    """The size of a bare number tells its unit, since no steel has 345 ksi or 36 MPa."""
    if number <= _GREATEST_FY:
        return "ksi"
    return "mpa" if number < _LEAST_FY_IN_PSI else "psi"
