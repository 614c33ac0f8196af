"""Bodies as seen from above: where they lie in plan, and between which levels."""

from collections.abc import Iterable

import numpy as np
import shapely

from analysis.space import Array
from cadplug.model.body import Body
from cadplug.model.mesh import cross

_STEEPEST = 0.05
"""A face whose normal rises less than this is upright, and covers no plan."""
_ON = 1e-4
_MAX_SPOTS = 2000


class Relief:
    """The faces of some bodies that are not upright. It holds for curved, sloping and varying shapes alike."""

    def __init__(self, bodies: Iterable[Body]) -> None:
        corners = np.concatenate([body.mesh.vertices[body.mesh.faces] for body in bodies])
        normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        lying = np.abs(normals[:, 2]) > _STEEPEST * np.linalg.norm(normals, axis=1)
        self._corners, self._normals = corners[lying], normals[lying]
        self._tree = shapely.STRtree(shapely.polygons(self._corners[:, :, :2]))

    def levels(self, spots: Array, reach: float = _ON) -> tuple[Array, Array]:
        """The lowest and the highest level within a reach of each (x, y); NaN where there is nothing."""
        spot, face = self._tree.query(shapely.points(spots), "dwithin", reach)
        corners, normals = self._corners[face], self._normals[face]
        z = corners[:, 0, 2] - ((spots[spot] - corners[:, 0, :2]) * normals[:, :2]).sum(axis=1) / normals[:, 2]
        z = np.clip(z, corners[:, :, 2].min(axis=1), corners[:, :, 2].max(axis=1))
        low, high = np.full((2, len(spots)), np.nan)
        np.fmin.at(low, spot, z)
        np.fmax.at(high, spot, z)
        return low, high

    def shared(self, other: "Relief") -> Array:
        """Spots (x, y) spread over the plan that both cover. Bodies that only meet side by side share none."""
        theirs, ours = self._tree.query(other._tree.geometries, "intersects")
        step = len(ours) // _MAX_SPOTS + 1
        both = shapely.intersection(self._tree.geometries[ours[::step]], other._tree.geometries[theirs[::step]])
        both = both[shapely.area(both) > 1e-3 * shapely.length(both)]
        return shapely.get_coordinates(shapely.centroid(both))
