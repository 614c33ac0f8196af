"""One layer of soil."""

from typing import TYPE_CHECKING, Any, Literal

from pydantic import Field, create_model

from analysis.inputs import Input, field
from analysis.soil.fill import submerged_weight
from analysis.text import Text

SoilKind = Literal["sand", "clay", "gravel", "rock"]
KIND_NAMES = {
    "sand": Text("砂質土", "sand"),
    "clay": Text("粘性土", "clay"),
    "gravel": Text("礫質土", "gravel"),
    "rock": Text("岩", "rock"),
}


class Layer(Input):
    """One soil layer. A method that needs a value that is not specified asks for it through `Ground.require`."""

    name: str = field("層名", "Name", default="")
    thickness: float = field("層厚", "Thickness", "m", "h", gt=0, le=200)
    kind: SoilKind = field("土質", "Soil", choices=KIND_NAMES)
    n_value: float = field("N値", "SPT N", "-", "N", ge=0, le=300)
    unit_weight: float = field("単位体積重量", "Unit weight", "kN/m3", "γ", ge=10, le=26)
    submerged_unit_weight: float | None = field(
        "水中単位体積重量", "Submerged unit weight", "kN/m3", "γ'", default=None, ge=1, le=16
    )
    friction_angle: float | None = field("内部摩擦角", "Friction angle", "deg", "φ", default=None, ge=0, le=50)
    cohesion: float | None = field("粘着力", "Cohesion", "kN/m2", "c", default=None, ge=0, le=2000)
    modulus: float | None = field("変形係数", "Deformation modulus", "kN/m2", "αE_0", default=None, gt=0, le=1e7)
    subgrade_modulus: float | None = field(
        "水平地盤反力係数", "Subgrade modulus", "kN/m3", "k_h", default=None, gt=0, le=1e7
    )
    shear_wave_velocity: float | None = field(
        "せん断弾性波速度", "Shear wave velocity", "m/s", "V_s", default=None, ge=20, le=2000
    )
    water_depth: float | None = field("層固有の水位", "Own water level", "m", "z_w", default=None, ge=-20, le=200)

    @property
    def buoyant_weight(self) -> float:
        """γ' as given, else γ - 9 kN/m3."""
        return submerged_weight(self.unit_weight, self.submerged_unit_weight)


def _optional(name: str) -> tuple[Any, Any]:
    info = Layer.model_fields[name]
    optional = Field(None, title=info.title, json_schema_extra=info.json_schema_extra)
    return info.rebuild_annotation() | None, optional


if TYPE_CHECKING:
    LayerValues = Input
else:
    LayerValues = create_model(
        "LayerValues",
        __base__=Input,
        __doc__="Any of a layer's values.",
        __module__=__name__,
        **{name: _optional(name) for name in Layer.model_fields if name != "thickness"},
    )
