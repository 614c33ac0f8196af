"""Layers, pens and text heights, after the CAD製図基準. A sheet has three line widths, as 1:2:4, and its border."""

from typing import Literal, NamedTuple

Dash = Literal["CONTINUOUS", "DASHED", "CENTER"]
DASHES: dict[Dash, tuple[float, ...]] = {"CONTINUOUS": (), "DASHED": (3.0, 1.0), "CENTER": (9.0, 1.2, 0.6, 1.2)}
"""Lengths of line and gap in turn, in mm on paper."""

FINE, MEDIUM, BOLD = 0.13, 0.25, 0.5
SHEET_TEXT, FIGURE_TEXT = 3.5, 2.8
SHEET_HEADING, SHEET_TITLE = 7.0, 10.0

LAYER_COLOURS = {
    "D-TTL": 2,
    "D-TTL-FRAM": 2,
    "D-TTL-LINE": 7,
    "D-TTL-TXT": 7,
    "D-BGD": 7,
    "D-BMK": 2,
    "D-STR": 1,
    "D-STR-STR1": 1,
    "D-STR-STR2": 4,
    "D-STR-HTCH": 8,
    "D-STR-DIM": 7,
    "D-STR-TXT": 7,
    "D-STR-HTXT": 7,
    "D-BYP": 3,
    "D-MTR": 7,
    "D-MTR-FRAM": 7,
    "D-MTR-TXT": 7,
    "D-DOC": 7,
}
"""Every layer, with its AutoCAD colour index."""


class Pen(NamedTuple):
    """How a line is drawn. `width` is in mm. `colour` is that of print: in CAD the layer gives the colour."""

    layer: str
    width: float = FINE
    dash: Dash = "CONTINUOUS"
    colour: str = "#000000"


OUTLINE = Pen("D-STR", BOLD)
FORM = Pen("D-STR", MEDIUM)
"""The concrete on a rebar drawing, where the bars take the bold line."""
THIN = Pen("D-STR")
HIDDEN = Pen("D-STR", MEDIUM, "DASHED")
BAR = Pen("D-STR-STR1", BOLD)
MEMBER = Pen("D-STR-STR2", MEDIUM)
SECONDARY = Pen("D-BYP", MEDIUM)
"""Works that are not the structure itself: blinding, rubble, fences."""
CENTRE = Pen("D-BMK", FINE, "CENTER")
GROUND = Pen("D-BGD", MEDIUM)
STRATUM = Pen("D-BGD", FINE, "DASHED")
WATER = Pen("D-BGD", MEDIUM, colour="#1565c0")
HATCH = Pen("D-STR-HTCH")
DIMENSION = Pen("D-STR-DIM")
TEXT = Pen("D-STR-TXT")
LEADER = Pen("D-STR-HTXT")
LOAD = Pen("D-DOC", MEDIUM, colour="#b3261e")
REACTION = Pen("D-DOC", MEDIUM, colour="#1b6b3a")
DIAGRAM = Pen("D-DOC", MEDIUM, colour="#1f4e8c")

CONCRETE, STEEL, TIMBER = "#e4e4e4", "#6b7580", "#ead9b5"
SOILS = {"sand": "#fbf1c7", "clay": "#d9e8f2", "gravel": "#f0d9b8", "rock": "#d8d3cd"}


def tint(colour: str) -> str:
    """A pale shade of a colour, to fill what it outlines."""
    return "#" + "".join(f"{round(255 - 0.13 * (255 - channel)):02x}" for channel in bytes.fromhex(colour[1:]))


def is_tint(colour: str) -> bool:
    """Whether a colour is pale enough for black text to be read on it."""
    return min(bytes.fromhex(colour[1:])) >= 0xA0
