"""A picture of what was found in a model, dimensioned, over the rest: for confirming it at a glance."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from analysis.text import Language, Text, join, localise
from cadplug.files.errors import error_at
from cadplug.files.seal import sealed
from cadplug.files.single import write_sealed
from cadplug.kinds import KINDS
from cadplug.model import Body, Line, Model, Region, prism_of
from cadplug.model.mesh import merge
from cadplug.outputs.inspection import with_keys
from cadplug.project.header import structure_slot
from cadplug.project.slots import Slot
from cadplug.recognise.found import Findings, Found
from drawings.canvas import style
from drawings.canvas.arrange import headed
from drawings.canvas.graphics import Plate
from drawings.canvas.view import View
from drawings.formats.svg import sheet_svg
from drawings.sheets.sheet import Sheet
from drawings.sheets.table import Notes, Table

_REST = style.Pen("D-BGD", colour="#9e9e9e")
_FOUND = style.OUTLINE._replace(colour="#b3261e")
_FILL = "#fbe3e0"
_PAGE, _GAP, _TEXT = 380.0, 12.0, 3.0
"""The page's usual width, the room between its pictures, and its text height, in mm."""
_MAX_FOOTPRINTS = 2000
"""The largest bodies are drawn in their true plan. At the scale of a model with more, the rest need only a hull."""
_TYPICAL = Text("（代表断面）", "(typical section)")
_MAX_SHAPES, _MAX_LABELS, _MAX_SECTIONS, _MAX_ROWS = 20_000, 60, 12, 15
_MARKS = {
    "svg": (rb"Noto Sans JP", "Structures found: |認識した構造物 ".encode()),
    "png": (rb"(?s)\A.PNG.{8}IHDR\x00\x00\x07\x75.{4}\x08\x06.{11}IDAT",),  # as wide as the usual page
    "pdf": (rb"Typst", rb"\+NotoSansJP-", rb"/Count 1\b", rb"MediaBox ?\[ ?0 0 1145\."),
    "dxf": (rb"\nCADPLUG\r?\n", rb"Structures found: |" + re.escape("認識した構造物".encode("cp932"))),
}
"""What tells an earlier preview of each format."""


def preview(model: Model, findings: Findings, target: Path, language: Language = "en") -> list[Text]:
    """Write the picture as SVG, PNG, PDF or DXF, as the target's suffix asks. Returns notes on an earlier one."""
    suffix = target.suffix.lower()[1:]
    if suffix not in _MARKS:
        raise error_at(
            target,
            "確認図は .svg、.png、.pdf、.dxf のいずれかで出力する。拡張子をそのどれかにすること。",
            "a preview is written as .svg, .png, .pdf or .dxf; give it one of these endings.",
        )
    content = _encoded(_page(list(_plates(model, findings, language))), suffix)
    return write_sealed(target, sealed(content, suffix), suffix, *_MARKS[suffix])


def _plates(model: Model, findings: Findings, language: Language) -> Iterator[Plate]:
    def drawn(view: View, room: tuple[float, float]) -> Plate:
        scale = max(1000 * view.extent.width / room[0], 1000 * view.extent.height / room[1], 1.0)
        plate = view.plate(float(f"{scale:.2g}"), language, _TEXT)
        return headed(plate, localise(view.title, language), 1.3 * _TEXT)

    if model.bodies or model.regions or model.lines:
        yield drawn(_overview(model, findings.structures), (_PAGE - 40, 170))
    for number, found in enumerate(findings.structures[:_MAX_SECTIONS], 1):
        if shapes := _section(model, found):
            yield drawn(
                _dimensioned(shapes, join(f"{number}.", KINDS[found.kind].title, _TYPICAL if found.stations else "")),
                (70, 70),
            )
    for listing in _lists(findings):
        for plate in listing.plates(language, _TEXT):
            yield headed(plate, localise(listing.title, language), 1.3 * _TEXT)


def _overview(model: Model, structures: Sequence[Found]) -> View:
    """A model in plan, or a drawing as it lies on its sheet, with the structures picked out and numbered."""
    view = View(Text("平面", "Plan") if model.bodies else Text("図面", "Drawing"))
    taken = {element for found in structures for element in (found.id, *found.elements)}
    ids = {found.id for found in structures}
    taken -= {region.id for region in model.regions if region.id not in ids and not taken.issuperset(region.elements)}
    items: list[Region | Line] = [*model.regions, *model.lines]
    largest = sorted(model.bodies, key=lambda body: -body.plan.length)[:_MAX_FOOTPRINTS]
    plans = {body.id: body.plan for body in model.bodies} | {body.id: body.footprint for body in largest}
    shapes = [(id in taken, part) for id, plan in plans.items() for part in shapely.get_parts(plan)]
    shapes += [(item.id in taken, _on_sheet(item, model.unit)) for item in items]
    for own, shape in sorted(shapes, key=lambda pair: (pair[0], pair[1].length))[-_MAX_SHAPES:]:
        if isinstance(shape, shapely.Polygon):
            view.polygon(shape, *((_FOUND, _FILL) if own else (_REST,)))
        else:
            view.line(shapely.get_coordinates(shape).tolist(), _FOUND if own else _REST)
    unit = 1.0 if model.bodies else model.unit
    for number, found in enumerate(structures[:_MAX_LABELS], 1):
        if found.window:
            spot = shapely.Point(np.reshape(found.window, (2, 2)).mean(axis=0) * unit)
            if found.curved and found.id in plans:  # the middle of its window lies beside it
                spot = plans[found.id].representative_point()
            view.mark([[(spot.x, spot.y)]], str(number))
    return view


def _on_sheet(item: Region | Line, unit: float) -> BaseGeometry:
    """An item where its window is, whatever the scale of its view."""
    shape = item.polygon if isinstance(item, Region) else item.path
    bounds, window = np.reshape(shape.bounds, (2, 2)), np.reshape(item.window, (2, 2)) * unit
    ratio = np.ptp(window, axis=0).max() / (np.ptp(bounds, axis=0).max() or 1)
    return shapely.transform(shape, lambda points: (points - bounds[0]) * ratio + window[0])


def _section(model: Model, found: Found) -> list[BaseGeometry]:
    """What a structure was measured from: its drawn outline, the cut through its solid, or its members end on."""
    if found.section:
        return [found.section]
    own = {found.id, *found.elements}
    if not (bodies := [body for body in model.bodies if body.id in own]):
        regions = [region for region in model.regions if region.id == found.id]
        if len(own) > 1 and regions and not set(regions[0].elements) >= set(found.elements):
            regions = [region for region in model.regions if region.id in own]
        return [region.polygon for region in regions]
    prism = prism_of(bodies) if found.curved else None
    reach = found.frame.to_local(np.concatenate([body.vertices for body in bodies]))[:, 1]
    middle = 0.503 * reach.min() + 0.497 * reach.max()
    cut = prism.shape if prism else merge(body.cut(found.frame, middle) for body in bodies)
    if isinstance(cut, shapely.Polygon) and cut.area > 0.3:
        return [cut]
    return [_end_on(body, found) for body in bodies]


def _end_on(body: Body, found: Found) -> BaseGeometry:
    return shapely.LineString(found.frame.to_local(body.vertices)[:, ::2]).convex_hull


def _dimensioned(shapes: Sequence[BaseGeometry], title: Text) -> View:
    view = View(title)
    for shape in shapes:
        view.polygon(
            shape, _FOUND if len(shapes) == 1 else _FOUND._replace(width=style.FINE), _FILL * (len(shapes) == 1)
        )
    corners = shapely.get_coordinates(shapes)
    rings = shapely.get_parts(shapely.boundary(shapes[0]))
    extremes = (
        shapely.bounds(rings).reshape(-1, 2) if len(shapes) == 1 else np.reshape(shapely.total_bounds(shapes), (2, 2))
    )
    for axis, side in enumerate(("below", "left")):
        places = np.unique(corners[:, axis].round(3))
        places = places if len(places) <= 10 else np.unique(extremes[:10, axis].round(3))
        view.dims(side, places.tolist(), total=True)  # type: ignore[arg-type]
    return view


def _lists(findings: Findings) -> Iterator[Table | Notes]:
    shown = findings.structures[:_MAX_SECTIONS]
    rows = [(number, found.id, found.name[:40], _sizes(found)) for number, found in enumerate(shown, 1)]
    title = Text(
        f"認識した構造物 {len(findings.structures)} 基 (m)", f"Structures found: {len(findings.structures)} (m)"
    )
    if len(shown) < len(findings.structures):
        title = join(title, Text(f"うち {len(shown)} 基を示す", f"- the first {len(shown)}"))
    yield Table(title, ["", "ID", Text("名称", "Name"), Text("寸法", "Dimensions")], rows, "rlll")
    reasons: dict[Text, list[str]] = {}
    for skipped in findings.skipped:
        reasons.setdefault(skipped.reason, []).append(skipped.id)
    if reasons:
        title = Text(f"対象外 {len(findings.skipped)} 件", f"Skipped: {len(findings.skipped)}")
        listed = [(len(ids), ids[0], reason) for reason, ids in reasons.items()][:_MAX_ROWS]
        yield Table(title, [Text("数", "Count"), Text("最初の ID", "First ID"), Text("理由", "Reason")], listed, "rll")
    remarks = [join(f"({number})", with_keys(note)) for number, found in enumerate(shown, 1) for note in found.notes]
    yield Notes(Text("仮定・修復", "Assumed or repaired"), [*findings.notes, *remarks][:_MAX_ROWS])


def _sizes(found: Found) -> Text:
    """The dimensions: in Japanese by their labels, and in English by their keys, which are English words."""
    labels = structure_slot(KINDS[found.kind]).keys["geometry"].keys
    sizes = {key: f"{size:g}" if isinstance(size, float) else str(size) for key, size in found.geometry.items()}
    plain = {key: size for key, size in sizes.items() if "{" not in size}
    return Text(
        "、".join(f"{labels[key].meaning.label.ja}={_in_japanese(size, labels[key])}" for key, size in plain.items()),
        ", ".join(f"{key}={size}" for key, size in plain.items()),
    )


def _in_japanese(size: str, slot: Slot) -> str:
    choices = {"True": "あり", "False": "なし"} | {str(key): name.ja for key, name in slot.meaning.choices.items()}
    return choices.get(size, size.strip("[]").replace("'", ""))


def _page(plates: Sequence[Plate]) -> Sheet:
    """Plates in rows, on a page as long as they need."""
    width = max(_PAGE, *(plate.box.width for plate in plates))
    placed, left, top, bottom = [], 0.0, 0.0, _GAP
    for plate in plates:
        if left + plate.box.width > width:
            left, top = 0.0, bottom - _GAP
        placed.append((plate, complex(left, top)))
        left, bottom = left + plate.box.width + _GAP, min(bottom, top - plate.box.height)
    graphics = Plate.joined([plate.hung(at + complex(_GAP, _GAP - bottom)) for plate, at in placed]).graphics
    return Sheet("VS", "Preview", 1, 1, graphics, width + 2 * _GAP, 2 * _GAP - bottom)


def _encoded(sheet: Sheet, suffix: str) -> bytes:
    if suffix == "dxf":
        from drawings.formats.dxf import sheet_dxf

        return sheet_dxf(sheet)
    picture = sheet_svg(sheet).encode("utf-8")
    if suffix == "svg":
        return picture
    import pylopdf_fonts_jp
    import typst

    page = b'#set page(width: auto, height: auto, margin: 0pt, fill: white)\n#image("preview.svg")'
    fonts = [str(Path(pylopdf_fonts_jp.sans_path()).parent)]
    files = {"main.typ": page, "preview.svg": picture}
    return bytes(typst.compile(files, font_paths=fonts, ignore_system_fonts=True, format=suffix, ppi=120.0))  # type: ignore[call-overload]
