"""The design conditions as the report prints them: the inputs that this excavation uses, and no others."""

from analysis.inputs import Input, meanings
from analysis.record import Note, Record
from analysis.structures.excavation import scope, small
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.layout import layout_of
from analysis.structures.excavation.site import Site, cases
from analysis.text import Text, join


def describe(record: Record, site: Site) -> Conditions:
    """Print them, and return the conditions with their numbers as symbols."""
    geometry, conditions = site.geometry, site.conditions
    named = _print(record, site) if record.detailed else conditions
    flooded = {"water_depth": 0.0} if conditions.cofferdam else {}
    conditions.ground.model_copy(update=flooded).describe(record)
    if geometry.reopened:
        names = join(*(meanings(Geometry)[key].label for key in geometry.reopened), separator=Text("、", "; "))
        record.note(Note.WARNING, join(_REOPENED, names).changed_by(*(f"geometry.{key}" for key in geometry.reopened)))
    if conditions.cofferdam:
        record.note(Note.ASSUMPTION, _COFFERDAM)
    record.note(Note.NOT_COVERED, _NOT_COVERED)
    return named


def _print(record: Record, site: Site) -> Conditions:
    conditions, unused = site.conditions, [path for path, used in _uses(site).items() if not used]

    def omitted(table: str) -> list[str]:
        return [path.removeprefix(f"{table}.") for path in unused if path.startswith(f"{table}.")]

    record.given(site.geometry, Text("形状寸法", "Geometry"), omit=omitted("geometry"))
    tables = {name: table for name, table in conditions if isinstance(table, Input)}
    named = record.given(conditions, Text("荷重と計算法", "Loads and method"), omit=[*tables, *unused])
    shown = {
        name: record.given(table, meanings(Conditions)[name].label, omit=omitted(name))
        for name, table in tables.items()
        if name not in ("ground", *unused)
    }
    return named.model_copy(update=shown)


def _uses(site: Site) -> dict[str, object]:
    """For each input that some designs have no use for, whether this one has."""
    geometry, conditions, sheets = site.geometry, site.conditions, site.watertight
    supports = geometry.support_type if geometry.strut_depths else None
    conventional, on_land = conditions.method == "conventional", not conditions.cofferdam
    braced, waived = supports == "strut" and geometry.brace_leg, conditions.floor.waive
    return {
        **dict.fromkeys(("geometry.support_type", "geometry.strut_spacing"), supports),
        **dict.fromkeys(("geometry.posts", "bracing", "staging.tightness"), supports == "strut"),
        **dict.fromkeys(("geometry.pile_spacing", "drained", "lagging", "pressure.pile_width_factor"), not sheets),
        **dict.fromkeys(("wall.sheet_pile_stress", "wall.stiffness_factor", "wall.modulus_factor"), sheets),
        **dict.fromkeys(("bracing.bolt", "bracing.bolt_count", "bracing.bolt_shear", "bracing.bolt_bearing"), braced),
        **dict.fromkeys(("steel.compression", "steel.max_slenderness"), supports in ("strut", "anchor")),
        **dict.fromkeys(("floor.heaving_safety", "floor.uplift_safety", "staging.water_floor"), site.has_clay),
        "overdig": supports and not conditions.overdigs,
        "wall.first_stage": supports and conventional,
        "wall.max_head_depth": on_land and site.head > scope.BARE_HEIGHT,
        "pressure.min_clay_coefficient": (conventional or not supports)
        and any(layer.kind in ("clay", "rock") for layer in site.ground.layers),
        "pressure.apparent_factor": supports and conventional,
        "pressure.clay_rise": supports and conventional and conditions.pressure.clay_rise,
        "pressure.worst_case": on_land and (site.wet or (supports and conventional)),
        "staging": not conventional or (not supports and _too_tall(site)),
        **dict.fromkeys(("staging.min_elastic_ratio", "staging.elastic_toe"), not conventional),
        "staging.both_water_pressures": not conventional and sheets and site.wet,
        "pressure.small_excavation": small.applies(site),
        "bracing.crossing_factor": supports == "strut" and layout_of(geometry).bare_crossings,
        "floor.heaving_cohesion_only": site.has_clay,
        **dict.fromkeys(("floor.boiling_safety", "floor.boiling_net_weight"), sheets and site.wet),
        "floor.cutoff": sheets and site.wet and site.has_clay and not {"boiling", "piping"} <= set(waived),
        "floor.earlier_stages": site.has_clay,
        "bearing": conditions.deck or supports == "anchor",
        "bearing.deck_sheets": conditions.deck and sheets,
        "anchors": supports == "anchor",
        "ties": supports == "tie",
    }


def _too_tall(site: Site) -> bool:
    return any(map(scope.beyond_chang, cases(site.geometry, site.conditions, site.conditions.ground)))


_REOPENED = Text(
    "指定した寸法がモデルと異なるため、モデルの次の寸法は用いず改めて定めた。モデルを結果に合わせること:",
    "As specified dimensions differ from the model's, these of its dimensions were set aside and selected anew. "
    "Bring the model into line:",
)
_COFFERDAM = Text(
    "仮締切の各ケースの深さは水面から測る。荷重は静水圧のみで、流水圧・波圧・洗掘は考慮しない。",
    "In a cofferdam, depths count from the water. Still water is the only load: no current, wave or scour.",
)
_NOT_COVERED = Text(
    "支保工の撤去と埋戻しの段階、地震時、偏土圧、周辺地盤の沈下、部材の継手。",
    "Removal of the supports and backfilling, earthquakes, unequal loads on opposite walls, settlement around the "
    "excavation, and splices.",
)
