"""The wall as a rigid body: overturning (転倒), sliding (滑動) and bearing (支持)."""

from dataclasses import dataclass

from analysis.record import Check, Note, Record
from analysis.record.blocks import Cell
from analysis.record.formula import greatest, sqrt
from analysis.space import Point
from analysis.structures.cantilever_wall.earth import Thrust
from analysis.structures.cantilever_wall.figures import Force, LoadFigure, Pressure
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.structures.cantilever_wall.weights import Body, Load, bodies, weigh
from analysis.text import Text, Words, join

_OVERTURNING = Text("転倒", "Overturning")
_SLIDING = Text("滑動", "Sliding")
_BEARING = Text("支持", "Bearing")
_FAR_BEHIND = 1 / 12  # base widths behind the centre: half of the allowable eccentricity


@dataclass(frozen=True, slots=True)
class Stability:
    """One case's resultants per metre run, and what the base slabs need of it.

    Attributes:
        resistance: Against sliding, in kN.
        sliding: Its check, where the wall presses on the ground.
        uplift: (x, kN/m2) under the base.
        reaction: The same for the ground; None where the wall finds no equilibrium.
    """

    case: Case
    bodies: list[Body]
    thrust: Thrust
    vertical: float
    horizontal: float
    moment: float
    resistance: float
    sliding: Check | None
    uplift: list[Point]
    reaction: list[Point] | None


def stability_limits(site: Site, case: Case, record: Record) -> tuple[float, float]:
    """The required sliding factor, and n of the allowable eccentricity B/n."""
    limits = site.conditions.limits
    relaxed = case.buoyant and not case.seismic and site.conditions.method.buoyant_as_temporary
    if relaxed:
        choice = Text(
            "常時（浮力あり）の転倒・滑動には地震時の安定条件を用いた。",
            "The normal buoyant case has the seismic limits for overturning and sliding.",
        )
        record.note(Note.CHOICE, choice)
    if case.seismic or relaxed:
        return limits.seismic_sliding, limits.seismic_eccentricity_divisor
    return limits.sliding, limits.eccentricity_divisor


def check_stability(site: Site, case: Case, thrust: Thrust, record: Record) -> Stability:
    """The three checks of one case."""
    key, width, regions = f"stability.{case.key}", site.named.base_width, bodies(site, case)
    with record.section(Text("作用力", "Forces")):
        record.keep(f"{key}.earth_thrust.horizontal", thrust.horizontal, "kN")
        record.keep(f"{key}.earth_thrust.vertical", thrust.vertical, "kN")
        loads = [*weigh(regions, case, record), *_surcharge(site, case, record)]
        loads.append(
            Load(Text("土圧", "Earth thrust"), thrust.vertical, thrust.horizontal, float(width), thrust.height)
        )
        loads += _water(site, case, key, record)
        vertical, horizontal, resisting, overturning = _totals(loads, key, record)
    gamma = float(site.water_weight)
    uplift = [(0.0, gamma * float(case.front_level)), (float(width), gamma * float(case.back_level))]
    required, divisor = stability_limits(site, case, record)
    if vertical <= 0:
        reason = Text("揚圧力が重量を上回り、擁壁が浮き上がる。", "Uplift exceeds the weight: the wall floats.")
        for name, label in (("overturning", _OVERTURNING), ("sliding", _SLIDING), ("bearing", _BEARING)):
            record.fail(f"{key}.{name}", label, reason)
        return Stability(case, regions, thrust, float(vertical), float(horizontal), 0.0, 0.0, None, uplift, None)
    with record.section(_OVERTURNING):
        label = Text("つま先から合力作用点までの距離", "Resultant from the front edge")
        reach = record.let("d", (resisting - overturning) / vertical, "m", label)
        e = record.let("e", width / 2 - reach, "m", Text("偏心量", "Eccentricity"), f"{key}.overturning.eccentricity")
        label = Text("底版中心のモーメント", "Moment about the base centre")
        moment = record.let("M", vertical * e, "kN*m", label, f"{key}.base_centre_moment")
        label = Text("許容偏心量", "Allowable eccentricity")
        limit = record.let("e_a", width / divisor, "m", label, f"{key}.overturning.allowable_eccentricity")
        record.check(f"{key}.overturning", Text("転倒（偏心量）", "Overturning (eccentricity)"), abs(e), limit, "m")
    with record.section(_SLIDING):
        resistance = _sliding_resistance(site, vertical, e, record)
        sliding = check_sliding(f"{key}.sliding", resistance, horizontal, required, record)
    with record.section(_BEARING):
        reaction = _bearing(site, case, vertical, e, f"{key}.bearing", record)
    result = Stability(
        case, regions, thrust, float(vertical), float(horizontal), float(moment), resistance, sliding, uplift, reaction
    )
    if record.detailed:
        caption = join(Text("荷重と地盤反力", "Loads and ground reaction"), case.title, separator=Text("　", ": "))
        record.figure(caption, _figure(site, result, float(reach)))
    return result


def leans_on_surcharge(site: Site, state: Stability) -> bool:
    """Whether a normal case may be worse once its surcharge has gone: the wall then tips or is pushed backwards."""
    case = state.case
    if case.seismic or case.loaded or not case.surcharge or state.reaction is None:
        return False
    height, q = site.ground_level(site.shape.base_width), float(case.surcharge)
    weight = float(site.submerged_weight if case.back_level else site.conditions.backfill.unit_weight)
    moment = state.moment - state.thrust.horizontal * q / (q + weight * height / 2) * height / 2
    return case.front_level > case.back_level or moment < -_FAR_BEHIND * site.shape.base_width * state.vertical


def check_sliding(key: str, resistance: float, driving: float, required: float, record: Record) -> Check | None:
    """The factor of safety against sliding, whichever way the wall is pushed."""
    if abs(driving) < 1e-9:
        return None
    quotient = resistance / (driving if driving > 0 else abs(driving))
    factor = record.let("F_s", quotient, "-", Text("滑動安全率", "Factor of safety"), f"{key}.safety_factor")
    return record.check(key, Text("滑動（安全率）", "Sliding (factor of safety)"), factor, required, "-", at_least=True)


def water_pressures(site: Site, case: Case, foot: float) -> list[Pressure]:
    """The water's diagrams on the back and the front, down to `foot`."""
    gamma, label = float(site.water_weight), Text("水圧", "Water")
    back, front = float(case.back_level), float(case.front_level)
    diagrams = [Pressure(label, "back", [(foot, gamma * (back - foot)), (back, 0.0)])] if back > foot else []
    if front > foot:
        diagrams.append(Pressure(label, "front", [(foot, gamma * (front - foot)), (front, 0.0)]))
    return diagrams


def water_thrusts(site: Site, case: Case, foot: float, record: Record) -> list[Load]:
    """The water's thrust on the back and the front above `foot`, with heights measured from it."""
    loads = []
    for name, symbol, level, sign in (
        (Text("背面水圧", "Back water"), "P_wb", case.back_level, 1),
        (Text("前面水圧", "Front water"), "P_wf", case.front_level, -1),
    ):
        if level > foot:
            head = level - foot if foot else level
            thrust = record.let(symbol, site.water_weight * head**2 / 2, "kN", name)
            loads.append(Load(name, 0.0, sign * float(thrust), 0.0, float(head) / 3))
    return loads + hydrodynamic_thrust(site, case, foot, record)


def hydrodynamic_thrust(site: Site, case: Case, foot: float, record: Record) -> list[Load]:
    """Westergaard's suction of the water in front (地震時動水圧), above `foot`."""
    if not (case.seismic and site.conditions.method.hydrodynamic_pressure and case.front_level > foot):
        return []
    name, level = Text("地震時動水圧", "Hydrodynamic pressure"), case.front_level
    head = level - foot if foot else level
    thrust = record.let("P_wd", 7 * case.kh * site.water_weight * sqrt(level * head) * head / 12, "kN", name)
    record.note(Note.UNVERIFIED, Text("地震時動水圧は Westergaard 式による。", "Westergaard's hydrodynamic pressure."))
    return [Load(name, 0.0, float(thrust), 0.0, 0.4 * float(head))]


def _surcharge(site: Site, case: Case, record: Record) -> list[Load]:
    if not case.loaded:
        return []
    name, strips = Text("上載荷重", "Surcharge"), [(end - start, (start + end) / 2) for start, end in site.over_heel]
    span = sum(width for width, _ in strips)
    force = record.let("Q", case.surcharge * record.symbol("l_q", span, "m"), "kN", name)
    inertia = record.let("H_q", case.kh * force, "kN", Text("同 慣性力", "Its inertia")) if case.seismic else 0.0
    x = sum(width * middle for width, middle in strips) / span
    y = sum(width * site.ground_level(middle) for width, middle in strips) / span
    return [Load(name, float(force), float(inertia), x, y)]


def surcharge_ordinates(site: Site, case: Case) -> list[Point]:
    """(x, kN/m2) of the surcharge over the base."""
    q, ordinates = float(case.surcharge), list[Point]()
    for start, end in site.over_heel:
        if ordinates and ordinates[-1][0] == start:
            ordinates[-1] = (end, q)
        else:
            gap = [(ordinates[-1][0], 0.0), (start, 0.0)] if ordinates else []
            ordinates += [*gap, (start, q), (end, q)]
    return ordinates


def _water(site: Site, case: Case, key: str, record: Record) -> list[Load]:
    if not case.buoyant:
        return []
    front, back, width, name = case.front_level, case.back_level, site.named.base_width, Text("揚圧力", "Uplift")
    loads = water_thrusts(site, case, 0.0, record)
    uplift = record.let("U", site.water_weight * (front + back) * width / 2, "kN", name, f"{key}.uplift")
    if uplift:
        x = record.let("x_U", width / 3 * (front + 2 * back) / (front + back), "m", Text("同 作用位置", "Its position"))
        loads.append(Load(name, -float(uplift), 0.0, float(x), 0.0))
    return loads


def _totals(loads: list[Load], key: str, record: Record) -> tuple[float, float, float, float]:
    """V, H and their moments about the front edge. Uplift lessens the resisting, front water the overturning one."""
    vertical = horizontal = resisting = overturning = 0.0
    for _, v, h, x, y in loads:
        vertical += v
        horizontal += h
        resisting += v * x
        overturning += h * y
    if record.detailed:
        head: list[Words] = [Text("荷重", "Load"), "V (kN)", "H (kN)", "x (m)", "y (m)", "V·x (kN·m)", "H·y (kN·m)"]
        rows: list[list[Cell]] = [
            [name, v or None, h or None, x if v else None, y if h else None, v * x or None, h * y or None]
            for name, v, h, x, y in loads
        ]
        rows.append([Text("合計", "Total"), vertical, horizontal, None, None, resisting, overturning])
        record.table(Text("作用力の集計", "Sum of the forces"), head, rows)
    record.keep(f"{key}.vertical_force", vertical, "kN")
    record.keep(f"{key}.horizontal_force", horizontal, "kN")
    record.keep(f"{key}.resisting_moment", resisting, "kN*m")
    record.keep(f"{key}.overturning_moment", overturning, "kN*m")
    return (
        record.symbol("ΣV", vertical, "kN"),
        record.symbol("ΣH", horizontal, "kN"),
        record.symbol("M_r", resisting, "kN*m"),
        record.symbol("M_o", overturning, "kN*m"),
    )


def _sliding_resistance(site: Site, vertical: float, e: float, record: Record) -> float:
    foundation, width = site.conditions.foundation, site.named.base_width
    resistance = vertical * foundation.friction_coefficient
    if site.adhesion and site.conditions.method.adhesion_on_full_width:
        record.note(Note.CHOICE, Text("付着力は底版全幅に考慮した。", "Adhesion acts on the whole base width."))
        resistance += site.adhesion * width
    elif site.adhesion:
        resistance += site.adhesion * greatest(width - 2 * abs(e), 0)
    return record.let("R", resistance, "kN", Text("滑動抵抗力", "Resistance"))


def _bearing(site: Site, case: Case, vertical: float, e: float, key: str, record: Record) -> list[Point] | None:
    """The ground's reaction, which never pulls."""
    width, label = site.named.base_width, Text("支持（地盤反力度）", "Bearing (ground pressure)")
    if abs(e) >= width / 2:
        record.fail(key, label, Text("合力の作用点が底版の外にある。", "The resultant lies outside the base."))
        return None
    if abs(e) <= width / 6:
        record.say(
            Text("合力は底版中央 1/3 内にあり、台形分布となる。", "The resultant is in the middle third: a trapezoid.")
        )
        toe = record.let("q_1", vertical / width * (1 + 6 * e / width), "kN/m2", Text("前端", "Front edge"))
        heel = record.let("q_2", vertical / width * (1 - 6 * e / width), "kN/m2", Text("後端", "Back edge"))
        contact, start = width, 0.0
    else:
        record.say(
            Text(
                "合力は底版中央 1/3 の外にあり、三角形分布となる。",
                "The resultant is outside the middle third: a triangle.",
            )
        )
        contact = record.let("X", 3 * (width / 2 - abs(e)), "m", Text("地盤反力の作用幅", "Width in contact"))
        peak = record.let("q_max", 2 * vertical / contact, "kN/m2", Text("最大地盤反力度", "Greatest pressure"))
        toe, heel, start = (peak, 0.0, 0.0) if e > 0 else (0.0, peak, float(width - contact))
    record.keep(f"{key}.toe_pressure", toe, "kN/m2")
    record.keep(f"{key}.heel_pressure", heel, "kN/m2")
    record.keep(f"{key}.contact_width", contact, "m")
    record.check(key, label, max(toe, heel), _allowable_bearing(site, case, record), "kN/m2")
    return [(start, float(toe)), (start + float(contact), float(heel))]


def _allowable_bearing(site: Site, case: Case, record: Record) -> float:
    foundation = site.conditions.foundation
    if not case.seismic:
        return foundation.allowable_bearing
    if foundation.seismic_allowable_bearing is not None:
        return foundation.seismic_allowable_bearing
    raised = site.conditions.limits.seismic_bearing_factor * foundation.allowable_bearing
    return record.let("q_aE", raised, "kN/m2", Text("許容支持力度", "Allowable bearing"))


def base_pressures(site: Site, state: Stability) -> list[Pressure]:
    """The diagrams over and under the base."""
    diagrams = []
    if state.case.loaded:
        diagrams.append(Pressure(Text("上載荷重", "Surcharge"), "over", surcharge_ordinates(site, state.case)))
    if state.reaction:
        diagrams.append(Pressure(Text("地盤反力", "Ground reaction"), "under", state.reaction))
    if any(pressure for _, pressure in state.uplift):
        diagrams.append(Pressure(Text("揚圧力", "Uplift"), "under", state.uplift))
    return diagrams


def _figure(site: Site, state: Stability, reach: float) -> LoadFigure:
    width = site.shape.base_width
    earth = Pressure(Text("土圧", "Earth"), "back", state.thrust.ordinates)
    pressures = [earth, *water_pressures(site, state.case, 0.0), *base_pressures(site, state)]
    forces = (
        [Force(Text("合力", "Resultant"), (reach, 0.0), state.vertical, state.horizontal)] if state.reaction else []
    )
    back = (Text("仮想背面", "Virtual back"), (width, 0.0), (width, site.ground_level(width)))
    return LoadFigure(site.shape, site.surface, pressures, forces, [back])
