"""Taking entities out of a file and putting others in their place, so that what refers to them need not change."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from cadplug.enrich.exchange import Edit, Exchange, references
from cadplug.files.step_literals import masked

_SHARED = ("IFCOWNERHISTORY", "IFCPERSON", "IFCORGANIZATION", "IFCAPPLICATION", "IFCGEOMETRICREPRESENTATION")
"""These belong to the whole file, and do not go with what uses them."""
_DRESSING = ("IFCSTYLEDITEM", "IFCPRESENTATIONLAYER")
"""These give a shape its colour or layer, and are no reason to keep it."""
_LINKS = ("IFCREL", *_DRESSING)
"""These mean nothing once one of their sides is gone."""
_REFERENCE = re.compile(r"#(\d+)")


class Revision:
    """A file under revision.

    A new entity takes the number of the removed one that had its GlobalId, or its place in that one's shape, if
    anything still refers to that number. Only what refers to an entity with no such heir is edited.
    """

    def __init__(self, data: bytes) -> None:
        self.exchange = Exchange.of(data)
        self._removed: dict[int, Exchange] = {}  # each with a state of the file that still had it
        self._missed: set[int] = set()  # of those, what the file still refers to
        self._global_ids: dict[str, int] = {}
        self._bequests: list[tuple[int, int]] = []
        self._changes: list[Edit] = []

    @property
    def taken(self) -> set[int]:
        """The numbers that no new entity may be given."""
        return self.exchange.numbers

    def lacks(self, entity: Any) -> bool:
        """Whether an entity of the open file has been removed."""
        return entity.id() in self._removed

    def change(self, entity: Any, values: Mapping[int, str]) -> None:
        """Set attributes of an entity of the open file, by their positions from 0."""
        spans = self.exchange.attributes(entity.id())
        self._changes += [self.exchange.setting(spans[position], text) for position, text in values.items()]

    def bequeath(self, entity: Any, heir: int) -> None:
        """Let a new entity take the place of one without a GlobalId, should that be removed."""
        self._bequests.append((entity.id(), heir))

    def remove(self, going: Iterable[Any], links: Iterable[Any] = (), spared: Iterable[Any] = ()) -> None:
        """Take out entities of the open file, with all that only they use.

        One without a GlobalId stays while something else uses it.

        Args:
            links: Relationships that are not to pass to the heirs.
            spared: What stays, even if only they use it.
        """
        self._apply_changes()
        if not (going := list(going)):
            return
        file, entities = self.exchange, self.exchange.entities
        going = [entity for entity in going if entity.id() in entities]
        rooted = {entity.id(): str(entity[0]) for entity in going if entity.is_a("IfcRoot")}
        edits, emptied = _forgetting(file, {link.id() for link in links} & entities.keys(), set(rooted))
        named = (entity.id() for entity in going)
        free = _reached(named, entities, lambda number: not entities[number].startswith(_SHARED))
        others = (code for n, code in entities.items() if not (n in free or n in emptied or code.startswith(_DRESSING)))
        loose = free - rooted.keys()
        used = loose.intersection([*references("".join(others)), *(entity.id() for entity in spared)])
        gone = (free - _reached(used, entities, loose.__contains__)) | emptied
        self._removed |= dict.fromkeys(gone, file)
        self._global_ids |= {guid: number for number, guid in rooted.items()}
        self.exchange = file.edited([*edits, *file.cuts(gone)])
        self._missed |= gone & self.exchange.numbers

    def content(self, entities: Mapping[int, str], roots: Mapping[str, int]) -> bytes:
        """The file with new entities, given as lines by their numbers. `roots` has the number of each GlobalId."""
        self._apply_changes()
        file = self.exchange
        if not (missed := self._missed and self._missed & file.numbers):
            return file.extended(entities.values())
        pairs = [(self._global_ids[guid], heir) for guid, heir in roots.items() if guid in self._global_ids]
        if not missed.issubset(self._global_ids.values()):
            new = Exchange.of("".join(entities.values()).encode())
            pairs += self._counterparts([*pairs, *self._bequests], new)
        heirs = {heir: old for old, heir in pairs if old in missed}
        file = _mended(file, missed.difference(heirs.values()))
        return file.extended(_renumbered(line, heirs) for line in entities.values())

    def _apply_changes(self) -> None:
        self.exchange, self._changes = self.exchange.edited(self._changes), []

    def _counterparts(self, pairs: list[tuple[int, int]], new: Exchange) -> list[tuple[int, int]]:
        """Removed and new entities of one class that have the same place under some pairs. Each is paired once."""
        found: dict[int, int] = {}
        heirs: set[int] = set()
        for old, heir in pairs:  # it grows
            if old in found or heir in heirs or not (former := self._removed.get(old)) or heir not in new.entities:
                continue
            if former.entities[old].partition("(")[0] == new.entities[heir].partition("(")[0]:
                found[old] = heir
                heirs.add(heir)
                for before, after in zip(former.attributes(old), new.attributes(heir), strict=False):
                    pairs += zip(former.referred(before), new.referred(after), strict=False)
        return list(found.items())


def _reached(start: Iterable[int], entities: Mapping[int, str], through: Callable[[int], bool]) -> set[int]:
    """Some entities and all that they use."""
    found = set(start)
    fresh = found
    while fresh:
        used = set(references("".join(map(entities.__getitem__, fresh)))) - found
        fresh = {number for number in used if number in entities and through(number)}
        found |= fresh
    return found


def _mended(file: Exchange, gone: set[int]) -> Exchange:
    """A file in which nothing refers to some entities."""
    while gone:
        users = [number for number, code in file.entities.items() if not gone.isdisjoint(references(code))]
        edits, gone = _forgetting(file, users, gone)
        file = file.edited([*edits, *file.cuts(gone)])
    return file


def _forgetting(file: Exchange, users: Iterable[int], gone: set[int]) -> tuple[list[Edit], set[int]]:
    """The edits by which entities forget those that are gone, and the links that lose a whole side instead."""
    edits: list[Edit] = []
    emptied = set()
    for number in users:
        code = file.entities[number]
        link, last = code.startswith(_LINKS), code[:-1].rpartition(",#")[2]
        if link and last.isdigit() and int(last) in gone:  # the usual case, which needs no closer look
            emptied.add(number)
            continue
        own = {span: file.without(span, gone) for span in file.attributes(number)}
        if link and None in own.values():
            emptied.add(number)
        else:
            edits += _unset(file, own)
    return edits, emptied


def _unset(file: Exchange, attributes: Mapping[tuple[int, int], list[Edit] | None]) -> Iterator[Edit]:
    for span, edits in attributes.items():
        yield from [file.setting(span, "$")] if edits is None else edits


def _renumbered(line: str, numbers: Mapping[int, int]) -> str:
    if numbers.keys().isdisjoint(references(line)):
        return line
    code = masked(line)

    def renumbered(name: re.Match[str]) -> str:
        return f"#{numbers.get(int(name[1]), name[1])}" if code[name.start()] == "#" else name[0]

    return _REFERENCE.sub(renumbered, line)
