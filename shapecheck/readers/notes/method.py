"""What a note says of the design method and the edition."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Edition, Method
from shapecheck.readers.notes.note import sentences
from shapecheck.readers.tables.phrases import phrase

_FORCES = r"(?:loads?|loading|forces?|reactions?|moments?|shears?|axial|values?|demands?|combinations?|combos?)"
_NOT = r"(?:\bun-?|\bnon-?|\bnot (?:been |yet )?)"
_BY_NAME: dict[Method, re.Pattern[str]] = {
    "ASD": phrase(r"(?<![a-z])(?:asd|a\.s\.d|wsd)(?![a-z])|(?:allowable|working)[- ](?:stress|strength) design"),
    "LRFD": phrase(r"(?<![a-z])(?:lrfd|l\.r\.f\.d)(?![a-z])|load (?:and|&) resistance"),
}
_LEVEL = r"(?:service(?:ability)?|working|allowable|nominal|characteristic|specified)"
_UNFACTORED = phrase(
    rf"{_NOT}factored|(?:\bno|without|exclud\w+|not includ\w+|before)(?: \w+)? load factors?|\bsls\b"
    rf"|\b{_LEVEL}(?:[- ](?:level|stress))?(?: \w+)? {_FORCES}\b|\b{_LEVEL}[- ](?:level|stress)"
    rf"|\b{_FORCES}(?: \w+){{0,4}} (?:are|is|at) (?:at |all |the )?{_LEVEL}\b|\b{_FORCES}\W+{_LEVEL}\W*$"
    rf"|[(\[]{_LEVEL}[)\]]|^(?:service|allowable|working)$"
)
_FACTORED = phrase(
    rf"(?<!un-)(?<!non-)(?<!not )(?<!been )(?<!yet )\bfactored|\buls\b|strength[- ]level|\bultimate(?: \w+)? {_FORCES}"
    rf"|\b{_FORCES}(?: \w+){{0,4}} (?:are|is) ultimate|[(\[]ultimate[)\]]|^ultimate$|(?<!not )includes? load factors"
)
# These are worked at service level whatever the method, or are no part of a steel member.
_OF_OTHER_THINGS = phrase(r"deflect|camber|drift|vibrat|soil|bearing pressure|\bpiles?\b|\bps[fi]\b|\bkpa\b")
_OF_OTHER_WORK = phrase(
    r"concrete|masonry|\bcmu\b|wood|timber|foundation|footing|joists?\b(?! girder| and| &)|cold[- ]formed|\bdeck"
)
_STILL_TO_BE_FACTORED = phrase(
    r"(?:to|must|shall|should) be factored|(?:multiply|factor|increase)\b.*\b(?:for|to(?: \w+)?) (?:lrfd|factored"
    r"|ultimate)"
    r"|for (?:lrfd|factored \w+),? (?:multiply|factor|increase)"
    r"|to (?:obtain|get|find|convert to) (?:lrfd|factored|ultimate)|(?:prior to|before) (?:being )?factor(?:ed|ing)"
)
_DENIED = phrase(
    r"(?:\bnot|\bnon|\bno|\bnever|n't)[- ](?:for |per |use |using |used for |based on )?(asd|lrfd)\b"
    r"|\b(asd|lrfd)[:?,= ]+(?:(?:is |was |shall |must )?not (?:be )?(?:used|applicable|permitted)|no$|false$|n/a$)"
)
# With such words left over, a sentence is no proof that forces are factored.
_HEDGED = phrase(r"\b(?:not|never|if|when|where|multipl\w+|convert\w*)\b|n't")
_OF_LATERAL_LOADS = phrase(r"^(?!.*(?:\ball\b|gravity|dead|live)).*\b(?:wind|seismic|earthquake|snow)\b")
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
    claims = set()
    for sentence in filter(_is_of_these_members, sentences(text)):
        if _STILL_TO_BE_FACTORED.search(sentence):
            claims.add(MethodClaim("ASD", False))
            continue
        if denial := _DENIED.search(sentence):
            claims.add(MethodClaim("ASD" if "lrfd" in denial.groups() else "LRFD", True))
            sentence = _DENIED.sub("", sentence)
        named = {method for method, name in _BY_NAME.items() if name.search(sentence)}
        is_sure = not _HEDGED.search(sentence)
        claims |= {MethodClaim(method, True) for method in named if is_sure or named != {"LRFD"}}
        for clause in sentence.split(","):
            if _OF_OTHER_THINGS.search(clause):
                continue
            if _UNFACTORED.search(clause.strip()):
                claims.add(MethodClaim("ASD", False))
            # ASCE 7 gives wind and earthquake at strength level under either method.
            is_by_nature = _OF_LATERAL_LOADS.search(clause) and "factored" not in clause
            if _FACTORED.search(clause.strip()) and not is_by_nature:
                claims.add(MethodClaim("LRFD", False))
    return frozenset(claims)


def _is_of_these_members(sentence: str) -> bool:
    """And not of the concrete or the joists. What connections are designed for may be the forces in the table."""
    if re.search(r"shown|listed|schedul|tabulated|given|herein|\bbeams? and\b", sentence):
        return True
    if "connection" in sentence:
        return bool(re.search(_FORCES, sentence))
    return not _OF_OTHER_WORK.search(sentence)


def edition_named(text: str) -> Edition | None:
    years = set(_EDITION.findall(text.replace("–", "-"))) if "aisc" in text.lower() else set()
    return _EDITIONS[years.pop()] if len(years) == 1 else None


def loads_edition_named(text: str) -> str | None:
    """That of ASCE 7, or of the building code that adopts it."""
    named = {edition for edition, name in _LOADS_EDITIONS.items() if name.search(text)}
    return named.pop() if len(named) == 1 else None


def names_service_level(combination: str) -> bool:
    """Such as `ASD 2`, `Service` or ETABS's DStlD1, which is for deflection."""
    return bool(
        re.search(r"(?i)(?<![a-z])(?:asd|sls|serv(?:ice)?|unfactored|dstld)(?![a-z])", combination)
    ) and not re.search(r"(?i)lrfd|uls|1\.[2-6]", combination)
