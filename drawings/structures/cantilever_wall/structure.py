"""The structure drawing (構造図) of a wall."""

from analysis.structures.cantilever_wall import WallDesign
from analysis.text import Text
from drawings.canvas.style import CONCRETE, FORM, OUTLINE
from drawings.canvas.view import View
from drawings.details.schedules import material_schedule
from drawings.sheets.layout import Aligned, Drawing, Item
from drawings.structures.cantilever_wall.outline import SECTION, dimension_section, elevation, finest, length_of, plan
from drawings.structures.cantilever_wall.tables import conditions_table, structure_notes


def structure_drawing(design: WallDesign) -> Drawing:
    """Elevation, plan and section, with the conditions and the materials. A long wall's section has its own scale."""
    wall, length = design.geometry, length_of(design)
    long = length > 4 * wall.height
    section = View(SECTION, fit=(220, 200) if long else None)
    section.polygon(wall.corners, fill=CONCRETE)
    middle = (wall.base_thickness + wall.height) / 2
    section.label((wall.toe_length, middle), Text("前面", "Front"), "left")
    section.label((wall.heel_start, middle), Text("背面", "Back"), "right")
    dimension_section(section, wall)

    front = elevation(Text("正面図", "Front elevation"), wall, length, OUTLINE)
    front.dims("above", [-length, 0.0])
    front.dims("left", [0.0, *(z for _, z in wall.front)], total=True)

    breaks = [x for x, _ in (*wall.front, *wall.back)]
    top = plan(Text("平面図", "Plan"), wall, length, OUTLINE, breaks, FORM)
    top.dims("below", [-length, 0.0])
    top.dims("left", [0.0, wall.toe_length, wall.heel_start, wall.base_width], total=True)

    views: list[Item] = [Aligned([[front], [top]]), section] if long else [Aligned([[front, section], [top]])]
    tables = [conditions_table(design), material_schedule(design.parts, design.bars)]
    return Drawing("VS", Text("構造図", "Structure"), [*views, *tables, structure_notes(design)], finest=finest(design))
