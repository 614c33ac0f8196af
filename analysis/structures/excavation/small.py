"""A supported excavation up to 3 m deep (小規模土留め), under Rankine's pressures in place of the apparent one."""

from itertools import pairwise

from analysis.record import Record
from analysis.record.formula import greatest
from analysis.standards.temporary_structures import small_excavations
from analysis.structures.excavation import apparent, conventional, pressures
from analysis.structures.excavation.balance import ACTIVE, PASSIVE, REACH, WATER, find_balance
from analysis.structures.excavation.curves import Peaks, envelope
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.wall import Wall
from analysis.structures.excavation.worst import Worst
from analysis.text import Text


def applies(site: Site) -> bool:
    """Whether the conventional method is asked to design a small excavation."""
    supported = bool(site.geometry.strut_depths) and site.conditions.method == "conventional"
    return supported and site.depth <= small_excavations.MAX_DEPTH


def widen(record: Record, site: Site, wall: Wall, loads: tuple[float, ...], most: Worst) -> Worst:
    """Print what Rankine's pressures give, and add it to the `most` of the cases so far and the levels' own `loads`."""
    with record.section(Text("小規模土留めとしての計算", "As a small excavation"), small_excavations.DESIGN):
        record.say(_METHOD)
        peaks = [_stage(record, site, wall, stage) for stage in site.stages[1:]]
        earth = pressures.conventional(site, site.depth, site.depth).active
        shares = _level_loads(record, site, earth, pressures.net_water(site, site.depth, site.depth).above)
    return most._replace(
        peaks=envelope([most.peaks, *peaks]),
        loads=tuple(map(max, most.loads or loads, shares)),
        pressure=max(most.pressure, earth.greatest),
    )


def _stage(record: Record, site: Site, wall: Wall, stage: Stage) -> Peaks:
    base = stage.base
    sides, held_back = pressures.conventional(site, base, base + REACH), pressures.net_water(site, base, base + REACH)
    active, passive = wall.spread(site, sides.active, base), wall.spread(site, sides.passive, base)
    balance = find_balance(Record(), site, stage, active, passive, held_back)
    assert balance, "the stage has been solved under the same pressures"
    water = held_back.down_to(balance.depth)
    with record.section(stage.title, small_excavations.DESIGN):
        least = small_excavations.min_virtual_support(record.symbol("H", base, "m"))
        virtual = greatest(record.symbol("d_v0", balance.virtual_support, "m"), least)
        virtual = record.let(
            "d_v", virtual, "m", Text("仮想支持点 (掘削底面から)", "Virtual support, below the excavation base")
        )
        balance = balance._replace(virtual_support=float(virtual))
        if record.detailed:
            conventional.show_loads(record, stage, balance, {PASSIVE: passive, ACTIVE: active, WATER: water})
        net, foot = (active + water - passive).positive(), base + balance.virtual_support
        beam = conventional.simple_beam(record, stage, net, foot, small_excavations.DESIGN, "small.")
        peaks = Peaks(0.0, beam.moment, beam.shear)
        if stage != site.stages[-1]:
            return peaks
        peaks = envelope([peaks, *apparent.upper_spans(record, site, active + water)])
        return peaks._replace(
            displacement=conventional.braced_displacement(record, site, wall, balance, active + water, "small.")
        )


def _level_loads(record: Record, site: Site, earth: Diagram, water: Diagram) -> list[float]:
    """下方分担法, kN per metre of wall."""
    rows = []
    for number, (top, bottom) in enumerate(pairwise([0.0, *site.geometry.strut_depths[1:], site.depth]), 1):
        forces = [load.between(top, bottom).force for load in (earth, water)]
        rows.append((number, top, bottom, *forces, sum(forces)))
    head = [*apparent.LEVEL_HEAD[:3], *apparent.LEVEL_HEAD[4:]]
    record.table(apparent.LEVEL_LOADS, head, rows, [0, 3, 3, 2, 2, 2], source=small_excavations.DESIGN)
    return [row[-1] for row in rows]


_METHOD = Text(
    "掘削深さが 3 m 以下のため、断面決定用土圧に代えて根入れ長の計算に用いた土圧と水圧でも"
    "壁と支保工を計算し、大きい方で照査する。",
    "The excavation is at most 3 m deep, so wall and supports are also solved under the pressures of the embedment in "
    "place of the apparent one, and are checked for the greater forces.",
)
