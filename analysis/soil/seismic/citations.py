"""Where each step of the method was read. Two worked examples print the same formulas; a report cites the nearer."""

from typing import NamedTuple

from analysis.source import STATICS, Source
from analysis.standards import example_seismic_box, highway_bridges_2012, utility_tunnels
from analysis.standards.example_shield_tunnel import longitudinal


class Citations(NamedTuple):
    """A source for each step, in the order of the calculation."""

    layer_velocity: Source
    characteristic_period: Source
    natural_period: Source
    unit_weight: Source
    shear_modulus: Source
    springs: Source
    wavelength: Source
    displacement: Source
    forces: Source
    shear: Source
    superposition: Source


BOX_CULVERT = Citations(
    layer_velocity=example_seismic_box.GROUND_TYPE_SOURCE,
    characteristic_period=example_seismic_box.GROUND_TYPE_SOURCE,
    natural_period=example_seismic_box.NATURAL_PERIOD_SOURCE,
    unit_weight=example_seismic_box.UNIT_WEIGHT_SOURCE,
    shear_modulus=example_seismic_box.SHEAR_MODULUS_SOURCE,
    springs=example_seismic_box.SPRINGS_SOURCE,
    wavelength=example_seismic_box.WAVELENGTH_SOURCE,
    displacement=example_seismic_box.DISPLACEMENT_SOURCE,
    forces=example_seismic_box.FORCES_SOURCE,
    shear=STATICS,
    superposition=example_seismic_box.FORCES_SOURCE,
)
SHIELD_TUNNEL = Citations(
    layer_velocity=highway_bridges_2012.SHEAR_WAVE_VELOCITY_SOURCE,
    characteristic_period=longitudinal.CHARACTERISTIC_PERIOD_SOURCE,
    natural_period=utility_tunnels.PERIOD_FACTOR_SOURCE,
    unit_weight=longitudinal.SHEAR_MODULUS_SOURCE,
    shear_modulus=longitudinal.SHEAR_MODULUS_SOURCE,
    springs=utility_tunnels.SPRING_FACTORS_SOURCE,
    wavelength=longitudinal.WAVELENGTH_SOURCE,
    displacement=longitudinal.DISPLACEMENT_SOURCE,
    forces=longitudinal.FORCES_SOURCE,
    shear=longitudinal.FORCES_SOURCE,
    superposition=longitudinal.SUPERPOSITION_SOURCE,
)
