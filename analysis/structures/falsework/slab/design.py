"""Frame falsework under a voided slab with overhangs (中空床版橋の枠組式支保工)."""

import math
from itertools import product
from typing import NamedTuple

from shapely import Polygon, box

from analysis.design import Part
from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.record.formula import PI, greatest
from analysis.source import GEOMETRY, STATICS, Source, derived
from analysis.standards import safety_ordinance
from analysis.standards.example_temporary_works import falsework as example
from analysis.steel.members import BENDING, MODULUS, SHEAR, STRESS, lightest
from analysis.structures.falsework.bracing import Bracing, check_bracing
from analysis.structures.falsework.geometry import Geometry, Strip
from analysis.structures.falsework.layout import (
    CROSS_BRACES,
    Chains,
    FalseworkLayout,
    Towers,
    across,
    fill,
    jacks,
    rectangle,
    spread,
    steel_part,
)
from analysis.structures.falsework.loads import DESIGN_LOAD, LINE_LOAD, PRESSURE, Loads, design_load, loaded_width
from analysis.structures.falsework.slab.conditions import SlabFalsework
from analysis.structures.falsework.sources import count_source
from analysis.text import Text, join

_FRAME_LOAD = Text("1 枠当りの荷重", "Load on one frame")
_BEARER = Text("大引", "Bearer")
_HALF_A_FRAME = derived("枠の許容荷重の 1/2", "half the capacity of a frame")
_DEEPEST = derived("どの枠にも最大厚の荷重を載荷", "every frame under the greatest depth")
_TIERS = Text("段数", "Tiers")
_SHORT_FRAME = Text(
    "枠の自重は指定した段数による。調整枠は含まない。", "Only the specified tiers are weighed, not the short one."
).changed_by("slab.tiers")
_KEY_CHECKS = (
    Topic(Text("底版部の枠", "Frames under the soffit"), ("frame.soffit.*", "bearer.fit")),
    Topic(Text("張出し部の枠", "Frames under the overhangs"), ("frame.overhang.*", "overhang_bearer.fit")),
    Topic(Text("大引の応力度", "Stresses of the bearers"), ("*bearer.*_stress",)),
    Topic(Text("大引のたわみ", "Deflection of the bearers"), ("*bearer.deflection",)),
)


def design_slab(
    record: Record, geometry: Geometry, loads: Loads, rules: SlabFalsework, bracing: Bracing
) -> FalseworkLayout:
    """The bearers and frames, then the horizontal load."""
    height = float(geometry.need_height())
    room = height - float(rules.bearer.size) / 1000
    stack = fill(room, rules.tiers)
    tiers = rules.tiers or len(stack)
    with record.section(DESIGN_LOAD, example.SLAB_LOADS):
        pressure, mean = _pressures(record, geometry, loads, rules)
    if tiers < len(stack):
        record.note(Note.ASSUMPTION, _SHORT_FRAME)
    with record.section(Text("底版部", "Under the soffit"), example.SLAB_FRAMES):
        count = lightest(
            _counts(rules.frames, geometry.width, rules.frame_width),
            lambda trial, n: _check_soffit(trial, geometry, rules, pressure, n, tiers),
        )
        _check_soffit(record, geometry, rules, pressure, count, tiers)
    vertical = mean * geometry.width * geometry.length
    rows = [_Row("frame.soffit", "bearer", (0.0,), float(geometry.width), float(rules.frame_width), count, stack, 0.0)]
    if geometry.overhang:
        with record.section(Text("張出し部", "Under an overhang"), example.SLAB_FRAMES):
            row, load = _design_overhang(record, geometry, loads, rules, room)
        vertical = vertical + 2 * load * geometry.length / rules.pitch
        rows.append(row)
    record.highlight(*_KEY_CHECKS)
    bearers, towers, chains = _build(geometry, rules, rows, height)
    braces = check_bracing(record, bracing, vertical, safety_ordinance.FRAME_RATIO, geometry, chains)
    under_soffit = tuple(x for x in chains.x if abs(x) <= max(geometry.width, rules.frame_width) / 2 + 1e-6)
    pipes = braces.parts(bracing, Chains(under_soffit or chains.x, chains.y, chains.z[:-1]), float(geometry.length))
    with record.section(Text("脚部", "Feet")):
        parts = (*bearers, *(part for row in towers for part in row.parts), jacks(record, towers, height), *pipes)
    title = Text("枠組式支保工", "Slab falsework")
    counts = zip(("slab.frames", "slab.overhang_frames"), (row.number for row in rows), strict=False)
    return FalseworkLayout(
        title,
        geometry,
        parts,
        chains,
        braces.selected | dict(counts),
        (CROSS_BRACES, braces.remark),
        (braces.clamps(pipes),),
    )


class _Row(NamedTuple):
    """Frames spread evenly over strips of one width, under a form at `level`."""

    key: str
    bearer_key: str
    middles: tuple[float, ...]
    width: float
    frame_width: float
    number: int
    tiers: tuple[float, ...]
    level: float


def _counts(specified: int | None, width: float, frame_width: float) -> list[int]:
    return [specified] if specified else list(range(1, max(1, int(width / frame_width)) + 1))


def _pressures(record: Record, geometry: Geometry, loads: Loads, rules: SlabFalsework) -> tuple[float, float]:
    """On the soffit, which takes all the working load: for the members, and as the mean over the length."""
    width, length = geometry.width, geometry.length
    solid = record.let("A_s", width * geometry.thickness, "m2", Text("充腹断面", "Solid section"))
    mean = loads.concrete * geometry.thickness
    if geometry.voids and geometry.void_diameter:
        hollow = solid - record.symbol("n_v", geometry.voids) * PI * geometry.void_diameter**2 / 4
        hollow = record.let("A_h", hollow, "m2", Text("中空断面", "Voided section"), "slab.hollow_area")
        filled = length if geometry.solid_length is None else geometry.solid_length
        if geometry.solid_length is None and rules.concrete == "averaged":
            raise InputError(
                Text(
                    'slab.concrete = "averaged" には geometry.solid_length（充腹部の長さの合計）が必要である',
                    'slab.concrete = "averaged" needs geometry.solid_length, the length without voids; give it',
                ),
                "geometry.solid_length",
            )
        mean = loads.concrete * (hollow * (length - filled) + solid * filled) / (length * width)
    mean = record.let("q_m", mean, PRESSURE, Text("長さ方向に平均したコンクリート荷重", "Mean concrete load"), digits=2)
    heaviest, source = mean, example.SLAB_LOADS
    if rules.concrete == "solid":
        heaviest, source = loads.concrete * geometry.thickness, loads.source_of("concrete")
    label = Text("コンクリート荷重", "Concrete load")
    concrete = record.let("q_c", heaviest, PRESSURE, label, "slab.concrete_load", source=source)
    working = (loads.working + loads.formwork) * loaded_width(record, geometry) / width
    working = record.let("q_l", working, PRESSURE, Text("作業荷重と型枠", "Work and formwork"), "slab.working_load")
    pressure = record.let("q", concrete + working, PRESSURE, DESIGN_LOAD, "slab.design_load")
    return pressure, mean + working


def _check_soffit(
    record: Record, geometry: Geometry, rules: SlabFalsework, pressure: float, count: int, tiers: int
) -> None:
    key = "frame.soffit"
    label = Text("幅方向の枠数", "Frames across")
    number = record.let("n", count, "-", label, f"{key}.frames", digits=0, source=count_source(rules.frames))
    stack = record.let("n_t", tiers, "-", _TIERS, f"{key}.tiers", digits=0, source=count_source(rules.tiers))
    load = (pressure + rules.tier_weight * stack) * rules.pitch * geometry.width / number
    _check_frame(record, key, rules, load, example.SLAB_FRAMES)
    _check_bearer(record, "bearer", rules, pressure, geometry.width, rules.frame_width, count)


def _design_overhang(
    record: Record, geometry: Geometry, loads: Loads, rules: SlabFalsework, room: float
) -> tuple[_Row, float]:
    """Its frames, and the load on one row of them. `room` is the height under the soffit's bearers."""
    key, strips, frame_width = "frame.overhang", geometry.overhang, rules.overhang_frame_width
    deepest = record.symbol("t_max", max(max(strip.inner_depth, strip.outer_depth) for strip in strips), "m")
    level = float(geometry.thickness) - float(deepest)
    heights = fill(room + level, rules.overhang_tiers)
    tiers = rules.overhang_tiers or len(heights)
    area = sum(_strip_area(record, number, strip) for number, strip in enumerate(strips, 1))
    area = record.let("A_o", area, "m2", Text("張出し部の断面積", "Area of an overhang"), digits=4, source=GEOMETRY)
    width = sum(record.symbol(f"b_s{number}", strip.width, "m") for number, strip in enumerate(strips, 1))
    width = record.let("B_o", width, "m", Text("張出し幅", "Width of an overhang"), source=GEOMETRY)
    stack = record.let("n_t", tiers, "-", _TIERS, f"{key}.tiers", digits=0, source=count_source(rules.overhang_tiers))
    label = Text("コンクリート荷重", "Concrete load")
    concrete = record.let("W_c", loads.concrete * area * rules.pitch, "kN", label, f"{key}.concrete_load")
    working = (loads.working + loads.formwork + rules.tier_weight * stack) * width * rules.pitch
    label = Text("作業荷重、型枠と枠の自重", "Work, formwork and frames")
    working = record.let("W_l", working, "kN", label, f"{key}.working_load")
    pressure = design_load(record, key, loads, deepest)

    def check(record: Record, count: int) -> None:
        label, source = Text("片側の枠数", "Frames on one side"), count_source(rules.overhang_frames)
        number = record.let("n", count, "-", label, f"{key}.frames", digits=0, source=source)
        innermost = (pressure + rules.tier_weight * stack) * rules.pitch * width / number
        if count == 1:
            _check_frame(record, key, rules, concrete + working, example.SLAB_FRAMES)
            _check_leg(record, key, geometry, rules, concrete, working)
        else:
            _check_frame(record, key, rules, innermost, _DEEPEST)
        _check_bearer(record, "overhang_bearer", rules, pressure, width, frame_width, count)

    count = lightest(_counts(rules.overhang_frames, width, frame_width), check)
    check(record, count)
    reach = _reach(geometry, rules, count)
    middle = (float(geometry.width) + reach) / 2
    row = _Row(key, "overhang_bearer", (-middle, middle), reach, float(frame_width), count, heights, level)
    return row, concrete + working


def _strip_area(record: Record, number: int, strip: Strip) -> float:
    outer, inner = (
        record.symbol(f"t_o{number}", strip.outer_depth, "m"),
        record.symbol(f"t_i{number}", strip.inner_depth, "m"),
    )
    return record.symbol(f"b_s{number}", strip.width, "m") * (outer + inner) / 2


def _check_frame(record: Record, key: str, rules: SlabFalsework, load: float, source: Source) -> None:
    load = record.let("P", load, "kN", _FRAME_LOAD, f"{key}.frame_load", source=source)
    record.check(f"{key}.frame_load", _FRAME_LOAD, load, rules.capacity, "kN", source=rules.source_of("capacity"))


def _reach(geometry: Geometry, rules: SlabFalsework, count: int) -> float:
    """The width that an overhang's frames are spread over."""
    return max(geometry.overhang_width, count * float(rules.overhang_frame_width) + 0.1)


def _check_leg(
    record: Record, key: str, geometry: Geometry, rules: SlabFalsework, concrete: float, working: float
) -> None:
    """A lone frame takes the overhang off its middle, and each leg has half the frame's capacity."""
    half = Polygon(geometry.outline.exterior) & box(geometry.width / 2, -1, geometry.full_width, geometry.thickness)
    label = Text("付け根から枠の中心まで", "Root to the frame's middle")
    middle = record.let("x_f", _reach(geometry, rules, 1) / 2, "m", label, source=GEOMETRY)
    label = Text("付け根から図心まで", "Root to the concrete's centroid")
    centroid = record.let("x_c", half.centroid.x - float(geometry.width) / 2, "m", label, source=GEOMETRY)
    offset = record.let(
        "e_c", middle - centroid, "m", Text("コンクリートの偏心", "Offset of the concrete"), source=GEOMETRY
    )
    spread_offset = middle - record.symbol("B_o", geometry.overhang_width, "m") / 2
    spread_offset = record.let(
        "e_l", spread_offset, "m", Text("作業荷重の偏心", "Offset of the working load"), source=GEOMETRY
    )
    load = (concrete + working) / 2 + abs(concrete * offset + working * spread_offset) / rules.overhang_frame_width
    label = Text("脚柱 1 本の荷重", "Load on one leg")
    load = record.let("P_1", load, "kN", label, f"{key}.leg_load", source=STATICS)
    record.check(f"{key}.leg_load", label, load, rules.capacity / 2, "kN", source=_HALF_A_FRAME)


def _check_bearer(
    record: Record, key: str, rules: SlabFalsework, pressure: float, width: float, frame_width: float, count: int
) -> None:
    """A simple span over a frame or a gap. A cantilever of half the gap, at an edge, is no worse than the gap."""
    tube, label = rules.bearer, Text("枠の間隔", "Gap between frames")
    gap = record.let("b", width / record.symbol("n", count) - frame_width, "m", label, source=GEOMETRY)
    if count > 1 and gap < 0:
        record.fail(f"{key}.fit", label, Text("この枠数は幅に収まらない。", "So many frames do not fit in the width."))
    with record.section(_BEARER, STATICS):
        span = record.let("l", greatest(frame_width, gap), "m", Text("支間", "Span"))
        load = record.let("w", pressure * rules.pitch, "kN/m", LINE_LOAD, f"{key}.load")
        moment = record.let("M", load * span**2 / 8, "kN*m", Text("曲げモーメント", "Moment"), f"{key}.moment")
        stress, source = moment * 1000 / tube.section_modulus, tube.source_of("bending")
        record.require(f"{key}.bending_stress", "σ", stress, tube.bending, STRESS, BENDING, source=source)
        stress = load * span / 2 * 1000 / (2 * tube.wall * (tube.size - 2 * tube.wall))
        record.require(f"{key}.shear_stress", "τ", stress, tube.shear, STRESS, SHEAR, source=tube.source_of("shear"))
        label, source = Text("許容たわみ", "Allowable deflection"), example.SLAB_CONDITIONS
        limit = example.allowable_deflection(span)
        limit = record.let("δ_a", limit, "mm", label, f"{key}.allowable_deflection", digits=2, source=source)
        sag = 5 * load * (span * 1000) ** 4 / (384 * record.symbol("E", MODULUS, STRESS) * tube.second_moment * 10**4)
        record.require(
            f"{key}.deflection", "δ", sag, limit, "mm", Text("たわみ", "Deflection"), digits=2, source=source
        )


def _build(
    geometry: Geometry, rules: SlabFalsework, rows: list[_Row], height: float
) -> tuple[list[Part], list[Towers], Chains]:
    length, size, wall = float(geometry.length), float(rules.bearer.size), float(rules.bearer.wall)
    ys = spread(math.ceil(length / rules.pitch - 1e-6), rules.pitch, length / 2)
    tube = Polygon(rectangle(size / 1000, size / 1000).exterior, [rectangle(*[(size - 2 * wall) / 1000] * 2).exterior])
    places = (Text("(底版部)", "(soffit)"), Text("(張出し部)", "(overhang)"))
    parts, towers, legs = [], [], []
    for row, place in zip(rows, places, strict=False):
        xs = [x for middle in row.middles for x in spread(row.number, row.width / row.number, middle)]
        top, half = row.level - size / 1000, max(row.width, row.frame_width) / 2
        bearers = (across(x - half, x + half, y, row.level - size / 2000) for x in row.middles for y in ys)
        name = f"□-{size:g}x{size:g}x{wall:g}"
        parts.append(steel_part(row.bearer_key, join(_BEARER, place), "beam", tube, bearers, name, tube.area * 7850))
        frame = join(Text("建枠", "Frame"), place)
        towers.append(Towers(row.key, frame, row.frame_width, list(product(xs, ys)), top, row.tiers))
        legs += [x + side * row.frame_width / 2 for x in xs for side in (-1, 1)]
    return parts, towers, Chains(tuple(sorted(legs)), tuple(ys), (-height, towers[0].foot, -size / 1000, 0.0))
