"""What a client's report must and must not hold. `python -m tests.reports SAMPLE|FOLDER...` lists the faults."""

import ast
import re
import sys
from pathlib import Path

from analysis.record import Record
from analysis.record.blocks import Check, Figure, Givens, Heading, Paragraph, Step, Table
from analysis.text import Text, localise
from cadplug.api import open_project, order_for
from cadplug.outputs.report.compose import chapters
from cadplug.outputs.report.document import aside
from cadplug.running.pipeline import check_all, findings_for

ROOT = Path(__file__).parents[1]
KEY = re.compile(r"(?<![A-Za-z_.])(?:[a-z]{3,}[_.\[][a-z0-9][\w.\]]*|[a-z]{5,}|--[a-z]+)", re.ASCII)
"""In Japanese text: a dotted or underscored key, an option, or a lower-case English word."""
GLOBAL_ID = re.compile(r"(?<![\w$])[0-3][\w$]{21}(?![\w$])", re.ASCII)
PROMPT = re.compile("省略時|なければ省略|省略可|未確認|省略すると|で変更できる|を指定すること|を入力すること")
NOT_KEYS = {"cadplug", "floor", "round", "log_10"}


def keys_in(text):
    """The program's words in a Japanese text."""
    found = [word for word in KEY.findall(text) if word not in NOT_KEYS]
    return found + GLOBAL_ID.findall(text) + PROMPT.findall(text)


def designs(project, settings=()):
    """The job of each design of a project."""
    loaded, model = open_project(Path(project), None, settings, None)
    order = order_for(loaded, ["results"])
    return [job for job, _ in check_all(loaded, findings_for(loaded, model), order)[1]]


def words_of(block):
    match block:
        case Heading(_, words) | Paragraph(words):
            return [words]
        case Figure(caption, picture):
            return [caption, *(re.sub("<[^>]*>", " ", text) for text in re.findall("<text.*?</text>", picture.svg))]
        case Givens(caption, rows):
            return [caption, *(words for row in rows for words in (row.label, row.value))]
        case Table(caption, head, rows):
            return [caption, *head, *(cell for row in rows for cell in row if isinstance(cell, str | Text))]
        case Step():
            return [block.label, aside(block)]
        case Check():
            return [block.label, block.reason, aside(block)]


def faults(job):
    """Of one design: keys in its Japanese report, what has no source, and topics that match no check."""
    design = job.kind.design(job.geometry, job.conditions, record := Record(detailed=True))
    for proviso in job.provisos:
        record.proviso(*proviso)
    _ = job.kind.drawings
    found = []
    for block in chapters(design, job.conditions, job.remarks, "ja"):
        texts = (localise(words, "ja") for words in words_of(block))
        found += [f"{keys_in(text)} in: {text[:100]}" for text in texts if keys_in(text)]
    for block in record.blocks:
        if isinstance(block, Step) and not block.source:
            found.append(f"no source for the step {block.symbol}, {localise(block.label, 'en')}")
        if isinstance(block, Check) and block.demand is not None and not block.source:
            found.append(f"no source for the check of {localise(block.label, 'en')}")
    if not record.topics:
        found.append("no key checks are highlighted")
    return list(dict.fromkeys(found))


def literal_faults(folder):
    """Keys in the Japanese of any message under a folder. An error may name keys, since it never reaches a report."""
    found = []
    for path in sorted(Path(folder).rglob("*.py")):
        for node in _messages(ast.parse(path.read_text(encoding="utf-8"))):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node]
            text = " ".join(part.value for part in parts if isinstance(part, ast.Constant))
            found += [f"{path}:{node.lineno}: {word}" for word in keys_in(text)]
    return found


def _messages(node):
    called = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
    if isinstance(node, ast.Raise) or called == "InputError" or _gives_an_error(node):
        return
    if called in ("Text", "field") and node.args and isinstance(node.args[0], ast.Constant | ast.JoinedStr):
        yield node.args[0]
    for child in ast.iter_child_nodes(node):
        yield from _messages(child)


def _gives_an_error(node):
    return isinstance(node, ast.FunctionDef) and getattr(node.returns, "id", "") == "InputError"


if __name__ == "__main__":
    for name in sys.argv[1:]:
        if (ROOT / "samples" / name / "project.toml").exists():
            print(*(f"{name}: {each}" for job in designs(ROOT / "samples" / name) for each in faults(job)), sep="\n")
        elif Path(name).is_dir():
            print(*literal_faults(name), sep="\n")
        else:
            sys.exit(f"{name} is neither a sample nor a folder")
