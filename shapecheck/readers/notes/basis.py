"""The one method and edition of a job, from what the job and all of its tables say."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Method
from shapecheck.job.given import GivenJob
from shapecheck.readers.notes.method import MethodClaim, edition_named, loads_edition_named, methods_named
from shapecheck.readers.notes.note import Ledger, TableNote

_OLDER_SNOW = (
    "Snow is factored by ASCE 7-16, which is the safe side. If it is the strength-level load of ASCE 7-22, name that "
    "edition in the table's title, or as `loads_code` in a job."
)


class Witness(NamedTuple):
    """One table, as far as the method goes."""

    ledger: Ledger
    gives_forces: bool  # and not only loads by case, or lengths
    gives_loads: bool = False  # by case
    named_columns: Sequence[tuple[Method, TableNote]] = ()  # such as Pu and Ma
    names_every_force: bool = False  # each column of forces is one of those
    has_snow: bool = False


class _Statement(NamedTuple):
    """A note or a header that names the method."""

    method: Method
    note: TableNote
    ledger: Ledger
    is_header: bool = False


def with_basis_of_tables(job: GivenJob, witnesses: Sequence[Witness]) -> GivenJob:
    """The job with the method and editions that it leaves to its tables."""
    spec = job.spec
    job_method = spec.method if "method" in spec.model_fields_set else None
    statements = [statement for witness in witnesses for statement in _statements_of(witness, job_method)]

    update: dict[str, object] = {}
    if _settle_method(statements, job_method) == "ASD":
        update["method"] = "ASD"
    if "code" not in spec.model_fields_set:
        code = _agreed_edition(witnesses, edition_named)
        if code:
            update["code"] = code
    if spec.loads_code is None and not spec.combinations:
        loads_code = _loads_edition(witnesses)
        if loads_code:
            update["loads_code"] = loads_code
    return replace(job, spec=spec.model_copy(update=update), tables_name_method=bool(statements))


def _statements_of(witness: Witness, job_method: Method | None) -> list[_Statement]:
    """What one table says of the method. A note that cannot be taken for either method is refused here."""
    ledger = witness.ledger
    statements = [_Statement(method, note, ledger, is_header=True) for method, note in witness.named_columns]
    has_only_loads = witness.gives_loads and not witness.gives_forces
    is_settled = bool(job_method) or witness.names_every_force
    for note in _notes_on_method(ledger):
        claims = methods_named(note.text)
        methods = _methods_claimed(claims, witness)
        load_levels = {claim.method for claim in claims if not claim.is_outright}
        if has_only_loads and load_levels == {"LRFD"}:
            cause = "says that the loads are factored, but loads by case are factored when they are combined."
            ledger.stop(note, "method", cause, "Give them unfactored.")
        elif len(methods) == 1:
            statements.append(_Statement(methods.pop(), note, ledger))
        elif methods and not is_settled:
            cause = "speaks of both ASD and LRFD."
            ledger.stop(note, "method", cause, "Say which the forces are for, with --method or `method` in the job.")
        elif not methods and load_levels == {"ASD"}:
            ledger.read_as(note, "the loads are unfactored")
    return statements


def _notes_on_method(ledger: Ledger) -> list[TableNote]:
    """Less those that stand with another table, which speaks for them."""
    return [note for note in ledger.on("method") if note.standing != "other"]


def _methods_claimed(claims: frozenset[MethodClaim], witness: Witness) -> set[Method]:
    """`Factored` or `unfactored` names a method only where it is said of forces.

    Beside loads by case, "unfactored" is true of those, and columns such as Pu speak for themselves.
    """
    is_of_forces = witness.gives_forces and not (witness.gives_loads and witness.names_every_force)
    return {claim.method for claim in claims if claim.is_outright or is_of_forces}


def _settle_method(statements: list[_Statement], job_method: Method | None) -> Method | None:
    """The job's method, or else that of the first statement. Each statement that differs from it is refused."""
    if not statements:
        return job_method
    # A column's name is the surer witness, so a note that differs from it is the one to be questioned.
    headers_first = sorted(statements, key=lambda statement: not statement.is_header)
    method = job_method or headers_first[0].method
    rival = None if job_method else headers_first[0]
    for statement in headers_first:
        if statement.method != method and statement.is_header:
            _refuse_header(statement, method, rival)
        elif statement.method != method:
            _refuse_note(statement, method, rival)
        elif not statement.is_header:
            statement.ledger.read_as(statement.note, f"the method is {method}")
    return method


def _refuse_header(header: _Statement, method: Method, rival: _Statement | None) -> None:
    """`rival` is the statement that set the method; None if the job did."""
    if rival is None:
        conflict = f"the method is {method}"
        mend = f"Set the method to {header.method}, or head {method} forces P, Mx and so on."
    else:
        conflict = f"{rival.note.text} is an {method} one"
        ignore = f'ignore = ["{header.note.text}"]'
        mend = f"A job has one method. Under [schedule] in a job file, choose a `sheet`, or add {ignore}."
    cause = f"{header.note.text} is an {header.method} force, but {conflict}."
    header.ledger.problems.add(cause, mend, header.note.place)


def _refuse_note(statement: _Statement, method: Method, rival: _Statement | None) -> None:
    if rival is None:
        conflict = f"the job's method is {method}"
        mend = f"Set the method to {statement.method}."
    else:
        conflict = f"{rival.note.quoted}, speaks of {method}"
        mend = "A job has one method: correct the one that is wrong."
    statement.ledger.stop(statement.note, "method", f"speaks of {statement.method}, but {conflict}.", mend)


def _loads_edition(witnesses: Sequence[Witness]) -> str | None:
    """The edition of ASCE 7 that the tables of loads name. Where they name none, snow takes the safer one."""
    with_loads = [witness for witness in witnesses if witness.gives_loads or witness.has_snow]
    if edition := _agreed_edition(with_loads, loads_edition_named):
        return edition
    for witness in witnesses:
        if witness.has_snow:
            witness.ledger.say(_OLDER_SNOW)
            return "ASCE 7-16"
    return None


def _agreed_edition(witnesses: Sequence[Witness], edition_in: Callable[[str], str | None]) -> str | None:
    """The edition that the notes name, if they name just one. Those notes are then recorded as read."""
    editions = set()
    naming: list[tuple[Ledger, TableNote]] = []
    for witness in witnesses:
        for note in _notes_on_method(witness.ledger):
            if edition := edition_in(note.text):
                editions.add(edition)
                naming.append((witness.ledger, note))
    if len(editions) != 1:
        return None
    agreed = editions.pop()
    for ledger, note in naming:
        ledger.read_as(note, f"the edition is {agreed}")
    return agreed
