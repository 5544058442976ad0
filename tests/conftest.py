import json
import os

import pytest

from shapecheck.cli import main


@pytest.fixture(scope="session", autouse=True)
def _scratch_catalog(tmp_path_factory):
    """No test touches the user's own catalog."""
    os.environ["SHAPECHECK_DB"] = str(tmp_path_factory.mktemp("catalog") / "catalog.sqlite")


@pytest.fixture
def run(tmp_path, capsys):
    """Runs a command, with bytes and dicts among its arguments written to files."""

    def command(*arguments):
        words = []
        for index, each in enumerate(arguments):
            if isinstance(each, bytes | dict):
                path = tmp_path / f"{index}.{'pdf' if isinstance(each, bytes) else 'json'}"
                path.write_bytes(each if isinstance(each, bytes) else json.dumps(each).encode())
                each = path
            words.append(str(each))
        with pytest.raises(SystemExit) as stopped:
            main(words)
        printed = capsys.readouterr()
        return stopped.value.code or 0, printed.out + printed.err

    return command
