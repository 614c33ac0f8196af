"""Selecting the barrel's bars that the project does not specify, by the checks that they must then pass."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from analysis.concrete import stresses
from analysis.concrete.rebar import STANDARD_LAYOUTS
from analysis.errors import InputError
from analysis.inputs import meanings
from analysis.record import Note, Record
from analysis.structures.box_culvert.bars import bending, details
from analysis.structures.box_culvert.bars.bending import Demand
from analysis.structures.box_culvert.bars.cage import DISTRIBUTION_GROUPS, MAIN_GROUPS, Cage
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.conditions.bars import Bars
from analysis.structures.box_culvert.frame import MEMBER_NAMES, Place
from analysis.structures.box_culvert.geometry import Geometry
from analysis.text import Text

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
    distinct = {
        (demand.member.thickness, demand.member.is_slab, *demand[3:-1], *demand.limits[:2]): demand
        for demand in demands
    }
    for demand in sorted(distinct.values(), key=lambda demand: -abs(demand.moment) / demand.member.thickness):
        by_group[demand.group].append(demand)

    def check(trial: Record, cage: Cage, group: str) -> None:
        details.check_amount(trial, cage, group)
        if demands and group in MAIN_GROUPS:
            details.check_compression(trial, cage, [group])
        bending.check_worst(trial, cage, materials, by_group[group])

    def passes(cage: Cage, group: str) -> bool:
        return stresses.passes(partial(check, cage=cage, group=group))

    selected = [group for group in groups if getattr(settings, group) is None]
    while True:
        before, lacking = cage, []
        for group in selected:
            if not passes(cage, group):
                lacking.append(group)
                cage = _heavier(cage, [group], partial(passes, group=group))
        if along_axis and cage is before and not along_axis(cage):
            cage = _heavier(cage, [group for group in selected if group in DISTRIBUTION_GROUPS], along_axis)
        if cage.layouts == before.layouts:
            break
    for group in lacking:
        label = meanings(Bars)[group].label
        text = Text(
            f"{label.ja}：照査を満たす標準の配筋がないので、配置できる最も重い配筋で示す。部材を厚くすること。",
            f"No standard layout passes for this group: {label.en.lower()}. "
            "The heaviest that fits is shown; thicken the member.",
        )
        record.note(Note.WARNING, text.changed_by(f"bars.{group}"))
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


def _shallow(cage: Cage) -> tuple[Place, float] | None:
    """The first member whose cover leaves it no effective depth, if any, with its thickness in mm."""
    return next(((place, size) for place, size in cage.members if size - cage.deepest(place) < MIN_DEPTH), None)


def _require_depth(cage: Cage) -> None:
    if member := _shallow(cage):
        place, thickness = member
        ja, en = MEMBER_NAMES[place]
        raise InputError(
            Text(
                f"厚さ {thickness:.0f} mm の{ja}は、かぶりを除くと有効高が残らない。"
                "部材を厚くするか、bars.cover と bars.bottom_cover を小さくすること",
                f"the cover takes up the {en.lower()}, {thickness:.0f} mm thick; "
                "thicken it, or lower bars.cover and bars.bottom_cover",
            ),
            "bars.bottom_cover" if place == "bottom" else "bars.cover",
        )
