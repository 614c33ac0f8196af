"""The stresses that the Ordinance on Industrial Safety and Health allows in the steel of falsework.

They take no increase for temporary works. The figures are from 近畿地整 設計便覧, pp. 2-112 to 2-114.
"""

from analysis.record import Record
from analysis.record.formula import PI, sqrt
from analysis.steel.members import AXIAL, BENDING, COMBINED, MODULUS, SHEAR, STRESS
from analysis.steel.sections import Section
from analysis.text import Text

SOURCE = Text("労働安全衛生規則 第241条", "Ordinance on Industrial Safety and Health, art. 241")
_STRESSES = {
    "bending_stress": (BENDING, "σ_b"),
    "combined_stress": (COMBINED, "σ"),
    "shear_stress": (SHEAR, "τ"),
    "axial_stress": (AXIAL, "σ_c"),
}


def allowable_stress(strength: float) -> float:
    """In bending and in tension, of steel with this yield point."""
    return 2 * strength / 3


def allowable_shear(strength: float) -> float:
    """Of steel with this yield point."""
    return 0.38 * strength


def allowable_buckling(record: Record, key: str, slenderness: float, strength: float) -> float:
    """σca of a strut. Keeps `limit_slenderness` and `allowable_axial_stress`."""
    limit = sqrt(PI**2 * record.symbol("E", MODULUS, STRESS) / (0.6 * strength))
    limit = record.let("Λ", limit, "-", Text("限界細長比", "Limit slenderness"), f"{key}.limit_slenderness")
    x = slenderness / limit
    stress = 0.29 / x**2 * strength if x > 1 else (1 - 0.4 * x**2) / (1.5 + 0.57 * x**2) * strength
    label = Text("許容座屈応力度", "Allowable buckling stress")
    return record.let("σ_ca", stress, STRESS, label, f"{key}.allowable_axial_stress", remark=SOURCE)


def check_beam(record: Record, key: str, row: Section, normal: str = "bending_stress") -> None:
    """Hold the `normal` stress and the shear stress that are kept under `key` to the ordinance."""
    strength = record.symbol("F", row.yield_point, STRESS)
    label = Text("安衛則の許容曲げ応力度", "The ordinance's allowable bending")
    _compare(record, key, normal, record.let("σ_a", allowable_stress(strength), STRESS, label, remark=SOURCE))
    label = Text("安衛則の許容せん断応力度", "The ordinance's allowable shear")
    _compare(record, key, "shear_stress", record.let("τ_a", allowable_shear(strength), STRESS, label, remark=SOURCE))


def check_strut(record: Record, key: str, row: Section, length: float) -> None:
    """Hold the axial stress that is kept under `key` to the ordinance, for buckling about the weak axis."""
    slenderness = record.symbol("λ_y", float(length) * 1000 / row.ry)
    allowed = allowable_buckling(record, f"{key}.ordinance", slenderness, record.symbol("F", row.yield_point, STRESS))
    _compare(record, key, "axial_stress", allowed)


def _compare(record: Record, key: str, name: str, allowed: float) -> None:
    (ja, en), symbol = _STRESSES[name]
    stress = record.symbol(symbol, record.values[f"{key}.{name}"].value, STRESS)
    record.check(f"{key}.ordinance.{name}", Text(f"{ja} (安衛則)", f"{en} (ordinance)"), stress, allowed, STRESS)
