"""What stands on or carries the concrete that an earlier run made: as its drawing showed, and as modelled since."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from cadplug.model import Model
from cadplug.readers.ifc import read_bodies
from cadplug.recall.findings import RecalledOmission
from cadplug.recall.stored import Stored, generated
from cadplug.recognise.found import Found, Omission
from cadplug.recognise.survey import survey

_NEAR = 0.5  # metres in plan


def with_omissions(
    model: Model, structures: Sequence[Found], stored: Sequence[Stored], measured: Collection[Stored]
) -> Iterator[Found]:
    """Findings with the omissions that their own measuring cannot show. Those in `measured` were measured anew."""
    since = _modelled_since(model, [each for each in stored if each not in measured and each.basis.concrete])
    known: dict[tuple[str, str], list[Omission]] = {}
    for each in stored:
        anchor = each.basis.anchor
        drawn = (
            [RecalledOmission(key, anchor.text(*text), unless) for key, *text, unless in anchor.omissions]
            if anchor
            else []
        )
        added = [omission for id in each.ids for omission in since.get(id, ())]
        ids = each.ids if each in measured else (anchor.id if anchor else each.id,)
        known |= {(each.kind, id): [*drawn, *added] for id in ids if drawn or added}
    for found in structures:
        more = [omission for id in (found.id, *found.elements) for omission in known.get((found.kind, id), ())]
        by_key: dict[str, Omission] = {}
        for omission in (*more, *found.omissions):
            by_key.setdefault(omission.key, omission)
        yield replace(found, omissions=tuple(by_key.values())) if more else found


def _modelled_since(model: Model, drawn: Sequence[Stored]) -> dict[str, list[Omission]]:
    """By the GlobalIds of our elements, the omissions that the user's elements around them give."""
    ours = {element.GlobalId for element in generated(model.ifc)} if drawn else set()
    if not drawn or all(element.GlobalId in ours for element in model.ifc.by_type("IfcElement")):
        return {}
    own = read_bodies(model, (element for each in drawn for element in each.elements))
    near = {other for body in own for other in model.over_or_under([body], _NEAR) if other.id not in ours}
    if not near:
        return {}
    alone = survey(replace(model, bodies=tuple(own), read_railings=tuple)).structures
    together = survey(replace(model, bodies=(*own, *filter(near.__contains__, model.bodies)))).structures
    inherent = {(id, omission.key) for found in alone for id in found.elements for omission in found.omissions}
    return {
        id: [omission for omission in found.omissions if (id, omission.key) not in inherent]
        for found in together
        for id in found.elements
    }
