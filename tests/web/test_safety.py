import io
import json
import operator
import os
import time
import zipfile
from functools import partial
from types import SimpleNamespace

import anyio
import pytest
from starlette.requests import Request
from starlette.testclient import TestClient

from shapecheck.errors import InputError
from shapecheck.web.app import create_app
from shapecheck.web.dispatch import perform
from shapecheck.web.limits import Limits, RefusalError
from shapecheck.web.settings import Settings
from shapecheck.web.workers import Workers
from tests.web.helpers import COLUMN, JOB, SCHEDULE, first_problem

TOKEN = "correct-horse"
POSTS = ("/api/v1/check", "/api/v1/size", "/api/v1/sections", "/api/v1/packages")


def in_process(**settings):
    """No socket is opened, whatever the Host header says."""
    return TestClient(create_app(Settings(**settings)), base_url="http://localhost", follow_redirects=False)


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:8000", "localhost.", "127.0.0.1:1", "[::1]:8000"])
def test_loopback_names_are_answered(host):
    assert in_process().get("/api/v1/health", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize("host", ["other.test", "localhost.other.test", "other.test:80@localhost", "", "[::1"])
def test_foreign_hosts_are_refused(host):
    for path in ("/", "/api/v1/health", "/static/main.js"):
        assert first_problem(in_process().get(path, headers={"Host": host}), 400)["field"] == "Host"


@pytest.mark.parametrize("allowed", ["Steel.test", "steel.test:8000", "*"])
def test_a_host_can_be_allowed(allowed):
    assert in_process(hosts=(allowed,)).get("/api/v1/health", headers={"Host": "steel.test:8000"}).status_code == 200


@pytest.mark.parametrize("origin", ["http://other.test", "http://localhost:9", "null"])
def test_another_site_cannot_post(origin):
    response = in_process().post("/api/v1/check", json=JOB, headers={"Origin": origin})
    assert first_problem(response, 403)["field"] == "Origin"


def test_a_token_guards_all_but_health_and_the_assets():
    client = in_process(token=TOKEN)
    for path in ("/api/v1/shapes?name=W10X30", "/page/shapes", "/openapi.json"):
        for given in ("", "Bearer wrong", f"Basic {TOKEN}", "Bearer é".encode()):
            assert client.get(path, headers={"Authorization": given}).status_code == 401
        assert client.get(path, headers={"Authorization": f"Bearer {TOKEN}"}).status_code == 200
    assert client.post("/api/v1/check", json=JOB).headers["www-authenticate"] == "Bearer"
    assert client.get("/api/v1/health").status_code == client.get("/static/page.css").status_code == 200


def test_signing_in_holds_for_every_worker_and_hides_the_token():
    client = in_process(token=TOKEN)
    assert 'type="password"' in client.get("/").text
    assert client.post("/", data={"token": "wrong"}).status_code == 401
    cookie = client.post("/", data={"token": TOKEN}).headers["set-cookie"]
    assert "HttpOnly" in cookie
    assert TOKEN not in cookie
    held = {"Cookie": cookie.partition(";")[0]}
    assert in_process(token=TOKEN).get("/", headers=held).status_code == 200
    assert in_process(token="another-token").get("/", headers=held).status_code == 401


@pytest.mark.parametrize("path", ["/", "/static/main.js", "/api/v1/health", "/docs", "/api/v1/shapes"])
def test_every_answer_has_the_strict_policy(client, path):
    headers = client.get(path).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"


@pytest.mark.parametrize("path", ["/docs", "/redoc", "/static/%2e%2e/app.py", "/fonts/..%2f__init__.py", "/static/%00"])
def test_nothing_else_is_served(client, path):
    assert client.get(path).status_code == 404


@pytest.mark.parametrize(
    "naming",
    [
        lambda name: {"schedule": name},
        lambda name: {"forces": {"file": name}},
        lambda name: {"project": {"logo": name}},
        lambda name: {"package": {"font": name}},
        lambda name: {"package": {"append": [name]}},
        lambda name: {"package": {"previous": name}},
    ],
)
def test_a_job_cannot_name_a_file_on_the_server(client, server, naming):
    for name in ("private.csv", str(server.folder / "private.csv"), f"../{server.folder.name}/private.csv"):
        job = json.dumps(JOB | naming(name))
        for response in (
            client.post("/api/v1/packages", content=job),
            client.post("/api/v1/packages", files={"job": (str(server.folder / "job.json"), job)}),
            client.post("/page/job/pdf", files={"job": (None, json.dumps(JOB)), "overlay": (None, job)}),
        ):
            assert "did not come with it" in first_problem(response, 422)["cause"]


def test_an_earlier_job_cannot_name_one_either(client):
    files = {"job": (None, json.dumps(JOB | {"package": {"previous": "old.toml"}}))}
    response = client.post("/api/v1/packages", files=files | {"files": ("old.toml", b'schedule = "private.csv"')})
    assert "did not come with it" in first_problem(response, 422)["cause"]


def test_a_part_that_holds_a_path_is_only_text(client):
    for part in ("job", "schedule", "forces"):
        response = client.post("/api/v1/check", files={part: (None, "private.csv")})
        assert (response.status_code, "PRIVATE" in response.text) == (422, False)


BODIES = {
    "empty": (b"", 400, "not valid JSON"),
    "cut short": (b'{"members": [', 400, "column 14"),
    "not text": (b"\x80\x81\x82\x83\x84", 400, "UTF-8"),
    "a path": (b'"private.csv"', 422, "not a JSON object"),
    "a list": (b"[]", 422, "not a JSON object"),
    "twice": (b'{"units": "us", "units": "si"}', 400, "field units"),
    "NaN": (b'{"members": [{"P": NaN}]}', 422, "members[0].P"),
    "overflow": (b'{"members": [{"P": 1e999}]}', 422, "members[0].P"),
    "long number": (b'{"SDS": ' + b"9" * 9000 + b"}", 422, "field SDS"),
    "surrogate": (b'{"members": [{"id": "\\ud800"}]}', 422, "members[0].id"),
    "surrogate key": (b'{"\\ud800": 1}', 422, "Unicode"),
    "deep": (b'{"a":' * 200 + b"1" + b"}" * 200, 422, "too deeply"),
    "very deep": (b"[" * 200_000, 400, "too deeply"),
}


@pytest.mark.parametrize(("body", "status", "words"), BODIES.values(), ids=BODIES)
def test_malformed_json_is_refused_with_place_and_cause(client, body, status, words):
    for path in POSTS:
        response = client.post(path, content=body, headers={"Content-Type": "application/json"})
        assert first_problem(response, status)["place"]
        assert words in response.json()["detail"]


@pytest.mark.parametrize(
    ("kind", "body"),
    [
        ("multipart/form-data", b"x"),
        ("multipart/form-data; boundary=b", b"not parts"),
        ("multipart/form-data; boundary=b", b"--b\r\n\r\nnameless\r\n--b--\r\n"),
        ("multipart/form-data; boundary=b", b'--b\r\nContent-Disposition: form-data; name="job"\r\n\r\n{"cut'),
        (
            "multipart/form-data; boundary=b; charset=none",
            b'--b\r\nContent-Disposition: form-data; name="x"\r\n\r\n\r\n--b--',
        ),
    ],
)
def test_malformed_uploads_are_refused(client, kind, body):
    response = client.post("/api/v1/check", content=body, headers={"Content-Type": kind})
    assert response.status_code in (400, 422)
    assert response.json()["problems"][0]["place"]


def test_a_last_part_that_is_cut_short_is_not_dropped(client):
    head = b'--b\r\nContent-Disposition: form-data; name="%s"\r\n\r\n'
    body = head % b"schedule" + SCHEDULE + b"\r\n" + head % b"method" + b"ASD"
    response = client.post("/api/v1/check", content=body, headers={"Content-Type": "multipart/form-data; boundary=b"})
    assert "cut short" in first_problem(response, 400)["cause"]


@pytest.fixture(scope="module")
def strict():
    limits = Limits(json_bytes=2000, upload_bytes=20_000, unpacked_bytes=100_000, files=3, members=3, pages=2)
    with in_process(limits=limits) as client:
        yield client


def test_the_limits_on_a_body(strict):
    assert "limit" in first_problem(strict.post("/api/v1/check", content=b" " * 2001), 413)["cause"]
    first_problem(strict.post("/api/v1/check", content=iter([b" " * 1500] * 2)), 413)
    first_problem(strict.post("/api/v1/check", files={"schedule": ("m.csv", b" " * 20_000)}), 413)
    first_problem(strict.post("/api/v1/check", files=[("files", (f"{n}.csv", b"")) for n in range(4)]), 400)


def test_the_limit_on_members(strict):
    members = [COLUMN | {"id": f"C{number}"} for number in range(4)]
    assert "4 members" in first_problem(strict.post("/api/v1/check", json={"members": members}), 413)["cause"]
    assert strict.post("/api/v1/check", json={"members": [COLUMN] * 4}).status_code == 200
    response = strict.post("/api/v1/size", files={"schedule": ("m.csv", SCHEDULE + b"C3,W,9,9,,\nC4,W,9,9,,\n")})
    assert "the limit is 3" in first_problem(response, 422)["cause"]


def test_floods_of_faults_are_not_all_worded(client):
    keys = client.post("/api/v1/check", json={"members": [COLUMN | {f"k{number}": 1 for number in range(5000)}]})
    assert (keys.status_code, keys.json()["count"]) == (422, 301)
    names = [COLUMN | {"id": f"C{number}", "shape": f"W14X{1000 + number % 25}"} for number in range(50)]
    mends = [each["mend"] for each in client.post("/api/v1/check", json={"members": names}).json()["problems"]]
    assert (len(mends), sum("nearest" in mend for mend in mends)) == (50, 40)
    assert "values" in first_problem(client.post("/api/v1/check", json={"combinations": [0] * 300_001}), 413)["cause"]


def test_work_is_dropped_when_its_client_leaves():
    class Endless:
        stopped = False

        async def run(self, task, *, long):
            try:
                await anyio.sleep_forever()
            finally:
                self.stopped = True

    async def gone():
        return {"type": "http.disconnect"}

    async def scenario():
        app = SimpleNamespace(state=SimpleNamespace(workers=Endless()))
        await perform(Request({"type": "http", "app": app}, gone), print, long=True)
        await anyio.wait_all_tasks_blocked()
        return app.state.workers.stopped

    assert anyio.run(scenario)


def test_the_limit_on_pages(strict):
    assert "2 pages" in first_problem(strict.post("/api/v1/packages", json=JOB), 422)["cause"]


def test_a_workbook_that_unpacks_to_too_much(strict):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 1_000_000)
    response = strict.post("/api/v1/check", files={"schedule": ("m.xlsx", packed.getvalue())})
    assert "unpacked" in first_problem(response, 422)["cause"]


def test_work_is_stopped_at_the_time_limit_and_a_full_line_is_turned_away():
    async def scenario():
        workers, statuses = Workers(Limits(seconds=0.5, waiting=1)), []

        async def attempt():
            with pytest.raises(RefusalError) as refusal:
                await workers.run(partial(time.sleep, 60), long=True)
            statuses.append(refusal.value.status)

        async with anyio.create_task_group() as group:
            for _ in range(4):
                group.start_soon(attempt)
        return statuses

    assert anyio.run(scenario) == [429, 413, 413, 413]


def test_a_worker_that_dies_is_replaced():
    async def scenario():
        workers = Workers(Limits())
        with pytest.raises(InputError, match="ended early"):
            await workers.run(partial(os._exit, 1), long=False)
        return await workers.run(partial(operator.add, 1, 2), long=False)

    assert anyio.run(scenario) == 3
