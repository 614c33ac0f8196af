"""The standard that a structure is designed to (`standard = "road"`): defaults and limits as data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self

from pydantic import BaseModel, ModelWrapValidatorHandler, model_validator

from analysis.errors import InputError
from analysis.inputs import Input, Provenance, field
from analysis.source import Document, Source
from analysis.text import Text, Words

TITLES = {
    "road": Text("道路土工の指針", "Road earthworks guidelines"),
    "sluice": Text("樋門の設計", "Sluice design"),
}
"""The standards that can be chosen. Each kind says which of them cover it."""


@dataclass(frozen=True)
class Rule:
    """A value that a standard gives an input that the project leaves out.

    Attributes:
        path: The input's dotted path in the conditions.
        value: The value or, with `by`, a table of values. Its keys are the values of `by`, as tuples if several.
        by: The paths of the inputs that select the value, such as a soil class. Without them it does not apply.
        within: An optional table of the conditions. The rule applies only where the project has that table.
    """

    path: str
    value: Any
    source: Source
    by: tuple[str, ...] = ()
    within: str = ""

    def value_for(self, data: Mapping[str, Any]) -> Any:
        """The value for some conditions, or None where the rule gives them none."""
        if self.within and _find(data, self.within) is None:
            return None
        if not self.by:
            return self.value
        chosen = tuple(_find(data, path) for path in self.by)
        wanted = chosen if len(chosen) > 1 else chosen[0]
        return next((value for key, value in self.value.items() if key == wanted), None)


class Requirement(NamedTuple):
    """A check that a standard requires. `checks` are patterns of its keys, such as "stability.*.sliding"."""

    label: Text
    checks: tuple[str, ...]
    source: Source
    when: Words = ""


@dataclass(frozen=True, kw_only=True)
class Standard:
    """What one standard says of one kind of structure.

    Attributes:
        documents: Its 適用基準.
        rules: Earlier rules may give the values that later ones select by.
        required: Each is made, or makes a pass conditional. One with a `when` is required only then.
    """

    documents: tuple[Document, ...]
    rules: tuple[Rule, ...]
    required: tuple[Requirement, ...] = ()

    @property
    def cited(self) -> list[Document]:
        """Its documents, and those that its rules and requirements were read in."""
        sources = [*(rule.source for rule in self.rules), *(each.source for each in self.required)]
        return list(dict.fromkeys([*self.documents, *(each for source in sources for each in source.documents)]))

    def supply(self, data: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Provenance]]:
        """A project's conditions with the standard's values where it gives none, and the paths of those."""
        filled, supplied = dict(data), {}
        for rule in self.rules:
            if _find(filled, rule.path) is None and (value := rule.value_for(filled)) is not None:
                filled = _put(filled, rule.path, value)
                supplied[rule.path] = Provenance("standard", rule.source)
        return filled, supplied


class StructureConditions(Input):
    """The base of each kind's `Conditions`: everything about a structure but its dimensions.

    Attributes:
        standards: The standards that cover the kind, by their names in `TITLES`.
        usual: Where the kind needs one of several optional tables, those that `init` and forms start from, and any
            dimension that they need. It may also name an optional key of such a table, as in "fill.slope".
    """

    standards: ClassVar[Mapping[str, Standard]] = {}
    usual: ClassVar[tuple[str, ...]] = ()

    standard: str | None = field(
        "適用基準", "Standard", default=None, choices={name: (title.ja, title.en) for name, title in TITLES.items()}
    )

    @staticmethod
    def needed_by(measured: Mapping[str, Any]) -> tuple[str, ...]:
        """The optional tables and keys that a structure of the model's shape cannot do without."""
        return ()

    @property
    def basis(self) -> Standard | None:
        """The standard that was chosen."""
        return self.standards[self.standard] if self.standard else None

    @model_validator(mode="wrap")
    @classmethod
    def _by_the_standard(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        name = data.get("standard") if isinstance(data, Mapping) else None
        if not isinstance(name, str):
            return validate(data)
        if name not in cls.standards:
            raise no_such_standard(name, cls.standards)
        filled, supplied = cls.standards[name].supply(data)
        conditions = validate(filled)  # a constructor keeps this very object, so it is marked in place
        traced = conditions.traced(supplied)
        vars(conditions).update(vars(traced))
        conditions._provenance = traced._provenance
        return conditions


def no_such_standard(name: str, covering: Iterable[str]) -> InputError:
    """The error for a standard that is unknown, or is not among those `covering` a kind."""
    known, usable = ", ".join(TITLES), ", ".join(covering)
    fault = (
        Text(f'基準 "{name}" はこの種類の構造物を扱わない', f'the standard "{name}" does not cover this kind')
        if name in TITLES
        else Text(f'"{name[:60]}" という基準はない', f'there is no standard "{name[:60]}"')
    )
    fix = (
        Text(f"この種類で使えるのは {usable}", f"this kind takes {usable}")
        if usable
        else Text("この種類で使えるものはないので standard を削除すること", "this kind takes none, so remove the key")
    )
    text = Text(f"{fault.ja}。基準は {known}。{fix.ja}", f"{fault.en}; the standards are {known}, and {fix.en}")
    return InputError(text, "standard")


def _find(data: Any, path: str) -> Any:
    for name in path.split("."):
        data = _table(data).get(name) if isinstance(data, Mapping | BaseModel) else None
    return data


def _table(data: Mapping[str, Any] | BaseModel) -> Mapping[str, Any]:
    return {name: getattr(data, name) for name in data.model_fields_set} if isinstance(data, BaseModel) else data


def _put(data: Any, path: str, value: Any) -> Any:
    """A copy with a value at a path. What should be a table and is none stays, for validation to name."""
    if data is not None and not isinstance(data, Mapping | BaseModel):
        return data
    table = _table(data or {})
    name, _, rest = path.partition(".")
    return {**table, name: _put(table.get(name), rest, value) if rest else value}
