"""The first chapter of a report on several structures: verdicts, ratios, quantities and the plan of the route."""

from collections import Counter
from collections.abc import Sequence

from analysis.record.blocks import Block, Cell, Figure, Heading, Paragraph, Table
from analysis.record.numbers import ratio_text
from analysis.text import Language, Text, Words
from cadplug.outputs.checked import Checked
from cadplug.outputs.report.compose import quantity_table
from cadplug.outputs.report.document import VERDICTS
from cadplug.outputs.report.summary import PROVISOS
from cadplug.outputs.results import Results, designs_by_proviso
from drawings.figures import render
from drawings.figures.route import Plot, Route

_UNCHECKED = Text("形状または設計条件が整っていない", "Its shape or its conditions are not in order")


def overview(
    structures: Sequence[Checked],
    results: Results,
    notes: Sequence[Words],
    language: Language,
    *,
    designs: int,
    split: bool,
    surveyed: bool,
) -> list[Block]:
    """The summary of a whole run.

    Args:
        split: Each design has a report of its own.
        surveyed: The model gives positions on the ground, as no drawing does.
    """
    count = Counter(each.result.standing for each in structures)
    resting = count["conditional"]
    ja, en = (f"条件付きOK {resting} 基、", f"{resting} conditionally OK, ") if resting else ("", "")
    tally = Text(
        f"{len(structures)} 基（{designs} 種類）のうち、"
        f"OK {count['ok']} 基、{ja}NG {count['ng']} 基、未照査 {count['not_checked']} 基。",
        f"Of {len(structures)} structures ({designs} distinct designs), {count['ok']} are OK, {en}"
        f"{count['ng']} NG and {count['not_checked']} not checked.",
    )
    blocks: list[Block] = [Heading(1, Text("総括", "Overview")), Paragraph(tally), *map(Paragraph, notes)]
    if split:
        apart = Text(
            "各構造物の計算書は No. ごとの分冊とする。",
            "Each design has a volume of its own, under its number.",
        )
        blocks.append(Paragraph(apart))
    plots = [
        Plot(str(each.result.number or "?"), found.window, each.result.standing)
        for each in structures
        if (found := each.structure.found) and found.window
    ]
    if len(plots) > 1:
        title = Text("位置図", "Plan")
        blocks += [
            Heading(2, title),
            Figure(Text("位置と判定", "Positions and verdicts"), render(Route(plots, surveyed), language)),
        ]
    head: list[Words] = ["No.", Text("名称", "Name"), Text("種類", "Kind"), Text("決定する照査", "Governing check")]
    head += [Text("照査比", "Ratio"), Text("判定", "Verdict")]
    blocks += [Heading(2, Text("判定一覧", "Verdicts")), Table("", head, [_row(each) for each in structures], [0] * 6)]
    if numbers := designs_by_proviso(results.structures):
        rows = [[", ".join(own), text] for text, own in numbers.items()]
        blocks += [Heading(2, Text("条件付きOK の条件", "Conditions")), Table("", ["No.", PROVISOS], rows, [0, 0])]
    blocks += [Heading(2, Text("数量総括", "Total quantities")), quantity_table(results.quantities)]
    return blocks


def _row(each: Checked) -> list[Cell]:
    result, worst = each.result, each.result.governing
    why = _UNCHECKED if result.error else worst.label if worst else ""
    ratio = ratio_text(worst.ratio) if worst and worst.ratio is not None else None
    return [
        result.number,
        each.structure.title or None,
        each.structure.entry.kind.title,
        why,
        ratio,
        VERDICTS[result.standing],
    ]
