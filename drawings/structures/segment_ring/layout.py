"""The ring layout (セグメント組立図): the section, and the rings unrolled."""

import math

import shapely

from analysis.structures.segment_ring import RingDesign
from analysis.text import Text, Words
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.details.schedules import material_schedule
from drawings.sheets.layout import Drawing, Item
from drawings.sheets.table import Notes, Table
from drawings.structures.segment_ring.shapes import ORIGIN, faces, joint, polar

_RINGS_SHOWN = 4


def layout_drawing(design: RingDesign) -> Drawing:
    """The sheet."""
    rings = len(design.layout.keys)
    notes = [
        Text(
            "断面図は起点側の第 1 リングを終点側に見たもので、角度は幅の中央での値である。",
            "The section is the first ring, looking along the tunnel. Angles are those at mid-width.",
        ),
        Text(
            "リング継手は K の中心から等間隔として示す。継手金物、シール溝、注入孔は製作図による。",
            "Ring bolts are shown evenly spaced from the middle of the key. Joint fittings, seal grooves and grout "
            "holes follow the maker's drawings.",
        ),
        Text(
            f"数量は {rings} リング分で、コンクリートは防食層を含む。",
            f"Quantities are for {rings} ring(s), and the concrete includes the protective layer.",
        ),
    ]
    items: list[Item] = [
        _section(design),
        _unrolled(design),
        _segments(design),
        _conditions(design),
        material_schedule(design.parts, design.bars),
        Notes(Text("注記", "Notes"), notes),
    ]
    return Drawing("VS", Text("セグメント組立図", "Ring layout"), items)


def _bolts(design: RingDesign, key: float) -> list[float]:
    count = design.conditions.ring_bolts.count
    return [key + 360 * i / count for i in range(count)]


def _section(design: RingDesign) -> View:
    view, key = View(Text("断面図", "Section")), design.layout.keys[0]
    outer, bore = design.geometry.outer_diameter / 2, design.geometry.inner_diameter / 2
    inner = bore + design.conditions.protective_layer
    faces(view, design, 0, 360, style.OUTLINE)
    for angle in (0, 90):
        view.line([polar(1.04 * outer, angle), polar(-1.04 * outer, angle)], style.CENTRE)
    for segment in design.layout.segments:
        for middle in (key + centre for centre in segment.centres):
            start, end = middle - segment.angle / 2, middle + segment.angle / 2
            joint(view, design, start, style.OUTLINE)
            view.angle(ORIGIN, 90 - end, 90 - start, radius=outer)
            view.label(polar(bore, middle), segment.name, polar(-1, middle))
    bolts = [polar((outer + inner) / 2, angle) for angle in _bolts(design, key)]
    view.dots(bolts, 0.03, style.MEMBER)
    count = len(bolts)
    view.leader(bolts[count // 3], Text(f"リング継手 {count} 箇所", f"{count} ring bolts"), others=bolts[count // 3 :])
    width = f"{1e3 * design.layout.width:.0f}"
    view.label((0, bore / 3), Text(f"セグメント幅 {width}", f"Ring width {width}"), "right")
    view.dims("below", [(x, 0.0) for x in (-outer, -inner, -bore, bore, inner, outer)], total=True)
    return view


def _unrolled(design: RingDesign) -> View:
    """The outer face from invert to invert, with the first ring at the bottom."""
    view, layout = View(Text("展開図（外面）", "Rings unrolled, from outside")), design.layout
    step, width, keys = math.radians(design.geometry.outer_diameter / 2), layout.width, layout.keys[:_RINGS_SHOWN]
    half = 180 * step
    for ring, key in enumerate(keys):
        near, far = ring * width, (ring + 1) * width
        for segment in layout.segments:
            (a, b), (c, d) = segment.edges(0), segment.edges(1)
            for middle in ((key + centre) % 360 - turn for centre in segment.centres for turn in (0, 360)):
                corners = [((middle + angle) * step, y) for angle, y in ((a, near), (b, near), (d, far), (c, far))]
                piece = shapely.clip_by_rect(shapely.Polygon(corners), -half, near - 1, half, far + 1)
                view.polygon(piece, style.FORM, style.CONCRETE if segment.name == "K" else "")
                if piece.area > 0.15 * width:
                    view.label((piece.centroid.x, piece.centroid.y), segment.name)
        view.dots([(((angle + 180) % 360 - 180) * step, near) for angle in _bolts(design, key)], 0.03, style.MEMBER)
    length = len(keys) * width
    view.line([(0, -0.1), (0, length + 0.1)], style.CENTRE)
    for x, name in ((0, Text("頂部", "Crown")), (-half, Text("底部", "Invert")), (half, Text("底部", "Invert"))):
        view.label((x, length + 0.1), name, "above")
    view.pitches("left", [ring * width for ring in range(len(keys) + 1)])
    view.dims("below", [-half, half])
    return view


def _segments(design: RingDesign) -> Table:
    geometry, materials = design.geometry, design.conditions.materials
    outer, bore = geometry.outer_diameter / 2, geometry.inner_diameter / 2
    inner = bore + design.conditions.protective_layer
    weight = (
        materials.unit_weight * (outer**2 - inner**2) + materials.protective_unit_weight * (inner**2 - bore**2)
    ) / 2
    head = [
        Text("種別", "Type"),
        Text("1 リング当り\n個数", "In one\nring"),
        Text("中心角\n(°)", "Angle\n(°)"),
        Text("外周弧長\n(mm)", "Outer arc\n(mm)"),
        Text("重量\n(kN)", "Weight\n(kN)"),
    ]
    rows: list[list[Words | int]] = []
    for segment in design.layout.segments:
        angle = math.radians(segment.angle)
        rows.append(
            [
                segment.name,
                len(segment.centres),
                f"{segment.angle:.3f}",
                round(1e3 * outer * angle),
                f"{weight * angle * geometry.width:.1f}",
            ]
        )
    return Table(Text("セグメント一覧", "Segments"), head, rows)


def _conditions(design: RingDesign) -> Table:
    site, bolts, joints = design.conditions, design.conditions.ring_bolts, design.conditions.joint
    water = site.ground.water_depth
    rows: list[list[Words]] = [
        [Text("土被り", "Cover"), f"{site.axis_depth - design.geometry.outer_diameter / 2:.2f} m"],
        [Text("地下水位", "Water table"), Text("なし", "none") if water is None else f"GL-{water:.2f} m"],
        [Text("地震動", "Earthquake"), Text(f"レベル{site.earthquake.level}", f"Level {site.earthquake.level}")],
        [Text("コンクリート", "Concrete"), f"σck = {site.materials.concrete_strength:g} N/mm²"],
        [Text("鉄筋", "Bars"), site.detailing.grade],
        [Text("防食層", "Protective layer"), f"{1e3 * site.protective_layer:.0f} mm"],
        [Text("リング継手", "Ring bolts"), f"{bolts.count} × {bolts.area:g} mm², fy = {bolts.yield_strength:g} N/mm²"],
        [
            Text("継手金物", "Connectors"),
            f"{joints.connectors} × {joints.connector_area:g} mm², fy = {joints.connector_yield:g} N/mm²",
        ],
        [Text("アンカー筋", "Anchor bars"), str(joints.anchors)],
    ]
    return Table(Text("設計条件", "Design conditions"), [], rows)
