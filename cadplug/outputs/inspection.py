"""What a model or a ground file holds."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from analysis.record import Note, Record
from analysis.soil.correlations import Derivation, derivations
from analysis.soil.log import Log
from analysis.text import localise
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
    """Everything in a model or a ground file, and what was assumed or repaired in reading it."""

    structures: tuple[FoundStructure, ...]
    skipped: tuple[SkippedElement, ...]
    notes: tuple[str, ...]
    ground: GroundData | None = None


def inspection_of(findings: Findings) -> Inspection:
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
            tuple(localise(note, "en") for note in (*found.notes, *(each.text for each in found.omissions))),
        )
        for found in findings.structures
    )
    skipped = tuple(SkippedElement(each.id, each.name, each.reason) for each in findings.skipped)
    return Inspection(structures, skipped, tuple(localise(note, "en") for note in findings.notes))


def inspection_of_log(log: Log) -> Inspection:
    """A log as plain data, with the values that a design would derive from it."""
    record = Record()
    layers = tuple(map(_ground_layer, derivations(record, log, {})))
    log.describe_water(record, log.water_depth)
    remarks = list(log.all_remarks())
    warnings = (
        *(remark.en for remark in remarks if remark.warning and not remark.dropped),
        *(localise(text, "en") for kind, text in record.notes if kind is Note.WARNING),
        *(localise(proviso.text, "en") for proviso in record.provisos),
    )
    notes = (
        *(remark.en for remark in remarks if not (remark.warning or remark.dropped)),
        *(localise(text, "en") for kind, text in record.notes if kind is not Note.WARNING),
    )
    tests = tuple({**test.model_dump(exclude={"refused"}), "n_value": test.n_value} for test in log.tests)
    dropped = tuple(remark.en for remark in remarks if remark.dropped)
    ground = GroundData(log.water_depth, layers, log.name, log.elevation, log.water_depths, tests, warnings, dropped)
    return Inspection((), (), notes, ground)


def _ground_layer(derived: Derivation) -> GroundLayer:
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
        origins={name: origin.en for name, origin in derived.origins.items()},
        lacking=derived.lacking,
    )


def inspection_data(inspection: Inspection) -> dict[str, Any]:
    """What `inspect --json` prints."""
    return {"format": 1, **{key: value for key, value in asdict(inspection).items() if value is not None}}
