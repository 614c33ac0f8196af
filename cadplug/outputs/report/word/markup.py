"""The few pieces of WordprocessingML that the report is made of. Lengths are twips, twentieths of a point."""

from collections.abc import Iterable, Sequence

from cadplug.outputs.report.notation import runs
from cadplug.outputs.report.word.package import RELATIONS, escaped

PAGE_WIDTH = 9468
"""Between the margins: 167 mm, as in the PDF."""
NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    f'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml" xmlns:r="{RELATIONS}"'
)
TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_EMU_PER_MM = 36000


def run(text: str, look: str = "") -> str:
    """Text with the run properties `look`."""
    if not text:
        return ""
    lines = escaped(text).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    return f'<w:r>{look and f"<w:rPr>{look}</w:rPr>"}<w:t xml:space="preserve">{lines}</w:t></w:r>'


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


def picture(number: int, relation: str, width: float, height: float, description: str) -> str:
    """An image in the line, with its size in mm."""
    size = f'cx="{round(width * _EMU_PER_MM)}" cy="{round(height * _EMU_PER_MM)}"'
    name = f'id="{number}" name="Figure {number}"'
    return (
        f'<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name} descr="{escaped(description)}"/>'
        f'<a:graphic xmlns:a="{_DRAWING}/main"><a:graphicData uri="{_DRAWING}/picture">'
        f'<pic:pic xmlns:pic="{_DRAWING}/picture"><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
        "</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
