"""Water that seeps round the toe of sheet piles: boiling (ボイリング) and piping (パイピング)."""

from collections.abc import Callable

from analysis.mechanics.roots import root
from analysis.record import Record
from analysis.record.numbers import fixed
from analysis.soil.ground import Slice
from analysis.source import GEOMETRY, Source, customary
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.temporary_structures import excavation_base
from analysis.structures.excavation import working
from analysis.structures.excavation.conditions import BASE_CHECKS
from analysis.structures.excavation.site import Site
from analysis.text import Text

_LIGHTEST = 0.1  # kN/m3: peat may weigh no more than water
SAFETY = Text("安全率", "Safety factor")


def sealed(site: Site, toe: float) -> bool:
    """Whether the toe stands deep enough in clay that no water flows round it."""
    cutoff = max(float(site.conditions.floor.cutoff), 1e-3)
    return all(part.layer.kind == "clay" for part in site.ground.slices(max(toe - cutoff, site.depth), toe + 1e-3))


def water_head(site: Site, toe: float) -> float:
    """hw: how far above the excavation base the water stands that seeps round this toe; 0 where none does."""
    if not site.watertight or sealed(site, toe):
        return 0.0
    levels = (site.still_level(part.layer) for part in site.ground.slices(site.depth, toe + 1e-3))
    return max((site.depth - level for level in levels if level is not None and level < site.depth), default=0.0)


def _buoyant(part: Slice) -> float:
    return part.layer.buoyant_weight


def _net(site: Site) -> Callable[[Slice], float]:
    """γ' as the manual takes it for boiling: γ - γw, which is less than the γ - 9 of the earth pressures."""
    water = float(site.ground.water_unit_weight)
    return lambda part: part.layer.submerged_unit_weight or max(part.layer.unit_weight - water, _LIGHTEST)


def _weight(site: Site) -> tuple[Callable[[Slice], float], Source]:
    """The γ' that the check takes, and where that is read."""
    if site.conditions.floor.boiling_net_weight:
        return _net(site), excavation_base.BOILING
    return _buoyant, example.BOILING


def _mean(record: Record, site: Site, weight: Callable[[Slice], float], embedment: float) -> float:
    layers = working.stretches(site.ground, weight, site.depth, site.depth + float(embedment))
    return working.mean(record, layers, "γ'", "kN/m3")


def _shape_factor(record: Record, site: Site, embedment: float, key: str = "") -> float:
    short, long = sorted((site.geometry.plan_width, site.geometry.plan_length))
    width, length = record.symbol("B", short, "m"), record.symbol("L", long, "m")
    label = Text("掘削幅の補正係数", "Factor for the width")
    narrow = record.let(
        "λ_1", excavation_base.width_factor(width, embedment), "-", label, source=excavation_base.BOILING
    )
    plan = record.let(
        "λ_2",
        excavation_base.plan_factor(length, width),
        "-",
        Text("平面形状の補正係数", "Factor for the plan"),
        source=excavation_base.PLAN_SHAPE,
    )
    return record.let(
        "λ", narrow * plan, "-", Text("形状の補正係数", "Shape factor"), key, source=excavation_base.BOILING
    )


def _excess_pressure(record: Record, site: Site, shape: float, head: float) -> float:
    water = record.symbol("γ_w", site.ground.water_unit_weight)
    return excavation_base.excess_pore_pressure(shape, water, record.symbol("h_w", head, "m"))


def boiling_toe(record: Record, site: Site, otherwise: float) -> float | None:
    """The toe that boiling asks for, given the deepest that anything else does; None where nothing seeps.

    γ' is the mean over the embedment that governs. A toe that reaches sealing clay need go no deeper.
    """
    head, rules = water_head(site, otherwise), site.conditions.floor
    if not head or "boiling" in rules.waive:
        return None
    least = otherwise - site.depth
    buoyant, weighed = _weight(site)
    found = _boiling_embedment(site, head, buoyant, least)
    record.say(_SOLVED)
    label = Text("根入れ部の平均水中単位体積重量", "Mean buoyant weight of the embedment")
    mean = _mean(record, site, buoyant, max(found, least))
    weight = record.let("γ'", mean, "kN/m3", label, site.key("boiling.mean_unit_weight"), digits=3, source=weighed)
    shape = _shape_factor(record, site, record.symbol("d", found, "m"), site.key("boiling.shape_factor"))
    needed = rules.boiling_safety * _excess_pressure(record, site, shape, head) / weight
    label = Text("ボイリングに対する必要根入れ長", "Embedment against boiling")
    toe = site.depth + float(
        record.let("d", needed, "m", label, site.key("boiling.embedment"), source=excavation_base.BOILING)
    )
    return _or_sealed(site, otherwise, toe)


def safest_boiling_toe(site: Site, otherwise: float) -> float:
    """The toe at which boiling also passes with γ - γw, given the deepest that anything else asks for."""
    head = water_head(site, otherwise)
    if not head or "boiling" in site.conditions.floor.waive:
        return otherwise
    found = _boiling_embedment(site, head, _net(site), otherwise - site.depth)
    return _or_sealed(site, otherwise, max(otherwise, site.depth + found))


def _boiling_embedment(site: Site, head: float, weight: Callable[[Slice], float], least: float) -> float:
    """The weight is averaged over at least the `least` embedment."""
    quiet, safety = Record(), float(site.conditions.floor.boiling_safety)

    def spare(embedment: float) -> float:
        pressure = _excess_pressure(quiet, site, _shape_factor(quiet, site, embedment), head)
        return _mean(quiet, site, weight, max(embedment, least)) * embedment - safety * pressure

    return root(spare, 1e-9, 1e6)


def _or_sealed(site: Site, shallowest: float, toe: float) -> float:
    """This toe, or a higher one that clay seals."""
    cutoffs = (top + float(site.conditions.floor.cutoff) for top in site.ground.bottoms[:-1])
    return next((z for z in cutoffs if shallowest <= z < toe and sealed(site, z)), toe)


def check_boiling(record: Record, site: Site, toe: float) -> None:
    """Terzaghi's safety on the sand beside the toe, with the factors for the excavation's shape."""
    if not (head := water_head(site, toe)):
        record.say(_NO_SEEPAGE if site.watertight else _DRAINS)
        return
    embedment = record.let(
        "d",
        record.symbol("z_t", toe, "m") - record.symbol("H", site.depth, "m"),
        "m",
        Text("根入れ長", "Embedment"),
        source=GEOMETRY,
    )
    pressure = _excess_pressure(record, site, _shape_factor(record, site, embedment), head)
    label = Text("壁先端の平均過剰間隙水圧", "Mean excess pore pressure at the toe")
    source = _UNCAPPED if pressure > site.ground.water_unit_weight * head else excavation_base.BOILING
    excess = record.let("u", pressure, "kN/m2", label, site.key("boiling.excess_pressure"), source=source)
    label = Text("根入れ部の平均水中単位体積重量", "Mean buoyant weight of the embedment")
    buoyant, weighed = _weight(site)
    weight = record.let("γ'", _mean(record, site, buoyant, embedment), "kN/m3", label, digits=3, source=weighed)
    safety = record.let(
        "F_s",
        excavation_base.boiling_safety(weight, embedment, excess),
        "-",
        SAFETY,
        site.key("boiling.safety_factor"),
        source=excavation_base.BOILING,
    )
    limit = site.conditions.floor.boiling_safety
    record.check(
        site.check_key("boiling.safety_factor"),
        BASE_CHECKS["boiling"],
        safety,
        limit,
        "-",
        at_least=True,
        source=site.conditions.floor.source_of("boiling_safety"),
    )
    if (lighter := _mean(Record(), site, _net(site), embedment)) >= weight - 1e-12:
        return
    label = Text("γ - γw とした場合の水中単位体積重量", "Buoyant weight taken as γ - γw")
    net = record.let(
        "γ'_n", _mean(record, site, _net(site), embedment), "kN/m3", label, digits=3, source=excavation_base.BOILING
    )
    label = Text("その場合の安全率", "Safety factor with it")
    lesser = record.let(
        "F_sn",
        excavation_base.boiling_safety(net, embedment, excess),
        "-",
        label,
        site.key("boiling.net_safety_factor"),
        source=excavation_base.BOILING,
    )
    if lesser < limit * (1 - 1e-9) <= safety:
        record.proviso(site.check_key("boiling.unit_weight"), _lighter_soil(float(weight), lighter, lesser, limit))


def check_piping(record: Record, site: Site, toe: float) -> None:
    """The path of the water along the wall, against its head."""
    if not (found := water_head(site, toe)):
        record.say(_NO_SEEPAGE if site.watertight else _DRAINS)
        return
    head, embedment = record.symbol("h_w", found, "m"), record.symbol("d", toe - site.depth, "m")
    behind = min(head, record.symbol("h_s", site.depth - site.soil_top, "m"))
    length, start = 2 * embedment + behind, site.depth - float(behind)
    if gravel := site.ground.integral(lambda part: float(part.layer.kind == "gravel"), start, toe):
        label = Text("背面の礫層の厚さ (流路から控除)", "Gravel behind the wall, which adds nothing to the path")
        length = length - record.let("h_g", gravel, "m", label, source=excavation_base.PIPING)
    path = record.let(
        "l",
        length,
        "m",
        Text("浸透流路長", "Seepage path"),
        site.key("piping.path_length"),
        source=excavation_base.PIPING,
    )
    label = Text("必要な流路長", "Path needed")
    needed = record.let(
        "l_a",
        excavation_base.required_seepage_path(head),
        "m",
        label,
        site.key("piping.required_path_length"),
        source=excavation_base.PIPING,
    )
    record.check(
        site.check_key("piping.path_length"),
        BASE_CHECKS["piping"],
        path,
        needed,
        "m",
        at_least=True,
        source=excavation_base.PIPING,
    )


def _lighter_soil(used: float, lighter: float, safety: float, limit: float) -> Text:
    missed = f"{fixed(safety, 2)} < {fixed(limit, 2)}"
    return Text(
        f"ボイリングは γ' = γ - 9 = {used:.1f} kN/m³ では満足するが、γ' = γ - γw = {lighter:.1f} kN/m³ とすると"
        f"安全率が不足する ({missed})。根入れを長くするか、水中単位体積重量を試験で確認すること。",
        f"Boiling passes with γ' = γ - 9 = {used:.1f} kN/m³, but not with γ - γw = {lighter:.1f} kN/m³ ({missed}). "
        "Lengthen the wall, or test the submerged unit weight.",
    ).changed_by("ground.layers.submerged_unit_weight")


_UNCAPPED = customary("過剰間隙水圧に上限 γw hw を設けない", "excess pore pressure without the cap of γw hw")
_SOLVED = Text(
    "ボイリングの安全率 γ' d / u が所要値となる根入れ長 d を繰返し計算で求める。",
    "The embedment d at which the safety on boiling, γ' d / u, is just met is found by iteration.",
)
_NO_SEEPAGE = Text(
    "壁の内外に水位差がないか、壁先端が粘性土で遮水されているため、浸透は生じない。",
    "Nothing seeps round the toe: the wall holds no head of water, or its toe is sealed in clay.",
)
_DRAINS = Text(
    "親杭横矢板は遮水しないため、壁の内外に水位差は生じない。",
    "Lagging holds no head of water, so nothing seeps round it.",
)
