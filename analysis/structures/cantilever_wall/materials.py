"""A wall's concrete and steel."""

from typing import Self

from pydantic import model_validator

from analysis.concrete import allowable
from analysis.inputs import Input, field
from analysis.record.formula import round_down


class Materials(Input):
    """The declared defaults are those of 24 N/mm2 concrete and SD345 bars near water. See `suited_to`."""

    concrete_strength: float = field("設計基準強度", "Concrete strength", "N/mm2", "σ_ck", default=24.0, ge=18, le=60)
    unit_weight: float = field(
        "鉄筋コンクリートの単位体積重量", "Unit weight", "kN/m3", "γ_c", default=24.5, ge=20, le=27
    )
    modular_ratio: float = field("ヤング係数比", "Modular ratio", "-", "n", default=15.0, ge=5, le=20)
    concrete_stress: float = field(
        "許容曲げ圧縮応力度（常時）", "Allowable concrete stress", "N/mm2", "σ_ca", default=8.0, ge=3, le=25
    )
    seismic_concrete_stress: float = field(
        "許容曲げ圧縮応力度（地震時）", "Allowable concrete stress, seismic", "N/mm2", "σ_ca", default=12.0, ge=3, le=40
    )
    steel_stress: float = field(
        "鉄筋の許容引張応力度（常時）", "Allowable steel stress", "N/mm2", "σ_sa", default=160.0, ge=80, le=300
    )
    seismic_steel_stress: float = field(
        "鉄筋の許容引張応力度（地震時）",
        "Allowable steel stress, seismic",
        "N/mm2",
        "σ_sa",
        default=300.0,
        ge=80,
        le=450,
    )
    shear_stress: float = field(
        "許容せん断応力度の上限（常時）", "Greatest allowable shear stress", "N/mm2", "τ_a", default=0.39, ge=0.1, le=1
    )
    seismic_shear_stress: float = field(
        "許容せん断応力度の上限（地震時）",
        "Greatest allowable shear stress, seismic",
        "N/mm2",
        "τ_a",
        default=0.58,
        ge=0.1,
        le=1.5,
    )

    def suited_to(self, steel: allowable.Steel) -> Self:
        """With each allowable stress that is not typed taken from the concrete's strength and the bars' grade."""
        bending = allowable.bending_stress(self.concrete_strength)
        shear = allowable.flat_shear_stress(self.concrete_strength)
        tabled = {
            "concrete_stress": bending,
            "seismic_concrete_stress": round(allowable.SEISMIC_INCREASE * bending, 4),
            "seismic_steel_stress": min(self.seismic_steel_stress, steel.seismic),
            "shear_stress": shear,
            "seismic_shear_stress": round_down(allowable.SEISMIC_INCREASE * shear, 0.01),
        }
        defaults = {name: value for name, value in tabled.items() if name not in self.model_fields_set}
        return self.model_construct(set(self.model_fields_set), **dict(self) | defaults)

    @model_validator(mode="after")
    def _suits_the_concrete(self) -> Self:
        strength = self.concrete_strength
        most = max(strength / 3, allowable.bending_stress(strength))
        for name, limit in (("concrete_stress", most), ("seismic_concrete_stress", allowable.SEISMIC_INCREASE * most)):
            if name in self.model_fields_set and getattr(self, name) > limit + 1e-9:
                raise ValueError(
                    f"for concrete_strength {strength:g}, give {name} of at most {limit:.2f}, or remove it"
                )
        return self
