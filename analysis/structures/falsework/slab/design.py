"""Frame falsework under a voided slab with overhangs (中空床版橋の枠組式支保工)."""

import math
from itertools import product
from typing import Literal, NamedTuple, Self

from pydantic import model_validator
from shapely import Polygon, box

from analysis.design import Part
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.record import Note, Record
from analysis.record.formula import PI, greatest, sqrt
from analysis.steel.members import BENDING, MODULUS, SHEAR, STRESS, lightest
from analysis.structures.falsework.bracing import FRAME_RATIO, Bracing, check_bracing
from analysis.structures.falsework.geometry import PRESSURE, Geometry, Loads, design_load
from analysis.structures.falsework.layout import (
    CROSS_BRACES,
    Chains,
    Layout,
    Towers,
    across,
    fill,
    jacks,
    rectangle,
    spread,
    steel_part,
)
from analysis.text import Text, join

_FRAME_LOAD = Text("1 枠当りの荷重", "Load on one frame")
_BEARER = Text("大引", "Bearer")


class Tube(Input):
    """A square steel tube; the defaults are those of 100 x 100 x 3.2 in steel of 400 N/mm2."""

    size: float = field("角鋼管の辺長", "Side of the tube", "mm", "D", default=100.0, ge=40, le=300)
    wall: float = field("板厚", "Wall thickness", "mm", "t_w", default=3.2, ge=1.5, le=16)
    section_modulus: float = field("断面係数", "Section modulus", "cm3", "Z", default=37.5, ge=0.01, le=2000)
    second_moment: float = field("断面二次モーメント", "Second moment", "cm4", "I", default=187.0, ge=0.01, le=30000)
    bending: float = field("許容曲げ応力度", "Allowable bending", STRESS, "σ_a", default=160.0, ge=0.1, le=240)
    shear: float = field("許容せん断応力度", "Allowable shear", STRESS, "τ_a", default=93.0, ge=0.1, le=140)

    @model_validator(mode="after")
    def _properties_fit_the_sizes(self) -> Self:
        sharp = (self.size**4 - (self.size - 2 * self.wall) ** 4) / 12 / 1e4
        if self.second_moment > 1.005 * sharp or self.section_modulus > 1.005 * sharp * 20 / self.size:
            raise ValueError("second_moment or section_modulus is more than this size and wall have; give all four")
        return self


class SlabFalsework(Input):
    """Rows of frames under the soffit and under each overhang. Counts left open are chosen."""

    concrete: Literal["solid", "averaged"] = field(
        "コンクリート荷重の取り方",
        "Concrete load",
        default="solid",
        choices={"solid": ("充腹断面", "solid section"), "averaged": ("長さ方向の平均", "averaged along the span")},
    )
    pitch: float = field("枠のピッチ", "Pitch of the frames", "m", "a", default=0.914, ge=0.3, le=1.85)
    frame_width: float = field("底版部の枠の幅", "Width of a soffit frame", "m", "b_0", default=0.914, ge=0.4, le=2)
    frames: int | None = field("底版部の枠数", "Frames under the soffit", default=None, ge=1, le=200)
    tiers: int | None = field("底版部の段数", "Tiers under the soffit", default=None, ge=1, le=25)
    overhang_frame_width: float = field(
        "張出し部の枠の幅", "Width of an overhang frame", "m", "b_1", default=1.219, ge=0.4, le=2
    )
    overhang_frames: int | None = field("張出し部の枠数 (片側)", "Frames under one overhang", default=None, ge=1, le=20)
    overhang_tiers: int | None = field("張出し部の段数", "Tiers under an overhang", default=None, ge=1, le=25)
    tier_weight: float = field("枠 1 段の重量", "Weight of a tier", PRESSURE, "q_t", default=0.2, ge=0, le=2)
    capacity: float = field("枠 1 組の許容荷重", "Capacity of a frame", "kN", "P_a", default=50.0, ge=0.1, le=200)
    bearer: Tube = field("大引", "Bearer", default=Tube())


def design_slab(record: Record, geometry: Geometry, loads: Loads, rules: SlabFalsework, bracing: Bracing) -> Layout:
    """The bearers and frames, then the horizontal load."""
    height = float(geometry.need_height())
    room = height - float(rules.bearer.size) / 1000
    stack = fill(room, rules.tiers)
    tiers = rules.tiers or len(stack)
    with record.section(Text("設計荷重", "Design load")):
        pressure, mean = _pressures(record, geometry, loads, rules)
    if tiers < len(stack):
        typed = Text(
            "枠の自重は入力した段数による。調整枠は含まない。", "Only the typed tiers are weighed, not the short one."
        )
        record.note(Note.ASSUMPTION, typed)
    with record.section(Text("底版部", "Under the soffit")):
        count = lightest(
            _counts(rules.frames, geometry.width, rules.frame_width),
            lambda trial, n: _check_soffit(trial, geometry, rules, pressure, n, tiers),
        )
        _check_soffit(record, geometry, rules, pressure, count, tiers)
    vertical = mean * geometry.width * geometry.length
    rows = [_Row("frame.soffit", "bearer", (0.0,), float(geometry.width), float(rules.frame_width), count, stack, 0.0)]
    if geometry.overhang:
        with record.section(Text("張出し部", "Under an overhang")):
            row, load = _design_overhang(record, geometry, loads, rules, room)
        vertical = vertical + 2 * load * geometry.length / rules.pitch
        rows.append(row)
    bearers, towers, chains = _build(geometry, rules, rows, height)
    braces = check_bracing(record, bracing, vertical, FRAME_RATIO, geometry.slope, chains)
    under_soffit = tuple(x for x in chains.x if abs(x) <= max(geometry.width, rules.frame_width) / 2 + 1e-6)
    pipes = braces.parts(bracing, Chains(under_soffit or chains.x, chains.y, chains.z[:-1]), float(geometry.length))
    with record.section(Text("脚部", "Feet")):
        parts = (*bearers, *(part for row in towers for part in row.parts), jacks(record, towers, height), *pipes)
    title = Text("枠組式支保工", "Slab falsework")
    counts = zip(("slab.frames", "slab.overhang_frames"), (row.number for row in rows), strict=False)
    return Layout(
        title,
        geometry,
        parts,
        chains,
        braces.chosen | dict(counts),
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


def _counts(typed: int | None, width: float, frame_width: float) -> list[int]:
    return [typed] if typed else list(range(1, max(1, int(width / frame_width)) + 1))


def _pressures(record: Record, geometry: Geometry, loads: Loads, rules: SlabFalsework) -> tuple[float, float]:
    """On the soffit, which takes all the working load: for the members, and as the mean over the length."""
    width, length = geometry.width, geometry.length
    solid = record.let("A_s", width * geometry.thickness, "m2", Text("充腹断面", "Solid section"))
    mean = loads.concrete * geometry.thickness
    if geometry.voids and geometry.void_diameter:
        hollow = solid - geometry.voids * PI * geometry.void_diameter**2 / 4
        hollow = record.let("A_h", hollow, "m2", Text("中空断面", "Voided section"), "slab.hollow_area")
        filled = length if geometry.solid_length is None else geometry.solid_length
        if geometry.solid_length is None and rules.concrete == "averaged":
            raise InputError(
                'slab.concrete = "averaged" needs geometry.solid_length, the length without voids; give it'
            )
        mean = loads.concrete * (hollow * (length - filled) + solid * filled) / (length * width)
    mean = record.let("q_m", mean, PRESSURE, Text("長さ方向に平均したコンクリート荷重", "Mean concrete load"), digits=2)
    heaviest = mean if rules.concrete == "averaged" else loads.concrete * geometry.thickness
    concrete = record.let("q_c", heaviest, PRESSURE, Text("コンクリート荷重", "Concrete load"), "slab.concrete_load")
    working = (loads.working + loads.formwork) * record.symbol("B_0", geometry.full_width, "m") / width
    working = record.let("q_l", working, PRESSURE, Text("作業荷重と型枠", "Work and formwork"), "slab.working_load")
    pressure = record.let("q", concrete + working, PRESSURE, Text("設計荷重", "Design load"), "slab.design_load")
    return pressure, mean + working


def _check_soffit(
    record: Record, geometry: Geometry, rules: SlabFalsework, pressure: float, count: int, tiers: int
) -> None:
    key = "frame.soffit"
    number = record.let("n", count, "-", Text("幅方向の枠数", "Frames across"), f"{key}.frames", digits=0)
    stack = record.let("n_t", tiers, "-", Text("段数", "Tiers"), f"{key}.tiers", digits=0)
    load = (pressure + rules.tier_weight * stack) * rules.pitch * geometry.width / number
    load = record.let("P", load, "kN", _FRAME_LOAD, f"{key}.frame_load")
    record.check(f"{key}.frame_load", _FRAME_LOAD, load, rules.capacity, "kN")
    _check_bearer(record, "bearer", rules, pressure, geometry.width, rules.frame_width, count)


def _design_overhang(
    record: Record, geometry: Geometry, loads: Loads, rules: SlabFalsework, room: float
) -> tuple[_Row, float]:
    """Its frames, and the load on one row of them. `room` is the height under the soffit's bearers."""
    key, strips, frame_width = "frame.overhang", geometry.overhang, rules.overhang_frame_width
    deepest = record.symbol("t_o", max(max(strip.inner_depth, strip.outer_depth) for strip in strips), "m")
    level = float(geometry.thickness) - float(deepest)
    heights = fill(room + level, rules.overhang_tiers)
    tiers = rules.overhang_tiers or len(heights)
    record.table(
        Text("張出し部の形状 (先端から)", "The overhang, from its tip"),
        [Text("幅\nm", "Width\nm"), Text("外側の厚さ\nm", "Outer depth\nm"), Text("内側の厚さ\nm", "Inner depth\nm")],
        ([strip.width, strip.outer_depth, strip.inner_depth] for strip in strips),
    )
    area = sum(strip.width * (strip.outer_depth + strip.inner_depth) / 2 for strip in strips)
    area = record.let("A_o", area, "m2", Text("張出し部の断面積", "Area of an overhang"), digits=4)
    width = record.let("B_o", geometry.overhang_width, "m", Text("張出し幅", "Width of an overhang"))
    stack = record.let("n_t", tiers, "-", Text("段数", "Tiers"), f"{key}.tiers", digits=0)
    label = Text("コンクリート荷重", "Concrete load")
    concrete = record.let("P_c", loads.concrete * area * rules.pitch, "kN", label, f"{key}.concrete_load")
    working = (loads.working + loads.formwork + rules.tier_weight * stack) * width * rules.pitch
    label = Text("作業荷重、型枠と枠の自重", "Work, formwork and frames")
    working = record.let("P_l", working, "kN", label, f"{key}.working_load")
    pressure = design_load(record, key, loads, deepest)

    def check(record: Record, count: int) -> None:
        number = record.let("n", count, "-", Text("片側の枠数", "Frames on one side"), f"{key}.frames", digits=0)
        innermost = (pressure + rules.tier_weight * stack) * rules.pitch * width / number
        load = record.let("P", concrete + working if count == 1 else innermost, "kN", _FRAME_LOAD, f"{key}.frame_load")
        record.check(f"{key}.frame_load", _FRAME_LOAD, load, rules.capacity, "kN")
        if count == 1:
            _check_leg(record, key, geometry, rules, concrete, working)
        _check_bearer(record, "overhang_bearer", rules, pressure, width, frame_width, count)

    count = lightest(_counts(rules.overhang_frames, width, frame_width), check)
    check(record, count)
    reach = _reach(geometry, rules, count)
    middle = (float(geometry.width) + reach) / 2
    row = _Row(key, "overhang_bearer", (-middle, middle), reach, float(frame_width), count, heights, level)
    return row, concrete + working


def _reach(geometry: Geometry, rules: SlabFalsework, count: int) -> float:
    """The width that an overhang's frames are spread over."""
    return max(geometry.overhang_width, count * float(rules.overhang_frame_width) + 0.1)


def _check_leg(
    record: Record, key: str, geometry: Geometry, rules: SlabFalsework, concrete: float, working: float
) -> None:
    """A lone frame takes the overhang off its middle, and each leg has half the frame's capacity."""
    half = Polygon(geometry.outline.exterior) & box(geometry.width / 2, -1, geometry.full_width, geometry.thickness)
    middle = (float(geometry.width) + _reach(geometry, rules, 1)) / 2
    label = Text("枠の中心からコンクリートの図心まで", "Frame's middle to the concrete's centroid")
    offset = record.let("e_c", middle - half.centroid.x, "m", label)
    label = Text("枠の中心から張出し部の中心まで", "Frame's middle to the overhang's")
    spread_offset = record.let("e_l", middle - (float(geometry.width) + geometry.overhang_width) / 2, "m", label)
    load = (concrete + working) / 2 + abs(concrete * offset + working * spread_offset) / rules.overhang_frame_width
    label = Text("脚柱 1 本の荷重", "Load on one leg")
    load = record.let("P_1", load, "kN", label, f"{key}.leg_load")
    record.check(f"{key}.leg_load", label, load, rules.capacity / 2, "kN")


def _check_bearer(
    record: Record, key: str, rules: SlabFalsework, pressure: float, width: float, frame_width: float, count: int
) -> None:
    """A simple span over a frame or a gap. A cantilever of half the gap, at an edge, is no worse than the gap."""
    tube, label = rules.bearer, Text("枠の間隔", "Gap between frames")
    gap = record.let("b", width / count - frame_width, "m", label)
    if count > 1 and gap < 0:
        record.fail(f"{key}.fit", label, Text("この枠数は幅に収まらない。", "So many frames do not fit in the width."))
    with record.section(_BEARER):
        span = record.let("l", greatest(frame_width, gap), "m", Text("支間", "Span"))
        load = record.let("w", pressure * rules.pitch, "kN/m", Text("線荷重", "Line load"), f"{key}.load")
        moment = record.let("M", load * span**2 / 8, "kN*m", Text("曲げモーメント", "Moment"), f"{key}.moment")
        stress = record.let("σ", moment * 1000 / tube.section_modulus, STRESS, BENDING, f"{key}.bending_stress")
        record.check(f"{key}.bending_stress", BENDING, stress, tube.bending, STRESS)
        stress = load * span / 2 * 1000 / (2 * tube.wall * (tube.size - 2 * tube.wall))
        stress = record.let("τ", stress, STRESS, SHEAR, f"{key}.shear_stress")
        record.check(f"{key}.shear_stress", SHEAR, stress, tube.shear, STRESS)
        label = Text("たわみ", "Deflection")
        sag = 5 * load * (span * 1000) ** 4 / (384 * record.symbol("E", MODULUS, STRESS) * tube.second_moment * 10**4)
        sag = record.let("δ", sag, "mm", label, f"{key}.deflection", digits=2)
        allowed = Text("許容たわみ", "Allowable deflection")
        limit = record.let("δ_a", 8.16 * sqrt(span), "mm", allowed, f"{key}.allowable_deflection", digits=2)
        record.check(f"{key}.deflection", label, sag, limit, "mm")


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
