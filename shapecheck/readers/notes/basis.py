"""The one method and edition of a job, from what the job and all of its tables say."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Method
from shapecheck.job.given import GivenJob
from shapecheck.readers.notes.method import edition_named, loads_edition_named, methods_named
from shapecheck.readers.notes.note import Ledger, Note

_OLDER_SNOW = (
    "Snow is factored by ASCE 7-16, which is the safe side. If it is the strength-level load of ASCE 7-22, name that "
    "edition in the table's title, or as `loads_code` in a job."
)


class Witness(NamedTuple):
    """One table, as far as the method goes."""

    ledger: Ledger
    gives_forces: bool  # and not only loads by case, or lengths
    gives_loads: bool = False
    named_columns: Sequence[tuple[Method, Note]] = ()  # such as Pu and Ma
    names_every_force: bool = False
    has_snow: bool = False


class _Said(NamedTuple):
    method: Method
    note: Note
    ledger: Ledger
    is_header: bool = False


def with_basis_of_tables(job: GivenJob, witnesses: Sequence[Witness]) -> GivenJob:
    """The job with the method and edition that it leaves to its tables."""
    stated = job.spec.method if "method" in job.spec.model_fields_set else None
    said = [each for witness in witnesses for each in _said_by(witness, stated)]
    # A column's name is the surer witness, so a note that differs from it is the one to be questioned.
    said.sort(key=lambda each: not each.is_header)
    method = stated or (said[0].method if said else None)
    for each in said:
        if each.method != method:
            _refuse(each, None if stated else said[0])
        elif not each.is_header:
            each.ledger.read_as(each.note, f"the method is {method}")
    update: dict[str, object] = {"method": "ASD"} if method == "ASD" else {}
    if "code" not in job.spec.model_fields_set:
        update |= _edition(witnesses, "code", edition_named)
    if job.spec.loads_code is None and not job.spec.combinations:
        update |= _edition(
            [each for each in witnesses if each.gives_loads or each.has_snow], "loads_code", loads_edition_named
        )
        for witness in (each for each in witnesses if each.has_snow and "loads_code" not in update):
            update["loads_code"] = "ASCE 7-16"
            witness.ledger.say(_OLDER_SNOW)
    return replace(job, spec=job.spec.model_copy(update=update), tables_name_method=bool(said))


def _said_by(witness: Witness, stated: Method | None) -> list[_Said]:
    ledger = witness.ledger
    said = [_Said(method, note, ledger, is_header=True) for method, note in witness.named_columns]
    for note in ledger.on("method"):
        if note.standing == "other":  # the table that it stands with speaks for it
            continue
        claims = methods_named(note.text)
        # Beside loads by case, "unfactored" is true of those. Columns such as Pu speak for themselves.
        is_of_forces = witness.gives_forces and not (witness.gives_loads and witness.names_every_force)
        methods = {claim.method for claim in claims if claim.is_outright or is_of_forces}
        levels = {claim.method for claim in claims if not claim.is_outright}
        if witness.gives_loads and not witness.gives_forces and levels == {"LRFD"}:
            cause = "says that the loads are factored, but loads by case are factored when they are combined."
            ledger.stop(note, "method", cause, "Give them unfactored.")
        elif len(methods) == 1:
            said.append(_Said(methods.pop(), note, ledger))
        elif methods and not (stated or witness.names_every_force):
            cause = "speaks of both ASD and LRFD."
            ledger.stop(note, "method", cause, "Say which the forces are for, with --method or `method` in the job.")
        elif levels == {"ASD"} and not methods:
            ledger.read_as(note, "the loads are unfactored")
    return said


def _refuse(said: _Said, rival: _Said | None) -> None:
    other = "LRFD" if said.method == "ASD" else "ASD"
    if said.is_header:
        cause = f"{said.note.text} is an {said.method} force, but "
        if rival is None:
            cause += f"the method is {other}."
            mend = f"Set the method to {said.method}, or head {other} forces P, Mx and so on."
        else:
            cause += f"{rival.note.text} is an {other} one."
            ignore = f'ignore = ["{said.note.text}"]'
            mend = f"A job has one method. Under [schedule] in a job file, choose a `sheet`, or add {ignore}."
        said.ledger.problems.add(cause, mend, said.note.place)
    elif rival is None:
        cause = f"speaks of {said.method}, but the job's method is {other}."
        said.ledger.stop(said.note, "method", cause, f"Set the method to {said.method}.")
    else:
        cause = f"speaks of {said.method}, but {rival.note.quoted}, speaks of {other}."
        said.ledger.stop(said.note, "method", cause, "A job has one method: correct the one that is wrong.")


def _edition(witnesses: Sequence[Witness], field: str, edition_named: Callable[[str], str | None]) -> dict[str, object]:
    named = [
        (edition, note, witness.ledger)
        for witness in witnesses
        for note in witness.ledger.on("method")
        if note.standing != "other" and (edition := edition_named(note.text))
    ]
    if len({edition for edition, _, _ in named}) != 1:
        return {}
    for edition, note, ledger in named:
        ledger.read_as(note, f"the edition is {edition}")
    return {field: named[0][0]}
