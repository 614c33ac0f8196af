"""The dimensions of a segment ring."""

import math
from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Dimensions, field
from analysis.text import Text


class Geometry(Dimensions):
    """The lining. Angles run clockwise from the crown, looking along the axis."""

    outer_diameter: float = field("セグメント外径", "Outer diameter", "m", "D_0", ge=1, le=20)
    inner_diameter: float = field("仕上がり内径", "Finished bore", "m", "D_i", ge=0.5, le=25)
    width: float = field("セグメント幅", "Ring width", "m", "B", default=1.2, ge=0.3, le=3)
    segments: int | None = field("分割数", "Segments in a ring", default=None, ge=3, le=20)
    segment_angles: tuple[float, ...] | None = field(
        "セグメントの中心角（K から時計回り）",
        "Segment angles, clockwise from the key",
        "deg",
        default=None,
        min_length=3,
        max_length=20,
    )
    joint_tapers: tuple[float, ...] | None = field(
        "継手の傾き（幅 B 当りの時計回りのずれ、K の手前の継手から）",
        "Clockwise shift of each joint over the width, from the one before the key",
        "m",
        default=None,
    )
    key_positions: tuple[float, ...] | None = field(
        "各リングの K の位置（繰返し）",
        "Position of the key in each ring, repeating",
        "deg",
        default=None,
        min_length=1,
    )
    length: float | None = field("トンネル延長", "Length of the tunnel", "m", default=None, gt=0, le=50_000)
    rings: int | None = field("配筋するリング数", "Rings that get bars", default=None, ge=1, le=1000)

    @model_validator(mode="after")
    def _is_a_ring(self) -> Self:
        if self.inner_diameter >= self.outer_diameter:
            inner, outer = f"inner_diameter ({self.inner_diameter:g} m)", f"outer_diameter ({self.outer_diameter:g} m)"
            raise InputError(
                Text(f"{inner} は {outer} より小さくすること", f"{inner} must be smaller than {outer}"),
                "inner_diameter",
            )
        if angles := self.segment_angles:
            if not math.isclose(sum(angles), 360, abs_tol=0.2) or not 0 < min(angles) <= max(angles) <= 180:
                raise InputError(
                    Text(
                        "セグメントの中心角は、それぞれ 0 より大きく 180 以下で、合計を 360 にすること",
                        "segment_angles must each lie between 0 and 180 and add up to 360",
                    ),
                    "segment_angles",
                )
            if self.segments not in (None, len(angles)):
                raise InputError(
                    Text(
                        f"中心角は {len(angles)} 個だが、分割数 segments は {self.segments} である",
                        f"segment_angles lists {len(angles)} angles, but segments is {self.segments}",
                    ),
                    "segment_angles",
                )
        if self.joint_tapers and (len(self.joint_tapers) != len(angles or ()) or max(map(abs, self.joint_tapers)) > 3):
            raise InputError(
                Text(
                    "継手の傾きは、segment_angles の中心角ごとに 1 つずつ、3 m 以下で与えること",
                    "joint_tapers needs one shift, of at most 3 m, for each of segment_angles",
                ),
                "joint_tapers",
            )
        return self

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """A specified dimension also sets aside the measured ones that follow from it."""
        follows = {
            "segments": ("segment_angles", "joint_tapers"),
            "segment_angles": ("segments", "joint_tapers"),
            "width": ("rings",),
            "length": ("rings",),
        }
        stale = {
            name
            for key, names in follows.items()
            if key in specified and specified[key] != measured.get(key)
            for name in names
        }
        return super().merge({key: value for key, value in measured.items() if key not in stale}, specified)
