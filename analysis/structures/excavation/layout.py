"""Where piles, struts and anchors stand in plan, and the spans that follow."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise
from math import ceil, sqrt
from typing import NamedTuple

from analysis.errors import InputError
from analysis.standards.temporary_structures.support_members import BRACE_RELIEF
from analysis.structures.excavation.geometry import Geometry
from analysis.text import Text


class Spans(NamedTuple):
    """Design lengths of one level of bracing, m. `long` and `short` are the wales along the length and the width."""

    long_span: float
    short_span: float
    long_width: float
    short_width: float
    strut_span: float
    strut_lateral_span: float
    brace_width: float
    strut_width: float


class StrutLayout(NamedTuple):
    """Struts across the width stand at `cross` along the length, and those along it at `lengthwise`, from a corner."""

    length: float
    width: float
    cross: tuple[float, ...]
    lengthwise: tuple[float, ...]
    leg: float
    posts: bool

    @property
    def brace_length(self) -> float:
        """Of a corner brace at 45°."""
        return self.leg * sqrt(2)

    @property
    def strut_length(self) -> float:
        """Of the struts that hold the wall being analysed: those across the excavation, where there are any."""
        return self.width if self.cross else self.length

    @property
    def spans(self) -> Spans:
        """Measured between the walls' faces. A corner brace shortens its bay by half its leg."""
        along, across = _gaps(self.cross, self.length), _gaps(self.lengthwise, self.width)
        long, short = self._bays(along), self._bays(across)
        free = [max(across)] * bool(self.cross) + [max(along)] * bool(self.lengthwise)
        whole = [self.width] * bool(self.cross) + [self.length] * bool(self.lengthwise)
        return Spans(
            long_span=max(long),
            short_span=max(short),
            long_width=self._to_corner(across),
            short_width=self._to_corner(along),
            strut_span=max(free if self.posts else whole),
            strut_lateral_span=max(free),
            brace_width=max(self._to_corner(along), self._to_corner(across)) - self.leg / 2,
            strut_width=max((a + b) / 2 for bays in (long, short) for a, b in pairwise(bays)),
        )

    @property
    def bare_crossings(self) -> bool:
        """Whether struts cross where no post stands."""
        return bool(self.cross and self.lengthwise and not self.posts)

    def spans_with(self, crossing_factor: float) -> Spans:
        """With the lateral buckling length raised where crossings have no posts, up to the strut's whole length."""
        if not self.bare_crossings:
            return self.spans
        struts = ((self.lengthwise, self.width), (self.cross, self.length))
        longest = max(min(float(crossing_factor) * max(_gaps(offsets, side)), side) for offsets, side in struts)
        return self.spans._replace(strut_lateral_span=longest)

    def _bays(self, gaps: list[float]) -> list[float]:
        bays = list(gaps)
        bays[0] -= BRACE_RELIEF * self.leg
        bays[-1] -= BRACE_RELIEF * self.leg
        return bays

    def _to_corner(self, gaps: list[float]) -> float:
        """The length of wall whose load reaches a corner, through the wale or the brace."""
        return gaps[0] / 2 if len(gaps) == 1 else (max(gaps[0], gaps[-1]) + self.leg) / 2


def _gaps(offsets: Sequence[float], side: float) -> list[float]:
    return [b - a for a, b in pairwise((0.0, *offsets, side))]


def centred(side: float, pitch: float, count: int) -> tuple[float, ...]:
    """So many positions at a pitch, about the middle of a side."""
    return tuple(side / 2 + pitch * (index - (count - 1) / 2) for index in range(count))


def layout_of(geometry: Geometry) -> StrutLayout:
    """The struts as the geometry places them, else centred at its spacing."""
    length, width, pitch = geometry.plan_length, geometry.plan_width, geometry.strut_spacing or 1.0
    cross, lengthwise = geometry.strut_offsets, geometry.long_strut_offsets
    if cross is None:
        cross = centred(length, pitch, max(1, ceil(length / pitch - 1e-9) - 1))
    if lengthwise is None:
        lengthwise = centred(width, pitch, ceil(width / pitch - 1e-9) - 1)
    if not cross and not lengthwise:
        raise InputError(
            Text(
                "切ばりが 1 本もない。geometry.strut_offsets に 1 本以上を指定すること",
                "there is no strut; give geometry.strut_offsets at least one",
            ),
            "geometry.strut_offsets",
        )
    leg = geometry.brace_leg or 0.0
    room = min(
        min(offsets[0], side - offsets[-1]) if offsets else side / 2
        for offsets, side in ((cross, length), (lengthwise, width))
    )
    if leg > room + 1e-6:
        raise InputError(
            Text(
                f"火打ちが切ばりまたは他の火打ちと交差する。geometry.brace_leg を {room:g} m 以下とすること",
                f"the corner braces cross a strut or each other; make geometry.brace_leg {room:g} m or less",
            ),
            "geometry.brace_leg",
        )
    return StrutLayout(length, width, cross, lengthwise, leg, geometry.posts)


def pile_positions(side: float, pitch: float, flange: float) -> tuple[float, ...]:
    """Soldier piles along a side, clear of its corners."""
    return centred(side, pitch, max(1, ceil((side - flange) / pitch - 1e-9)))


def rod_spacing(geometry: Geometry) -> float:
    """The widest gap between anchors or ties, which pass midway between soldier piles."""
    asked, pitch = geometry.strut_spacing or 1.0, geometry.pile_spacing
    if geometry.wall_type != "soldier-pile" or not pitch:
        return asked
    widest = pitch * ceil(asked / pitch - 0.01)
    return asked if widest < asked + 0.01 else round(widest, 6)


def rod_positions(side: float, pitch: float, piles: Sequence[float] = ()) -> tuple[float, ...]:
    """Anchors or ties along a side, each moved to the middle between two soldier piles where there are any."""
    positions = centred(side, pitch, max(1, ceil((side - 0.3) / pitch - 1e-9)))
    if not (gaps := [(a + b) / 2 for a, b in pairwise(piles)]):
        return positions
    beside = ((at, gaps[max(index - 1, 0) : index + 1]) for at in positions for index in [bisect(gaps, at)])
    return tuple(sorted({min(near, key=lambda gap: abs(gap - at + 1e-6)) for at, near in beside}))
