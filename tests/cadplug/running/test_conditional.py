"""A pass that rests on something says so in every output, and a plain one says nothing."""

import io
import json

import docx
import ezdxf
import openpyxl
import pytest
from pypdf import PdfReader
from shapely import box

import cadplug
from analysis.space import Frame
from cadplug.outputs.report import pdf, typeset
from cadplug.outputs.report.document import Document
from cadplug.project import Title
from samples.build import IfcModel
from tests.cadplug.running.projects import SITE, command, section, structures

MARK, REASON = "条件付きOK", "防護柵"


def walls(folder, *with_barrier):
    """Walls that are all alike, but for a barrier on some."""
    model = IfcModel("walls")
    for number, barrier in enumerate(with_barrier):
        frame = Frame((20.0 * number, 0.0, 0.0))
        model.add(f"W{number}", model.extrusion(section(3.0), 6), frame=frame)
        if barrier:
            model.add("a", model.extrusion(box(0.1, 3, 0.3, 4), 6), category="IfcRailing", frame=frame)
    model.save(folder / "model.ifc")
    (folder / "project.toml").write_text(f'model = "model.ifc"\n{SITE}', encoding="utf-8")
    return folder


def sheet_texts(folder, pattern="*"):
    files = sorted(folder.glob(f"drawings/{pattern}.dxf"))
    assert files
    return ["".join(text.dxf.text for text in ezdxf.readfile(file).modelspace().query("TEXT")) for file in files]


@pytest.mark.parametrize("barrier", [True, False])
def test_every_output_says_it_or_none_does(barrier, tmp_path, capsys):
    out = tmp_path / "out"
    assert command("run", walls(tmp_path, barrier), "-o", out, "--lang", "ja") == 0
    [wall] = structures(out)
    assert wall["verdict"] == "ok"
    assert [set(proviso) for proviso in wall["conditional"]] == [{"key", "text"}] * barrier
    pages = [page.extract_text() for page in PdfReader(out / "report.pdf").pages[:3]]
    word = "".join(paragraph.text for paragraph in docx.Document(out / "report.docx").paragraphs[:8])
    for text in (capsys.readouterr().out, pages[0], pages[2], word, *sheet_texts(out)):
        assert (MARK in text, REASON in text) == (barrier, barrier)
    cells = {cell for sheet in openpyxl.load_workbook(out / "quantities.xlsx") for row in sheet.values for cell in row}
    assert (MARK in cells) == barrier


def test_like_walls_do_not_share_a_proviso(tmp_path):
    results = cadplug.run(walls(tmp_path, False, True, False), tmp_path / "out", only="report,drawings")
    assert [(each.number, each.standing) for each in results.structures] == [(1, "ok"), (2, "conditional"), (1, "ok")]
    assert (results.verdict, results.standing, results.exit_code) == ("ok", "conditional", 0)
    assert not any(MARK in text for text in sheet_texts(tmp_path / "out", "001*"))
    assert all(MARK in text for text in sheet_texts(tmp_path / "out", "002*"))
    assert MARK in PdfReader(tmp_path / "out/report.pdf").pages[0].extract_text()


def test_a_failure_is_never_called_a_conditional_pass(tmp_path, capsys):
    out = tmp_path / "out"
    narrow = ("--set", "geometry.base_width=1.2", "--only", "report,drawings")
    assert command("run", walls(tmp_path, True), "-o", out, *narrow) == 1
    report = "".join(page.extract_text() for page in PdfReader(out / "report.pdf").pages[:3])
    assert REASON in report
    assert not any(MARK in text for text in (capsys.readouterr().out, report, *sheet_texts(out)))


def test_no_sheet_of_a_varying_wall_may_be_built_if_one_section_fails(tmp_path):
    model = IfcModel("walls")
    ends = [section(height, base_width=2.2).exterior.coords[:-1] for height in (2.0, 5.0)]
    n = len(ends[0])
    sides = [(i, n + i, n + (i + 1) % n, (i + 1) % n) for i in range(n)]
    points = [(x, y, z) for y, end in zip((0, 15), ends, strict=True) for x, z in end]
    model.add("W", model.brep(points, [*sides, list(range(n)), list(range(2 * n - 1, n - 1, -1))]))
    model.save(tmp_path / "model.ifc")
    (tmp_path / "project.toml").write_text(f'model = "model.ifc"\n{SITE}', encoding="utf-8")
    [wall] = cadplug.run(tmp_path, tmp_path / "out", only="drawings").structures
    assert {station.verdict for station in wall.stations} == {"ok", "ng"}
    assert all("施工不可" in text for text in sheet_texts(tmp_path / "out"))


def test_diff_shows_a_new_proviso(tmp_path, capsys):
    for name, barrier in (("before", False), ("after", True)):
        cadplug.run(walls(tmp_path, barrier), tmp_path / name, only="results")
    assert command("diff", tmp_path / "before", tmp_path / "after", "--json") == 1
    [changed] = json.loads(capsys.readouterr().out)["structures"]
    assert [(change["section"], change["key"]) for change in changed["changes"]] == [("conditional", "model.barrier")]


@pytest.mark.parametrize(("language", "word"), [("ja", "条件"), ("en", "words ")])
def test_the_cover_stays_one_page_however_many_provisos(language, word):
    facts = [("fact", "value")] * len(Title.model_fields)
    for provisos in ([word * 3] * 90, [word * 60] * 30):
        source = pdf.source(Document("project", "subject", facts, language, [], provisos))
        assert "value" in PdfReader(io.BytesIO(typeset.pdf(source))).pages[0].extract_text()
