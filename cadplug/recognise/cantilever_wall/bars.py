"""Where the modelled bars of a wall are read."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from analysis.inputs import Dimensions
from analysis.space import Point
from cadplug.recognise.bar_faces import Face, Probe

_CLEAR = 0.05  # metres from a corner of the concrete
_SHORTEST = 0.4  # metres; a shorter member has no bars of its own to read
_FURTHER = (0.5, 0.7, 0.85)  # shares of a member's length at which its bars may have been cut off
_TIP = 0.3  # metres from a member's end, within which they end anyway


def wall_faces(measured: Mapping[str, Any], checked: Dimensions) -> Iterator[Face]:
    """Each member is read at its root and again further on, past any starter bars."""
    from analysis.structures.cantilever_wall.geometry import Geometry

    mirrored = isinstance(checked, Geometry) and checked.mirrored
    wall = Geometry.merge(measured, {"mirrored": mirrored})

    def probe(*ends: Point) -> Probe:
        near, far = ((wall.base_width - x if mirrored else x, z) for x, z in ends)
        return Probe(near, far, (0.0, wall.length or 0.0))

    def face(layout: str, cover: str, start: float, room: float, at: Callable[[float], Probe]) -> Face:
        read = (_CLEAR, _CLEAR + min(1.0, room / 3)) if room > _SHORTEST else ()
        further = [at(start + share * room) for share in _FURTHER if (1 - share) * room > _TIP]
        return Face(f"bars.{layout}", [(f"bars.{cover}", at(start + step)) for step in read], further=further)

    def back(z: float) -> Probe:
        return probe((wall.back_face(z), z), (wall.front_face(z), z))

    def front(z: float) -> Probe:
        return probe((wall.front_face(z), z), (wall.back_face(z), z))

    # The toe runs against x, so its distances are negative, and a probe stands at their size.
    def top(x: float) -> Probe:
        return probe((abs(x), wall.base_top(abs(x))), (abs(x), 0))

    def bottom(x: float) -> Probe:
        return probe((abs(x), 0), (abs(x), wall.base_top(abs(x))))

    foot = wall.base_thickness + max(wall.toe_haunch_height, wall.heel_haunch_height)
    heel = wall.heel_start + wall.heel_haunch_width, wall.heel_length - wall.heel_haunch_width
    toe = wall.toe_haunch_width - wall.toe_length, wall.toe_length - wall.toe_haunch_width
    yield face("stem", "stem_cover", foot, wall.height - foot, back)
    yield face("stem_front", "stem_cover", foot, wall.height - foot, front)
    yield face("heel", "top_cover", *(heel if heel[1] > _SHORTEST else toe), top)
    yield face("toe", "bottom_cover", *(toe if toe[1] > _SHORTEST else heel), bottom)
