"""Sheets as SXF, the format of electronic delivery. The output is not certified by the OCF, and each sheet says so."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from analysis.errors import InputError
from analysis.text import Text
from drawings.canvas.graphics import Arc, Dimension, Dot, Fill, Graphic, Label, Path, heading
from drawings.canvas.lettering import shift_jis
from drawings.canvas.style import LAYER_COLOURS, Pen, is_tint
from drawings.sheets.sheet import BORDER, Sheet

Form = Literal["p21", "sfc"]
Feature = dict[str, Any]

_COLOURS = {1: "red", 2: "yellow", 3: "green", 4: "cyan", 7: "white", 8: "lightgray"}
_LINE_TYPES = {"CONTINUOUS": "continuous", "DASHED": "dashed", "CENTER": "chain"}
_BASE_POINTS = {"left": 4, "centre": 5, "right": 6}
_OWN_LAYERS = 0
_OPEN_ARROW, _ARROW_LENGTH = 9, 10.0
_NOTICE = Label(
    Pen("D-DOC"),
    "SXF出力はOCF検定を受けていません / SXF output is not OCF-certified",
    complex(BORDER.left, 15),
    2.5,
    align="left",
)


def require_sxf() -> Any:
    """The ezsxf module, or an error that says how to install it."""
    try:
        import ezsxf
    except ImportError as error:
        raise InputError(
            Text(
                'SXF の出力には追加機能が必要である。pip install "cadplug[sxf]" で導入すること',
                'SXF sheets need the sxf extra; install it with: pip install "cadplug[sxf]"',
            )
        ) from error
    return ezsxf


def sheet_sxf(sheet: Sheet, form: Form) -> bytes:
    """A sheet with its frame on the paper, and all else in a partial drawing (部分図) at the sheet's main scale."""
    document = require_sxf().new_sfc(
        f"{sheet.code}{sheet.number:03}.{form}",
        name=_plain(sheet.title),
        paper="A1",
        orientation="landscape",
        timestamp="2000-01-01T00:00:00",
        target=form,
    )
    document.rename_layer(1, "D-TTL")
    layers = {"D-TTL": 1}
    paper, model = _Writer(document, layers, 1.0), _Writer(document, layers, sheet.scale)
    frame: list[Feature] = [*paper.features(_NOTICE)]
    views: list[Feature] = []
    for graphic in sheet.graphics:
        if not isinstance(graphic, Dimension) and graphic.pen.layer.startswith("D-TTL"):
            frame += paper.features(graphic)
        else:
            views += model.features(graphic)
    ratio = float(f"{1 / sheet.scale:.12g}")
    partial = {"kind": "partial_drawing", "name": f"1-{sheet.scale:g}", "scale": (ratio, ratio), "elements": views}
    document.extend([partial | {"layer": _OWN_LAYERS}, *frame])
    return bytes(document.to_p21_bytes() if form == "p21" else document.to_bytes())


def _plain(text: str) -> str:
    """Text that an SFC record can quote, within its 256 bytes."""
    return shift_jis(text).replace("\\", "＼").replace("'", "’").encode("cp932")[:255].decode("cp932", "ignore")


def _degrees(angle: float) -> float:
    return round(angle, 6) % 360


class _Writer:
    def __init__(self, document: Any, layers: dict[str, int], scale: float) -> None:
        self.document, self.layers, self.scale = document, layers, scale
        self.font = document.add_font("ＭＳ ゴシック")
        self._codes: dict[Pen, Feature] = {}

    def length(self, value: float) -> float:
        return round(value * self.scale, 3)

    def xy(self, point: complex) -> tuple[float, float]:
        return self.length(point.real), self.length(point.imag)

    def named(self, name: str, point: complex) -> Feature:
        return dict(zip((f"{name}_x", f"{name}_y"), self.xy(point), strict=True))

    def line_codes(self, pen: Pen) -> Feature:
        if pen not in self._codes:
            if pen.layer not in self.layers:
                self.layers[pen.layer] = self.document.add_layer(pen.layer)
            self._codes[pen] = {
                "layer": self.layers[pen.layer],
                "color": self.document.add_color(_COLOURS[LAYER_COLOURS.get(pen.layer, 7)]),
                "line_type": self.document.add_line_type(_LINE_TYPES[pen.dash]),
                "line_width": self.document.add_line_width(pen.width),
            }
        return self._codes[pen]

    def area_codes(self, pen: Pen) -> Feature:
        return {key: self.line_codes(pen)[key] for key in ("layer", "color")}

    def polyline(self, points: Sequence[complex]) -> list[tuple[float, float]]:
        rounded = [*map(self.xy, points)]
        return [point for i, point in enumerate(rounded) if i == 0 or point != rounded[i - 1]]

    def features(self, graphic: Graphic) -> Iterator[Feature]:
        if isinstance(graphic, Dimension) and graphic.kind == "linear":
            yield self.linear_dimension(graphic)
        elif isinstance(graphic, Dimension):
            for stroke in (*graphic.strokes, graphic.label):
                yield from self.features(stroke)
        elif isinstance(graphic, Label):
            if graphic.text.strip():
                yield {
                    "kind": "text",
                    "text": _plain(graphic.text),
                    "anchor": self.xy(graphic.at),
                    **self.lettering(graphic),
                    "font": self.font,
                    **self.area_codes(graphic.pen),
                }
        elif isinstance(graphic, Path):
            points = self.polyline([*graphic.points, *graphic.points[: graphic.closed]])
            if len(points) > 1:
                yield {"kind": "polyline", "points": points, **self.line_codes(graphic.pen)}
        elif isinstance(graphic, Fill):
            outer, *holes = map(self.polyline, graphic.rings)
            if not is_tint(graphic.pen.colour) and len(set(outer)) > 2:
                yield {"kind": "fill", "outer": outer, "holes": holes, **self.area_codes(graphic.pen)}
        else:
            yield self.circular(graphic)

    def circular(self, graphic: Arc | Dot) -> Feature:
        feature = {
            "center": self.xy(graphic.centre),
            "radius": self.length(graphic.radius),
            **self.line_codes(graphic.pen),
        }
        if isinstance(graphic, Dot) or graphic.closed:
            return {"kind": "circle", **feature}
        return {"kind": "arc", "start_angle": _degrees(graphic.start), "end_angle": _degrees(graphic.end), **feature}

    def lettering(self, label: Label) -> Feature:
        sizes = {"height": self.length(label.height), "width": self.length(label.width)}
        return {**sizes, "angle": _degrees(label.angle), "base_point": _BASE_POINTS[label.align]}

    def linear_dimension(self, dimension: Dimension) -> Feature:
        label, (_, *extensions) = dimension.label, dimension.strokes
        along = heading(dimension.angle)
        start = dimension.anchors[2]
        end = start + along * ((dimension.anchors[1] - start) / along).real
        feature = {
            "kind": "linear_dimension",
            "text": _plain(label.text),
            "font": self.font,
            **self.line_codes(label.pen),
        }
        feature |= self.named("start", start) | self.named("end", end) | self.named("text", label.at)
        feature |= {f"text_{key}": value for key, value in self.lettering(label).items()}
        size = min(0.6 * label.height, abs(end - start) / 2.2)
        for n, tip, base, extension in zip((1, 2), (start, end), dimension.anchors, extensions, strict=False):
            feature |= {f"arrow{n}_code": _OPEN_ARROW, f"arrow{n}_direction": 1, f"extension{n}_present": 1}
            feature |= {f"arrow{n}_scale": max(0.001, self.length(size / _ARROW_LENGTH))} | self.named(f"arrow{n}", tip)
            for name, point in zip(("base", "start", "end"), (base, *extension.points), strict=True):
                feature |= self.named(f"extension{n}_{name}", point)
        return feature
