"""The figures of a segment ring's report."""

import numpy as np

from analysis.soil.ground import KIND_NAMES
from analysis.space import Array
from analysis.structures.segment_ring.cage import Cage
from analysis.structures.segment_ring.figures import NormalLoads, RingDiagrams, RingInGround, SeismicLoads
from analysis.text import Text, Words, join
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.figures import draw
from drawings.sheets.layout import Aligned
from drawings.structures.segment_ring.reinforcement import cross_section
from drawings.structures.segment_ring.shapes import ORIGIN, polar

_HALF = 0.5**0.5
_RADIUS = 16.0  # mm, of the ring in a force diagram
_LOADED_RING = 62.0  # mm, its diameter under the normal loads
_SHAKEN_RING = 46.0  # mm, and under the seismic ones
_LOAD_HEIGHT = 20.0  # mm, of the largest pressure


@draw.register
def _position(subject: RingInGround) -> View:
    view, ground, base = View(fit=(110, 85), metres=True), subject.ground, subject.base_depth
    radius, axis = subject.outer_diameter / 2, subject.axis_depth
    half = max(2 * radius, 0.35 * base)
    for part in ground.slices(0.0, base, water_depth=0.0):
        view.rectangle((-half, -part.bottom), (half, -part.top), None, style.SOILS[part.layer.kind])
        view.line([(-half, -part.bottom), (half, -part.bottom)], style.STRATUM)
        if part.bottom - part.top > base / 30:
            name = join(KIND_NAMES[part.layer.kind], f"N={part.layer.n_value:g}")
            view.label((half, -(part.top + part.bottom) / 2), name, "right")
    view.ground([(-half, 0), (half, 0)])
    view.line([(-half, -base), (half, -base)], style.OUTLINE)
    view.label((0, -base), Text("耐震設計上の基盤面", "Seismic base"), "below")
    if ground.water_depth is not None and ground.water_depth < base:
        view.water((half / 2, -ground.water_depth), f"GL-{ground.water_depth:.2f}")
    for size, fill in ((radius, style.STEEL), (subject.inner_diameter / 2, "#ffffff")):
        view.polygon([(x, y - axis) for x, y in (polar(size, angle) for angle in range(0, 360, 5))], style.FORM, fill)
    view.dims("left", [0, (0, radius - axis), (0, -radius - axis), -base], total=True)
    return view


@draw.register
def _section(subject: Cage) -> View:
    return cross_section(subject, View(fit=(125, 60)))


def _ring(title: Words, size: float) -> View:
    view = View(title, scale=2000 / size)
    view.arc(ORIGIN, 1.0, pen=style.OUTLINE)
    return view


@draw.register
def _normal_loads(subject: NormalLoads) -> View:
    view, side = _ring("", _LOADED_RING), subject.side.tolist()
    height = _LOAD_HEIGHT / max(subject.vertical + subject.weight_reaction, *side)
    levels = np.cos(np.linspace(0, np.pi, len(side))).tolist()
    view.pressure(
        [(-1, 1), (1, 1)],
        [subject.vertical] * 2,
        height,
        "above",
        words=f"P_V1 = {subject.vertical:.2f}",
        gap=2,
        digits=None,
    )
    below = subject.vertical + subject.weight_reaction
    view.pressure(
        [(-1, -1), (1, -1)], [below] * 2, height, "below", words=f"P_V1 + P_g = {below:.2f}", gap=2, digits=None
    )
    reaction = subject.ground_reaction
    for x in (-1, 1):
        view.pressure([(x, y) for y in levels], side, height, (x, 0), gap=2, digits=None)
        if reaction > 0:
            wedge = [(x, _HALF), (x, 0.0), (x, -_HALF)]
            view.pressure(
                wedge,
                [0, reaction, 0],
                max(height, 6 / reaction),
                (x, 0),
                words=f"q = {reaction:.2f}",
                gap=_LOAD_HEIGHT + 16,
                digits=None,
                pen=style.REACTION,
            )
        for level, words, pressure in (
            (1, "P_H1 = ", side[0]),
            (0, "", side[len(side) // 2]),
            (-1, "P_H2 = ", side[-1]),
        ):
            crest = x * (1 + (2 + height * pressure) / (_LOADED_RING / 2))
            view.label((crest, level), f"{words}{pressure:.2f}", (x, 0), style.LOAD)
    view.arrow((0, -0.35), (0, -1), f"W_g = {subject.weight:.2f}", 9)
    return view


@draw.register
def _seismic_loads(subject: SeismicLoads) -> Aligned:
    count, moved, shear = len(subject.shear), subject.displacement, subject.shear
    springs = _ring(
        Text("地盤の相対変位 U（mm）とばね", "Relative ground displacement U (mm), and springs"), _SHAKEN_RING
    )
    for angle in range(0, 360, 30):
        springs.support(polar(1, angle), "spring", polar(1, angle))
    levels = [(-1.35, polar(1, 360 * i / count)[1]) for i in range(count // 2 + 1)]
    height = 16 / moved.max()
    springs.pressure(levels, moved[: len(levels)].tolist(), height, "left", digits=None)
    for node in (0, count // 4, count // 2):
        x, y = levels[node]
        springs.label(
            (x - (1 + height * moved[node]) / (_SHAKEN_RING / 2), y), f"{moved[node]:.2f}", "left", style.LOAD
        )
    skin = _ring(Text("周面せん断力 τ（kN/m²）", "Skin shear τ (kN/m²)"), _SHAKEN_RING)
    for node in range(0, count, count // 4):
        x, y = polar(1, 360 * node / count)
        if shear[node] > 0:
            skin.arrow((1.15 * x + 0.35 * y, 1.15 * y + 0.35 * x), (y, x), length=14)
        skin.label((1.2 * x, 1.2 * y), f"{shear[node]:.2f}", (x, y), style.LOAD)
    return Aligned([[springs, skin]])


@draw.register
def _diagrams(subject: RingDiagrams) -> Aligned:
    return Aligned([[_diagram(title, values, moment=title.startswith("M")) for title, values in subject.panels]])


def _diagram(title: str, values: Array, *, moment: bool) -> View:
    """One force round the ring. Moments lie on the tension side, and other positive values outside."""
    view, count = _ring(title, 2 * _RADIUS), len(values)
    # N and Q are constant along an element, so they are drawn at its middle.
    angles = [360 * (i + 0.5 * (not moment)) / count for i in (*range(count), 0)]
    figures = np.append(values[:, 0], values[0, 0]).round(6)
    height = (-6 if moment else 6) / max(np.abs(figures).max(), 1e-9)
    view.diagram([polar(1, angle) for angle in angles], figures.tolist(), height, digits=None)
    for i in {int(figures.argmax()), int(figures.argmin())}:
        reach = 1 + figures[i] * height / _RADIUS
        view.label(polar(max(reach, 1), angles[i]), f"{figures[i]:z.1f}", polar(1, angles[i]), style.DIAGRAM)
        view.dots([polar(reach, angles[i])], pen=style.DIAGRAM)
    return view
