"""The headers that offices give to forces and loads: `Factored moment (k-ft)`, `DL (psf)`, `Left reaction`."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.asce7.cases import kind_called
from shapecheck.job.values import LOADS, method_implied, unaliased
from shapecheck.readers.notes.signs import signs_named
from shapecheck.readers.tables.header_marks import EITHER_WAY, Mark, marks_in
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, meaning
from shapecheck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, parse_unit
from shapecheck.units.kinds import Dim

# Further columns of a force, beside its own.
TENSION = "tension"
HOGGING = "hogging"
REACTION = "reaction"
ANY_LOAD = "load"
COMBINED_LOAD = "combined load"  # wu, which the loads beside it should give
PREFIX_BY_DIM = {FORCE.dim: "P", LINE_LOAD.dim: "w", STRESS.dim: "q"}

_METHOD_WORDS: dict[Method, re.Pattern[str]] = {
    "ASD": phrase(r"\b(?:asd|service|un-?factored|working)\b", re.IGNORECASE),
    "LRFD": phrase(r"\b(?:lrfd|factored|ultimate|ult|uls)\b\.?", re.IGNORECASE),
}
_NEUTRAL = phrase(
    r"\b(?:(?:incl\w*\.?|with|w/) (?:self|own|beam)[- ]?(?:weight|wt)|max(?:imum)?|design|governing|required|req'?d"
    r"|applied"
    r"|total|uniform)\b\.?",
    re.IGNORECASE,
)
_BRACKETS = phrase(r"[(\[]([^()\[\]]*)[)\]]")
_TENSION = phrase(r"(?:axial)?tension(?:force|load)?|p[ua]?t(?:ens(?:ion)?)?|tensionp[ua]|tensiont[ua]")
_HOGGING = phrase(r"(?:-|neg(?:ative)?\.?|hogging) ?(.+)|(.+?)[ ,_]?(?:\(?-\)?|\(?neg(?:ative)?\.?\)?)", re.IGNORECASE)
_SAGGING = phrase(
    r"(?:\+|pos(?:itive)?\.?|sagging) ?(.+)|(.+?)[ ,_]?(?:\(?\+\)?|\(?pos(?:itive)?\.?\)?)", re.IGNORECASE
)
_END = r"(?:left|right|end|start|beam|support|[lrij12])*"
_REACTION = phrase(
    rf"{_END}(?:reactions?|rxn|react){_END}|r[ua]?(?:left|right)|(?:left|right|end)shear|v[ua]?(?:left|right)"
)
_ANY_LOAD = phrase(r"(?:column|vertical|gravity)?loads?|(?:member|brace|bar|chord)?forces?")
# CSA S16's factored forces. Without their units they could be a flange's thickness or a coefficient.
_CANADIAN = {
    **dict.fromkeys(("mf", "mfx"), ("Mx", MOMENT.dim)),
    "mfy": ("My", MOMENT.dim),
    "vf": ("Vy", FORCE.dim),
    "cf": ("P", FORCE.dim),
    "tf": (TENSION, FORCE.dim),
}
_PREFIXES = {"axial": "P", "p": "P", "point": "P", "line": "w", "w": "w", "area": "q", "q": "q"}


class ForceHeader(NamedTuple):
    name: str  # a member field, an alias such as Pu, or one of the further columns
    plain: str  # the header with nothing but its name and unit
    method: Method | None = None
    remark: str = ""  # what its brackets say, if it is no part of its name
    marks: frozenset[Mark] = frozenset()


class LoadHeader(NamedTuple):
    case: str
    prefix: str | None  # w, q or P, where the name itself says which
    plain: str
    is_upward: bool = False


def _peeled(header: str) -> tuple[str, str | None, Method | None, str]:
    """The name, the unit, the method and any remark on signs."""
    methods: list[Method] = []
    for method, words in _METHOD_WORDS.items():
        header, count = words.subn(" ", header.replace("_", " "))
        methods += [method] if count else []
    remarks = []

    def without_signs(brackets: re.Match[str]) -> str:
        parts = [part.strip() for part in re.split("[,;]", brackets[1]) if part.strip(" -") or part.strip() == "-"]
        units = [part for part in parts if parse_unit(part)]
        others = ", ".join(part for part in parts if part not in units)
        claims = signs_named(others)
        if claims.compression or claims.sagging:
            remarks.append(others)
            others = ""
        return " ".join(f"({part})" for part in (others, *units) if part)

    header = _BRACKETS.sub(without_signs, _NEUTRAL.sub(" ", header.replace("−", "-")))
    name, unit = split_header(header.strip(" ,"))
    if unit in ("-", "+") or (unit and re.fullmatch("(?i)neg|pos|left|right|tension|[dl]l|dead|live", unit)):
        name = f"{name} ({unit})"
        unit = None
    return name.strip(" ,:"), unit, methods[0] if len(methods) == 1 else None, "; ".join(remarks)


def _with_unit(name: str, unit: str | None) -> str:
    name = " ".join(re.sub(r"[()\[\]]", " ", name).split())
    return f"{name} ({unit})" if unit else name.replace(" ", "")


def _force_called(name: str) -> str | None:
    """Also where words and symbol are both given: `Moment, Mu` or `Axial load (Pu)`."""
    words, _, symbol = " ".join(re.sub(r"[(),]", " ", name).split()).rpartition(" ")
    names = [each for text in (name, symbol, words) for each in meaning(text.replace(" ", ""))[:1] or [""]]
    whole, by_symbol, by_words = (each if unaliased(each) in LOADS else None for each in names)
    if whole is None and by_symbol and by_words and unaliased(by_symbol)[0] == unaliased(by_words)[0]:
        return by_symbol
    return whole


@lru_cache(maxsize=4096)
def force_header(header: str, unit_below: str | None = None) -> ForceHeader | None:
    bare, marks = _without_marks(header)
    force = (_plain_force(bare, unit_below) if marks else None) or _plain_force(header, unit_below)
    return force and _as_marked(force, marks)


def names_its_axis(header: str) -> bool:
    """As Mux does, and Mu does not."""
    return fold(split_header(header)[0])[-1:] in ("x", "y")


def is_marked(header: str) -> bool:
    return bool(_without_marks(header)[1])


def _without_marks(header: str) -> tuple[str, frozenset[Mark]]:
    if [text.lower() for text in _BRACKETS.findall(header)] == ["t"]:  # with no other unit, it may be the tonne
        return header, frozenset()
    marks = {Mark.BOTH} if EITHER_WAY.search(header) else set()

    def unmarked(brackets: re.Match[str]) -> str:
        claims = signs_named(brackets[1])
        if claims.compression or claims.sagging:  # a convention, such as (+ tension)
            return brackets[0]
        parts = {
            part: set() if parse_unit(part) else marks_in(part) for part in re.split("[,;] ?", brackets[1].strip())
        }
        marks.update(*parts.values())
        kept = ", ".join(part for part, found in parts.items() if not found)
        return f"({kept})" if kept else ""

    return " ".join(_BRACKETS.sub(unmarked, EITHER_WAY.sub("", header)).split()), frozenset(marks)


def _as_marked(force: ForceHeader, marks: frozenset[Mark]) -> ForceHeader | None:
    """None if the marks contradict its name, or leave its sign in doubt."""
    name = force.name
    field = unaliased(force.name)
    method = method_implied(name) or force.method
    if Mark.WEAK in marks and field in ("Mx", "Vy") and not names_its_axis(force.plain):
        return force._replace(name="My" if field == "Mx" else "Vx", method=method, marks=marks)
    if Mark.SIDEWAYS in marks and field == "Mx" and not names_its_axis(force.plain):
        return None
    if (Mark.WEAK in marks and field in ("Mx", HOGGING)) or (Mark.STRONG in marks and field == "My"):
        return None
    if field == "Mx" and marks & {Mark.NEGATIVE, Mark.UPLIFT} and Mark.POSITIVE not in marks:
        return force._replace(name=HOGGING, method=method, marks=marks)
    if field in ("P", ANY_LOAD) and marks & {Mark.TENSION, Mark.UPLIFT} and Mark.COMPRESSION not in marks:
        return force._replace(name=TENSION, method=method, marks=marks)
    if field in ("P", ANY_LOAD) and marks & {Mark.NEGATIVE, Mark.POSITIVE}:
        return None
    if {Mark.NEGATIVE, Mark.POSITIVE} <= marks or {Mark.TENSION, Mark.COMPRESSION} <= marks:
        marks = frozenset({Mark.BOTH})
    elif field == "P" and re.match("(?:axial)?comp", fold(force.plain)):
        marks |= {Mark.COMPRESSION}
    return force._replace(marks=marks)


def _plain_force(header: str, unit_below: str | None) -> ForceHeader | None:
    name, unit, method, remark = _peeled(header)
    folded = fold(name)
    plain = _with_unit(name, unit)
    dim = _dim_of(unit or unit_below)
    if fold(split_header(header)[0]) in ("wtotal", "wtl") and dim == LINE_LOAD.dim:
        return ForceHeader(COMBINED_LOAD, plain)
    if folded in ("wu", "wa") and dim in (None, LINE_LOAD.dim):
        return ForceHeader(COMBINED_LOAD, plain, method_implied(f"P{folded[1]}"))
    if folded in ("tu", "ta") and dim == FORCE.dim:
        return ForceHeader(TENSION, plain, method_implied(folded.capitalize()))
    if folded in _CANADIAN and dim == _CANADIAN[folded][1]:
        return ForceHeader(_CANADIAN[folded][0], plain, "LRFD")
    for pattern, further in ((_TENSION, TENSION), (_REACTION, REACTION), (_ANY_LOAD, ANY_LOAD)):
        if pattern.fullmatch(folded) and dim in (None, FORCE.dim) and folded not in ("pt", "put", "pat"):
            by_letter = re.match(r"[prv]([ua])(?:left|right|t)|tension[pt]([ua])", folded)
            letter = by_letter and (by_letter[1] or by_letter[2])
            return ForceHeader(further, plain, method or (method_implied(f"P{letter}") if letter else None))
    for pattern in (_HOGGING, _SAGGING):
        match = pattern.fullmatch(name)
        if match and (moment := _force_called(match[1] or match[2])) and unaliased(moment) == "Mx":
            named = method_implied(moment) or method
            return ForceHeader(HOGGING if pattern is _HOGGING else moment, _with_unit(moment, unit), named)
    force = _force_called(name)
    if force is None or ("/" in name or "*" in name.rstrip("*")):
        return None
    # Other words in brackets are heeded as a note's are, as in Mu (A36) (k-ft).
    return ForceHeader(force, plain, method, "; ".join(filter(None, (remark, *_BRACKETS.findall(name)))))


@lru_cache(maxsize=4096)
def load_header(header: str) -> LoadHeader | None:
    """Not for a lone letter, which is a depth, a length or a weight more often than a load."""
    name, unit, method, _ = _peeled(header)
    folded = re.sub("[0-9]$", "", fold(name)) if re.search("(?i)(?:dl|ll|dead|live) ?[0-9]$", name) else fold(name)
    if method == "LRFD" or re.search(r"[+/*=]", name) or meaning(header) not in ((), *((each,) for each in BEAM_LOADS)):
        return None
    if _dim_of(unit) == LENGTH.dim:  # Lr (ft) is a limiting length
        return None
    plain = _with_unit(name, unit)
    if (len(folded) > 1 or (_dim_of(unit) in PREFIX_BY_DIM and name in ("D", "S"))) and (case := kind_called(folded)):
        return LoadHeader(case, None, plain)
    if folded in ("winduplift", "uplift", "netuplift") and _dim_of(unit) in (LINE_LOAD.dim, STRESS.dim):
        return LoadHeader("W", None, plain, is_upward=True)
    for prefix, kind in _PREFIXES.items():
        rest = folded.removeprefix(prefix) if folded.startswith(prefix) else folded.removesuffix(prefix)
        is_telling = len(prefix) > 1 or len(rest) > 1 or folded.startswith(prefix)  # Lp and Sq are not
        if rest != folded and is_telling and (case := kind_called(rest)):
            return LoadHeader(case, kind, plain)
    return None


def _dim_of(unit: str | None) -> Dim | None:
    parsed = parse_unit(unit) if unit else None
    return parsed[1] if parsed else None
