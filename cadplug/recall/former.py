"""Models that were checked before the latest corrections.

A model stores what was specified, so a run gives it today's defaults. But `Cadplug_Conditions` shows the defaults of
its day too, and once someone edits that set, they must not be taken for edits. `former_defaults.json` therefore has
the defaults of each earlier `RULES`, by kind and path. The tables of a list share one path.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from importlib.resources import files
from typing import Any

from analysis.text import Text
from cadplug.project import Entry
from cadplug.project.paths import find, split
from cadplug.recall.stored import Stored, as_saved

_FROM_THE_LOG = ("foundation.friction_coefficient", "sheet_pile.n_value")
"""Values that follow from a ground file unless specified. More of either is less safe."""


def less_former_defaults(stored: Stored, differing: Mapping[str, Any]) -> dict[str, Any]:
    """Of the stored conditions that differ from today's, those that someone has edited."""
    tables = json.loads(files(__package__).joinpath("former_defaults.json").read_text(encoding="utf-8"))
    defaults = tables.get(str(stored.basis.rules), {}).get(stored.kind, {})

    def is_default(path: str, value: Any, given: Any) -> bool:
        return given is None and path in defaults and as_saved(value) == as_saved(defaults[path])

    def chosen(path: str, value: Any, given: Any) -> Any:
        if isinstance(value, list):
            return [chosen(path, item, find(given, (index,))) for index, item in enumerate(value)]
        if isinstance(value, dict):
            items = ((key, f"{path}.{key}", item, find(given, (key,))) for key, item in value.items())
            return {key: chosen(*about) for key, *about in items if not is_default(*about)}
        return value

    edits = {}
    for path, value in differing.items():
        specified = find(stored.entry, split(path))
        given = stored.basis.shown.get(path) if specified is None else specified
        if not is_default(path, value, given) and as_saved(own := chosen(path, value, given)) != as_saved(given):
            edits[path] = own
    return edits


def less_former_readings(stored: Stored, edits: Mapping[str, Any], today: Mapping[str, Any]) -> dict[str, Any]:
    """The edits, less what an earlier release may have derived from a misread log, where today's is safer."""
    if not stored.outdated or not find(stored.entry, ("ground", "log")):
        return dict(edits)
    derived = [path for path in _FROM_THE_LOG if path in today and find(stored.entry, split(path)) is None]
    stale = [path for path in derived if isinstance(edits.get(path), int | float) and edits[path] > today[path]]
    return {path: value for path, value in edits.items() if path not in stale}


def former_logs(stored: Sequence[Stored], entries: Sequence[Entry]) -> Iterator[Text]:
    """A warning where a run rests on a ground file as an earlier release read it, since the file is not at hand."""
    carried = [find(entry.data, ("ground", "log")) for entry in entries if not entry.inputs]
    logs = (find(each.entry, ("ground", "log")) for each in stored if each.outdated)
    if names := ", ".join(dict.fromkeys(str(find(log, ("file",))) for log in logs if log and log in carried)):
        yield Text(
            f"地盤データ ({names}) は旧版が読み取ってモデルに保存したものである。旧版は自沈の N 値や地下水位の単位を"
            "読み誤ることがあったため、元のファイルを指定したプロジェクトで照査し直すこと。",
            f"The ground data ({names}) is as an earlier release read it, which could misread a blow count of zero or "
            "the unit of a water level. Run the project file again, so that the ground file itself is read.",
        )


def former_drawings(stored: Sequence[Stored]) -> Iterator[Text]:
    """A warning where dimensions are those that an earlier release took from a drawing, which is not at hand either."""
    if any(each.outdated and each.basis.anchor and not each.basis.anchor.modelled for each in stored):
        yield Text(
            "寸法は旧版が図面から読み取ってモデルに保存したものである。旧版は図面にある天端の防護柵、杭、ウイングの"
            "有無を調べていないため、それらがあれば元の図面を指定したプロジェクトで照査し直すこと。",
            "The dimensions are those that an earlier release took from a drawing. It did not look for a barrier, "
            "piles or wings there. If the drawing shows any, run the project file again with the drawing.",
        )
