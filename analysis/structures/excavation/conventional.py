"""The conventional method (慣用法): each stage is a simple beam from its lowest support to the virtual one."""

from typing import NamedTuple

import numpy as np

from analysis.record import Note, Record
from analysis.record.formula import greatest
from analysis.source import STATICS, Source, customary, derived
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.temporary_structures.lateral_pressure import active_pressure, passive_pressure
from analysis.structures.excavation import apparent, cantilever, pressures, working
from analysis.structures.excavation.balance import (
    ACTIVE,
    BALANCE,
    PASSIVE,
    REACH,
    VIRTUAL_SUPPORT,
    WATER,
    Balance,
    find_balance,
    tabulate,
)
from analysis.structures.excavation.curves import (
    Peaks,
    envelope,
    pressure_of,
    show_beam,
    show_pressures,
    statics,
)
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.wall import Wall
from analysis.text import Text, join

MIN_SPRING_HEIGHT = 0.75
"""The least height of soil that makes up the spring under the wall, m."""

NET = Text("荷重", "Load")


class Solved(NamedTuple):
    """One stage. Only the final one has `loads`, kN per metre at each level, and the lagging's `pressure`.

    Attributes:
        virtual_support: Its depth below the ground.
        reaction: What statics put on the lowest support, kN per metre of wall.
        used: The apparent pressure, where the stage has one.
    """

    toe: float
    peaks: Peaks
    virtual_support: float = 0.0
    loads: tuple[float, ...] = ()
    pressure: float = 0.0
    reaction: float = 0.0
    used: apparent.Apparent | None = None


Stages = dict[Stage, Solved | None]
"""None stands for a stage that has no balance."""


def analyse(record: Record, site: Site, wall: Wall) -> Stages:
    """Every stage in turn."""
    if not site.conditions.cofferdam:
        record.say(join(_METHOD, _ON_SHEET_PILES if site.watertight else _ON_LAGGING, separator=""))
        if any(layer.kind in ("clay", "rock") for layer in site.ground.layers):
            record.say(_clay_minimum(site.conditions.pressure.min_clay_coefficient))
    if any(layer.water_depth not in (None, site.ground.water_depth) for layer in site.ground.layers):
        record.note(Note.ASSUMPTION, _OWN_LEVELS)
    solved: Stages = {}
    found: dict[Stage, apparent.Apparent] = {}
    for stage in site.stages:
        with record.section(stage.title):
            if stage.supports:
                solved[stage] = _supported(record, site, wall, stage, found)
            elif len(site.stages) > 1 and not site.conditions.wall.first_stage:
                record.note(Note.CHOICE, _NO_FIRST_STAGE)
                record.skip("wall.stage_1", Text("自立時", "Cantilever stage"), _NO_FIRST_STAGE)
            else:
                solved[stage] = _unsupported(record, site, wall, stage)
    return solved


def tabulate_coefficients(record: Record, site: Site) -> None:
    """Print Rankine's coefficients of each layer, with the pressures that its cohesion takes off and adds."""
    rows = (
        (
            number,
            float(layer.friction_angle or 0.0),
            k,
            1 / k,
            c,
            abs(active_pressure(k, 0.0, c)),
            passive_pressure(1 / k, 0.0, c),
        )
        for number, layer in enumerate(site.conditions.ground.layers, 1)
        for k, c in [(pressures.rankine(layer), float(layer.cohesion or 0.0))]
    )
    record.table("", _COEFFICIENT_HEAD, rows, [0, 1, 3, 3, 1, 2, 2], source=kinki.RANKINE)


def in_the_heavier_class(site: Site, wall: Wall, solved: Stages) -> Stages:
    """Those stages again whose ground a shallower virtual support would put in a heavier class.

    The beam then ends at that shallower support, since the heavier class never comes with the longer span.
    """
    again: Stages = {}
    for stage, one in solved.items():
        if one and one.used and not site.conditions.pressure.apparent_factor:
            factor = apparent.heaviest_factor(site, stage.base, one.virtual_support)
            if factor > one.used.factor:
                again[stage] = _supported(Record(), site, wall, stage, {}, factor)
    return again


def _unsupported(record: Record, site: Site, wall: Wall, stage: Stage) -> Solved | None:
    if (fixity := cantilever.embed(record, site, wall, stage)) is None:
        return None
    peaks = cantilever.bend(record, site, wall, stage, fixity)
    return Solved(fixity.toe, peaks, pressure=pressures.conventional(site, stage.base, stage.base).active.greatest)


def _supported(
    record: Record,
    site: Site,
    wall: Wall,
    stage: Stage,
    found: dict[Stage, apparent.Apparent],
    heavier: float | None = None,
) -> Solved | None:
    """Solve a stage, and add its apparent pressure to those `found` before it. `heavier` replaces its own b."""
    base, final = stage.base, stage == site.stages[-1]
    sides = pressures.conventional(site, base, base + REACH)
    active, passive = wall.spread(site, sides.active, base), wall.spread(site, sides.passive, base)
    held_back = pressures.net_water(site, base, base + REACH)
    if (balance := find_balance(record, site, stage, active, passive, held_back)) is None:
        return None
    water, foot = held_back.down_to(balance.depth), base + balance.virtual_support
    if site.geometry.support_type == "tie" and len(site.stages) == 2:
        return _tied(record, site, wall, stage, balance, {PASSIVE: passive, ACTIVE: active, WATER: water})
    foot = apparent.heavier_foot(site, base, foot) if heavier else foot
    found[stage] = own = apparent.of_stage(record, site, stage, foot, heavier)
    pressure = own.down_to(base + balance.virtual_support) if site.watertight else own.down_to(base) * wall.strip
    load = (pressure + water - passive).positive() if site.watertight else pressure
    if record.detailed:
        show_loads(
            record, stage, balance, {PASSIVE: passive, ACTIVE: active, WATER: water, apparent.APPARENT: pressure}
        )
    record.say(_NET_OF_SHEET_PILES if site.watertight else _NET_OF_PILES)
    beam = simple_beam(record, stage, load, foot, kinki.SIMPLE_BEAM)
    if record.detailed:
        beam.show(record, stage)
    peaks = Peaks(0.0, beam.moment, beam.shear)
    top = stage.supports[-1]
    overhang = -load.between(-own.lift, top).moment(foot) / (foot - top) if len(stage.supports) == 1 else 0.0
    solved = Solved(balance.toe, peaks, foot, reaction=(beam.reaction + overhang) / wall.strip, used=own)
    if not final:
        return solved
    peaks = envelope([peaks, *apparent.upper_spans(record, site, pressure + water)])
    peaks = peaks._replace(displacement=braced_displacement(record, site, wall, balance, pressure + water))
    each = [apparent.governing(record, site, found, number) for number in range(1, len(stage.supports) + 1)]
    return solved._replace(
        peaks=peaks, loads=apparent.level_loads(record, site, each, water), pressure=each[0].pressure
    )


def show_loads(record: Record, stage: Stage, balance: Balance, loads: dict[Text, Diagram]) -> None:
    """Print a stage's pressures down to its balance depth, or to its virtual support if that is deeper."""
    reach = stage.base + balance.depth
    drawn = [
        pressure_of(
            name, load.between(-np.inf, max(reach, stage.base + balance.virtual_support)), resisting=name == PASSIVE
        )
        for name, load in loads.items()
    ]
    show_pressures(record, stage, drawn, (stage.base + balance.virtual_support, VIRTUAL_SUPPORT), (reach, BALANCE))


class Beam(NamedTuple):
    """A simple beam between two depths, with the reaction at its top and its greatest forces."""

    top: float
    foot: float
    load: Diagram
    reaction: float
    moment: float
    shear: float

    def show(self, record: Record, stage: Stage) -> None:
        """Print its load, moment and shear."""
        depth = np.linspace(self.top, self.foot, 81)
        moment, shear = statics(self.load, depth)
        show_beam(record, stage, self.load, depth, moment + self.reaction * (depth - self.top), shear + self.reaction)


def simple_beam(record: Record, stage: Stage, load: Diagram, foot: float, source: Source, case: str = "") -> Beam:
    """From a stage's lowest support to the virtual one at `foot`. Its keys start with `case`."""
    key, top = f"{case}stage_{stage.number}", stage.supports[-1]
    load = load.between(top, foot)
    if record.detailed:
        caption = Text("単純ばりの荷重と仮想支持点まわりのモーメント", "The beam's load, about the virtual support")
        tabulate(record, caption, {NET: load}, top, foot, foot)
    length = record.symbol("z_v", foot, "m") - record.symbol("z_s", top, "m")
    span = record.let(
        "l", length, "m", Text("最下段支保工から仮想支持点まで", "Lowest support to virtual support"), source=source
    )
    label = Text("最下段支保工の反力", "Reaction at the lowest support")
    upper = record.let(
        "R_A", record.symbol("ΣM", -load.moment(foot), "kN*m") / span, "kN", label, f"{key}.reaction", source=STATICS
    )
    label = Text("仮想支持点の反力", "Reaction at the virtual support")
    lower = record.let(
        "R_B",
        record.symbol("ΣP", load.force, "kN") - upper,
        "kN",
        label,
        f"{key}.virtual_support_reaction",
        source=STATICS,
    )
    peak = load.depth_of(float(upper)) if upper > 0 else top
    label = Text("せん断力が 0 となる位置 (支保工から)", "Zero shear, below the support")
    position = record.let("x", peak - top, "m", label, f"{key}.moment_position", source=STATICS, remark=_ZERO_SHEAR)
    label = Text("その位置より上の荷重のモーメント", "Moment of the load above it")
    relief = record.let(
        "M_x", -load.between(top, peak).moment(peak), "kN*m", label, source=STATICS, remark=_OF_THE_FIGURE
    )
    moment = record.let(
        "M",
        upper * position - relief,
        "kN*m",
        Text("最大曲げモーメント", "Greatest moment"),
        f"{key}.moment",
        source=STATICS,
    )
    return Beam(top, foot, load, float(upper), float(moment), float(max(upper, lower)))


def _tied(record: Record, site: Site, wall: Wall, stage: Stage, balance: Balance, loads: dict[Text, Diagram]) -> Solved:
    """A wall on one row of ties carries its real pressures; its span takes no relief from the part above the tie."""
    tie, foot = stage.supports[0], stage.base + balance.virtual_support
    load = (loads[ACTIVE] + loads[WATER] - loads[PASSIVE]).positive()
    if record.detailed:
        show_loads(record, stage, balance, loads)
    record.say(_NET_OF_TIES)
    beam, overhang = simple_beam(record, stage, load, foot, kinki.TIED_WALL), load.between(0.0, tie)
    span, moment = record.symbol("l", foot - tie, "m"), record.symbol("M", beam.moment, "kN*m")
    sag = example.tied_deflection(moment, span, record.symbol("EI", wall.stiffness, "cm4"))
    displacement = record.let(
        "δ", sag, "mm", Text("支間のたわみ", "Deflection of the span"), source=example.TIED_DISPLACEMENT
    )
    label = Text("タイロッドより上の荷重の仮想支持点まわりのモーメント", "Moment of the load above the tie")
    above = record.let("M_0", -overhang.moment(foot), "kN*m", label, source=STATICS, remark=_ABOVE_THE_TIE)
    held = record.symbol("R_A", beam.reaction, "kN") + above / span
    held = held if site.watertight else held / record.symbol("s_p", wall.strip, "m")
    pull = record.let(
        "R", held, "kN", Text("タイロッド位置の反力 (壁 1 m 当り)", "Load on the ties, per metre"), source=STATICS
    )
    if record.detailed:
        beam.show(record, stage)
    shear = max(beam.shear, float(pull) * wall.strip - overhang.force, overhang.force)
    peaks = Peaks(float(displacement), max(beam.moment, -overhang.moment(tie)), shear)
    on_lagging = loads[ACTIVE].between(0.0, stage.base).greatest / wall.strip
    return Solved(balance.toe, peaks, foot, (float(pull),), on_lagging, float(pull))


def braced_displacement(
    record: Record, site: Site, wall: Wall, balance: Balance, load: Diagram, case: str = ""
) -> float:
    """A beam from the top support to a soil spring at half the depth of the virtual support."""
    source = example.BRACED_DISPLACEMENT if site.watertight else _AS_SHEET_PILES
    if not site.watertight:
        record.note(Note.ASSUMPTION, _PILE_DISPLACEMENT)
    top, base = site.geometry.strut_depths[0], site.depth
    virtual = record.symbol("d_v", balance.virtual_support, "m")
    length = example.displacement_span(record.symbol("H", base, "m"), virtual, record.symbol("z_1", top, "m"))
    span = record.let(
        "l_δ",
        length,
        "m",
        Text("変位を求める支間", "Span for the displacement"),
        f"{case}displacement.span",
        source=source,
    )
    total = record.symbol("ΣP", load.between(top, top + span).force, "kN")
    label = Text("その平均荷重 (土圧と水圧)", "Its mean load, earth and water")
    mean = record.let(
        "w",
        total / span,
        "kN/m2" if site.watertight else "kN/m",
        label,
        f"{case}displacement.mean_pressure",
        source=source,
    )
    sag = example.span_deflection(mean, span, record.symbol("EI", wall.stiffness, "cm4"))
    bending = record.let(
        "δ_1", sag, "mm", Text("支間のたわみ", "Deflection of the span"), f"{case}displacement.bending", source=source
    )
    if short := virtual < MIN_SPRING_HEIGHT:
        record.note(Note.ASSUMPTION, _SHORT_SPRING)
        virtual = greatest(virtual, MIN_SPRING_HEIGHT)
    layers = working.stretches(site.ground, lambda part: wall.subgrade(part.layer), base, base + float(virtual))
    subgrade = working.mean(record, layers, "k_h", "kN/m3")
    if not subgrade:
        record.fail(site.check_key(f"wall.{case}displacement.spring"), Text("変位", "Displacement"), _NO_SPRING)
        return float(bending)
    label = Text("仮想支持点までの平均地盤反力係数", "Mean subgrade modulus down to the virtual support")
    soil = record.let("k_h", subgrade, "kN/m3", label, source=_MEAN) * record.symbol("B", wall.width, "m") * virtual
    spring = record.let(
        "K",
        soil,
        "kN/m",
        Text("弾性支点のばね定数", "Soil spring"),
        f"{case}displacement.spring_constant",
        source=_LEAST_SPRING if short else source,
    )
    label = Text("弾性支点の変位による支間中央の変位", "At mid-span, from the spring's give")
    give = record.let(
        "δ_2", example.spring_deflection(mean, span, spring), "mm", label, f"{case}displacement.spring", source=source
    )
    return float(record.let("δ", bending + give, "mm", Text("変位", "Displacement"), source=source))


def _clay_minimum(coefficient: float) -> Text:
    return Text(
        f"粘性土と岩の主働土圧は、{coefficient:g} Σγh を下回らないものとする。",
        f"In clay and rock the active pressure is at least {coefficient:g} Σγh.",
    )


_MEAN = derived("層厚による加重平均", "mean by thickness")
_LEAST_SPRING = customary("掘削底面下 0.75 m の地盤ばね", "a spring of the 0.75 m below the excavation base")
_AS_SHEET_PILES = customary("鋼矢板の変位の式を準用", "the formula for sheet piles")
_ZERO_SHEAR = Text("上表の荷重の累計が RA に達する位置", "where the load in the table adds up to RA")
_OF_THE_FIGURE = Text("上表の荷重のうち x までの部分", "of the load in the table, down to x")
_ABOVE_THE_TIE = Text("側圧分布図のタイロッドより上の部分", "of the pressures drawn above the tie")
_COEFFICIENT_HEAD = ("No.", "φ\n°", "Ka", "Kp", "c\nkN/m²", "2c√Ka\nkN/m²", "2c√Kp\nkN/m²")
_METHOD = Text(
    "主働土圧 pa = Ka (q + Σγh) - 2c√Ka、受働土圧 pp = Kp Σγh + 2c√Kp、"
    "Ka = tan²(45° - φ/2)、Kp = tan²(45° + φ/2) とし、水位以下では水中単位体積重量を用いる。",
    "Active pressure pa = Ka (q + Σγh) - 2c√Ka and passive pp = Kp Σγh + 2c√Kp, with Ka = tan²(45° - φ/2), "
    "Kp = tan²(45° + φ/2) and buoyant weights under water. ",
)
_ON_SHEET_PILES = Text(
    "水圧は、掘削底面で最大、つり合い深さで 0 となる三角形分布とする。",
    "The water pressure peaks at the excavation base and falls to nothing at the balance depth.",
)
_ON_LAGGING = Text(
    "親杭横矢板には水圧は作用せず、背面の水位は掘削底面まで下がるものとする。",
    "Lagging takes no water pressure: the water behind it is drawn down to the excavation base.",
)
_NET_OF_SHEET_PILES = Text(
    "単純ばりの荷重は、断面決定用土圧と水圧の和から受働土圧を差し引いた正の部分とする。",
    "The simple beam carries the apparent pressure and the water, less the passive pressure, where that is positive.",
)
_NET_OF_PILES = Text(
    "単純ばりの荷重は、掘削底面より上の断面決定用土圧の親杭間隔分とする。",
    "The simple beam carries the apparent pressure above the excavation base, over the spacing of the piles.",
)
_NET_OF_TIES = Text(
    "単純ばりの荷重は、主働土圧と水圧の和から受働土圧を差し引いた正の部分とする。",
    "The simple beam carries the active pressure and the water, less the passive pressure, where that is positive.",
)
_OWN_LEVELS = Text(
    "層固有の水位がある層は、その水位から水圧と水中単位体積重量の範囲を求めた。",
    "A layer with a water level of its own takes its water pressure and its buoyancy from that level.",
)
_NO_FIRST_STAGE = Text(
    "1 段目の支保工を設置する前の自立時は照査していない。", "The cantilever before the first support is not checked."
).changed_by("wall.first_stage")
_PILE_DISPLACEMENT = Text(
    "親杭の変位は鋼矢板の式を準用して求めた。",
    "The displacement of a supported soldier pile follows the sheet-pile formula.",
)
_SHORT_SPRING = Text(
    "仮想支持点が浅いため、弾性支点のばねは掘削底面下 0.75 m の地盤から求めた。",
    "The virtual support is so shallow that the soil spring is taken from the 0.75 m below the excavation base.",
)
_NO_SPRING = Text(
    "掘削底面直下の地盤反力係数が 0 である。", "The soil under the excavation base has no subgrade modulus."
)
