"""What the sheets of temporary structures share: lists of materials, notes and a bolted seat."""

import math
from collections.abc import Sequence

from shapely import affinity

from analysis.design import Design, Part
from analysis.record import Note
from analysis.steel.bolts import BoltSize, bolt_diameter
from analysis.steel.sections import Section
from analysis.text import Text, Words, join
from analysis.traffic.bearer import BOLT_PITCH
from analysis.traffic.ties import SHORTEST_TIED
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.details.schedules import steel_schedule
from drawings.sheets.table import Cell, Notes, Table

PLAN, SECTION, ELEVATION = Text("平面図", "Plan"), Text("断面図", "Section"), Text("側面図", "Elevation")
PILE = Text("杭", "Pile")


def _is_counted(part: Part) -> bool:
    """Products, plates and what has no known mass are listed by the piece and not by the metre."""
    return bool(part.product) or part.role == "plate" or not part.unit_mass


def materials(parts: Sequence[Part], extras: Sequence[tuple[Words, str, int]] = ()) -> list[Table]:
    """The members by length, and what is counted, with `extras` such as bolts: name, size and count."""
    members = [part for part in parts if not _is_counted(part)]
    rows: list[list[Cell]] = [
        [part.name, part.designation, len(part.pieces), f"{part.mass:.1f}" if part.unit_mass else "-"]
        for part in parts
        if _is_counted(part)
    ]
    rows += [[name, size, count, "-"] for name, size, count in extras if count]
    head = [Text("名称", "Item"), Text("規格", "Size"), Text("数量", "Count"), Text("質量\n(kg)", "Mass\n(kg)")]
    title = Text("材料表", "Materials")
    tables = [steel_schedule(members, title)] if members else []
    return [*tables, Table(Text("部品表", "Parts") if members else title, head, rows, "llrr")] if rows else tables


def notes(design: Design, *remarks: Words) -> Notes:
    """What the builder must know: the remarks, the design's assumptions and warnings, and above all a failure."""
    failed = Text("照査を満たさない項目がある。計算書を参照のこと。", "Some checks fail; see the report.")
    stated = [text for kind, text in design.record.notes if kind in (Note.WARNING, Note.ASSUMPTION)]
    return Notes(Text("注記", "Notes"), [*[failed] * (design.record.verdict == "ng"), *remarks, *stated])


def bracing_remark(unbraced: float | None) -> list[Words]:
    """The restraint of the girders that the design counts on, where no cross ties give it."""
    if unbraced is None or unbraced >= SHORTEST_TIED:
        return []
    ja, en = (f" {unbraced:g} m 以下の間隔", f"every {unbraced:g} m or less") if unbraced else ("全長", "throughout")
    return [
        Text(
            f"覆工板は締結式とし、桁の圧縮フランジを{ja}で固定すること。",
            f"Bolt the panels down, so that they hold the girders' top flanges {en}.",
        )
    ]


def seat_detail(
    title: Words, bearer: Section, abreast: int, pile: float, bolts: int, size: BoltSize, name: Words = PILE
) -> View:
    """Channels bolted to a pile `pile` m deep, or an H section on its head. z = 0 is the girders' underside."""
    view = View(title, fit=(110, 110))
    depth, width, on_top = bearer.height / 1000, bearer.width / 1000, bearer.shape == "H"
    view.rectangle((-pile / 2, -depth - 0.25), (pile / 2, -depth if on_top else 0.0), style.SECONDARY)
    view.line([(-pile / 2 - 0.3, 0), (pile / 2 + 0.3, 0)], style.MEMBER)
    view.label((-pile / 2 - 0.3, 0), Text("桁下面", "Girder"), "above")
    view.label((0, -depth - 0.15), name)
    rows, offset = math.ceil(bolts / 2), 0.0 if on_top else (pile + width) / 2
    levels = [-depth / 2 + (n - (rows - 1) / 2) * BOLT_PITCH * bolt_diameter(size) / 1000 for n in range(rows)]
    for side in (1, -1)[:abreast]:
        outline = affinity.affine_transform(bearer.outline, (side, 0, 0, 1, side * offset, -depth / 2))
        view.polygon(outline, style.MEMBER, style.STEEL)
        for z in levels:
            view.line([(side * (pile / 2 - 0.04), z), (side * (pile / 2 + 0.05), z)], style.BAR)
    view.leader((offset + width / 3, -depth), bearer.name, (1, -1))
    if levels:
        count = Text(f"片端 {bolts} 本 (2 列)", f"× {bolts} an end, in two columns")
        view.leader((pile / 2 + 0.05, levels[-1]), join(size, count), (1, 0.5))
    view.dims("left", [-depth, *levels, 0.0], total=True)
    return view
