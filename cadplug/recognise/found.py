"""What a recogniser reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from analysis.space import HOME, Frame
from analysis.text import Text, Words
from cadplug.model.skipped import Skipped

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


def element_key(id: str, *, drawn: bool = False) -> str:
    """An element's id for `Text.changed_by`, which keeps it out of the client's report and in the review list."""
    return f"{'handle' if drawn else 'GlobalId'} {id}"


class Station(NamedTuple):
    """One section of a structure that varies: its distance along the axis in metres, and its dimensions."""

    distance: float
    geometry: Mapping[str, Any]


class Omission(NamedTuple):
    """Something that the model shows and the calculation leaves out, so that a pass is conditional.

    Attributes:
        unless: Paths of a `[[structure]]`. Where one of them is given, the calculation does take it into account.
    """

    key: str
    text: Words
    unless: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Found:
    """A structure in a model.

    Attributes:
        id: The GlobalId or DXF handle of its first element.
        geometry: The keys of its kind's `geometry` table that the model shows, as plain JSON values.
        frame: Its own axes (x across, y along, z up) in the IFC model's coordinates, in metres.
        elements: The ids of every element that it is made of.
        parts: For a `Part.key`, the elements that are that part.
        window: Where it lies, as (x0, y0, x1, y1): in plan and metres for IFC, in drawing units for DXF.
        conditions: Conditions that the model shows, such as a member's section, by dotted path.
        stations: Where the section varies, the sections to check; `geometry` is then the largest.
        notes: What was assumed or repaired in reading it. Like `warnings` and `omissions` they reach the client's
            report, so keys and ids go into `Text.changed_by`, never into their words.
        section: The outline that it was measured from, where that is not simply its elements' own.
        curved: It bends in plan, so `frame` only lies along its chord.
        slant: How far in metres its end faces cut into the ends that `geometry` describes.
        warnings: What the engineer must look into, such as modelled bars that could not be read.
        omissions: What loads it, carries it or takes it out of the method's range, and is not in `geometry`.
        error: Why a structure that the model once held cannot be measured now.
    """

    id: str
    name: str
    kind: str
    geometry: Mapping[str, Any]
    frame: Frame = HOME
    elements: tuple[str, ...] = ()
    parts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    layers: tuple[str, ...] = ()
    window: tuple[float, float, float, float] | None = None
    conditions: Mapping[str, Any] = field(default_factory=dict)
    stations: tuple[Station, ...] = ()
    notes: tuple[Words, ...] = ()
    section: "BaseGeometry | None" = None
    curved: bool = False
    slant: float = 0.0
    warnings: tuple[Words, ...] = ()
    omissions: tuple[Omission, ...] = ()
    error: Text | None = None

    @property
    def takes_bars(self) -> bool:
        """Whether the straight cage of its design fits into it, with cover left at its ends."""
        return not self.curved and self.slant <= 0.03


@dataclass(frozen=True)
class Findings:
    """Everything in a model, recognised or not."""

    structures: tuple[Found, ...]
    skipped: tuple[Skipped, ...]
    notes: tuple[Words, ...] = ()
    """What was assumed or repaired in reading the file as a whole."""
