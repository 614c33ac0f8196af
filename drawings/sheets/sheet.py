"""A finished sheet: its paper, border and title block (表題欄)."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.record.blocks import Verdict, standing
from analysis.text import Language, Text, Words, localise
from drawings.canvas.graphics import Box, Graphic, Label, Path
from drawings.canvas.lettering import printable, text_width, wrap
from drawings.canvas.plot import Lettering
from drawings.canvas.style import BOLD, LOAD, MEDIUM, SHEET_HEADING, SHEET_TEXT, SHEET_TITLE, Pen

WIDTH, HEIGHT = 841.0, 594.0
BORDER = Box(0.0, 0.0, WIDTH, HEIGHT).grown(-20.0)
TITLE_BLOCK = Box(BORDER.right - 100, BORDER.bottom, BORDER.right, BORDER.bottom + 60)
ROOM = Box(BORDER.left + 10, BORDER.bottom + 8, BORDER.right - 10, BORDER.top - 26)
"""What the sheet's heading leaves for the views."""

_TEXT, _RULE = Pen("D-TTL-TXT"), Pen("D-TTL-LINE", MEDIUM)
_WARNINGS = {
    "ng": Text("照査結果 NG　施工不可", "Fails its checks: not for construction"),
    "conditional": Text("条件付きOK　条件の解消後に施工", "Conditional OK: settle its conditions first"),
    "not_checked": Text("未照査　施工不可", "Not checked: not for construction"),
}
_WARNING_ROOM = 145.0


@dataclass(frozen=True)
class TitleBlock:
    """What the title blocks of one structure's sheets say. Its sheets are numbered from `first_number`.

    The sheets of a design that fails, or whose pass rests on `provisos`, say so, since they travel without the report.
    """

    project: str = ""
    structure: str = ""
    date: str = ""
    company: str = ""
    client: str = ""
    first_number: int = 1
    verdict: Verdict = "ok"
    provisos: Sequence[Words] = ()


@dataclass(frozen=True)
class Sheet:
    """One sheet, ready for a back end.

    Attributes:
        code: The kind of drawing in a file name: "VS" for a structure drawing, "RB" for a rebar drawing.
        scale: The denominator of its main scale. CAD files are this many times the paper, so that views are 1:1.
    """

    code: str
    title: str
    number: int
    scale: float
    graphics: Sequence[Graphic]
    width: float = WIDTH
    height: float = HEIGHT


def _fitted(text: str, box: Box) -> list[Label]:
    """Text in a cell, at the largest standard height that holds it; cut short if none does."""
    text = printable(text)
    for height, most in ((SHEET_TEXT, 1), (SHEET_TEXT, 2), (2.5, 2), (1.8, 3)):
        lines = wrap(text, (box.width - 2) / height - 1)
        if len(lines) <= most:
            break
    else:
        lines = [*lines[: most - 1], lines[most - 1][:-1] + "…"]
    return Lettering(lines, height).labels(box.centre, _TEXT)


def frame(block: TitleBlock, title: str, number: int, scale: str, language: Language) -> list[Graphic]:
    """The border, the heading and the title block."""
    named = block.structure.split(" ")
    name = printable(" ".join([*(named[:-1] if title.startswith(named[-1]) else named), title]).strip())
    rows: list[list[tuple[Text, str]]] = [
        [(Text("工事名", "Project"), block.project)],
        [(Text("図面名", "Drawing"), name)],
        [(Text("作成年月日", "Date"), block.date)],
        [(Text("縮尺", "Scale"), scale), (Text("図面番号", "Sheet"), str(number))],
        [(Text("会社名", "Company"), block.company)],
        [(Text("事業者名", "Client"), block.client)],
    ]
    heading = name if text_width(name) * SHEET_TITLE < ROOM.width - 2 * _WARNING_ROOM else title
    graphics: list[Graphic] = [
        Path(Pen("D-TTL", 1.4), BORDER.corners, closed=True),
        Path(Pen("D-TTL-FRAM", BOLD), TITLE_BLOCK.corners, closed=True),
        Label(_TEXT, heading, complex(WIDTH / 2, BORDER.top - 13), SHEET_TITLE),
    ]
    if stamp := _WARNINGS.get(standing(block.verdict, block.provisos)):
        pen, words = _TEXT._replace(colour=LOAD.colour), localise(stamp, language)
        warning = Label(pen, words, complex(ROOM.right - 3, BORDER.top - 13), SHEET_HEADING, align="right")
        graphics += [warning, Path(pen._replace(width=BOLD), Box.around(warning.points).grown(3).corners, closed=True)]
    for i, row in enumerate(rows):
        top = TITLE_BLOCK.top - 10 * i
        xs = [TITLE_BLOCK.left + x for x in ((0, 25, 100) if len(row) == 1 else (0, 25, 55, 80, 100))]
        if i:
            graphics.append(Path(_RULE, [complex(xs[0], top), complex(xs[-1], top)]))
        graphics += [Path(_RULE, [complex(x, top), complex(x, top - 10)]) for x in xs[1:-1]]
        for j, text in enumerate(text for label, value in row for text in (localise(label, language), value)):
            graphics += _fitted(text, Box(xs[j], top - 10, xs[j + 1], top))
    return graphics
