"""A culvert's concrete and steel."""

from collections.abc import Mapping

from analysis.concrete import allowable, materials
from analysis.concrete.allowable import Sourced
from analysis.concrete.stresses import Limits
from analysis.inputs import field, meanings
from analysis.record import Record
from analysis.source import Source
from analysis.standards import example_skew_culvert as example
from analysis.standards.culverts import members
from analysis.standards.kinki_common import concrete as kinki
from analysis.standards.kinki_roads.culverts import BARE_CORNER, BARE_CORNER_FACTOR

_FROM_STRENGTH = ("省略時は強度から", "if not from the strength")
_BY_STRENGTH = {
    "modulus": allowable.modulus,
    "shear_stress": allowable.shear_stress,
    "reinforced_shear_stress": allowable.reinforced_shear_stress,
}


class Materials(materials.Materials):
    """What is not specified of the concrete follows from its strength."""

    strength_key = "strength"
    tension_keys = ("steel_stress", "submerged_steel_stress")

    strength: float = materials.strength_field()
    unit_weight: float = materials.unit_weight_field()
    modulus: float | None = field(
        "ヤング係数", "Young's modulus", "N/mm2", "E_c", default=None, hint=_FROM_STRENGTH, ge=15000, le=50000
    )
    modular_ratio: float = materials.modular_ratio_field(example.MATERIALS)
    concrete_stress: float | None = field(
        "許容曲げ圧縮応力度",
        "Allowable compression",
        "N/mm2",
        "σ_ca",
        default=None,
        hint=("省略時は σck/3", "if not a third of the strength"),
        ge=3,
        le=25,
    )
    bare_corner_factor: float = field(
        "ハンチのない隅角部の σca の低減率",
        "Factor on σca at a corner without haunch",
        "-",
        default=BARE_CORNER_FACTOR,
        source=BARE_CORNER,
        ge=0.5,
        le=1,
    )
    steel_stress: float = field(
        "鉄筋の許容引張応力度",
        "Allowable tension",
        "N/mm2",
        "σ_sa",
        default=members.TENSION,
        source=members.STEEL,
        ge=80,
        le=300,
    )
    submerged_steel_stress: float = field(
        "鉄筋の許容引張応力度（地下水位以下）",
        "Allowable tension below the groundwater",
        "N/mm2",
        "σ_saw",
        default=members.SUBMERGED_TENSION,
        source=members.STEEL,
        ge=80,
        le=300,
    )
    shear_stress: float | None = field(
        "許容せん断応力度（コンクリートのみ）",
        "Allowable shear of concrete alone",
        "N/mm2",
        "τ_a1",
        default=None,
        hint=_FROM_STRENGTH,
        ge=0.1,
        le=1,
    )
    reinforced_shear_stress: float | None = field(
        "許容せん断応力度（斜引張鉄筋と協働）",
        "Allowable shear with stirrups",
        "N/mm2",
        "τ_a2",
        default=None,
        hint=_FROM_STRENGTH,
        ge=0.5,
        le=3,
    )

    def tabled(self, steel: allowable.Steel) -> Mapping[str, Sourced]:
        """Every grade has the same allowable tensions under normal loads, but only SD345's were read."""
        source = members.STEEL if steel.source.verified else steel.source
        return {
            "steel_stress": Sourced(steel.normal, source),
            "submerged_steel_stress": Sourced(steel.submerged, source),
        }

    @property
    def compression(self) -> float:
        """The concrete's allowable stress in bending, σca."""
        return self.concrete_stress or kinki.bending_stress(self.strength)

    @property
    def stiffness(self) -> float:
        """The concrete's Young's modulus, Ec."""
        return self.modulus or allowable.modulus(self.strength)

    @property
    def shear(self) -> float:
        """The allowable shear stress of concrete alone, τa1."""
        return self.shear_stress or allowable.shear_stress(self.strength)

    @property
    def reinforced_shear(self) -> float:
        """The allowable shear stress with stirrups, τa2."""
        return self.reinforced_shear_stress or allowable.reinforced_shear_stress(self.strength)

    def tension(self, submerged: bool) -> float:
        """The allowable stress of a member's bars, σsa."""
        return min(self.steel_stress, self.submerged_steel_stress) if submerged else self.steel_stress

    def source(self, name: str) -> Source:
        """The ground of a property of the concrete, whether it is given or follows from the strength."""
        if getattr(self, name) is not None:
            return self.source_of(name)
        if self.strength == members.STRENGTH and name in ("concrete_stress", "shear_stress"):
            return members.CONCRETE
        if name in _BY_STRENGTH:
            return _BY_STRENGTH[name].at(float(self.strength)).source
        stress, source = allowable.bending_stress.at(float(self.strength))
        return source if source.verified and stress == self.compression else kinki.BENDING

    def limits(self, *, submerged: bool, bare_corner: bool = False) -> Limits:
        """The allowable stresses in bending of one section."""
        tension = self.tension(submerged)
        steel = self.source_of("steel_stress" if tension == self.steel_stress else "submerged_steel_stress")
        if bare_corner:
            return Limits(
                self.compression * self.bare_corner_factor, tension, self.source_of("bare_corner_factor"), steel
            )
        return Limits(self.compression, tension, self.source("concrete_stress"), steel)

    def describe(self, record: Record, *names: str) -> None:
        """Print those of these properties that follow from the strength."""
        values = {
            "concrete_stress": self.compression,
            "modulus": self.stiffness,
            "shear_stress": self.shear,
            "reinforced_shear_stress": self.reinforced_shear,
        }
        for name in (name for name in names if getattr(self, name) is None):
            meaning, digits = meanings(Materials)[name], 0 if name == "modulus" else 2
            remark = f"σck = {self.strength:g} N/mm²" if name in _BY_STRENGTH else ""
            record.let(
                meaning.symbol,
                values[name],
                "N/mm2",
                meaning.label,
                digits=digits,
                source=self.source(name),
                remark=remark,
            )
