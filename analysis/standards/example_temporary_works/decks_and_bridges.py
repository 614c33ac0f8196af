"""2 路面覆工 and 3 仮橋: what only the worked examples give. Forces in kN, lengths in m."""

from analysis.standards.example_temporary_works import SOURCE

VEHICLES_ABREAST = SOURCE.at("2-2")
"""Two vehicles count in full and further ones by `FURTHER_VEHICLES`. The panels share them by the lever rule."""
FURTHER_VEHICLES = 0.5

PUBLIC_BRIDGE = SOURCE.at("3-2-1")
PUBLIC_INCREASE = 1.0
"""A bridge for public traffic takes no increase of its allowable stresses."""

GIRDERS = SOURCE.at("3-1-3")
"""A girder takes the worse of the T and L loads."""
P1_MOMENT, P1_SHEAR, P2 = 10.0, 12.0, 3.5
"""The L load of the B live load, kN/m2."""

SEAT_BOLTS = SOURCE.at("3-1-5")
"""They carry the braking force. The example allows their shanks the steel's own shear."""

PIER_REACTION = SOURCE.at("3-1-6")
LOADED_LENGTH = 10.0
"""That p1 covers: the example loads 5 m on each side of a pier."""

PILES = SOURCE.at("3-1-7")
"""A free head along the bridge under braking, and a fixed one across it under the earthquake.

A pile buckles between its head and its greatest moment in the ground. The allowable Euler stress is the allowable
compression of a slender column.
"""
BRAKING_HEIGHT = 1.8
"""Above the deck panels."""
TEMPERATURE_CHANGE = 15.0
"""In K."""
EXPANSION = 1.2e-5
"""Of steel, in 1/K."""
