"""What a splice's pass may rest on: how it is welded, and fillets that are small for their plates."""

import math
from collections.abc import Sequence

from analysis.record import Note, Record
from analysis.record.numbers import ratio_text
from analysis.standards.kinki_common.sheet_pile_splice import FLAT, UPRIGHT
from analysis.standards.temporary_structures.steel import SHEET_PILE_STRESSES, SHEET_PILES
from analysis.steel.sheet_piles import sheet_pile
from analysis.structures.sheet_pile_splice.checks import check_splice
from analysis.structures.sheet_pile_splice.conditions import Conditions
from analysis.structures.sheet_pile_splice.geometry import Geometry
from analysis.structures.sheet_pile_splice.plates import SizedPlate, plate_key
from analysis.text import Text

MIN_FILLET = 6.0
"""The customary least size of a fillet that carries stress, mm."""


def state_provisos(
    record: Record, geometry: Geometry, conditions: Conditions, plates: Sequence[SizedPlate], lengths: Sequence[float]
) -> None:
    """Make the provisos of the splice as it is built."""
    built = [
        plate._replace(specified=plate.specified.model_copy(update={"length": length}))
        for plate, length in zip(plates, lengths, strict=True)
    ]
    if conditions.welding != "upright" and conditions.site_factor > UPRIGHT:
        record.note(
            Note.ASSUMPTION,
            Text(
                "継手は、建込み前に鋼矢板を横にして下向き姿勢で溶接する。現場建込み溶接には適用できない。",
                "The splice is welded flat, before the pile is pitched. It is not designed to be welded upright on "
                "the driven pile.",
            ).changed_by("welding"),
        )
        if record.verdict == "ok":
            _state_welding(record, geometry, conditions, built)
    _warn_of_butt_weld(record, conditions)
    for number, plate in enumerate(plates):
        thicker = max(plate.thickness, sheet_pile(geometry.section).web)
        if plate.fillet < (needed := max(MIN_FILLET, math.sqrt(2 * thicker))):
            record.proviso(
                f"{plate_key(number)}.fillet",
                Text(
                    f"すみ肉サイズ {plate.fillet:g} mm は、板厚 {thicker:g} mm に対する慣用の最小値 {needed:.1f} mm"
                    f"（√(2t) かつ {MIN_FILLET:g} mm）より小さく、急冷による割れのおそれがある。"
                    "サイズを大きくするか、予熱などの施工法を定めること。",
                    f"The fillet of {plate.fillet:g} mm is below the customary least of {needed:.1f} mm on steel "
                    f"{thicker:g} mm thick (√(2t), and {MIN_FILLET:g} mm), and may crack as it cools. Enlarge it, or "
                    "specify preheating.",
                ).changed_by("plates.fillet"),
            )


def _warn_of_butt_weld(record: Record, conditions: Conditions) -> None:
    """Give both shares where a flat butt weld that passes would fail at the one of the guideline's table."""
    weld = next(one for one in record.checks if one.key == "butt_weld.bending_stress")
    table, factor = SHEET_PILE_STRESSES[conditions.grade], conditions.site_factor
    share = table.butt / table.bending
    if conditions.welding == "upright" or weld.verdict != "ok" or (ratio := (weld.ratio or 0.0) * factor / share) <= 1:
        return
    tabled, clause = f"{table.butt:g}/{table.bending:g} = {share:.1%}", SHEET_PILES.text
    text = Text(
        f"突合せ溶接の許容応力度を母材の {factor:.1%} とした。鋼矢板の許容応力度の表（{clause.ja}）では {tabled} "
        f"であり、これによると NG（照査値 {ratio_text(ratio)}）となる。補強板を大きくするか、発注者と確認すること。",
        f"The butt weld is allowed {factor:.1%} of the steel's stress. The table for sheet piles ({clause.en}) has "
        f"{tabled}, with which it fails at a ratio of {ratio_text(ratio)}. Enlarge the plates, or have the client "
        "accept this.",
    )
    record.note(Note.WARNING, text.changed_by("site_factor"))


def _state_welding(record: Record, geometry: Geometry, conditions: Conditions, plates: Sequence[SizedPlate]) -> None:
    def ratio_at(factor: float) -> str:
        """The governing ratio if the splice fails with this factor, else nothing."""
        trial = Record()
        check_splice(trial, geometry, conditions.model_copy(update={"site_factor": factor}), plates)
        return ratio_text(trial.governing.ratio or 0.0) if trial.governing and trial.verdict == "ng" else ""

    factor = conditions.site_factor
    if factor > FLAT and (ratio := ratio_at(FLAT)):
        record.proviso(
            "site_factor",
            Text(
                f"現場溶接の許容応力度を母材の {factor:.0%} としている。仮設構造物の標準である {FLAT:.0%} では "
                f"NG（照査値 {ratio}）となる。適用基準と溶接の品質管理を確認すること。",
                f"Site welds are allowed {factor:.0%} of the steel's stress. With the {FLAT:.0%} of temporary works "
                f"the splice fails, with a ratio of {ratio}. Confirm the standard that applies, and the welds' "
                "inspection.",
            ),
        )
    stated = conditions.welding or "site_factor" in conditions.model_fields_set
    if not stated and (ratio := ratio_at(UPRIGHT)):
        record.proviso(
            "welding",
            Text(
                "溶接の条件が未定である。建込み前に下向きで溶接すれば満たすが、現場建込み溶接では許容応力度が"
                f"母材の {UPRIGHT:.0%} となり、NG（照査値 {ratio}）となる。溶接の条件を施工計画で確定すること。",
                "The welding position is not settled. The splice passes if welded flat, before the pile is pitched. "
                f"Welded upright on the driven pile it is allowed {UPRIGHT:.0%} of the steel's stress, and fails with "
                f"a ratio of {ratio}. Settle it in the method statement.",
            ),
        )
