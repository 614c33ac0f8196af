"""The checks at a glance: the few that matter at the front of a report, and all of them at its back."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from analysis.record import Record
from analysis.record.blocks import Block, Cell, Check, Heading, Paragraph, Table, governing, matching
from analysis.record.numbers import ratio_text, unit_text
from analysis.text import Text, Words, join, localise
from cadplug.outputs.report.document import VERDICTS, verdict_words
from cadplug.outputs.report.notation import compared

PROVISOS = Text("条件（これを解消しなければ OK とはいえない）", "Conditions: it is not OK until these are settled")
_ALSO_OPEN = Text("NG のほかに解消すべき事項", "To be settled besides the failures")
_ALL_CHECKS = Text("照査結果一覧", "List of checks")
_MAX_LISTED = 90  # the list holds every check up to this many, and beyond it the worst of each sort
_PLACE, _CHECK = Text("位置・ケース", "Place and case"), Text("照査項目", "Check")
_RATIO, _VERDICT = Text("照査比", "Ratio"), Text("判定", "Verdict")
_NUMBERS: list[Words] = [Text("計算値", "Value"), "", Text("制限値", "Limit"), Text("単位", "Unit"), _RATIO, _VERDICT]
_REMEDIED = Text(
    "「NG→対策」は単独では満足しない照査であり、後に続く対策工の照査が総合判定を決める。",
    "A check marked 'NG, remedied' fails on its own; the check of its countermeasure decides the verdict.",
)


def where(check: Check) -> Text:
    """The headings that a check stands under, without those that its label repeats."""
    own = localise(check.label, "ja")
    return join(*(title for title in check.place if not own.startswith(localise(title, "ja"))), separator=" / ")


def key_results(record: Record) -> Iterator[Block]:
    """The verdict, what it rests on, and the worst check of each topic. No sort of failure is left out."""
    yield Heading(1, Text("照査結果の概要", "Key results"))
    if worst := record.governing:
        head = [Text("総合判定", "Verdict"), Text("決定する照査", "Governing check"), _RATIO]
        yield Table("", head, [[VERDICTS[record.standing], _named(worst), ratio_text(worst.ratio)]], [0] * 3)
    if record.provisos:
        rows: list[list[Cell]] = [[number, proviso.text] for number, proviso in enumerate(record.provisos, 1)]
        yield Table("", ["No.", PROVISOS if record.verdict == "ok" else _ALSO_OPEN], rows, [0, 0])
    if chosen := _key_checks(record):
        rows = [[topic, _named(check, beneath=1), *_numbers(check)] for topic, check in chosen]
        head = [Text("項目", "Topic"), Text("最も厳しい照査", "Worst check")]
        yield Table(Text("主要な照査", "Key checks"), [*head, *_NUMBERS], rows, [0] * 8)
    if any(check.superseded_by for _, check in chosen):
        yield Paragraph(_REMEDIED)
    left = sum(check.verdict == "not_checked" for check in record.checks)
    made, (ja, en) = len(record.checks) - left, _ALL_CHECKS
    yield Paragraph(
        Text(
            f"照査は {made} 件{f'、未照査は {left} 件' * bool(left)}で、「{ja}」の章に示す。"
            "照査比は 1 以下で制限値を満たす。",
            f"{made} checks were made{f' and {left} were not' * bool(left)}; see the chapter “{en}”. "
            "A ratio of 1 or less meets the limit.",
        )
    )


def all_checks(record: Record) -> Iterator[Block]:
    """The list of checks, chapter by chapter."""
    checks: Sequence[Check] = record.checks
    yield Heading(1, _ALL_CHECKS)
    if any(check.superseded_by for check in checks):
        yield Paragraph(_REMEDIED)
    if len(checks) > _MAX_LISTED:
        yield Paragraph(
            Text(
                f"全 {len(checks)} 件の照査のうち、項目ごとの最も厳しいものと、OK でないものを示す。",
                f"Of {len(checks)} checks, this lists the worst of each sort and all that are not OK.",
            )
        )
        worst = {id(check) for check in _worst_of_each_sort(checks)}
        checks = [check for check in checks if id(check) in worst or check.verdict != "ok"]
    for chapter, own in groupby(checks, lambda check: check.place[:1]):
        rows = [_row(check) for check in own]
        first = int(all(row[0] == join() for row in rows))
        head = [_PLACE, _CHECK, *_NUMBERS][first:]
        yield Table(join(*chapter), head, [row[first:] for row in rows], [0] * len(head))


def _key_checks(record: Record) -> list[tuple[Words, Check]]:
    """A kind that names no topics has one for each chapter."""
    topics = [(label, matching(record.checks, patterns)) for label, patterns in dict.fromkeys(record.topics)]
    chapters = groupby(record.checks, lambda check: check.place[:1])
    chosen: list[tuple[Words, Check]] = []
    for label, checks in topics or [(join(*chapter), list(own)) for chapter, own in chapters]:
        remedied = [replace(check, superseded_by=None) for check in checks if check.superseded_by]
        if worst := governing(remedied):
            chosen.append((label, next(check for check in checks if check.key == worst.key)))
        if worst := governing(checks):
            chosen.append((label, worst))
    shown = {check.key for _, check in chosen}
    failing = (check for check in _worst_of_each_sort(record.checks) if check.verdict == "ng")
    rest = {check.key: check for check in (*failing, record.governing) if check and check.key not in shown}
    return [*chosen, *((join(*check.place[:1]), check) for check in rest.values())]


def _worst_of_each_sort(checks: Iterable[Check]) -> list[Check]:
    sorts: dict[tuple[Words, ...], list[Check]] = {}
    for check in checks:
        sorts.setdefault((*check.place[:1], check.label), []).append(check)
    return [worst for sort in sorts.values() if (worst := governing(sort))]


def _named(check: Check, beneath: int = 0) -> Text:
    return join(where(replace(check, place=check.place[beneath:])), check.label, separator=" / ")


def _row(check: Check) -> list[Cell]:
    label = join(check.label, check.reason if check.demand is None else "", separator=": ")
    return [where(replace(check, place=check.place[1:])), label, *_numbers(check)]


def _numbers(check: Check) -> list[Cell]:
    if check.demand is None:
        return [None, "", None, "", None, verdict_words(check)]
    return [*compared(check), unit_text(check.unit), ratio_text(check.ratio), verdict_words(check)]
