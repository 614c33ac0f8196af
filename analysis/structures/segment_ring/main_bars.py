"""The choice of the main bars (主鉄筋), and their table."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from analysis.concrete.rebar import SIZES
from analysis.errors import InputError
from analysis.inputs import ORIGINS
from analysis.record import Note, Record
from analysis.structures.segment_ring.cage import Cage
from analysis.structures.segment_ring.checking import Loading, Trial, check_covers, segment_failures
from analysis.structures.segment_ring.conditions import BarGroup, Bars, Conditions
from analysis.structures.segment_ring.geometry import Geometry
from analysis.structures.segment_ring.lining import lining_of
from analysis.text import Text


def choose_cage(
    record: Record, geometry: Geometry, conditions: Conditions, loadings: Sequence[Loading], trials: Sequence[Trial]
) -> Cage:
    """The specified main bars, or the lightest that pass, and that also pass those `trials` that bars can.

    Bars selected for both faces are equal, as a segment may lie anywhere.
    """
    bars = conditions.bars
    if bars.outer and bars.inner:
        return Cage(geometry, conditions, bars.outer, bars.inner)

    lining = lining_of(Record(), geometry, conditions)

    def passes(cage: Cage) -> bool:
        return not any(segment_failures(lining, conditions, cage, loadings))

    cages = [
        Cage(geometry, conditions, bars.outer or group, bars.inner or group) for group in _candidates(geometry.width)
    ]
    cages = [cage for cage in cages if cage.fits and cage.clear_cover >= conditions.detailing.min_cover] or cages[:1]
    if (first := bisect_left(cages, True, key=passes)) < len(cages):
        chosen = lightest = cages[first]
        if fixable := [trial for trial in trials if trial.failure(lightest) and not trial.failure(cages[-1])]:
            chosen = cages[bisect_left(cages, True, first, key=lambda cage: not any(t.failure(cage) for t in fixable))]
        record.note(
            Note.CHOICE,
            Text(
                f"指定のない主鉄筋は、照査を満たす最も軽い配筋とした（外側 {chosen.outer}、内側 {chosen.inner}）。",
                f"The main bars that were not specified are the lightest that pass: {chosen.outer} outside and "
                f"{chosen.inner} inside.",
            ).changed_by("bars.outer", "bars.inner"),
        )
        if chosen is not lightest:
            record.note(
                Note.CHOICE,
                Text(
                    "主鉄筋は、水位が下がった場合と、緩和した設定を標準の値に戻した場合にも足りるように選んだ。",
                    "The main bars are chosen to suffice also under a lower water table, and with the standard values "
                    "of any settings that were relaxed.",
                ),
            )
        return chosen
    record.note(
        Note.WARNING,
        Text(
            "照査を満たす主鉄筋がないので、配置できる最も重い配筋で示す。セグメントを厚くするか、かぶりを見直すこと。",
            "No main bars pass, so the heaviest that fit are shown. Thicken the segment, or review the cover.",
        ).changed_by("geometry.outer_diameter", "bars.outer_cover", "bars.inner_cover"),
    )
    return cages[-1]


def _candidates(width: float) -> list[BarGroup]:
    """Even numbers of D13 to D35 at pitches of about 75 to 200 mm, in rising area."""

    def groups() -> Iterator[BarGroup]:
        for count in range(2 * max(1, round(width / 0.4)), int(width / 0.075 + 1e-9) + 1, 2):
            yield from (BarGroup(count=count, size=size) for number, size in SIZES.items() if 13 <= number <= 35)

    return sorted(groups(), key=lambda group: group.area)


def check_cage(record: Record, cage: Cage) -> None:
    """Print the bars, and check that they have room and cover."""
    bars, geometry = cage.conditions.bars, cage.geometry
    if not cage.fits:
        raise InputError(
            Text(
                f"幅 {geometry.width:g} m のリングでは主鉄筋のあきが足りない。"
                "bars.outer と bars.inner の本数を減らすこと",
                f"bars.outer and bars.inner leave no gap for concrete in a ring {geometry.width:g} m wide; "
                "use fewer bars",
            ),
            "bars",
        )
    depth = cage.height - max(bars.outer_cover, bars.inner_cover)
    if bars.hoops_carry_shear and bars.hoop_spacing > depth / 2:
        raise InputError(
            Text(
                f"配力筋をせん断補強筋とするには、間隔を有効高の半分 {depth / 2:.0f} mm 以下にすること",
                f"bars.hoop_spacing must be at most half the effective depth, {depth / 2:.0f} mm, for the hoops to "
                "carry shear",
            ),
            "bars.hoop_spacing",
        )
    faces = (
        ("outer", Text("外側", "Outer"), cage.outer, bars.outer_cover),
        ("inner", Text("内側", "Inner"), cage.inner, bars.inner_cover),
    )
    record.table(
        Text("主鉄筋（1 リング当り）", "Main bars of one ring"),
        [
            Text("位置", "Face"),
            Text("配筋", "Bars"),
            Text("断面積\nmm²", "Area\nmm²"),
            Text("中心かぶり\nmm", "Cover to centre\nmm"),
            Text("区分", "Origin"),
        ],
        ([name, str(group), group.area, cover, _origin(bars, key)] for key, name, group, cover in faces),
        1,
    )
    for key, _, group, _ in faces:
        record.keep(f"ring.bars.{key}.area", group.area, "mm2")
    record.figure(Text("セグメントの断面", "Section of a segment"), cage)
    check_covers(record, cage, cage.conditions)


def _origin(bars: Bars, face: str) -> Text:
    return ORIGINS[bars.provenance(face).origin] if getattr(bars, face) else Text("自動選定", "selected automatically")
