"""The look of the Word report. It lies in named styles, so that a user can change it in one place.

python-docx makes the styles. What it has no property for, such as borders and numbering, is added as XML.
"""

from dataclasses import dataclass
from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor, Twips

from analysis.text import Language
from cadplug.outputs.report.document import COLOURS, CONDITIONAL
from cadplug.outputs.report.word.markup import PAGE_WIDTH

NUMBERED_LEVELS, HEADING_LEVELS = 4, 6
TABLE_SIZE = 17  # half-points
_SANS, _SERIF = ("Arial", "ＭＳ ゴシック"), ("Times New Roman", "ＭＳ 明朝")
_GREY = "5A5A5A"
_CENTRE, _RIGHT = WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.RIGHT
_KEPT = ("Normal", "DefaultParagraphFont", "TableNormal", "NoList")  # of the template's styles


@dataclass(frozen=True)
class _Look:
    """A style. Sizes are half-points, and other lengths twips.

    Attributes:
        spacing: Before and after a paragraph.
        line: An exact pitch.
        indent: Left, right and first line.
        tab: Where the text starts after a number. With `leader`, a last tab stands at the right margin.
    """

    size: int = 0
    fonts: tuple[str, str] | None = None
    colour: str = ""
    bold: bool | None = None
    align: WD_ALIGN_PARAGRAPH | None = None
    spacing: tuple[int, int] | None = None
    line: int = 0
    indent: tuple[int, int, int] | None = None
    tab: int = 0
    leader: WD_TAB_LEADER | None = None
    with_next: bool | None = None
    base: str = "Normal"


_HEADINGS = {
    f"heading {level}": _Look(
        {1: 28, 2: 23}.get(level, 20), _SANS, spacing=(400, 160) if level == 1 else (200, 80), with_next=True
    )
    for level in range(1, HEADING_LEVELS + 1)
}
_PARAGRAPHS = _HEADINGS | {
    "Body Text": _Look(spacing=(60, 100)),
    "Cover Project": _Look(32, _SANS, align=_CENTRE, spacing=(3000, 500)),
    "Title": _Look(52, _SANS, align=_CENTRE, spacing=(0, 400)),
    "Subtitle": _Look(28, _SANS, align=_CENTRE, spacing=(0, 3600)),
    "Cover Verdict": _Look(28, _SANS, COLOURS[CONDITIONAL], bold=True, align=_CENTRE, spacing=(0, 120)),
    "Cover Proviso": _Look(18, _SANS, spacing=(40, 40), line=260, indent=(900, 720, -180)),
    "Cover Fact": _Look(fonts=_SANS, spacing=(60, 60), indent=(4600, 0, -1800)),
    "TOC Heading": _Look(28, _SANS, spacing=(0, 240)),
    "toc 1": _Look(spacing=(100, 0), line=280, tab=400, leader=WD_TAB_LEADER.DOTS),
    "toc 2": _Look(line=280, indent=(400, 0, 0), tab=1000, leader=WD_TAB_LEADER.DOTS),
    "header": _Look(15, colour=_GREY, leader=WD_TAB_LEADER.SPACES),
    "footer": _Look(align=_CENTRE),
    "caption": _Look(17, _SANS, align=_CENTRE, spacing=(80, 80)),
    "Figure": _Look(align=_CENTRE, spacing=(160, 0), with_next=True),
    "Table Text": _Look(TABLE_SIZE, line=230),
    "Table Number": _Look(align=_RIGHT, base="Table Text"),
    "Table Head": _Look(align=_CENTRE, with_next=True, base="Table Text"),
    "Symbol": _Look(TABLE_SIZE, align=_CENTRE),
    "Formula": _Look(21, spacing=(20, 20)),
    "Gap": _Look(8, line=120),
}
"""Word knows its own styles by these English names in every language. The id is the name in title case."""
_CHARACTERS = {"Aside": _Look(15, colour=_GREY), "Verdict": _Look(fonts=_SANS, bold=True)}


def add_styles(document: Document, language: Language) -> None:
    """Put the report's styles in place of the template's."""
    root = document.styles.element
    for unused in [style for style in root.style_lst if style.styleId not in _KEPT]:
        root.remove(unused)
    _defaults(document, language)
    styles = {name: _style(document, name, WD_STYLE_TYPE.PARAGRAPH, look) for name, look in _PARAGRAPHS.items()}
    for name, look in _PARAGRAPHS.items():
        styles[name].base_style = document.styles[look.base]
        _lay_out(styles[name].paragraph_format, look)
    for name, look in _CHARACTERS.items():
        _style(document, name, WD_STYLE_TYPE.CHARACTER, look)
    _headings(document, [styles[name] for name in _HEADINGS], styles["Body Text"])
    for mark in ("autoSpaceDE", "autoSpaceDN"):
        styles["Table Text"].element.pPr.spacing.addprevious(_xml(f'<w:{mark} w:val="0"/>'))
    if language == "ja":
        styles["Title"].element.rPr.sz.addprevious(_xml('<w:spacing w:val="160"/>'))
    _tables(document)


def _xml(markup: str) -> Any:
    return parse_xml(f"<w:root {nsdecls('w')}>{markup}</w:root>")[0]


def _defaults(document: Document, language: Language) -> None:
    normal: Any = document.styles["Normal"]
    _letter(normal, _Look(19, _SERIF))
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Twips(0), 1.0
    [tongue] = document.styles.element.xpath("w:docDefaults//w:lang")
    tongue.set(qn("w:val"), "ja-JP" if language == "ja" else "en-GB")
    tongue.set(qn("w:eastAsia"), "ja-JP")


def _style(document: Document, name: str, sort: WD_STYLE_TYPE, look: _Look) -> Any:
    style = document.styles.add_style(name, sort, builtin=True)
    style.style_id, style.quick_style = name.title().replace(" ", ""), sort is WD_STYLE_TYPE.PARAGRAPH
    _letter(style, look)
    return style


def _letter(style: Any, look: _Look) -> None:
    font = style.font
    font.size, font.bold = Pt(look.size / 2) if look.size else None, look.bold
    if look.fonts:
        font.name = look.fonts[0]
        style.element.rPr.rFonts.set(qn("w:eastAsia"), look.fonts[1])
    if look.colour:
        font.color.rgb = RGBColor.from_string(look.colour)


def _lay_out(form: Any, look: _Look) -> None:
    form.alignment, form.keep_with_next = look.align, look.with_next
    if look.spacing:
        form.space_before, form.space_after = map(Twips, look.spacing)
    if look.line:
        form.line_spacing, form.line_spacing_rule = Twips(look.line), WD_LINE_SPACING.EXACTLY
    if look.indent:
        form.left_indent, form.right_indent, form.first_line_indent = map(Twips, look.indent)
    if look.tab:
        form.tab_stops.add_tab_stop(Twips(look.tab))
    if look.leader is not None:
        form.tab_stops.add_tab_stop(Twips(PAGE_WIDTH), WD_TAB_ALIGNMENT.RIGHT, look.leader)


def _headings(document: Document, headings: list[Any], body: Any) -> None:
    """They count as 1, 1.1, 1.1.1, and a chapter's has a rule under it."""
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading{level + 1}"/>'
        f'<w:suff w:val="space"/><w:lvlText w:val="{".".join(f"%{i + 1}" for i in range(level + 1))}"/></w:lvl>'
        for level in range(NUMBERED_LEVELS)
    )
    numbering = document.part.numbering_part.element
    numbering[:] = [
        _xml(f'<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>')
    ]
    number = numbering.add_num(0).numId
    for level, style in enumerate(headings):
        style.next_paragraph_style, layout = body, style.element.pPr
        layout.append(_xml(f'<w:outlineLvl w:val="{level}"/>'))
        if level < NUMBERED_LEVELS:
            counted = layout.get_or_add_numPr()
            counted.get_or_add_ilvl().val, counted.get_or_add_numId().val = level, number
    rule = '<w:pBdr><w:bottom w:val="single" w:sz="8" w:space="3" w:color="000000"/></w:pBdr>'
    headings[0].element.pPr.spacing.addprevious(_xml(rule))


def _tables(document: Document) -> None:
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="828282"/>' for side in sides)
    margins = "".join(
        f'<w:{side} w:w="{twips}" w:type="dxa"/>' for side, twips in zip(sides, (30, 70, 30, 70), strict=False)
    )
    shade = '<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="ECECEC"/></w:tcPr>'
    for name, borders in (("Listing", f"<w:tblBorders>{rules}</w:tblBorders>"), ("Calculation", "")):
        style = document.styles.add_style(name, WD_STYLE_TYPE.TABLE).element
        style.append(_xml(f"<w:tblPr>{borders}<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"))
        if borders:
            style.append(_xml(f'<w:tblStylePr w:type="firstRow">{shade}</w:tblStylePr>'))
