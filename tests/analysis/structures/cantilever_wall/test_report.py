"""The report of each branch of the calculation cites its sources, shows its inputs, and holds no key."""

import math
from types import SimpleNamespace

import pytest

from analysis.plane import resultant
from analysis.record import Record
from analysis.record.blocks import Figure, Givens, Step
from analysis.source import SPECIFIED
from analysis.standards.retaining_walls import stability
from analysis.structures.cantilever_wall import Conditions, Geometry, design
from analysis.text import keys_of
from cadplug.kinds import KINDS
from tests import reports
from tests.analysis.structures.cantilever_wall.walls import SHAPE, SITE, check, wall

SLOPE = {"slope_angle": 25, "slope_height": 1.5, "berm_width": 0.5}
CLASSES = {
    "standard": "road",
    "backfill": {"soil": "sand"} | SLOPE,
    "foundation": {"soil": "dense-sand", "adhesion": 5},
    "loads": {"zone": "C", "ground_type": "III", "seismic_level": 2, "surcharge_on_slope": False},
}
GROUND = {"layers": [{"thickness": 20, "kind": "clay", "n_value": 12, "unit_weight": 18}], "water_depth": 0.1}
WINGS = {
    "water": {"back_level": 3, "front_level": 2},
    "u_channel": {"length": 5, "clear_width": 2, "wall_thickness": 0.4, "axis_height": 1},
    "sheet_pile": {"n_value": 10},
}
SWITCHES = ("wedge_at_third", "heel_moment_from_stem", "hydrodynamic_pressure", "adhesion_on_full_width")
SHAPED = {"toe_length": 0.8, "base_width": 4, "back_batter": 0.3, "heel_tip_thickness": 0.3, "length": None}
VARIANTS = {
    "road, slope": (SHAPED, CLASSES),
    "sluice": ({}, SITE | WINGS | {"standard": "sluice", "backfill": SITE["backfill"] | SLOPE}),
    "switches": (
        SHAPED,
        SITE
        | WINGS
        | {"method": dict.fromkeys(SWITCHES, True) | {"earth_pressure": "wedge"}, "bars": {"stem": "D35@250"}}
        | {"foundation": SITE["foundation"] | {"adhesion": 10}},
    ),
    "borehole": (
        {},
        SITE | {"foundation": {"allowable_bearing": 200, "depth": 0.3}, "ground": GROUND, "sheet_pile": {}},
    ),
    "tips over": (
        {"base_width": 1, "stem_thickness": 0.15, "height": 11},
        SITE | {"materials": {"concrete_strength": 21}},
    ),
    "lax": (
        {},
        SITE
        | {"foundation": {"friction_coefficient": 0.55, "allowable_bearing": 400}, "limits": {"seismic_sliding": 1}},
    ),
}


def inputs(name):
    shape, site = VARIANTS[name]
    return Geometry.merge({}, SHAPE | shape), Conditions.model_validate(site)


@pytest.mark.parametrize("name", VARIANTS)
def test_no_key_and_no_step_without_a_source(name):
    geometry, conditions = inputs(name)
    job = SimpleNamespace(
        kind=KINDS["cantilever-wall"], geometry=geometry, conditions=conditions, provisos=(), remarks=()
    )
    assert reports.faults(job) == []
    record = design(geometry, conditions, Record()).record
    assert all(keys_of(text) for _, text in record.provisos)
    english = [text.en for _, text in (*record.notes, *record.provisos)]
    assert [text for text in english if "_" in text] == []


def test_the_printed_friction_is_that_of_the_worst_wedge():
    blocks = design(*inputs("road, slope"), Record(detailed=True)).record.blocks
    steps = [block for block in blocks if isinstance(block, Step) and block.symbol in ("δ", "δ_E", "P_H", "P_V")]
    for delta, horizontal, vertical in (steps[:3], steps[3:6]):
        assert math.degrees(math.atan2(vertical.value, horizontal.value)) == pytest.approx(float(delta.value))


def test_a_slabs_figure_shows_the_loads_that_give_its_moment():
    designed = design(*inputs("switches"), Record(detailed=True))
    figures = (block.subject for block in designed.record.blocks if isinstance(block, Figure))
    heel = [figure for figure in figures if getattr(figure, "up_to", None)][-1]
    loads = [(1 if side == "over" else -1, *resultant(ordinates, 0, 99)) for _, side, ordinates in heel.pressures]
    moment = sum(sign * force * (x - designed.geometry.heel_start) for sign, force, x in loads)
    assert moment == pytest.approx(designed.record.values["heel.seismic_buoyant_loaded.cantilever_moment"].value)


def test_inputs_that_a_wall_does_not_use_are_not_printed():
    def printed(kh):
        conditions = Conditions.model_validate(SITE | {"loads": {"surcharge": 10, "seismic_coefficient": kh}})
        blocks = design(Geometry.merge({}, SHAPE), conditions, Record(detailed=True)).record.blocks
        return {row.field[1] for block in blocks if isinstance(block, Givens) for row in block.rows}

    assert printed(0.15) - printed(0) == {
        f"seismic_{name}"
        for name in (
            "sliding",
            "eccentricity_divisor",
            "bearing_factor",
            "concrete_stress",
            "steel_stress",
            "shear_stress",
        )
    }
    assert not printed(0.15) & {"submerged_unit_weight", "check_level_fill", "surcharge_on_slope"}


def test_a_limit_that_departs_from_its_clause_does_not_cite_it():
    found = [
        check(wall(limits=limits), "stability.normal_dry.sliding").source
        for limits in ({}, {"sliding": 1.5}, {"sliding": 1.3})
    ]
    assert found == [stability.LIMITS, stability.LIMITS, SPECIFIED]
