"""Where a culvert leaves the range of its methods, or lacks a check that the manuals require of it."""

import math

from analysis.concrete.allowable import LARGEST_BAR
from analysis.concrete.rebar import BarLayout
from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.source import Source
from analysis.standards.culverts import scope, wings
from analysis.standards.culverts.scope import MAX_COVER, MAX_INNER_HEIGHT, MAX_INNER_WIDTH, MAX_JOINT_SPACING, MIN_COVER
from analysis.standards.structure_design_manual import MIN_THICKNESS, THICKNESS
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.conditions.road import Road
from analysis.structures.box_culvert.geometry import NOISE, Geometry
from analysis.text import Text

MIN_SKEW = 45  # degrees, which both the road and the skew method need to exceed
SQUARE_ENOUGH = 75  # degrees of skew from which nobody looks for the skew method


def block_length(geometry: Geometry, conditions: Conditions) -> float:
    """Between joints: as given; the whole barrel in the seismic method; else equal blocks as the manuals space them."""
    road, seismic = conditions.road, conditions.seismic
    given = [road.joint_spacing] if road and road.joint_spacing else []
    given += [seismic.joint_spacing or (given[0] if given else geometry.length)] if seismic else []
    longest = MAX_JOINT_SPACING + (-2 * NOISE if road else NOISE)  # a road culvert's stay under the limit
    usual = geometry.length / math.ceil(geometry.length / longest)
    return min(float(max(given, default=usual)), geometry.length)


def require_range(geometry: Geometry, cover: float, road: Road) -> None:
    """Refuse what the road method cannot compute."""
    if not MIN_COVER <= cover <= MAX_COVER:
        raise InputError(
            Text(
                f"土かぶり {cover:g} m は道路カルバートの計算法の範囲（{MIN_COVER:g}〜{MAX_COVER:g} m）を外れる",
                f"earth_cover is {cover:g} m, but the road culvert method holds for {MIN_COVER:g} to {MAX_COVER:g} m",
            ),
            "earth_cover",
        )
    if geometry.sharpest_skew <= MIN_SKEW:
        raise InputError(
            Text(
                f"斜角 {geometry.sharpest_skew:g}° は道路カルバートの計算法の範囲（{MIN_SKEW}° 超）を外れる。"
                "端部を直角に近づけること",
                f"a skew_angle of {geometry.sharpest_skew:g} degrees is outside the road culvert method, "
                f"which needs more than {MIN_SKEW}; square the ends",
            ),
            "geometry.skew_angle",
        )
    if road.pavement_thickness > cover:
        raise InputError(
            Text(
                "舗装厚は土かぶり earth_cover の一部であり、それを超えられない。どちらかを直すこと",
                "road.pavement_thickness is part of earth_cover and cannot exceed it; correct one of them",
            ),
            "road.pavement_thickness",
        )


def review(record: Record, geometry: Geometry, conditions: Conditions) -> None:
    """State every proviso that follows from the shape and the site."""
    if conditions.road:
        _ordinary_range(record, geometry, conditions.road)
        _along_the_axis(record, geometry, conditions, conditions.road)
        if conditions.skew is None:
            _skew(record, geometry, conditions.road)
        if conditions.standard and not conditions.road.skewed_ends and geometry.sharpest_skew < 90:
            text = Text(
                "基準は斜め端部を斜め方向の支間で照査することを求めるが、その照査をしていない。別途照査すること。",
                "The standard requires a skewed end to be checked on the span along it, and it is not. "
                "Make that check.",
            )
            record.proviso("road.skewed_ends", _cited(text, scope.SKEW, "road.skewed_ends"))
    elif conditions.skew:
        text = Text(
            "斜角の影響だけを照査しており、頂版上の輪荷重、支持力、浮上りは照査していない。"
            "道路カルバートとしての照査を加えること。",
            "Only the effect of skew is checked, with no wheel on the top slab, no bearing and no uplift. "
            "Add the check as a road culvert.",
        )
        record.proviso("road", text.changed_by("road"))
    else:
        text = Text(
            "縦方向だけを照査しており、横断方向の主鉄筋は荷重に対して設計しておらず、支持力と浮上りも照査していない。"
            "土圧と活荷重に対する横断方向の照査を加えること。",
            "Only the length of the barrel is checked: its main bars, across the section, are not designed for any "
            "load, and bearing and uplift are not checked. Add the check of the cross section under earth and traffic.",
        )
        record.proviso("cross_section", text.changed_by("road"))
        return
    _members(record, geometry)
    _wings(record, geometry)
    if conditions.standard:
        _wing_proportions(record, geometry)


def _cited(text: Text, source: Source, key: str) -> Text:
    """A proviso with the clause that it falls short of, and the key that changes it."""
    return Text(f"{text.ja}（{source.text.ja}）", f"{text.en} ({source.text.en})").changed_by(key)


def _ordinary_range(record: Record, g: Geometry, road: Road) -> None:
    if g.inner_width > MAX_INNER_WIDTH + NOISE or g.inner_height > MAX_INNER_HEIGHT + NOISE:
        text = Text(
            f"内空 {g.inner_width:g} m × {g.inner_height:g} m は従来型カルバートの範囲"
            f"（幅 {MAX_INNER_WIDTH:g} m、高さ {MAX_INNER_HEIGHT:g} m）を超える。横断方向の地震時照査を別途行うこと。",
            f"The opening, {g.inner_width:g} by {g.inner_height:g} m, exceeds the ordinary range of "
            f"{MAX_INNER_WIDTH:g} m wide and {MAX_INNER_HEIGHT:g} m high. "
            "The cross section needs a seismic check of its own.",
        )
        key = "geometry.inner_width" if g.inner_width > MAX_INNER_WIDTH + NOISE else "geometry.inner_height"
        record.proviso(key, _cited(text, scope.RANGE, key))
    if road.foundation == "piles":
        text = Text(
            "杭基礎のカルバートは従来型カルバートの範囲外である。本計算は底版全面で支持されるものとしており、"
            "杭を含む骨組の断面力、杭と杭頭、横断方向の地震時を別途照査すること。",
            "A culvert on piles is outside the ordinary range, and this calculation rests it on its whole base. "
            "The frame on its piles, the piles with their heads, and the cross section in an earthquake need checks "
            "of their own.",
        )
        record.proviso("road.foundation", _cited(text, scope.RANGE, "road.foundation"))


def _along_the_axis(record: Record, geometry: Geometry, conditions: Conditions, road: Road) -> None:
    block = block_length(geometry, conditions)
    if block > MAX_JOINT_SPACING - NOISE:
        text = Text(
            f"1ブロックの長さ {block:g} m は {MAX_JOINT_SPACING:g} m 以上であるが、常時の縦方向の照査をしていない。"
            f"{MAX_JOINT_SPACING:g} m 未満の間隔で伸縮継手を設けるか、縦方向を別途照査すること。",
            f"A block is {block:g} m long, {MAX_JOINT_SPACING:g} m or more, and is not checked along its axis under "
            f"normal loads. Space its joints less than {MAX_JOINT_SPACING:g} m apart, or make that check.",
        )
        record.proviso("road.joint_spacing", _cited(text, scope.JOINTS, "road.joint_spacing"))
    if road.foundation == "soft":
        text = Text(
            "軟弱地盤上のカルバートであるが、沈下と、不同沈下に対する縦方向の照査をしていない。別途照査すること。",
            "The culvert lies on soft ground, but neither its settlement nor its bending along the axis is checked. "
            "Both need checks of their own.",
        )
        record.proviso("road.foundation", _cited(text, scope.JOINTS, "road.foundation"))


def _skew(record: Record, geometry: Geometry, road: Road) -> None:
    angle = geometry.sharpest_skew
    if angle >= SQUARE_ENOUGH:
        return
    single = (
        Text("（斜角の計算法は1連に限る）", "; the skew method is for a single cell")
        if geometry.cells > 1
        else Text("", "")
    )
    reason = Text(
        f"斜角が {SQUARE_ENOUGH}° 未満だが、偏土圧の影響は照査していない{single.ja}。",
        f"The skew is below {SQUARE_ENOUGH} degrees, but its uneven earth pressure is not checked{single.en}.",
    ).changed_by("skew")
    record.skip("skew", Text("斜角の影響", "The effect of skew"), reason)
    limit = scope.min_skew(soft_ground=road.foundation in ("soft", "improved", "piles"))
    if angle >= limit:
        record.note(Note.WARNING, reason)
        return
    text = Text(
        f"斜角 {angle:g}° は、この地盤で端部を道路に平行にできる {limit}° より小さく、偏土圧による"
        "回転も照査していない。端部を直角に近づけるか、斜角の影響を照査すること。",
        f"The skew of {angle:g} degrees is below the {limit} down to which an end may follow the road on this ground, "
        "and the uneven earth pressure that turns the box is not checked. "
        "Square the ends, or check the effect of skew.",
    )
    record.proviso("skew", _cited(text, scope.SKEW, "skew"))


def _members(record: Record, g: Geometry) -> None:
    if (thinnest := min(g.top_thickness, g.bottom_thickness, *g.wall_thicknesses)) < MIN_THICKNESS - NOISE:
        text = Text(
            f"部材厚 {thinnest:g} m は場所打ちの最小部材厚 {MIN_THICKNESS:g} m を下回る。"
            "部材を厚くするか、プレキャスト製品としてその規格により照査すること。",
            f"A member is {thinnest:g} m thick, and one cast in place needs {MIN_THICKNESS:g} m. "
            "Thicken it, or check the box as a precast product by its own standard.",
        )
        record.proviso("geometry.thickness", _cited(text, THICKNESS, "geometry"))


def _wings(record: Record, g: Geometry) -> None:
    for wing in sorted(g.wing_walls, key=lambda wing: -wing.length):
        if wing.length > wings.MAX_LENGTH + NOISE:
            text = Text(
                f"ウイングの長さ {wing.length:g} m は上限の {wings.MAX_LENGTH:g} m を超える。"
                "函体を延長するか擁壁を設けて、ウイングを短くすること。",
                f"A wing is {wing.length:g} m long, over the limit of {wings.MAX_LENGTH:g} m. "
                "Shorten it by a longer barrel or a retaining wall.",
            )
            record.proviso("geometry.wing_length", _cited(text, wings.SHAPE, "geometry.wing_length"))
        wall = g.wall_thickness(wing.side)
        if not wings.MIN_THICKNESS - NOISE <= wing.thickness <= wall + NOISE:
            text = Text(
                f"ウイングの厚さ {wing.thickness:g} m は、{wings.MIN_THICKNESS:g} m 以上かつ側壁厚（{wall:g} m）以下"
                "という範囲を外れる。ウイングまたは側壁の厚さを見直すこと。",
                f"A wing is {wing.thickness:g} m thick. It must be at least {wings.MIN_THICKNESS:g} m, and no thicker "
                f"than the wall that holds it, {wall:g} m. Change one of the two.",
            )
            record.proviso("geometry.wing_thickness", _cited(text, wings.SHAPE, "geometry.wing_thickness"))


def _wing_proportions(record: Record, g: Geometry) -> None:
    """H is taken as the barrel's outer height, which no wing exceeds."""
    length, ratio = max((wing.length for wing in g.wing_walls), default=0.0), wings.MAX_LENGTH_RATIO
    if length > ratio * g.outer_height + NOISE:
        text = Text(
            f"ウイングの長さ {length:g} m は函体の外高 {g.outer_height:g} m の {ratio:g} 倍を超える。"
            "函体を延長するか擁壁を設けて、ウイングを短くすること。",
            f"A wing is {length:g} m long, over {ratio:g} times the barrel's height of {g.outer_height:g} m. "
            "Shorten it by a longer barrel or a retaining wall.",
        )
        record.proviso("geometry.wing_length", _cited(text, wings.SHAPE, "geometry.wing_length"))


def review_bars(record: Record, cage: Cage, others: list[BarLayout]) -> None:
    """The manuals' covers, bends and laps are for their standard sizes."""
    largest = max(layout.size.number for layout in (*cage.layouts.values(), *others))
    if largest > LARGEST_BAR:
        text = Text(
            f"鉄筋 D{largest} は標準の最大径 D{LARGEST_BAR} を超える。"
            "部材を厚くするか、継手、定着、ひび割れを別途検討すること。",
            f"Bars of D{largest} exceed the standard sizes, which end at D{LARGEST_BAR}. "
            "Thicken the member, or check their splices, anchorage and cracking.",
        )
        record.proviso("bars.size", text.changed_by("bars"))
