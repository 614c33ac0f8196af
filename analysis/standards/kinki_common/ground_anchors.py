"""Temporary ground anchors (仮設アンカー), chapter 2, section 2, 2-5. Forces in kN, lengths in m, angles in degrees."""

from analysis.record.formula import PI, cos
from analysis.standards.kinki_common import SOURCE

MIN_COVER = 5.0
"""The soil over the start of the bond (定着部の最小土かぶり) that p. 2-63 recommends."""

LENGTHS = SOURCE.at("2-5 p. 2-64")
MIN_FREE_LENGTH = 4.0
MIN_BOND_LENGTH, MAX_BOND_LENGTH = 3.0, 10.0
ANGLES = (10.0, 45.0)
"""The range of the inclination (アンカー傾角)."""
GROUP_SPACING = 1.5
"""The spacing at which anchors start to weaken each other (グループ効果)."""

FORCE = SOURCE.at("2-5 p. 2-64")


def design_force(horizontal: float, angle: float) -> float:
    """Po (設計アンカー力), from the horizontal force R S on an anchor that is square to the wall in plan."""
    return horizontal / cos(angle)


BOND = SOURCE.at("2-5 p. 2-65")
PULL_OUT_SAFETY = 1.5
BOND_STRESSES = {"plain": {18: 1.0, 24: 1.2, 30: 1.35, 40: 1.5}, "deformed": {18: 1.4, 24: 1.6, 30: 1.8, 40: 2.0}}
"""The allowable bond (許容付着応力度) by the grout's strength, in N/mm2. Wires and strands count as plain."""


def bond_length_in_ground(Po: float, fs: float, Da: float, tau: float) -> float:
    """la (アンカー体定着長), from the safety fs, the bond's diameter Da and its skin friction in kN/m2."""
    return fs * Po / (PI * Da * tau)


def bond_length_on_tendon(Po: float, d: float, tau_a: float) -> float:
    """lsa (引張材付着長), from the tendon's diameter in mm and the allowable bond in N/mm2."""
    return Po / (PI * d * tau_a)


SKIN_FRICTION = SOURCE.at("2-5 p. 2-66")
SOIL_FRICTIONS = {
    "gravel": {10: (100, 200), 20: (170, 250), 30: (250, 350), 40: (350, 450), 50: (450, 700)},
    "sand": {10: (100, 140), 20: (180, 220), 30: (230, 270), 40: (290, 350), 50: (300, 400)},
}
"""The range of the skin friction (周面摩擦抵抗) by N value, in kN/m2. That of clay is its cohesion."""
ROCK_FRICTIONS = {"hard": (1500, 2500), "soft": (1000, 1500), "weathered": (600, 1000), "mudstone": (600, 1200)}

OVERALL_STABILITY = SOURCE.at("2-5 p. 2-66")
"""Slip circles round wall and anchors (外的安定), and Kranz's deep slip line (内的安定)."""
