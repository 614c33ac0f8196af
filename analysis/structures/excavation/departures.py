"""Where the defaults ask less than the manual does. A design that the manual's way would fail is warned of it.

Heaving, boiling and the elastic zone at the toe need no second calculation, and say so where they are checked.
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf

from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.source import Source
from analysis.standards.temporary_structures.support_members import CROSSING_FACTOR
from analysis.structures.excavation import pressures, small, working
from analysis.structures.excavation.basis import STRICTER
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.layout import layout_of
from analysis.structures.excavation.site import Site
from analysis.structures.excavation.waivers import in_words
from analysis.text import Text

_RULES = {rule.path: rule for rule in STRICTER}


def warn(
    record: Record,
    conditions: Conditions,
    sites: Sequence[Site],
    length: float,
    recheck: Callable[[Conditions], Record],
) -> None:
    """Check the same members in each of the manual's ways that differs here, and name what only then fails."""
    failed = {_own(check.key) for check in record.checks if check.verdict == "ng"}
    for path, way in dict(found for site in sites for found in _departures(site, site.head + length)).items():
        rule = _RULES[path]
        trial = recheck(with_values(conditions, {path: rule.value}))
        missed = (check for check in trial.checks if check.verdict == "ng" and not check.superseded_by)
        if new := [check for check in missed if _own(check.key) not in failed]:
            worst = max(new, key=lambda check: check.ratio or inf)
            record.note(Note.WARNING, _would_fail(way, rule.source, in_words(worst)).changed_by(path))


def _own(key: str) -> str:
    """A check's key without its case."""
    return key.replace(".worst.", ".").replace(".hydrostatic.", ".")


def _departures(site: Site, toe: float) -> Iterator[tuple[str, Text]]:
    geometry, conditions = site.geometry, site.conditions
    if small.applies(site) and not conditions.pressure.small_excavation:
        yield "pressure.small_excavation", _RANKINE
    if conditions.method == "elastoplastic" and not conditions.staging.both_water_pressures:
        if pressures.seeps_under_clay(site, toe):
            yield "staging.both_water_pressures", _HYDROSTATIC
        elif geometry.strut_depths and pressures.seeps_in_sand(site, toe):
            yield "staging.both_water_pressures", _SEEPING
    strutted = geometry.strut_depths and geometry.support_type == "strut"
    if strutted and conditions.bracing.crossing_factor < CROSSING_FACTOR and layout_of(geometry).bare_crossings:
        yield "bracing.crossing_factor", _LONGER


def _would_fail(way: Text, source: Source, failure: Text) -> Text:
    cited = working.cited(source)
    return Text(
        f"この計算は、{way.ja}方法{cited.ja}によっていない。その方法では、{failure.ja}。どちらによるかを確認すること。",
        f"This calculation does not {way.en} {cited.en}. If it did, {failure.en}. Confirm which is to apply.",
    )


_RANKINE = Text(
    "掘削深さ 3 m 以下の部材をランキン土圧で設計する", "load the members of a small excavation with Rankine's pressures"
)
_HYDROSTATIC = Text("粘性土層の下の砂質土の水圧を静水圧とする", "keep the water in sand under clay hydrostatic")
_SEEPING = Text(
    "つり合い深さを浸透による水圧で求める", "find the balance depth with the water that seeps round the toe"
)
_LONGER = Text(
    "中間杭のない交点間の切ばりの水平方向座屈長を 1.5 倍とする",
    "take 1.5 times the distance between crossings with no post as a strut's lateral buckling length",
)
