"""The barrel's rebar drawing (配筋図)."""

from collections import Counter
from collections.abc import Iterator
from itertools import count

import numpy as np
import shapely

from analysis.concrete.bars import Bar
from analysis.space import Frame, Point
from analysis.structures.box_culvert import Culvert
from analysis.structures.box_culvert.bars.cage import inner_group, outer_group
from analysis.structures.box_culvert.frame import Place
from analysis.structures.box_culvert.geometry import ENDS
from analysis.structures.box_culvert.scope import block_length
from analysis.text import Text, Words, join
from drawings.canvas import style
from drawings.canvas.projection import FRONT, PLAN_ALONG, SIDE, through
from drawings.canvas.view import View
from drawings.details import rebar
from drawings.details.bending import bending_diagrams
from drawings.details.schedules import bar_schedule
from drawings.sheets.layout import Aligned, Drawing, Item
from drawings.sheets.table import Notes
from drawings.structures.box_culvert import outlines
from drawings.structures.box_culvert.general import conditions

_NAMES = {
    "top": Text("頂版", "Top slab"),
    "bottom": Text("底版", "Bottom slab"),
    "left": Text("左側壁", "Left wall"),
    "right": Text("右側壁", "Right wall"),
    "middle": Text("中壁", "Middle wall"),
}
_LANE = 0.045
_REACH = 0.35
"""m along the barrel within which a section shows every kind of main bar."""
_FACES = {True: Text("外面", "outer face"), False: Text("内面", "inner face")}


def barrel_drawing(design: Culvert) -> Drawing:
    """Section, assembly, each face of each member, cover, bending diagrams and schedule."""
    g = design.geometry
    bars = [bar for bar in design.bars if not design.families[bar.mark].startswith("wing")]
    at = through(FRONT, (0.0, g.length / 2, 0.0))
    in_section = [bar for bar in bars if bar.role == "distribution" or (bar.spacing and not _cut_short(bar))]
    section = View(Text("断面図", "Cross section"))
    section.polygon(g.outline, style.FORM)
    _cut(section, in_section, at)
    outlines.section_dimensions(section, g)
    items: list[Item] = [section, _assembly(design, in_section, at), _cover_detail(design, in_section, at)]
    items += [Aligned([[_slab(design, place, outer)] for outer in (True, False)]) for place in ("top", "bottom")]
    alike = (
        g.left_wall_thickness == g.right_wall_thickness
        and not any(g.slope(end) for end in ENDS)
        and not design.conditions.skew
    )
    walls: tuple[Place, ...] = ("left",) if alike else ("left", "right")
    items += [Aligned([[_wall(design, place, outer, both=alike)] for outer in (True, False)]) for place in walls]
    items += [_wall(design, "middle", False, both=False)] if g.cells > 1 else []
    items += [
        bending_diagrams(bars),
        bar_schedule(bars),
        conditions(design),
        Notes(Text("注記", "Notes"), list(_notes(design))),
    ]
    return Drawing("RB", Text("函体配筋図", "Reinforcement of the barrel"), items)


def _cut(view: View, bars: list[Bar], at: Frame, window: shapely.Polygon | None = None) -> None:
    """The bars of the cross section, with marks unless it is a detail. Stirrups are seen edge on."""
    marks, ties = window is None, [bar for bar in bars if bar.role == "shear"]
    rebar.section(view, [bar for bar in bars if bar.role != "shear"], at, reach=_REACH, window=window, marks=marks)
    rebar.face(view, ties, at, (-0.1, 0.3), sides=(), window=window, marks=marks)


def _assembly(design: Culvert, bars: list[Bar], at: Frame) -> View:
    """The main bars of one section. Outer bars are drawn outwards, and further where they lap, to be seen apart."""
    g, view = design.geometry, View(Text("主鉄筋組立図", "Assembly of main bars"))
    step, placed = max(g.outer_width, g.outer_height) / 60, list[tuple[shapely.Geometry, int]]()
    for trace in rebar.section(
        View(), [bar for bar in bars if bar.role in ("main", "haunch")], at, reach=_REACH, marks=False
    ):
        family, targets = design.families[trace.bar.mark], []
        up = {"top": 1, "bottom": -1}.get(family.split("_")[0], 0)
        for line in trace.lines:
            path, level = shapely.LineString(line), 0
            if up:
                taken = {own for other, own in placed if path.intersection(other).length > 0.2}
                level = next(each for each in count(int(family.endswith("outer"))) if each not in taken)
                placed.append((path.buffer(0.008), level))
            moved = line * (1 + 2 * level * step / g.outer_width, 1) + (0, up * level * step)
            view.line(moved.tolist(), style.BAR)
            targets += [
                [point]
                for point in shapely.get_coordinates(
                    shapely.line_interpolate_point(shapely.LineString(moved), [0.4, 0.6, 0.25], normalized=True)
                ).tolist()
            ]
        view.mark(targets, trace.bar.mark, str(trace.bar.size))
    return view


def _pitches(view: View, design: Culvert, traces: list[rebar.Trace], longitudinal: list[float]) -> None:
    """One row for each group of main bars, one for the longitudinal bars, and rows for the stirrups."""
    extent, groups = view.extent, dict[str, list[rebar.Trace]]()
    for trace in traces:
        if trace.bar.role == "main" and trace.bar.spacing:
            groups.setdefault(design.families[trace.bar.mark], []).append(trace)
        elif trace.bar.role == "shear":
            sets = {round(float(line[0, 1]), 4) for line in trace.lines}
            view.pitches("right", [extent.bottom, *sets, extent.top], caption=f"{trace.bar.mark} @{trace.bar.spacing}")
    for group, own in groups.items():
        stations = _on_grid(
            [float(line[0, 0]) for trace in own for line in trace.lines], design.cage.layouts[group].spacing / 1000
        )
        view.pitches("below", [extent.left, *stations, extent.right], caption=_marks(own))
    along = [trace for trace in traces if trace.bar.role == "distribution"]
    view.pitches("left", [extent.bottom, *longitudinal, extent.top], caption=_marks(along))


def _marks(traces: list[rebar.Trace]) -> str:
    marks = [trace.bar.mark for trace in traces]
    return ", ".join(marks) if len(marks) < 3 else f"{marks[0]}–{marks[-1]}"


def _on_grid(positions: list[float], pitch: float) -> list[float]:
    """Positions along the barrel, with each bar that lies beside another at a lap put on its partner's line."""
    at = np.unique(np.round(positions, 4))
    origin = Counter(np.round(at % pitch, 4).tolist()).most_common(1)[0][0]
    nearest = origin + np.round((at - origin) / pitch) * pitch
    inner = (at > at[0] + _LANE) & (at < at[-1] - _LANE)
    at = np.where(inner & (np.abs(at - nearest) < _LANE), nearest, at)
    return [float(y) for y, before in zip(at, [-np.inf, *at], strict=False) if y - before > _LANE]


def _cut_short(bar: Bar) -> bool:
    """Whether a mark holds only what a skewed end leaves of other bars."""
    return all(row.count == 1 for row in bar.rows) and bar.varies


def _of(design: Culvert, *families: str) -> list[Bar]:
    return [bar for bar in design.bars if design.families[bar.mark] in families]


def _longitudinal(design: Culvert, place: Place, outer: bool) -> list[Point]:
    layers = (layer for layer in design.cage.longitudinal if (layer.place, layer.outer) == (place, outer))
    return [point for layer in layers for point in layer.points]


def _split(design: Culvert, place: Place, thickness: float) -> float:
    """The depth from a member's outer face that parts its two layers."""
    cage = design.cage
    return (thickness + (cage.centre(place, outer_group(place, 0)) - cage.centre(place, inner_group(place))) / 1000) / 2


def _slab(design: Culvert, place: Place, outer: bool) -> View:
    g, top = design.geometry, place == "top"
    view = View(
        join(
            _NAMES[place],
            Text("上面", "upper face") if outer == top else Text("下面", "lower face"),
            separator=Text(" ", ", "),
        )
    )
    outlines.plan_outline(view, g, pen=style.FORM)
    thickness, face, inwards = (g.top_thickness, g.outer_height, -1) if top else (g.bottom_thickness, 0.0, 1)
    levels = (_split(design, place, thickness), 0.0 if outer else thickness)
    near, far = sorted(-(face + inwards * depth) for depth in levels)
    families = [f"{place}_{'outer' if outer else 'inner'}", f"{place}_distribution", f"{place}_stirrup" * outer]
    traces = rebar.face(view, _of(design, *families), PLAN_ALONG, (near, far), sides=())
    _pitches(view, design, traces, [-x for x, _ in _longitudinal(design, place, outer)])
    view.dims("below", [(0.0, 0.0), (g.length, 0.0)])
    return view


def _wall(design: Culvert, place: Place, outer: bool, *, both: bool) -> View:
    """Every wall is seen from the right, so that the start is always on the left of the sheet."""
    g = design.geometry
    name = Text("側壁", "Walls") if both else _NAMES[place]
    view = View(name if place == "middle" else join(name, _FACES[outer], separator=Text(" ", ", ")))
    faces = g.wall_faces[{"left": 0, "middle": 1, "right": -1}[place]]
    outside, inside = faces[::-1] if place == "right" else faces
    thickness = abs(inside - outside)
    x = outside if outer else inside
    split = outside + (inside - outside) * _split(design, place, thickness) / thickness
    start, end = (g.face(each, x) for each in ENDS[::-1])
    view.rectangle((start, 0.0), (end, g.outer_height), style.FORM)
    for z in (g.bottom_thickness, g.outer_height - g.top_thickness):
        view.line([(start, z), (end, z)], style.HIDDEN)
    families = (
        ["top_outer", "bottom_outer", "wall_stirrup"]
        if outer
        else [inner_group(place), "wall_stirrup" * (place == "middle")]
    )
    families.append("middle_distribution" if place == "middle" else "wall_distribution")
    near, far = sorted((-x, -split))
    traces = rebar.face(view, _of(design, *families), SIDE, (near, far), sides=())
    _pitches(view, design, traces, [z for _, z in _longitudinal(design, place, outer)])
    view.dims("below", [start, end])
    return view


def _cover_detail(design: Culvert, bars: list[Bar], at: Frame) -> Aligned:
    """The two corners of the left wall, with the distance from each face to its main bars."""
    g, cage = design.geometry, design.cage
    (left, wall), views = g.wall_faces[0], []
    across = [
        left,
        left + cage.centre("left", "top_outer") / 1000,
        wall - cage.centre("left", "wall_inner") / 1000,
        wall,
    ]
    slabs: tuple[tuple[Place, float, float, int], ...] = (
        ("top", g.top_thickness, g.outer_height, -1),
        ("bottom", g.bottom_thickness, 0.0, 1),
    )
    for (place, thickness, face, inwards), haunch in zip(slabs, (g.haunch("top"), g.haunch("bottom")), strict=True):
        view = View(Text("かぶり詳細図", "Cover") if place == "top" else "", scale=20)
        low, high = sorted((face - inwards * 0.1, face + inwards * (thickness + haunch[1] + 0.35)))
        window = shapely.box(left - 0.1, low, wall + haunch[0] + 0.35, high)
        for line in shapely.get_parts(shapely.line_merge(g.outline.boundary.intersection(window))):
            view.line(shapely.get_coordinates(line).tolist(), style.FORM)
        _cut(view, bars, at, window)
        centres = [cage.centre(place, f"{place}_{layer}") / 1000 for layer in ("outer", "inner")]
        view.dims("left", [face + inwards * depth for depth in (0.0, centres[0], thickness - centres[1], thickness)])
        across[1] = left + cage.centre("left", f"{place}_outer") / 1000
        view.dims("above" if place == "top" else "below", list(across))
        views.append([view])
    return Aligned(views)


def _notes(design: Culvert) -> Iterator[Words]:
    if not design.cross_section_checked:
        yield Text(
            "横断方向の鉄筋は荷重に対して設計していない。横断方向を照査するまで、この図面で施工してはならない。",
            "The transverse bars are not designed for any load. "
            "Do not build from this sheet until the cross section is checked.",
        )
    if design.geometry.length > (block := block_length(design.geometry, design.conditions)):
        yield Text(
            f"継手（本図には示さない）を {block:.1f} m 以下の間隔で設ける。",
            f"Provide joints, which are not drawn, at most {block:.1f} m apart.",
        )
    yield Text("配力鉄筋は主鉄筋の外側に配置する。", "Longitudinal bars lie outside the main bars.")
    yield Text(
        "重ね継手や交差する鉄筋は、延長方向に鉄筋径ずつずらして配置する。",
        "Bars that lap or cross lie side by side along the barrel.",
    )
    sizes = sorted({layout.size.number for layout in design.cage.layouts.values()})
    laps = ", ".join(f"D{size} {design.conditions.detailing.anchorage(size):.0f}" for size in sizes)
    yield Text(f"重ね継手長（mm）：{laps}", f"Laps in mm: {laps}")
    yield Text("組立用鉄筋とスペーサは数量に含まない。", "Chairs and spacers are not in the schedule.")
