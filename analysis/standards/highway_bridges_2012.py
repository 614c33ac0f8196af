"""道路橋示方書・同解説 耐震設計編 (2012), as the shield tunnel example restates it."""

import math

from analysis.source import Document
from analysis.standards.example_shield_tunnel import SOURCE as EXAMPLE
from analysis.text import Text

SOURCE = Document(
    short=Text("道示 H24 耐震編", "Highway Bridges, Seismic 2012"),
    title=Text("道路橋示方書・同解説 耐震設計編", "Specifications for Highway Bridges: Seismic Design"),
    publisher=Text("日本道路協会", "Japan Road Association"),
    edition=Text("平成24年3月", "March 2012"),
)

SHEAR_WAVE_VELOCITY_SOURCE = SOURCE.at("", via=EXAMPLE.at("2-2(1)"))
MAX_CLAY_N, MAX_SAND_N = 25, 50


def shear_wave_velocity(n: float, *, clay: bool) -> float:
    """Vsi (平均せん断弾性波速度) in m/s of a layer with no measured one.

    The formulas hold from N = 1 to 25 in clay and 50 in sand. A higher N counts as that, and a lower one as 0.
    """
    if n < 1:
        return 50.0
    return 100 * math.cbrt(min(n, MAX_CLAY_N)) if clay else 80 * math.cbrt(min(n, MAX_SAND_N))
