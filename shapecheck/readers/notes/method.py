"""What a note says of the design method and the edition."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Edition, Method
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import sentences

_FORCES = r"(?:loads?|loading|forces?|reactions?|moments?|shears?|axial|values?|demands?|combinations?|combos?)"
_NOT = r"(?:\bun-?|\bnon-?|\bnot (?:been |yet )?)"
_BY_NAME: dict[Method, re.Pattern[str]] = {
    "ASD": phrase(r"(?<![a-z])(?:asd|a\.s\.d|wsd)(?![a-z])|(?:allowable|working)[- ](?:stress|strength) design"),
    "LRFD": phrase(r"(?<![a-z])(?:lrfd|l\.r\.f\.d)(?![a-z])|load (?:and|&) resistance"),
}
_LEVEL = r"(?:service(?:ability)?|working|allowable|nominal|characteristic|specified)"
_UNFACTORED = phrase(
    rf"{_NOT}factored"
    r"|(?:\bno|without|exclud\w+|not includ\w+|before)(?: \w+)? load factors?"
    r"|\bsls\b"
    rf"|\b{_LEVEL}(?:[- ](?:level|stress))?(?: \w+)? {_FORCES}\b"  # service wind loads
    rf"|\b{_LEVEL}[- ](?:level|stress)"  # working stress
    rf"|\b{_FORCES}(?: \w+){{0,4}} (?:are|is|at) (?:at |all |the )?{_LEVEL}\b"  # reactions shown are nominal
    rf"|\b{_FORCES}\W+{_LEVEL}\W*$"  # loads: service
    rf"|[(\[]{_LEVEL}[)\]]|^(?:service|allowable|working)$"  # the word alone
)
_FACTORED = phrase(
    r"(?<!un-)(?<!non-)(?<!not )(?<!been )(?<!yet )\bfactored"
    r"|\buls\b|strength[- ]level"
    rf"|\bultimate(?: \w+)? {_FORCES}"  # ultimate design loads
    rf"|\b{_FORCES}(?: \w+){{0,4}} (?:are|is) ultimate"  # moments shown are ultimate
    r"|[(\[]ultimate[)\]]|^ultimate$"  # the word alone
    r"|(?<!not )includes? load factors"
)
# These are worked at service level whatever the method, or are no part of a steel member.
_OF_OTHER_THINGS = phrase(r"deflect|camber|drift|vibrat|soil|bearing pressure|\bpiles?\b|\bps[fi]\b|\bkpa\b")
_OF_OTHER_WORK = phrase(
    r"concrete|masonry|\bcmu\b|wood|timber|foundation|footing|joists?\b(?! girder| and| &)|cold[- ]formed|\bdeck"
)
_OF_THIS_TABLE = phrase(r"shown|listed|schedul|tabulated|given|herein|\bbeams? and\b")
_STILL_TO_BE_FACTORED = phrase(
    r"(?:to|must|shall|should) be factored"
    r"|(?:multiply|factor|increase)\b.*\b(?:for|to(?: \w+)?) (?:lrfd|factored|ultimate)"  # multiply by 1.5 for LRFD
    r"|for (?:lrfd|factored \w+),? (?:multiply|factor|increase)"
    r"|to (?:obtain|get|find|convert to) (?:lrfd|factored|ultimate)"
    r"|(?:prior to|before) (?:being )?factor(?:ed|ing)"
)
# `not for ASD`, `LRFD was not used`. One of the two groups is the method.
_DENIED = phrase(
    r"(?:\bnot|\bnon|\bno|\bnever|n't)[- ](?:for |per |use |using |used for |based on )?(asd|lrfd)\b"
    r"|\b(asd|lrfd)[:?,= ]+(?:(?:is |was |shall |must )?not (?:be )?(?:used|applicable|permitted)|no$|false$|n/a$)"
)
# With such words left over, a sentence is no proof that forces are factored.
_HEDGED = phrase(r"\b(?:not|never|if|when|where|multipl\w+|convert\w*)\b|n't")
# It speaks of wind, earthquake or snow, and not of gravity too.
_OF_LATERAL_LOADS = phrase(r"^(?!.*(?:\ball\b|gravity|dead|live)).*\b(?:wind|seismic|earthquake|snow)\b")
_SERVICE_COMBINATION = phrase(r"(?i)(?<![a-z])(?:asd|sls|serv(?:ice)?|unfactored|dstld)(?![a-z])")
_STRENGTH_COMBINATION = phrase(r"(?i)lrfd|uls|1\.[2-6]")

_EDITION = phrase(r"360[- ]?(?:20)?(16|22)\b")
_EDITIONS: dict[str, Edition] = {"16": "AISC 360-16", "22": "AISC 360-22"}
_LOADS_EDITIONS = {
    "ASCE 7-22": phrase(r"ASCE(?:/SEI)? ?7[-– ](?:20)?22|IBC[ -]?2024|2024 IBC", re.IGNORECASE),
    "ASCE 7-16": phrase(
        r"ASCE(?:/SEI)? ?7[-– ](?:20)?(?:16|10)|IBC[ -]?20(?:1[258]|21)|20(?:1[258]|21) IBC", re.IGNORECASE
    ),
}


class MethodClaim(NamedTuple):
    method: Method
    # It names the method. Otherwise it says only whether the numbers are factored, which loads by case never are.
    is_outright: bool


@lru_cache(maxsize=4096)
def methods_named(text: str) -> frozenset[MethodClaim]:
    relevant = filter(_is_of_these_members, sentences(text))
    return frozenset(claim for sentence in relevant for claim in _claims(sentence))


def _claims(sentence: str) -> Iterator[MethodClaim]:
    if _STILL_TO_BE_FACTORED.search(sentence):
        yield MethodClaim("ASD", is_outright=False)
        return
    if denial := _DENIED.search(sentence):
        other_method: Method = "ASD" if "lrfd" in denial.groups() else "LRFD"
        yield MethodClaim(other_method, is_outright=True)
        sentence = _DENIED.sub("", sentence)

    methods = [method for method, name in _BY_NAME.items() if name.search(sentence)]
    is_hedged_lrfd = methods == ["LRFD"] and _HEDGED.search(sentence)
    if not is_hedged_lrfd:
        for method in methods:
            yield MethodClaim(method, is_outright=True)
    for clause in sentence.split(","):
        yield from _load_levels(clause)


def _load_levels(clause: str) -> Iterator[MethodClaim]:
    """Whether a clause says that the numbers are factored, or that they are not."""
    if _OF_OTHER_THINGS.search(clause):
        return
    if _UNFACTORED.search(clause.strip()):
        yield MethodClaim("ASD", is_outright=False)
    # ASCE 7 gives wind and earthquake at strength level under either method.
    is_so_by_nature = _OF_LATERAL_LOADS.search(clause) and "factored" not in clause
    if _FACTORED.search(clause.strip()) and not is_so_by_nature:
        yield MethodClaim("LRFD", is_outright=False)


def _is_of_these_members(sentence: str) -> bool:
    """And not of the concrete or the joists. What connections are designed for may be the forces in the table."""
    if _OF_THIS_TABLE.search(sentence):
        return True
    if "connection" in sentence:
        return bool(re.search(_FORCES, sentence))
    return not _OF_OTHER_WORK.search(sentence)


def edition_named(text: str) -> Edition | None:
    """That of AISC 360, if the text names just one."""
    if "aisc" not in text.lower():
        return None
    years = set(_EDITION.findall(text.replace("–", "-")))
    return _EDITIONS[years.pop()] if len(years) == 1 else None


def loads_edition_named(text: str) -> str | None:
    """That of ASCE 7, or of the building code that adopts it."""
    named = {edition for edition, name in _LOADS_EDITIONS.items() if name.search(text)}
    return named.pop() if len(named) == 1 else None


def names_service_level(combination: str) -> bool:
    """Whether a combination has a name such as `ASD 2`, `Service` or ETABS's DStlD1, which is for deflection."""
    return bool(_SERVICE_COMBINATION.search(combination)) and not _STRENGTH_COMBINATION.search(combination)
