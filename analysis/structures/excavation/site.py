"""One load case of an excavation, with the stages that follow from its supports."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple, TypeVar

from analysis.inputs import Input
from analysis.soil.ground import Ground, Layer, Slice
from analysis.source import SPECIFIED, Source
from analysis.standards.temporary_structures.steel import INCREASE
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.geometry import Geometry
from analysis.text import Text

Entry = TypeVar("Entry")


class Stage(NamedTuple):
    """The excavation dug to `base`, with the supports at these depths in place."""

    number: int
    base: float
    supports: tuple[float, ...]

    @property
    def title(self) -> Text:
        """Its heading."""
        return Text(f"第 {self.number} 次掘削 (GL-{self.base:.2f} m)", f"Stage {self.number} (GL-{self.base:.2f} m)")


@dataclass(frozen=True)
class Site:
    """The excavation with its ground and loads, in one case.

    Depths count from the ground or, in a cofferdam, from the water: its top layer is then the water itself.

    Attributes:
        conditions: With its numbers as symbols while a report is written.
        soil_top: The depth at which the user's layers start.
        case: The start of this case's keys, such as "case_2.".
    """

    geometry: Geometry
    conditions: Conditions
    ground: Ground
    depth: float
    head: float
    soil_top: float = 0.0
    case: str = ""

    @property
    def surcharge(self) -> float:
        """q, kN/m2."""
        return float(self.conditions.surcharge)

    @property
    def watertight(self) -> bool:
        """Sheet piles hold the water back; it drains through lagging."""
        return self.geometry.wall_type == "sheet-pile"

    @property
    def wet(self) -> bool:
        """Whether any layer holds water."""
        return any(self.still_level(layer) is not None for layer in self.ground.layers)

    @cached_property
    def stages(self) -> tuple[Stage, ...]:
        """One stage for each support, dug an overdig below it, and the final one."""
        levels = self.geometry.strut_depths
        overdigs = self.conditions.overdigs or (float(self.conditions.overdig),) * len(levels)
        bases = [self.depth]
        for level, overdig in zip(reversed(levels), reversed(overdigs), strict=True):
            bases.insert(0, min(round(level + overdig, 9), bases[0]))
        return tuple(Stage(count + 1, base, levels[:count]) for count, base in enumerate(bases))

    def dug_to(self, stage: Stage) -> "Site":
        """The excavation as it stands in an earlier stage, with that stage's keys."""
        geometry = self.geometry.model_copy(update={"depth": stage.base, "strut_depths": stage.supports})
        return replace(self, geometry=geometry, depth=stage.base, case=f"{self.case}stage_{stage.number}.")

    def key(self, name: str) -> str:
        """The key of a value in this case."""
        return self.case + name

    def check_key(self, name: str) -> str:
        """The key of a check in this case. The member's name stays in front, where the outputs look for it."""
        return name.replace(".", f".{self.case}", 1)

    def allowed(self, stress: float, default: float) -> float:
        """An allowable stress of steel. One at its default holds the usual increase, and falls with a lesser one."""
        increase = self.conditions.steel.increase
        return stress if stress != default or increase == INCREASE else stress * increase / INCREASE

    def stress_source(self, table: Input, name: str) -> Source:
        """What an allowable stress cites. One that `allowed` has changed is no longer its table's."""
        return table.source_of(name) if self.conditions.steel.increase == INCREASE else SPECIFIED

    @property
    def steel_source(self) -> Source:
        """What the allowable stresses of structural steel cite."""
        return self.conditions.steel.source_of("increase")

    def require_soil(self, depth: float, purpose: Text) -> None:
        """Refuse layers that end above a depth."""
        self.conditions.ground.require(down_to=depth - self.soil_top, purpose=purpose)

    @property
    def has_clay(self) -> bool:
        """Whether any layer is clay."""
        return any(layer.kind == "clay" for layer in self.ground.layers)

    def variant(self, name: str) -> "Site":
        """The same excavation, with keys of its own for a second calculation."""
        return replace(self, case=f"{self.case}{name}.")

    def drained(self, to: float | None = None) -> "Site":
        """The excavation with its groundwater fallen `to` a depth or, if None, without any."""

        def fallen(level: float | None) -> float | None:
            return None if level is None or to is None else max(level, to)

        rows = self.ground.layers
        ground = Ground.model_construct(
            layers=tuple(layer.model_copy(update={"water_depth": fallen(layer.water_depth)}) for layer in rows),
            water_depth=fallen(self.ground.water_depth),
            water_unit_weight=self.ground.water_unit_weight,
        )
        return replace(self.variant("dry"), ground=ground)

    def still_level(self, layer: Layer) -> float | None:
        """The water in a layer before any digging: its own level, else the table."""
        return self.ground.water_depth if layer.water_depth is None else layer.water_depth + self.soil_top

    def water_level(self, base: float, layer: Layer) -> float | None:
        """The water in a layer behind the wall. Lagging lets it fall to the base, unless clay seals the layer off."""
        level = self.still_level(layer)
        if level is None or self.watertight or self._confined(layer, base):
            return level
        return max(level, base)

    def _confined(self, layer: Layer, base: float) -> bool:
        """Whether a layer is an aquifer under clay that the excavation base has not cut through."""
        under_clay = False
        for other, bottom in zip(self.ground.layers, self.ground.bottoms, strict=True):
            if other is layer:
                break
            under_clay |= other.kind == "clay" and bottom > base
        return under_clay and layer.kind != "clay"

    def soil(self, base: float, bottom: float) -> Iterator[tuple[Slice, float]]:
        """The soil behind the wall, cut at the base and at each layer's water, and that water's level (inf: none)."""
        top = 0.0
        for layer, end in zip(self.ground.layers, (*self.ground.bottoms[:-1], inf), strict=True):
            found, end = self.water_level(base, layer), min(end, bottom)
            level = inf if found is None else float(found)
            for upper, lower in pairwise(sorted({top, end, *(z for z in (base, level) if top < z < end)})):
                if lower - upper > 1e-9:
                    yield Slice(upper, lower, layer, upper >= level), level
            top = end


def cases(geometry: Geometry, conditions: Conditions, ground: Ground) -> tuple[Site, ...]:
    """The one case of an excavation on land, or one for each water depth of a cofferdam."""
    site = Site(geometry, conditions, ground, geometry.depth, geometry.head_depth)
    if conditions.cofferdam is None:
        return (site,)
    depths = conditions.cofferdam.water_depths
    return tuple(
        _flooded(site, depth, f"case_{number}." if len(depths) > 1 else "") for number, depth in enumerate(depths, 1)
    )


def _flooded(site: Site, depth: float, case: str) -> Site:
    weight = site.ground.water_unit_weight
    water = Layer.model_construct(
        thickness=depth, kind="sand", n_value=0.0, unit_weight=weight, submerged_unit_weight=0.0, friction_angle=0.0
    )
    ground = Ground.model_construct(layers=(water, *site.ground.layers), water_depth=0.0, water_unit_weight=weight)
    return replace(site, ground=ground, depth=depth, head=site.head + depth - site.depth, soil_top=depth, case=case)


def of_level(entries: Sequence[Entry], number: int) -> Entry | None:
    """A level's entry in a list that has one for each level, one for all, or none."""
    return entries[min(number, len(entries)) - 1] if entries else None
