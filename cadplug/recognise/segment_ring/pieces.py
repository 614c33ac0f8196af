"""The solids of a model that make rings: each ring's place, width and joints."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from analysis.space import Array, Frame, vector
from cadplug.model import Body, Mesh
from cadplug.recognise.segment_ring.fit import CLOSE, SHARPEST, Shell, end_of_tube, refined, shell_of

_FEWEST_VERTICES = 16  # of a segment with three facets


class Solid(NamedTuple):
    """One solid of an element."""

    body: Body
    mesh: Mesh


class Ring(NamedTuple):
    """Solids side by side round an axis. The origin of its shell's frame is its middle.

    Attributes:
        joints: The angle of each joint at mid-width, clockwise from the crown; none in an undivided tube.
        tapers: How far each joint moves clockwise over the width, in metres.
        closed: Whether it goes all the way round.
        curved: It is a tube along a curve, which its shell follows only at the start.
    """

    bodies: tuple[Body, ...]
    shell: Shell
    width: float
    joints: tuple[float, ...] = ()
    tapers: tuple[float, ...] = ()
    closed: bool = True
    curved: bool = False

    @property
    def middle(self) -> Array:
        """The point of its axis at mid-width."""
        return np.array(self.shell.frame.origin)


def rings_of(bodies: Sequence[Body]) -> Iterator[Ring]:
    """Every ring, whole or not. The largest solid left gives a cylinder, which gathers all that lie in its wall."""
    solids = [
        Solid(body, piece.mesh)
        for body in bodies
        if not (body.profile and body.profile.shape.endswith("ShapeProfileDef"))
        for piece in body.pieces
        if len(piece.vertices) >= _FEWEST_VERTICES and np.sort(np.ptp(piece.vertices, axis=0))[1] > 0.15
    ]
    if not solids:
        return
    probes = np.array([s.mesh.vertices[:: len(s.mesh.vertices) // 4][:4] for s in solids])
    free = np.ones(len(solids), dtype=bool)

    def gather(shell: Shell) -> list[int]:
        radii = shell.radii(probes)
        near = (
            free & (radii.max(axis=1) < shell.outer + 2 * CLOSE) & (radii.min(axis=1) > 0.98 * shell.inner - 2 * CLOSE)
        )
        return [index for index in np.flatnonzero(near).tolist() if shell.holds(solids[index].mesh)]

    for seed in sorted(range(len(solids)), key=lambda index: -solids[index].mesh.volume):
        if not free[seed]:
            continue
        shell = shell_of(solids[seed].mesh)
        if shell is None:
            if tube := end_of_tube(solids[seed].mesh):
                free[seed] = False
                yield Ring((solids[seed].body,), _moved(tube[0], tube[1] / 2), tube[1], curved=True)
            continue
        members = [seed]
        while len(more := gather(shell)) > len(members):
            points = np.concatenate([solids[index].mesh.vertices for index in more])
            members, shell = more, refined(shell, points) or shell
        for group in _side_by_side(shell, {index: solids[index] for index in {seed, *members}}):
            ring = _ring(shell, [solids[index] for index in group])
            if ring.closed or seed in group:  # on a curve, the rest of a ring may belong to the next cylinder
                free[group] = False
                yield ring


def _moved(shell: Shell, along: float) -> Shell:
    return shell._replace(frame=shell.frame._replace(origin=vector(shell.frame.to_world((0, along, 0)))))


def _side_by_side(shell: Shell, solids: dict[int, Solid]) -> list[list[int]]:
    """The solids in groups whose middles lie at one station."""
    reaches = ((shell.frame.to_local(solid.mesh.vertices)[:, 1], index) for index, solid in solids.items())
    groups: list[list[int]] = []
    station = -np.inf
    for middle, width, index in sorted(((y.min() + y.max()) / 2, np.ptp(y), index) for y, index in reaches):
        if middle - station > width / 4:
            station = middle
            groups.append([])
        groups[-1].append(index)
    return groups


def _ring(shell: Shell, solids: list[Solid]) -> Ring:
    start, end = _faces(shell.frame, Mesh.joined([solid.mesh for solid in solids]))
    ring = Ring(tuple(dict.fromkeys(solid.body for solid in solids)), _moved(shell, (start + end) / 2), end - start)
    sectors = [_sector(ring.shell, solid.mesh) for solid in solids]
    pieces = sorted((sector for sector in sectors if sector is not None), key=lambda sector: sector.mean() % 360)
    if len(pieces) < len(sectors):
        return ring
    # An element that the model holds twice counts once.
    edges = np.array([a for a, b in zip(pieces, [None, *pieces], strict=False) if b is None or abs(a - b).max() > 0.5])
    before = np.roll(edges[:, 1], 1, axis=0)
    gaps = (edges[:, 0] - before + 180) % 360 - 180
    joints = edges[:, 0] - gaps / 2
    tapers = np.radians(joints[:, 1] - joints[:, 0]) * (shell.outer + shell.inner) / 2
    closed = len(edges) > 1 and bool(np.abs(gaps).max() < 3)
    return ring._replace(
        joints=tuple((joints.mean(axis=1) % 360).tolist()), tapers=tuple(tapers.tolist()), closed=closed
    )


def _faces(frame: Frame, mesh: Mesh) -> tuple[float, float]:
    """The mean stations of the two ring faces, which on a tapered ring are not square to the axis."""
    along = frame.to_local(mesh.vertices)[:, 1]
    low, high = float(along.min()), float(along.max())
    stations, shadows = along[mesh.faces].mean(axis=1), np.abs(mesh.areas @ frame.y)
    shadows *= shadows > 0.95 * np.linalg.norm(mesh.areas, axis=1)
    start, end = (shadows * (np.abs(stations - at) < min(0.1 * (high - low), 0.15)) for at in (low, high))
    if not (start.any() and end.any()):
        return low, high
    return float(np.average(stations, weights=start)), float(np.average(stations, weights=end))


def _sector(shell: Shell, mesh: Mesh) -> Array | None:
    """The angles of a segment's [first, last] edge at the [near, far] face; None for a whole tube."""
    x, y, z = shell.frame.to_local(mesh.vertices).T
    bearings = np.arctan2(x, z)
    ordered = np.sort(bearings)
    gaps = np.diff(ordered, append=ordered[0] + 2 * np.pi)
    if gaps.max() < SHARPEST:
        return None
    middle = ordered[gaps.argmax()] + gaps.max() / 2 + np.pi
    angles = (bearings - middle + np.pi) % (2 * np.pi) - np.pi
    outside = np.hypot(x, z) > (shell.outer + shell.inner) / 2
    edges = []
    for face in (y < y.min() + 0.15 * np.ptp(y), y > y.max() - 0.15 * np.ptp(y)):
        corners = [angles[face & side] for side in (outside, ~outside) if (face & side).any()]
        edges.append(np.mean([(corner.min(), corner.max()) for corner in corners], axis=0))
    return np.asarray(np.degrees(np.transpose(edges) + middle % (2 * np.pi)))
