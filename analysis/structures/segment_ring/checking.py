"""The forces of every load case, and the checks of the segment and the joint under them."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from analysis.mechanics.frame import Forces
from analysis.record import Check, Record
from analysis.record.formula import least
from analysis.soil.seismic import Motion, ground_motion
from analysis.source import GEOMETRY
from analysis.standards.example_shield_tunnel.cross_section import CONNECTOR_SOURCE
from analysis.structures.segment_ring.cage import Cage
from analysis.structures.segment_ring.cases import LoadCase, load_cases
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.connectors import check_connectors
from analysis.structures.segment_ring.customary import COVER_SOURCE
from analysis.structures.segment_ring.earth import unloaded_cases
from analysis.structures.segment_ring.geometry import Geometry
from analysis.structures.segment_ring.limits import State
from analysis.structures.segment_ring.lining import Lining, lining_of
from analysis.structures.segment_ring.loads import check_uplift
from analysis.structures.segment_ring.longitudinal import check_longitudinal
from analysis.structures.segment_ring.ring import Response, combine, normal_response, ring_model, seismic_response
from analysis.structures.segment_ring.sections import RingSection, joint_section, segment_section
from analysis.structures.segment_ring.stresses import check_allowable, stressed
from analysis.structures.segment_ring.ultimate import check_ultimate
from analysis.text import Text

_STATE_TITLES = {
    "normal": Text("常時の応力度照査", "Stresses in the normal state"),
    "level_1": Text("レベル1地震動の応力度照査", "Stresses at Level 1"),
    "level_2": Text("レベル2地震動の耐力照査", "Capacity at Level 2"),
}


class Loading(NamedTuple):
    """The forces per metre of one case in one state."""

    case: LoadCase
    state: State
    forces: Forces


def find_forces(
    record: Record, lining: Lining, conditions: Conditions, cases: Sequence[LoadCase], motion: Motion | None
) -> list[Loading]:
    """The normal state of each case and, if there is a `motion`, its earthquake; and uplift in the first case."""
    normal: list[Response] = []
    for case in cases:
        with record.section(case.titled(Text("横断方向の常時の断面力", "The ring under normal loads"))):
            if not normal:
                ring = ring_model(record, lining, conditions)
            normal.append(normal_response(record, ring, lining, conditions, case))
            if case.name is None:
                check_uplift(record, lining, conditions, case.ground)
    loadings = [Loading(case, "normal", response.forces) for case, response in zip(cases, normal, strict=True)]
    if motion is None:
        return loadings
    state: State = "level_1" if conditions.earthquake.level == 1 else "level_2"
    shaken: dict[float | None, Response] = {}
    for case, response in zip(cases, normal, strict=True):
        with record.section(case.titled(Text("横断方向の地震時の断面力", "The ring in an earthquake"))):
            if (level := case.ground.water_depth) not in shaken:
                shaken[level] = seismic_response(record, ring, lining, case, motion)
            with record.section(Text("常時との合成", "Together with the normal state")):
                loadings.append(Loading(case, state, combine(record, case, response, shaken[level]).forces))
    return loadings


def check_ring(record: Record, lining: Lining, conditions: Conditions, cage: Cage, loadings: Sequence[Loading]) -> None:
    """A chapter for each loading."""
    for case, state, forces in loadings:
        with record.section(case.titled(_STATE_TITLES[state])):
            segment = segment_section(lining, conditions, case, cage.outer, cage.inner)
            for member in (segment, joint_section(lining, conditions, case)):
                _check_section(record, member, conditions, state, forces)


def _check_section(record: Record, member: RingSection, conditions: Conditions, state: State, forces: Forces) -> None:
    with record.section(member.name):
        if state == "level_2":
            check_ultimate(record, member, conditions, forces)
        else:
            check_allowable(record, stressed(member, conditions, state, forces), conditions)
    if member.key == "joint":
        with record.section(Text("継手金物とアンカー筋", "Connectors and anchor bars"), CONNECTOR_SOURCE):
            check_connectors(record, stressed(member, conditions, state, forces), conditions)


def check_covers(record: Record, cage: Cage, conditions: Conditions) -> None:
    """Of the hoops and of the anchor bars."""
    minimum, bars, joint = conditions.detailing.min_cover, conditions.bars, conditions.joint

    def mm(symbol: str, value: float) -> float:
        return record.symbol(symbol, value, "mm")

    outer = mm("d_1", bars.outer_cover) - mm("φ_1", cage.outer.size.diameter) / 2
    inner = mm("d_2", bars.inner_cover) - mm("φ_2", cage.inner.size.diameter) / 2
    hoops = least(outer, inner) - mm("φ_w", bars.hoop_size.diameter)
    depth = mm("d_b", joint.anchor_depth)
    anchors = least(depth, mm("h", cage.height) - depth) - mm("φ_b", joint.anchors.size.diameter) / 2
    for key, symbol, clear, label in (
        ("cover", "c_w", hoops, Text("配力筋の純かぶり", "Clear cover of the hoops")),
        ("anchor_cover", "c_b", anchors, Text("アンカー筋の純かぶり", "Clear cover of the anchor bars")),
    ):
        shown = record.let(symbol, clear, "mm", label, source=GEOMETRY)
        record.check(f"ring.bars.{key}", label, shown, minimum, "mm", at_least=True, source=COVER_SOURCE)


def segment_failures(
    lining: Lining, conditions: Conditions, cage: Cage, loadings: Sequence[Loading]
) -> Iterator[Check]:
    """The worst check of the segment's body in each loading that it fails."""
    for case, state, forces in loadings:
        trial = Record()
        _check_section(
            trial, segment_section(lining, conditions, case, cage.outer, cage.inner), conditions, state, forces
        )
        yield from _failed(trial)


def _failed(record: Record) -> list[Check]:
    return [record.governing] if record.governing and record.verdict == "ng" else []


class Trial:
    """The same ring under other conditions or water `levels`, checked without a report, and only when asked."""

    def __init__(
        self, geometry: Geometry, conditions: Conditions, levels: list[float] | None = None, *, shaken: bool = True
    ) -> None:
        self._geometry, self._conditions, self._levels, self._shaken = geometry, conditions, levels, shaken

    def failure(self, cage: Cage) -> Check | None:
        """A check that fails with these bars."""
        lining, loadings, failed = self._without_bars
        covers = Record()
        check_covers(covers, cage, self._conditions)
        if failed := failed or _failed(covers):
            return failed[0]
        return next(segment_failures(lining, self._conditions, cage, loadings), None)

    @cached_property
    def _without_bars(self) -> tuple[Lining, list[Loading], list[Check]]:
        record, conditions, motion = Record(), self._conditions, None
        lining = lining_of(record, self._geometry, conditions)
        if self._shaken:
            motion = ground_motion(record, conditions.ground, conditions.earthquake)
            check_longitudinal(record, lining, conditions, motion)
        cases = load_cases(conditions, lining.diameter, self._levels)
        cases += unloaded_cases(conditions, cases, lining.diameter)
        loadings = find_forces(record, lining, conditions, cases, motion)
        for case, state, forces in loadings:
            _check_section(record, joint_section(lining, conditions, case), conditions, state, forces)
        return lining, loadings, _failed(record)
