"""Rolled sections: H sections, new and rental, channels and angles. Dimensions and properties are in mm."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import AfterValidator
from shapely import Polygon

from analysis.design import Part, Piece, Role
from analysis.errors import InputError
from analysis.record import Record
from analysis.space import Frame, Point, Vector
from analysis.standards.kinki_common.steel import yield_point
from analysis.standards.temporary_structures.steel import RENTAL_H, RENTAL_SECTIONS
from analysis.steel import tables
from analysis.text import Text, Words

Shape = Literal["H", "C", "L"]
GRAVITY = 9.80665


@dataclass(frozen=True)
class Section:
    """One row of the catalogue. x is the strong axis; `mass` is kg/m."""

    shape: Shape
    height: float
    width: float
    web: float
    flange: float
    root_radius: float
    area: float
    mass: float
    ix: float
    iy: float
    rx: float
    ry: float
    zx: float
    zy: float
    rental: bool = False

    @property
    def sizes(self) -> tuple[float, ...]:
        """The numbers of its name."""
        return (self.height, self.width, self.web, self.flange)[: 3 if self.shape == "L" else 4]

    @cached_property
    def name(self) -> str:
        """Such as "H-300x300x10x15"; a rental member ends in L."""
        return f"{self.shape}-{'x'.join(f'{size:g}' for size in self.sizes)}{'L' if self.rental else ''}"

    @property
    def label(self) -> Text:
        """The name as reports and drawings print it."""
        plain = self.name.removesuffix("L").replace("x", "×")
        if self.rental:
            return Text(f"{plain} (リース材)", f"{plain} (rental)")
        return Text(plain.replace("C", "["), plain)

    @property
    def weight(self) -> float:
        """Its own weight, kN/m."""
        return self.mass * GRAVITY / 1000

    @property
    def web_area(self) -> float:
        """The web between the flanges, which carries the shear."""
        return (self.height - 2 * self.flange) * self.web

    @property
    def yield_point(self) -> float:
        """Of SS400 as thick as its flange, N/mm2."""
        return yield_point(self.flange)

    @cached_property
    def outline(self) -> Polygon:
        """In metres, without fillets, centred on its bounding box. The web is upright; a channel opens to +x."""
        x, z, web, flange = self.width / 2, self.height / 2, self.web, self.flange
        points: list[Point]
        if self.shape == "H":
            points = [(x, -z), (x, flange - z), (web / 2, flange - z), (web / 2, z - flange), (x, z - flange), (x, z)]
            points += [(-u, -v) for u, v in points]
        else:
            points = [(-x, z), (-x, -z), (x, -z), (x, flange - z), (web - x, flange - z)]
            points += [(web - x, z)] if self.shape == "L" else [(web - x, z - flange), (x, z - flange), (x, z)]
        return Polygon([(u / 1000, v / 1000) for u, v in points])

    def part(self, key: str, name: Words, role: Role, pieces: Iterable[Piece]) -> Part:
        """A row of the steel schedule made of this section."""
        return Part(
            key=key,
            name=name,
            role=role,
            material="steel",
            outline=self.outline,
            pieces=tuple(pieces),
            designation=self.name,
            unit_mass=self.mass,
        )

    def describe(self, record: Record) -> None:
        """Print the catalogue row."""
        if not record.detailed:
            return
        head = ["A\ncm²", "Ix\ncm⁴", "Iy\ncm⁴", "Zx\ncm³", "Zy\ncm³", "rx\ncm", "ry\ncm", "w\nkg/m"]
        row = [self.area / 1e2, self.ix / 1e4, self.iy / 1e4, self.zx / 1e3, self.zy / 1e3, self.rx / 10, self.ry / 10]
        row.append(self.mass)
        digits = [0, 2, *(0 if value >= 100 else 1 for value in row[1:5]), 2, 2, 1]
        source = RENTAL_SECTIONS if self.rental else None
        record.table("", [Text("使用鋼材", "Section"), *head], [[self.label, *row]], digits, source=source)


def piece(start: Vector, end: Vector, up: Vector = (0.0, 0.0, 1.0)) -> Piece:
    """A member between two points of its centre line, with its web turned towards `up`."""
    return Piece(Frame.along(start, end, up), math.dist(start, end))


def _catalogue(shape: Shape, rows: Iterable[Sequence[float]], *, rental: bool = False) -> tuple[Section, ...]:
    to_mm = (1, 1, 1, 1, 1, 1e2, 1, 1e4, 1e4, 10, 10, 1e3, 1e3)
    sections = []
    for row in rows:
        h, b, tw, tf, r, a, m, ix, iy, rx, ry, zx, zy = (
            float(round(v * k, 3)) for v, k in zip(row, to_mm, strict=True)
        )
        sections.append(Section(shape, h, b, tw, tf, r, a, m, ix, iy, rx, ry, zx, zy, rental))
    return tuple(sorted(sections, key=lambda one: one.mass))


def _rental_rows() -> Iterator[Sequence[float]]:
    """The guideline's table in the catalogue's columns, with the root radius of the section as it was rolled."""
    radii = {row[:4]: row[4] for row in tables.H_ROWS}
    for sizes, (mass, area, *properties) in RENTAL_H.items():
        yield (*sizes, radii[sizes], area, mass, *properties)


# Each family runs from light to heavy.
H_SECTIONS = _catalogue("H", tables.H_ROWS)
WIDE_FLANGES = tuple(one for one in H_SECTIONS if one.width >= 0.9 * one.height)
RENTAL = _catalogue("H", _rental_rows(), rental=True)
CHANNELS = _catalogue("C", tables.CHANNEL_ROWS)
ANGLES = _catalogue("L", tables.ANGLE_ROWS)
_NEW: dict[Shape, tuple[Section, ...]] = {"H": H_SECTIONS, "C": CHANNELS, "L": ANGLES}

_SHAPES: dict[Shape, str] = {"H": "H形鋼H|H形鋼|H鋼|H", "C": r"溝形鋼\[?|CH|C|\[|コ", "L": "(?:等辺)?山形鋼L?|L"}
_NUMBER = r"\d+(?:\.\d+)?"
_NAME = re.compile(
    f"(?:{'|'.join(f'(?P<{shape}>{words})' for shape, words in _SHAPES.items())})"
    rf"(?P<sizes>{_NUMBER}(?:[X×✕*/]{_NUMBER}){{0,3}})(?P<rental>L|RENTAL|LEASED?|リ?ス材?|山留め?材)?"
)


def squeeze(name: str) -> str:
    """A name in half-width capitals, without spaces, dashes and round brackets."""
    return re.sub(r"[\s\-‐–—−ー_(),]", "", unicodedata.normalize("NFKC", name)).upper()


def section(name: str) -> Section:
    """The section that a user means by "H-300x300x10x15", "Ｈ３００", "H350L", "H-300 (リース材)" or "[-380×100×13×20".

    A lone depth means the square H section where there is one; any other short name must fit exactly one section.
    """
    parsed = _NAME.fullmatch(squeeze(name))
    if not parsed:
        like = "H-300x300x10x15, H-300L or C-380x100x13x20"
        raise InputError(
            Text(
                f"{name!r} は形鋼の名称ではない。{like.replace(' or', ',')} のように書くこと",
                f"{name!r} is not a steel section; write it like {like}",
            )
        )
    shape = next(shape for shape in _SHAPES if parsed[shape])
    sizes = tuple(map(float, re.findall(_NUMBER, parsed["sizes"])))
    family = RENTAL if parsed["rental"] and shape == "H" else _NEW[shape]
    fitting = [one for one in family if one.sizes[: len(sizes)] == sizes and one.rental == bool(parsed["rental"])]
    if len(fitting) > 1 and shape == "H":
        fitting = [one for one in fitting if one.width == one.height] or fitting
    if len(fitting) == 1:
        return fitting[0]
    near = fitting or sorted(family, key=lambda one: math.dist(one.sizes[: len(sizes)], sizes[: len(one.sizes)]))[:3]
    ja, en = (
        ("に当たる形鋼が複数ある", "fits several sections")
        if fitting
        else ("は鋼材表にない", "is not in the steel catalogue")
    )
    names = ", ".join(one.name for one in near)
    raise InputError(Text(f"{name!r} {ja}。{names} から選ぶこと", f"{name!r} {en}; choose from {names}"))


def _name_of(*shapes: Shape) -> AfterValidator:
    def canonical(name: str) -> str:
        one = section(name)
        if one.shape not in shapes:
            raise InputError(
                Text(
                    f"{one.name} はここには使えない。{' または '.join(shapes)} で始まる形鋼とすること",
                    f"{one.name} cannot be used here; give a section that starts with {' or '.join(shapes)}",
                )
            )
        return one.name

    return AfterValidator(canonical)


SectionName = Annotated[str, _name_of("H", "C", "L")]
"""The type of an input field that names a section. It holds the full name."""
HName = Annotated[str, _name_of("H")]
BeamName = Annotated[str, _name_of("H", "C")]


def match_sizes(
    height: float, width: float, web: float | None = None, flange: float | None = None, shape: Shape = "H"
) -> Section | None:
    """The one new section of these measured sizes in mm, or None. A near miss is not forced onto one."""
    fitting = [
        one
        for one in _NEW[shape]
        if abs(one.height - height) <= 1.5
        and abs(one.width - width) <= 1.5
        and (web is None or abs(one.web - web) <= 0.3)
        and (flange is None or abs(one.flange - flange) <= 0.3)
    ]
    return fitting[0] if len(fitting) == 1 else None


def match_outline(outline: Polygon) -> Section | None:
    """The new section that a cut in metres shows, wherever it lies and however it is turned; fillets may be drawn."""
    if outline.is_empty or outline.interiors or not outline.area:
        return None
    points = [complex(x, y) * 1000 for x, y, *_ in outline.exterior.simplify(1e-5).coords]
    longest = max((b - a for a, b in pairwise(points)), key=abs)
    points = [point * abs(longest) / longest for point in points]
    left, bottom, right, top = Polygon([(point.real, point.imag) for point in points]).bounds
    points = [point - complex(left + right, bottom + top) / 2 for point in points]
    sides = sorted((right - left, top - bottom))
    best, least_misfit = None, math.inf
    for one in (one for family in _NEW.values() for one in family):
        if math.dist(sorted((one.height, one.width)), sides) > 2:
            continue
        for turn in (1, 1j, -1, -1j):
            cut = Polygon([((point * turn).real / 1000, (point * turn).imag / 1000) for point in points]).buffer(0)
            misfit = cut.symmetric_difference(one.outline).area / one.outline.area
            plain = one.outline.area * 1e6
            as_heavy = 0.985 * min(plain, one.area) <= cut.area * 1e6 <= 1.015 * max(plain, one.area)
            if as_heavy and misfit < min(least_misfit, 0.08 if one.shape == "H" else 0.16):
                best, least_misfit = one, misfit
    return best
