"""The commented project file that `init` writes.

Every key is written with its whole path, so a line means the same wherever it stands in its `[[structure]]`,
and taking the # off one line is always enough.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pydantic import BaseModel, ValidationError

from analysis.basis import TITLES, Standard, no_such_standard
from analysis.errors import InputError
from analysis.soil.ground import Ground
from analysis.text import Language
from cadplug.kinds import KINDS, Kind
from cadplug.project.header import FORMAT, Header, Title
from cadplug.project.paths import BLANK, Steps, dotted, fold, split
from cadplug.project.problems import unknown_choice, written
from cadplug.project.slots import Slot, table_slot
from cadplug.recognise.found import Findings, Found

_COLUMN = 46
_LISTED = 20
_SIGNS = {"gt": ">", "ge": ">=", "lt": "<", "le": "<="}


class _Known(NamedTuple):
    """A value that need not be asked for, and who gives it."""

    value: Any
    remark: str


_WRITTEN = _Known(None, "")  # its line stands further up


def template(
    findings: Findings,
    model: str | None,
    unit: str | None = None,
    also: Collection[str] = (),
    *,
    standard: str | None = None,
    language: Language = "ja",
) -> str:
    """A project for what was found in `model`, the path to write into it, and for the kinds in `also`.

    Each kind that a `standard` covers is designed to it.
    """
    header = table_slot(Header).keys
    lines = [
        '# "?" をすべて記入してから cadplug run を実行します。# で始まる行は、# を外すと有効になります。',
        '# Replace every "?", then use cadplug run. Take the # off a line to change its value.',
        "# For completion in an editor: cadplug schema -o schema.json, and start this file with #:schema ./schema.json",
        "",
        f"format = {FORMAT}",
        f"model = {written(model)}" if model else '# model = "model.ifc"',
        _line(f"model_unit = {written(unit)}" if unit else '# model_unit = "mm"', _about(header["model_unit"])),
        _line(f'language = "{language}"', _about(header["language"])),
        "",
        "[title]",
        *(_line(f'{name} = ""', _about(slot)) for name, slot in table_slot(Title).keys.items()),
    ]
    started = dict(_started(findings, also))
    name = _standard_for(started, standard) if standard else None
    for kind, found in started.items():
        lines += ["", *structure_template(kind, found, name if name in kind.conditions.standards else None)]
    return "\n".join(lines) + "\n"


def _started(findings: Findings, also: Collection[str]) -> Iterator[tuple[Kind, list[Found]]]:
    for kind in KINDS.values():
        found = [structure for structure in findings.structures if structure.kind == (kind.over or kind.name)]
        if kind.name in also or (found and not kind.over):
            if kind.over:
                found = [replace(host, geometry=kind.hosted.borrow(host.geometry), conditions={}) for host in found]
            yield kind, found


def _standard_for(kinds: Collection[Kind], typed: str) -> str:
    if (name := fold(typed)) not in TITLES:
        raise unknown_choice(typed, TITLES).within("--standard")
    if kinds and not any(name in kind.conditions.standards for kind in kinds):
        first, *_ = kinds
        raise no_such_standard(name, first.conditions.standards).within(first.name)
    return name


def structure_template(kind: Kind, found: Sequence[Found], standard: str | None = None) -> Iterator[str]:
    """The lines of one `[[structure]]` for all that was found of a kind, which may be nothing."""
    geometry, conditions = table_slot(kind.geometry), table_slot(kind.conditions)
    needed = [name for each in found for name in kind.conditions.needed_by(each.geometry)]
    named = (*kind.conditions.usual, *needed)
    usual = {name: conditions.keys[name] for name in named if name in conditions.keys}
    basis = kind.conditions.standards[standard] if standard else None
    modelled = _modelled(found[0].conditions if found else {})
    shown = _supplied(basis) if basis else {}
    shown |= {steps: known for steps, known in modelled.items() if all(dotted(steps) in _paths(each) for each in found)}
    unknown = [*_unmeasured(kind, found), *(name for name in named if name in geometry.keys)]
    measured = _modelled({f"geometry.{name}": value for each in found[:1] for name, value in each.geometry.items()})
    yield from ("[[structure]]", _line(f'kind = "{kind.name}"', " ".join(kind.title)))
    yield _line('# name = ""', "名称 Name")
    yield from _selection(found)
    first = basis or next(iter(kind.conditions.standards.values()), None)
    classes = _classes(first, conditions) if first else []
    shown |= dict.fromkeys([("standard",), *classes], _WRITTEN)
    if first and not basis:
        yield from _standards_offered(kind, classes, conditions)
    yield from _heading("記入する項目 To fill in")
    if standard:
        yield _line(f'standard = "{standard}"', " ".join(TITLES[standard]))
        for steps in classes:
            yield from _assignment(steps, conditions.at(steps), None)
    for name in unknown:
        yield from _asked(("geometry", name), replace(geometry.keys[name], required=True), {})
    yield from _asked((), conditions, shown)
    for name, slot in usual.items():
        yield from _usual(name, slot, shown)
        for key in (key for key in slot.keys if f"{name}.{key}" in named):
            yield from _assignment((name, key), slot.keys[key], None)
    yield from _heading("形状寸法 (記入するとモデルより優先) Dimensions: a specified one wins over the model")
    for name, slot in geometry.keys.items():
        if name not in unknown:
            yield from _offered(("geometry", name), slot, slot.default, measured)
    yield from _heading("既定値と任意の項目 Defaults and options")
    yield from _rest((), conditions, shown, named)


def _modelled(values: Mapping[str, Any]) -> dict[Steps, _Known]:
    return {split(path): _Known(value, "モデルの値 from the model") for path, value in values.items()}


def _supplied(basis: Standard) -> dict[Steps, _Known]:
    """What a standard gives. A value that goes by a class is not known before that is filled in."""
    return {
        split(rule.path): _Known(None if rule.by else rule.value, "基準値 from the standard") for rule in basis.rules
    }


def _classes(basis: Standard, conditions: Slot) -> list[Steps]:
    """The inputs, such as a soil's class, from which a standard gives values that have no default."""
    given = {rule.path for rule in basis.rules}
    wanted = (path for rule in basis.rules if conditions.at(split(rule.path)).required for path in rule.by)
    return [split(path) for path in dict.fromkeys(wanted) if path not in given]


def _standards_offered(kind: Kind, classes: Sequence[Steps], conditions: Slot) -> Iterator[str]:
    names = list(kind.conditions.standards)
    yield from _heading("基準による設計 Design to a standard")
    yield '## 次の行の # を外すと、基準が定める値は "?" のままで実行できます。規定の一覧は cadplug standards'
    yield '## With the # off these lines, each "?" that the standard supplies may stay. See cadplug standards'
    yield _line(f'# standard = "{names[0]}"', " | ".join(f'"{name}" {" ".join(TITLES[name])}' for name in names))
    for steps in classes:
        yield from (f"# {line}" for line in _assignment(steps, conditions.at(steps), None))


def _paths(found: Found) -> set[str]:
    return {dotted(split(path)) for path in found.conditions}


def _unmeasured(kind: Kind, found: Sequence[Found]) -> list[str]:
    """The dimensions that are needed and that the model does not show."""
    names: list[str] = []
    for measured in [each.geometry for each in found] or [{}]:
        names += kind.geometry.lacking(measured)
        try:
            kind.geometry.merge(measured, {})
        except InputError:  # the run says what else to type
            continue
        except ValidationError as error:
            names += [str(detail["loc"][0]) for detail in error.errors() if detail["type"] == "missing"]
    return list(dict.fromkeys(names))


def _selection(found: Sequence[Found]) -> Iterator[str]:
    if not found:
        return
    yield f"# モデル内の {len(found)} 件すべてに適用。条件を分けるには [[structure]] を複写して select を書きます。"
    yield f"# Applies to all {len(found)} in the model. For other conditions, copy the [[structure]] and select in each"
    yield '# by select.id, select.name = "W-*", select.layer or select.window = [x0, y0, x1, y1].'
    for each in found[:_LISTED]:
        sizes = [f"{key} {value:g}" for key, value in each.geometry.items() if isinstance(value, float)]
        yield _line(f"# select.id = {written(each.id)}", ", ".join(filter(None, [each.name[:60], *sizes[:3]])))
    if len(found) > _LISTED:
        yield f"# ... {len(found) - _LISTED} more: see cadplug inspect"


def _asked(steps: Steps, slot: Slot, shown: Mapping[Steps, _Known]) -> Iterator[str]:
    """The lines for what must be given."""
    if not slot.required or steps in shown:
        return
    if Ground in slot.tables:
        yield from _ground(steps, slot)
    elif slot.keys:
        for name, inner in slot.keys.items():
            yield from _asked((*steps, name), inner, shown)
    else:
        yield from _assignment(steps, slot, None)


def _usual(name: str, slot: Slot, shown: Mapping[Steps, _Known]) -> Iterator[str]:
    """An optional table, switched on. One that needs no value is switched on by its first default."""
    yield f"## {' '.join(slot.meaning.label)} (別の方法では {name} の行を削除 delete its lines for another method)"
    yield from _asked((name,), replace(slot, required=True), shown)
    if key := _switch(slot):
        yield from _assignment((name, key), slot.keys[key], slot.keys[key].default)


def _switch(slot: Slot) -> str | None:
    if any(inner.required for inner in slot.keys.values()):
        return None
    return next(key for key, inner in slot.keys.items() if inner.default is not None)


def _ground(steps: Steps, slot: Slot) -> Iterator[str]:
    """Layers or a file, and the water table, which is asked for so that dry ground is the user's choice."""
    row = dict.fromkeys(("thickness", "kind", "n_value", "unit_weight", "friction_angle", "cohesion"), BLANK)
    yield from _assignment((*steps, "layers"), slot.keys["layers"], [row])
    yield from _assignment((*steps, "water_depth"), slot.keys["water_depth"], None, "なければ行を削除 delete if none")
    yield "## 上の 2 項目に代えてファイルも使えます。 Or leave these two as they are, and name a file:"
    yield from _offered((*steps, "file"), slot.keys["file"], None, {})


def _rest(
    steps: Steps,
    slot: Slot,
    shown: Mapping[Steps, _Known],
    usual: Collection[str] = (),
    given: Collection[str | None] = (),
) -> Iterator[str]:
    """The commented lines for what `_asked` and `_usual` left out of a table."""
    for name, inner in _values_first(slot):
        if name in given:
            continue
        if not (inner.required or name in usual) or (*steps, name) in shown:
            yield from _offered((*steps, name), inner, inner.default, shown)
            continue
        asked = ("water_depth", "file") if Ground in inner.tables else (_switch(inner),) if name in usual else ()
        wanted = [key for key in inner.keys if f"{name}.{key}" in usual]
        if lines := list(_rest((*steps, name), inner, shown, given=(*asked, *wanted))):
            yield from ("", f"## {' '.join(inner.meaning.label)}", *lines)


def _values_first(slot: Slot) -> list[tuple[str, Slot]]:
    return sorted(slot.keys.items(), key=lambda pair: bool(pair[1].keys))


def _offered(steps: Steps, slot: Slot, default: Any, shown: Mapping[Steps, _Known], remark: str = "") -> Iterator[str]:
    """The commented lines for a value or a table that may be given."""
    if slot.hidden or shown.get(steps) is _WRITTEN:
        return
    if slot.keys and steps not in shown:
        yield from ("", f"## {' '.join(slot.meaning.label)}" + (" (任意 optional)" if default is None else ""))
        for name, inner in _values_first(slot):
            needed = "この表に必須 needed in this table" if inner.required and default is None else ""
            yield from _offered((*steps, name), inner, getattr(default, name, inner.default), shown, needed)
        return
    if steps in shown:
        default, remark = shown[steps]
    elif slot.meaning.unverified:
        remark = "基準原文で未確認 unverified"
    for line in _assignment(steps, slot, default, remark):
        yield line if line.startswith("##") else f"# {line}"


def _assignment(steps: Steps, slot: Slot, value: Any, remark: str = "") -> Iterator[str]:
    """`path = value`, with a question mark for a value that is not known, and a legend for a list of tables."""
    about = "; ".join(filter(None, [_about(slot), remark]))
    if not (slot.item and slot.item.keys):
        blank: Any = {} if slot.named else [BLANK] if slot.item and len(slot.types) == 1 else BLANK
        yield _line(f"{dotted(steps)} = {written(blank if value is None else _plain(value))}", about)
        return
    yield f"## {about}: 1 行に 1 件 one to a line, with these keys"
    for path, inner in slot.item.walk():
        optional = (
            "任意 optional" if inner.default in (None, "") else f"既定値 default {written(_plain(inner.default))}"
        )
        yield f"##   {dotted(path):<24}{_about(inner)}" + ("" if inner.required else f"; {optional}")
    yield f"{dotted(steps)} = ["
    yield from (
        f"  {written(row)}," for row in _plain(value) or [_blank_row(slot.item) or {next(iter(slot.item.keys)): BLANK}]
    )
    yield "]"


def _blank_row(slot: Slot) -> Any:
    return {name: _blank_row(inner) for name, inner in slot.keys.items() if inner.required} if slot.keys else BLANK


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json", exclude_none=True)
    return [_plain(item) for item in value] if type(value) in (list, tuple) else value


def _about(slot: Slot) -> str:
    """Both labels, the unit, and the range or the choices."""
    label, unit = slot.meaning.label, slot.meaning.unit.strip("-")
    value = slot.item or slot
    limits = value.limits
    if limits.keys() == {"ge", "le"}:
        allowed = [f"{limits['ge']:.10g} to {limits['le']:.10g}"]
    else:
        allowed = [", ".join(f"{_SIGNS[name]} {limit:.10g}" for name, limit in limits.items())]
    allowed += [" ".join([written(word), *slot.meaning.choices.get(word, ())]) for word in value.choices]
    allowed += [f"例 e.g. {written(value.example)}" if value.example else ""]
    names = " ".join(filter(None, [*dict.fromkeys(label), f"[{unit}]" if unit else ""]))
    names += f" ({' '.join(dict.fromkeys(hint))})" if (hint := slot.meaning.hint) else ""
    return ": ".join(filter(None, [names, " | ".join(filter(None, allowed))]))


def _heading(text: str) -> tuple[str, str]:
    return "", f"## ---- {text} ----"


def _line(code: str, comment: str) -> str:
    """A line with its comment. A name from a model cannot break out of the comment."""
    comment = "".join(letter if letter.isprintable() else " " for letter in comment)
    return f"{code:<{_COLUMN}} # {comment}" if comment else code
