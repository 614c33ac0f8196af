"""The ground model of the response displacement method (応答変位法), and an endless conduit in that ground.

After the Japan Sewage Works Association's seismic guideline of 2014 (下水道施設の耐震対策指針と解説).
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.record import Note, Record
from analysis.record.charts import Chart, Series
from analysis.record.formula import PI, Symbol, cos_rad, log10, sin_rad, sqrt
from analysis.soil.ground import KIND_NAMES, Ground, Layer
from analysis.text import Text

GRAVITY = 9.8
_ROOT_TWO = sqrt(Symbol(2.0, "2", 0))
_LEVEL_1_VELOCITY = 0.24  # m/s, on the plateau in region A
_LEVEL_1_PLATEAU = 0.5  # s, the period at which it starts
_ROUNDING = 0.98  # a typed value down to this share of the guideline's is the guideline's, rounded
REGION_FACTORS = {"A": 1.0, "B": 0.85, "C": 0.7}
PERIOD_FACTOR = 1.25
BASE_VELOCITY = 300.0
"""m/s, the Vs from which a layer is the seismic base."""
MOST_FIRM_SHARE = 0.25
"""Of the surface ground's depth, what may be as firm as the base before it thins out the strain of the rest."""


class Earthquake(Input):
    """The design ground motion and the seismic base (耐震設計上の基盤面)."""

    level: Literal[1, 2] = field("地震動レベル", "Level of ground motion")
    region: Literal["A", "B", "C"] = field("地域区分（レベル1）", "Region, for Level 1", default="A")
    base_velocity: float = field(
        "基盤のせん断弾性波速度", "Shear wave velocity of the base", "m/s", "V_BS", ge=100, le=3000
    )
    base_depth: float | None = field(
        "基盤面の深さ（省略時は最下層の下端）",
        "Depth of the base, if not the last layer's bottom",
        "m",
        "H",
        default=None,
        gt=0,
        le=300,
    )
    period_factor: float = field(
        "固有周期の係数", "Factor on the ground's period", "-", "α_D", default=PERIOD_FACTOR, ge=1, le=4
    )
    natural_period: float | None = field(
        "表層地盤の固有周期", "Natural period", "s", "T_S", default=None, ge=0.02, le=10
    )
    response_velocity: float | None = field(
        "設計応答速度", "Design response velocity", "m/s", "S_v", default=None, gt=0, le=3
    )
    axial_spring_factor: float = field(
        "地盤の剛性係数の定数（軸方向）", "Spring factor, axial", "-", "C_1", default=1.0, gt=0, le=10
    )
    horizontal_spring_factor: float = field(
        "地盤の剛性係数の定数（水平方向）", "Spring factor, horizontal", "-", "C_2", default=1.0, gt=0, le=10
    )
    vertical_spring_factor: float = field(
        "地盤の剛性係数の定数（鉛直方向）", "Spring factor, vertical", "-", "C_3", default=3.0, gt=0, le=10
    )


class Directions(NamedTuple):
    """One value for stretching along the axis, and one for bending in each plane."""

    axial: float
    horizontal: float
    vertical: float


_DIRECTION_NAMES = (Text("軸方向", "axial"), Text("水平面内", "horizontal"), Text("鉛直面内", "vertical"))


@dataclass(frozen=True)
class Motion:
    """The surface ground in its first mode, in m, s and kN. The values are symbols of the record that made them.

    Attributes:
        ground_class: 1 to 3 (地盤種別).
        firm_depth: From where down to the base every layer is as firm as a base.
    """

    base_depth: float
    period: float
    velocity: float
    shear_modulus: float
    springs: Directions
    wavelength: float
    axial_wavelength: float
    ground_class: int
    firm_depth: float

    def displacement(self, depth: float) -> float:
        """The horizontal amplitude Uh (変位振幅) at a depth."""
        amplitude: float = 2 / PI**2 * self.velocity * self.period
        return amplitude * cos_rad(PI * depth / (2 * self.base_depth))

    def shear_stress(self, depth: float) -> float:
        """The shear stress of the free field at a depth."""
        amplitude: float = self.shear_modulus / (PI * self.base_depth) * self.velocity * self.period
        return amplitude * sin_rad(PI * depth / (2 * self.base_depth))

    def require_above_base(self, depth: float, what: str) -> None:
        """Refuse a structure whose underside, at `depth`, lies where the displacement profile has ended."""
        if depth > self.base_depth + 1e-9:
            raise InputError(
                f"{what} reaches {depth:.2f} m, below the seismic base at {self.base_depth:g} m, where the response "
                "displacement method does not apply; check its depth, ground.layers and base_depth"
            )


def shear_wave_velocity(layer: Layer) -> float:
    """Vs in m/s: as measured, else from N, which counts from 1 up to 25 in clay and 50 in sand; 50 m/s at N = 0.

    Rock has no formula. It is taken as sand, which makes it no stiffer than the softest base.
    """
    if layer.shear_wave_velocity is not None:
        return layer.shear_wave_velocity
    if layer.n_value < 1:
        return 50.0
    return (100 if layer.kind == "clay" else 80) * math.cbrt(min(layer.n_value, _base_n(layer)))


def _base_n(layer: Layer) -> int:
    return 25 if layer.kind == "clay" else 50


def is_firm(layer: Layer) -> bool:
    """Whether a layer can be the seismic base: by its measured Vs, else as rock or by its N."""
    if layer.shear_wave_velocity is not None:
        return layer.shear_wave_velocity >= BASE_VELOCITY
    return layer.kind == "rock" or layer.n_value >= _base_n(layer)


def ground_motion(record: Record, ground: Ground, earthquake: Earthquake) -> Motion:
    """Print the ground model and keep `ground.*`. Pass `earthquake` as `Record.given` returns it."""
    depth = record.symbol("H", earthquake.base_depth or ground.depth, "m")
    ground.require(down_to=depth, purpose="the seismic base (base_depth)")
    _state_base(record, ground, float(depth))
    period, ground_class = _period(record, ground, earthquake, depth)
    velocity = _response_velocity(record, earthquake, period)
    weight = record.symbol("Σγh", ground.total_stress(float(depth)), "kN/m2") / depth
    weight = record.let(
        "γ_teq", weight, "kN/m3", Text("表層地盤の換算単位体積重量", "Mean unit weight"), "ground.unit_weight", digits=3
    )
    speed = record.let(
        "V_DS",
        4 * depth / period,
        "m/s",
        Text("表層地盤のせん断弾性波速度", "Shear wave velocity of the surface ground"),
        "ground.shear_wave_velocity",
    )
    modulus = weight / record.symbol("g", GRAVITY) * speed**2
    modulus = record.let(
        "G_S", modulus, "kN/m2", Text("動的せん断変形係数", "Dynamic shear modulus"), "ground.shear_modulus", digits=1
    )
    factors = (earthquake.axial_spring_factor, earthquake.horizontal_spring_factor, earthquake.vertical_spring_factor)
    springs = [
        record.let(
            f"K_g{i}",
            factor * modulus,
            "kN/m2",
            _label("地盤の剛性係数", "Ground spring", i),
            f"ground.spring.{way}",
            digits=1,
        )
        for i, (way, factor) in enumerate(zip(Directions._fields, factors, strict=True), 1)
    ]
    upper = record.let("L_1", speed * period, "m", Text("表層地盤の波長", "Wavelength in the surface ground"))
    lower = record.let("L_2", earthquake.base_velocity * period, "m", Text("基盤の波長", "Wavelength in the base"))
    length = record.let(
        "L", 2 * upper * lower / (upper + lower), "m", Text("地盤振動の波長", "Wavelength"), "ground.wavelength"
    )
    apparent = record.let(
        "L'",
        _ROOT_TWO * length,
        "m",
        Text("軸方向の見かけの波長", "Apparent wavelength along the axis"),
        "ground.axial_wavelength",
    )
    firm = max((part.bottom for part in ground.slices(0.0, depth) if not is_firm(part.layer)), default=0.0)
    motion = Motion(depth, period, velocity, modulus, Directions(*springs), length, apparent, ground_class, firm)
    _state_springs(record, earthquake)
    if record.detailed:
        record.figure(Text("地盤の水平変位振幅", "Horizontal ground displacement"), _profile(motion))
    return motion


def _state_base(record: Record, ground: Ground, depth: float) -> None:
    """A base with soft ground under it cuts the period and the displacement short."""
    if depth < ground.depth - 1e-9 and not is_firm(ground.layer_at(depth)):
        n = ground.layer_at(depth).n_value
        record.proviso(
            "earthquake.base_depth",
            Text(
                f"耐震設計上の基盤面（深さ {depth:g} m）の直下の層（N 値 {n:g}）は、基盤の条件（粘性土で N 値 25 以上、"
                f"砂質土で 50 以上、または Vs {BASE_VELOCITY:g} m/s 程度以上）を満たさず、地盤変位を過小に見積もる"
                "おそれがある。基盤面を堅固な層の上面まで下げること。",
                f"The layer under the seismic base at {depth:g} m (N = {n:g}) is no base, which needs N of 25 in clay "
                f"or 50 in sand, or Vs of about {BASE_VELOCITY:g} m/s. The ground displacement may be too small. "
                "Lower the base to the top of a firm layer.",
            ),
        )
    elif depth >= ground.depth - 1e-9 and not is_firm(ground.layers[-1]):
        record.note(
            Note.ASSUMPTION,
            Text(
                f"最下層の下端（深さ {depth:g} m）から下は耐震設計上の基盤であるとした。",
                f"The ground below the last layer, from {depth:g} m down, is taken to be the seismic base.",
            ),
        )


def _state_springs(record: Record, earthquake: Earthquake) -> None:
    """Softer springs pass less of the ground's strain to a conduit."""
    for way in Directions._fields:
        name = f"{way}_spring_factor"
        typed, usual = getattr(earthquake, name), Earthquake.model_fields[name].default
        if typed < usual:
            record.proviso(
                f"earthquake.{name}",
                Text(
                    f"地盤の剛性係数の定数 {typed:g} は標準値 {usual:g} より小さく、管軸方向の断面力を小さくする。"
                    "調査・実験で裏付けること。",
                    f"A spring factor of {typed:g} is below the standard {usual:g}, which lessens the forces along the "
                    "axis. Support it by tests.",
                ),
            )


def _period(record: Record, ground: Ground, earthquake: Earthquake, depth: float) -> tuple[float, int]:
    """Ts, and the class of the ground."""
    parts = [(part.layer, part.bottom - part.top) for part in ground.slices(0.0, depth, water_depth=0.0)]
    rows = [(layer, thickness, shear_wave_velocity(layer)) for layer, thickness in parts]
    record.say(
        Text(
            "実測値のない層のせん断弾性波速度は、粘性土で 100 N^(1/3)（N ≦ 25）、砂質土・礫質土で 80 N^(1/3)（N ≦ "
            "50）、N < 1 で 50 m/s とする。",
            "Where not measured, Vs is 100 N^(1/3) in clay (N up to 25), 80 N^(1/3) in sand and gravel (N up to 50), "
            "and 50 m/s for N below 1.",
        )
    )
    record.table(
        Text("表層地盤のせん断弾性波速度", "Shear wave velocity of the layers"),
        ["No.", Text("土質", "Soil"), "h\nm", "N", "Vs\nm/s", "h/Vs\ns"],
        ([i, KIND_NAMES[layer.kind], h, layer.n_value, vs, h / vs] for i, (layer, h, vs) in enumerate(rows, 1)),
        [0, 0, 3, 1, 2, 5],
    )
    travel = record.let("Σ(h/Vs)", sum(h / vs for _, h, vs in rows), "s", Text("合計", "Sum"), digits=5)
    own = record.let(
        "T_G", 4 * travel, "s", Text("地盤の特性値", "Characteristic period"), "ground.characteristic_period", digits=4
    )
    if any(layer.kind == "rock" and layer.shear_wave_velocity is None for layer, _ in parts):
        record.note(
            Note.ASSUMPTION,
            Text(
                "実測値のない岩のせん断弾性波速度は、砂質土の式で求めた（shear_wave_velocity）。",
                "Rock with no measured Vs takes that of sand with its N (shear_wave_velocity).",
            ),
        )
    ground_class = 1 if own < 0.2 else 2 if own < 0.6 else 3
    kind = "I" * ground_class
    record.say(Text(f"耐震設計上の地盤種別は {kind} 種である。", f"The ground is of class {kind}."))
    if earthquake.level == 2 and earthquake.natural_period is None and earthquake.period_factor < 2:
        record.note(
            Note.ASSUMPTION,
            Text(
                "下水道施設の耐震対策指針（2014年版）による。同指針はレベル2の固有周期の係数を 2.0 まで認めており、"
                "係数を大きくすると地盤変位は増える（period_factor）。2025年版のレベル2の扱いは異なる。",
                "The method is that of the 2014 sewerage seismic guideline. For Level 2 it allows a period factor of "
                "up "
                "to 2.0, which raises the ground displacement (period_factor). The 2025 edition treats Level 2 "
                "differently.",
            ),
        )
    period = earthquake.natural_period or earthquake.period_factor * own
    if period < _ROUNDING * PERIOD_FACTOR * own:
        record.proviso(
            "earthquake.natural_period" if earthquake.natural_period else "earthquake.period_factor",
            Text(
                f"表層地盤の固有周期 {period:.3f} s は、指針による {PERIOD_FACTOR:g} TG = {PERIOD_FACTOR * own:.3f} s "
                "より短く、地盤変位を小さくする。地盤応答解析などで裏付けること。",
                f"The natural period of {period:.3f} s is shorter than the guideline's {PERIOD_FACTOR:g} TG = "
                f"{PERIOD_FACTOR * own:.3f} s, which lessens the ground displacement. Support it by a site response "
                "analysis.",
            ),
        )
    label = Text("表層地盤の固有周期", "Natural period")
    return record.let("T_S", period, "s", label, "ground.natural_period", digits=4), ground_class


def _response_velocity(record: Record, earthquake: Earthquake, period: float) -> float:
    velocity = earthquake.response_velocity
    if velocity is None:
        velocity = _curve_velocity(record, earthquake, period)
    elif earthquake.level == 2 or period >= _LEVEL_1_PLATEAU:
        curve = _curve_velocity(Record(), earthquake, float(period))
        if velocity < _ROUNDING * curve:
            record.proviso(
                "earthquake.response_velocity",
                Text(
                    f"入力した設計応答速度 {velocity:.3f} m/s は、指針の曲線の {curve:.3f} m/s より小さい。"
                    "当該地点の地震動で裏付けること。",
                    f"The typed response velocity of {velocity:.3f} m/s is below the {curve:.3f} m/s of the "
                    "guideline's curve. Support it by the site's own ground motion.",
                ),
            )
    label = Text("設計応答速度", "Design response velocity")
    return record.let("S_v", velocity, "m/s", label, "ground.response_velocity", digits=4)


def _curve_velocity(record: Record, earthquake: Earthquake, period: float) -> float:
    if earthquake.level == 1:
        velocity = _LEVEL_1_VELOCITY * record.symbol("c_z", REGION_FACTORS[earthquake.region])
        if earthquake.region != "A":
            record.note(
                Note.UNVERIFIED,
                Text(
                    "レベル1の設計応答速度の地域別補正係数（B 0.85、C 0.7）。response_velocity で直接指定できる。",
                    "The regional factors on the Level 1 velocity (B 0.85, C 0.7). Set response_velocity to override "
                    "them.",
                ),
            )
        if period < _LEVEL_1_PLATEAU:
            record.note(
                Note.ASSUMPTION,
                Text(
                    "レベル1の設計応答速度は、短周期でも上限の一定値とした（安全側）。response_velocity "
                    "で直接指定できる。",
                    "The Level 1 velocity is kept on its plateau at this short period, an upper bound. Set "
                    "response_velocity to override it.",
                ),
            )
    elif 0.1 < period < 0.7:
        velocity = 0.08 * 10 ** (log10(period / 0.1) / log10(record.symbol("T_2", 0.7) / 0.1))
    else:
        velocity = 0.8 if period >= 0.7 else 0.08
        if period < 0.1:
            record.note(
                Note.ASSUMPTION,
                Text(
                    "固有周期 0.1 s 未満の設計応答速度は 0.08 m/s とした。",
                    "Below a period of 0.1 s the velocity is held at 0.08 m/s.",
                ),
            )
    return velocity


def _profile(motion: Motion) -> Chart:
    depths = [float(motion.base_depth) * i / 24 for i in range(25)]
    curve = Series("Uh", [1e3 * float(motion.displacement(z)) for z in depths], depths, "area")
    base = (depths[-1], Text("基盤面", "Seismic base"))
    return Chart("Uh (mm)", Text("深さ (m)", "Depth (m)"), [curve], depth=True, levels=[base])


def _label(ja: str, en: str, number: int) -> Text:
    way = _DIRECTION_NAMES[number - 1]
    return Text(f"{ja}（{way.ja}）", f"{en}, {way.en}")


def axis_displacement(record: Record, motion: Motion, depth: float) -> float:
    """Print the ground's amplitudes at the depth of a conduit's axis, and return the horizontal one."""
    key, z = "ground.displacement.axis", record.symbol("z", depth, "m")
    firm, base = motion.firm_depth, float(motion.base_depth)
    if depth < firm < (1 - MOST_FIRM_SHARE) * base:
        record.proviso(
            "earthquake.base_depth",
            Text(
                f"深さ {firm:g} m から下は基盤とみなせる堅固な層だが、基盤面を {base:g} m としている。表層に集中する"
                f"ひずみを過小に見積もるおそれがある。基盤面を {firm:g} m として照査すること。",
                f"The ground is as firm as a base from {firm:g} m down, but the base is taken at {base:g} m. That "
                f"thins out the strain of the softer layers. Check with the base at {firm:g} m.",
            ),
        )
    label = Text("軸位置の水平変位振幅", "Horizontal amplitude at the axis")
    horizontal = record.let("U_h", motion.displacement(z), "m", label, f"{key}.horizontal", digits=5)
    record.let(
        "U_v",
        horizontal / 2,
        "m",
        Text("軸位置の鉛直変位振幅", "Vertical amplitude at the axis"),
        f"{key}.vertical",
        digits=5,
    )
    return horizontal
