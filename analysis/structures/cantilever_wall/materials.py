"""A wall's concrete and steel."""

from collections.abc import Mapping

from analysis.concrete import allowable, materials
from analysis.concrete.allowable import Sourced
from analysis.inputs import field
from analysis.record.formula import round_down
from analysis.standards import example_sluice_wall as example
from analysis.standards.kinki_roads.concrete import INCREASE, SEISMIC_INCREASE, STANDARD_DESIGNS


class Materials(materials.Materials):
    """The declared defaults are those of 24 N/mm2 concrete and SD345 bars near water. See `tabled`."""

    tension_keys = ("steel_stress", "seismic_steel_stress")

    concrete_strength: float = materials.strength_field()
    unit_weight: float = materials.unit_weight_field()
    modular_ratio: float = materials.modular_ratio_field()
    concrete_stress: float = field(
        "許容曲げ圧縮応力度（常時）", "Allowable concrete stress", "N/mm2", "σ_ca", default=8.0, ge=3, le=25
    )
    seismic_concrete_stress: float = field(
        "許容曲げ圧縮応力度（地震時）", "Allowable concrete stress, seismic", "N/mm2", "σ_ca", default=12.0, ge=3, le=40
    )
    steel_stress: float = field(
        "鉄筋の許容引張応力度（常時）",
        "Allowable steel stress",
        "N/mm2",
        "σ_sa",
        default=160.0,
        source=STANDARD_DESIGNS,
        ge=80,
        le=300,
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
        "許容せん断応力度の上限（常時）", "Maximum allowable shear stress", "N/mm2", "τ_a", default=0.39, ge=0.1, le=1
    )
    seismic_shear_stress: float = field(
        "許容せん断応力度の上限（地震時）",
        "Maximum allowable shear stress, seismic",
        "N/mm2",
        "τ_a",
        default=0.58,
        ge=0.1,
        le=1.5,
    )

    def concrete_caps(self, strength: float) -> Mapping[str, float]:
        """A third of σck, or the table's σca where that is more."""
        cap = max(strength / 3, allowable.bending_stress(strength))
        return {"concrete_stress": cap, "seismic_concrete_stress": SEISMIC_INCREASE * cap}

    def tabled(self, steel: allowable.Steel) -> Mapping[str, Sourced]:
        """The normal stress of the bars is the same in every grade."""
        bending = allowable.bending_stress.at(self.concrete_strength)
        shear = allowable.flat_shear_stress.at(self.concrete_strength)
        return {
            "concrete_stress": bending,
            "seismic_concrete_stress": _in_earthquake(bending, round(SEISMIC_INCREASE * bending.value, 4)),
            "seismic_steel_stress": seismic_tension(steel),
            "shear_stress": shear,
            "seismic_shear_stress": _in_earthquake(shear, round_down(SEISMIC_INCREASE * shear.value, 0.01)),
        }


def seismic_tension(steel: allowable.Steel) -> Sourced:
    """A stronger grade than SD345 does not raise it. The road manuals print only its basic value."""
    source = example.CONDITIONS if steel.source.verified else steel.source
    return Sourced(min(example.STEEL_STRESS[1], steel.seismic), source)


def _in_earthquake(normal: Sourced, raised: float) -> Sourced:
    return Sourced(raised, INCREASE if normal.source.verified else normal.source)
