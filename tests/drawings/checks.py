"""What holds for every sheet and figure. Text is measured in the font itself, and DXF is read back."""

import io
import re
from functools import cache

import ezdxf
import pylopdf_fonts_jp
import shapely
from fontTools.ttLib import TTFont

from drawings.canvas.graphics import ALIGN_SHARE, Dimension, Label, exploded, heading
from drawings.formats.dxf import sheet_dxf
from drawings.sheets.sheet import BORDER


@cache
def advances():
    """The width in ems of each character that the font has."""
    font = TTFont(pylopdf_fonts_jp.sans_path())
    widths = font["hmtx"]
    return {chr(code): widths[name][0] / 1000 for code, name in font.getBestCmap().items()}


def labels(graphics):
    return [stroke for stroke in exploded(graphics) if isinstance(stroke, Label)]


def texts(graphics):
    return [label.text for label in labels(graphics)]


def ink(label):
    along, width = heading(label.angle), label.height * sum(advances().get(c, 1) for c in label.text)
    start, up = label.at - along * width * ALIGN_SHARE[label.align], along * 0.45j * label.height
    corners = (start - up, start + along * width - up, start + along * width + up, start + up)
    return shapely.Polygon([(p.real, p.imag) for p in corners])


def text_faults(graphics, box):
    """Texts that overlap, leave the box or lack a glyph."""
    found = labels(graphics)
    inks, inside = [ink(label) for label in found], shapely.box(*box)
    faults = [f"outside: {label.text}" for label, area in zip(found, inks, strict=True) if not inside.contains(area)]
    faults += [f"no glyph: {label.text}" for label in found if not set(label.text) <= advances().keys()]
    pairs = shapely.STRtree(inks).query(inks, "intersects").T if inks else ()
    return faults + [f"overlap: {found[i].text} / {found[j].text}" for i, j in pairs if i < j]


def dimension_faults(graphics):
    """Dimensions whose figure is not what they measure."""
    faults = []
    for dimension in (graphic for graphic in graphics if isinstance(graphic, Dimension)):
        if match := re.fullmatch(r"(?:(\d+)[@×]([\d.]+)=|[Rφ])?([\d.]+)°?", dimension.label.text):
            bays, pitch, figure = match.groups()
            in_metres = re.fullmatch(r"\d+\.\d{3}", figure)
            stated = float(figure) * (1000 if in_metres else 1)
            if abs(stated - dimension.value) > 0.51 or (bays and abs(int(bays) * float(pitch) - stated) > 0.51):
                faults.append(f"{dimension.label.text} measures {dimension.value:.1f}")
    return faults


def read_dxf(data):
    return ezdxf.read(io.StringIO(data.decode("cp932"), newline=None))


def check_sheet(sheet):
    """Assert all that a sheet must keep to on paper."""
    faults = text_faults(sheet.graphics, BORDER) + dimension_faults(sheet.graphics)
    assert not faults, f"{sheet.title}: {faults}"
    inside = BORDER.grown(1e-6)
    points = [point for graphic in sheet.graphics for point in graphic.points]
    assert all(inside.left <= p.real <= inside.right and inside.bottom <= p.imag <= inside.top for p in points)


def check_dxf(sheet):
    """Assert that the DXF passes the audit untouched, and that its dimensions measure what the sheet says."""
    document = read_dxf(sheet_dxf(sheet))
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    drawn = [graphic for graphic in sheet.graphics if isinstance(graphic, Dimension)]
    for entity, dimension in zip(document.modelspace().query("DIMENSION"), drawn, strict=True):
        factor = 1 if dimension.kind == "angular" else document.dimstyles.get(entity.dxf.dimstyle).dxf.dimlfac
        assert abs(entity.get_measurement() * factor - dimension.value) < 0.01
