"""The base of every geometry and conditions model.

A field is declared once, with its two labels, unit, symbol and range. Validation, the project template,
the JSON Schema, host forms and the report's design conditions all read that one declaration.
"""

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import Any, NamedTuple, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from analysis.text import Text

Model = TypeVar("Model", bound=BaseModel)


class Input(BaseModel):
    """An immutable table of a project file. Unknown keys, NaN and infinity are refused."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Dimensions(Input):
    """The `geometry` table of a structure."""

    @classmethod
    def merge(cls, measured: Mapping[str, Any], typed: Mapping[str, Any]) -> Self:
        """The model's dimensions with the typed ones winning. Override where one dimension follows from others."""
        return cls.model_validate({**measured, **typed})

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


def field(
    ja: str,
    en: str,
    unit: str = "",
    symbol: str = "",
    *,
    default: Any = ...,
    unverified: bool = False,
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
        unverified: The default is customary, but was not read in a standard. The report says so.
        choices: For each word of a `Literal`, how a report names it in Japanese and in English.
        limits: pydantic's `gt`, `ge`, `le`, `lt`, `min_length`. Give each length an upper limit
            that catches millimetres typed as metres.
    """
    extra: dict[str, Any] = {"title_ja": ja, "unit": unit, "symbol": symbol, "unverified": unverified}
    if choices:
        extra["choices"] = {word: {"ja": ja, "en": en} for word, (ja, en) in choices.items()}
    return Field(default, title=en, json_schema_extra=extra, **limits)


@cache
def meanings(model: type[BaseModel]) -> dict[str, Meaning]:
    """The declaration of each field of a model, in order."""
    found = {}
    for name, info in model.model_fields.items():
        extra: Mapping[str, Any] = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
        label = Text(extra.get("title_ja", name), info.title or name)
        choices = {word: Text(**names) for word, names in extra.get("choices", {}).items()}
        found[name] = Meaning(
            label, extra.get("unit", ""), extra.get("symbol", ""), extra.get("unverified", False), choices
        )
    return found


def with_values(model: Model, values: Mapping[str, object]) -> Model:
    """A copy with other values at some dotted paths. They are not validated."""
    for path, value in values.items():
        name, _, rest = path.partition(".")
        model = model.model_copy(update={name: with_values(getattr(model, name), {rest: value}) if rest else value})
    return model
