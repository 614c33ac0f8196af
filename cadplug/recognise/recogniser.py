"""What a kind's recogniser offers."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from importlib import import_module
from typing import Any, cast

from analysis.inputs import Dimensions
from cadplug.kinds import Kind
from cadplug.model import Model
from cadplug.model.skipped import Skipped
from cadplug.recognise.bar_faces import Face
from cadplug.recognise.found import Found

Recognise = Callable[[Model], Iterable[Found | Skipped]]


@dataclass(frozen=True)
class Recogniser:
    """How one kind is found in a model. `cadplug.recognise.<kind>` names it `RECOGNISER`.

    Attributes:
        recognise: A `Found` for each structure, and a `Skipped` with the reason for each near miss.
        reinforced: It is of reinforced concrete, so bars that are modelled inside it are its own.
        bar_faces: Where those bars are read, from the measured and the checked dimensions.
    """

    recognise: Recognise
    _: KW_ONLY
    reinforced: bool = False
    bar_faces: Callable[[Mapping[str, Any], Dimensions], Iterable[Face]] = lambda measured, checked: ()


def recogniser_of(kind: Kind) -> Recogniser:
    """A kind's recogniser. That of a kind which no model shows finds nothing."""
    if kind.source == "specified":
        return Recogniser(lambda model: ())
    return cast("Recogniser", import_module(f"cadplug.recognise.{kind.package}").RECOGNISER)
