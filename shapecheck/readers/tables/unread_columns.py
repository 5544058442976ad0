"""Whether a column that is not known may be left unread.

Unless a pattern ignores case, it is for a folded name, which is in lower case and has no spaces.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.readers.spreadsheets.cells import Cell, text_of
from shapecheck.readers.tables.headers import dim_of, fold, folded_name, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, COLUMN_KINDS, looks_like_a_shape
from shapecheck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS
from shapecheck.units.kinds import Dim

# What may be an input.
_SYMBOL = phrase(
    # A force, a length or a K, with its subscripts: Mux top, N Ed
    r"[pmvtfnlk][uarbcet]?[xyz123]{0,2}(?:max|min|pos|neg|top|bot|bottom|left|right|start|end|mid|[ud]|ed|[dl]l)?"
    # Loads, factors and abbreviations: wu, Cb, BM, Ω0 P
    r"|[wq](?:u|a|[dl]l|sdl|dead|live)?|c[bm].?|[dl]l|cf|ae|bm[xy]?|sf[xy]?|comp|tens|lunb|kfactor|ecc|ω[o0]?[pq].?"
    # A force with a word: M ult, V major
    r"|[pmvn][xy]?(?:ult|des|design|star|maj|major|minor|weak|strong|req|reqd|[fsw])[xy]?"
    # Eccentricities, amplifiers and reactions: ex, B2, R1
    r"|e[xy]?|b2[xy]?|r[ua]?[lr12]"
)
_WORD = phrase(
    "moment|shear|axial|force|tors|torque|tension|compress|uplift|reaction|bending|length|height|span|unbraced|yield"
    "|load(?!ca|co|ty)|flexur|demand|factor|thrust|hogging|sagging|^drag|^collector|^brac(?:ing|es)|^netarea|eccentric"
    "|^holes$|^(?:major|minor|weak|strong)(?:axis)?$|^(?:dead|live|snow|wind|seismic)$|amplif|impact|multiplier"
    "|^cant|overhang"
)

# What is no input. Each excuses a column only if it is the whole of what the column holds, and the unit suits it.
_OWN_WEIGHT = phrase(
    r"(?:self|unit|total|member|steel|piece|beam|column|approx|est|nominal|each|per|ft|foot|lf|m|weight|wt|mass|tonnage"
    r"|tons|lbs?|kg|plf)+"
)
_A_DIMENSION = phrase(
    # Max beam depth, Top of steel elevation
    r"(?:(?:max|min|nominal|beam|member|slab|deck|flange|web|top|of|steel|stud|rib|base|plate|bp|anchor|rod|weld|bolt)*"
    r"(?:depth|elevation|elev|el|camber|thickness|thk|embedment|embed|dia|diameter)"
    r"|d|bf|tf|tw|tos|bos|tosel|toselev|l[pr]"
    # Of something other than the member: Deck span, Anchor rod length
    r"|(?:deck|slab|stud|weld|bolt|anchor|basepl|bp|gusset|footing|pier|cope|stiffener)"
    r"(?:bolt|rod)?(?:t|thk|span|length|width|size|spacing)?"
    r"|level|lvl|floor|totallength|cutlength|(?:base|top)offset|l[0-9]{3}|camber\w*|baseplate\w*"
    # Live load deflection
    r"|(?:[dlt]l|live|total|dead|max|actual)?(?:load)?(?:defl\w*|δ\w*))"
)
_A_COUNT = phrase(
    r"(?:no|number|of|qty|shear|total)*(?:studs|connectors|bolts)|connection|\w*(?:ratio|dcr|unity|utili[sz]ation)"
)
_A_STRENGTH = phrase(r"^(?:φ|ϕ|ø|phi)|capacity|available|allowable|strength$|resistance|^[mpv][nc][xy]?(?:ω|omega)?$")
_REQUIRED_STRENGTH = phrase(r"(?:required|reqd|applied|demand).*strength$")
_WEIGHT_UNITS = ("lb/ft", "lbs/ft", "lbs", "kg/m", "kg")

# What a beam would need: its supports, a further load such as PL2, or a limit.
_OF_A_BEAM = phrase(
    r"^(?:supports?|supporttype|endconditions?|fixity|ey|x[0-9]|[wqp](?:sdl?|lr|[dlsrwe]l?)[0-9]+)$"
    r"|^[wqp]?(?:dead|live|rooflive|snow|rain|wind|seismic|sdl)[0-9]?$|^cant|cantilever|overhang|eccentric"
)
# Things that weigh. With numbers under them, they are loads.
_A_LOAD = phrase(
    r"wall|partition|^rtu|^ahu|mech|^mep|cladding|facade|ceiling|equip|hoist|crane|drift|^point|^conc(?:entrated)?$"
    r"|finish|roofing|collateral|^misc|^pitch|^bearing|solar|^stair|^other|^add|^trib(?!\w*area)|storage|^total$|^tl$"
)
_A_LIMIT = phrase(r"(?:defl|δ).*(?:limit|criteri|allow|max$)|(?:limit|allow\w*)(?:\w*)(?:defl|δ)")

# Columns whose cells answer their header: `Top flange braced?`, `Orientation`, `Deck type`.
_OF_BRACING = phrase(
    r"^(?:un)?braced|^(?:lateral(?:ly)?|top|bottom|comp(?:ression)?|flange|flg|fully)*"
    r"(?:bracing|braced|restraint|restrained|support(?:ed)?)$|sway|cantilever|^cant$"
)
OF_THE_AXIS = phrase(r"\baxis\b|orient|rotation|\bbeta\b|^(?:bending|bent)(?: dir\w*\.?| about)?$", re.IGNORECASE)
OF_THE_DECK = phrase(r"(?:(?:floor|roof|metal) )?(?:deck(?:ing)?|slab)(?: type)?\??", re.IGNORECASE)

_ANOTHER_SIZE = phrase(r"revis|^rev|new|propos|final|^use|^alt|subst|asbuilt|actual|provided|selected|changed")
_STARTS_AS_NUMBER = phrase(r"\W*[0-9]")
_NUMBER_AND_UNIT = phrase(r"[-+±]?[0-9.,]+ ?([a-zA-Z]\S*)")
_DIMS_OF_INPUTS = {kind.dim for kind in (FORCE, MOMENT, LENGTH, LINE_LOAD, STRESS)}
# How like a field's name a header must be, from 0 to 1, to be taken for a misspelling of it.
_VERY_ALIKE = 0.8
_ALIKE = 0.6


def looks_like_input(header: str, units: list[str], sample: list[Cell], demands: Collection[Dim] = ()) -> bool:
    """Whether leaving it unread might leave out a force or a length.

    `sample` is its first cells, and `demands` are the dimensions of the forces that other columns give.
    """
    name = folded_name(header)
    dims = _dims_of(units) or _dims_of_cells(sample)
    is_a_factored_tension = name == "tf" and dims - {LENGTH.dim}  # and not a flange's thickness
    if _REQUIRED_STRENGTH.search(name) or is_a_factored_tension:
        return True
    if not name or _is_harmless(header, name, dims, units, demands):
        return False
    if dims & _DIMS_OF_INPUTS or dim_of(header) in _DIMS_OF_INPUTS or name in ("unit", "units"):
        return True
    if _is_named_as_input(header) and not _is_in_words(sample):
        return True
    field_names = [fold(field) for field in (*FIELDS, "grade", "length")]
    return bool(get_close_matches(name, field_names, n=1, cutoff=_VERY_ALIKE))


def _is_named_as_input(header: str) -> bool:
    name = folded_name(header)
    first_word = fold(re.split(r"[\s_.(\[]", header)[0])
    return bool(_SYMBOL.fullmatch(name) or _SYMBOL.fullmatch(first_word) or _WORD.search(name))


def _is_harmless(header: str, name: str, dims: set[Dim], units: list[str], demands: Collection[Dim]) -> bool:
    """Whether it is the member's weight, a dimension, a count or a strength, and has a unit to suit."""
    if header in _WEIGHT_UNITS or (name == "w" and units[:1] in (["lb/ft"], ["kg/m"])):
        return True
    if _OWN_WEIGHT.fullmatch(name) and re.search("weight|wt|mass|ton", name):
        return dims <= {FORCE.dim, LINE_LOAD.dim}
    if _A_DIMENSION.fullmatch(name):
        return dims <= {LENGTH.dim}
    if _A_COUNT.fullmatch(name):
        return not dims
    if _A_STRENGTH.search(name):
        # An "allowable load" with no other force beside it may well be the demand.
        return "allow" not in name or dims <= set(demands)
    return False


def _dims_of(units: list[str]) -> set[Dim]:
    return {dim for dim in map(dim_of, units) if dim is not None}


def _dims_of_cells(sample: list[Cell]) -> set[Dim]:
    """If most of the cells are forces that are written with their units, as `40 kips`, the dimensions of those."""
    dims = []
    for cell in sample:
        match = _NUMBER_AND_UNIT.fullmatch(text_of(cell))
        dim = dim_of(match[1]) if match else None
        if dim is not None and dim.force:
            dims.append(dim)
    return set(dims) if len(dims) > len(sample) / 2 else set()


def _is_in_words(sample: list[Cell]) -> bool:
    return bool(sample) and all(isinstance(cell, str) and not _STARTS_AS_NUMBER.match(cell) for cell in sample)


def looks_like_a_load(header: str, sample: list[Cell]) -> bool:
    """Beside loads by case, whether leaving it unread might leave out a load, a support or a limit."""
    name = folded_name(header)
    texts = [text_of(cell) for cell in sample]
    has_shares_of_span = any(re.fullmatch("(?i)l ?/ ?[0-9]{3}", text) for text in texts)  # L/360
    if _A_LIMIT.search(name) or (has_shares_of_span and "defl" in name):
        is_a_result = re.search("actual|calc", name)
        return bool(sample) and not is_a_result
    has_numbers = any(re.fullmatch(r"[-+]?[0-9.,:/]+", text) for text in texts)
    return bool(_OF_A_BEAM.search(name) or (has_numbers and _A_LOAD.search(name)))


def answers_about_bracing(header: str, sample: list[Cell]) -> bool:
    """Such as `Braced?`, whose cells mean nothing without their header."""
    name = folded_name(header)
    is_a_length = "cant" in name and any(re.search("[1-9]", text_of(cell)) for cell in sample)
    return bool(sample and _OF_BRACING.search(name)) and not is_a_length


def is_another_size(header: str, sample: list[Cell]) -> bool:
    """Such as `Revised size`, and not the girder that it frames into."""
    return bool(_ANOTHER_SIZE.search(fold(header))) and any(map(looks_like_a_shape, sample))


def nearest_field(header: str, units: list[str]) -> str:
    """The start of a mend, which names a field of the same kind; or nothing."""
    name = split_header(header).name.casefold()
    if name.startswith("clear"):
        return "A beam spans between the centers of its bearings: give that as Span. "
    if name in ("pt", "put", "pat"):
        return "If it is a tension, head it Tension. "
    dims = _dims_of(units)
    fields = {field.casefold(): field for field in _fields_to_suggest(name[:1], dims)}
    # Without a unit, one letter more or less may make another quantity of a symbol.
    nearest = get_close_matches(name[:80], fields, n=3, cutoff=_ALIKE if dims else _VERY_ALIKE)
    if not nearest:
        return ""
    return f"Did you mean {' or '.join(fields[match] for match in nearest)}? "


def _fields_to_suggest(first_letter: str, dims: set[Dim]) -> list[str]:
    """The fields and aliases that begin with this letter and, if any dimensions are known, have one of them."""
    kinds = COLUMN_KINDS | {alias: COLUMN_KINDS[field] for alias, (field, _) in FORCE_ALIASES.items()}
    fields = []
    for field, kind in kinds.items():
        if field in (*BEAM_LOADS, "Mw", "Mz") or field[0].casefold() != first_letter:
            continue
        if not dims or (kind and kind.dim in dims):
            fields.append(field)
    return fields
