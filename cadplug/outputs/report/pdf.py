"""A document as Typst source."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from itertools import groupby

from analysis.record.blocks import Block, Cell, Check, Figure, Givens, Heading, Paragraph, Step, Table
from analysis.record.numbers import ratio_text
from analysis.text import Text, Words, localise
from cadplug.outputs.report import notation
from cadplug.outputs.report.columns import KEPT_WHOLE, set_out
from cadplug.outputs.report.document import (
    COLOURS,
    CONDITIONAL,
    CONTENTS,
    FIGURE,
    TABLE,
    Document,
    aside,
    cell_text,
    givens_table,
    table_source,
    verdict_words,
)
from cadplug.outputs.report.notation import Node, Row
from cadplug.outputs.report.typeset import literal, math, picture, width
from drawings.figures import Picture

_BESIDE_LABEL, _WHOLE_LINE = 35.0, 45.0  # ems of room for a formula


def source(document: Document) -> str:
    """The whole report."""
    writer = _Writer(document)
    style = files("cadplug.outputs.report").joinpath("style.typ").read_text(encoding="utf-8")
    return "\n".join([writer.info(), style, *writer.body()])


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document, self.language = document, document.language
        self.numbers: Counter[Text] = Counter()

    def say(self, words: Words) -> str:
        return literal(localise(words, self.language))

    def label(self, words: Words) -> str:
        pieces = notation.runs(localise(words, self.language))
        return " + ".join(
            literal(text) + (f" + sub(typographic: false, {literal(sub)})" if sub else "") for text, sub in pieces
        )

    def info(self) -> str:
        document = self.document
        title = " ".join(filter(None, (document.project, document.subject, localise(document.heading, self.language))))
        words: dict[str, Words] = {"title": title, "project": document.project, "subject": document.subject}
        words |= {"language": self.language, "report": document.heading, "contents": CONTENTS}
        words |= {"conditional": CONDITIONAL, "amber": f"#{COLOURS[CONDITIONAL]}"}
        fields = [f"{key}: {self.say(text)}" for key, text in words.items()]
        facts = "".join(f"{self.say(label)}, {literal(text)}, " for label, text in document.facts)
        provisos = "".join(f"{literal(text)}, " for text in document.cover_provisos)
        brief = str(document.brief).lower()
        return f"#let info = ({', '.join(fields)}, facts: ({facts}), provisos: ({provisos}), brief: {brief})"

    def body(self) -> Iterator[str]:
        for in_lines, blocks in groupby(self.document.blocks, lambda block: isinstance(block, Step | Check)):
            if in_lines:
                lines = [block for block in blocks if isinstance(block, Step | Check)]
                labels = ["", *(line.label for line in lines)]
                yield f"#lines({', '.join(map(self._line, lines, labels))})"
            else:
                yield from map(self._block, blocks)

    def _block(self, block: Block) -> str:
        match block:
            case Heading(level, title):
                plain = ", numbering: none, bookmarked: false" if level > 4 else ""
                return f"#heading(level: {level}{plain}, {self.say(title)})"
            case Paragraph(text):
                return f"#par({self.say(text)})"
            case Givens():
                return self._givens(givens_table(block))
            case Table():
                return self._table(block)
            case Figure(caption, Picture(svg, wide, _)):
                return f"#pictured({picture(svg, wide)}, {self._numbered(FIGURE, caption)})"
        raise TypeError(f"{block} cannot be typeset")

    def _numbered(self, sort: Text, caption: Words) -> str:
        if not caption:
            return "none" if sort is TABLE else '""'
        self.numbers[sort] += 1
        return f"{literal(f'{localise(sort, self.language)} {self.numbers[sort]}　')} + {self.label(caption)}"

    def _line(self, block: Step | Check, above: Words) -> str:
        label = self.label("" if isinstance(block, Check) and block.label == above else block.label)
        source = f" + cited({self.say(words)})" if any(words := aside(block)) else ""
        if isinstance(block, Step):
            equation = notation.equation(block)
            sides, body = equation.sides, _sides(equation.sides, equation.unit)
        elif block.demand is None:
            return f"named({label}), checked({self.say(block.reason)}{source}, {self._verdict(verdict_words(block))})"
        else:
            demand, sign, limit, unit = notation.comparison(block)
            sides, body = (*demand, *limit), f'{_sides(demand, "")} + " {sign} " + {_sides(limit, unit)}'
        widest = max(width(part) for side in sides for part in (side.parts if isinstance(side, Row) else (side,)))
        if widest > _WHOLE_LINE - 2:
            body = f"text(size: {(_WHOLE_LINE - 2) / widest:.2f}em, {body})"
        body += source
        if isinstance(block, Check):
            ratio = f'aside("({ratio_text(block.ratio)})") + h(0.6em) + ' if block.ratio is not None else ""
            body = f"checked({body}, {ratio}{self._verdict(verdict_words(block))})"
        if max(map(width, sides)) > _BESIDE_LABEL - 2:
            return f"wide({label}, {body})"
        return f"named({label}), {body}"

    def _verdict(self, words: Words) -> str:
        return f'verdict({self.say(words)}, "#{COLOURS[words]}")'

    def _cell(self, cell: Cell, text: str) -> str:
        return self._verdict(cell) if isinstance(cell, str | Text) and cell in COLOURS else literal(text)

    def _listing(self, table: Table, size: float, layout: str, cells: Iterable[str]) -> str:
        breaks = "true" if len(table.rows) > KEPT_WHOLE else "false"
        head = ", ".join(f"table.cell(align: center + horizon, {self.label(words)})" for words in table.head)
        caption = self._numbered(TABLE, table.caption)
        layout += f", source: {self.say(table_source(table))}" * bool(table.source)
        return f"#listing({caption}, {size:.1f}pt, {breaks}, {layout}, table.header({head}), {', '.join(cells)})"

    def _givens(self, table: Table) -> str:
        cells = []
        for row in table.rows:
            texts = [literal(cell_text(cell, 0, self.language)) for cell in row]
            texts[1] = f"${math(notation.name(str(row[1])))}$" if row[1] else '""'
            cells += [*texts[:5], *(f"text(size: 7pt, {text})" for text in texts[5:])]
        columns = "1fr, 14mm, 28mm, 16mm, 19mm" + ", 44mm" * (len(table.head) > 5)
        layout = f"columns: ({columns}), align: (left, center, right, left, left, left).map(a => a + horizon)"
        return self._listing(table, 8.5, layout, cells)

    def _table(self, table: Table) -> str:
        rows, texts, numeric, size, widths = set_out(table, self.language)
        aligns = "".join(f"{'right' if right else 'left'} + horizon, " for right in numeric)
        layout = f"columns: ({''.join(f'{points:.1f}pt, ' for points in widths)}), align: ({aligns})"
        cells = (
            self._cell(*pair) for row, line in zip(rows, texts, strict=True) for pair in zip(row, line, strict=True)
        )
        return self._listing(table, size, layout, cells)


def _sides(sides: Sequence[Node], unit: str) -> str:
    """Sides joined by equals signs. A line breaks before a side, and inside one only if it is too long."""
    parts = [f"${'' if i == 0 else '= '}{math(side, top=True)}$" for i, side in enumerate(sides)]
    if unit:
        space = "" if unit == "°" else "quad " if unit[0].isdigit() else "thick "
        parts[-1] = f"{parts[-1][:-1]} {space}upright({literal(unit)})$"
    boxes = (part if width(side) > _WHOLE_LINE - 2 else f"box({part})" for part, side in zip(parts, sides, strict=True))
    return ' + " " + '.join(boxes)
