"""The zone factor of an earthquake (地域別補正係数)."""

from analysis.source import customary
from analysis.standards.highway_bridges_2017 import SOURCE
from analysis.standards.hyogo_roads import SOURCE as HYOGO

ZONE_FACTORS = {"A": 1.0, "B": 0.85, "C": 0.7}
"""cz, by the zone (地域区分)."""

_READ = SOURCE.at("V p. 55", via=HYOGO.at("p. 3-13"))

ZONE_SOURCES = {
    "A": _READ,
    "B": _READ,
    "C": customary("慣用値（地域区分 C の cz = 0.7）", "customary: cz = 0.7 in zone C", "loads.seismic_coefficient"),
}
"""The manual's table leaves out zone C."""
