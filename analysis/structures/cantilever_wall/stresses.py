"""The three stresses of a section one metre wide, and their limits."""

from typing import NamedTuple

from analysis.concrete import allowable, bending, shear
from analysis.record import Note, Record
from analysis.record.formula import greatest, least
from analysis.structures.cantilever_wall.faces import WIDTH
from analysis.structures.cantilever_wall.members import Member, shear_section
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.text import Text

_FLAT_SHEAR = Text(
    "許容せん断応力度は、有効高と鉄筋比による補正を行わない一律の値とした。",
    "The allowable shear stress is one flat value, with no correction for depth and steel ratio.",
)


class Reinforced(NamedTuple):
    """A singly reinforced section: its steel area, effective depth, and neutral axis and lever arm ratios."""

    area: float
    depth: float
    k: float
    j: float


def reinforced(site: Site, area: float, depth: float, ratio: float, record: Record) -> Reinforced:
    """Print k and j for a steel ratio."""
    k = bending.neutral_axis_ratio(site.conditions.materials.modular_ratio, ratio)
    k = record.let("k", k, "-", Text("中立軸比", "Neutral axis ratio"))
    j = record.let("j", bending.lever_arm_ratio(k), "-", Text("応力中心距離比", "Lever arm ratio"))
    return Reinforced(area, depth, k, j)


def bending_limits(site: Site, case: Case) -> tuple[float, float]:
    """σca and σsa."""
    m = site.conditions.materials
    return (m.seismic_concrete_stress, m.seismic_steel_stress) if case.seismic else (m.concrete_stress, m.steel_stress)


def flat_shear_limit(site: Site, case: Case) -> float:
    """What the allowable shear stress is at most, whatever its corrections."""
    materials = site.conditions.materials
    return materials.seismic_shear_stress if case.seismic else materials.shear_stress


def taper(site: Site, member: Member) -> float:
    """How much thinner a member is at its shear section than at its root, in mm."""
    shape = site.shape
    return 0.0 if member == "stem" else 1000 * (shape.base_thickness - shape.base_top(shear_section(site, member)))


def shear_span_factor(site: Site, member: Member, depth: float, record: Record) -> float | None:
    """What a short slab's allowable shear stress is multiplied by."""
    if member == "stem":
        return None
    wall = site.named
    span = (wall.heel_length if member == "heel" else wall.toe_length) - wall.base_thickness / 2
    span = record.let("a", span * 1000, "mm", Text("せん断スパン", "Shear span"))
    label = Text("せん断スパン比による割増し係数", "Shear span factor")
    return record.let("c_a", least(greatest(3 - span / depth, 1), 2), "-", label, f"{member}.shear_span_factor")


def shear_corrections(site: Site, area: float, depth: float, record: Record) -> float | None:
    """τa1 corrected for depth and steel ratio; None where the flat value is chosen."""
    if site.conditions.method.flat_shear_stress:
        record.note(Note.CHOICE, _FLAT_SHEAR)
        return None
    record.note(Note.UNVERIFIED, shear.UNVERIFIED_TABLES)
    base = record.symbol("τ_a1", allowable.shear_stress(site.conditions.materials.concrete_strength), "N/mm2")
    by_depth = record.let("C_e", shear.depth_factor(depth), "-", Text("有効高による補正係数", "Factor for the depth"))
    by_steel = float(shear.steel_factor(100 * area / (WIDTH * depth)))
    by_steel = record.let("C_pt", by_steel, "-", Text("引張鉄筋比による補正係数", "Factor for the steel ratio"))
    return record.let("τ'_a1", by_depth * by_steel * base, "N/mm2", Text("補正した許容せん断応力度", "Corrected τa1"))


def shear_limit(site: Site, case: Case, corrected: float | None, factor: float | None, record: Record) -> float:
    """τa, from the results of `shear_corrections` and `shear_span_factor`."""
    limit = flat_shear_limit(site, case)
    if corrected is None:
        return limit if factor is None else factor * limit
    raised = allowable.SEISMIC_INCREASE * corrected if case.seismic else corrected
    limit = least(raised, record.symbol("τ_a,max", limit, "N/mm2"))
    label = Text("許容せん断応力度", "Allowable shear stress")
    return record.let("τ_a", limit if factor is None else factor * limit, "N/mm2", label)


def check_concrete(key: str, moment: float, section: Reinforced, limit: float, record: Record) -> None:
    """σc under a moment without sign."""
    stress = bending.concrete_stress(moment, section.k, section.j, record.symbol("b", WIDTH, "mm"), section.depth)
    _check("σ_c", stress, limit, Text("コンクリートの圧縮応力度", "Concrete stress"), f"{key}.concrete_stress", record)


def check_steel(key: str, moment: float, section: Reinforced, limit: float, record: Record) -> None:
    """σs under a moment without sign."""
    stress = bending.steel_stress(moment, section.area, section.j, section.depth)
    _check("σ_s", stress, limit, Text("鉄筋の引張応力度", "Steel stress"), f"{key}.steel_stress", record)


def check_shear(key: str, force: float, depth: float, limit: float, record: Record) -> None:
    """τm under a force without sign."""
    stress = bending.mean_shear_stress(force, record.symbol("b", WIDTH, "mm"), depth)
    _check("τ_m", stress, limit, Text("平均せん断応力度", "Mean shear stress"), f"{key}.shear_stress", record)


def _check(symbol: str, value: float, limit: float, label: Text, key: str, record: Record) -> None:
    record.check(key, label, record.let(symbol, value, "N/mm2", label, key), limit, "N/mm2")
