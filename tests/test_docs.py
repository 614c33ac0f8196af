"""The docs against the code: links, the keys in the figures, and the lists of dependencies and documents."""

import pkgutil
import re
import tomllib
from collections import Counter
from importlib import import_module
from pathlib import Path
from typing import get_args
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from pydantic import BaseModel

from analysis import standards
from analysis.source import Document
from analysis.text import localise
from cadplug.kinds import KINDS
from docs.figures import FIGURES, image

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(DOCS.glob("*.md"))]


def read(path):
    return path.read_text(encoding="utf-8")


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", read(page), flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    """As GitHub makes them of the headings: a repeated one is numbered."""
    headings = re.findall(r"^#+ +(.*?) *$", prose(page), re.MULTILINE)
    plain = (re.sub(r"\[(.*?)\]\(.*?\)", r"\1", heading) for heading in headings)
    counts = Counter(re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in plain)
    return {f"{name}-{number}" if number else name for name, count in counts.items() for number in range(count)}


def broken_links(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    broken = []
    for link in re.findall(r'(?:\]\(|(?:src|href)=")([^)"\s]+)', text):
        if re.match(r"[a-z]+:", link):
            continue
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and target.suffix == ".md" and anchor not in anchors(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_relative_link_resolves(page):
    assert broken_links(page) == []


def test_a_missing_file_or_heading_is_a_broken_link(tmp_path):
    page = tmp_path / "page.md"
    links = (
        '[a](#the-key-擁壁) [b](page.md#gone) [c](gone.md) <img src="gone.png"> `[d](code)` [e](https://example.com)'
    )
    page.write_text(f"# The `key`, 擁壁\n{links}\n```\n# gone\n```\n", encoding="utf-8")
    assert broken_links(page) == ["page.md#gone", "gone.md", "gone.png"]


def tables_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [table for inner in get_args(annotation) for table in tables_in(inner)]


def geometry_keys(kind):
    """A list of tables gives the keys of its entries, as "piers.height"."""
    keys = set()
    for name, info in KINDS[kind].geometry.model_fields.items():
        keys |= {f"{name}.{inner}" for table in tables_in(info.annotation) for inner in table.model_fields} or {name}
    return keys


def labels(svg):
    return sorted("".join(text.itertext()) for text in ElementTree.fromstring(svg).findall("{*}text"))


def labelled_keys(name):
    """A key starts in lower case; a single letter is an axis or a symbol."""
    matches = (re.match(r"[a-z][\w.]+", label) for label in labels(read(DOCS / "images" / f"{name}.svg")))
    return {match[0] for match in matches if match}


def tabled_keys(kind):
    keys, current = set(), None
    for first, second in re.findall(r"^\|(.*?)\|(.*?)\|", read(DOCS / "axes-and-signs.md"), re.MULTILINE):
        current = first.strip(" `") or current
        if current == kind:
            keys |= set(re.findall(r"`(.*?)`", second))
    return keys


@pytest.mark.parametrize("kind", KINDS)
def test_the_figures_and_their_table_give_the_geometry_keys_and_no_others(kind):
    drawn = {key for name, figure in FIGURES.items() if figure().kind == kind for key in labelled_keys(name)}
    assert drawn
    assert drawn | tabled_keys(kind) == geometry_keys(kind)


@pytest.mark.parametrize("name", FIGURES)
def test_each_figure_is_on_the_page_with_the_labels_that_its_script_draws(name):
    assert f"(images/{name}.svg)" in read(DOCS / "axes-and-signs.md")
    assert labels(read(DOCS / "images" / f"{name}.svg")) == labels(image(FIGURES[name]()))


def test_every_dependency_has_a_row_with_its_licence():
    project = tomllib.loads(read(ROOT / "pyproject.toml"))["project"]
    extras = (requirement for extra in project["optional-dependencies"].values() for requirement in extra)
    wanted = {re.match(r"[\w.-]+", requirement)[0] for requirement in (*project["dependencies"], *extras)}
    rows = re.findall(r"^\|(.*)\| [^|]+ \|$", read(DOCS / "licences.md"), re.MULTILINE)
    assert wanted - set(re.findall(r"`(.*?)`", " ".join(rows))) == set()


def documents():
    names = (module.name for module in pkgutil.walk_packages(standards.__path__, "analysis.standards."))
    found = {value for name in names for value in vars(import_module(name)).values() if isinstance(value, Document)}
    return sorted(found, key=lambda document: document.short.en)


@pytest.mark.parametrize("document", documents(), ids=lambda document: document.short.en)
def test_the_bibliography_identifies_each_document(document):
    start = f"| {document.short.ja}<br>{document.short.en} |"
    rows = [line for line in read(DOCS / "bibliography.md").splitlines() if line.startswith(start)]
    assert len(rows) == 1, f"one row must start with {start}"
    _, title, publisher, edition, *_, module = (cell.strip(" `") for cell in rows[0].strip("|").split("|"))
    assert title == document.title.ja
    assert publisher.startswith(localise(document.publisher, "ja") or "Not stated")
    assert edition.startswith(localise(document.edition, "ja") or "Not stated")
    assert document in vars(import_module(f"analysis.standards.{module}")).values()


def test_the_bibliography_lists_nothing_else():
    assert read(DOCS / "bibliography.md").count("<br>") == len(documents())


@pytest.mark.parametrize("language", ["ja", "en"])
def test_no_two_documents_share_a_short_name(language):
    names = Counter(localise(document.short, language) for document in documents())
    assert [name for name, count in names.items() if count > 1] == []
