"""The conditions of the skew method."""

from typing import Literal

from analysis.inputs import Input, field
from analysis.standards import example_skew_culvert as example


class Skew(Input):
    """The Japan Highway method for a skewed culvert (ボックスカルバート標準設計図集, 1999)."""

    half_length: float | None = field(
        "剛体とする長さ",
        "Length of the rigid body",
        "m",
        "L_0",
        hint=("省略時は延長の 1/2", "if not half the barrel"),
        default=None,
        ge=1,
        le=250,
    )
    live_pressure: float = field(
        "活荷重による水平荷重",
        "Live side pressure",
        "kN/m2",
        "p_HL",
        default=example.LIVE_PRESSURE,
        source=example.EARTH_FACTORS,
        ge=0,
        le=50,
    )
    shear_modulus: float = field(
        "せん断地盤反力係数",
        "Tangential subgrade modulus",
        "kN/m3",
        "k_s",
        default=example.SHEAR_MODULUS,
        source=example.SPRINGS,
        gt=0,
        le=1e7,
    )
    wall_ratio: float = field(
        "側壁の kh/ks",
        "kh/ks on the walls",
        "-",
        "β",
        default=example.WALL_RATIO,
        source=example.SPRINGS,
        ge=0.5,
        le=20,
    )
    base_ratio: float = field(
        "底面の kv/ks",
        "kv/ks under the base",
        "-",
        "β_0",
        default=example.BASE_RATIO,
        source=example.SPRINGS,
        ge=0.5,
        le=20,
    )
    coupling: Literal["exact", "published"] = field(
        "係数 K14 の底面三角形部",
        "K14 over the base triangle",
        choices={"exact": ("厳密な積分", "integrated"), "published": ("計算例による", "as published")},
        default="exact",
    )
    wing_shadow: Literal["larger", "geometric"] = field(
        "短辺側ウイングの投影長 B1",
        "The length B1 behind the short side's wing",
        choices={
            "larger": ("計算例の値を与える式", "the form that gives the example's value"),
            "geometric": ("ウイング先端の角まで", "to the wing tip's corner"),
        },
        default="larger",
    )
    secondary_depth: Literal["both", "local", "matrix"] = field(
        "二次土圧の Hm",
        "Hm of the secondary pressure",
        choices={
            "both": ("断面位置と係数マトリクスの両方の値", "both the section's and the matrix's"),
            "local": ("断面位置の値", "the section's"),
            "matrix": ("係数マトリクスの値", "the matrix's"),
        },
        default="both",
    )
    wall_foot: Literal["as_top", "published"] = field(
        "側壁下端の剛域",
        "Rigid zone at a wall's foot",
        choices={"as_top": ("上端と同じ規則", "by the top's rule"), "published": ("計算例による", "as published")},
        default="as_top",
    )
