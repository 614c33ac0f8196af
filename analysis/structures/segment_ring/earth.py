"""The vertical earth pressure on the crown (鉛直土圧), in kN/m2."""

from collections.abc import Sequence

from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.record.formula import greatest
from analysis.soil.ground import Ground
from analysis.source import derived
from analysis.structures.segment_ring import customary
from analysis.structures.segment_ring.cases import CLAY_SHARE, FIRM_CLAY, LoadCase, water_levels
from analysis.structures.segment_ring.conditions import Conditions
from analysis.text import Text, Words

WELL_BELOW = 0.9
"""A specified pressure below this share of the calculated one is warned of."""
WEIGHT_SOURCE = derived("土と水の重量", "weight of soil and water")
_BOTTOM = Text("下端深度\nm", "Bottom\nm")
_COLUMN = Text("頂部と、その h0 上の有効土被り圧の差", "effective stress at the crown, less that h0 above it")


def earth_pressure(record: Record, conditions: Conditions, case: LoadCase, crown: float, diameter: float) -> float:
    """At the outer crown, with the share of the water that the case counts in it."""
    ground, loads, key = case.ground, conditions.loads, f"{case.scope}.normal.load"
    if record.detailed:
        _print_cover(record, case, crown)
    full = record.symbol("p_0", case.surcharge, "kN/m2") + record.symbol(
        "Σγh", ground.integral(case.weight, 0.0, crown), "kN/m2"
    )
    source = WEIGHT_SOURCE
    found = record.let("p_f", full, "kN/m2", Text("全土被り圧", "Full overburden"), f"{key}.overburden", source=source)
    if crown <= loads.min_loosening * diameter:
        record.say(
            Text(
                "土被りが緩み高さの下限以下なので、全土被り圧とする。",
                "The cover is within the minimum loosened height, so the full overburden acts.",
            )
        )
    elif loads.vertical != "overburden":
        found = _arched(record, case, found, _loosening_pressure(record, conditions, case, crown, diameter), crown)
        source = customary.LOOSENING_SOURCE
    if loads.earth_pressure is not None:
        found, source = (
            _specified(record, conditions, case, found, crown, diameter),
            customary.SPECIFIED_PRESSURE_SOURCE,
        )
    if case.together:
        water = record.symbol("p_w", ground.water_pressure(crown), "kN/m2")
        found = greatest(found, water if case.together == 1 else record.symbol("κ", case.together) * water)
    label = Text("設計に用いる鉛直土圧", "Vertical earth pressure for design")
    return record.let("p_e", found, "kN/m2", label, f"{key}.earth_pressure", source=source)


def _print_cover(record: Record, case: LoadCase, crown: float) -> None:
    parts = [(part.bottom, part.bottom - part.top, case.weight(part)) for part in case.ground.slices(0.0, crown)]
    rows: list[list[Cell]] = [[i, bottom, h, weight, weight * h] for i, (bottom, h, weight) in enumerate(parts, 1)]
    record.table(
        Text("頂部より上の土の重量", "Weight of the soil over the crown"),
        ["No.", _BOTTOM, "h\nm", "γ\nkN/m³", "γh\nkN/m²"],
        [*rows, ["Σ", "", crown, "", sum(weight * h for _, h, weight in parts)]],
    )


def unloaded_cases(conditions: Conditions, cases: Sequence[LoadCase], diameter: float) -> list[LoadCase]:
    """Those of the cases that the surcharge reaches, without it. Its thrust helps the ring, and it may be absent."""
    crown, quiet = conditions.axis_depth - diameter / 2, Record()
    return [
        case.unloaded()
        for case in cases
        if earth_pressure(quiet, conditions, case.unloaded(), crown, diameter)
        < earth_pressure(quiet, conditions, case, crown, diameter)
    ]


def _arched(record: Record, case: LoadCase, full: float, loosened: float, crown: float) -> float:
    """The soil arches as far as the ground lets it, and the water in it never does."""
    if case.unarched:
        record.note(
            Note.UNVERIFIED,
            Text(
                f"N 値 {FIRM_CLAY} 未満の粘性土がリングの側方と頂部の上 1D の範囲に D/4 以上あるとき、および粘性土を"
                "土水一体とするときは、アーチ作用を見込まず全土被り圧とする。粘性土が薄ければ緩み土圧との間を"
                "補間する。",
                f"The full overburden acts where clay with N below {FIRM_CLAY}, a quarter of a diameter thick, lies "
                "beside the ring or within a diameter above it, and where clay acts together with its water. Thinner "
                "clay gives a pressure between that and the loosening pressure.",
            ).changed_by("loads.vertical"),
        )
    if case.unarched == 1:
        record.say(
            Text(
                "リングとアーチの脚部の粘性土にはアーチ作用を期待できないので、緩み土圧は用いず全土被り圧とする。",
                "The clay round the ring and at the feet of the arch cannot be counted on to carry it, so the full "
                "overburden acts in place of the loosening pressure.",
            )
        )
        return full
    if case.together:
        water = case.ground.integral(case.weight, 0.0, crown) - case.ground.effective_stress(crown)
        label = Text("土圧に含める水の重量（アーチ作用で減らない）", "Water in the earth pressure, which does not arch")
        loosened = loosened + record.let("w", water, "kN/m2", label, source=WEIGHT_SOURCE)
    if not case.unarched:
        return loosened
    share = record.let(
        "r",
        case.unarched,
        "-",
        Text("アーチ作用を見込まない割合", "Share of the arching that is lost"),
        source=customary.LOOSENING_SOURCE,
    )
    return (1 - share) * loosened + share * full


def _specified(
    record: Record, conditions: Conditions, case: LoadCase, found: float, crown: float, diameter: float
) -> float:
    """The specified pressure is that at the highest water. It has the water where the ring lies mostly in clay."""
    loads, ground = conditions.loads, conditions.ground
    given = float(loads.earth_pressure or 0.0)
    in_clay = ground.mean(lambda part: part.layer.kind == "clay", crown, crown + float(diameter)) >= CLAY_SHARE
    if loads.soil_and_water == "together" or (loads.soil_and_water == "by soil" and in_clay):
        head = max(0.0, crown - water_levels(conditions, diameter)[0])
        given = max(0.0, given - float(ground.water_unit_weight) * head)
    given += case.together * float(case.ground.water_pressure(crown))
    if case.lowered:
        return greatest(found, record.symbol("p_t", given, "kN/m2"))
    if case.name is None:
        record.note(
            Note.WARNING if given < WELL_BELOW * found else Note.CHOICE,
            Text(
                f"鉛直土圧は指定値により {given:.3f} kN/m² とした。計算値は {found:.3f} kN/m² である。",
                f"The vertical earth pressure is {given:.3f} kN/m², from the specified one; the calculated one is "
                f"{found:.3f} kN/m².",
            ).changed_by("loads.earth_pressure"),
        )
    return given


def _loosening_pressure(record: Record, conditions: Conditions, case: LoadCase, crown: float, diameter: float) -> float:
    """The loosening pressure (緩み土圧) in effective stress, with its lower limits."""
    ground, loads, key = case.ground, conditions.loads, f"{case.scope}.normal.load"
    arched = _terzaghi(record, ground, case.surcharge, crown, diameter)
    label = Text("頂部の緩み土圧（有効応力）", "Terzaghi's effective pressure at the crown")
    arched = record.let("σ_v", arched, "kN/m2", label, f"{key}.terzaghi_pressure", source=customary.LOOSENING_SOURCE)
    label, source = Text("緩み高さの下限", "Minimum loosened height"), customary.MIN_LOOSENING_SOURCE
    height = float(record.let("h_0", loads.min_loosening * diameter, "m", label, source=source))
    lower = record.symbol("σ'_v", ground.effective_stress(crown), "kN/m2")
    upper = record.symbol("σ'_h", ground.effective_stress(crown - height), "kN/m2")
    label = Text("その高さの土の有効重量", "Effective weight of that much soil")
    column = record.let("p_min", lower - upper, "kN/m2", label, source=source, remark=_COLUMN)
    record.say(
        Text(
            "鉛直荷重は、土被りが h0 で全土被り圧を受けるリングの値を下回らないものとする。"
            "σ'0 と u0 は深さ h0 の有効土被り圧と水圧、u は頂部の水圧である。",
            "The ring carries no less than one under a cover of h0, which has the full overburden. σ'0 and u0 are the "
            "effective stress and the water pressure at the depth h0, and u the water pressure at the crown.",
        )
    )
    shallow = (
        record.symbol("p_0", case.surcharge, "kN/m2")
        + record.symbol("σ'_0", ground.effective_stress(height), "kN/m2")
        + record.symbol("u_0", ground.water_pressure(height), "kN/m2")
        - record.symbol("u", ground.water_pressure(crown), "kN/m2")
    )
    shallow = record.let("p_h", shallow, "kN/m2", Text("それによる下限", "Lower limit from that"), source=source)
    label = Text("緩み土圧", "Loosening pressure")
    return record.let(
        "p_l", greatest(arched, column, shallow), "kN/m2", label, f"{key}.loosening_pressure", source=source
    )


def _terzaghi(record: Record, ground: Ground, surcharge: float, crown: float, diameter: float) -> float:
    """Layer by layer with K0 = 1. The loosened zone spreads from the ground beside the ring."""
    friction = ground.mean(lambda part: part.layer.friction_angle or 0.0, crown, crown + float(diameter))
    label = Text("リング側方の平均内部摩擦角", "Mean friction angle beside the ring")
    friction = record.let("φ", friction, "deg", label, source=customary.LOOSENING_SOURCE)
    label = Text("緩み幅の半分", "Half width of the loosened zone")
    half = record.let(
        "B_1", customary.loosened_half_width(diameter, friction), "m", label, source=customary.LOOSENING_SOURCE
    )
    record.say(
        Text(
            "各層の下端の鉛直応力は、上端の値を σ、a = tan φ / B1 として (γ − c/B1)(1 − exp(−a h))/a + σ exp(−a h) "
            "である（負なら 0）。",
            "With σ at its top and a = tan φ / B1, the stress at the bottom of a layer is (γ − c/B1)(1 − exp(−a h))/a "
            "+ σ exp(−a h), and not below 0.",
        )
    )
    stress, rows = surcharge, []
    for part in ground.slices(0.0, crown):
        cohesion, angle, height = part.layer.cohesion or 0.0, part.layer.friction_angle or 0.0, part.bottom - part.top
        stress = customary.loosening_stress(stress, part.effective_weight, cohesion, angle, height, float(half))
        rows.append([part.bottom, height, part.effective_weight, cohesion, angle, stress])
    columns: list[Words] = [_BOTTOM, "h\nm", "γ\nkN/m³", "c\nkN/m²", "φ\n°", "σv\nkN/m²"]
    record.table(
        Text("Terzaghi の緩み土圧", "Terzaghi's loosening pressure"),
        columns,
        rows,
        [3, 3, 1, 1, 1, 3],
        source=customary.LOOSENING_SOURCE,
    )
    return stress
