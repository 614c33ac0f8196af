"""DXF drawings as regions, circles, lines and texts."""

from dataclasses import replace
from functools import partial

import numpy as np
from ezdxf.document import Drawing

from analysis.text import Text, Words
from cadplug.model.model import Model
from cadplug.readers.drawing.scale import Scale, scales_of
from cadplug.readers.drawing.sheet import Settle, model_of
from cadplug.readers.dxf.blocks import Opener
from cadplug.readers.dxf.file import open_dxf

_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}


def read_dxf(data: bytes, unit: float | None, settle: Settle) -> Model:
    """Read the bytes of a DXF file, with a given number of metres to its unit, or as many as `settle` finds."""
    document, notes = open_dxf(data)
    return read_document(document, f"DXF {document.acad_release}", notes, Scale(unit) if unit else settle)


def read_document(document: Drawing, schema: str, notes: list[Words], scale: Scale | Settle) -> Model:
    """Read an open document."""
    opener = Opener(document)
    with np.errstate(all="ignore"):
        marks = opener.marks()
    if count := opener.hidden:
        hidden = Text(
            f"非表示レイヤの図形 {count} 個は読み込んでいない。", f"{count} items on hidden layers were not read."
        )
        notes = [*notes, hidden]
    stated = _INSUNITS.get(document.units)
    read_at = partial(model_of, marks, schema=schema)
    model = read_at(scale) if isinstance(scale, Scale) else scale(scales_of(marks, stated), read_at)
    return replace(model, skipped=tuple(opener.skipped), notes=(*notes, *model.notes))
