"""One level of supports, whatever their type."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import radians, tan
from typing import NamedTuple, Self

from analysis.record import Note, Record
from analysis.soil.ground import Slice
from analysis.source import STATICS
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.steel.members import lightest
from analysis.steel.sections import RENTAL, WIDE_FLANGES, Section
from analysis.steel.sections import section as find_section
from analysis.structures.excavation import working
from analysis.structures.excavation.layout import rod_spacing
from analysis.structures.excavation.site import Site
from analysis.structures.excavation.wall_checks import VerticalLoad
from analysis.structures.excavation.working import Stretch
from analysis.text import Text

WALE = Text("腹起し", "Wale")
MOMENT, SHEAR, AXIAL = Text("曲げモーメント", "Moment"), Text("せん断力", "Shear"), Text("軸力", "Axial force")
SPRING = Text("ばね定数 (壁 1 m 当り)", "Spring constant, per metre of wall")

BEAMS = (*RENTAL, *(section for section in WIDE_FLANGES if section.mass > RENTAL[-1].mass))
"""What wales and struts are chosen from: rental members, then the heavier new ones."""


class Demand(NamedTuple):
    """What a level must hold, kN per metre of wall, and the depth that the active wedge starts from.

    `load` is the method's own figure, and `worst` that of another case, where one gives more.
    """

    load: float
    wedge_foot: float
    worst: float | None = None

    @property
    def most(self) -> float:
        """The load that sizes the members."""
        return self.worst or self.load


@dataclass(frozen=True, kw_only=True)
class Level(ABC):
    """A level with all its members settled. While it is checked in the `worst` case, its keys say so."""

    number: int
    depth: float
    wale: Section
    worst: bool = False

    def key(self, member: str) -> str:
        """The start of the keys of one of its members."""
        return f"{member}.level_{self.number}{'.worst' if self.worst else ''}"

    def in_the_worst_case(self) -> Self:
        """The same members, to be checked a second time."""
        return replace(self, worst=True)

    def under(self, site: Site) -> Self:
        """The same members under another excavation's settings."""
        return self

    def state_conditions(self, record: Record, site: Site, load: float) -> None:  # noqa: B027 (most levels have none)
        """Add the provisos that its members' sizes and places call for, under the greatest `load` of all cases."""

    @classmethod
    @abstractmethod
    def sized(cls, site: Site, number: int, demand: Demand) -> Self:
        """The members that the geometry names and, for the others, the lightest that pass."""

    @abstractmethod
    def check(self, record: Record, site: Site, load: float) -> None:
        """Check every member under `load` kN per metre of wall."""

    @abstractmethod
    def stiffness(self, record: Record, site: Site) -> float:
        """Ks, kN/m per metre of wall."""

    @property
    def end_share(self) -> float:
        """The stiffness that holds the end walls, as a share of `stiffness`."""
        return 1.0

    @abstractmethod
    def vertical_load(self, site: Site, load: float) -> VerticalLoad:
        """What it puts on the wall vertically."""


def choose(name: str | None, sections: Sequence[Section], check: Callable[[Record, Section], object]) -> Section:
    """The section named, else the lightest of `sections` that passes."""
    return find_section(name) if name else lightest(sections, check)


def slip_line(site: Site, top: float, bottom: float, *, passive: bool = False) -> Iterator[Stretch]:
    """How far a slip line at 45° ± φ/2 runs sideways for each metre of depth, in each layer between two depths."""
    sign = 1 if passive else -1

    def run(part: Slice) -> float:
        return tan(radians(45 + sign * (part.layer.friction_angle or 0) / 2))

    return working.stretches(site.ground, run, top, max(top, bottom))


def wedge_width(site: Site, top: float, bottom: float, *, passive: bool = False) -> float:
    """How far that line runs in all."""
    return sum((run * (end - start) for start, end, run in slip_line(site, top, bottom, passive=passive)), 0.0)


def warn_of_spacing(record: Record, site: Site) -> None:
    """Say so where the soldier piles force another spacing on the anchors or ties."""
    asked, used = site.geometry.strut_spacing, rod_spacing(site.geometry)
    if used != asked:
        ja = (
            f"支保工の水平間隔 {asked:g} m は親杭間隔の整数倍でないため、"
            f"親杭の中間に配置したときの最大間隔 {used:g} m で照査した。"
        )
        en = (
            f"The spacing of {asked:g} m is no multiple of the piles'. "
            f"Set midway between piles, the supports stand up to {used:g} m apart, and are checked for that."
        )
        record.note(Note.WARNING, Text(ja, en).changed_by("geometry.strut_spacing"))


def rod_wale_forces(record: Record, key: str, site: Site, load: float) -> tuple[float, float]:
    """The moment and shear of a wale that spans simply between anchors or ties.

    Soldier piles load it at points: the worse is taken of a pile at mid-span and of two piles astride it.
    """
    length = rod_spacing(site.geometry)
    span = record.symbol("s", length, "m")
    moment, shear = load * span**2 / 8, load * span / 2
    source = example.TIE_WALE if site.watertight else example.ANCHOR
    if not site.watertight and (pitch := site.geometry.pile_spacing):
        reach = range(-int(length / pitch) - 1, int(length / pitch) + 2)
        rows = [[at for n in reach if (at := abs(n + shift) * pitch) < length / 2 - 1e-9] for shift in (0.0, 0.5)]
        lever = max(sum(length / 2 - at for at in row) / 2 for row in rows)
        pile = record.let(
            "P", load * record.symbol("s_p", pitch, "m"), "kN", Text("親杭 1 本の反力", "From one pile"), source=source
        )
        moment, shear = pile * record.symbol("Σa/2", lever, "m"), max(map(len, rows)) * pile / 2
    return record.let("M", moment, "kN*m", MOMENT, f"{key}.moment", source=source), record.let(
        "S", shear, "kN", SHEAR, f"{key}.shear", source=STATICS
    )
