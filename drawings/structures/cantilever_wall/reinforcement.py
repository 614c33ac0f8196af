"""The rebar drawing (配筋図) of a wall."""

from collections.abc import Sequence

import numpy as np

from analysis.concrete.bars import Bar
from analysis.space import Array
from analysis.structures.cantilever_wall import WallDesign
from analysis.structures.cantilever_wall.faces import FACES, Face
from analysis.text import Text
from drawings.canvas.projection import FRONT, through
from drawings.canvas.style import FORM, HIDDEN, THIN
from drawings.canvas.view import View
from drawings.details import rebar
from drawings.details.bending import bending_diagrams
from drawings.details.schedules import bar_schedule
from drawings.sheets.layout import Aligned, Drawing, Item
from drawings.structures.cantilever_wall.outline import (
    FROM_ABOVE,
    FROM_FRONT,
    SECTION,
    elevation,
    finest,
    length_of,
    plan,
)
from drawings.structures.cantilever_wall.tables import conditions_table, rebar_notes

_DETAIL = (170.0, 220.0)
_REACH = 1.0


def rebar_drawing(design: WallDesign) -> Drawing:
    """Section, the faces that have bars, assembly and bending diagrams, schedule and conditions."""
    length = length_of(design)
    plane = through(FRONT, (0.0, min(0.5, length / 2), 0.0))
    section = View(SECTION, fit=_DETAIL)
    section.polygon(design.geometry.corners, FORM)
    _dimension_covers(section, design, rebar.section(section, design.bars, plane, reach=_REACH))
    assembly = rebar.assembly([bar for bar in design.bars if bar.role != "spacer"], plane, reach=_REACH)

    pairs: tuple[tuple[Face, Face], ...] = (("stem_front", "stem"), ("heel", "toe"))
    rows = [[_face(design, face) for face in pair if face in design.marks] for pair in pairs]
    faces = Aligned(rows if length <= 12 else [[view] for row in rows for view in row])
    items: list[Item] = [section, faces, assembly, bending_diagrams(design.bars), bar_schedule(design.bars)]
    return Drawing(
        "RB",
        Text("配筋図", "Reinforcement"),
        [*items, conditions_table(design), rebar_notes(design)],
        finest=finest(design),
    )


def _shown_on(design: WallDesign, bar: Bar) -> Face:
    """The face that shows a bar: its own, or for haunch bars and spacers the nearest that has room."""
    own = next((face for face, marks in design.marks.items() if bar.mark in marks), None)
    if own:
        return own
    wall, (x, _, z) = design.geometry, bar.rows[0].lines()[0].mean(axis=0)
    if bar.role == "spacer":
        return "stem_front" if z > wall.base_thickness else "toe"
    return "stem_front" if x < wall.toe_length + wall.root_thickness / 2 and "stem_front" in design.marks else "stem"


def _face(design: WallDesign, face: Face) -> View:
    wall, length = design.geometry, length_of(design)
    bars = [bar for bar in design.bars if _shown_on(design, bar) == face]
    if face in ("stem", "stem_front"):
        view = elevation(FACES[face], wall, length, FORM, back=face == "stem")
        rebar.face(view, bars, FROM_FRONT)
        view.dims("left", [0.0, wall.height])
    else:
        stem = [wall.toe_length, wall.heel_start]
        view = plan(FACES[face], wall, length, FORM, stem, THIN if face == "heel" else HIDDEN)
        rebar.face(view, bars, FROM_ABOVE)
        view.dims("left", [0.0, wall.base_width])
    view.dims("below", [-length, 0.0])
    return view


def _dimension_covers(view: View, design: WallDesign, traces: Sequence[rebar.Trace]) -> None:
    """The lines of the main bars across the crest and across the tip of the longer slab, then the concrete."""
    wall = design.geometry
    mains = {
        face: np.vstack([np.stack([line[:-1], line[1:]], axis=1) for line in lines])
        for face, marks in design.marks.items()
        if (lines := [line for t in traces if t.bar.role == "main" and t.bar.mark in marks for line in t.lines])
    }
    stem = [_crossing(legs, 1, wall.height) for face, legs in mains.items() if face in ("stem", "stem_front")]
    view.dims("above", [wall.front[-1][0], *stem, wall.back[-1][0]], total=True)
    x = wall.base_width if wall.heel_length >= wall.toe_length else 0.0
    base = [_crossing(legs, 0, x) for face, legs in mains.items() if face in ("toe", "heel")]
    view.dims("right" if x else "left", [0.0, *base, wall.base_top(x)], total=True)
    view.dims("left", [0.0, wall.base_thickness, wall.height], total=True)
    view.dims("below", [0.0, wall.toe_length, wall.heel_start, wall.base_width], total=True)


def _crossing(legs: Array, axis: int, edge: float) -> float:
    """Where the leg that reaches furthest along an axis would cross the concrete's edge, if it were run on."""
    start, end = legs[np.abs(legs[:, 1, axis] - legs[:, 0, axis]).argmax()]
    return float((start + (end - start) * (edge - start[axis]) / (end[axis] - start[axis]))[1 - axis])
