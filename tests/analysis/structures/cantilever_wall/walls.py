"""Walls and sites for the tests."""

from analysis.record import Note, Record
from analysis.structures.cantilever_wall import Conditions, Geometry, design

SHAPE = {"height": 4.0, "base_width": 3.0, "stem_thickness": 0.4, "base_thickness": 0.5, "length": 8.0}
SITE = {
    "backfill": {"unit_weight": 19, "friction_angle": 30, "submerged_unit_weight": 10, "saturated_unit_weight": 20},
    "foundation": {"friction_coefficient": 0.6, "allowable_bearing": 400},
    "loads": {"surcharge": 10, "seismic_coefficient": 0.15},
}


def wall(shape=None, **site):
    """The usual wall, with some of its dimensions and conditions changed."""
    tables = {key: SITE.get(key, {}) | site.get(key, {}) for key in SITE | site}
    return design(Geometry.merge({}, SHAPE | (shape or {})), Conditions(**tables), Record())


def values(designed):
    return {key: value for key, (value, _) in designed.record.values.items()}


def random_shape(draw):
    """L, reversed L and inverted T, with or without batters, tapers and haunches."""

    def some(low, high):
        return round(draw.uniform(low, high), 2) if draw.random() < 0.5 else 0.0

    height = round(draw.uniform(1.5, 9), 2)
    thickness = round(0.3 + height * draw.uniform(0.03, 0.12), 2)
    shape = {"height": height, "stem_thickness": round(draw.uniform(0.3, 0.6), 2), "base_thickness": thickness}
    shape |= {"toe_length": some(0.3, 0.3 * height), "heel_length": round(height * draw.uniform(0.5, 0.9), 2)}
    if draw.random() < 0.1:
        shape |= {"toe_length": shape["heel_length"], "heel_length": 0.0}
    shape |= {"front_batter": some(0, 0.04 * height), "back_batter": some(0, 0.08 * height)}
    for side in (side for side in ("toe", "heel") if shape[f"{side}_length"]):
        if haunch := some(0.1, 0.28):
            shape |= {f"{side}_haunch_width": haunch, f"{side}_haunch_height": haunch}
        if draw.random() < 0.3:
            shape[f"{side}_tip_thickness"] = max(0.3, round(0.6 * thickness, 2))
    widths = ("toe_length", "front_batter", "stem_thickness", "back_batter", "heel_length")
    return shape | {"base_width": sum(shape[key] for key in widths), "length": round(draw.uniform(1, 26), 1)}


def check(designed, key):
    return next(each for each in designed.record.checks if each.key == key)


def failures(designed):
    return {each.key for each in designed.record.checks if each.verdict == "ng" and not each.superseded_by}


def provisos(designed):
    return [proviso.key for proviso in designed.record.provisos]


def warnings(designed):
    return " ".join(text.en for kind, text in designed.record.notes if kind is Note.WARNING)


def random_site(draw, shape):
    """Level or sloping fill, with or without water and an earthquake."""
    height, phi = shape["height"], draw.choice([28, 30, 35])
    site = {
        "backfill": {"unit_weight": draw.choice([18, 19, 20]), "friction_angle": phi},
        "foundation": {
            "friction_coefficient": draw.choice([0.5, 0.6]),
            "allowable_bearing": draw.choice([200, 300, 600]),
        },
        "loads": {
            "surcharge": draw.choice([0, 3.5, 10, 10, 20]),
            "seismic_coefficient": draw.choice([0, 0, 0.12, 0.16]),
        },
        "materials": {"concrete_strength": draw.choice([21, 24, 24, 30])},
    }
    if draw.random() < 0.4:
        site["backfill"] |= {"slope_angle": draw.uniform(1, phi - 3), "slope_height": draw.uniform(0.1, 0.5 * height)}
        site["backfill"]["berm_width"] = draw.choice([0, draw.uniform(0.3, 4)])
    if draw.random() < 0.4:
        site["water"] = {
            "back_level": height * draw.uniform(0, 0.5),
            "front_level": height * draw.choice([0, 0.2, 0.7]),
        }
    return site
