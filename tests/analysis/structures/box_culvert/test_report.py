"""Beyond the samples, a culvert's report holds no key and every step and check has its source."""

from types import SimpleNamespace

import pytest

from analysis.record.blocks import Givens, Step, matching
from analysis.structures.box_culvert import Conditions, Geometry, design
from analysis.text import localise
from drawings.structures import box_culvert as drawn
from tests.analysis.structures.box_culvert.culverts import FOUR_METRES, GEOMETRY, ROAD, ROOT, WINGS, box, run, table
from tests.reports import faults, literal_faults

SKEWED, GROUND = GEOMETRY["skew-culvert"], table("culvert-seismic")["ground"]
LAX = {"impact": 0, "reduction": 0.7, "vertical_factor": 1, "foundation": "improved", "inner_load": 10}
ONE_WING = {"wings": [{"end": "end", "side": "left", "length": 4, "angle": 80}]}
VARIANTS = {
    "standard": (
        FOUR_METRES | WINGS | {"wing_root_height": 5, "wing_haunch": 0, "skew_angle": 58, "bottom_haunch": 0.05},
        {"standard": "road", "earth_cover": 1.2, "foundation": {"soil": "stiff-clay"}}
        | {"fill": {"soil": "sand", "slope": 1.5}, "road": {"water_depth": 1, "rigid_zones": True}},
    ),
    "failing": (
        box(6.8, 3.5, 0.28, 0.3, 0.3, cells=2, length=40),
        ROAD | {"earth_cover": 14, "ground": GROUND, "road": ROAD["road"] | {"foundation": "piles", "water_depth": 20}},
    ),
    "lax": (
        FOUR_METRES,
        ROAD
        | {"road": ROAD["road"] | LAX, "ground": GROUND, "detailing": {"grade": "SD390", "corner_radius": 5}}
        | {"materials": {"strength": 35, "concrete_stress": 15, "steel_stress": 220}},
    ),
    "skew": (
        SKEWED | ONE_WING | {"start_skew_angle": 90},
        {"earth_cover": 1, "fill": table("skew-culvert")["fill"], "ground": GROUND}
        | {"skew": {"wing_shadow": "geometric"}, "wing_loads": {"spread": "free"}},
    ),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_no_key_and_no_step_without_a_source(name):
    sizes, conditions = VARIANTS[name]
    kind = SimpleNamespace(design=design, drawings=drawn)
    given = {"geometry": Geometry(**sizes), "conditions": Conditions.model_validate(conditions)}
    assert faults(SimpleNamespace(kind=kind, provisos=(), remarks=(), **given)) == []


def test_no_message_holds_a_key():
    assert [
        fault for part in ("analysis", "drawings") for fault in literal_faults(ROOT / part / "structures/box_culvert")
    ] == []


def test_the_key_checks_cover_every_stress_and_the_stability():
    record = run("skew-culvert", road__=ROAD["road"] | {"water_depth": 3}).record
    shown = {check.key for topic in record.topics for check in matching(record.checks, topic.checks)}
    rest = [check.key for check in record.checks if check.key not in shown]
    assert all(key.startswith("detailing.") or key.endswith(("cover", "gap", "pitch", "least_steel")) for key in rest)


def test_inputs_that_a_design_does_not_use_are_not_printed():
    def printed(culvert):
        return {row.field[1] for block in culvert.record.blocks if isinstance(block, Givens) for row in block.rows}

    wet, dry = (printed(run("road-culvert", detailed=True, road={"water_depth": depth})) for depth in (2.5, None))
    assert wet - dry == {"water_depth", "water_unit_weight", "uplift_safety", "submerged_steel_stress"}
    assert not wet & {"wing_cover", "wheel_lines", "skewed_ends", "inner_load"}


@pytest.mark.parametrize(
    ("road", "words"), [({}, "10 m"), ({"foundation": "piles"}, "resists"), ({"vertical_factor": 1.1}, "specified")]
)
def test_alpha_says_which_row_of_its_table_applies(road, words):
    blocks = run("road-culvert", detailed=True, road=road).record.blocks
    step = next(block for block in blocks if isinstance(block, Step) and block.symbol == "α")
    assert words in localise(step.remark, "en")
    assert (step.source.clause == "p. 98") == (words != "specified")
