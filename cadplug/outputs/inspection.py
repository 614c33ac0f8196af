"""What a model or a ground file holds."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from analysis.record import Note, Record
from analysis.soil.correlations import Derivation, derivations
from analysis.soil.log import Log
from analysis.text import Bilingual, Language, Text, Words, join, keys_of
from cadplug.recognise.found import Findings


@dataclass(frozen=True)
class FoundStructure:
    """A recognised structure. One that `varies` lists its sections as `stations`, each with a distance in metres."""

    id: str
    name: str
    kind: str
    geometry: Mapping[str, Any]
    elements: tuple[str, ...]
    varies: bool
    stations: tuple[Mapping[str, Any], ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class SkippedElement:
    """Something that is no structure we know, and why."""

    id: str
    name: str
    reason: str


@dataclass(frozen=True)
class GroundLayer:
    """A layer as a design would take it, in m, kN and degrees.

    `origins` says where each value comes from. One that cannot be had is None, and `lacking` says why.
    """

    name: str
    kind: str | None
    thickness: float
    n_value: float | None
    top: float
    bottom: float
    unit_weight: float | None
    friction_angle: float | None
    cohesion: float | None
    other_values: Mapping[str, float]
    origins: Mapping[str, str]
    lacking: Mapping[str, str]


@dataclass(frozen=True)
class GroundData:
    """A soil table or a borehole log. `water_depth` is the highest of the `water_readings`, in m below the ground."""

    water_depth: float | None
    layers: tuple[GroundLayer, ...]
    name: str
    elevation: float | None
    water_readings: tuple[float, ...]
    tests: tuple[Mapping[str, float], ...]
    warnings: tuple[str, ...]
    dropped: tuple[str, ...]


@dataclass(frozen=True)
class Inspection:
    """Everything in a model or a ground file, and what was assumed or repaired in reading it.

    Every message in it is a `Bilingual`: a string in the language that was asked for.
    """

    structures: tuple[FoundStructure, ...]
    skipped: tuple[SkippedElement, ...]
    notes: tuple[str, ...]
    ground: GroundData | None = None


def inspection_of(findings: Findings, language: Language = "en") -> Inspection:
    """Findings as plain data."""
    structures = tuple(
        FoundStructure(
            found.id,
            found.name,
            found.kind,
            dict(found.geometry),
            found.elements,
            bool(found.stations),
            tuple({"distance": distance, "geometry": dict(geometry)} for distance, geometry in found.stations),
            _said(map(with_keys, (*found.notes, *(each.text for each in found.omissions))), language),
        )
        for found in findings.structures
    )
    skipped = tuple(
        SkippedElement(each.id, each.name, Bilingual.of(each.reason, language)) for each in findings.skipped
    )
    return Inspection(structures, skipped, _said(findings.notes, language))


def inspection_of_log(log: Log, language: Language = "en") -> Inspection:
    """A log as plain data, with the values that a design would derive from it."""
    record = Record()
    layers = tuple(_ground_layer(derived, language) for derived in derivations(record, log, {}))
    log.describe_water(record, log.water_depth)
    remarks = [(remark, Text(remark.ja, remark.en)) for remark in log.all_remarks()]
    warnings = (
        *(text for remark, text in remarks if remark.warning and not remark.dropped),
        *(_with_keys(text) for kind, text in record.notes if kind is Note.WARNING),
        *(proviso.text for proviso in record.provisos),
    )
    notes = (
        *(text for remark, text in remarks if not (remark.warning or remark.dropped)),
        *(text for kind, text in record.notes if kind is not Note.WARNING),
    )
    ground = GroundData(
        water_depth=log.water_depth,
        layers=layers,
        name=log.name,
        elevation=log.elevation,
        water_readings=log.water_depths,
        tests=tuple({**test.model_dump(exclude={"refused"}), "n_value": test.n_value} for test in log.tests),
        warnings=_said(warnings, language),
        dropped=_said((text for remark, text in remarks if remark.dropped), language),
    )
    return Inspection((), (), _said(notes, language), ground)


def with_keys(note: Words) -> Words:
    """A note for the user of the program, with the keys and ids that the client's report leaves out."""
    return join(note, f"[{', '.join(keys)}]") if (keys := keys_of(note)) else note


def _with_keys(warning: Words) -> Words:
    keys = ", ".join(keys_of(warning))
    return join(warning, Text(f"{keys} で変更できる。", f"See {keys}.")) if keys else warning


def _said(messages: Iterable[Words], language: Language) -> tuple[str, ...]:
    return tuple(Bilingual.of(message, language) for message in messages)


def _ground_layer(derived: Derivation, language: Language) -> GroundLayer:
    values = dict(derived.values)
    return GroundLayer(
        name=derived.stratum.name,
        kind=derived.kind,
        thickness=derived.thickness,
        n_value=values.pop("n_value", None),
        top=derived.top,
        bottom=derived.stratum.bottom,
        unit_weight=values.pop("unit_weight", None),
        friction_angle=values.pop("friction_angle", None),
        cohesion=values.pop("cohesion", None),
        other_values=values,
        origins={name: Bilingual.of(origin, language) for name, origin in derived.origins.items()},
        lacking={name: Bilingual.of(why, language) for name, why in derived.lacking.items()},
    )


def inspection_data(inspection: Inspection) -> dict[str, Any]:
    """What `inspect --json` prints."""
    return {"format": 1, **{key: value for key, value in asdict(inspection).items() if value is not None}}
