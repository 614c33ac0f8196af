"""The base of every geometry and conditions model.

A field is declared once, with its two labels, unit, symbol and range. Validation, the project template,
the JSON Schema, host forms and the report's design conditions all read that one declaration.
"""

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, Self, TypeVar, cast

from pydantic import BaseModel, ConfigDict, Field, PrivateAttr

from analysis.source import CUSTOMARY, SPECIFIED, Source
from analysis.text import Text

_ALL = "*"  # stands for every key of a table that came from one place as a whole

Model = TypeVar("Model", bound=BaseModel)


Origin = Literal["specified", "model", "borehole", "standard", "default", "related"]
ORIGINS: dict[Origin, Text] = {
    "specified": Text("指定値", "specified"),
    "model": Text("モデル", "model"),
    "borehole": Text("ボーリング", "borehole"),
    "standard": Text("基準値", "standard"),
    "default": Text("既定値", "default"),
    "related": Text("関連構造物", "related structure"),
}


class Provenance(NamedTuple):
    """Where the value of one input came from, and the rule that gave it."""

    origin: Origin
    source: Source | None = None


class Input(BaseModel):
    """An immutable table of a project file. Unknown keys, NaN and infinity are refused."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    _provenance: Mapping[str, Provenance] | None = PrivateAttr(None)

    def provenance(self, name: str) -> Provenance:
        """Where a field's value came from. Unless `traced` says otherwise, what was given was specified."""
        assert self.__pydantic_private__ is not None
        traced = self.__pydantic_private__["_provenance"]  # as an attribute, it is many times slower to read
        if traced and name in traced:
            return cast("Provenance", traced[name])
        if name in self.model_fields_set:
            return Provenance("specified")
        return Provenance("default", meanings(type(self))[name].source)

    def source_of(self, name: str) -> Source:
        """What a limit that is an input cites. A value that departs from its clause cites none."""
        origin, source = self.provenance(name)
        if origin in ("standard", "default"):
            return source or CUSTOMARY
        declared = meanings(type(self))[name].source
        return declared if declared and getattr(self, name) == type(self).model_fields[name].default else SPECIFIED

    def traced(self, provenance: Mapping[str, Provenance]) -> Self:
        """A copy that knows where the values at some dotted paths came from. What it knew already, it keeps."""
        if not provenance:
            return self
        inner: dict[str, dict[str, Provenance]] = {}
        own = {}
        for path, found in provenance.items():
            name, _, rest = path.replace("[", ".").replace("]", "").partition(".")
            if rest:
                inner.setdefault(name, {})[rest] = found
            elif name in type(self).model_fields:
                own[name] = found
                inner.setdefault(name, {})[_ALL] = found
            elif name == _ALL:
                own |= dict.fromkeys(self.model_fields_set - own.keys(), found)
                inner |= {key: {_ALL: found} for key in self.model_fields_set - inner.keys()}
        copy = self.model_copy()
        vars(copy).update(
            {name: _traced(vars(self)[name], paths) for name, paths in inner.items() if name in vars(self)}
        )
        copy._provenance = {**own, **(self._provenance or {})}
        return copy

    def __eq__(self, other: object) -> bool:
        """Equal values make equal inputs, wherever they came from."""
        names = type(self).model_fields
        return type(other) is type(self) and all(vars(self)[name] == vars(other)[name] for name in names)


def _traced(value: object, provenance: Mapping[str, Provenance]) -> object:
    if isinstance(value, Input):
        return value.traced(provenance)
    if type(value) is not tuple or not any(isinstance(item, Input) for item in value):
        return value
    return tuple(
        _traced(
            item,
            {
                path.removeprefix(f"{index}.") if path != str(index) else _ALL: found
                for path, found in provenance.items()
                if path.partition(".")[0] in (str(index), _ALL)
            },
        )
        for index, item in enumerate(value)
    )


class Dimensions(Input):
    """The `geometry` table of a structure."""

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """The model's dimensions with the specified ones winning. Override where one dimension follows from others."""
        return cls.model_validate({**measured, **specified})

    @classmethod
    def lacking(cls, measured: Mapping[str, Any]) -> list[str]:
        """The dimensions that a project must add to these. Override where one is needed only along with another."""
        return []


class Meaning(NamedTuple):
    """What `field` declared about one field."""

    label: Text
    unit: str
    symbol: str
    unverified: bool
    choices: Mapping[str, Text] = MappingProxyType({})
    source: Source | None = None
    hint: Text | None = None


def field(
    ja: str,
    en: str,
    unit: str = "",
    symbol: str = "",
    *,
    default: Any = ...,
    source: Source | None = None,
    unverified: bool = False,
    hint: tuple[str, str] | None = None,
    choices: Mapping[str, tuple[str, str]] | None = None,
    **limits: Any,
) -> Any:
    """Declare an input. Site data, such as soil and loads, has no default.

    Args:
        ja: The Japanese label.
        en: The English label.
        unit: As in `results.json`: "m", "kN/m2", "N/mm2", "deg", or "-" for a pure number.
        symbol: As printed in formulas; what follows an underscore is a subscript, as in "σ_ca".
        default: The value taken when the project is silent. The report marks it as a default.
        source: The clause that confirms the default. The report cites it.
        unverified: The default is customary, but was not read in a standard. The review list says so.
        hint: How to fill it in, in Japanese and English. Forms and templates show it; the report does not.
        choices: For each word of a `Literal`, how a report names it in Japanese and in English.
        limits: pydantic's `gt`, `ge`, `le`, `lt`, `min_length`. Give each length an upper limit
            that catches millimetres typed as metres.
    """
    extra: dict[str, Any] = {"title_ja": ja, "unit": unit, "symbol": symbol, "unverified": unverified}
    if choices:
        extra["choices"] = {word: {"ja": ja, "en": en} for word, (ja, en) in choices.items()}
    if hint:
        extra["hint"] = {"ja": hint[0], "en": hint[1]}
    info = Field(default, title=en, json_schema_extra=extra, **limits)
    if source:
        extra["unverified"] = unverified or not source.verified
        info.metadata.append(source)
    return info


@cache
def meanings(model: type[BaseModel]) -> dict[str, Meaning]:
    """The declaration of each field of a model, in order."""
    found = {}
    for name, info in model.model_fields.items():
        extra: Mapping[str, Any] = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
        label = Text(extra.get("title_ja", name), info.title or name)
        choices = {word: Text(**names) for word, names in extra.get("choices", {}).items()}
        source = next((mark for mark in info.metadata if isinstance(mark, Source)), None)
        hint = Text(**extra["hint"]) if "hint" in extra else None
        found[name] = Meaning(
            label, extra.get("unit", ""), extra.get("symbol", ""), extra.get("unverified", False), choices, source, hint
        )
    return found


def with_values(model: Model, values: Mapping[str, object]) -> Model:
    """A copy with other values at some dotted paths. They are not validated."""
    for path, value in values.items():
        name, _, rest = path.partition(".")
        model = model.model_copy(update={name: with_values(getattr(model, name), {rest: value}) if rest else value})
    return model
