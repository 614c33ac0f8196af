"""The detail of a sheet pile splice (鋼矢板継手詳細図)."""

from shapely import affinity

from analysis.structures.sheet_pile_splice import Splice
from analysis.structures.sheet_pile_splice.conditions import FACES
from analysis.structures.sheet_pile_splice.layout import SpliceLayout
from analysis.text import Text, Words, join
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.details import steelwork
from drawings.sheets.layout import Drawing, Item


def sheets(splice: Splice) -> list[Drawing]:
    """The section through the joint, the face that each plate lies on, and the materials."""
    layout = splice.layout
    remarks: list[Words] = [
        Text("爪を除く全断面を突合せ溶接とする。", "Butt-weld the whole section but the interlocks."),
        Text("補強板は SM490A とし、全周をすみ肉溶接する。", "Plates are SM490A, fillet-welded all round."),
    ]
    views = [section(layout), *(face(layout, number) for number in range(len(layout.plates)))]
    items: list[Item] = [*views, *steelwork.materials(splice.parts[1:]), steelwork.notes(splice, *remarks)]
    return [Drawing("VS", Text("鋼矢板継手詳細図", "Sheet pile splice"), items, finest=2)]


def section(layout: SpliceLayout) -> View:
    """The spliced sheet, beside the sound one that makes a pair with it."""
    view, pile = View(steelwork.SECTION), layout.pile
    width, height, web = pile.width / 1000, pile.height / 1000, pile.web / 1000
    view.polygon(pile.outline, style.OUTLINE, style.STEEL)
    view.polygon(affinity.affine_transform(pile.outline, (1, 0, 0, -1, width, 0)), style.SECONDARY)
    view.line([(-0.6 * width, 0), (1.6 * width, 0)], style.CENTRE)
    levels = [0, height - web, height]
    for plate, part in zip(layout.plates, layout.parts[1:], strict=True):
        back, half, inside = part.pieces[0].frame.origin[1], plate.width / 2000, plate.specified.face == "inside"
        levels += [back, back + plate.thickness / 1000]
        view.rectangle((-half, levels[-2]), (half, levels[-1]), style.MEMBER, style.CONCRETE)
        view.leader((0, levels[-2 if inside else -1]), part.designation, (-0.3, -1) if inside else (0.5, 1))
    view.leader((width, -height), pile.label, (1, -1))
    view.dims("above", [-width / 2, width / 2, 1.5 * width])
    view.dims("left", levels, total=True)
    return view


def face(layout: SpliceLayout, number: int) -> View:
    """The face of the web that one plate lies on."""
    plate, part = layout.plates[number], layout.parts[1 + number]
    view = View(join(Text("正面図", "Elevation,"), FACES[plate.specified.face]))
    x, flat, z = layout.pile.width / 2000, layout.pile.flat_width / 2000, layout.reach
    view.rectangle((-x, -z), (x, z))
    half, tip = plate.width / 2000, layout.lengths[number] / 2000
    for side in (-1, 1):
        view.line([(side * flat, -z), (side * flat, z)], style.THIN)
        view.line([(side * half, 0), (side * x, 0)], style.BAR)
    view.line([(-half, 0), (half, 0)], style.HIDDEN)
    view.polygon(part.outline, style.MEMBER, style.CONCRETE)
    edge = (half / 2, tip / 2) if plate.specified.shape == "diamond" else (half, tip / 2)
    view.leader(edge, Text(f"すみ肉溶接 S={plate.fillet:g}", f"Fillet, S={plate.fillet:g}"), (1, 1))
    view.leader(((half + x) / 2, 0), Text("突合せ溶接", "Butt weld"), (1, -1))
    view.dims("below", [-x, (-half, 0), (half, 0), x], total=True)
    view.dims("left", [(0, -tip), 0, (0, tip)], total=True)
    return view
