"""Allowable stresses of steel (仮設構造物鋼材の許容応力度), in N/mm2, and the sections of rental members.

The guideline's figures are 1.5 times the basic ones of a permanent bridge. The functions give SS400's basic ones.
"""

from typing import NamedTuple

from analysis.record.formula import least
from analysis.standards import kinki_common
from analysis.standards.temporary_structures import SOURCE

_KINKI = kinki_common.SOURCE

STRUCTURAL_STEEL = SOURCE.at("pp. 47-50", via=_KINKI.at("7-1 p. 2-21"))
"""Table 2-1-17 of the manual."""
INCREASE = 1.5
TENSION = 140.0
"""Also compression of a short column, and bending where the compression flange is held."""
SHEAR = 80.0
BEARING = 210.0
STOCKY_FLANGE = 4.5
"""The l/b up to which a flange does not buckle."""
MAX_FLANGE_SLENDERNESS = 30.0


def allowable_compression(slenderness: float, basic: float = TENSION) -> float:
    """許容軸方向圧縮応力度 of a column whose l/r is `slenderness`.

    With a `basic` value below the table's, the slender range is capped so that the curve never rises.
    """
    if slenderness <= 18:
        return basic
    if slenderness <= 92:
        return basic - 0.82 * (slenderness - 18)
    slender, cap = slender_column(slenderness), basic - 0.82 * (92 - 18)
    return slender if slender <= cap else least(slender, cap)


def slender_column(slenderness: float) -> float:
    """The branch of `allowable_compression` for l/r above 92."""
    return 1.2e6 / (6700 + slenderness**2)


def allowable_bending(flange_slenderness: float) -> float:
    """許容曲げ圧縮応力度 of a flange whose l/b is `flange_slenderness`, up to `MAX_FLANGE_SLENDERNESS`."""
    return TENSION if flange_slenderness <= STOCKY_FLANGE else TENSION - 2.4 * (flange_slenderness - STOCKY_FLANGE)


class SheetPileStresses(NamedTuple):
    """A column of table 2-1-18. Butt welds are in tension or compression, and fillet welds in shear.

    Attributes:
        bending: Of the parent metal (母材部).
        butt: With `fillet`, of a weld that is made lying flat (良好な施工条件での溶接).
        upright_butt: With `upright_fillet`, of a weld that is made on the standing pile (現場建込み溶接).
    """

    bending: float
    butt: float
    fillet: float
    upright_butt: float
    upright_fillet: float


SHEET_PILES = STRUCTURAL_STEEL
SHEET_PILE_STRESSES = {
    "SY295": SheetPileStresses(270.0, 215.0, 125.0, 135.0, 80.0),
    "SY390": SheetPileStresses(355.0, 285.0, 165.0, 180.0, 100.0),
    "light": SheetPileStresses(210.0, 165.0, 100.0, 110.0, 60.0),
}
"""With the increase. "light" is 軽量鋼矢板."""


class BoltStresses(NamedTuple):
    """A row of table 2-1-20, with the increase."""

    shear: float
    bearing: float


BOLTS = SOURCE.at("pp. 47-50", via=_KINKI.at("7-1 p. 2-22"))
ORDINARY_BOLT = BoltStresses(135.0, 315.0)
HIGH_STRENGTH_BOLT = BoltStresses(285.0, 355.0)
"""F10T, bearing on SS400."""

BEAM_COLUMN = SOURCE.at("p. 50", via=_KINKI.at("7-2 p. 2-24"))
"""軸方向圧縮力と曲げモーメントを同時に受ける部材, here bent about one axis."""


def euler_stress(slenderness: float) -> float:
    """σea (オイラー座屈応力度) about the axis of bending. It takes no increase."""
    return 1.2e6 / slenderness**2


def interaction(axial: float, allowed: float, bending: float, allowed_bending: float, euler: float) -> float:
    """σc/σca + σb/(σba (1 - σc/σea)), which must not exceed 1. σc is below σea."""
    return axial / allowed + bending / (allowed_bending * (1 - axial / euler))


def combined_stress(axial: float, bending: float, euler: float) -> float:
    """σc + σb/(1 - σc/σea), which is held to the allowable stress for local buckling."""
    return axial + bending / (1 - axial / euler)


RENTAL_SECTIONS = SOURCE.at("p. 320", via=_KINKI.at("7-1 p. 2-23"))
RENTAL_H = {
    (200, 200, 8, 12): (55, 51.53, 3660, 919, 8.43, 4.22, 366, 91.9),
    (250, 250, 9, 14): (80, 78.18, 8850, 2860, 10.6, 6.05, 708, 229),
    (300, 300, 10, 15): (100, 104.8, 17300, 5900, 12.9, 7.51, 1150, 394),
    (350, 350, 12, 19): (150, 154.9, 35000, 12500, 15.1, 8.99, 2000, 716),
    (400, 400, 13, 21): (200, 197.7, 59000, 20300, 17.3, 10.1, 2950, 1010),
}
"""リース加工製品, table 2-1-23, by H, B, t1, t2 (mm): mass (kg/m), A (cm2), Ix, Iy (cm4), ix, iy (cm), Zx, Zy (cm3).

Bolt holes are taken off the properties, and fittings added to the mass. The manual rounds the first Zy to 92.
"""
