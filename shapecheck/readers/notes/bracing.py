"""What a note says of bracing and effective lengths."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache

from shapecheck.errors import InputError
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import says_no_more, sentences
from shapecheck.units import SPAN, System, parse_quantity


class BracingKind(Enum):
    """The kinds of thing that a note can say."""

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
    kind: BracingKind
    fields: tuple[str, ...] = ()
    value: float = 0.0
    only_for: frozenset[str] = frozenset()  # words that narrow it, such as roof or girder


_LENGTH = (
    r"[0-9.]+ ?'[- ]*[0-9]+(?: [0-9]/[0-9])? ?\"?"  # 12'-6 1/2"
    r"|[0-9]*\.?[0-9]+ ?(?:'|\"|ft\b|feet\b|in\b|inches\b|mm\b|m\b)?"  # 12.5 ft, or a bare number
)
_FIELDS_BY_SYMBOL = {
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
_FACTORS = ("Cb", "Kx", "Ky")  # the other fields are lengths
_SYMBOLS_IN_WORDS = (
    (phrase(r"effective length factors?,? (?:\(?k\)?)?|\bk[- ]factors?"), "k "),
    (phrase(r"effective lengths?"), "kl"),
    (phrase(r"(?:un-?braced|unsupported) (?:lengths?|heights?)(?:,? \(?lb\)?)?"), "lb"),
)
# `Lb = 10 ft` or `K of 2.1`, but not `KL = 2 x L`. Its groups are the symbol and the value.
_VALUE = phrase(rf"\b({'|'.join(_FIELDS_BY_SYMBOL)}) *(?:=|:|of|is|are|taken as) *({_LENGTH})(?![0-9./]| ?[x×*l]\b)")

_HELD = r"(?:braced|bracing|braces|brace|restrained|restraint|laterally supported|lateral support)"
_NOT_HELD = phrase(
    r"\bun-?(?:braced|supported|restrained)\b"
    rf"|\b(?:not|no|without|non)[- ](?:\w+ ){{0,3}}{_HELD}"  # no intermediate bracing
    r"|\b(?:does|do) not brace"
    rf"|{_HELD} (?:only )?at (?:\w+ )?(?:ends|supports)(?: only)?"  # braced at the ends
    r"|\blb *(?:=|is|equals?)(?: to)? (?:the )?(?:full )?(?:l|span|length|member length)\b"  # Lb = L
)
# `fully braced`, `braced by the metal deck`
_CONTINUOUS = phrase(
    rf"(?:fully|continuously|continuous|full)(?: lateral(?:ly)?)? {_HELD}|{_HELD} continuously"
    rf"|{_HELD} by (?:the )?(?:\w+ )?(?:deck|slab)"
)
# `braced by joists at 5 ft o.c.`
_AT_SPACING = phrase(rf"{_HELD} (?:by \w+ )?(?:at|every|@) ({_LENGTH})(?: o\.?c\b| on center| centers| max\w*)*")
_AT_SHARE = phrase(
    rf"{_HELD} (?:at |@ ?)(?:the )?(mid-? ?span|third[- ]points|1/3 points|quarter[- ]points|1/4 points)"
    r"(?: only$)?"
)
_SHARES = {"mid": 1 / 2, "third": 1 / 3, "1/3": 1 / 3, "quarter": 1 / 4, "1/4": 1 / 4}  # by how the words begin
_CANTILEVER = phrase(
    r"cantilever|\bcant\b|\bcantil\b|overhang|flag ?pole|free[- ]standing|free at (?:the )?(?:top|tip|end)"
    r"|fixed[- ]free|top (?:is )?free"
)
# But not `non-sway` or `sway is prevented`.
_SWAY = phrase(
    r"(?<!non-)(?<!non )(?<!no )\b(?:side-? ?)?sway\b(?! (?:is )?(?:prevented|inhibited|brac))|\bun-?braced frames?"
)
# The unbraced length may be longer than the table's.
_LONGER = phrase(
    # two-story columns; braced over two floors; double height
    r"\b(?:two|2|three|3|double|multi)[- ](?:stor(?:y|ey|ies)|height|levels?|floors?)\b.*(?:column|brac|\blb\b|\bkl\b)"
    r"|(?:column|brac|\blb\b|\bkl\b).*\b(?:two|2|three|3|double)[- ](?:stor(?:y|ey|ies)|height|levels|floors)\b"
    r"|^double[- ]height|^(?:two|2|three|3)[- ]stor(?:y|ey|ies)(?: high| tall)?$"
    rf"|{_HELD} only|only (?:\w+ ){{0,2}}{_HELD}"
    rf"|{_HELD} (?:\w+ ){{0,3}}(?:removed|omitted|deleted)"
    r"|\b(?:lb|kl|k) *(?:=|is) *(?:twice|double|[0-9.]+ ?[x×*]? ?[lh]\b)"  # KL = 2L
    rf"|{_HELD} (?:\w+ ){{0,2}}(?:every (?:other|second)|alternate)"
)
# Any other word that there are braces.
_SOME = phrase(rf"{_HELD} (?:\w+ )?(?:at|by|every|against|@)\b|(?:fully|continuously|laterally) {_HELD}")
# The deck that braces other members may not brace this one.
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

# The words that may be left over in a statement that is taken as it stands.
_OF_BRACING = frozenset(
    {
        *("about", "against", "along", "assumed", "axes", "beam", "beams", "between", "both", "column", "columns"),
        *("composite", "compression", "concrete", "considered", "deck", "design", "designed", "entire", "flange"),
        *("flanges", "floor", "full", "girder", "girders", "intermediate", "lateral", "laterally", "length", "ltb"),
        *("metal", "over", "provided", "provides", "roof", "slab", "span", "steel", "supports", "taken"),
        *("throughout", "top"),
    }
)
_BESIDE_A_VALUE = _OF_BRACING | {"frame", "frames", "pinned", "ends", "ed", "s"}  # the last two end "cantilever"
_BESIDE_NO_BRACES = _OF_BRACING | {"only", "ends", "at", "bottom", "uplift", "under"}


@lru_cache(maxsize=4096)
def bracing_named(text: str, units: System) -> tuple[BracingClaim, ...]:
    """All that a note says of bracing. A bare length is in `units`."""
    claims = []
    for sentence in sentences(text):
        # The floor of "braced by the floor deck" narrows nothing.
        subject = re.split(r"\bby\b", sentence)[0]
        only_for = frozenset(_NARROWING.findall(subject))
        claims += [replace(claim, only_for=only_for) for claim in _claims(sentence, units)]
    # An exception in one sentence may take back what another says.
    if claims and len(sentences(text)) > 1 and _AN_EXCEPTION.search(text):
        claims.append(BracingClaim(BracingKind.SOME))
    return tuple(claims)


def _claims(sentence: str, units: System) -> Iterator[BracingClaim]:
    for words, symbol in _SYMBOLS_IN_WORDS:
        sentence = words.sub(symbol, sentence)
    if _OF_FIRE.search(sentence):
        sentence = re.sub(r"(?:un-?)?restrained", "", sentence)  # which are kinds of rating
    denies_braces = bool(_NOT_HELD.search(sentence))

    if _LONGER.search(sentence) and not denies_braces:
        yield BracingClaim(BracingKind.UNCLEAR)
    elif _VALUE.search(sentence):
        yield from _values(sentence, units)
    elif _BESIDE_THE_POINT.search(sentence) and not denies_braces:
        return
    elif _CANTILEVER.search(sentence):
        yield BracingClaim(BracingKind.CANTILEVER)
    elif _SWAY.search(sentence):
        yield BracingClaim(BracingKind.SWAY)
    elif denies_braces:
        yield from _without_braces(sentence)
    elif claim := _placed_braces(sentence, units):
        yield claim
    elif _SOME.search(sentence) or _NO_DECK.search(sentence):
        yield BracingClaim(BracingKind.SOME)


def _values(sentence: str, units: System) -> Iterator[BracingClaim]:
    """Of a sentence such as `K = 2.1 for cantilevers`. Words that only give the reason do not narrow it."""
    rest = sentence
    for understood in (_VALUE, _CONTINUOUS, _CANTILEVER, _SWAY):
        rest = understood.sub("", rest)
    is_plain = says_no_more(rest, _BESIDE_A_VALUE)

    for symbol, text in _VALUE.findall(sentence):
        fields = _FIELDS_BY_SYMBOL[symbol]
        try:
            value = float(text) if fields[0] in _FACTORS else parse_quantity(text, SPAN, units)
        except (InputError, ValueError):
            yield BracingClaim(BracingKind.UNCLEAR)
            continue
        if is_plain:
            yield BracingClaim(BracingKind.VALUE, fields, value)
        elif _is_safe_to_leave_out(fields[0], value):
            yield BracingClaim(BracingKind.SOME)
        else:
            yield BracingClaim(BracingKind.UNCLEAR)


def _is_safe_to_leave_out(field: str, value: float) -> bool:
    """Whether the field's default is no less safe than a value that is for some members only."""
    if field == "Cb":
        return value >= 1
    if field in _FACTORS:
        return value <= 1
    return value == 0


def _without_braces(sentence: str) -> Iterator[BracingClaim]:
    """Each clause of `top flange braced by deck, bottom flange unbraced` stands alone."""
    for clause in re.split(r",|\bbut\b", sentence):
        if not _NOT_HELD.search(clause):
            if _SOME.search(clause):
                yield BracingClaim(BracingKind.SOME)
            continue
        rest = _NOT_HELD.sub("", clause)
        if says_no_more(rest, _BESIDE_NO_BRACES):
            is_of_the_bottom = "bottom" in rest and "top" not in rest
            yield BracingClaim(BracingKind.NONE_BELOW if is_of_the_bottom else BracingKind.NONE)
        elif not re.search("erection|temporar", clause):
            yield BracingClaim(BracingKind.UNCLEAR)


def _placed_braces(sentence: str, units: System) -> BracingClaim | None:
    """The unbraced length, if the sentence says where the braces are and says no more."""
    if match := _AT_SHARE.search(sentence):
        share = next(share for start, share in _SHARES.items() if match[1].startswith(start))
        claim = BracingClaim(BracingKind.SHARE, ("Lb",), share)
    elif match := _AT_SPACING.search(sentence):
        try:
            claim = BracingClaim(BracingKind.VALUE, ("Lb",), parse_quantity(match[1], SPAN, units))
        except InputError:
            return None
    elif match := _CONTINUOUS.search(sentence):
        claim = BracingClaim(BracingKind.VALUE, ("Lb",), 0.0)
    else:
        return None
    rest = match.re.sub("", sentence)
    # Of a column it does not say about which axis.
    if "column" in rest or not says_no_more(rest, _OF_BRACING):
        return None
    return claim
