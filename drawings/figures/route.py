"""The plan of a route (位置図): where each structure lies, and its verdict."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from analysis.record.blocks import Standing
from analysis.text import Language, Text, Words, localise
from drawings.canvas import plot as paper
from drawings.canvas.graphics import Box, Dot, Fill, Label, Path, Stroke, heading
from drawings.canvas.lettering import printable, text_width
from drawings.canvas.style import FIGURE_TEXT, FINE, MEDIUM, TEXT, tint
from drawings.canvas.view import PAPER, View
from drawings.figures import draw

_ROOM = complex(135, 150)  # mm for the structures themselves
_MARGIN, _MIN_WIDTH, _ROOMY = 11.0, 110.0, 10.0
_CROWD = 60  # more structures get smaller signs, and a leader to every label
_SIGN, _CROWDED_SIGN = 1.1, 0.7  # radii in mm
_SPOTS = [(gap, heading(angle)) for gap in (0.5, 3.0, 6.0) for angle in (90, 270, 0, 180, 45, 135, 315, 225)]
_LEGEND: dict[Standing, tuple[Words, str]] = {
    "ok": ("OK", "#1a7f37"),
    "conditional": (Text("条件付きOK", "Conditional"), "#9a6700"),
    "not_checked": (Text("未照査", "Not checked"), "#666666"),
    "ng": ("NG", "#c62828"),
}
"""From the least urgent to the most, which is drawn on top and labelled first."""


class Plot(NamedTuple):
    """A structure, with the window (x0, y0, x1, y1) that it lies in."""

    label: str
    window: tuple[float, float, float, float]
    verdict: Standing


class Route(NamedTuple):
    """Structures in plan and metres. Unless `surveyed`, they lie on a drawing, and no scale bar is true for them."""

    plots: Sequence[Plot]
    surveyed: bool = True


@draw.register
def route_view(route: Route) -> View:
    """Each structure as its window and the sign of its verdict, with as many labels as find room."""
    view = View(scale=PAPER)
    view.later(lambda plot: _draw(plot, route))
    return view


def _draw(plot: paper.Plot, route: Route) -> None:
    plots = sorted(route.plots, key=lambda each: list(_LEGEND).index(each.verdict))
    whole = Box.around([corner for each in plots for corner in Box(*each.window).corners])
    zoom = 1 / (max(whole.width / _ROOM.real, whole.height / _ROOM.imag) or 1.0)
    boxes = [Box.around([(c - whole.centre) * zoom for c in Box(*each.window).corners]) for each in plots]
    half = complex(max(whole.width * zoom, _MIN_WIDTH), whole.height * zoom) / 2
    frame = Box.around([-half, half]).grown(_MARGIN)
    radius = _SIGN if len(plots) <= _CROWD else _CROWDED_SIGN

    pens = [TEXT._replace(colour=_LEGEND[each.verdict][1]) for each in plots]
    seen = [(pen, box) for pen, box in zip(pens, boxes, strict=True) if max(box.width, box.height) > 2 * radius]
    strokes: list[Stroke] = [Path(TEXT, frame.corners, closed=True)]
    strokes += [Fill(pen._replace(colour=tint(pen.colour)), [box.corners]) for pen, box in seen]
    strokes += [Path(pen, box.corners, closed=True) for pen, box in seen]
    callouts = list(_callouts(plots, boxes, radius, frame))
    strokes += [stroke for callout in callouts for stroke in callout]
    for each, box in zip(plots, boxes, strict=True):
        strokes += _sign(each.verdict, box.centre, radius)

    strokes += _legend(Counter(each.verdict for each in plots), complex(frame.left, frame.bottom - 4), plot.language)
    if route.surveyed:
        strokes += _scale_bar(complex(frame.right - 16, frame.bottom - 7), zoom)
    note = _note(len(plots), len(callouts), whole.centre if route.surveyed else None)
    for row, line in enumerate(localise(note, plot.language).splitlines()):
        strokes.append(Label(TEXT, line, complex(frame.left, frame.bottom - 13 - 4 * row), FIGURE_TEXT, align="left"))
    plot.add(*strokes, faint=True)


def _sign(verdict: Standing, at: complex, radius: float) -> list[Stroke]:
    """A dot, a triangle, an open square or a cross, so that the plan reads in black and white too."""
    pen = TEXT._replace(colour=_LEGEND[verdict][1], width=MEDIUM)
    if verdict == "ok":
        return [Dot(pen, at, 0.8 * radius)]
    if verdict == "conditional":
        return [Fill(pen, [[at + 1.2 * radius * heading(angle) for angle in (90, 210, 330)]])]
    square = Box.around([at]).grown(radius).corners
    if verdict == "not_checked":
        return [Fill(pen._replace(colour="#ffffff"), [square]), Path(pen, square, closed=True)]
    arms = [[at - arm, at + arm] for arm in (1.2 * (1 + 1j), 1.2 * (1 - 1j))]
    pens = (pen._replace(colour="#ffffff", width=1.0), pen._replace(width=0.5))
    return [Path(each, arm) for each in pens for arm in arms]


def _callouts(plots: Sequence[Plot], windows: Sequence[Box], radius: float, frame: Box) -> Iterator[list[Stroke]]:
    """Each label that can stand clear of every sign and of the labels before it, with its leader if it needs one."""
    bodies = [
        _body(window, 1.4 if each.verdict == "ng" else radius) for each, window in zip(plots, windows, strict=True)
    ]
    taken = np.array(bodies)
    crowded, failed = len(plots) > _CROWD, set()
    for each, body in reversed(list(zip(plots, bodies, strict=True))):
        text, at = printable(each.label), body.centre
        if (place := (round(at.real), round(at.imag))) in failed:
            continue
        half = complex(text_width(text) * FIGURE_TEXT + (2.0 if crowded else 0.8), FIGURE_TEXT + 0.4) / 2
        for gap, way in _SPOTS[8:16] if crowded and each.verdict == "ok" else _SPOTS[8 * crowded :]:
            square = way / max(abs(way.real), abs(way.imag))
            edge = at + complex(square.real * body.width, square.imag * body.height) / 2
            knee = edge + way * gap
            centre = knee + complex(square.real * half.real, square.imag * half.imag)
            box = Box.around([centre - half, centre + half])
            route = Box.around([edge, knee])
            inside = frame.left < box.left < box.right < frame.right and frame.bottom < box.bottom < box.top < frame.top
            if inside and not _hits(taken, box) and not _hits(taken[len(plots) :], route):
                taken = np.vstack([taken, box, route])
                pen = TEXT._replace(colour=_LEGEND[each.verdict][1], width=FINE)
                yield [Label(pen, text, centre, FIGURE_TEXT), *([Path(pen, [at, knee])] if gap > 1 else [])]
                break
        else:
            failed.add(place)


def _body(window: Box, radius: float) -> Box:
    """What a label must keep off: the sign, and the window too unless there is room within it."""
    sign = Box.around([window.centre]).grown(radius)
    return sign if max(window.width, window.height) > _ROOMY else Box.around([*sign.corners, *window.corners])


def _hits(boxes: np.ndarray, box: Box) -> bool:
    return bool(((boxes[:, :2] < box[2:]) & (boxes[:, 2:] > box[:2])).all(axis=1).any())


def _legend(counts: Counter[Standing], at: complex, language: Language) -> Iterator[Stroke]:
    for index, (verdict, (words, _)) in enumerate(_LEGEND.items()):
        spot = at + 36 * (index // 2) - 4j * (index % 2)
        label = Label(TEXT, f"{localise(words, language)} ({counts[verdict]})", spot + 4, FIGURE_TEXT, align="left")
        yield from (*_sign(verdict, spot + 1.5, _SIGN), label)


def _scale_bar(right: complex, zoom: float) -> Iterator[Stroke]:
    """The longest round length within 35 mm, and the direction of the model's y axis."""
    decade = 10.0 ** math.floor(math.log10(35 / zoom))
    metres = max(factor * decade for factor in (1, 2, 5) if factor == 1 or factor * decade * zoom <= 35)
    left = right - metres * zoom
    yield Fill(TEXT, [Box.around([left, (left + right) / 2 + 1j]).corners])
    yield Path(TEXT, Box.around([left, right + 1j]).corners, closed=True)
    yield Label(TEXT, "0", left + 3j, FIGURE_TEXT)
    yield Label(TEXT, f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m", right + 3j, FIGURE_TEXT)
    tip = right + 11 + 5j
    yield Path(TEXT, [tip - 6j, tip])
    yield Fill(TEXT, [[tip, tip - 0.7 - 2.2j, tip + 0.7 - 2.2j]])
    yield Label(TEXT, "y", tip + 2.5 - 1.5j, FIGURE_TEXT)


def _note(count: int, labelled: int, centre: complex | None) -> Text:
    ja, en = "図面上の位置を示す。", "Positions on the drawing."
    if centre is not None:
        place = f"x = {centre.real:z.1f} m, y = {centre.imag:z.1f} m"
        ja, en = f"図の中心はモデル座標の {place}。", f"The centre lies at {place} in the model."
    if labelled < count:
        ja += f"\n番号は {count} 基のうち {labelled} 基に示す（NG を優先）。"
        en += f"\n{labelled} of the {count} structures are labelled, failures first."
    return Text(ja, en)
