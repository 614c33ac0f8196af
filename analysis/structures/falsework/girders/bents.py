"""Steel bents (簡易鋼ベント): rows of legs of a maker's capacity, each under a head beam."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from analysis.record import Note, Record
from analysis.record.formula import greatest
from analysis.source import GEOMETRY, derived
from analysis.standards.example_temporary_works.falsework import BENT_UNITS, BENTS, LEG_CAPACITIES
from analysis.standards.kinki_common import falsework as manual
from analysis.steel import members
from analysis.steel.members import Steel
from analysis.steel.sections import WIDE_FLANGES, Section, section
from analysis.structures.falsework import ordinance
from analysis.structures.falsework.girders.conditions import BentFalsework
from analysis.structures.falsework.layout import spread
from analysis.structures.falsework.sources import count_source, describe
from analysis.text import Text
from analysis.traffic.girder import MOMENT, SHEAR

LEG_SIZE = 0.15
"""The side of a leg as drawn, m; the tables give no sizes."""
HEAD_BEAM = Text("ベント頂部の受桁", "Head beam of a bent")
_CLOSEST_LEGS, _WIDEST_LEGS = 2 * LEG_SIZE, 2.0
_HEAD_BEAMS = tuple(beam for beam in WIDE_FLANGES if beam.width >= 200)
_EQUAL_LEGS = derived("支柱の反力を均等としたつり合い", "equilibrium on legs with equal reactions")


class Row(NamedTuple):
    """What one row carries: `load` kN on so many girders, or spread evenly if none. `room` is the height under them."""

    load: float
    girders: int
    width: float
    room: float


class Bent(NamedTuple):
    """A row as designed."""

    legs: int
    head_beam: Section


def design_bent(record: Record, rules: BentFalsework, row: Row) -> Bent:
    """The fewest legs that carry a row, under the lightest head beam."""
    row = row._replace(load=record.let("R", row.load, "kN", Text("ベント 1 列の荷重", "Load on one row"), "bent.load"))
    bent = _select(rules, Row(float(row.load), row.girders, float(row.width), row.room))
    _check_legs(record, rules, row, bent)
    if rules.type == 16:
        record.say(stack_text(row.room - bent.head_beam.height / 1000))
    with record.section(HEAD_BEAM):
        describe(record, bent.head_beam, rules.head_beam)
        _check_head_beam(record, row, bent)
    record.note(
        Note.ASSUMPTION,
        Text(
            "ベント頂部の受桁は全幅に連続し、荷重を支柱に均等に分配するものとする。支柱は製造者の指定どおりに連結する。",
            "A head beam runs on across the width, and shares the load equally between the legs, "
            "which are braced as their maker requires.",
        ),
    )
    return bent


def _select(rules: BentFalsework, row: Row) -> Bent:
    """Where no number that fits will do, one more than fits."""
    most = max(2, int(row.width / _CLOSEST_LEGS) + 1)
    fewest = max(2, math.ceil(row.width / _WIDEST_LEGS), math.ceil(row.load / LEG_CAPACITIES[rules.type]))
    beams = (section(rules.head_beam),) if rules.head_beam else _HEAD_BEAMS
    for legs in [rules.legs] if rules.legs else range(min(fewest, most), most + 1):
        bent = members.lightest([Bent(legs, beam) for beam in beams], lambda on, one: _check_head_beam(on, row, one))
        _check_legs(trial := Record(), rules, row, bent)
        if trial.verdict == "ok":
            break
    return bent


def _check_legs(record: Record, rules: BentFalsework, row: Row, bent: Bent) -> None:
    label = Text("支柱の高さ（受桁の下面まで）", "Height of a leg, to the head beam")
    height = record.let("h", row.room - bent.head_beam.height / 1000, "m", label, source=GEOMETRY)
    own = record.let("G", rules.weight * height, "kN", Text("支柱の自重", "Weight of a leg"))
    head = record.symbol("w_h", bent.head_beam.weight, "kN/m") * row.width
    head = record.let("G_h", head, "kN", Text("受桁の自重", "Weight of the head beam"))
    number = record.let(
        "n",
        bent.legs,
        "-",
        Text("1 列の支柱の本数", "Legs in a row"),
        "bent.legs",
        digits=0,
        source=count_source(rules.legs),
    )
    label = Text("支柱 1 本の荷重", "Load on one leg")
    load = (row.load + head) / number + own
    record.require("bent.leg_load", "P", load, LEG_CAPACITIES[rules.type], "kN", label, source=BENTS)
    if row.width / bent.legs < _CLOSEST_LEGS:
        reason = Text(
            "この本数の支柱は幅に収まらない。ベントの間隔を狭めること。", "So many legs do not fit; use closer rows."
        )
        record.fail("bent.fit", Text("支柱の配置", "Room for the legs"), reason)


def _check_head_beam(record: Record, row: Row, bent: Bent) -> None:
    """Under the girders and the legs' equal reactions, and at least as a simple span under an even load."""
    key, beam, steel = "head_beam", bent.head_beam, Steel()
    span = record.let("l_h", row.width / record.symbol("n", bent.legs), "m", Text("支柱の間隔", "Spacing of the legs"))
    even = record.let("w", row.load / row.width, "kN/m", Text("平均の線荷重", "Mean line load"))
    moment, shear = even * span**2 / 8, even * span / 2
    if row.girders:
        arm, share = shared_equally(row.girders, bent.legs, float(row.width))
        label = Text("単位荷重を支柱が均等に受けるときの曲げモーメント", "Moment from a unit load on equal legs")
        moment = greatest(moment, row.load * record.let("m", arm, "m", label, digits=5, source=_EQUAL_LEGS))
        label = Text("単位荷重を支柱が均等に受けるときのせん断力", "Shear from a unit load on equal legs")
        shear = greatest(shear, row.load * record.let("v", share, "-", label, digits=5, source=_EQUAL_LEGS))
    weight = record.symbol("w_h", beam.weight, "kN/m")
    moment = record.let("M", moment + weight * span**2 / 8, "kN*m", MOMENT, f"{key}.moment")
    shear = record.let("S", shear + weight * span / 2, "kN", SHEAR, f"{key}.shear")
    stress = members.bending_stress(record, key, beam, moment)
    if allowed := members.allowable_bending(record, key, beam, steel, span):
        label = Text("横倒れ座屈に対する応力度比", "Ratio in lateral buckling")
        record.check(key, label, stress / allowed, 1.0, "-", source=manual.LATERAL_BUCKLING)
    else:
        record.fail(key, members.BENDING, Text("支柱の間隔が広すぎる。", "The legs are too far apart."))
    members.check_shear(record, key, beam, steel, shear)
    ordinance.check_beam(record, key, beam)


def shared_equally(girders: int, legs: int, width: float) -> tuple[float, float]:
    """The greatest moment (m) and shear of a beam that passes a unit load from girders to legs, both spread evenly."""
    places = np.array([*spread(girders, width / girders), *spread(legs, width / legs)]).round(9)
    x, index = np.unique(places, return_inverse=True)
    shears = np.bincount(index, np.repeat([-1 / girders, 1 / legs], [girders, legs])).cumsum()[:-1]
    return float(np.abs((shears * np.diff(x)).cumsum()).max()), float(np.abs(shears).max())


def stack(height: float) -> tuple[int, ...]:
    """How many of each unit come nearest to a height from below, in the fewest units. Jacks make up the rest."""
    options = []
    for tall, middle in product(range(int(height / BENT_UNITS[0]) + 2), range(int(height / BENT_UNITS[1]) + 2)):
        rest = height - tall * BENT_UNITS[0] - middle * BENT_UNITS[1] + 1e-9
        if rest >= 0:
            short = int(rest / BENT_UNITS[2])
            options.append((round(rest - short * BENT_UNITS[2], 6), tall + middle + short, (tall, middle, short)))
    return min(options, default=(0.0, 0, (0, 0, 0)))[2]


def stack_text(height: float) -> Text:
    """The units of a type 16 leg, for the report and the drawing."""
    counts = stack(height)
    units = (
        " + ".join(f"{count}×{unit:.1f} m" for count, unit in zip(counts, BENT_UNITS, strict=True) if count) or "0 m"
    )
    rest = abs(height - sum(count * unit for count, unit in zip(counts, BENT_UNITS, strict=True)))
    return Text(
        f"ベントの構成は {units}、ジャッキなどによる調整 {rest:.2f} m。",
        f"A leg is {units}, with {rest:.2f} m of jacks.",
    )
