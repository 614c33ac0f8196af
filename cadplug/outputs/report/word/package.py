"""The zipped XML package of a Word file (ECMA-376, part 2)."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from cadplug.version import __version__

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_TYPES = "application/vnd.openxmlformats-"
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_SPECIAL = re.compile('[&<>"\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]')


class Member(NamedTuple):
    """A file of the package.

    Attributes:
        relation: What it is to the main file, such as "styles".
        content_type: The end of an XML file's media type, such as "wordprocessingml.styles". A PNG has none.
    """

    path: str
    relation: str
    content_type: str
    content: str | bytes


def escaped(text: str) -> str:
    """Text for an element or an attribute. A character that XML cannot hold becomes a space."""
    return _SPECIAL.sub(lambda match: _ENTITIES.get(match[0], " "), text)


def package(main: Member, members: Sequence[Member], title: str) -> bytes:
    """The same bytes for the same content. The main file knows the members, which lie beside it, as rId1, rId2, …"""
    home = PurePosixPath(main.path)
    own = [(f"{RELATIONS}/{m.relation}", str(PurePosixPath(m.path).relative_to(home.parent))) for m in members]
    top = [
        (f"{RELATIONS}/{main.relation}", main.path),
        (f"{_PACKAGE}/relationships/metadata/core-properties", "docProps/core.xml"),
    ]
    files = {
        "[Content_Types].xml": _content_types([main, *members]),
        "_rels/.rels": _relations(top),
        "docProps/core.xml": _properties(title),
        f"{home.parent}/_rels/{home.name}.rels": _relations(own),
    } | {member.path: member.content for member in (main, *members)}
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.create_system = 0
            if isinstance(content, str):
                archive.writestr(entry, _DECLARATION + content, zipfile.ZIP_DEFLATED, 3)
            else:
                archive.writestr(entry, content)
    return stream.getvalue()


def _content_types(members: Iterable[Member]) -> str:
    overrides = "".join(
        f'<Override PartName="/{member.path}" ContentType="{_TYPES}officedocument.{member.content_type}+xml"/>'
        for member in members
        if member.content_type
    )
    return (
        f'<Types xmlns="{_PACKAGE}/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPES}package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>'
        f'<Override PartName="/docProps/core.xml" ContentType="{_TYPES}package.core-properties+xml"/>'
        f"{overrides}</Types>"
    )


def _relations(targets: Iterable[tuple[str, str]]) -> str:
    links = (f'<Relationship Id="rId{i}" Type="{sort}" Target="{path}"/>' for i, (sort, path) in enumerate(targets, 1))
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def _properties(title: str) -> str:
    return (
        f'<cp:coreProperties xmlns:cp="{_PACKAGE}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">'
        f"<dc:title>{escaped(title[:255])}</dc:title><dc:creator>cadplug {__version__}</dc:creator></cp:coreProperties>"
    )
