"""The supports of an earth retaining wall (支保工): thermal force, spans, and what rods, tendons and timber may carry.

Allowable stresses are in N/mm2, and hold the increase for temporary works.
"""

from typing import NamedTuple

from analysis.record.formula import least
from analysis.standards.kinki_common import SOURCE as KINKI
from analysis.standards.temporary_structures import SOURCE

TEMPERATURE = SOURCE.at("p. 43", via=KINKI.at("5-7 p. 2-19"))
THERMAL_FORCE = 150.0
"""温度変化による軸力 of a strut, and of a wale that acts as one, kN. Under a road deck it may be left out."""

WALE_SPAN = SOURCE.at("p. 119", via=KINKI.at("1-6 p. 2-50"))
BRACE_RELIEF = 0.5
"""The share of a brace's leg (火打ち) by which it shortens the span of its wale."""

LATERAL_BUCKLING = SOURCE.at("p. 123", via=KINKI.at("1-6 p. 2-52"))
CROSSING_FACTOR = 1.5
"""A strut's horizontal buckling length (水平方向座屈長) over its bay, where a crossing strut with no post ends that."""

ALLOWABLES = SOURCE.at("pp. 47-50", via=KINKI.at("7-1 p. 2-22"))
TIE_RODS = {
    "SS400": (141.0, 125.0),
    "SS490": (165.0, 150.0),
    "HT290": (195.0, 195.0),
    "HT390": (235.0, 235.0),
    "HT440": (265.0, 265.0),
}
"""The allowable tension of a tie rod (タイロッド) up to `THICK_ROD`, and over it. HT stands for 高張力鋼."""
THICK_ROD = 40.0
"""A diameter, mm."""


def allowable_tendon_force(ultimate: float, proof: float) -> float:
    """許容引張力 of an anchor's tendon, from its ultimate and yield loads, all in kN."""
    return least(0.65 * ultimate, 0.8 * proof)


class Timber(NamedTuple):
    """Its allowable stresses."""

    bending: float
    shear: float


TIMBER = SOURCE.at("p. 54", via=KINKI.at("7-5 p. 2-26"))
TIMBERS = {
    "pine": Timber(13.5, 1.05),  # あかまつ、ひのき、べいまつ ほか
    "cedar": Timber(10.5, 0.75),  # すぎ、もみ、えぞまつ ほか
    "oak": Timber(19.5, 2.1),  # かし
    "chestnut": Timber(15.0, 1.5),  # くり、なら、ぶな、けやき
    "lauan": Timber(13.5, 0.9),  # ラワン
}
LAGGING_TIMBER = TIMBERS["pine"]
"""What lagging takes as a rule."""
