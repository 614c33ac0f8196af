"""The design conditions as the report prints them: every input that this wall uses, and no other."""

from analysis.inputs import Input, meanings
from analysis.record import Record
from analysis.structures.cantilever_wall.conditions import Conditions


def given_conditions(record: Record, conditions: Conditions) -> Conditions:
    """Print each table, and return the conditions with their numbers as symbols."""
    unused, named = _unused(conditions), {}
    for table, meaning in meanings(Conditions).items():
        inputs = getattr(conditions, table)
        if isinstance(inputs, Input) and table != "ground":
            omit = [name for name in meanings(type(inputs)) if f"{table}.{name}" in unused]
            named[table] = record.given(inputs, meaning.label, omit=omit)
    return conditions.model_copy(update=named)


def _unused(conditions: Conditions) -> set[str]:
    fill, loads, method, water = conditions.backfill, conditions.loads, conditions.method, conditions.water
    kh, wedge = loads.seismic_coefficient, fill.slope_angle or method.earth_pressure == "wedge"
    angles = [angle for name, angle in conditions.wall_friction if kh or not name.startswith("seismic")]
    used = {
        "backfill.submerged_unit_weight": water,
        "backfill.saturated_unit_weight": water,
        "backfill.berm_width": fill.berm_width,
        "loads.zone": loads.seismic_level != "none",
        "loads.ground_type": loads.seismic_level != "none",
        "loads.surcharge_over_heel": loads.surcharge or (kh and loads.seismic_surcharge),
        "loads.surcharge_on_slope": fill.slope_angle and (loads.surcharge or (kh and loads.seismic_surcharge)),
        "limits.seismic_sliding": kh or (water and method.buoyant_as_temporary),
        "limits.seismic_eccentricity_divisor": kh or (water and method.buoyant_as_temporary),
        "limits.seismic_bearing_factor": kh and conditions.foundation.seismic_allowable_bearing is None,
        "method.wall_friction": None in angles,
        "method.wedge_at_third": wedge,
        "method.check_level_fill": fill.slope_angle,
        "method.round_apparent_coefficient": kh and water,
        "method.hydrodynamic_pressure": kh and water,
        "method.buoyant_as_temporary": water,
        "method.adhesion_on_full_width": conditions.foundation.counted_adhesion,
        "u_channel.flotation_factor": water,
        "u_channel.check_flotation": water,
    }
    unused = {key for key, needed in used.items() if not needed}
    if not kh:
        tables = ((table, inputs) for table, inputs in conditions if isinstance(inputs, Input))
        seismic = {f"{table}.{name}" for table, inputs in tables for name, _ in inputs if name.startswith("seismic_")}
        unused |= seismic - used.keys() - {"loads.seismic_coefficient", "loads.seismic_level"}
    return unused
