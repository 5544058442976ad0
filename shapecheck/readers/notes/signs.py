"""What a note says of signs and axes, and of numbers that are not to be taken as they stand."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.job.table_options import Sign
from shapecheck.readers.notes.note import Ledger, Note, sentences
from shapecheck.readers.tables.phrases import phrase

_POSITIVE = r"\bpos(?:itive)?\b|\bplus\b|> ?0"
_NEGATIVE = r"\bneg(?:ative)?\b|\bminus\b|< ?0|\bparenthes[ei]s\b|\bbrackets\b"
_SUM = phrase(r"(?<=[0-9dlswer)]) ?\+ ?(?=[0-9(]|(?:s?dl?|ll?|lr|s|w|e|live|wind|snow|seismic)\b)")
_PLUS = phrase(r"\+(?: ?ve\b)?(?![0-9])")
_MINUS = phrase(
    r"- ?ve\b|(?<=[(\[\"'])-(?=[)\]\"'])|(?<![a-z0-9])-(?= ?(?:=|is\b|for\b|means|denotes|indicates))"
    r"|(?<==) ?-(?![0-9 ]*[0-9])|(?<=is )-(?![0-9])"
)
_DASH = phrase(r"(?<![a-z0-9])-(?![0-9])|-(?![a-z0-9])")
_AXIAL = {
    "compression": r"\bcompress\w*|\bcomp\b|\bdown(?:wards?)?\b|\bgravity\b",
    "tension": r"\btens\w*|\buplift\b|\bup(?:wards?)?\b",
}
_LETTERS = {"compression": r"(?<![a-z])c(?![a-z0-9])", "tension": r"(?<![a-z])t(?![a-z0-9])"}
_BENDING = {
    "sagging": r"\bsag\w*|(?:tens\w+ (?:\w+ ){0,2}bottom|compress\w+ (?:\w+ ){0,2}top|bottom (?:\w+ ){0,3}tension"
    r"|top (?:\w+ ){0,3}compression)",
    "hogging": r"\bhog\w*|(?:tens\w+ (?:\w+ ){0,2}top|compress\w+ (?:\w+ ){0,2}bottom|top (?:\w+ ){0,3}tension"
    r"|bottom (?:\w+ ){0,3}compression)",
}
_OF_MOMENTS = phrase(r"moment|\bmu?x?\b|\bsag|\bhog|bending")
_OF_OTHER_THINGS = phrase(r"camber|deflect|elevation|\bt\.?o\.?s\b|shears?\b|wind pressure")
_CONVENTION = phrase(r"\bsign convention|\bsigns? (?:are |is )?(?:per|as in|from|follows?|reversed)|absolute values?")
_ALL_TENSION = phrase(
    r"(?<!pre-)(?<!post-)\btension\b(?! (?:control|field|flange))|\btensile (?:loads?|forces?)|\bhangers?\b|\buplift\b"
)
_NOT_ALL_TENSION = phrase(
    r"compress|\bno\b|\(t\)|\bt ?=|\bsee\b"
    r"|^(?:all |column |steel |roof )?(?:anchor|joist|splice|connection|bolt|weld|footing|deck)(?: rod| bolt)?s?\b"
)
_OTHER_AXIS = phrase(
    r"\b(?:weak|minor|y-y)[- ](?:axis|way)|\bl[ls]h\b|\b(?:laid|placed|used|lying|turned|set) flat|flatwise|\bflat\W*$"
    r"|\bon (?:its|their) sides?|rotated|web horizontal|toes (?:up|down)|long (?:side|leg) horiz|^weak$"
)
_HOGS = phrase(
    r"\b(?:moments?|m[ua]?x?)(?: shown| listed)? (?:is|are) (?:all )?(?:negative|hogging)$"
    r"|^(?:neg\w*|hogging) moments?$|^(?:net |wind )*uplift moments?$"
    r"|compression in (?:the )?bottom flange|bottom flanges? (?:is |are )?in compression"
)
_OF_LENGTHS = phrase(r"brac|buckl|length|\bkl?y?\b|\bmu?y\b")
_REVERSES = phrase(
    r"reversible|reversal|\breverses?\b(?! curv)|(?:±|\+ ?/ ?-)(?! ?[0-9])|tension (?:or|and|&|/) compression"
    r"|compression (?:or|and|&|/) tension|\b(?:act|acts|acting|apply|applied)\b.*(?:either|both) (?:direction|way"
    r"|sense)|\bfor (?:both )?(?:t (?:and|&|or) c|c (?:and|&|or) t)\b"
)
_NOT_REVERSED = phrase(
    r"\b(?:not?|non)\b|indicates?|denotes?|means|=|positive|negative|\bsee\b|connection|elevation|dimension"
)
_Z_UP = phrase(r"\bz[- ](?:axis )?(?:is )?(?:up|vertical)\b")
_TO_BE_SCALED = phrase(
    r"\bin (?:thousands|hundreds|tens)\b|(?<![0-9a-z]) ?[x×] ?(?:10+|1,000|10\^?[2-6²³⁶])\b(?!\s*['\"x×])"
    r"|\b(?:multiply|multiplied|increased?|amplify|amplified|double[d]?) (?:[\w/]+ ){0,4}by [0-9b]"
    r"|\badd [0-9.]+ ?(?:%|percent|kips?|k\b|kn)|\bnot cumulative|\b(?:loads?|forces?) (?:\w+ ){0,2}per (?:floor|level"
    r"|stor)|\btrib\w*.*\b(?:each|per|one) side"
)
_NOT_OF_FORCES = phrase(r"camber|stud|bolt|weld|connection|joist|deck|quantit|tonnage|footing|anchor")
_TO_ANOTHER_METHOD = phrase(
    r"\b(?:for|to(?: \w+)?) (?:lrfd|asd|factored|service|ultimate)|\b(?:have been|were|already)\b"
)


class SignClaims(NamedTuple):
    compression: frozenset[Sign] = frozenset()  # the signs that it gives to compression
    sagging: frozenset[Sign] = frozenset()
    is_unclear: bool = False  # it speaks of signs, and what it says was not made out
    says_tension: bool = False  # with no sign: "tension only", "hangers"
    says_hogging: bool = False
    other_axis: bool = False
    z_up: bool = False
    reversed: frozenset[str] = frozenset()  # of P and Mx, those that act both ways


@lru_cache(maxsize=4096)
def signs_named(text: str) -> SignClaims:
    compression: set[Sign] = set()
    sagging: set[Sign] = set()
    is_unclear = says_tension = other_axis = False
    for sentence in sentences(text):
        other_axis |= bool(_OTHER_AXIS.search(sentence)) and not _OF_LENGTHS.search(sentence)
        if _OF_OTHER_THINGS.search(sentence) and not re.search(r"axial|compress|tension|moment", sentence):
            continue
        spelt = _in_words(sentence)
        bending = _pairs(spelt, _BENDING) if _OF_MOMENTS.search(spelt) else _Pairs(set(), spelt, False)
        axial = _pairs(bending.rest, _AXIAL)
        if not axial.signs and spelt != sentence:
            axial = _pairs(bending.rest, _LETTERS)
        compression |= axial.signs
        sagging |= bending.signs
        if axial.signs or bending.signs:
            is_unclear |= axial.is_muddled or bending.is_muddled
        else:
            is_unclear |= bool(_CONVENTION.search(sentence))
            says_tension |= bool(_ALL_TENSION.search(sentence)) and not _NOT_ALL_TENSION.search(sentence)
    return SignClaims(
        frozenset(compression),
        frozenset(sagging),
        is_unclear,
        says_tension and not compression,
        not sagging and any(map(_HOGS.search, sentences(text))),
        other_axis,
        bool(_Z_UP.search(text.lower())),
        frozenset(name for sentence in sentences(text) for name in _reversed(sentence)),
    )


def _reversed(sentence: str) -> tuple[str, ...]:
    if not _REVERSES.search(sentence) or _NOT_REVERSED.search(sentence):
        return ()
    is_axial = re.search("axial|tension|brace", sentence)
    if "moment" in sentence:
        return ("P", "Mx") if is_axial or "force" in sentence else ("Mx",)
    return ("P",) if is_axial else ("P", "Mx")


def _in_words(sentence: str) -> str:
    """With its plus and minus signs spelt out. A dash is a minus where a plus stands in the same sentence."""
    sentence = re.sub(r"\( ?x* ?\)", "parentheses", _SUM.sub(" and ", sentence))
    if "+" in sentence:
        sentence = _DASH.sub(" negative ", _MINUS.sub(" negative ", sentence))
    return _PLUS.sub(" positive ", _MINUS.sub(" negative ", sentence))


class _Pairs(NamedTuple):
    signs: set[Sign]  # those given to the first of two opposite senses
    rest: str
    is_muddled: bool  # the signs and the senses do not come in simple pairs


def _pairs(sentence: str, senses: dict[str, str]) -> _Pairs:
    first, second = senses.values()
    pattern = re.compile(
        rf"(?P<first>{first})|(?P<second>{second})|(?P<positive>{_POSITIVE})|(?P<negative>{_NEGATIVE})"
    )
    signs: set[Sign] = set()
    waiting: re.Match[str] | None = None
    rest = sentence
    is_muddled = False
    for word in pattern.finditer(sentence):
        is_sign = word.lastgroup in ("positive", "negative")
        if waiting is None or is_sign == (waiting.lastgroup in ("positive", "negative")):
            is_muddled |= waiting is not None and waiting.lastgroup != word.lastgroup
            waiting = word
            continue
        found = {word.lastgroup, waiting.lastgroup}
        between = sentence[waiting.start() : word.end()]
        is_muddled |= bool(re.search(r"\bnot\b|\bexcept\b", between))
        signs.add("positive" if ("first" in found) == ("positive" in found) else "negative")
        rest = rest.replace(between, " ")
        waiting = None
    return _Pairs(signs, rest, is_muddled and bool(signs))


def refuse_scaling(ledger: Ledger, note: Note) -> None:
    if ledger.heeds("units") and asks_for_scaling(note.text):
        ledger.stop(note, "units", "says that the numbers are not to be taken as they stand.", "Put in the final ones.")


@lru_cache(maxsize=4096)
def asks_for_scaling(text: str) -> bool:
    """Such as `loads in thousands of pounds` or `increase all moments by 15%`."""
    return any(
        _TO_BE_SCALED.search(sentence)
        and not _TO_ANOTHER_METHOD.search(sentence)
        and not _NOT_OF_FORCES.search(sentence)
        for sentence in sentences(text)
    )
