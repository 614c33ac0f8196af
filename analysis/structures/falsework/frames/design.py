"""Portal frames under timber stringers and joists (鳥居型支保工): checking layouts, and finding one."""

import math
import re
from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import Annotated, Literal, NamedTuple

from pydantic import AfterValidator

from analysis.design import Part, Piece
from analysis.inputs import Input, field
from analysis.record import Record
from analysis.record.formula import greatest
from analysis.steel.members import BENDING, SHEAR, STRESS, lightest
from analysis.steel.sections import squeeze
from analysis.structures.falsework.bracing import FRAME_RATIO, Bracing, check_bracing
from analysis.structures.falsework.geometry import Geometry, Loads, design_load
from analysis.structures.falsework.layout import (
    CROSS_BRACES,
    TIER,
    Chains,
    Layout,
    Towers,
    across,
    along,
    fill,
    jacks,
    rectangle,
    spread,
)
from analysis.text import Text, Words
from analysis.traffic.moving import greatest_moment, greatest_reaction, place_evenly

_SIZES = {90: (90,), 100: (100, 120), 105: (105, 150), 120: (120, 135, 150), 135: (150,), 150: (150, 180)}
_TIMBERS = tuple(f"{b}x{h}" for b, h in sorted(((b, h) for b in _SIZES for h in _SIZES[b]), key=math.prod))
_PITCHES = (1.8, 1.5, 1.2, 0.9, 0.6)
_GAPS = tuple(step / 10 for step in range(12, 2, -1))
_JOIST_SPACINGS = (0.75, 0.5, 0.375, 0.3)
_TIMBER_DENSITY = 600.0
_TIMBER_WEIGHT = 8.0  # as a load, kN/m3
_JACK_HEAD = 150.0  # mm of stringer that rest on a jack
_JOIST, _STRINGER = Text("横バタ", "Joist"), Text("縦バタ", "Stringer")
_FRAME_LOAD = Text("1 枠当りの荷重", "Load on one frame")
_LINE_LOAD = Text("線荷重", "Line load")
_INFLUENCES = Text(
    "Ση は、横バタを最も不利な位置に並べたときの、反力 (R)、曲げ (M)、せん断 (S) の影響線縦距の和である。",
    "Ση sums the influence ordinates of the joists in their worst places: for reaction (R), moment (M) and shear (S).",
)


@cache
def timber_sizes(name: str) -> tuple[float, float]:
    """Width and depth in mm of "105x150"."""
    parsed = re.fullmatch(r"(\d{2,3})[X×*](\d{2,3})", squeeze(name))
    if not parsed or min(map(int, parsed.groups())) < 30:
        raise ValueError(f"{name!r} is not a timber; write width x depth in mm, such as 105x150")
    return float(parsed[1]), float(parsed[2])


Timber = Annotated[str, AfterValidator(lambda name: "{:g}x{:g}".format(*timber_sizes(name)))]


class Arrangement(Input):
    """A layout to check. Whatever is left open is chosen; the thickness is then the concrete's."""

    thickness: float | None = field("スラブ厚", "Slab thickness", "m", "t", default=None, ge=0.001, le=10)
    joist: Timber | None = field("横バタ (幅 x 高さ)", "Joist (width x depth)", "mm", default=None)
    joist_spacing: float | None = field("横バタの間隔", "Joist spacing", "m", "c", default=None, ge=0.15, le=1.5)
    stringer: Timber | None = field("縦バタ (幅 x 高さ)", "Stringer (width x depth)", "mm", default=None)
    pitch: float | None = field("枠のピッチ", "Pitch of the frames", "m", "a", default=None, ge=0.3, le=1.85)
    gap: float | None = field("枠の間隔", "Gap between frames", "m", "b", default=None, ge=0.1, le=3)


class FrameFalsework(Input):
    """The frames and timbers. With no layout for the concrete's thickness, one is found.

    The timber's defaults are the ordinance's for cedar and fir. With a `weight` of 0 the timbers are weightless too.
    """

    width: float = field("枠の幅", "Width of a frame", "m", "b_0", default=1.2, ge=0.4, le=2)
    capacity: float = field("枠 1 組の許容荷重", "Capacity of a frame", "kN", "P_a", default=50.0, ge=0.1, le=200)
    weight: float = field(
        "枠 1 段の重量", "Weight of one frame", "kN", "W_f", default=0.15, ge=0, le=1, unverified=True
    )
    bending: float = field(
        "木材の許容曲げ応力度", "Allowable bending of timber", STRESS, "σ_a", default=10.3, ge=0.01, le=25
    )
    shear: float = field(
        "木材の許容せん断応力度", "Allowable shear of timber", STRESS, "τ_a", default=0.74, ge=0.01, le=3
    )
    bearing: float = field(
        "木材の許容めり込み応力度", "Allowable bearing of timber", STRESS, "σ_pa", default=1.96, ge=0.01, le=8
    )
    modulus: float = field("木材のヤング係数", "Modulus of timber", STRESS, "E", default=7000.0, ge=3000, le=20000)
    deflection_ratio: float = field(
        "支間と許容たわみの比", "Span over allowable deflection", "-", "n_δ", default=480.0, ge=100, le=2000
    )
    check_supports: bool = field("せん断とめり込みの照査", "Check shear and bearing", default=True)
    stringer_load: Literal["joists", "uniform"] = field(
        "縦バタの荷重",
        "Load on a stringer",
        default="joists",
        choices={"joists": ("横バタの集中荷重", "joists as point loads"), "uniform": ("等分布荷重", "uniform")},
    )
    layouts: tuple[Arrangement, ...] = field("配置", "Layouts", default=(), max_length=50)


class Grid(NamedTuple):
    """An `Arrangement` with nothing open."""

    thickness: float
    joist: str
    joist_spacing: float
    stringer: str
    pitch: float
    gap: float


class Bay(NamedTuple):
    """A layout on frames of one width, for its figure."""

    frame_width: float
    grid: Grid


class _Forces(NamedTuple):
    moment: float
    shear: float
    reaction: float


def design_frames(record: Record, geometry: Geometry, loads: Loads, rules: FrameFalsework, bracing: Bracing) -> Layout:
    """Check each layout, and build the first that is meant for the concrete's thickness."""
    height, thickness = geometry.need_height(), float(geometry.thickness)
    tiers = math.ceil(height / TIER)
    grids = [_complete(loads, rules, one, thickness, tiers) for one in rules.layouts]
    if not any(abs(grid.thickness - thickness) < 1e-4 for grid in grids):
        grids.append(_complete(loads, rules, Arrangement(), thickness, tiers))
    adopted = next(n for n, grid in enumerate(grids, 1) if abs(grid.thickness - thickness) < 1e-4)
    with record.section(Text("配置", "Layouts")):
        record.figure(Text("バタ材と枠の配置", "Timbers and frames"), Bay(float(rules.width), grids[adopted - 1]))
        head: list[Words] = ["No.", "t\nm", _JOIST, "c\nm", _STRINGER, "a\nm", "b\nm"]
        caption = Text("バタの間隔 c、枠のピッチ a と間隔 b", "Joist spacing c, and pitch a and gap b of the frames")
        record.table(caption, head, ([number, *grid] for number, grid in enumerate(grids, 1)))
        record.say(Text(f"図面と数量は配置 {adopted} による。", f"The drawing and quantities follow layout {adopted}."))
        if rules.stringer_load == "joists":
            record.say(_INFLUENCES)
        record.keep("adopted_layout", adopted, "-")
        for number, grid in enumerate(grids, 1):
            with record.section(
                Text(f"配置 {number} (t = {grid.thickness:g} m)", f"Layout {number} (t = {grid.thickness:g} m)")
            ):
                _check(record, f"layout_{number}", loads, rules, grid, tiers)
        if not rules.check_supports:
            label = Text("せん断とめり込み", "Shear and bearing")
            record.skip("timber_supports", label, Text("設定により省略した。", "Left out by a setting."))
    pressure = record.symbol("q", design_load(Record(), "", loads, thickness), "kN/m2")
    vertical = pressure * record.symbol("B", geometry.full_width, "m") * geometry.length
    timbers, towers, chains = _build(f"layout_{adopted}", geometry, rules, grids[adopted - 1], float(height))
    braces = check_bracing(record, bracing, vertical, FRAME_RATIO, geometry.slope, chains)
    pipes = braces.parts(bracing, chains._replace(z=chains.z[:-1]), float(geometry.length))
    with record.section(Text("脚部", "Feet")):
        parts = (*timbers, *towers.parts, jacks(record, [towers], float(height)), *pipes)
    spacing = f"{grids[adopted - 1].joist_spacing * 1000:.0f}"
    remarks = (Text(f"横バタの間隔は {spacing} mm。", f"Joists lie at {spacing} mm."), CROSS_BRACES, braces.remark)
    chosen = braces.chosen | {"frame.layouts": tuple(Arrangement.model_construct(**grid._asdict()) for grid in grids)}
    title = Text("鳥居型支保工", "Frame falsework")
    return Layout(title, geometry, parts, chains, chosen, remarks, (braces.clamps(pipes),))


def _complete(loads: Loads, rules: FrameFalsework, given: Arrangement, thickness: float, tiers: int) -> Grid:
    """The fewest frames that pass, and on them the least timber."""
    thickness = given.thickness or thickness
    pressure = float(design_load(Record(), "", loads, thickness))
    bays = product((given.pitch,) if given.pitch else _PITCHES, (given.gap,) if given.gap else _GAPS)
    ordered = sorted(bays, key=lambda bay: -bay[0] * (rules.width + bay[1]))
    ordered = [bay for bay in ordered if pressure * bay[0] * (rules.width + bay[1]) <= rules.capacity] or ordered[-1:]
    grids: list[Grid] = []
    for pitch, gap in ordered:
        spacings = (given.joist_spacing,) if given.joist_spacing else _JOIST_SPACINGS
        options = [_timbered(rules, given, Grid(thickness, "", c, "", pitch, gap), pressure) for c in spacings]
        for grid in sorted(options, key=lambda grid: _timber_volume(rules, grid)):
            trial = Record()
            _check(trial, "", loads, rules, grid, tiers)
            if trial.verdict == "ok":
                return grid
        grids += options
    return lightest(grids, lambda trial, one: _check(trial, "", loads, rules, one, tiers))


def _timbered(rules: FrameFalsework, given: Arrangement, grid: Grid, pressure: float) -> Grid:
    """With the lightest joist and stringer. The stringer carries the joist's weight, and its width seats the joist."""
    joists, stringers = ((name,) if name else _TIMBERS for name in (given.joist, given.stringer))

    def with_joist(grid: Grid) -> Grid:
        options = [grid._replace(joist=name) for name in joists]
        return lightest(options, lambda trial, one: _check_joist(trial, "", rules, one, pressure))

    grid = with_joist(grid._replace(stringer=stringers[-1]))
    options = [grid._replace(stringer=name) for name in stringers]
    return with_joist(lightest(options, lambda trial, one: _check_stringer(trial, "", rules, one, pressure)))


def _with_timber(record: Record, rules: FrameFalsework, grid: Grid, pressure: float, *, stringers: bool) -> float:
    """The pressure with the weight of the joists, and perhaps of the stringers, spread over the slab."""
    if not rules.weight:
        return pressure
    volume = _timber_volume(rules, grid) if stringers else math.prod(timber_sizes(grid.joist)) / grid.joist_spacing
    label = Text("バタ材の自重", "Weight of the timbers")
    return pressure + record.let("q_b", _TIMBER_WEIGHT * float(volume) / 1e6, "kN/m2", label)


def _timber_volume(rules: FrameFalsework, grid: Grid) -> float:
    """For a unit of the slab's area."""
    joist, stringer = (math.prod(timber_sizes(name)) for name in (grid.joist, grid.stringer))
    return joist / grid.joist_spacing + 2 * stringer / (rules.width + grid.gap)


def _check(record: Record, key: str, loads: Loads, rules: FrameFalsework, grid: Grid, tiers: int) -> None:
    pressure = design_load(record, key, loads, record.symbol("t", grid.thickness, "m"))
    grid = grid._replace(
        joist_spacing=record.symbol("c", grid.joist_spacing, "m"),
        pitch=record.symbol("a", grid.pitch, "m"),
        gap=record.symbol("b", grid.gap, "m"),
    )
    for name in ("joist_spacing", "pitch", "gap"):
        record.keep(f"{key}.{name}", getattr(grid, name), "m")
    _check_frame(record, key, rules, grid, pressure, tiers)
    with record.section(_JOIST):
        _check_joist(record, f"{key}.joist", rules, grid, pressure)
    with record.section(_STRINGER):
        _check_stringer(record, f"{key}.stringer", rules, grid, pressure)


def _check_frame(record: Record, key: str, rules: FrameFalsework, grid: Grid, pressure: float, tiers: int) -> None:
    pressure = _with_timber(record, rules, grid, pressure, stringers=True)
    load = pressure * _carried_length(record, rules, grid) * (rules.width + grid.gap)
    if rules.weight:
        load = load + record.symbol("n_t", tiers) * rules.weight
    load = record.let("P", load, "kN", _FRAME_LOAD, f"{key}.frame_load")
    record.check(f"{key}.frame_load", _FRAME_LOAD, load, rules.capacity, "kN")


def _carried_length(record: Record, rules: FrameFalsework, grid: Grid) -> float:
    """The length of slab that one frame carries, with a joist right over it."""
    if rules.stringer_load == "uniform":
        return grid.pitch
    joists = place_evenly(greatest_reaction, float(grid.pitch), float(grid.joist_spacing)).effect
    length = greatest(grid.pitch, record.symbol("Ση_R", joists) * grid.joist_spacing)
    return record.let("a_e", length, "m", Text("1 枠が受け持つ長さ", "Length carried by a frame"))


def _check_joist(record: Record, key: str, rules: FrameFalsework, grid: Grid, pressure: float) -> None:
    pressure = _with_timber(record, rules, grid, pressure, stringers=False)
    load = record.let("w", pressure * grid.joist_spacing, "kN/m", _LINE_LOAD)
    span = record.let("l", greatest(rules.width, grid.gap), "m", Text("支間", "Span"))
    forces = _Forces(load * span**2 / 8, load * span / 2, load * (rules.width + grid.gap) / 2)
    _check_timber(record, key, rules, grid.joist, span, forces, timber_sizes(grid.stringer)[0])


def _check_stringer(record: Record, key: str, rules: FrameFalsework, grid: Grid, pressure: float) -> None:
    """Joists may lie anywhere on it. One within the stringer's depth of a jack bears on that, and makes no shear."""
    span, spacing = grid.pitch, grid.joist_spacing
    pressure = _with_timber(record, rules, grid, pressure, stringers=True)
    load = record.let("w", pressure * (rules.width + grid.gap) / 2, "kN/m", _LINE_LOAD)
    forces = _Forces(load * span**2 / 8, load * span / 2, load * span)
    if rules.stringer_load == "joists":
        joist = record.let("F", load * spacing, "kN", Text("横バタ 1 本からの荷重", "Load from one joist"))
        bending = record.symbol("Ση_M", place_evenly(greatest_moment, float(span), float(spacing)).effect, "m")
        first = timber_sizes(grid.stringer)[1] / 1000
        places = (first + number * float(spacing) for number in range(math.ceil(span / spacing)))
        shearing = record.symbol("Ση_S", sum(max(0.0, 1 - x / float(span)) for x in places))
        forces = _Forces(
            greatest(forces.moment, joist * bending),
            greatest(forces.shear, joist * shearing),
            load * record.symbol("a_e", _carried_length(Record(), rules, grid), "m"),
        )
    _check_timber(record, key, rules, grid.stringer, span, forces, _JACK_HEAD)


def _check_timber(
    record: Record, key: str, rules: FrameFalsework, name: str, span: float, forces: _Forces, seat: float
) -> None:
    """A simple span, whose reaction bears on `seat` mm of its length."""
    width, depth = (record.symbol(symbol, size, "mm") for symbol, size in zip("BH", timber_sizes(name), strict=True))
    record.keep(f"{key}.width", width, "mm")
    record.keep(f"{key}.depth", depth, "mm")
    moment = record.let("M", forces.moment, "kN*m", Text("曲げモーメント", "Bending moment"))
    stress = record.let("σ", moment * 10**6 / (width * depth**2 / 6), STRESS, BENDING, f"{key}.bending_stress")
    record.check(f"{key}.bending_stress", BENDING, stress, rules.bending, STRESS)
    label = Text("たわみ", "Deflection")
    sag = 5 * moment * span**2 * 10**12 / (48 * rules.modulus * (width * depth**3 / 12))
    sag = record.let("δ", sag, "mm", label, f"{key}.deflection", digits=2)
    record.check(f"{key}.deflection", label, sag, span * 1000 / rules.deflection_ratio, "mm")
    if not rules.check_supports:
        return
    stress = record.let("τ", 1.5 * forces.shear * 1000 / (width * depth), STRESS, SHEAR, f"{key}.shear_stress")
    record.check(f"{key}.shear_stress", SHEAR, stress, rules.shear, STRESS)
    label = Text("めり込み応力度", "Bearing stress")
    stress = forces.reaction * 1000 / (width * record.symbol("l_s", seat, "mm"))
    stress = record.let("σ_p", stress, STRESS, label, f"{key}.bearing_stress")
    record.check(f"{key}.bearing_stress", label, stress, rules.bearing, STRESS)


def _build(
    key: str, geometry: Geometry, rules: FrameFalsework, grid: Grid, height: float
) -> tuple[tuple[Part, ...], Towers, Chains]:
    """Frames stand out to the edges of the concrete or beyond."""
    width, middle = float(rules.width), float(geometry.length) / 2
    xs = spread(math.ceil((geometry.full_width + grid.gap) / (width + grid.gap) - 1e-6), width + grid.gap)
    ys = spread(math.ceil(2 * middle / grid.pitch - 1e-6) + 1, grid.pitch, middle)
    legs = tuple(x + side * width / 2 for x in xs for side in (-1, 1))
    joist, stringer = (timber_sizes(name)[1] / 1000 for name in (grid.joist, grid.stringer))
    rows = spread(math.ceil(2 * middle / grid.joist_spacing - 1e-6) + 1, grid.joist_spacing, middle)
    start, end, top = min(ys[0], rows[0]), max(ys[-1], rows[-1]), -joist - stringer
    towers = Towers(f"{key}.frame_load", Text("建枠", "Frame"), width, list(product(xs, ys)), top, fill(height + top))
    parts = (
        _timbers(f"{key}.joist", _JOIST, grid.joist, (across(legs[0], legs[-1], y, -joist / 2) for y in rows)),
        _timbers(f"{key}.stringer", _STRINGER, grid.stringer, (along(x, start, end, top + stringer / 2) for x in legs)),
    )
    return parts, towers, Chains(legs, tuple(ys), (-height, towers.foot, top, 0.0))


def _timbers(key: str, name: Words, sizes: str, pieces: Iterable[Piece]) -> Part:
    outline = rectangle(*(size / 1000 for size in timber_sizes(sizes)))
    return Part(
        key=key,
        name=name,
        role="beam",
        material="timber",
        outline=outline,
        pieces=tuple(pieces),
        designation=sizes,
        unit_mass=outline.area * _TIMBER_DENSITY,
    )
