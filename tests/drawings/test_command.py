"""Sheets as a run writes them."""

import sys

import pytest
from pypdf import PdfReader

import cadplug
from analysis.errors import InputError
from analysis.text import Text
from tests.conftest import ROOT
from tests.drawings.checks import read_dxf

WALL = ROOT / "samples" / "l-wall"


def words(path):
    return [text.dxf.text for text in read_dxf(path.read_bytes()).modelspace().query("TEXT")]


def test_every_format_is_written_and_a_name_stays_text(tmp_path):
    ezsxf = pytest.importorskip("ezsxf")
    cadplug.run(WALL, tmp_path, only="drawings", sheets="dxf,r12,p21,sfc", settings={"name": r"../\P%%c#import"})
    stem = tmp_path / "drawings" / "001-P_c_import-01VS"
    for folder in (stem.parent, stem.parent / "r12"):
        assert "../＼P％％c#import 構造図" in words(folder / f"{stem.name}.dxf")
    for form in ("p21", "sfc"):
        parsed = getattr(ezsxf, f"parse_{form}")(stem.with_suffix(f".{form}").read_bytes(), strict=True)
        texts = [text.text for text in ezsxf.build_drawing(parsed).texts]
        assert "../＼P%%c#import 構造図" in texts and any("not OCF-certified" in text for text in texts)
    assert r"../\P%%c#import" in PdfReader(tmp_path / "drawings.pdf").pages[0].extract_text()


def test_without_the_extra_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezsxf", None)
    with pytest.raises(InputError, match=r"pip install .cadplug\[sxf\]"):
        cadplug.run(WALL, tmp_path / "out", sheets="sfc")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("height", "verdict"), [(2.75, "ok"), (6.0, "ng")])
def test_only_the_sheets_of_a_failing_design_forbid_building_it(tmp_path, height, verdict):
    results = cadplug.run(WALL, tmp_path, only="drawings", settings={"geometry.height": height})
    assert results.verdict == verdict
    assert {"照査結果 NG　施工不可" in words(path) for path in tmp_path.glob("drawings/*.dxf")} == {verdict == "ng"}


def test_a_sheet_that_cannot_be_drawn_is_refused_at_its_structure(tmp_path, monkeypatch):
    def refuse(*_):
        raise cadplug.InputError(Text("収まらない", "it fits no sheet"))

    monkeypatch.setattr("drawings.sheets.layout.lay_out", refuse)
    with pytest.raises(cadplug.InputError, match=r"project\.toml, structure 1 .*: it fits no sheet"):
        cadplug.run(ROOT / "samples" / "road-wall", tmp_path / "out", only="drawings")
    assert not (tmp_path / "out").exists()
