"""The figures of docs/axes-and-signs.md. `python -m docs.figures` redraws them.

A label in lower case is a key of the kind's `geometry`, or an axis. Anything else starts with a capital.
"""

import re
from collections.abc import Callable

from docs.figures import concrete, temporary
from docs.figures.parts import Figure
from drawings.figures import render

_ZOOM = 5.0  # px of a screen to the mm of a report

FIGURES: dict[str, Callable[[], Figure]] = {
    "wall": concrete.wall,
    "wall-signs": concrete.wall_signs,
    "culvert-section": concrete.culvert_section,
    "culvert-plan": concrete.culvert_plan,
    "ring": concrete.ring,
    "frame-signs": concrete.frame_signs,
    "excavation-section": temporary.excavation_section,
    "excavation-plan": temporary.excavation_plan,
    "temporary-bridge": temporary.bridge,
    "road-deck": temporary.road_deck,
    "falsework": temporary.falsework,
    "dewatering": temporary.dewatering,
    "splice": temporary.splice,
}


def image(figure: Figure) -> str:
    """The SVG for a browser: on white whatever its theme, and in any sans-serif font if it lacks ours."""
    picture = render(figure, "en")
    head, body = picture.svg.split("\n", 1)
    size = f'width="{picture.width * _ZOOM:.0f}" height="{picture.height * _ZOOM:.0f}"'
    head = re.sub(r'width="\S+" height="\S+"', size, head)
    head = re.sub(r'font-family="(.*?)"', r'font-family="\1, Arial, sans-serif"', head)
    x, y, width, height = re.findall(r'viewBox="(.*?)"', head)[0].split()
    return f'{head}\n<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#ffffff"/>\n{body}'
