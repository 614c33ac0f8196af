"""A wall's limits, each with the clause that it comes from. A value that departs from its clause cites none."""

from typing import NamedTuple

from analysis.concrete import allowable, stresses
from analysis.inputs import Input
from analysis.record import Record
from analysis.source import SPECIFIED, Limit
from analysis.standards.kinki_roads.concrete import SEISMIC_INCREASE
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.materials import seismic_tension
from analysis.text import Text


class Allowable(NamedTuple):
    """What the normal or the seismic cases allow. `shear` is the most that τa may be, whatever its corrections."""

    eccentricity_divisor: Limit
    sliding: Limit
    bearing: Limit
    bending: stresses.Limits
    shear: Limit


def limit(table: Input, name: str) -> Limit:
    """An input as a limit, citing the standard that supplied it or the clause that confirms its default."""
    return Limit(getattr(table, name), table.source_of(name))


def allowable_values(record: Record, conditions: Conditions, *, seismic: bool) -> Allowable:
    """The limits of one kind of case. Those that an earthquake raises are printed with their working."""
    limits, materials, prefix = conditions.limits, conditions.materials, "seismic_" if seismic else ""
    concrete, steel = limit(materials, f"{prefix}concrete_stress"), limit(materials, f"{prefix}steel_stress")
    grade = conditions.detailing.steel
    if seismic and record.detailed and conditions.standard != "sluice" and steel == Limit(*seismic_tension(grade)):
        _show_seismic_tension(record, grade, steel)
    return Allowable(
        limit(limits, f"{prefix}eccentricity_divisor"),
        limit(limits, f"{prefix}sliding"),
        _seismic_bearing(record, conditions) if seismic else limit(conditions.foundation, "allowable_bearing"),
        stresses.Limits(concrete.value, steel.value, concrete.source, steel.source),
        limit(materials, f"{prefix}shear_stress"),
    )


def _show_seismic_tension(record: Record, grade: allowable.Steel, steel: Limit) -> None:
    """Its working, where it is the grade's basic value with the earthquake's increase."""
    if steel.value == grade.seismic:
        label = Text("鉄筋の許容引張応力度の基本値", "Basic allowable steel stress")
        basic = record.let("σ_sa0", grade.basic, "N/mm2", label, source=grade.source)
        label = Text("鉄筋の許容引張応力度（地震時）", "Allowable steel stress, seismic")
        record.let("σ_sa", SEISMIC_INCREASE * basic, "N/mm2", label, source=steel.source)


def basic_shear_stress(record: Record, conditions: Conditions) -> float | None:
    """Print τa1 before its corrections; None where the flat value is chosen."""
    if conditions.method.flat_shear_stress:
        return None
    stress, source = allowable.shear_stress.at(float(conditions.materials.concrete_strength))
    label = Text(
        "コンクリートのみで負担する許容せん断応力度（補正前）", "Allowable shear stress of concrete, uncorrected"
    )
    return record.let("τ_a1", stress, "N/mm2", label, source=source)


def _seismic_bearing(record: Record, conditions: Conditions) -> Limit:
    foundation = conditions.foundation
    if foundation.seismic_allowable_bearing is not None:
        return Limit(foundation.seismic_allowable_bearing, SPECIFIED)
    factor, source = limit(conditions.limits, "seismic_bearing_factor")
    label = Text("許容支持力度（地震時）", "Allowable bearing, seismic")
    return Limit(record.let("q_aE", factor * foundation.allowable_bearing, "kN/m2", label, source=source), source)
