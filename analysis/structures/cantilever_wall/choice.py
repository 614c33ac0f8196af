"""The choice of the main bars that a project leaves open."""

import math
from collections.abc import Iterator, Mapping

from analysis.concrete import bending
from analysis.concrete.rebar import STANDARD_LAYOUTS, BarLayout, distribution_layout
from analysis.record import Record
from analysis.structures.cantilever_wall import stresses
from analysis.structures.cantilever_wall.along import Along
from analysis.structures.cantilever_wall.faces import (
    FACES,
    OPPOSITE,
    WIDTH,
    Face,
    Layer,
    cover,
    root_thickness,
    tension_face,
)
from analysis.structures.cantilever_wall.members import Action, Member
from analysis.structures.cantilever_wall.reinforcement import Reinforcement
from analysis.structures.cantilever_wall.site import Site


class _Demand:
    """What pulls one face: actions at the roots of its members, and their profiles."""

    def __init__(self, site: Site, face: Face, actions: dict[Member, list[Action]], along: dict[Member, Along]) -> None:
        self.site, self.face, self.along = site, face, along
        self.depth = root_thickness(site, face) - float(cover(site, face))
        pulling = {m: [a for a in each if tension_face(m, a.moment) == face] for m, each in actions.items()}
        self.actions = {member: each for member, each in pulling.items() if each}
        self.profiles = [each for each in along.values() if face in each.faces]

    def bends(self, layout: BarLayout) -> bool:
        """Whether these bars keep the steel ratio and both bending stresses."""
        site, depth, area = self.site, self.depth, layout.area
        limits, ratio = site.conditions.limits, area / (WIDTH * depth)
        if not limits.least_steel_ratio <= ratio <= limits.greatest_steel_ratio:
            return False
        k = bending.neutral_axis_ratio(float(site.conditions.materials.modular_ratio), ratio)
        j = bending.lever_arm_ratio(k)
        for case, moment, _ in (action for each in self.actions.values() for action in each):
            concrete, steel = stresses.bending_limits(site, case)
            if bending.steel_stress(abs(moment), area, j, depth) > steel:
                return False
            if bending.concrete_stress(abs(moment), k, j, WIDTH, depth) > concrete:
                return False
        peaks = (each.peaks(self.face, layout) for each in self.profiles)
        return all(concrete.ratio <= 1 and steel.ratio <= 1 for concrete, steel, _ in peaks)

    def shears(self, layout: BarLayout) -> bool:
        """Whether the shear holds with these bars, whose area raises the allowable stress."""
        site, trial = self.site, Record()
        for member, actions in self.actions.items():
            depth = self.depth - stresses.taper(site, member)
            corrected = stresses.shear_corrections(site, layout.area, depth, trial)
            factor = self.along[member].span_factor if member in self.along else None
            for case, _, force in actions:
                limit = stresses.shear_limit(site, case, corrected, factor, trial)
                if bending.mean_shear_stress(abs(force), WIDTH, depth) > limit:
                    return False
        return all(each.peaks(self.face, layout).shear.ratio <= 1 for each in self.profiles)

    def lightest(self, allowed: Iterator[BarLayout]) -> BarLayout | None:
        """The first that holds in bending and shear; where none does, the first that holds in bending."""
        bent = filter(self.bends, allowed)
        first = next(bent, None)
        if first is None or self.site.conditions.method.flat_shear_stress or self.shears(first):
            return first
        return next(filter(self.shears, bent), first)


def choose_layers(
    site: Site,
    actions: dict[Member, list[Action]],
    along: dict[Member, Along],
    too_thick: Mapping[Face, int] | None = None,
) -> dict[Face, Layer]:
    """Typed bars stand. Others are the lightest that pass; a face that is never pulled gets a sixth of the other.

    Args:
        too_thick: For a face, the least diameter that it may not have.
    """
    layers = {}
    for face in FACES:
        demand = _Demand(site, face, actions, along)
        if not (face in actions or demand.actions or demand.profiles):
            continue
        thickest = (too_thick or {}).get(face, math.inf)
        selected = demand.lightest(each for each in STANDARD_LAYOUTS if each.size.number < thickest)
        most = site.conditions.limits.greatest_steel_ratio * WIDTH * demand.depth
        heaviest = next((layout for layout in STANDARD_LAYOUTS[::-1] if layout.area <= most), STANDARD_LAYOUTS[0])
        layers[face] = Layer(getattr(site.conditions.bars, face) or selected or heaviest, selected, True)
    for face in FACES:
        if face not in layers:
            nominal = distribution_layout(layers[OPPOSITE[face]].layout)
            layers[face] = Layer(getattr(site.conditions.bars, face) or nominal, nominal, False)
    return layers


def choose_bars(site: Site, actions: dict[Member, list[Action]], along: dict[Member, Along]) -> Reinforcement:
    """The lightest bars that hold or, where those find no anchorage or cover, thinner ones at a closer pitch."""
    bars = lightest = Reinforcement(site, choose_layers(site, actions, along))
    too_thick: dict[Face, int] = {}
    while misfits := [face for face in bars.misfits() if getattr(site.conditions.bars, face) is None]:
        too_thick |= {face: bars.layers[face].layout.size.number for face in misfits}
        layers = choose_layers(site, actions, along, too_thick)
        if any(layers[face].selected is None for face in misfits):
            return lightest
        bars = Reinforcement(site, layers)
    return bars
