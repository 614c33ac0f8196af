"""The general drawing (構造一般図)."""

from collections.abc import Iterator

from analysis.structures.box_culvert import Culvert
from analysis.structures.box_culvert.geometry import ENDS, Geometry, Wing
from analysis.structures.box_culvert.water import groundwater
from analysis.text import Text, Words, join
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.details.schedules import material_schedule
from drawings.sheets.layout import Aligned, Drawing, Item
from drawings.sheets.table import Table
from drawings.structures.box_culvert import outlines


def general_drawing(design: Culvert) -> Drawing:
    """Long section, plan, cross section and wings, with the materials and the design conditions."""
    g = design.geometry
    section = View(Text("断面図", "Cross section"))
    section.polygon(g.outline, fill=style.CONCRETE)
    outlines.section_dimensions(section, g, design.conditions.earth_cover)
    plan = View(Text("平面図", "Plan"))
    outlines.plan(plan, g)
    items: list[Item] = [Aligned([[_long_section(design)], [plan]]), section]
    items += [_wing(wing) for wing in distinct_wings(g)]
    return Drawing(
        "VS",
        Text("構造一般図", "General arrangement"),
        [*items, material_schedule(design.parts, design.bars), conditions(design)],
    )


def distinct_wings(g: Geometry) -> list[Wing]:
    """Every wing but those of a start portal that only repeats the far one."""
    return [wing for end in ENDS[: 1 if g.point_symmetric else 2] for wing in g.wing_walls if wing.end == end]


def _long_section(design: Culvert) -> View:
    g, view = design.geometry, View(Text("縦断図", "Long section"))
    wall = g.wall_faces[0][1]
    start, end = (g.face(each, wall + g.inner_width / 2) for each in ENDS[::-1])
    floor, roof = g.bottom_thickness, g.outer_height - g.top_thickness
    for low, high in ((0.0, floor), (roof, g.outer_height)):
        view.rectangle((start, low), (end, high), fill=style.CONCRETE)
    near, far = (g.face(each, wall) for each in ENDS[::-1])
    levels = (floor + g.haunch("bottom")[1], roof - g.haunch("top")[1])
    view.rectangle((near, levels[0]), (far, levels[1]), style.FORM)
    for each, cut, inside, out in zip(ENDS[::-1], (start, end), (near, far), (-1, 1), strict=True):
        corner, toes = (
            g.face(each, -g.outer_width / 2),
            [g.face(each, wall + g.haunch(slab)[0]) for slab in ("bottom", "top")],
        )
        view.line([(cut, floor), (toes[0], floor), (inside, levels[0])], style.FORM)
        view.line([(cut, roof), (toes[1], roof), (inside, levels[1])], style.FORM)
        if out * (corner - cut) > 1e-6:
            view.line([(cut, 0.0), (corner, 0.0), (corner, g.outer_height), (cut, g.outer_height)], style.FORM)
    view.dims("below", [(start, 0.0), (end, 0.0)])
    view.dims("left", [0.0, g.bottom_thickness, g.outer_height - g.top_thickness, g.outer_height], total=True)
    return view


def _wing(wing: Wing) -> View:
    view, way = View(wing.name), 1 if (wing.side == "left") == (wing.end == "end") else -1
    outlines.wing_elevation(view, wing, way)
    outlines.wing_dimensions(view, wing, way)
    words = f"t = {1000 * wing.thickness:.0f}\nψ = {wing.angle:g}°"
    view.label((way * wing.length / 2, wing.top - wing.height(wing.length / 2) / 2), words)
    return view


def conditions(design: Culvert) -> Table:
    """What the design assumed (設計条件表)."""
    return Table(Text("設計条件", "Design conditions"), [], [list(row) for row in _conditions(design)], "ll")


def _conditions(design: Culvert) -> Iterator[tuple[Words, Words]]:
    c, g = design.conditions, design.geometry
    size = f"{g.inner_width:.3f} m × {g.inner_height:.3f} m"
    yield Text("内空", "Opening"), Text(f"{size} × {g.cells}連", f"{g.cells} × {size}")
    yield Text("土かぶり", "Earth cover"), f"{c.earth_cover:.3f} m"
    methods = (
        c.road and Text("道路カルバート", "road culvert"),
        c.skew and Text("斜角", "skew"),
        c.seismic and Text(f"縦方向耐震 レベル{c.seismic.level}", f"Level {c.seismic.level} along the axis"),
    )
    yield Text("照査", "Checked for"), join(*(method or "" for method in methods), separator=Text("、", ", "))
    if c.fill:
        yield Text("盛土", "Fill"), f"γ = {c.fill.unit_weight:g} kN/m³, K0 = {c.fill.at_rest:g}"
    if c.road:
        yield Text("後輪荷重", "Rear wheel"), f"{c.road.rear_wheel:g} kN, i = {c.road.impact:g}"
        pressure = max(check.demand or 0.0 for check in design.record.checks if check.key.startswith("road.bearing"))
        yield Text("最大地盤反力度", "Greatest ground pressure"), f"{pressure:.1f} kN/m²"
    yield (
        Text("コンクリート", "Concrete"),
        f"σck = {c.materials.strength:g} N/mm², σca = {c.materials.compression:.3g} N/mm²",
    )
    yield Text("鉄筋", "Reinforcement"), f"{c.detailing.grade}, σsa = {c.materials.steel_stress:g} N/mm²"
    if design.cross_section_checked and (water := groundwater(g, c)):
        limit = c.materials.tension(submerged=True)
        yield (
            Text("地下水位", "Groundwater"),
            Text(f"路面下 {water.depth:.3f} m", f"{water.depth:.3f} m below the road"),
        )
        yield Text("地下水位以下の部材", "Members below it"), f"σsa = {limit:g} N/mm²"
