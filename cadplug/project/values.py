"""Comparing and listing the values of a project."""

import json
import math
from collections.abc import Iterator, Mapping
from typing import Any

from analysis.inputs import Input
from cadplug.project.spellings import released_spelling

_SAME = 0.0051  # within this, a specified dimension is the model's


def same(a: Any, b: Any, tolerance: float = _SAME) -> bool:
    """Whether two values of a project are the same, dimensions by default to within 5 mm."""
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, abs_tol=tolerance)
    if isinstance(a, list | tuple) and isinstance(b, list | tuple):
        return len(a) == len(b) and all(same(x, y, tolerance) for x, y in zip(a, b, strict=True))
    if isinstance(a, Mapping) and isinstance(b, Mapping):
        return all(same(a[key], b[key], tolerance) for key in a.keys() & b.keys())
    return str(a).upper().replace("×", "X").replace(" ", "") == str(b).upper().replace("×", "X").replace(" ", "")


def condition_values(conditions: Input | None) -> dict[str, Any]:
    """`Cadplug_Conditions`: every input by its path in the project file, defaults included, in that file's units."""
    values = flat(conditions.model_dump(mode="json", exclude_none=True)) if conditions else ()
    return {released_spelling(path): value for path, value in values}


def flat(table: Mapping[Any, Any], path: str = "") -> Iterator[tuple[str, Any]]:
    """Each value by its dotted path. A list is one value, as JSON text."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from flat(value, f"{path}{key}.")
        elif isinstance(value, list | tuple):
            yield f"{path}{key}", json.dumps(value, ensure_ascii=False)
        else:
            yield f"{path}{key}", value
