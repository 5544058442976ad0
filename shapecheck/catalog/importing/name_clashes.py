"""An import's names, against one another and against those that the catalog already has."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, select

from shapecheck.catalog.families import family, parse_family
from shapecheck.catalog.importing.entries import ImportedShape
from shapecheck.catalog.names import name_key
from shapecheck.catalog.storage.layout import DISCONTINUED
from shapecheck.catalog.storage.schema import names, shapes, sources
from shapecheck.errors import Problems
from shapecheck.words import some_of

_MOST_NAMES_LISTED = 8


class Holder(NamedTuple):
    """The shape that a name already finds."""

    name: str
    source: str
    status: str


def name_holders(connection: Connection) -> dict[str, Holder]:
    """By key."""
    best_last = (
        select(names.c.key, shapes.c.name, sources.c.name, sources.c.status)
        .select_from(names.join(shapes).join(sources))
        .order_by(sources.c.precedence.desc(), names.c.kind.desc())
    )
    return {key: Holder(*holder) for key, *holder in connection.execute(best_last)}


def with_distinct_names(entries: Sequence[ImportedShape], row_faults: Problems) -> list[ImportedShape]:
    """Of rows with one name the first is kept if they agree, and none if they differ."""
    by_key: dict[str, list[ImportedShape]] = defaultdict(list)
    for entry in entries:
        by_key[entry.key].append(entry)

    distinct = []
    for first, *repeats in by_key.values():
        name = first.shape.name
        for repeat in repeats:
            row_faults.add(f"Row {first.place.row} has the same name, {name}.", "Rename or delete one.", repeat.place)
        rivals = [repeat for repeat in repeats if repeat.shape.properties != first.shape.properties]
        if rivals:
            cause = f"Row {rivals[0].place.row} has the same name and other properties."
            row_faults.add(cause, "Rename or delete one.", first.place)
        elif _names_a_family(name):
            row_faults.add(f"{name} names a family of AISC shapes.", "Rename the shape.", first.place)
        else:
            distinct.append(first)
    return distinct


def _names_a_family(name: str) -> bool:
    parsed = parse_family(name)
    return parsed is not None and len(parsed.sizes) < 2 and bool(family(name))


def with_free_names(
    entries: Sequence[ImportedShape], holders: Mapping[str, Holder], row_faults: Problems
) -> list[ImportedShape]:
    """A name that is taken is a problem, unless its holder is discontinued."""
    free = []
    for entry in entries:
        holder = holders.get(entry.key)
        if holder and holder.status != DISCONTINUED:
            mend = "Rename it, or add --override to use this table's in its place."
            row_faults.add(f"The name already finds {holder.name} of {holder.source}.", mend, entry.place)
        else:
            free.append(entry)
    return free


def with_free_other_names(
    entries: Sequence[ImportedShape], holders: Mapping[str, Holder]
) -> tuple[list[ImportedShape], list[str]]:
    """A second name never changes what a name finds: one that is taken or shared is left out, with a note."""
    rows_with_key: Counter[str] = Counter()
    for entry in entries:
        rows_with_key.update({entry.key, *map(name_key, entry.other_names)})

    trimmed = []
    taken = []
    shared = []
    for entry in entries:
        kept = []
        for name in entry.other_names:
            key = name_key(name)
            if key == entry.key:
                continue
            if rows_with_key[key] > 1:
                shared.append(name)
            elif key in holders and name_key(holders[key].name) != entry.key:
                taken.append(name)
            else:
                kept.append(name)
        trimmed.append(entry._replace(other_names=tuple(kept)))

    notes = []
    if taken:
        notes.append(f"These second names still find the shapes that they found before: {_listed(taken)}.")
    if shared:
        notes.append(f"These second names are in more than one row, and were not kept: {_listed(shared)}.")
    return trimmed, notes


def _listed(second_names: Sequence[str]) -> str:
    return some_of(list(dict.fromkeys(second_names)), _MOST_NAMES_LISTED)
