"""Our own sheets of seeded random bridges and falsework, read back as models."""

import json
import random
from pathlib import Path

import pytest
from shapely import box

import cadplug
from analysis.errors import InputError
from analysis.steel.sections import section
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from samples.build import DxfModel

SAMPLES = Path(__file__).parents[3] / "samples"


def read_back(sample, settings, folder, also=(), lang="ja"):
    cadplug.run(SAMPLES / sample, folder, settings=settings, only="drawings,results", lang=lang)
    (sheet,) = folder.glob("drawings/*.dxf")
    (found,) = survey(read_model(sheet), also).structures
    return found


@pytest.mark.parametrize(
    ("seed", "spacing", "girder", "cross_beam", "channels"),
    [(0, 3, "H300", "C380x100x10.5", 1), (1, 3, "H350", "C300x90x9", 2), (2, 1.5, "H400", "H300", 1)],
)
def test_a_bridge_sheet_gives_its_spans_piers_and_sections(seed, spacing, girder, cross_beam, channels, tmp_path):
    draw = random.Random(seed)
    geometry = {
        "span": draw.randint(40, 90) / 10,
        "girder_spacing": spacing,
        "width": 4 * spacing,
        "piles": draw.choice([2, 4]),
        "abutments": seed,
        "piers": [{"height": draw.randint(20, 60) / 10, "embedment": draw.randint(7, 15)} for _ in range(3)],
    }
    members = {"girder.section": girder, "cross_beam.section": cross_beam, "pile.section": "H400"}
    settings = {f"geometry.{key}": value for key, value in geometry.items()} | {"cross_beam.channels": channels}
    found = read_back("work-bridge", settings | members, tmp_path)
    assert {key: found.geometry[key] for key in geometry} == geometry
    assert "span_lengths" not in found.geometry
    assert found.conditions == {key: section(name).name for key, name in members.items()} | {
        "cross_beam.channels": channels
    }


@pytest.mark.parametrize(
    ("sample", "sizes", "lang"),
    [
        ("frame-falsework", {"width": 10.7, "length": 14.3, "thickness": 0.4, "height": 3.6}, "en"),
        ("frame-falsework", {"width": 9.7, "length": 8.1}, "ja"),
        ("girder-falsework", {"width": 7.7, "thickness": 1.2, "height": 4.4}, "en"),
        ("slab-falsework", {"length": 12.0}, "ja"),
        ("truss-falsework", {}, "ja"),
    ],
)
def test_a_falsework_sheet_gives_the_concrete_and_nothing_else(sample, sizes, lang, tmp_path):
    found = read_back(sample, {f"geometry.{key}": size for key, size in sizes.items()}, tmp_path, ["falsework"], lang)
    own = json.loads((tmp_path / "results.json").read_text("utf-8"))["structures"][0]["geometry"]
    assert found.geometry == {
        key: value for key, value in own.items() if value and key not in ("height", "solid_length")
    }
    assert not found.notes


@pytest.mark.parametrize(
    ("titles", "width", "doubted"),
    [
        (("側面図", "断面図"), 5, False),
        (("A-A 断面図", "縦断面図"), 8, False),
        (("", "Section"), 5, False),
        (("", ""), 8, True),
    ],
)
def test_titles_tell_a_rectangular_section_from_its_elevation(titles, width, doubted, tmp_path):
    drawing = DxfModel()
    for outline in (box(0, 0, 8, 0.6), box(11, 0, 16, 0.6), box(0, -8, 8, -3)):
        drawing.outline(outline)
    for title, x in zip(titles, (4, 13), strict=True):
        if title:
            drawing.text(title, (x, 1.5))
    (found,) = survey(read_model(drawing.save(tmp_path / "a.dxf")), ["falsework"]).structures
    assert found.geometry == {"thickness": 0.6, "width": width, "length": 13 - width}
    assert bool(found.notes) == doubted


@pytest.mark.parametrize("sample", ["road-deck", "dewatering"])
def test_a_sheet_without_the_retaining_wall_is_refused(sample, sample_output, tmp_path):
    (sheet,) = sample_output(sample).glob("drawings/*.dxf")
    with pytest.raises(InputError, match="has no excavation"):
        cadplug.run(SAMPLES / sample, tmp_path / "out", model=sheet)
