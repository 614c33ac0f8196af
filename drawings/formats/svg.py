"""Sheets and figures as SVG, with their text as text."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby

from drawings.canvas.graphics import Arc, Box, Dot, Fill, Graphic, Label, Path, Stroke, exploded, heading
from drawings.canvas.lettering import BASELINE, FONT
from drawings.canvas.style import DASHES
from drawings.sheets.sheet import Sheet

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_SUBSCRIPT = re.compile(r"(?<![A-Za-z0-9_])([A-Za-zΑ-ω]{1,2}['′]?)_([A-Za-z0-9Α-ω]+)")


def sheet_svg(sheet: Sheet) -> str:
    """A sheet at its size on paper."""
    return svg(sheet.graphics, Box(0.0, 0.0, sheet.width, sheet.height))


def svg(graphics: Iterable[Graphic], box: Box, *, zoom: float = 1.0, symbols: bool = False) -> str:
    """What lies in a box. With `symbols`, an underscore after a symbol starts its subscript, as in the report."""
    strokes = list(exploded(graphics))
    body = []
    for (kind, pen), run in groupby((s for s in strokes if not isinstance(s, Label)), lambda s: (type(s), s.pen)):
        if kind is Fill:
            body += [f'<path d="{_outline(fill)}" fill="{pen.colour}" fill-rule="evenodd"/>' for fill in run]
        elif kind is Dot:
            body.append(f'<path d="{"".join(map(_outline, run))}" fill="{pen.colour}"/>')
        else:
            dashes = " ".join(f"{length * (0.5 if symbols else 1):g}" for length in DASHES[pen.dash])
            style = f'stroke="{pen.colour}" stroke-width="{pen.width}"' + (dashes and f' stroke-dasharray="{dashes}"')
            body.append(f'<path d="{"".join(map(_outline, run))}" fill="none" {style}/>')
    body += [_text(stroke, symbols) for stroke in strokes if isinstance(stroke, Label)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{box.width * zoom:.2f}mm" height="{box.height * zoom:.2f}mm" '
        f'viewBox="{box.left:.2f} {-box.top:.2f} {box.width:.2f} {box.height:.2f}" font-family="{FONT}" '
        'stroke-linejoin="round" xml:space="preserve">\n' + "\n".join(body) + "\n</svg>\n"
    )


def _xy(point: complex) -> str:
    return f"{point.real:.2f} {-point.imag:.2f}"


def _polyline(points: Sequence[complex], closed: bool) -> str:
    return "M" + " ".join(map(_xy, points)) + "Z" * closed


def _outline(stroke: Stroke) -> str:
    if isinstance(stroke, Path):
        return _polyline(stroke.points, stroke.closed)
    if isinstance(stroke, Fill):
        return "".join(_polyline(ring, True) for ring in stroke.rings)
    assert not isinstance(stroke, Label)
    start, end = (stroke.start, stroke.end) if isinstance(stroke, Arc) else (0.0, 360.0)
    steps = 1 if end - start <= 90 else 4
    first, *rest = (
        _xy(stroke.centre + stroke.radius * heading(start + (end - start) * i / steps)) for i in range(steps + 1)
    )
    return f"M{first}" + "".join(f"A{stroke.radius:.2f} {stroke.radius:.2f} 0 0 0 {point}" for point in rest)


def _text(label: Label, symbols: bool) -> str:
    text = escape(label.text, quote=False)
    if symbols:
        text = _SUBSCRIPT.sub(
            rf'\1<tspan font-size="{0.72 * label.height:.2f}" baseline-shift="-{0.18 * label.height:.2f}">\2</tspan>',
            text,
        )
    at = label.at - heading(label.angle) * 1j * BASELINE * label.height
    turn = f' transform="rotate({-label.angle:.2f} {_xy(at)})"' if abs(label.angle) > 1e-6 else ""
    return (
        f'<text x="{at.real:.2f}" y="{-at.imag:.2f}" font-size="{label.height:g}" fill="{label.pen.colour}" '
        f'text-anchor="{_ANCHORS[label.align]}"{turn}>{text}</text>'
    )
