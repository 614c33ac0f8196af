"""The bars that the user modelled, read as layouts such as D16@250. Where the reading is in doubt, it takes less."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from analysis.concrete.rebar import SIZES, BarLayout, BarSize, parse_layout
from analysis.errors import InputError
from analysis.space import Array
from analysis.text import Text, Words, join
from cadplug.project import Entry
from cadplug.project.header import structure_slot
from cadplug.project.slots import Slot
from cadplug.recall.findings import Reinforced
from cadplug.recall.solids import ModelledBars
from cadplug.recognise.bar_faces import Face, Probe
from cadplug.recognise.found import Found, Omission
from cadplug.recognise.recogniser import recogniser_of

_FEWEST = 3  # fewer bars at a face, such as dowels, are no layer
_SIDE_BY_SIDE = 0.07  # metres within which bars are one, lapped or bundled
_END_ROOM = 0.35  # metres from the end of a structure within which a layer starts
_HOOK = 13  # diameters; a shorter leg is the tail of a bar of another face
_AS_MUCH = 0.98  # of a layout's area, for a layer that is drawn a little unevenly
_ALONG_FACE = 0.95  # the least cosine between a main bar and its face

_KEPT = Text(
    "モデルの鉄筋は残したが、主鉄筋の配筋としては読み取れず、照査していない。",
    "The model's own bars are kept, but give no layout of main bars and were not checked.",
)
_LIMITS = Text(
    "読み取った配筋は設計断面から部材端まで続くものとした。モデルの定着・継手・段落し・最小かぶり・配力筋・せん断補強筋・"
    "その他の鉄筋は照査していない。図面と数量のそれらは、モデルではなく本設計の配筋による。",
    "Each layout is taken to run on from the design section. The model's anchorage, laps, cut-offs, least cover, "
    "distribution, shear and other bars were not checked; drawings and quantities show this design's own.",
)
_CUT_OFF = Omission(
    "model.cut_off",
    Text(
        "モデルの主鉄筋は部材の途中で減っている（段落し）が、その位置は照査していない。"
        "段落し位置の応力度と定着長を別途照査すること。",
        "The model's main bars lessen along a member, and the places where they do were not checked. "
        "Check the stresses and the anchorage at those cut-offs separately.",
    ),
)


class _Layer(NamedTuple):
    """Bars at one probe: their layout, their greatest depth in mm, and the indices of their legs."""

    layout: BarLayout
    cover: int
    legs: list[int]


class _UnreadableError(Exception):
    """There are bars at a face, and they are no layout."""


def with_bars(found: Found, entry: Entry, bars: ModelledBars, box: Array) -> Found:
    """A finding with the layouts of the bars that lie in `box`, its least and greatest corner in its own axes."""
    legs, points = found.frame.to_local(bars.legs), found.frame.to_local(bars.shapeless)
    within = _inside(legs.mean(axis=1), box)
    legs, diameters, shapeless = legs[within], bars.diameters[within], int(_inside(points, box).sum())
    if not len(legs) and not shapeless:
        return found
    try:
        faces = list(recogniser_of(entry.kind).bar_faces(found.geometry, entry.geometry(found.geometry)))
    except ValueError:
        faces = []
    if found.curved or found.stations or not faces:
        return _as_reinforced(found, [_KEPT], unread=len(legs) + shapeless >= _FEWEST)
    trimmed = found.frame.to_local(bars.trimmed[within])
    readings = [legs] if np.allclose(legs, trimmed) else [legs, trimmed]
    reinforced = _read(found, faces, readings, diameters, structure_slot(entry.kind))
    try:
        entry.conditions(reinforced.conditions)
    except InputError:
        return _as_reinforced(found, [_KEPT], unread=True)
    return replace(reinforced, unread=reinforced.unread or (shapeless >= _FEWEST and not reinforced.complete))


def _inside(points: Array, box: Array) -> Any:
    return ((points >= box[0]) & (points <= box[1])).all(axis=1)


def _as_reinforced(found: Found, warnings: Sequence[Words], **more: Any) -> Reinforced:
    return Reinforced(**{**vars(found), "warnings": (*found.warnings, *warnings), **more})


def _read(found: Found, faces: Sequence[Face], readings: Sequence[Array], diameters: Array, root: Slot) -> Reinforced:
    """Programs disagree on a swept disk's trims. So bars are read whole and then trimmed, and the weaker counts."""
    layouts: dict[str, str] = {}
    values: dict[str, Any] = {}
    used: list[int] = []
    unread, absent, cut = [], [], False
    legs, trims = readings[0], list(_trims(faces, readings, diameters, root))
    for face in faces:
        try:
            layers = [_layer(probe, reading, diameters) for reading in readings for _, probe in face.probes]
            if any(layers) and not all(layers):
                raise _UnreadableError
        except _UnreadableError:
            unread.append(face.layout)
            continue
        if not (present := [layer for layer in layers if layer]):
            absent.append(face.layout)
            continue
        weakest = min((layer.layout for layer in present), key=lambda layout: layout.area)
        layouts[face.layout] = str(weakest)
        cut |= not all(_runs_on(weakest, at, reading, diameters) for reading in readings for at in face.further)
        values |= face.implies
        for (path, _), layer in zip(face.probes * len(readings), present, strict=True):
            values[path] = max(values.get(path, 0), layer.cover)
            used += layer.legs
    if not layouts:
        return _as_reinforced(found, [_KEPT, *trims], unread=bool(unread))
    covers = {path: f"{values[path]} mm" for face in faces for path, _ in face.probes if path in values}
    ja, en = _listed(join(_label(root, path), "=", value) for path, value in (layouts | covers).items())
    note = Text(
        f"モデルの鉄筋から主鉄筋の配筋を読み取り、指定のない項目はこれを照査した: {ja}",
        f"The main bars were read from the model's own bars, and are those checked unless others are specified: {en}",
    ).changed_by(*layouts, *values)
    runs = legs[:, 1] - legs[:, 0]
    return _as_reinforced(
        found,
        [_LIMITS, *trims, *_gaps(unread, absent, root)],
        conditions={**found.conditions, **layouts, **values},
        notes=(*found.notes, note),
        omissions=(*found.omissions, *[_CUT_OFF] * cut),
        unread=bool(unread),
        complete=not unread and not absent,
        layers_read=shapely.multilinestrings(legs[used][..., ::2]),
        longitudinal=bool((np.abs(runs[:, 1]) > 0.5).any()),
    )


def _runs_on(layout: BarLayout, probe: Probe, legs: Array, diameters: Array) -> bool:
    try:
        layer = _layer(probe, legs, diameters)
    except _UnreadableError:
        return False
    return layer is not None and layer.layout.area > _AS_MUCH * layout.area


def _trims(faces: Sequence[Face], readings: Sequence[Array], diameters: Array, root: Slot) -> Iterator[Text]:
    def seen(face: Face, legs: Array) -> object:
        try:
            return [layer and layer[:2] for _, probe in face.probes for layer in [_layer(probe, legs, diameters)]]
        except _UnreadableError:
            return None

    cut = [face.layout for face in faces for legs in readings[1:] if seen(face, legs) != seen(face, readings[0])]
    if cut:
        ja, en = _listed(_label(root, path) for path in cut)
        yield Text(
            f"モデルの鉄筋（{ja}）は始終点パラメータで途中までに切られており、切られた部分は見込んでいない。"
            "全長が正しければ、モデルをパラメータなしで出力し直す必要がある。",
            f"The model's bars ({en}) are trimmed short by their start and end parameters, and what is trimmed "
            "off is not counted on. If they are meant to be whole, export them without those parameters.",
        ).changed_by(*cut)


def _gaps(unread: Sequence[str], absent: Sequence[str], root: Slot) -> Iterator[Text]:
    if unread:
        ja, en = _listed(_label(root, path) for path in unread)
        yield Text(
            f"モデルの鉄筋（{ja}）は配筋として読み取れず、照査していない。指定または自動選定の鉄筋を照査した。",
            f"The model's bars ({en}) are no regular layout and were not checked; "
            "specified or automatically selected bars were.",
        ).changed_by(*unread)
    if absent:
        ja, en = _listed(_label(root, path) for path in absent)
        yield Text(
            f"モデルにない鉄筋（{ja}）は、指定または自動選定の鉄筋があるものとして照査した。",
            f"The model has no bars at some faces ({en}). "
            "The check takes specified or automatically selected bars to be there.",
        ).changed_by(*absent)


def _label(slot: Slot, path: str) -> Text:
    """What the report calls an input."""
    for step in path.split("."):
        slot = slot.keys[step]
    return slot.meaning.label


def _listed(items: Iterable[Text]) -> Text:
    return join(*items, separator=Text("、", "; "))


def _layer(probe: Probe, legs: Array, diameters: Array) -> _Layer | None:
    """The bars that cross a probe in the nearer half of its member; None if there are none to speak of."""
    inward = np.subtract(probe.far, probe.near)
    thickness = float(np.hypot(*inward))
    inward /= thickness
    flat = legs[..., ::2] - probe.near
    along, depth = flat @ (-inward[1], inward[0]), flat @ inward
    run = along[:, 1] - along[:, 0]
    in_section = np.hypot(run, depth[:, 1] - depth[:, 0])
    main = (np.abs(run) > _ALONG_FACE * in_section) & (in_section > _HOOK * diameters)
    at = np.flatnonzero(main & (along[:, 0] * along[:, 1] <= 0))
    share, lean = -along[at, 0] / run[at], legs[at, 1, 1] - legs[at, 0, 1]
    deep, ys = depth[at, 0] + share * (depth[at, 1] - depth[at, 0]), legs[at, 0, 1] + share * lean
    near = (deep > 0) & (deep < thickness / 2 + 1e-3) & (ys > probe.span[0]) & (ys < probe.span[1])
    square = near & (np.abs(lean) < 0.1 * in_section[at])
    if square.sum() >= _FEWEST:  # only the outermost layer counts
        square &= deep < np.sort(deep[square])[_FEWEST - 1] + 0.6 * diameters[at]
    bars = _one_of_each_lap(sorted(zip(ys[square], diameters[at][square], deep[square], at[square], strict=True)))
    if len(bars) < _FEWEST:
        if (near & ~square).sum() >= _FEWEST:
            raise _UnreadableError
        return None
    places, sizes, depths, indices = zip(*bars, strict=True)
    pitch = float(np.subtract(places[2:], places[:-2]).max()) / 2
    if max(places[0] - probe.span[0], probe.span[1] - places[-1]) > max(pitch, _END_ROOM) + 0.1:
        raise _UnreadableError
    try:
        layout = parse_layout(f"{_size(min(sizes))}@{pitch * 1000:.0f}")
    except ValueError:
        raise _UnreadableError from None
    return _Layer(layout, round(max(depths) * 1000), list(indices))


def _one_of_each_lap(bars: Sequence[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """Of bars side by side, given in order as (y, diameter, depth, …), the thickest and then the outermost."""
    groups: list[list[tuple[Any, ...]]] = []
    for bar in bars:
        if not groups or bar[0] - groups[-1][0][0] > max(_SIDE_BY_SIDE, 2.4 * bar[1]):
            groups.append([])
        groups[-1].append(bar)
    return [min(group, key=lambda bar: (-round(bar[1], 4), round(bar[2], 3))) for group in groups]


def _size(diameter: float) -> BarSize:
    """The JIS size whose number or nominal diameter this is."""
    for size in SIZES.values():
        if min(size.number, size.diameter) - 0.1 < diameter * 1000 < max(size.number, size.diameter) + 0.1:
            return size
    raise _UnreadableError
