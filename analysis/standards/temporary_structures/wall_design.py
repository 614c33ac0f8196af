"""The earth retaining wall (土留め壁): its section, its displacement, its vertical load, and the cantilever."""

from analysis.standards.kinki_common import SOURCE as KINKI
from analysis.standards.temporary_structures import SOURCE

OVERDIGGING = SOURCE.at("p. 65", via=KINKI.at("8-2 p. 2-27"))
OVERDIG = 1.0
"""余掘り, m. Careful work may justify less, except under the lowest level."""

DISPLACEMENT = SOURCE.at("pp. 94, 151", via=KINKI.at("8-3 p. 2-28"))


def allowable_displacement(H: float, *, supported: bool) -> float:
    """許容変位量 in mm: 300 for a supported wall, and 3 % of the excavation depth H, in m, for a cantilever."""
    return 300.0 if supported else 0.03 * H * 1e3


SECTION = SOURCE.at("pp. 107-109", via=KINKI.at("8-4 p. 2-28"))
STIFFNESS_SHARE, MODULUS_SHARE = 0.45, 0.6
"""The shares of I and of Z that count in sheet piles whose interlocks can slip (有効率)."""

STRESS = SOURCE.at("pp. 107-109", via=KINKI.at("8-4 p. 2-29"))


def stress(M: float, Z: float, N: float, A: float) -> float:
    """σ in N/mm2, from M in kN·m on Z in mm3 and a compression N in kN on A in mm2."""
    return M * 1e6 / Z + N * 1e3 / A if N else M * 1e6 / Z


VERTICAL_LOAD = SOURCE.at("pp. 65-66", via=KINKI.at("8-6 p. 2-39"))
DECK_SHARE = SOURCE.at("pp. 66-67", via=KINKI.at("8-7 p. 2-39"))
DECK_SHEETS, MAX_DECK_SHEETS = 2, 4
"""The sheet piles that share one deck girder: under a bearer on one face, and with one on each face or on top."""

MAX_DECK_SHEET_WIDTH = 500.0
"""Those numbers hold for sheets up to this wide, mm."""

PILE_WIDTH = SOURCE.at("p. 88", via=KINKI.at("1-4 p. 2-47"))


def loaded_flanges(N: float, *, clay: bool) -> int:
    """The loaded width of an embedded soldier pile (土圧作用幅), in flange widths. It is at most the piles' spacing."""
    return 1 if clay or N <= 10 else 2


# The cantilever (自立式土留め), as Chang's semi-infinite pile. Forces in kN, lengths in m, EI in kN·m2.

CANTILEVER_RANGE = SOURCE.at("pp. 150-152", via=KINKI.at("2-3 p. 2-55"))
CANTILEVER_DEPTHS = (3.0, 4.0)
"""The greatest excavation depth in soft ground and in good."""


def min_cantilever_embedment(H: float) -> float:
    """最小根入れ長: the excavation depth H, up to 3 m."""
    return min(H, 3.0)


CANTILEVER_LOAD = SOURCE.at("pp. 150-152", via=KINKI.at("2-3 p. 2-56"))
CANTILEVER = SOURCE.at("pp. 150-152", via=KINKI.at("2-3 p. 2-57"))


def cantilever_embedment(beta: float) -> float:
    """l0 (根入れ長), where β is that of the whole section."""
    return 2.5 / beta


CANTILEVER_DISPLACEMENT = SOURCE.at("pp. 150-152", via=KINKI.at("2-3 p. 2-58"))


def equivalent_triangle(P: float, h0: float, H: float) -> float:
    """p2' in kN/m, at the foot of the triangular load that has the same moment P h0 about the excavation base."""
    return 6 * P * h0 / H**2


def bending_displacement(p2: float, H: float, EI: float) -> float:
    """δ3, of the head: from bending above the excavation base."""
    return p2 * H**4 / (30 * EI)
