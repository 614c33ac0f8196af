"""The chapter 適用基準: the documents that a report cites, and the checks that its standard requires."""

from collections.abc import Iterable, Iterator

from analysis.basis import TITLES, Requirement, StructureConditions
from analysis.record import Record
from analysis.record.blocks import Block, Cell, Check, Givens, Heading, Paragraph, Step, Table, matching, verdict
from analysis.source import Document, Source
from analysis.text import Text
from cadplug.outputs.report.document import VERDICTS

_HOW_CITED = Text(
    "式と制限値の後に出典を示す。同じ見出しの中で、同じ出典が続くときと同じ項目を繰り返すときは省く。"
    "［ ］は、その規定を引用しており、内容の確認に用いた文書である。「慣用」とあるものは基準の規定によらない。",
    "A source follows each formula and limit, and is left out under one heading while it holds or the item recurs. "
    "A document in [ ] restates the rule, and is where it was read. What is called customary rests on no clause.",
)
_NOT_MADE = Text(
    "「–」の照査は行っていない。この構造物に該当するものは、「照査結果の概要」に条件として示した。",
    "A check marked “–” was not made. Any that applies to this structure is a condition under “Key results”.",
)
_HEAD = [Text("略称", "Cited as"), Text("名称", "Title"), Text("発行者", "Publisher"), Text("版", "Edition")]


def applicable_standards(record: Record, conditions: StructureConditions) -> Iterator[Block]:
    """Standards come first, then clients' manuals, then worked examples."""
    basis = conditions.basis
    cited = (document for source in sources_of(record.blocks) for document in source.documents)
    documents = dict.fromkeys([*(basis.cited if basis else ()), *cited])
    yield Heading(1, Text("適用基準", "Applicable standards"))
    if conditions.standard:
        ja, en = TITLES[conditions.standard]
        yield Paragraph(
            Text(
                f"「{ja}」による。設計条件のうち「基準値」とあるものは、その規定から定めた。",
                f"The basis is “{en}”. The design conditions marked “standard” follow from its rules.",
            )
        )
    for caption, sorts in (
        (Text("適用基準", "Standards"), ("standard", "manual")),
        (Text("参考資料", "References"), ("example",)),
    ):
        if rows := [_listed(document) for sort in sorts for document in documents if document.sort == sort]:
            yield Table(caption, _HEAD, rows, [0] * len(_HEAD))
    yield Paragraph(_HOW_CITED)
    if basis and basis.required:
        head = [Text("照査", "Check"), Text("必要な場合", "When"), Text("出典", "Source"), Text("判定", "Verdict")]
        rows = [_met(requirement, record) for requirement in basis.required]
        yield Table(Text("基準が求める照査", "Checks that the standard requires"), head, rows, [0] * len(head))
        if any(row[-1] is None for row in rows):
            yield Paragraph(_NOT_MADE)


def sources_of(blocks: Iterable[Block]) -> Iterator[Source]:
    """Every source that some blocks name."""
    for block in blocks:
        if isinstance(block, Givens):
            yield from (row.source for row in block.rows if row.source)
        elif isinstance(block, Step | Check | Table) and block.source:
            yield block.source


def _listed(document: Document) -> list[Cell]:
    return [document.short, document.title, document.publisher, document.edition]


def _met(requirement: Requirement, record: Record) -> list[Cell]:
    """One that applies only in some cases and was not made does not apply, unless a proviso may be about it."""
    checks = matching(record.checks, requirement.checks)
    unmade = None if record.provisos else Text("該当なし", "Does not apply")
    found = VERDICTS[verdict(checks)] if checks or not requirement.when else unmade
    return [requirement.label, requirement.when or Text("常に", "always"), requirement.source.text, found]
