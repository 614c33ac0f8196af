"""Where every second main bar may stop (主鉄筋の定着位置), and the resisting moment of what is left."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from analysis.mechanics.frame import Forces
from analysis.record import Record
from analysis.record.charts import Chart, Series
from analysis.space import Array
from analysis.standards import example_skew_culvert as example
from analysis.structures.box_culvert.bars.bending import Layers, point_name, strip
from analysis.structures.box_culvert.bars.cage import Cage, inner_group, outer_group
from analysis.structures.box_culvert.frame import BENDING_ENDS, MIDDLE, SHEAR_ENDS, FrameMember, Study
from analysis.structures.box_culvert.materials import Materials
from analysis.text import Text, Words, join

Stops = Mapping[tuple[str, bool, int], float]
"""By (member's key, outer face?, end): how far from the node every second bar stops. Absent where it runs through."""

_NEAREST_STOP = 0.3  # m from the node: an inner bar that would stop nearer runs through


class Cut(NamedTuple):
    """One bar end. `crossing` is Lm, from the node to where half the bars just suffice.

    An outer bar runs from the corner to `position`, which is infinite where it runs through. An inner bar runs
    from `position` into the span; its `crossing` is None where half the bars suffice everywhere.
    """

    member: FrameMember
    outer: bool
    end: int
    crossing: float | None
    depth: float
    anchorage: float
    position: float


def _resistance(member: FrameMember, layers: Layers, axial: Array, materials: Materials) -> Array:
    """Mr at each of these axial forces, between a few exact values."""
    section, limits = strip(member.thickness, layers), (materials.compression, materials.tension(member.submerged))
    low, high = float(axial.min()), float(axial.max())
    forces = np.linspace(low, high, 1 if high - low < 1e-6 else 3)
    return np.asarray(
        np.interp(axial, forces, [section.resisting_moment(n, *limits, materials.modular_ratio) for n in forces])
    )


def _layer(cage: Cage, member: FrameMember, group: str, share: float) -> Layers:
    return ((share * cage.layouts[group].area, 1000 * member.thickness - cage.centre(member.place, group)),)


def _crossing(at: Array, excess: Array, before: int) -> float:
    return float(at[before] + (at[before + 1] - at[before]) * excess[before] / (excess[before] - excess[before + 1]))


def _member_cuts(cage: Cage, materials: Materials, member: FrameMember, forces: Forces) -> Iterator[Cut]:
    for outer in (True, False):
        for end, step in enumerate((1, -1)):
            group = outer_group(member.place, end) if outer else inner_group(member.place)
            if not cage.halves(group):
                continue
            at = member.length - member.stations[::-1] if end else member.stations
            moment, layers = forces.moment[:, ::step] * (-1 if outer else 1), _layer(cage, member, group, 0.5)
            excess = (moment - _resistance(member, layers, forces.axial[:, ::step], materials)).max(axis=0)
            depth, anchorage = layers[0][1] / 1000, cage.anchorage(group)
            short = np.flatnonzero(excess[: MIDDLE + 1] > 0 if outer else excess > 0)
            crossing: float | None
            if outer and max(moment[:, MIDDLE].max(), excess[MIDDLE]) > 0:
                crossing, position = None, math.inf
            elif outer:
                crossing = _crossing(at, excess, short[-1]) if len(short) else 0.0
                position = example.cut_off(crossing, depth, anchorage, at_corner=True)
            elif moment[:, : SHEAR_ENDS[0] + 1].max() > 0 or excess[0] > 0:
                crossing, position = 0.0, 0.0
            else:
                crossing = _crossing(at, excess, short[0] - 1) if len(short) else None
                position = max(example.cut_off(crossing or 0.0, depth, anchorage, at_corner=False), 0.0)
            yield Cut(member, outer, end, crossing, depth, anchorage, position)


def cuts(cage: Cage, materials: Materials, study: Study) -> list[Cut]:
    """What one method asks of every bar that may stop."""
    members = enumerate(study.frame.members)
    return [cut for index, member in members for cut in _member_cuts(cage, materials, member, study.forces(index))]


def combine(found: Iterable[Cut]) -> Stops:
    """The stops that satisfy every method, to 10 mm. An outer bar is anchored beyond the shear check."""
    stops: dict[tuple[str, bool, int], float] = {}
    lengths = {}
    for cut in found:
        key, member = (cut.member.key, cut.outer, cut.end), cut.member
        lengths[member.key] = member.length
        if cut.outer:
            checked = abs(member.stations[SHEAR_ENDS[cut.end]] - cut.end * member.length)
            stops[key] = max(stops.get(key, 0.0), cut.position, float(checked) + cut.anchorage + 1e-6)
        elif cut.crossing is not None:
            stops[key] = min(stops.get(key, math.inf), cut.position)

    def through(key: str, outer: bool, end: int) -> bool:
        if not outer:
            return not _NEAREST_STOP <= stops[key, outer, end] < lengths[key] / 2
        ends = (0, 1) if key.endswith("slab") else (end,)
        return any(stops[key, outer, each] >= lengths[key] / 2 for each in ends)

    rounded = {True: math.ceil, False: math.floor}
    return {key: rounded[key[1]](round(100 * at, 6)) / 100 for key, at in stops.items() if not through(*key)}


def steel_present(cage: Cage, stops: Stops, member: FrameMember, outer: bool) -> list[tuple[str, float]]:
    """At each station, the group on a face and the share of it that is fully anchored there."""
    groups = [outer_group(member.place, end) if outer else inner_group(member.place) for end in (0, 1)]
    present = [(groups[0], 1.0)] * (MIDDLE + 1) + [(groups[1], 1.0)] * MIDDLE
    for end in (0, 1):
        if (stop := stops.get((member.key, outer, end))) is None:
            continue
        distance, anchorage = abs(member.stations - end * member.length), cage.anchorage(groups[end])
        own = np.arange(len(distance)) > MIDDLE if end else np.arange(len(distance)) <= MIDDLE
        for index in np.flatnonzero(own & (distance > stop - anchorage) if outer else distance < stop + anchorage):
            present[index] = (groups[end], 0.5)
    return present


def report(record: Record, cage: Cage, materials: Materials, study: Study, found: list[Cut], stops: Stops) -> None:
    """Print a method's cut-off points, and its design moments against the resistance of the bars as they are built."""
    for cut in found:
        if math.isfinite(cut.position):
            point = cut.member.end_keys[cut.end] if cut.outer else f"span_{cut.member.end_keys[cut.end]}"
            record.keep(f"{study.key}cutoff.{cut.member.key}.{point}.position", cut.position, "m")
    if not record.detailed:
        return
    with record.section(Text("主鉄筋の定着位置と抵抗曲げモーメント", "Cut-off points and resisting moments")):
        if found:
            _list_cuts(record, found, stops)
        else:
            record.say(Text("主鉄筋はすべて通し配筋とする。", "Every main bar runs through."))
        for index, member in enumerate(study.frame.members):
            caption = join(
                member.name,
                Text("抵抗曲げモーメントと設計曲げモーメント", "resisting and design moments"),
                separator=Text(" ", ": "),
            )
            record.figure(caption, _chart(cage, materials, stops, member, study.forces(index)))


def _list_cuts(record: Record, found: list[Cut], stops: Stops) -> None:
    record.say(
        Text(
            "主鉄筋は1本おきに定着する。Lm "
            "は、格点から半数の鉄筋の抵抗曲げモーメントが設計曲げモーメントに等しくなる点までの距離である。"
            "定着位置は外側で Lm + d + La、内側で Lm − d − La とする。採用値はすべての坑口と計算法を満たす値である。",
            "Every second main bar stops. Lm runs from the node to where half the bars just carry the moment. An outer "
            "bar stops at Lm + d + La, an inner one at Lm - d - La. "
            "The stop as built satisfies every portal and method.",
        )
    )
    head: list[Words] = [
        Text("位置", "End"),
        Text("面", "Face"),
        "Lm\nm",
        "d\nm",
        "La\nm",
        Text("定着位置\nm", "Cut-off\nm"),
    ]
    through = Text("通し", "through")
    rows = (
        [
            point_name(cut.member, cut.member.end_keys[cut.end]),
            Text("外側", "outer") if cut.outer else Text("内側", "inner"),
            cut.crossing,
            cut.depth,
            cut.anchorage,
            cut.position if math.isfinite(cut.position) else through,
            stops.get((cut.member.key, cut.outer, cut.end), through),
        ]
        for cut in found
    )
    record.table(
        Text("定着位置（格点から）", "Cut-off points, from the node"),
        [*head, Text("採用値\nm", "As built\nm")],
        rows,
        source=example.CUT_OFF,
    )


def _chart(cage: Cage, materials: Materials, stops: Stops, member: FrameMember, forces: Forces) -> Chart:
    shown = range(BENDING_ENDS[0], len(member.stations) + BENDING_ENDS[1] + 1)
    at, design, resisting = member.stations[shown].tolist(), [], []
    for outer, sign in ((False, 1), (True, -1)):
        cases = (sign * forces.moment).argmax(axis=0)
        present, other = (steel_present(cage, stops, member, face) for face in (outer, not outer))
        limits = (materials.compression, materials.tension(member.submerged), materials.modular_ratio)
        moments = []
        for index in shown:
            layers = _layer(cage, member, *present[index])
            if not member.is_slab and (outer or member.place == "middle") and present[index][1] == 1:
                layers += ((cage.layouts[other[index][0]].area, cage.centre(member.place, other[index][0])),)
            moments.append(
                sign * strip(member.thickness, layers).resisting_moment(forces.axial[cases[index], index], *limits)
            )
        resisting.append(
            Series(Text("Mr 外側", "Mr, outer") if outer else Text("Mr 内側", "Mr, inner"), at, moments, "dashed")
        )
        design.append(Series("M min" if outer else "M max", at, forces.moment[cases[shown], shown].tolist()))
    start = (
        Text("左端の格点から (m)", "From the left node (m)")
        if member.is_slab
        else Text("上端の格点から (m)", "From the top node (m)")
    )
    return Chart(start, "M (kN·m)", [*design, *resisting])
