"""Where the ring's method stops holding. A pass beyond it is conditional."""

import math

from analysis.record import Record
from analysis.soil.ground import Ground
from analysis.soil.seismic import REGION_FACTORS, Earthquake, Motion, shear_wave_velocity
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.geometry import Geometry
from analysis.text import Text

MIN_COVER = 1.0
"""In diameters. Under less, the ground cannot be counted on to hold the ring all round."""
CONTRAST = 2.0
"""The ratio of Vs within the ring's height from which the cosine displacement does not hold."""
LIQUEFIABLE_DEPTH, LIQUEFIABLE_WATER = 20.0, 10.0
"""m: sand can liquefy down to the first, where the water table is within the second."""


def state_range(record: Record, geometry: Geometry, conditions: Conditions, ground: Ground, motion: Motion) -> None:
    """Make the provisos that the site and the shape call for. `ground` has the highest water level."""
    diameter = geometry.outer_diameter
    crown, invert = conditions.axis_depth - diameter / 2, conditions.axis_depth + diameter / 2
    if "width" not in geometry.model_fields_set:
        record.proviso(
            "geometry.width",
            Text(
                f"セグメント幅が不明なので {geometry.width:g} m とした。1 リング当りの照査はすべて"
                "この値に依存する。実際の幅で照査すること。",
                f"The ring's width is not known, so it is taken as {geometry.width:g} m. "
                "Every check per ring depends on it: check with the true width.",
            ),
        )
    if crown < MIN_COVER * diameter - 1e-9:
        record.proviso(
            "axis_depth",
            Text(
                f"土被り {crown:.2f} m が外径 {diameter:g} m より小さい。側方の地盤反力と全周の地盤ばねは期待しにくく、"
                "輪荷重などの偏荷重も考慮していない。小土被りのトンネルとして別途検討すること。",
                f"The cover of {crown:.2f} m is less than the diameter of {diameter:g} m. The ground may not give the "
                "reaction and the springs that the method assumes, and wheels and other uneven loads are left out. "
                "Study it as a shallow tunnel.",
            ),
        )
    speeds = [shear_wave_velocity(part.layer) for part in ground.slices(crown, invert)]
    if max(speeds) >= CONTRAST * min(speeds):
        span = f"{min(speeds):.0f}–{max(speeds):.0f} m/s"
        record.proviso(
            "ring.seismic.ground_displacement",
            Text(
                f"リングが剛性の大きく異なる地層（Vs = {span}）にまたがる。余弦曲線の地盤変位は層境界へのひずみの集中を"
                "表さないので、地盤応答解析で確かめること。",
                f"The ring crosses layers of very different stiffness (Vs = {span}). The cosine displacement misses "
                "the strain that gathers at their boundary; confirm it by a site response analysis.",
            ),
        )
    safety = liquefaction_safety(ground, crown, invert, conditions.earthquake, motion.ground_class)
    if safety <= 1:
        record.proviso(
            "ring.seismic.liquefaction",
            Text(
                f"リングが液状化のおそれのある飽和砂質土の中にある（細粒分を無視した概算で FL = {safety:.2f}）。"
                "液状化による浮上りと沈下は照査していない。粒度を用いて液状化を判定し、"
                "液状化するなら別途検討すること。",
                f"The ring lies in saturated sand that may liquefy (FL = {safety:.2f}, estimated as for clean sand). "
                "Floating and settlement from liquefaction are not checked. Judge it with the soil's grading, and "
                "study them if it liquefies.",
            ),
        )


def liquefaction_safety(ground: Ground, top: float, bottom: float, earthquake: Earthquake, ground_class: int) -> float:
    """The lowest FL between two depths, by the customary method with no fines; infinite where none applies.

    It only screens. Level 2 takes the larger coefficient of each type of motion, whatever the class and region.
    """
    if ground.water_depth is None or ground.water_depth > LIQUEFIABLE_WATER or top >= LIQUEFIABLE_DEPTH:
        return math.inf
    found = [math.inf]
    for part in ground.slices(top, min(bottom, LIQUEFIABLE_DEPTH)):
        if not part.submerged or part.layer.kind not in ("sand", "gravel"):
            continue
        depth = (part.top + part.bottom) / 2
        effective = ground.effective_stress(depth)
        blows = 170 * part.layer.n_value / (effective + 70)
        strength = 0.0882 * math.sqrt(blows / 1.7) + 1.6e-6 * max(0.0, blows - 14) ** 4.5
        load = (1 - 0.015 * depth) * (effective + ground.water_pressure(depth)) / effective
        if earthquake.level == 1:
            shaking = REGION_FACTORS[earthquake.region] * (0.12, 0.15, 0.18)[ground_class - 1]
        else:
            shaking = max(0.5, 0.8 / min(max(1.0, 3.3 * strength + 0.67), 2.0))
        found.append(strength / (load * shaking))
    return min(found)
