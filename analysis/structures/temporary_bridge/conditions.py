"""What a temporary bridge is designed from."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.record.formula import greatest
from analysis.soil.ground import Ground
from analysis.soil.temporary_pile_bearing import Driving
from analysis.source import derived
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.temporary_structures import steel as allowable
from analysis.standards.temporary_structures import traffic as guideline
from analysis.standards.temporary_structures.pile_bearing import RESISTANCES
from analysis.steel.bolts import BoltSize
from analysis.steel.members import Steel
from analysis.steel.sections import HName, SectionName
from analysis.structures.temporary_bridge.basis import ROAD
from analysis.text import Text
from analysis.traffic.bearer import SharedBearer
from analysis.traffic.girder import Girder
from analysis.traffic.loads import Traffic

BUCKLING_FACTOR = 2.0
CANTILEVER = derived("片持ち柱の有効座屈長", "buckling length of a cantilever")
L_LOAD = {
    "moment_load": example.P1_MOMENT,
    "shear_load": example.P1_SHEAR,
    "loaded_length": example.LOADED_LENGTH,
    "lane_load": example.P2,
}
"""The B live load, by the fields of `BridgeTraffic`."""


class BridgeTraffic(Traffic):
    """The T and L loads; the defaults of the L load are those of the B live load (B活荷重)."""

    impact: float | None = field("衝撃係数", "Impact factor", "-", "i", default=None, ge=0, le=1)
    footway: float = field("歩道の幅", "Width of the footway", "m", "B_f", default=0.0, ge=0, le=10)
    wheels_per_girder: float | None = field(
        "主桁 1 本の輪数", "Wheels on one girder", "-", "n_w", default=None, ge=0.5, le=4
    )
    moment_load: float = field(
        "L荷重 p1 (曲げ)",
        "L load p1 for moment",
        "kN/m2",
        "p_1M",
        default=example.P1_MOMENT,
        source=example.GIRDERS,
        ge=0,
        le=50,
    )
    shear_load: float = field(
        "L荷重 p1 (せん断)",
        "L load p1 for shear",
        "kN/m2",
        "p_1S",
        default=example.P1_SHEAR,
        source=example.GIRDERS,
        ge=0,
        le=50,
    )
    loaded_length: float = field(
        "p1 の載荷長",
        "Length that p1 covers",
        "m",
        "D",
        default=example.LOADED_LENGTH,
        source=example.PIER_REACTION,
        gt=0,
        le=30,
    )
    lane_load: float = field(
        "L荷重 p2", "L load p2", "kN/m2", "p_2", default=example.P2, source=example.GIRDERS, ge=0, le=20
    )
    braking: float = field(
        "制動荷重の比率",
        "Braking over T load",
        "-",
        "μ",
        default=guideline.BRAKING,
        source=guideline.HORIZONTAL_LOAD,
        ge=0,
        le=1,
    )
    braking_height: float | None = field(
        "杭頭から制動荷重までの高さ", "Braking height above the pile heads", "m", "h_0", default=None, ge=0, le=6
    )


class BridgeSteel(Steel):
    """The increase has no default, because it depends on who uses the bridge."""

    increase: float = field(
        "許容応力度の割増し係数",
        "Increase of allowables",
        "-",
        "f",
        hint=("工事用 1.5、一般供用 1.0", "work 1.5, public 1.0"),
        ge=1,
        le=allowable.INCREASE,
    )


class PileInstallation(Driving):
    """Unless it is specified, the safety factor is the manual's for the bridge's use."""

    safety_factor: float | None = field(
        "支持力の安全率", "Safety factor on bearing", "-", "n", default=None, ge=1, le=10
    )


class Pile(Input):
    """H piles, with their strong axis resisting forces along the bridge."""

    section: HName | None = field("杭の鋼材", "Pile section", default=None)
    subgrade_modulus: float = field("水平方向地盤反力係数", "Subgrade modulus", "kN/m3", "K", ge=100, le=1e6)
    buckling_factor: float = field(
        "杭頭自由の有効座屈長係数",
        "Buckling length factor, free head",
        "-",
        "K_e",
        default=BUCKLING_FACTOR,
        source=CANTILEVER,
        ge=1,
        le=3,
    )
    lateral_buckling: bool = field(
        "横倒れ座屈の考慮", "Allow for lateral buckling", default=True, source=allowable.BEAM_COLUMN
    )
    combine_temperature: bool = field("温度変化の組合せ", "Add the thermal force to braking", default=True)
    own_weight: bool = field("杭・横桁・綾構の自重の考慮", "Allow for the pier's own weight", default=True)
    overturning: bool = field("水平荷重による軸力増分の考慮", "Allow for overturning by side forces", default=True)
    girders_carried: float | None = field(
        "杭 1 本が受ける主桁の本数", "Girders carried by one pile", "-", "n_g", default=None, gt=0, le=20
    )
    tip_n: Literal["mean", "at_tip"] = field(
        "先端N値の取り方",
        "N at the tip",
        default="mean",
        source=RESISTANCES,
        choices={"mean": ("上方 2 m との平均", "mean with the 2 m above"), "at_tip": ("先端位置", "at the tip")},
    )
    installation: PileInstallation = field("杭の施工", "Installation", default=PileInstallation())


class Bracing(Input):
    """The diagonals and horizontal ties (綾構) that fix the pile heads across the bridge."""

    section: SectionName | None = field("斜材・水平継材の鋼材", "Section of diagonals and ties", default=None)
    max_slenderness: float = field(
        "綾構の細長比の上限", "Greatest l/r of a brace", "-", "λ_a", default=200.0, ge=50, le=200, unverified=True
    )


class Bolts(Input):
    """Ordinary bolts."""

    size: BoltSize = field("ボルトの呼び", "Bolt", default="M22")
    seat_count: int | None = field("主桁の取付ボルトの本数", "Bolts at a girder's seat", default=None, ge=1, le=40)
    area: Literal["thread", "shank"] = field(
        "ボルトのせん断面積",
        "Area in shear",
        default="thread",
        source=manual.BOLTS,
        choices={"thread": ("ねじ部の有効断面積", "of the thread"), "shank": ("軸部の断面積", "of the shank")},
    )


class Conditions(StructureConditions):
    """Sections that are not specified are selected. The soil's depths count from the ground at each pier."""

    standards: ClassVar = {"road": ROAD}

    use: Literal["work", "public"] | None = field(
        "仮橋の用途",
        "Use of the bridge",
        default=None,
        choices={"work": ("工事用", "site traffic"), "public": ("一般供用", "public traffic")},
    )
    seismic_coefficient: float = field("設計水平震度", "Seismic coefficient", "-", "k_h", ge=0, le=1)
    temperature_change: float = field(
        "温度変化",
        "Temperature change",
        "K",
        "ΔT",
        default=example.TEMPERATURE_CHANGE,
        source=example.PILES,
        ge=0,
        le=80,
    )
    traffic: BridgeTraffic = field("活荷重", "Live load")
    steel: BridgeSteel = field("鋼材", "Steel")
    girder: Girder = field("主桁", "Girder", default=Girder())
    cross_beam: SharedBearer = field("横桁", "Cross beam", default=SharedBearer())
    bolts: Bolts = field("ボルト", "Bolts", default=Bolts())
    pile: Pile = field("杭", "Pile")
    bracing: Bracing = field("綾構", "Bracing", default=Bracing())
    ground: Ground = field("地盤", "Ground")

    @model_validator(mode="before")
    @classmethod
    def _use_is_known(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and data.get("standard") == "road" and data.get("use") is None:
            steel = data.get("steel")
            if "seismic_coefficient" not in data or (isinstance(steel, Mapping) and "increase" not in steel):
                raise _no_use()
        return data

    @property
    def public(self) -> bool:
        """Whether it is open to the public. Unless specified, one with less than a work bridge's increase is."""
        return self.use == "public" if self.use else self.steel.increase < allowable.INCREASE

    def standard_impact(self, span: float) -> float:
        """The manual's impact factor. That of a long public bridge is not taken below a work bridge's."""
        return greatest(manual.public_impact(span), manual.WORK_IMPACT) if self.public else manual.WORK_IMPACT

    @property
    def standard_safety_factor(self) -> float:
        """The manual's safety factor on bearing."""
        return manual.SAFETY_FACTORS["public" if self.public else "work"]


def _no_use() -> InputError:
    text = Text(
        '基準の値は仮橋の用途で決まる。"work" (工事用) または "public" (一般供用) とすること',
        'the standard\'s values depend on who uses the bridge; give "work" or "public"',
    )
    return InputError(text, "use")
