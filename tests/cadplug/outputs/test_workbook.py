"""The bill of quantities, read back by openpyxl and recalculated by LibreOffice."""

import io
import json
import shutil
from collections import Counter
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from analysis.text import localise
from cadplug.api import open_project, order_for
from cadplug.outputs.quantities import ITEMS, Quantity, unit_words
from cadplug.outputs.results import StructureResult
from cadplug.outputs.workbook import quantities_xlsx
from cadplug.project import Title
from cadplug.running.pipeline import check_all, findings_for
from tests.conftest import ROOT
from tests.libreoffice import converted

AWKWARD = ["=SUM(A1)", "+1", "@x", "-2", "007", "<a>&", ">0", "H*", "h*"]


def table(book, name):
    """The rows under the head, as far as the notes."""
    rows = [*book[name].iter_rows(min_row=5, values_only=True), (None,)] if name in book else [(None,)]
    return rows[: next(i for i, row in enumerate(rows) if not any(row))]


def expected(amounts):
    return [
        (ITEMS[q["item"]].ja, q["designation"] or None, q["amount"], localise(unit_words(q["unit"]), "ja"))
        for q in amounts
    ]


def test_agrees_with_the_results(sample, sample_output):
    folder = sample_output(sample)
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    book = load_workbook(folder / "quantities.xlsx", data_only=True)
    assert Counter(row for row in table(book, "総括表") if row[1] != "合計") == Counter(expected(results["quantities"]))
    structures = results["structures"]
    assert [(row[2], *row[4:]) for row in table(book, "構造物別") if row[4]] == [
        (each["id"], *row) for each in structures for row in expected(each["quantities"])
    ]
    designs = {each["number"]: each for each in structures}
    assert [(*row[:2], *row[4:7], row[9]) for row in table(book, "鉄筋表") if row[1] != "合計"] == [
        (number, bar["mark"], bar["size"], bar["length"], bar["count"], bar["mass"])
        for number, each in designs.items()
        for bar in each["bars"]
    ]


@pytest.fixture(scope="module")
def wall():
    project, model = open_project(ROOT / "samples" / "l-wall", None, (), None)
    return check_all(project, findings_for(project, model), order_for(project, ["quantities"]))[0][0]


def awkward_book(wall):
    """A structure for each awkward name, with a part of that designation."""
    structures = []
    for number, name in enumerate(AWKWARD, 1):
        part = replace(wall.built.parts[0], designation=name, formwork=0.0)
        amounts = (Quantity("concrete", name, part.volume, "m3"),)
        result = replace(wall.result, name=name, number=number, quantities=amounts)
        structures.append(replace(wall, result=result, built=replace(wall.built, parts=[part], bars=[])))
    return quantities_xlsx(structures, Title(project="=1+1\x00"), "en")


def test_names_stay_text(wall):
    book = load_workbook(io.BytesIO(awkward_book(wall)))
    assert [(cell.value, cell.data_type) for cell in book["Structures"]["B"][4:]] == [(name, "s") for name in AWKWARD]
    assert (book["Summary"]["A2"].value, book["Summary"]["A2"].data_type) == ("=1+1 ", "s")


def test_the_totals_say_what_they_leave_out_and_what_fails(wall):
    unchecked = replace(wall, result=StructureResult(id="7", name="bent", error="no"), built=None)
    failing = replace(wall, result=replace(wall.result, verdict="ng"))
    book = load_workbook(io.BytesIO(quantities_xlsx([wall, unchecked, failing], Title(), "en")), data_only=True)
    assert table(book, "Summary")[0][2] == pytest.approx(2 * 4.4 * (2.4 * 0.5 + 0.4 * 2.25))
    notes = " ".join(str(cell.value) for cell in book["Summary"]["A"])
    assert "leave out 1 structure" in notes and "1 structure(s) whose verdict is NG" in notes
    assert (None, "bent", "7", "Not checked", None, None, None, None) in table(book, "Structures")


def test_recalculating_gives_the_stored_values_and_follows_an_edit(wall, sample_output, tmp_path):
    for name in ("l-wall", "skew-culvert", "decked-excavation"):
        shutil.copy(sample_output(name) / "quantities.xlsx", tmp_path / f"{name}.xlsx")
    (tmp_path / "awkward.xlsx").write_bytes(awkward_book(wall))
    files = sorted(tmp_path.glob("*.xlsx"))
    stored = [load_workbook(file, data_only=True) for file in files]
    for file in files:
        load_workbook(file).save(file)  # which drops the stored values
    edited = load_workbook(tmp_path / "l-wall.xlsx")
    edited["鉄筋表"]["G5"].value += 100
    edited.save(tmp_path / "edited.xlsx")
    *fresh, changed = (
        load_workbook(file, data_only=True) for file in converted([*files, tmp_path / "edited.xlsx"], "xlsx", tmp_path)
    )
    for before, after in zip(stored, fresh, strict=True):
        for name in before.sheetnames:
            assert table(after, name) == [pytest.approx(row, abs=1e-5) for row in table(before, name)]
    bars = wall.built.bars
    assert table(changed, "総括表")[-1][2] == pytest.approx(sum(bar.mass for bar in bars) + 100 * bars[0].piece_mass)
