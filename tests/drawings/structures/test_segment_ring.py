"""The ring's sheets show what was designed, and its figures render in both languages."""

import tomllib
from pathlib import Path

import pytest

from analysis.record import Record
from analysis.record.blocks import Figure
from analysis.structures.segment_ring import Conditions, Geometry, design
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from drawings.figures import render
from drawings.formats.dxf import sheet_dxf
from drawings.formats.svg import sheet_svg
from drawings.sheets.layout import TitleBlock, lay_out
from drawings.structures.segment_ring import sheets

PROJECT = Path(__file__).parents[3] / "samples" / "shield-tunnel" / "project.toml"
SAMPLE = {"outer_diameter": 3.4, "inner_diameter": 3.0, "width": 1.2, "segments": 5}
TAPERED = {
    "outer_diameter": 6.0,
    "inner_diameter": 5.3,
    "width": 1.5,
    "segment_angles": [30, 60, 70, 70, 70, 60],
    "joint_tapers": [0.2, -0.2, 0, 0, 0, 0],
}


def ring(geometry):
    table = tomllib.loads(PROJECT.read_text(encoding="utf-8"))["structure"][0]
    conditions = Conditions(**{key: value for key, value in table.items() if key not in ("kind", "name")})
    return design(Geometry(**geometry), conditions, Record(detailed=True))


@pytest.mark.parametrize(("geometry", "language"), [(SAMPLE, "ja"), (TAPERED, "en")])
def test_every_bar_is_marked_drawn_and_scheduled(geometry, language):
    found = ring(geometry)
    pages = lay_out(sheets(found), TitleBlock(), language)
    text = "".join(sheet_svg(page) for page in pages if page.code == "RB")
    for bar in found.bars:
        assert text.count(f">{bar.mark}<") >= 4  # section, plan, bending diagram and schedule
        assert f"{bar.count}-{bar.size}×{bar.length}" in text


def test_sheets_read_back_as_the_same_ring(tmp_path):
    rings = []
    for page in lay_out(sheets(ring(SAMPLE)), TitleBlock(), "ja"):
        (tmp_path / "sheet.dxf").write_bytes(sheet_dxf(page))
        rings += survey(read_model(tmp_path / "sheet.dxf")).structures
    assert [[found.geometry.get(key) for key in SAMPLE] for found in rings] == [list(SAMPLE.values())]


def test_figures_show_the_loads_and_the_extreme_forces():
    figures = [block for block in ring(SAMPLE).record.blocks if isinstance(block, Figure)]
    for language in ("ja", "en"):
        text = "".join(render(figure.subject, language).svg for figure in figures)
        assert all(figure in text for figure in ("132.46", "143.64", "62.09", "47.8", "-46.0", "8-D16"))
