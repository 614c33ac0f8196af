"""The automatic selection of main bars: each candidate goes through the checks that the report prints."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping

from analysis.concrete import stresses
from analysis.concrete.rebar import STANDARD_LAYOUTS, BarLayout, distribution_layout
from analysis.record import Record
from analysis.structures.cantilever_wall.along import Along
from analysis.structures.cantilever_wall.faces import (
    FACES,
    OPPOSITE,
    Face,
    Layer,
    cover,
    root_thickness,
    tension_face,
)
from analysis.structures.cantilever_wall.members import Action, Member
from analysis.structures.cantilever_wall.reinforcement import Reinforcement
from analysis.structures.cantilever_wall.sections import root_section, shear_depth
from analysis.structures.cantilever_wall.shear import check_shear, corrected_shear
from analysis.structures.cantilever_wall.site import Site

_NEAR_THE_LIMIT = 0.999  # a peak with a smaller share of its limit needs no trial


class _Demand:
    """What puts one face in tension: actions at the roots of its members, and their profiles."""

    def __init__(self, site: Site, face: Face, actions: dict[Member, list[Action]], along: dict[Member, Along]) -> None:
        self.site, self.face, self.along = site, face, along
        self.depth = root_thickness(site, face) - float(cover(site, face))
        own = {m: [a for a in each if tension_face(m, a.moment) == face] for m, each in actions.items()}
        self.actions = {member: each for member, each in own.items() if each}
        self.moments = _worst((a for each in self.actions.values() for a in each), lambda a: abs(a.moment))
        self.profiles = [each for each in along.values() if face in each.faces]

    def check_bending(self, record: Record, layout: BarLayout) -> None:
        """The steel ratio and both bending stresses."""
        section = root_section(record, self.site, "", self.face, layout)
        for case, moment, _ in self.moments:
            stresses.check_bending(record, "", abs(moment), section, self.site.allowable[case.seismic].bending)
        self._check_along(record, layout, "concrete", "steel")

    def check_shear(self, record: Record, layout: BarLayout) -> None:
        """The bars' area raises the allowable stress."""
        site = self.site
        for member, actions in self.actions.items():
            depth = shear_depth(record, site, member, self.depth)
            corrected = corrected_shear(record, site, layout.area, depth)
            factor = self.along[member].span_factor if member in self.along else None
            for case, _, force in _worst(actions, lambda action: abs(action.shear)):
                check_shear(record, site, "", case, force=abs(force), depth=depth, corrected=corrected, factor=factor)
        self._check_along(record, layout, "shear")

    def _check_along(self, record: Record, layout: BarLayout, *names: str) -> None:
        for along in self.profiles:
            peaks = along.peaks(self.face, layout)
            for name in names:
                if (peak := getattr(peaks, name)).ratio > _NEAR_THE_LIMIT:
                    along.check_peak(record, name, peak, layout, along.span_factor)

    def lightest(self, allowed: Iterator[BarLayout]) -> BarLayout | None:
        """The first that holds in bending and shear; where none does, the first that holds in bending."""
        first = layout = stresses.lightest(allowed, self.check_bending)
        if self.site.basic_shear is None:
            return first
        while layout and not stresses.lightest([layout], self.check_shear):
            layout = stresses.lightest(allowed, self.check_bending)
        return layout or first


def _worst(actions: Iterable[Action], size: Callable[[Action], float]) -> list[Action]:
    """The greatest of the normal actions, and that of the seismic ones. Each stands for all that share its limits."""
    return list({action.case.seismic: action for action in sorted(actions, key=size)}.values())


def choose_layers(
    site: Site,
    actions: dict[Member, list[Action]],
    along: dict[Member, Along],
    too_thick: Mapping[Face, int] | None = None,
) -> dict[Face, Layer]:
    """Specified bars stand. Others are the lightest that pass; a face never in tension gets a sixth of the other.

    Args:
        too_thick: For a face, the smallest diameter that it may not have.
    """
    layers = {}
    for face in FACES:
        demand = _Demand(site, face, actions, along)
        if not (face in actions or demand.actions or demand.profiles):
            continue
        thickest = (too_thick or {}).get(face, math.inf)
        selected = demand.lightest(each for each in STANDARD_LAYOUTS if each.size.number < thickest)
        max_area = site.conditions.limits.max_steel_ratio * stresses.STRIP * demand.depth
        heaviest = next((layout for layout in STANDARD_LAYOUTS[::-1] if layout.area <= max_area), STANDARD_LAYOUTS[0])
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
