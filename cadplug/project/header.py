"""The keys of a project file that are the same for every kind of structure."""

import os
import re
import unicodedata
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import create_model, field_validator, model_validator

from analysis.basis import TITLES
from analysis.errors import InputError
from analysis.inputs import Input, field, meanings
from analysis.text import Text
from cadplug.kinds import Kind
from cadplug.project.optimisation import Optimisation
from cadplug.project.problems import written
from cadplug.project.slots import Slot, table_slot
from cadplug.recognise.found import Found

FORMAT = 1


class Title(Input):
    """What the report's cover and the title blocks say."""

    project: str = field("工事名", "Project", default="", max_length=200)
    company: str = field("会社名", "Company", default="", max_length=200)
    client: str = field("事業者名", "Client", default="", max_length=200)
    date: str = field("年月日", "Date", default="", max_length=200)


class Header(Input):
    """The top of a project file."""

    format: int = field("書式の版", "Format of this file", default=FORMAT, ge=1)
    model: str | None = field("モデル", "IFC or DXF model, relative to this file", default=None, min_length=1)
    model_unit: Literal["mm", "cm", "m", "in", "ft"] | None = field(
        "図面の単位", "Unit of a drawing that leaves it in doubt", default=None
    )
    language: Literal["ja", "en"] = field("出力の言語", "Language of the outputs", default="ja")
    title: Title = field("表題", "Title", default=Title())
    optimise: Optimisation = field("最適化", "Optimisation", default=Optimisation.model_construct())


class Selector(Input):
    """Which of a model's structures an entry applies to. Every key that is given must match, by any of its items."""

    id: str | tuple[str, ...] = field("要素ID", "GlobalId or DXF handle", default=())
    name: str | tuple[str, ...] = field("名称", "Name; * and ? are wildcards", default=())
    layer: str | tuple[str, ...] = field("レイヤ", "Layer; * and ? are wildcards", default=())
    window: tuple[float, float, float, float] | None = field(
        "範囲", "Window [x0, y0, x1, y1] around its centre", default=None
    )

    @field_validator("window", mode="before")
    @classmethod
    def _four_numbers(cls, window: Any) -> Any:
        if isinstance(window, list) and len(window) != 4:
            raise InputError(Text("[x0, y0, x1, y1] の 4 つの数値を書くこと", "give four numbers, [x0, y0, x1, y1]"))
        return window

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not (self.id or self.name or self.layer or self.window):
            raise InputError(
                Text(
                    "id、name、layer、window のいずれかを書くこと。すべてを対象とするなら select を削除する",
                    "give id, name, layer or window, or leave select out to take every structure",
                )
            )
        return self

    def matches(self, found: Found) -> bool:
        """Whether a structure is among those selected."""
        ids = {_identity(each) for each in (found.id, *found.elements)}
        return (
            (not self.id or any(_identity(wanted) in ids for wanted in _several(self.id)))
            and _any_like((found.name,), self.name)
            and _any_like(found.layers, self.layer)
            and self._frames(found)
        )

    def _frames(self, found: Found) -> bool:
        if self.window is None or found.window is None:
            return self.window is None
        centre = ((found.window[0] + found.window[2]) / 2, (found.window[1] + found.window[3]) / 2)
        return all(min(self.window[axis::2]) <= centre[axis] <= max(self.window[axis::2]) for axis in (0, 1))

    def __str__(self) -> str:
        return ", ".join(f"{key} = {written(value)}" for key, value in self if value)


def _several(value: str | tuple[str, ...]) -> tuple[str, ...]:
    return (value,) if isinstance(value, str) else value


def _identity(text: str) -> str:
    """A DXF handle is a hexadecimal number, in either case; in a GlobalId the case matters."""
    text = unicodedata.normalize("NFKC", text).strip()
    return text.upper() if re.fullmatch(r"[0-9A-Fa-f]{1,16}", text) else text


def _any_like(names: tuple[str, ...], patterns: str | tuple[str, ...]) -> bool:
    def plain(text: str) -> str:
        return unicodedata.normalize("NFKC", text).strip().casefold()

    wanted = [plain(pattern).replace("[", "[[]") for pattern in _several(patterns)]
    return not patterns or any(fnmatchcase(plain(name), pattern) for name in names for pattern in wanted)


@cache
def structure_slot(kind: Kind) -> Slot:
    """All that a `[[structure]]` of a kind may hold."""
    common: dict[str, Any] = {
        "kind": (Literal[kind.name], field("構造物の種類", "Kind of structure")),
        "name": (str, field("名称", "Name", default="")),
        "standard": _standard(kind),
        "select": (Selector | None, field("対象の選択", "Selector", default=None)),
        "geometry": (kind.geometry | None, field("形状寸法", "Dimensions", default=None)),
    }
    return table_slot(create_model(kind.name, __base__=kind.conditions, **common))


def _standard(kind: Kind) -> tuple[Any, Any]:
    """The key `standard`, with the kind's own choices. It is hidden where there are none."""
    names, (ja, en) = tuple(kind.conditions.standards), meanings(kind.conditions)["standard"].label
    choices = {name: (TITLES[name].ja, TITLES[name].en) for name in names}
    wanted: Any = Literal[tuple(names or TITLES)]
    return wanted | None, field(ja, en, default=None, choices=choices, repr=bool(names))


def beside(origin: Path, typed: str) -> Path:
    """A path typed in a project, with either kind of slash, relative to the project's folder."""
    folder = origin if origin.is_dir() else origin.parent
    name = re.sub(r"[\\¥￥]", "/", typed.strip().strip('"'))
    try:
        os.fsencode(name)
    except UnicodeEncodeError:  # as in the C locale, where the file's name is most likely in UTF-8
        name = os.fsdecode(name.encode("utf-8", "replace"))
    return folder / name
