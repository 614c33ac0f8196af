"""Water that seeps round the toe of sheet piles: boiling (ボイリング) and piping (パイピング)."""

from collections.abc import Callable

from analysis.mechanics.roots import root
from analysis.record import Record
from analysis.record.formula import greatest
from analysis.record.numbers import fixed
from analysis.soil.ground import Slice
from analysis.structures.excavation.conditions import FLOOR_CHECKS
from analysis.structures.excavation.pit import Pit
from analysis.text import Text

PIPING_RATIO = 2.0
"""The least seepage path, in heads."""
_LIGHTEST = 0.1  # kN/m3: peat may weigh no more than water
SAFETY = Text("安全率", "Safety factor")


def sealed(pit: Pit, toe: float) -> bool:
    """Whether the toe stands deep enough in clay that no water flows round it."""
    cutoff = max(float(pit.conditions.floor.cutoff), 1e-3)
    return all(part.layer.kind == "clay" for part in pit.ground.slices(max(toe - cutoff, pit.depth), toe + 1e-3))


def water_head(pit: Pit, toe: float) -> float:
    """hw: how far above the floor the water stands that seeps round this toe; 0 where none does."""
    if not pit.watertight or sealed(pit, toe):
        return 0.0
    levels = (pit.still_level(part.layer) for part in pit.ground.slices(pit.depth, toe + 1e-3))
    return max((pit.depth - level for level in levels if level is not None and level < pit.depth), default=0.0)


def _buoyant_weight(pit: Pit, embedment: float) -> float:
    return pit.ground.mean(lambda part: part.layer.buoyant_weight, pit.depth, pit.depth + float(embedment))


def _net_weight(pit: Pit, embedment: float) -> float:
    """γ' as the manual takes it for boiling: γ - γw, which is less than the γ - 9 of the earth pressures."""
    water = float(pit.ground.water_unit_weight)

    def weight(part: Slice) -> float:
        return part.layer.submerged_unit_weight or max(part.layer.unit_weight - water, _LIGHTEST)

    return pit.ground.mean(weight, pit.depth, pit.depth + float(embedment))


def _shape_factor(record: Record, pit: Pit, embedment: float, key: str = "") -> float:
    short, long = sorted((pit.geometry.plan_width, pit.geometry.plan_length))
    width, length = record.symbol("B", short, "m"), record.symbol("L", long, "m")
    label = Text("掘削幅の補正係数", "Factor for the width")
    narrow = record.let("λ_1", greatest(1.3 + 0.7 * (width / embedment) ** -0.45, 1.5), "-", label)
    plan = record.let(
        "λ_2", 0.95 + 0.09 * (length / width + 0.37) ** -2, "-", Text("平面形状の補正係数", "Factor for the plan")
    )
    return record.let("λ", narrow * plan, "-", Text("形状の補正係数", "Shape factor"), key)


def _excess_pressure(record: Record, pit: Pit, shape: float, head: float) -> float:
    return shape * 1.57 * record.symbol("γ_w", pit.ground.water_unit_weight) * record.symbol("h_w", head, "m") / 4


def boiling_toe(record: Record, pit: Pit, otherwise: float) -> float | None:
    """The toe that boiling asks for, given the deepest that anything else does; None where nothing seeps.

    γ' is the mean over the embedment that governs. A toe that reaches sealing clay need go no deeper.
    """
    head, rules = water_head(pit, otherwise), pit.conditions.floor
    if not head or "boiling" in rules.waive:
        return None
    least = otherwise - pit.depth
    found = _boiling_embedment(pit, head, lambda embedment: _buoyant_weight(pit, max(embedment, least)))
    record.say(_SOLVED)
    label = Text("根入れ部の平均水中単位体積重量", "Mean buoyant weight of the embedment")
    mean = _buoyant_weight(pit, max(found, least))
    weight = record.let("γ'", mean, "kN/m3", label, pit.key("boiling.mean_unit_weight"), digits=3)
    shape = _shape_factor(record, pit, record.symbol("d", found, "m"), pit.key("boiling.shape_factor"))
    needed = rules.boiling_safety * _excess_pressure(record, pit, shape, head) / weight
    label = Text("ボイリングに対する必要根入れ長", "Embedment against boiling")
    toe = pit.depth + float(record.let("d", needed, "m", label, pit.key("boiling.embedment")))
    return _or_sealed(pit, otherwise, toe)


def safest_boiling_toe(pit: Pit, otherwise: float) -> float:
    """The toe at which boiling also passes with γ - γw, given the deepest that anything else asks for."""
    head = water_head(pit, otherwise)
    if not head or "boiling" in pit.conditions.floor.waive:
        return otherwise
    least = otherwise - pit.depth
    found = _boiling_embedment(pit, head, lambda embedment: _net_weight(pit, max(embedment, least)))
    return _or_sealed(pit, otherwise, max(otherwise, pit.depth + found))


def _boiling_embedment(pit: Pit, head: float, weight: Callable[[float], float]) -> float:
    quiet, safety = Record(), float(pit.conditions.floor.boiling_safety)

    def spare(embedment: float) -> float:
        pressure = _excess_pressure(quiet, pit, _shape_factor(quiet, pit, embedment), head)
        return weight(embedment) * embedment - safety * pressure

    return root(spare, 1e-9, 1e6)


def _or_sealed(pit: Pit, shallowest: float, toe: float) -> float:
    """This toe, or a higher one that clay seals."""
    cutoffs = (top + float(pit.conditions.floor.cutoff) for top in pit.ground.bottoms[:-1])
    return next((z for z in cutoffs if shallowest <= z < toe and sealed(pit, z)), toe)


def check_boiling(record: Record, pit: Pit, toe: float) -> None:
    """Terzaghi's safety on the sand beside the toe, with the factors for the pit's shape."""
    if not (head := water_head(pit, toe)):
        record.say(_NO_SEEPAGE)
        return
    embedment = record.let("d", toe - pit.depth, "m", Text("根入れ長", "Embedment"))
    pressure = _excess_pressure(record, pit, _shape_factor(record, pit, embedment), head)
    label = Text("壁先端の平均過剰間隙水圧", "Mean excess pore pressure at the toe")
    excess = record.let("u", pressure, "kN/m2", label, pit.key("boiling.excess_pressure"))
    label = Text("根入れ部の平均水中単位体積重量", "Mean buoyant weight of the embedment")
    weight = record.let("γ'", _buoyant_weight(pit, embedment), "kN/m3", label, digits=3)
    safety = record.let("F_s", weight * embedment / excess, "-", SAFETY, pit.key("boiling.safety_factor"))
    limit = pit.conditions.floor.boiling_safety
    record.check(pit.check_key("boiling.safety_factor"), FLOOR_CHECKS["boiling"], safety, limit, "-", at_least=True)
    if (lighter := _net_weight(pit, embedment)) >= weight:
        return
    label = Text("γ - γw とした場合の水中単位体積重量", "Buoyant weight taken as γ - γw")
    net = record.let("γ'_n", lighter, "kN/m3", label, digits=3)
    label = Text("その場合の安全率", "Safety factor with it")
    lesser = record.let("F_sn", net * embedment / excess, "-", label, pit.key("boiling.net_safety_factor"))
    if lesser < limit * (1 - 1e-9) <= safety:
        record.proviso(pit.check_key("boiling.unit_weight"), _lighter_soil(float(weight), lighter, lesser, limit))


def check_piping(record: Record, pit: Pit, toe: float) -> None:
    """The path of the water along the wall, against its head."""
    if not (found := water_head(pit, toe)):
        record.say(_NO_SEEPAGE)
        return
    head, embedment = record.symbol("h_w", found, "m"), record.symbol("d", toe - pit.depth, "m")
    behind = min(head, record.symbol("h_s", pit.depth - pit.soil_top, "m"))
    length, start = 2 * embedment + behind, pit.depth - float(behind)
    if gravel := pit.ground.integral(lambda part: float(part.layer.kind == "gravel"), start, toe):
        label = Text("背面の礫層の厚さ (流路から控除)", "Gravel behind the wall, which adds nothing to the path")
        length = length - record.let("h_g", gravel, "m", label)
    path = record.let("l", length, "m", Text("浸透流路長", "Seepage path"), pit.key("piping.path_length"))
    label = Text("必要な流路長", "Path needed")
    needed = record.let("l_a", PIPING_RATIO * head, "m", label, pit.key("piping.required_path_length"))
    record.check(pit.check_key("piping.path_length"), FLOOR_CHECKS["piping"], path, needed, "m", at_least=True)


def _lighter_soil(used: float, lighter: float, safety: float, limit: float) -> Text:
    missed = f"{fixed(safety, 2)} < {fixed(limit, 2)}"
    return Text(
        f"ボイリングは γ' = γ - 9 = {used:.1f} kN/m³ では満足するが、γ' = γ - γw = {lighter:.1f} kN/m³ とすると"
        f"安全率が不足する ({missed})。根入れを長くするか、水中単位体積重量を試験で確認して入力すること。",
        f"Boiling passes with γ' = γ - 9 = {used:.1f} kN/m³, but not with γ - γw = {lighter:.1f} kN/m³ ({missed}). "
        "Lengthen the wall, or test the submerged unit weight and give it.",
    )


_SOLVED = Text(
    "ボイリングの安全率 γ' d / u が所要値となる根入れ長 d を繰返し計算で求める。",
    "The embedment d at which the safety on boiling, γ' d / u, is just met is found by iteration.",
)
_NO_SEEPAGE = Text(
    "壁の内外に水位差がないか、壁先端が粘性土で遮水されているため、浸透は生じない。",
    "Nothing seeps round the toe: the wall holds no head of water, or its toe is sealed in clay.",
)
