"""What rests on the base: concrete, the soil and the surcharge over the heel, and the water over the toe."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from analysis.foundations.spread_footing import Load
from analysis.plane import area_of, clip
from analysis.record import Record
from analysis.space import Point
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.text import Text, Words

_CONCRETE = Text("躯体", "Concrete")
_FILL_MOIST = Text("裏込め土（湿潤）", "Fill, moist")
_FILL_SATURATED = Text("裏込め土（飽和）", "Fill, saturated")
_WATER_IN_FRONT = Text("前面の水", "Water in front")
_INERTIA = Text("同 慣性力", "Its inertia")

_area = lru_cache(maxsize=64)(area_of)  # the load cases share most of their regions


class Body(NamedTuple):
    """A region of the section with one unit weight. Water has no inertia."""

    name: Text
    symbol: str
    ring: list[Point]
    unit_weight: float
    inertia: bool = True


def bodies(site: Site, case: Case) -> list[Body]:
    """The regions that weigh in one case."""
    shape, width = site.shape, site.shape.base_width
    ground = [point for point in site.surface[1:-1] if point[0] < width]
    soil = [*shape.back, *ground, (width, site.ground_level(width))]
    back, front = float(case.back_level), float(case.front_level)
    moist = site.conditions.backfill.unit_weight
    found = [
        Body(_CONCRETE, "W_c", shape.corners, site.conditions.materials.unit_weight),
        Body(_FILL_MOIST, "W_s", clip(soil, 1, back, 1) if back else soil, moist),
    ]
    if back:
        found.append(Body(_FILL_SATURATED, "W_sat", clip(soil, 1, back, -1), site.saturated_weight))
    if front:
        water = clip([*shape.front, (0.0, shape.height)], 1, front, -1)
        found.append(Body(_WATER_IN_FRONT, "W_w", water, site.water_weight, inertia=False))
    return found


def weigh(record: Record, regions: list[Body], case: Case) -> list[Load]:
    """The weight and the inertia of each region."""
    areas = [(body, area) for body in regions if (area := _area(tuple(body.ring))).area > 1e-9]
    head: list[Words] = [Text("区分", "Region"), Text("頂点座標 (x, y)", "Corners (x, y)"), "A (m²)", "x (m)", "y (m)"]
    record.table("", head, ([body.name, _corners(body.ring), *area] for body, area in areas))
    loads = []
    for body, (size, x, y) in areas:
        weight = record.let(body.symbol, body.unit_weight * record.symbol("A", size, "m2"), "kN", body.name)
        inertia = 0.0
        if case.seismic and body.inertia:
            inertia = record.let(f"H{body.symbol[1:]}", case.kh * weight, "kN", _INERTIA)
        loads.append(Load(body.name, float(weight), float(inertia), x, y))
    return loads


def surcharge(record: Record, site: Site, case: Case) -> list[Load]:
    """What stands over the heel, in a case that has it there."""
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


def weight_ordinates(regions: list[Body], start: float, end: float) -> list[Point]:
    """(x, kN/m2) of all that weighs on the base between two x. It is linear between the regions' corners."""
    corners = {round(x, 6) for body in regions for x, _ in body.ring if start + 1e-5 < x < end - 1e-5}
    ordinates = []
    for left, right in pairwise([start, *sorted(corners), end]):
        strips = [(area_of(clip(clip(body.ring, 0, left, 1), 0, right, -1)), body) for body in regions]
        force = sum(strip.area * float(body.unit_weight) for strip, body in strips)
        moment = sum(strip.area * float(body.unit_weight) * (strip.x - (left + right) / 2) for strip, body in strips)
        mean, tilt = force / (right - left), 6 * moment / (right - left) ** 2
        ordinates += [(left, round(mean - tilt, 6)), (right, round(mean + tilt, 6))]
    return list(dict.fromkeys(ordinates))


def _corners(ring: list[Point]) -> str:
    return " ".join(dict.fromkeys(f"({x:.3f},\N{NO-BREAK SPACE}{y:.3f})" for x, y in ring))
