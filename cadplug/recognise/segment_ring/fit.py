"""Circles and hollow cylinders through points. Fits use vertices, since chords read small."""

from typing import NamedTuple

import numpy as np

from analysis.space import Array, Frame
from cadplug.model import Mesh
from cadplug.model.groups import connected
from cadplug.model.mesh import forwards

CLOSE = 0.004
"""How far, in metres, a vertex may lie off the surface that it belongs to."""
SHARPEST = np.radians(31)
"""A polygon that turns more than this at a vertex has a corner there, and is no curve."""

_FLAT = 0.998  # the share of its area that a face casts as shadow if it turns through 12 degrees
_MAX_POINTS = 4000


def fit_circle(points: Array) -> tuple[Array, float, float]:
    """The centre and radius of the best circle through (x, y) points, and their greatest distance from it."""
    mean = points.mean(axis=0)
    local = points - mean
    centre = np.linalg.lstsq(np.c_[2 * local, np.ones(len(local))], (local**2).sum(axis=1))[0][:2]
    radii = np.hypot(*(local - centre).T)
    return mean + centre, float(radii.mean()), float(np.abs(radii - radii.mean()).max())


class Shell(NamedTuple):
    """A hollow cylinder round the y axis of a frame, with its two radii."""

    frame: Frame
    outer: float
    inner: float

    def radii(self, points: Array) -> Array:
        """The distance of points from the axis."""
        local = self.frame.to_local(points)
        return np.asarray(np.hypot(local[..., 0], local[..., 2]))

    def holds(self, mesh: Mesh) -> bool:
        """Whether a solid is a piece of it: within its wall, and reaching both faces. Chords may sag into the bore."""
        radii, slack = self.radii(mesh.vertices), 2 * CLOSE
        return bool(
            abs(radii.max() - self.outer) < slack and -slack < self.inner - radii.min() < slack + 0.01 * self.inner
        )


def shell_of(mesh: Mesh) -> Shell | None:
    """The hollow cylinder that a solid is the whole or a piece of, if there is one."""
    patches, sizes = _curved_patches(mesh), np.linalg.norm(mesh.areas, axis=1)
    if not patches:
        return None
    normals = mesh.areas / np.maximum(sizes, 1e-30)[:, None]
    corners = mesh.vertices[mesh.faces] - mesh.vertices[0]
    middles, face = corners.mean(axis=1), patches[0]
    # The normals of the largest curved face are square to the axis, and meet on it.
    spread, axes = np.linalg.eigh((sizes[face] * normals[face].T) @ normals[face])
    axis = axes[:, 0]
    tangents = np.cross(normals[face], axis)
    weighted = sizes[face] * tangents.T
    centre = np.linalg.lstsq(
        weighted @ tangents + np.outer(axis, axis), weighted @ (tangents * middles[face]).sum(axis=1)
    )[0]
    rays = middles - centre - np.outer((middles - centre) @ axis, axis)
    radii = np.linalg.norm(rays, axis=1)
    weights = sizes * (np.abs((rays * normals).sum(axis=1)) > 0.95 * radii)
    if spread[0] > 0.3 * spread[1] or weights.sum() < 0.25 * sizes.sum():
        return None
    outside = radii > np.average(radii, weights=weights)
    if outside.all() or not outside.any():
        return None
    reach = np.linalg.norm(np.cross(corners - centre, axis), axis=2).mean(axis=1)
    outer, inner = (_weighted_median(reach[side], weights[side]) for side in (outside, ~outside))
    origin = centre + mesh.vertices[0]
    points = mesh.vertices[np.unique(mesh.faces[weights > 0])]
    shell = refined(Shell(Frame.along(origin, origin + forwards(axis)), outer, inner), points)
    return shell if shell and shell.outer - shell.inner > 2 * CLOSE and shell.holds(mesh) else None


def refined(shell: Shell, points: Array) -> Shell | None:
    """The shell that fits points best, by Gauss-Newton steps that discount grooves and recesses; None if most stray."""
    points = points[:: 1 + len(points) // _MAX_POINTS]
    for _ in range(25):
        x, y, z = shell.frame.to_local(points).T
        middle, radii = y.mean(), np.maximum(np.hypot(x, z), 1e-9)
        outside = radii > (shell.outer + shell.inner) / 2
        misses = radii - np.where(outside, shell.outer, shell.inner)
        weights = 1 / (1 + (misses / (3 * np.median(np.abs(misses)) + 1e-6)) ** 2)
        slopes = np.column_stack(
            [x / radii, z / radii, x / radii * (y - middle), z / radii * (y - middle), outside, ~outside]
        )
        step = np.linalg.lstsq(slopes * weights[:, None], misses * weights)[0]
        start, end = shell.frame.to_world(
            [(step[0], middle, step[1]), (step[0] + step[2], middle + 1, step[1] + step[3])]
        )
        shell = Shell(
            Frame.along(start, start + forwards(end - start)),
            shell.outer + float(step[4]),
            shell.inner + float(step[5]),
        )
        if np.abs(step).max() < 1e-6:
            break
    near = np.abs(misses) < CLOSE
    return shell if all(side.any() and near[side].mean() > 0.3 for side in (outside, ~outside)) else None


def end_of_tube(mesh: Mesh) -> tuple[Shell, float] | None:
    """The section and the length of a tube that follows a curve, from an end face. Its y runs into the tube."""
    sizes = np.linalg.norm(mesh.areas, axis=1)
    curved = np.zeros(len(sizes), dtype=bool)
    for patch in _curved_patches(mesh):
        curved[patch] = True
    if sizes[curved].sum() < 0.7 * sizes.sum() or curved.all():
        return None
    face = int((sizes * ~curved).argmax())
    if sizes[face] < 1e-9:
        return None
    origin = mesh.vertices[mesh.faces[face, 0]]
    frame = Frame.along(origin, origin + mesh.areas[face] / sizes[face])
    local = frame.to_local(mesh.vertices)
    flat = local[np.unique(mesh.faces[~curved & (np.abs(local[mesh.faces, 1]).max(axis=1) < CLOSE)])][:, ::2]
    radii = np.hypot(*(flat - fit_circle(flat)[0]).T)
    outside = radii > (radii.min() + radii.max()) / 2
    if min(outside.sum(), (~outside).sum()) < 12:
        return None
    (centre, outer, miss), (other, inner, inner_miss) = fit_circle(flat[outside]), fit_circle(flat[~outside])
    length = sizes[curved].sum() / (2 * np.pi * (outer + inner))
    if (
        max(miss, inner_miss, *np.abs(centre - other)) > CLOSE
        or abs(mesh.volume / (np.pi * (outer**2 - inner**2) * length) - 1) > 0.05
    ):
        return None
    rim = np.linalg.norm(local - (centre[0], 0, centre[1]), axis=1)
    inwards = np.sign(local[np.where(np.abs(local[:, 1]) > CLOSE, rim, np.inf).argmin(), 1])
    start, end = frame.to_world([(centre[0], 0, centre[1]), (centre[0], inwards, centre[1])])
    return Shell(Frame.along(start, end), outer, inner), float(length)


def _curved_patches(mesh: Mesh) -> list[list[int]]:
    """The triangles of each smooth face that is not flat, the largest face first."""
    spots = np.unique(
        np.round((mesh.vertices - mesh.vertices[0]) * 1e5 + 0.123).astype(np.int64), axis=0, return_inverse=True
    )[1]
    edges = np.sort(spots.ravel()[mesh.faces[:, [[0, 1], [1, 2], [2, 0]]]], axis=2).reshape(-1, 2)
    keys = edges[:, 0] * len(mesh.vertices) + edges[:, 1]
    order = np.argsort(keys)
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    first, second = order[shared] // 3, order[shared + 1] // 3
    sizes = np.linalg.norm(mesh.areas, axis=1)
    smooth = (
        np.abs((mesh.areas[first] * mesh.areas[second]).sum(axis=1)) > np.cos(SHARPEST) * sizes[first] * sizes[second]
    )
    patches = connected(zip(first[smooth].tolist(), second[smooth].tolist(), strict=True))
    curved = [p for p in patches if len(p) > 3 and np.linalg.norm(mesh.areas[p].sum(axis=0)) < _FLAT * sizes[p].sum()]
    return sorted(curved, key=lambda patch: -sizes[patch].sum())


def _weighted_median(values: Array, weights: Array) -> float:
    order = np.argsort(values)
    return float(values[order[np.searchsorted(weights[order].cumsum(), weights.sum() / 2)]])
