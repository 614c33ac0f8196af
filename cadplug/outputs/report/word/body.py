"""The blocks of a report as Word paragraphs and tables."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from analysis.record.blocks import Block, Cell, Check, Figure, Givens, Heading, Paragraph, Step, Table
from analysis.record.numbers import ratio_text
from analysis.text import Language, Text, Words, localise
from cadplug.outputs.report import notation
from cadplug.outputs.report.columns import KEPT_WHOLE, set_out
from cadplug.outputs.report.document import (
    COLOURS,
    FIGURE,
    TABLE,
    aside,
    cell_text,
    givens_table,
    table_source,
    verdict_words,
)
from cadplug.outputs.report.word import equations, markup, styles
from cadplug.outputs.report.word.markup import KEEP_WITH_NEXT, PAGE_WIDTH, cell, paragraph, row, run
from drawings.figures import Picture

_LABEL, _VERDICT = 2200, 1300  # twips
_TWIPS_PER_EM = 250  # LibreOffice sets every formula in 12 points, and cuts off what does not fit
_GIVENS = (800, 1580, 900, 1080, 2500)  # symbol, value, unit, origin and source; the label takes the rest
_ASIDE = '<w:rStyle w:val="Aside"/>'
_FLUSH_LEFT = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
_CONTENTS_DEPTH = 2


class Entry(NamedTuple):
    """A heading that the contents list."""

    level: int
    number: str
    title: str
    bookmark: str


class Body:
    """Writes blocks in order, and gathers the `entries` of the contents and the `pictures` on the way.

    Each picture, listed with its caption, belongs in an empty paragraph of the style Figure.
    """

    def __init__(self, language: Language) -> None:
        self.language = language
        self.entries: list[Entry] = []
        self.pictures: list[tuple[Picture, str]] = []
        self._captions: Counter[Text] = Counter()
        self._sections = [0] * _CONTENTS_DEPTH

    def write(self, blocks: Iterable[Block]) -> Iterator[str]:
        """Their XML. Steps and checks that follow each other are the rows of one table without rules."""
        for in_lines, group in groupby(blocks, lambda block: isinstance(block, Step | Check)):
            if in_lines:
                lines = [block for block in group if isinstance(block, Step | Check)]
                rows = map(self._line, lines, ["", *(line.label for line in lines)])
                yield markup.table("Calculation", (_LABEL, PAGE_WIDTH - _LABEL - _VERDICT, _VERDICT), rows)
            else:
                yield from map(self._block, group)

    def _say(self, words: Words) -> str:
        return localise(words, self.language)

    def _block(self, block: Block) -> str:
        match block:
            case Heading(level, title):
                return self._heading(level, self._say(title))
            case Paragraph(text):
                return paragraph("BodyText", run(self._say(text)))
            case Givens():
                return self._givens(givens_table(block))
            case Table():
                return self._table(block)
            case Figure(caption, Picture() as picture):
                self.pictures.append((picture, self._say(caption)))
                return paragraph("Figure") + self._caption(FIGURE, caption)
        raise TypeError(f"{block} cannot be written to Word")

    def _heading(self, level: int, title: str) -> str:
        content = run(title)
        if level <= _CONTENTS_DEPTH:
            self._sections[level - 1 :] = [self._sections[level - 1] + 1, *[0] * (_CONTENTS_DEPTH - level)]
            index = len(self.entries) + 1
            entry = Entry(level, ".".join(map(str, self._sections[:level])), title, f"_Toc{index:09d}")
            self.entries.append(entry)
            content = (
                f'<w:bookmarkStart w:id="{index}" w:name="{entry.bookmark}"/>{content}<w:bookmarkEnd w:id="{index}"/>'
            )
        first = "<w:pageBreakBefore/>" if level == 1 and len(self.entries) == 1 else ""
        return paragraph(f"Heading{min(level, styles.HEADING_LEVELS)}", content, first)

    def _caption(self, sort: Text, caption: Words) -> str:
        if not caption:
            return ""
        self._captions[sort] += 1
        word = self._say(sort)
        number = markup.field(rf"SEQ {word} \* ARABIC", str(self._captions[sort]))
        content = run(f"{word} ") + number + markup.label(f"　{self._say(caption)}")
        return paragraph("Caption", content, KEEP_WITH_NEXT * (sort is TABLE))

    def _verdict(self, words: Words, look: str = "") -> str:
        return run(self._say(words), f'<w:rStyle w:val="Verdict"/><w:color w:val="{COLOURS[words].upper()}"/>{look}')

    def _line(self, block: Step | Check, above: Words) -> str:
        words = "" if isinstance(block, Check) and block.label == above else self._say(block.label)
        label, verdict = markup.label(words), []
        source = paragraph("TableText", run(self._say(note), _ASIDE)) if any(note := aside(block)) else ""
        if isinstance(block, Check):
            ratio = run(f"({ratio_text(block.ratio)}) ", _ASIDE) if block.ratio is not None else ""
            verdict = [cell(paragraph("TableNumber", ratio + self._verdict(verdict_words(block))))]
            if block.demand is None:
                reason = paragraph("TableText", run(self._say(block.reason))) + source
                return row([cell(paragraph("TableText", label)), cell(reason), *verdict])
        sides, columns = _sides(block), 2 - len(verdict)
        room = (PAGE_WIDTH - _VERDICT * len(verdict)) / _TWIPS_PER_EM - 1
        beside = room - _LABEL / _TWIPS_PER_EM
        if max(map(equations.line_width, sides)) <= beside:
            return row([cell(paragraph("TableText", label)), cell(_formula(sides, beside) + source, columns), *verdict])
        heading = paragraph("TableText", label) if label else ""
        return row([cell(heading + _formula(sides, room) + source, columns + 1), *verdict])

    def _listing(
        self, table: Table, widths: Sequence[int], look: str, rows: Iterable[Iterable[tuple[str, str]]]
    ) -> str:
        """`rows` holds the style and the content of each cell."""
        head = row(
            (cell(paragraph("TableHead", markup.label(self._say(each), look))) for each in table.head), head=True
        )
        kept = len(table.rows) - 1 if len(table.rows) <= KEPT_WHOLE else 1
        body = (
            row(cell(paragraph(style, content, KEEP_WITH_NEXT * (i < kept))) for style, content in cells)
            for i, cells in enumerate(rows)
        )
        source = paragraph("TableNumber", run(self._say(table_source(table)), _ASIDE)) if table.source else ""
        return self._caption(TABLE, table.caption) + markup.table("Listing", widths, [head, *body]) + source

    def _givens(self, table: Table) -> str:
        rows, widths = [], _GIVENS[: len(table.head) - 1]
        for cells in table.rows:
            label, _, value, unit, origin = (run(cell_text(each, 0, self.language)) for each in cells[:5])
            source = [run(cell_text(each, 0, self.language), _ASIDE) for each in cells[5:]]
            symbol = equations.equation([notation.name(str(cells[1]))]) if cells[1] else ""
            text = [("TableText", content) for content in (label, unit, origin, *source)]
            rows.append([text[0], ("Symbol", symbol), ("TableNumber", value), *text[1:]])
        return self._listing(table, [PAGE_WIDTH - sum(widths), *widths], "", rows)

    def _table(self, table: Table) -> str:
        cells, texts, numeric, points, widths = set_out(table, self.language)
        look = markup.size(int(2 * points)) if 2 * points < styles.TABLE_SIZE else ""
        columns = ["TableNumber" if right else "TableText" for right in numeric]

        def content(value: Cell, text: str) -> str:
            return self._verdict(value, look) if isinstance(value, str | Text) and value in COLOURS else run(text, look)

        rows = (zip(columns, map(content, *pair), strict=True) for pair in zip(cells, texts, strict=True))
        return self._listing(table, [round(20 * width) for width in widths], look, rows)


def _sides(block: Step | Check) -> list[equations.Line]:
    if isinstance(block, Step):
        equation = notation.equation(block)
        sides, unit = equations.chain(equation.sides), equation.unit
    else:
        demand, sign, limit, unit = notation.comparison(block)
        sides = equations.chain(demand) + equations.chain(limit, sign)
    if unit:
        sides[-1].append(notation.Atom(unit if unit == "°" else f" {unit}"))
    return sides


def _formula(sides: Sequence[equations.Line], room: float) -> str:
    lines = map(equations.equation, equations.broken(sides, room))
    return "".join(paragraph("Formula", f"<m:oMathPara>{_FLUSH_LEFT}{line}</m:oMathPara>") for line in lines)
