"""Fill and untested soil, against the manuals' tables."""

import pytest

from analysis.basis import Standard
from analysis.errors import InputError
from analysis.record import Record
from analysis.soil.fill import Fill, class_rules, wet_weights
from analysis.standards.example_temporary_works.soil_values import friction_angle
from analysis.standards.highway_bridges_2002 import soil_weights
from analysis.standards.kinki_common.soil_values import cohesion


@pytest.mark.parametrize(("soil", "weight", "angle"), [("gravel", 20, 35), ("sand", 19, 30), ("clay", 18, 25)])
def test_a_class_gives_the_values_of_the_hyogo_manual(soil, weight, angle):
    supplied, _ = Standard(documents=(), rules=class_rules("fill")).supply({"fill": {"soil": soil}})
    fill = Fill(**supplied["fill"])
    assert (fill.unit_weight, fill.friction_angle) == (weight, angle)


@pytest.mark.parametrize(
    ("given", "weights", "printed"),
    [((None, None), (10, 20), 2), ((8, None), (8, 18), 1), ((None, 21), (11, 21), 1), ((8, 21), (8, 21), 0)],
)
def test_the_weights_under_water_follow_from_those_given(given, weights, printed):
    record = Record(detailed=True)
    assert wet_weights(record, 19, *given, 10, table="fill") == weights
    assert [bool(step.source) for step in record.blocks] == [True] * printed
    assert len(record.notes) == (given == (None, None))


def test_a_fill_that_floats_is_refused():
    with pytest.raises(InputError, match="would float") as refused:
        wet_weights(Record(), 9, None, None, 10, table="fill")
    assert refused.value.path == "fill.submerged_unit_weight"


def test_the_soil_values_of_the_kinki_manual():
    rows = [(*soil_weights.NATURAL[soil], soil_weights.EMBANKMENT[soil]) for soil in ("gravel", "sand", "clay")]
    assert rows == [(18, 20, 20), (17, 19, 19), (14, 18, 18)]
    assert [cohesion(n) for n in (4, 8)] == [25, 50]
    assert [friction_angle(n) for n in (6, 15)] == pytest.approx([24.4, 30.0], abs=0.1)
