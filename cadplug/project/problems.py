"""What is wrong with a project, in words that name the place and the fix."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from analysis.errors import InputError
from analysis.text import Text, Words, join
from cadplug.project.paths import Steps, dotted, split
from cadplug.project.slots import Slot
from cadplug.project.suggestions import meant_keys, nearest
from cadplug.project.syntax import Source

_MAX_NAMED = 40  # problems in one message
_MAX_SUGGESTED = 4
OR = Text(" または ", " or ")


class Problem(NamedTuple):
    """One fault.

    Attributes:
        text: What follows the path in a sentence, or a sentence of its own if it is `refused`.
        origin: Where the value came from, if not from the file.
        unknown: Its key does not exist.
        inner: The path of the key at fault inside a table that is refused as a whole.
    """

    steps: Steps
    text: Text
    missing: bool = False
    origin: Words = ""
    unknown: bool = False
    refused: bool = False
    inner: Steps = ()

    def under(self, *steps: str | int) -> "Problem":
        """The same fault, seen from a table further out."""
        return self._replace(steps=(*steps, *self.steps))

    def sentence(self, steps: Steps) -> Text:
        """The fault of what stands at a path."""
        if self.inner and str(self.inner[-1]) not in self.text.en:
            steps = (*steps, *self.inner)
        if not steps:
            return self.text
        path, (ja, en) = dotted(steps), self.text
        return Text(f"{path}: {ja}", f"{path} is refused: {en}") if self.refused else join(path, self.text)


class Refusal(InputError):
    """An error that keeps its problems, so that a form can show each beside its field."""

    problems: Sequence[Problem] = ()


def refused(steps: Steps, error: InputError) -> Problem:
    """The error of a table's validator, or of a calculation."""
    return Problem(steps, error.text, refused=True, inner=split(error.path))


def refusal(source: Source, problems: Sequence[Problem]) -> Refusal:
    """One error for all the problems, whose paths start at the top of the file."""
    problems = list(dict.fromkeys(problems))
    named = sorted(problems, key=lambda problem: problem.missing)[:_MAX_NAMED]
    wrong: list[Text] = []
    missing: list[Text] = []
    for problem, line in zip(named, source.lines([(*each.steps, *each.inner) for each in named]), strict=True):
        steps, place = problem.steps, Text(f"{line} 行目", f"line {line}") if line else ""
        if len(steps) > 1 and steps[0] == "structure" and isinstance(index := steps[1], int):
            steps, place = steps[2:], place or structure_place(index)
        text = join(problem.origin or place, problem.sentence(steps), separator=": ")
        if problem.missing:
            missing.append(join("  ", text, separator=""))
        else:
            wrong.append(join(str(source.path), text, separator=", " if problem.origin or place else ": "))
    if missing:
        wrong += [Text(f"{source.path}: 未記入の項目がある:", f"{source.path}: still to be filled in:"), *missing]
    if (more := len(problems) - _MAX_NAMED) > 0:
        wrong.append(Text(f"  ほか {more} 件", f"  and {more} more"))
    first = named[0].steps
    error = Refusal(
        join(*wrong, separator="\n"), dotted((*first[2 * (first[:1] == ("structure",)) :], *named[0].inner))
    )
    error.problems = problems
    return error


def structure_place(index: int) -> Text:
    """A `[[structure]]` by its position from 0."""
    return Text(f"{index + 1} 番目の構造物", f"structure {index + 1}")


def did_you_mean(*names: str) -> Text:
    """A suggestion."""
    ja, en = join(*names, separator=OR)
    return Text(f"{ja} の誤りではないか", f"did you mean {en}?")


def unknown_choice(word: str, known: Collection[str]) -> InputError:
    """A word on the command line that is none of the known ones."""
    listed, near = ", ".join(known), nearest(word, known)
    ja, en = did_you_mean(near) if near else ("", "")
    return InputError(
        Text(
            f"{word!r} というものはない。{ja}{'。' * bool(ja)}選べるのは {listed}",
            f"{word!r} is unknown; {en}{' ' * bool(en)}Choose from {listed}",
        )
    )


def fixed_by(fault: Words, fix: Words) -> Text:
    """A fault with its fix."""
    return join(fault, fix, separator=Text("。", "; "))


def written(value: Any) -> str:
    """A value as a project file has it, on one line."""
    if isinstance(value, float):
        return repr(float(value))
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{key} = {written(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if type(value) in (list, tuple):
        return "[" + ", ".join(map(written, value)) + "]"
    return json.dumps(value if isinstance(value, int) else str(value), ensure_ascii=False).replace("\x7f", "\\u007f")


def quoted(value: Any) -> str:
    """A value in a message."""
    text = written(value)
    return text if len(text) <= 60 else text[:57] + "..."


UNKNOWN_KEY = Text("というキーはない", "is an unknown key")


def unknown_key(steps: Steps, table: Slot, root: Slot) -> Problem:
    """A key that its table does not have, with the near one here or in another table, or else with the keys here."""
    if meant := meant_keys(steps, table, root):
        fix = did_you_mean(*map(dotted, meant[:_MAX_SUGGESTED]))
    elif here := ", ".join(name for name, slot in table.keys.items() if not slot.hidden):
        fix = Text(f"ここに書けるキーは {here}", f"the keys here are {here}")
    else:
        fix = Text(f"{dotted(steps[:-1])} はキーを持たない", f"{dotted(steps[:-1])} has no keys")
    return Problem((*steps[:-1], quoted(str(steps[-1])).strip('"')), fixed_by(UNKNOWN_KEY, fix), unknown=True)


def choices_of(slot: Slot) -> Text:
    """The fixed values of a place. In Japanese each has its label."""
    labelled = ((written(word), slot.meaning.choices.get(str(word))) for word in slot.choices)
    return join(*(Text(f"{word}（{label.ja}）", word) if label else word for word, label in labelled), separator=OR)


def unfilled(steps: Steps, slot: Slot) -> Iterator[Problem]:
    """A value that is still to be given; for a table, each value that it needs."""
    needed = [(name, inner) for name, inner in slot.keys.items() if inner.required]
    for name, inner in needed:
        yield from unfilled((*steps, name), inner)
    if not needed:
        (ja, en), choices = slot.meaning.label, choices_of(slot)
        facts = join(Text(ja, f"{ja} {en}".strip()), slot.meaning.unit.strip("-"), choices, separator=", ")
        yield Problem(steps, Text(f"（{facts.ja}）", f"({facts.en})"), missing=True)
