"""The ground under a spread footing (基礎地盤), where it is not tested."""

from typing import Literal, NamedTuple

from analysis.standards.hyogo_roads import SOURCE as HYOGO
from analysis.standards.retaining_walls import SOURCE
from analysis.text import Text

GroundClass = Literal[
    "hard-rock",
    "fissured-rock",
    "soft-rock",
    "dense-gravel",
    "loose-gravel",
    "dense-sand",
    "medium-sand",
    "very-stiff-clay",
    "stiff-clay",
]

GROUND_CLASSES = {
    "hard-rock": Text("亀裂の少ない均一な硬岩", "hard rock with few cracks"),
    "fissured-rock": Text("亀裂の多い硬岩", "hard rock with many cracks"),
    "soft-rock": Text("軟岩・土丹", "soft rock or mudstone"),
    "dense-gravel": Text("密な礫層", "dense gravel"),
    "loose-gravel": Text("密でない礫層", "gravel that is not dense"),
    "dense-sand": Text("密な砂質地盤", "dense sand"),
    "medium-sand": Text("中位な砂質地盤", "medium sand"),
    "very-stiff-clay": Text("非常に硬い粘性土地盤", "very stiff clay"),
    "stiff-clay": Text("硬い粘性土地盤", "stiff clay"),
}
"""How a report names each class."""


class BearingGround(NamedTuple):
    """A row of the table of presumed bearing.

    Attributes:
        kind: Its row in `FRICTION_COEFFICIENTS`.
        allowable_bearing: qa (許容鉛直支持力度) under normal loads, in kN/m2.
        guide: The unconfined strength and the N that mark the class (目安とする値). Gravel has none.
    """

    kind: str
    allowable_bearing: float
    guide: str


BEARING = SOURCE.at("p. 69", via=HYOGO.at("p. 3-14"))

MAX_HEIGHT_UNTESTED = 8.0
"""m. The presumed values are for a wall up to this height that is not on a slope, where testing is impractical."""

BEARING_GROUNDS: dict[GroundClass, BearingGround] = {
    "hard-rock": BearingGround("rock", 1000.0, "qu ≥ 10,000 kN/m²"),
    "fissured-rock": BearingGround("rock", 600.0, "qu ≥ 10,000 kN/m²"),
    "soft-rock": BearingGround("rock", 300.0, "qu ≥ 1,000 kN/m²"),
    "dense-gravel": BearingGround("gravel", 600.0, ""),
    "loose-gravel": BearingGround("gravel", 300.0, ""),
    "dense-sand": BearingGround("sand", 300.0, "N = 30–50"),
    "medium-sand": BearingGround("sand", 200.0, "N = 20–30"),
    "very-stiff-clay": BearingGround("clay", 200.0, "N = 15–30, qu = 200–400 kN/m²"),
    "stiff-clay": BearingGround("clay", 100.0, "N = 10–15, qu = 100–200 kN/m²"),
}

FRICTION = SOURCE.at("", via=HYOGO.at("p. 3-14"))

FRICTION_COEFFICIENTS = {"rock": 0.7, "gravel": 0.6, "sand": 0.6, "clay": 0.5}
"""μ (摩擦係数) of concrete cast in place, in an earthquake too. Sand and clay have a bed of crushed stone.

No adhesion goes with these.
"""

EMBEDMENT = SOURCE.at("pp. 127-128", via=HYOGO.at("p. 3-19"))

MIN_EMBEDMENT = 0.5
"""m of 根入れ深さ: of any spread footing, and of the ground over the top of a base slab."""
