"""The main flows, in headless Chromium."""

import os
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

import shapecheck
from tests.paths import REPORTS
from tests.web.helpers import COLUMN, MARKUP, SCHEDULE, pdf_text

TABLET = {"width": 820, "height": 1180}
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("There is no chromium on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, server):
    """It fails its test on any script error, breach of the policy, dialog, or request to another address."""
    context = browser.new_context(base_url=server.url, viewport={"width": 1400, "height": 900})
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("console", lambda line: "status of 422" in line.text or faults.append(line.text))
    page.on("request", lambda request: server.url in request.url or faults.append(request.url))
    yield page
    context.close()
    assert not faults


def visit(page, address):
    page.goto(f"/#{address}")
    return settled(page.locator(f"#{address.partition('?')[0]}"))


def settled(view):
    expect(view).to_be_visible()
    expect(view).to_have_attribute("aria-busy", "false")
    return view


def field(view, name):
    return view.locator(f'[name="{name}"]')


def download(view, label, folder):
    with view.page.expect_download() as started:
        view.get_by_role("button", name=label, exact=True).click()
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def test_finding_and_comparing_shapes(page, tmp_path):
    view = visit(page, "shapes")
    rows, detail = view.locator("tr[data-name]"), view.locator("[data-detail]")
    field(view, "where").fill("Zx>=100 and d<19")
    settled(view).locator("[data-sort=W]").click()
    expect(rows.first).to_contain_text("W18X50")

    field(view, "where").fill("Zq>1")
    expect(view.locator("form .problem")).to_contain_text("Zq")
    field(view, "where").clear()
    field(view, "text").press_sequentially("w10x3")
    expect(rows).to_have_count(3)
    for key in ("ArrowDown", "Space", "ArrowDown", "Space"):
        page.keyboard.press(key)
    expect(view.locator(".comparison thead")).to_contain_text("W10X30W10X33")
    expect(detail.locator("svg")).to_contain_text("9.73")
    field(view, "units").select_option("si")
    expect(detail.locator("svg")).to_contain_text("247")
    assert "W10X33" in pdf_text(download(view, "PDF", tmp_path).read_bytes())

    view.get_by_role("link", name="Check as a member").click()
    expect(page.locator("#member .verdict")).to_contain_text("W10X33")
    expect(field(page.locator("#member"), "P")).to_have_value("400")


def test_a_member_as_it_is_typed(page, tmp_path):
    view = visit(page, "member?shape=W14X99&L=14")
    verdict = view.locator(".verdict")
    expect(verdict).to_contain_text("strengths only")
    field(view, "P").focus()
    for value in ("400", "250", "80"):
        page.keyboard.type(value)
        page.keyboard.press("Tab")
    expect(verdict).to_contain_text("0.929")
    expect(view.get_by_role("img", name="Flexure about x: available strength against Lb")).to_be_visible()
    assert page.url.endswith("#member?shape=W14X99&L=14&P=400&Mx=250&My=80")

    field(view, "L").fill("14 kip")
    expect(view.locator('.control:has([name="L"]) .problem')).to_contain_text("not of length")
    expect(verdict.locator(".badge")).to_be_hidden()
    page.reload()
    expect(field(view, "L")).to_have_value("14 kip")
    expect(field(view, "L")).to_have_attribute("aria-invalid", "true")

    field(view, "L").clear()
    expect(view.locator('.control:has([name="L"]) .problem').first).to_contain_text("Give L")
    field(view, "L").fill("14")
    field(view, "units").select_option("si")
    expect(view.locator(".checks")).to_contain_text("1,779 kN")
    expect(verdict).to_contain_text("0.929")
    job = download(view, "Job file", tmp_path)
    assert shapecheck.check(job).members[0].ratio == pytest.approx(shapecheck.check({"members": [COLUMN]})["C1"].ratio)
    field(view, "units").select_option("us")
    expect(field(view, "Mx")).to_have_value("250")


def test_a_link_is_read_whole_or_says_what_was_not(page):
    view = visit(page, "member?method=ASD&shape=W18X50&Lb=0&Mx=100&Fy=36&Vyy=900")
    expect(view.locator(".verdict")).to_contain_text("ASD")
    expect(field(view, "Fy")).to_be_visible()
    expect(view.locator("[data-warnings]")).to_contain_text("Vyy=900")
    expect(view.locator(".verdict .badge")).to_be_hidden()
    page.reload()
    expect(view.locator("[data-warnings]")).to_contain_text("Vyy=900")
    field(view, "Vy").fill("90")
    expect(view.locator(".verdict .badge")).to_be_visible()


def test_one_click_lists_the_lightest_shapes(page):
    view = visit(page, "member?shape=W12X26&Lb=0&Mx=280")
    expect(view.locator(".verdict")).to_contain_text("fail")
    view.get_by_role("button", name="Lightest shapes").click()
    view.locator("[data-shape]").first.click()
    expect(field(view, "shape")).to_have_value("W18X40")
    expect(view.locator(".verdict")).to_contain_text("pass")


def test_roots_and_brackets_stretch_with_the_page_s_own_font(page):
    view = visit(page, "member?shape=W18X50&Lb=20&Mx=100")
    page.evaluate("document.fonts.ready")
    assert page.evaluate("[...document.fonts].find(font => font.family.includes('Math')).status") == "loaded"
    fenced = view.locator("msqrt msqrt mrow:has(> mo + mfrac)").first
    bracket, fraction = (fenced.locator(f"> {tag}").first.bounding_box()["height"] for tag in ("mo", "mfrac"))
    assert bracket >= 0.95 * fraction > 24


def test_a_beam(page, tmp_path):
    view = visit(page, "beam?shape=W18X50&spans=20&braces_top=continuous&self_weight=false&job.SDS=1")
    view.get_by_role("button", name="Add a load").click()
    page.keyboard.type("L")
    field(view, "loads.1.kind").select_option("P")
    field(view, "loads.1.P").fill("10")
    field(view, "loads.1.x").fill("25")
    expect(view.locator(".row").nth(1).locator(".problem")).to_be_visible()
    field(view, "loads.1.x").fill("10")
    expect(view.locator(".checks")).to_contain_text("80.00 kip-ft")  # 1.6 P L / 4
    view.get_by_role("button", name="Remove this load").first.click()
    page.reload()
    expect(field(view, "loads.0.P")).to_have_value("10")
    expect(view.locator("svg", has_text="Moment")).to_contain_text("80.0")
    assert "W18X50" in pdf_text(download(view, "PDF", tmp_path).read_bytes())


# It fails under both loads, and would pass under either alone: φMn is 166 kip-ft, and Mu 95 + 127.
OVERLOADED = (
    "beam?shape=W16X26&grade=A992&spans=20&braces_top=continuous&self_weight=false"
    "&loads.0.case=D&loads.0.w=1.59&loads.1.case=L&loads.1.w=1.59"
)


def test_a_load_without_a_size_is_an_error_at_its_row(page):
    view = visit(page, OVERLOADED)
    badge, row = view.locator(".verdict .badge"), view.locator(".row").nth(1)
    expect(badge).to_have_text("fail")
    field(view, "loads.1.w").clear()
    for _ in ("as typed", "from the address"):
        expect(row.locator(".problem")).to_contain_text("The load has no size")
        expect(field(view, "loads.1.w")).to_have_attribute("aria-invalid", "true")
        expect(badge).to_be_hidden()
        page.reload()

    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
    settled(view).get_by_role("button", name="PDF", exact=True).click()
    expect(row.locator(".problem")).to_contain_text("The load has no size")
    assert sent == []

    row.get_by_role("button", name="Remove this load").click()
    expect(badge).to_be_visible()
    expect(badge).to_have_text("pass")
    view.get_by_role("button", name="Add a load").click()  # a wholly blank row says nothing
    expect(settled(view).locator(".problem")).to_have_count(0)
    expect(badge).to_be_visible()


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ({"w": "1"}, "case"),
        ({"kind": "P"}, "no size"),
        ({"x1": "5"}, "no size"),
        ({"case": "L", "kind": "P", "x": "10"}, "no size"),
        ({"case": "L", "kind": "P", "P": "10"}, "no position"),
        ({"case": "L", "kind": "P", "P": "10", "x": "5; ; 15"}, "missing from the list"),
        ({"case": "L", "kind": "q", "q": "50"}, "width"),
    ],
)
def test_a_half_filled_load_is_an_error_at_its_row(page, row, expected):
    view = visit(page, OVERLOADED + "".join(f"&loads.2.{name}={value}" for name, value in row.items()))
    expect(view.locator(".row").nth(2).locator(".problem").first).to_contain_text(expected)
    expect(view.locator(".verdict .badge")).to_be_hidden()


def test_a_size_is_not_lost_when_the_kind_of_load_changes(page):
    view = visit(page, OVERLOADED)
    field(view, "loads.1.kind").select_option("P")
    field(view, "loads.1.P").fill("1")
    field(view, "loads.1.x").fill("10")
    expect(view.locator(".row").nth(1).locator(".problem")).to_contain_text("w has no meaning")
    expect(view.locator(".verdict .badge")).to_be_hidden()
    field(view, "loads.1.w").clear()
    expect(field(view, "loads.1.w")).to_be_hidden()
    expect(view.locator(".verdict .badge")).to_be_visible()


def test_a_half_filled_wall_is_an_error_at_its_row(page):
    view = visit(page, "section?form=walls&walls.0.t=0.25&walls.0.path=0,0;0,8&walls.1.t=0.25")
    expect(view.locator(".row").nth(1).locator(".problem")).to_contain_text("The wall has no path")


@pytest.mark.parametrize(
    ("address", "name", "before", "after"),
    [
        ("member?shape=W14X99&L=14", "P", "400", "4000"),
        ("job", "pasted", "id,shape,L,P\nC1,W14X99,14,400", "id,shape,L,P\nC1,W14X99,14,4000"),
    ],
    ids=["member", "job"],
)
def test_no_pass_stays_beside_input_that_has_changed(page, address, name, before, after):
    view = visit(page, address)
    badges = view.locator("[data-result] .badge:visible")
    field(view, name).fill(before)
    expect(badges.first).to_have_text("pass")

    held = []
    page.route("**/page/**", lambda route: held.append(route))
    with page.expect_request("**/page/**"):
        field(view, name).fill(after)
        assert badges.count() == 0
    assert badges.count() == 0
    page.unroute("**/page/**")  # which lets the held request go on
    expect(badges.first).to_have_text("fail")

    field(view, name).fill(before + " ft")
    expect(view.locator("[data-problems] li").first).to_be_visible()
    assert settled(view).locator("[data-result] .badge:visible").count() == 0


def test_a_dropped_job(page, tmp_path):
    view = visit(page, "job")
    job = REPORTS / "office/job.toml"
    result, rows = shapecheck.check(job), view.locator("[data-members] tr")
    files = [[path.name, path.read_text("utf-8")] for path in (job, job.parent / "members.csv")]
    script = (
        "files => { const t = new DataTransfer(); files.forEach(([n, c]) => t.items.add(new File([c], n))); return t }"
    )
    view.dispatch_event("drop", {"dataTransfer": page.evaluate_handle(script, files)})
    expect(rows).to_have_count(len(result.members))
    expect(view.locator(".read")).to_contain_text("Mx in kip-ft")
    field(view, "project.client").fill("Harbour Board")
    page.reload()

    worst = max(result.members, key=lambda member: member.ratio)
    view.get_by_role("button", name="Ratio").click()
    expect(rows.first).to_have_attribute("data-id", worst.id)
    view.get_by_label("Filter the members").fill("fc2")
    expect(rows).to_have_count(1)
    rows.get_by_role("button").press("Enter")
    expect(view.locator("dialog .verdict")).to_contain_text("FC2")
    expect(view.locator("dialog details[open] math").first).to_be_visible()
    page.keyboard.press("Escape")

    view.get_by_text("The PDF").click()
    field(view, "package.detail").select_option("summary")
    text = pdf_text(download(view, "PDF", tmp_path).read_bytes())
    assert "Harbour Board" in text
    assert result.job.spec.project.name in text
    assert openpyxl.load_workbook(download(view, "Workbook", tmp_path)).active.max_row > len(result.members)
    again = shapecheck.check(download(view, "Job file", tmp_path))
    assert [member.ratio for member in again.members] == [member.ratio for member in result.members]
    assert again.job.spec.project.client == "Harbour Board"

    # The schedule goes with the job that named it, and a section file opens in its own tool.
    other = b'members = [{ id = "C9", shape = "W8X31", L = 9, P = 9, note = "Story1/C4" }]'
    view.locator("[data-picker]").set_input_files({"name": "job.toml", "mimeType": "text/plain", "buffer": other})
    view.get_by_label("Filter the members").fill("story1")
    expect(view.locator("[data-count]")).to_have_text("1 of 1 members shown.")
    view.locator("[data-picker]").set_input_files(REPORTS / "sections/purlin.toml")
    expect(page.locator("#section h2")).to_have_text("Z purlin")


def test_pasted_cells(page):
    view = visit(page, "job")
    cells = SCHEDULE.decode().replace(",", "\t").replace("C1", MARKUP)
    field(view, "pasted").fill(cells.replace("W8X31", f"W8X32 {MARKUP}"))
    expect(view.locator("[data-pasted] .problem")).to_contain_text("Row 3")
    field(view, "pasted").fill(cells)
    view.get_by_label("Status").select_option("pass")
    expect(view.locator("[data-members] tr")).to_have_count(1)
    view.get_by_role("button", name=MARKUP).click()
    expect(view.locator("dialog h2")).to_contain_text(MARKUP)


def test_a_section(page, tmp_path):
    view = visit(page, "section")
    result = view.locator("[data-result]")
    field(view, "template").select_option("tube")
    expect(field(view, "dimensions.D")).to_have_value("8")
    expect(result).to_contain_text("6.087")  # π (D − t) t
    field(view, "dimensions.t").fill("5")
    expect(view.locator("fieldset > .problem")).to_contain_text("do not make")
    field(view, "form").select_option("walls")
    field(view, "walls.0.path").fill("2.5, 4; 0, 4; 0, -4; 2.5")
    expect(view.locator(".row .problem")).to_contain_text("pair")
    field(view, "walls.0.path").fill("2.5, 4; 0, 4; 0, -4; 2.5, -4")
    field(view, "walls.0.t").fill("0.075")
    expect(result).to_contain_text("(−0.8152, 0)")
    expect(result.locator("figure", has_text="Normal stress")).to_be_visible()
    assert shapecheck.section(download(view, "Section file", tmp_path)).to_dict()["Cw"] == pytest.approx(6.386, 1e-3)
    assert "6.386" in pdf_text(download(view, "PDF", tmp_path).read_bytes())
    field(view, "form").select_option("file")
    field(view, "file").fill("solids = [{ polygon = [[0, 0], [7, 0], [0, 11]] }]")
    expect(result).to_contain_text("38.50")


def test_every_tool_fits_a_tablet_and_names_its_controls(page):
    page.set_viewport_size(TABLET)
    for name in ("shapes", "member", "beam", "job", "section"):
        view = visit(page, name)
        expect(view.locator("[data-problems]")).to_be_empty()
        assert page.evaluate("document.documentElement.scrollWidth") <= TABLET["width"]
        unnamed = "controls => controls.filter(c => !c.labels.length && !c.ariaLabel).map(c => c.outerHTML)"
        assert view.locator("input:not([type=hidden]), select, textarea").evaluate_all(unnamed) == []


def test_a_pass_shows_what_it_hinges_on_until_that_is_stated(page):
    # 345 kip-ft over 0.9 Fy Zx, with Zx = 101 in³, is 0.911 at 50 ksi and 1.265 at 36.
    view = visit(page, "member?shape=W18X50&L=20&Lb=0&Mx=345&method=LRFD")
    expect(view).to_contain_text("Passes at 0.911 in A992, which was assumed; 1.265 in A36")
    view = visit(page, "member?shape=W18X50&L=20&Lb=0&Mx=345&method=LRFD&grade=A992")
    expect(view).not_to_contain_text("in A36")
    expect(view.locator(".verdict")).to_contain_text("0.911")
