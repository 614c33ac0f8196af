"""第5節 路面覆工, with the impact of 第1節: the manual's own rules for road decks."""

from analysis.standards.kinki_common import SOURCE

IMPACT_FACTOR = SOURCE.at("5-4 p. 2-14")
IMPACT = 0.3
"""衝撃係数, whatever the span."""
PANEL_IMPACT = 0.4

GIRDERS = SOURCE.at("5-1 p. 2-91")
"""A simple span under dead and live load."""
