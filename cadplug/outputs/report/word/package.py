"""The Word file itself, through python-docx, whose template Word wrote."""

import io
import zipfile
from datetime import datetime

import docx
from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Twips

from cadplug.outputs.report.word.markup import NAMESPACES, storable
from cadplug.version import __version__

_UNUSED_PARTS = ("thumbnail", "stylesWithEffects", "customXml")
_PAGE = {
    "page_width": 11906,
    "page_height": 16838,
    "top_margin": 1361,
    "right_margin": 1021,
    "bottom_margin": 1134,
    "left_margin": 1417,
    "header_distance": 737,
    "footer_distance": 567,
    "gutter": 0,
}
_WORD_2013 = "15"
_UNDATED = datetime(2000, 1, 1)


def document_of(body: str, title: str) -> Document:
    """An A4 document from the markup of its body, whose last section it closes.

    The template's body is replaced whole, since lxml takes long to move many elements from one tree to another.
    """
    part = docx.Document().part
    part._element = parse_xml(f"<w:document {NAMESPACES}><w:body>{body}<w:sectPr/></w:body></w:document>")
    document: Document = part.document
    for relations in (document.part.rels, document.part.package.rels):
        for key in [key for key, each in relations.items() if each.reltype.endswith(_UNUSED_PARTS)]:
            del relations[key]
    for section in document.sections:
        for name, twips in _PAGE.items():
            setattr(section, name, Twips(twips))
    facts = document.core_properties
    facts.title, facts.author, facts.comments = storable(title)[:255], f"cadplug {__version__}", ""
    facts.created = facts.modified = _UNDATED
    _settle(document)
    return document


def _settle(document: Document) -> None:
    """Only Word knows where its pages break, so it is asked to fill in the contents on opening."""
    settings = document.settings.element
    for follower, name in (
        ("proofState", "hideSpellingErrors"),
        ("proofState", "hideGrammaticalErrors"),
        ("compat", "updateFields"),
    ):
        settings.find(qn(f"w:{follower}")).addprevious(parse_xml(f'<w:{name} {nsdecls("w")} w:val="true"/>'))
    [mode] = settings.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']")
    mode.set(qn("w:val"), _WORD_2013)
    settings.find(f"{qn('m:mathPr')}/{qn('m:defJc')}").set(qn("m:val"), "left")


def saved(document: Document) -> bytes:
    """The same bytes for the same content: python-docx stamps each member with the time."""
    stamped, plain = io.BytesIO(), io.BytesIO()
    document.save(stamped)
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(plain, "w") as archive:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            packing = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            archive.writestr(entry, source.read(name), packing, 3)
    return plain.getvalue()
