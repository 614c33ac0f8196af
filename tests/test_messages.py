"""No message without its Japanese."""

import ast
import re
from itertools import pairwise
from pathlib import Path

import pytest

from tests.reports import literal_faults

ROOT = Path(__file__).parents[1]
SOURCES = [path for package in ("analysis", "cadplug", "drawings") for path in (ROOT / package).rglob("*.py")]
JAPANESE = re.compile("[ぁ-んァ-ヶ一-龥「」]")
PROSE = re.compile(r"\b(?!cadplug )[A-Za-z]{2,} [a-z]{2,}\b")
PAIRS = {"Text": 0, "field": 0, "derived": 0, "customary": 0, "error_at": 1}
"""What takes the Japanese and then the English, with the position of the Japanese."""
TAKE_MESSAGES = {"InputError", "Refusal", "Skipped", "Problem", "say", "complain", "note", "proviso", "fail", "skip"}
TAKE_MESSAGES |= {"within", "section", "figure", "table", "let", "check", "require", "print"}
FOR_THE_SIGNER = (str(ROOT / "analysis" / "source.py"), str(ROOT / "analysis" / "record" / "blocks.py"))
"""They word "unverified" for the review list."""


def literal(node):
    """The fixed words of a string, or None for any other expression."""
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    words = [part.value for part in parts if isinstance(part, ast.Constant) and isinstance(part.value, str)]
    return "{}".join(words) if words else None


def name_of(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", "")


@pytest.fixture(scope="module")
def trees():
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES}


def calls(trees):
    return ((path, node) for path, tree in trees.items() for node in ast.walk(tree) if isinstance(node, ast.Call))


def test_every_english_sentence_has_a_japanese_one_beside_it(trees):
    pairs = [
        (f"{path}:{call.lineno}", literal(call.args[at]), literal(call.args[at + 1]))
        for path, call in calls(trees)
        if (at := PAIRS.get(name_of(call))) is not None and len(call.args) > at + 1
    ]
    assert len(pairs) > 2000
    worded = [(place, ja) for place, ja, en in pairs if ja and PROSE.search(en or "") and ja.strip("{}: ")]
    assert [place for place, ja in worded if not JAPANESE.search(ja)] == []


def test_no_message_is_given_in_english_alone(trees):
    alone = [
        f"{path}:{call.lineno}"
        for path, call in calls(trees)
        if name_of(call) in TAKE_MESSAGES and not path.startswith("cadplug/hosts/freecad/")
        for before, argument in pairwise([None, *call.args])
        if PROSE.search(literal(argument) or "") and not JAPANESE.search(literal(before) or "")
    ]
    assert alone == []


def test_no_validator_raises_a_plain_error(trees):
    validators = [
        (path, node)
        for path, tree in trees.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef) and any("_validator" in ast.unparse(each) for each in node.decorator_list)
    ]
    plain = [
        f"{path}:{node.lineno}"
        for path, function in validators
        for node in ast.walk(function)
        if isinstance(node, ast.Call) and name_of(node) == "ValueError"
    ]
    assert len(validators) > 20
    assert plain == []


@pytest.mark.parametrize("package", ["analysis", "drawings"])
def test_no_message_for_a_report_names_a_key(package):
    assert [fault for fault in literal_faults(ROOT / package) if not fault.startswith(FOR_THE_SIGNER)] == []
