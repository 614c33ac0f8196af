"""DXF drawings as regions, circles, lines and texts."""

from dataclasses import replace

import numpy as np
from ezdxf.document import Drawing

from analysis.text import Text, Words
from cadplug.model.model import Model
from cadplug.readers.drawing.marks import Marks
from cadplug.readers.drawing.scale import Scale, Scales, scales_of
from cadplug.readers.drawing.sheet import model_of
from cadplug.readers.dxf.blocks import Opener
from cadplug.readers.dxf.file import open_dxf
from cadplug.recognise.survey import holds_structure

_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}


def read_dxf(data: bytes, unit: float | None) -> Model:
    """Read the bytes of a DXF file, with a given number of metres to its unit, or as many as it shows."""
    document, notes = open_dxf(data)
    return read_document(document, f"DXF {document.acad_release}", notes, unit)


def read_document(document: Drawing, schema: str, notes: list[Words], unit: float | None) -> Model:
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
    model = model_of(marks, Scale(unit), schema) if unit else _at_true_scale(marks, scales_of(marks, stated), schema)
    return replace(model, skipped=tuple(opener.skipped), notes=(*notes, *model.notes))


def _at_true_scale(marks: Marks, scales: Scales, schema: str) -> Model:
    """The drawing at the first scale at which it shows a structure. Only a doubtful drawing is read more than once."""
    if len(scales.trials) == 1 and not scales.doubts:
        return model_of(marks, scales.default, schema)
    for scale in scales.trials:
        if holds_structure(model := model_of(marks, scale, schema)):
            return model
        if scale is scales.default:
            default = model
    for name, scale in scales.doubts:
        if holds_structure(model_of(marks, scale, schema)):
            question = Text(
                f"単位を {name} とすると構造物が見つかる。単位が {name} であれば --unit {name} を指定すること。",
                f"Read in {name} it would show a structure. If that is its unit, give --unit {name}.",
            )
            return replace(default, notes=(*default.notes, question))
    return default
