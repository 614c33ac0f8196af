"""Sheets as DXF in millimetres: the main views at full size, and the frame enlarged to suit."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing

from drawings.canvas.graphics import Dimension, exploded
from drawings.canvas.style import DASHES, FINE, LAYER_COLOURS, SHEET_TEXT
from drawings.formats.dxf_entities import TEXT_STYLE, WIDTH_FACTOR, Entities
from drawings.sheets.sheet import Sheet


def sheet_dxf(sheet: Sheet, legacy: bool = False) -> bytes:
    """A sheet as R2004, or with `legacy` as the plain R12 that old Jw_cad reads.

    Both are in Shift_JIS: later versions are UTF-8, which readers that trust the code page (GDAL, QGIS) garble.
    """
    with _without_timestamps():
        document = _document(sheet, legacy)
        space = Entities(document.modelspace(), sheet.scale, legacy=legacy)
        for graphic in exploded(sheet.graphics) if legacy else sheet.graphics:
            if isinstance(graphic, Dimension):
                block = document.blocks.new_anonymous_block("D")
                picture = Entities(block, sheet.scale, legacy=legacy)
                for stroke in exploded([graphic]):
                    picture.stroke(stroke)
                space.dimension(graphic, block.name, _dimension_style(document, graphic.scale, sheet.scale))
            else:
                space.stroke(graphic)
        for kind in sorted(document.entitydb.dxf_types_in_use()):  # else they come in the order of a set
            document.classes.add_class(kind)
        stream = io.StringIO(newline="\r\n")
        document.write(stream)
    return document.encode(stream.getvalue())


@contextmanager
def _without_timestamps() -> Iterator[None]:
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _document(sheet: Sheet, legacy: bool) -> Drawing:
    document = Drawing.new("R12") if legacy else ezdxf.new("R2004", units=ezdxf.units.MM)
    document.encoding = "cp932"
    width, height = sheet.width * sheet.scale, sheet.height * sheet.scale
    document.header["$LTSCALE"] = sheet.scale
    space = document.modelspace()
    space.reset_extents((0, 0, 0), (width, height, 0))
    space.reset_limits((0, 0), (width, height))
    # ezdxf takes extents that start at the origin for unset, and would leave them out of the header.
    document.header["$EXTMIN"], document.header["$EXTMAX"] = space.dxf.extmin, space.dxf.extmax
    document.set_modelspace_vport(1.05 * height, (width / 2, height / 2))
    for name, lengths in DASHES.items():
        if lengths:
            document.linetypes.add(name, [sum(lengths), *(length * (-1) ** i for i, length in enumerate(lengths))])
    for layer in sorted({stroke.pen.layer for stroke in exploded(sheet.graphics)}):
        document.layers.add(layer, color=LAYER_COLOURS.get(layer, 7))
    if legacy:
        document.styles.add(TEXT_STYLE, font="txt").dxf.bigfont = "extfont2"
    else:
        style = document.styles.add(TEXT_STYLE, font="msgothic.ttc", dxfattribs={"width": WIDTH_FACTOR})
        style.set_extended_font_data("MS Gothic")
    return document


def _dimension_style(document: Drawing, scale: float, sheet_scale: float) -> str:
    """A complete style for a view's scale, so that a dimension keeps its look and value when CAD redraws it."""
    name = f"{TEXT_STYLE}-{scale:g}"
    if name not in document.dimstyles:
        sizes = {"dimtxt": SHEET_TEXT, "dimasz": 0.6 * SHEET_TEXT, "dimexo": 1.0, "dimexe": 1.0, "dimgap": 0.7}
        numbers = {"dimlfac": scale / sheet_scale, "dimdec": 0, "dimadec": 2, "dimzin": 8, "dimazin": 2}
        placing = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtmove": 2, "dimtsz": 0, "dimcen": 0}
        look = {"dimtxsty": TEXT_STYLE, "dimlwd": round(100 * FINE), "dimlwe": round(100 * FINE), "dimdsep": ord(".")}
        style = document.dimstyles.new(name, {"dimscale": sheet_scale, **sizes, **numbers, **placing, **look})
        style.set_arrows(blk=ezdxf.ARROWS.open_30)
        if scale == sheet_scale:
            style.copy_to_header(document)
    return name
