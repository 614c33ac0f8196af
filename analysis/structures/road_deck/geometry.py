"""The dimensions of a road deck."""

import math
from collections.abc import Mapping
from typing import Any, Literal, Self

from analysis.errors import InputError
from analysis.inputs import Dimensions, field
from analysis.text import Text

LONGEST_SPAN = 20.0
WIDEST_PILE_SPACING = 10.0
PILE_DEPTH = 0.3
"""Of the intermediate piles, and of a wall whose section is not known, m."""


class Geometry(Dimensions):
    """Girders cross the excavation in equal simple spans."""

    span: float = field("覆工受桁の支間", "Girder span", "m", "L", ge=1, le=LONGEST_SPAN)
    spans: int = field("径間数", "Spans across the excavation", default=1, ge=1, le=20)
    length: float = field("覆工延長", "Length of the deck", "m", "L_y", ge=1, le=500)
    girder_spacing: float = field("覆工受桁の間隔", "Girder spacing", "m", "s", default=2.0, ge=0.5, le=3)
    wall_pile_spacing: float = field(
        "土留め側の桁受の支間", "Bearer span at the wall", "m", "l_w", default=1.5, ge=0.4, le=6
    )
    intermediate_pile_spacing: float = field(
        "中間杭の間隔", "Spacing of the intermediate piles", "m", "l_m", default=3.0, ge=1, le=WIDEST_PILE_SPACING
    )
    wall_head_depth: float | None = field(
        "土留め壁の天端の深さ", "Depth of the wall's head", "m", "z_h", default=None, ge=-10, le=10
    )
    pit_width: float | None = field(
        "掘削幅 (壁の内面間)", "Width between the walls", "m", "B", default=None, ge=1, le=500
    )
    wall_thickness: float | None = field(
        "土留め壁の厚さ", "Thickness of the wall", "m", "t_w", default=None, ge=0.05, le=2
    )
    wall_type: Literal["sheet-pile", "soldier-pile"] | None = field(
        "土留め壁の形式",
        "Wall type",
        default=None,
        choices={"sheet-pile": ("鋼矢板", "sheet piles"), "soldier-pile": ("親杭横矢板", "soldier piles and lagging")},
    )

    @property
    def wall_depth(self) -> float:
        """The wall's thickness, or else the usual one."""
        return self.wall_thickness or PILE_DEPTH

    @property
    def to_wall_centre(self) -> float:
        """How far an end span must grow to reach the wall's centre line. Standing alone, it ends there already."""
        if self.pit_width is None:
            return 0.0
        short = (self.pit_width + self.wall_depth - self.spans * self.span) / 2
        return round(min(max(short, 0.0), self.wall_depth / 2), 6)

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """The measured span is the excavation's whole width. Either of `span` and `spans` gives the other."""
        if "span" not in measured or {"span", "spans"} <= specified.keys():
            return super().merge(measured, specified)
        width = measured["span"]
        given = super().merge({**measured, "span": min(width, LONGEST_SPAN)}, specified)
        if "span" in specified:
            return super().merge({**measured, "spans": max(1, math.ceil(width / given.span - 0.1))}, specified)
        if width / given.spans > LONGEST_SPAN:
            raise InputError(
                Text(
                    f"掘削幅 {width:g} m は {given.spans} 径間では渡せない。geometry.spans を増やすこと",
                    f"the excavation is {width:g} m wide, too wide for {given.spans} span(s); raise geometry.spans",
                ),
                "geometry.spans",
            )
        return super().merge({**measured, "span": width / given.spans}, specified)
