"""Scaffold pipes and clamps that take the horizontal load on falsework."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from analysis.design import Part
from analysis.inputs import Input, field
from analysis.record import Note, Record
from analysis.record.formula import atan, greatest, least, round_up
from analysis.source import GEOMETRY, SPECIFIED, STATICS
from analysis.standards import safety_ordinance
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.kinki_common import falsework as manual
from analysis.steel.sections import piece
from analysis.structures.falsework import ordinance
from analysis.structures.falsework.geometry import Geometry
from analysis.structures.falsework.layout import Chains, along, pipes
from analysis.structures.falsework.sources import count_source
from analysis.text import Text, Words

_USUAL_CLAMPS, MAX_CLAMPS = 4, 20
"""On one pipe: what a selected number of pipes aims at, and what there is room for."""
_PIPES_TO_A_LEG = 2  # the most that are selected
_PIPE = 0.05  # the room that one takes, m
_HORIZONTAL = Text("水平荷重", "Horizontal load")


class Bracing(Input):
    """The defaults are those of a 48.6 x 2.4 pipe. Counts that are left out are selected automatically."""

    ratio: float | None = field(
        "水平荷重の比率",
        "Horizontal over vertical load",
        "-",
        "k",
        default=None,
        ge=safety_ordinance.FRAME_RATIO,
        le=0.5,
    )
    area: float = field(
        "単管の断面積", "Area of a pipe", "mm2", "A", default=example.PIPE_AREA, source=example.BRACING, ge=100, le=5000
    )
    radius: float = field(
        "断面二次半径",
        "Radius of gyration",
        "mm",
        "r",
        default=example.PIPE_RADIUS,
        source=example.BRACING,
        ge=5,
        le=100,
    )
    length: float = field("拘束点間の長さ", "Length between restraints", "m", "l", default=2.0, ge=0.01, le=4)
    strength: float = field(
        "基準強度",
        "Yield strength",
        "N/mm2",
        "F",
        default=example.PIPE_STRENGTH,
        source=example.BRACING,
        ge=200,
        le=500,
    )
    tension: float = field(
        "許容引張応力度",
        "Allowable tension",
        "N/mm2",
        "σ_ta",
        default=example.TUBE_STRESS,
        source=example.SLAB_STRESSES,
        ge=0.1,
        le=330,
    )
    clamp: float = field(
        "クランプ 1 個の許容力",
        "Capacity of a clamp",
        "kN",
        "P_c",
        default=example.CLAMP_CAPACITY,
        source=example.BRACING,
        ge=0.01,
        le=20,
    )
    angle: float = field("筋かいと水平面の角度", "Slope of the diagonals", "deg", "θ", default=45.0, ge=20, le=60)
    longitudinal: int | None = field("長さ方向の単管の本数", "Pipes along", default=None, ge=1, le=1000)
    transverse: int | None = field("幅方向の筋かいの本数", "Diagonals across", default=None, ge=1, le=1000)


class Pipes(NamedTuple):
    """How many pipes act in one direction, and the clamps on each."""

    number: int
    clamps: int


class Braces(NamedTuple):
    """The pipes in both directions."""

    longitudinal: Pipes
    transverse: Pipes

    @property
    def remark(self) -> Words:
        """The note on the drawing."""
        (a, m), (b, n) = self
        return Text(
            f"単管は長さ方向 {a} 本 (クランプ各 {m} 個以上、躯体に突当て)、幅方向の筋かい {b} 本 (各 {n} 個以上)。",
            f"Pipes: {a} along, butted on the structure ({m} clamps each), and {b} diagonals across ({n} each).",
        )

    @property
    def selected(self) -> dict[str, object]:
        """The counts, as they would be specified."""
        return {"bracing.longitudinal": self.longitudinal.number, "bracing.transverse": self.transverse.number}

    def parts(self, bracing: Bracing, grid: Chains, length: float, leg: float = _PIPE) -> tuple[Part, Part]:
        """Pipes along the legs under their tops, and diagonals in the frames' planes, zigzagging down to the base."""
        base, top, beside = grid.z[0], grid.z[-1], (leg + _PIPE) / 2
        ties = (
            along(x + beside * (-1) ** turn, 0.0, length, top - 0.3 - 2 * _PIPE * (turn // 2))
            for x, turn in _share(self.longitudinal.number, grid.x)
        )
        slope = math.tan(math.radians(bracing.angle))
        lifts = math.ceil((top - base) / ((grid.x[-1] - grid.x[0]) * slope))
        rise = (top - base) / lifts
        diagonals = (
            piece((-x, y, base + lift * rise), (x, y, base + (lift + 1) * rise))
            for number, (row, turn) in enumerate(_share(self.transverse.number, grid.y))
            for lift in range(lifts)
            for x, y in [
                (rise / slope / 2 * (-1) ** (number + lift), row + (beside + _PIPE * (turn // 2)) * (-1) ** turn)
            ]
        )
        return (
            pipes("bracing.longitudinal", Text("単管 (長さ方向)", "Pipe, along"), bracing.area, ties),
            pipes("bracing.transverse", Text("単管 (筋かい)", "Pipe, diagonal"), bracing.area, diagonals),
        )

    def clamps(self, parts: Sequence[Part]) -> tuple[Words, str, int]:
        """The row of the material list, for the pipes that `parts` returned."""
        number = sum(len(part.pieces) * pipes.clamps for part, pipes in zip(parts, self, strict=True))
        return Text("クランプ", "Clamp"), "φ48.6", number


def _share(count: int, lines: Sequence[float]) -> Iterator[tuple[float, int]]:
    """So many pipes spread evenly over lines: each one's line, and how many are on it already."""
    for index, sharing in groupby(int((number + 0.5) * len(lines) / count) for number in range(count)):
        yield from ((lines[index], turn) for turn, _ in enumerate(sharing))


def check_bracing(
    record: Record, bracing: Bracing, vertical: float, min_ratio: float, geometry: Geometry, grid: Chains
) -> Braces:
    """A chapter on the horizontal load that goes with `vertical` kN in all, on a form that slopes along its length."""
    most = _PIPES_TO_A_LEG * len(grid.x) * len(grid.y)
    with record.section(_HORIZONTAL, example.BRACING):
        vertical = record.let(
            "V", vertical, "kN", Text("全鉛直荷重", "Whole vertical load"), "bracing.vertical_load", source=STATICS
        )
        ratio = max(bracing.ratio or 0.0, min_ratio)
        source = SPECIFIED if ratio > min_ratio else safety_ordinance.HORIZONTAL_LOAD
        ratio = record.let("k", ratio, "-", Text("水平荷重の比率", "Horizontal share"), source=source)
        force = record.let("H", ratio * vertical, "kN", _HORIZONTAL, source=source)
        with record.section(Text("単管の許容軸力", "Capacity of a pipe")):
            capacity = _pipe_capacity(record, bracing)
        with record.section(Text("長さ方向", "Along the concrete")):
            push = force + slope_force(record, vertical, geometry) if geometry.slope > 0 else force
            first = _check_pipes(record, "bracing.longitudinal", bracing, push, capacity, bracing.longitudinal, most)
        with record.section(Text("幅方向", "Across the concrete")):
            sloping = example.diagonal_force(force, bracing.angle)
            second = _check_pipes(record, "bracing.transverse", bracing, sloping, capacity, bracing.transverse, most)
    record.note(
        Note.ASSUMPTION,
        Text(
            "型枠は幅方向にほぼ水平とする。長さ方向の単管は両端を橋台、橋脚などの躯体に突き当て、筋かいは基礎まで連続させる。"
            f"単管は {bracing.length:g} m 以下の間隔で拘束する。",
            "The form is nearly level across. The pipes along butt on abutments or piers at both ends, "
            f"and the diagonals continue down to the base. Every pipe is restrained each {bracing.length:g} m or less.",
        ).changed_by("bracing.length"),
    )
    return Braces(first, second)


def slope_force(record: Record, vertical: float, geometry: Geometry) -> float:
    """The horizontal load of a form that slopes along its length, kN."""
    slope = atan((geometry.thickness - (geometry.tip_thickness or geometry.thickness)) / geometry.length)
    angle = record.let("θ_f", slope, "deg", Text("型枠の傾斜角", "Slope of the form"), source=GEOMETRY)
    label, force = (
        Text("型枠の傾斜による水平荷重", "Horizontal load from that slope"),
        manual.slope_force(vertical, angle),
    )
    return record.let("H_f", force, "kN", label, "bracing.slope_force", source=manual.SLOPING_FORM)


def _pipe_capacity(record: Record, pipe: Bracing) -> float:
    label = Text("細長比", "Slenderness")
    ratio = record.let("λ", pipe.length * 1000 / pipe.radius, "-", label, "pipe.slenderness", source=STATICS)
    stress = ordinance.allowable_buckling(record, "pipe", ratio, pipe.strength)
    label = Text("許容圧縮力", "Allowable compression")
    push = record.let("N_c", stress * pipe.area / 1000, "kN", label, "pipe.allowable_compression")
    label = Text("許容引張力", "Allowable tension")
    tension = least(pipe.tension, safety_ordinance.allowable_stress(pipe.strength))
    pull = record.let(
        "N_t", tension * pipe.area / 1000, "kN", label, "pipe.allowable_tension", source=safety_ordinance.STEEL
    )
    return record.let("N_a", least(push, pull), "kN", Text("許容軸力", "Allowable axial force"))


def _check_pipes(
    record: Record, key: str, bracing: Bracing, force: float, each: float, specified: int | None, most: int
) -> Pipes:
    label = Text("単管の軸力の合計", "Axial force of all pipes")
    force = record.let("N", force, "kN", label, f"{key}.axial_force")
    number = specified or min(max(2, math.ceil(force / min(each, _USUAL_CLAMPS * bracing.clamp))), most)
    counted, source = Text("単管の本数", "Pipes"), count_source(specified)
    used = record.let("n", number, "-", counted, f"{key}.pipe_count", digits=0, source=source)
    capacity = record.let("N_R", used * each, "kN", Text("耐力の合計", "Capacity of all pipes"), f"{key}.capacity")
    record.check(f"{key}.axial_force", label, force, capacity, "kN", source=example.BRACING)
    label = Text("1 本当りの必要クランプ数", "Clamps required on each pipe")
    required = example.clamps_required(force, used, bracing.clamp)
    required = record.let("m_req", required, "-", label, f"{key}.clamps_required")
    label = Text("1 本当りのクランプ数", "Clamps on each pipe")
    clamps = record.let("m", greatest(1, round_up(required, 1)), "-", label, f"{key}.clamp_count", digits=0)
    if clamps > MAX_CLAMPS:
        reason = Text(
            f"1 本に {clamps:.0f} 個のクランプは取り付けられない。単管を増やすか、強いクランプを用いること。",
            f"A pipe has no room for {clamps:.0f} clamps; use more pipes, or stronger clamps.",
        )
        record.fail(f"{key}.clamps", label, reason)
    return Pipes(number, int(clamps))
