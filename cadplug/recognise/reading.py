"""Reading a model for its structures. A drawing's scale is in doubt until a structure is recognised at it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from analysis.text import Text
from cadplug.model import Model
from cadplug.readers.drawing.scale import Scale, Scales
from cadplug.readers.models import read_shapes
from cadplug.recognise.survey import holds_structure


def read_model(path: Path, unit: str | None = None) -> Model:
    """An IFC model or a drawing in metres. `unit` overrules the file's length unit."""
    return read_shapes(path, unit, _at_true_scale)


def _at_true_scale(scales: Scales, read_at: Callable[[Scale], Model]) -> Model:
    """The drawing at the first scale at which it shows a structure. Only a doubtful drawing is read more than once."""
    if len(scales.trials) == 1 and not scales.doubts:
        return read_at(scales.default)
    for scale in scales.trials:
        if holds_structure(model := read_at(scale)):
            return model
        if scale is scales.default:
            default = model
    for name, scale in scales.doubts:
        if holds_structure(read_at(scale)):
            question = Text(
                f"単位を {name} とすると構造物が見つかる。単位が {name} であれば --unit {name} を指定すること。",
                f"Read in {name} it would show a structure. If that is its unit, give --unit {name}.",
            )
            return replace(default, notes=(*default.notes, question))
    return default
