"""The reports of falsework, dewatering and splices, in the branches that no sample reaches."""

import re
from types import SimpleNamespace

import pytest
from pydantic import ValidationError

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.blocks import Givens, Table, matching
from analysis.source import SPECIFIED
from analysis.standards import safety_ordinance
from analysis.standards.example_temporary_works.sheet_pile_splice import WORKED_SPLICE
from analysis.text import keys_of, localise
from cadplug.kinds import KINDS
from tests.reports import faults

LOADS = {"loads": {"working": 3.0, "formwork": 0.6}}
SLAB = {"thickness": 0.7, "width": 7.2, "length": 20.0, "height": 6.0}
DECK = SLAB | {"overhang": [{"width": 3.0, "outer_depth": 0.2, "inner_depth": 0.5}], "tip_thickness": 0.5}
CANTILEVER = {"thickness": 2.5, "tip_thickness": 1.0, "width": 2.5, "length": 5.5}
JACKS = {"inner_jack": 0.5, "concrete_start": 1.25, "outer_jack": 5.25}
TRUSS = {"width": 4.5, "height": 4.5, "cross_beam": {"span": 2.85}, "main_girder": JACKS}
EXCAVATION = {"plan_length": 8.0, "plan_width": 8.0, "depth": 3.0}
WATER = {"water_depth": 1.5, "impermeable_depth": 30, "permeability": 2e-4, "pump": {"discharge": 0.5}}
PILE = {"section": "SP-III"}
LAX_FRAME = {"weight": 0, "bending": 20, "layouts": [{"pitch": 0.9, "joist": "90x90"}]}

VARIANTS = [
    ("falsework", DECK, LOADS | {"frame": {}, "bracing": {"ratio": 0.1, "clamp": 0.1, "transverse": 1}}),
    ("falsework", SLAB, {"frame": LAX_FRAME, "loads": {"working": 1, "formwork": 0, "concrete": 20}}),
    ("falsework", DECK, LOADS | {"slab": {}}),
    ("falsework", SLAB, LOADS | {"slab": {"tiers": 1, "frames": 20}}),
    ("falsework", SLAB, LOADS | {"girder": {"count": 40}}),
    ("falsework", DECK, LOADS | {"bent": {"spacing": 4, "type": 20, "legs": 2, "head_beam": "H150"}}),
    ("falsework", SLAB, LOADS | {"girder": {"span": 10}, "bent": {"legs": 40}}),
    ("falsework", CANTILEVER, LOADS | {"truss": TRUSS}),
    ("falsework", CANTILEVER, LOADS | {"truss": TRUSS | {"width": 2, "main_girder": JACKS | {"outer_jack": 2.5}}}),
    ("dewatering", EXCAVATION, WATER | {"water_depth": 4}),
    ("dewatering", EXCAVATION, WATER | {"target_depth": 2.5, "pump": {"discharge": 0.1, "count": 99}}),
    ("dewatering", EXCAVATION, WATER | {"permeability": 3e-6, "pit_water_depth": 0.5}),
    ("dewatering", EXCAVATION, WATER | {"target_depth": 12, "pump": {"discharge": 0.001, "efficiency": 0.9}}),
    ("dewatering", EXCAVATION | {"plan_length": 40}, WATER | {"equivalent_radius": "area", "pit_water_depth": 0}),
    ("sheet-pile-splice", PILE, {}),
    ("sheet-pile-splice", PILE, {"welding": "upright", "grade": "SY390"}),
    ("sheet-pile-splice", PILE, {"site_factor": 0.9, "plates": [{"shape": "rectangular", "fillet": 4}]}),
    ("sheet-pile-splice", PILE, {"site_factor": 0.7, "plates": [{"length": 100}, {"face": "outside"}]}),
]


def job_of(name, geometry, conditions):
    kind = KINDS[name]
    sizes, given = kind.geometry.model_validate(geometry), kind.conditions.model_validate(conditions)
    return SimpleNamespace(kind=kind, geometry=sizes, conditions=given, remarks=[], provisos=())


def record_of(*variant):
    job = job_of(*variant)
    return job.kind.design(job.geometry, job.conditions, Record(detailed=True)).record


def givens(record):
    return {row.field: row for block in record.blocks if isinstance(block, Givens) for row in block.rows}


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_step_has_a_source_and_no_key_is_printed(variant):
    assert faults(job_of(*variant)) == []
    record = record_of(*variant)
    remarks = [text for _, text in (*record.notes, *record.provisos)] + [check.reason for check in record.checks]
    assert not [text for text in remarks if re.search(r"[a-z]{3}[_.][a-z]{3}", localise(text, "en"))]


@pytest.mark.parametrize("variant", [VARIANTS[index] for index in (0, 2, 6, 7, 14)])
def test_each_key_check_is_made(variant):
    record = record_of(*variant)
    assert sum(bool(matching(record.checks, topic.checks)) for topic in record.topics) >= 4


@pytest.mark.parametrize(("bending", "source"), [(10.3, safety_ordinance.TIMBER), (12, SPECIFIED)])
def test_a_limit_cites_its_clause_only_at_the_clauses_value(bending, source):
    record = record_of("falsework", SLAB, LOADS | {"frame": {"bending": bending}})
    assert {check.source for check in matching(record.checks, ["*.bending_stress"])} == {source}


@pytest.mark.parametrize("tied", [False, True])
def test_inputs_that_the_design_does_not_use_are_not_printed(tied):
    printed = givens(record_of("falsework", CANTILEVER, LOADS | {"truss": TRUSS | {"tied_through": tied}}))
    assert (("Fasteners", "anchor_tension") in printed, ("Bracing", "area") in printed) == (not tied, False)


def test_a_layout_names_what_was_selected():
    record = record_of("falsework", SLAB, LOADS | {"frame": LAX_FRAME})
    (table,) = (block for block in record.blocks if isinstance(block, Table))
    assert table.rows[0][-1].en == "specified; c, Stringer, b selected"


def test_a_weld_that_is_not_specified_is_printed_as_the_examples():
    row = givens(record_of("sheet-pile-splice", PILE, {}))["Geometry", "weld_area"]
    assert (row.value, row.origin, row.source) == ("5600", "default", WORKED_SPLICE)


@pytest.mark.parametrize(
    ("variant", "path"),
    [
        (("falsework", CANTILEVER, LOADS | {"frame": {}}), "geometry.height"),
        (("falsework", SLAB, LOADS | {"girder": {"span": 40}}), "girder.span"),
        (("falsework", SLAB, LOADS | {"bent": {}}), "bent.spacing"),
        (("falsework", SLAB, LOADS | {"truss": TRUSS}), "truss.cross_beam.span"),
        (("dewatering", EXCAVATION, WATER | {"permeability": 1e-8}), "permeability"),
        (("dewatering", EXCAVATION, WATER | {"well_length": 40}), "impermeable_depth"),
    ],
)
def test_a_refusal_has_its_key_and_its_japanese(variant, path):
    with pytest.raises(InputError) as refused:
        record_of(*variant)
    assert (refused.value.path, refused.value.text.ja.isascii()) == (path, False)


@pytest.mark.parametrize("variant", [VARIANTS[index] for index in (0, 9, 14)])
def test_the_road_guidelines_do_not_cover_these_kinds(variant):
    name, geometry, conditions = variant
    with pytest.raises(ValidationError, match="does not cover"):
        job_of(name, geometry, conditions | {"standard": "road"})


def warnings(record, word):
    return [text for sort, text in record.notes if sort is Note.WARNING and word in text.en]


def ratio_of(record, key):
    return next(check.ratio for check in record.checks if check.key == key)


@pytest.mark.parametrize(("ratio", "warned"), [(0.975, False), (0.985, True), (1.01, False)])
def test_a_bearer_that_would_fail_in_stk400_is_warned_of(ratio, warned):
    def at(modulus, **bearer):
        return record_of(
            "falsework", SLAB, LOADS | {"slab": {"frames": 6, "bearer": {"section_modulus": modulus} | bearer}}
        )

    modulus = 37.5 * ratio_of(at(37.5), "bearer.bending_stress") / ratio
    found = warnings(at(modulus), "STK400")
    assert len(found) == warned
    assert all("160" in text.ja and "157" in text.ja and "slab.bearer.bending" in keys_of(text) for text in found)
    assert not warnings(at(modulus * 160 / 210, bending=210), "STK400")


@pytest.mark.parametrize(("ratio", "warned"), [(0.975, False), (0.995, True)])
def test_pipes_that_would_fail_in_stk400_are_warned_of(ratio, warned):
    def at(area):
        bracing = {"area": area, "length": 0.5, "transverse": 2, "longitudinal": 20}
        return record_of("falsework", SLAB, LOADS | {"slab": {}, "bracing": bracing})

    found = warnings(at(348 * ratio_of(at(348), "bracing.transverse.axial_force") / ratio), "STK400")
    assert ["240" in text.ja and "235" in text.ja for text in found] == [True] * warned


@pytest.mark.parametrize(
    ("width", "given", "warned"),
    [(180, {}, True), (183, {}, False), (175, {}, False), (175, {"site_factor": 0.9}, True)],
)
def test_a_butt_weld_that_would_fail_at_the_tables_share_is_warned_of(width, given, warned):
    """With the example's plate it has 143.6 N/mm2, between 180 x 215/270 and 180 x 0.8."""
    plates = [{"width": width, "thickness": 19}]
    found = warnings(record_of("sheet-pile-splice", PILE, {"welding": "flat", "plates": plates} | given), "215/270")
    assert [f"{given.get('site_factor', 0.8):.1%}" in text.ja for text in found] == [True] * warned


def test_each_limit_of_a_trusss_slenderness_names_its_own_key():
    checks = matching(record_of("falsework", CANTILEVER, LOADS | {"truss": TRUSS}).checks, ["*.slenderness"])
    found = {(check.limit, *keys_of(check.source.clause)) for check in checks}
    assert found == {(120, "truss.steel.max_slenderness"), (200, "truss.diagonal_slenderness")}
