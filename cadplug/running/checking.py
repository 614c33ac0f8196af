"""From planned structures to checked ones. Identical structures are worked out once."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

from analysis.record import Note
from analysis.text import Bilingual, Language, Text, Words
from cadplug.outputs.checked import Checked
from cadplug.outputs.results import StationResult, StructureResult, remark
from cadplug.plan import Structure
from cadplug.running.work import Done, Job


class Fault(RuntimeError):
    """A fault of our own in the work on a structure. Its message is the traceback."""


def distinct_jobs(structures: Sequence[Structure], notes: Iterable[Words]) -> tuple[list[Job], list[list[int]]]:
    """The distinct designs, and for each structure the indices of those of its sections."""
    general = [(Note.READING, note) for note in notes]
    known: dict[Hashable, int] = {}
    jobs: list[Job] = []
    members: list[list[Structure]] = []
    indices: list[list[int]] = []
    for structure in structures:
        indices.append([])
        entry, conditions = structure.entry, structure.conditions
        for distance, geometry in () if structure.error else structure.sections:
            assert conditions is not None
            index = known.setdefault(structure.likeness(geometry), len(jobs))
            if index == len(jobs):
                name = structure.name if distance is None else f"{structure.name} +{distance:.2f} m".strip()
                job = Job(number=index + 1, name=name, kind=entry.kind, geometry=geometry, conditions=conditions)
                others = [section for section in structure.sections if section.geometry is not geometry]
                jobs.append(replace(job, provisos=structure.provisos, other_sections=others))
                members.append([])
            members[index].append(structure)
            indices[-1].append(index)
    for job, alike in zip(jobs, members, strict=True):
        job.remarks.extend([*general, *_remarks(alike)])
    return jobs, indices


def _remarks(alike: Sequence[Structure]) -> list[tuple[Note, Words]]:
    remarks = list(dict.fromkeys(note for structure in alike for note in _notes(structure)))
    if (count := len({structure.id for structure in alike})) > 1:
        names = ", ".join(dict.fromkeys(filter(None, (structure.title for structure in alike))))
        shared = Text(
            f"形状と条件が同じ {count} 基に適用する。{names}", f"It applies to {count} alike structures. {names}"
        )
        remarks.append((Note.ASSUMPTION, shared))
    return remarks


def _notes(structure: Structure) -> list[tuple[Note, Words]]:
    notes, found = structure.notes, structure.found
    if found and not found.takes_bars:
        misfit = Text(
            "曲線区間、または端面が斜めである。図面と数量は直線・直角の端面として示し、IFC に鉄筋は配置しない。",
            "It is curved, or its ends slant. Drawings and quantities take it as straight, with its ends as designed, "
            "and the IFC gets no bars.",
        )
        notes = [*notes, (Note.WARNING, misfit)]
    if len(structure.sections) < 2:
        return notes
    varies = Text(
        f"断面が変化するため {len(structure.sections)} 断面を照査した。"
        "図面と数量は各断面が全長に続くものとして示し、IFC に鉄筋は配置しない。",
        f"The section varies and was checked at {len(structure.sections)} stations. Drawings and quantities take each "
        "section as running the whole length, and the IFC gets no bars.",
    )
    return [*notes, (Note.WARNING, varies)]


def checked(structure: Structure, done: Sequence[Done], language: Language) -> Checked:
    """A structure that varies stands by its worst failing section, else by its largest, with the provisos of all."""
    refusals = (structure.entry.refusing(each.error) for each in done if each.error)
    if error := structure.error or next(refusals, None):
        unchecked = StructureResult(
            id=structure.id,
            name=structure.name,
            kind=structure.entry.kind.name,
            error=Bilingual.of(error.text, "en"),
            geometry=structure.measured,
        )
        return Checked(replace(structure, error=error), unchecked)
    failing = [each for each in done if each.result.verdict == "ng"]
    chosen = max(failing, key=lambda each: _ratio(each.result) or 0.0, default=done[0])
    stations = [
        StationResult(distance, each.result.geometry, each.result.verdict, _ratio(each.result))
        for (distance, _), each in zip(structure.sections, done, strict=True)
        if distance is not None
    ]
    provisos = {proviso.key: proviso for each in (*done, chosen) for proviso in each.result.conditional}
    result = replace(
        chosen.result,
        conditional=tuple(provisos.values()),
        id=structure.id,
        name=structure.name,
        notes=(*(remark(sort, text, language) for sort, text in _notes(structure)), *chosen.result.notes),
        stations=tuple(sorted(stations, key=lambda station: station.distance)),
    )
    return Checked(structure, result, chosen.built)


def _ratio(result: StructureResult) -> float | None:
    return result.governing.ratio if result.governing else None


def refuse_if_none_checked(structures: Sequence[Checked], done: Sequence[Done]) -> None:
    """With no result at all, the run is bad input, or a fault of our own."""
    errors = [each.structure.error for each in structures if each.structure.error]
    if len(errors) == len(structures):
        if fault := next((each.fault for each in done if each.fault), None):
            raise Fault(fault)
        raise errors[0]
