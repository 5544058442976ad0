"""Which of AISC's types a mill's series is, and which series the catalog cannot hold."""

from __future__ import annotations

import re
from collections.abc import Sequence

from shapecheck.catalog.names import name_key, series_of
from shapecheck.catalog.properties import CHANNELS, I_SHAPES, TEES, TUBES, TYPES
from shapecheck.errors import InputError, Place

ROUND = "CHS"
PARALLEL_CHANNELS = ("UPE", "UAP", "PFC", "UKPFC")
TYPE_OF_SERIES = {name: name for name in TYPES} | {
    series: shape_type
    for shape_type, names in {
        "W": "I H IPE IPEA IPEAA IPEO IPEV HE HEA HEAA HEB HEC HEM HD HL UB UC UKB UKC WF "
        "UNIVERSALBEAM UNIVERSALCOLUMN WIDEFLANGE",
        "HP": "UBP UKBP",
        "S": "IPN INP TFB",
        "M": "SLB",
        "C": f"U UPN UNP CHANNEL {' '.join(PARALLEL_CHANNELS)}",
        "L": "EA UA UKA ANGLE",
        "WT": "T TEE UKT BT CT",
        "HSS": f"RHS SHS TS TUBE HS HA {ROUND}",
        "PIPE": "PIPESTD PIPEXS PIPEXXS",
    }.items()
    for series in names.split()
}
_OTHER_FORMS = {
    series: form
    for form, names in {
        "Z-sections": "Z ZED ZEE ZS",
        "sigma sections": "SIGMA",
        "hat sections": "HAT OMEGA",
        "bars and plates": "BAR FB FL FLAT PL PLATE RB ROD SB",
        "beams with web openings": "ACB CELLULAR CASTELLATED",
        "beams with unequal flanges": "ASB IFB SFB",
        "elliptical tubes": "EHS",
    }.items()
    for series in names.split()
}
# Canada's, Australia's and Brazil's welded beams. India's rolled WB has its letters first.
_WELDED = re.compile(r"(?:WWF|WWT|WRF|CVS|VS)(?![A-Z])|[0-9]+W[BC][0-9]|WELDED")
_FORMS = (I_SHAPES, CHANNELS, TEES, TUBES, ("L",), ("2L",))  # the types that share an outline
_TELLING_LETTERS = 3  # fewer, as in C1, may be anyone's label
_PLACE = Place(field="type")


def series_of_row(names: Sequence[str], row_type: str, default: str | None) -> str:
    """One of TYPE_OF_SERIES: from the row's `type`, or else from `--type`, or else from the letters of its names."""
    _refuse_welded([*names, row_type])
    if row_type:
        return _series_called(row_type)
    letters_of_names = [series_of(name_key(name)) for name in names]
    for letters in letters_of_names:
        _refuse_other_form(letters)
    known = next((letters for letters in letters_of_names if letters in TYPE_OF_SERIES), None)
    if default:
        series = _series_called(default)
        if known and len(known) >= _TELLING_LETTERS and _form(known) != _form(series):
            raise InputError.of(
                f"By its name {names[0]} is of type {TYPE_OF_SERIES[known]}, but --type gives {default}.",
                "Give each row's type in a column called type.",
                _PLACE,
            )
        return series
    if known is None:
        raise _unknown(f"The type of {names[0]} cannot be told from its name.")
    return known


def _series_called(typed: str) -> str:
    series = name_key(typed)
    _refuse_other_form(series)
    if series not in TYPE_OF_SERIES:
        raise _unknown(f"The type {typed[:40]!r} is not known.")
    return series


def _form(series: str) -> tuple[str, ...]:
    return next(types for types in _FORMS if TYPE_OF_SERIES[series] in types)


def _refuse_welded(labels: Sequence[str]) -> None:
    """Table B4.1 is stricter with a welded flange, and Section G2.1(a) favors a rolled web."""
    if any(_WELDED.match(name_key(label)) for label in labels):
        raise InputError.of(
            "The shape is welded, and the catalog would check it by the more generous limits for rolled shapes.",
            "Delete the row. A job can describe a welded I by its plates, as welded_I under [shapes.NAME].",
            _PLACE,
        )


def _refuse_other_form(series: str) -> None:
    if series in _OTHER_FORMS:
        raise InputError.of(f"The catalog cannot hold {_OTHER_FORMS[series]}.", "Delete the row.", _PLACE)


def _unknown(cause: str) -> InputError:
    mend = f"In a column called type, or with --type, give one of {', '.join(TYPES)}. Any rolled I-section is a W."
    return InputError.of(cause, mend, _PLACE)
