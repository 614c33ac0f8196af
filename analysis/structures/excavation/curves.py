"""What an analysis hands on: the peaks for the checks, and the curves for the report."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from analysis.record import Record
from analysis.record.charts import Chart, Charts, Pressure, PressureDiagram, Series
from analysis.space import Array
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.site import Stage
from analysis.text import Text, Words

DEPTH = Text("深さ (m)", "Depth (m)")
AXES = (
    Text("変位 (mm)", "Displacement (mm)"),
    Text("曲げモーメント (kN·m)", "Moment (kN·m)"),
    Text("せん断力 (kN)", "Shear (kN)"),
)
_FORCES_HEIGHT = 50.0  # mm


class Peaks(NamedTuple):
    """The greatest magnitudes in a strip of wall: mm, kN·m and kN."""

    displacement: float
    moment: float
    shear: float


def envelope(peaks: Iterable[Peaks]) -> Peaks:
    """The greatest of each."""
    return Peaks(*map(max, zip(*peaks, strict=True)))


class Curves(NamedTuple):
    """Along the wall. Displacement (mm) is towards the excavation; a positive moment stretches the excavation side."""

    depth: Array
    displacement: Array
    moment: Array
    shear: Array

    @property
    def peaks(self) -> Peaks:
        """The greatest magnitude of each."""
        return Peaks(*(float(np.abs(values).max()) for values in self[1:]))


def _outline(diagram: Diagram) -> tuple[list[float], list[float]]:
    """Its values and depths, through zero across any gap."""
    points: list[tuple[float, float]] = []
    for top, bottom, first, last in diagram.spans:
        if points and top > points[-1][1] + 1e-6:
            points += [(0.0, points[-1][1]), (0.0, top)]
        points += [(first, top), (last, bottom)]
    return [value for value, _ in points], [depth for _, depth in points]


def pressure_of(label: Text, diagram: Diagram, *, resisting: bool = False, smooth: bool = False) -> Pressure:
    """A diagram as the report draws it."""
    return Pressure(label, *_outline(diagram), resisting, smooth)


def show_pressures(record: Record, stage: Stage, drawn: Iterable[Pressure], *marks: tuple[float, Words]) -> None:
    """Print the pressures of a stage as loads on one strip of wall. `marks` are further named depths."""
    if acting := [one for one in drawn if any(abs(value) > 1e-9 for value in one.values)]:
        caption = Text(f"{stage.number} 次掘削の側圧分布", f"Pressures in stage {stage.number}")
        record.figure(caption, PressureDiagram(acting, "kN/m", [*_levels(stage), *marks]))


def show_forces(record: Record, stage: Stage, curves: Curves) -> None:
    """Print the displacement, moment and shear of a stage."""
    charts = [_chart(axis, values, curves.depth, _levels(stage)) for axis, values in zip(AXES, curves[1:], strict=True)]
    caption = Text(f"{stage.number} 次掘削の変位と断面力", f"Displacement and forces in stage {stage.number}")
    record.figure(caption, Charts(charts, _FORCES_HEIGHT))


def show_beam(record: Record, stage: Stage, load: Diagram, depth: Array, moment: Array, shear: Array) -> None:
    """Print the load, moment and shear of the simple beam below a stage's lowest support."""
    levels = _levels(stage)[-2:]
    loaded = Chart(Text("荷重 (kN/m)", "Load (kN/m)"), DEPTH, [Series("", *_outline(load), "load")], True, levels)
    charts = [loaded, _chart(AXES[1], moment, depth, levels), _chart(AXES[2], shear, depth, levels)]
    caption = Text(
        f"{stage.number} 次掘削の単純ばりの荷重と断面力", f"Load and forces of the simple beam in stage {stage.number}"
    )
    record.figure(caption, Charts(charts, _FORCES_HEIGHT))


def _chart(axis: Text, values: Array, depth: Array, levels: list[tuple[float, Words]]) -> Chart:
    return Chart(axis, DEPTH, [Series("", values.tolist(), depth.tolist(), "area")], True, levels)


def show_envelope(record: Record, final: Stage, stages: Sequence[Curves]) -> None:
    """Print the least and greatest values of stages that share one mesh."""
    depth = stages[0].depth.tolist()
    charts = []
    for axis, values in zip(AXES, np.array(stages).transpose(1, 0, 2)[1:], strict=True):
        bounds = ((Text("最大", "Greatest"), values.max(axis=0)), (Text("最小", "Least"), values.min(axis=0)))
        series = [Series(label, bound.tolist(), depth, "area") for label, bound in bounds]
        charts.append(Chart(axis, DEPTH, series, True, _levels(final)))
    record.figure(Text("全掘削段階の包絡線", "Envelopes of all stages"), Charts(charts))


def statics(load: Diagram, depth: Array) -> tuple[Array, Array]:
    """The moment and shear that the load above each depth makes there."""
    above = [load.between(-np.inf, z) for z in depth.tolist()]
    moments = [part.moment(z) for part, z in zip(above, depth, strict=True)]
    return np.array(moments), np.array([-part.force for part in above])


def _levels(stage: Stage) -> list[tuple[float, Words]]:
    supports = [(depth, Text(f"{n} 段", f"Level {n}")) for n, depth in enumerate(stage.supports, 1)]
    return [*supports, (stage.base, Text("掘削底面", "Excavation base"))]
