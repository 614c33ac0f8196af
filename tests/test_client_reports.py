"""Every sample's Japanese report is one that can go to the client, and its review list holds the rest."""

import json
import re

import docx
import pytest
from docx.oxml.ns import qn
from pypdf import PdfReader

import cadplug
from analysis.inputs import ORIGINS
from cadplug.kinds import KINDS
from cadplug.project.header import structure_slot
from tests import reports

KEYS = {
    str(steps[-1]) for kind in KINDS.values() for steps, _ in structure_slot(kind).walk() if len(str(steps[-1])) > 4
} | set(KINDS)


def pdf_text(path):
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


def word_paragraphs(path):
    """Without the equations, whose symbols are no words."""
    paragraphs = docx.Document(path).element.iter(qn("w:p"))
    return ["".join(text.text or "" for text in paragraph.iter(qn("w:t"))) for paragraph in paragraphs]


def test_every_limit_and_formula_has_a_source_and_no_key_is_printed(sample):
    jobs = reports.designs(reports.ROOT / "samples" / sample)
    one_of_each_kind = {job.kind: job for job in jobs}.values()
    assert [fault for job in one_of_each_kind for fault in reports.faults(job)] == []


def test_the_files_list_their_standards_and_hold_no_key_or_id(sample, sample_output):
    folder = sample_output(sample)
    ids = {each["id"] for each in json.loads((folder / "results.json").read_bytes())["structures"]}
    [volume, *_] = [*sorted(folder.glob("reports/*.docx")), folder / "report.docx"]
    for path in {volume, folder / "report.docx"}:
        paragraphs, typeset = word_paragraphs(path), pdf_text(path.with_suffix(".pdf"))
        assert [found for text in paragraphs for found in reports.keys_in(text)] == []
        assert set(re.findall(r"[a-z_-]{5,}", typeset)) & KEYS <= reports.NOT_KEYS
        assert not any(id in typeset for id in ids if len(id) > 8)
    paragraphs, typeset = word_paragraphs(volume), re.sub(r"\s", "", pdf_text(volume.with_suffix(".pdf")))
    title = paragraphs[paragraphs.index("略称") + 5]
    assert re.sub(r"\s", "", title) in typeset.partition("略称")[2]
    assert "適用基準" in paragraphs
    assert {words.ja for words in ORIGINS.values()} & set(paragraphs)


def test_the_review_list_is_short_and_names_each_structure(sample, sample_output):
    folder = sample_output(sample)
    first, *_ = json.loads((folder / "results.json").read_bytes())["structures"]
    assert len(PdfReader(folder / "review.pdf").pages) <= (12 if first["number"] and sample == "route" else 5)
    assert first["id"] in re.sub(r"\s", "", pdf_text(folder / "review.pdf"))


@pytest.fixture(scope="module")
def higher_wall(tmp_path_factory):
    """The report and the review list of a wall that differs from its model, and fails."""
    out = tmp_path_factory.mktemp("wall")
    results = cadplug.run(reports.ROOT / "samples" / "l-wall", out, settings={"geometry.height": 4}, only="report")
    return results.structures[0], *(re.sub(r"\s", "", pdf_text(out / f"{name}.pdf")) for name in ("report", "review"))


def test_a_warning_stands_in_both_and_its_key_in_the_review_list_alone(higher_wall):
    _, report, review = higher_wall
    assert "モデルの値2.75mと異なる" in report
    assert "モデルの値2.75mと異なる。geometry.height" in review
    assert "geometry.height" not in report


def test_the_review_list_has_the_defaults_with_their_keys(higher_wall):
    *_, review = higher_wall
    assert "端部のかぶり100mmbars.end_cover" in review.partition("確認していない既定値")[2]
    assert "滑動安全率（常時）1.5limits.sliding" in review.partition("採用した既定値")[2]
    assert "backfill.unit_weight" not in review


def test_no_sort_of_failure_is_missing_from_the_first_chapter(higher_wall):
    wall, report, _ = higher_wall
    first_chapter = report.partition("主要な照査")[2].partition("適用基準")[0]
    failing = {check.label.rpartition(" / ")[2] for check in wall.checks if check.verdict == "ng"}
    assert len(failing) > 2
    assert all(re.sub(r"\s", "", label) in first_chapter for label in failing)
