"""The range of the ordinary culvert (従来型カルバート), and the checks that it may go without. Lengths are in m."""

from analysis.standards.culverts import SOURCE
from analysis.standards.kinki_roads import culverts as kinki

RANGE = SOURCE.at("pp. 10-12", via=kinki.table("5-2-1", 2))
MIN_COVER, MAX_COVER = 0.5, 20.0
MAX_INNER_WIDTH, MAX_INNER_HEIGHT = 6.5, 5.0
"""Of a box that is cast in place. It must also stand on a spread foundation."""

STABILITY = SOURCE.at("pp. 56-57", via=kinki.table("5-2-3", 5))
"""The ground under a culvert is checked for bearing (支持力照査)."""

EARTHQUAKE = SOURCE.at("pp. 68, 94-95, 104", via=kinki.clause(3, "1-6", 10))
"""Only an ordinary culvert may go without a seismic check."""

JOINTS = SOURCE.at("pp. 130-131", via=kinki.clause(9, "1", 24))
MAX_JOINT_SPACING = 15.0
"""A block that is shorter is spared the check along the axis, unless the ground is poor."""

SKEW = SOURCE.at("pp. 136-138", via=kinki.clause(6, "", 22))
"""A skewed end is checked on the span along it."""


def min_skew(*, soft_ground: bool) -> int:
    """α in degrees, down to which an end may lie parallel to the road."""
    return 70 if soft_ground else 60
