"""A document as a Word file, with styles, fields and equations that stay editable."""

from collections.abc import Iterator, Sequence

from analysis.text import localise
from cadplug.outputs.report import typeset
from cadplug.outputs.report.document import CONDITIONAL, CONTENTS, REPORT, Document
from cadplug.outputs.report.word import styles
from cadplug.outputs.report.word.body import Body, Entry
from cadplug.outputs.report.word.markup import NAMESPACES, TAB, field, field_marks, paragraph, run
from cadplug.outputs.report.word.package import Member, package
from drawings.figures import Picture

_PIXELS_PER_INCH = 200
_ABOVE_PROVISOS = '<w:spacing w:after="600"/>'
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/>'
    '<w:pgMar w:top="1361" w:right="1021" w:bottom="1134" w:left="1417" w:header="737" w:footer="567" w:gutter="0"/>'
)


def report_docx(document: Document) -> bytes:
    """The whole report."""
    body = Body(document.language)
    chapters = "".join(body.write(document.blocks))
    members = [
        Member(f"word/media/figure{number}.png", "image", "", png) for number, png in enumerate(_pngs(body.pictures), 1)
    ]
    header = paragraph("Header", run(document.project) + TAB + run(document.subject))
    footer = paragraph("Footer", run("- ") + field("PAGE", "1") + run(" -"))
    section = (
        f'<w:sectPr><w:headerReference w:type="default" r:id="rId{len(members) + 1}"/>'
        f'<w:footerReference w:type="default" r:id="rId{len(members) + 2}"/>'
        f'{_PAGE}<w:pgNumType w:start="1"/></w:sectPr>'
    )
    parts = {
        "header": f"<w:hdr {NAMESPACES}>{header}</w:hdr>",
        "footer": f"<w:ftr {NAMESPACES}>{footer}</w:ftr>",
        "styles": styles.styles(document.language),
        "numbering": styles.numbering(),
        "settings": styles.settings(),
    }
    members += [Member(f"word/{name}.xml", name, f"wordprocessingml.{name}", xml) for name, xml in parts.items()]
    contents = paragraph("TocHeading", run(localise(CONTENTS, document.language))) + "".join(_contents(body.entries))
    pages = _cover(document) + contents + chapters + section
    xml = f'<w:document {NAMESPACES} mc:Ignorable="w15"><w:body>{pages}</w:body></w:document>'
    title = " ".join(filter(None, (document.project, document.subject, localise(REPORT, document.language))))
    return package(Member("word/document.xml", "officeDocument", "wordprocessingml.document.main", xml), members, title)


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
            paragraph("Gap", look=f"<w:sectPr>{_PAGE}</w:sectPr>"),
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
    choice = f'<mc:Choice Requires="w15">{mark}</mc:Choice><mc:Fallback/>'
    return f"<w:r><mc:AlternateContent>{choice}</mc:AlternateContent></w:r>"


def _pngs(pictures: Sequence[Picture]) -> list[bytes]:
    """Word would set an SVG's text in other fonts, which overlap."""
    if not pictures:
        return []
    pages = typeset.compiled(typeset.pages(("", *each) for each in pictures), form="png", ppi=_PIXELS_PER_INCH)
    return [pages] if isinstance(pages, bytes) else pages
