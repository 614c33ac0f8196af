"""IFC placements as 4 x 4 matrices whose rows are the three axes and the origin: a row vector is multiplied by them."""

import math
from typing import Any

import numpy as np

from analysis.space import Array, Vector
from analysis.text import Text
from cadplug.readers.faults import ElementError

_DEEPEST = 200
_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_PARALLEL = 1e-9  # radians


class UnusualError(Exception):
    """A construct that is left to the geometry library."""


class Placements:
    """The object placements of one file. Each is worked out once."""

    def __init__(self) -> None:
        self._known: dict[int, Array] = {}

    def matrix(self, placement: Any, depth: int = 0) -> Array:
        """Where a placement lies in the model, in file units."""
        if placement is None:
            return np.eye(4)
        if depth > _DEEPEST:
            raise ElementError(Text("配置が自分自身を参照している", "its placement refers to itself"))
        if (key := placement.id()) not in self._known:
            if placement.is_a() != "IfcLocalPlacement":
                raise UnusualError
            self._known[key] = axes(placement.RelativePlacement) @ self.matrix(placement.PlacementRelTo, depth + 1)
        return self._known[key]


def axes(placement: Any) -> Array:
    """An IfcAxis2Placement in two or three dimensions."""
    if placement is None:
        return np.eye(4)
    z = _direction(placement.Axis if placement.is_a() == "IfcAxis2Placement3D" else None, _Z)
    return np.array(_rows(_direction(placement.RefDirection, _X), z, placement.Location))


def operator(transform: Any) -> Array:
    """An IfcCartesianTransformationOperator, which may scale and mirror. Its axes are those of IfcBaseAxis."""
    spatial = transform.is_a("IfcCartesianTransformationOperator3D")
    x, y = _direction(transform.Axis1, _X), _direction(transform.Axis2, _Y)
    z = _direction(transform.Axis3, _Z) if spatial else _Z
    if not spatial:
        # In a plane, an axis that is left out is square to the other. In space it is the model's own, so may mirror.
        x = x if transform.Axis1 else (y[1], -y[0], 0.0)
        y = y if transform.Axis2 else (-x[1], x[0], 0.0)
    matrix = np.array(_rows(x, z, transform.LocalOrigin))
    if matrix[1, :3] @ y < -_PARALLEL:
        matrix[1] *= -1
    scale = transform.Scale or 1.0
    matrix[:3] *= [
        [scale],
        [getattr(transform, "Scale2", None) or scale],
        [getattr(transform, "Scale3", None) or (scale if spatial else 1.0)],
    ]
    return matrix


def _direction(direction: Any, default: Vector) -> Vector:
    if direction is None:
        return default
    x, y, z = [*direction.DirectionRatios, 0.0][:3]
    size = math.hypot(x, y, z)
    return x / size, y / size, z / size


def _rows(towards: Vector, z: Vector, origin: Any) -> list[tuple[float, ...]]:
    (a, b, c), (d, e, f) = z, towards
    y = b * f - c * e, c * d - a * f, a * e - b * d
    if (size := math.hypot(*y)) < _PARALLEL:
        return _rows(_Y if abs(b) < 0.9 else _X, z, origin)
    d, e, f = y[0] / size, y[1] / size, y[2] / size
    x = e * c - f * b, f * a - d * c, d * b - e * a
    return [(*x, 0.0), (d, e, f, 0.0), (*z, 0.0), (*(*origin.Coordinates, 0.0)[:3], 1.0)]
