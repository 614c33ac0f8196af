"""The rigid body of one portal: its lengths, its volumes and its spring factors."""

from analysis.errors import InputError
from analysis.record import Record
from analysis.record.formula import greatest, tan
from analysis.source import GEOMETRY
from analysis.space import Point
from analysis.standards import example_skew_culvert as example
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import Geometry, Portal, Side, Wing
from analysis.structures.box_culvert.scope import MIN_SKEW, block_length
from analysis.structures.box_culvert.skew.body import Body
from analysis.text import Text

_INTEGRATED = Text("底面の範囲で積分", "integrated over the base")
_AS_COMPUTED = Text(
    "計算例の数値に合わせ、括弧内の sin を cos とした", "with cos for sin in the bracket, as the example computes it"
)


def portals(geometry: Geometry) -> list[Portal]:
    """The ends to analyse. A square end without wings is a joint, unless both are so."""
    both = [geometry.portal("end"), geometry.portal("start")]
    return [portal for portal in both if not portal.plain] or both


def measure(record: Record, g: Geometry, named: Conditions, portal: Portal, key: str) -> tuple[Body, float, float]:
    """The body, the base's tangential spring per unit ks, and the vertical pressure factor of the mean cover."""
    skew, fill, cover = named.skew, named.fill, named.earth_cover
    assert skew and fill and fill.slope
    if portal.angle <= MIN_SKEW:
        raise InputError(
            Text(
                f"斜角 {portal.angle:g}° は斜角の計算法の範囲（{MIN_SKEW}° 超）を外れる",
                f"a skew_angle of {portal.angle:g} degrees is outside the skew method, "
                f"which needs more than {MIN_SKEW}",
            ),
            "geometry.skew_angle",
        )
    if skew.half_length and skew.half_length > g.length:
        raise InputError(
            Text(
                "剛体とする長さが延長 geometry.length を超える。短くするか省略すること",
                "skew.half_length exceeds geometry.length; shorten it, or leave it out",
            ),
            "skew.half_length",
        )
    record.say(
        Text(
            "坑口から L0 の範囲を、地盤ばねに支持された剛体とする。x は坑口へ向かう軸、"
            "y は長辺側の側壁から短辺側へ向かう軸、z は底面からの高さである。",
            "The length L0 behind the portal is a rigid body on springs. x runs towards the portal, y from the long "
            "wall to the short one, and z up from the underside.",
        )
    )
    length = record.symbol("L_B", g.length, "m")
    half = skew.half_length or (length if len(portals(g)) == 1 else length / 2)
    half = record.let(
        "L_0", half, "m", Text("剛体の長さ", "Length of the body"), f"{key}geometry.half_length", source=GEOMETRY
    )
    if half > (block := block_length(g, named)) + 1e-6:
        text = Text(
            f"剛体とした長さ {half:g} m は継手の間隔 {block:.1f} m より長く、"
            "偏土圧による断面力を過小に評価するおそれがある。"
            "坑口のブロックの長さで照査するか、継手を挟んで一体に動くことを確かめること。",
            f"The rigid body is {half:g} m long, but the joints are {block:.1f} m apart, so the uneven earth pressure "
            "may load it more. Check with the length of the portal's block, or show that the blocks move as one.",
        )
        record.proviso("skew.half_length", text.changed_by("skew.half_length", "road.joint_spacing"))
    width, height = record.symbol("B_0", g.outer_width, "m"), record.symbol("H_0", g.outer_height, "m")
    theta = record.symbol("θ", portal.angle, "deg")
    lead = width / 2 * tan(90 - theta)
    long = record.let("L_A", half + lead, "m", Text("長辺側の側壁", "Long wall"))
    short = record.let("L_S", half - lead, "m", Text("短辺側の側壁", "Short wall"))
    run = record.let(
        "N",
        example.slope_along_axis(fill.slope, theta),
        "-",
        Text("軸方向の盛土勾配", "Slope along the axis"),
        digits=5,
    )
    shadow = _shadow(record, portal.short_wing, skew.wing_shadow == "larger", key)
    if short <= shadow or short < cover * run:
        raise _too_short(short, shadow, cover * run)
    heights = _concrete_heights(g, portal.long_side)
    body = Body(
        g.outer_width, g.outer_height, float(long), float(short), float(cover), float(run), float(shadow), heights
    )
    area = record.let("A_C", half * width, "m2", Text("底面積", "Area of the base"), source=GEOMETRY)
    for symbol, wall, label in (
        ("α_A", long, Text("長辺側のばね係数", "Long wall: spring factor")),
        ("α_B", short, Text("短辺側のばね係数", "Short wall: spring factor")),
    ):
        record.let(symbol, example.wall_spring_factor(area, height * wall), "-", label, source=example.WALL_SPRINGS)
    soil = record.let(
        "V_s",
        body.fill_volume[2],
        "m3",
        Text("上載土の体積", "Volume of the cover"),
        source=GEOMETRY,
        remark=_INTEGRATED,
    )
    label = Text("躯体の体積", "Volume of the concrete")
    concrete = record.let("V_c", body.concrete_volume[2], "m3", label, source=GEOMETRY, remark=_INTEGRATED)
    mean = record.let("D_m", soil / area, "m", Text("平均土かぶり", "Mean cover"), source=GEOMETRY)
    label = Text("鉛直土圧係数", "Vertical pressure factor")
    factor = record.let("α", example.vertical_factor(mean, width), "-", label, source=example.EARTH_FACTORS)
    friction = example.base_spring_factor(factor, soil, concrete, height + cover, area)
    label = Text("底面のせん断ばね係数", "Spring factor along the base")
    friction = record.let("α_C", friction, "-", label, digits=4, source=example.BASE_SPRINGS)
    return body, float(friction), float(factor)


def _too_short(short: float, shadow: float, slope: float) -> InputError:
    what, needed = (
        (Text("ウイング", "its wing"), shadow)
        if short <= shadow
        else (Text("盛土ののり面", "the embankment's slope"), slope)
    )
    text = Text(
        f"{what.ja}に対して函体が短い。剛体の短辺側の側壁は {short:.2f} m で、{needed:.2f} m を超える必要がある。"
        "geometry.length、wing_length、earth_cover、fill.slope を確認すること",
        f"the barrel is too short for {what.en}: the short wall has {short:.2f} m in the rigid body and needs more "
        f"than {needed:.2f} m; check geometry.length, wing_length, earth_cover and fill.slope",
    )
    return InputError(text, "geometry.length")


def _shadow(record: Record, wing: Wing | None, larger: bool, key: str) -> float:
    """B1: how far back along the short wall its wing keeps the fill away."""
    shadow = 0.0
    if wing:
        if wing.angle <= MIN_SKEW:
            raise InputError(
                Text(
                    f"短辺側のウイングと側壁の角度 {wing.angle:g}° は斜角の計算法の範囲（{MIN_SKEW}° 超）を外れる",
                    f"the short side's wing is {wing.angle:g} degrees from the wall; "
                    f"the skew method needs more than {MIN_SKEW}",
                ),
                "geometry.wings",
            )
        psi = record.symbol("ψ", min(wing.angle, 90), "deg")
        length, thickness = record.symbol("L_w", wing.length, "m"), record.symbol("T_w", wing.thickness, "m")
        shadow = example.wing_shadow(length, thickness, psi, as_computed=larger)
        shadow = greatest(shadow, 0) if shadow < 0 else shadow
    label = Text("短辺側ウイングの投影長", "Shadow of the short side's wing")
    remark = _AS_COMPUTED if wing and larger else ""
    return record.let("B_1", shadow, "m", label, f"{key}geometry.wing_shadow_length", remark=remark)


def _concrete_heights(g: Geometry, long_side: Side) -> list[Point]:
    first, last = g.wall_thicknesses[:: 1 if long_side == "left" else -1]
    haunches = [size for size in (g.haunch("top"), g.haunch("bottom")) if size[0]]
    slabs, width = g.top_thickness + g.bottom_thickness, g.outer_width
    edge = [
        (at, slabs + sum(rise * max(1 - at / run, 0) for run, rise in haunches))
        for at in sorted({0.0, *(run for run, _ in haunches)})
    ]
    return [
        *((y, g.outer_height) for y in (0.0, first)),
        *((first + at, height) for at, height in edge),
        *((width - last - at, height) for at, height in reversed(edge)),
        *((y, g.outer_height) for y in (width - last, width)),
    ]
