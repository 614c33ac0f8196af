"""The user's model with other shapes for some of its structures."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from analysis.design import Part
from analysis.space import Frame
from analysis.text import Language
from cadplug.enrich.author import Author, revised_model
from cadplug.enrich.earlier import homes_of, own_sets
from cadplug.enrich.parts import write_part, write_shapes
from cadplug.files.step import Token, number_of
from cadplug.model import Model
from cadplug.readers.ifc.solids import body_of
from cadplug.recall.findings import Recalled
from cadplug.recall.stored import generated
from cadplug.recognise.found import Found

_PLACEMENT = 5  # the position of a product's ObjectPlacement; its Representation follows


class Change(NamedTuple):
    """New parts for a structure. `frame` lies in that of its finding, if the model shows it."""

    id: str
    name: str
    found: Found | None
    frame: Frame
    parts: Sequence[Part]


def reshaped_ifc(model: Model, changes: Sequence[Change], language: Language) -> bytes:
    """A model's file with the changes made, and without the results and bars of an earlier run.

    One element that stays one keeps its identity and its properties. Otherwise new elements replace the old,
    and the first of them takes over the structure's GlobalId, with all that is attached to it but its type.
    Quantities of the old shapes go.
    """
    redrawn = {change.id for change in changes if change.found is None or isinstance(change.found, Recalled)}
    outdated = {element.GlobalId for element, structure in generated(model.ifc).items() if structure in redrawn}
    author = revised_model(model, {body.id for body in model.bodies} - outdated)
    going: list[Any] = []
    severed: list[Any] = []
    for id, name, found, frame, parts in changes:
        old = [model.ifc.by_guid(guid) for guid in found.elements or (id,)] if found and id not in redrawn else []
        placed = found.frame.carry(frame) if found else frame
        going += [link.RelatedOpeningElement for element in old for link in getattr(element, "HasOpenings", ())]
        going += [definition for definition in own_sets(old) if definition.is_a("IfcElementQuantity")]
        if len(old) == len(parts) == len(parts[0].pieces) == 1:
            going += _reshape(author, old[0], *write_shapes(author, parts[0], placed)[0])
            continue
        author.housed |= {element.GlobalId for element in old if homes_of(element)}
        seed = f"{id} better"
        new: list[Token] = []
        for part in (part for part in parts if part.pieces):
            new += write_part(author, part, placed, seed, name, language, id if old and not new else None)
        author.contain(new, seed, old)
        going += old
        severed += [link for element in old for link in _typings(element)]
    author.revision.remove(going, severed)
    return author.content()


def _reshape(author: Author, element: Any, placement: Token, shape: Token) -> list[Any]:
    """Give an element another place and shape, in the old body's layer and colour. Returns those that it had."""
    author.revision.change(element, {_PLACEMENT: placement, _PLACEMENT + 1: shape})
    author.revision.bequeath(body_of(element), number_of(author.bodies[shape]))
    return list(filter(None, (element.ObjectPlacement, element.Representation)))


def _typings(element: Any) -> list[Any]:
    links = (*getattr(element, "IsTypedBy", ()), *element.IsDefinedBy)
    return [link for link in links if link.is_a("IfcRelDefinesByType")]
