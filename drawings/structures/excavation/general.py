"""The general drawing (仮設一般図)."""

from analysis.structures.excavation import Excavation
from analysis.text import Text
from drawings.canvas.view import View
from drawings.details.schedules import steel_schedule
from drawings.sheets.layout import Drawing
from drawings.structures.excavation import tables, views

TITLE = Text("仮設一般図", "General drawing")
"""It follows the structure's name in the title block, so it does not name the kind again."""


def general_drawing(design: Excavation) -> Drawing:
    """Plan, section and details, with the steel schedule, the order of work and the design loads."""
    plan, section = View(Text("平面図", "Plan")), View(Text("断面図", "Section"))
    views.plan(plan, design)
    views.section(section, design)
    shown = [plan, section, views.wall_detail(design), *views.level_detail(design)]
    return Drawing("VS", TITLE, [*shown, steel_schedule(design.parts), *tables.all_of(design)])
