"""The response displacement method (応答変位法): the ground's motion, and a conduit on springs in that ground."""

from analysis.soil.seismic.conduit import Beam, BeamForces, axis_displacement, beam_forces, infinite_beam
from analysis.soil.seismic.earthquake import Earthquake
from analysis.soil.seismic.motion import Directions, Motion, ground_motion, is_firm, shear_wave_velocity
from analysis.soil.seismic.spectrum import REGION_FACTORS

__all__ = [
    "REGION_FACTORS",
    "Beam",
    "BeamForces",
    "Directions",
    "Earthquake",
    "Motion",
    "axis_displacement",
    "beam_forces",
    "ground_motion",
    "infinite_beam",
    "is_firm",
    "shear_wave_velocity",
]
