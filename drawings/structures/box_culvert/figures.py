"""How the report's figures of a culvert are drawn."""

from collections.abc import Sequence

import numpy as np

from analysis.space import Point
from analysis.structures.box_culvert.figures import (
    ColumnHead,
    CrossSection,
    ForceDiagrams,
    LoadDiagrams,
    Plan,
    WingElevation,
)
from analysis.structures.box_culvert.frame import FrameMember, Loading
from analysis.text import Text, join
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.figures import draw
from drawings.sheets.layout import Aligned
from drawings.structures.box_culvert import outlines

_OUTWARD: dict[str, Point] = {"top": (0, 1), "bottom": (0, -1), "left": (-1, 0), "right": (1, 0), "middle": (1, 0)}
_TALLEST_FORCE = 6.0
"""mm on paper."""


@draw.register
def _cross_section(subject: CrossSection) -> View:
    view = View(fit=(110, 70))
    view.polygon(subject.geometry.outline, fill=style.CONCRETE)
    outlines.section_dimensions(view, subject.geometry, subject.cover)
    return view


@draw.register
def _plan(subject: Plan) -> View:
    view, reach = View(fit=(100, 55) if subject.cuts else (125, 80)), subject.geometry.outer_width / 2 + 0.5
    outlines.plan(view, subject.geometry)
    for y, name in subject.cuts:
        view.line([(y, -reach), (y, reach)], style.LOAD)
        view.label((y, reach), name, "above", style.LOAD)
        view.label((y, -reach), name, "below", style.LOAD)
    return view


@draw.register
def _wing(subject: WingElevation) -> View:
    view = View(fit=(70, 45))
    outlines.wing_elevation(view, subject.wing)
    outlines.wing_dimensions(view, subject.wing)
    return view


def _frame(members: Sequence[FrameMember], title: Text | str, fit: Point) -> View:
    view = View(title, fit=fit)
    for member in members:
        view.line(member.ends)
    return view


def _along(member: FrameMember, stations: Sequence[float]) -> list[Point]:
    (x, z), _ = member.ends
    return [(x + at, z) if member.is_slab else (x, z - at) for at in stations]


@draw.register
def _load_diagrams(subject: LoadDiagrams) -> Aligned:
    """Cases stand side by side; one on its own is drawn larger."""
    alone = ((105, 36), 14.0) if len(subject.members) > 4 else ((60, 46), 18.0)
    size, tallest = alone if len(subject.loadings) == 1 else ((40, 42), 13.0)
    return Aligned([[_loads(subject.members, loading, size, tallest) for loading in subject.loadings]])


def _loads(members: Sequence[FrameMember], loading: Loading, size: Point, tallest: float) -> View:
    """`size` of the frame and `tallest`, the greatest ordinate, are in mm on paper."""
    view = _frame(members, "", size)
    x, z = members[0].ends[0][0] + members[0].length / 2, view.extent.centre.imag
    sides: dict[str, list[tuple[Point, float]]] = {}
    for member in (member for member in members if member.place != "middle"):
        for start, end, first, last in member.spread(getattr(loading, member.place)):
            sides.setdefault(member.place, []).extend(zip(_along(member, (start, end)), (first, last), strict=True))
    scale = tallest / max(abs(value) for side in sides.values() for _, value in side)
    for place, side in sides.items():
        points, values = zip(*side, strict=True)
        view.pressure(points, values, scale, _OUTWARD[place], pen=style.REACTION if place == "bottom" else style.LOAD)
    view.label((x, z), join(loading.name, "kN/m²", separator="\n"))
    return view


@draw.register
def _column_head(subject: ColumnHead) -> View:
    view = _frame(subject.members, "", (60, 32))
    x, _ = subject.node
    other = max((point for member in subject.members for point in member.ends), key=lambda at: (abs(at[0] - x), -at[1]))
    view.arrow(subject.node, (subject.force, 0), f"S_H = {abs(subject.force):.2f} kN")
    view.support(subject.node, "roller", "above")
    view.support(other, "pin")
    return view


@draw.register
def _forces(subject: ForceDiagrams) -> Aligned:
    """Moments lie on the side in tension; positive shear and compression lie outside."""
    wide = len(subject.members) > 4
    views = []
    for index, (title, side) in enumerate((("M (kN·m)", -1), ("S (kN)", 1), ("N (kN)", 1))):
        view = _frame(subject.members, title, (125, 46) if wide else (30, 45))
        scale = _TALLEST_FORCE / max(max(float(np.abs(forces[index]).max()) for forces in subject.forces), 1e-6)
        for member, forces in zip(subject.members, subject.forces, strict=True):
            x, z = _OUTWARD[member.place]
            values, points = forces[index], _along(member, member.stations.tolist())
            bands = [values[0]] if len(values) == 1 else [values.max(axis=0).clip(0), values.min(axis=0).clip(None, 0)]
            for band in (band for band in bands if np.abs(band).max() > 0.05):
                view.diagram(points, band.tolist(), scale, (side * x, side * z))
        views.append(view)
    return Aligned([[view] for view in views] if wide else [views])
