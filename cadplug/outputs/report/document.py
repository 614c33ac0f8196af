"""A report, ready for any writer."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from analysis.inputs import ORIGINS
from analysis.record.blocks import Block, Cell, Check, Given, Givens, Step, Table
from analysis.record.numbers import fixed, unit_text
from analysis.text import Language, Text, Words, join, localise

OK, NG = "OK", "NG"
SUPERSEDED = Text("NG→対策", "NG, remedied")
NOT_CHECKED = Text("未照査", "Not checked")
CONDITIONAL = Text("条件付きOK", "Conditional OK")
VERDICTS: dict[str, Words] = {"ok": OK, "conditional": CONDITIONAL, "ng": NG, "not_checked": NOT_CHECKED}
COLOURS: dict[Words, str] = {
    OK: "1a7f37",
    CONDITIONAL: "9a6700",
    NG: "c62828",
    SUPERSEDED: "b35c00",
    NOT_CHECKED: "666666",
}
"""A table cell that is one of these is a verdict, and takes its colour."""

REPORT = Text("設計計算書", "Calculation report")
CONTENTS = Text("目次", "Contents")
FIGURE, TABLE = Text("図", "Figure"), Text("表", "Table")
_COVER_LETTERS = {"ja": 760, "en": 1700}  # of provisos, that the cover has room for


@dataclass(frozen=True)
class Document:
    """A cover and blocks. Each `Figure`'s subject is by now a `drawings.figures.Picture`.

    Attributes:
        facts: The lines at the foot of the cover, such as the client and the date.
        provisos: What the pass rests on, if the report as a whole is one of a conditional pass.
        brief: It has a title line in place of a cover and contents.
    """

    project: str
    subject: str
    facts: Sequence[tuple[Text, str]]
    language: Language
    blocks: Sequence[Block]
    provisos: Sequence[str] = ()
    heading: Text = REPORT
    brief: bool = False

    @property
    def cover_provisos(self) -> list[str]:
        """As many of the provisos as the cover holds, and then a line that counts the rest."""
        room = _COVER_LETTERS[self.language]
        lengths = accumulate(len(text) + room // 25 for text in self.provisos)
        shown = [text for text, length in zip(self.provisos, lengths, strict=True) if length <= room]
        rest = len(self.provisos) - len(shown)
        more = Text(f"ほか {rest} 件は第 1 章に示す。", f"Chapter 1 lists {rest} more.")
        return [*shown, *[localise(more, self.language)] * bool(rest)]


def verdict_words(check: Check) -> Words:
    """A check's verdict as printed."""
    return SUPERSEDED if check.superseded_by else VERDICTS[check.verdict]


def cell_text(cell: Cell, digits: int, language: Language) -> str:
    """A table cell as printed."""
    if cell is None:
        return "–"
    if isinstance(cell, float):
        return fixed(cell, digits)
    return localise(cell, language) if isinstance(cell, str | Text) else str(cell)


def givens_table(givens: Givens) -> Table:
    """Inputs as a table. Its second column holds symbols, and its last the sources, if any input has one."""
    head = [Text("項目", "Item"), Text("記号", "Symbol"), Text("値", "Value"), Text("単位", "Unit")]
    head += [Text("区分", "Origin"), Text("出典", "Source")]
    rows = [
        (row.label, row.symbol, row.value, unit_text(row.unit), ORIGINS[row.origin], _cited(row)) for row in givens.rows
    ]
    count = len(head) - (not any(row[-1] for row in rows))
    return Table(givens.caption, head[:count], [row[:count] for row in rows], [0] * count)


def aside(block: Step | Check) -> Text:
    """What stands in small type after a formula: its remark and its source."""
    remark = block.remark if isinstance(block, Step) else ""
    return join(remark, block.source.text if block.source else "", separator=Text("　", "; "))


def table_source(table: Table) -> Text:
    """The line under a table that names its source."""
    return join(Text("出典:", "Source:"), table.source.text) if table.source else Text("", "")


def _cited(row: Given) -> Words:
    """A default needs no word on being customary; a standard's value does."""
    return row.source.text if row.source and (row.source.verified or row.origin != "default") else ""
