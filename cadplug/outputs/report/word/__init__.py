"""A document as a Word file, with styles, fields and equations that stay editable."""

import io
from collections.abc import Iterator, Sequence

from docx.document import Document as WordFile
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm
from docx.text.paragraph import Paragraph

from analysis.text import localise
from cadplug.outputs.report import typeset
from cadplug.outputs.report.document import CONDITIONAL, CONTENTS, REPORT, Document
from cadplug.outputs.report.word import styles
from cadplug.outputs.report.word.body import Body, Entry
from cadplug.outputs.report.word.markup import NAMESPACES, TAB, field, field_marks, paragraph, run, storable
from cadplug.outputs.report.word.package import document_of, saved
from drawings.figures import Picture

_PIXELS_PER_INCH = 200
_WORD_2013 = "http://schemas.microsoft.com/office/word/2012/wordml"
_ABOVE_PROVISOS = '<w:spacing w:after="600"/>'


def report_docx(document: Document) -> bytes:
    """The whole report."""
    title = " ".join(filter(None, (document.project, document.subject, localise(REPORT, document.language))))
    body = Body(document.language)
    chapters = "".join(body.write(document.blocks))
    contents = paragraph("TocHeading", run(localise(CONTENTS, document.language))) + "".join(_contents(body.entries))
    file = document_of(_cover(document) + contents + chapters, title)
    styles.add_styles(file, document.language)
    section = file.sections[-1]
    section._sectPr.find(qn("w:pgMar")).addnext(parse_xml(f'<w:pgNumType {NAMESPACES} w:start="1"/>'))
    for margin, content in (
        (section.header, paragraph("Header", run(document.project) + TAB + run(document.subject))),
        (section.footer, paragraph("Footer", run("- ") + field("PAGE", "1") + run(" -"))),
    ):
        margin.is_linked_to_previous = False
        margin.part.element[:] = list(parse_xml(f"<w:body {NAMESPACES}>{content}</w:body>"))
    _place(file, body.pictures)
    return saved(file)


def _place(file: WordFile, pictures: Sequence[tuple[Picture, str]]) -> None:
    places = file.element.body.xpath("w:p[w:pPr/w:pStyle/@w:val='Figure']")
    for place, (picture, caption), png in zip(places, pictures, _pngs([each for each, _ in pictures]), strict=True):
        shape = Paragraph(place, file).add_run().add_picture(io.BytesIO(png), Mm(picture.width), Mm(picture.height))
        shape._inline.docPr.set("descr", storable(caption))


def _cover(document: Document) -> str:
    """A section of its own, with no header and no page number."""
    facts = (run(localise(name, document.language)) + TAB + run(text) for name, text in document.facts)
    return "".join(
        [
            paragraph("CoverProject", run(document.project)),
            paragraph("Title", run(localise(REPORT, document.language))),
            paragraph("Subtitle", run(document.subject), _ABOVE_PROVISOS * bool(document.provisos)),
            *_provisos(document),
            *(paragraph("CoverFact", fact) for fact in facts),
            paragraph("Gap", look="<w:sectPr/>"),
        ]
    )


def _provisos(document: Document) -> Iterator[str]:
    if document.provisos:
        yield paragraph("CoverVerdict", run(localise(CONDITIONAL, document.language)))
        yield from (paragraph("CoverProviso", run(f"・{text}")) for text in document.cover_provisos)
        yield paragraph("Gap", look=_ABOVE_PROVISOS)


def _contents(entries: Sequence[Entry]) -> Iterator[str]:
    """Links to the headings, each with a field for its page, all within a field that Word rebuilds.

    LibreOffice would freeze the page fields of a table of contents, so only Word is shown the outer field.
    """
    before, after = field_marks(r'TOC \o "1-2" \h \z')
    for i, (level, number, title, bookmark) in enumerate(entries):
        text = run(number) + TAB + run(title) + TAB + field(rf"PAGEREF {bookmark} \h", "")
        opening = "".join(map(_for_word, before)) if i == 0 else ""
        yield paragraph(f"Toc{level}", f'{opening}<w:hyperlink w:anchor="{bookmark}">{text}</w:hyperlink>')
    if entries:
        yield paragraph("Gap", _for_word(after))


def _for_word(mark: str) -> str:
    choice = f'<mc:Choice xmlns:w15="{_WORD_2013}" Requires="w15">{mark}</mc:Choice><mc:Fallback/>'
    return f"<w:r><mc:AlternateContent>{choice}</mc:AlternateContent></w:r>"


def _pngs(pictures: Sequence[Picture]) -> list[bytes]:
    """Word would set an SVG's text in other fonts, which overlap."""
    if not pictures:
        return []
    pages = typeset.compiled(typeset.pages(("", *each) for each in pictures), form="png", ppi=_PIXELS_PER_INCH)
    return [pages] if isinstance(pages, bytes) else pages
