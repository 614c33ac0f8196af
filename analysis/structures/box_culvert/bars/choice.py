"""Choosing the barrel's bars that the project leaves open, and checking that the chosen ones can be built."""

from collections.abc import Callable, Iterable, Sequence

from analysis.concrete.allowable import WIDEST_PITCH
from analysis.concrete.rebar import STANDARD_LAYOUTS
from analysis.errors import InputError
from analysis.inputs import meanings
from analysis.record import Note, Record
from analysis.structures.box_culvert.bars.bending import Demand
from analysis.structures.box_culvert.bars.cage import DISTRIBUTION_GROUPS, MAIN_GROUPS, Cage
from analysis.structures.box_culvert.bars.conditions import Bars
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import Geometry
from analysis.text import Text, join

MIN_DEPTH = 40  # mm of effective depth below which there is no section to check


def choose(
    record: Record,
    geometry: Geometry,
    conditions: Conditions,
    demands: Sequence[Demand],
    along_axis: Callable[[Cage], bool] | None,
) -> Cage:
    """The lightest standard layouts that carry `demands`, and whose longitudinal bars satisfy `along_axis`.

    A group only ever gets heavier, until none changes: each one's depth and compression bars depend on the others.
    """
    settings, materials = conditions.bars, conditions.materials
    groups = [g for g in (*MAIN_GROUPS, *DISTRIBUTION_GROUPS) if g != "middle_wall" or geometry.cells > 1]
    layouts = {group: getattr(settings, group) or STANDARD_LAYOUTS[0] for group in groups}
    cage = Cage(geometry, settings, conditions.detailing, layouts)
    _require_depth(cage)
    by_group: dict[str, list[Demand]] = {group: [] for group in groups}
    distinct = {(demand.member.thickness, demand.member.is_slab, *demand[3:]): demand for demand in demands}
    for demand in sorted(distinct.values(), key=lambda demand: -abs(demand.moment) / demand.member.thickness):
        by_group[demand.group].append(demand)

    def passes(trial: Cage, group: str) -> bool:
        if group in DISTRIBUTION_GROUPS:
            return trial.distribution_area(group) >= trial.distribution_needed(group)
        carries = (demand.ratio(trial, materials) <= 1 for demand in by_group[group])
        backs = not demands or trial.layouts[group].area >= trial.compression_needed(group)
        return trial.steel_percent(group) >= settings.least_ratio and backs and all(carries)

    opened = [group for group in groups if getattr(settings, group) is None]
    while True:
        before, lacking = cage, []
        for group in opened:
            if not passes(cage, group):
                lacking.append(group)
                cage = _heavier(cage, [group], lambda trial, group=group: passes(trial, group))  # type: ignore[misc]
        if along_axis and cage is before and not along_axis(cage):
            cage = _heavier(cage, [group for group in opened if group in DISTRIBUTION_GROUPS], along_axis)
        if cage.layouts == before.layouts:
            break
    for group in lacking:
        label = meanings(Bars)[group].label
        text = Text(
            f"{label.ja}：照査を満たす標準の配筋がないので、配置できる最も重い配筋で示す。部材を厚くすること。",
            f"No standard layout passes for this group: {label.en.lower()}. "
            "The heaviest that fits is shown; thicken the member.",
        )
        record.note(Note.WARNING, text)
    return cage


def _heavier(cage: Cage, groups: Iterable[str], passes: Callable[[Cage], bool]) -> Cage:
    """The next layout for these groups that passes and fits; failing that, the heaviest that fits."""
    for layout in STANDARD_LAYOUTS[1:]:
        trial = cage
        for group in groups:
            if layout.area > cage.layouts[group].area:
                trial = trial.having(group, layout)
        if trial is cage or (cage.settings.cover_to != "main" and _shallow(trial)):
            continue
        if passes(trial) and (trial.fits or not cage.fits):
            return trial
    for group in groups:
        heavier = (each for each in reversed(STANDARD_LAYOUTS) if each.area > cage.layouts[group].area)
        cage = next((trial for each in heavier if (trial := cage.having(group, each)).fits), cage)
    return cage


def _shallow(cage: Cage) -> str:
    """The first member whose cover leaves it no effective depth, if any."""
    for place, thickness in cage.members:
        if thickness - cage.deepest(place) < MIN_DEPTH:
            return f"{place} {'slab' if place in ('top', 'bottom') else 'wall'}, {thickness:.0f} mm thick"
    return ""


def _require_depth(cage: Cage) -> None:
    if member := _shallow(cage):
        raise InputError(f"the cover takes up the {member}; thicken it, or lower bars.cover and bars.bottom_cover")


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
                Text("指定", "given") if getattr(cage.settings, group) else Text("自動選定", "chosen"),
            ]
            for group, layout in cage.layouts.items()
        ),
        0,
    )
    for group, layout in cage.layouts.items():
        record.keep(f"bars.{group}.area", layout.area, "mm2/m")


def check_details(record: Record, cage: Cage, *, cross_section: bool) -> None:
    """Cover, room and, where the cross section is designed, the pitch and the least amounts."""
    fit, labels, least = cage.fit, meanings(Bars), cage.detailing.least_cover
    record.check("detailing.cover", Text("純かぶり", "Clear cover"), fit.cover, least, "mm", at_least=True)
    label, least = Text("底版の純かぶり", "Clear cover, bottom slab"), cage.min_cover("bottom")
    record.check("detailing.bottom_cover", label, fit.bottom_cover, least, "mm", at_least=True)
    label = Text("内外の主鉄筋のあき", "Gap between the main layers")
    record.check("detailing.layer_gap", label, fit.gap, cage.min_gap, "mm", at_least=True)
    label = Text("側壁の重ね継手長と直線部の長さ", "The walls' lap, within their straight length")
    record.check("detailing.lap", label, fit.lap, fit.lap_room, "mm")
    if not cross_section:
        return
    label, pitch = Text("鉄筋の最大間隔", "Widest pitch"), max(map(cage.pitch, cage.layouts))
    record.check("detailing.pitch", label, pitch, WIDEST_PITCH, "mm")
    pairs = (
        (cage.layouts[group].area, cage.compression_needed(group)) for group in MAIN_GROUPS if group in cage.layouts
    )
    label, (area, needed) = Text("圧縮鉄筋量", "Compression steel"), max(pairs, key=lambda pair: pair[1] / pair[0])
    record.check("detailing.compression_steel", label, area, needed, "mm2/m", at_least=True)
    for group in cage.layouts:
        key, name = f"detailing.least_steel.{group}", labels[group].label
        if group in DISTRIBUTION_GROUPS:
            area, needed = cage.distribution_area(group), cage.distribution_needed(group)
            record.check(key, name, area, needed, "mm2/m", at_least=True)
        else:
            label = join(name, Text("鉄筋比", "steel ratio"), separator=Text("の", ": "))
            record.check(key, label, cage.steel_percent(group), cage.settings.least_ratio, "%", at_least=True)
