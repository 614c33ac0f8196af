"""Each number of a deck, a bridge and falsework at the ends of its range: a refusal, or a design of few pieces."""

from contextlib import suppress
from typing import get_args

import pytest
from pydantic import BaseModel, ValidationError

from analysis.errors import InputError
from analysis.record import Record
from analysis.structures import falsework, road_deck, temporary_bridge
from tests.analysis.stepping import changed

SLAB = {"thickness": 0.7, "width": 3.0, "length": 6.0, "height": 4.0}
LOADS = {"loads": {"working": 3, "formwork": 0.6}}
BRIDGE = {
    "seismic_coefficient": 0.2,
    "steel": {"increase": 1.5},
    "traffic": {"wheel_load": 100},
    "pile": {"subgrade_modulus": 15000, "section": "H350"},
    "ground": {"layers": [{"thickness": 30, "kind": "sand", "n_value": 20, "unit_weight": 19}]},
}
LAYOUT = {"joist": "120x120", "joist_spacing": 0.5, "stringer": "150x150", "pitch": 0.9, "gap": 0.6}
JACKS = {"inner_jack": 0, "concrete_start": 0, "outer_jack": 4.25}
CASES = {
    "deck": (road_deck, {"span": 6, "spans": 2, "length": 8}, {"traffic": {"wheel_load": 100}}),
    "bridge": (
        temporary_bridge,
        {"span": 6, "width": 4, "girder_spacing": 2, "piles": 2, "piers": [{"height": 3}]},
        BRIDGE,
    ),
    "frame": (falsework, SLAB, LOADS | {"frame": {"layouts": [LAYOUT]}}),
    "slab": (
        falsework,
        SLAB | {"overhang": [{"width": 1.5, "outer_depth": 0.2, "inner_depth": 0.5}]},
        LOADS | {"slab": {}},
    ),
    "girder": (falsework, SLAB, LOADS | {"girder": {"span": 6}, "bent": {}}),
    "truss": (
        falsework,
        SLAB,
        LOADS | {"truss": {"width": 4.5, "height": 4.5, "cross_beam": {"span": 3}, "main_girder": JACKS}},
    ),
}


def extremes(model, prefix=""):
    """The path of each number with its bounds, and with a tiny and a huge value."""
    for name, info in type(model).model_fields.items():
        value = getattr(model, name)
        if isinstance(value, BaseModel):
            yield from extremes(value, f"{prefix}{name}.")
        elif value and isinstance(value, tuple) and isinstance(value[0], BaseModel):
            yield from extremes(value[0], f"{prefix}{name}.0.")
        elif {float, int} & {info.annotation, *get_args(info.annotation)}:
            bounds = [getattr(limit, side) for limit in info.metadata for side in ("ge", "le") if hasattr(limit, side)]
            yield from ((prefix + name, number) for number in (*bounds, 5e-324, 1e300))


@pytest.mark.parametrize("case", CASES)
def test_no_extreme_value_crashes_or_builds_countless_pieces(case):
    kind, sizes, conditions = CASES[case]
    tables, pieces = {"geometry": sizes, "conditions": conditions}, {}
    inputs = [*extremes(kind.Geometry(**sizes), "geometry."), *extremes(kind.Conditions(**conditions), "conditions.")]
    for path, number in inputs:
        given = changed(tables, path, lambda _, number=number: number)
        with suppress(InputError, ValidationError):
            design = kind.design(kind.Geometry(**given["geometry"]), kind.Conditions(**given["conditions"]), Record())
            pieces[path, number] = sum(len(part.pieces) for part in design.parts)
    assert len(pieces) > len(inputs) / 3
    assert {key: count for key, count in pieces.items() if count > 15000} == {}
