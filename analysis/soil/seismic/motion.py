"""The surface ground in its first mode of vibration: period, stiffness, wavelength and displacement."""

from dataclasses import dataclass
from typing import NamedTuple

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.record.charts import Chart, Series
from analysis.record.formula import Symbol
from analysis.soil.ground import KIND_NAMES, Ground, Layer
from analysis.soil.seismic.earthquake import Earthquake
from analysis.soil.seismic.spectrum import natural_period, response_velocity
from analysis.standards import example_seismic_box as example
from analysis.standards import highway_bridges_2012
from analysis.standards.example_shield_tunnel.cross_section import free_field_shear
from analysis.standards.example_shield_tunnel.longitudinal import BASE_CLAY_N, BASE_SAND_N, BASE_VELOCITY
from analysis.standards.utility_tunnels import SPRING_FACTORS
from analysis.text import Text


class Directions(NamedTuple):
    """One value for stretching along the axis, and one for bending in each plane."""

    axial: float
    horizontal: float
    vertical: float


_DIRECTION_NAMES = (Text("軸方向", "axial"), Text("水平面内", "horizontal"), Text("鉛直面内", "vertical"))


def directed(ja: str, en: str, number: int) -> Text:
    """A label with the name of direction 1, 2 or 3."""
    way = _DIRECTION_NAMES[number - 1]
    return Text(f"{ja}（{way.ja}）", f"{en}, {way.en}")


@dataclass(frozen=True)
class Motion:
    """The surface ground in its first mode, in m, s and kN. The values are symbols of the record that made them.

    Attributes:
        ground_class: 1 to 3 (地盤種別).
        firm_depth: From where down to the base every layer is as firm as a base.
    """

    earthquake: Earthquake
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
        return example.horizontal_displacement(self.velocity, self.period, depth, self.base_depth)

    def shear_stress(self, depth: float) -> float:
        """The shear stress of the free field at a depth."""
        return free_field_shear(self.shear_modulus, self.base_depth, self.velocity, self.period, depth)

    def require_above_base(self, depth: float, what: Text, key: str) -> None:
        """Refuse a structure whose underside, at the `depth` that `key` sets, lies below the displacement profile."""
        if depth > self.base_depth + 1e-9:
            base = self.earthquake.key("base_depth")
            raise InputError(
                Text(
                    f"{what.ja}の下端（深さ {depth:.2f} m）が耐震設計上の基盤面（深さ {self.base_depth:g} m）より深く、"
                    f"応答変位法を適用できない。{key}、ground.layers、{base} を確認すること",
                    f"{what.en} reaches {depth:.2f} m, below the seismic base at {self.base_depth:g} m, where the "
                    f"response displacement method does not apply; check {key}, ground.layers and {base}",
                ),
                key,
            )


def shear_wave_velocity(layer: Layer) -> float:
    """Vs in m/s: as measured, else from N.

    Rock has no formula. It is taken as sand, which makes it no stiffer than the softest base.
    """
    if layer.shear_wave_velocity is not None:
        return layer.shear_wave_velocity
    return highway_bridges_2012.shear_wave_velocity(layer.n_value, clay=layer.kind == "clay")


def is_firm(layer: Layer) -> bool:
    """Whether a layer can be the seismic base: by its measured Vs, else as rock or by its N."""
    if layer.shear_wave_velocity is not None:
        return layer.shear_wave_velocity >= BASE_VELOCITY
    return layer.kind == "rock" or layer.n_value >= (BASE_CLAY_N if layer.kind == "clay" else BASE_SAND_N)


def ground_motion(record: Record, ground: Ground, earthquake: Earthquake) -> Motion:
    """Print the ground model and keep `ground.*`. Pass `earthquake` as `Record.given` returns it."""
    cited, depth = earthquake.citations, record.symbol("H", earthquake.base_depth or ground.depth, "m")
    ground.require(down_to=depth, purpose=Text("耐震設計上の基盤面", "the seismic base"))
    _state_base(record, ground, earthquake, float(depth))
    with record.section(Text("地盤種別", "Ground type")):
        characteristic = _characteristic_period(record, ground, earthquake, depth)
    with record.section(Text("固有周期と設計応答速度", "Natural period and response velocity")):
        period = natural_period(record, earthquake, characteristic)
        velocity = response_velocity(record, earthquake, period)
    with record.section(Text("地盤の剛性", "Stiffness of the ground"), cited.shear_modulus):
        weight = record.symbol("Σγh", ground.total_stress(float(depth)), "kN/m2") / depth
        label = Text("表層地盤の換算単位体積重量", "Mean unit weight")
        weight = record.let("γ_teq", weight, "kN/m3", label, "ground.unit_weight", digits=3, source=cited.unit_weight)
        label = Text("表層地盤のせん断弾性波速度", "Shear wave velocity of the surface ground")
        speed = record.let("V_DS", example.surface_velocity(depth, period), "m/s", label, "ground.shear_wave_velocity")
        modulus = example.shear_modulus(weight, record.symbol("g", example.GRAVITY), speed)
        label = Text("動的せん断変形係数", "Dynamic shear modulus")
        modulus = record.let("G_S", modulus, "kN/m2", label, "ground.shear_modulus", digits=1)
        springs = _springs(record, earthquake, modulus)
    with record.section(Text("波長と変位振幅の分布", "Wavelength and displacement profile"), cited.wavelength):
        lengths = _wavelengths(record, earthquake, speed, period)
        firm = max((part.bottom for part in ground.slices(0.0, depth) if not is_firm(part.layer)), default=0.0)
        kind = example.ground_type(characteristic)
        motion = Motion(earthquake, depth, period, velocity, modulus, springs, *lengths, kind, firm)
        if record.detailed:
            record.figure(Text("地盤の水平変位振幅", "Horizontal ground displacement"), _profile(motion))
    return motion


def _state_base(record: Record, ground: Ground, earthquake: Earthquake, depth: float) -> None:
    """A base with soft ground under it cuts the period and the displacement short."""
    key = earthquake.key("base_depth")
    if depth < ground.depth - 1e-9 and not is_firm(ground.layer_at(depth)):
        n = ground.layer_at(depth).n_value
        text = Text(
            f"耐震設計上の基盤面（深さ {depth:g} m）の直下の層（N 値 {n:g}）は、基盤の条件（粘性土で N 値 "
            f"{BASE_CLAY_N} 以上、砂質土で {BASE_SAND_N} 以上、または Vs {BASE_VELOCITY:g} m/s 程度以上）を満たさず、"
            "地盤変位を過小に見積もるおそれがある。基盤面を堅固な層の上面まで下げること。",
            f"The layer under the seismic base at {depth:g} m (N = {n:g}) is no base, which needs N of {BASE_CLAY_N} "
            f"in clay or {BASE_SAND_N} in sand, or Vs of about {BASE_VELOCITY:g} m/s. The ground displacement may be "
            "too small. Lower the base to the top of a firm layer.",
        )
        record.proviso("earthquake.base_depth", text.changed_by(key))
    elif depth >= ground.depth - 1e-9 and not is_firm(ground.layers[-1]):
        text = Text(
            f"最下層の下端（深さ {depth:g} m）から下は耐震設計上の基盤であるとした。",
            f"The ground below the last layer, from {depth:g} m down, is taken to be the seismic base.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("ground.layers", key))


def _characteristic_period(record: Record, ground: Ground, earthquake: Earthquake, depth: float) -> float:
    """TG, with the layers that give it and the ground type that it gives."""
    parts = [(part.layer, part.bottom - part.top) for part in ground.slices(0.0, depth, water_depth=0.0)]
    travel = sum(h / shear_wave_velocity(layer) for layer, h in parts)
    if record.detailed:
        _print_layers(record, earthquake, parts, travel)
    period = example.characteristic_period(Symbol(travel, "Σ(h/Vs)", 5) if record.detailed else travel)
    label, source = Text("地盤の特性値", "Characteristic period"), earthquake.citations.characteristic_period
    period = record.let("T_G", period, "s", label, "ground.characteristic_period", digits=4, source=source)
    if record.detailed:
        _print_ground_type(record, period)
    if any(layer.kind == "rock" and layer.shear_wave_velocity is None for layer, _ in parts):
        text = Text(
            "実測値のない岩のせん断弾性波速度は、砂質土の式で求めた。",
            "Rock with no measured Vs takes that of sand with its N.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("ground.layers.shear_wave_velocity"))
    return period


def _print_layers(record: Record, earthquake: Earthquake, parts: list[tuple[Layer, float]], travel: float) -> None:
    record.say(
        Text(
            "実測値のない層のせん断弾性波速度は、粘性土で 100 N^(1/3)（N ≦ 25）、砂質土・礫質土で 80 N^(1/3)（N ≦ "
            "50）、N < 1 で 50 m/s とする。",
            "Where not measured, Vs is 100 N^(1/3) in clay (N up to 25), 80 N^(1/3) in sand and gravel (N up to 50), "
            "and 50 m/s for N below 1.",
        )
    )
    rows: list[list[Cell]] = []
    for number, (layer, h) in enumerate(parts, 1):
        speed, weight = shear_wave_velocity(layer), layer.unit_weight
        rows.append([number, KIND_NAMES[layer.kind], h, layer.n_value, speed, h / speed, weight, weight * h])
    depth, stress = sum(h for _, h in parts), sum(layer.unit_weight * h for layer, h in parts)
    record.table(
        Text("基盤面までの地層", "Layers down to the seismic base"),
        ["No.", Text("土質", "Soil"), "h\nm", "N", "Vs\nm/s", "h/Vs\ns", "γ\nkN/m³", "γh\nkN/m²"],
        [*rows, ["Σ", "", depth, "", "", travel, "", stress]],
        [0, 0, 3, 1, 2, 5, 1, 3],
        source=earthquake.citations.layer_velocity,
    )


def _print_ground_type(record: Record, period: float) -> None:
    (second, third), kind = example.GROUND_TYPE_PERIODS, example.ground_type(period)
    spans = (f"TG < {second:g} s", f"{second:g} s ≦ TG < {third:g} s", f"{third:g} s ≦ TG")
    record.table(
        Text("耐震設計上の地盤種別", "Seismic ground type"),
        [*(Text(f"{name} 種", f"Type {name}") for name in ("I", "II", "III")), Text("判定", "This ground")],
        [[*spans, Text(f"{'I' * kind} 種", f"Type {'I' * kind}")]],
        source=example.GROUND_TYPE_SOURCE,
    )


def _springs(record: Record, earthquake: Earthquake, modulus: float) -> Directions:
    """Softer springs than the standard's pass less of the ground's strain to a conduit."""
    springs = []
    for i, (way, usual) in enumerate(zip(Directions._fields, SPRING_FACTORS, strict=True), 1):
        name = f"{way}_spring_factor"
        factor, label = getattr(earthquake, name), directed("地盤の剛性係数", "Ground spring", i)
        key, source = f"ground.spring.{way}", earthquake.citations.springs
        springs.append(record.let(f"K_g{i}", factor * modulus, "kN/m2", label, key, digits=1, source=source))
        if factor < usual:
            text = Text(
                f"{label.ja}の定数 {factor:g} は標準値 {usual:g} より小さく、管軸方向の断面力を小さくする。"
                "調査・実験で裏付けること。",
                f"The {way} spring factor of {factor:g} is below the standard {usual:g}, which lessens the forces "
                "along the axis. Support it by tests.",
            )
            record.proviso(f"earthquake.{name}", text.changed_by(earthquake.key(name)))
    return Directions(*springs)


def _wavelengths(record: Record, earthquake: Earthquake, speed: float, period: float) -> tuple[float, float]:
    """L, and the apparent L' along the axis."""
    upper = record.let("L_1", speed * period, "m", Text("表層地盤の波長", "Wavelength in the surface ground"))
    lower = record.let("L_2", earthquake.base_velocity * period, "m", Text("基盤の波長", "Wavelength in the base"))
    length = record.let(
        "L", example.wavelength(upper, lower), "m", Text("地盤振動の波長", "Wavelength"), "ground.wavelength"
    )
    label, source = Text("軸方向の見かけの波長", "Apparent wavelength along the axis"), earthquake.citations.forces
    return length, record.let(
        "L'", example.apparent_wavelength(length), "m", label, "ground.axial_wavelength", source=source
    )


def _profile(motion: Motion) -> Chart:
    depths = [float(motion.base_depth) * i / 24 for i in range(25)]
    curve = Series("Uh", [1e3 * float(motion.displacement(z)) for z in depths], depths, "area")
    base = (depths[-1], Text("基盤面", "Seismic base"))
    return Chart("Uh (mm)", Text("深さ (m)", "Depth (m)"), [curve], depth=True, levels=[base])
