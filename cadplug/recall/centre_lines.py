"""The centre line of a swept disk as straight legs. Bends are left out or cut short: layouts are read on straights."""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from analysis.space import Array
from cadplug.readers.ifc.placement import UnusualError, axes


class _Curve(NamedTuple):
    """The two ends of each leg, the curve's parameter at each of them, and the parameter at the curve's end."""

    legs: Array
    parameters: Array
    end: float

    def reversed(self) -> "_Curve":
        return _Curve(self.legs[::-1, ::-1], self.end - self.parameters[::-1, ::-1], self.end)

    def scaled(self, end: float) -> "_Curve":
        return _Curve(self.legs, self.parameters * (end / self.end), end) if self.end else self


class CentreLines:
    """Reads those of one file."""

    def __init__(self, file: Any) -> None:
        self._file = file

    def legs(self, solid: Any) -> Array:
        """Four points for each leg: its ends, and those of the part between the solid's StartParam and EndParam."""
        legs, parameters, end = self._curve(solid.Directrix)
        trims = (solid.StartParam or 0.0, end if solid.EndParam is None else solid.EndParam)
        if min(trims) <= 0 and max(trims) >= end:
            return np.concatenate([legs, legs], axis=1)
        shares = (parameters.clip(min(trims), max(trims)) - parameters[:, :1]) / np.diff(parameters).clip(1e-12)
        return np.concatenate([legs, legs[:, :1] + shares.clip(0, 1)[..., None] * np.diff(legs, axis=1)], axis=1)

    def _curve(self, curve: Any) -> _Curve:
        if curve.is_a("IfcPolyline"):
            return _polyline(np.array([point.Coordinates for point in curve.Points]))
        if curve.is_a("IfcIndexedPolyCurve"):
            points = np.array(curve.Points.CoordList)
            return _joined([_indexed(points, segment) for segment in curve.Segments or ()] or [_polyline(points)])
        if curve.is_a("IfcCompositeCurve"):
            return _joined([self._segment(segment) for segment in curve.Segments])
        if curve.is_a("IfcTrimmedCurve") and curve.BasisCurve.is_a("IfcLine"):
            line = curve.BasisCurve
            ends = np.array([_on_line(line, trim[0]) for trim in (curve.Trim1, curve.Trim2)])
            return _polyline(ends).scaled(math.dist(*ends) / (line.Dir.Magnitude or 1.0))
        if curve.is_a("IfcTrimmedCurve") and curve.BasisCurve.is_a("IfcCircle"):
            start, end = (self._on_circle(curve.BasisCurve, trim[0]) for trim in (curve.Trim1, curve.Trim2))
            turn = (end - start if curve.SenseAgreement else start - end) % (math.tau / self._radians)
            return _Curve(np.empty((0, 2, 3)), np.empty((0, 2)), turn)
        raise UnusualError

    def _segment(self, segment: Any) -> _Curve:
        curve = self._curve(segment.ParentCurve)
        curve = curve.scaled(getattr(segment, "ParamLength", None) or curve.end)
        return curve.reversed() if segment.SameSense is False else curve

    def _on_circle(self, circle: Any, trim: Any) -> float:
        if not trim.is_a("IfcCartesianPoint"):
            return float(trim.wrappedValue)
        position = axes(circle.Position)
        x, y = position[:2, :3] @ (np.array([*trim.Coordinates, 0.0][:3]) - position[3, :3])
        return math.atan2(y, x) / self._radians

    @cached_property
    def _radians(self) -> float:
        """To the file's unit of angle."""
        from ifcopenshell.util.unit import calculate_unit_scale

        try:
            return float(calculate_unit_scale(self._file, "PLANEANGLEUNIT")) or 1.0
        except (AttributeError, LookupError, TypeError):
            return 1.0


def _polyline(points: Array) -> _Curve:
    steps = np.arange(len(points) - 1.0)
    return _Curve(np.stack([points[:-1], points[1:]], axis=1), steps[:, None] + (0.0, 1.0), len(steps))


def _indexed(points: Array, segment: Any) -> _Curve:
    curve = _polyline(points[np.array(segment.wrappedValue) - 1])
    return curve.scaled(1.0) if segment.is_a("IfcArcIndex") else curve


def _joined(curves: list[_Curve]) -> _Curve:
    starts = np.cumsum([0.0, *(curve.end for curve in curves)])
    parameters = [curve.parameters + start for curve, start in zip(curves, starts, strict=False)]
    return _Curve(np.concatenate([curve.legs for curve in curves]), np.concatenate(parameters), float(starts[-1]))


def _on_line(line: Any, trim: Any) -> Array:
    if trim.is_a("IfcCartesianPoint"):
        return np.array(trim.Coordinates)
    run = np.array(line.Dir.Orientation.DirectionRatios)
    return np.asarray(line.Pnt.Coordinates + run * (trim.wrappedValue * line.Dir.Magnitude / np.linalg.norm(run)))
