"""労働安全衛生規則, articles 240 and 241: the loads and allowable stresses of falsework (型枠支保工).

They are as the Kinki manual restates them, and take no increase for temporary works. Stresses are in N/mm2. F is the
lesser of a steel's yield strength and three quarters of its tensile strength.
"""

from typing import NamedTuple

from analysis.record.formula import PI, sqrt
from analysis.source import Document, Source
from analysis.standards import example_temporary_works, kinki_common
from analysis.text import Text

SOURCE = Document(
    short=Text("安衛則", "Safety Ordinance"),
    title=Text("労働安全衛生規則", "Ordinance on Industrial Safety and Health"),
    publisher=Text("厚生労働省", "Ministry of Health, Labour and Welfare"),
    edition=Text("近畿便覧の引用による", "as the Kinki manual quotes it"),
)


def _article(number: int, ja: str, en: str) -> Source:
    return SOURCE.at(Text(f"第{number}条", f"art. {number}"), via=kinki_common.SOURCE.at(Text(ja, en)))


WORKING_LOAD = _article(240, "第7節 3-3 p. 2-108", "§7 3-3, p. 2-108")
MIN_WORKING_LOAD = 1.5
"""Workers and equipment (作業荷重), kN/m2."""

HORIZONTAL_LOAD = _article(240, "表2-7-1 p. 2-108", "table 2-7-1, p. 2-108")
FRAME_RATIO = 0.025
"""The horizontal load over the vertical, where the supports are portal frames (建枠)."""
POST_RATIO = 0.05
"""The same for any other support: pipe supports, built-up posts and beams."""


class Timber(NamedTuple):
    """Allowable stresses along the grain (繊維方向)."""

    bending: float
    compression: float
    shear: float


TIMBER = _article(241, "表2-7-3 p. 2-112", "table 2-7-3, p. 2-112")
TIMBERS = {
    "pine": Timber(13.2, 11.8, 1.03),  # あかまつ、くろまつ、からまつ、ひば、ひのき、つが、べいまつ、べいひ
    "cedar": Timber(10.3, 8.8, 0.74),  # すぎ、もみ、えぞまつ、とどまつ、べいすぎ、べいつが
    "oak": Timber(19.1, 13.2, 2.1),  # かし
    "chestnut": Timber(14.7, 10.3, 1.5),  # くり、なら、ぶな、けやき
}

STEEL = _article(241, "第7節 6(2) p. 2-113", "§7 6(2), p. 2-113")


def allowable_stress(strength: float) -> float:
    """Of steel in bending, tension and compression (許容曲げ応力度), from its F."""
    return 2 * strength / 3


def allowable_shear(strength: float) -> float:
    """Of steel in shear (許容せん断応力度), from its F."""
    return 0.38 * strength


BUCKLING = SOURCE.at(Text("第241条", "art. 241"), via=example_temporary_works.SOURCE.at("4-5-3 (3)"))
"""The manual's table 2-7-5 has the same formulas, but names no article for them."""


def limit_slenderness(modulus: float, strength: float) -> float:
    """Λ (限界細長比), from Young's modulus and F."""
    return sqrt(PI**2 * modulus / (0.6 * strength))


def allowable_buckling(slenderness: float, limit: float, strength: float) -> float:
    """σc (許容座屈応力度) of a strut whose l/i is `slenderness`; `limit` is Λ."""
    x = slenderness / limit
    if x > 1:
        return 0.29 / x**2 * strength
    return (1 - 0.4 * x**2) / (1.5 + 0.57 * x**2) * strength
