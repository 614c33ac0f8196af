"""The graphics of a sheet as DXF entities."""

import re
from typing import Any

from ezdxf import const
from ezdxf.layouts import BaseLayout

from drawings.canvas.graphics import Arc, Dimension, Dot, Fill, Label, Path, Stroke
from drawings.canvas.lettering import shift_jis
from drawings.canvas.style import DASHES, Pen, is_tint

TEXT_STYLE = "CADPLUG"
WIDTH_FACTOR = 0.75
"""CAD takes a text's height as that of its capitals. This narrows it to the width that the layout allowed for."""

_JUSTIFY = {"left": const.LEFT, "centre": const.CENTER, "right": const.RIGHT}
_DIMENSION_TYPES = {
    "linear": const.DIM_LINEAR,
    "diameter": const.DIM_DIAMETER,
    "radius": const.DIM_RADIUS,
    "angular": const.DIM_ANGULAR_3P,
}
_CODES = re.compile(r"%%+|[\^\\]")
_PARAGRAPH_CODES = re.compile(r"[{}]|<>")


def _inert(text: str, codes: re.Pattern[str] = _CODES) -> str:
    """Text in which whatever CAD would take for a code is set in full-width characters, which read the same."""
    return codes.sub(lambda code: "".join(chr(ord(character) + 0xFEE0) for character in code[0]), text)


class Entities:
    """Draws in model space or in a block. Paper is enlarged by `scale`; `legacy` keeps to plain R12."""

    def __init__(self, layout: BaseLayout, scale: float, *, legacy: bool) -> None:
        self.layout, self.scale, self.legacy = layout, scale, legacy

    def _length(self, value: float) -> float:
        return round(value * self.scale, 4) or 0.0  # never -0.0

    def _xy(self, point: complex) -> tuple[float, float]:
        return self._length(point.real), self._length(point.imag)

    def _look(self, pen: Pen) -> dict[str, Any]:
        look: dict[str, Any] = {"layer": pen.layer}
        if DASHES[pen.dash]:
            look["linetype"] = pen.dash
        if not self.legacy:
            look["lineweight"] = round(100 * pen.width)
        return look

    def _encodable(self, text: str) -> str:
        """Within Shift_JIS. A letter that it lacks is written by its number, which only old programs cannot read."""
        if shift_jis(text) == text:
            return text
        likenesses = ((character, shift_jis(character)) for character in text)
        return "".join(
            f"\\U+{ord(c):04X}" if like != c and c.isalpha() and c <= "\uffff" and not self.legacy else like
            for c, like in likenesses
        )

    def stroke(self, stroke: Stroke) -> None:
        """Add one line, area or text."""
        look = self._look(stroke.pen)
        if isinstance(stroke, Label):
            self._text(stroke, look)
        elif isinstance(stroke, Path):
            self._path(stroke, look)
        elif isinstance(stroke, Fill):
            self._fill(stroke, look)
        elif isinstance(stroke, Dot) and not self.legacy:
            halves = [(*self._xy(stroke.centre + side * stroke.radius / 2), 1.0) for side in (-1, 1)]
            look["const_width"] = self._length(stroke.radius)
            self.layout.add_lwpolyline(halves, "xyb", close=True, dxfattribs=look)
        elif isinstance(stroke, Arc) and not stroke.closed:
            start, end = (round(angle % 360, 6) for angle in (stroke.start, stroke.end))
            self.layout.add_arc(self._xy(stroke.centre), self._length(stroke.radius), start, end, dxfattribs=look)
        else:
            self.layout.add_circle(self._xy(stroke.centre), self._length(stroke.radius), look)

    def _path(self, path: Path, look: dict[str, Any]) -> None:
        points = [*map(self._xy, path.points)]
        if len(points) > 2 and not self.legacy:
            self.layout.add_lwpolyline(points, "xy", close=path.closed, dxfattribs=look)
            return
        for start, end in zip(points, [*points[1:], *points[: path.closed]], strict=False):
            if start != end:
                self.layout.add_line(start, end, look)

    def _fill(self, fill: Fill, look: dict[str, Any]) -> None:
        """Tints are left to print: in CAD they would hide the white lines over them."""
        if is_tint(fill.pen.colour):
            return
        if len(fill.points) == 3:
            self.layout.add_solid(map(self._xy, fill.points), look)
        elif not self.legacy:
            hatch = self.layout.add_hatch(const.BYLAYER, look)
            for hole, ring in enumerate(fill.rings):
                hatch.paths.add_polyline_path([*map(self._xy, ring)], flags=0 if hole else const.BOUNDARY_PATH_EXTERNAL)

    def _text(self, label: Label, look: dict[str, Any]) -> None:
        look |= {"style": TEXT_STYLE, "insert": self._xy(label.points[0])}
        if not self.legacy:
            look |= {"width": WIDTH_FACTOR, "align_point": self._xy(label.at)}
            look |= {"halign": _JUSTIFY[label.align], "valign": const.MIDDLE}
        text = self._encodable(_inert(label.text))
        self.layout.add_text(text, height=self._length(label.height), rotation=round(label.angle, 6), dxfattribs=look)

    def dimension(self, dimension: Dimension, block: str, style: str) -> None:
        """Add a DIMENSION that a block shows. Its text follows the measurement wherever it ends in it."""
        label, (a, b, *others) = dimension.label, dimension.anchors
        look, text = self._look(label.pen), self._encodable(_inert(_inert(label.text), _PARAGRAPH_CODES))
        if dimension.kind == "linear":
            text = re.sub(rf"(^|=){dimension.value:.0f}$", r"\1<>", text)
            points = {"defpoint": others[0], "defpoint2": a, "defpoint3": b}
            look["angle"] = round(dimension.angle, 9)
        elif dimension.kind == "angular":
            points = {"defpoint": others[1], "defpoint2": b, "defpoint3": others[0], "defpoint4": a}
        else:
            points = {"defpoint": a if dimension.kind == "radius" else 2 * a - b, "defpoint4": b}
        look |= {name: self._xy(point) for name, point in {**points, "text_midpoint": label.at}.items()}
        kind = _DIMENSION_TYPES[dimension.kind] | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE
        self.layout.new_entity(
            "DIMENSION", look | {"dimtype": kind, "dimstyle": style, "geometry": block, "text": text}
        )
