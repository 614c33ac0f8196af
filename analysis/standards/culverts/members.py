"""Allowable stresses and details of a cast-in-place box (許容応力度、構造細目). Stresses are in N/mm2."""

from analysis.standards.culverts import SOURCE
from analysis.standards.kinki_roads import culverts as kinki

CONCRETE = SOURCE.at("pp. 82-84", via=kinki.table("5-3-5", 10))
STRENGTH = 24.0
"""σck, the only one that the manuals table."""
BENDING_STRESS, BOND_STRESS, SHEAR_STRESS = 8.0, 1.6, 0.23
"""Of that concrete. The Hyogo manual prints 0.39 for shear, the standard designs' value without corrections."""

STEEL = SOURCE.at("p. 89", via=kinki.table("5-3-6", 11))
GRADE = "SD345"
TENSION, SUBMERGED_TENSION, ANCHORAGE_TENSION = 180.0, 160.0, 200.0
"""Of that grade: in an ordinary member, in water or below the groundwater, and for laps and anchorages."""

DISTRIBUTION = SOURCE.at("p. 125", via=kinki.clause(3, "4-10", 15))
DISTRIBUTION_SHARE = 1 / 6
"""Of the main bars, for distribution bars (配力鉄筋) and compression bars (圧縮鉄筋) alike."""
