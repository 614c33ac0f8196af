"""`standards`: what each standard supplies, from which clause, and how that was verified."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from analysis.basis import TITLES, Rule, Standard, no_such_standard
from analysis.source import Document, Source
from analysis.text import Text, Words, join
from cadplug.cli.terminal import Terminal
from cadplug.kinds import KINDS, Kind
from cadplug.project.paths import fold, split
from cadplug.project.problems import unknown_choice, written
from cadplug.project.slots import Slot, table_slot

_USE = Text(
    '[[structure]] に standard = "road" のように書いて選ぶ。規定は cadplug standards NAME で表示できる。',
    'Choose one with standard = "road" in a [[structure]]. `cadplug standards NAME` prints its rules.',
)


def standards(options: Namespace, terminal: Terminal) -> int:
    """List the standards, or print the rules of one."""
    kinds = [KINDS[options.kind]] if options.kind else list(KINDS.values())
    if options.name is None:
        for name, title in TITLES.items():
            if covered := [kind.name for kind in kinds if name in kind.conditions.standards]:
                terminal.say(f"{name:<8}", title)
                terminal.say(", ".join(covered), indent=9)
        terminal.say(_USE)
        return 0
    if (name := fold(options.name)) not in TITLES:
        raise unknown_choice(options.name, TITLES).within(Text("基準", "standard"))
    covering = [kind for kind in kinds if name in kind.conditions.standards]
    if not covering:
        raise no_such_standard(name, kinds[0].conditions.standards).within(kinds[0].name)
    terminal.say(f"{name}:", TITLES[name])
    for kind in covering:
        for indent, line in _lines(kind, kind.conditions.standards[name]):
            terminal.say(line, indent=indent)
    return 0


def _lines(kind: Kind, standard: Standard) -> Iterator[tuple[int, Words]]:
    root = table_slot(kind.conditions)
    yield 0, join(f"\n{kind.name}:", kind.title)
    yield 2, Text("文書", "Documents")
    yield from ((4, _document(document)) for document in standard.cited)
    yield (
        2,
        Text(
            "指定がないときの値（同じキーは先のものが優先）",
            "Values where the project gives none (the first that applies)",
        ),
    )
    for rule in standard.rules:
        yield from _rule(rule, root)
    yield 2, Text("必要な照査", "Required checks")
    for requirement in standard.required:
        yield 4, join(requirement.label, requirement.when, separator=": ")
        yield 8, _verified(requirement.source)


def _document(document: Document) -> Text:
    facts = join(document.title, document.publisher, document.edition, separator=Text("、", ", "))
    return join(document.short, facts, separator=": ")


def _rule(rule: Rule, root: Slot) -> Iterator[tuple[int, Words]]:
    slot, classes = root.at(split(rule.path)), [root.at(split(path)) for path in rule.by]
    if not rule.by:
        yield 4, join(rule.path, "=", _amount(rule.value, slot), " ", slot.meaning.label)
    else:
        keys = ", ".join(rule.by)
        yield 4, join(rule.path, " ", slot.meaning.label, Text(f"（{keys} による）", f"(by {keys})"))
        for chosen, value in rule.value.items():
            pairs = zip(chosen if len(classes) > 1 else [chosen], classes, strict=True)
            yield (
                8,
                join(join(*(_class(*pair) for pair in pairs), separator=", "), _amount(value, slot), separator=": "),
            )
    if rule.within:
        ja, en = root.at(split(rule.within)).meaning.label
        yield 8, Text(f"{rule.within}（{ja}）がある場合", f"where {rule.within} is given ({en})")
    yield 8, _verified(rule.source)


def _class(value: Any, slot: Slot) -> Text:
    return join(Text("指定なし", "not given") if value is None else written(value), slot.meaning.choices.get(value, ""))


def _amount(value: Any, slot: Slot) -> Text:
    return join(f"{value:.6g}" if isinstance(value, float) else written(value), slot.meaning.unit.strip("-"))


def _verified(source: Source) -> Text:
    return join(source.text, source.verification.value, separator=" - ")
