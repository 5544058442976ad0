"""docs/service.md against the running service."""

import json
import re
import shutil
import subprocess

import pytest

from shapecheck.web.limits import Limits
from tests.paths import REPORTS
from tests.web.helpers import COLUMN

MANUAL = (REPORTS.parent / "docs/service.md").read_text("utf-8")


@pytest.mark.skipif(not shutil.which("curl"), reason="There is no curl on PATH.")
def test_the_curl_commands_run(server, tmp_path):
    shutil.copytree(REPORTS / "office", tmp_path / "reports/office")
    for arguments in re.findall(r"(?m)^\$ curl (.*)", MANUAL):
        command = f"curl --silent --fail --noproxy '*' {arguments.replace('http://127.0.0.1:8000', server.url)}"
        assert subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True).returncode == 0, command
    assert (tmp_path / "office.pdf").read_bytes().startswith(b"%PDF-")


def test_the_error_is_as_shown(client):
    shown = json.loads(re.search(r"(?s)```json\n(.*?)```", MANUAL)[1])
    assert client.post("/api/v1/check", json={"members": [COLUMN | {"L": "14 kip"}]}).json() == shown


def test_the_limits_are_as_stated():
    table = MANUAL[MANUAL.index("### Limits") :]
    for name, limit in vars(Limits()).items():
        unit = " MB" if name.endswith("bytes") else " million" if limit >= 1e6 else ""
        assert f" {limit / (1e6 if unit else 1):,g}{unit} " in table
