import json
import shutil
from types import SimpleNamespace

import pytest

from shapecheck.catalog.database import database
from shapecheck.cli import main


@pytest.fixture
def own_catalog(tmp_path, monkeypatch):
    """A copy of the finished catalog, for a test that changes it."""
    path = tmp_path / "own.sqlite"
    shutil.copy(database().path, path)
    monkeypatch.setenv("SHAPECHECK_DB", str(path))
    return path


@pytest.fixture
def run(capsys):
    def command(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=stopped.value.code, out=out, err=err, json=lambda: json.loads(out))

    return command


@pytest.fixture
def load(run, tmp_path):
    def command(text, *options):
        (tmp_path / "mill.csv").write_text(text, encoding="utf-8")
        return run("catalog", "import", tmp_path / "mill.csv", *options)

    return command
