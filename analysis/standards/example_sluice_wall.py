"""A worked example of a sluice's L-shaped wing wall (樋門 川表翼壁). The manuals that it follows were not read."""

from analysis.record.formula import greatest, least
from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("樋門計算例", "Sluice example"),
    title=Text(
        "Excelで解く樋門設計 第9章 川表翼壁（L型擁壁）の設計",
        "Sluice Design in Excel, ch. 9: Riverside Wing Wall (L-shaped)",
    ),
    publisher=Text("記載なし", "not stated"),
    edition=Text("版の記載なし", "edition not stated"),
    sort="example",
)


def _table(number: str) -> Text:
    return Text(f"表 {number}", f"table {number}")


CASES = SOURCE.at(_table("9.1.1"))
"""Normal and seismic, each without water and with it."""

CONDITIONS = SOURCE.at("9-1-2")
"""The values below, Coulomb's pressure on the virtual back and on the stem, and `apparent_coefficient`."""

CONCRETE_WEIGHT = 24.5  # kN/m3
WATER_WEIGHT = 10.0  # kN/m3
CONCRETE_STRENGTH = 24.0  # N/mm2
MODULAR_RATIO = 15.0
CONCRETE_STRESS = 8.0, 12.0
"""σca in N/mm2, normal and seismic."""
STEEL_STRESS = 160.0, 300.0
"""σsa of SD345 in N/mm2, normal and seismic."""
SHEAR_STRESS = 0.39, 0.58
"""τa1 in N/mm2, normal and seismic."""
STEM_COVER = 120.0  # mm to the centre of the main bars, as are the next two
TOP_COVER = 120.0
BOTTOM_COVER = 150.0


def apparent_coefficient(kh: float, above: float, submerged: float, water: float, depth: float) -> float:
    """kh' (水中の見かけ震度).

    Args:
        above: The surcharge and the soil above the water, in kN/m2.
        submerged: γ' of the soil, in kN/m3.
        water: γw, in kN/m3.
        depth: Of the soil below the water, in m.
    """
    return kh * (above + (submerged + water) * depth) / (above + submerged * depth)


LIMITS = SOURCE.at(_table("9.1.3"))
"""Each pair is normal and seismic. The example gives its normal buoyant case the seismic limits too."""

ECCENTRICITY_DIVISOR = 6.0, 3.0
SLIDING_FACTOR = 1.5, 1.2
FLOTATION_FACTOR = 4 / 3
"""Under normal loads. The table gives none for an earthquake."""

WALL_FRICTION = SOURCE.at(_table("9.1.4"))


def friction_on_concrete(phi: float, *, seismic: bool) -> float:
    """δ on the stem: φ/3, and 0 in an earthquake."""
    return 0.0 if seismic else phi / 3


def friction_on_virtual_back(phi: float, *, seismic: bool) -> float:
    """δ between soil and soil: φ, and φ/2 in an earthquake."""
    return phi / 2 if seismic else phi


STABILITY = SOURCE.at("9-3")

SLIDING_MEASURES = SOURCE.at("9-3-5")
"""The U-channel (U型水路) as one body with the wings, and then a cut-off sheet pile (しゃ水矢板) as Chang's pile."""

SEISMIC_MODULUS_FACTOR = 2.0
"""α on the deformation modulus in an earthquake."""
SEMI_INFINITE = 3
"""The βl from which a pile is semi-infinite (半無限長)."""
PILE_HEAD_EMBEDMENT = 0.1  # m into the base
PILE_STRESS = 180.0  # N/mm2


def force_on_pile(driving: float, resistance: float, factor: float) -> float:
    """H', what friction leaves of the driving force at the required factor of safety. Forces in kN."""
    return greatest(driving - resistance / factor, 0)


SECTIONS = SOURCE.at("9-4-1")
"""Each member is a cantilever. A slab's shear is checked half its thickness from the stem."""

HEEL_MOMENT = SOURCE.at("9-4-6")
"""The heel of a wall without a toe is designed for the stem's moment, and with a toe for at most that."""

STRESSES = SOURCE.at("9-4-4")

MIN_STEEL_RATIO = 0.002
MAX_STEEL_RATIO = 0.02

SHEAR_SPAN = SOURCE.at(Text("9-4-7、表 9.4.12", "9-4-7, table 9.4.12"))


def shear_span(slab_length: float, thickness: float) -> float:
    """a (せん断スパン), from a slab's shear section to its tip."""
    return slab_length - thickness / 2


def shear_span_factor(span: float, depth: float) -> float:
    """α (せん断スパンによる割増係数) on the allowable shear stress: 3 − a/d, from 1 to 2."""
    return least(greatest(3 - span / depth, 1), 2)


BAR_LENGTHS = SOURCE.at(_table("9.4.13"))
"""Anchorage by bond and of at least 20 φ, and a radius of 10.5 φ at a corner."""

CONDUIT_AXIS = SOURCE.at("9-6")
