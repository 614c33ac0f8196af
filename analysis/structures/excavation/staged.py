"""A wall dug in stages, on yielding soil and elastic supports.

Each stage is solved afresh under its total loads. It inherits only where the wall stood when each support
went in (先行変位), and the pressure that preloading raised behind the wall.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analysis.space import Array
from analysis.structures.excavation import beam, pressures
from analysis.structures.excavation.curves import Curves
from analysis.structures.excavation.diagram import Diagram, Span
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.wall import Wall


class State(NamedTuple):
    """The wall in equilibrium. `pushed` and `resisted` are the loads behind and in front, kN/m as [element, end].

    `reactions` are kN per metre of wall; `preceding` holds the displacement, mm, at which each support was locked.
    `raised` is the most that preloading has added to the load. `toe` holds what an elastic soil would resist with at
    the toe, and the most that it can, kN/m.
    """

    stage: Stage
    curves: Curves
    pushed: Array
    resisted: Array
    reactions: tuple[float, ...]
    preceding: tuple[float, ...]
    elastic_ratio: float
    raised: float
    toe: tuple[float, float]
    jacking: bool = False


class Run(NamedTuple):
    """The states in order, and the stage at which they stop for want of equilibrium."""

    states: tuple[State, ...]
    collapsed: Stage | None

    @property
    def loads(self) -> tuple[float, ...]:
        """The greatest reaction of each level."""
        count = max((len(state.reactions) for state in self.states), default=0)
        return tuple(max(s.reactions[n] for s in self.states if n < len(s.reactions)) for n in range(count))


class _Soil(NamedTuple):
    """One stage's soil as [element, end]: the load, the springs in front, and the most that they give."""

    load: Array
    stiffness: Array
    capacity: Array


class Model:
    """The mesh and the soil of every stage, which serve any stiffness of the supports."""

    def __init__(self, site: Site, wall: Wall, toe: float, *, seepage: bool = True) -> None:
        self.site, self.wall, self.seepage = site, wall, seepage
        self.loads = {stage: self._loads(stage.base, toe) for stage in site.stages}
        fixed = {site.head, toe, *site.geometry.strut_depths, *site.ground.bottoms, *(s.base for s in site.stages)}
        fixed |= {depth for loads in self.loads.values() for load in loads for depth in load.depths}
        self.nodes = beam.mesh((z for z in fixed if site.head <= z <= toe), site.conditions.staging.element_length)
        layers = Diagram(Span(part.top, part.bottom, 1.0, 1.0) for part in site.ground.slices(0.0, toe))
        self.subgrade = layers.scaled(lambda z: wall.subgrade(site.ground.layer_at(z)) * wall.width).on(self.nodes)
        self.soils = {stage: self._soil(stage) for stage in site.stages}
        self._solved: dict[tuple[float, ...], State | None] = {}

    def _loads(self, base: float, toe: float) -> tuple[Diagram, Diagram]:
        active, passive, rest = pressures.lateral(self.site, base, toe, seepage=self.seepage)
        pushing, resisting = (active - rest).positive(), (passive - rest).positive()
        return self.wall.spread(self.site, pushing, base), self.wall.spread(self.site, resisting, base)

    def _soil(self, stage: Stage) -> _Soil:
        load, capacity = (diagram.on(self.nodes) for diagram in self.loads[stage])
        above_head = self.loads[stage][0].between(0.0, self.site.head).force
        load[0, 0] += 2 * above_head / (self.nodes[1] - self.nodes[0])
        return _Soil(load, self.subgrade * self._embedded(stage), capacity)

    def _embedded(self, stage: Stage) -> Array:
        return np.asarray((self.nodes[:-1, None] + self.nodes[1:, None]) / 2 > stage.base) * np.ones(2)

    def _node(self, depth: float) -> int:
        return int(np.abs(self.nodes - depth).argmin())

    def run(self, stiffnesses: Sequence[float]) -> Run:
        """Dig on supports of these stiffnesses, kN/m per metre of wall."""
        depths, strip = self.site.geometry.strut_depths, self.wall.strip
        preloads = strip * np.array(self.site.conditions.staging.preloads or [0.0] * len(depths))
        nodes = np.array([self._node(depth) for depth in depths], dtype=np.intp)
        stiffness, locked = strip * np.array(stiffnesses, dtype=float), np.zeros(len(depths))
        raised = np.zeros_like(self.subgrade)
        states: list[State] = []

        def supports(count: int) -> beam.Springs:
            rest = preloads - stiffness * locked
            return beam.Springs(nodes[:count], stiffness[:count], rest[:count], np.zeros(count), np.full(count, np.inf))

        for count, stage in enumerate(self.site.stages):
            # A stage knows nothing of the supports below it, so runs that differ only in those share it.
            if (above := tuple(stiffnesses[:count])) not in self._solved:
                self._solved[above] = self._solve(stage, raised, supports(count), locked[:count])
            state = self._solved[above]
            if state and count < len(depths) and preloads[count]:
                states.append(state)
                jack = beam.Springs(nodes[count : count + 1], *np.array([[0.0], [preloads[count]], [0.0], [np.inf]]))
                raised = raised + self._raised(stage, supports(count), jack)
                state = self._solve(stage, raised, supports(count).joined(jack), locked[:count])
                state = state and state._replace(jacking=True)
            if state is None:
                return Run(tuple(states), stage)
            states.append(state)
            if count < len(depths):
                locked[count] = np.interp(depths[count], state.curves.depth, state.curves.displacement) / 1e3
        return Run(tuple(states), None)

    def pressure_above_base(self, run: Run) -> float:
        """The greatest pressure on the dug part of the wall in any state, kN/m2."""
        dug = (
            self.loads[state.stage][0].between(0.0, state.stage.base).greatest + state.raised for state in run.states
        )
        return max(dug) / self.wall.strip

    def _raised(self, stage: Stage, supports: beam.Springs, jack: beam.Springs) -> Array:
        """What a jack adds to the load on the dug part, by pushing it into springs that yield at the passive limit."""
        embedded, toe = self._embedded(stage) > 0, float(self.nodes[-1])
        passive = pressures.lateral(self.site, 0.0, toe).passive + Diagram.line(stage.base, toe, 0.0, 0.0)
        spare = (self.wall.spread(self.site, passive, stage.base).on(self.nodes) - self.soils[stage].load).clip(0)
        soil = beam.bedding(
            self.nodes, self.subgrade, np.where(embedded, -np.inf, -spare), np.where(embedded, np.inf, 0)
        )
        linear = supports._replace(rest=0 * supports.rest, least=-supports.most)
        bent = beam.solve(self.nodes, self.wall.stiffness, np.zeros(len(self.nodes)), soil.joined(linear).joined(jack))
        if bent is None:
            return np.zeros_like(spare)
        return np.asarray(-soil.forces(bent.displacement).reshape(-1, 2) * 2 / np.diff(self.nodes)[:, None] * ~embedded)

    def _solve(self, stage: Stage, raised: Array, supports: beam.Springs, locked: Array) -> State | None:
        load, stiffness, capacity = self.soils[stage]
        load = load + raised
        soil = beam.bedding(self.nodes, stiffness, np.full_like(load, -np.inf), capacity)
        pushes = beam.lumped(self.nodes, load)
        bent = beam.solve(self.nodes, self.wall.stiffness, beam.at_nodes(pushes), soil.joined(supports))
        if bent is None:
            return None
        lengths = np.diff(self.nodes)
        resists = soil.forces(bent.displacement).reshape(-1, 2)
        shear = (np.diff(bent.moment) / lengths)[:, None] + (pushes - resists) * (1, -1)
        depth, displacement, moment = (values[soil.node] for values in (self.nodes, *bent))
        spare = capacity - stiffness * displacement.reshape(-1, 2)
        elastic = spare.clip(0).sum(axis=1) / np.abs(spare).sum(axis=1).clip(1e-300)
        return State(
            stage,
            Curves(depth, 1e3 * displacement, moment, shear.ravel()),
            load,
            2 * resists / lengths[:, None],
            tuple((supports.forces(bent.displacement) / self.wall.strip).tolist()),
            tuple((1e3 * locked).tolist()),
            float(np.average(elastic, weights=lengths * self._embedded(stage)[:, 0])),
            float(raised.max()),
            (max(float(stiffness[-1, -1] * displacement[-1]), 0.0), float(capacity[-1, -1])),
        )
