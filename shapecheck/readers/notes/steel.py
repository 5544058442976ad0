"""What a note says of the steel: which grade or Fy, and for which members."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from shapecheck.catalog.grades import grade_names, require_grade
from shapecheck.errors import InputError
from shapecheck.readers.notes.note import says_no_more, sentences
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import STRESS, parse_quantity

_ASTM = r"36|53|242|283|373|440|441|500|501|514|529|572|588|618|709|847|913|992|1043|1065|1085"
_LETTER_OR_YIELD = r"(?:[\s,/-]*(?:gr(?:ade)?\s*)?(?:[3-7][0-9](?![0-9.'\"])|[a-c](?![a-z0-9]))|\s*gr(?:ade)?[a-c])"
_GRADE = phrase(
    rf"(?<![a-z0-9/])(?:(?:astm[\s-]*a[\s-]?[79]|a[79](?= steel)|(?:astm[\s-]*)?a[\s-]?(?:{_ASTM}))m?(?![0-9])"
    rf"(?:/a[0-9]+m)?{_LETTER_OR_YIELD}?|s(?:235|275|355|420|460)(?:j[r02]|k2)?h?(?![0-9a-z.]))"
)
_OTHER_METAL = phrase(
    r"\b(?:q(?:235|345|355)[a-e]?|ss ?400|sm ?490|g40\.21|stainless|alumin\w+|wrought iron"
    r"|cast iron|mild steel|6061)\b"
)
_NUMBER = r"[0-9]{2,3}(?:,?000)?(?:\.[0-9]+)?"
_UNIT = r"(?:ksi|psi|mpa|n/mm[2²])"
_YIELD = phrase(
    rf"(?:(?<![a-z])f_?y|\byield(?: stress| strength| point)?)\s*(?:[(\[]{_UNIT}[)\]])?\s*(?:=|:|of|is)?\s*"
    rf"(?P<a>{_NUMBER})\s*(?P<a_unit>{_UNIT})?|\bgr(?:ade)?\s*(?P<b>33|36|42|46|50|55|60|65|70|250|300|350)\b(?!\s*['\"])"
    rf"|(?<![0-9.,])(?P<c>{_NUMBER})\s*(?P<c_unit>ksi)\b|\b(?P<d>[23][0-9]0|44|50)wt?\b"
)
_OTHER_STRESS = phrase(rf"\b(?:fu|fb|fv|fa|e|g|f'c|fexx|ultimate|tensile)\b[a-z ]*[=:]?\s*[0-9.,]+\s*{_UNIT}?")
_DRAWING = phrase(r"\b(?:see|sheet|dwg|drawing|detail|grid|line|room)s? [a-z]-?[0-9]+|\ba-50[01]\b(?! gr)")
_I_SHAPES = ("W", "M", "S", "HP")
_TEES = ("WT", "MT", "ST")
_SCOPES: tuple[tuple[re.Pattern[str], tuple[str, ...]], ...] = tuple(
    (phrase(rf"(?<![a-z0-9])(?:{pattern})(?![a-z0-9])"), types)
    for pattern, types in (
        (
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
_AGE = phrase(r"\b(?:(exist\w*)|new)\b|\((?:(e)|n)\)")
_ROLE = phrase(r"\b(beam|girder|column|post|brace|lintel|purlin|girt)s?\b")
_OF_STEEL = frozenset(
    {
        *(
            "astm",
            "csa",
            "conform",
            "conforming",
            "conforms",
            "except",
            "framing",
            "grade",
            "grades",
            "hot",
            "material",
        ),
        *("materials", "metal", "min", "minimum", "per", "rolled", "section", "sections", "shape", "shapes", "spec"),
        *("specification", "steel", "steelwork", "type", "rectangular", "square", "round"),
    }
)
_NO_LABEL = phrase(r"\b(?:is|are|be|was|were|may|if|some|where|only|or|not|at|marked|noted|than)\b")
_PIECES = phrase(r",(?![0-9]{3}|\s*gr)|\bexcept\b|(?<=[0-9]) and (?=[a-z ]+\ba ?-?[0-9])|\s/\s")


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


@lru_cache(maxsize=4096)
def steels_named(text: str) -> tuple[SteelClaim, ...]:
    claims = []
    for sentence in sentences(text):
        known = _OTHER_STRESS.sub("", _DRAWING.sub("", sentence))
        if _names_steel(known):
            claims += [claim for clause in _clauses(known) for claim in _claims(clause)]
    return tuple(claims)


def as_grade(cell: str) -> SteelClaim | None:
    """A cell that names one steel and nothing else, such as `Steel ASTM A36` or `50 ksi`."""
    claims = steels_named(cell) if len(sentences(cell)) == 1 else ()
    return claims[0] if len(claims) == 1 and claims[0].is_plain and claims[0].types != frozenset() else None


def is_grade(name: str) -> bool:
    try:
        require_grade(name)
    except InputError:
        return False
    return True


def _names_steel(text: str) -> bool:
    return bool(_GRADE.search(text) or _YIELD.search(text) or _OTHER_METAL.search(text))


def _clauses(sentence: str) -> list[str]:
    """`Channels, angles A36, HSS A500` has two, and so has `A36 for channels, angles, A500 for HSS`."""
    pieces = _PIECES.split(sentence)
    first = next(filter(_names_steel, pieces), "")
    subject_follows = bool(re.search(r"[0-9a-c)i] (?:for|at)\b", first)) and not _scope(first.partition(" for ")[0])[0]
    clauses: list[str] = []
    waiting = ""
    for piece in pieces:
        is_only_Fy = _names_steel(piece) and not _GRADE.search(piece) and says_no_more(_YIELD.sub("", piece))
        if clauses and not waiting and (is_only_Fy or (subject_follows and not _names_steel(piece))):
            clauses[-1] += f",{piece}"
        elif _names_steel(piece):
            clauses.append(waiting + piece)
            waiting = ""
        else:
            waiting += f"{piece},"
    return [*clauses[:-1], f"{clauses[-1]},{waiting}"] if clauses else []


def _scope(clause: str) -> tuple[frozenset[str] | None, str]:
    """The types of shape that a clause names, and the clause without them."""
    types: set[str] | None = None
    for pattern, named in _SCOPES:
        clause, count = pattern.subn(" ", clause)
        if count:
            types = {*(types or ()), *named}
    return None if types is None else frozenset(types), clause


def _claims(clause: str) -> Iterator[SteelClaim]:
    grades = [_catalog_name(match[0]) or match[0].upper() for match in _GRADE.finditer(clause)]
    rest = _GRADE.sub(" ", clause)
    stresses = [stress for match in _YIELD.finditer(rest) if (stress := _stress(match))]
    metals = [name.upper() for name in _OTHER_METAL.findall(rest)]
    types, rest = _scope(_OTHER_METAL.sub(" ", _YIELD.sub(" ", rest)))
    age = _AGE.search(rest)
    is_the_rest = bool(_THE_REST.search(rest))
    if "misc" in rest:
        types = (types or frozenset()) | _MISCELLANEOUS
    claim = SteelClaim(
        types=None if is_the_rest and "misc" not in rest else types,
        is_existing=None if age is None else bool(age[1] or age[2]),
        roles=frozenset(_ROLE.findall(rest)),
        is_plain=says_no_more(_THE_REST.sub("", _ROLE.sub("", _AGE.sub("", rest))), _OF_STEEL)
        and len(grades) < 2
        and len(stresses) < 2,
        is_label=not _NO_LABEL.search(rest) and len(grades) < 2 and len(stresses) < 2,
    )
    Fy = min(stresses, default=None)
    for name in grades:
        if is_grade(name):
            yield replace(claim, grade=name, Fy=Fy)
        elif Fy:
            yield replace(claim, Fy=Fy)
        else:
            yield replace(claim, grade=_least_of(name), unknown=None if _least_of(name) else name)
    if not grades and (metals or Fy):
        is_steel = not re.match("ALUM|STAIN|6061|WROUGHT|CAST", metals[0]) if metals else True
        yield replace(claim, Fy=Fy) if Fy and is_steel else replace(claim, unknown=metals[0])


def _catalog_name(typed: str) -> str | None:
    key = _key(typed)
    return next((name for name in grade_names() if _key(name) == key), typed.upper() if is_grade(typed) else None)


def _least_of(typed: str) -> str | None:
    """A500 without its letter is taken as the least of its grades, which the catalog lists first."""
    return next((name for name in grade_names() if _key(name).startswith(_key(typed))), None)


def _key(name: str) -> str:
    return re.sub(r"astm|grade|gr|/a[0-9]+m|(?<=[0-9])m\b|\W", "", name.lower())


def _stress(match: re.Match[str]) -> float | None:
    """In ksi. The size of a bare number tells its unit, since no steel has 345 ksi or 36 MPa."""
    number = float((match["a"] or match["b"] or match["c"] or match["d"]).replace(",", ""))
    unit = match["a_unit"] or match["c_unit"] or ("ksi" if number <= 130 else "mpa" if number < 1000 else "psi")
    Fy = parse_quantity(f"{number} {unit}", STRESS, "us")
    return Fy if 15 <= Fy <= 130 else None
