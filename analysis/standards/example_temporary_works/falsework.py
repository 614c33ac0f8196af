"""4. 支保工: the rules and figures that only the examples give. Stresses are in N/mm2, and forces in kN."""

from analysis.record.formula import cos, sqrt
from analysis.standards.example_temporary_works import SOURCE

FRAMES = SOURCE.at("4-1-1")
FRAME_CAPACITY = 50.0
"""Of one portal frame (ビティ枠), on both legs together."""
TIMBER_DEFLECTION_RATIO = 480.0
"""A timber's span over its allowable deflection."""

BENTS = SOURCE.at("4-3")
LEG_CAPACITIES = {16: 160.0, 20: 200.0}
"""Of one leg of a steel bent (簡易鋼ベント), by its type."""
BENT_UNITS = (2.3, 2.0, 1.3)
"""The heights of the units of a type 16 bent, m."""

CROSS_BEAM = SOURCE.at("4-4-2")
CROSS_BEAM_DEFLECTION = 10.0
"""Allowed in the cross beam of a triangular truss, mm."""

MAIN_GIRDER = SOURCE.at("4-4-3")
MAIN_GIRDER_DEFLECTION = 20.0
"""Allowed in its main girder, mm."""


def span_deflection(moment: float, span: float, rigidity: float) -> float:
    """Of the main girder between its jacks, mm, as if an even load gave its greatest moment. In kN and m."""
    return 5 * moment * span**2 * 1000 / (48 * rigidity)


TIE = SOURCE.at("4-4-4 (2)")
"""The tie is checked for T/A + M/Z."""

POST = SOURCE.at("4-4-4 (4)")
POST_FACTOR = 2.0
"""The design load of the post and its anchors, over the sum of the jack loads."""

BOLTS = SOURCE.at("4-4-4 (5)")
BOLT_SHEAR = 58.8
"""Allowed on the shank, before the increase for temporary works."""

ANCHORS = SOURCE.at("4-4-4 (6)")
ANCHOR_SHEAR = 78.4
"""The same for a high-strength insert anchor."""

SLAB_CONDITIONS = SOURCE.at("4-5-1")
TIMBER_MODULUS = 7000.0


def allowable_deflection(span: float) -> float:
    """Of a member of falsework, mm, from its span in m. The example's 0.816 √L is in cm."""
    return 8.16 * sqrt(span)


SLAB_STRESSES = SOURCE.at("4-5-2")
TUBE_STRESS = 160.0
"""Allowed in SS400 and STK400, in bending and in tension."""

SLAB_LOADS = SOURCE.at("4-5-3")
"""The frames under the soffit take the working load of the whole width."""

BEARER = SOURCE.at("4-5-3 (1)")
BEARER_SECTION_MODULUS, BEARER_SECOND_MOMENT = 37.5, 187.0
"""Of a square tube of 100 x 100 x 3.2, in cm3 and cm4."""

SLAB_FRAMES = SOURCE.at("4-5-3 (2)")
TIER_WEIGHT = 0.2
"""Of one tier of frames, kN/m2 of plan."""

BRACING = SOURCE.at("4-5-3 (3)")
PIPE_AREA, PIPE_RADIUS, PIPE_STRENGTH = 348.0, 16.4, 240.0
"""Of a scaffold pipe (単管) of 48.6 x 2.4: mm2, its radius of gyration in mm, and its F."""
CLAMP_CAPACITY = 3.4


def diagonal_force(horizontal: float, slope: float) -> float:
    """In diagonals (筋かい) that rise at so many degrees."""
    return horizontal / cos(slope)


def clamps_required(force: float, pipes: float, capacity: float) -> float:
    """On each of the pipes that share a force."""
    return force / (pipes * capacity)
