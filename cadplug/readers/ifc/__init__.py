"""IFC models as bodies."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import ifcopenshell.util.unit
import numpy as np

from analysis.errors import InputError
from analysis.text import Text
from cadplug.model.body import Body
from cadplug.model.model import Model
from cadplug.model.skipped import Skipped
from cadplug.readers import limits
from cadplug.readers.drawing.scale import UNITS
from cadplug.readers.faults import ElementError, fault_of
from cadplug.readers.ifc.file import Opened, open_ifc, silence
from cadplug.readers.ifc.solids import BarError, Solids, body_of
from cadplug.readers.ifc.soundness import maimed

GENERATED, SOURCE = "Cadplug_Generated", "Cadplug_Source"
_FARTHEST = 1e8
_UNLISTED = ("IfcFeatureElement", "IfcReinforcingBar", "IfcReinforcingMesh", "IfcVirtualElement")
_GROUND = ("IfcGeographicElement", "IfcGeotechnicalElement", "IfcEarthworksElement", "IfcSite")
_NOT_STRUCTURAL = {
    **dict.fromkeys(_GROUND, Text("地形または土工である", "it is terrain or earthworks")),
    "IfcPavement": Text("舗装である", "it is pavement"),
    "IfcCourse": Text("舗装である", "it is pavement"),
    "IfcDoor": Text("扉である", "it is a door"),
    "IfcWindow": Text("窓である", "it is a window"),
    "IfcFurnishingElement": Text("家具である", "it is furniture"),
    "IfcRailing": Text("防護柵または手すりである", "it is a railing"),
    "IfcSpace": Text("部屋（空間）であり、立体ではない", "it is a room, not a solid"),
}


def read_ifc(data: bytes, unit: float | None) -> Model:
    """Read the bytes of an IFC or IFCZIP file, with a given number of metres to its unit, or as many as it states."""
    return read_file(open_ifc(data), unit)


def read_file(opened: Opened, unit: float | None) -> Model:
    """Read an open file."""
    file, schema, notes, broken, source = opened
    unit = unit or stated_unit(file) or _stored_unit(file)
    if not unit:
        raise InputError(
            Text(
                "プロジェクトの長さの単位がないか、正しくない。--unit で指定するか、モデルを出力し直すこと。",
                "the project's length unit is missing or malformed. Give it with --unit, or export the model again.",
            )
        )
    with silence(), np.errstate(all="ignore"):
        read = list(_elements(file, unit, maimed(file, broken)))
    return Model(
        unit=unit,
        schema=schema,
        ifc=file,
        source=source,
        bodies=tuple(thing for thing in read if isinstance(thing, Body)),
        skipped=tuple(thing for thing in read if isinstance(thing, Skipped)),
        notes=tuple(notes),
        read_terrain=partial(_terrain, file, unit),
        read_railings=partial(_railings, file, unit),
    )


def read_bodies(model: Model, elements: Iterable[Any]) -> list[Body]:
    """Those of some elements of a model that have a solid shape, whoever made them."""
    if not (elements := list(elements)):
        return []
    solids = Solids(model.ifc, model.unit)
    with silence(), np.errstate(all="ignore"):
        return [body for element in elements if isinstance(body := _body(element, solids, {}), Body)]


def stated_unit(file: Any) -> float | None:
    """Metres per length unit, if the project's own assignment states it: exports hold other, unrelated units."""
    try:
        units = file.by_type("IfcProject")[0].UnitsInContext.Units
        unit, scale = next(unit for unit in units if getattr(unit, "UnitType", None) == "LENGTHUNIT"), 1.0
        for _ in range(8):
            if unit.is_a("IfcConversionBasedUnit"):
                scale *= unit.ConversionFactor.ValueComponent.wrappedValue
                unit = unit.ConversionFactor.UnitComponent
        if unit.Name == "METRE" and 1e-6 < scale < 1e6:
            return float(scale * ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix))
    except (AttributeError, LookupError, StopIteration, TypeError, RuntimeError):
        pass
    return None


def _stored_unit(file: Any) -> float | None:
    """The unit that an earlier run was given."""
    for definition in file.by_type("IfcPropertySet"):
        if definition.Name == SOURCE:
            with suppress(AttributeError, LookupError, TypeError, ValueError):
                values = {item.Name: item.NominalValue for item in definition.HasProperties}
                return UNITS[json.loads(values["Basis"].wrappedValue)["unit"]]
    return None


def _elements(file: Any, unit: float, damaged: Sequence[Any]) -> Iterator[Body | Skipped]:
    solids, layers = Solids(file, unit), _layers(file)
    verdicts: dict[str, Text | None] = {}
    yield from (
        _skipped(element, Text("形状の一部がファイルから欠けている", "part of its shape is missing from the file"))
        for element in damaged
    )
    left_out = {element.id() for element in damaged}
    for element in _candidates(file):
        if element.id() in left_out:
            continue
        limits.refuse_above(solids.total, limits.ALL_SOLIDS, Text("立体の数", "solids"))
        if (category := element.is_a()) not in verdicts:
            verdicts[category] = next((why for kind, why in _NOT_STRUCTURAL.items() if element.is_a(kind)), None)
        yield _skipped(element, reason) if (reason := verdicts[category]) else _body(element, solids, layers)


def _terrain(file: Any, unit: float) -> tuple[Body, ...]:
    solids, layers = Solids(file, unit), _layers(file)
    with silence():
        read = [_body(e, solids, layers) for e in _candidates(file) if any(e.is_a(kind) for kind in _GROUND)]
    return tuple(body for body in read if isinstance(body, Body))


def _railings(file: Any, unit: float) -> tuple[Body, ...]:
    """They are no structures, but they load one. Their thin bent tubes are not mistaken for bars."""
    if not (railings := [element for element in file.by_type("IfcRailing") if element.Representation]):
        return ()
    solids = Solids(file, unit, with_bars=True)
    with silence(), np.errstate(all="ignore"):
        return tuple(body for element in railings if isinstance(body := _body(element, solids, {}), Body))


def _body(element: Any, solids: Solids, layers: Mapping[int, str]) -> Body | Skipped:
    try:
        if (shape := body_of(element)) is None:
            return _skipped(element, Text("立体の形状がない", "it has no solid shape"))
        pieces, profile = solids.read(element, shape)
        if not pieces or not all(np.abs(piece.vertices).max() < _FARTHEST for piece in pieces):
            raise ElementError(Text("形状が空であるか、座標が範囲外である", "it is empty, or lies out of range"))
        roles = (getattr(element, "PredefinedType", None), element.ObjectType)
        return Body(
            id=str(element.GlobalId),
            name=str(element.Name or ""),
            category=element.is_a(),
            role=" ".join(str(role) for role in roles if role not in (None, "NOTDEFINED", "USERDEFINED")),
            layer=layers.get(shape.id()) or layers.get(shape.Items[0].id(), ""),
            profile=profile,
            pieces=pieces,
        )
    except BarError:
        return _skipped(element, Text("鉄筋または線材である", "it is a reinforcing bar or a wire"))
    except Exception as error:  # The library raises anything on a damaged entity, and one must not stop the rest.
        fault = fault_of(error)
        return _skipped(
            element, Text(f"形状を読み込めなかった（{fault.ja}）", f"its shape could not be read ({fault.en})")
        )


def _skipped(element: Any, reason: Text) -> Skipped:
    return Skipped(str(element.GlobalId), reason, str(element.Name or ""))


def _candidates(file: Any) -> list[Any]:
    """The elements with a shape, less bars and what an earlier run generated, unless it generated them all."""
    unlisted = {element.id() for kind in _UNLISTED for element in file.by_type(kind)}
    products = (element for kind in ("IfcElement", "IfcProxy", "IfcSpace", "IfcSite") for element in _all(file, kind))
    shaped = sorted((e for e in products if e.id() not in unlisted and e.Representation), key=lambda e: e.id())
    generated = {
        element.id()
        for link in file.by_type("IfcRelDefinesByProperties")
        if getattr(link.RelatingPropertyDefinition, "Name", None) == GENERATED
        for element in link.RelatedObjects or ()
    }
    return [element for element in shaped if element.id() not in generated] or shaped


def _all(file: Any, kind: str) -> Sequence[Any]:
    return () if kind == "IfcProxy" and file.schema == "IFC4X3" else list(file.by_type(kind))


def _layers(file: Any) -> dict[int, str]:
    layers = file.by_type("IfcPresentationLayerAssignment")
    return {item.id(): str(layer.Name or "") for layer in layers for item in layer.AssignedItems or ()}
