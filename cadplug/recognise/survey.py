"""Running the recognisers over a model, and accounting for everything in it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

import shapely

from analysis.text import Text, join
from cadplug.kinds import KINDS
from cadplug.model import Model
from cadplug.model.flat import Window
from cadplug.model.mesh import SHAPE_FAULTS
from cadplug.model.skipped import Skipped
from cadplug.readers.collector import uncollected
from cadplug.recognise.found import Findings, Found
from cadplug.recognise.recogniser import Recognise, recogniser_of
from cadplug.recognise.remarks import remarked, unrecognised


@uncollected()
def survey(model: Model, also: Iterable[str] = ()) -> Findings:
    """Everything in a model: the structures of every "recognised" kind and of the kinds in `also`, and the rest.

    Where two structures claim one element, the one with more elements has it. A kind that is looked for only on
    request reads elements without claiming them, as falsework reads the concrete that it carries.
    """
    asked = set(also)
    claims: list[Found] = []
    requested: list[Found] = []
    misses: dict[str, list[Skipped]] = defaultdict(list)
    for kind in KINDS.values():
        recognised = kind.source == "recognised"
        if (recognised and not _is_exhausted(model, claims)) or (kind.source == "on request" and kind.name in asked):
            for result in _guarded(recogniser_of(kind).recognise, model):
                if isinstance(result, Skipped):
                    misses[result.id].append(result)
                else:
                    (claims if recognised else requested).append(result)
    structures = [*_settled(claims, drawn=not model.bodies), *requested]
    reasons = {id: _with_every_reason(each) for id, each in misses.items()}
    skipped = (*unrecognised(model, structures, reasons), *model.skipped)
    return Findings(tuple(remarked(model, structures)), skipped, model.notes)


def holds_structure(model: Model) -> bool:
    """Whether a survey would find anything. It stops at the first structure."""
    for kind in KINDS.values():
        if kind.source == "recognised":
            with suppress(*SHAPE_FAULTS):
                if any(isinstance(result, Found) for result in recogniser_of(kind).recognise(model)):
                    return True
    return False


def _is_exhausted(model: Model, claims: Sequence[Found]) -> bool:
    """Whether nothing is left for another kind, whose code then need not even be loaded."""
    taken = {element for found in claims for element in (found.id, *found.elements)}
    drawn = chain(model.regions, model.lines, model.circles)
    return all(body.id in taken for body in model.bodies) and all(item.id in taken for item in drawn)


def _with_every_reason(misses: Sequence[Skipped]) -> Skipped:
    reasons = dict.fromkeys(miss.reason for miss in misses)
    return replace(misses[0], reason=join(*reasons, separator=Text("。", "; ")))


def _guarded(recognise: Recognise, model: Model) -> list[Found | Skipped]:
    """A recogniser's results. If it fails, it runs again without the parts of the model on which it fails alone."""
    try:
        return list(recognise(model))
    except Exception as error:
        fault = error
    failed: dict[str, Skipped] = {}
    for part in _parts(model):
        try:
            list(recognise(part))
        except Exception as error:
            names = {body.id: body.name for body in part.bodies} | {region.id: "" for region in part.regions}
            reason = Text(f"寸法を測れなかった（{error!r:.100}）", f"it could not be measured ({error!r:.100})")
            failed |= {id: Skipped(id, reason, name) for id, name in names.items()}
    if not failed:
        raise fault
    bodies = tuple(body for body in model.bodies if body.id not in failed)
    regions = tuple(region for region in model.regions if region.id not in failed)
    return [*recognise(replace(model, bodies=bodies, regions=regions)), *failed.values()]


def _parts(model: Model) -> Iterator[Model]:
    for bodies in model.clusters():
        yield replace(model, bodies=tuple(bodies))
    for region in model.regions:
        yield replace(model, regions=(region,), circles=(), lines=(), texts=(), dimensions=())


def _settled(claims: Sequence[Found], *, drawn: bool) -> list[Found]:
    """The claims that stand, in their order."""
    rivals = _drawn_rivals(claims) if drawn else _rivals(claims)
    strength = [(_area(found.window) if drawn else 0, len(found.elements)) for found in claims]
    standing: set[int] = set()
    for index in sorted(range(len(claims)), key=strength.__getitem__, reverse=True):
        if standing.isdisjoint(rivals[index]):
            standing.add(index)
    return [claims[index] for index in sorted(standing)]


def _rivals(claims: Sequence[Found]) -> list[set[int]]:
    """For each claim, those that want one of its elements."""
    wanting = defaultdict(set)
    for index, found in enumerate(claims):
        for element in found.elements or (found.id,):
            wanting[element].add(index)
    return [set().union(*(wanting[element] for element in found.elements or (found.id,))) for found in claims]


def _drawn_rivals(claims: Sequence[Found]) -> list[set[int]]:
    """On a sheet, one line may serve two structures side by side, and a hatch or a cage may repeat one."""
    boxes = [shapely.box(*found.window) if found.window else shapely.Polygon() for found in claims]
    tree = shapely.STRtree(boxes)
    rivals = []
    for found, box, sharing in zip(claims, boxes, _rivals(claims), strict=True):
        overlaps = {
            other: shapely.intersection(box, boxes[other]).area / (min(box.area, boxes[other].area) or 1)
            for other in tree.query(box).tolist()
        }
        repeated = {other for other, share in overlaps.items() if share > 0.9 and claims[other].kind == found.kind}
        rivals.append(repeated | {other for other in sharing if overlaps.get(other, 0) > 0.1 or not found.window})
    return rivals


def _area(window: Window | None) -> float:
    """A window's area to four digits, so that an outline and its hatch tie."""
    return float(f"{(window[2] - window[0]) * (window[3] - window[1]):.4g}") if window else 0.0
