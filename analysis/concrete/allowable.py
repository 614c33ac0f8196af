"""What the road earthworks guidelines allow of cast-in-place reinforced concrete, in N/mm2 and mm.

The figures that were read are in `analysis.standards`. Those written out here were read nowhere: each entry knows
which it is.
"""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from analysis.source import Source, customary
from analysis.standards import example_skew_culvert, kinki_roads
from analysis.standards.kinki_common import concrete as kinki_common
from analysis.standards.kinki_roads import concrete as kinki
from analysis.standards.retaining_walls import concrete as walls
from analysis.text import Text

Grade = Literal["SD295", "SD345", "SD390", "SD490"]

SEISMIC_INCREASE = kinki.SEISMIC_INCREASE
"""The factor on allowable stresses in an earthquake."""

MIN_COVER = kinki_common.MIN_COVER
"""Clear cover (純かぶり) of a member in the air."""

MIN_BURIED_COVER = kinki_common.MIN_BASE_COVER
"""Clear cover of a base, and of any member in the ground or under water."""

LARGEST_BAR = max(map(max, kinki.STANDARD_SIZES.values()))
"""The manuals' standard main bars end at D32."""

WIDEST_PITCH = 300
"""Of main bars, by custom. The manuals' own pitches are 125 and 250."""

PITCH = customary("慣用値（鉄筋の最大間隔）", "customary widest pitch")
_UNREAD = customary("慣用値（この強度の許容応力度）", "customary value for this strength", "materials")
_BETWEEN = customary("表にない強度（表の値から補間）", "interpolated, for a strength that is not tabled", "materials")
_MODULI = customary("慣用値（コンクリートのヤング係数）", "customary modulus of concrete", "materials.modulus")
_OTHER_GRADE = customary("慣用値（この種類の鉄筋の許容応力度）", "customary value for this grade", "detailing.grade")
_WEAK = customary(
    "慣用（鉄筋の許容応力度を σck/21 倍に低減）", "customary: steel stress times σck/21", "materials.steel_stress"
)
_AT_18 = kinki_roads.SOURCE.at(Text("p. 3-8（18/21 に低減）", "p. 3-8, reduced by 18/21"))
WEAK_CONCRETE = (_AT_18, _WEAK)
"""The sources that `in_concrete` gives a stress that it reduced."""


class Sourced(NamedTuple):
    """A value with the rule that gave it."""

    value: float
    source: Source


class ByStrength:
    """A table by the concrete's design strength σck. Call it for a value, and ask `at` for its source too.

    It is interpolated, and its last entry holds for any stronger concrete.
    """

    def __init__(self, *parts: tuple[Mapping[int, float], Source]) -> None:
        rows = ((strength, Sourced(value, source)) for values, source in parts for strength, value in values.items())
        self.entries: dict[float, Sourced] = dict(sorted(rows, key=lambda row: row[0]))
        self.at = lru_cache(maxsize=64)(self._at)

    def __call__(self, strength: float) -> float:
        return self.at(float(strength)).value

    def _at(self, strength: float) -> Sourced:
        if strength in self.entries:
            return self.entries[strength]
        values = [entry.value for entry in self.entries.values()]
        return Sourced(round(float(np.interp(float(strength), list(self.entries), values)), 3), _BETWEEN)


bending_stress = ByStrength(
    (kinki.BENDING_STRESS, kinki.STANDARD_DESIGNS),
    ({21: kinki_common.bending_stress(21)}, kinki_common.BENDING),
    (walls.BENDING_STRESS, walls.STRESSES),
)
"""σca, in compression by bending."""

flat_shear_stress = ByStrength(
    (kinki.MEAN_SHEAR_STRESS, kinki.STANDARD_DESIGNS), ({21: 0.36, 27: 0.42, 30: 0.45, 40: 0.55}, _UNREAD)
)
"""The standard designs' mean shear stress, which takes no corrections."""

shear_stress = ByStrength(({18: 0.21, 21: 0.22}, _UNREAD), (walls.SHEAR_STRESS, walls.STRESSES))
"""τa1, of concrete alone, before the corrections of `analysis.concrete.shear`."""

reinforced_shear_stress = ByStrength(
    (kinki.REINFORCED_SHEAR_STRESS, kinki.STANDARD_DESIGNS),
    ({21: 1.6}, _UNREAD),
    (walls.REINFORCED_SHEAR_STRESS, walls.STRESSES),
)
"""τa2, of concrete together with stirrups."""

bond_stress = ByStrength(
    (kinki.BOND_STRESS, kinki.STANDARD_DESIGNS), ({21: 1.4}, _UNREAD), (walls.BOND_STRESS, walls.STRESSES)
)
"""τ0a of deformed bars (許容付着応力度)."""

modulus = ByStrength(
    ({18: 22e3, 21: 23.5e3, 24: 25e3, 27: 26.5e3, 40: 31e3, 50: 33e3, 60: 35e3}, _MODULI),
    ({30: 28e3}, example_skew_culvert.SOURCE.at("1.6")),
)
"""Young's modulus Ec (ヤング係数)."""


def plain_tension(strength: float) -> float:
    """The tension by bending that concrete without bars may take, by custom."""
    return strength / 80


def in_concrete(tension: Sourced, strength: float) -> Sourced:
    """An allowable tension of bars, reduced where their concrete is weaker than 21."""
    if strength >= kinki.FULL_STEEL_STRENGTH:
        return tension
    read = strength in kinki.BENDING_STRESS and tension.source.verified
    return Sourced(tension_in(tension.value, strength), _AT_18 if read else _WEAK)


def tension_in(tension: float, strength: float) -> float:
    """The value of `in_concrete`. A reduced one is rounded down to 0.1."""
    share = float(strength) / kinki.FULL_STEEL_STRENGTH
    return tension if share >= 1 else math.floor(10 * share * tension + 1e-9) / 10


class Steel(NamedTuple):
    """A grade's yield point and allowable tensions, and the source of those tensions.

    Attributes:
        submerged: In water or below the groundwater.
        basic: What an earthquake's increase applies to, and what laps and anchorages develop.
    """

    yield_point: float
    normal: float
    submerged: float
    basic: float
    source: Source

    @property
    def seismic(self) -> float:
        """With the earthquake's increase."""
        return SEISMIC_INCREASE * self.basic


STEEL: dict[Grade, Steel] = {
    "SD295": Steel(295.0, 180.0, 160.0, 180.0, _OTHER_GRADE),
    "SD345": Steel(
        345.0, kinki_common.TENSION, kinki_common.HARSH_TENSION, kinki_common.BASIC_TENSION, kinki_common.STEEL
    ),
    "SD390": Steel(390.0, 180.0, 160.0, 230.0, _OTHER_GRADE),
    "SD490": Steel(490.0, 180.0, 160.0, 290.0, _OTHER_GRADE),
}
