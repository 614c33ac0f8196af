"""The excavation that is dewatered."""

from typing import Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Dimensions, field
from analysis.text import Text

MAX_ASPECT = 10.0


class Geometry(Dimensions):
    """A rectangle in plan. Its depth counts from the ground."""

    plan_length: float = field("掘削の長さ", "Length of the excavation", "m", "a", ge=0.5, le=500)
    plan_width: float = field("掘削の幅", "Width of the excavation", "m", "b", ge=0.5, le=500)
    depth: float = field("掘削深さ", "Depth of the excavation", "m", "z_e", gt=0, le=60)

    @property
    def aspect(self) -> float:
        """The longer side over the shorter."""
        return max(self.plan_length / self.plan_width, self.plan_width / self.plan_length)

    @model_validator(mode="after")
    def _like_a_well(self) -> Self:
        if self.aspect > MAX_ASPECT:
            raise InputError(
                Text(
                    f"plan_length と plan_width の比が {MAX_ASPECT:g} を超える溝状の掘削は、1 本の井戸とみなせない。"
                    "短い区間に分けること",
                    f"plan_length and plan_width differ more than {MAX_ASPECT:g} times, so the excavation is a trench "
                    "and not one well; dewater it in shorter lengths",
                ),
                "plan_length" if self.plan_length > self.plan_width else "plan_width",
            )
        return self
