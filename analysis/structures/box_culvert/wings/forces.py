"""The loads that a project puts on its wings, and the forces that they give at a section."""

from functools import partial

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.formula import greatest, least
from analysis.source import GEOMETRY, STATICS, customary, derived
from analysis.standards import example_skew_culvert as example
from analysis.standards.culverts.wings import CANTILEVER
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.figures import WingElevation
from analysis.structures.box_culvert.geometry import Geometry, Wing
from analysis.structures.box_culvert.water import groundwater
from analysis.structures.box_culvert.wings.pressure import AtRest, Backfill, WingPressure, pressure_on
from analysis.text import Text, Words


def fill_height(wing: Wing, cover: float, slope: float) -> float:
    """Of the fill that surcharges a wing at rest. A higher slope has its crest too far back to load the wing."""
    return least(cover, wing.root_height / slope)


def pressures(geometry: Geometry, conditions: Conditions) -> dict[Wing, WingPressure]:
    """The loads on each wing; none if no method needs them and the fill is not described."""
    wings, fill, road = geometry.wing_walls, conditions.fill, conditions.road
    if not wings or fill is None:
        return {}
    if fill.friction_angle is None or fill.slope is None:
        raise InputError(
            Text(
                "ウイングの計算には fill.friction_angle と fill.slope が必要である。両方を与えること",
                "the wing walls need fill.friction_angle and fill.slope; give both",
            ),
            "fill.slope" if fill.friction_angle else "fill.friction_angle",
        )
    backfill = Backfill(fill.unit_weight, fill.friction_angle, fill.slope, conditions.earth_cover)

    def at_rest(wing: Wing) -> AtRest | None:
        if road is None:
            return None
        height = conditions.wing_loads.fill_height
        if height is None:
            height = fill_height(wing, backfill.height, backfill.slope)
        surcharge = road.surcharge + fill.unit_weight * height
        return AtRest(fill.at_rest, fill.unit_weight, surcharge, groundwater(geometry, conditions))

    return {wing: pressure_on(wing, backfill, conditions.wing_loads, at_rest(wing)) for wing in wings}


def note_method(record: Record, conditions: Conditions) -> None:
    """State the choices and limits that hold for every wing."""
    loads = conditions.wing_loads
    if loads.spread == "free":
        text = Text(
            "ウイングの輪荷重の分布幅を付根で止めない。活荷重の断面力は小さくなる。",
            "A wheel's spread is not cut off at the wing's root, which lowers its effect.",
        ).changed_by("wing_loads.spread")
        record.note(Note.CHOICE, text)
    if not loads.shift_cut_off:
        text = Text(
            "ウイングの主鉄筋の定着位置に有効高のずらしを含めない。本体の扱いより危険側である。",
            "The wings' cut-off is not shifted by the effective depth, which is less safe than the barrel's rule.",
        ).changed_by("wing_loads.shift_cut_off")
        record.note(Note.CHOICE, text)
    if loads.wheel_position == "published":
        text = Text(
            "ウイングの後輪は、その分布がウイング天端で付根に達する位置だけに置く。"
            "土かぶりが 1 m 程度より薄いと、先端寄りの位置の方がかなり不利になる。",
            "The rear wheels stand only where their spread meets a wing's root at its top. Under less than about 1 m "
            "of cover, a place nearer the tip is much worse.",
        ).changed_by("wing_loads.wheel_position")
        record.note(Note.CHOICE, text)
    if conditions.road and loads.fill_height is None:
        text = Text(
            "ウイングの静止土圧の上載荷重とする盛土高は、土かぶりとする。"
            "ただし付根の高さだけ後方の位置ののり面の高さを上限とする。",
            "The fill that surcharges a wing at rest is the cover, but no more than the slope's height as far behind "
            "the wing as its root is high.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("wing_loads.fill_height"))
    text = Text(
        "ウイングの自重による面内曲げ、衝突荷重、地震時、およびウイングから側壁に伝わる曲げの側壁内での分布。",
        "For wings: own weight in their plane, impact and earthquakes, and how their moment spreads into the wall.",
    )
    record.note(Note.NOT_COVERED, text)


def introduce(record: Record, pressure: WingPressure, conditions: Conditions) -> None:
    """Show the wing, and say how it is loaded."""
    wing = pressure.wing
    record.figure(Text("ウイングの形状", "The wing"), WingElevation(wing))
    record.say(
        Text(
            f"側壁との角度 ψ = {wing.angle:g}°。ウイングを幅 0.5 m の分割片に分け、破壊角 θs（鉛直から、"
            "1° 刻み）の試行くさびで "
            "Pah = W·tan β/(1 + tan δ·tan β) の最大値を求める（β = 90° − θs − φ、δ = φ/3）。"
            "輪荷重 T は土中を 45° で幅 a、b に広がり、"
            "pL = T·K/(a·b)、K = tan²(45° − φ/2) の側圧を、深さ y1 より下に与える。",
            f"The wing is ψ = {wing.angle:g}° from the wall. For each slice 0.5 m wide, "
            "trial wedges at whole degrees θs "
            "from the vertical give the greatest Pah = W tan β/(1 + tan δ tan β), with β = 90° - θs - φ and δ = φ/3. "
            "A wheel T spreads at 45° to a by b, and below the depth y1 presses with pL = T K/(a b), "
            "K = tan²(45° - φ/2).",
        )
    )
    if pressure.at_rest and record.detailed:
        _show_surcharge(record, pressure, conditions)


_GREATER = derived("大きい方の断面力", "the greater of the two")
_FILL_HEIGHT = customary(
    "盛土高の取り方は慣用の仮定", "the fill's height by a customary assumption", "wing_loads.fill_height"
)


def _show_surcharge(record: Record, pressure: WingPressure, conditions: Conditions) -> None:
    road, fill, height = conditions.road, pressure.fill, conditions.wing_loads.fill_height
    assert road
    record.say(
        Text(
            "道路カルバートのウイングには静止土圧 K0·(γ·y + qs) も作用させ、大きい方の断面力で照査する。"
            "qs は活荷重と天端より上の盛土の和であり、前面の土圧と水圧は考えない。",
            "A road culvert's wing also carries the pressure at rest, K0 (γ y + qs), and the greater forces are "
            "checked. qs is the traffic and the fill above its top. Nothing in front resists.",
        )
    )
    if height is None:
        wing = pressure.wing._replace(root_height=record.symbol("h_R", pressure.wing.root_height, "m"))
        height = fill_height(wing, record.symbol("D", fill.height, "m"), record.symbol("n", fill.slope))
        height = record.let(
            "h_s", height, "m", Text("上載荷重とする盛土高", "Fill above the wing"), source=_FILL_HEIGHT
        )
    load = record.symbol("q", road.surcharge, "kN/m2") + record.symbol("γ", fill.unit_weight, "kN/m3") * record.symbol(
        "h_s", height, "m"
    )
    record.let("q_s", load, "kN/m2", Text("上載荷重", "Surcharge"), source=STATICS)


def at_section(record: Record, pressure: WingPressure, section: float, key: str, name: Text) -> tuple[float, float]:
    """Shear and moment per metre at a section."""
    with record.section(name, example.WING_FORCES):
        head: list[Words] = [
            Text("幅\nm", "Width\nm"),
            Text("高さ\nm", "Height\nm"),
            "θs\n°",
            "W\nkN",
            "Pah\nkN",
            "L\nm",
            "Pah·L\nkN·m",
        ]
        rows = ([*part, part.thrust * part.arm] for part in pressure.slices(section))
        record.table(
            Text("土圧（先端から）", "Earth pressure, from the tip"),
            head,
            rows,
            [3, 3, 0, 2, 2, 3, 2],
            source=example.WING_FORCES,
        )
        head = ["T\nkN", Text("のり肩から\nm", "From the crest\nm"), Text("付根から\nm", "From the root\nm"), "y1\nm"]
        for_shear, for_moment = pressure.wheels(section)
        tables = [(Text("輪荷重", "Wheels"), for_moment)]
        if for_shear != for_moment:
            tables = [
                (Text("輪荷重（せん断力が最大の位置）", "Wheels, placed for the greatest shear"), for_shear),
                (Text("輪荷重（曲げモーメントが最大の位置）", "Wheels, placed for the greatest moment"), for_moment),
            ]
        for caption, wheels in tables:
            if acting := [list(wheel) for wheel in wheels if wheel.shear]:
                record.table(caption, [*head, "sL\nkN", "mL\nkN·m"], acting, [1, 2, 3, 3, 2, 2])
        totals = []
        for part, mark, label, sums, (shear, moment) in (
            ("earth", "D", Text("土圧", "earth"), ("ΣPah", "ΣPah·L"), pressure.earth(section)),
            ("live", "L", Text("輪荷重", "wheels"), ("ΣsL", "ΣmL"), pressure.live(section)),
        ):
            shear = record.let(
                f"S_{mark}",
                shear,
                "kN",
                Text(f"{label.ja}のせん断力", f"Shear, {label.en}"),
                f"{key}.{part}.shear",
                remark=sums[0],
            )
            label = Text(f"{label.ja}の曲げモーメント", f"Moment, {label.en}")
            totals.append(
                (shear, record.let(f"M_{mark}", moment, "kN*m", label, f"{key}.{part}.moment", remark=sums[1]))
            )
        height = record.let(
            "h_A",
            _height(record, pressure.wing, section),
            "m",
            Text("ウイングの高さ", "Height of the wing"),
            source=GEOMETRY,
        )
        factor = record.symbol("α_w", pressure.loads.force_factor)
        shear, moment = (example.per_metre(earth, live, height, factor) for earth, live in zip(*totals, strict=True))
        if pressure.at_rest:
            wedge = (
                record.let("S_a", shear, "kN", Text("試行くさびによるせん断力", "Shear per metre, by wedges")),
                record.let("M_a", moment, "kN*m", Text("同 曲げモーメント", "Moment per metre, by wedges")),
            )
            shear, moment = map(greatest, wedge, _at_rest(record, pressure, section, height, f"{key}.at_rest"))
        let = partial(record.let, source=_GREATER if pressure.at_rest else example.WING_FORCES)
        return (
            let("S_A", shear, "kN", Text("単位幅当りのせん断力", "Shear per metre"), f"{key}.shear"),
            let("M_A", moment, "kN*m", Text("単位幅当りの曲げモーメント", "Moment per metre"), f"{key}.moment"),
        )


def _height(record: Record, wing: Wing, section: float) -> float:
    root = record.symbol("h_R", wing.root_height, "m")
    if not section:
        return root
    tip, length = record.symbol("h_B", wing.tip_height, "m"), record.symbol("L_w", wing.length, "m")
    return wing._replace(root_height=root, tip_height=tip, length=length).height(record.symbol("x", section, "m"))


def _at_rest(record: Record, pressure: WingPressure, section: float, height: float, key: str) -> tuple[float, float]:
    wing, load = pressure.wing, pressure.at_rest
    assert load
    named = load._replace(
        coefficient=record.symbol("K_0", load.coefficient),
        unit_weight=record.symbol("γ", load.unit_weight, "kN/m3"),
        surcharge=record.symbol("q_s", load.surcharge, "kN/m2"),
    )
    length, tip = record.symbol("l", wing.length - section, "m"), record.symbol("h_B", wing.tip_height, "m")
    shear, moment = named.soil_forces(length, height, tip)
    let = partial(record.let, source=CANTILEVER)
    shear = let("S_e", shear, "kN", Text("静止土圧の合力", "Thrust at rest"))
    moment = let("M_e", moment, "kN*m", Text("同 モーメント", "Its moment"))
    wet_shear, wet_moment = load.water_forces(wing, section)
    if wet_shear > 0:
        label = Text("地下水によるせん断力の増分", "Shear that the water adds")
        shear += let("S_w", wet_shear, "kN", label, source=STATICS)
        moment += let("M_w", wet_moment, "kN*m", Text("同 曲げモーメント", "Moment that it adds"), source=STATICS)
    return (
        let("S_0", shear / height, "kN", Text("静止土圧によるせん断力", "Shear per metre, at rest"), f"{key}.shear"),
        let("M_0", moment / height, "kN*m", Text("同 曲げモーメント", "Moment per metre, at rest"), f"{key}.moment"),
    )
