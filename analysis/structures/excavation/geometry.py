"""What a model shows of an excavation: its size, its wall and its supports. Depths are metres below the ground."""

from collections.abc import Mapping
from itertools import pairwise
from math import isclose
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, model_validator

from analysis.errors import InputError
from analysis.inputs import Dimensions, field
from analysis.steel.sections import BeamName, HName, section
from analysis.steel.sheet_piles import sheet_pile
from analysis.text import Text

WALL_TYPES = ("sheet-pile", "soldier-pile")
STRUT_SPACING = 3.0
"""Of struts that a project adds to a self-standing wall, m."""
Length = Annotated[float, Field(gt=0, le=500)]

_PER_LEVEL = ("wale_sections", "strut_sections", "brace_sections", "rod_diameters", "rod_lengths")
_FOR_THE_DEPTH = ("wall_length", "rod_lengths", "anchor_pile_length")
_FOR_THE_PLAN = ("strut_offsets", "long_strut_offsets", "brace_leg")
_FOLLOWERS = {
    "depth": _FOR_THE_DEPTH,
    "strut_depths": _FOR_THE_DEPTH,
    "wall_type": ("wall_section", "wall_length", "pile_spacing"),
    "support_type": _PER_LEVEL,
    "plan_length": _FOR_THE_PLAN,
    "plan_width": _FOR_THE_PLAN,
    "strut_spacing": _FOR_THE_PLAN,
}
"""For each dimension, the measured ones that belong to another excavation once it is specified differently."""


class Geometry(Dimensions):
    """A rectangular excavation. Sections and lengths not specified are selected. One entry serves every level."""

    depth: float = field("掘削深さ", "Depth of the excavation base", "m", "H", gt=0, le=40)
    strut_depths: tuple[float, ...] = field("支保工の深さ", "Depths of the supports", "m", default=(), max_length=30)
    plan_length: float = field("掘削長さ (壁の内面間)", "Length between the walls", "m", "L", ge=1, le=500)
    plan_width: float = field("掘削幅 (壁の内面間)", "Width between the walls", "m", "B", ge=1, le=500)

    wall_type: Literal["sheet-pile", "soldier-pile"] = field(
        "土留め壁の形式",
        "Wall type",
        choices={"sheet-pile": ("鋼矢板", "sheet piles"), "soldier-pile": ("親杭横矢板", "soldier piles and lagging")},
    )
    wall_section: str | None = field("壁の鋼材", "Wall section", default=None)
    wall_length: float | None = field("壁長", "Wall length", "m", default=None, gt=0, le=80)
    head_depth: float = field("壁天端の深さ", "Depth of the wall head", "m", default=0.0, ge=-5, le=3)
    pile_spacing: float | None = field("親杭間隔", "Soldier pile spacing", "m", default=None, ge=0.5, le=3)

    support_type: Literal["strut", "anchor", "tie"] = field(
        "支保工の形式",
        "Support type",
        default="strut",
        choices={
            "strut": ("切ばり", "struts"),
            "anchor": ("グラウンドアンカー", "ground anchors"),
            "tie": ("控え杭タイロッド", "tie rods"),
        },
    )
    strut_spacing: float | None = field(
        "支保工の水平間隔", "Spacing of struts, anchors or ties", "m", default=None, ge=0.5, le=15
    )
    wale_sections: tuple[BeamName, ...] = field("腹起しの鋼材", "Wale sections", default=())

    strut_sections: tuple[HName, ...] = field("切ばりの鋼材", "Strut sections", default=())
    strut_offsets: tuple[Length, ...] | None = field(
        "短辺方向の切ばりの位置", "Cross struts, from one end", "m", default=None
    )
    long_strut_offsets: tuple[Length, ...] | None = field(
        "長辺方向の切ばりの位置", "Lengthwise struts, from one side", "m", default=None
    )
    posts: bool = field("切ばりの交点を中間杭で支持", "Posts carry the struts where they cross", default=True)
    brace_leg: float | None = field(
        "隅から火打ち取付点まで", "Corner to corner brace", "m", default=None, ge=0.5, le=10
    )
    brace_sections: tuple[HName, ...] = field("火打ちの鋼材", "Corner brace sections", default=())

    anchor_angle: float | None = field("アンカー傾角", "Anchor inclination", "deg", default=None, ge=5, le=50)
    rod_diameters: tuple[Annotated[float, Field(ge=10, le=150)], ...] = field(
        "タイロッド・テンドンの径", "Diameters of ties or tendons", "mm", default=()
    )
    rod_lengths: tuple[Annotated[float, Field(gt=0, le=80)], ...] = field(
        "アンカー長・控え杭までの距離", "Anchor lengths, or distances to the anchor piles", "m", default=()
    )
    anchor_pile_section: HName | None = field("控え杭の鋼材", "Anchor pile section", default=None)
    anchor_pile_length: float | None = field(
        "控え杭の根入れ長", "Anchor pile length below the tie", "m", default=None, gt=0, le=30
    )

    _reopened: tuple[str, ...] = PrivateAttr(default=())

    @property
    def reopened(self) -> tuple[str, ...]:
        """The model's dimensions that were set aside, because a specified one made this another excavation."""
        return self._reopened

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """Specified dimensions win, and what the model had sized for the old ones is selected anew."""
        changed = [
            key for key in _FOLLOWERS if key in measured and key in specified and _differ(measured[key], specified[key])
        ]
        kept = dict(measured)
        if "strut_depths" in changed and not measured["strut_depths"]:  # the model's own wall gains supports
            changed.remove("strut_depths")
            kept.setdefault("strut_spacing", STRUT_SPACING)
        stale = {follower for key in changed for follower in _FOLLOWERS[key]}
        if "strut_depths" in changed:
            for key in set(_PER_LEVEL) & set(kept):
                if len(set(kept[key])) == 1:
                    kept[key] = kept[key][:1]
                elif not _same_count(kept[key], specified["strut_depths"]):
                    stale.add(key)
        geometry = cls.model_validate({key: value for key, value in kept.items() if key not in stale} | dict(specified))
        geometry._reopened = tuple(key for key in measured if key in stale and key not in specified)
        return geometry

    @classmethod
    def lacking(cls, measured: Mapping[str, Any]) -> list[str]:
        """What the wall and the supports of a model need, and it does not show."""
        needed = {name: info.is_required() for name, info in cls.model_fields.items()} | {
            "pile_spacing": measured.get("wall_type") == "soldier-pile",
            "strut_spacing": bool(measured.get("strut_depths")),
            "anchor_angle": measured.get("support_type") == "anchor",
        }
        return [name for name, wanted in needed.items() if wanted and name not in measured]

    @model_validator(mode="before")
    @classmethod
    def _checkable(cls, given: Any) -> Any:
        if isinstance(given, Mapping) and given.get("wall_type", WALL_TYPES[0]) not in WALL_TYPES:
            kind = given["wall_type"]
            raise InputError(
                Text(
                    f"{kind} の壁は照査できない。照査できるのは {' と '.join(WALL_TYPES)} だけである",
                    f"a {kind} wall cannot be checked; only {' and '.join(WALL_TYPES)} walls can",
                ),
                "wall_type",
            )
        return given

    @model_validator(mode="after")
    def _wall_fits(self) -> Self:
        if self.head_depth >= self.depth:
            raise InputError(
                Text(
                    "壁天端が掘削底面より下にある。天端を上げること",
                    "the wall head lies below the excavation base; raise it",
                ),
                "head_depth",
            )
        if self.wall_length is not None and self.head_depth + self.wall_length <= self.depth + 0.1:
            raise InputError(
                Text(
                    f"長さ {self.wall_length:g} m の壁は深さ {self.depth:g} m の掘削底面に根入れされない。"
                    "長くするか、指定せずに自動選定すること",
                    f"a wall of {self.wall_length:g} m does not reach below the excavation base at {self.depth:g} m; "
                    "lengthen it, or leave it out to have it selected automatically",
                ),
                "wall_length",
            )
        if self.wall_type == "soldier-pile" and self.pile_spacing is None:
            raise InputError(
                Text("親杭横矢板には親杭間隔が必要である", "a soldier-pile wall needs it; fill it in"), "pile_spacing"
            )
        if self.wall_section is None:
            return self
        if self.wall_type == "sheet-pile":
            sheet_pile(self.wall_section)
        elif section(self.wall_section).shape != "H":
            raise InputError(
                Text(
                    f"{self.wall_section} は親杭に使えない。H形鋼を指定すること",
                    f"{self.wall_section} is no soldier pile; give an H section",
                ),
                "wall_section",
            )
        return self

    @model_validator(mode="after")
    def _supports_fit(self) -> Self:
        levels = self.strut_depths
        if not levels:
            return self
        if any(lower <= upper for upper, lower in pairwise(levels)):
            raise InputError(
                Text(
                    f"{list(levels)} は順序が正しくない。上の段から重複なく並べること",
                    f"{list(levels)} are out of order; list them from the top down, each once",
                ),
                "strut_depths",
            )
        if levels[-1] >= self.depth:
            raise InputError(
                Text(
                    f"深さ {levels[-1]:g} m の支保工が掘削底面 ({self.depth:g} m) 以深にある。上げるか削除すること",
                    f"the support at {levels[-1]:g} m is at or below the excavation base at {self.depth:g} m; raise "
                    "or remove it",
                ),
                "strut_depths",
            )
        if levels[0] < (top := max(self.head_depth, 0.0)):
            raise InputError(
                Text(
                    f"深さ {levels[0]:g} m の支保工が壁天端か地表面より上にある。{top:g} m 以深とすること",
                    f"the support at {levels[0]:g} m is above the wall or the ground; put it at {top:g} m or below",
                ),
                "strut_depths",
            )
        if self.strut_spacing is None:
            raise InputError(
                Text(
                    "支保工の水平間隔が必要である",
                    f"the horizontal spacing of the {self.support_type}s is needed; fill it in",
                ),
                "strut_spacing",
            )
        if self.support_type == "anchor" and self.anchor_angle is None:
            raise InputError(
                Text("グラウンドアンカーには傾角が必要である", "ground anchors need their inclination; fill it in"),
                "anchor_angle",
            )
        for key in _PER_LEVEL:
            if len(getattr(self, key)) not in (0, 1, len(levels)):
                raise InputError(
                    Text(
                        f"全段に共通の 1 個か、{len(levels)} 段それぞれの値を指定すること",
                        f"give one entry for all levels, or one for each of the {len(levels)}",
                    ),
                    key,
                )
        return self

    @model_validator(mode="after")
    def _plan_fits(self) -> Self:
        for key, side in (("strut_offsets", self.plan_length), ("long_strut_offsets", self.plan_width)):
            if any(b <= a for a, b in pairwise((0.0, *(getattr(self, key) or ()), side))):
                raise InputError(
                    Text(
                        f"0 m と {side:g} m の間の位置を小さい順に並べること",
                        f"list them in order, each between 0 and {side:g} m",
                    ),
                    key,
                )
        return self


def _same_count(measured: Any, specified: Any) -> bool:
    return isinstance(specified, list | tuple) and len(measured) == len(specified)


def _differ(measured: Any, specified: Any) -> bool:
    if isinstance(measured, list | tuple):
        return not _same_count(measured, specified) or any(map(_differ, measured, specified))
    if isinstance(measured, int | float) and isinstance(specified, int | float):
        return not isclose(measured, specified, abs_tol=1e-3)
    return bool(measured != specified)
