"""From the description of a drawing to its sheets: a standard scale for its size, and room for each view."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from analysis.errors import InputError
from analysis.text import Language, Text, Words, join, localise
from drawings.canvas.arrange import flowed, headed, in_line
from drawings.canvas.graphics import Box, Plate
from drawings.canvas.style import SHEET_HEADING, SHEET_TEXT, Pen
from drawings.canvas.view import PAPER, View
from drawings.sheets.packing import GAP, Footprint, packed, spread
from drawings.sheets.sheet import Sheet, TitleBlock, frame
from drawings.sheets.table import Notes, Table

__all__ = ["Aligned", "Drawing", "Item", "Panel", "Sheet", "TitleBlock", "lay_out"]

SCALES = (1, 2, 5, 10, 20, 30, 40, 50, 60, 100, 150, 200, 250, 300, 400, 500, 600, 1500, 2000, 2500, 5000, 10000, 50000)
_CELL_GAP = 1.5 * GAP
_HEADING_ROOM = 1.9j * SHEET_HEADING
_PANEL = complex(380, 420)
_CONDITIONS = Text("条件付きOK の条件", "Conditions of the pass")


@dataclass(frozen=True)
class Aligned:
    """Views that stay in projection: those of a row share their y, those of a column their x. None leaves a gap."""

    rows: Sequence[Sequence[View | None]]

    @property
    def views(self) -> list[View]:
        return [view for row in self.rows for view in row if view]


@dataclass(frozen=True)
class Panel:
    """Small pictures without a scale under one title. `cells` draws them for a language and a text height."""

    title: Words
    cells: Callable[[Language, float], Sequence[Plate]]


Item = View | Aligned | Table | Notes | Panel


@dataclass(frozen=True)
class Drawing:
    """Items in reading order. They take the largest standard scale at which they fit one sheet.

    Attributes:
        code: "VS" for a structure drawing (構造図), "RB" for a rebar drawing (配筋図).
        finest: The least denominator of its scale.
        coarsest: The denominator at which it takes more sheets instead of shrinking. By default 50 for "RB" and
            500 for "VS". A view that is larger than a sheet still shrinks.
    """

    code: Literal["VS", "RB"]
    title: Words
    items: Sequence[Item]
    finest: int = 10
    coarsest: int | None = None


def _footprint(plate: Plate) -> Footprint:
    return plate.taken or [plate.box]


def _fits(footprint: Footprint) -> bool:
    return packed([footprint]) is not None


class _Press:
    """Draws the items of a drawing in one language, each only once at each scale."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self._drawn: dict[tuple[int, float], list[Plate]] = {}

    def plates(self, item: Item, scale: float) -> list[Plate]:
        scale = _own_scale(item) or scale if isinstance(item, View) else scale if isinstance(item, Aligned) else 0
        if (id(item), scale) not in self._drawn:
            self._drawn[id(item), scale] = self._draw(item, scale)
        return self._drawn[id(item), scale]

    def least_room(self, item: Item, scale: float) -> list[Footprint]:
        """The room that an item needs at least, without drawing any view."""
        if isinstance(item, View):
            size = item.least_size(_own_scale(item) or scale, SHEET_TEXT) + _HEADING_ROOM * bool(item.title)
            return [[Box.around([0j, size])]]
        if isinstance(item, Aligned):
            boxes, top = [], 0.0
            for row in filter(any, item.rows):
                cells = [self.least_room(view, scale)[0][0] for view in row if view]
                width = sum(cell.width + _CELL_GAP for cell in cells) - _CELL_GAP
                boxes.append(Box(0.0, top - max(cell.height for cell in cells), width, top))
                top = boxes[-1].bottom - _CELL_GAP
            return [boxes]
        return [*map(_footprint, self.plates(item, scale))]

    def _draw(self, item: Item, scale: float) -> list[Plate]:
        if isinstance(item, View):
            return [self._view(item, scale)]
        if isinstance(item, Aligned):
            grid = in_line(
                [[self.plates(view, scale)[0] if view else None for view in row] for row in item.rows], _CELL_GAP
            )
            return (
                [grid]
                if _fits(_footprint(grid))
                else _parted([self.plates(view, scale)[0] for view in item.views], item)
            )
        if isinstance(item, Panel):
            parts = flowed(item.cells(self.language, SHEET_TEXT), _PANEL, 10.0)
        else:
            parts = item.plates(self.language, SHEET_TEXT)
        return [headed(part, localise(item.title, self.language), SHEET_HEADING, pen=Pen("D-MTR")) for part in parts]

    def _view(self, view: View, wanted: float) -> Plate:
        """At the wanted scale, or the next at which a sheet holds it."""
        title = localise(view.title, self.language)
        for scale in (wanted, *(scale for scale in SCALES if scale > wanted and wanted != PAPER)):
            if _fits([Box.around([0j, view.least_size(scale, SHEET_TEXT)])]):
                plate = view.plate(scale, self.language, SHEET_TEXT)._replace(scales=() if scale == PAPER else (scale,))
                note = f"S=1:{scale:g}" if plate.scales else ""
                plate = headed(plate, title, SHEET_HEADING, note, centre=view.extent.centre.real * 1000 / scale)
                if _fits(_footprint(plate)):
                    return plate
        raise InputError(
            Text(
                f"図「{title}」はどの縮尺でも用紙に収まらない。構造物の寸法を確かめること",
                f"the view {title!r} fits no sheet at any scale; check the structure's dimensions",
            )
        )


def _parted(plates: list[Plate], grid: Aligned) -> list[Plate]:
    """The views of a grid that no sheet holds. Those of a single column get one width, so that they still line up."""
    left, right = min(plate.box.left for plate in plates), max(plate.box.right for plate in plates)
    widened = [plate._replace(box=plate.box._replace(left=left, right=right)) for plate in plates]
    return widened if max(map(len, grid.rows)) == 1 and all(_fits(_footprint(plate)) for plate in widened) else plates


def _own_scale(view: View) -> float | None:
    if view.scale or not view.fit:
        return view.scale
    least = 1000 * max(view.extent.width / view.fit[0], view.extent.height / view.fit[1])
    return next((scale for scale in SCALES if scale >= least), SCALES[-1])


def _pages(drawing: Drawing, press: _Press) -> list[list[Plate]]:
    """The plates of each sheet, in their places."""
    coarsest = max(drawing.finest, drawing.coarsest or (50 if drawing.code == "RB" else 500))
    for scale in (*(scale for scale in SCALES if drawing.finest <= scale < coarsest), coarsest):
        least = packed([room for item in drawing.items for room in press.least_room(item, scale)])
        if scale < coarsest and (least is None or len(least) > 1):
            continue
        plates = [plate for item in drawing.items for plate in press.plates(item, scale)]
        footprints = [*map(_footprint, plates)]
        pages = packed(footprints)
        in_projection = all(len(press.plates(item, scale)) == 1 for item in drawing.items if isinstance(item, Aligned))
        if pages is not None and (scale == coarsest or (len(pages) == 1 and in_projection)):
            return [[plates[i].moved(move) for i, move in spread(page, footprints).items()] for page in pages]
    ja, en = join(drawing.title)
    raise InputError(
        Text(
            f"「{ja}」の表が用紙より大きい。文字を短くすること",
            f"a table of {en!r} is larger than a sheet; shorten its texts",
        )
    )


def lay_out(drawings: Sequence[Drawing], title: TitleBlock, language: Language) -> list[Sheet]:
    """The A1 sheets of one structure."""
    sheets: list[Sheet] = []
    conditions = [Notes(_CONDITIONS, title.provisos)] if title.provisos and title.verdict == "ok" else []
    for drawing in drawings:
        pages = _pages(replace(drawing, items=[*drawing.items, *conditions]), _Press(language))
        for part, plates in enumerate(pages, 1):
            suffix = localise(Text(f"（その{part}）", f" ({part} of {len(pages)})"), language) if len(pages) > 1 else ""
            name, number = localise(drawing.title, language) + suffix, title.first_number + len(sheets)
            content = Plate.joined(plates)
            scale = max(content.scales, key=content.scales.count, default=1)
            stated = f"1:{scale:g}" if len(set(content.scales)) == 1 else localise(Text("図示", "As shown"), language)
            graphics = [*frame(title, name, number, stated, language), *content.graphics]
            sheets.append(Sheet(drawing.code, name, number, scale, graphics))
    return sheets
