"""The shape of a culvert.

x runs across from the centre of the outer width, y along from the start face, and z up from the underside.
Left and right are as seen looking along y.
"""

import math
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, Self

from pydantic import model_validator
from shapely import Polygon

from analysis.errors import InputError
from analysis.inputs import Dimensions, Input, field
from analysis.space import Frame, Point
from analysis.text import Text, join

Side = Literal["left", "right"]
End = Literal["start", "end"]

SIDES: tuple[Side, Side] = ("left", "right")
ENDS: tuple[End, End] = ("end", "start")
SIDE_NAMES = {"left": Text("左", "left"), "right": Text("右", "right")}
END_NAMES = {"start": Text("起点側", "start"), "end": Text("終点側", "far end")}

NOISE = 5e-4
"""m by which a size measured in a model may miss a round one."""

MIN_HAUNCH = 0.1
"""m each way. A smaller one is a chamfer, and its corner counts as bare."""

_WING_SIZES = ("length", "thickness", "root_height", "tip_height", "haunch")


class WingSize(Input):
    """One wing wall. A size that is left out is the one that `Geometry` gives for all wings."""

    end: End = field("坑口", "Portal", choices=END_NAMES)
    side: Side = field("左右", "Side", choices=SIDE_NAMES)
    length: float | None = field("背面長", "Length of the back face", "m", default=None, ge=0.8, le=12)
    thickness: float | None = field("厚さ", "Thickness", "m", default=None, ge=0.2, le=2)
    root_height: float | None = field("付根の高さ", "Height at the root", "m", default=None, ge=0.5, le=15)
    tip_height: float | None = field("先端の高さ", "Height at the tip", "m", default=None, ge=0.3, le=15)
    haunch: float | None = field("ハンチ", "Haunch, square to the wall", "m", default=None, ge=0, le=2)
    angle: float | None = field(
        "側壁との角度",
        "Angle from the wall",
        "deg",
        hint=("省略時は坑口に平行", "if not parallel to the portal"),
        default=None,
        ge=20,
        le=160,
    )


class Wing(NamedTuple):
    """A wing wall (ウイング) in its place. Its top is level with the barrel's, and its front meets the corner.

    Attributes:
        angle: ψ, through the fill from the barrel's wall to the wing's back.
        corner: The barrel's outer corner in plan.
    """

    end: End
    side: Side
    length: float
    thickness: float
    root_height: float
    tip_height: float
    haunch: float
    angle: float
    corner: Point
    top: float

    @property
    def name(self) -> Text:
        """As headings and drawings call it."""
        end, side = END_NAMES[self.end], SIDE_NAMES[self.side]
        return Text(f"{end.ja} {side.ja}ウイング", f"{side.en.capitalize()} wing, {end.en}")

    @property
    def sine(self) -> float:
        """Sine of the angle ψ from the wall."""
        return math.sin(math.radians(self.angle))

    @property
    def cosine(self) -> float:
        """Cosine of the angle ψ from the wall."""
        return math.cos(math.radians(self.angle))

    @property
    def haunch_length(self) -> float:
        """From the root to the haunch's end, along the back."""
        return self.haunch / self.sine

    def height(self, distance: float) -> float:
        """At a distance from the root."""
        return self.root_height + (self.tip_height - self.root_height) * distance / self.length

    def at(self, along: float, across: float = 0.0) -> Point:
        """The plan position of a point `along` the back from the root and `across` from there towards the front."""
        out, ahead = (-1 if self.side == "left" else 1), (1 if self.end == "end" else -1)
        return (
            self.corner[0] + out * (along * self.sine + across * self.cosine),
            self.corner[1] + ahead * (across * self.sine - along * self.cosine - self.thickness / self.sine),
        )

    @property
    def plan(self) -> list[Point]:
        """The outline from above, with the haunch, as (along, across)."""
        leg, front = self.haunch_length, self.thickness
        root = [(leg, 0.0), (leg * self.cosine, -leg * self.sine)] if leg else [(0.0, 0.0)]
        return [(-front * self.cosine / self.sine, front), (self.length, front), (self.length, 0.0), *root]

    @property
    def frame(self) -> Frame:
        """At the top of the root, with x along the wing and y downwards."""
        (x0, y0), (x1, y1) = self.at(0), self.at(1)
        return Frame((x0, y0, self.top), (x1 - x0, y1 - y0, 0.0), (0.0, 0.0, -1.0))


class Portal(NamedTuple):
    """One end of the barrel: its skew up to 90 degrees, the wall that reaches further there, and its wings."""

    end: End
    angle: float
    long_side: Side
    long_wing: Wing | None
    short_wing: Wing | None

    @property
    def name(self) -> Text:
        """As headings call it."""
        return join(END_NAMES[self.end], Text("坑口", "portal"), separator=Text("", " "))

    @property
    def plain(self) -> bool:
        """Square and without wings, as a block's face at a joint is."""
        return self.angle == 90 and not (self.long_wing or self.short_wing)


class Geometry(Dimensions):
    """A box of one to three equal cells."""

    inner_width: float = field("内空幅（1連分）", "Inner width of one cell", "m", "B", ge=0.5, le=15)
    inner_height: float = field("内空高", "Inner height", "m", "H", ge=0.5, le=12)
    top_thickness: float = field("頂版厚", "Top slab", "m", "T_1", ge=0.1, le=3)
    bottom_thickness: float = field("底版厚", "Bottom slab", "m", "T_2", ge=0.1, le=3)
    left_wall_thickness: float = field("左側壁厚", "Left wall", "m", "T_3", ge=0.1, le=3)
    right_wall_thickness: float = field("右側壁厚", "Right wall", "m", "T_4", ge=0.1, le=3)
    cells: int = field("連数", "Cells", default=1, ge=1, le=3)
    middle_wall_thickness: float | None = field(
        "中壁厚",
        "Middle walls",
        "m",
        "T_5",
        hint=("省略時は左側壁と同じ", "if not as the left"),
        default=None,
        ge=0.1,
        le=3,
    )
    top_haunch: float = field("上ハンチ幅", "Width of the top haunches", "m", default=0.0, ge=0, le=2)
    top_haunch_height: float | None = field(
        "上ハンチ高",
        "Height of the top haunches",
        "m",
        hint=("省略時は幅と同じ", "if not the width"),
        default=None,
        gt=0,
        le=2,
    )
    bottom_haunch: float = field("下ハンチ幅", "Width of the bottom haunches", "m", default=0.0, ge=0, le=2)
    bottom_haunch_height: float | None = field(
        "下ハンチ高",
        "Height of the bottom haunches",
        "m",
        hint=("省略時は幅と同じ", "if not the width"),
        default=None,
        gt=0,
        le=2,
    )
    length: float = field("延長（中心線上）", "Length on the centre line", "m", "L_B", default=10.0, ge=0.5, le=500)
    skew_angle: float = field(
        "斜角", "Skew angle", "deg", "θ", hint=("直角は 90", "90 is square"), default=90.0, ge=20, le=160
    )
    skew_side: Side = field(
        "終点側で長い側壁", "The wall that reaches further at the far end", choices=SIDE_NAMES, default="left"
    )
    start_skew_angle: float | None = field(
        "起点側の斜角",
        "Skew at the start",
        "deg",
        hint=("省略時は終点側と平行", "if not parallel to the far end"),
        default=None,
        ge=20,
        le=160,
    )
    wing_length: float | None = field("ウイングの背面長", "Wing: length of the back", "m", default=None, ge=0.8, le=12)
    wing_thickness: float | None = field("ウイングの厚さ", "Wing: thickness", "m", default=None, ge=0.2, le=2)
    wing_root_height: float | None = field(
        "ウイング付根の高さ", "Wing: height at the root", "m", default=None, ge=0.5, le=15
    )
    wing_tip_height: float | None = field(
        "ウイング先端の高さ", "Wing: height at the tip", "m", default=None, ge=0.3, le=15
    )
    wing_haunch: float | None = field("ウイングのハンチ", "Wing: haunch", "m", default=None, ge=0, le=2)
    wings: tuple[WingSize, ...] | None = field(
        "ウイングの配置",
        "Where the wings are",
        hint=("省略時は四隅", "if not at all four corners"),
        default=None,
        max_length=4,
    )

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """A size specified for all wings wins over each wing's own. A modelled wing shrinks with a lower barrel."""
        merged = {**measured, **specified}
        heights = [merged.get(key) for key in ("inner_height", "top_thickness", "bottom_thickness")]
        room = round(sum(height if isinstance(height, int | float) else math.inf for height in heights), 6)

        def fitted(sizes: Mapping[str, Any], prefix: str) -> dict[str, Any]:
            limited = (f"{prefix}root_height", f"{prefix}tip_height")
            return {key: min(size, room) if key in limited and size else size for key, size in sizes.items()}

        kept = fitted(measured, "wing_")
        if kept.get("wings"):
            wings = (fitted(dict(wing), "") for wing in kept["wings"])
            kept["wings"] = [{k: v for k, v in wing.items() if f"wing_{k}" not in specified} for wing in wings]
        return cls.model_validate({**kept, **specified})

    @model_validator(mode="after")
    def _fits(self) -> Self:
        (top_width, top_height), (bottom_width, bottom_height) = self.haunch("top"), self.haunch("bottom")
        if 2 * max(top_width, bottom_width) >= self.inner_width or top_height + bottom_height >= self.inner_height:
            raise InputError(
                Text(
                    "ハンチどうしが重なる。top_haunch と bottom_haunch を小さくすること",
                    "the haunches meet each other; make top_haunch and bottom_haunch smaller",
                ),
                "top_haunch" if top_width >= bottom_width else "bottom_haunch",
            )
        shortest = self.length - abs(self.slope("end") - self.slope("start")) * self.outer_width / 2
        if shortest < 0.5:
            raise InputError(
                Text(
                    "両端の斜めの端面が交わる。length、skew_angle、start_skew_angle を確認すること",
                    "the two skewed ends meet each other; check length, skew_angle and start_skew_angle",
                ),
                "length",
            )
        wings = self.wing_walls
        if len({(wing.end, wing.side) for wing in wings}) < len(wings):
            raise InputError(
                Text(
                    "同じ隅のウイングが重複している。坑口と左右の組はそれぞれ1回だけ書くこと",
                    "wings names one corner twice; list each end and side once",
                ),
                "wings",
            )
        for wing in wings:
            if not wing.tip_height <= wing.root_height <= self.outer_height + 1e-3:
                raise InputError(
                    Text(
                        f"ウイング付根の高さは、先端の高さ以上、函体の高さ {self.outer_height:g} m 以下とすること",
                        "wing_root_height must lie between wing_tip_height and the barrel's height, "
                        f"{self.outer_height:g} m",
                    ),
                    "wing_root_height",
                )
            if wing.haunch_length >= wing.length - 0.3:
                raise InputError(
                    Text(
                        "ハンチがウイングの全長を占める。wing_haunch を小さくすること",
                        "a wing's haunch takes up the whole wing; make wing_haunch smaller",
                    ),
                    "wing_haunch",
                )
        return self

    @property
    def wall_thicknesses(self) -> list[float]:
        """From left to right."""
        middle = self.middle_wall_thickness or self.left_wall_thickness
        return [self.left_wall_thickness, *[middle] * (self.cells - 1), self.right_wall_thickness]

    def wall_thickness(self, side: Side) -> float:
        """Of an outer wall."""
        return self.left_wall_thickness if side == "left" else self.right_wall_thickness

    @property
    def outer_width(self) -> float:
        """Width over the outer faces, B0, in m."""
        return self.cells * self.inner_width + sum(self.wall_thicknesses)

    @property
    def outer_height(self) -> float:
        """Height over the outer faces, H0, in m."""
        return self.inner_height + self.top_thickness + self.bottom_thickness

    @property
    def wall_faces(self) -> list[tuple[float, float]]:
        """The x of both faces of each wall."""
        faces, x = [], -self.outer_width / 2
        for thickness in self.wall_thicknesses:
            faces.append((x, x + thickness))
            x += thickness + self.inner_width
        return faces

    def haunch(self, slab: Literal["top", "bottom"]) -> tuple[float, float]:
        """Width and height of the haunches at one slab."""
        width, height = (
            (self.top_haunch, self.top_haunch_height)
            if slab == "top"
            else (self.bottom_haunch, self.bottom_haunch_height)
        )
        return width, (height or width) if width else 0.0

    @property
    def openings(self) -> list[list[Point]]:
        """The corners of each cell, anticlockwise in (x, z)."""
        (a, b), (c, d) = self.haunch("bottom"), self.haunch("top")
        low, high = self.bottom_thickness, self.bottom_thickness + self.inner_height
        cells = []
        for _, left in self.wall_faces[:-1]:
            right = left + self.inner_width
            floor = [(left, low + b), (left + a, low), (right - a, low), (right, low + b)]
            roof = [(right, high - d), (right - c, high), (left + c, high), (left, high - d)]
            cells.append(list(dict.fromkeys(floor + roof)))
        return cells

    @property
    def outline(self) -> Polygon:
        """The cross section."""
        x, z = self.outer_width / 2, self.outer_height
        return Polygon([(-x, 0), (x, 0), (x, z), (-x, z)], self.openings)

    def slope(self, end: End) -> float:
        """dy/dx of an end face."""
        angle = self.skew_angle if end == "end" or self.start_skew_angle is None else self.start_skew_angle
        return (-1 if self.skew_side == "left" else 1) * math.tan(math.radians(90 - angle))

    def face(self, end: End, x: float) -> float:
        """The y of an end face."""
        return (self.length if end == "end" else 0.0) + self.slope(end) * x

    @property
    def wing_walls(self) -> list[Wing]:
        """Every wing, with all its sizes."""
        sizes = self.wings
        if sizes is None:
            if all(getattr(self, f"wing_{size}") is None for size in _WING_SIZES):
                return []
            sizes = tuple(WingSize(end=end, side=side) for end in ENDS for side in SIDES)
        return [self._wing(size) for size in sizes]

    def _wing(self, size: WingSize) -> Wing:
        values = {}
        for name in _WING_SIZES:
            own, common = getattr(size, name), getattr(self, f"wing_{name}")
            if own is None and common is None and name != "haunch":
                raise InputError(
                    Text(
                        f"ウイングの {name} がない。wing_{name} を与えること", f"a wing has no {name}; give wing_{name}"
                    ),
                    f"wing_{name}",
                )
            values[name] = float((common or 0.0) if own is None else own)
        x = self.outer_width / (-2 if size.side == "left" else 2)
        lead = self.slope(size.end) * math.copysign(1, x) * (1 if size.end == "end" else -1)
        angle = size.angle or round(90 + math.degrees(math.atan(lead)), 9)
        corner = (x, self.face(size.end, x))
        return Wing(size.end, size.side, **values, angle=angle, corner=corner, top=self.outer_height)

    def portal(self, end: End) -> Portal:
        """One end. At a square one, `skew_side` and its opposite at the start count as the long walls."""
        slope = self.slope(end)
        long_is_left = (slope < 0 if slope else self.skew_side == "left") == (end == "end")
        long_side, short_side = SIDES if long_is_left else SIDES[::-1]
        wings = {wing.side: wing for wing in self.wing_walls if wing.end == end}
        angle = round(90 - math.degrees(math.atan(abs(slope))), 9)
        return Portal(end, angle, long_side, wings.get(long_side), wings.get(short_side))

    @property
    def sharpest_skew(self) -> float:
        """The smaller angle of the two ends, up to 90 degrees."""
        return round(90 - math.degrees(math.atan(max(abs(self.slope(end)) for end in ENDS))), 9)

    @property
    def point_symmetric(self) -> bool:
        """Whether a half turn in plan leaves the culvert as it is, so that one portal stands for both."""

        def shape(portal: Portal) -> object:
            return portal.angle, [wing and wing[2:8] for wing in (portal.long_wing, portal.short_wing)]

        far, near = self.portal("end"), self.portal("start")
        turned = far.long_side != near.long_side and self.left_wall_thickness == self.right_wall_thickness
        return turned and shape(far) == shape(near)
