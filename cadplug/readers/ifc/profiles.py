"""IFC profiles as rings of points, in file units. The fillets of rolled steel are left out."""

from typing import Any

import numpy as np

from analysis.space import Array
from cadplug.model.body import Profile
from cadplug.readers.ifc.placement import UnusualError, axes

CIRCLE = np.exp(2j * np.pi * np.arange(144) / 144).view(float).reshape(-1, 2)
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])


def describe(profile: Any, unit: float) -> Profile:
    """A profile's name and its sizes in metres."""
    sizes = {} if profile.is_a().startswith("IfcArbitrary") else profile.get_info()
    lengths = {key: size * unit for key, size in sizes.items() if isinstance(size, float) and "Slope" not in key}
    return Profile(str(profile.ProfileName or ""), profile.is_a(), lengths)


def rings(profile: Any) -> tuple[Array, ...]:
    """The outline of a profile, then its holes."""
    match profile.is_a():
        case "IfcArbitraryClosedProfileDef":
            return (_ring(profile.OuterCurve),)
        case "IfcArbitraryProfileDefWithVoids":
            return _ring(profile.OuterCurve), *map(_ring, profile.InnerCurves)
    return tuple(_placed(ring, profile.Position) for ring in _parametric(profile))


def _placed(ring: Array, position: Any) -> Array:
    matrix = axes(position)
    return np.asarray(ring @ matrix[:2, :2] + matrix[3, :2])


def _parametric(profile: Any) -> list[Array]:
    match profile.is_a():
        case "IfcRectangleProfileDef":
            return [_SQUARE * (profile.XDim, profile.YDim)]
        case "IfcRectangleHollowProfileDef" if not (profile.InnerFilletRadius or profile.OuterFilletRadius):
            sides = np.array([profile.XDim, profile.YDim])
            return [_SQUARE * sides, _SQUARE * (sides - 2 * profile.WallThickness)]
        case "IfcCircleProfileDef":
            return [CIRCLE * profile.Radius]
        case "IfcCircleHollowProfileDef":
            return [CIRCLE * profile.Radius, CIRCLE * (profile.Radius - profile.WallThickness)]
        case "IfcIShapeProfileDef":
            tip, web, top = profile.OverallWidth / 2, profile.WebThickness / 2, profile.OverallDepth / 2
            under = top - profile.FlangeThickness
            half = np.array([(tip, -top), (tip, -under), (web, -under), (web, under), (tip, under), (tip, top)])
            return [np.concatenate([half, -half])]
    raise UnusualError


def _ring(curve: Any) -> Array:
    match curve.is_a():
        case "IfcPolyline":
            points = [point.Coordinates[:2] for point in curve.Points]
        case "IfcIndexedPolyCurve" if all(part.is_a() == "IfcLineIndex" for part in curve.Segments or ()):
            points = [point[:2] for point in curve.Points.CoordList]
            points = [points[index - 1] for part in curve.Segments or () for index in part.wrappedValue] or points
        case "IfcCircle":
            return _placed(CIRCLE * curve.Radius, curve.Position)
        case _:
            raise UnusualError
    distinct = [point for point, ahead in zip(points, [*points[1:], points[0]], strict=True) if point != ahead]
    if len(distinct) < 3:
        raise UnusualError
    return np.array(distinct)
