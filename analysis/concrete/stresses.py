"""The check of reinforced concrete by allowable stresses (応力度の照査), and the choice of bars by that check.

Lengths are in mm, areas in mm2, forces in kN, moments in kN·m and stresses in N/mm2. Under its `key`, each check
keeps and checks `concrete_stress`, `steel_stress` or `shear_stress`. Pass symbols, and the formulas print.

In pure bending, as in a wall or a culvert's wing:

    section = singly_reinforced(record, area, d, n)
    check_bending(record, key, moment, section, Limits(concrete, steel, source))
    check_shear(record, key, force, d, corrected_shear(record, base, area, d), source=source)

With axial force, as in a barrel, a whole box or a ring, `Section.stresses` finds the stresses:

    work_through(record, section, moment, axial, n)  # once, so that a reader can follow the table
    check_stresses(record, key, found.concrete, found.steel, limits, name)

Bars are chosen by the very function that checks them:

    layout = lightest(STANDARD_LAYOUTS, lambda trial, layout: check_member(trial, layout))
"""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple, TypeVar

from analysis.concrete import bending, shear
from analysis.concrete.section import Section
from analysis.record import Check, Record
from analysis.record.formula import Symbol
from analysis.source import Source, derived
from analysis.text import Text, Words, join

Candidate = TypeVar("Candidate")
Quantity = Literal["concrete_stress", "steel_stress", "shear_stress"]

STRIP = 1000.0
"""The width of a slab or a wall that is checked per metre."""

SINGLY_REINFORCED = derived("単鉄筋長方形断面の式", "singly reinforced rectangle")
CRACKED_SECTION = derived("ひび割れ断面の釣合い", "equilibrium of the cracked section")
SHEAR_STRESS = derived("せん断応力度の式", "shear stress on the effective depth")

_NAMES: dict[Quantity, tuple[str, Text]] = {
    "concrete_stress": ("σ_c", Text("コンクリートの圧縮応力度", "Concrete stress")),
    "steel_stress": ("σ_s", Text("鉄筋の引張応力度", "Steel stress")),
    "shear_stress": ("τ_m", Text("平均せん断応力度", "Mean shear stress")),
}
_RATIO = Text("鉄筋比", "Steel ratio")
_AXIS = Text("中立軸比", "Neutral axis ratio")
_LEVER = Text("応力中心距離比", "Lever arm ratio")
_PEAK = Text("最大せん断応力度", "Largest shear stress")
_BY_DEPTH = Text("有効高による補正係数", "Factor for the depth")
_BY_STEEL = Text("引張鉄筋比による補正係数", "Factor for the steel ratio")
_CORRECTED = Text("補正した許容せん断応力度", "Corrected allowable shear stress")


class Limits(NamedTuple):
    """σca and σsa, the source of σca and, where it is another, that of σsa."""

    concrete: float
    steel: float
    source: Source
    steel_source: Source | None = None


class SinglyReinforced(NamedTuple):
    """A rectangle with one layer of bars: As, d, b, and the ratios of its neutral axis and its lever arm."""

    area: float
    depth: float
    width: float
    k: float
    j: float


def check_stress(
    record: Record, key: str, quantity: Quantity, stress: float, limit: float, *, source: Source, label: Words = ""
) -> Check:
    """Keep and check one stress that is printed already, in a step or a table. `source` is that of the limit."""
    record.keep(key := f"{key}.{quantity}", stress, "N/mm2")
    if record.detailed and not isinstance(stress, Symbol):
        stress = record.symbol(_NAMES[quantity][0], stress, "N/mm2")
    return record.check(key, label or _NAMES[quantity][1], stress, limit, "N/mm2", source=source)


def check_stresses(record: Record, key: str, concrete: float, steel: float, limits: Limits, name: Words) -> None:
    """σc and σs of the point called `name`, as `Section.stresses` found them. Each may come from its own case."""
    label = join(name, "σc", separator=Text(" ", ": "))
    check_stress(record, key, "concrete_stress", concrete, limits.concrete, source=limits.source, label=label)
    label, source = join(name, "σs", separator=Text(" ", ": ")), limits.steel_source or limits.source
    check_stress(record, key, "steel_stress", steel, limits.steel, source=source, label=label)


def singly_reinforced(
    record: Record, area: float, depth: float, n: float, *, width: float = STRIP, ratio: float | None = None
) -> SinglyReinforced:
    """Print p, k and j. Pass the steel `ratio` where it is printed already."""
    width = record.symbol("b", width, "mm")
    if ratio is None:
        ratio = record.let("p", area / (width * depth), "-", _RATIO, digits=5, source=SINGLY_REINFORCED)
    k = record.let("k", bending.neutral_axis_ratio(n, ratio), "-", _AXIS, digits=4, source=SINGLY_REINFORCED)
    j = record.let("j", bending.lever_arm_ratio(k), "-", _LEVER, digits=4, source=SINGLY_REINFORCED)
    return SinglyReinforced(area, depth, width, k, j)


def check_concrete(record: Record, key: str, moment: float, section: SinglyReinforced, limits: Limits) -> Check:
    """Print and check σc under a moment without sign."""
    stress = bending.concrete_stress(moment, section.k, section.j, section.width, section.depth)
    return _print_and_check(record, key, "concrete_stress", stress, limits.concrete, limits.source)


def check_steel(record: Record, key: str, moment: float, section: SinglyReinforced, limits: Limits) -> Check:
    """Print and check σs under a moment without sign."""
    stress = bending.steel_stress(moment, section.area, section.j, section.depth)
    return _print_and_check(record, key, "steel_stress", stress, limits.steel, limits.steel_source or limits.source)


def check_bending(record: Record, key: str, moment: float, section: SinglyReinforced, limits: Limits) -> None:
    """Print and check both stresses under a moment without sign."""
    check_concrete(record, key, moment, section, limits)
    check_steel(record, key, moment, section, limits)


def _print_and_check(
    record: Record, key: str, quantity: Quantity, stress: float, limit: float, source: Source
) -> Check:
    symbol, label = _NAMES[quantity]
    stress = record.let(symbol, stress, "N/mm2", label, source=SINGLY_REINFORCED)
    return check_stress(record, key, quantity, stress, limit, source=source)


def corrected_shear(
    record: Record,
    base: float,
    area: float,
    depth: float,
    *,
    width: float = STRIP,
    key: str = "",
    source: Source = shear.CORRECTIONS,
) -> float:
    """Print Ce, Cpt and τa1 times both. `base` is τa1, and `key` the one to keep the result under."""
    percent = 100 * float(area) / (float(width) * float(depth))
    by_depth, by_steel = shear.depth_factor(depth), float(shear.steel_factor(percent))
    if record.detailed:
        by_depth = record.let("C_e", by_depth, "-", _BY_DEPTH, source=shear.TABLES, remark=f"d = {depth:.0f} mm")
        by_steel = record.let("C_pt", by_steel, "-", _BY_STEEL, source=shear.TABLES, remark=f"pt = {percent:.3f} %")
    corrected = by_depth * by_steel * record.symbol("τ_a1", base, "N/mm2")
    return record.let("τ'_a1", corrected, "N/mm2", _CORRECTED, key, digits=3, source=source)


def check_shear(
    record: Record,
    key: str,
    force: float,
    depth: float,
    limit: float,
    *,
    source: Source,
    width: float = STRIP,
    peak: bool = False,
    label: Words = "",
) -> Check:
    """Print and check the mean shear stress under a force without sign or, with `peak`, 1.15 times it."""
    stress = bending.mean_shear_stress(force, record.symbol("b", width, "mm"), depth)
    symbol, name = ("τ", _PEAK) if peak else _NAMES["shear_stress"]
    stress = record.let(symbol, shear.PEAK * stress if peak else stress, "N/mm2", name, digits=3, source=SHEAR_STRESS)
    return check_stress(record, key, "shear_stress", stress, limit, source=source, label=label or name)


def work_through(record: Record, section: Section, moment: float, axial: float, n: float, title: Words = "") -> None:
    """Print x, σc and σs of a cracked rectangle by formula, with its balance of forces, after a paragraph `title`.

    The moment is not negative, and the section has its tension layer first and at most one other. Nothing is
    printed where the neutral axis does not lie above the tension bars.
    """
    if not record.detailed:
        return
    found = section.stresses(moment, axial, n)
    ((width, height),), ((area, depth), *opposite) = section.strips, section.layers
    if found.state != "cracked" or not 1 < found.neutral_axis < depth:
        return
    if title:
        record.say(title)
    b, h, d = (record.symbol(name, size, "mm") for name, size in (("b", width), ("h", height), ("d", depth)))
    n, steel = record.symbol("n", n), record.symbol("A_s", area, "mm2")
    x = record.let("x", found.neutral_axis, "mm", Text("中立軸", "Neutral axis"), digits=2, source=CRACKED_SECTION)
    force, couple = b * x / 2, b * x / 2 * (d - x / 3)
    for area, depth in opposite:
        other, cover = record.symbol("A'_s", area, "mm2"), record.symbol("d'", depth, "mm")
        force, couple = force + n * other * (x - cover) / x, couple + n * other * (x - cover) / x * (d - cover)
    moment, axial = record.symbol("M", moment, "kN*m"), record.symbol("N", axial, "kN")
    concrete = (moment * 10**6 + axial * 10**3 * (d - h / 2)) / couple
    concrete = record.let("σ_c", concrete, "N/mm2", _NAMES["concrete_stress"][1], source=CRACKED_SECTION)
    tension = record.let("σ_s", n * concrete * (d - x) / x, "N/mm2", _NAMES["steel_stress"][1], source=CRACKED_SECTION)
    balance = (concrete * force - tension * steel) / 10**3
    record.let("N", balance, "kN", Text("軸力の釣合い", "Balance of forces"), digits=1, source=CRACKED_SECTION)


class _Failed(Exception):
    """A trial has met its first failing check."""


class _Trial(Record):
    """A record that keeps nothing, and ends its calculation at the first failure."""

    heeds_provisos = False

    def keep(self, key: str, value: float, unit: str) -> None:
        pass

    def _add(self, check: Check) -> Check:
        if check.verdict == "ng":
            raise _Failed
        return check


def passes(check: Callable[[Record], object]) -> bool:
    """Whether every check that a function writes holds. It stops at the first that fails, so none is superseded.

    The trial computes with whatever numbers it is given: plain floats are several times faster than symbols.
    """
    try:
        check(_Trial())
    except _Failed:
        return False
    return True


def lightest(candidates: Iterable[Candidate], check: Callable[[Record, Candidate], object]) -> Candidate | None:
    """The first of some candidates, given in rising weight, that `passes` a check; None if none does."""
    trial = _Trial()
    for candidate in candidates:
        try:
            check(trial, candidate)
        except _Failed:
            continue
        return candidate
    return None
