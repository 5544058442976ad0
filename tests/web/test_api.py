import io
import json
import math
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import unquote

import pytest
from PIL import Image
from pypdf import PdfReader

import shapecheck
from shapecheck.web.api import models
from tests.paths import REPORTS
from tests.web.helpers import BEAM, CHANNEL, COLUMN, HEADER, JOB, SCHEDULE, first_problem, pdf_text


def typed(model, response):
    """The answer, which must fit its published model with no key left over."""
    assert response.status_code == 200, response.text[:500]
    model.model_validate_json(response.content, strict=True, extra="forbid")
    return response.json()


def test_health(client):
    assert typed(models.Health, client.get("/api/v1/health"))["status"] == "ok"


def test_a_shape_by_a_name_as_people_type_it(client):
    shape = typed(models.Shape, client.get("/api/v1/shapes", params={"name": "w10 x 30"}))
    assert (shape["name"], shape["Zx"]) == ("W10X30", 36.6)
    metric = client.get("/api/v1/shapes", params={"name": "HSS4X4X1/4", "units": "si"}).json()
    assert metric["B"] == pytest.approx(101.6)


def test_search(client):
    found = client.get("/api/v1/shapes/search?type=W&where=Zx>=100&where=d<19&sort=W&limit=2").json()
    assert found == shapecheck.find("W", ["Zx>=100", "d<19"], "W", limit=2).to_dict()
    assert found[0]["name"] == "W18X50"


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [
        ("/api/v1/shapes?name=W10X31", 422, "W10X30"),
        ("/api/v1/shapes", 422, "field name"),
        ("/api/v1/shapes?name=W10X30&units=metric", 422, "field units"),
        ("/api/v1/shapes/search?where=Zz>1", 422, "field where"),
        ("/api/v1/shapes/search?limit=-1", 422, "field limit"),
        ("/api/v1/shapes/search?wehre=Zx>1", 422, "Did you mean where?"),
        ("/api/v1/nothing", 404, "/openapi.json"),
        ("/api/v1/check", 405, "GET /api/v1/check"),
    ],
)
def test_a_bad_look_up_says_why(client, path, status, words):
    response = client.get(path)
    first_problem(response, status)
    assert words in models.Problems.model_validate(response.json(), extra="forbid").detail


def test_check_gives_what_the_library_gives(client):
    answer = typed(models.JobResult, client.post("/api/v1/check", json=JOB))
    assert answer == shapecheck.check(JOB).to_dict()
    assert answer["members"][0]["ratio"] == pytest.approx(0.928, abs=0.002)


def test_steps_evaluate_to_their_values(client):
    (member,) = typed(models.JobResult, client.post("/api/v1/check?steps=true", json=JOB))["members"]
    steps = [step for check in member["checks"].values() for step in check["steps"]]
    assert len(steps) > 20
    for step in steps:
        assert eval(step["substituted"], dict(vars(math))) == pytest.approx(step["value"], rel=2e-3)


def test_a_failing_member_is_a_result(client):
    answer = client.post("/api/v1/check", json={"members": [COLUMN | {"P": 4000}]})
    assert (answer.status_code, answer.json()["status"]) == (200, "fail")


def test_beams_and_sections_fit_the_published_models(client):
    twisted = BEAM | {"id": "B2", "spans": [20, 20], "loads": [{"case": "L", "P": 5, "x": 8, "ex": 3}]}
    job = HEADER | {"beams": [BEAM, twisted], "sections": {"A": CHANNEL, "B": {"shape": "C12X20.7"}}}
    answer = typed(models.JobResult, client.post("/api/v1/check?steps=true", json=job))
    assert answer["members"][0]["beam"]["reactions"][0]["cases"]["L"] == pytest.approx(0.75 * 35 / 2)


def test_size(client):
    job = HEADER | {"members": [{"id": "B1", "shape": "W", "Lb": 0, "Mx": 280}]}
    (member,) = typed(models.JobResult, client.post("/api/v1/size", json=job))["members"]
    assert member["shape"] == "W18X40"  # in bold in Manual Table 3-2, at 294 kip-ft


def test_sections(client):
    section = CHANNEL | {
        "Fy": 50,
        "forces": {"Mx": 10, "Vy": 1},
        "points": [[0, 0]],
        "elastoplastic": {"core_depth": 2},
    }
    answer = typed(models.SectionResult, client.post("/api/v1/sections", json=section))
    assert answer["shear_center"][0] == pytest.approx(-3 * 2.5**2 / (6 * 2.5 + 8))
    metric = typed(models.ShapeComparison, client.post("/api/v1/sections?units=si", json={"shape": "C12X20.7"}))
    assert metric["tabulated"]["A"] == pytest.approx(6.08 * 25.4**2)


def test_every_problem_is_reported_with_its_place(client):
    members = [COLUMN | {"L": "14 kip"}, COLUMN | {"id": "C2", "Mxx": 1}, {"id": "C3", "shape": "W14X99", "P": 1}]
    response = client.post("/api/v1/check", json={"members": members})
    places = {(problem["item"], problem["field"]) for problem in response.json()["problems"]}
    assert response.status_code == 422
    assert places >= {("member C1", "L"), ("member C2", "Mxx"), ("member C3", "Lcx")}


def test_a_schedule_alone_with_its_header_as_parts(client):
    response = client.post("/api/v1/check", files={"schedule": ("m.csv", SCHEDULE)}, data={"method": "ASD"})
    answer = typed(models.JobResult, response)
    assert (answer["method"], answer["readings"][0]["rows"]) == ("ASD", 2)


def test_a_job_finds_its_files_among_the_uploads(client):
    job = REPORTS / "office/job.toml"
    files = {"job": ("job.toml", job.read_bytes()), "files": ("members.csv", (job.parent / "members.csv").read_bytes())}
    answer = client.post("/api/v1/check", files=files).json()
    assert answer["members"] == shapecheck.check(job).to_dict()["members"]


def test_an_upload_s_fault_names_its_row(client):
    response = client.post("/api/v1/check", files={"schedule": ("m.csv", SCHEDULE.replace(b"W8X31,14", b"W8X31,x"))})
    problem = first_problem(response, 422)
    assert (problem["file"], problem["row"]) == ("m.csv", 3)


def test_a_package_with_a_logo_and_a_warning(client):
    logo = io.BytesIO()
    Image.new("RGB", (40, 20), "navy").save(logo, "PNG")
    job = JOB | {"project": {"name": 'Canopy "北"\r\nX-Added: 1', "logo": "art/logo.png"}}
    response = client.post("/api/v1/packages", files={"job": (None, json.dumps(job)), "files": ("logo.png", logo)})
    assert response.headers["content-type"] == "application/pdf"
    assert response.headers["content-disposition"] == 'attachment; filename="Canopy-X-Added-1.pdf"'
    assert "北" in unquote(response.headers["shapecheck-warnings"])
    assert "W14X99" in pdf_text(response.content)
    assert PdfReader(io.BytesIO(response.content)).pages[0].images


def test_look_ups_are_answered_while_a_package_is_made(client):
    job = {"members": [COLUMN | {"id": f"C{number}"} for number in range(40)]}
    with ThreadPoolExecutor(1) as pool:
        package, answered = pool.submit(client.post, "/api/v1/packages", json=job), 0
        while not package.done() and answered < 20:
            answered += client.get("/api/v1/shapes?name=W10X30").status_code == 200
    assert package.result().content.startswith(b"%PDF-")
    assert answered == 20
