import math
from pathlib import Path

import numpy as np
import pytest
from shapely import Point, Polygon, box

from analysis.space import Frame
from analysis.structures.falsework import Geometry
from cadplug.recognise.falsework import recognise
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from samples.build import IfcModel

SAMPLES = Path(__file__).parents[3] / "samples"
TURNED = Frame.along((1200, -300, 20), (1200 + math.cos(2), -300 + math.sin(2), 20))
DECK = Polygon([(-2, 0), (2, 0), (2, 0.5), (3, 0.8), (3, 1), (-3.5, 1), (-3.5, 0.8), (-2, 0.5)])


def measured(tmp_path, section, length):
    model = IfcModel("concrete")
    model.add("thing", model.extrusion(section, length), frame=TURNED)
    return list(recognise(read_model(model.save(tmp_path / "a.ifc"))))


@pytest.mark.parametrize("sample", ["frame-falsework", "truss-falsework", "slab-falsework"])
def test_the_model_and_the_drawing_agree_and_only_a_request_finds_them(sample):
    solid, drawn = (read_model(SAMPLES / sample / name) for name in ("model.ifc", "model.dxf"))
    (a,), (b,) = (survey(model, ["falsework"]).structures for model in (solid, drawn))
    assert a.geometry == b.geometry
    assert not survey(solid).structures


def test_a_voided_deck_is_measured_with_its_heavier_overhang_on_both_sides(tmp_path):
    (found,) = measured(tmp_path, DECK - Point(-1, 0.5).buffer(0.3) - Point(1, 0.5).buffer(0.3), 20)
    expected = Geometry(
        thickness=1,
        width=4,
        length=20,
        voids=2,
        void_diameter=0.6,
        solid_length=0,
        overhang=[{"width": 1.5, "outer_depth": 0.2, "inner_depth": 0.5}],
    )
    assert Geometry(**found.geometry) == expected
    assert np.allclose(found.frame.to_local(TURNED.origin)[::2], 0, atol=1e-6)


@pytest.mark.parametrize("flip", [1, -1])
def test_a_cantilever_starts_at_its_deep_end(flip, tmp_path):
    (found,) = measured(tmp_path, Polygon([(0, 0), (4 * flip, 1.2), (4 * flip, 2), (0, 2)]), 1.8)
    assert found.geometry == {"thickness": 2, "tip_thickness": 0.8, "length": 4, "width": 1.8}
    assert np.allclose(TURNED.to_local(found.frame.to_world((0, 4, 0))), (4 * flip, 0.9, 0), atol=1e-6)


def test_square_voids_count_as_solid_and_a_box_is_skipped(tmp_path):
    (found,) = measured(tmp_path, DECK - box(-1, 0.3, 1, 0.7), 20)
    (miss,) = measured(tmp_path, box(0, 0, 4, 3) - box(0.4, 0.4, 3.6, 2.6), 10)
    assert "voids" not in found.geometry
    assert "box" in miss.reason.en


@pytest.mark.parametrize("section", [box(0, 0, 0.4, 3), box(0, 0, 3, 0.4) | box(0, 0, 0.4, 2.5), box(0, 0, 2, 0.02)])
def test_walls_and_plates_are_not_carried(section, tmp_path):
    assert not measured(tmp_path, section, 10)
