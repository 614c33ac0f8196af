"""Random ordinary walls: a worse input never helps, and what passes also passes a calculation by thin strips."""

import random
from collections import Counter

import numpy as np

from tests.analysis.structures.cantilever_wall.walls import random_shape, random_site, values, wall
from tests.sweeps import FAILS, PASSES, seeds, standing


def changed(site, table, **update):
    return site | {table: site.get(table, {}) | update}


def worse_sites(draw, site):
    fill, loads, ground = site["backfill"], site["loads"], site["foundation"]
    yield changed(site, "loads", surcharge=loads["surcharge"] + draw.uniform(0, 8))
    yield changed(site, "loads", beside_road_or_houses=True)
    yield changed(site, "backfill", friction_angle=fill["friction_angle"] - draw.uniform(0, 2))
    yield changed(site, "foundation", friction_coefficient=ground["friction_coefficient"] - 0.03)
    yield changed(site, "foundation", allowable_bearing=0.9 * ground["allowable_bearing"])
    yield changed(site, "water", back_level=site.get("water", {}).get("back_level", 0) + draw.uniform(0, 0.6))
    yield changed(site, "materials", concrete_strength=site["materials"]["concrete_strength"] - 3)
    yield changed(site, "detailing", grade="SD295")
    yield changed(site, "method", hydrodynamic_pressure=True)
    if loads["seismic_coefficient"]:
        yield changed(site, "loads", seismic_coefficient=loads["seismic_coefficient"] + 0.02)
    if "slope_angle" not in fill:
        slope = {"slope_angle": draw.choice([1, 5, 15, 25]), "slope_height": draw.choice([0.1, 0.5, 2])}
        yield changed(site, "backfill", berm_width=draw.choice([0, 1, 5]), **slope)


def marginal(draw):
    """A wall with its bars chosen or held, often with a friction at which it only just slides."""
    shape = random_shape(draw)
    site = random_site(draw, shape)
    first = wall(shape, **site)
    sliding = [check.ratio for check in first.record.checks if check.key.endswith("sliding") and check.ratio]
    if sliding and draw.random() < 0.3:
        friction = site["foundation"]["friction_coefficient"] * max(sliding) / 1.005
        site = changed(site, "foundation", friction_coefficient=min(max(friction, 0.1), 0.6))
    if draw.random() < 0.5:
        site["bars"] = {face: str(layer.layout) for face, layer in first.layers.items()}
    return shape, site


def test_a_worse_input_never_gives_a_better_result():
    seen, better = Counter(), []
    for seed in seeds(30):
        draw = random.Random(seed)
        shape, site = marginal(draw)
        before = standing(wall(shape, **site).record)
        seen[before] += 1
        if before != PASSES:
            better += [(seed, w) for w in worse_sites(draw, site) if standing(wall(shape, **w).record) > before]
    assert not better
    assert min(seen[FAILS], seen[PASSES]) >= len(seeds(30)) / 6


def test_more_fill_never_pushes_less():
    for seed in seeds(20):
        draw = random.Random(seed)
        shape = random_shape(draw)
        site = random_site(draw, shape)
        angle, height, berm = 0.01, 0.001, draw.choice([0, 3])
        fill = {key: site["backfill"][key] for key in ("unit_weight", "friction_angle")}
        before = values(wall(shape, **site | {"backfill": fill}))
        for _ in range(3):
            slope = {"slope_angle": angle, "slope_height": height, "berm_width": berm}
            after = values(wall(shape, **site | {"backfill": fill | slope}))
            keys = [key for key in before if key.startswith("stem.") and key.endswith(".moment") and key in after]
            assert keys and all(after[key] >= before[key] - 1e-3 * abs(before[key]) - 0.01 for key in keys), seed
            angle, height, berm, before = angle + draw.uniform(0, 12), height + draw.uniform(0, 1), berm / 2, after


STRIPS = 600
COVERS = {"stem": 100, "stem_front": 100, "heel": 110, "toe": 110}


def cantilever(load, length):
    """The moment and the shear at the inner edge of each strip."""
    step = length / STRIPS
    shear = np.cumsum((load * step)[::-1])[::-1]
    return np.cumsum(((shear - load * step / 2) * step)[::-1])[::-1], shear


def slab_load(designed, site, case, x):
    """The net pressure downwards. The ground's reaction and the thrust are the program's, which other tests cover."""
    shape, found, fill = designed.geometry, values(designed), designed.conditions.backfill
    water = site.get("water", {}) if "buoyant" in case else {}
    back, front, width = water.get("back_level", 0), water.get("front_level", 0), shape.base_width
    slab = np.array([shape.base_top(each) for each in x])
    if x[0] > shape.heel_start:
        top = np.interp(x, *zip(*shape.back[::-1], strict=True))
        rise = (x - shape.back_face(shape.height) - fill.berm_width) * np.tan(np.radians(fill.slope_angle))
        wet = np.maximum(back - top, 0)
        load = 20 * wet + fill.unit_weight * (shape.height + np.clip(rise, 0, fill.slope_height or 0) - top - wet)
        pushed = found[f"stability.{case}.earth_thrust.vertical"]
        load += (
            site["loads"]["surcharge"] * ("loaded" in case) + 2 * pushed * (x - shape.heel_start) / shape.heel_length**2
        )
    else:
        top = np.interp(x, *zip(*shape.front, strict=True))
        load = 10 * np.maximum(front - top, 0)
    assert (top >= slab - 1e-6).all()
    toe, heel, contact = (
        found[f"stability.{case}.bearing.{key}"] for key in ("toe_pressure", "heel_pressure", "contact_width")
    )
    start = 0 if toe >= heel else width - contact
    return (
        load
        + 24.5 * top
        - np.interp(x, [start, start + contact], [toe, heel], 0, 0)
        - 10 * (front + (back - front) * x / width)
    )


def stem_load(designed, site, case, z):
    """The net pressure forwards, with the earth's spread as the effective stress and scaled to the root's shear."""
    shape, fill = designed.geometry, designed.conditions.backfill
    water = site.get("water", {}) if "buoyant" in case else {}
    back, front = (np.maximum(water.get(key, 0) - z, 0) for key in ("back_level", "front_level"))
    width = np.interp(z, *zip(*((b, a) for a, b in shape.back[1:] or shape.back), strict=True))
    width -= np.interp(z, *zip(*((b, a) for a, b in shape.front[-3:]), strict=True))
    known = 10 * (back - front) + 24.5 * width * site["loads"]["seismic_coefficient"] * ("seismic" in case)
    stress = (
        site["loads"]["surcharge"] * ("bare" not in case) + fill.unit_weight * (shape.height - z - back) + 10 * back
    )
    earth = values(designed)[f"stem.{case}.shear"] / shape.stem_height - known.mean()
    return known + stress * earth / stress.mean()


def usage(designed, member, seismic, moment, shear, thickness, slope, relief):
    """The greatest share of an allowable stress, by the transformed section's second moment."""
    strength = designed.conditions.materials.concrete_strength
    other = {"stem": "stem_front", "heel": "toe", "toe": "heel"}[member]
    turned = -moment * 6e3 / thickness**2 > strength / 80
    area = np.where(turned, designed.layers[other].layout.area, designed.layers[member].layout.area)
    depth, bending = thickness - COVERS[member], 1e6 * np.where(turned, -moment, np.maximum(moment, 0))
    axis = (np.sqrt((15 * area) ** 2 + 2000 * 15 * area * depth) - 15 * area) / 1000
    inertia = 1000 * axis**3 / 3 + 15 * area * (depth - axis) ** 2
    concrete = bending * axis / inertia / (strength / (2 if seismic else 3))
    steel = 15 * bending * (depth - axis) / inertia / (300 if seismic else 160)
    allowed = (0.15 + strength / 300) * (1.5 if seismic else 1) * relief
    allowed *= np.interp(depth, [300, 1000, 3000], [1.4, 1, 0.7])
    allowed *= np.interp(area / depth / 10, [0.1, 0.2, 0.3, 0.5, 1], [0.7, 0.9, 1, 1.2, 1.5])
    return max(concrete.max(), steel.max(), (np.abs(shear - 1000 * moment * slope / depth) / depth / allowed).max())


def worst_strip(designed, site):
    shape, middles, worst = designed.geometry, (np.arange(STRIPS) + 0.5) / STRIPS, 0
    edges = middles - 0.5 / STRIPS
    for member, case, *_ in (key.split(".") for key in values(designed) if key.endswith(".shear")):
        if member == "stem":
            length, root, tip, relief = shape.stem_height, shape.root_thickness, shape.stem_thickness, 1
            load = stem_load(designed, site, case, shape.base_thickness + length * middles)
        else:
            length, root = getattr(shape, f"{member}_length"), shape.base_thickness
            tip = getattr(shape, f"{member}_tip_thickness") or root
            start, side = (shape.heel_start, 1) if member == "heel" else (shape.toe_length, -1)
            load = side * slab_load(designed, site, case, start + side * length * middles)
            relief = np.clip(3 - (length - root / 2) / (root - 0.11), 1, 2)
            relief = np.where(length * edges < root / 2, np.inf, relief)
        thickness = 1000 * (root + (tip - root) * edges)
        forces = cantilever(load, length)
        worst = max(
            worst, usage(designed, member, "seismic" in case, *forces, thickness, (root - tip) / length, relief)
        )
    return worst


def test_what_passes_also_passes_in_every_thin_strip():
    found = {}
    for seed in seeds(40):
        draw = random.Random(seed)
        shape = random_shape(draw)
        if shape["heel_length"] and draw.random() < 0.5:
            shape["heel_tip_thickness"] = 0.3
        site = changed(random_site(draw, shape), "foundation", friction_coefficient=0.7, allowable_bearing=600)
        designed = wall(shape, **site)
        if designed.record.verdict == "ok":
            found[seed] = worst_strip(designed, site)
    assert {seed: share for seed, share in found.items() if share > 1.005} == {}
    assert sum(share > 0.85 for share in found.values()) >= len(seeds(40)) / 8
