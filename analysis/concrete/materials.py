"""The base of each kind's `materials` table: its guards, and the stresses that follow from strength and grade.

A kind declares its own fields, under its own keys, and says which of them the guards read:

    class Materials(materials.Materials):
        strength_key = "strength"
        concrete_stress_key = "concrete_allowable"

        strength: float = materials.strength_field()
        unit_weight: float = materials.unit_weight_field()
        modular_ratio: float = materials.modular_ratio_field()
        ...

        def tabled(self, steel):
            return {"shear_stress": allowable.shear_stress.at(self.strength)}

Its `Conditions` know the bars' grade, so their validator calls `suited_to` and `require_within_yield`.
"""

from collections.abc import Mapping
from typing import Any, ClassVar, Self, TypeVar

from pydantic import model_validator

from analysis.concrete import allowable
from analysis.concrete.allowable import Sourced
from analysis.errors import InputError
from analysis.inputs import Input, Provenance, field
from analysis.source import Source
from analysis.standards import example_sluice_wall
from analysis.standards.kinki_common import concrete as kinki
from analysis.standards.retaining_walls import concrete as guideline
from analysis.text import Text

Table = TypeVar("Table", bound=Input)


def strength_field() -> Any:
    """σck of concrete that is cast in place."""
    default, source = kinki.DESIGN_STRENGTH, kinki.STRENGTH
    return field("設計基準強度", "Concrete strength", "N/mm2", "σ_ck", default=default, source=source, ge=18, le=60)


def unit_weight_field() -> Any:
    """γc of concrete that is cast in place, with its bars."""
    label, default = ("鉄筋コンクリートの単位体積重量", "Unit weight"), guideline.UNIT_WEIGHT
    return field(*label, "kN/m3", "γ_c", default=default, source=guideline.WEIGHT, ge=20, le=27)


def modular_ratio_field(source: Source = example_sluice_wall.CONDITIONS) -> Any:
    """n, for stresses. No manual prints it, so a kind may cite the worked example nearest to it."""
    return field("ヤング係数比", "Modular ratio", "-", "n", default=15.0, source=source, ge=5, le=20)


def with_defaults(table: Table, defaults: Mapping[str, Sourced]) -> Table:
    """A copy with other defaults, each with its source. What the project or its standard gave stays as it is."""
    taken = {name: default for name, default in defaults.items() if name not in table.model_fields_set}
    if not taken:
        return table
    copy = table.traced({name: Provenance("default", default.source) for name, default in taken.items()})
    vars(copy).update({name: default.value for name, default in taken.items()})
    return copy


class Materials(Input):
    """Concrete and bars.

    Attributes:
        strength_key: The field that holds σck.
        concrete_stress_key: The field that holds σca.
        tension_keys: The fields that hold a σsa which weak concrete reduces.
    """

    strength_key: ClassVar[str] = "concrete_strength"
    concrete_stress_key: ClassVar[str] = "concrete_stress"
    tension_keys: ClassVar[tuple[str, ...]] = ()

    def concrete_caps(self, strength: float) -> Mapping[str, float]:
        """The most that each allowable stress of the concrete may be given as: by default, σca of half σck.

        A wall overrides it with a third of σck, and adds its seismic σca.
        """
        return {self.concrete_stress_key: strength / 2}

    def tabled(self, steel: allowable.Steel) -> Mapping[str, Sourced]:
        """The fields whose defaults follow from the concrete's strength and the bars' grade."""
        return {}

    def suited_to(self, steel: allowable.Steel) -> Self:
        """With the `tabled` values in the fields that were not given. They print as defaults, with their sources."""
        tabled = {name: default for name, default in self.tabled(steel).items() if not self._is_reduced(name)}
        return with_defaults(self, tabled)._with_reduced_tensions()

    def _is_reduced(self, name: str) -> bool:
        return name in self.tension_keys and self.provenance(name).source in allowable.WEAK_CONCRETE

    def _with_reduced_tensions(self) -> Self:
        """Weak concrete reduces a default and a standard's value alike, and leaves a specified one as it is."""
        strength, suited = getattr(self, self.strength_key), self
        for name in self.tension_keys:
            origin = self.provenance(name).origin
            if origin not in ("default", "standard") or self._is_reduced(name):
                continue
            full = Sourced(getattr(self, name), self.source_of(name))
            if (reduced := allowable.in_concrete(full, strength)) is not full:
                suited = suited.model_copy()
                suited._provenance = {**(suited._provenance or {}), name: Provenance(origin, reduced.source)}
                vars(suited)[name] = reduced.value
        return suited

    def require_within_yield(self, grade: allowable.Grade, *names: str, increase: float = 1.0) -> None:
        """Refuse allowable tensions of the bars that, times `increase`, pass the grade's yield point."""
        for name in names:
            require_within_yield(f"materials.{name}", getattr(self, name), grade, increase)

    @model_validator(mode="after")
    def _suits_the_concrete(self) -> Self:
        key = self.strength_key
        strength = getattr(self, key)
        for name, cap in self.concrete_caps(strength).items():
            if name in self.model_fields_set and (getattr(self, name) or 0.0) > cap + 1e-9:
                remove = (
                    ("か、削除する", ", or remove it") if not type(self).model_fields[name].is_required() else ("", "")
                )
                text = Text(
                    f"{key} が {strength:g} のとき、{name} は {cap:.2f} 以下とする{remove[0]}こと",
                    f"for {key} {strength:g}, give {name} of at most {cap:.2f}{remove[1]}",
                )
                raise InputError(text, name)
        return self


def require_within_yield(path: str, stress: float, grade: allowable.Grade, increase: float = 1.0) -> None:
    """Refuse the allowable tension at a path of the conditions if, times `increase`, it passes the yield point."""
    if increase * stress > allowable.STEEL[grade].yield_point:
        times = Text(f"の {increase:g} 倍", f" times {increase:g}") if increase != 1 else Text("", "")
        text = Text(
            f"{path} {times.ja}が {grade} の降伏点を超える。小さくすること",
            f"{path}{times.en} is over the yield point of {grade}; lower it",
        )
        raise InputError(text, path)
