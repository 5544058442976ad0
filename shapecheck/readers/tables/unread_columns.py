"""Whether a column that is not known may be left unread."""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.readers.spreadsheets.cells import Cell, text_of
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, KINDS, looks_like_a_shape
from shapecheck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, parse_unit
from shapecheck.units.kinds import Dim

_SYMBOL = phrase(
    r"[pmvtfnlk][uarbcet]?[xyz123]{0,2}(?:max|min|pos|neg|top|bot|bottom|left|right|start|end|mid|[ud]|ed|[dl]l)?"
    r"|[wq](?:u|a|[dl]l|sdl|dead|live)?|c[bm].?|[dl]l|cf|ae|bm[xy]?|sf[xy]?|comp|tens|lunb|kfactor|ecc|ω[o0]?[pq].?"
    r"|[pmvn][xy]?(?:ult|des|design|star|maj|major|minor|weak|strong|req|reqd|[fsw])[xy]?|e[xy]?|b2[xy]?|r[ua]?[lr12]"
)
_WORD = phrase(
    "moment|shear|axial|force|tors|torque|tension|compress|uplift|reaction|bending|length|height|span|unbraced|yield"
    "|load(?!ca|co|ty)|flexur|demand|factor|thrust|hogging|sagging|^drag|^collector|^brac(?:ing|es)|^netarea|eccentric"
    "|^holes$|^(?:major|minor|weak|strong)(?:axis)?$|^(?:dead|live|snow|wind|seismic)$|amplif|impact|multiplier"
    "|^cant|overhang"
)
# Each excuses a column only if it is the whole of what the column holds, and the unit suits it.
_OWN_WEIGHT = phrase(
    r"(?:self|unit|total|member|steel|piece|beam|column|approx|est|nominal|each|per|ft|foot|lf|m|weight|wt|mass|tonnage"
    r"|tons|lbs?|kg|plf)+"
)
_A_DIMENSION = phrase(
    r"(?:(?:max|min|nominal|beam|member|slab|deck|flange|web|top|of|steel|stud|rib|base|plate|bp|anchor|rod|weld|bolt)*"
    r"(?:depth|elevation|elev|el|camber|thickness|thk|embedment|embed|dia|diameter)|d|bf|tf|tw|tos|bos|tosel|toselev"
    r"|l[pr]|(?:deck|slab|stud|weld|bolt|anchor|basepl|bp|gusset|footing|pier|cope|stiffener)"
    r"(?:bolt|rod)?(?:t|thk|span|length|width|size|spacing)?"
    r"|level|lvl|floor|totallength|cutlength|(?:base|top)offset|l[0-9]{3}|camber\w*|baseplate\w*|(?:[dlt]l|live|total|dead|max|actual)?(?:load)?(?:defl\w*|δ\w*))"
)
_A_COUNT = phrase(
    r"(?:no|number|of|qty|shear|total)*(?:studs|connectors|bolts)|connection|\w*(?:ratio|dcr|unity|utili[sz]ation)"
)
_A_STRENGTH = phrase(r"^(?:φ|ϕ|ø|phi)|capacity|available|allowable|strength$|resistance|^[mpv][nc][xy]?(?:ω|omega)?$")
_REQUIRED_STRENGTH = phrase(r"(?:required|reqd|applied|demand).*strength$")
_AS_A_NUMBER = phrase(r"\W*[0-9]")
_OF_A_BEAM = phrase(
    r"^(?:supports?|supporttype|endconditions?|fixity|ey|x[0-9]|[wqp](?:sdl?|lr|[dlsrwe]l?)[0-9]+)$"
    r"|^[wqp]?(?:dead|live|rooflive|snow|rain|wind|seismic|sdl)[0-9]?$|^cant|cantilever|overhang|eccentric"
)
_A_LOAD = phrase(
    r"wall|partition|^rtu|^ahu|mech|^mep|cladding|facade|ceiling|equip|hoist|crane|drift|^point|^conc(?:entrated)?$"
    r"|finish|roofing|collateral|^misc|^pitch|^bearing|solar|^stair|^other|^add|^trib(?!\w*area)|storage|^total$|^tl$"
)
_A_LIMIT = phrase(r"(?:defl|δ).*(?:limit|criteri|allow|max$)|(?:limit|allow\w*)(?:\w*)(?:defl|δ)")
_OF_BRACING = phrase(
    r"^(?:un)?braced|^(?:lateral(?:ly)?|top|bottom|comp(?:ression)?|flange|flg|fully)*"
    r"(?:bracing|braced|restraint|restrained|support(?:ed)?)$|sway|cantilever|^cant$"
)
OF_THE_AXIS = phrase(r"\baxis\b|orient|rotation|\bbeta\b|^(?:bending|bent)(?: dir\w*\.?| about)?$", re.IGNORECASE)
OF_THE_DECK = phrase(r"(?:(?:floor|roof|metal) )?(?:deck(?:ing)?|slab)(?: type)?\??", re.IGNORECASE)
_ANOTHER_SIZE = phrase(r"revis|^rev|new|propos|final|^use|^alt|subst|asbuilt|actual|provided|selected|changed")
_TELLING_DIMS = {kind.dim for kind in (FORCE, MOMENT, LENGTH, LINE_LOAD, STRESS)}


def looks_like_input(header: str, units: list[str], sample: list[Cell], demands: Collection[Dim] = ()) -> bool:
    """Whether leaving it unread might leave out a force or a length.

    `sample` is its first cells, and `demands` are the dimensions of the forces that other columns give.
    """
    name = fold(split_header(header)[0])
    dims = {unit[1] for unit in map(parse_unit, units) if unit} or _dims_of_cells(sample)
    if _REQUIRED_STRENGTH.search(name) or (name == "tf" and dims - {LENGTH.dim}):
        return True
    if not name or _is_harmless(header, name, dims, units, demands):
        return False
    if dims & _TELLING_DIMS or ((unit := parse_unit(header)) and unit[1] in _TELLING_DIMS) or name in ("unit", "units"):
        return True
    first_word = fold(re.split(r"[\s_.(\[]", header)[0])
    if not _is_in_words(sample) and (_SYMBOL.fullmatch(name) or _SYMBOL.fullmatch(first_word) or _WORD.search(name)):
        return True
    return bool(get_close_matches(name, [fold(field) for field in (*FIELDS, "grade", "length")], 1, 0.8))


def _is_harmless(header: str, name: str, dims: set[Dim], units: list[str], demands: Collection[Dim]) -> bool:
    if header in ("lb/ft", "lbs/ft", "lbs", "kg/m", "kg") or (name == "w" and units[:1] in (["lb/ft"], ["kg/m"])):
        return True
    if _OWN_WEIGHT.fullmatch(name) and re.search("weight|wt|mass|ton", name):
        return dims <= {FORCE.dim, LINE_LOAD.dim}
    if _A_DIMENSION.fullmatch(name):
        return dims <= {LENGTH.dim}
    if _A_COUNT.fullmatch(name):
        return not dims
    # An "allowable load" with no other force beside it may well be the demand.
    return bool(_A_STRENGTH.search(name)) and ("allow" not in name or dims <= set(demands))


def _dims_of_cells(sample: list[Cell]) -> set[Dim]:
    """Those of forces that are written with their units, as `40 kips`."""
    units = [re.fullmatch(r"[-+±]?[0-9.,]+ ?([a-zA-Z]\S*)", text_of(cell)) for cell in sample]
    dims = [unit[1] for match in units if match and (unit := parse_unit(match[1])) and unit[1].force]
    return set(dims) if len(dims) > len(sample) / 2 else set()


def _is_in_words(sample: list[Cell]) -> bool:
    return bool(sample) and all(isinstance(cell, str) and not _AS_A_NUMBER.match(cell) for cell in sample)


def looks_like_a_load(header: str, sample: list[Cell]) -> bool:
    """Beside loads by case, whether leaving it unread might leave out a load, a support or a limit."""
    name = fold(split_header(header)[0])
    if _A_LIMIT.search(name) or (
        any(re.fullmatch("(?i)l ?/ ?[0-9]{3}", text_of(cell)) for cell in sample) and "defl" in name
    ):
        return bool(sample) and not re.search("actual|calc", name)
    has_numbers = any(re.fullmatch(r"[-+]?[0-9.,:/]+", text_of(cell)) for cell in sample)
    return bool(_OF_A_BEAM.search(name) or (has_numbers and _A_LOAD.search(name)))


def answers_about_bracing(header: str, sample: list[Cell]) -> bool:
    """Such as `Braced?`, whose cells mean nothing without their header."""
    name = fold(split_header(header)[0])
    is_a_length = "cant" in name and any(re.search("[1-9]", text_of(cell)) for cell in sample)
    return bool(sample and _OF_BRACING.search(name)) and not is_a_length


def is_another_size(header: str, sample: list[Cell]) -> bool:
    """Such as `Revised size`, and not the girder that it frames into."""
    return bool(_ANOTHER_SIZE.search(fold(header))) and any(map(looks_like_a_shape, sample))


def nearest_field(header: str, units: list[str]) -> str:
    """A mend that names a field of the same kind, or nothing."""
    name = split_header(header)[0].casefold()
    if name.startswith("clear"):
        return "A beam spans between the centers of its bearings: give that as Span. "
    if name in ("pt", "put", "pat"):
        return "If it is a tension, head it Tension. "
    dims = {unit[1] for unit in map(parse_unit, units) if unit}
    kinds = KINDS | {alias: KINDS[field] for alias, (field, _) in FORCE_ALIASES.items()}
    alike = {
        field.casefold(): field
        for field, kind in kinds.items()
        if field not in (*BEAM_LOADS, "Mw", "Mz")
        and field[0].casefold() == name[:1]
        and (not dims or (kind and kind.dim in dims))
    }
    # Without a unit, one letter more or less may make another quantity of a symbol.
    nearest = get_close_matches(name[:80], alike, n=3, cutoff=0.6 if dims else 0.8)
    return f"Did you mean {' or '.join(alike[each] for each in nearest)}? " if nearest else ""
