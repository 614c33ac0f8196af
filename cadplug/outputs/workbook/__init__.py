"""The bill of quantities (数量計算書): formulas lead from each part and bar, through its structure, to the totals."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from analysis.concrete.bars import Bar
from analysis.design import Part
from analysis.text import Language, Text, Words, localise
from cadplug.outputs.checked import Checked
from cadplug.outputs.quantities import ITEMS, Quantity, of_bar, of_part, total, unit_words
from cadplug.outputs.report.document import VERDICTS
from cadplug.outputs.workbook.xlsx import FIRST_ROW, Cell, Number, Worksheet, workbook
from cadplug.project import Title

_BILL = Text("数量計算書", "Bill of quantities")
_ITEM, _DESIGNATION = (Text("種別", "Item"), 18), (Text("規格", "Designation"), 28)
_AMOUNT, _UNIT = (Text("数量", "Amount"), 14), (Text("単位", "Unit"), 7)
_DESIGN, _NAME, _COUNT = ("No.", 6), (Text("名称", "Name"), 30), (Text("本数", "Count"), 8)
_DECIMALS = {"kg": 1, "no.": 0}

Columns = Sequence[tuple[Words, float]]
_SUMMARY: Columns = (_ITEM, (_DESIGNATION[0], 40), (_AMOUNT[0], 18), _UNIT)
_STRUCTURES: Columns = (_DESIGN, _NAME, ("ID", 30), (Text("判定", "Verdict"), 15), _ITEM, _DESIGNATION, _AMOUNT, _UNIT)
_PARTS: Columns = (
    *(_DESIGN, _NAME, _ITEM, _DESIGNATION, (Text("個数", "Pieces"), 8), (Text("延長 (m)", "Total length (m)"), 12)),
    *((Text("断面積 (m²)", "Area (m²)"), 12), (Text("単位質量 (kg/m)", "Unit mass (kg/m)"), 11), _AMOUNT, _UNIT),
)
_BARS: Columns = (
    *(_DESIGN, (Text("記号", "Mark"), 9), _NAME, (Text("材質", "Grade"), 11), (Text("径", "Size"), 8)),
    *((Text("長さ (mm)", "Length (mm)"), 12), _COUNT, (Text("単位質量 (kg/m)", "Unit mass (kg/m)"), 11)),
    *((Text("1本当り質量 (kg)", "Mass of one (kg)"), 13), (Text("質量 (kg)", "Mass (kg)"), 13)),
)

_SHARED = Text(
    "No. は計算書・図面の番号で、同じ設計の構造物は No. を共有する。この表は 1 基当りの数量を示す。",
    "No. is that of the report and the drawings, and identical structures share it. This sheet is for one of each.",
)
_PIECE_MASS = Text(
    "1本当り質量は 単位質量 × 長さ を有効数字 3 桁に丸めた数値であり、数式ではない。変化筋の長さは平均長である。",
    "The mass of one bar is its unit mass times its length, to three figures; it is a number, not a formula. "
    "The length of a varying bar is the mean.",
)


def quantities_xlsx(structures: Sequence[Checked], title: Title, language: Language) -> bytes:
    """The workbook of a run. Its amounts are those of `results.json`."""
    bill = _Bill("　".join(filter(None, (title.project, title.client, title.company, title.date))), language)
    for each in structures:
        bill.add_structure(each)
    bill.add_totals(total(amount for each in structures for amount in each.result.quantities))
    bill.summary.notes += [localise(note, language) for note in _warnings(structures)]
    sheets = [bill.summary, *(sheet for sheet in (bill.structures, bill.parts, bill.bars) if sheet.rows)]
    return workbook(sheets, f"{title.project} {localise(_BILL, language)}".strip())


def _warnings(structures: Sequence[Checked]) -> list[Text]:
    """What someone who reads only the totals must know."""
    warnings = []
    if left := sum(each.built is None for each in structures):
        warnings.append(
            Text(
                f"注意: 照査できなかった {left} 基は数量に含まない。",
                f"Warning: the totals leave out {left} structure(s) that could not be checked.",
            )
        )
    if failing := sum(each.result.verdict == "ng" for each in structures):
        warnings.append(
            Text(
                f"注意: 判定が NG の {failing} 基の数量を含む。",
                f"Warning: the totals include {failing} structure(s) whose verdict is NG.",
            )
        )
    if resting := sum(each.result.standing == "conditional" for each in structures):
        warnings.append(
            Text(
                f"注意: 判定が条件付きOK の {resting} 基の数量を含む。条件は計算書に示す。",
                f"Warning: the totals include {resting} structure(s) that pass on conditions; the report lists those.",
            )
        )
    if varying := sum(len(each.result.stations) > 1 for each in structures):
        warnings.append(
            Text(
                f"注意: 断面が変化する {varying} 基は、その No. の断面が全長に続くものとして計上した。",
                f"Warning: {varying} structure(s) vary in section; each counts as its numbered section throughout.",
            )
        )
    return warnings


def _key(amount: Quantity) -> tuple[str, str, str]:
    return amount.item, amount.designation, amount.unit


def _sum(sheet: Worksheet, column: str, rows: Iterable[int]) -> str:
    """The formula that adds up some rows of another sheet, with those that follow each other as a range."""
    runs = ([row for _, row in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]))
    ranges = (f"'{sheet.name}'!{column}{run[0]}" + f":{column}{run[-1]}" * (len(run) > 1) for run in runs)
    return f"SUM({','.join(ranges)})"


class _Bill:
    def __init__(self, subtitle: str, language: Language) -> None:
        self.language = language

        def sheet(name: Text, columns: Columns, *notes: Text) -> Worksheet:
            heads = [(self.say(head), width) for head, width in columns]
            return Worksheet(
                self.say(name), f"{self.say(_BILL)}　{self.say(name)}", subtitle, heads, [*map(self.say, notes)]
            )

        self.summary = sheet(Text("総括表", "Summary"), _SUMMARY)
        self.structures = sheet(Text("構造物別", "Structures"), _STRUCTURES)
        self.parts = sheet(Text("部材", "Parts"), _PARTS, _SHARED)
        self.bars = sheet(Text("鉄筋表", "Bars"), _BARS, _SHARED, _PIECE_MASS)
        self._rows: dict[int, defaultdict[tuple[str, str, str], list[int]]] = {}
        """For each design, the rows of `parts` or `bars` that make up each of its amounts."""

    def say(self, words: Words) -> str:
        return localise(words, self.language)

    def _names(self, amount: Quantity) -> list[str]:
        return [self.say(ITEMS[amount.item]), amount.designation]

    def _amount(self, amount: Quantity, formula: str) -> list[Cell]:
        return [Number(amount.amount, _DECIMALS.get(amount.unit, 2), formula), self.say(unit_words(amount.unit))]

    def add_structure(self, checked: Checked) -> None:
        result, built = checked.result, checked.built
        identity = [result.name, result.id, self.say(VERDICTS[result.standing])]
        if built is None or result.number is None:
            self.structures.add(None, *identity)
            return
        if result.number not in self._rows:
            self._rows[result.number] = defaultdict(list)
            for part in built.parts:
                self._add_part(result.number, part)
            self._add_bars(result.number, built.bars)
        for amount in result.quantities:
            source = (self.bars, "J") if amount.item == "rebar" else (self.parts, "I")
            formula = _sum(*source, self._rows[result.number][_key(amount)])
            self.structures.add(Number(result.number), *identity, *self._names(amount), *self._amount(amount, formula))
        if not result.quantities:
            self.structures.add(Number(result.number), *identity)

    def _add_part(self, design: int, part: Part) -> None:
        pieces, length = Number(len(part.pieces)), Number(part.length, 3)
        for amount in of_part(part):
            row = self.parts.next_row
            factors, formula = {
                "m3": ((pieces, length, Number(part.outline.area, 4), None), f"F{row}*G{row}"),
                "kg": ((pieces, length, None, Number(part.unit_mass, 2)), f"F{row}*H{row}"),
                "no.": ((pieces, None, None, None), f"E{row}"),
            }.get(amount.unit, ((None,) * 4, ""))
            self._rows[design][_key(amount)].append(row)
            self.parts.add(
                Number(design), self.say(part.name), *self._names(amount), *factors, *self._amount(amount, formula)
            )

    def _add_bars(self, design: int, bars: Sequence[Bar]) -> None:
        first = self.bars.next_row
        for row, bar in enumerate(bars, first):
            self._rows[design][_key(of_bar(bar))].append(row)
            names = (bar.mark, self.say(bar.name), bar.grade, str(bar.size))
            factors = (Number(bar.length), Number(bar.count), Number(bar.size.mass, 3), Number(bar.piece_mass, 3))
            self.bars.add(Number(design), *names, *factors, Number(bar.mass, 1, f"ROUND(G{row}*I{row},1)"))
        if bars:
            mass = Number(sum(bar.mass for bar in bars), 1, f"SUM(J{first}:J{self.bars.next_row - 1})")
            self.bars.add(Number(design), self.say(Text("合計", "Total")), *[None] * 7, mass, total=True)

    def add_totals(self, amounts: Iterable[Quantity]) -> None:
        """SUMIFS would take a designation for a pattern or a comparison, so the rows are matched with EXACT."""
        items, designations, values, units = (
            f"'{self.structures.name}'!${column}${FIRST_ROW}:${column}${self.structures.next_row - 1}"
            for column in "EFGH"
        )
        for _, group in groupby(amounts, lambda amount: amount.item):
            for _, same in groupby(sorted(group, key=lambda amount: amount.unit), lambda amount: amount.unit):
                alike, first = list(same), self.summary.next_row
                for row, amount in enumerate(alike, first):
                    match = f"EXACT({items},A{row})*EXACT({designations},B{row})*EXACT({units},D{row})"
                    self.summary.add(*self._names(amount), *self._amount(amount, f"SUMPRODUCT({match},{values})"))
                if len(alike) > 1 and alike[0].item != "other":
                    whole = alike[0]._replace(
                        designation=self.say(Text("合計", "Total")), amount=sum(each.amount for each in alike)
                    )
                    formula = f"SUM(C{first}:C{self.summary.next_row - 1})"
                    self.summary.add(*self._names(whole), *self._amount(whole, formula), total=True)
