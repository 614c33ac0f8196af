"""Directions of view. A view looks along the y of its frame and shows (x, z); y is the depth behind the picture."""

import math

from analysis.space import HOME, Array, Frame, Point, Vector

FRONT = HOME
"""Along the structure, as in a cross-section. It shows (x, z), and depth is y."""
SIDE = Frame(x=(0.0, 1.0, 0.0), y=(-1.0, 0.0, 0.0))
"""From the side of +x. It shows (y, z), and depth is -x."""
PLAN = Frame(x=(1.0, 0.0, 0.0), y=(0.0, 0.0, -1.0))
"""From above. It shows (x, y), and depth is -z."""
PLAN_ALONG = Frame(x=(0.0, 1.0, 0.0), y=(0.0, 0.0, -1.0))
"""From above, with the structure's axis across the sheet. It shows (y, -x), and depth is -z."""

Depths = tuple[float, float]
EVERYTHING: Depths = (-math.inf, math.inf)


def through(frame: Frame, point: Vector) -> Frame:
    """A frame moved in depth only, so that its picture plane passes through a point."""
    depth = frame.to_local(point)[1]
    x, y, z = frame.to_world((0.0, depth, 0.0)).tolist()
    return frame._replace(origin=(x, y, z))


def flat(local: Array) -> list[Point]:
    """Points given in a view's frame, as the view shows them."""
    return [(x, z) for x, z in local[:, ::2].tolist()]
