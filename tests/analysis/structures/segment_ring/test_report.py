"""What the client and the engineer who signs are shown, in the branches that the samples do not reach."""

import pytest

from analysis.errors import InputError
from analysis.record import Note
from analysis.record.blocks import Givens, matching
from analysis.source import Verification
from analysis.text import keys_of
from tests.reports import ROOT, designs, faults, literal_faults

CLAY = "{thickness=30, kind='clay', n_value=3, unit_weight=16, cohesion=40, friction_angle=0}"
HOOPS = ["bars.hoops_carry_shear=true", "bars.hoop_spacing=55"]
VARIANTS = [
    (
        "shield-tunnel",
        [*HOOPS, "materials.concrete_strength=60", "earthquake.natural_period=0.09", "ring_bolts.allowable_opening=2"],
    ),
    (
        "shield-tunnel",
        [
            *HOOPS,
            f"ground.layers=[{CLAY}]",
            "earthquake.level=1",
            "earthquake.region='B'",
            "loads.soil_and_water='by soil'",
        ],
    ),
    (
        "culvert-seismic",
        ["seismic.level=2", "seismic.tension=true", "seismic.joint_spacing=90", "seismic.joint_factors='fitted'"],
    ),
    (
        "culvert-seismic",
        [
            "seismic.response_velocity=0.1",
            "seismic.tension=true",
            "seismic.base_depth=9",
            "seismic.axial_spring_factor=0.5",
        ],
    ),
]


@pytest.mark.parametrize(("sample", "settings"), VARIANTS)
def test_no_key_and_a_source_for_everything(sample, settings):
    (job,) = designs(ROOT / "samples" / sample, settings)
    assert faults(job) == []


@pytest.mark.parametrize("folder", ["structures/segment_ring", "structures/box_culvert/seismic", "soil/seismic"])
def test_no_message_of_any_branch_holds_a_key(folder):
    assert literal_faults(ROOT / "analysis" / folder) == []


@pytest.mark.parametrize("changes", [{}, {"earthquake__level": 1, "loads__low_water_depth": 12}])
def test_every_check_but_the_covers_falls_under_one_topic(ring, changes):
    record = ring(**changes).record
    found = [check.key for topic in record.topics for check in matching(record.checks, topic.checks)]
    assert sorted(found) == sorted(check.key for check in record.checks if not check.key.startswith("ring.bars."))


def test_the_example_s_table_is_cited_only_for_its_own_figures(ring):
    def known(**changes):
        (check,) = matching(ring(**changes).record.checks, ["ring.normal.segment.concrete_stress"])
        return check.source.verification

    assert known() is Verification.EXAMPLE
    assert known(materials__concrete_allowable=15) is known(materials__concrete_strength=48) is Verification.UNVERIFIED


@pytest.mark.parametrize(("level", "shown"), [(1, {"region", "seismic_increase"}), (2, {"structure", "level_2_limit"})])
def test_each_level_prints_only_its_own_inputs(ring, level, shown):
    blocks = ring(detailed=True, earthquake__level=level).record.blocks
    printed = {row.field[1] for block in blocks if isinstance(block, Givens) for row in block.rows}
    assert printed & {"region", "seismic_increase", "structure", "level_2_limit"} == shown


def test_each_unverified_rule_names_its_key(ring):
    clay = {"thickness": 30, "kind": "clay", "n_value": 3, "unit_weight": 16, "cohesion": 40, "friction_angle": 0}
    notes = ring(
        ground__layers=[clay], loads__soil_and_water=None, earthquake__level=1, earthquake__region="C"
    ).record.notes
    assert {keys_of(text) for kind, text in notes if kind is Note.UNVERIFIED} == {
        ("loads.vertical",),
        ("loads.soil_and_water",),
        ("earthquake.response_velocity",),
    }


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"axis_depth": 16.8}, "axis_depth"),
        ({"joint__anchor_depth": 145}, "joint.anchor_depth"),
        ({"bars__hoops_carry_shear": True}, "bars.hoop_spacing"),
    ],
)
def test_a_refusal_has_its_path_and_its_japanese(ring, changes, path):
    with pytest.raises(InputError) as refusal:
        ring(**changes)
    assert (refusal.value.path, refusal.value.text.ja.isascii()) == (path, False)
