"""What a project says about the design earthquake."""

from typing import Any, ClassVar, Literal

from analysis.inputs import Input, field
from analysis.soil.seismic.citations import SHIELD_TUNNEL, Citations
from analysis.standards.utility_tunnels import PERIOD_FACTOR, SPRING_FACTORS

_SPRINGS = (("軸方向", "axial"), ("水平方向", "horizontal"), ("鉛直方向", "vertical"))


def period_factor_field(cited: Citations) -> Any:
    """Ts over TG, as an input whose default is cited like the step that uses it."""
    labels = "固有周期の係数", "Factor on the ground's period"
    return field(*labels, "-", "α_D", default=PERIOD_FACTOR, source=cited.natural_period, ge=1, le=4)


def spring_factor_field(cited: Citations, number: int) -> Any:
    """C1, C2 or C3, likewise."""
    (ja, en), default = _SPRINGS[number - 1], SPRING_FACTORS[number - 1]
    labels = f"地盤の剛性係数の定数（{ja}）", f"Spring factor, {en}"
    return field(*labels, "-", f"C_{number}", default=default, source=cited.springs, gt=0, le=10)


class Earthquake(Input):
    """The design ground motion and the seismic base (耐震設計上の基盤面)."""

    table: ClassVar[str] = "earthquake"
    """Its key in a structure's conditions."""
    citations: ClassVar[Citations] = SHIELD_TUNNEL

    level: Literal[1, 2] = field("地震動レベル", "Level of ground motion")
    region: Literal["A", "B", "C"] = field(
        "地域区分", "Seismic zone", default="A", hint=("レベル1で用いる", "for Level 1")
    )
    base_velocity: float = field(
        "基盤のせん断弾性波速度", "Shear wave velocity of the base", "m/s", "V_BS", ge=100, le=3000
    )
    base_depth: float | None = field(
        "基盤面の深さ",
        "Depth of the seismic base",
        "m",
        "H",
        default=None,
        hint=("省略時は最下層の下端", "if not the last layer's bottom"),
        gt=0,
        le=300,
    )
    period_factor: float = period_factor_field(SHIELD_TUNNEL)
    natural_period: float | None = field(
        "表層地盤の固有周期", "Natural period", "s", "T_S", default=None, ge=0.02, le=10
    )
    response_velocity: float | None = field(
        "設計応答速度", "Design response velocity", "m/s", "S_v", default=None, gt=0, le=3
    )
    axial_spring_factor: float = spring_factor_field(SHIELD_TUNNEL, 1)
    horizontal_spring_factor: float = spring_factor_field(SHIELD_TUNNEL, 2)
    vertical_spring_factor: float = spring_factor_field(SHIELD_TUNNEL, 3)

    @property
    def unused(self) -> tuple[str, ...]:
        """The fields that have no bearing on this earthquake, which a report leaves out."""
        return ("region",) * (self.level == 2) + ("period_factor",) * (self.natural_period is not None)

    def key(self, name: str) -> str:
        """The project key of one of its fields."""
        return f"{self.table}.{name}"
