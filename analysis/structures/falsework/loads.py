"""The loads on falsework while the concrete is placed."""

from analysis.inputs import Input, field
from analysis.record import Note, Record
from analysis.source import GEOMETRY
from analysis.standards.kinki_common import falsework as manual
from analysis.structures.falsework.geometry import Geometry
from analysis.text import Text

PRESSURE = "kN/m2"
DESIGN_LOAD = Text("設計荷重", "Design load")
LINE_LOAD = Text("線荷重", "Line load")


class Loads(Input):
    """What acts while the concrete is placed."""

    concrete: float = field(
        "コンクリートの単位重量",
        "Unit weight of concrete",
        "kN/m3",
        "γ_c",
        default=manual.REINFORCED_CONCRETE,
        source=manual.DEAD_LOAD,
        ge=15,
        le=40,
    )
    working: float = field("作業荷重", "Working load", PRESSURE, "q_w", ge=0, le=30)
    formwork: float = field("型枠重量", "Weight of the formwork", PRESSURE, "q_f", ge=0, le=10)


def design_load(record: Record, key: str, loads: Loads, thickness: float) -> float:
    """The pressure under solid concrete of this depth, kN/m2."""
    pressure = loads.concrete * thickness + loads.working + loads.formwork
    return record.let("q", pressure, PRESSURE, DESIGN_LOAD, f"{key}.design_load", digits=2, source=manual.LOADS)


def loaded_width(record: Record, geometry: Geometry) -> float:
    """The width of the concrete with both its overhangs, m."""
    if not geometry.overhang:
        return geometry.width
    width = geometry.width + 2 * record.symbol("B_o", geometry.overhang_width, "m")
    return record.let("B_0", width, "m", Text("張出し部を含む全幅", "Width with the overhangs"), source=GEOMETRY)


def warn_of_light_loads(record: Record, loads: Loads) -> None:
    """Loads are the site's own, so one below the manual's is only pointed out."""
    if (given := loads.working + loads.formwork) < manual.WORKING_LOAD + manual.FORMWORK - 1e-9:
        usual, (ja, en) = f"{manual.WORKING_LOAD:.1f} + {manual.FORMWORK:g} kN/m²", manual.LOADS.text
        text = Text(
            f"作業荷重と型枠重量の合計 {given:g} kN/m² は、{usual}（{ja}）より小さい。",
            f"Work and formwork come to {given:g} kN/m², less than {usual} ({en}).",
        )
        record.note(Note.WARNING, text.changed_by("loads.working", "loads.formwork"))
    if loads.concrete < manual.PLAIN_CONCRETE:
        usual, (ja, en) = f"{manual.PLAIN_CONCRETE:g} kN/m³", manual.DEAD_LOAD.text
        text = Text(
            f"単位重量 {loads.concrete:g} kN/m³ は、無筋コンクリートの {usual}（{ja}）より小さい。",
            f"The concrete weighs {loads.concrete:g} kN/m³, less than plain concrete's {usual} ({en}).",
        )
        record.note(Note.WARNING, text.changed_by("loads.concrete"))
