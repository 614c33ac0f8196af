"""Chapter 3: walls in an earthquake."""

from analysis.standards.kinki_roads import SOURCE

SURCHARGE_IN_EARTHQUAKE = SOURCE.at("p. 3-7")

SEISMIC_SURCHARGE = 0.0
"""kN/m2. The standard designs leave the surcharge (載荷重) out of the earth pressure in an earthquake."""

EARTHQUAKE = SOURCE.at("p. 3-9")

MIN_HEIGHT_BESIDE_ROADS = 5.0
"""m, from which a wall beside a road, a railway or houses is checked for an earthquake."""
