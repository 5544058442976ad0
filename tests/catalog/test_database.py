"""The database makes, mends and refreshes itself."""

import os
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from shapecheck.catalog import database as opening
from shapecheck.catalog import family, find_shapes, get_shape
from shapecheck.catalog.database import database
from shapecheck.catalog.storage import schema
from shapecheck.catalog.storage.layout import SCHEMA_REVISION
from shapecheck.errors import InputError

LOOK_UP = "from shapecheck.catalog import get_shape; print(get_shape('W10X30').Zx)"
DIE_HALF_WAY = f"""
import os
from shapecheck.catalog.storage import loading
def die(connection):
    connection.connection.driver_connection.execute("PRAGMA cache_size = 1").execute("UPDATE shapes SET notes = 'x'")
    os._exit(9)
loading.index_names = die
{LOOK_UP}
"""


def start(code, path):
    environment = os.environ | {"SHAPECHECK_DB": str(path)}
    root = Path(__file__).parents[2]
    return subprocess.Popen([sys.executable, "-c", code], env=environment, cwd=root, stdout=subprocess.PIPE, text=True)


def execute(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


@pytest.fixture
def first_release(tmp_path, monkeypatch):
    """A database as the first release left it, with a user's shape in it."""
    path = tmp_path / "old.sqlite"
    execute(path, Path(__file__).with_name("format_1.sql").read_text(encoding="utf-8"))
    monkeypatch.setenv("SHAPECHECK_DB", str(path))
    return path


def test_eight_processes_start_at_once_on_what_a_killed_one_left(tmp_path):
    path = tmp_path / "new folder" / "100% é?.sqlite"
    killed = start(DIE_HALF_WAY, path)
    assert (killed.communicate()[0], killed.returncode) == ("", 9)
    assert path.stat().st_size > 100_000
    processes = [start(LOOK_UP, path) for _ in range(8)]
    assert [process.communicate()[0] for process in processes] == ["36.6\n"] * 8
    with closing(sqlite3.connect(path)) as connection:
        assert connection.execute("SELECT notes FROM shapes WHERE name = 'W10X30'").fetchall() == [("",)]
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_a_first_release_database_is_migrated_and_refreshed_and_keeps_the_users_rows(first_release):
    assert get_shape("W10X30").Zx == 36.6
    mine = get_shape("ipe300")
    assert (mine.source, mine.Zx, mine.notes) == ("Our mill", 38.3, ("A note.",))
    assert len(find_shapes()) == 2300
    with database().reading() as connection:
        context = MigrationContext.configure(connection)
        assert context.get_current_revision() == SCHEMA_REVISION
        assert compare_metadata(context, schema.metadata) == []


def test_the_migrations_build_the_schema():
    with database().reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []


def test_a_home_that_cannot_be_written(tmp_path, monkeypatch, run):
    (tmp_path / "home").write_text("a file, since permissions do not bind every user")
    monkeypatch.setenv("SHAPECHECK_DB", str(tmp_path / "home" / "data" / "catalog.sqlite"))
    assert get_shape("W10X30").Zx == 36.6
    (tmp_path / "mill.csv").write_text("name,d,bf,tw,tf\nIPE300,11.8,5.9,0.28,0.42\n")
    assert "cannot be written" in run("catalog", "import", tmp_path / "mill.csv").err


def test_a_stale_file_that_cannot_be_written_is_refreshed_in_memory(first_release, monkeypatch):
    connect = sqlite3.connect
    before = first_release.read_bytes()

    def read_only(target, *arguments, **options):
        if target == str(first_release):
            return connect(f"{first_release.as_uri()}?mode=ro", *arguments, **options, uri=True)
        return connect(target, *arguments, **options)

    monkeypatch.setattr(opening.sqlite3, "connect", read_only)
    assert (get_shape("W10X30").Zx, get_shape("IPE300").Zx) == (36.6, 38.3)
    assert first_release.read_bytes() == before


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_text("my notes " * 100), "not a database"),
        (lambda path: execute(path, "PRAGMA application_id = 0"), "another program's"),
        (lambda path: execute(path, "UPDATE alembic_version SET version_num = '9999'"), "newer release"),
    ],
)
def test_a_file_that_is_not_ours_to_change_is_left_alone(first_release, spoil, cause):
    spoil(first_release)
    before = first_release.read_bytes()
    with pytest.raises(InputError, match=cause):
        get_shape("W10X30")
    assert first_release.read_bytes() == before


def test_threads_share_the_catalog():
    def work(_):
        return get_shape("W10X30").Zx, len(family("C")), len(find_shapes("C", "d=15"))

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(work, range(24))) == {(36.6, 32, 3)}
