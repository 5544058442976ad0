"""The sign convention that a note or a header states, such as `tension is negative` or `(+ sagging)`.

The signs are spelt out as words. Then each sign is paired with the sense, such as tension, that stands next to it.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from shapecheck.job.table_options import Sign
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import sentences

# The plus of 1.2D + 1.6L, which is no sign.
_SUM = phrase(r"(?<=[0-9dlswer)]) ?\+ ?(?=[0-9(]|(?:s?dl?|ll?|lr|s|w|e|live|wind|snow|seismic)\b)")
_PLUS = phrase(r"\+(?: ?ve\b)?(?![0-9])")
_MINUS = phrase(
    r"- ?ve\b"
    r"|(?<=[(\[\"'])-(?=[)\]\"'])"  # (-)
    r"|(?<![a-z0-9])-(?= ?(?:=|is\b|for\b|means|denotes|indicates))"  # - denotes tension
    r"|(?<==) ?-(?![0-9 ]*[0-9])"  # tension = -
    r"|(?<=is )-(?![0-9])"  # tension is -
)
_DASH = phrase(r"(?<![a-z0-9])-(?![0-9])|-(?![a-z0-9])")  # neither a hyphen nor a number's sign
_EMPTY_BRACKETS = phrase(r"\( ?x* ?\)")  # as in `(xx) = tension`

_POSITIVE = r"\bpos(?:itive)?\b|\bplus\b|> ?0"
_NEGATIVE = r"\bneg(?:ative)?\b|\bminus\b|< ?0|\bparenthes[ei]s\b|\bbrackets\b"
_SIGNS = ("positive", "negative")


def _senses_and_signs(sense: str, opposite: str) -> re.Pattern[str]:
    """Finds the words for a sense, for its opposite and for either sign. `lastgroup` says which was found."""
    return phrase(rf"(?P<first>{sense})|(?P<second>{opposite})|(?P<positive>{_POSITIVE})|(?P<negative>{_NEGATIVE})")


_COMPRESSION_IN_WORDS = _senses_and_signs(
    sense=r"\bcompress\w*|\bcomp\b|\bdown(?:wards?)?\b|\bgravity\b",
    opposite=r"\btens\w*|\buplift\b|\bup(?:wards?)?\b",
)
_COMPRESSION_IN_LETTERS = _senses_and_signs(sense=r"(?<![a-z])c(?![a-z0-9])", opposite=r"(?<![a-z])t(?![a-z0-9])")
# By its name, or by what it does to a flange: `tension in the bottom`, `top flange in compression`.
_SAGGING = _senses_and_signs(
    sense=r"\bsag\w*|(?:tens\w+ (?:\w+ ){0,2}bottom|compress\w+ (?:\w+ ){0,2}top"
    r"|bottom (?:\w+ ){0,3}tension|top (?:\w+ ){0,3}compression)",
    opposite=r"\bhog\w*|(?:tens\w+ (?:\w+ ){0,2}top|compress\w+ (?:\w+ ){0,2}bottom"
    r"|top (?:\w+ ){0,3}tension|bottom (?:\w+ ){0,3}compression)",
)
_OF_MOMENTS = phrase(r"moment|\bmu?x?\b|\bsag|\bhog|bending")
_OF_OTHER_THINGS = phrase(r"camber|deflect|elevation|\bt\.?o\.?s\b|shears?\b|wind pressure")
_OF_FORCES = phrase(r"axial|compress|tension|moment")
_A_DENIAL = phrase(r"\bnot\b|\bexcept\b")


class Convention(NamedTuple):
    compression: frozenset[Sign]  # the signs that the sentence gives to compression
    sagging: frozenset[Sign]
    is_muddled: bool  # its signs and senses do not come in simple pairs, so it may have been misread

    @property
    def gives_a_sign(self) -> bool:
        return bool(self.compression or self.sagging)


class _Pairing(NamedTuple):
    signs: frozenset[Sign]  # those given to the first of two opposite senses
    rest: str  # the sentence without the pairs
    is_muddled: bool = False


def states_a_convention(text: str) -> bool:
    """Whether the text gives a sign to an axial force or to a moment."""
    return any(convention_in(sentence).gives_a_sign for sentence in sentences(text) if may_be_of_forces(sentence))


def may_be_of_forces(sentence: str) -> bool:
    """And not only of something else that has a sign, as `camber is positive upward` is."""
    return not _OF_OTHER_THINGS.search(sentence) or bool(_OF_FORCES.search(sentence))


def convention_in(sentence: str) -> Convention:
    spelt_out = _with_signs_spelt_out(sentence)
    # Moments go first, because `tension in the bottom is positive` says nothing of axial force.
    bending = _Pairing(frozenset(), spelt_out)
    if _OF_MOMENTS.search(spelt_out):
        bending = _pair_up(spelt_out, _SAGGING)
    axial = _pair_up(bending.rest, _COMPRESSION_IN_WORDS)
    has_symbols = spelt_out != sentence
    if has_symbols and not axial.signs:  # such as C = +
        axial = _pair_up(bending.rest, _COMPRESSION_IN_LETTERS)
    return Convention(axial.signs, bending.signs, axial.is_muddled or bending.is_muddled)


def _with_signs_spelt_out(sentence: str) -> str:
    sentence = _SUM.sub(" and ", sentence)
    sentence = _EMPTY_BRACKETS.sub("parentheses", sentence)
    if "+" in sentence:  # beside a plus, any dash is a minus
        sentence = _MINUS.sub(" negative ", sentence)
        sentence = _DASH.sub(" negative ", sentence)
    sentence = _MINUS.sub(" negative ", sentence)
    return _PLUS.sub(" positive ", sentence)


def _pair_up(sentence: str, senses_and_signs: re.Pattern[str]) -> _Pairing:
    """Pairs each sense with the sign that comes next, or each sign with the sense."""
    signs: set[Sign] = set()
    rest = sentence
    is_muddled = False
    unpaired: re.Match[str] | None = None
    for word in senses_and_signs.finditer(sentence):
        if unpaired is None:
            unpaired = word
        elif (word.lastgroup in _SIGNS) == (unpaired.lastgroup in _SIGNS):  # two signs running, or two senses
            is_muddled |= word.lastgroup != unpaired.lastgroup
            unpaired = word
        else:
            pair = {unpaired.lastgroup, word.lastgroup}
            is_first_positive = pair in ({"first", "positive"}, {"second", "negative"})
            signs.add("positive" if is_first_positive else "negative")
            words_of_pair = sentence[unpaired.start() : word.end()]
            is_muddled |= bool(_A_DENIAL.search(words_of_pair))
            rest = rest.replace(words_of_pair, " ")
            unpaired = None
    return _Pairing(frozenset(signs), rest, is_muddled and bool(signs))
