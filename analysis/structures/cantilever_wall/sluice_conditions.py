"""What holds the wing wall of a sluice (樋門翼壁) against sliding."""

from analysis.inputs import Input, field
from analysis.source import customary
from analysis.standards import example_sluice_wall as example

_DISPLACEMENT = customary(
    "慣用値（杭頭の許容変位）", "customary limit at a pile's head", "sheet_pile.allowable_displacement"
)


class UChannel(Input):
    """A U-channel cast in one with the wing walls of a sluice. It has the wall's height and base thickness."""

    length: float = field("U型水路の長さ", "Channel length", "m", "L_u", gt=0, le=100)
    clear_width: float = field("内空幅", "Clear width", "m", "B_i", gt=0, le=30)
    wall_thickness: float = field("側壁厚", "Wall thickness", "m", "t_u", gt=0, le=3)
    wings: int = field("翼壁の数", "Number of wing walls", "-", default=2, ge=1, le=4)
    axis_height: float | None = field("函軸の高さ", "Height of the conduit axis", "m", "y_0", default=None, ge=0, le=20)
    check_flotation: bool = field("浮上りを照査", "Check flotation", default=True)
    flotation_factor: float = field(
        "浮上り安全率",
        "Flotation factor",
        "-",
        "F_ua",
        default=example.FLOTATION_FACTOR,
        source=example.LIMITS,
        ge=1,
        le=2,
    )


class SheetPile(Input):
    """A cut-off sheet pile under the base. The defaults are a wide type III of SY295, per metre of wall."""

    n_value: float = field("地盤の N 値", "SPT N of the ground", "-", "N", ge=1, le=100)
    sheet_width: float = field("矢板1枚の幅", "Width of one sheet", "m", "b_s", default=0.6, ge=0.2, le=1.5)
    second_moment: float = field("断面二次モーメント", "Second moment", "m4/m", "I", default=3.24e-4, ge=1e-6, le=1e-2)
    section_modulus: float = field("断面係数", "Section modulus", "m3/m", "Z", default=1.8e-3, ge=1e-5, le=2e-2)
    modulus: float = field("ヤング係数", "Young's modulus", "kN/m2", "E", default=2e8, ge=1.9e8, le=2.2e8)
    allowable_stress: float = field(
        "許容応力度",
        "Allowable stress",
        "N/mm2",
        "σ_a",
        default=example.PILE_STRESS,
        source=example.SLIDING_MEASURES,
        ge=50,
        le=400,
    )
    allowable_displacement: float = field(
        "許容変位量", "Allowable displacement", "mm", "δ_a", default=15.0, source=_DISPLACEMENT, ge=1, le=100
    )
    head_embedment: float = field(
        "底版への埋込み長",
        "Length inside the base",
        "m",
        "l_0",
        default=example.PILE_HEAD_EMBEDMENT,
        source=example.SLIDING_MEASURES,
        ge=0,
        le=1,
    )
    length_for_every_case: bool = field(
        "必要な全ケースで根入れ長を確保", "Length for every case that needs it", default=True
    )
