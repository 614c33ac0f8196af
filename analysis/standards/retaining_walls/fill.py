"""Backfill and embankments (裏込め土・盛土), where the soil is not tested."""

from typing import Literal

from analysis.standards.hyogo_roads import SOURCE as HYOGO
from analysis.standards.retaining_walls import SOURCE

FillClass = Literal["gravel", "sand", "clay"]
"""礫質土, 砂質土, and 粘性土 whose liquid limit is under 50 %."""

TABLES = SOURCE.at("p. 66", via=HYOGO.at("p. 3-13"))
"""They are for walls of up to 8 m."""

FRICTION_ANGLES: dict[FillClass, float] = {"gravel": 35.0, "sand": 30.0, "clay": 25.0}
"""φ (せん断抵抗角) in degrees. No cohesion goes with these."""

UNIT_WEIGHTS: dict[FillClass, float] = {"gravel": 20.0, "sand": 19.0, "clay": 18.0}
"""γ (単位体積重量) in kN/m3."""

BUOYANCY = 9
"""kN/m3 that a soil loses below the groundwater."""


def submerged_unit_weight(unit_weight: float) -> float:
    """γ' (水中単位体積重量) from the moist γ, in kN/m3."""
    return unit_weight - BUOYANCY
