"""The general drawing of dewatering (水替工一般図)."""

import numpy as np

from analysis.structures.dewatering import Dewatering
from analysis.structures.dewatering.layout import SUMP, DewateringLayout
from analysis.text import Text, Words
from drawings.canvas import style
from drawings.canvas.projection import FRONT
from drawings.canvas.view import View
from drawings.details import parts, steelwork
from drawings.sheets.layout import Aligned, Drawing, Item
from drawings.sheets.table import Table


def sheets(dewatering: Dewatering) -> list[Drawing]:
    """Plan, section, the figures of the design and the plant."""
    layout = dewatering.layout
    figures: list[list[Words]] = [
        [Text("透水係数", "Permeability"), f"{layout.conditions.permeability:.2e}", "m/s"],
        [Text("仮想井戸半径", "Equivalent radius"), f"{layout.radius:.2f}", "m"],
        [Text("影響半径", "Radius of influence"), f"{layout.influence:.1f}", "m"],
        [Text("排水量", "Inflow"), f"{layout.inflow:.3f}", "m³/min"],
    ]
    remark = Text("釜場の位置と大きさは参考である。", "The places and sizes of the sumps are indicative.")
    items: list[Item] = [
        Aligned([[_plan(layout)], [section(layout, steelwork.SECTION)]]),
        Table(Text("設計諸元", "Design figures"), [], figures, "lrl"),
        *steelwork.materials(
            dewatering.parts, [(Text("釜場", "Sump"), f"{SUMP * 1000:.0f}x{SUMP * 1000:.0f}", layout.pumps)]
        ),
        steelwork.notes(dewatering, remark),
    ]
    return [Drawing("VS", Text("水替工一般図", "Dewatering"), items)]


def _plan(layout: DewateringLayout) -> View:
    view, x, y = View(steelwork.PLAN), layout.geometry.plan_width / 2, layout.geometry.plan_length / 2
    view.rectangle((-x, -y), (x, y))
    view.arc((0, 0), layout.radius, pen=style.CENTRE)
    view.radius((0, 0), layout.radius, 60, Text("仮想井戸 R<>", "Equivalent well R<>"))
    for u, v in layout.sumps:
        view.rectangle((u - SUMP / 2, v - SUMP / 2), (u + SUMP / 2, v + SUMP / 2), style.SECONDARY)
        view.arc((u, v), 0.15, pen=style.MEMBER)
    if layout.sumps:
        view.leader(layout.sumps[0], Text("釜場とポンプ", "Sump and pump"), (1, -1))
    view.dims("above", [(-x, y), (x, y)])
    view.dims("left", [(-x, -y), (-x, y)])
    return view


def section(layout: DewateringLayout, title: Words) -> View:
    """The water is drawn near the excavation only; a deep impermeable layer is named, and is not to scale."""
    excavation, site = layout.geometry, layout.conditions
    view, x = View(title, fit=None if title else (110, 80)), excavation.plan_width / 2
    edge = max(x, layout.radius) + max(x, 3.0)
    base = min(site.impermeable_depth, max(3 * edge, 2 * layout.sump_depth, 2 * site.water_depth))
    view.line([(-x, 0), (-x, -excavation.depth), (x, -excavation.depth), (x, 0)])
    reach = np.linspace(x, edge, 16).tolist()
    for side in (-1, 1):
        view.ground(sorted([(side * x, 0), (side * edge, 0)]))
        view.line(
            [(side * x, -site.water_depth), (side * edge, -site.water_depth)], style.WATER._replace(dash="DASHED")
        )
    if layout.inflow:
        view.line([(r, -layout.water_depth(abs(r))) for r in (*(-r for r in reversed(reach)), *reach)], style.WATER)
        view.water((-x / 2, -layout.target_depth), Text("計画水位", "Lowered water"))
    view.water((-edge + 0.3, -site.water_depth), Text("地下水位", "Water table"))
    for u in {u for u, _ in layout.sumps}:
        view.rectangle((u - SUMP / 2, -layout.sump_depth), (u + SUMP / 2, -excavation.depth), style.SECONDARY)
    parts.project(view, layout.parts, FRONT)
    view.line([(-edge, -base), (edge, -base)], style.GROUND)
    view.hatch([(-edge, -base), (edge, -base), (edge, -base - 0.05 * edge), (-edge, -base - 0.05 * edge)])
    depth = f"GL-{site.impermeable_depth:.2f} m"
    view.label((0, -base), Text(f"不透水層 {depth}", f"Impermeable layer, {depth}"), "above")
    view.dims("above", [(-x, 0), (x, 0)])
    levels = [0, -site.water_depth, -excavation.depth, -layout.target_depth]
    view.dims("right", [*levels, *[-base] * (base == site.impermeable_depth)], total=True)
    return view
