"""The load cases of a ring: each water level, with soil and water together (土水一体) and apart (土水分離)."""

import math
from collections.abc import Callable
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.soil.ground import Ground, Slice
from analysis.structures.segment_ring.conditions import Conditions
from analysis.text import Text, join

FIRM_CLAY = 8
"""The N from which clay arches over a tunnel."""
SOFT_SHARE = 0.25
"""Soft clay this many diameters thick, beside the ring or within a diameter above it, leaves no arch."""
CLAY_SHARE = 0.5
"""With this share of the ring's height in submerged clay, soil and water act wholly together."""

_APART, _LOW = Text("土水分離", "water apart"), Text("低水位", "low water")
_UNLOADED, _AND = Text("上載荷重なし", "no surcharge"), Text("・", ", ")


class LoadCase(NamedTuple):
    """One way in which the ground may load the ring. Its shares run from 0 to 1, so that no result jumps with depth.

    Attributes:
        scope: What its keys start with.
        name: None for the first case.
        ground: With the water level of this case.
        together: The share of the water that is counted in the earth pressure.
        unarched: The share of the arch's relief that is lost.
        lowered: Its water is below that of the first case.
        surcharge: kN/m2.
    """

    scope: str
    name: Text | None
    ground: Ground
    together: float
    unarched: float
    lowered: bool
    surcharge: float

    def unloaded(self) -> "LoadCase":
        """The same with nothing on the surface."""
        name = join(self.name or "", _UNLOADED, separator=_AND)
        return self._replace(scope=f"{self.scope}.unloaded", name=name, surcharge=0.0)

    def titled(self, title: Text) -> Text:
        """A heading or a label, with the name of the case."""
        return Text(f"{title.ja}［{self.name.ja}］", f"{title.en} [{self.name.en}]") if self.name else title

    def weight(self, part: Slice) -> float:
        """The unit weight that gives the earth pressure."""
        return part.effective_weight + self.together * (part.layer.unit_weight - part.effective_weight)


def load_cases(conditions: Conditions, diameter: float, levels: list[float] | None = None) -> list[LoadCase]:
    """The cases at the highest water level and then at the lowest, or at other `levels` that lie below the highest."""
    crown, loads, cases = float(conditions.axis_depth - diameter / 2), conditions.loads, []
    diameter, known = float(diameter), water_levels(conditions, diameter)
    for level in levels or known:
        ground = conditions.ground.model_copy(update={"water_depth": level if math.isfinite(level) else None})
        soft = _share(ground, _is_soft, max(0.0, crown - diameter), crown + diameter, SOFT_SHARE * diameter)
        clay = _share(ground, _holds_water, crown, crown + diameter, CLAY_SHARE * diameter)
        ways = {"apart": [0.0], "together": [1.0], "by soil": [clay, 0.0] if clay else [0.0]}[loads.soil_and_water]
        for number, together in enumerate(ways):
            by_soil = max(soft, clay if together else 0.0)
            unarched = {"by soil": by_soil, "loosening": 0.0, "overburden": 1.0}[loads.vertical]
            lowered = level > known[0]
            marks = {"low_water": _LOW} if lowered else {}
            marks |= {"water_apart": _APART} if number else {}
            name = join(*marks.values(), separator=_AND) if marks else None
            scope = ".".join(["ring", *marks])
            cases.append(LoadCase(scope, name, ground, together, unarched, lowered, float(loads.surcharge)))
    return cases


def water_levels(conditions: Conditions, diameter: float) -> list[float]:
    """The depth of the highest water level that is given for the ring, then of the lowest. Dry ground has infinity."""
    ground, axis, radius = conditions.ground, float(conditions.axis_depth), float(diameter) / 2
    own = (part.layer.water_depth for part in ground.slices(axis - radius, axis + radius))
    table = math.inf if ground.water_depth is None else ground.water_depth
    levels = [float(level) for level in (table, conditions.loads.low_water_depth, *own) if level is not None]
    high, low = min(levels), max(levels)
    return [high, low] if high < min(low, axis + radius) else [high]


def _is_soft(part: Slice) -> bool:
    return part.layer.kind == "clay" and part.layer.n_value < FIRM_CLAY


def _holds_water(part: Slice) -> bool:
    return part.layer.kind == "clay" and part.submerged


def _share(ground: Ground, counts: Callable[[Slice], bool], top: float, bottom: float, whole: float) -> float:
    """The thickness of the soil that counts, over that from which it decides alone."""
    return min(1.0, round(ground.integral(counts, top, bottom) / whole, 9))


def state_case(record: Record, case: LoadCase, conditions: Conditions) -> None:
    """Say how the case treats the water."""
    level = case.ground.water_depth
    if level != conditions.ground.water_depth or case.lowered:
        if level is None:
            record.say(Text("地下水はないものとする。", "There is no groundwater."))
        else:
            record.say(
                Text(
                    f"水位を GL{-level:+.2f} m とする。低水位と、リングが通る層に固有の水位は、全層の水位として扱う。",
                    f"The water stands at GL{-level:+.2f} m. A low level, and the own level of a layer that the ring "
                    "crosses, are each taken for the whole ground.",
                )
            )
    if case.together == 0:
        text = Text(
            "土水分離とし、地下水位以深では水中単位体積重量を用いる。",
            "Soil and water act apart: submerged soil has its buoyant weight.",
        )
    elif case.together == 1:
        text = Text(
            "土水一体とし、水圧は土圧に含める。荷重は鉛直・水平とも水圧を下回らないものとする。",
            "Soil and water act together: the earth pressure includes the water. No pressure, vertical or lateral, "
            "is taken below that of the water.",
        )
    else:
        text = Text(
            f"リングの一部が地下水位以深の粘性土にあるので、水の κ = {case.together:.3f} を土圧に含め、"
            "残りを水圧とする。荷重は鉛直・水平とも水圧を下回らないものとする。",
            f"Part of the ring is in submerged clay, so the share κ = {case.together:.3f} of the water counts as earth "
            "pressure, and the rest acts apart. No pressure, vertical or lateral, is taken below that of the water.",
        )
    record.say(text)
    if case.together and conditions.loads.soil_and_water == "by soil":
        text = Text(
            "地下水位以深の粘性土では、土水一体と土水分離の両方を照査する。粘性土がリングの高さの半分に"
            "満たなければ、土水一体の割合をその厚さに比例させる。",
            "In submerged clay, soil and water are checked both together and apart. Where the clay fills less "
            "than half of the ring's height, they act together in proportion.",
        )
        record.note(Note.UNVERIFIED, text.changed_by("loads.soil_and_water"))
