import math
import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import cadplug
from analysis.errors import InputError
from analysis.space import Frame
from analysis.text import keys_of
from cadplug.recognise.found import Found
from cadplug.recognise.reading import read_model
from cadplug.recognise.temporary_bridge import recognise
from samples.bridges import Bridge

ROOT = Path(__file__).parents[3]
BRIDGE = Bridge((6, 6), (None, (3, 9), None), (-2, 0, 2), (-2, 2), "H300", "H250", "C380x100x10.5", (1,))
OTHERS = [*(ROOT.parent / "shared" / "models").glob("*.[id][fx][cf]"), *(ROOT / "samples").glob("*-pile/model.*")]


def found_in(builder, path):
    return list(recognise(read_model(builder.save(path))))


@pytest.mark.parametrize("seed", range(5))
def test_any_bridge_anywhere_reads_back_from_its_model_and_its_drawing(seed, tmp_path):
    draw = random.Random(seed)
    spans = [draw.randint(40, 90) / 10 for _ in range(draw.randint(2, 4))]
    piers = [(draw.randint(20, 60) / 10, draw.randint(7, 15)) for _ in spans]
    spacing, count = draw.choice([1.5, 2.0, 3.0]), draw.randint(3, 5)
    girders = [(n - (count - 1) / 2) * spacing for n in range(count)]
    bridge = Bridge(spans, [None, *piers], girders, girders, "H-400x400", "H350", "C300x90x9", (-1, 1))
    turn = draw.uniform(0, 2 * math.pi)
    frame = Frame.along((-35000, 81000, 42), (-35000 + math.cos(turn), 81000 + math.sin(turn), 42))
    (solid,) = found_in(bridge.model("any", frame), tmp_path / "a.ifc")
    (drawn,) = found_in(bridge.drawing(), tmp_path / "a.dxf")
    assert solid.geometry == drawn.geometry
    assert solid.conditions == drawn.conditions
    assert (solid.geometry["span"], solid.geometry["girders"], solid.geometry["abutments"]) == (max(spans), count, 1)
    assert [(pier["height"], pier["embedment"]) for pier in solid.geometry["piers"]] == piers
    assert solid.conditions["pile.section"] == "H-350x350x12x19"
    assert np.allclose(solid.frame, (frame.to_world((0, 0, 0.6)), frame.x, frame.y), atol=1e-3, rtol=0)


def test_without_terrain_level_zero_is_the_ground_or_else_the_piers_must_be_specified(tmp_path):
    (raised,) = found_in(BRIDGE.model("a", Frame((0, 0, 2.5)), terrain=False), tmp_path / "a.ifc")
    (aloft,) = found_in(BRIDGE.model("b", Frame((0, 0, 50)), terrain=False), tmp_path / "b.ifc")
    assert raised.geometry["piers"] == [{"height": 2.5, "embedment": 9.5}]
    assert "level 0" in raised.notes[0].en
    assert "piers" not in aloft.geometry
    assert keys_of(aloft.notes[0]) == ("geometry.piers",)


@pytest.mark.parametrize(
    ("change", "reason"), [({"girders": (-2, -0.5, 2)}, "evenly"), ({"piles": (-2, 1)}, "centred")]
)
def test_a_near_miss_is_skipped_with_its_reason(change, reason, tmp_path):
    (miss,) = found_in(replace(BRIDGE, **change).model("a"), tmp_path / "a.ifc")
    assert reason in miss.reason.en


def test_a_section_that_the_catalogue_lacks_is_refused(tmp_path):
    model = BRIDGE.model("a")
    profile = next(one for one in model.file.by_type("IfcProfileDef") if one.ProfileName == "H300")
    for point in set(profile.OuterCurve.Points):
        point.Coordinates = (0.8 * point.Coordinates[0], point.Coordinates[1])
    path = model.save(tmp_path / "a.ifc")
    with pytest.raises(InputError, match=r"girder\.section.*unlisted"):
        cadplug.run(ROOT / "samples" / "work-bridge", tmp_path / "out", model=path, only="results")


def test_a_platform_that_stands_on_the_ground_is_no_bridge(tmp_path):
    assert not found_in(replace(BRIDGE, piers=((5, 0), (5, 0), (5, 0))).model("a"), tmp_path / "a.ifc")


@pytest.mark.parametrize("path", sorted(OTHERS), ids=lambda path: f"{path.parent.name}/{path.name}")
def test_frames_and_pits_are_no_bridges(path):
    assert not [result for result in recognise(read_model(path)) if isinstance(result, Found)]
