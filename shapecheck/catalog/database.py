"""Opening the catalog's SQLite file, which makes and refreshes itself.

Everything that builds, changes or searches it goes through SQLAlchemy. Importing that takes longer than all the
rest of a short command, so the few fixed look-ups run on the bare connection.
"""

from __future__ import annotations

import os
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shapecheck.catalog.storage.layout import APPLICATION_ID, bundle_fingerprint
from shapecheck.errors import InputError, Place

if TYPE_CHECKING:
    from sqlalchemy import Connection, Engine

_SECONDS_TO_WAIT_FOR_A_WRITER = 120
_CANNOT_WRITE = (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM, sqlite3.SQLITE_FULL)
_ELSEWHERE = "Set SHAPECHECK_DB to another file."


class Database:
    """One connection, which threads take in turn."""

    def __init__(self, connection: sqlite3.Connection, path: Path, *, saved: bool) -> None:
        self.path = path
        self.saved = saved  # False for a copy in memory, used where the file cannot be written
        self._connection = connection
        self._lock = threading.RLock()

    def read(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        with self._lock, _explaining(self.path):
            return self._connection.execute(sql, parameters).fetchall()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._lock, _explaining(self.path), self._engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction that holds off other writers from its start. It happens whole or not at all."""
        with self._lock, _explaining(self.path), self._engine.begin() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    @cached_property
    def _engine(self) -> Engine:
        from sqlalchemy import StaticPool, create_engine

        return create_engine("sqlite://", creator=lambda: self._connection, poolclass=StaticPool)

    def is_fresh(self) -> bool:
        """Whether it holds this release's bundled tables. Another program's file is an error."""
        if self._is_a_catalog():
            return self.read("SELECT value FROM settings WHERE name = 'bundle'") == [(bundle_fingerprint(),)]
        has_tables = bool(self.read("SELECT 1 FROM sqlite_master"))
        if has_tables and not self._is_a_catalog():  # asked again, as another process may just have made it
            raise InputError.of("This is another program's database.", _ELSEWHERE, Place(file=str(self.path)))
        return False

    def _is_a_catalog(self) -> bool:
        return self.read("PRAGMA application_id") == [(APPLICATION_ID,)]

    def freshen(self) -> Database:
        if not self.is_fresh():
            from shapecheck.catalog.storage.loading import load_bundle

            with self.writing() as connection:
                if not self.is_fresh():  # another process may have done it while this one waited
                    load_bundle(connection, self.path)
        return self


class UnwritableError(InputError):
    """The catalog's file or folder cannot be written."""


_opened: dict[tuple[int, str | None], Database] = {}
_opening = threading.Lock()


def database() -> Database:
    """This process's catalog, opened on first use."""
    named_path = os.environ.get("SHAPECHECK_DB") or None
    key = (os.getpid(), named_path)  # a connection must not cross a fork
    with _opening:
        if key not in _opened:
            _opened[key] = _open(_catalog_path(named_path))
        return _opened[key]


def _catalog_path(named_path: str | None) -> Path:
    if named_path:
        return Path(os.path.expanduser(named_path)).absolute()  # noqa: PTH111 (Path's raises if there is no home)

    from platformdirs import user_data_path

    return user_data_path("shapecheck", appauthor=False) / "catalog.sqlite"


def _open(path: Path) -> Database:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_dir():
            mend = "Give the path of a file in it."
            raise InputError.of("SHAPECHECK_DB names a folder.", mend, Place(file=str(path)))
        with _explaining(path):
            return Database(_connect(str(path)), path, saved=True).freshen()
    except (OSError, UnwritableError):
        return _copy_in_memory(path)


def _copy_in_memory(path: Path) -> Database:
    """Stands in for a file that cannot be written, and has its imports if it can be read."""
    memory = _connect(":memory:")
    if os.path.isfile(path):  # noqa: PTH113 (unlike Path.is_file, it does not raise in a folder that is closed to us)
        with _explaining(path), closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as stale:
            if stale.execute("SELECT 1 FROM sqlite_master").fetchall():
                stale.backup(memory)
    return Database(memory, path, saved=False).freshen()


def _connect(target: str) -> sqlite3.Connection:
    connection = sqlite3.connect(target, _SECONDS_TO_WAIT_FOR_A_WRITER, isolation_level=None, check_same_thread=False)
    connection.execute("PRAGMA foreign_keys = ON")
    return connection


@contextmanager
def _explaining(path: Path) -> Iterator[None]:
    """Turns SQLite's errors into ones that tell the user what to do."""
    try:
        yield
    except Exception as error:
        cause = getattr(error, "orig", error)  # SQLAlchemy wraps the driver's errors
        if not hasattr(cause, "sqlite_errorcode"):
            raise
        code = cause.sqlite_errorcode & 0xFF  # the primary code, without its extension
        place = Place(file=str(path))
        if code in _CANNOT_WRITE:
            raise UnwritableError.of(f"The catalog cannot be written: {cause}.", _ELSEWHERE, place) from error
        if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise InputError.of(
                "Another program keeps the catalog locked.", "Close it and try again.", place
            ) from error
        raise InputError.of(
            f"The catalog cannot be used: {cause}.",
            "Move the file away or set SHAPECHECK_DB to another, and a new one is made. Then repeat your imports.",
            place,
        ) from error
