"""Reinforced concrete (単位体積重量及び許容応力度). Strengths and stresses are in N/mm2."""

from analysis.standards.hyogo_roads import SOURCE as HYOGO
from analysis.standards.retaining_walls import SOURCE

WEIGHT = SOURCE.at("p. 52", via=HYOGO.at("p. 3-14"))

UNIT_WEIGHT = 24.5
"""kN/m3 of reinforced concrete (鉄筋コンクリート)."""

STRESSES = SOURCE.at("pp. 79-80", via=HYOGO.at("p. 3-14"))
"""The tables below, by the design strength σck, and that τa1 is corrected for d, pt and axial compression.

The manual does not print the corrections themselves.
"""

BENDING_STRESS = {24: 8.0, 27: 9.0, 30: 10.0, 40: 14.0}
"""σca (曲げ圧縮応力度)."""

SHEAR_STRESS = {24: 0.23, 27: 0.24, 30: 0.25, 40: 0.27}
"""τa1, where concrete alone takes the shear (コンクリートのみでせん断力を負担する場合)."""

REINFORCED_SHEAR_STRESS = {24: 1.7, 27: 1.8, 30: 1.9, 40: 2.4}
"""τa2, where it shares the shear with diagonal tension bars (斜引張鉄筋と共同で負担する場合)."""

BOND_STRESS = {24: 1.6, 27: 1.7, 30: 1.8, 40: 2.0}
"""τ0a (付着応力度) of deformed bars."""
