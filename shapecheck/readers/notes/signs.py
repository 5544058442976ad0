"""What a note says of signs and axes, and of numbers that are not to be taken as they stand."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.job.table_options import Sign
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import sentences
from shapecheck.readers.tables.prose.sign_conventions import convention_in, may_be_of_forces

# It speaks of signs without saying what they are: `signs are per the model`.
_CONVENTION = phrase(r"\bsign convention|\bsigns? (?:are |is )?(?:per|as in|from|follows?|reversed)|absolute values?")
# The forces are tensions, though they have no sign; unless the next pattern is found too.
_ALL_TENSION = phrase(
    r"(?<!pre-)(?<!post-)\btension\b(?! (?:control|field|flange))|\btensile (?:loads?|forces?)|\bhangers?\b|\buplift\b"
)
_NOT_ALL_TENSION = phrase(
    r"compress|\bno\b|\(t\)|\bt ?=|\bsee\b"
    r"|^(?:all |column |steel |roof )?(?:anchor|joist|splice|connection|bolt|weld|footing|deck)(?: rod| bolt)?s?\b"
)
# The member is bent about its weak axis: `laid flat`, `LLH`, `toes down`.
_OTHER_AXIS = phrase(
    r"\b(?:weak|minor|y-y)[- ](?:axis|way)|\bl[ls]h\b|\b(?:laid|placed|used|lying|turned|set) flat|flatwise|\bflat\W*$"
    r"|\bon (?:its|their) sides?|rotated|web horizontal|toes (?:up|down)|long (?:side|leg) horiz|^weak$"
)
_OF_LENGTHS = phrase(r"brac|buckl|length|\bkl?y?\b|\bmu?y\b")  # then the axis is that of a length, or of My
# The moments hog, though they have no sign.
_HOGS = phrase(
    r"\b(?:moments?|m[ua]?x?)(?: shown| listed)? (?:is|are) (?:all )?(?:negative|hogging)$"
    r"|^(?:neg\w*|hogging) moments?$|^(?:net |wind )*uplift moments?$"
    r"|compression in (?:the )?bottom flange|bottom flanges? (?:is |are )?in compression"
)
# The forces act both ways; unless the next pattern is found too.
_REVERSES = phrase(
    r"reversible|reversal|\breverses?\b(?! curv)"
    r"|(?:±|\+ ?/ ?-)(?! ?[0-9])"  # but not a tolerance
    r"|tension (?:or|and|&|/) compression|compression (?:or|and|&|/) tension"
    r"|\b(?:act|acts|acting|apply|applied)\b.*(?:either|both) (?:direction|way|sense)"
    r"|\bfor (?:both )?(?:t (?:and|&|or) c|c (?:and|&|or) t)\b"
)
_NOT_REVERSED = phrase(
    r"\b(?:not?|non)\b|indicates?|denotes?|means|=|positive|negative|\bsee\b|connection|elevation|dimension"
)
_Z_UP = phrase(r"\bz[- ](?:axis )?(?:is )?(?:up|vertical)\b")
_TO_BE_SCALED = phrase(
    r"\bin (?:thousands|hundreds|tens)\b"
    r"|(?<![0-9a-z]) ?[x×] ?(?:10+|1,000|10\^?[2-6²³⁶])\b(?!\s*['\"x×])"  # x 1000, but not a size
    r"|\b(?:multiply|multiplied|increased?|amplify|amplified|double[d]?) (?:[\w/]+ ){0,4}by [0-9b]"  # by 1.5, by B2
    r"|\badd [0-9.]+ ?(?:%|percent|kips?|k\b|kn)"
    r"|\bnot cumulative|\b(?:loads?|forces?) (?:\w+ ){0,2}per (?:floor|level|stor)"  # so they are still to be summed
    r"|\btrib\w*.*\b(?:each|per|one) side"
)
_NOT_OF_FORCES = phrase(r"camber|stud|bolt|weld|connection|joist|deck|quantit|tonnage|footing|anchor")
# The scaling is only for another method, or has been done.
_NOT_NEEDED = phrase(r"\b(?:for|to(?: \w+)?) (?:lrfd|asd|factored|service|ultimate)|\b(?:have been|were|already)\b")


class SignClaims(NamedTuple):
    compression: frozenset[Sign] = frozenset()  # the signs that it gives to compression
    sagging: frozenset[Sign] = frozenset()
    is_unclear: bool = False  # it speaks of signs, and what it says was not made out
    says_tension: bool = False  # with no sign: "tension only", "hangers"
    says_hogging: bool = False
    other_axis: bool = False  # the members are bent about their weak axis
    z_up: bool = False  # in the model that the forces come from
    reversed: frozenset[str] = frozenset()  # of P and Mx, those that act both ways


@lru_cache(maxsize=4096)
def signs_named(text: str) -> SignClaims:
    all_sentences = sentences(text)
    compression: set[Sign] = set()
    sagging: set[Sign] = set()
    is_unclear = False
    says_tension = False
    for sentence in filter(may_be_of_forces, all_sentences):
        convention = convention_in(sentence)
        if convention.gives_a_sign:
            compression |= convention.compression
            sagging |= convention.sagging
            is_unclear |= convention.is_muddled
        else:
            is_unclear |= bool(_CONVENTION.search(sentence))
            says_tension |= _says_all_is_tension(sentence)
    return SignClaims(
        compression=frozenset(compression),
        sagging=frozenset(sagging),
        is_unclear=is_unclear,
        says_tension=says_tension and not compression,
        says_hogging=any(map(_HOGS.search, all_sentences)) and not sagging,
        other_axis=any(map(_turns_the_member, all_sentences)),
        z_up=bool(_Z_UP.search(text.lower())),
        reversed=frozenset(field for sentence in all_sentences for field in _reversed_fields(sentence)),
    )


def _says_all_is_tension(sentence: str) -> bool:
    return bool(_ALL_TENSION.search(sentence)) and not _NOT_ALL_TENSION.search(sentence)


def _turns_the_member(sentence: str) -> bool:
    return bool(_OTHER_AXIS.search(sentence)) and not _OF_LENGTHS.search(sentence)


def _reversed_fields(sentence: str) -> tuple[str, ...]:
    """Of P and Mx, those that the sentence says act both ways. If it does not say which, both do."""
    if not _REVERSES.search(sentence) or _NOT_REVERSED.search(sentence):
        return ()
    names_axial_force = re.search("axial|tension|brace", sentence)
    names_moment = "moment" in sentence
    if names_axial_force and not names_moment:
        return ("P",)
    if names_moment and not names_axial_force and "force" not in sentence:
        return ("Mx",)
    return ("P", "Mx")


def refuse_scaling(ledger: Ledger, note: TableNote) -> None:
    """Stops the run at a note that asks for the numbers to be scaled."""
    if ledger.heeds("units") and asks_for_scaling(note.text):
        ledger.stop(note, "units", "says that the numbers are not to be taken as they stand.", "Put in the final ones.")


@lru_cache(maxsize=4096)
def asks_for_scaling(text: str) -> bool:
    """Such as `loads in thousands of pounds` or `increase all moments by 15%`."""
    return any(
        _TO_BE_SCALED.search(sentence) and not _NOT_NEEDED.search(sentence) and not _NOT_OF_FORCES.search(sentence)
        for sentence in sentences(text)
    )
