"""What a note says of bracing and effective lengths."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache

from shapecheck.errors import InputError
from shapecheck.readers.notes.note import says_no_more, sentences
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import SPAN, System, parse_quantity


class Bracing(Enum):
    VALUE = auto()  # of fields, such as Lb = 0 or K = 2.1
    SHARE = auto()  # Lb is a share of the length
    NONE = auto()  # between the ends
    NONE_BELOW = auto()  # of the bottom flange
    CANTILEVER = auto()
    SWAY = auto()
    SOME = auto()  # there are braces, and it was not made out where: leaving them out is safe
    UNCLEAR = auto()  # there may be fewer braces than the table shows


@dataclass(frozen=True)
class BracingClaim:
    kind: Bracing
    fields: tuple[str, ...] = ()
    value: float = 0.0
    only_for: frozenset[str] = frozenset()  # words that narrow it, such as roof or girder


_LENGTH = r"[0-9.]+ ?'[- ]*[0-9]+(?: [0-9]/[0-9])? ?\"?|[0-9]*\.?[0-9]+ ?(?:'|\"|ft\b|feet\b|in\b|inches\b|mm\b|m\b)?"
_SYMBOLS = {
    "lb": ("Lb",),
    "lu": ("Lb",),
    "cb": ("Cb",),
    "k": ("Kx", "Ky"),
    "kx": ("Kx",),
    "ky": ("Ky",),
    "kl": ("Lcx", "Lcy"),
    "lc": ("Lcx", "Lcy"),
    "klx": ("Lcx",),
    "lcx": ("Lcx",),
    "kly": ("Lcy",),
    "lcy": ("Lcy",),
}
_IN_WORDS = (
    (phrase(r"effective length factors?,? (?:\(?k\)?)?|\bk[- ]factors?"), "k "),
    (phrase(r"effective lengths?"), "kl"),
    (phrase(r"(?:un-?braced|unsupported) (?:lengths?|heights?)(?:,? \(?lb\)?)?"), "lb"),
)
_VALUE = phrase(rf"\b({'|'.join(_SYMBOLS)}) *(?:=|:|of|is|are|taken as) *({_LENGTH})(?![0-9./]| ?[x×*l]\b)")
_HELD = r"(?:braced|bracing|braces|brace|restrained|restraint|laterally supported|lateral support)"
_NOT_HELD = phrase(
    rf"\bun-?(?:braced|supported|restrained)\b|\b(?:not|no|without|non)[- ](?:\w+ ){{0,3}}{_HELD}|\b(?:does"
    r"|do) not brace"
    rf"|{_HELD} (?:only )?at (?:\w+ )?(?:ends|supports)(?: only)?|\blb *(?:=|is"
    r"|equals?)(?: to)? (?:the )?(?:full )?(?:l|span|length|member length)\b"
)
_CONTINUOUS = phrase(
    rf"(?:fully|continuously|continuous|full)(?: lateral(?:ly)?)? {_HELD}|{_HELD} continuously"
    rf"|{_HELD} by (?:the )?(?:\w+ )?(?:deck|slab)"
)
_AT_SPACING = phrase(rf"{_HELD} (?:by \w+ )?(?:at|every|@) ({_LENGTH})(?: o\.?c\b| on center| centers| max\w*)*")
_AT_SHARE = phrase(
    rf"{_HELD} (?:at |@ ?)(?:the )?(mid-? ?span|third[- ]points|1/3 points|quarter[- ]points|1/4 points)"
    r"(?: only$)?"
)
_SHARES = {"m": 1 / 2, "t": 1 / 3, "1/3": 1 / 3, "q": 1 / 4, "1/4": 1 / 4}
_CANTILEVER = phrase(
    r"cantilever|\bcant\b|\bcantil\b|overhang|flag ?pole|free[- ]standing|free at (?:the )?(?:top|tip|end)"
    r"|fixed[- ]free|top (?:is )?free"
)
_SWAY = phrase(
    r"(?<!non-)(?<!non )(?<!no )\b(?:side-? ?)?sway\b(?! (?:is )?(?:prevented|inhibited|brac))|\bun-?braced frames?"
)
_LONGER = phrase(
    r"\b(?:two|2|three|3|double|multi)[- ](?:stor(?:y|ey|ies)|height|levels?|floors?)\b.*(?:column|brac|\blb\b|\bkl\b)"
    r"|(?:column|brac|\blb\b|\bkl\b).*\b(?:two|2|three|3|double)[- ](?:stor(?:y|ey|ies)|height|levels|floors)\b"
    r"|^double[- ]height|^(?:two|2|three|3)[- ]stor(?:y|ey|ies)(?: high| tall)?$"
    rf"|{_HELD} only|only (?:\w+ ){{0,2}}{_HELD}|{_HELD} (?:\w+ ){{0,3}}(?:removed|omitted|deleted)|\b(?:lb|kl"
    r"|k) *(?:=|is) *(?:twice|double|[0-9.]+ ?[x×*]? ?[lh]\b)"
    rf"|{_HELD} (?:\w+ ){{0,2}}(?:every (?:other|second)|alternate)"
)
_SOME = phrase(rf"{_HELD} (?:\w+ )?(?:at|by|every|against|@)\b|(?:fully|continuously|laterally) {_HELD}")
_NO_DECK = phrase(
    r"(?:\bno|\bwithout|\bw/o) (?:\w+ )?(?:deck|slab|floor|diaphragm)|open to below|\b(?:at|of|along) (?:\w+ )?opening"
    r"|\bgrating\b|\bnot (?:attached|connected|fastened|welded)|below (?:the )?(?:deck|slab)"
)
_BESIDE_THE_POINT = phrase(
    r"\b(?:see|refer)\b|camber|connection|erection|temporar|\bno (?:cantilever|overhang)|\bnot (?:a )?cantilever"
    r"|(?:stiffener|splice)s?\b.*\bat (?:all|each|every) cantilever"
)
_OF_FIRE = phrase(r"\bfire|\bul [a-z]?[0-9]|\bhour\b")
_NARROWING = phrase(r"\b(floor|roof|composite|girder|column)s?\b")
_AN_EXCEPTION = phrase(r"\b(?:not|except|only|excluding)\b", re.IGNORECASE)
_OF_BRACING = frozenset(
    {
        *("along", "assumed", "beam", "beams", "between", "compression", "composite", "concrete", "deck", "entire"),
        *("flange", "flanges", "floor", "full", "girder", "girders", "lateral", "laterally", "length", "metal", "over"),
        *(
            "roof",
            "slab",
            "span",
            "steel",
            "supports",
            "throughout",
            "top",
            "taken",
            "provided",
            "provides",
            "considered",
        ),
        *("column", "columns", "design", "designed", "both", "axes", "about", "ltb", "against", "intermediate"),
    }
)


@lru_cache(maxsize=4096)
def bracing_named(text: str, units: System) -> tuple[BracingClaim, ...]:
    claims = []
    for sentence in sentences(text):
        # The floor of "braced by the floor deck" narrows nothing.
        only_for = frozenset(_NARROWING.findall(re.split(r"\bby\b", sentence)[0]))
        claims += [replace(claim, only_for=only_for) for claim in _claims(sentence, units)]
    if claims and len(sentences(text)) > 1 and _AN_EXCEPTION.search(text):
        claims.append(BracingClaim(Bracing.SOME))
    return tuple(claims)


def _claims(sentence: str, units: System) -> Iterator[BracingClaim]:
    for words, symbol in _IN_WORDS:
        sentence = words.sub(symbol, sentence)
    if _OF_FIRE.search(sentence):
        sentence = re.sub(r"(?:un-?)?restrained", "", sentence)  # which are kinds of rating
    if _LONGER.search(sentence) and not _NOT_HELD.search(sentence):
        yield BracingClaim(Bracing.UNCLEAR)
        return
    if values := list(_VALUE.finditer(sentence)):
        yield from _values(values, _VALUE.sub("", sentence), units)
        return
    if _BESIDE_THE_POINT.search(sentence) and not _NOT_HELD.search(sentence):
        return
    if _CANTILEVER.search(sentence):
        yield BracingClaim(Bracing.CANTILEVER)
    elif _SWAY.search(sentence):
        yield BracingClaim(Bracing.SWAY)
    elif _NOT_HELD.search(sentence):
        yield from _without_braces(sentence)
    elif claim := _with_braces(sentence, units):
        yield claim
    elif _NO_DECK.search(sentence):
        yield BracingClaim(Bracing.SOME)


def _values(matches: list[re.Match[str]], rest: str, units: System) -> Iterator[BracingClaim]:
    explained = _SWAY.sub("", _CANTILEVER.sub("", _CONTINUOUS.sub("", rest)))
    is_plain = says_no_more(explained, {*_OF_BRACING, "frame", "frames", "ed", "s", "pinned", "ends"})
    for match in matches:
        fields = _SYMBOLS[match[1]]
        is_factor = fields[0] in ("Cb", "Kx", "Ky")
        try:
            value = float(match[2]) if is_factor else parse_quantity(match[2], SPAN, units)
        except (InputError, ValueError):
            yield BracingClaim(Bracing.UNCLEAR)
            continue
        # For some members only, a value is harmless if the default is no less safe.
        is_harmless = value >= 1 if fields == ("Cb",) else value <= 1 if is_factor else value == 0
        if is_plain:
            yield BracingClaim(Bracing.VALUE, fields, value)
        else:
            yield BracingClaim(Bracing.SOME if is_harmless else Bracing.UNCLEAR)


def _without_braces(sentence: str) -> Iterator[BracingClaim]:
    """Each clause of `top flange braced by deck, bottom flange unbraced` stands alone."""
    for clause in re.split(r",|\bbut\b", sentence):
        if not _NOT_HELD.search(clause):
            if _SOME.search(clause):
                yield BracingClaim(Bracing.SOME)
            continue
        rest = _NOT_HELD.sub("", clause)
        if says_no_more(rest, {*_OF_BRACING, "only", "ends", "at", "bottom", "uplift", "under"}):
            yield BracingClaim(Bracing.NONE_BELOW if "bottom" in rest and "top" not in rest else Bracing.NONE)
        elif not re.search("erection|temporar", clause):
            yield BracingClaim(Bracing.UNCLEAR)


def _with_braces(sentence: str, units: System) -> BracingClaim | None:
    for pattern in (_AT_SHARE, _AT_SPACING, _CONTINUOUS):
        if (match := pattern.search(sentence)) is None:
            continue
        rest = pattern.sub("", sentence)
        # Of a column it does not say about which axis.
        if "column" in rest or not says_no_more(rest, _OF_BRACING):
            break
        if pattern is _CONTINUOUS:
            return BracingClaim(Bracing.VALUE, ("Lb",), 0.0)
        if pattern is _AT_SHARE:
            return BracingClaim(Bracing.SHARE, ("Lb",), _SHARES.get(match[1][:3]) or _SHARES[match[1][0]])
        try:
            return BracingClaim(Bracing.VALUE, ("Lb",), parse_quantity(match[1], SPAN, units))
        except InputError:
            break
    return BracingClaim(Bracing.SOME) if _SOME.search(sentence) else None
