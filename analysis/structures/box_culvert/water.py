"""The groundwater round a culvert: one level, which every method and every check reads."""

from typing import NamedTuple

from analysis.record import Note, Record
from analysis.soil.fill import submerged_weight
from analysis.standards.retaining_walls.fill import BUOYANCY
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import Geometry
from analysis.text import Text


class Water(NamedTuple):
    """`depth` is below the road and `level` above the box's underside; `loss` is γ - γ' of the fill."""

    depth: float
    level: float
    unit_weight: float
    loss: float

    def added_pressure(self, z: float, coefficient: float = 1.0) -> float:
        """What flooding adds, at a height above the underside, to an earth pressure with this coefficient."""
        return float((self.unit_weight - coefficient * self.loss) * max(self.level - z, 0.0))


def _depths(geometry: Geometry, conditions: Conditions) -> list[float]:
    """That of `road`, that of `ground`, and the own level of each layer that touches the box."""
    road, ground, cover = conditions.road, conditions.ground, float(conditions.earth_cover)
    depths = [road.water_depth] if road else []
    if ground:
        beside = ground.slices(cover, cover + geometry.outer_height + 1e-3)
        depths += [ground.water_depth, *(part.layer.water_depth for part in beside)]
    return [float(depth) for depth in depths if depth is not None]


def groundwater(geometry: Geometry, conditions: Conditions) -> Water | None:
    """The highest water that the project names, if it reaches the box."""
    road, fill, base = conditions.road, conditions.fill, float(conditions.earth_cover) + geometry.outer_height
    depth, site = min(_depths(geometry, conditions), default=base), road or conditions.ground
    if site is None or depth >= base:
        return None
    submerged = road.submerged_unit_weight if road else None
    loss = fill.unit_weight - submerged_weight(fill.unit_weight, submerged) if fill else BUOYANCY
    return Water(depth, base - depth, site.water_unit_weight, loss)


def note_level(record: Record, geometry: Geometry, conditions: Conditions) -> None:
    """Say which water the cross section is checked for."""
    water, specified = groundwater(geometry, conditions), conditions.road.water_depth if conditions.road else None
    if water is None:
        text = Text("地下水位は底版下面より低い。", "Groundwater stays below the box.")
        record.note(Note.ASSUMPTION, text.changed_by("road.water_depth" if conditions.road else "ground.water_depth"))
        return
    if specified is not None and water.depth < specified:
        text = Text(
            f"地盤調査の地下水位（路面から {water.depth:g} m）は設計条件の {specified:g} m より高いため、"
            "高い方を用いた。",
            f"The ground's water, {water.depth:g} m deep, stands above the {specified:g} m of the design conditions, "
            "and is the one taken.",
        ).changed_by("road.water_depth", "ground.water_depth")
        record.note(Note.WARNING, text)
    limit = conditions.materials.tension(submerged=True)
    text = Text(
        f"一部でも地下水位以下となる部材は、鉄筋の許容引張応力度を {limit:g} N/mm² とする。",
        f"A member that reaches below the groundwater has an allowable tension of {limit:g} N/mm².",
    )
    record.note(Note.ASSUMPTION, text.changed_by("materials.submerged_steel_stress"))
