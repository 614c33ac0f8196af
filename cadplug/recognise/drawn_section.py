"""What a sheet tells about a drawn section of any kind: how it is turned, and how long the structure is."""

import re

import numpy as np
import shapely
from shapely import Polygon

from analysis.text import Text, Words
from cadplug.model import Model
from cadplug.model.mesh import Shape

_LENGTH = re.compile(
    r"(?:(?:延長|LENGTH)\s*L?|\bL(?=\s*=\s*[\d.]+\s*m\b))\s*[=:]?\s*(\d[\d,]{0,8}\.?\d*)", re.IGNORECASE
)


def turned_note(angle: float) -> Words:
    """The note on a section that was drawn askew."""
    return Text(f"断面を {-angle:.1f}° 回転して読んだ。", f"Its section was turned {-angle:.1f}° to stand upright.")


def tilt(outline: Polygon) -> float:
    """The turn from square, within 45 degrees, that the greatest length of an outline's edges shares."""
    steps = np.diff(shapely.get_coordinates(outline), axis=0)
    if not 4 <= len(steps) <= 24:
        return 0.0
    angles = (np.degrees(np.arctan2(steps[:, 1], steps[:, 0])) + 45) % 90 - 45
    lengths = np.hypot(*steps.T)
    support = (np.abs(angles[:, None] - angles) < 0.3) @ lengths
    return float(angles[(support + 1e-3 * lengths).argmax()])


def written_length(model: Model, section: Shape) -> tuple[float, Words] | None:
    """A length written beside a section, such as 延長 L=10.0m."""
    texts = model.texts_near(section, (section.bounds[3] - section.bounds[1]) / 2) if model.texts else []
    written = {found[1]: text.text for text in texts if (found := _LENGTH.search(text.text))}
    if len(written) != 1:
        return None
    ((number, text),) = written.items()
    length = float(number.replace(",", ""))
    note = Text(f"延長は注記「{text}」から読んだ。", f'Its length was read from the text "{text}".')
    return (length / 1000 if length >= 1000 else length, note) if length else None
