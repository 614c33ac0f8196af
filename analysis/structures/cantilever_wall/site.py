"""The wall in its ground: the design conditions as printed, and the load cases that follow from them."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.soil.fill import wet_weights
from analysis.source import Limit
from analysis.space import Point
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.earthquake import decimals_of, describe_earthquake
from analysis.structures.cantilever_wall.figures import SectionFigure, Stretch
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.givens import given_conditions
from analysis.structures.cantilever_wall.limits import Allowable, allowable_values, basic_shear_stress, limit
from analysis.structures.cantilever_wall.subsoil import describe_ground
from analysis.text import Text, Words, join

_LIMITS = Text(
    "安定条件と許容応力度は前掲の表による。",
    "The limits of stability and the allowable stresses are those tabled above.",
)


@dataclass(frozen=True, slots=True)
class Case:
    """A load case. One that is `loaded` is its `parent` with the surcharge over the heel as well.

    One that is `bare` is a normal case from which the surcharge has been taken away.
    """

    parent: str
    title: Text
    seismic: bool
    buoyant: bool
    loaded: bool
    kh: float
    surcharge: float
    back_level: float
    front_level: float
    bare: bool = False

    @property
    def key(self) -> str:
        """Its name in `results.json`."""
        return f"{self.parent}_loaded" if self.loaded else self.parent

    def without_surcharge(self) -> "Case":
        """Its `bare` twin."""
        title = join(self.title, Text("上載荷重なし", "no surcharge"), separator=Text("・", ", "))
        return replace(self, parent=f"{self.parent}_bare", title=title, surcharge=0.0, bare=True)


@dataclass(frozen=True, slots=True)
class Site:
    """What every chapter needs. `named` and `conditions` carry symbols for the formulas; `shape` is plain.

    Attributes:
        surface: The ground line from the back of the crest. Its last leg goes on for ever.
        loaded: The stretches of x that the surcharge may stand on. One may have no end.
        adhesion: What is counted of the base's adhesion.
        allowable: The limits of the normal cases and, if there are any, of the seismic ones.
        basic_shear: τa1 before its corrections; None where the flat value is chosen.
        steel_ratios: The minimum and the maximum.
    """

    shape: Geometry
    named: Geometry
    conditions: Conditions
    surface: list[Point]
    loaded: list[Stretch]
    adhesion: float
    allowable: list[Allowable]
    basic_shear: float | None
    steel_ratios: tuple[Limit, Limit]
    submerged_weight: float
    saturated_weight: float
    water_weight: float
    cases: list[Case]

    def surface_from(self, x: float) -> list[Point]:
        """The ground line from x onwards."""
        ahead = [point for point in self.surface[:-1] if point[0] > x + 1e-9]
        far = max(x, self.surface[-1][0]) + 1
        return [(x, self.ground_level(x)), *ahead, (far, self.ground_level(far))]

    @property
    def over_heel(self) -> list[Stretch]:
        """The loaded stretches above the base."""
        return _within(self.loaded, 0.0, self.shape.base_width)

    def ground_level(self, x: float) -> float:
        """z of the ground at x, behind the crest."""
        for (x0, z0), (x1, z1) in pairwise(self.surface):
            level = z0 + (z1 - z0) * (x - x0) / (x1 - x0)
            if x <= x1:
                break
        return level


def describe(record: Record, shape: Geometry, conditions: Conditions) -> Site:
    """Print the design conditions, and refuse those that do not suit this wall."""
    for name, level in conditions.water or ():
        if name.endswith("level") and (level or 0) > shape.height + 1e-9:
            raise InputError(
                Text(
                    f"water.{name} の {level:g} m は天端（{shape.height:g} m）より高い。下げること",
                    f"water.{name} is {level:g} m, above the crest at {shape.height:g} m; lower it",
                ),
                f"water.{name}",
            )
    surface, loaded = _surface(shape, conditions)
    with record.section(Text("形状寸法", "Dimensions")):
        if record.detailed:
            record.figure(Text("断面図", "Section"), _figure(shape, conditions, surface, loaded))
        named = record.given(
            shape, omit=[name for name, value in shape if not value or name == "mirrored"] if record.detailed else ()
        )
    describe_ground(record, conditions)
    counted = conditions.foundation.counted_adhesion
    with record.section(Text("地盤・荷重・材料", "Ground, loads and materials")):
        conditions = given_conditions(record, conditions) if record.detailed else conditions
        submerged, saturated, water = _unit_weights(record, conditions)
    if record.detailed:
        describe_earthquake(record, conditions.loads)
    with record.section(Text("許容値", "Allowable values")):
        record.say(_LIMITS)
        states = (False, True) if conditions.loads.seismic_coefficient else (False,)
        allowable = [allowable_values(record, conditions, seismic=seismic) for seismic in states]
        shear = basic_shear_stress(record, conditions)
    with record.section(Text("荷重ケース", "Load cases")):
        cases = _cases(record, conditions, bool(_within(loaded, 0.0, shape.base_width)))
        if conditions.backfill.slope_angle and not conditions.loads.surcharge_on_slope:
            choice = Text("のり面には上載荷重を載荷しない。", "The slope's face carries no surcharge.")
            record.note(Note.CHOICE, choice.changed_by("loads.surcharge_on_slope"))
    ratios = limit(conditions.limits, "min_steel_ratio"), limit(conditions.limits, "max_steel_ratio")
    adhesion = conditions.foundation.adhesion if counted else 0.0
    return Site(
        shape,
        named,
        conditions,
        surface,
        loaded,
        adhesion,
        allowable,
        shear,
        ratios,
        submerged,
        saturated,
        water,
        cases,
    )


def _within(stretches: list[Stretch], start: float, end: float) -> list[Stretch]:
    cut = ((max(a, start), min(b, end)) for a, b in stretches)
    return [(a, b) for a, b in cut if b > a + 1e-9]


def _surface(shape: Geometry, conditions: Conditions) -> tuple[list[Point], list[Stretch]]:
    """The ground line, and those of its legs that the surcharge may stand on."""
    fill, x, z = conditions.backfill, shape.back_face(shape.height), shape.height
    slope = math.tan(math.radians(fill.slope_angle))
    points = [(x, z), (x + fill.berm_width, z)] if fill.berm_width else [(x, z)]
    foot = points[-1][0]
    if fill.slope_height is None:
        points.append((foot + 1, z + slope))
    else:
        shoulder, top = foot + fill.slope_height / slope, z + fill.slope_height
        points += [(shoulder, top), (shoulder + 1, top)]
    legs = [(a[0], math.inf if b is points[-1] else b[0], a[1] == b[1]) for a, b in pairwise(points)]
    return points, [(start, end) for start, end, level in legs if level or conditions.loads.surcharge_on_slope]


def _figure(shape: Geometry, conditions: Conditions, surface: list[Point], loaded: list[Stretch]) -> SectionFigure:
    levels: list[tuple[Words, Literal["front", "back"], float]] = []
    if water := conditions.water:
        normal, seismic = Text("常時", "normal"), Text("地震時", "seismic")
        levels = [(normal, "back", water.back_level), (seismic, "back", water.seismic_back_level or 0)]
        levels += [(normal, "front", water.front_level), (seismic, "front", water.seismic_front_level or 0)]
    if not conditions.loads.surcharge_over_heel:
        loaded = _within(loaded, shape.base_width, math.inf)
    shown = [level for level in levels if level[2]]
    return SectionFigure(shape, surface, conditions.loads.surcharge, loaded, shown)


def _unit_weights(record: Record, conditions: Conditions) -> tuple[float, float, float]:
    fill = conditions.backfill
    if conditions.water is None:
        drained = Text("排水工により水圧・浮力は作用しない。", "Drainage keeps water off the wall.")
        record.note(Note.ASSUMPTION, drained.changed_by("water.back_level"))
        return 0.0, 0.0, 0.0
    water, submerged, saturated = conditions.water.unit_weight, fill.submerged_unit_weight, fill.saturated_unit_weight
    submerged, saturated = wet_weights(record, fill.unit_weight, submerged, saturated, water, table="backfill")
    return submerged, saturated, water


_TITLES = {
    "normal_dry": Text("常時（浮力なし）", "Normal, dry"),
    "normal_buoyant": Text("常時（浮力あり）", "Normal, buoyant"),
    "seismic_dry": Text("地震時（浮力なし）", "Seismic, dry"),
    "seismic_buoyant": Text("地震時（浮力あり）", "Seismic, buoyant"),
}
_LOADED = {
    key: join(title, Text("かかと版上載荷", "heel loaded"), separator=Text("・", ", "))
    for key, title in _TITLES.items()
}


def _cases(record: Record, conditions: Conditions, reaches_heel: bool) -> list[Case]:
    loads, water = conditions.loads, conditions.water
    cases = []
    for seismic in (False, True) if loads.seismic_coefficient else (False,):
        kh = loads.seismic_coefficient if seismic else 0.0
        surcharge = _seismic_or(seismic, loads.seismic_surcharge, loads.surcharge)
        states = [("dry", 0.0, 0.0)]
        if water:
            back = _seismic_or(seismic, water.seismic_back_level, water.back_level)
            states.append(("buoyant", back, _seismic_or(seismic, water.seismic_front_level, water.front_level)))
        for state, back, front in states:
            key = f"{'seismic' if seismic else 'normal'}_{state}"
            cases.append(Case(key, _TITLES[key], seismic, state != "dry", False, kh, surcharge, back, front))
            if loads.surcharge_over_heel and surcharge and reaches_heel:
                cases.append(Case(key, _LOADED[key], seismic, state != "dry", True, kh, surcharge, back, front))
    if record.detailed:
        levels: list[Words] = [Text("背面水位 (m)", "Back water (m)"), Text("前面水位 (m)", "Front water (m)")]
        head: list[Words] = [Text("ケース", "Case"), "k_h", "q (kN/m²)", *(levels if water else ())]
        rows = ((case.title, case.kh, case.surcharge, case.back_level, case.front_level)[: len(head)] for case in cases)
        record.table("", head, rows, [0, decimals_of(loads), 1, 3, 3][: len(head)])
    if not loads.seismic_coefficient:
        reason = Text("地震の影響を考慮しない条件である。", "The design conditions have no earthquake.")
        record.skip("seismic", Text("地震時の照査", "Seismic cases"), reason)
    return cases


def _seismic_or(seismic: bool, own: float | None, normal: float) -> float:
    return own if seismic and own is not None else normal
