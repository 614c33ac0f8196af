"""Fill (裏込め土・盛土): what every table of it declares, its values by class, and its weights under water.

A kind's table subclasses `Fill`, adds the shape of its surface, and may narrow a field:

    class Backfill(Fill):
        friction_angle: float = field("せん断抵抗角", "Friction angle", "deg", "φ", ge=15, le=50)
        slope_angle: float = field(...)

Its standard then takes `*class_rules("backfill")`.
"""

from analysis.basis import Rule
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.record import Note, Record
from analysis.source import derived
from analysis.standards.retaining_walls import fill as guideline
from analysis.text import Text

_BUOYANCY = derived("浮力の関係", "buoyancy")
_ASSUMED = Text(
    f"土の水中単位体積重量は γ − {guideline.BUOYANCY} kN/m³ とした。",
    f"γ' of the fill is γ − {guideline.BUOYANCY} kN/m³.",
)


class Fill(Input):
    """Soil that is placed against a structure or over it."""

    soil: guideline.FillClass | None = field(
        "土質区分",
        "Class of the fill",
        default=None,
        hint=('standard = "road" のとき、土質定数を表から定める', 'With standard = "road", it selects the values'),
        choices={
            "gravel": ("礫質土", "gravel"),
            "sand": ("砂質土", "sand"),
            "clay": ("粘性土（wL < 50%）", "clay, wL < 50%"),
        },
    )
    unit_weight: float = field("湿潤単位体積重量", "Moist unit weight", "kN/m3", "γ", ge=5, le=26)
    friction_angle: float | None = field("せん断抵抗角", "Friction angle", "deg", "φ", default=None, ge=15, le=50)


def class_rules(table: str) -> tuple[Rule, Rule]:
    """γ and φ by the class, for the `Fill` at this path of the conditions."""
    by = (f"{table}.soil",)
    return (
        Rule(f"{table}.unit_weight", guideline.UNIT_WEIGHTS, guideline.TABLES, by=by),
        Rule(f"{table}.friction_angle", guideline.FRICTION_ANGLES, guideline.TABLES, by=by),
    )


def submerged_weight(unit_weight: float, specified: float | None = None) -> float:
    """γ' of any soil as it is specified, else the moist γ less 9 kN/m3."""
    return guideline.submerged_unit_weight(unit_weight) if specified is None else specified


def wet_weights(
    record: Record, unit_weight: float, submerged: float | None, saturated: float | None, water: float, *, table: str
) -> tuple[float, float]:
    """γ' and γsat, printing whichever is not specified. `water` is γw, and `table` the fill's path."""
    key = f"{table}.submerged_unit_weight"
    if submerged is None:
        if saturated is None:
            record.note(Note.ASSUMPTION, _ASSUMED.changed_by(key))
            weight, source = submerged_weight(unit_weight), guideline.TABLES
        else:
            weight, source = saturated - water, _BUOYANCY
        if weight <= 0:
            raise InputError(
                Text(f"土が水に浮く重さである。{key} を指定すること", f"the {table} would float; give {key}"), key
            )
        submerged = record.let("γ'", weight, "kN/m3", Text("水中単位体積重量", "Submerged unit weight"), source=source)
    if saturated is None:
        label = Text("飽和単位体積重量", "Saturated unit weight")
        saturated = record.let("γ_sat", submerged + water, "kN/m3", label, source=_BUOYANCY)
    return submerged, saturated
