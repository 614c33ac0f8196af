"""The checks of one layout of frames, stringers (縦バタ) and joists (横バタ). Every timber is a simple span."""

import math
from typing import NamedTuple

from analysis.record import Record
from analysis.record.formula import greatest
from analysis.source import customary
from analysis.standards.temporary_structures.timber_weight import TIMBER_WEIGHT, UNIT_WEIGHTS
from analysis.steel.members import BENDING, SHEAR, STRESS
from analysis.structures.falsework.frames.conditions import FrameFalsework, timber_sizes
from analysis.structures.falsework.loads import LINE_LOAD, PRESSURE, Loads, design_load
from analysis.text import Text
from analysis.traffic.moving import greatest_moment, greatest_reaction, place_evenly

JOIST, STRINGER = Text("横バタ", "Joist"), Text("縦バタ", "Stringer")
_JACK_HEAD = 150.0  # mm of stringer that rest on a jack
_ON_A_JACK = customary("慣用値（大引受ジャッキの受け幅）", "customary size of a jack's head")
_FRAME_LOAD = Text("1 枠当りの荷重", "Load on one frame")
_CARRIED = Text("1 枠が受け持つ長さ", "Length carried by a frame")
_JOISTS, _TIMBERS = Text("横バタの自重", "Weight of the joists"), Text("バタ材の自重", "Weight of the timbers")
_SEAT = Text("ジャッキに載る長さ", "Length that rests on a jack")
_ONE_JOIST = Text("横バタ 1 本からの荷重", "Load from one joist")
_SPAN, _MOMENT = Text("支間", "Span"), Text("曲げモーメント", "Bending moment")
_DEFLECTION, _BEARING = Text("たわみ", "Deflection"), Text("めり込み応力度", "Bearing stress")


class Grid(NamedTuple):
    """An `Arrangement` with everything settled."""

    thickness: float
    joist: str
    joist_spacing: float
    stringer: str
    pitch: float
    gap: float


class _Forces(NamedTuple):
    moment: float
    shear: float
    reaction: float


def check_layout(record: Record, key: str, loads: Loads, rules: FrameFalsework, grid: Grid, tiers: int) -> None:
    """The frame, the joist and the stringer."""
    pressure = design_load(record, key, loads, record.symbol("t", grid.thickness, "m"))
    grid = grid._replace(
        joist_spacing=record.symbol("c", grid.joist_spacing, "m"),
        pitch=record.symbol("a", grid.pitch, "m"),
        gap=record.symbol("b", grid.gap, "m"),
    )
    for name in ("joist_spacing", "pitch", "gap"):
        record.keep(f"{key}.{name}", getattr(grid, name), "m")
    _check_frame(record, key, rules, grid, pressure, tiers)
    with record.section(JOIST):
        check_joist(record, f"{key}.joist", rules, grid, pressure)
    with record.section(STRINGER):
        check_stringer(record, f"{key}.stringer", rules, grid, pressure)


def timber_volume(record: Record, rules: FrameFalsework, grid: Grid, *, stringers: bool = True) -> float:
    """The joists, and perhaps the stringers, under a square metre of slab, in mm2 x m."""
    volume = record.symbol("A_j", math.prod(timber_sizes(grid.joist)), "mm2") / grid.joist_spacing
    if not stringers:
        return volume
    return volume + 2 * record.symbol("A_s", math.prod(timber_sizes(grid.stringer)), "mm2") / (rules.width + grid.gap)


def _with_timber(record: Record, rules: FrameFalsework, grid: Grid, pressure: float, *, stringers: bool) -> float:
    """The pressure with the weight of the joists, and perhaps of the stringers, spread over the slab."""
    if not rules.weight:
        return pressure
    volume = timber_volume(record, rules, grid, stringers=stringers)
    weight = record.symbol("γ_t", TIMBER_WEIGHT, "kN/m3") * volume / 10**6
    return pressure + record.let("q_b", weight, PRESSURE, _TIMBERS if stringers else _JOISTS, source=UNIT_WEIGHTS)


def _check_frame(record: Record, key: str, rules: FrameFalsework, grid: Grid, pressure: float, tiers: int) -> None:
    pressure = _with_timber(record, rules, grid, pressure, stringers=True)
    load = pressure * _carried_length(record, rules, grid) * (rules.width + grid.gap)
    if rules.weight:
        load = load + record.symbol("n_t", tiers) * rules.weight
    source = rules.source_of("capacity")
    record.require(f"{key}.frame_load", "P", load, rules.capacity, "kN", _FRAME_LOAD, source=source)


def _carried_length(record: Record, rules: FrameFalsework, grid: Grid) -> float:
    """The length of slab that one frame carries, with a joist right over it."""
    if rules.stringer_load == "uniform":
        return grid.pitch
    joists = place_evenly(greatest_reaction, float(grid.pitch), float(grid.joist_spacing)).effect
    return record.let("a_e", greatest(grid.pitch, record.symbol("Ση_R", joists) * grid.joist_spacing), "m", _CARRIED)


def check_joist(record: Record, key: str, rules: FrameFalsework, grid: Grid, pressure: float) -> None:
    """Over a frame or a gap, whichever is the wider."""
    pressure = _with_timber(record, rules, grid, pressure, stringers=False)
    load = record.let("w", pressure * grid.joist_spacing, "kN/m", LINE_LOAD)
    span = record.let("l", greatest(rules.width, grid.gap), "m", _SPAN)
    forces = _Forces(load * span**2 / 8, load * span / 2, load * (rules.width + grid.gap) / 2)
    _check_timber(record, key, rules, grid.joist, span, forces, timber_sizes(grid.stringer)[0])


def check_stringer(record: Record, key: str, rules: FrameFalsework, grid: Grid, pressure: float) -> None:
    """Joists may lie anywhere on it. One within the stringer's depth of a jack bears on that, and makes no shear."""
    span, spacing = grid.pitch, grid.joist_spacing
    pressure = _with_timber(record, rules, grid, pressure, stringers=True)
    load = record.let("w", pressure * (rules.width + grid.gap) / 2, "kN/m", LINE_LOAD)
    forces = _Forces(load * span**2 / 8, load * span / 2, load * span)
    if rules.stringer_load == "joists":
        joist = record.let("F", load * spacing, "kN", _ONE_JOIST)
        bending = record.symbol("Ση_M", place_evenly(greatest_moment, float(span), float(spacing)).effect, "m")
        first = timber_sizes(grid.stringer)[1] / 1000
        places = (first + number * float(spacing) for number in range(math.ceil(span / spacing)))
        shearing = record.symbol("Ση_S", sum(max(0.0, 1 - x / float(span)) for x in places))
        forces = _Forces(
            greatest(forces.moment, joist * bending),
            greatest(forces.shear, joist * shearing),
            load * record.symbol("a_e", _carried_length(Record(), rules, grid), "m"),
        )
    seat = _JACK_HEAD
    if rules.check_supports:
        seat = record.let("l_s", seat, "mm", _SEAT, digits=0, source=_ON_A_JACK)
    _check_timber(record, key, rules, grid.stringer, span, forces, seat)


def _check_timber(
    record: Record, key: str, rules: FrameFalsework, name: str, span: float, forces: _Forces, seat: float
) -> None:
    """A simple span, whose reaction bears on `seat` mm of its length."""
    width, depth = timber_sizes(name)
    width, depth = record.symbol("b_t", width, "mm"), record.symbol("h_t", depth, "mm")
    record.keep(f"{key}.width", width, "mm")
    record.keep(f"{key}.depth", depth, "mm")
    moment = record.let("M", forces.moment, "kN*m", _MOMENT)
    stress, source = moment * 10**6 / (width * depth**2 / 6), rules.source_of("bending")
    record.require(f"{key}.bending_stress", "σ", stress, rules.bending, STRESS, BENDING, source=source)
    sag = 5 * moment * span**2 * 10**12 / (48 * rules.modulus * (width * depth**3 / 12))
    limit, source = span * 1000 / rules.deflection_ratio, rules.source_of("deflection_ratio")
    record.require(f"{key}.deflection", "δ", sag, limit, "mm", _DEFLECTION, digits=2, source=source)
    if not rules.check_supports:
        return
    stress, source = 1.5 * forces.shear * 1000 / (width * depth), rules.source_of("shear")
    record.require(f"{key}.shear_stress", "τ", stress, rules.shear, STRESS, SHEAR, source=source)
    stress, source = forces.reaction * 1000 / (width * record.symbol("l_s", seat, "mm")), rules.source_of("bearing")
    record.require(f"{key}.bearing_stress", "σ_p", stress, rules.bearing, STRESS, _BEARING, source=source)
