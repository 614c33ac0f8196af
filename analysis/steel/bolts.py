"""Bolts in single shear."""

from typing import Literal

from analysis.record import Record
from analysis.record.formula import PI, round_up
from analysis.source import GEOMETRY, SPECIFIED, STATICS, Source, customary, derived
from analysis.standards.temporary_structures.steel import BOLTS, HIGH_STRENGTH_BOLT, ORDINARY_BOLT
from analysis.steel.members import STRESS
from analysis.text import Text

BoltSize = Literal["M16", "M20", "M22", "M24", "M27", "M30"]
THREAD_AREAS = {"M16": 157.0, "M20": 245.0, "M22": 303.0, "M24": 353.0, "M27": 459.0, "M30": 561.0}
"""有効断面積, mm2."""
_ENOUGH = derived("必要本数以上の偶数", "an even number that is enough")
_THREAD = customary("ねじの有効断面積の慣用値", "customary stress area of the thread")
_OTHER = customary("ボルトの許容応力度の採用値", "allowable stress adopted for the bolts")


def bolt_diameter(size: BoltSize) -> float:
    """Of the shank, mm."""
    return float(size[1:])


def hole_diameter(size: BoltSize) -> float:
    """As taken off a net section, mm."""
    return bolt_diameter(size) + 3


def check_bolts(
    record: Record,
    key: str,
    force: float,
    size: BoltSize,
    allowable: float,
    *,
    count: int | None = None,
    threaded: bool = False,
    fewest: float = 0.0,
    source: Source | None = None,
) -> int:
    """Check `shear_stress` of a group under `force` kN, and return its count: unless specified, the least even one.

    The area is the shank's or, `threaded`, the thread's. `fewest` is the count that another check needs.
    `source` is that of `allowable`; without it, only a figure of the guideline's table cites that table.
    Keeps `bolt_capacity`, `bolts_required` and `bolt_count`.
    """
    source = source or (BOLTS if allowable in (ORDINARY_BOLT.shear, HIGH_STRENGTH_BOLT.shear) else _OTHER)
    if threaded:
        area, label = THREAD_AREAS[size], Text(f"ボルト {size} の有効断面積", f"Stress area of an {size} bolt")
    else:
        area = PI * record.symbol("d", bolt_diameter(size), "mm") ** 2 / 4
        label = Text(f"ボルト {size} の断面積", f"Area of an {size} bolt")
    area = record.let("A_b", area, "mm2", label, source=_THREAD if threaded else GEOMETRY)
    label = Text("ボルトの許容せん断応力度", "Allowable shear of a bolt")
    allowable = record.let("τ_a", allowable, STRESS, label, source=source)
    label = Text("1 本当りの耐力", "Capacity of one bolt")
    capacity = record.let("S_a", allowable * area / 1e3, "kN", label, f"{key}.bolt_capacity", source=STATICS)
    force = force if force >= 0 else abs(force)
    label = Text("必要本数", "Bolts required")
    required = record.let("n_req", force / capacity, "-", label, f"{key}.bolts_required", source=STATICS)
    chosen = max(2, round_up(max(float(required), fewest), 2)) if count is None else count
    label = Text("使用本数", "Bolts used")
    used = record.let(
        "n", chosen, "-", label, f"{key}.bolt_count", digits=0, source=_ENOUGH if count is None else SPECIFIED
    )
    label = Text("ボルトのせん断応力度", "Shear stress of the bolts")
    stress = record.let("τ", force * 1e3 / (used * area), STRESS, label, f"{key}.shear_stress", source=STATICS)
    record.check(f"{key}.shear_stress", label, stress, allowable, STRESS, source=source)
    return int(chosen)


def check_bolt_bearing(
    record: Record,
    key: str,
    force: float,
    size: BoltSize,
    count: int,
    thickness: float,
    allowable: float,
    *,
    source: Source | None = None,
) -> None:
    """Check `bearing_stress` (支圧) of the bolts on a plate `thickness` mm thick. `source` is as in `check_bolts`."""
    source = source or (BOLTS if allowable in (ORDINARY_BOLT.bearing, HIGH_STRENGTH_BOLT.bearing) else _OTHER)
    area = count * record.symbol("d", bolt_diameter(size), "mm") * record.symbol("t", thickness, "mm")
    label = Text("ボルトの支圧応力度", "Bearing stress of the bolts")
    stress = record.let("σ_p", force * 1e3 / area, STRESS, label, f"{key}.bearing_stress", source=STATICS)
    record.check(f"{key}.bearing_stress", label, stress, allowable, STRESS, source=source)
