"""The parts of any design, projected with hidden lines removed, or cut."""

from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from analysis.design import Part
from analysis.space import Frame
from analysis.text import join
from drawings.canvas import style
from drawings.canvas.projection import EVERYTHING, FRONT, Depths, flat
from drawings.canvas.style import Pen
from drawings.canvas.view import View
from drawings.details import prisms
from drawings.details.prisms import HAIR

_FILLS = {"concrete": style.CONCRETE, "steel": style.STEEL, "timber": style.TIMBER, "other": ""}


def _pen(part: Part) -> Pen:
    return style.OUTLINE if part.material == "concrete" else style.MEMBER


def _draw(view: View, lines: Iterable[BaseGeometry], pen: Pen) -> None:
    merged = shapely.line_merge(shapely.union_all(list(lines), grid_size=1e-5))
    for line in shapely.get_parts(shapely.simplify(merged, 2e-5)):
        if line.length > 5 * HAIR:
            view.line(shapely.get_coordinates(line).tolist(), pen)


def project(
    view: View,
    parts: Iterable[Part],
    frame: Frame = FRONT,
    depths: Depths = EVERYTHING,
    *,
    hidden: bool = False,
    pen: Pen | None = None,
    behind: BaseGeometry | None = None,
) -> None:
    """Draw the pieces that reach between two depths. A piece that starts nearer hides one that starts further off.

    Args:
        hidden: Draw hidden edges too, dashed.
        pen: Instead of the pen of each part's material.
        behind: An area of the view that hides them all.
    """
    found = ((depth, pen or _pen(part), look) for part in parts for depth, look in prisms.looks(part, frame, depths))
    ordered = [(its_pen, look) for _, its_pen, look in sorted(found, key=lambda one: round(one[0], 6))]
    tree = shapely.STRtree([look.cover for _, look in ordered])
    seen: dict[Pen, list[BaseGeometry]] = {}
    for i, (its_pen, look) in enumerate(ordered):
        lines = look.seen if behind is None else look.seen.difference(behind)
        for j in sorted(tree.query(lines).tolist()):
            if j < i and not lines.is_empty:
                lines = lines.difference(ordered[j][1].cover)
        seen.setdefault(its_pen, []).append(lines)
    for its_pen, group in seen.items():
        _draw(view, group, its_pen)
    if hidden and ordered:
        drawn = shapely.union_all([lines for group in seen.values() for lines in group]).buffer(HAIR, quad_segs=1)
        rest = (lines.difference(drawn) for _, look in ordered for lines in (look.seen, look.unseen))
        _draw(view, rest, style.HIDDEN)


def cut(
    view: View,
    parts: Iterable[Part],
    frame: Frame = FRONT,
    *,
    beyond: float = 0.0,
    pen: Pen | None = None,
    fill: bool = True,
) -> BaseGeometry:
    """Draw the section in a frame's picture plane, and the parts up to `beyond` m behind it. Return the section."""
    parts = list(parts)
    bodies: dict[object, tuple[Part, list[BaseGeometry]]] = {}
    for number, part in enumerate(parts):
        areas = [area for area in prisms.slices(part, frame) if area.area > 1e-10]
        bodies.setdefault("concrete" if part.material == "concrete" else number, (part, []))[1].extend(areas)
    sections = []
    for part, areas in bodies.values():
        if areas:
            swollen = shapely.union_all(shapely.buffer(areas, 1e-6, join_style="mitre"))
            sections.append(swollen.buffer(-1e-6, join_style="mitre").simplify(1e-5))
            view.polygon(sections[-1], pen or _pen(part), _FILLS[part.material] if fill else "")
    section = shapely.union_all(sections)
    if beyond:
        mask = section.buffer(HAIR, join_style="mitre")
        project(view, parts, frame, (HAIR, beyond), pen=style.MEMBER, behind=mask)
    return section


def name(view: View, parts: Iterable[Part], frame: Frame = FRONT, depths: Depths = EVERYTHING) -> None:
    """Give each part that reaches between two depths a leader with its name and designation."""
    for part in parts:
        pieces = [piece for _, piece, _ in prisms.reaching(part, frame, depths)]
        axes = prisms.ends(shapely.get_coordinates(part.outline.representative_point()), pieces, frame)
        spots = axes[:, 0] + (axes[:, 1] - axes[:, 0]) * np.array([[0.4], [0.65], [0.2]])
        anchors = list(dict.fromkeys(flat(spots.reshape(-1, 3).round(4))))
        if anchors:
            first, *others = anchors[:: len(anchors) // 8 + 1]
            view.leader(first, join(part.name, part.designation, separator="\n"), others=others)
