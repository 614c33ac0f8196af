"""Earth and water pressures on both sides of the wall at one stage, kN/m2."""

from collections.abc import Callable, Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from analysis.soil import pressure
from analysis.soil.ground import Layer, Slice
from analysis.standards.temporary_structures.lateral_pressure import (
    WALL_FRICTION_SHARE,
    Kac1,
    active_pressure,
    at_rest_pressure,
    clay_active_pressure,
    clay_class,
    passive_pressure,
    seepage_gradient,
)
from analysis.structures.excavation.diagram import Diagram, Span, combine
from analysis.structures.excavation.site import Site
from analysis.structures.excavation.working import Stretch


class Sides(NamedTuple):
    """The pressure behind the wall, and the most and the at-rest pressure in front of it."""

    active: Diagram
    passive: Diagram
    rest: Diagram = Diagram()


def rankine(layer: Layer) -> float:
    """Rankine's active coefficient of a layer. The conventional method's passive one is its inverse."""
    return pressure.rankine_active(layer.friction_angle or 0.0)


def coulomb_passive(layer: Layer) -> float:
    """The passive coefficient of a layer in the elasto-plastic method."""
    phi = layer.friction_angle or 0.0
    return pressure.coulomb_passive(phi, WALL_FRICTION_SHARE * phi)


def slices(site: Site, top: float, bottom: float, base: float) -> Iterator[Slice]:
    """The soil between two depths, cut at the excavation base too."""
    if top < base:
        yield from site.ground.slices(top, min(base, bottom))
    if bottom > base:
        yield from site.ground.slices(max(top, base), bottom)


def conventional(site: Site, base: float, bottom: float) -> Sides:
    """Rankine's effective pressures (慣用法). Inside, the water stands at the base or the table, if that is lower.

    Where a layer's water stands lower than that of the layer above, its soil carries the water that lies on it.
    """
    least, water_weight = float(site.conditions.pressure.min_clay_coefficient), float(site.ground.water_unit_weight)
    active, passive = list[Span](), list[Span]()
    behind = inside = pore = 0.0
    for part, level in site.soil(base, bottom):
        top, end, layer, _ = part
        behind += max(0.0, pore - water_weight * max(0.0, top - level))
        pore = water_weight * max(0.0, end - level)
        k, cohesion, weight = rankine(layer), layer.cohesion or 0.0, part.effective_weight * (end - top)
        first = active_pressure(k, site.surcharge + behind, cohesion)
        share = least if layer.kind in ("clay", "rock") else 0.0
        active += _greater(Span(top, end, first, first + k * weight), share * behind, share * (behind + weight))
        behind += weight
        if top >= base:
            first = passive_pressure(1 / k, inside, cohesion)
            passive.append(Span(top, end, first, first + weight / k))
            inside += weight
    return Sides(Diagram(active), Diagram(passive))


def kick_back(site: Site, base: float, bottom: float) -> Diagram:
    """What resists a toe that moves backwards: the passive pressure behind, less the active one in front."""
    front, inside = list[Span](), 0.0
    for part, _ in site.soil(base, bottom):
        if part.top >= base:
            k, weight = rankine(part.layer), part.effective_weight * (part.bottom - part.top)
            first = active_pressure(k, inside, part.layer.cohesion or 0.0)
            front.append(Span(part.top, part.bottom, first, first + k * weight))
            inside += weight
    return (conventional(site, 0.0, bottom).passive.between(base, bottom) - Diagram(front).positive()).positive()


def _greater(span: Span, first: float, last: float) -> tuple[Span, ...]:
    if span.first >= first and span.last >= last:
        return (span,)
    return Diagram([span]).at_least(Diagram.line(span.top, span.bottom, first, last)).spans


class Water(NamedTuple):
    """The net water pressure on sheet piles: `above` the base, and below it the `heads` of each layer over the base.

    The pressures on both faces meet at the balance depth, so the heads taper to nothing there.
    """

    base: float
    above: Diagram = Diagram()
    heads: Diagram = Diagram()

    def tapered(self, balance: float) -> Diagram:
        """The part below the excavation base, for a balance depth."""
        end = self.base + balance
        spans = ((top, min(bottom, end), head) for top, bottom, head, _ in self.heads.spans if top < end)
        return Diagram(Span(a, b, head * (end - a) / balance, head * (end - b) / balance) for a, b, head in spans)

    def down_to(self, balance: float) -> Diagram:
        """The whole of it, for a balance depth."""
        return Diagram([*self.above.spans, *self.tapered(balance).spans])


def net_water(site: Site, base: float, bottom: float) -> Water:
    """Hydrostatic from each layer's own level. Lagging holds none."""
    if not site.watertight:
        return Water(base)
    weight, above, heads = float(site.ground.water_unit_weight), list[Span](), list[Span]()
    for (top, end, _, submerged), level in site.soil(base, bottom):
        if submerged and level < base:
            spans = above if top < base else heads
            if spans and (spans[-1].bottom, spans[-1].last) == (top, weight * (min(top, base) - level)):
                top = spans.pop().top
            spans.append(Span(top, end, *(weight * (min(z, base) - level) for z in (top, end))))
    return Water(base, Diagram(above), Diagram(heads))


def unit_weights(site: Site, base: float, bottom: float) -> Iterator[Stretch]:
    """The effective unit weights behind the wall, from the ground down to `bottom`."""
    return (Stretch(part.top, part.bottom, part.effective_weight) for part, _ in site.soil(base, bottom))


def lateral(site: Site, base: float, bottom: float, *, seepage: bool = False) -> Sides:
    """The totals of earth and water (側圧) of the elasto-plastic method.

    With `seepage`, `bottom` is the toe, and water flows round it where only sand lies between it and the base.
    Clay's coefficients take earth and water together, and can give less than the water alone, their lower limit.
    """
    layer_at = site.ground.layer_at
    behind, inside = _overburden(site, 0.0, bottom, base), _overburden(site, base, bottom, base)
    outer, inner = _pore_pressures(site, base, bottom, seepage)
    inner = inner.at_most(inside)

    def active(depth: float, stress: float, dug: float, water: float) -> float:
        layer = layer_at(depth)
        if layer.kind == "clay":
            return clay_active_pressure(*clay_coefficients(layer, base), site.surcharge + stress - dug, dug)
        return active_pressure(rankine(layer), site.surcharge + stress - water, layer.cohesion or 0.0)

    def passive(depth: float, stress: float, water: float) -> float:
        layer = layer_at(depth)
        return passive_pressure(coulomb_passive(layer), stress - water, layer.cohesion or 0.0) + water

    def rest(depth: float, stress: float, water: float) -> float:
        return at_rest_pressure(at_rest(layer_at(depth)), stress, water)

    def in_front(function: Callable[..., float]) -> Diagram:
        return combine(function, inside, inner)

    pushing = combine(active, behind, inside, outer).positive() + outer
    if site.conditions.staging.water_floor and (water := _water_in_clay(site, base, bottom)).spans:
        pushing = pushing.at_least(water)
    return Sides(pushing, in_front(passive), in_front(rest))


def _seeps(site: Site, toe: float) -> bool:
    """Whether `lateral` lets water flow round this toe in the final stage, as it does if it does in any."""
    parts = list(slices(site, 0.0, toe, site.depth))
    open_sand = list(takewhile(lambda part: part.layer.kind != "clay", reversed(parts)))
    if not open_sand or open_sand[-1].top > site.depth:
        return False
    levels = (site.water_level(site.depth, part.layer) for part in open_sand)
    return any(level is not None and level < site.depth for level in levels)


def seeps_under_clay(site: Site, toe: float) -> bool:
    """Whether it does so below a clay, where the manual keeps the water hydrostatic."""
    return _seeps(site, toe) and any(part.layer.kind == "clay" for part in site.ground.slices(0.0, toe))


def seeps_in_sand(site: Site, toe: float) -> bool:
    """Whether it does so with no clay above the toe, where the manual has it seep."""
    return _seeps(site, toe) and not seeps_under_clay(site, toe)


def _water_in_clay(site: Site, base: float, bottom: float) -> Diagram:
    weight = float(site.ground.water_unit_weight)
    return Diagram(
        Span(top, end, weight * (top - level), weight * (end - level))
        for (top, end, layer, submerged), level in site.soil(base, bottom)
        if submerged and layer.kind == "clay"
    )


def clay_coefficients(layer: Layer, base: float) -> tuple[float, float]:
    """Ka1, on the weight above the excavation base, and Ka2, on that below it."""
    clay = clay_class(layer.n_value)
    return Kac1(clay, base), clay.Kac2


def at_rest(layer: Layer) -> float:
    """The coefficient at rest of a layer, K0."""
    return clay_class(layer.n_value).K0c if layer.kind == "clay" else pressure.at_rest(layer.friction_angle or 0.0)


def _overburden(site: Site, top: float, bottom: float, base: float) -> Diagram:
    spans, stress = [], 0.0
    for part in slices(site, top, bottom, base):
        spans.append(Span(part.top, part.bottom, stress, stress + part.layer.unit_weight * (part.bottom - part.top)))
        stress = spans[-1].last
    return Diagram(spans)


def _pore_pressures(site: Site, base: float, bottom: float, seepage: bool) -> tuple[Diagram, Diagram]:
    """In the sand behind the wall and in front of it. Sand that is open to the excavation drains to the base."""
    weight = site.ground.water_unit_weight
    parts = list(slices(site, 0.0, bottom, base))
    clays = [part for part in parts if part.layer.kind == "clay"]
    sealed_below = min((part.top for part in clays if part.top >= base), default=bottom)
    last_clay = max((part.bottom for part in clays), default=0.0)
    outer, inner = [], []
    for top, end, layer, _ in parts:
        level = site.water_level(base, layer)
        if layer.kind == "clay" or level is None:
            continue
        inner_level = max(level, base) if top < sealed_below else level
        lost = 0.0
        if seepage and sealed_below == bottom and top >= last_clay and level < base:
            lost = seepage_gradient(base - level, bottom - base)
        for a, b in pairwise(sorted({top, end, min(max(level, top), end)})):
            outer.append(Span(a, b, *(weight * (1 - lost) * max(0.0, z - level) for z in (a, b))))
            if top >= base:
                inner.append(Span(a, b, *(weight * (1 + lost) * max(0.0, z - inner_level) for z in (a, b))))
    return Diagram(outer), Diagram(inner)
