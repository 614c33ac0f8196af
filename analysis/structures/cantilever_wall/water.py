"""What the water does to a wall: its pressure on both sides, and uplift."""

from analysis.foundations.spread_footing import Load
from analysis.record import Record
from analysis.record.formula import sqrt
from analysis.source import customary, derived
from analysis.structures.cantilever_wall.figures import Pressure
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.text import Text

_HYDROSTATIC = derived("静水圧", "hydrostatics")
_WESTERGAARD = customary("慣用式（Westergaard）", "customary formula (Westergaard)", "method.hydrodynamic_pressure")
_BACK_WATER = Text("背面水圧", "Back water")
_FRONT_WATER = Text("前面水圧", "Front water")
_UPLIFT = Text("揚圧力", "Uplift")
_POSITION = Text("同 作用位置", "Its position")


def water_pressures(site: Site, case: Case, foot: float) -> list[Pressure]:
    """The water's diagrams on the back and the front, down to `foot`."""
    gamma, label = float(site.water_weight), Text("水圧", "Water")
    back, front = float(case.back_level), float(case.front_level)
    diagrams = [Pressure(label, "back", [(foot, gamma * (back - foot)), (back, 0.0)])] if back > foot else []
    if front > foot:
        diagrams.append(Pressure(label, "front", [(foot, gamma * (front - foot)), (front, 0.0)]))
    return diagrams


def water_thrusts(record: Record, site: Site, case: Case, foot: float) -> list[Load]:
    """The water's thrust on the back and the front above `foot`, with heights measured from it."""
    loads = []
    for name, symbol, level, sign in (
        (_BACK_WATER, "P_wb", case.back_level, 1),
        (_FRONT_WATER, "P_wf", case.front_level, -1),
    ):
        if level > foot:
            head = level - foot if foot else level
            thrust = record.let(symbol, site.water_weight * head**2 / 2, "kN", name, source=_HYDROSTATIC)
            loads.append(Load(name, 0.0, sign * float(thrust), 0.0, float(head) / 3))
    return loads + hydrodynamic_thrust(record, site, case, foot)


def hydrodynamic_thrust(record: Record, site: Site, case: Case, foot: float) -> list[Load]:
    """Westergaard's suction of the water in front (地震時動水圧), above `foot`."""
    if not (case.seismic and site.conditions.method.hydrodynamic_pressure and case.front_level > foot):
        return []
    name, level = Text("地震時動水圧", "Hydrodynamic pressure"), case.front_level
    head = level - foot if foot else level
    thrust = 7 * case.kh * site.water_weight * sqrt(level * head) * head / 12
    thrust = record.let("P_wd", thrust, "kN", name, source=_WESTERGAARD)
    return [Load(name, 0.0, float(thrust), 0.0, 0.4 * float(head))]


def water_loads(record: Record, site: Site, case: Case, key: str) -> list[Load]:
    """On the whole wall. Uplift is linear from the front head to the back head."""
    if not case.buoyant:
        return []
    front, back, width = case.front_level, case.back_level, site.named.base_width
    loads = water_thrusts(record, site, case, 0.0)
    uplift = site.water_weight * (front + back) * width / 2
    uplift = record.let("U", uplift, "kN", _UPLIFT, f"{key}.uplift", source=_HYDROSTATIC)
    if uplift:
        x = width / 3 * (front + 2 * back) / (front + back)
        x = record.let("x_U", x, "m", _POSITION, source=_HYDROSTATIC)
        loads.append(Load(_UPLIFT, -float(uplift), 0.0, float(x), 0.0))
    return loads
