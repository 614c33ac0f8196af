"""How a pier's cross beam passes the girders' loads to its piles."""

from itertools import pairwise
from typing import NamedTuple

from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.traffic.bearer import Influences

ON_PILE = 0.02
"""A girder this near the axis of a pile bears on its head, m."""


class Distribution(NamedTuple):
    """Under a unit load on any or all of the girders.

    Attributes:
        pile: The greatest load on one pile.
        lift: The pull on the second pile from the girders beyond the outer ones.
        ballast: The load on that pile with every girder loaded.
    """

    beam: Influences
    pile: float
    lift: float
    ballast: float


def distribute(geometry: Geometry) -> Distribution:
    """Simple spans between the piles, with cantilevers beyond the outer ones."""
    girders, piles = geometry.girder_lines, geometry.pile_lines
    loads = [float(sum(abs(x - pile) <= ON_PILE for x in girders)) for pile in piles]
    arms = [x - piles[-1] for x in girders if x > piles[-1] + ON_PILE]
    bay, reach, hogging = piles[1] - piles[0], max(arms, default=0.0), sum(arms)
    sagging, shear, lift = 0.0, 0.0, hogging / bay
    for number, (left, right) in enumerate(pairwise(piles)):
        inside = [x - left for x in girders if left + ON_PILE < x < right - ON_PILE]
        far = sum(inside) / bay
        near = len(inside) - far
        sagging = max([sagging, *(near * at - sum(at - x for x in inside if x < at) for at in inside)])
        # A loaded cantilever adds to its own pile; the relief that it gives the next one is not counted on.
        near += len(arms) + lift if number == 0 else 0.0
        far += len(arms) + lift if right == piles[-1] else 0.0
        shear = max(shear, near, far)
        loads[number] += near
        loads[number + 1] += far
    turn = hogging * bay / (2 if len(piles) == 2 else 3)
    tip = turn * reach + sum(arm**2 * (3 * reach - arm) / 6 for arm in arms)
    flexure = max(5 * sagging * bay**2 / 48, tip)
    beam = Influences(max(sagging, hogging), shear, flexure, max(bay, 2 * reach), (bay + reach) ** 2 / (2 * bay))
    pull = 2 * lift if len(piles) == 3 else lift
    return Distribution(beam, max(loads), pull, loads[1] - pull)
