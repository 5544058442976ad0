"""The headers that offices give to forces and loads: `Factored moment (k-ft)`, `DL (psf)`, `Left reaction`."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.asce7.cases import kind_called
from shapecheck.job.values import LOADS, method_implied, unaliased
from shapecheck.readers.tables.header_marks import Mark
from shapecheck.readers.tables.header_parts import BRACKETS, HeaderParts, parts_of, without_marks
from shapecheck.readers.tables.headers import dim_of, fold, folded_name
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, meaning
from shapecheck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS
from shapecheck.units.kinds import Dim

# Further columns of a force, beside its own.
TENSION = "tension"
HOGGING = "hogging"
REACTION = "reaction"
ANY_LOAD = "load"
COMBINED_LOAD = "combined load"  # wu, which the loads beside it should give
PREFIX_BY_DIM = {FORCE.dim: "P", LINE_LOAD.dim: "w", STRESS.dim: "q"}

# A name with a sign before or after it: `-M`, `Neg. moment`, `Mu (+)`. One of the two groups is the name.
_HOGGING = phrase(r"(?:-|neg(?:ative)?\.?|hogging) ?(.+)|(.+?)[ ,_]?(?:\(?-\)?|\(?neg(?:ative)?\.?\)?)", re.IGNORECASE)
_SAGGING = phrase(
    r"(?:\+|pos(?:itive)?\.?|sagging) ?(.+)|(.+?)[ ,_]?(?:\(?\+\)?|\(?pos(?:itive)?\.?\)?)", re.IGNORECASE
)
_NUMBERED_CASE = phrase("(?i)(?:dl|ll|dead|live) ?[0-9]$")  # DL2

# These are matched against folded names, which have no spaces.
_END = r"(?:left|right|end|start|beam|support|[lrij12])*"
_FURTHER_FORCES = {
    # Axial tension, Pu tens, Tension Tu
    TENSION: phrase(r"(?:axial)?tension(?:force|load)?|p[ua]?t(?:ens(?:ion)?)?|tensionp[ua]|tensiont[ua]"),
    # Left end reaction, Ru left, End shear, V right
    REACTION: phrase(
        rf"{_END}(?:reactions?|rxn|react){_END}|r[ua]?(?:left|right)|(?:left|right|end)shear|v[ua]?(?:left|right)"
    ),
    ANY_LOAD: phrase(r"(?:column|vertical|gravity)?loads?|(?:member|brace|bar|chord)?forces?"),
}
_NOT_SURELY_TENSION = ("pt", "put", "pat")  # the t may be for total
_METHOD_LETTER = phrase(r"[prv]([ua])(?:left|right|t)|tension[pt]([ua])")  # the u of Ru left, the a of Tension Pa
# CSA S16's factored forces. Without their units they could be a flange's thickness or a coefficient.
_CANADIAN = {
    "mf": ("Mx", MOMENT.dim),
    "mfx": ("Mx", MOMENT.dim),
    "mfy": ("My", MOMENT.dim),
    "vf": ("Vy", FORCE.dim),
    "cf": ("P", FORCE.dim),
    "tf": (TENSION, FORCE.dim),
}
_ON_THE_WEAK_AXIS = {"Mx": "My", "Vy": "Vx"}
_PREFIX_BY_WORD = {"axial": "P", "p": "P", "point": "P", "line": "w", "w": "w", "area": "q", "q": "q"}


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


@lru_cache(maxsize=4096)
def force_header(header: str, unit_below: str | None = None) -> ForceHeader | None:
    """The force that a header names, if any. `unit_below` is from the row of units."""
    unmarked, marks = without_marks(header)
    force = _force_named(unmarked, unit_below) if marks else None
    if force is None:
        force = _force_named(header, unit_below)
    if force is None:
        return None
    return _as_marked(force, marks)


def names_its_axis(header: str) -> bool:
    """As Mux does, and Mu does not."""
    return folded_name(header).endswith(("x", "y"))


def is_marked(header: str) -> bool:
    """Whether it has words for an axis or a sign, such as `(weak)` or `±`."""
    return bool(without_marks(header).marks)


def _as_marked(force: ForceHeader, marks: frozenset[Mark]) -> ForceHeader | None:
    """The force that the marks make of it. None if they contradict its name, or leave its sign in doubt."""
    field = unaliased(force.name)
    has_an_axis = names_its_axis(force.plain)
    if Mark.WEAK in marks and field in _ON_THE_WEAK_AXIS and not has_an_axis:
        return _renamed(force, _ON_THE_WEAK_AXIS[field], marks)
    if Mark.SIDEWAYS in marks and field == "Mx" and not has_an_axis:
        return None
    if Mark.WEAK in marks and field in ("Mx", HOGGING):
        return None
    if Mark.STRONG in marks and field == "My":
        return None
    return _with_marked_sign(force, marks)


def _with_marked_sign(force: ForceHeader, marks: frozenset[Mark]) -> ForceHeader | None:
    field = unaliased(force.name)
    if field == "Mx" and marks & {Mark.NEGATIVE, Mark.UPLIFT} and Mark.POSITIVE not in marks:
        return _renamed(force, HOGGING, marks)
    if field in ("P", ANY_LOAD):
        if marks & {Mark.TENSION, Mark.UPLIFT} and Mark.COMPRESSION not in marks:
            return _renamed(force, TENSION, marks)
        if marks & {Mark.NEGATIVE, Mark.POSITIVE}:  # either could be the tension
            return None
    if {Mark.NEGATIVE, Mark.POSITIVE} <= marks or {Mark.TENSION, Mark.COMPRESSION} <= marks:
        marks = frozenset({Mark.BOTH})
    elif field == "P" and re.match("(?:axial)?comp", fold(force.plain)):
        marks |= {Mark.COMPRESSION}
    return force._replace(marks=marks)


def _renamed(force: ForceHeader, name: str, marks: frozenset[Mark]) -> ForceHeader:
    """It keeps the method that its former name implied, as Mu does LRFD."""
    return force._replace(name=name, method=method_implied(force.name) or force.method, marks=marks)


def _force_named(header: str, unit_below: str | None) -> ForceHeader | None:
    parts = parts_of(header)
    dim = dim_of(parts.unit or unit_below)
    # This is told from the whole header, because "total" is no part of a name.
    if folded_name(header) in ("wtotal", "wtl") and dim == LINE_LOAD.dim:
        return ForceHeader(COMBINED_LOAD, _plain_header(parts.name, parts.unit))
    return _told_by_unit(parts, dim) or _further_force(parts, dim) or _signed_moment(parts) or _member_force(parts)


def _told_by_unit(parts: HeaderParts, dim: Dim | None) -> ForceHeader | None:
    """Symbols that mean other things with other units: Tu in kip-ft is a torque."""
    symbol = fold(parts.name)
    plain = _plain_header(parts.name, parts.unit)
    if symbol in ("wu", "wa") and dim in (None, LINE_LOAD.dim):
        return ForceHeader(COMBINED_LOAD, plain, _method_of_letter(symbol[-1]))
    if symbol in ("tu", "ta") and dim == FORCE.dim:
        return ForceHeader(TENSION, plain, method_implied(symbol.capitalize()))
    if symbol in _CANADIAN:
        name, dim_needed = _CANADIAN[symbol]
        if dim == dim_needed:
            return ForceHeader(name, plain, "LRFD")
    return None


def _further_force(parts: HeaderParts, dim: Dim | None) -> ForceHeader | None:
    """A tension, a reaction, or a load that does not say which way it acts."""
    folded = fold(parts.name)
    if dim not in (None, FORCE.dim) or folded in _NOT_SURELY_TENSION:
        return None
    for name, pattern in _FURTHER_FORCES.items():
        if not pattern.fullmatch(folded):
            continue
        method = parts.method
        letter = _METHOD_LETTER.match(folded)
        if method is None and letter:
            method = _method_of_letter(letter[1] or letter[2])
        return ForceHeader(name, _plain_header(parts.name, parts.unit), method)
    return None


def _method_of_letter(letter: str) -> Method | None:
    """LRFD for the u of Pu, and ASD for the a of Pa."""
    return method_implied(f"P{letter}")


def _signed_moment(parts: HeaderParts) -> ForceHeader | None:
    """Such as `-Mu` or `Positive moment`."""
    for pattern in (_HOGGING, _SAGGING):
        match = pattern.fullmatch(parts.name)
        if match is None:
            continue
        moment = _force_called(match[1] or match[2])
        if moment and unaliased(moment) == "Mx":
            name = HOGGING if pattern is _HOGGING else moment
            return ForceHeader(name, _plain_header(moment, parts.unit), method_implied(moment) or parts.method)
    return None


def _member_force(parts: HeaderParts) -> ForceHeader | None:
    force = _force_called(parts.name)
    is_a_formula = "/" in parts.name or "*" in parts.name.rstrip("*")  # a star at the end is a footnote's
    if force is None or is_a_formula:
        return None
    # Other words in brackets are heeded as a note's are, as in Mu (A36) (k-ft).
    remarks = filter(None, (parts.convention, *BRACKETS.findall(parts.name)))
    return ForceHeader(force, _plain_header(parts.name, parts.unit), parts.method, "; ".join(remarks))


def _force_called(name: str) -> str | None:
    """The field or alias of a force, also where words and symbol are both given: `Moment, Mu` or `Axial load (Pu)`."""
    if force := _force_meant(name):
        return force
    words, _, symbol = " ".join(re.sub(r"[(),]", " ", name).split()).rpartition(" ")
    by_symbol = _force_meant(symbol)
    by_words = _force_meant(words)
    if not by_symbol or not by_words:
        return None
    have_one_letter = unaliased(by_symbol)[0] == unaliased(by_words)[0]  # both are moments, say, on whichever axis
    return by_symbol if have_one_letter else None


def _force_meant(text: str) -> str | None:
    fields = meaning(text.replace(" ", ""))
    return fields[0] if fields and unaliased(fields[0]) in LOADS else None


def _plain_header(name: str, unit: str | None) -> str:
    name = " ".join(re.sub(r"[()\[\]]", " ", name).split())
    return f"{name} ({unit})" if unit else name.replace(" ", "")


@lru_cache(maxsize=4096)
def load_header(header: str) -> LoadHeader | None:
    """The case of loads that a header names, if any: `DL (psf)`, `Line live`, `Wind uplift (plf)`."""
    parts = parts_of(header)
    dim = dim_of(parts.unit)
    is_a_formula = re.search(r"[+/*=]", parts.name)
    is_a_length = dim == LENGTH.dim  # Lr (ft) is a limiting length
    if parts.method == "LRFD" or is_a_formula or is_a_length or _names_another_field(header):
        return None

    folded = fold(parts.name)
    if _NUMBERED_CASE.search(parts.name):
        folded = re.sub("[0-9]$", "", folded)
    plain = _plain_header(parts.name, parts.unit)
    # A lone letter is a depth, a length or a weight more often than a load.
    may_be_a_case = len(folded) > 1 or (dim in PREFIX_BY_DIM and parts.name in ("D", "S"))
    case = kind_called(folded)
    if case and may_be_a_case:
        return LoadHeader(case, None, plain)
    if folded in ("winduplift", "uplift", "netuplift") and dim in (LINE_LOAD.dim, STRESS.dim):
        return LoadHeader("W", None, plain, is_upward=True)
    return _load_with_prefix(folded, plain)


def _names_another_field(header: str) -> bool:
    fields = meaning(header)
    return len(fields) > 1 or not BEAM_LOADS.issuperset(fields)


def _load_with_prefix(folded: str, plain: str) -> LoadHeader | None:
    """A case with a word or a letter for how the load is spread, before or after it: `wDL`, `Live point`."""
    for word, prefix in _PREFIX_BY_WORD.items():
        if folded.startswith(word):
            rest = folded.removeprefix(word)
        elif folded.endswith(word):
            rest = folded.removesuffix(word)
            if len(word) == 1 and len(rest) <= 1:  # Lp and Sq are other symbols
                continue
        else:
            continue
        if case := kind_called(rest):
            return LoadHeader(case, prefix, plain)
    return None
