"""Excavations for the tests."""

from analysis.record import Record
from analysis.structures.excavation import Conditions, Geometry, design


def sand(thickness, n=15, weight=19, phi=30, **more):
    return {"thickness": thickness, "kind": "sand", "n_value": n, "unit_weight": weight, "friction_angle": phi, **more}


def clay(thickness, c, n=4, weight=17, **more):
    return {"thickness": thickness, "kind": "clay", "n_value": n, "unit_weight": weight, "cohesion": c, **more}


SITE = [sand(3, 7, 19, 25), clay(3, 18, 3, 18, modulus=3780), sand(3), sand(41, 27, 19, 35)]
BRACED = {
    "depth": 9.0,
    "strut_depths": [1.6, 4.0, 7.0],
    "plan_length": 14.0,
    "plan_width": 8.0,
    "wall_type": "sheet-pile",
    "strut_spacing": 3.0,
}
SOLDIER = {"wall_type": "soldier-pile", "pile_spacing": 1.5}
ANCHORED = {"support_type": "anchor", "anchor_angle": 30.0, "strut_spacing": 1.5}

_IN_THE_CLAY = ("stage_2", "stage_3.layer_2")
LIFTS = [f"uplift.{floor}.safety_factor" for floor in _IN_THE_CLAY]
HEAVES_AND_LIFTS = [f"{name}.{floor}.safety_factor" for floor in _IN_THE_CLAY for name in ("heaving", "uplift")]
"""How BRACED fails on SITE, behind sheet piles and behind lagging."""


def dig(geometry=(), layers=SITE, water=2.0, detailed=False, **conditions):
    """The design of BRACED with some dimensions and conditions changed."""
    given = {"surcharge": 10.0, "ground": {"layers": layers, "water_depth": water}} | conditions
    shape = Geometry.model_validate(BRACED | dict(geometry))
    return design(shape, Conditions.model_validate(given), Record(detailed=detailed))


def values(works):
    return {key: entry.value for key, entry in works.record.values.items()}


def checks(works):
    return {check.key: check for check in works.record.checks}


def provisos(works):
    return {proviso.key: proviso.text.en for proviso in works.record.provisos}


def failures(works):
    return [key for key, check in checks(works).items() if check.verdict == "ng" and not check.superseded_by]
