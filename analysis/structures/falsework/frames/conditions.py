"""What frame falsework under timbers is designed from."""

import re
from functools import cache
from typing import Annotated, Literal

from pydantic import AfterValidator

from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.standards import safety_ordinance
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.kinki_common import falsework as manual
from analysis.steel.members import STRESS
from analysis.steel.sections import squeeze
from analysis.text import Text

_CEDAR = safety_ordinance.TIMBERS["cedar"]


@cache
def timber_sizes(name: str) -> tuple[float, float]:
    """Width and depth in mm of "105x150"."""
    parsed = re.fullmatch(r"(\d{2,3})[X×*](\d{2,3})", squeeze(name))
    if not parsed or min(map(int, parsed.groups())) < 30:
        raise InputError(
            Text(
                f"{name!r} は角材の寸法ではない。105x150 のように幅 x 高さを mm で書くこと",
                f"{name!r} is not a timber; write width x depth in mm, such as 105x150",
            )
        )
    return float(parsed[1]), float(parsed[2])


Timber = Annotated[str, AfterValidator(lambda name: "{:g}x{:g}".format(*timber_sizes(name)))]


class Arrangement(Input):
    """A layout to check. Whatever is left out is selected automatically; the thickness is then the concrete's."""

    thickness: float | None = field("スラブ厚", "Slab thickness", "m", "t", default=None, ge=0.001, le=10)
    joist: Timber | None = field("横バタ (幅 x 高さ)", "Joist (width x depth)", "mm", default=None)
    joist_spacing: float | None = field("横バタの間隔", "Joist spacing", "m", "c", default=None, ge=0.15, le=1.5)
    stringer: Timber | None = field("縦バタ (幅 x 高さ)", "Stringer (width x depth)", "mm", default=None)
    pitch: float | None = field("枠のピッチ", "Pitch of the frames", "m", "a", default=None, ge=0.3, le=1.85)
    gap: float | None = field("枠の間隔", "Gap between frames", "m", "b", default=None, ge=0.1, le=3)


class FrameFalsework(Input):
    """The frames and timbers. With no layout for the concrete's thickness, one is found.

    The timber's defaults are the ordinance's for cedar and fir. With a `weight` of 0 the timbers are weightless too.
    """

    width: float = field("枠の幅", "Width of a frame", "m", "b_0", default=1.2, ge=0.4, le=2)
    capacity: float = field(
        "枠 1 組の許容荷重",
        "Capacity of a frame",
        "kN",
        "P_a",
        default=example.FRAME_CAPACITY,
        source=example.FRAMES,
        ge=0.1,
        le=200,
    )
    weight: float = field(
        "枠 1 段の重量", "Weight of one frame", "kN", "W_f", default=0.15, ge=0, le=1, unverified=True
    )
    bending: float = field(
        "木材の許容曲げ応力度",
        "Allowable bending of timber",
        STRESS,
        "σ_a",
        default=_CEDAR.bending,
        source=safety_ordinance.TIMBER,
        ge=0.01,
        le=25,
    )
    shear: float = field(
        "木材の許容せん断応力度",
        "Allowable shear of timber",
        STRESS,
        "τ_a",
        default=_CEDAR.shear,
        source=safety_ordinance.TIMBER,
        ge=0.01,
        le=3,
    )
    bearing: float = field(
        "木材の許容めり込み応力度",
        "Allowable bearing of timber",
        STRESS,
        "σ_pa",
        default=manual.ACROSS_THE_GRAIN["cedar"],
        source=manual.TIMBER_BEARING,
        ge=0.01,
        le=8,
    )
    modulus: float = field(
        "木材のヤング係数",
        "Modulus of timber",
        STRESS,
        "E",
        default=example.TIMBER_MODULUS,
        source=example.SLAB_CONDITIONS,
        ge=3000,
        le=20000,
    )
    deflection_ratio: float = field(
        "支間と許容たわみの比",
        "Span over allowable deflection",
        "-",
        "n_δ",
        default=example.TIMBER_DEFLECTION_RATIO,
        source=example.FRAMES,
        ge=100,
        le=2000,
    )
    check_supports: bool = field("せん断とめり込みの照査", "Check shear and bearing", default=True)
    stringer_load: Literal["joists", "uniform"] = field(
        "縦バタの荷重",
        "Load on a stringer",
        default="joists",
        choices={"joists": ("横バタの集中荷重", "joists as point loads"), "uniform": ("等分布荷重", "uniform")},
    )
    layouts: tuple[Arrangement, ...] = field("配置", "Layouts", default=(), max_length=50)
