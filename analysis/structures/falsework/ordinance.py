"""The checks of rolled steel and pipes against the Ordinance on Industrial Safety and Health."""

from analysis.record import Record
from analysis.source import Source
from analysis.standards import safety_ordinance as rules
from analysis.steel.members import AXIAL, BENDING, COMBINED, MODULUS, SHEAR, STRESS
from analysis.steel.sections import Section
from analysis.text import Text

_LIMIT_SLENDERNESS = Text("限界細長比", "Limit slenderness")
_BUCKLING = Text("許容座屈応力度", "Allowable buckling stress")
_ALLOWED_BENDING = Text("安衛則の許容曲げ応力度", "The ordinance's allowable bending")
_ALLOWED_SHEAR = Text("安衛則の許容せん断応力度", "The ordinance's allowable shear")
_YIELD = Text("F は降伏点", "F is the yield point")
_STRESSES = {
    "bending_stress": (BENDING, "σ_b"),
    "combined_stress": (COMBINED, "σ"),
    "shear_stress": (SHEAR, "τ"),
    "axial_stress": (AXIAL, "σ_c"),
}


def allowable_buckling(record: Record, key: str, slenderness: float, strength: float) -> float:
    """The allowable stress of a strut, N/mm2. Keeps `limit_slenderness` and `allowable_axial_stress`."""
    limit = rules.limit_slenderness(record.symbol("E", MODULUS, STRESS), strength)
    limit = record.let("Λ", limit, "-", _LIMIT_SLENDERNESS, f"{key}.limit_slenderness", source=rules.BUCKLING)
    stress = rules.allowable_buckling(slenderness, limit, strength)
    return record.let("σ_ca", stress, STRESS, _BUCKLING, f"{key}.allowable_axial_stress", source=rules.BUCKLING)


def check_beam(record: Record, key: str, section: Section, normal: str = "bending_stress") -> None:
    """Hold the `normal` stress and the shear stress that are kept under `key` to the ordinance."""
    strength = record.symbol("F", section.yield_point, STRESS)
    allowed = record.let(
        "σ_a", rules.allowable_stress(strength), STRESS, _ALLOWED_BENDING, source=rules.STEEL, remark=_YIELD
    )
    _compare(record, key, normal, allowed, rules.STEEL)
    allowed = record.let("τ_a", rules.allowable_shear(strength), STRESS, _ALLOWED_SHEAR, source=rules.STEEL)
    _compare(record, key, "shear_stress", allowed, rules.STEEL)


def check_strut(record: Record, key: str, section: Section, length: float) -> None:
    """Hold the axial stress that is kept under `key` to the ordinance, for buckling about the weak axis."""
    slenderness = record.symbol("λ_y", float(length) * 1000 / section.ry)
    strength = record.symbol("F", section.yield_point, STRESS)
    allowed = allowable_buckling(record, f"{key}.ordinance", slenderness, strength)
    _compare(record, key, "axial_stress", allowed, rules.BUCKLING)


def _compare(record: Record, key: str, name: str, allowed: float, source: Source) -> None:
    (ja, en), symbol = _STRESSES[name]
    stress = record.symbol(symbol, record.values[f"{key}.{name}"].value, STRESS)
    label = Text(f"{ja} (安衛則)", f"{en} (ordinance)")
    record.check(f"{key}.ordinance.{name}", label, stress, allowed, STRESS, source=source)
