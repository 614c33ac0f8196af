"""The design conditions of a temporary bridge, as its report prints them."""

from analysis.inputs import ORIGINS, with_values
from analysis.record import Record
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.structures.temporary_bridge.layout import BridgeLayout
from analysis.text import Text, Words
from analysis.traffic.girder import state_selected

_SELECTED = Text("照査により選定", "selected automatically")
_CROSS_BEAM = Text("横桁", "Cross beam")


def state_conditions(record: Record, layout: BridgeLayout) -> tuple[Geometry, Conditions]:
    """Print the inputs that this bridge uses, and return them with their numbers as symbols."""
    geometry, conditions = layout.geometry, layout.conditions
    if not record.detailed:
        return geometry, conditions
    record.figure(Text("仮橋の側面と断面", "Elevation and section of the bridge"), layout)
    sizes = record.given(geometry, Text("形状寸法", "Dimensions"))
    _state_piers(record, layout)
    record.say(_earthquake(conditions))
    caption = Text("用途、地震と温度", "Use, earthquake and temperature")
    given = record.given(conditions, caption, omit=("cross_beam", "ground"))
    unused = ["bolt_count", "channels"] if layout.cross_beam.shape == "H" else []
    if not distribute(geometry).beam.shear:
        unused += ["bolt_count", "unbraced_length", "own_weight", "load"]
    cross_beam = record.given(conditions.cross_beam, _CROSS_BEAM, omit=unused)
    members = [
        (Text("主桁", "Girder"), conditions.girder.section, layout.girder),
        (Text("綾構", "Bracing"), conditions.bracing.section, layout.brace),
        (Text("杭", "Pile"), conditions.pile.section, layout.pile),
    ]
    if distribute(geometry).beam.shear:
        members.insert(1, (_CROSS_BEAM, conditions.cross_beam.section, layout.cross_beam))
    state_selected(record, members)
    conditions.ground.describe(record, omit=("submerged_unit_weight", "water_unit_weight"))
    return sizes, with_values(given, {"cross_beam": cross_beam})


def _state_piers(record: Record, layout: BridgeLayout) -> None:
    origin = Text("区分", "Origin")
    rows: list[list[Words | float]] = [
        [
            f"P{number}",
            pier.height,
            ORIGINS[pier.provenance("height").origin],
            embedment,
            ORIGINS[pier.provenance("embedment").origin] if pier.embedment else _SELECTED,
        ]
        for number, (pier, embedment) in enumerate(zip(layout.geometry.piers, layout.embedments, strict=True), 1)
    ]
    head: list[Words] = ["No.", Text("高さ\nm", "Height\nm"), origin, Text("根入れ長\nm", "Embedment\nm"), origin]
    record.table(Text("橋脚", "Piers"), head, rows)


def _earthquake(conditions: Conditions) -> Text:
    """What the manual asks for, beside the coefficient that is used."""
    clause, standard = manual.EARTHQUAKE.text, manual.SEISMIC_COEFFICIENTS["public"]
    if conditions.public:
        ja = f"一般供用仮橋の設計水平震度は、地域や地盤種別によらず {standard:g} が標準である"
        en = f"A public bridge takes a seismic coefficient of {standard:g}, whatever the zone and the ground"
    else:
        ja, en = (
            "工事用仮橋は、地震荷重を考慮しないのが基本である",
            "A work bridge need not be checked for an earthquake",
        )
    used = conditions.seismic_coefficient
    return Text(
        f"{ja} ({clause.ja})。本設計の設計水平震度は {used:g} とする。",
        f"{en} ({clause.en}). This design has kh = {used:g}.",
    )
