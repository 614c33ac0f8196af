"""The samples without their models, and seeded random culverts."""

import random
import tomllib
from pathlib import Path

from analysis.record import Record
from analysis.structures.box_culvert import Conditions, Geometry, design

ROOT = Path(__file__).parents[4]


def box(width, height, top, bottom, wall, **more):
    sizes = {"inner_width": width, "inner_height": height, "top_thickness": top, "bottom_thickness": bottom}
    return sizes | {"left_wall_thickness": wall, "right_wall_thickness": wall} | more


WINGS = {"wing_length": 6, "wing_thickness": 0.4, "wing_root_height": 5.85, "wing_tip_height": 1.5, "wing_haunch": 0.4}
GEOMETRY = {
    "skew-culvert": box(5, 5.5, 0.4, 0.45, 0.4, top_haunch=0.2, bottom_haunch=0.2, length=20, skew_angle=70, **WINGS),
    "culvert-seismic": box(3, 3, 0.4, 0.5, 0.5, top_haunch=0.2, length=25),
    "road-culvert": box(4, 3, 0.45, 0.5, 0.45, top_haunch=0.2, length=12),
}
FOUR_METRES = box(4, 4, 0.5, 0.6, 0.5, top_haunch=0.3)
ROAD = {
    "earth_cover": 0.5,
    "fill": {"unit_weight": 19, "friction_angle": 35, "slope": 1.5},
    "road": {"pavement_thickness": 0.2, "allowable_bearing": 300},
}


def table(sample):
    project = tomllib.loads((ROOT / "samples" / sample / "project.toml").read_text(encoding="utf-8"))
    return {key: value for key, value in project["structure"][0].items() if key not in ("kind", "name")}


def run(sample, geometry=None, detailed=False, **changes):
    """A sample, with `geometry` and its tables changed. None takes a key out, and `table__` replaces a table."""
    conditions = table(sample)
    for key, change in changes.items():
        merged = isinstance(change, dict) and not key.endswith("__")
        conditions[key.rstrip("_")] = without_none(conditions.get(key, {}) | change) if merged else change
    sizes = without_none(GEOMETRY[sample] | (geometry or {}))
    return design(Geometry(**sizes), Conditions.model_validate(without_none(conditions)), Record(detailed=detailed))


def without_none(values):
    return {key: value for key, value in values.items() if value is not None}


def values(culvert):
    return {key: value for key, (value, _) in culvert.record.values.items()}


def random_geometry(seed):
    """One to three cells; a single cell may be skewed, and any may have wings."""
    rng = random.Random(seed)

    def size(low, high):
        return round(rng.uniform(low, high) * 20) / 20

    cells, width, height = rng.choice([1, 1, 1, 2, 3]), size(1.5, 6.5), size(1.5, 5)
    slab, wall = 0.25 + width / 14, 0.25 + max(width, height) / 16
    sizes = box(width, height, size(slab, slab + 0.25), size(slab, slab + 0.3), size(wall, wall + 0.2), cells=cells)
    sizes |= {"length": size(24, 30), "top_haunch": rng.choice([0, 0.2, 0.3]), "bottom_haunch": rng.choice([0, 0.2])}
    if rng.random() < 0.4:
        sizes["right_wall_thickness"] = size(wall, wall + 0.2)
    if cells > 1:
        sizes["middle_wall_thickness"] = size(0.3, 0.5)
    if rng.random() < 0.6:
        sizes |= {"skew_angle": rng.randrange(55, 88), "skew_side": rng.choice(["left", "right"])}
        if rng.random() < 0.3:
            sizes["start_skew_angle"] = rng.choice([90, 80, 105])
    if rng.random() < 0.5:
        root = round(height + sizes["top_thickness"], 2)
        sizes |= {"wing_length": size(1.5, height + 0.5), "wing_thickness": size(0.5, 0.65), "wing_root_height": root}
        sizes |= {"wing_tip_height": size(0.8, 1.5), "wing_haunch": rng.choice([0, 0.3])}
    return sizes


def random_culvert(seed, detailed=False):
    """With its bars selected automatically, by the road method and, where it applies, by the others too."""
    geometry, rng = Geometry(**random_geometry(seed)), random.Random(-seed)
    road = {"pavement_thickness": 0.2, "allowable_bearing": 500.0, "rigid_zones": rng.random() < 0.3}
    road |= {"water_depth": rng.choice([None, 2.0, 4.0])}
    fill = {"unit_weight": rng.choice([18.0, 19.0]), "friction_angle": 30.0, "slope": rng.choice([1.5, 1.8])}
    conditions = {"earth_cover": rng.choice([0.6, 1.0, 2.0, 3.5, 4.5]), "fill": fill, "road": road}
    if geometry.cells == 1 and geometry.skew_angle < 90:
        conditions["skew"] = {}
    if rng.random() < 0.3:
        seismic = table("culvert-seismic")
        conditions |= {"ground": seismic["ground"], "seismic": seismic["seismic"] | {"tension": True}}
    if rng.random() < 0.3:
        conditions["bars"] = {"cover_to": "surface", "cover": 60.0, "bottom_cover": 70.0}
    return design(geometry, Conditions(**conditions), Record(detailed=detailed))


def ordinary(seed):
    """The sizes and conditions of a square road culvert, near enough its limits that some fail."""
    rng = random.Random(f"ordinary {seed}")
    width, height = round(rng.uniform(1.5, 6.5), 1), round(rng.uniform(1.5, 5), 1)
    cover = round(rng.choice([rng.uniform(0.5, 1.6), rng.uniform(0.5, 5), rng.uniform(3.5, 13)]), 2)
    least = 0.22 + max(width, 0.8 * height) * (0.03 + 0.009 * cover)
    top, bottom, wall = (max(round(least + rng.uniform(0, more), 1), 0.3) for more in (0.15, 0.25, 0.2))
    sizes = box(width, height, top, bottom, wall, cells=rng.choice([1, 1, 1, 1, 2, 3]), length=rng.randrange(6, 15))
    sizes |= {"top_haunch": rng.choice([0, 0.2, 0.3]), "bottom_haunch": rng.choice([0, 0, 0.2])}
    road = {"pavement_thickness": 0.2, "allowable_bearing": round(rng.uniform(110, 260) + 25 * cover)}
    road |= {"water_depth": rng.choice([None, round(rng.uniform(0.5, cover + height + 1), 1)])}
    road |= {"foundation": rng.choice([None, None, "ordinary", "firm", "improved"])}
    fill = {"unit_weight": rng.choice([18.0, 19.0, 20.0]), "friction_angle": 30.0, "slope": 1.5}
    return sizes, {"earth_cover": cover, "fill": fill, "road": road, "materials": {"strength": rng.choice([24, 30])}}


def checked(sizes, conditions, **changes):
    """With some keys of its tables changed."""
    changed = {key: conditions.get(key, {}) | new if isinstance(new, dict) else new for key, new in changes.items()}
    return design(Geometry(**sizes), Conditions.model_validate(conditions | changed), Record())


def held(culvert):
    """The table `bars` that specifies the barrel's layouts as they were selected."""
    return {group: str(layout) for group, layout in culvert.cage.layouts.items()}


def failures(culvert):
    return [check.key for check in culvert.record.checks if check.verdict == "ng" and not check.superseded_by]


def provisos(culvert):
    return [proviso.key for proviso in culvert.record.provisos]


def check(culvert, key):
    return next(check for check in culvert.record.checks if check.key == key)
