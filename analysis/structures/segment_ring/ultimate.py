"""Level 2: the ultimate capacity of a segment or a joint under M and N, and in shear."""

import math

import numpy as np

from analysis.concrete.section import Ultimate
from analysis.mechanics.frame import Forces
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.record.charts import Chart, Charts, Series
from analysis.record.formula import least
from analysis.record.numbers import ratio_text
from analysis.source import Source
from analysis.space import Array
from analysis.standards.example_shield_tunnel import capacity as example
from analysis.structures.segment_ring import customary
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.ring import check_points
from analysis.structures.segment_ring.sections import PLACE_HEAD, POINT_NAMES, RingSection, place, worst
from analysis.text import Text, Words, join

_NOISE = 0.015  # how far a ratio moves between 36 and 72 elements
_GOVERNING = Text("最も厳しい位置", "Worst end")
_SHEAR_STRENGTH = Text("コンクリートのせん断強度", "Shear strength of concrete")
_DEPTH_FACTOR = Text("有効高の係数", "Factor for depth")
_BAR_FACTOR = Text("引張鉄筋比の係数", "Factor for the tension bars")
_DECOMPRESSION = Text("軸力による応力を打ち消す曲げモーメント", "Decompression moment")
_AXIAL_FACTOR = Text("軸力の係数", "Factor for the axial force")
_ON_THE_ENVELOPE = {
    "pure_axial_capacity": Text(
        "コンクリート全断面とすべての鉄筋の圧縮力の和", "the whole concrete and every bar in compression"
    ),
    "pure_moment_capacity": Text("N = 0 となる中立軸での値", "at the neutral axis that gives N = 0"),
    "balanced.axial_capacity": Text(
        "圧縮縁の終局と同時に引張鉄筋が降伏する状態", "the tension bars yield as the compressed face fails"
    ),
    "balanced.moment_capacity": Text("同上", "the same"),
}


def check_ultimate(record: Record, member: RingSection, conditions: Conditions, per_metre: Forces) -> None:
    """Check both ends of every element; keeps `ring.segment.*` or `ring.joint.*`."""
    forces, points = member.share(per_metre), check_points(per_metre)
    member.explain(record)
    body = member.key == "segment"
    source = example.BENDING_SOURCE if body else example.JOINT_BENDING_SOURCE
    if conditions.materials.concrete_strength > customary.STRONG_CONCRETE:
        source = customary.STRONG_CONCRETE_SOURCE
    with record.section(Text("曲げと軸力", "Bending with axial force"), source):
        strength = _strength(record, member, conditions)
        bending = _check_bending(record, member, conditions, strength, forces, points, source)
    source = example.SHEAR_SOURCE if body else example.JOINT_SHEAR_SOURCE
    with record.section(Text("せん断", "Shear"), source):
        shear = _check_shear(record, member, conditions, strength, forces, points, source)
    if record.detailed:
        _print_ratios(record, member, np.column_stack([bending.reshape(-1, 2), shear.reshape(-1, 2)]))


def _print_ratios(record: Record, member: RingSection, ratios: Array) -> None:
    """The ring's two halves side by side."""
    rows: list[list[Cell]] = [
        [i, *(ratio_text(r) if math.isfinite(r) else "∞" for r in row)] for i, row in enumerate(ratios.tolist(), 1)
    ]
    head = [
        Text("要素", "Element"),
        Text("曲げ\n始点", "Bending\nfirst"),
        Text("曲げ\n終点", "Bending\nlast"),
        Text("せん断\n始点", "Shear\nfirst"),
        Text("せん断\n終点", "Shear\nlast"),
    ]
    half = len(rows) // 2
    record.table(
        join(member.name, Text("全要素端の照査比", "ratios at every element end"), separator=": "),
        2 * head,
        (right + left for right, left in zip(rows[:half], rows[half:], strict=True)),
    )


def _strength(record: Record, member: RingSection, conditions: Conditions) -> Ultimate:
    materials, factors, key = conditions.materials, conditions.factors, f"{member.case.scope}.{member.key}"
    concrete = record.let(
        "f'_cd",
        materials.concrete_strength / factors.concrete,
        "N/mm2",
        Text("コンクリートの設計圧縮強度", "Design strength of concrete"),
    )
    steel = record.symbol("f_yk", conditions.yield_strength, "N/mm2") / factors.steel
    steel = record.let("f_yd", steel, "N/mm2", Text("鉄筋の設計降伏強度", "Design yield strength"))
    grade = float(materials.concrete_strength)
    strain, intensity, block = example.ULTIMATE_STRAIN, example.BLOCK_INTENSITY, example.BLOCK_DEPTH
    if grade > customary.STRONG_CONCRETE:
        strain, intensity, block = customary.strong_stress_block(grade)
        record.note(
            Note.UNVERIFIED,
            Text(
                "設計基準強度が 50 N/mm² を超える場合の終局ひずみと応力ブロックの低減。",
                "The smaller ultimate strain and stress block of concrete stronger than 50 N/mm².",
            ).changed_by("materials.concrete_strength"),
        )
    centroid = member.section.transformed_centroid(float(materials.steel_modulus / materials.concrete_modulus))
    record.say(
        Text(
            f"圧縮縁の終局ひずみを {strain:.4f}、応力ブロックを {intensity:.2f} f'cd × {block:.2f} x、"
            f"鉄筋を完全弾塑性とする。モーメントは換算断面の図心（外縁から {centroid:.2f} mm）まわりにとり、耐力は M/N "
            "一定の直線と破壊包絡線の交点とする。",
            f"The compressed face fails at a strain of {strain:.4f}, under a block of {intensity:.2f} f'cd over "
            f"{block:.2f} x, with elastic-plastic bars. Moments are about the transformed centroid, {centroid:.2f} mm "
            "from the outer face. The capacity is where the ray of constant M/N meets the envelope.",
        )
    )
    record.table(
        Text(
            f"断面 {member.width:.0f} × {member.section.height:.0f} mm の鉄筋",
            f"Bars of the {member.width:.0f} × {member.section.height:.0f} mm section",
        ),
        [Text("外縁からの距離\nmm", "Below the outer face\nmm"), Text("断面積\nmm²", "Area\nmm²")],
        ([depth, area] for area, depth in member.section.layers),
        1,
    )
    strength = Ultimate(member.section, concrete, steel, materials.steel_modulus, strain, intensity, block, centroid)
    balanced = strength.balanced()
    for symbol, value, unit, name, label in (
        (
            "N'_ou",
            float(strength.forces(1e15)[1]),
            "kN",
            "pure_axial_capacity",
            Text("軸圧縮耐力", "Capacity in pure compression"),
        ),
        (
            "M_ou",
            float(strength.capacity(1, 0).moment),
            "kN*m",
            "pure_moment_capacity",
            Text("純曲げ耐力（正曲げ）", "Capacity in pure positive bending"),
        ),
        ("N'_b", balanced[1], "kN", "balanced.axial_capacity", Text("釣合い状態の軸力", "Balanced axial force")),
        ("M_b", balanced[0], "kN*m", "balanced.moment_capacity", Text("釣合い状態の曲げ耐力", "Balanced moment")),
    ):
        record.let(symbol, value, unit, label, f"{key}.{name}", remark=_ON_THE_ENVELOPE[name])
    return strength


def _check_bending(
    record: Record,
    member: RingSection,
    conditions: Conditions,
    strength: Ultimate,
    forces: Forces,
    points: dict[str, int],
    source: Source,
) -> Array:
    factors, key = conditions.factors, f"{member.case.scope}.{member.key}"
    ceiling = float(strength.forces(1e15)[1]) / float(factors.axial)
    used = np.maximum(
        float(factors.bending) * strength.capacity(forces.moment, forces.axial).ratio, forces.axial / ceiling
    )
    moment, axial, ratio = forces.moment / used, forces.axial / used, float(factors.structure) * used
    for name, end in points.items():
        record.keep(f"{key}.{name}.moment", forces.moment[end], "kN*m")
        record.keep(f"{key}.{name}.moment_capacity", abs(moment[end]), "kN*m")
        record.keep(f"{key}.{name}.axial_capacity", axial[end], "kN")
        record.keep(f"{key}.{name}.moment_ratio", ratio[end], "-")
    end = worst(ratio)
    record.table(
        Text("曲げ耐力（1 リング当り）", "Bending capacity per ring"),
        [Text("位置", "Point"), PLACE_HEAD, "Md\nkN·m", "N'd\nkN", "Mud\nkN·m", "N'ud\nkN", "γi Md/Mud"],
        (
            [name, place(i, forces), forces.moment[i], forces.axial[i], moment[i], axial[i], ratio_text(ratio[i])]
            for name, i in _shown(points, end)
        ),
        source=source,
    )
    if record.detailed:
        curve_m, curve_n = (values / float(factors.bending) for values in strength.envelope(193))
        charts = _charts(curve_m, np.minimum(curve_n, ceiling), forces, (moment[end], axial[end]))
        title = Text("M-N 曲線（全体と拡大）", "M-N curve, whole and near the design points")
        record.figure(join(member.name, title, separator=": "), charts)
    record.keep(f"{key}.governing.moment_ratio", ratio[end], "-")
    bends = abs(forces.moment[end]) > 1e-6  # else the ray is the axis of N
    acting, capacity, unit, symbol = (forces.moment, moment, "kN*m", "M") if bends else (forces.axial, axial, "kN", "N")
    demand = factors.structure * record.symbol(f"{symbol}_d", abs(acting[end]), unit)
    demand = record.let(
        f"{symbol}_id", demand, unit, Text("最も厳しい位置の設計断面力", "Design force at the worst end")
    )
    label = join(member.name, Text("曲げ耐力（レベル2）", "bending capacity, Level 2"), separator=Text("の", ": "))
    record.check(
        f"{key}.governing.moment",
        member.case.titled(label),
        demand,
        record.symbol(f"{symbol}_ud", abs(capacity[end]), unit),
        unit,
        source=source,
    )
    if abs(ratio[end] - 1) < _NOISE:
        shown = ratio_text(ratio[end])
        record.note(
            Note.WARNING,
            Text(
                f"{member.name.ja}の曲げの照査比 {shown} は 1 に極めて近く、余裕はない。判定は丸めない値による。"
                "要素分割や途中の丸めで 1 % 程度は変わる。",
                f"{member.name.en}: the bending ratio of {shown} leaves no margin either way. The verdict uses the "
                "unrounded value; the number of elements or rounding along the way moves it by about 1 %.",
            ).changed_by("ring.elements"),
        )
    return ratio


def _charts(moment: Array, axial: Array, forces: Forces, capacity: tuple[float, float]) -> Charts:
    """The whole envelope, and the part of it from pure tension to a little above the design points."""
    name = Text("設計耐力", "Design capacity")
    marks = [
        Series(
            Text("全要素端の断面力", "Forces at every element end"),
            forces.moment.tolist(),
            forces.axial.tolist(),
            "points",
        ),
        Series(_GOVERNING, [0.0, capacity[0]], [0.0, capacity[1]], "dashed"),
    ]
    order = np.roll(np.arange(len(axial)), len(axial) // 2)
    low = order[axial[order] <= 1.3 * max(forces.axial.max(), capacity[1], 0.0) + 0.03 * axial.max()]
    curves = (Series(name, moment[shown].tolist(), axial[shown].tolist()) for shown in (slice(None), low))
    return Charts([Chart("M (kN·m)", "N (kN)", [curve, *marks]) for curve in curves])


def _check_shear(
    record: Record,
    member: RingSection,
    conditions: Conditions,
    strength: Ultimate,
    forces: Forces,
    points: dict[str, int],
    source: Source,
) -> Array:
    key, quiet, structure = f"{member.case.scope}.{member.key}", Record(), conditions.factors.structure
    ends = list(zip(forces.moment.tolist(), forces.axial.tolist(), strict=True))
    capacity = np.array([_shear_capacity(quiet, member, conditions, strength, *end) for end in ends])
    with np.errstate(divide="ignore"):
        ratio = float(structure) * np.abs(forces.shear) / capacity
    end = worst(ratio)
    for name, i in {**points, "governing": end}.items():
        record.keep(f"{key}.{name}.shear_capacity", capacity[i], "kN")
        if capacity[i]:
            record.keep(f"{key}.{name}.shear_ratio", ratio[i], "-")

    def row(name: Text, i: int) -> list[Cell]:
        return [
            name,
            place(i, forces),
            *ends[i],
            forces.shear[i],
            capacity[i],
            ratio_text(ratio[i]) if capacity[i] else "∞",
        ]

    head: list[Words] = [Text("位置", "Point"), PLACE_HEAD, "Md\nkN·m", "N'd\nkN", "Vd\nkN", "Vyd\nkN", "γi Vd/Vyd"]
    record.table(
        Text("せん断耐力（1 リング当り）", "Shear capacity per ring"),
        head,
        (row(*shown) for shown in _shown(points, end)),
        source=source,
    )
    record.say(Text("最も厳しい位置の計算を示す。", "At the worst end:"))
    limit = _shear_capacity(record, member, conditions, strength, *ends[end])
    demand = record.let(
        "V_id",
        structure * record.symbol("V_d", abs(forces.shear[end]), "kN"),
        "kN",
        Text("設計せん断力", "Design shear"),
    )
    label = join(member.name, Text("せん断耐力（レベル2）", "shear capacity, Level 2"), separator=Text("の", ": "))
    record.check(
        f"{key}.governing.shear",
        member.case.titled(label),
        demand,
        limit,
        "kN",
        source=source if member.hoops is None else customary.HOOPS_SOURCE,
    )
    return np.asarray(ratio)


def _shear_capacity(
    record: Record, member: RingSection, conditions: Conditions, strength: Ultimate, moment: float, axial: float
) -> float:
    """Vyd of a bar member (棒部材), in kN."""
    factors, height, centroid = conditions.factors, member.section.height, strength.about or 0.0
    area, depth = member.tension_bars(moment)
    b, d, h = record.symbol("b", member.width, "mm"), record.symbol("d", depth, "mm"), record.symbol("h", height, "mm")
    arm = record.symbol("y_1", centroid if moment >= 0 else height - centroid, "mm")
    concrete = record.symbol("f'_cd", strength.concrete_strength, "N/mm2")
    f_vcd = record.let("f_vcd", example.f_vcd(concrete), "N/mm2", _SHEAR_STRENGTH, digits=4)
    beta_d = record.let("β_d", example.beta_d(d), "-", _DEPTH_FACTOR)
    beta_p = record.let("β_p", example.beta_p(record.symbol("A_s", area, "mm2"), b, d), "-", _BAR_FACTOR, digits=4)
    m_0 = record.let(
        "M_0", example.decompression_moment(record.symbol("N'_d", axial, "kN"), h, arm), "kN*m", _DECOMPRESSION
    )
    m_d = record.symbol("M_d", max(abs(moment), 1e-3), "kN*m")
    beta_n = record.let("β_n", example.beta_n(m_0, m_d), "-", _AXIAL_FACTOR, digits=4)
    v_cd = example.v_cd(beta_d, beta_p, beta_n, f_vcd, b, d, factors.concrete_shear)
    if member.hoops is None:
        return record.let(
            "V_yd", v_cd, "kN", Text("せん断耐力（コンクリートのみ）", "Shear capacity, of the concrete alone")
        )
    v_cd = record.let("V_cd", v_cd, "kN", Text("コンクリートの負担分", "Share of the concrete"))
    legs, pitch = record.symbol("A_w", member.hoops[0], "mm2"), record.symbol("s", member.hoops[1], "mm")
    v_sd = example.v_sd(legs, record.symbol("f_yd", strength.yield_strength, "N/mm2"), pitch, d, factors.steel_shear)
    v_sd = record.let("V_sd", v_sd, "kN", Text("せん断補強筋の負担分", "Share of the hoops"))
    web, source = customary.web_crushing(concrete, b, d, factors.concrete_shear), customary.HOOPS_SOURCE
    web = record.let("V_wcd", web, "kN", Text("斜め圧縮破壊耐力", "Crushing of the web"), source=source)
    return record.let("V_yd", least(v_cd + v_sd, web), "kN", Text("せん断耐力", "Shear capacity"), source=source)


def _shown(points: dict[str, int], governing: int) -> list[tuple[Text, int]]:
    return [*((POINT_NAMES[name], end) for name, end in points.items()), (_GOVERNING, governing)]
