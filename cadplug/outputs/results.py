"""The results of a run, as Python objects and as `results.json`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from pydantic_core import to_json

from analysis.design import Design
from analysis.record import blocks
from analysis.record.blocks import Standing, Value, Verdict
from analysis.text import Bilingual, Language, Text, Words, keys_of, localise
from cadplug.outputs.quantities import Quantity, quantities_of, total

FORMAT = 1


class CheckResult(NamedTuple):
    """One check. `ratio` exceeds 1 where it fails; it and the two numbers are None where there are none."""

    key: str
    label: str
    demand: float | None
    limit: float | None
    unit: str
    sense: str
    ratio: float | None
    verdict: Verdict
    reason: str = ""
    superseded_by: str | None = None


class BarRow(NamedTuple):
    """A row of the bar schedule: the length of one bar in mm, and the mass of all in kg."""

    mark: str
    size: str
    length: int
    count: int  # type: ignore[assignment]
    mass: float


class Remark(NamedTuple):
    """A "warning", "choice", "assumption", "unverified" rule or something "not_covered"."""

    sort: str
    text: str

    @property
    def changed_by(self) -> tuple[str, ...]:
        """The project keys that change it."""
        return keys_of(self.text)


class ProvisoResult(NamedTuple):
    """Something that a pass rests on. `key` names the check or the input that it is about."""

    key: str
    text: str


class StationResult(NamedTuple):
    """One checked section of a structure that varies, so many metres along it."""

    distance: float
    geometry: Mapping[str, Any]
    verdict: Verdict
    ratio: float | None


@dataclass(frozen=True, kw_only=True)
class StructureResult:
    """One structure. Where it could not be checked, `error` says why.

    Attributes:
        number: Its design's number in the names of the report and drawing files. Identical structures share it.
        conditional: What a pass rests on; empty for a plain one.
    """

    id: str = ""
    name: str = ""
    kind: str = ""
    number: int | None = None
    verdict: Verdict = "not_checked"
    conditional: tuple[ProvisoResult, ...] = ()
    error: str | None = None
    governing: CheckResult | None = None
    geometry: Mapping[str, Any] = field(default_factory=dict)
    values: Mapping[str, Value] = field(default_factory=dict, repr=False)
    checks: tuple[CheckResult, ...] = field(default=(), repr=False)
    bars: tuple[BarRow, ...] = field(default=(), repr=False)
    quantities: tuple[Quantity, ...] = field(default=(), repr=False)
    notes: tuple[Remark, ...] = field(default=(), repr=False)
    stations: tuple[StationResult, ...] = ()

    @property
    def standing(self) -> Standing:
        """The verdict, or "conditional" for a pass that rests on something."""
        return blocks.standing(self.verdict, self.conditional)


@dataclass(frozen=True, kw_only=True)
class Results:
    """A whole run.

    Attributes:
        files: What was written.
        notes: Remarks on the model and the run as a whole.
    """

    structures: tuple[StructureResult, ...]
    files: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """`ng` if any structure fails, else `not_checked` if any could not be checked."""
        verdicts = {structure.verdict for structure in self.structures}
        return "ng" if "ng" in verdicts else "not_checked" if "not_checked" in verdicts else "ok"

    @property
    def standing(self) -> Standing:
        """The verdict, or "conditional" where all pass and the pass of one rests on something."""
        return blocks.standing(self.verdict, [each for each in self.structures if each.conditional])

    @property
    def exit_code(self) -> int:
        """As the command gives it: 1 if a check fails or a structure could not be checked."""
        return int(any(structure.verdict == "ng" or structure.error for structure in self.structures))

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        """Of all structures together."""
        return total(amount for structure in self.structures for amount in structure.quantities)


def designs_by_proviso(structures: Iterable[StructureResult]) -> dict[str, list[str]]:
    """The text of each proviso of a pass, with the numbers of the designs that rest on it."""
    numbers: dict[str, dict[str, None]] = {}
    for structure in structures:
        for proviso in structure.conditional if structure.verdict == "ok" else ():
            numbers.setdefault(proviso.text, {})[str(structure.number)] = None
    return {text: list(own) for text, own in numbers.items()}


def remark(sort: blocks.Note, text: Words, language: Language) -> Remark:
    """A note of the record, in one language."""
    return Remark(sort.name.lower(), Bilingual.of(text, language))


def result_of(design: Design, language: Language) -> StructureResult:
    """A design as plain data, not yet tied to a structure."""
    record, worst = design.record, design.record.governing
    return StructureResult(
        verdict=worst.verdict if worst else "not_checked",
        conditional=tuple(ProvisoResult(key, Bilingual.of(text, language)) for key, text in record.provisos),
        governing=_check(worst, language) if worst else None,
        geometry=design.geometry.model_dump(mode="json", exclude_none=True),
        values=record.values,
        checks=tuple(_check(check, language) for check in record.checks),
        bars=tuple(BarRow(bar.mark, str(bar.size), bar.length, bar.count, bar.mass) for bar in design.bars),
        quantities=quantities_of(design),
        notes=tuple(remark(sort, text, language) for sort, text in record.notes),
    )


@lru_cache(maxsize=4096)
def _label(place: tuple[Words, ...], words: Words, language: Language) -> str:
    """A check's label under its headings."""
    return Bilingual.of(Text(_placed(place, words, "ja"), _placed(place, words, "en")), language)


def _placed(place: tuple[Words, ...], words: Words, language: Language) -> str:
    label, titles = localise(words, language), (localise(title, language) for title in place)
    return " / ".join([*(title for title in titles if not label.startswith(title)), label])


def _check(check: blocks.Check, language: Language) -> CheckResult:
    return CheckResult(
        check.key,
        _label(check.place, check.label, language),
        None if check.demand is None else float(check.demand),
        None if check.limit is None else float(check.limit),
        check.unit,
        check.sense,
        check.ratio,
        check.verdict,
        check.reason and Bilingual.of(check.reason, language),
        check.superseded_by,
    )


def results_json(results: Results) -> bytes:
    """`results.json`, in UTF-8. Structures are written one at a time, so a large run stays small in memory."""
    head = {
        "format": FORMAT,
        "verdict": results.verdict,
        "notes": results.notes,
        "quantities": [amount._asdict() for amount in results.quantities],
    }
    indent = 1 if len(results.structures) <= 100 else None
    structures = b",\n".join(to_json(_structure(structure), indent=indent) for structure in results.structures)
    return to_json(head, indent=1)[:-2] + b',\n "structures": [\n' + structures + b"\n]}\n"


def _structure(structure: StructureResult) -> dict[str, Any]:
    worst = structure.governing
    data = {
        "id": structure.id,
        "name": structure.name,
        "kind": structure.kind,
        "number": structure.number,
        "verdict": structure.verdict,
        "conditional": [proviso._asdict() for proviso in structure.conditional],
        "governing": worst and {"key": worst.key, "ratio": worst.ratio},
        "geometry": structure.geometry,
        "values": {key: {"value": value, "unit": unit} for key, (value, unit) in structure.values.items()},
        "checks": [_check_data(check) for check in structure.checks],
        "bars": [bar._asdict() for bar in structure.bars],
        "quantities": [amount._asdict() for amount in structure.quantities],
        "notes": [_note_data(note) for note in structure.notes],
    }
    if structure.stations:
        data["stations"] = [station._asdict() for station in structure.stations]
    if structure.error:
        data["error"] = structure.error
    return data


def _note_data(note: Remark) -> dict[str, Any]:
    return note._asdict() | ({"keys": note.changed_by} if note.changed_by else {})


def _check_data(check: CheckResult) -> dict[str, Any]:
    data = check._asdict()
    for key in ("reason", "superseded_by"):
        if not data[key]:
            del data[key]
    return data
