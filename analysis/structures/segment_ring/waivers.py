"""The settings of a project that ask less of the ring than the customary values do."""

import math
from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import Any, NamedTuple

from analysis.inputs import with_values
from analysis.structures.segment_ring.cases import load_cases
from analysis.structures.segment_ring.conditions import (
    Conditions,
    Loads,
    Materials,
    RingModel,
    SegmentDetailing,
)
from analysis.structures.segment_ring.customary import (
    BOLT_SHARE,
    CONNECTOR_SHARE,
    MAX_TRANSFER,
    MIN_RIGIDITY,
    STEEL_ALLOWABLES,
    USUAL_TRANSFER,
    concrete_allowables,
    customary_ground,
)
from analysis.structures.segment_ring.geometry import Geometry
from analysis.text import Text

UNVERIFIED = ("loads.lateral_coefficient", "loads.subgrade_modulus", "ring.rigidity_ratio", "ring.moment_transfer")
IN_LINE = 1.0
"""Degrees within which the joints of two neighbouring rings are one."""


class Waiver(NamedTuple):
    """A relaxed setting: what would undo it, in words that start a sentence and as values by their dotted keys."""

    key: str
    undone: Text
    changes: Mapping[str, Any]


def waivers(geometry: Geometry, conditions: Conditions) -> list[Waiver]:
    """All that the project has."""
    return [*_of_loads(geometry, conditions), *_of_limits(conditions), *_of_joints(geometry, conditions)]


def _reset(key: str, name: Text, specified: float, usual: float, unit: str = "") -> Waiver:
    was, to = (f"{value:.5g} {unit}".strip() for value in (specified, usual))
    undone = Text(
        f"{name.ja}を指定値 {was} ではなく標準的な {to} とすると",
        f"With the customary {to} for {name.en}, in place of the specified {was}",
    )
    return Waiver(key, undone, {key: usual})


def _of_loads(geometry: Geometry, conditions: Conditions) -> Iterator[Waiver]:
    loads, ground, diameter = conditions.loads, conditions.ground, geometry.outer_diameter
    if loads.earth_pressure is not None:
        undone = Text(
            f"鉛直土圧を指定値 {loads.earth_pressure:g} kN/m² ではなく計算値とすると",
            f"With the calculated vertical earth pressure, in place of the specified {loads.earth_pressure:g} kN/m²",
        )
        yield Waiver("loads.earth_pressure", undone, {"loads.earth_pressure": None})
    by_soil = {
        "soil_and_water": Text(
            "土と水を指定どおりではなく土質に応じて扱う（粘性土では土水一体と土水分離の両方）と",
            "With soil and water treated as the soil suggests, which in clay is both together and apart",
        ),
        "vertical": Text(
            "緩み土圧を指定せず、粘性土のアーチ作用を見込まないと",
            "Without the arching that was specified, which the clay cannot be counted on to give",
        ),
    }
    for name, undone in by_soil.items():
        changes = {f"loads.{name}": "by soil", "loads.earth_pressure": None}
        if getattr(loads, name) not in ("by soil", "overburden") and (
            load_cases(with_values(conditions, changes), diameter) != load_cases(conditions, diameter)
        ):
            yield Waiver(f"loads.{name}", undone, changes)
    for name, label in (
        ("min_loosening", Text("緩み高さの下限（外径の倍数）", "the minimum loosened height in diameters")),
        ("uplift_safety", Text("浮上りの所要安全率", "the safety factor against uplift")),
    ):
        if (specified := getattr(loads, name)) < (usual := Loads.model_fields[name].default):
            yield _reset(f"loads.{name}", label, specified, usual)
    span = conditions.axis_depth - diameter / 2, conditions.axis_depth + diameter / 2
    lateral = round(ground.mean(lambda p: customary_ground(p.layer)[0], *span), 3)
    if loads.lateral_coefficient > lateral:
        label = Text("側方土圧係数", "the lateral pressure coefficient of this soil")
        yield _reset("loads.lateral_coefficient", label, loads.lateral_coefficient, lateral)
    specified = loads.subgrade_modulus
    reaction = round(
        ground.mean(lambda p: specified if p.layer.kind == "rock" else customary_ground(p.layer)[1], *span), 3
    )
    if specified > reaction + 1e-3:
        label = Text("地盤反力係数", "the subgrade modulus of this soil")
        yield _reset("loads.subgrade_modulus", label, specified, reaction, "kN/m³")


def _of_limits(conditions: Conditions) -> Iterator[Waiver]:
    materials, bolts, joint = conditions.materials, conditions.ring_bolts, conditions.joint
    bending, shear = concrete_allowables(materials.concrete_strength)
    for key, ja, en, specified, usual in (
        ("materials.concrete_allowable", "コンクリート", "this concrete", materials.concrete_allowable, bending),
        (
            "materials.shear_allowable",
            "コンクリートのせん断",
            "this concrete in shear",
            materials.shear_allowable,
            shear,
        ),
        (
            "materials.steel_allowable",
            "鉄筋",
            "these bars",
            materials.steel_allowable,
            STEEL_ALLOWABLES[conditions.detailing.grade],
        ),
        ("ring_bolts.allowable", "ボルト", "these bolts", bolts.allowable, BOLT_SHARE * bolts.yield_strength),
        (
            "joint.connector_allowable",
            "継手金物",
            "these connectors",
            joint.connector_allowable,
            CONNECTOR_SHARE * joint.connector_yield,
        ),
    ):
        if specified > usual + 1e-9:
            yield _reset(key, Text(f"{ja}の許容応力度", f"the allowable stress of {en}"), specified, usual, "N/mm²")
    if (specified := materials.modular_ratio) != (usual := Materials.model_fields["modular_ratio"].default):
        yield _reset("materials.modular_ratio", Text("ヤング係数比", "the modular ratio"), specified, usual)
    if (specified := conditions.detailing.min_cover) < (usual := SegmentDetailing.model_fields["min_cover"].default):
        yield _reset("detailing.min_cover", Text("最小純かぶり", "the minimum clear cover"), specified, usual, "mm")
    if (specified := conditions.ring.elements) < (usual := RingModel.model_fields["elements"].default):
        yield _reset("ring.elements", Text("フレームの分割数", "the number of elements"), specified, usual)


def _of_joints(geometry: Geometry, conditions: Conditions) -> Iterator[Waiver]:
    if conditions.earthquake.level == 2 and conditions.joint.level_2_limit != "yield":
        undone = Text(
            "継手金物とアンカー筋の制限値を引張強さではなく降伏点とすると",
            "With the connectors and anchor bars held to their yield point, and not their tensile strength",
        )
        yield Waiver("joint.level_2_limit", undone, {"joint.level_2_limit": "yield"})
    rigidity, transfer = conditions.ring.rigidity_ratio, conditions.ring.moment_transfer
    if rigidity < MIN_RIGIDITY:
        yield _reset("ring.rigidity_ratio", Text("曲げ剛性の有効率", "the rigidity ratio"), rigidity, MIN_RIGIDITY)
    if not _joints_in_line(geometry):  # the moment that soft joints shed goes to the segments beside them
        usual = min(max(transfer, min(round(1 - rigidity, 6), USUAL_TRANSFER)), MAX_TRANSFER)
        if usual != transfer:
            label = Text("曲げモーメントの割増率", "the moment transfer ratio")
            yield _reset("ring.moment_transfer", label, transfer, usual)
    elif transfer:
        undone = Text(
            "隣り合うリングの継手が同じ位置に並ぶ（いも継ぎ）ので、添接効果を見込まず継手に曲げの全部を負担させると",
            "As joints of neighbouring rings are in line, they can pass no moment on. With all of it on the joint",
        )
        yield Waiver("ring.moment_transfer", undone, {"ring.moment_transfer": 0.0})


def _joints_in_line(geometry: Geometry) -> bool:
    """Whether the layout has a joint that no segment of the next ring spans. A model of one ring tells nothing."""
    keys, angles = geometry.key_positions, geometry.segment_angles
    if not keys or (len(keys) == 1 and geometry.length is not None and geometry.length < 1.5 * geometry.width):
        return False
    joints = list(accumulate(angles[:-1], initial=-angles[0] / 2)) if angles else [0.0]
    turns = {after - before for before, after in zip(keys, (*keys[1:], keys[0]), strict=True)}
    return any(abs(math.remainder(turn + a - b, 360)) < IN_LINE for turn in turns for a in joints for b in joints)
