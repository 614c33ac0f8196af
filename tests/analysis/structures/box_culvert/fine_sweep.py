"""A second method for a square road culvert, which shares no code with the first.

A frame of many short elements takes the wheel every 25 mm, at several water levels. Every section is then checked
with the bars as they are drawn, each developing its strength linearly from its ends.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

ELEMENTS = 48


class Member(NamedTuple):
    """`inward` points from a slab or an outer wall to its cell, and `clear` holds the faces that it spans between."""

    place: str
    thickness: float
    points: np.ndarray
    nodes: list
    inward: np.ndarray
    clear: tuple

    @property
    def axis(self):
        return int(self.place not in ("top", "bottom"))

    @property
    def at(self):
        return self.points[:, self.axis]


def members_of(g):
    xs, zs = [sum(f) / 2 for f in g.wall_faces], (g.bottom_thickness / 2, g.outer_height - g.top_thickness / 2)
    numbers, found = {}, []

    def add(place, thickness, start, end, inward, clear):
        points = np.linspace(start, end, ELEMENTS + 1)
        nodes = [numbers.setdefault(tuple(point.round(9) + 0), len(numbers)) for point in points]
        found.append(Member(place, thickness, points, nodes, np.array(inward), clear))

    for (a, b), (first, second) in zip(pairwise(xs), pairwise(g.wall_faces), strict=True):
        add("bottom", g.bottom_thickness, (a, zs[0]), (b, zs[0]), (0, 1), (first[1], second[0]))
        add("top", g.top_thickness, (a, zs[1]), (b, zs[1]), (0, -1), (first[1], second[0]))
    for i, (x, thickness) in enumerate(zip(xs, g.wall_thicknesses, strict=True)):
        clear = (g.bottom_thickness, g.bottom_thickness + g.inner_height)
        add("middle" if 0 < i < g.cells else "wall", thickness, (x, zs[0]), (x, zs[1]), (-1 if i else 1, 0), clear)
    return found, len(numbers)


def element(member):
    """From the six displacements to the forces in the element's own axes."""
    chord = member.points[1] - member.points[0]
    s, t = np.hypot(*chord), member.thickness
    local = np.zeros((6, 6))
    local[np.ix_([0, 3], [0, 3])] = t / s * np.array([[1, -1], [-1, 1]])
    flexure = [[12, 6 * s, -12, 6 * s], [6 * s, 4 * s * s, -6 * s, 2 * s * s]]
    flexure += [[-12, -6 * s, 12, -6 * s], [6 * s, 2 * s * s, -6 * s, 4 * s * s]]
    local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = t**3 / 12 / s**3 * np.array(flexure)
    (cos, sin) = chord / s
    turn = np.kron(np.eye(2), [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    return local @ turn, turn


def shares(at, start=-np.inf, end=np.inf):
    """What each node takes of a unit pressure between two places, by the lever rule."""
    a, b = (np.clip(np.reshape(edge, (-1, 1)), at[:-1], at[1:]) for edge in (start, end))
    far = (b - a) * ((a + b) / 2 - at[:-1]) / np.diff(at)
    return np.pad(b - a - far, ((0, 0), (0, 1))) + np.pad(far, ((0, 0), (1, 0)))


def loads(g, c, members, count):
    """Nodal loads of the dead states and of the live cases, as [case, node, freedom], each balanced by the ground."""
    road, cover, weight, surface = c.road, c.earth_cover, c.fill.unit_weight, c.earth_cover + g.outer_height
    deep = cover >= 10 and g.inner_height > 3 and road.foundation in (None, "firm")
    steps = sum(step for n, step in enumerate((0.2, 0.15, 0.15, 0.1), 1) if cover >= n * g.outer_width)
    factors = {1, 1 + steps * (deep or road.foundation in ("piles", "improved"))}
    waters = [surface] if road.water_depth is None else np.linspace(road.water_depth, max(surface, road.water_depth), 5)

    def pressure(depth, water, factor):
        under = np.maximum(depth - water, 0)
        return factor * (weight * depth + (22.5 - weight) * road.pavement_thickness - 9 * under) + 10 * under

    states = [(water, factor) for water in waters for factor in factors]
    reach, half = cover + 0.1, g.outer_width / 2
    rear = np.tile(np.arange(-half - reach, half + reach, 0.025 * max(cover, 1)), 3)
    front = rear + np.repeat([-6, 6, 99], len(rear) // 3)
    line = 2 * (1.3 if cover < 4 else 0) / 2.75 / (2 * reach)
    beta = 1 if cover <= 1 and g.inner_width >= 4 else 0.9
    dead, live = np.zeros((len(states), count, 3)), np.zeros((len(rear) + 2, count, 3))
    for m in members:
        whole = shares(m.at)[0]
        dead[:, m.nodes, 1] -= 24.5 * m.thickness * (shares(m.at, *m.clear)[0] if m.axis else whole)
        if m.place == "top":
            dead[:, m.nodes, 1] -= np.outer([pressure(cover, *state) for state in states], whole)
            live[2:, m.nodes, 1] -= line * beta * road.rear_wheel * shares(m.at, rear - reach, rear + reach)
            live[2:, m.nodes, 1] -= line * road.front_wheel * shares(m.at, front - reach, front + reach)
            live[0, m.nodes, 1] -= road.surcharge * (cover >= 4) * whole
        if m.place == "wall":
            dead[:, m.nodes, 0] += m.inward[0] * whole * [pressure(surface - m.at, water, 0.5) for water, _ in states]
            live[:2, m.nodes, 0] += m.inward[0] * whole * 0.5 * road.surcharge
    x, base = np.zeros(count), np.zeros(count)
    for m in members:
        x[m.nodes] = m.points[:, 0]
        base[m.nodes] += shares(m.at)[0] * (m.place == "bottom")
    lever = np.array([np.ones(count), x])
    for cases in (dead, live):
        cases[..., 1] -= np.linalg.solve(lever * base @ lever.T, lever @ cases[..., 1].T).T @ (lever * base)
    return dead, live


def forces(g, c):
    """Each member with M (inner face in tension), S and N in the middle of each element, and M at its nodes."""
    members, count = members_of(g)
    stiffness, freedoms = np.zeros((3 * count, 3 * count)), []
    for m in members:
        response, turn = element(m)
        freedoms.append((3 * np.array(list(pairwise(m.nodes)))[:, :, None] + np.arange(3)).reshape(-1, 6))
        np.add.at(stiffness, (freedoms[-1][:, :, None], freedoms[-1][:, None]), turn.T @ response)
    held = [3 * members[0].nodes[0] + way for way in range(3)]
    stiffness[held, held] *= 2
    dead, live = loads(g, c, members, count)
    moved = np.linalg.solve(stiffness, np.concatenate([dead, live]).reshape(-1, 3 * count).T).T
    for m, own in zip(members, freedoms, strict=True):
        ends = moved[:, own] @ element(m)[0].T
        sign = -m.inward[1] if m.axis == 0 else m.inward[0]
        each = (sign * np.c_[-ends[..., 2], ends[:, -1:, 5]], ends[..., 1], ends[..., 0])
        yield m, *((f[: len(dead), None] + f[len(dead) :]).reshape(-1, f.shape[1]) for f in each)


def steel(culvert, m, side, at):
    """mm2 per metre and the effective depth, along the inner (1) or the outer (-1) face."""
    area, across = np.zeros(len(at)), 1 - m.axis
    for bar in (bar for bar in culvert.bars if bar.role == "main"):
        family = culvert.families[bar.mark]
        hook = "outer" not in family and ("wall" in family) != bool(m.axis)
        anchorage = culvert.conditions.detailing.anchorage(bar.size.number) / 1000
        for row in bar.rows:
            corners = (np.array(row.shape.corners) + row.offsets[0])[:, [0, 2]]
            run = np.r_[0, np.hypot(*np.diff(corners, axis=0).T).cumsum()]
            for i, (a, b) in enumerate(pairwise(corners)):
                inset = side * m.inward[across] * (a[across] - m.points[0, across])
                if abs(a[across] - b[across]) < 1e-9 and 0 < inset < m.thickness / 2 and not hook:
                    along = run[i] + (at - a[m.axis]) * np.sign(b[m.axis] - a[m.axis])
                    developed = np.clip(np.minimum(along, run[-1] - along) / anchorage, 0, 1)
                    area += bar.size.area * 1000 / bar.spacing * developed * (run[i] <= along) * (along <= run[i + 1])
                    depth = 1000 * (m.thickness / 2 + inset)
    return area, depth


def cracked(moment, axial, height, layers):
    """σc and σs of a metre's width, by halving on the neutral axis. `layers` are (area, depth), tension first."""
    low, high = np.zeros(moment.shape), np.full(moment.shape, 20 * height)

    def resultants(x):
        zone = np.minimum(x, height)
        parts = [(1e3 * (x - zone) * zone, zone / 2), (1e3 * zone**2 / 2, zone / 3)]
        parts += [(15 * area * (x - depth), depth) for area, depth in layers]
        return sum(force for force, _ in parts), sum(force * (height / 2 - depth) for force, depth in parts)

    for _ in range(36):
        x = (low + high) / 2
        force, couple = resultants(x)
        deeper = force * 1e6 * moment < couple * 1e3 * axial
        low, high = np.where(deeper, x, low), np.where(deeper, high, x)
    slope = np.hypot(1e6 * moment, 1e3 * axial * height) / np.hypot(couple, force * height)
    return slope * x, 15 * slope * (layers[0][1] - x)


def stirrups(culvert, m, at):
    """mm2 per metre of the barrel and of the member, at each section."""
    given = np.zeros(len(at))
    for bar in (bar for bar in culvert.bars if bar.role == "shear"):
        places = np.array([offset for row in bar.rows for offset in row.offsets])[:, [0, 2]]
        own = places[np.abs(places[:, 1 - m.axis] - m.points[0, 1 - m.axis]) < 1e-6, m.axis]
        sets = np.unique(own[(own > m.at[0]) & (own < m.at[-1])].round(6))
        if len(sets) > 1:
            spacing = np.diff(sets).min()
            given += bar.size.area * 1000 / bar.spacing / spacing * (np.abs(at[:, None] - sets).min(axis=1) <= spacing)
    return given


def worst_ratios(culvert):
    """The greatest stress over its allowable anywhere in the section: of the concrete, the steel, and in shear."""
    g, c = culvert.geometry, culvert.conditions
    strength, worst = c.materials.strength, np.zeros(3)
    level = -1 if c.road.water_depth is None else c.earth_cover + g.outer_height - c.road.water_depth
    for m, moment, shear, axial in forces(g, c):
        height, middles, sections = 1000 * m.thickness, (m.at[1:] + m.at[:-1]) / 2, np.arange(ELEMENTS + 1)
        tension = 160 if level > (m.clear[0] if m.axis else m.points[0, 1] - m.thickness / 2) else 180
        haunches = {"top": [g.top_haunch] * 2, "bottom": [g.bottom_haunch] * 2}.get(
            m.place, [g.bottom_haunch, g.top_haunch]
        )
        crushing = strength / 3 * np.r_[1 if haunches[0] else 0.75, np.ones(ELEMENTS - 1), 1 if haunches[1] else 0.75]
        thrust, spans = np.c_[axial, axial[:, -1]], (m.at >= m.clear[0]) & (m.at <= m.clear[1])
        for side in (1, -1):
            pulled, (area, depth) = (steel(culvert, m, face, m.at.clip(*m.clear)) for face in (side, -side))
            cases = np.array([(side * moment + e * m.thickness * thrust).argmax(axis=0) for e in (-0.35, 0, 0.3)])
            bending, pushing = side * moment[cases, sections], thrust[cases, sections]
            counts = (bending > 1) & (spans | (side < 0 and m.place != "middle"))
            layers = [pulled, (area.max() * m.axis, height - depth)]  # a wall may count its compression bars
            concrete, bars = np.min([cracked(bending.clip(1), pushing, height, layers[:n]) for n in (1, 2)], axis=0)
            worst[:2] = np.maximum(worst[:2], [(concrete / crushing * counts).max(), (bars / tension * counts).max()])
        moment = (moment[:, 1:] + moment[:, :-1]) / 2
        (inner, depth), (outer, _) = (steel(culvert, m, side, middles) for side in (1, -1))
        faces = [
            np.interp(area / depth / 10, (0.1, 0.2, 0.3, 0.5, 1), (0.7, 0.9, 1, 1.2, 1.5)) for area in (inner, outer)
        ]
        plain = (
            (0.15 + strength / 300) * np.interp(depth, (300, 1000, 3000), (1.4, 1, 0.7)) * np.where(moment > 0, *faces)
        )
        plain *= np.clip(1 + axial * m.thickness / 6 / np.maximum(np.abs(moment), 1e-9), 1, 2)
        allowed = plain + stirrups(culvert, m, middles) * tension / 1.15e6
        checked = (middles >= m.clear[0] + m.thickness / 2) & (middles <= m.clear[1] - m.thickness / 2)
        worst[2] = max(worst[2], (np.abs(shear) / depth / allowed * checked).max())
    return worst
