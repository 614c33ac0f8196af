"""The fresh concrete that falsework carries."""

import math
from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator
from shapely import Point, Polygon

from analysis.errors import InputError
from analysis.inputs import Dimensions, Input, field
from analysis.text import Text


class Strip(Input):
    """A trapezoid of an overhang, whose top is level."""

    width: float = field("幅", "Width", "m", "b", ge=0.001, le=10)
    outer_depth: float = field("外側の厚さ", "Depth at its outer edge", "m", "t_o", ge=0, le=10)
    inner_depth: float = field("内側の厚さ", "Depth at its inner edge", "m", "t_i", ge=0.001, le=10)


class Geometry(Dimensions):
    """A slab, a voided deck with an overhang on each side, or a tapering cantilever."""

    thickness: float = field("コンクリートの厚さ (最大)", "Greatest depth of concrete", "m", "t", ge=0.05, le=10)
    width: float = field("底面の幅", "Width of the soffit", "m", "B", ge=0.3, le=100)
    length: float = field("コンクリートの長さ", "Length of the concrete", "m", "L", ge=0.5, le=300)
    tip_thickness: float | None = field("先端の厚さ", "Depth at the far end", "m", "t_e", default=None, ge=0.05, le=10)
    voids: int = field("円筒型枠の本数", "Round voids", default=0, ge=0, le=60)
    void_diameter: float | None = field("円筒型枠の径", "Void diameter", "m", "φ", default=None, ge=0.001, le=5)
    solid_length: float | None = field(
        "充腹部の長さの合計", "Length without voids", "m", "L_s", default=None, ge=0, le=300
    )
    overhang: tuple[Strip, ...] = field("張出し部 (先端から)", "Each overhang, from its tip", default=(), max_length=12)
    height: float | None = field("支保工の高さ", "Height of the falsework", "m", "H", default=None, ge=1, le=40)

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """A specified length keeps the measured solid part no longer than itself."""
        merged = {**measured, **specified}
        if "solid_length" in measured and isinstance(length := specified.get("length"), int | float):
            merged["solid_length"] = specified.get("solid_length", min(measured["solid_length"], length))
        return cls.model_validate(merged)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        diameter = self.void_diameter or math.inf
        if self.voids and (diameter >= self.thickness or self.voids * diameter >= self.width):
            raise InputError(
                Text(
                    "円筒型枠が thickness と width の内側に収まる void_diameter を指定すること",
                    "give a void_diameter that lets the voids fit inside thickness and width",
                ),
                "void_diameter",
            )
        if (self.solid_length or 0) > self.length:
            raise InputError(
                Text("solid_length は length 以下とすること", "solid_length cannot exceed length"), "solid_length"
            )
        depths = [self.tip_thickness or 0, *(max(strip.inner_depth, strip.outer_depth) for strip in self.overhang)]
        if max(depths) > self.thickness + 1e-6:
            raise InputError(
                Text(
                    "thickness は最大の厚さである。tip_thickness と overhang の厚さはこれ以下とすること",
                    "thickness is the greatest depth; neither tip_thickness nor an overhang can exceed it",
                ),
                "thickness",
            )
        return self

    @property
    def overhang_width(self) -> float:
        """The width of one overhang, m."""
        return sum(float(strip.width) for strip in self.overhang)

    @property
    def full_width(self) -> float:
        """The width with both overhangs, m."""
        return float(self.width) + 2 * self.overhang_width

    @property
    def slope(self) -> float:
        """The slope of the soffit along the length, in degrees."""
        return math.degrees(math.atan((self.thickness - (self.tip_thickness or self.thickness)) / self.length))

    @property
    def outline(self) -> Polygon:
        """The deepest section, with the middle of the soffit at the origin and the voids spread evenly."""
        top, x = float(self.thickness), self.full_width / 2
        right = [(x, top)]
        for strip in self.overhang:
            right += [(x, top - strip.outer_depth), (x - strip.width, top - strip.inner_depth)]
            x -= strip.width
        right.append((x, 0.0))
        centres = ((number + 0.5) * self.width / self.voids - self.width / 2 for number in range(self.voids))
        holes = [Point(at, top / 2).buffer((self.void_diameter or 0) / 2, 8).exterior for at in centres]
        return Polygon(list(dict.fromkeys([*right, *((-u, z) for u, z in reversed(right))]))[::-1], holes)

    def need_height(self) -> float:
        """The height, which a model of the concrete does not show."""
        if self.height is None:
            raise InputError(
                Text(
                    "geometry.height（支保工の高さ）がない。基礎から底面までの高さを m で指定すること",
                    "geometry.height (支保工の高さ) is missing; give the height from the base to the soffit in m",
                ),
                "geometry.height",
            )
        return self.height
