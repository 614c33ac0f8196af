"""The wall's section. x runs from the front edge of the base into the backfill, z up from its underside."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import groupby
from typing import Any, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Dimensions, field
from analysis.space import Point
from analysis.text import Text

_SAME = 0.005  # metres within which two dimensions are the same one
_OPPOSITES = {"toe": "heel", "heel": "toe", "front": "back", "back": "front"}
_FRONT_OF_HEEL = ("toe_length", "front_batter", "stem_thickness", "back_batter")


class Geometry(Dimensions):
    """Toe, batters, stem and heel add up to `base_width`; the haunches lie within toe and heel."""

    height: float = field("全高", "Total height", "m", "H", gt=0, le=20)
    base_width: float = field("底版幅", "Base width", "m", "B", gt=0, le=20)
    stem_thickness: float = field("たて壁天端厚", "Stem thickness at the top", "m", "b_w", gt=0, le=5)
    base_thickness: float = field("底版厚（付け根）", "Base thickness at the stem", "m", "t_f", gt=0, le=5)
    toe_length: float = field("つま先版長", "Toe length", "m", "l_t", default=0.0, ge=0, le=20)
    heel_length: float = field("かかと版長", "Heel length", "m", "l_h", ge=0, le=20)
    length: float | None = field("ブロック長", "Length", "m", "L", default=None, ge=0.5, le=300)
    front_batter: float = field("前面の転び幅", "Run of the front face", "m", "b_f", default=0.0, ge=0, le=5)
    back_batter: float = field("背面の転び幅", "Run of the back face", "m", "b_b", default=0.0, ge=0, le=5)
    toe_tip_thickness: float | None = field("つま先版先端厚", "Toe tip thickness", "m", default=None, gt=0, le=5)
    heel_tip_thickness: float | None = field("かかと版先端厚", "Heel tip thickness", "m", default=None, gt=0, le=5)
    toe_haunch_width: float = field("前面ハンチ幅", "Toe haunch width", "m", default=0.0, ge=0, le=5)
    toe_haunch_height: float = field("前面ハンチ高", "Toe haunch height", "m", default=0.0, ge=0, le=5)
    heel_haunch_width: float = field("背面ハンチ幅", "Heel haunch width", "m", default=0.0, ge=0, le=5)
    heel_haunch_height: float = field("背面ハンチ高", "Heel haunch height", "m", default=0.0, ge=0, le=5)
    mirrored: bool = field("モデルの短い側を背面とする", "Backfill on the model's shorter side", default=False)

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """The heel takes up a change of any other width. Where the heel itself is specified, the base width follows."""
        values = dict(measured)
        if specified.get("mirrored", _swaps_sides(measured, specified)) is True:
            values = {_opposite(key): value for key, value in measured.items()} | {"mirrored": True}
        values |= specified
        widths = [values.get(key, 0.0) for key in _FRONT_OF_HEEL]
        known, derived = ("heel_length", "base_width") if "heel_length" in specified else ("base_width", "heel_length")
        if derived not in specified and all(type(value) in (int, float) for value in (values.get(known), *widths)):
            width = values[known] + sum(widths) if known == "heel_length" else values[known] - sum(widths)
            if width > -_SAME:
                values[derived] = round(max(width, 0.0), 6)
            else:
                values[derived] = 0.0  # leaves the validator to name the widths that do not fit
        return cls.model_validate(values)

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        total = self.heel_start + self.heel_length
        if abs(total - self.base_width) > _SAME:
            raise InputError(
                Text(
                    f"toe_length、転びを含むたて壁、heel_length の合計は {total:.3f} m であるが、"
                    f"base_width は {self.base_width:.3f} m である。いずれかを直すこと",
                    f"toe_length, the stem with its batters and heel_length add up to {total:.3f} m, "
                    f"but base_width is {self.base_width:.3f} m; change one of them",
                ),
                "base_width",
            )
        if self.stem_height < 0.3:
            raise InputError(
                Text(
                    "たて壁がない。height は base_thickness より 0.3 m 以上大きくすること",
                    "height must exceed base_thickness by at least 0.3 m, or there is no stem",
                ),
                "height",
            )
        if self.toe_length + self.heel_length < _SAME:
            raise InputError(
                Text(
                    "片持ばり式擁壁にはつま先版またはかかと版が必要である。base_width をたて壁より広くすること",
                    "a cantilever wall needs a toe or a heel; make base_width wider than the stem",
                ),
                "base_width",
            )
        self._check_slab("toe", "つま先版")
        self._check_slab("heel", "かかと版")
        return self

    def _check_slab(self, side: str, ja: str) -> None:
        width, height = getattr(self, f"{side}_haunch_width"), getattr(self, f"{side}_haunch_height")
        if bool(width) != bool(height):
            raise InputError(
                Text(
                    f"{side}_haunch_width と {side}_haunch_height は、両方を指定するか、両方を省くこと",
                    f"give both {side}_haunch_width and {side}_haunch_height, or neither",
                ),
                f"{side}_haunch_{'height' if width else 'width'}",
            )
        if width > getattr(self, f"{side}_length") or height >= self.stem_height:
            raise InputError(
                Text(
                    f"{ja}側のハンチが{ja}またはたて壁より大きい。小さくすること",
                    f"the {side} haunch is larger than the {side} or the stem; make it smaller",
                ),
                f"{side}_haunch_{'height' if height >= self.stem_height else 'width'}",
            )
        if (getattr(self, f"{side}_tip_thickness") or 0) > self.base_thickness:
            raise InputError(
                Text(
                    f"{side}_tip_thickness が base_thickness を超えている。底版は先端に向かって薄くなる形に限る",
                    f"{side}_tip_thickness exceeds base_thickness; a base may only thin towards its tip",
                ),
                f"{side}_tip_thickness",
            )

    @property
    def stem_height(self) -> float:
        """Above the top of the base."""
        return self.height - self.base_thickness

    @property
    def root_thickness(self) -> float:
        """Of the stem at the top of the base, without haunches."""
        return self.front_batter + self.stem_thickness + self.back_batter

    @property
    def heel_start(self) -> float:
        """x of the stem's back face at the top of the base."""
        return self.toe_length + self.root_thickness

    def front_face(self, z: float) -> float:
        """x of the stem's front face."""
        return self.toe_length + self.front_batter * (z - self.base_thickness) / self.stem_height

    def back_face(self, z: float) -> float:
        """x of the stem's back face."""
        return self.heel_start - self.back_batter * (z - self.base_thickness) / self.stem_height

    def base_top(self, x: float) -> float:
        """z of the top of the base, without haunches."""
        root = self.base_thickness
        if x < self.toe_length and self.toe_tip_thickness and self.toe_length:
            return root - (root - self.toe_tip_thickness) * (self.toe_length - x) / self.toe_length
        if x > self.heel_start and self.heel_tip_thickness and self.heel_length:
            return root - (root - self.heel_tip_thickness) * (x - self.heel_start) / self.heel_length
        return root

    @property
    def front(self) -> list[Point]:
        """The surface from the top of the toe's tip up to the crest."""
        return list(_surfaces(self)[0])

    @property
    def back(self) -> list[Point]:
        """The surface from the top of the heel's tip up to the crest."""
        return list(_surfaces(self)[1])

    @property
    def corners(self) -> list[Point]:
        """The outline, anticlockwise from the front bottom edge."""
        front, back = _surfaces(self)
        return [(0.0, 0.0), (self.base_width, 0.0), *back, *reversed(front)]


@lru_cache(maxsize=16)  # every load case asks for them
def _surfaces(wall: Geometry) -> list[list[Point]]:
    """The front and the back: tip, foot and head of the haunch, and crest, without repeated points."""
    sides = (
        (0.0, wall.toe_length - wall.toe_haunch_width, wall.toe_haunch_height, wall.front_face),
        (wall.base_width, wall.heel_start + wall.heel_haunch_width, wall.heel_haunch_height, wall.back_face),
    )
    surfaces = []
    for tip, foot, rise, face in sides:
        head = wall.base_thickness + rise
        points = [(x, wall.base_top(x)) for x in (tip, foot)] + [(face(z), z) for z in (head, wall.height)]
        surfaces.append([point for point, _ in groupby((round(x, 9), round(z, 9)) for x, z in points)])
    return surfaces


def _opposite(key: str) -> str:
    side, joint, rest = key.partition("_")
    return _OPPOSITES.get(side, side) + joint + rest


def _swaps_sides(measured: Mapping[str, Any], specified: Mapping[str, Any]) -> bool:
    """Whether the specified toe and heel are the model's heel and toe."""
    try:
        toe, heel = measured["toe_length"], measured["heel_length"]
        return bool(
            max(abs(specified["toe_length"] - heel), abs(specified["heel_length"] - toe)) < _SAME < abs(toe - heel)
        )
    except (KeyError, TypeError):
        return False
