"""The most that one request may ask for, and the error that says so."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.errors import NOWHERE, InputError, Place, Problem

LONGEST_ECHO = 80
"""Characters of a name from a request that a message repeats."""


@dataclass(frozen=True)
class Limits:
    json_bytes: int = 5_000_000
    upload_bytes: int = 50_000_000
    unpacked_bytes: int = 400_000_000  # of a workbook
    sheet_cells: int = 10_000_000
    files: int = 20
    values: int = 300_000  # in a job as JSON or TOML
    depth: int = 16  # of nesting in a job
    members: int = 10_000  # beams and sections included
    pages: int = 2_000
    seconds: float = 120
    waiting: int = 40  # requests in line for a worker process


class RefusalError(InputError):
    """Bad input whose HTTP status is not the usual 422."""

    status = 422

    @classmethod
    def with_status(cls, status: int, cause: str, mend: str, place: Place = NOWHERE) -> RefusalError:
        error = cls([Problem(cause, mend, place)])
        error.status = status
        return error


def too_large(cause: str, place: Place = NOWHERE) -> RefusalError:
    return RefusalError.with_status(413, cause, "Split the job, or run it from the command line.", place)
