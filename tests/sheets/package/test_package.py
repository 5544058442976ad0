import io
import re
import runpy
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pypdfium2
import pytest
import reportlab
from pypdf import PdfWriter
from reportlab.pdfgen.canvas import Canvas

import shapecheck
from shapecheck.errors import InputError
from shapecheck.job.files import UploadedFiles
from shapecheck.members.runner import check_job
from shapecheck.printing import render_pdf
from shapecheck.readers.job_file import read_job
from tests.paths import REPORTS
from tests.sheets.helpers import BEAM, COLUMN, DATE, FAILING, TWISTED, layout_faults, package, reader, texts

PROJECT = {
    "name": "Canopy",
    "number": "26-104",
    "client": "The client",
    "firm": "The firm",
    "engineer": "AA",
    "checker": "BB",
    "revisions": [{"revision": 1, "description": "For permit"}, {"revision": "C2", "description": "Resubmitted"}],
}
VERA = (Path(reportlab.__file__).parent / "fonts" / "Vera.ttf").read_bytes()


@pytest.fixture(scope="module")
def whole():
    job = {"project": PROJECT, "package": {"notes": "Snow drifts by others."}}
    return package(COLUMN | {"note": "Under the sign."}, BEAM, FAILING, TWISTED, job=job).content


def uploaded(job, files, **options):
    return render_pdf(check_job(read_job({"members": [BEAM]} | job, files=UploadedFiles(files))), date=DATE, **options)


def sheets_of(content, member_id):
    return [page for page in texts(content) if re.search(rf"Subject(, continued)? {member_id} – ", page)]


def outline(content):
    document = reader(content)

    def walk(items):
        for item in items:
            yield from (
                walk(item) if isinstance(item, list) else [(item.title, document.get_destination_page_number(item))]
            )

    return dict(walk(document.outline))


def fonts(content):
    found = (font.get_object() for page in reader(content).pages for font in page["/Resources"]["/Font"].values())
    return {font["/BaseFont"]: "/FontFile2" in font.get("/FontDescriptor", {}) for font in found}


def test_the_cover(whole):
    cover = texts(whole)[0]
    for expected in ("Canopy", "26-104", "The client", "The firm", "Prepared by AA", "Checked by BB", "For permit"):
        assert expected in cover
    assert "Seal" in cover
    assert "1 FAILS and 1 is UNCHECKED" in cover


def test_every_sheet_after_the_cover_has_the_title_block(whole):
    pages = texts(whole)
    for number, page in enumerate(pages[1:], 2):
        assert f"Sheet {number} of {len(pages)}" in page
        assert "Revision C2" in page
        assert f"Date {DATE}" in page
    assert reader(whole).page_labels == ["Cover", *map(str, range(2, len(pages) + 1))]


def test_contents_links_and_bookmarks_lead_to_the_right_sheets(whole):
    pages, marks, document = texts(whole), outline(whole), reader(whole)
    assert list(marks)[:3] == ["Cover", "Contents", "Design basis"]
    for title in ("C1 – W14X99", "B1 – W18X50", "F1 – W12X26 (FAIL)", "U1 – W18X50 (UNCHECKED)"):
        assert f"Subject {title.split(' (')[0]}" in pages[marks[title]]
    linked = {
        document.get_page_number(link.get_object()["/Dest"][0].get_object()) for link in document.pages[1]["/Annots"]
    }
    assert linked == set(marks.values()) - {0, 1}
    assert re.search(rf"B1 – W18X50 {marks['B1 – W18X50'] + 1}\b", pages[1])


def test_the_design_basis(whole):
    basis = texts(whole)[outline(whole)["Design basis"]]
    for expected in ("AISC 360-22", "LRFD", "A992", "v16.0", "shapecheck 0.", "Snow drifts by others.", "Connections"):
        assert expected in basis
    assert "engineer of record is responsible" in basis
    assert "does not state its method" in basis


def test_the_summary_leads_with_what_does_not_pass(whole):
    summary = texts(whole)[outline(whole)["Summary and take-off"]]
    first = summary[summary.index("Members that do not pass") : summary.index("All members")]
    assert re.findall(r"\b[A-Z]1(?= W)", first) == ["F1", "U1"]
    assert "Torsion is not checked" in first
    # 99 × 14 + 50 × 35 + 26 × 16 + 50 × 12 lb
    assert "Total 4 77.0 4,152" in summary


def test_a_member_sheet_shows_the_published_working(whole):
    """AISC Design Example H.1B: Pc = 1,130 kips, Mcx = 642 and Mcy = 311 kip-ft."""
    sheet = " ".join(sheets_of(whole, "C1"))
    for expected in ("1,127 kip", "642 kip-ft", "311 kip-ft", "(H1-1a)", "(F2-5)", "λ", "φ", "Under the sign."):
        assert expected in sheet
    member = shapecheck.check({"members": [COLUMN]}, steps=True)["C1"]
    assert all(assumption in sheet for assumption in member.assumptions)
    assert all(step.equation in sheet for check in member.checks.values() for step in check.working.steps)


def test_what_portals_ask_for(whole):
    document = reader(whole)
    assert not document.is_encrypted
    assert {(page.mediabox.width, page.mediabox.height, page.rotation) for page in document.pages} == {(612, 792, 0)}
    assert set(fonts(whole).values()) == {True}
    assert document.metadata.title.startswith("Canopy")
    assert document.metadata.creation_date.date().isoformat() == DATE


@pytest.mark.parametrize(("job", "options", "width"), [({"units": "si"}, {}, 595), ({}, {"paper": "A4"}, 595)])
def test_a4(job, options, width):
    assert round(reader(package(BEAM, job=job, **options).content).pages[0].mediabox.width) == width


def test_inputs_stand_out_from_computed_values():
    import pdfplumber

    content = package(BEAM).content
    with pdfplumber.open(io.BytesIO(content)) as document:
        words = document.pages[outline(content)["B1 – W18X50"]].extract_words(extra_attrs=["non_stroking_color"])
    blue = {word["text"] for word in words if word["non_stroking_color"][2] > 0.6 > word["non_stroking_color"][0]}
    assert {"266", "35", "W18X50"} <= blue
    assert not {"379", "A992", "50"} & blue


def test_a_ratio_just_over_one_never_prints_as_a_pass():
    content = package(BEAM | {"Mx": 378.75 * 1.0001}).content  # φMp = 0.9 × 50 × 101 / 12
    everything = " ".join(texts(content)[2:])
    assert "1.001" in everything
    assert not re.search(r"\b1\.000\b", everything)
    assert "378.79 kip-ft 378.75 kip-ft" in everything.replace("\xa0", " ")


def test_the_three_depths():
    members = (COLUMN, BEAM | {"detail": "full"}, FAILING | {"detail": "summary"})
    one_page, bare = (package(*members, detail=detail).content for detail in ("page", "summary"))
    assert [len(sheets_of(one_page, each)) for each in ("C1", "F1")] == [1, 0]
    assert "(H1-1a)" in sheets_of(one_page, "C1")[0]
    assert "(F2-1)" in " ".join(sheets_of(bare, "B1"))
    assert not sheets_of(bare, "C1")
    assert "Kx = 1" in " ".join(texts(bare)), "a default is printed even for a member without a sheet"


@pytest.mark.parametrize(("by", "expected"), [("shape", {"B3", "S1", "F1", "F2"}), ("group", {"B2", "S1", "F1", "F2"})])
def test_sheets_for_governing_and_failing_members_only(by, expected):
    members = [
        BEAM | {"id": "B1", "Mx": 100, "group": "Roof"},
        BEAM | {"id": "B2", "Mx": 200, "group": "Roof"},
        BEAM | {"id": "B3", "Mx": 210, "group": "Floor"},
        BEAM | {"id": "S1", "Mx": 200, "shape": "W16X31", "group": "Floor"},
        FAILING,
        FAILING | {"id": "F2", "Mx": 130},
    ]
    content = package(*members, sheets=by, detail="page").content
    assert {member["id"] for member in members if sheets_of(content, member["id"])} == expected


@pytest.mark.parametrize(("order", "expected"), [("group", ["A", "C", "B"]), ("job", ["A", "B", "C"])])
def test_order(order, expected):
    members = [BEAM | {"id": name, "group": group} for name, group in zip("ABC", "xyx", strict=True)]
    assert [t[0] for t in outline(package(*members, order=order, detail="page").content) if "W18" in t] == expected


def test_preliminary_marks_every_page(whole):
    assert all("PRELIMINARY" in page for page in texts(package(BEAM, preliminary=True).content))
    assert "PRELIMINARY" not in " ".join(texts(whole))


def test_a_sized_member_lists_its_candidates():
    """AISC Design Example F.1-1 chooses a W18X50 for deflection; for strength alone Table 3-2 gives W18X40."""
    result = shapecheck.size({"members": [BEAM | {"shape": "W18"}]})
    sheet = " ".join(sheets_of(render_pdf(result).content, "B1"))
    assert "B1 – W18X40" in sheet
    assert "W18X46" in sheet


def test_users_text_stays_text():
    hostile = r"<b>Ré</b> &amp; (a\b) ) Tj %s {0} Łódź Ж"
    rendered = package(BEAM | {"id": hostile, "note": "two\nlines\x07"}, job={"project": {"name": hostile}})
    assert rendered.warnings == ()
    assert hostile in texts(rendered.content)[1]
    assert f"{hostile} – W18X50" in outline(rendered.content)
    assert "two lines" in " ".join(texts(rendered.content))


def test_a_missing_character_gives_a_warning(tmp_path):
    result = shapecheck.check({"project": {"name": "梁"}, "members": [BEAM]})
    with pytest.warns(UserWarning, match=r"lacks 梁 \(U\+6881\).*font ="):
        shapecheck.write_pdf(result, tmp_path / "a.pdf")


def test_a_job_can_name_another_font():
    rendered = uploaded({"package": {"font": "v.ttf", "notes": "Łódź Ж"}}, {"v.ttf": VERA})
    assert rendered.warnings == ()
    assert any("Vera" in name for name in fonts(rendered.content))
    assert "Łódź Ж" in " ".join(texts(rendered.content))
    assert layout_faults(rendered.content) == []


def foreign_pdf():
    """An upright page, and a landscape one that is stored turned."""
    written = io.BytesIO()
    canvas = Canvas(written, (612, 792), invariant=1)
    canvas.drawString(5, 780, "Soil report")
    canvas.showPage()
    canvas.rotate(90)
    canvas.drawString(20, -30, "Boring log")
    canvas.save()
    writer = PdfWriter(clone_from=io.BytesIO(written.getvalue()))
    writer.pages[1].rotate(90)
    writer.write(written := io.BytesIO())
    return written.getvalue()


def test_appended_pages_become_numbered_sheets():
    job = {"package": {"append": [{"file": "soil.pdf", "title": "Geotechnical report"}, "soil.pdf"], "paper": "a4"}}
    rendered = uploaded(job, {"soil.pdf": foreign_pdf()})
    pages, marks = texts(rendered.content), outline(rendered.content)
    first = marks["Appendix A: Geotechnical report"]
    assert (first, marks["Appendix B: soil"], rendered.pages) == (len(pages) - 4, len(pages) - 2, len(pages))
    assert "Soil report" in pages[first]
    assert "Boring log" in pages[first + 1]
    assert f"Sheet {first + 2} of {len(pages)}" in pages[first + 1]
    assert layout_faults(rendered.content) == []
    assert "does not embed its fonts (Helvetica)" in rendered.warnings[0]
    assert len(reader(rendered.content).attachments) == 2
    assert rendered.content == uploaded(job, {"soil.pdf": foreign_pdf()}).content


def test_a_stamp_on_an_appended_page_stays_visible():
    from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject, RectangleObject

    writer, look = PdfWriter(), DecodedStreamObject()
    page = writer.add_blank_page(612, 792)
    look.set_data(b"1 0 0 rg 0 0 1 1 re f")
    look.update({NameObject("/Subtype"): NameObject("/Form"), NameObject("/BBox"): RectangleObject((0, 0, 1, 1))})
    stamp = {
        NameObject("/Subtype"): NameObject("/Stamp"),
        NameObject("/Rect"): RectangleObject((200, 300, 400, 500)),
        NameObject("/AP"): DictionaryObject({NameObject("/N"): writer._add_object(look)}),
    }
    page[NameObject("/Annots")] = ArrayObject([DictionaryObject(stamp)])
    writer.write(written := io.BytesIO())
    document = pypdfium2.PdfDocument(uploaded({"package": {"append": "a.pdf"}}, {"a.pdf": written.getvalue()}).content)
    assert document[len(document) - 1].render().to_pil().convert("RGB").getpixel((306, 410)) == (255, 0, 0)


def test_bad_files_are_all_reported_at_once():
    job = {
        "project": {"logo": "l.png"},
        "package": {"font": "f.ttf", "append": ["a.pdf", "b.pdf"], "previous": "p.pdf"},
    }
    files = {"l.png": b"no", "f.ttf": VERA[:500], "a.pdf": foreign_pdf()[:300], "p.pdf": foreign_pdf()}
    with pytest.raises(InputError) as raised:
        uploaded(job, files)
    causes = [problem.cause for problem in raised.value.problems]
    for cause, expected in zip(causes, ("logo", "TrueType", "damaged", "b.pdf", "not a shapecheck"), strict=True):
        assert expected in cause


def test_an_uploaded_job_cannot_name_a_file_on_disk():
    with pytest.raises(InputError, match="did not come with it"):
        uploaded({"project": {"logo": str(REPORTS / "resubmittal" / "logo.png")}}, {})


def test_the_same_input_and_date_give_the_same_bytes_in_any_thread_or_folder(monkeypatch):
    def made(job):
        return render_pdf(shapecheck.check(job)).content

    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(made, [REPORTS / "resubmittal" / "job.toml"] * 2)
    monkeypatch.chdir(REPORTS / "resubmittal")
    assert first == second == made("job.toml")
    assert all(len(page.images) == 1 for page in reader(first).pages[:2]), "the logo"


def test_the_page_limit_and_progress():
    with pytest.raises(InputError, match="more than 5 pages"):
        package(COLUMN, BEAM, max_pages=5)
    seen = []
    package(COLUMN, BEAM, detail="page", progress=lambda *state: seen.append(state))
    assert seen == [(1, 2), (2, 2)]


@pytest.mark.parametrize(("options", "message"), [({"paper": "A3"}, "paper"), ({"detial": "page"}, "detail")])
def test_a_bad_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        render_pdf(shapecheck.check({"members": [BEAM]}), **options)


def test_sections_get_sheets():
    job = {"sections": {"Lintel": {"shape": "C12X20.7"}}}
    content = package(BEAM, job=job, detail="summary").content
    assert "C12X20.7" in texts(content)[outline(content)["Section Lintel"]]
    assert "Contents" in texts(package(job=job).content)[1]


def test_only_results_can_be_printed():
    with pytest.raises(InputError, match="cannot be printed"):
        render_pdf("W10X30")


def test_every_combination_of_a_member_shows_its_own_ratio():
    """Braced throughout, so each ratio is M over φMp = 378.75 kip-ft."""
    rows = [BEAM | {"combo": "first"}, {"id": "B1", "combo": "second", "Mx": 100}]
    sheet = sheets_of(package(*rows).content, "B1")[0]
    assert "first 266 0.702 second 100 0.264" in sheet


def test_one_command_remakes_the_samples(tmp_path):
    copy = shutil.copytree(REPORTS, tmp_path / "reports", ignore=shutil.ignore_patterns("samples"))
    (tmp_path / "docs").mkdir()
    runpy.run_path(str(copy / "remake.py"), run_name="__main__")
    assert (tmp_path / "docs" / "sheet.png").exists()
    made, kept = ({path.name for path in (folder / "samples").iterdir()} for folder in (copy, REPORTS))
    assert made == kept
    assert layout_faults((copy / "samples" / "section.pdf").read_bytes()) == []


@pytest.mark.parametrize(
    ("method", "said"),
    [
        ("LRFD", ["0.9 (tensile yielding)", "0.75 (tensile rupture)"]),
        ("ASD", ["1.67 (tensile yielding)", "2 (tensile rupture)"]),
    ],
)
def test_each_factor_names_its_limit_state(method, said):
    sheet = texts(package(COLUMN | {"P": -50}, job={"method": method}, detail="page").content)[-1]
    assert [text for text in said if text not in sheet] == []


def test_the_columns_of_a_schedule_are_listed_in_a_table(tmp_path):
    (path := tmp_path / "members.csv").write_text("Mark,Section,L (m),P,Painter\nC1,W14X99,4,400,\n")
    content = render_pdf(shapecheck.check({"units": "us", "schedule": str(path)}), detail="summary").content
    basis = next(text for text in texts(content) if "How the tables were read" in text)
    assert "Column Read as Column Read as A Mark id C L (m) L in m B Section shape D P" in basis
    assert "Not read: Painter." in basis


def test_a_sized_sheet_states_the_limits_and_the_group():
    shared = {"shape": "W", "group": "G", "Lb": 0}
    members = [shared | {"id": "A", "Mx": 396, "max_depth": 19}, shared | {"id": "B", "Mx": 50, "target_ratio": 0.9}]
    sheet = texts(render_pdf(shapecheck.size({"members": members}), detail="Page").content)[-1]
    assert "Limits: depth at most 19 in, ratio at most 0.9. 2 members of its group share the shape" in sheet
