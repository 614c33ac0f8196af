"""A free beam on springs that yield or lift off: the mechanics of the elasto-plastic method.

The unknowns are the displacement and the moment at each node, tied by equilibrium and by the three-moment
equation. Unlike a stiffness matrix, this band stays well conditioned on the finest mesh.
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analysis.mechanics.roots import root
from analysis.space import Array

_TRACE = 1e-9
"""The share of its stiffness that a yielded spring keeps in a Newton step, so that the step exists."""
_MAX_STEPS = 200


class Springs(NamedTuple):
    """Each spring resists with clip(rest + stiffness × y, least, most) at its node."""

    node: NDArray[np.intp]
    stiffness: Array
    rest: Array
    least: Array
    most: Array

    def forces(self, displacement: Array) -> Array:
        """What each resists with."""
        return np.clip(self.rest + self.stiffness * displacement[self.node], self.least, self.most)

    def state(self, displacement: Array) -> Array:
        """-1 at the least force, 1 at the most, 0 where elastic."""
        trial = self.rest + self.stiffness * displacement[self.node]
        return np.asarray(1.0 * (trial > self.most) - (trial < self.least))

    def joined(self, other: "Springs") -> "Springs":
        """These, then the others."""
        return Springs(*(np.concatenate(pair) for pair in zip(self, other, strict=True)))


class Bent(NamedTuple):
    """At each node. A load in the direction of the displacement makes a positive moment in a simple span."""

    displacement: Array
    moment: Array


def mesh(fixed: Iterable[float], element_length: float) -> Array:
    """Nodes at the `fixed` depths, to the millimetre, and, between them, no further apart than `element_length`."""
    cuts = np.unique(np.round(list(fixed), 3))
    counts = np.ceil(np.diff(cuts) / element_length - 1e-6).clip(1)
    return np.asarray(np.interp(np.arange(counts.sum() + 1), np.concatenate([[0], counts.cumsum()]), cuts))


def lumped(nodes: Array, pressure: Array) -> Array:
    """The forces at both ends of each element that are statically equal to a linear pressure, [element, end]."""
    return np.asarray(np.diff(nodes)[:, None] * (2 * pressure + pressure[:, ::-1]) / 6)


def at_nodes(ends: Array) -> Array:
    """Values of [element, end] added up at the nodes."""
    return np.asarray(np.append(ends[:, 0], 0.0) + np.append(0.0, ends[:, 1]))


def bedding(nodes: Array, stiffness: Array, least: Array, most: Array) -> Springs:
    """A spring at both ends of each element, from values per metre as [element, end]."""
    half = np.diff(nodes)[:, None] / 2
    node = (np.arange(len(half))[:, None] + (0, 1)).ravel()
    return Springs(node, (half * stiffness).ravel(), np.zeros(len(node)), (half * least).ravel(), (half * most).ravel())


def collapses(nodes: Array, loads: Array, springs: Springs) -> bool:
    """Whether the loads can turn the beam as a rigid body against all that the springs can give.

    The work of a turn is linear between nodes, so turns about each node, both ways, are all that need trying.
    """
    live = springs.stiffness > 0
    held = springs.forces(np.zeros(len(nodes)))
    most, least = (
        np.bincount(springs.node, np.where(live, limit, held), len(nodes)) - loads
        for limit in (springs.most, springs.least)
    )
    noise = 1e-9 * float(np.abs(loads).sum()) * (nodes[-1] - nodes[0])
    for below, above in ((most, -least), (-least, most)):
        spare = _moments(nodes, above) + _moments(-nodes[::-1], below[::-1])[::-1]
        if spare.min() < -noise:
            return True
    return False


def _moments(nodes: Array, forces: Array) -> Array:
    """About each node, of the forces before it."""
    return np.append(0.0, np.cumsum(np.cumsum(forces)[:-1] * np.diff(nodes)))


def solve(nodes: Array, stiffness: float, loads: Array, springs: Springs) -> Bent | None:
    """The beam of bending `stiffness` EI in equilibrium under nodal `loads`; None where there is no equilibrium.

    Newton's method on the set of yielded springs. The energy is convex, and a line search keeps it falling.
    """
    from scipy.linalg.lapack import dgbsv

    if not springs.stiffness.any() or collapses(nodes, loads, springs):
        return None
    count = len(nodes)
    store, right = np.zeros((10, 2 * count), order="F"), np.zeros(2 * count)  # three more rows take the pivoting
    store[3:] = _band(nodes, stiffness)
    now = Bent(np.zeros(count), np.zeros(count))
    state, forces = np.zeros(len(springs.node)), springs.rest
    for step in range(_MAX_STEPS):
        tangent = springs.stiffness * np.where(state == 0, 1.0, _TRACE)
        store[6, ::2] = np.bincount(springs.node, tangent, count)
        right[::2] = loads - np.bincount(springs.node, forces - tangent * now.displacement[springs.node], count)
        *_, unknowns, singular = dgbsv(3, 3, store, right)
        if singular:
            return None
        trial = Bent(unknowns[::2], unknowns[1::2])
        if _balanced(nodes, loads, springs, trial):
            return trial
        now = _search(nodes, loads, springs, now, trial) if step else trial
        state, forces = springs.state(now.displacement), springs.forces(now.displacement)
    return None


def _band(nodes: Array, stiffness: float) -> Array:
    """Rows and columns alternate between displacement and moment; the moments at the ends are held at zero."""
    h = np.diff(nodes)
    inner = np.arange(1, len(h)) * 2 + 1
    band = np.zeros((7, 2 * len(nodes)))
    band[3, [1, -1]] = 1.0
    for shift, coupling in ((-3, -1 / h[:-1]), (-1, 1 / h[:-1] + 1 / h[1:]), (1, -1 / h[1:])):
        band[3 + shift, inner] = band[3 - shift, inner + shift] = coupling
    band[3, inner] = -(h[:-1] + h[1:]) / (3 * stiffness)
    band[1, inner[1:]] = band[5, inner[:-1]] = -h[1:-1] / (6 * stiffness)
    return band


def _unheld(nodes: Array, loads: Array, moment: Array) -> Array:
    """What the bent beam leaves to the springs at each node."""
    shear = np.zeros(len(nodes) + 1)
    shear[1:-1] = (moment[1:] - moment[:-1]) / (nodes[1:] - nodes[:-1])
    return np.asarray(loads + shear[1:] - shear[:-1])


def _balanced(nodes: Array, loads: Array, springs: Springs, bent: Bent) -> bool:
    resisted = np.bincount(springs.node, springs.forces(bent.displacement), len(nodes))
    return bool(np.abs(resisted - _unheld(nodes, loads, bent.moment)).max() <= 1e-8 * (1 + np.abs(loads).sum()))


def _search(nodes: Array, loads: Array, springs: Springs, now: Bent, trial: Bent) -> Bent:
    """The point of least energy on the way to the trial."""
    step = trial.displacement - now.displacement

    first, last = (float((_unheld(nodes, loads, bent.moment) * step).sum()) for bent in (now, trial))
    moved = step[springs.node]

    @cache
    def slope(share: float) -> float:
        resisted = (springs.forces(now.displacement + share * step) * moved).sum()  # `@` would wake BLAS threads
        return float(resisted) - first - share * (last - first)

    if not slope(0.0) < 0 < slope(1.0):
        return trial
    share = root(slope, 0.0, 1.0, 1e-12)
    return Bent(now.displacement + share * step, now.moment + share * (trial.moment - now.moment))
