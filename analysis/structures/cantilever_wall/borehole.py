"""What a wall takes from layered ground, such as a borehole's. The backfill is placed soil, and is always specified."""

from analysis.errors import InputError
from analysis.soil.ground import KIND_NAMES, Ground
from analysis.soil.log import MAX_N
from analysis.soil.strata import tabled_bearing
from analysis.standards.retaining_walls.bearing_ground import FRICTION_COEFFICIENTS
from analysis.text import Text

PILE_REACH = 3.0
"""m, more than the 1/β of a sheet pile."""


def friction_coefficient(ground: Ground, depth: float) -> float:
    """μ of concrete cast on the layer at `depth`, which must be a bearing stratum."""
    ground.require(down_to=depth + 0.01, purpose="foundation.friction_coefficient")
    layer = ground.layer_at(depth)
    if not tabled_bearing(layer):
        raise InputError(
            Text(
                f"底面の{KIND_NAMES[layer.kind].ja}（N = {layer.n_value:g}）は軟弱で、表の摩擦係数を使えない。"
                "地盤調査に基づく foundation.friction_coefficient を指定すること",
                f"the base stands on {layer.kind} with N = {layer.n_value:g}, too weak for a customary "
                "foundation.friction_coefficient; give one from a study of the ground",
            ),
            "foundation.friction_coefficient",
        )
    return FRICTION_COEFFICIENTS[layer.kind]


def pile_n_value(ground: Ground, depth: float) -> float:
    """The lowest N around the head of a sheet pile under a base at `depth`."""
    ground.require(down_to=depth + PILE_REACH, purpose="sheet_pile.n_value")
    n_value = min(part.layer.n_value for part in ground.slices(depth, depth + PILE_REACH))
    if n_value < 1:
        raise InputError(
            Text(
                f"底面下に N = {n_value:g} の層がある。sheet_pile.n_value を指定すること",
                f"a layer under the base has N = {n_value:g}; give sheet_pile.n_value",
            ),
            "sheet_pile.n_value",
        )
    return min(n_value, MAX_N)
