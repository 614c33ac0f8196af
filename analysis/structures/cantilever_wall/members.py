"""Section forces of the three cantilevers: stem (たて壁), heel (かかと版) and toe (つま先版)."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from analysis.plane import Area, area_of, clip, resultant
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.record.formula import greatest, least
from analysis.source import STATICS
from analysis.space import Point
from analysis.standards import example_sluice_wall as example
from analysis.structures.cantilever_wall.earth import Thrust
from analysis.structures.cantilever_wall.figures import LoadFigure, Pressure
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.structures.cantilever_wall.stability import Stability
from analysis.structures.cantilever_wall.water import water_pressures, water_thrusts
from analysis.structures.cantilever_wall.weights import surcharge_ordinates, weight_ordinates
from analysis.text import Text, Words, join

Member = Literal["stem", "heel", "toe"]
MEMBERS: dict[Member, Text] = {
    "stem": Text("たて壁", "Stem"),
    "heel": Text("かかと版", "Heel"),
    "toe": Text("つま先版", "Toe"),
}
_TOTAL = Text("合計", "Total")
_MOMENT = Text("設計曲げモーメント", "Design moment")
_GROUND_REACTION = Text("地盤反力", "Ground reaction")
_UPLIFT = Text("揚圧力", "Uplift")
_VERTICAL_THRUST_AS_TRIANGLE = Text("土圧の鉛直成分（三角形分布）", "Vertical thrust, as a triangle")
_SURCHARGE = Text("上載荷重", "Surcharge")


class Action(NamedTuple):
    """Design forces per metre run. Positive: tension at the stem's back, the heel's top and the toe's bottom."""

    case: Case
    moment: float
    shear: float


def stem_action(record: Record, site: Site, case: Case, thrust: Thrust) -> Action:
    """At the top of the base, from horizontal loads alone."""
    shape, key = site.shape, f"stem.{case.key}"
    foot = shape.base_thickness
    forces = [(Text("土圧", "Earth thrust"), thrust.horizontal, thrust.height)]
    forces += [
        (load.name, load.horizontal, load.y) for load in water_thrusts(record, site, case, site.named.base_thickness)
    ]
    if case.seismic:
        area, _, y = area_of(clip(shape.corners, 1, foot, 1))
        name, weight = Text("たて壁の慣性力", "Inertia of the stem"), site.conditions.materials.unit_weight
        inertia = record.let("H_c", case.kh * weight * record.symbol("A", area, "m2"), "kN", name, source=STATICS)
        forces.append((name, float(inertia), y - foot))
    shear, moment = sum(force for _, force, _ in forces), sum(force * arm for _, force, arm in forces)
    if record.detailed:
        rows: list[list[Cell]] = [[name, force, arm, force * arm] for name, force, arm in forces]
        record.table("", [Text("荷重", "Load"), "S (kN)", "y (m)", "M (kN·m)"], [*rows, [_TOTAL, shear, None, moment]])
        pressures = [Pressure(Text("土圧", "Earth"), "back", thrust.ordinates), *water_pressures(site, case, foot)]
        cut = (Text("照査断面", "Design section"), (shape.toe_length, foot), (shape.heel_start, foot))
        record.figure(_caption("stem", case), LoadFigure(shape, site.surface, pressures, (), [cut]))
    record.keep(f"{key}.moment", moment, "kN*m")
    record.keep(f"{key}.shear", shear, "kN")
    return Action(case, moment, shear)


def shear_section(site: Site, member: Member) -> float:
    """x of a slab's shear section, half the base thickness from the stem."""
    shape = site.shape
    if member == "heel":
        return min(shape.heel_start + shape.base_thickness / 2, shape.base_width)
    return max(shape.toe_length - shape.base_thickness / 2, 0.0)


def line_loads(site: Site, state: Stability, member: Member) -> list[tuple[Text, list[Point], int]]:
    """What presses on a slab besides the weights: each load's name, its (x, kN/m2), and 1 if it acts downwards."""
    shape = site.shape
    lines = [
        (_GROUND_REACTION, state.reaction or [], -1),
        (_UPLIFT, state.uplift, -1),
    ]
    if member == "heel":
        triangle = [(shape.heel_start, 0.0), (shape.base_width, 2 * state.thrust.vertical / shape.heel_length)]
        lines.insert(0, (_VERTICAL_THRUST_AS_TRIANGLE, triangle, 1))
        if state.case.loaded:
            lines.insert(0, (_SURCHARGE, surcharge_ordinates(site, state.case), 1))
    return lines


@lru_cache(maxsize=64)  # the load cases share most of their regions
def _area_beyond(ring: tuple[Point, ...], cut: float, side: int) -> Area:
    return area_of(clip(ring, 0, cut, side))


def _downward(site: Site, state: Stability, member: Member, cut: float) -> list[tuple[Text, float, float]]:
    """Each load on a slab between `cut` and its tip: its name, its force downwards, and its distance from the cut."""
    side, start, end = (1, cut, math.inf) if member == "heel" else (-1, -math.inf, cut)
    loads = []
    for body in state.bodies:
        area, x, _ = _area_beyond(tuple(body.ring), cut, side)
        loads.append((body.name, area * float(body.unit_weight), x))
    for name, ordinates, sign in line_loads(site, state, member):
        force, x = resultant(ordinates, start, end)
        loads.append((name, sign * force, x))
    return [(name, force, abs(x - cut)) for name, force, x in loads if abs(force) > 1e-9]


def _slab_forces(record: Record, site: Site, state: Stability, member: Member) -> tuple[float, float]:
    """A slab as a cantilever: the moment at the stem's face and the shear at its shear section."""
    shape, key = site.shape, f"{member}.{state.case.key}"
    root, sign = (shape.heel_start, 1) if member == "heel" else (shape.toe_length, -1)
    cut = shear_section(site, member)
    loads = [(name, sign * force, arm) for name, force, arm in _downward(site, state, member, root)]
    beyond = {name: sign * force for name, force, _ in _downward(site, state, member, cut)}
    root_shear, moment = sum(force for _, force, _ in loads), sum(force * arm for _, force, arm in loads)
    shear = sum(beyond.values(), 0.0)
    if record.detailed:
        head: list[Words] = [Text("荷重", "Load"), Text("付け根 S (kN)", "Root S (kN)"), "l (m)", "M (kN·m)"]
        rows: list[list[Cell]] = [[name, force, arm, force * arm, beyond.get(name)] for name, force, arm in loads]
        rows.append([_TOTAL, root_shear, None, moment, shear])
        record.table("", [*head, Text("せん断照査位置 S (kN)", "S at the shear section (kN)")], rows)
        record.figure(_caption(member, state.case), _slab_figure(site, state, member, root, cut))
    record.keep(f"{key}.root_shear", root_shear, "kN")
    record.keep(f"{key}.shear", shear, "kN")
    return moment, shear


def toe_action(record: Record, site: Site, state: Stability) -> Action:
    """Ground reaction and uplift, less the toe's weight and the water on it."""
    moment, shear = _slab_forces(record, site, state, "toe")
    record.keep(f"toe.{state.case.key}.moment", moment, "kN*m")
    return Action(state.case, moment, shear)


def heel_action(record: Record, site: Site, state: Stability, stem: Action) -> Action:
    """The heel's own moment M3, tied to the stem's M1 as the method says."""
    key = f"heel.{state.case.key}"
    own, shear = _slab_forces(record, site, state, "heel")
    record.keep(f"{key}.cantilever_moment", own, "kN*m")
    m3, m1 = record.symbol("M_3", own, "kN*m"), record.symbol("M_1", stem.moment, "kN*m")
    source = STATICS
    if site.conditions.method.heel_moment_from_stem:
        choice = Text(
            "かかと版の設計曲げモーメントは、つま先版がなければたて壁基部の M₁、"
            "あれば片持ばりの M₃ と M₁ の小さい方とした。",
            "The heel's design moment is the stem's M₁ without a toe, and the lesser of its own M₃ and M₁ with one.",
        )
        record.note(Note.CHOICE, choice.changed_by("method.heel_moment_from_stem"))
        moment, source = least(m3, m1) if site.shape.toe_length else m1, example.HEEL_MOMENT
    elif site.shape.toe_length:
        moment = m3
    else:
        moment = greatest(m3, m1) if abs(max(m3, m1)) >= abs(min(m3, m1)) else least(m3, m1)
    return Action(state.case, float(record.let("M", moment, "kN*m", _MOMENT, f"{key}.moment", source=source)), shear)


def _slab_figure(site: Site, state: Stability, member: Member, root: float, cut: float) -> LoadFigure:
    """Every load of the slab's table, between its root and its tip."""
    shape = site.shape
    start, end = (root, shape.base_width) if member == "heel" else (0.0, root)
    pressures = [Pressure(Text("重量", "Weight"), "over", weight_ordinates(state.bodies, start, end))]
    for name, ordinates, sign in line_loads(site, state, member):
        pressures.append(Pressure(name, "over" if sign > 0 else "under", _between(ordinates, start, end)))
    lines = [(label, (x, 0.0), (x, shape.base_top(x))) for label, x in (("M", root), ("S", cut))]
    stub = shape.base_thickness + max(shape.toe_haunch_height, shape.heel_haunch_height) + 0.08 * shape.base_width
    return LoadFigure(shape, site.surface, pressures, (), lines, min(stub, shape.height))


def _between(ordinates: list[Point], start: float, end: float) -> list[Point]:
    """The part of a diagram from `start` to `end`."""
    kept = []
    for (x0, p0), (x1, p1) in pairwise(ordinates):
        if (left := max(x0, start)) < (right := min(x1, end)):
            kept += [(x, p0 + (p1 - p0) * (x - x0) / (x1 - x0)) for x in (left, right)]
    return list(dict.fromkeys(kept))


def _caption(member: Member, case: Case) -> Text:
    return join(MEMBERS[member], case.title, separator=Text("　", ": "))
