"""The Word report, read back by python-docx and laid out by LibreOffice."""

import io
import json
import math
import random
import re
import zipfile

import docx
import pytest
from docx.oxml.ns import qn
from pypdf import PdfReader

from analysis.record.blocks import Check, Figure, Heading, Paragraph, Step, Table
from analysis.record.formula import Symbol, sqrt
from analysis.record.numbers import ratio_text
from analysis.text import Text
from cadplug.outputs.report.document import Document
from cadplug.outputs.report.notation import Atom, Fence, Fraction, Operator, Root, Row, Script
from cadplug.outputs.report.word import equations, report_docx
from drawings.figures import render
from drawings.figures.route import Plot, Route
from tests.libreoffice import converted

AWKWARD = '<w:p/> & "x" {PAGE} =1+1 ]]> 𠮷\x00\x0b\ud800'
VERDICTS = {"ok": "OK", "ng": "NG", "not_checked": "未照査"}


def example(language="en", name="Wall"):
    a, b = Symbol(3.0, "a_in", 1), Symbol(4.0, "le'", 1)
    plan = render(Route([Plot("1", (0, 0, 1, 1), "ok"), Plot("2", (5, 0, 6, 1), "ng")]), language)
    blocks = [
        Heading(1, Text("安定", "Stability")),
        Paragraph(name),
        Step(name, "c", sqrt(a**2 + b**2) / 2, "m", 2, ""),
        Check("c", Text("長さ", "Length"), (), "ng", 2.5, 2.0, "m", ratio=1.25),
        Table(name, ["σ_ca", name], [[i / 8, name] for i in range(80)], [2, 0]),
        Heading(2, name),
        Figure(name, plan),
        Heading(1, Text("数量", "Quantities")),
        Heading(7, "deep"),
    ]
    return report_docx(Document(name, name, [(Text("会社名", "Company"), name)], language, blocks))


def text_of(element):
    return "".join(each.text or "" for each in element.iter(qn("w:t"), qn("m:t")))


def rows_of(document, style):
    tables = (table._tbl for table in document.tables if table._tbl.tblStyle_val == style)
    return [[text_of(cell) for cell in row.tc_lst] for table in tables for row in table.tr_lst]


def test_agrees_with_the_results(sample, sample_output):
    folder = sample_output(sample)
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    whole = docx.Document(folder / "report.docx")
    listed = {tuple(row[1:3]) for row in rows_of(whole, "Listing")}
    for amount in results["quantities"]:
        decimals = {"kg": 1, "no.": 0}.get(amount["unit"], 2)
        assert (amount["designation"], f"{amount['amount']:.{decimals}f}") in listed
    apart = {int(path.name.partition("-")[0]): path for path in folder.glob("reports/*.docx")}
    for number, structure in list({each["number"]: each for each in results["structures"]}.items())[:5]:
        document = docx.Document(apart[number]) if apart else whole
        lines = [row for row in rows_of(document, "Calculation") if re.search("OK$|NG$|対策$|未照査$", row[-1])]
        for check in structure["checks"]:
            verdict = "NG→対策" if "superseded_by" in check else VERDICTS[check["verdict"]]
            ending = verdict if check["ratio"] is None else f"({ratio_text(check['ratio'])}) {verdict}"
            assert any(row[-1] == ending and shows(row[-2], check) for row in lines), check["key"]


def shows(formula, check):
    """Whether the two sides of a comparison end in its demand and its limit, to the digits that they print."""
    if check["demand"] is None:
        return check["reason"] in formula
    *_, left, right = re.split("[≦≧＜＞]", formula.replace("−", "-"))
    figures = re.search(r"-?[\d.]+$", left)[0], re.match(r"-?[\d.]+", right.rpartition("=")[2])[0]
    return all(
        abs(float(figure) - value) <= 0.5001 * 10 ** -len(figure.partition(".")[2])
        for figure, value in zip(figures, (check["demand"], check["limit"]), strict=True)
    )


@pytest.mark.parametrize(("language", "first", "caption"), [("ja", "安定", "表 1"), ("en", "Stability", "Table 1")])
def test_has_real_styles_fields_and_pictures(language, first, caption):
    document = docx.Document(io.BytesIO(example(language)))
    styled = [(paragraph.style.name, paragraph.text) for paragraph in document.paragraphs]
    assert {("Heading 1", first), ("Heading 2", "Wall"), ("Heading 6", "deep"), ("Caption", f"{caption}　Wall")} <= set(
        styled
    )
    body = document.element.body
    assert set(body.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")) <= {
        s.style_id for s in document.styles
    }
    assert body.xpath("//w:hyperlink/@w:anchor") == body.xpath("//w:bookmarkStart/@w:name") != []
    assert [code.text.split()[0] for code in body.iter(qn("w:instrText"))] == ["TOC", *["PAGEREF"] * 3, "SEQ", "SEQ"]
    choices = body.xpath("//*[@Requires]")
    assert choices and all(choice.get("Requires") in choice.nsmap for choice in choices)
    assert "PAGE" in document.sections[1].footer._element.xml
    [shape] = document.inline_shapes
    image = document.part.related_parts[shape._inline.graphic.graphicData.pic.blipFill.blip.embed].image
    assert image.px_width / image.px_height == pytest.approx(shape.width / shape.height, rel=0.01)


def test_a_formula_is_one_native_equation():
    first = next(docx.Document(io.BytesIO(example())).element.iter(qn("m:oMath")))
    assert text_of(first) == "c=ain2+le′22=3.02+4.022=2.50 m"
    counts = {tag: len(list(first.iter(qn(f"m:{tag}")))) for tag in ("f", "rad", "sSubSup", "sSup")}
    assert counts == {"f": 2, "rad": 2, "sSubSup": 1, "sSup": 3}


def test_a_users_text_stays_text():
    document = docx.Document(io.BytesIO(example(name=AWKWARD)))
    shown = AWKWARD[:-3] + "   "
    assert [paragraph.text for paragraph in document.paragraphs].count(shown) == 4
    assert shown in document.core_properties.title
    assert rows_of(document, "Listing")[1] == ["0.00", shown]


def test_the_same_document_gives_the_same_bytes():
    assert example() == example()
    assert {entry.date_time[0] for entry in zipfile.ZipFile(io.BytesIO(example())).infolist()} == {1980}


def random_formula(generator, depth):
    if not depth:
        return Atom(f"{generator.uniform(1, 9):.3f}")
    a, b = (random_formula(generator, depth - 1) for _ in "ab")
    whole = Row((a, Operator("+"), b))
    times = Row((Fence(whole), Operator("×"), Fence(b)))
    return generator.choice(
        [Fraction(whole, b), Fraction(a, whole), Root(whole), Fence(times), Script(Fence(whole), sup=Atom("2"))]
    )


def as_python(node):
    match node:
        case Atom(text) | Operator(text):
            return {"[": "(", "]": ")", "×": "*"}.get(text, text)
        case Row(parts):
            return "".join(map(as_python, parts))
        case Fraction(above, below):
            return f"(({as_python(above)})/({as_python(below)}))"
        case Root(body):
            return f"({as_python(body)})**0.5"
        case Fence(body):
            return f"({as_python(body)})"
    return f"{as_python(node.base)}**({as_python(node.sup)})"


@pytest.mark.parametrize("seed", range(20))
def test_a_formula_broken_into_lines_fits_and_keeps_its_value(seed):
    formula = random_formula(random.Random(seed), 4)
    lines = equations.broken(equations.chain([formula]), 25)
    assert len(lines) > 1 and max(map(equations.line_width, lines)) <= 25
    rejoined = "".join(as_python(node) for line in lines for node in line)
    assert math.isclose(eval(rejoined), eval(as_python(formula)))


def test_libreoffice_finds_the_pages_and_reads_the_equations(tmp_path):
    (tmp_path / "a.docx").write_bytes(example())
    [pdf] = converted([tmp_path / "a.docx"], "pdf", tmp_path)
    cover, contents, *pages = (re.sub(r"\s", "", page.extract_text()) for page in PdfReader(pdf).pages)
    assert "Calculationreport" in cover and "-1-" in contents
    number = next(number for number, page in enumerate(pages, 2) if "2Quantities" in page)
    assert number > 2 and re.search(rf"Quantities\.+{number}", contents)
    assert "2.50" in pages[0] and "¿" not in pages[0]
