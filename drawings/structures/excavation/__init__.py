"""The general drawing of earth retaining works (仮設図), and the report's plan and section."""

from analysis.structures.excavation import Excavation
from analysis.structures.excavation.design import Picture
from analysis.text import Text
from drawings.canvas.view import View
from drawings.details.schedules import steel_schedule
from drawings.figures import draw
from drawings.sheets.layout import Drawing
from drawings.structures.excavation import tables, views

__all__ = ["sheets"]


def sheets(design: Excavation) -> list[Drawing]:
    """Plan, section and details, with the steel schedule, the order of work and the design loads."""
    plan, section = View(Text("平面図", "Plan")), View(Text("断面図", "Section"))
    views.plan(plan, design)
    views.section(section, design)
    shown = [plan, section, views.wall_detail(design), *views.level_detail(design)]
    title = Text("山留め工 一般図", "Earth retaining works")
    return [Drawing("VS", title, [*shown, steel_schedule(design.parts), *tables.all_of(design)])]


@draw.register
def _(subject: Picture) -> View:
    view = View(fit=(110, 85))
    if subject.plan:
        views.plan(view, subject.works)
    else:
        views.section(view, subject.works, named=False)
    return view
