"""Earth pressure on the virtual back (仮想背面) and on the stem."""

import math
from typing import NamedTuple

from analysis.errors import InputError
from analysis.plane import resultant
from analysis.record import Note, Record
from analysis.record.formula import atan, cos, round_half_up, sin
from analysis.soil.pressure import COULOMB, MONONOBE_OKABE, coulomb, mononobe_okabe
from analysis.soil.wedge import TRIAL_WEDGE, Problem, Trial, Weights, wedge_thrust, worst_wedge
from analysis.source import GEOMETRY, STATICS
from analysis.space import Point
from analysis.standards import example_sluice_wall as example
from analysis.structures.cantilever_wall.figures import LoadFigure
from analysis.structures.cantilever_wall.friction import PlaneKey, wall_friction, wedge_friction
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.text import Text, Words, join

_PLANES: dict[PlaneKey, Text] = {"virtual_back": Text("仮想背面", "Virtual back"), "stem": Text("たて壁背面", "Stem")}
_ABOVE_WATER = Text("水位より上", "Above the water")
_BELOW_WATER = Text("水位より下", "Below the water")
_PRESSURE_AT_TOP = Text("上端の土圧強度", "Pressure at the top")
_PRESSURE_AT_BOTTOM = Text("下端の土圧強度", "Pressure at the bottom")
_RESULTANT = Text("合力", "Resultant")
_THRUST = Text("土圧合力", "Thrust")
_HEIGHT = Text("作用位置", "Its height")
_HEIGHT_PLANE = Text("作用高さ", "Height of the plane")
_HORIZONTAL_PART = Text("水平成分", "Horizontal part")
_VERTICAL_PART = Text("鉛直成分", "Vertical part")


class Coefficients(NamedTuple):
    """Pressure over effective vertical stress, above and below the water, and the angles that incline it."""

    above: float
    below: float
    delta: float
    alpha: float


class Thrust(NamedTuple):
    """The earth thrust on a plane, in kN. `height` is above the plane's foot; `ordinates` are (z, kN/m2)."""

    horizontal: float
    vertical: float
    height: float
    ordinates: list[Point]


class Plane(NamedTuple):
    """A plane that the fill pushes on: its foot, the ground from its top onwards, and its lean in degrees."""

    key: PlaneKey
    foot: Point
    surface: list[Point]
    alpha: float

    @property
    def height(self) -> float:
        """From the foot to the ground."""
        return self.surface[0][1] - self.foot[1]


Thrusts = dict[tuple[PlaneKey, str], Thrust]
"""By plane, and by the `parent` of a case."""


def earth_thrusts(record: Record, site: Site) -> Thrusts:
    """The thrust on both planes in every case."""
    shape, conditions = site.shape, site.conditions
    cases = [case for case in site.cases if not case.loaded]
    by_wedge = bool(conditions.backfill.slope_angle) or conditions.method.earth_pressure == "wedge"
    apparent = 0.0 if by_wedge else _apparent_coefficient(record, site, cases[-1])
    thrusts = {}
    for key, title in _PLANES.items():
        with record.section(title):
            if key == "virtual_back":
                plane = Plane(key, (shape.base_width, 0.0), site.surface_from(shape.base_width), 0.0)
            else:
                lean = atan(site.named.back_batter / site.named.stem_height) if shape.back_batter else 0.0
                alpha = record.let(
                    "α", lean, "deg", Text("壁背面と鉛直面のなす角", "Lean of the back face"), source=GEOMETRY
                )
                plane = Plane(key, (shape.heel_start, shape.base_thickness), site.surface, alpha)
            states = {} if by_wedge else _coefficients(record, site, plane, apparent)
            for case in cases:
                with record.section(case.title, TRIAL_WEDGE if by_wedge else STATICS):
                    if by_wedge:
                        thrusts[key, case.parent] = _by_wedge(record, site, plane, case)
                    else:
                        thrusts[key, case.parent] = _by_coefficient(record, site, plane, case, states[case.seismic])
    return thrusts


def _apparent_coefficient(record: Record, site: Site, case: Case) -> float:
    """kh' (見かけ震度) of the fill below the water; 0 where no case needs it."""
    if not (case.seismic and case.back_level):
        return 0.0
    key, level = "earth_pressure.apparent_seismic_coefficient", case.back_level
    with record.section(Text("水中の見かけ震度", "Apparent seismic coefficient under water"), example.CONDITIONS):
        dry = case.surcharge + site.conditions.backfill.unit_weight * (site.named.height - level)
        exact = example.apparent_coefficient(case.kh, dry, site.submerged_weight, site.water_weight, level)
        exact = record.let("k'_h", exact, "-", "", f"{key}_unrounded", digits=4)
        if not site.conditions.method.round_apparent_coefficient:
            record.keep(key, exact, "-")
            return exact
        choice = Text("見かけ震度は小数2桁に四捨五入した。", "The apparent kh is rounded to two decimals.")
        record.note(Note.CHOICE, choice.changed_by("method.round_apparent_coefficient"))
        return record.let("k'_h", round_half_up(exact, 0.01), "-", Text("設計に用いる値", "As used"), key, digits=2)


def _coefficients(record: Record, site: Site, plane: Plane, apparent: float) -> dict[bool, Coefficients]:
    """Coulomb's and Mononobe-Okabe's coefficients, for the normal and the seismic state."""
    phi, kh = site.conditions.backfill.friction_angle, site.conditions.loads.seismic_coefficient
    alpha, key = record.symbol("α", plane.alpha, "deg"), f"earth_pressure.{plane.key}"

    def friction(seismic: bool) -> float:
        delta = wall_friction(record, site.conditions, plane.key, seismic=seismic)
        return record.symbol("δ", 0.0, "deg") if delta is None else delta

    def seismic(symbol: str, coefficient: float, delta: float, label: Text, name: str) -> float:
        theta = record.let("θ", atan(coefficient), "deg", Text("地震合成角", "Seismic angle"))
        if theta > phi:
            beyond = Text(
                f"地震合成角 θ = {theta:.1f}° が裏込め土の φ = {phi:g}° を超え、物部・岡部式の適用範囲外である。"
                "sin(φ−θ) = 0 として計算した。裏込め土自体の地震時の安定を別途確認すること。",
                f"The seismic angle of {theta:.1f}° exceeds the fill's φ of {phi:g}°, outside Mononobe-Okabe's range, "
                "and sin(φ−θ) is taken as 0. Confirm that the fill itself stands in the earthquake.",
            )
            record.proviso("loads.seismic_coefficient", beyond.changed_by("loads.seismic_coefficient"))
        return record.let(symbol, mononobe_okabe(phi, delta, alpha, theta), "-", label, f"{key}.{name}.coefficient")

    with record.section(Text("土圧係数", "Coefficients"), MONONOBE_OKABE):
        delta, label = friction(False), Text("常時（クーロン）", "Normal (Coulomb)")
        active = record.let("K_A", coulomb(phi, delta, alpha), "-", label, f"{key}.normal.coefficient", source=COULOMB)
        states = {False: Coefficients(active, active, delta, alpha)}
        if any(case.seismic for case in site.cases):
            delta = friction(True)
            above = below = seismic(
                "K_EA", kh, delta, Text("地震時（物部・岡部）", "Seismic (Mononobe-Okabe)"), "seismic"
            )
            if apparent:
                below = seismic(
                    "K'_EA", apparent, delta, Text("地震時・水中", "Seismic, submerged"), "seismic_submerged"
                )
            states[True] = Coefficients(above, below, delta, alpha)
    return states


def _by_coefficient(record: Record, site: Site, plane: Plane, case: Case, k: Coefficients) -> Thrust:
    """Pressure is the coefficient times the effective vertical stress, so it may jump at the water table."""
    wet = min(max(float(case.back_level) - plane.foot[1], 0.0), plane.height)
    bands = [
        (plane.height - wet, site.conditions.backfill.unit_weight, k.above, _ABOVE_WATER),
        (wet, site.submerged_weight, k.below, _BELOW_WATER),
    ]
    stress, top = case.surcharge, plane.height
    ordinates: list[Point] = []
    forces: list[tuple[float, float]] = []
    for i, (thickness, weight, coefficient, label) in enumerate((band for band in bands if band[0] > 1e-9), 1):
        h = record.let(f"h_{i}", thickness, "m", label if wet else _HEIGHT_PLANE)
        upper = record.let(f"p_{i}t", coefficient * stress, "kN/m2", _PRESSURE_AT_TOP)
        stress = stress + weight * h
        lower = record.let(f"p_{i}b", coefficient * stress, "kN/m2", _PRESSURE_AT_BOTTOM)
        force = record.let(f"P_{i}", (upper + lower) * h / 2, "kN", _RESULTANT)
        arm = h / 3 * (2 * upper + lower) / (upper + lower)
        if top - thickness > 1e-9:
            arm += record.symbol("h_2", wet, "m")
        forces.append((force, record.let(f"y_{i}", arm, "m", _HEIGHT)))
        ordinates += [(plane.foot[1] + top, float(upper)), (plane.foot[1] + top - thickness, float(lower))]
        top -= thickness
    total, height = forces[0]
    if len(forces) > 1:
        total = record.let("P", sum(force for force, _ in forces), "kN", _THRUST)
        height = record.let("y", sum(force * y for force, y in forces) / total, "m", _HEIGHT)
    return _resolved(record, total, height, k.alpha + k.delta, ordinates[::-1])


def _resolved(record: Record, total: float, height: float, inclination: float, ordinates: list[Point]) -> Thrust:
    horizontal = record.let("P_H", total * cos(inclination), "kN", _HORIZONTAL_PART)
    vertical = record.let("P_V", total * sin(inclination), "kN", _VERTICAL_PART)
    return Thrust(float(horizontal), float(vertical), float(height), ordinates)


def _problem(site: Site, plane: Plane, case: Case, weights: Weights, delta: float | None) -> Problem:
    (x0, z0), backfill = plane.foot, site.conditions.backfill
    surface = tuple((round(x - x0, 9), round(z - z0, 9)) for x, z in plane.surface)
    top = surface[0][0]
    return Problem(
        surface=surface,
        loaded=tuple((max(round(a - x0, 9), top), round(b - x0, 9)) for a, b in site.loaded if b - x0 > top),
        crest=(round(site.surface[0][0] - x0, 9), round(site.surface[0][1] - z0, 9)),
        level_from=max(round(site.surface[-2][0] - x0, 9), top) if backfill.slope_height else math.inf,
        water=max(float(case.back_level) - z0, 0.0),
        flattest=0.0 if backfill.slope_height else float(backfill.slope_angle),
        weights=Weights(*map(float, weights)),
        phi=float(backfill.friction_angle),
        alpha=float(plane.alpha),
        delta=None if delta is None else float(delta),
        kh=float(case.kh),
        seismic_friction=case.seismic and site.conditions.method.wall_friction == "road",
    )


def _worst_wedge(record: Record, site: Site, plane: Plane, case: Case, weights: Weights) -> Trial:
    problem = _problem(
        site, plane, case, weights, wall_friction(record, site.conditions, plane.key, seismic=case.seismic)
    )
    found = worst_wedge(problem)
    if found is None:
        raise InputError(
            Text(
                f"{case.title.ja}で裏込め土が自立しない（すべり面を緩くするほど土圧が増える）。"
                "backfill.slope_angle か loads.seismic_coefficient を小さくするか、"
                "backfill.slope_height を指定すること",
                f"the backfill cannot stand in the case {case.parent}: ever flatter wedges give ever more thrust; "
                "lower backfill.slope_angle or loads.seismic_coefficient, or give backfill.slope_height",
            ),
            "backfill.slope_angle",
        )
    worst, near = found
    rows = (
        [t.omega, t.area, t.loaded, t.delta, t.thrust, Text("最大", "greatest") if t is worst else ""] for t in near
    )
    record.table(Text("試行くさび", "Trial wedges"), ["ω (°)", "A (m²)", "l_q (m)", "δ (°)", "P (kN)", ""], rows)
    if record.detailed:
        lines: list[tuple[Words, Point, Point]] = [
            (_PLANES[plane.key], plane.foot, plane.surface[0]),
            (f"ω = {worst.omega:.2f}°", plane.foot, (plane.foot[0] + worst.exit[0], plane.foot[1] + worst.exit[1])),
        ]
        caption = join(Text("すべり面", "Slip line"), _PLANES[plane.key], case.title, separator=Text("　", ", "))
        record.figure(caption, LoadFigure(site.shape, site.surface, (), (), lines))
        if problem.delta is None:
            wedge_friction(record, site.conditions, problem, worst)
    return worst


def _by_wedge(record: Record, site: Site, plane: Plane, case: Case) -> Thrust:
    """The trial wedge method (試行くさび法)."""
    weights = Weights(
        site.conditions.backfill.unit_weight, site.submerged_weight, site.saturated_weight, case.surcharge
    )
    worst = _worst_wedge(record, site, plane, case, weights)
    area = record.let("A", worst.area, "m2", Text("くさびの面積", "Area of the wedge"))
    submerged = worst.submerged and record.let("A_w", worst.submerged, "m2", Text("うち水中", "Of it, submerged"))
    effective, whole = weights.of_wedge(area, submerged, record.symbol("l_q", worst.loaded, "m"))
    weight = record.let("W", effective, "kN", Text("くさびの有効重量", "Effective weight"))
    theta = 0.0
    if case.seismic:
        apparent = case.kh * whole / weight if submerged else case.kh
        theta = record.let("θ", atan(apparent), "deg", Text("地震合成角", "Seismic angle"))
    omega, delta = record.symbol("ω", worst.omega, "deg"), record.symbol("δ", worst.delta, "deg")
    phi, alpha = site.conditions.backfill.friction_angle, record.symbol("α", plane.alpha, "deg")
    key = f"earth_pressure.{plane.key}.{case.key}"
    record.keep(f"{key}.slip_angle", omega, "deg")
    thrust = wedge_thrust(weight, omega, phi, delta, alpha, theta)
    total = record.let("P", thrust, "kN", Text("土圧合力", "Thrust"), f"{key}.thrust")
    ordinates = _spread(record, site, plane, case, float(total))
    level = resultant(ordinates, 0, math.inf)[1]
    height = record.let("y", level - plane.foot[1], "m", Text("作用位置（分布の図心）", "Height of its centroid"))
    if (share := _shortfall(site, plane, case, float(total * cos(alpha + delta)), float(height))) > 1:
        label = Text("水平地盤の土圧（見かけ震度による）を下回らないための割増し", "Up to the thrust of a level fill")
        total = record.let("P'", record.symbol("κ", share) * total, "kN", label, source=MONONOBE_OKABE)
        ordinates = [(z, share * pressure) for z, pressure in ordinates]
    return _resolved(record, total, height, alpha + delta, ordinates)


def _shortfall(site: Site, plane: Plane, case: Case, horizontal: float, height: float) -> float:
    """A level fill's force or moment on the stem over a slope's, in an earthquake under water.

    The apparent coefficient is more severe there than a wedge's own inertia, and a slope must not relieve the stem.
    """
    wet = plane.key == "stem" and case.seismic and case.back_level > plane.foot[1]
    if not (wet and site.conditions.backfill.slope_angle and site.conditions.method.earth_pressure == "auto"):
        return 1.0
    trial = Record()
    coefficients = _coefficients(trial, site, plane, _apparent_coefficient(trial, site, case))[True]
    level = _by_coefficient(trial, site, plane, case, coefficients)
    lever = 1.0 if site.conditions.method.wedge_at_third else max(level.height / height, 1.0)
    return level.horizontal / horizontal * lever


def _spread(record: Record, site: Site, plane: Plane, case: Case, thrust: float) -> list[Point]:
    """A wedge's thrust as a pressure: a triangle, or in proportion to the effective vertical stress."""
    foot, top = plane.foot[1], plane.foot[1] + plane.height
    if site.conditions.method.wedge_at_third:
        choice = Text("試行くさび土圧は三角形分布とした。", "The wedge's thrust acts at a third of the height.")
        record.note(Note.CHOICE, choice.changed_by("method.wedge_at_third"))
        stresses = [(foot, 1.0), (top, 0.0)]
    else:
        spread = Text(
            "試行くさび土圧は上載荷重を含む有効鉛直応力に比例して分布する。",
            "The wedge's thrust is spread as the effective vertical stress with surcharge.",
        )
        record.note(Note.ASSUMPTION, spread.changed_by("method.wedge_at_third"))
        level = max(float(case.back_level), foot)
        at_water = float(case.surcharge + site.conditions.backfill.unit_weight * (top - level))
        at_foot = at_water + float(site.submerged_weight) * (level - foot)
        stresses = list(dict.fromkeys([(foot, at_foot), (level, at_water), (top, float(case.surcharge))]))
    scale = thrust / resultant(stresses, foot, top)[0]
    return [(z, scale * stress) for z, stress in stresses]
