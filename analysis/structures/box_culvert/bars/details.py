"""The barrel's bars as a table, and whether they can be built and meet the minimum amounts (構造細目)."""

from collections.abc import Iterable

from analysis.concrete.allowable import PITCH, WIDEST_PITCH
from analysis.concrete.detailing import Detailing
from analysis.inputs import ORIGINS, meanings
from analysis.record import Record
from analysis.source import GEOMETRY, Source, customary
from analysis.standards.kinki_roads.concrete import BAR_LENGTHS
from analysis.structures.box_culvert.bars.cage import DISTRIBUTION_GROUPS, MAIN_GROUPS, Cage
from analysis.structures.box_culvert.conditions.bars import Bars
from analysis.structures.box_culvert.frame import Place
from analysis.text import Text, join

LAYER_GAP = customary("慣用値（鉄筋のあき）", "customary gap between bars")
MIN_RATIO = customary("慣用値（最小鉄筋比）", "customary minimum steel", "bars.min_ratio")

_SELECTED = Text("自動選定", "selected automatically")
_COMPRESSION = Text("圧縮鉄筋量", "Compression steel")
_TWENTY = Text("下限の 20φ は慣用値", "the minimum of 20φ is customary")
_RATIO = Text("鉄筋比", "steel ratio")


def list_layouts(record: Record, cage: Cage) -> None:
    """Print the layouts, and keep their areas."""
    labels = meanings(Bars)
    record.table(
        Text("配筋", "Bars"),
        [Text("部位", "Group"), Text("径とピッチ", "Layout"), "As\nmm²/m", Text("決め方", "Origin")],
        (
            [
                labels[group].label,
                str(layout),
                layout.area,
                ORIGINS[cage.settings.provenance(group).origin] if getattr(cage.settings, group) else _SELECTED,
            ]
            for group, layout in cage.layouts.items()
        ),
        0,
    )
    for group, layout in cage.layouts.items():
        record.keep(f"bars.{group}.area", layout.area, "mm2/m")


def check(record: Record, cage: Cage, *, cross_section: bool) -> None:
    """Cover, room and, where the cross section is designed, the pitch and the minimum amounts."""
    fit = cage.fit
    label, limit, source = (
        Text("純かぶり", "Clear cover"),
        cage.detailing.min_cover,
        cage.detailing.source_of("min_cover"),
    )
    record.check("detailing.cover", label, fit.cover, limit, "mm", at_least=True, source=source)
    label, limit, source = (
        Text("底版の純かぶり", "Clear cover, bottom slab"),
        cage.min_cover("bottom"),
        cover_source(cage, "bottom"),
    )
    record.check("detailing.bottom_cover", label, fit.bottom_cover, limit, "mm", at_least=True, source=source)
    label = Text("内外の主鉄筋のあき", "Gap between the main layers")
    record.check("detailing.layer_gap", label, fit.gap, cage.min_gap, "mm", at_least=True, source=LAYER_GAP)
    lap = anchorage(record, cage.detailing, max(map(cage.diameter, ("top_outer", "bottom_outer"))))
    label = Text("側壁の重ね継手長と直線部の長さ", "The walls' lap, within their straight length")
    record.check("detailing.lap", label, lap, fit.lap_room, "mm", source=GEOMETRY)
    if not cross_section:
        return
    label, pitch = Text("鉄筋の最大間隔", "Widest pitch"), max(map(cage.pitch, cage.layouts))
    record.check("detailing.pitch", label, pitch, WIDEST_PITCH, "mm", source=PITCH)
    check_compression(record, cage, (group for group in MAIN_GROUPS if group in cage.layouts))
    for group in cage.layouts:
        check_amount(record, cage, group)


def cover_source(cage: Cage, place: Place) -> Source:
    """The ground of the clear cover that a member needs."""
    if place == "bottom" and cage.settings.min_bottom_cover >= cage.detailing.min_cover:
        return cage.settings.source_of("min_bottom_cover")
    return cage.detailing.source_of("min_cover")


def anchorage(record: Record, detailing: Detailing, diameter: int) -> float:
    """Print the length of a lap or an anchorage, in mm."""
    if not record.detailed:
        return detailing.anchorage(diameter)
    stresses = {
        name: record.symbol(meanings(Detailing)[name].symbol, getattr(detailing, name), "N/mm2")
        for name in ("anchorage_stress", "bond_stress")
    }
    length = detailing.model_copy(update=stresses).anchorage(record.symbol("φ", diameter, "mm"))
    return record.let(
        "l_a",
        length,
        "mm",
        Text("重ね継手長・定着長", "Lap and anchorage"),
        digits=0,
        source=BAR_LENGTHS,
        remark=_TWENTY,
    )


def check_compression(record: Record, cage: Cage, groups: Iterable[str]) -> None:
    """Of these main groups, the one that has least to spare as the compression bars of those that it faces."""
    pairs = ((cage.layouts[group].area, cage.compression_needed(group)) for group in groups)
    (area, needed), source = (
        max(pairs, key=lambda pair: pair[1] / pair[0]),
        cage.settings.source_of("distribution_share"),
    )
    record.check(
        "detailing.compression_steel",
        _COMPRESSION,
        *_areas(record, area, needed),
        "mm2/m",
        at_least=True,
        source=source,
    )


def _areas(record: Record, area: float, needed: float) -> tuple[float, float]:
    return record.symbol("A_s", area, "mm2"), record.symbol("A_smin", needed, "mm2")


def check_amount(record: Record, cage: Cage, group: str) -> None:
    """The minimum steel of one group."""
    key, name = f"detailing.least_steel.{group}", meanings(Bars)[group].label
    if group in DISTRIBUTION_GROUPS:
        area, needed = _areas(record, cage.distribution_area(group), cage.distribution_needed(group))
        record.check(
            key, name, area, needed, "mm2/m", at_least=True, source=cage.settings.source_of("distribution_share")
        )
    else:
        label, limit = join(name, _RATIO, separator=Text("の", ": ")), cage.settings.min_ratio
        record.check(key, label, cage.steel_percent(group), limit, "%", at_least=True, source=MIN_RATIO)
