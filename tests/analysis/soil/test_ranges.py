import pytest
from pydantic import ValidationError

from analysis.soil.ground import Ground, Layer
from analysis.soil.log import Penetration, Stratum

LAYER = {"thickness": 3, "kind": "sand", "n_value": 10, "unit_weight": 18}
ORDINARY = {
    Layer: LAYER,
    Ground: {"layers": [LAYER]},
    Stratum: {"bottom": 3},
    Penetration: {"depth": 1, "blows": 5, "penetration": 300},
}


@pytest.mark.parametrize(
    ("model", "name", "lowest", "highest"),
    [
        (Layer, "thickness", None, 200),
        (Layer, "n_value", 0, 300),
        (Layer, "unit_weight", 10, 26),
        (Layer, "submerged_unit_weight", 1, 16),
        (Layer, "friction_angle", 0, 50),
        (Layer, "cohesion", 0, 2000),
        (Layer, "modulus", None, 1e7),
        (Layer, "subgrade_modulus", None, 1e7),
        (Layer, "shear_wave_velocity", 20, 2000),
        (Layer, "water_depth", -20, 200),
        (Ground, "water_depth", 0, 200),
        (Ground, "water_unit_weight", 9.5, 10.5),
        (Stratum, "bottom", None, 1000),
        (Penetration, "depth", 0, 1000),
        (Penetration, "blows", 0, 1000),
        (Penetration, "penetration", 0, 10000),
    ],
)
def test_both_ends_of_each_range(model, name, lowest, highest):
    step = 1 if name == "blows" else 0.01
    ends = [(highest, highest + step), (step, 0) if lowest is None else (lowest, lowest - step)]
    for inside, outside in ends:
        assert getattr(model(**{**ORDINARY[model], name: inside}), name) == inside
        with pytest.raises(ValidationError, match=name):
            model(**{**ORDINARY[model], name: outside})
