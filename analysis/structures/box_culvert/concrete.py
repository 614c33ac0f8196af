"""The culvert's concrete as parts, with their formwork."""

import math
from collections.abc import Iterator

from shapely import Polygon

from analysis import concrete
from analysis.design import Part, Piece
from analysis.space import HOME
from analysis.structures.box_culvert.geometry import Geometry, Wing
from analysis.text import Text


def parts(geometry: Geometry, strength: float) -> Iterator[Part]:
    """The barrel, and each wing."""
    designation = concrete.designation(strength)
    outline, slopes = geometry.outline, (geometry.slope("start"), geometry.slope("end"))
    faces = [((x, 0.0), (x, geometry.outer_height)) for x in (-geometry.outer_width / 2, geometry.outer_width / 2)]
    for cell in geometry.openings:
        sides = zip(cell, [*cell[1:], cell[0]], strict=True)
        faces += [(a, b) for a, b in sides if max(a[1], b[1]) > geometry.bottom_thickness]
    formwork = sum(math.dist(a, b) * (geometry.length + (slopes[1] - slopes[0]) * (a[0] + b[0]) / 2) for a, b in faces)
    formwork += outline.area * sum(math.hypot(1, slope) for slope in slopes)
    wings = geometry.wing_walls
    yield Part(
        key="",
        name=Text("函体", "Barrel"),
        role="culvert",
        material="concrete",
        outline=outline,
        pieces=(Piece(HOME, geometry.length, slopes),),
        designation=designation,
        formwork=formwork - sum((w.thickness / w.sine + w.haunch_length) * w.root_height for w in wings),
    )
    for wing in wings:
        yield _wing(wing, designation)


def _wing(wing: Wing, designation: str) -> Part:
    frame, taper = wing.frame, (wing.root_height - wing.tip_height) / wing.length
    outline = Polygon(frame.to_local([(*wing.at(*point), wing.top) for point in wing.plan])[:, [0, 2]])
    sides = zip(wing.plan, wing.plan[1:], strict=False)
    formwork = sum(math.dist(a, b) * wing.height((a[0] + b[0]) / 2) for a, b in sides)
    return Part(
        key="",
        name=wing.name,
        role="wall",
        material="concrete",
        outline=outline,
        pieces=(Piece(frame, wing.root_height, (0.0, -taper)),),
        designation=designation,
        formwork=formwork + outline.area * math.hypot(1, taper),
    )
