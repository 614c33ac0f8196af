"""U-shaped steel sheet piles (U形鋼矢板). Dimensions and properties are in mm."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import AfterValidator
from shapely import Polygon

from analysis.design import Part, Piece
from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.steel.sections import GRAVITY, squeeze
from analysis.steel.tables import SHEET_PILE_ROWS
from analysis.text import Text, Words


@dataclass(frozen=True)
class SheetPile:
    """`sheet_area` and `mass` (kg/m) are of one sheet; `area`, `ix` and `zx` of a metre of wall, unreduced."""

    type: str
    width: float
    height: float
    web: float
    sheet_area: float
    mass: float
    area: float
    ix: float
    zx: float

    @property
    def name(self) -> str:
        """Such as "SP-III"."""
        return f"SP-{self.type}"

    @property
    def label(self) -> Text:
        """The name as reports and drawings print it."""
        return Text(f"鋼矢板 {self.type} 型", f"Sheet pile {self.name}")

    @property
    def weight(self) -> float:
        """kN per square metre of wall."""
        return self.mass * GRAVITY / self.width

    @property
    def flat_width(self) -> float:
        """The inner flat of the web as `outline` draws it. Makers' profiles differ a little."""
        return 0.85 * self.width - 0.5 * self.height - 1.4 * self.web

    @cached_property
    def outline(self) -> Polygon:
        """One sheet in metres, simplified: interlocks on z = 0 at x = ±width/2, the web's outer face at z = height."""
        half, leg, inner = self.width / 2, 0.7 * self.web, self.flat_width / 2
        foot = inner + 0.25 * self.height
        right = [(inner + leg, self.height), (foot + leg, self.web), (half, self.web), (half, 0.0), (foot, 0.0)]
        right.append((inner, self.height - self.web))
        return Polygon([(x / 1000, z / 1000) for x, z in [*right, *((-x, z) for x, z in reversed(right))]][::-1])

    def part(self, key: str, name: Words, pieces: Iterable[Piece]) -> Part:
        """A row of the steel schedule, one piece to a sheet."""
        return Part(
            key=key,
            name=name,
            role="pile",
            material="steel",
            outline=self.outline,
            pieces=tuple(pieces),
            designation=self.name,
            unit_mass=self.mass,
        )

    def describe(self, record: Record) -> None:
        """Print the catalogue row."""
        if self.type not in ("II", "III", "IV"):
            record.note(
                Note.UNVERIFIED,
                Text(
                    f"{self.label.ja}の断面性能は製造者の資料で確認すること。",
                    f"Confirm the properties of {self.name} with the maker's table.",
                ),
            )
        head = ["W\nmm", "h\nmm", "t\nmm", "A\ncm²/m", "I\ncm⁴/m", "Z\ncm³/m"]
        row = [self.width, self.height, self.web, self.area / 1e2, self.ix / 1e4, self.zx / 1e3]
        record.table("", [Text("使用鋼材", "Section"), *head], [[self.label, *row]], [0, 0, 0, 1, 1, 0, 0])


ALL_SHEET_PILES = tuple(
    SheetPile(name, float(b), float(h), t, round(sheet * 1e2, 3), float(mass), round(a * 1e2, 3), i * 1e4, z * 1e3)
    for name, (b, h, t, sheet, mass, a, i, z) in SHEET_PILE_ROWS.items()
)
SHEET_PILES = tuple(pile for pile in ALL_SHEET_PILES if pile.width < 600)
"""The types that are rented for temporary works, from light to heavy."""

_ROMAN = {"2": "II", "3": "III", "4": "IV", "5": "V", "6": "VI"}


def sheet_pile(name: str) -> SheetPile:
    """The sheet pile that a user means by "III", "SP-Ⅲ", "FSP-3", "type IV" or "Ⅲ型"."""
    bare = re.sub(r"^(U形)?(鋼矢板|SHEETPILE)?(TYPE|(?:NS|JFE|[FYK])?SP)?|[型形]$", "", squeeze(name))
    bare = _ROMAN.get(bare[:1], bare[:1]) + bare[1:]
    for pile in ALL_SHEET_PILES:
        if pile.type.upper() in (bare, bare + "L"):
            return pile
    names = ", ".join(pile.name for pile in ALL_SHEET_PILES)
    raise InputError(
        Text(f"{name!r} という鋼矢板はない。{names} から選ぶこと", f"{name!r} is not a sheet pile; choose from {names}")
    )


SheetPileName = Annotated[str, AfterValidator(lambda name: sheet_pile(name).name)]
"""The type of an input field that names a sheet pile."""


def match_sheet_pile(wall_depth: float, width: float | None = None) -> SheetPile | None:
    """The type whose wall is this deep (twice a sheet's height) and whose sheets are this wide, in mm, or None."""
    rows = (pile for pile in ALL_SHEET_PILES if width is None or abs(pile.width - width) <= 5)
    return next((pile for pile in rows if abs(2 * pile.height - wall_depth) <= 4), None)
