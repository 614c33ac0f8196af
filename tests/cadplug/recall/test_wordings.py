"""Stored messages: both languages and their keys come back, and their wording is no change to a structure."""

import json

import pytest
from ifcopenshell.util.element import get_pset
from shapely import box

from analysis.text import Text, keys_of, localise
from cadplug.recall.project import open_enriched, stored_project
from cadplug.recall.status import statuses
from cadplug.recall.survey import findings_in
from cadplug.recognise.cantilever_wall import drawn
from samples.build import DxfModel
from tests.cadplug.enrich.helpers import L_WALL, edited, enriched, project, set_property, wall_model


@pytest.fixture(scope="module")
def on_piles(tmp_path_factory):
    """A drawn wall whose pass is conditional, checked in Japanese."""
    folder, drawing = tmp_path_factory.mktemp("piles"), DxfModel()
    for shape in (L_WALL, box(1, -9, 1.5, 0)):
        drawing.space.add_lwpolyline([(1e3 * x, 1e3 * y) for x, y in shape.exterior.coords[:-1]], close=True)
    return enriched(project(folder), folder / "out", model=drawing.save(folder / "wall.dxf"), lang="ja")[0]


def with_basis(path, change):
    def edit(file):
        basis = json.loads(get_pset(file.by_type("IfcWall")[0], "Cadplug_Source")["Basis"])
        change(basis)
        set_property(file, "Cadplug_Source", {"Basis": json.dumps(basis)})

    return edited(path, edit)


def test_a_condition_reads_as_it_was_stored_and_has_its_other_language(on_piles):
    [status] = statuses(on_piles)
    [text] = [proviso["text"] for proviso in status.conditional]
    assert text.startswith("モデルには底版の下に杭") and localise(text, "en").startswith("The model shows piles")


def test_a_model_with_other_wordings_and_without_translations_is_unchanged(on_piles):
    def as_released(basis):
        del basis["wordings"], basis["anchor"]["keys"]
        basis["anchor"]["omissions"][0][1:3] = "杭がある。", "It has piles."
        basis["conditional"][0][1] = "杭がある。"

    [status] = statuses(with_basis(on_piles, as_released))
    assert (status.status, localise(status.conditional[0]["text"], "en")) == ("ok", "杭がある。")


def test_the_keys_of_a_drawings_note_are_stored_and_come_back(monkeypatch, tmp_path):
    note = Text("注記。", "A note.").changed_by("geometry.length")
    monkeypatch.setattr(drawn, "written_length", lambda *_: (4.0, note))
    drawing = DxfModel()
    drawing.space.add_lwpolyline([(1e3 * x, 1e3 * y) for x, y in L_WALL.exterior.coords[:-1]], close=True)
    path, _ = enriched(project(tmp_path), tmp_path / "out", model=drawing.save(tmp_path / "wall.dxf"))
    model, stored = open_enriched(path, None)
    [found] = findings_in(model, stored_project(path, model, stored)[0].entries).structures
    assert [(each, keys_of(each)) for each in found.notes] == [(note, ("geometry.length",))]


def test_a_doubt_is_english_in_the_model_and_has_its_japanese(tmp_path):
    source = wall_model().save(tmp_path / "wall.ifc")
    path, _ = enriched(project(tmp_path), tmp_path / "out", model=source, settings=["geometry.length=6"])
    [reason] = statuses(path)[0].reasons
    assert reason.startswith("checked with specified values") and "指定値" in localise(reason, "ja")
