"""What may stand at a place of a project, as the field declarations say."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, PlainValidator, WithJsonSchema
from pydantic.fields import FieldInfo

from analysis.inputs import Meaning, meanings
from analysis.text import Text
from cadplug.project.paths import Steps, fold
from cadplug.project.spellings import present_spelling

_NO_MEANING = Meaning(Text("", ""), "", "", False)


@dataclass(frozen=True)
class Slot:
    """A place for a value, a list or a table.

    Attributes:
        types: Its alternatives, without None. A type with a parser of its own, such as a bar layout, is `object`.
        marks: The constraints and other annotations of all of them.
        hidden: It is filled by the program, so templates and suggestions leave it out.
    """

    types: tuple[Any, ...]
    marks: tuple[Any, ...] = ()
    meaning: Meaning = _NO_MEANING
    required: bool = False
    default: Any = None
    hidden: bool = False

    @cached_property
    def tables(self) -> tuple[type[BaseModel], ...]:
        """The models among its alternatives."""
        return tuple(kind for kind in self.types if isinstance(kind, type) and issubclass(kind, BaseModel))

    @cached_property
    def choices(self) -> tuple[Any, ...]:
        """The fixed values among its alternatives."""
        found = (choice for kind in self.types if get_origin(kind) is Literal for choice in get_args(kind))
        return tuple(dict.fromkeys(found))

    @cached_property
    def item(self) -> "Slot | None":
        """If it takes a list, the place of an item."""
        lists = [kind for kind in self.types if get_origin(kind) in (tuple, list, Sequence, frozenset)]
        items = [item for kind in lists for item in get_args(kind) if item is not ...]
        return _slot(items, meaning=self.meaning, required=True) if lists else None

    @cached_property
    def named(self) -> "Slot | None":
        """If it takes a table with keys of the user's choice, the place of a value."""
        values = [get_args(kind)[1] for kind in self.types if get_origin(kind) in (dict, Mapping)]
        return _slot(values, meaning=self.meaning) if values else None

    @cached_property
    def keys(self) -> "dict[str, Slot]":
        """If it takes a table, the place of each key. Of alternative tables, a key is required if all require it."""
        tables = [_fields(table) for table in self.tables]
        if len(tables) == 1:
            return tables[0]
        merged = {}
        for name in dict.fromkeys(name for table in tables for name in table):
            first, *_ = same = [table[name] for table in tables if name in table]
            required = len(same) == len(tables) and any(slot.required for slot in same)
            types = tuple(dict.fromkeys(kind for slot in same for kind in slot.types))
            default = first.default if all(slot.default == first.default for slot in same) else None
            merged[name] = Slot(types, first.marks, first.meaning, required, default, first.hidden)
        return merged

    @property
    def limits(self) -> dict[str, float]:
        """Its `gt`, `ge`, `lt` and `le`."""
        names = ("gt", "ge", "lt", "le")
        return {name: getattr(mark, name) for name in names for mark in self.marks if hasattr(mark, name)}

    @property
    def example(self) -> Any:
        """A value that shows how it is written, if its type offers one."""
        schemas = (mark.json_schema or {} for mark in self.marks if isinstance(mark, WithJsonSchema))
        return next((example for schema in schemas for example in schema.get("examples", ())), None)

    def key(self, word: str) -> str | None:
        """The key that a word means, however it is typed."""
        if word in self.keys:
            return word
        meant = present_spelling(fold(word))
        return next((key for key in self.keys if fold(key) == meant), None)

    def child(self, step: str | int) -> "Slot | None":
        """The place one step further in."""
        if isinstance(step, int) and self.item:
            return self.item
        return self.keys.get(str(step), self.named)

    def at(self, steps: Steps) -> "Slot":
        """The place at the end of a path, or the last one on the way that exists."""
        return reduce(lambda slot, step: slot.child(step) or slot, steps, self)

    def chosen(self, table: Any) -> "Slot":
        """Of alternative tables, those whose fixed values, such as `method = "anchor"`, agree with the typed ones."""
        if len(self.tables) < 2 or not isinstance(table, Mapping):
            return self
        typed = {fold(str(key)): fold(str(value)) for key, value in table.items()}
        fitting = tuple(
            model
            for model in self.tables
            if all(
                typed[name] in (fold(str(choice)) for choice in slot.choices)
                for name, slot in _fields(model).items()
                if name in typed and slot.choices and len(slot.types) == 1
            )
        )
        return Slot(fitting, self.marks, self.meaning, self.required, self.default) if fitting else self

    def walk(self, steps: Steps = ()) -> "Iterator[tuple[Steps, Slot]]":
        """Every key inside it, with its path."""
        for name, slot in self.keys.items():
            if not slot.hidden:
                yield (*steps, name), slot
                yield from slot.walk((*steps, name))
        if self.item:
            yield from self.item.walk((*steps, 0))


@cache
def table_slot(model: type[BaseModel]) -> Slot:
    """The place of a whole table."""
    return Slot((model,), required=True)


@cache
def _fields(model: type[BaseModel]) -> dict[str, Slot]:
    if not model.__pydantic_fields_complete__:
        model.model_rebuild()
    return {
        info.alias or name: _slot(
            [info.rebuild_annotation()],
            meaning=meanings(model)[name],
            required=info.is_required(),
            default=None if info.is_required() else info.get_default(call_default_factory=True),
            hidden=not info.repr,
        )
        for name, info in model.model_fields.items()
    }


def _slot(annotations: list[Any], **facts: Any) -> Slot:
    marks: list[Any] = []
    types = [kind for annotation in annotations for kind in _alternatives(annotation, marks)]
    return Slot(tuple(dict.fromkeys(types)), tuple(marks), **facts)


def _alternatives(annotation: Any, marks: list[Any]) -> Iterator[Any]:
    """The members of a union, bare; their annotations go to `marks`."""
    if get_origin(annotation) is Annotated:
        inner, *extras = get_args(annotation)
        for extra in extras:
            marks.extend(extra.metadata if isinstance(extra, FieldInfo) else [extra])
        parsed = any(isinstance(extra, PlainValidator) for extra in extras)
        yield from [object] if parsed else _alternatives(inner, marks)
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from _alternatives(member, marks)
    elif annotation is not NoneType:
        yield annotation
