"""Chapter 2's rules for earth retaining works (山留め) that it gives without a page of the national guideline."""

from analysis.record.formula import greatest, sqrt
from analysis.standards.kinki_common import SOURCE
from analysis.text import Text

MEMBERS = SOURCE.at("2-3 p. 2-7")
SMALL_DEPTH = 3.0
"""The excavation depth up to which no minimum members (最小部材) are set, m."""
MIN_H_SECTION = 300.0
"""The depth and width of a soldier pile, a wale or a strut, mm."""
MIN_SHEET_PILE = "III"

METHODS = SOURCE.at("3 p. 2-8")
CONVENTIONAL_DEPTHS = (8.0, 10.0)
"""The depth to which the conventional method holds in soft ground and in other, m."""
MAX_DEPTH = 30.0
"""That to which the elasto-plastic method holds, m."""
SOFT_N, SOFT_COHESION = 2.0, 20.0
"""Ground is soft (軟弱地盤) up to this N value, or this cohesion in kN/m2."""

RANKINE = SOURCE.at("5-5 p. 2-14, 2-4 p. 2-59")
"""Both pressures. The first page squares the tangent in the cohesion's term, where every later one has 2c√K."""

BALANCE = SOURCE.at("1-4 p. 2-47")
"""The balance depth (つり合い深さ), and the virtual support (仮想支持点) at the passive resultant."""
EMBEDMENT = SOURCE.at("1-4 p. 2-48")
EMBEDMENT_MARGIN = 1.2
"""The embedment over the balance depth."""
LENGTH_STEP = 0.5
"""A pile's length is rounded up to it, m."""
MAX_PILE_SPACING = 2.0

MIN_EMBEDMENT = SOURCE.at("1-4 p. 2-48, 2-2 p. 2-55")
MIN_EMBEDMENTS = {"soldier-pile": 1.5, "sheet-pile": 3.0}
"""最小根入れ長, m."""

SIMPLE_BEAM = SOURCE.at("1-4 p. 2-48")
"""The wall spans simply between its struts and the virtual support."""
POSTS = SOURCE.at("1-4 p. 2-48")
"""Intermediate piles (中間杭) under a road deck are checked for bearing and as long columns."""

LAGGING = SOURCE.at("1-5 p. 2-49")
MIN_LAGGING = 30.0
"""The thickness of lagging (土留板), mm."""


def lagging_thickness(M: float, sigma_a: float) -> float:
    """t in mm, from M in kN·m on a metre of height and the allowable bending stress in N/mm2."""
    return sqrt(6e3 * M / sigma_a)


def lagging_shear_stress(Q: float, t: float) -> float:
    """τ in N/mm2, from Q in kN on a metre of height and the thickness in mm."""
    return Q / t


def lagging_seat(t: float) -> float:
    """How far a board of thickness t lies on each flange (かかり長), mm."""
    return greatest(t, 40.0)


LEVEL_LOADS = SOURCE.at("1-6 p. 2-50")
"""下方分担法: each level takes the pressure down to the next."""
SPANS = SOURCE.at(Text("1-6 pp. 2-50～52", "1-6 pp. 2-50 to 52"))
"""The spans of wales, the buckling lengths of struts, and the widths that load struts and braces."""
WALE = SOURCE.at("1-6 p. 2-50")
"""A simple beam between the struts, which in a rectangle is also compressed."""
STRUT = SOURCE.at("1-6 p. 2-51")
"""The level's load on the strut's share of the wall, with a vertical load."""
BRACE = SOURCE.at("1-6 p. 2-53")
"""N = b w / cos θ, with θ = 45°."""

TIED_WALL = SOURCE.at("2-4 p. 2-60")
"""The wall spans simply from the tie to the virtual support, under Rankine's pressures."""
ANCHOR_PILE = SOURCE.at("2-4 p. 2-60")


def anchor_pile_embedment(beta: float) -> float:
    """The length that an anchor pile (控え杭) needs below its tie, in m, from its β in 1/m."""
    return 2.5 / beta


LEVEL_ENVELOPE = SOURCE.at("5 p. 2-78")
"""In the elasto-plastic method a level is designed for its greatest reaction in any stage."""
