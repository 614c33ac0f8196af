"""The look of the Word report. It lies in named styles, so that a user can change it in one place."""

from analysis.text import Language
from cadplug.outputs.report.document import COLOURS, CONDITIONAL
from cadplug.outputs.report.word.markup import KEEP_WITH_NEXT, NAMESPACES, PAGE_WIDTH

NUMBERED_LEVELS, HEADING_LEVELS = 4, 6
TABLE_SIZE = 17  # half-points
_SANS = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:eastAsia="ＭＳ ゴシック"/>'
_SERIF = '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:eastAsia="ＭＳ 明朝"/>'
_GREY = '<w:color w:val="5A5A5A"/>'
_AMBER = f'<w:b/><w:color w:val="{COLOURS[CONDITIONAL].upper()}"/>'
_PROVISO_INDENT = '<w:ind w:left="900" w:right="720" w:hanging="180"/>'
_CENTRE, _RIGHT = '<w:jc w:val="center"/>', '<w:jc w:val="right"/>'


def size(half_points: int) -> str:
    """The run property of a type size."""
    return f'<w:sz w:val="{half_points}"/>'


def _spacing(before: int, after: int, line: int = 0) -> str:
    pitch = f' w:line="{line}" w:lineRule="exact"' if line else ""
    return f'<w:spacing w:before="{before}" w:after="{after}"{pitch}/>'


def _tabs(leader: str, left: int = 0) -> str:
    first = f'<w:tab w:val="left" w:pos="{left}"/>' if left else ""
    return f'<w:tabs>{first}<w:tab w:val="right" w:leader="{leader}" w:pos="{PAGE_WIDTH}"/></w:tabs>'


def _paragraph(name: str, layout: str, look: str = "", base: str = "Normal", then: str = "") -> str:
    """Word knows its own styles by these English names in every language. The id is the name in title case."""
    follows = f'<w:next w:val="{then}"/>' if then else ""
    return (
        f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="{base}"/>{follows}<w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{look}</w:rPr></w:style>'
    )


def _heading(level: int) -> str:
    number = f'<w:numPr><w:ilvl w:val="{level - 1}"/><w:numId w:val="1"/></w:numPr>' * (level <= NUMBERED_LEVELS)
    rule = '<w:pBdr><w:bottom w:val="single" w:sz="8" w:space="3" w:color="000000"/></w:pBdr>' * (level == 1)
    spacing = _spacing(400, 160) if level == 1 else _spacing(200, 80)
    layout = f'{KEEP_WITH_NEXT}{number}{rule}{spacing}<w:outlineLvl w:val="{level - 1}"/>'
    return _paragraph(f"heading {level}", layout, _SANS + size({1: 28, 2: 23}.get(level, 20)), then="BodyText")


def _table(name: str, borders: str = "", head: str = "") -> str:
    margins = "".join(
        f'<w:{side} w:w="{twips}" w:type="dxa"/>'
        for side, twips in (("top", 30), ("left", 70), ("bottom", 30), ("right", 70))
    )
    return (
        f'<w:style w:type="table" w:styleId="{name}"><w:name w:val="{name}"/>'
        f"<w:tblPr>{borders}<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>{head}</w:style>"
    )


def _character(name: str, look: str) -> str:
    return f'<w:style w:type="character" w:styleId="{name}"><w:name w:val="{name}"/><w:rPr>{look}</w:rPr></w:style>'


def styles(language: Language) -> str:
    """`styles.xml`."""
    tongue = f'<w:lang w:val="{"ja-JP" if language == "ja" else "en-GB"}" w:eastAsia="ja-JP"/>'
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="828282"/>' for side in sides)
    shade = '<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="ECECEC"/></w:tcPr>'
    tight = '<w:autoSpaceDE w:val="0"/><w:autoSpaceDN w:val="0"/>'
    tracking = '<w:spacing w:val="160"/>' * (language == "ja")
    own = [
        *map(_heading, range(1, HEADING_LEVELS + 1)),
        _paragraph("Body Text", _spacing(60, 100)),
        _paragraph("Cover Project", _spacing(3000, 500) + _CENTRE, _SANS + size(32)),
        _paragraph("Title", _spacing(0, 400) + _CENTRE, _SANS + tracking + size(52)),
        _paragraph("Subtitle", _spacing(0, 3600) + _CENTRE, _SANS + size(28)),
        _paragraph("Cover Verdict", _spacing(0, 120) + _CENTRE, _SANS + _AMBER + size(28)),
        _paragraph("Cover Proviso", _spacing(40, 40, 260) + _PROVISO_INDENT, _SANS + size(18)),
        _paragraph("Cover Fact", _spacing(60, 60) + '<w:ind w:left="4600" w:hanging="1800"/>', _SANS),
        _paragraph("TOC Heading", _spacing(0, 240), _SANS + size(28)),
        _paragraph("toc 1", _tabs("dot", 400) + _spacing(100, 0, 280)),
        _paragraph("toc 2", _tabs("dot", 1000) + _spacing(0, 0, 280) + '<w:ind w:left="400"/>'),
        _paragraph("header", _tabs("none"), _GREY + size(15)),
        _paragraph("footer", _CENTRE),
        _paragraph("caption", _spacing(80, 80) + _CENTRE, _SANS + size(17)),
        _paragraph("Figure", KEEP_WITH_NEXT + _spacing(160, 0) + _CENTRE),
        _paragraph("Table Text", tight + _spacing(0, 0, 230), size(TABLE_SIZE)),
        _paragraph("Table Number", _RIGHT, base="TableText"),
        _paragraph("Table Head", KEEP_WITH_NEXT + _CENTRE, base="TableText"),
        _paragraph("Symbol", _CENTRE, size(TABLE_SIZE)),
        _paragraph("Formula", _spacing(20, 20), size(21)),
        _paragraph("Gap", _spacing(0, 0, 120), size(8)),
        _character("Aside", _GREY + size(15)),
        _character("Verdict", _SANS + "<w:b/>"),
        _table(
            "Listing",
            f"<w:tblBorders>{rules}</w:tblBorders>",
            f'<w:tblStylePr w:type="firstRow">{shade}</w:tblStylePr>',
        ),
        _table("Calculation"),
    ]
    return (
        f"<w:styles {NAMESPACES}><w:docDefaults><w:rPrDefault><w:rPr>{_SERIF}{size(19)}{tongue}</w:rPr>"
        '</w:rPrDefault></w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Normal">'
        f'<w:name w:val="Normal"/><w:qFormat/></w:style>{"".join(own)}</w:styles>'
    )


def numbering() -> str:
    """`numbering.xml`: headings count as 1, 1.1, 1.1.1."""
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading{level + 1}"/>'
        f'<w:suff w:val="space"/><w:lvlText w:val="{".".join(f"%{i + 1}" for i in range(level + 1))}"/></w:lvl>'
        for level in range(NUMBERED_LEVELS)
    )
    return (
        f'<w:numbering {NAMESPACES}><w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="multilevel"/>{levels}'
        '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>'
    )


def settings() -> str:
    """`settings.xml`. Only Word knows where its pages break, so it is asked to fill in the contents on opening."""
    return (
        f'<w:settings {NAMESPACES}><w:hideSpellingErrors/><w:hideGrammaticalErrors/><w:updateFields w:val="true"/>'
        '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
        'w:val="15"/></w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:defJc m:val="left"/>'
        "</m:mathPr></w:settings>"
    )
