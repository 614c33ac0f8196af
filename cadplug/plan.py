"""Which structures a project asks for, and the dimensions and conditions of each."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from analysis.basis import StructureConditions
from analysis.errors import InputError
from analysis.inputs import Dimensions, Meaning
from analysis.record import Note, Record
from analysis.record.blocks import Proviso
from analysis.record.numbers import unit_text
from analysis.text import Text, Words, join
from cadplug.project import Entry, Project
from cadplug.project.header import structure_slot
from cadplug.project.paths import find, split
from cadplug.project.values import same
from cadplug.recognise.found import Findings, Found

_NAMED_REASONS, _NAMED_STRUCTURES = 3, 10


class Section(NamedTuple):
    """Dimensions to check; `distance` places them along a structure that varies."""

    distance: float | None
    geometry: Dimensions


@dataclass(kw_only=True)
class Structure:
    """One structure of a run.

    Attributes:
        found: Where the model shows it.
        host: The structure or finding that it stands over, whose axes it shares.
        measured: The dimensions that the model or the host gives.
        shown: The conditions that the model or a neighbour gives, by dotted path.
        related: Those of its paths that a neighbour gives.
        differs: Something specified contradicts the model, so the design is not the modelled structure's.
        error: Why it cannot be checked.
    """

    id: str
    name: str
    entry: Entry
    found: Found | None = None
    host: "Structure | Found | None" = None
    measured: Mapping[str, Any] = field(default_factory=dict)
    shown: dict[str, Any] = field(default_factory=dict)
    related: set[str] = field(default_factory=set)
    sections: Sequence[Section] = ()
    conditions: StructureConditions | None = None
    notes: list[tuple[Note, Words]] = field(default_factory=list)
    differs: bool = False
    error: InputError | None = None

    @property
    def label(self) -> str:
        """Its name, or else its id."""
        return self.name or self.id

    @property
    def title(self) -> str:
        """Its name as a report prints it, which may be empty."""
        return self.entry.kind.without_key(self.name)

    @property
    def anchor(self) -> Found | None:
        """The finding whose axes it stands in."""
        return self.found or (self.host.found if isinstance(self.host, Structure) else self.host)

    @property
    def provisos(self) -> tuple[Proviso, ...]:
        """What the model shows and the project does not make up for."""
        omissions = self.found.omissions if self.found else ()
        return tuple(Proviso(key, text) for key, text, unless in omissions if not any(map(self._gives, unless)))

    def take(self, conditions: Mapping[str, Any]) -> None:
        """Take conditions from a neighbour."""
        self.shown |= conditions
        self.related |= conditions.keys()

    def _gives(self, path: str) -> bool:
        specified = find(self.entry.data, split(path))
        return specified not in (None, [], {}) or any(f"{shown}.".startswith(f"{path}.") for shown in self.shown)

    def likeness(self, geometry: Dimensions) -> Hashable:
        """What is equal for all structures that have the same design, and the same verdict, at a section."""
        others = frozenset(each.geometry.model_dump_json() for each in self.sections if each.geometry is not geometry)
        return self.entry.index, repr(self.shown), geometry.model_dump_json(), others, self.provisos


def plan(project: Project, findings: Findings | None) -> list[Structure]:
    """Every structure, in the order of the project. `findings` is None where there is no model."""
    owners = _owners(project.entries, findings.structures if findings else ())
    own = {entry.index: list(_structures(entry, owners, findings)) for entry in project.entries if not entry.kind.over}
    hosts = [structure for structures in own.values() for structure in structures]
    for structure in hosts:
        _measure(structure)
    for entry in project.entries:
        if entry.kind.over:
            own[entry.index] = list(_standing_over(entry, hosts, findings))
            for structure in own[entry.index]:
                _measure(structure)
            _condition(own[entry.index])
            for structure in own[entry.index]:
                _hand_over(structure)
    for entry in project.entries:
        if not entry.kind.over:
            _condition(own[entry.index])
    for structure in (structure for structures in own.values() for structure in structures):
        _take_over(structure)
        _relieve(structure)
    return [structure for entry in project.entries for structure in own[entry.index]]


def _owners(entries: Sequence[Entry], found: Sequence[Found]) -> dict[int, list[Found]]:
    """The findings of each entry. One with a selector comes before one without; two alike are ambiguous."""
    selectors = [(entry, entry.selector) for entry in entries]
    owners: dict[int, list[Found]] = {entry.index: [] for entry in entries}
    for structure in found:
        alike = [(entry, selector) for entry, selector in selectors if entry.kind.name == structure.kind]
        claims = [entry for entry, selector in alike if selector and selector.matches(structure)]
        claims = claims or [entry for entry, selector in alike if selector is None]
        if len(claims) > 1:
            name, other = structure.name or structure.id, claims[0].index + 1
            twice = Text(
                f"{name} は {other} 番目の構造物の条件にも該当する。select でどちらか一方に絞ること",
                f"{name} also falls under structure {other}; give each a select that leaves it to one of them",
            )
            raise claims[1].refusing(InputError(twice, "select"))
        for entry in claims:
            owners[entry.index].append(structure)
    return owners


def _structures(entry: Entry, owners: dict[int, list[Found]], findings: Findings | None) -> Iterator[Structure]:
    own = owners[entry.index]
    for found in own:
        name = entry.name if entry.name and len(own) == 1 else " ".join(filter(None, (entry.name, found.name)))
        notes = [(Note.ASSUMPTION, note) for note in found.notes] + [(Note.WARNING, note) for note in found.warnings]
        shown = dict(found.conditions)
        structure = Structure(
            id=found.id, name=name, entry=entry, found=found, measured=found.geometry, shown=shown, notes=notes
        )
        structure.error = entry.refusing(InputError(found.error)) if found.error else None
        yield structure
    covered = findings and not entry.selector and any(found.kind == entry.kind.name for found in findings.structures)
    if not own and not covered:
        yield _specified(entry, findings if entry.kind.source != "specified" else None)


def _specified(entry: Entry, findings: Findings | None) -> Structure:
    """A structure that no model shows, which its specified dimensions must describe."""
    structure = Structure(id=f"structure-{entry.index + 1}", name=entry.name, entry=entry)
    if findings is None:
        return structure
    if entry.selector:
        there = ", ".join(f"{f.id} ({f.name or f.kind})" for f in findings.structures[:_NAMED_STRUCTURES])
        there += ", …" * (len(findings.structures) > _NAMED_STRUCTURES)
        unmatched = Text(
            f"select ({entry.selector}) に該当する {entry.kind.name} がない。モデルにある構造物: {there or 'なし'}",
            f"select matches no {entry.kind.name} ({entry.selector}). The model has {there or 'no structure'}",
        )
        raise entry.refusing(InputError(unmatched, "select"))
    try:
        entry.geometry({})
    except InputError:
        raise entry.refusing(InputError(_not_in_model(entry, findings), "geometry")) from None
    if entry.kind.source == "recognised":
        specified = Text(
            "モデルに該当する構造物がなく、指定した寸法だけで照査した。",
            "The model does not show it; only its specified dimensions were used.",
        )
        structure.notes.append((Note.WARNING, specified))
    return structure


def _not_in_model(entry: Entry, findings: Findings) -> Text:
    wanted, seen = entry.kind.over or entry.kind.name, Text("", "")
    if kinds := ", ".join(dict.fromkeys(found.kind for found in findings.structures)):
        seen = Text(f"あるのは {kinds}。", f" It has: {kinds}.")
    elif reasons := list(dict.fromkeys(skipped.reason for skipped in findings.skipped))[:_NAMED_REASONS]:
        ja, en = join(*reasons, separator="; ")
        seen = Text(f"対象外とした理由: {ja}。", f" Skipped because: {en}.")
    return Text(
        f"モデルに {wanted} がない。{seen.ja}"
        "`cadplug inspect` で確かめ、モデルか kind を直すか、すべての寸法を [structure.geometry] に指定すること",
        f"the model has no {wanted}.{seen.en} "
        "See `cadplug inspect`; then fix the model or the kind, or specify every dimension under [structure.geometry]",
    )


def _standing_over(entry: Entry, planned: Sequence[Structure], findings: Findings | None) -> Iterator[Structure]:
    """One structure over each host: the project's, or else the model's."""
    selector, over = entry.selector, entry.kind.over
    hosts: list[Structure | Found] = [
        host
        for host in planned
        if host.entry.kind.name == over and (not selector or (host.found and selector.matches(host.found)))
    ]
    if not hosts and findings:
        hosts = [
            found for found in findings.structures if found.kind == over and (not selector or selector.matches(found))
        ]
    if not hosts:
        yield _specified(entry, findings)
    for host in hosts:
        name = entry.name or " ".join(filter(None, (host.name, entry.kind.name)))
        structure = Structure(id=f"{host.id}:{entry.kind.name}-{entry.index + 1}", name=name, entry=entry, host=host)
        try:
            if host.error:
                raise InputError(Text(f"下にある {over} を計測できない", f"the {over} under it could not be measured"))
            geometry = (
                host.geometry if isinstance(host, Found) else host.sections[0].geometry.model_dump(exclude_none=True)
            )
            structure.measured = entry.kind.hosted.borrow(geometry)
        except InputError as error:
            structure.error = structure.entry.refusing(error)
        yield structure


def _hand_over(structure: Structure) -> None:
    """Put a structure's reactions on its host. Without them the host's check would be unsafe, so it is not made."""
    host, kind = structure.host, structure.entry.kind
    if not isinstance(host, Structure) or not kind.hosted.hand_over:
        return
    try:
        if not structure.error:
            design = kind.design(structure.sections[0].geometry, structure.conditions, Record())
            host.take(kind.hosted.hand_over(design))
            ja, en = kind.title
            carried = Text(f"{ja}の反力を載荷した。", f"It carries the reactions of the {en.lower()}.")
            host.notes.append((Note.ASSUMPTION, carried))
            return
    except InputError as error:
        structure.error = structure.entry.refusing(error)
    label = structure.label
    unknown = Text(f"上に載る {label} を照査できない", f"it carries {label}, which could not be checked")
    host.error = host.error or host.entry.refusing(InputError(unknown))


def _take_over(structure: Structure) -> None:
    """Give a structure those of its host's conditions that it must agree with."""
    host, kind = structure.host, structure.entry.kind
    if isinstance(host, Structure) and host.conditions and not structure.error and kind.hosted.take_over:
        structure.take(kind.hosted.take_over(host.conditions))
        _condition([structure])


def _relieve(structure: Structure) -> None:
    """Tell a host what a structure does for it. Where that cannot be checked, the host does without."""
    host, kind = structure.host, structure.entry.kind
    if isinstance(host, Structure) and host.conditions and not structure.error and kind.hosted.relieve:
        with suppress(InputError):
            design = kind.design(structure.sections[0].geometry, structure.conditions, Record())
            host.take(kind.hosted.relieve(design))
            host.conditions = host.entry.conditions(host.shown, host.related)


def _measure(structure: Structure) -> None:
    if structure.error:
        return
    entry, stations = structure.entry, structure.found.stations if structure.found else ()
    try:
        sections = [Section(at, entry.geometry({**structure.measured, **geometry})) for at, geometry in stations]
        whole = entry.geometry(structure.measured, "related" if structure.host else "model")
    except InputError as error:
        structure.error = error
        return
    largest = next((section for section in sections if section.geometry == whole), Section(None, whole))
    structure.sections = [largest, *(section for section in sections if section is not largest)]
    for key, specified in entry.specified_geometry.items():
        _compare(structure, f"geometry.{key}", specified, structure.measured.get(key))


def _condition(structures: Sequence[Structure]) -> None:
    """Conditions that suit none of an entry's structures are the project's fault, and stop the run."""
    errors = []
    for structure in structures:
        try:
            structure.conditions = structure.entry.conditions(structure.shown, structure.related)
        except InputError as error:
            errors.append(error)
            structure.error = structure.error or error
        for path, shown in structure.shown.items():
            _compare(structure, path, find(structure.entry.data, split(path)), shown)
    if errors and len(errors) == len(structures):
        raise errors[0]


def _compare(structure: Structure, path: str, specified: Any, shown: Any) -> None:
    if specified is None or shown is None or same(specified, shown):
        return
    structure.differs = structure.differs or structure.found is not None
    slot = structure_slot(structure.entry.kind).at(split(path))
    (ja, en), given, modelled = slot.meaning.label, *(_printed(each, slot.meaning) for each in (specified, shown))
    differs = Text(
        f"{ja}は指定値 {given.ja} を用いた。モデルの値 {modelled.ja} と異なる。",
        f"{en} is {given.en} as specified, which differs from the model's {modelled.en}.",
    )
    structure.notes.append((Note.WARNING, differs.changed_by(path)))


def _printed(value: Any, meaning: Meaning) -> Text:
    """A value of a project without its keys."""
    if isinstance(value, Mapping | list | tuple):
        items = value.values() if isinstance(value, Mapping) else value
        return join(*(_printed(item, meaning) for item in items), separator=", ")
    if isinstance(value, bool):
        return Text("あり", "yes") if value else Text("なし", "no")
    if isinstance(value, str):
        return join(meaning.choices.get(value, value))
    return join(str(value), unit_text(meaning.unit))
