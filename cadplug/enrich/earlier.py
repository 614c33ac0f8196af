"""What an earlier run put into a model, told from what the user has attached to it since."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from cadplug.files.step import is_sealed
from cadplug.recall.stored import BAR_QUANTITIES, OWN_NAMES, PREFIX, generated, links_of, objects_of

PROGRAM = "cadplug"


class Earlier(NamedTuple):
    """An earlier run's data.

    Attributes:
        entities: Our elements, sets and owner histories.
        links: Our relationships. They may hold elements of the user's too.
        housed: The GlobalIds of our elements that the user has put into a container or an assembly.
        additions: The properties and quantities that the user has added to a set of ours, by its GlobalId.
    """

    entities: Sequence[Any] = ()
    links: Sequence[Any] = ()
    housed: Collection[str] = ()
    additions: Mapping[str, Sequence[Any]] = {}


def earlier_data(file: Any, keep: Collection[str]) -> Earlier:
    """All that is ours but the elements with the GlobalIds in `keep`.

    Sets are known by their names, since other programs give them new GlobalIds.
    """
    elements = dict.fromkeys(element for element in generated(file) if element.GlobalId not in keep)
    sets: list[Any] = []
    links: list[Any] = []
    for definition in file.by_type("IfcPropertySetDefinition"):
        name = str(definition.Name)
        if name.startswith(PREFIX):
            sets.append(definition)
            links += links_of(definition)
        elif name == BAR_QUANTITIES and any(ours := [each in elements for each in objects_of(definition)]):
            sets += [definition] * all(ours)
            links += links_of(definition)
    homes = {element: homes_of(element) for element in elements}
    own = {link for link in {link for each in homes.values() for link in each} if is_sealed(link.GlobalId)}
    return Earlier(
        entities=[*elements, *sets, *_histories(file)] if sets else (),
        links=[*links, *own],
        housed={element.GlobalId for element, each in homes.items() if not own.issuperset(each)},
        additions={str(each.GlobalId): added for each in sets if (added := _additions(each))},
    )


def homes_of(element: Any) -> tuple[Any, ...]:
    """The relationships that put an element into a container or an assembly."""
    return (*getattr(element, "ContainedInStructure", ()), *element.Decomposes)


def own_sets(elements: Collection[Any]) -> list[Any]:
    """The property and quantity sets that no other element has."""
    own = set(elements)
    links = {link for element in own for link in element.IsDefinedBy if link.is_a("IfcRelDefinesByProperties")}
    sets = (link.RelatingPropertyDefinition for link in links)
    return [each for each in sets if hasattr(each, "GlobalId") and own.issuperset(objects_of(each))]


def _additions(definition: Any) -> list[Any]:
    names = OWN_NAMES.get(definition.Name)
    return [item for item in definition[len(definition) - 1] or () if item[0] not in names] if names else []


def _histories(file: Any) -> Iterator[Any]:
    """Those that name us as their user, with the people and the application that we made for them."""
    for history in file.by_type("IfcOwnerHistory"):
        user, application = history.OwningUser, history.OwningApplication
        maker = getattr(user, "TheOrganization", None)
        if getattr(maker, "Name", None) == getattr(application, "ApplicationFullName", None) == PROGRAM:
            yield from filter(None, (history, user, user.ThePerson, maker, application))
