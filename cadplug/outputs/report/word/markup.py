"""The report's paragraphs and tables as WordprocessingML. Lengths are twips, twentieths of a point.

They are text that is parsed once, since python-docx makes them cell by cell many times slower (see the benchmarks).
"""

import re
from collections.abc import Iterable, Sequence

from docx.oxml.ns import nsdecls

from cadplug.outputs.report.notation import runs

PAGE_WIDTH = 9468
"""Between the margins: 167 mm, as in the PDF."""
NAMESPACES = f'{nsdecls("w", "m", "r", "wp")} xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_SPECIAL = re.compile('[&<>"\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]')


def escaped(text: str) -> str:
    """Text for an element or an attribute. A character that XML cannot hold becomes a space."""
    return _SPECIAL.sub(lambda match: _ENTITIES.get(match[0], " "), text)


def run(text: str, look: str = "") -> str:
    """Text with the run properties `look`."""
    if not text:
        return ""
    lines = escaped(text).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    return f'<w:r>{look and f"<w:rPr>{look}</w:rPr>"}<w:t xml:space="preserve">{lines}</w:t></w:r>'


def storable(text: str) -> str:
    """Text for python-docx, which escapes it and refuses a character that XML cannot hold."""
    return _SPECIAL.sub(lambda match: match[0] if match[0] in _ENTITIES else " ", text)


def size(half_points: int) -> str:
    """The run property of a type size."""
    return f'<w:sz w:val="{half_points}"/>'


def label(text: str, look: str = "") -> str:
    """Text in which symbols have their subscripts."""
    return "".join(run(piece, look) + run(sub, f'{look}<w:vertAlign w:val="subscript"/>') for piece, sub in runs(text))


def paragraph(style: str, content: str = "", look: str = "") -> str:
    """A paragraph in one of the styles, with further properties `look`."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{look}</w:pPr>{content}</w:p>'


def field_marks(code: str) -> tuple[list[str], str]:
    """What the runs before a field's result hold, and the run after it."""
    begin, separate, end = (f'<w:fldChar w:fldCharType="{mark}"/>' for mark in ("begin", "separate", "end"))
    return [begin, f'<w:instrText xml:space="preserve"> {code} </w:instrText>', separate], end


def field(code: str, shown: str) -> str:
    """A field, with what it shows until it is next updated."""
    before, after = field_marks(code)
    return "".join(f"<w:r>{mark}</w:r>" for mark in before) + f"{run(shown)}<w:r>{after}</w:r>"


def cell(paragraphs: str, span: int = 1) -> str:
    """A cell over so many columns."""
    spanned = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    return f'<w:tc><w:tcPr>{spanned}<w:vAlign w:val="center"/></w:tcPr>{paragraphs}</w:tc>'


def row(cells: Iterable[str], *, head: bool = False) -> str:
    """A row that no page break parts. A `head` repeats on each page."""
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * head}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths: Sequence[int], rows: Iterable[str]) -> str:
    """A centred table, and the gap that keeps the next one from joining it."""
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:jc w:val="center"/>'
        '<w:tblLayout w:type="fixed"/><w:tblLook w:val="0620"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>{paragraph('Gap')}"
    )
