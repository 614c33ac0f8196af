"""What the road earthworks guidelines allow of cast-in-place reinforced concrete, in N/mm2 and mm.

Concrete of 24 to 40 and SD345 are as the Hyogo and Kinki manuals table them, and so are the bond and τa2 of 18.
The other entries are the highway bridge code's customary values, not read in the code itself.
"""

from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

Grade = Literal["SD295", "SD345", "SD390", "SD490"]

SEISMIC_INCREASE = 1.5
"""The factor on allowable stresses in an earthquake."""

LEAST_COVER = 40.0
"""Clear cover (純かぶり) of a member in the air."""

LEAST_BURIED_COVER = 70.0
"""Clear cover of a base, and of any member in the ground or under water."""

LARGEST_BAR = 32
"""The manuals' standard main bars end at D32."""

WIDEST_PITCH = 300
"""Of main bars. The manuals' own pitches are 125 and 250."""

_STRENGTHS = (18, 21, 24, 27, 30, 40)
_BENDING = (6.0, 7.0, 8.0, 9.0, 10.0, 14.0)
_FLAT_SHEAR = (0.33, 0.36, 0.39, 0.42, 0.45, 0.55)
_SHEAR = (0.21, 0.22, 0.23, 0.24, 0.25, 0.27)
_REINFORCED_SHEAR = (1.5, 1.6, 1.7, 1.8, 1.9, 2.4)
_BOND = (1.2, 1.4, 1.6, 1.7, 1.8, 2.0)


class Steel(NamedTuple):
    """A grade's yield point and allowable tensions.

    Attributes:
        submerged: In water or below the groundwater.
        basic: What an earthquake's increase applies to, and what laps and anchorages develop.
    """

    yield_point: float
    normal: float
    submerged: float
    basic: float

    @property
    def seismic(self) -> float:
        """With the earthquake's increase."""
        return SEISMIC_INCREASE * self.basic


STEEL: dict[Grade, Steel] = {
    "SD295": Steel(295.0, 180.0, 160.0, 180.0),
    "SD345": Steel(345.0, 180.0, 160.0, 200.0),
    "SD390": Steel(390.0, 180.0, 160.0, 230.0),
    "SD490": Steel(490.0, 180.0, 160.0, 290.0),
}


def bending_stress(strength: float) -> float:
    """σca, in compression by bending."""
    return _by_strength(strength, _BENDING)


def plain_tension(strength: float) -> float:
    """The tension by bending that concrete without bars may take."""
    return strength / 80


def flat_shear_stress(strength: float) -> float:
    """The standard designs' mean shear stress, which takes no corrections. The manuals give it for 18 and 24."""
    return _by_strength(strength, _FLAT_SHEAR)


def shear_stress(strength: float) -> float:
    """τa1, of concrete alone, before the corrections of `analysis.concrete.shear`."""
    return _by_strength(strength, _SHEAR)


def reinforced_shear_stress(strength: float) -> float:
    """τa2, of concrete together with stirrups."""
    return _by_strength(strength, _REINFORCED_SHEAR)


def bond_stress(strength: float) -> float:
    """τ0a of deformed bars (許容付着応力度)."""
    return _by_strength(strength, _BOND)


@lru_cache(maxsize=256)
def _by_strength(strength: float, values: tuple[float, ...]) -> float:
    """Interpolated. The last entry holds for any stronger concrete."""
    return round(float(np.interp(float(strength), _STRENGTHS, values)), 3)
