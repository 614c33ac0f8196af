"""A wing's rebar drawing (ウイング配筋図)."""

import math
from collections.abc import Iterator
from dataclasses import replace

import shapely

from analysis.concrete.bars import Bar
from analysis.space import Frame
from analysis.structures.box_culvert import Culvert
from analysis.structures.box_culvert.geometry import Wing
from analysis.text import Text, Words, join
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.details import parts, rebar
from drawings.details.bending import bending_diagrams
from drawings.details.schedules import bar_schedule
from drawings.sheets.layout import Aligned, Drawing, Item
from drawings.sheets.table import Notes
from drawings.structures.box_culvert import outlines
from drawings.structures.box_culvert.general import distinct_wings


def wing_drawings(design: Culvert) -> Iterator[Drawing]:
    """One for each wing that has bars of its own."""
    for wing in distinct_wings(design.geometry):
        if letter := design.wing_letters.get(wing):
            yield _drawing(design, wing, [bar for bar in design.bars if bar.mark[0] == letter])


def _drawing(design: Culvert, wing: Wing, scheduled: list[Bar]) -> Drawing:
    bars = [own for bar in scheduled if (own := _only_in(design, wing, bar)).rows]
    (x, y), (ahead_x, ahead_y) = wing.at(0), wing.at(0, -1)
    look = (ahead_x - x, ahead_y - y, 0.0)
    front = Frame((x, y, 0.0), (look[1], -look[0], 0.0), look)
    way = 1 if front.to_local((*wing.at(1), 0.0))[0] > 0 else -1

    wall = design.geometry.wall_thicknesses[0 if wing.side == "left" else -1]
    furthest = max(float((-way * front.to_local(line)[:, 0]).max()) for bar in bars for line in bar.lines())
    stub = -way * max((wall + wing.thickness * max(wing.cosine, 0.0)) / wing.sine, furthest + 0.1)

    def elevation(title: Text, families: tuple[str, ...], depths: tuple[float, float]) -> View:
        view = View(title)
        outlines.wing_elevation(view, wing, way, style.FORM)
        own = [bar for bar in bars if design.families[bar.mark].removeprefix("wing_") in families]
        rebar.face(view, own, front, depths, sides=("below", "left" if way > 0 else "right"))
        outlines.wing_dimensions(view, wing, way)
        view.line(
            [(0.0, wing.top), (stub, wing.top), (stub, 0.0), (0.0, 0.0), (0.0, wing.top - wing.root_height)], style.THIN
        )
        return view

    middle = -wing.thickness / 2
    back = elevation(Text("背面", "Back face"), ("main", "upright", "edge"), (middle, math.inf))
    face = elevation(Text("前面", "Front face"), ("front", "upright", "edge"), (-math.inf, middle))
    joint = elevation(Text("隅角部", "Corner"), ("corner", "haunch"), (-math.inf, math.inf))
    level = front.carry(
        Frame((0.0, 0.0, wing.top - design.conditions.bars.wing_cover / 1000 - 0.11), y=(0.0, 0.0, -1.0))
    )
    upper = [bar for bar in bars if not bar.varies or design.families[bar.mark] == "wing_upright"]
    main = [bar for bar in upper if bar.role != "distribution"]
    items: list[Item] = [Aligned([[_plan(design, wing, upper, level, way)], [back]]), face, joint]
    items += [
        _plan(design, wing, upper, level, way, detail=True),
        _cross_section(design, wing, bars, front, way),
        rebar.assembly(main, level, reach=0.26),
    ]
    items += [
        bending_diagrams(scheduled),
        bar_schedule(scheduled),
        Notes(Text("注記", "Notes"), list(_notes(design, wing))),
    ]
    return Drawing("RB", join(wing.name, Text("配筋図", "reinforcement"), separator=Text("", ": ")), items, finest=30)


def _only_in(design: Culvert, wing: Wing, bar: Bar) -> Bar:
    """A mark without the rows of the wing's twin."""
    twins = [other for other, letter in design.wing_letters.items() if letter == design.wing_letters[wing]]
    kept = []
    for row, length in zip(bar.rows, bar.lengths, strict=True):
        at = [a + b for a, b in zip(row.shape.corners[0], row.offsets[0], strict=True)][:2]
        if min(twins, key=lambda twin: math.dist(twin.corner, at)) == wing:
            kept.append((row, length))
    return replace(bar, rows=tuple(row for row, _ in kept), lengths=tuple(length for _, length in kept))


def _plan(design: Culvert, wing: Wing, bars: list[Bar], level: Frame, way: int, *, detail: bool = False) -> View:
    """The wing, or in `detail` its root, and as much of the barrel's wall as its bars reach into."""
    g = design.geometry
    view = View(Text("隅角部詳細図", "The corner"), scale=20) if detail else View(Text("平面図", "Plan"))
    window = shapely.box(-way * 20, -20, way * (wing.haunch_length + (0.8 if detail else 20)), 20)
    out, ahead = (-1 if wing.side == "left" else 1), (1 if wing.end == "end" else -1)
    xs = (wing.corner[0], wing.corner[0] - out * (g.left_wall_thickness if out < 0 else g.right_wall_thickness))
    back = min(
        ahead * float(line[:, 1].min() if ahead > 0 else line[:, 1].max()) for bar in bars for line in bar.lines()
    )
    ends = [(x, g.face(wing.end, x)) for x in xs]
    wall = [(xs[0], ahead * (back - 0.3)), *ends, (xs[1], ahead * (back - 0.3))]
    shapes = [
        level.to_local([(*point, 0.0) for point in points])[:, ::2]
        for points in (wall, [wing.at(*p) for p in wing.plan])
    ]
    concrete = shapely.union_all([shapely.Polygon(shape).buffer(1e-5, join_style="mitre") for shape in shapes])
    for line in shapely.get_parts(shapely.line_merge(concrete.boundary.intersection(window))):
        view.line(shapely.get_coordinates(line).tolist(), style.FORM)
    rebar.section(view, bars, level, reach=0.26, window=window)
    cover = design.conditions.bars.wing_cover / 1000
    view.dims("right" if way > 0 else "left", [0.0, -cover, cover - wing.thickness, -wing.thickness], total=True)
    return view


def _cross_section(design: Culvert, wing: Wing, bars: list[Bar], front: Frame, way: int) -> View:
    at = min(wing.haunch_length + 0.5, wing.length / 2 + wing.haunch_length / 2)
    frame = front.carry(Frame((way * at, 0.0, 0.0), (0.0, -way, 0.0), (way, 0.0, 0.0)))
    view = View(Text("断面図", "Section"))
    parts.cut(view, [part for part in design.parts if part.name == wing.name], frame, pen=style.FORM, fill=False)
    kept = [
        bar for bar in bars if design.families[bar.mark] in ("wing_main", "wing_front", "wing_upright", "wing_edge")
    ]
    rebar.section(view, kept, frame, reach=0.13)
    view.dims("below", [0.0, way * wing.thickness])
    view.dims("left", [wing.top - wing.height(at), wing.top])
    return view


def _notes(design: Culvert, wing: Wing) -> Iterator[Words]:
    yield Text("立面はすべて坑口の外側から見る。", "Every elevation is seen from outside the portal.")
    for twin, letter in design.wing_letters.items():
        if twin != wing and letter == design.wing_letters[wing]:
            yield Text(
                f"{twin.name.ja}も同じ配筋とする。加工図と鉄筋表は2基分を示す。",
                f"The same bars serve the {twin.name.en.lower()}. The bending diagrams and the schedule count both.",
            )
