"""What a pass may rest on: relaxed settings, and a water table that stays up. The ring is tried without each."""

import math

from analysis.inputs import with_values
from analysis.record import Check, Note, Record
from analysis.record.numbers import ratio_text
from analysis.structures.segment_ring.cage import Cage
from analysis.structures.segment_ring.cases import water_levels
from analysis.structures.segment_ring.checking import Trial
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.geometry import Geometry
from analysis.structures.segment_ring.waivers import UNVERIFIED, Waiver, waivers
from analysis.text import Text, join

USUAL_FALL = 3.0
"""m, how far a water table may fall where the project gives no low one."""
_LOW_WATER = "loads.low_water_depth"


class Sensitivity:
    """The trials of one ring."""

    def __init__(self, geometry: Geometry, conditions: Conditions) -> None:
        self._geometry, self._conditions = geometry, conditions
        self._waivers = waivers(geometry, conditions)
        self._strict = self._without(*self._waivers) if self._waivers else None
        self._level = water_levels(conditions, geometry.outer_diameter)[-1]
        self._lowered = None
        invert = conditions.axis_depth + geometry.outer_diameter / 2
        if conditions.loads.low_water_depth is None and self._level < invert:
            self._lowered = Trial(geometry, conditions, [self._level + USUAL_FALL], shaken=False)

    @property
    def trials(self) -> list[Trial]:
        """Those that a plain pass must stand."""
        return [trial for trial in (self._strict, self._lowered) if trial]

    def state(self, record: Record, cage: Cage) -> None:
        """Make a proviso of each trial that the ring, which passes with these bars, fails."""
        if any(waiver.key in UNVERIFIED for waiver in self._waivers):
            text = Text(
                "指定値と比べた側方土圧係数・地盤反力係数（土質と N 値による）と、η・ζ の標準的な範囲。",
                "The customary ranges that specified values are held against: λ and k by the soil and its N, η and ζ.",
            )
            record.note(Note.UNVERIFIED, text.changed_by(*UNVERIFIED))
        if self._strict and (failed := self._strict.failure(cage)):
            self._state_waivers(record, cage, failed)
        if self._lowered:
            self._state_water(record, cage, self._lowered)

    def _without(self, *undone: Waiver) -> Trial:
        changes = {key: value for waiver in undone for key, value in waiver.changes.items()}
        return Trial(self._geometry, with_values(self._conditions, changes))

    def _state_waivers(self, record: Record, cage: Cage, together: Check) -> None:
        """Blame those that the ring fails without; where it takes all of them, all."""
        alone = [(waiver, self._without(waiver).failure(cage)) for waiver in self._waivers]
        blamed = [(waiver, failed) for waiver, failed in alone if failed]
        others = "" if blamed else Text("他の緩和した設定も戻した場合に", "and the other relaxed settings undone too, ")
        fix = Text("この条件の根拠を示すか、設計を見直すこと。", " Justify this condition, or revise the design.")
        for waiver, failed in blamed or [(waiver, together) for waiver in self._waivers]:
            text = join(waiver.undone, Text("、", ", "), others, _fails(failed), fix, separator="")
            record.proviso(waiver.key, text.changed_by(waiver.key))

    def _state_water(self, record: Record, cage: Cage, lowered: Trial) -> None:
        """A lower water table gives less thrust and more bending. Only a usual fall makes the pass conditional."""
        level, crown = f"GL{-self._level:+.2f} m", self._conditions.axis_depth - self._geometry.outer_diameter / 2
        # Sand is worst when dry. Clay is worst with the water at the crown, where it still acts with the soil.
        drained = Trial(self._geometry, self._conditions, [at for at in (math.inf, crown) if at > self._level])
        if failed := lowered.failure(cage):
            start = Text(
                f"照査した水位は {level} までである。水位がさらに {USUAL_FALL:g} m 下がると、",
                f"The lowest water table checked is {level}. If it falls by {USUAL_FALL:g} m, ",
            )
            fix = Text(
                "供用中に想定される低水位で照査すること。", " Check it at the lowest water table of its service life."
            )
            record.proviso(_LOW_WATER, join(start, _fails(failed), fix, separator="").changed_by(_LOW_WATER))
        elif failed := drained.failure(cage):
            start = Text(
                f"照査は水位 {level} による。常時はさらに {USUAL_FALL:g} m の低下まで満たすが、"
                "リングの頂部以深まで下がると、",
                f"The water is taken at {level}, and the normal state stands a fall of {USUAL_FALL:g} m. With the "
                "water at the crown or below, ",
            )
            fix = Text(
                "水位の低下が見込まれるなら、その低水位で照査すること。",
                " If the water may fall, check the ring at that low level.",
            )
            record.note(Note.WARNING, join(start, _fails(failed), fix, separator="").changed_by(_LOW_WATER))
        else:
            text = Text("水位がリングより下がった場合も照査を満たす。", "The ring also passes with the water below it.")
            record.note(Note.ASSUMPTION, text)


def _fails(check: Check) -> Text:
    ratio = "∞" if check.ratio is None else ratio_text(check.ratio)
    end = Text(f"」が NG（照査比 {ratio}）となる。", f'" fails, with a ratio of {ratio}.')
    return join(Text("「", 'the check "'), check.label, end, separator="")
