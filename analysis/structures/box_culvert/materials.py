"""A culvert's concrete and steel."""

from typing import Self

import numpy as np
from pydantic import model_validator

from analysis.concrete import allowable
from analysis.inputs import Input, field

# In N/mm2: the highway bridge code's customary values, not read in the code itself.
_STRENGTHS = (18, 21, 24, 27, 30, 40, 50, 60)
_MODULI = (22000, 23500, 25000, 26500, 28000, 31000, 33000, 35000)
_STEEL = allowable.STEEL["SD345"]  # every grade has these allowable tensions under normal loads


class Materials(Input):
    """What is left open of the concrete follows from its strength."""

    strength: float = field("設計基準強度", "Concrete strength", "N/mm2", "σ_ck", default=24.0, ge=18, le=60)
    unit_weight: float = field(
        "鉄筋コンクリートの単位体積重量", "Unit weight", "kN/m3", "γ_c", default=24.5, ge=20, le=27
    )
    modulus: float | None = field(
        "ヤング係数（省略時は強度から）",
        "Young's modulus, if not from the strength",
        "N/mm2",
        "E_c",
        default=None,
        ge=15000,
        le=50000,
    )
    modular_ratio: float = field("ヤング係数比", "Modular ratio", "-", "n", default=15.0, ge=5, le=20)
    concrete_stress: float | None = field(
        "許容曲げ圧縮応力度（省略時は σck/3）",
        "Allowable compression, if not a third of the strength",
        "N/mm2",
        "σ_ca",
        default=None,
        ge=3,
        le=25,
    )
    bare_corner_factor: float = field(
        "ハンチのない隅角部の低減率", "Factor on it at a corner without haunch", "-", default=0.75, ge=0.5, le=1
    )
    steel_stress: float = field(
        "鉄筋の許容引張応力度", "Allowable tension", "N/mm2", "σ_sa", default=_STEEL.normal, ge=80, le=300
    )
    submerged_steel_stress: float = field(
        "同（地下水位以下の部材）",
        "The same, in members below the groundwater",
        "N/mm2",
        "σ_saw",
        default=_STEEL.submerged,
        ge=80,
        le=300,
    )
    shear_stress: float | None = field(
        "許容せん断応力度（コンクリートのみ、省略時は強度から）",
        "Allowable shear of concrete alone, if not from the strength",
        "N/mm2",
        "τ_a1",
        default=None,
        ge=0.1,
        le=1,
    )
    reinforced_shear_stress: float | None = field(
        "許容せん断応力度（斜引張鉄筋と協働、省略時は強度から）",
        "Allowable shear with stirrups, if not from the strength",
        "N/mm2",
        "τ_a2",
        default=None,
        ge=0.5,
        le=3,
    )

    @property
    def compression(self) -> float:
        """σca."""
        return self.concrete_stress or self.strength / 3

    @property
    def stiffness(self) -> float:
        """Ec."""
        return self.modulus or round(float(np.interp(self.strength, _STRENGTHS, _MODULI)), 3)

    @property
    def shear(self) -> float:
        """τa1."""
        return self.shear_stress or allowable.shear_stress(self.strength)

    @property
    def reinforced_shear(self) -> float:
        """τa2."""
        return self.reinforced_shear_stress or allowable.reinforced_shear_stress(self.strength)

    def tension(self, submerged: bool) -> float:
        """σsa of a member."""
        return min(self.steel_stress, self.submerged_steel_stress) if submerged else self.steel_stress

    @model_validator(mode="after")
    def _allowable_below_strength(self) -> Self:
        if self.compression > self.strength / 2:
            raise ValueError("concrete_stress is over half of strength; give the allowable stress of this concrete")
        return self
