"""The wall as a rigid body (安定計算): its loads and limits in each case, checked as a spread footing."""

from dataclasses import dataclass

from analysis.foundations.spread_footing import Footing, Limits, Load, check_footing, sum_loads
from analysis.record import Check, Note, Record
from analysis.source import SPECIFIED, STATICS, Limit
from analysis.space import Point
from analysis.standards import example_sluice_wall as example
from analysis.structures.cantilever_wall.earth import Thrust
from analysis.structures.cantilever_wall.figures import Force, LoadFigure, Pressure
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.structures.cantilever_wall.water import water_loads, water_pressures
from analysis.structures.cantilever_wall.weights import Body, bodies, surcharge, surcharge_ordinates, weigh
from analysis.text import Text, join

_FAR_BEHIND = 1 / 12  # base widths behind the centre: half of the allowable eccentricity
_RELAXED = Text(
    "常時（浮力あり）の転倒・滑動には地震時の安定条件を用いた。",
    "The normal buoyant case has the seismic limits for overturning and sliding.",
).changed_by("method.buoyant_as_temporary")
_FULL_WIDTH = Text("付着力は底版全幅に考慮した。", "Adhesion acts on the whole base width.").changed_by(
    "method.adhesion_on_full_width"
)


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
    required: Limit
    sliding: Check | None
    uplift: list[Point]
    reaction: list[Point] | None


def check_stability(record: Record, site: Site, case: Case, thrust: Thrust) -> Stability:
    """The three checks of one case."""
    key, width, regions = f"stability.{case.key}", site.named.base_width, bodies(site, case)
    with record.section(Text("作用力", "Forces"), STATICS):
        record.keep(f"{key}.earth_thrust.horizontal", thrust.horizontal, "kN")
        record.keep(f"{key}.earth_thrust.vertical", thrust.vertical, "kN")
        earth = Load(Text("土圧", "Earth thrust"), thrust.vertical, thrust.horizontal, float(width), thrust.height)
        loads = [*weigh(record, regions, case), *surcharge(record, site, case), earth]
        forces = sum_loads(record, key, loads + water_loads(record, site, case, key))
    conditions, gamma, limits = site.conditions, float(site.water_weight), _limits(record, site, case)
    footing = Footing(
        width, conditions.foundation.friction_coefficient, site.adhesion, conditions.method.adhesion_on_full_width
    )
    if footing.adhesion and footing.full_width:
        record.note(Note.CHOICE, _FULL_WIDTH)
    reach, moment, resistance, sliding, reaction = check_footing(record, key, footing, forces, limits)
    uplift = [(0.0, gamma * float(case.front_level)), (float(width), gamma * float(case.back_level))]
    vertical, horizontal = float(forces.vertical), float(forces.horizontal)
    state = Stability(
        case, regions, thrust, vertical, horizontal, moment, resistance, limits.sliding, sliding, uplift, reaction
    )
    if record.detailed and vertical > 0:
        caption = join(Text("荷重と地盤反力", "Loads and ground reaction"), case.title, separator=Text("　", ": "))
        record.figure(caption, _figure(site, state, reach))
    return state


def _limits(record: Record, site: Site, case: Case) -> Limits:
    divisor, sliding, bearing, _, _ = site.allowable[case.seismic]
    if case.buoyant and not case.seismic and site.conditions.method.buoyant_as_temporary:
        record.note(Note.CHOICE, _RELAXED)
        limits = site.conditions.limits
        divisor = _as_the_example(limits.seismic_eccentricity_divisor, example.ECCENTRICITY_DIVISOR[1])
        sliding = _as_the_example(limits.seismic_sliding, example.SLIDING_FACTOR[1])
    return Limits(divisor, sliding, bearing)


def _as_the_example(value: float, printed: float) -> Limit:
    """The example alone gives a normal case the seismic limits."""
    return Limit(value, example.LIMITS if value == printed else SPECIFIED)


def leans_on_surcharge(site: Site, state: Stability) -> bool:
    """Whether a normal case may be worse once its surcharge has gone: the wall then tips or is pushed backwards."""
    case = state.case
    if case.seismic or case.loaded or not case.surcharge or state.reaction is None:
        return False
    height, q = site.ground_level(site.shape.base_width), float(case.surcharge)
    weight = float(site.submerged_weight if case.back_level else site.conditions.backfill.unit_weight)
    moment = state.moment - state.thrust.horizontal * q / (q + weight * height / 2) * height / 2
    return case.front_level > case.back_level or moment < -_FAR_BEHIND * site.shape.base_width * state.vertical


def _base_pressures(site: Site, state: Stability) -> list[Pressure]:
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
    pressures = [earth, *water_pressures(site, state.case, 0.0), *_base_pressures(site, state)]
    forces = (
        [Force(Text("合力", "Resultant"), (reach, 0.0), state.vertical, state.horizontal)] if state.reaction else []
    )
    back = (Text("仮想背面", "Virtual back"), (width, 0.0), (width, site.ground_level(width)))
    return LoadFigure(site.shape, site.surface, pressures, forces, [back])
