"""The wall friction angle (壁面摩擦角) on the virtual back and on the stem."""

from typing import Literal

from analysis.record import Note, Record
from analysis.record.formula import atan, least, sin
from analysis.soil.wedge import Problem, Trial
from analysis.standards import example_sluice_wall as example
from analysis.standards.retaining_walls import wall_friction as guideline
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.text import Text

PlaneKey = Literal["virtual_back", "stem"]

_LABEL = Text("壁面摩擦角", "Wall friction")
_SLOPE_IN_EARTHQUAKE = Text(
    "仮想背面の壁面摩擦角は、地震時も常時と同じく仮想のり面傾斜角 β'（φ 以下）とした。",
    "The friction on the virtual back is the fill's virtual slope β' (at most φ), in an earthquake too.",
).changed_by("method.wall_friction", "wall_friction.seismic_virtual_back")
_LEVEL = Text("背面が水平のため β' = 0", "β' = 0 under level fill")


def wall_friction(record: Record, conditions: Conditions, plane: PlaneKey, *, seismic: bool) -> float | None:
    """δ as specified, or by the method's rule. None where it follows each trial wedge: see `wedge_friction`."""
    specified: float | None = getattr(conditions.wall_friction, f"seismic_{plane}" if seismic else plane)
    if specified is not None:
        return specified
    phi, rule = conditions.backfill.friction_angle, conditions.method.wall_friction
    symbol = "δ_E" if seismic else "δ"
    if plane == "stem" and rule == "sluice":
        delta = example.friction_on_concrete(phi, seismic=seismic)
        return record.let(symbol, delta, "deg", _LABEL, source=example.WALL_FRICTION)
    if plane == "stem":
        return record.let(symbol, guideline.on_concrete(phi, seismic=seismic), "deg", _LABEL, source=guideline.TABLE)
    if seismic and rule == "sluice":
        ceiling = guideline.on_virtual_back(float(phi), atan(float(conditions.loads.seismic_coefficient)), 0.0)
        delta = least(example.friction_on_virtual_back(phi, seismic=True), record.symbol("δ_E,max", ceiling, "deg"))
        remark = Text("水平地盤の δE を上限とする", "at most the δE of level fill")
        return record.let(symbol, delta, "deg", _LABEL, source=example.WALL_FRICTION, remark=remark)
    if seismic and rule == "slope":
        record.note(Note.ASSUMPTION, _SLOPE_IN_EARTHQUAKE)
    if conditions.backfill.slope_angle:
        return None
    if seismic and rule == "road":
        return seismic_friction(record, conditions, 0.0)
    source = guideline.SLOPE_IN_EARTHQUAKE if seismic else guideline.TABLE
    return record.let(symbol, 0.0, "deg", _LABEL, source=source, remark=_LEVEL)


def wedge_friction(record: Record, conditions: Conditions, problem: Problem, wedge: Trial) -> None:
    """Print the working of a wedge's δ."""
    (x, z), (reach, rise) = problem.crest, wedge.exit
    run = record.symbol("l_b", (reach + min(reach, problem.level_from)) / 2 - x, "m")
    slope, label = atan(record.symbol("h_b", rise - z, "m") / run), Text("仮想のり面傾斜角", "Virtual slope")
    remark = Text(
        "天端背面から、くさび上の平坦部の中点（平坦部がなければすべり面の上端）まで",
        "from the crest to the middle of the wedge's level top, or else to its exit",
    )
    slope = record.let("β'", slope, "deg", label, source=guideline.TABLE, remark=remark)
    if problem.seismic_friction:
        seismic_friction(record, conditions, float(slope))
    else:
        source = guideline.SLOPE_IN_EARTHQUAKE if problem.kh else guideline.TABLE
        record.let("δ", least(slope, conditions.backfill.friction_angle), "deg", _LABEL, source=source)


def seismic_friction(record: Record, conditions: Conditions, slope: float) -> float:
    """δE under the virtual slope β', with its working. θ is that above the water, which gives the smaller δE."""
    phi, beta, source = (
        conditions.backfill.friction_angle,
        record.symbol("β'", slope, "deg"),
        guideline.SEISMIC_VIRTUAL_BACK,
    )
    theta = record.symbol("θ", atan(conditions.loads.seismic_coefficient), "deg")
    if beta + theta >= phi:
        return record.let("δ_E", phi, "deg", _LABEL, source=guideline.BEYOND_THE_FORMULA)
    auxiliary = record.symbol("Δ", guideline.auxiliary_angle(float(phi), float(theta), slope), "deg")
    label, remark = Text("δE の補助角", "Auxiliary angle of δE"), f"θ = tan⁻¹ kh = {theta:.2f}°, Δ = {auxiliary:.2f}°"
    record.let("sinΔ", sin(beta + theta) / sin(phi), "-", label, digits=4, source=source, remark=remark)
    return record.let("δ_E", guideline.seismic_friction(phi, theta, beta, auxiliary), "deg", _LABEL, source=source)
