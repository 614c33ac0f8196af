"""What the report shows: sources, working, key checks and the inputs that are used, in every branch."""

from types import SimpleNamespace

import pytest

from analysis.record.blocks import Check, Figure, Givens, Step, Table, matching
from analysis.record.charts import PressureDiagram
from analysis.source import SPECIFIED
from analysis.text import keys_of
from cadplug.kinds import KINDS
from tests.analysis.structures.excavation.excavations import ANCHORED, SOLDIER, clay, dig, sand
from tests.reports import faults, keys_in, literal_faults

SMALL = {"depth": 5.0, "strut_depths": [1.0, 3.5], "wall_section": "III", "wall_length": 12.0}
PILES = SMALL | SOLDIER | {"wall_section": "H350"}
ALONE = SMALL | {"strut_depths": []}
DECK = {"reaction": 200.0, "spacing": 2.0}
STAGED = {"method": "elastoplastic", "staging": {"element_length": 0.25, "preloads": [30.0, 30.0]}}
THIN = [sand(1, n, 17 + n / 4, 25 + n) for n in range(3, 11)]
BRANCHES = {
    "soft clay": (SMALL | {"brace_leg": 1.0}, {"layers": [clay(9, 15, 2), sand(30)], "surcharge": 20.0}),
    "no balance": (SMALL, {"layers": [clay(40, 0, 0)]}),
    "lax": (
        PILES | {"head_depth": 0.8},
        {
            "deck": DECK,
            "floor": {"waive": ["uplift"], "earlier_stages": False},
            "wall": {"first_stage": False},
            "pressure": {"worst_case": False, "apparent_factor": 1.5},
            "bearing": {"bare_weights": True, "tip_depth": 9.0, "tip_n_values": [30]},
        },
    ),
    "anchors": (SMALL | ANCHORED, {"layers": [*THIN, sand(30)], "anchors": {"skin_friction": 500.0}, **STAGED}),
    "ties": (PILES | {"support_type": "tie", "strut_spacing": 2.0}, {"layers": [sand(40)], **STAGED}),
    "small": (SMALL | {"depth": 3.0, "strut_depths": [0.5, 1.5], "posts": False}, {"standard": "road", "water": 1.0}),
    "under clay": (SMALL, {"layers": [clay(4, 12, 2), sand(30)], "standard": "road", **STAGED}),
    "seeping": (SMALL, {"layers": [sand(40)], "standard": "road", **STAGED}),
    "tall cantilever": (ALONE | {"depth": 4.5}, {"staging": {"element_length": 0.25}}),
}


def blocks(works, kind):
    return [block for block in works.record.blocks if isinstance(block, kind)]


def printed(works):
    return {row.field[1] for table in blocks(works, Givens) for row in table.rows}


@pytest.mark.parametrize("name", BRANCHES)
def test_every_branch_names_its_sources_and_no_key(name):
    geometry, conditions = BRANCHES[name]
    works = dig(geometry, **conditions)
    job = SimpleNamespace(
        kind=KINDS["excavation"], geometry=works.geometry, conditions=works.conditions, provisos=(), remarks=[]
    )
    assert faults(job) == []
    assert not any(keys_in(text.ja) for _, text in works.record.provisos)
    assert 3 <= sum(bool(matching(works.record.checks, topic.checks)) for topic in works.record.topics) <= 8


def test_no_message_holds_a_key():
    assert literal_faults("analysis/structures/excavation") + literal_faults("drawings/structures/excavation") == []


def test_the_mean_unit_weight_is_tabulated_as_in_the_worked_example():
    works = dig({"wall_section": "IV", "wall_length": 16.0}, detailed=True)
    table = next(table for table in blocks(works, Table) if table.head[-1] == "γ h")
    assert [row[4] for row in table.rows[:-1]] == [19, 10, 9, 10]
    assert [row[3] for row in table.rows] == pytest.approx([2, 1, 3, 1.196, 7.196], abs=0.003)
    step = next(step for step in blocks(works, Step) if step.symbol == "γ_m")
    assert step.value.operands == pytest.approx((86.96, 7.196), rel=1e-3)
    diagram = [one.subject for one in blocks(works, Figure) if isinstance(one.subject, PressureDiagram)][1]
    assert diagram.pressures[-1].values == pytest.approx([24.168] * 2, abs=0.005)


def test_a_specified_limit_does_not_cite_the_standard():
    def source(**wall):
        checks = blocks(dig(SMALL, [sand(40)], detailed=True, wall=wall), Check)
        return next(check.source for check in checks if check.key == "wall.steel_stress")

    assert "2-21" in source().text.en
    assert source(sheet_pile_stress=265.0) is SPECIFIED


def test_a_step_that_departs_from_a_clause_does_not_cite_it():
    def sources(geometry, **conditions):
        return {step.symbol: step.source for step in blocks(dig(geometry, detailed=True, **conditions), Step)}

    site, ground = SMALL | {"wall_length": 9.0}, {"layers": [sand(6), clay(30, 25, 3)], "water": None}
    assert not sources(site, **ground)["M_r"].verified
    assert "2-43" in sources(site, standard="road", **ground)["M_r"].text.en
    assert sources(SMALL, layers=[sand(40)], **STAGED)["r_e"].clause == "1-5-5"


def test_only_the_inputs_that_are_used_are_printed():
    sheets, piles = (printed(dig(shape, [sand(40)], detailed=True)) for shape in (SMALL, PILES))
    assert {"sheet_pile_stress", "boiling_safety"} <= sheets - piles
    assert "min_thickness" in piles - sheets
    assert not {"heaving_safety", "bolt", "element_length", "max_head_depth"} & (sheets | piles)
    assert "worst_case" in printed(dig(SMALL, [sand(40)], detailed=True, **STAGED))


def test_a_choice_carries_its_key_to_the_review_list():
    notes = dig(SMALL, [sand(40)], wall={"first_stage": False}).record.notes
    assert ("wall.first_stage",) in [keys_of(text) for _, text in notes]
