"""The loads on the wings."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.standards import example_skew_culvert as example
from analysis.text import Text


class WingLoads(Input):
    """Three T-25 vehicles abreast on the fill behind a wing, and the fill that loads it at rest."""

    rear_wheel: float = field(
        "後輪荷重", "Rear wheel", "kN", "T_r", default=example.REAR_WHEEL, source=example.WING_LOADS, ge=0, le=300
    )
    front_wheel: float = field(
        "前輪荷重", "Front wheel", "kN", "T_f", default=example.FRONT_WHEEL, source=example.WING_LOADS, ge=0, le=300
    )
    wheel_lines: tuple[float, ...] = field(
        "のり肩から車輪中心までの距離",
        "Wheel lines, from the crest",
        "m",
        default=example.WHEEL_LINES,
        source=example.WING_FORCES,
        max_length=12,
    )
    force_factor: float = field(
        "断面力の割増係数",
        "Factor on the forces per metre",
        "-",
        "α_w",
        default=example.FORCE_FACTOR,
        source=example.WING_FORCES,
        ge=1,
        le=2,
    )
    spread: Literal["to_root", "free"] = field(
        "輪荷重の分布幅",
        "Spread of a wheel",
        choices={"to_root": ("付根で止める", "cut off at the root"), "free": ("止めない", "free")},
        default="to_root",
    )
    wheel_position: Literal["worst", "published"] = field(
        "後輪の位置",
        "Place of the rear wheels",
        choices={"worst": ("最も不利な位置", "the worst"), "published": ("計算例による", "as published")},
        default="worst",
    )
    fill_height: float | None = field(
        "静止土圧の上載荷重とする盛土高",
        "Fill above a wing that loads it at rest",
        "m",
        "h_s",
        hint=("省略時は土かぶりとのり面勾配から", "if not from the cover and the slope"),
        default=None,
        ge=0,
        le=50,
    )
    shift_cut_off: bool = field("定着位置を有効高だけずらす", "Shift the cut-off by the effective depth", default=True)

    @model_validator(mode="after")
    def _on_the_road(self) -> Self:
        if not all(0 <= line <= 50 for line in self.wheel_lines):
            raise InputError(
                Text(
                    "車輪の位置はのり肩から 0〜50 m とすること", "the wheel lines must lie 0 to 50 m behind the crest"
                ),
                "wheel_lines",
            )
        return self
