"""What every kind of falsework hands to the drawings. x crosses the concrete, y runs along it, z = 0 is the soffit."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from shapely import LineString, Point, Polygon, box

from analysis.design import Part, Piece, Role
from analysis.errors import InputError
from analysis.record import Record
from analysis.space import Frame
from analysis.structures.falsework.geometry import Geometry
from analysis.text import Text, Words, join

TIER = 1.7
"""The height of one frame, m."""
_SHORT_FRAMES = (1.524, 1.219, 0.914, 0.49)
_LEG = 0.0427
_SHORTEST_JACK, _LONGEST_JACK = 0.1, 0.6
_JACK = Text("ジャッキベース", "Base jack")
_STEEL = 7850.0
_FRAME_MASS = 15.0  # kg; makers' frames weigh 12 to 16


class Chains(NamedTuple):
    """The positions worth dimensioning along each axis."""

    x: tuple[float, ...]
    y: tuple[float, ...]
    z: tuple[float, ...]


@dataclass(frozen=True)
class FalseworkLayout:
    """The falsework as it is built, under its concrete."""

    title: Text
    geometry: Geometry
    parts: tuple[Part, ...]
    chains: Chains
    selected: Mapping[str, object]
    """The sections and counts as they would be specified, by their dotted paths in the conditions."""
    remarks: tuple[Words, ...] = ()
    fittings: tuple[tuple[Words, str, int], ...] = ()
    """What is counted and not drawn: name, size and number."""
    standing: bool = True
    """On the ground, and not hung on a pier."""


def spread(count: int, pitch: float, middle: float = 0.0) -> list[float]:
    """Positions at a pitch about a middle."""
    return [middle + (number - (count - 1) / 2) * float(pitch) for number in range(count)]


def across(x0: float, x1: float, y: float, z: float) -> Piece:
    """A level member along x."""
    return Piece(Frame((x0, y, z), (0, -1, 0), (1, 0, 0)), x1 - x0)


def along(x: float, y0: float, y1: float, z: float) -> Piece:
    """A level member along y."""
    return Piece(Frame((x, y0, z)), y1 - y0)


def rectangle(width: float, depth: float) -> Polygon:
    """A rectangle about the origin."""
    return box(-width / 2, -depth / 2, width / 2, depth / 2)


def steel_part(
    key: str, name: Words, role: Role, outline: Polygon, pieces: Iterable[Piece], designation: str, mass: float
) -> Part:
    """Steel that is not in the catalogue; `mass` is kg per metre of piece."""
    return Part(
        key=key,
        name=name,
        role=role,
        material="steel",
        outline=outline,
        pieces=tuple(pieces),
        designation=designation,
        unit_mass=mass,
    )


def jack_part(name: Words, size: float, pieces: Iterable[Piece]) -> Part:
    """Jacks, drawn as square bars."""
    return replace(steel_part("jack", name, "other", rectangle(size, size), pieces, "", 0.0), product="jack")


def pipes(key: str, name: Words, area: float, pieces: Iterable[Piece]) -> Part:
    """Scaffold pipes (単管) of this area in mm2."""
    return steel_part(key, name, "brace", Point(0, 0).buffer(0.0243, 2), pieces, "φ48.6", area / 1e6 * _STEEL)


class Towers(NamedTuple):
    """Like stacks of portal frames (建枠), centred on each (x, y). `tiers` are their heights, down from `top`."""

    key: str
    name: Words
    width: float
    places: Sequence[tuple[float, float]]
    top: float
    tiers: tuple[float, ...]

    @property
    def foot(self) -> float:
        """The level of the lowest frames' feet, m."""
        return self.top - sum(self.tiers)

    @property
    def parts(self) -> Iterator[Part]:
        """One for each height of frame. One piece is one frame."""
        half, feet = self.width / 2, [self.top - depth for depth in accumulate(self.tiers)]
        for height in dict.fromkeys(self.tiers):
            shape = LineString([(-half, 0), (-half, height - _LEG / 2), (half, height - _LEG / 2), (half, 0)])
            outline = shape.buffer(_LEG / 2, cap_style="flat", join_style="mitre")
            levels = [z for z, tier in zip(feet, self.tiers, strict=True) if tier == height]
            pieces = (Piece(Frame((x, y - _LEG / 2, z)), _LEG) for x, y in self.places for z in levels)
            name = self.name if height == TIER else join(self.name, Text("調整枠", "short"))
            size, mass = f"{self.width * 1000:.0f}x{height * 1000:.0f}", _FRAME_MASS * height / TIER
            yield replace(steel_part(self.key, name, "column", outline, pieces, size, mass / _LEG), product="frame")


CROSS_BRACES = Text(
    "枠は製造者の交差筋かいと布枠で連結する (材料表に含まない)。",
    "Join the frames with their maker's cross braces and ledgers, which are not listed.",
)


def fill(room: float, full: int | None = None) -> tuple[float, ...]:
    """The frames that stand in a height: full ones, as many as fit unless told, and a short one for what is left."""
    count = int((room - _SHORTEST_JACK) / TIER + 1e-9) if full is None else full
    rest = room - count * TIER
    short = [height for height in _SHORT_FRAMES if height + _SHORTEST_JACK <= rest][:1]
    if rest < 0 or not (count > 0 or short):
        raise InputError(
            Text(
                f"geometry.height では大引の下が {room:.2f} m しかなく、枠が収まらない。"
                "高さを増やすか、段数を減らすこと",
                f"geometry.height leaves {room:.2f} m under the bearers, too little for the frames; "
                "raise it, or give fewer tiers",
            ),
            "geometry.height",
        )
    return (*[TIER] * count, *(short if rest > _LONGEST_JACK or not count else ()))


def jacks(record: Record, rows: Iterable[Towers], height: float) -> Part:
    """What fills the height between the lowest frames and the base."""
    pieces = []
    for towers in rows:
        rest = towers.foot + height
        if rest > _LONGEST_JACK + 1e-9:
            reason = Text(
                f"枠の下に {rest:.2f} m の高さが残る。枠の段数を増やすこと。",
                f"{rest:.2f} m remain under the frames; use more tiers.",
            )
            record.fail(f"{towers.key}.height", towers.name, reason)
        feet = ((x + side * towers.width / 2, y, towers.foot) for x, y in towers.places for side in (-1, 1))
        pieces += [Piece(Frame(top, (1, 0, 0), (0, 0, -1)), max(rest, 0.01)) for top in feet]
    reason = Text(
        "枠の許容荷重が図示の繰出し長で成り立つことを、製造者の資料で確認すること。",
        "Confirm with the maker that a frame's capacity holds with the jacks extended as drawn.",
    )
    record.skip("jack", _JACK, reason)
    return jack_part(_JACK, 0.034, pieces)
