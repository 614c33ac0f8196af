"""The bar schedule (鉄筋表) and the schedule of materials (材料表)."""

from collections import Counter
from collections.abc import Iterable

from analysis.concrete.bars import Bar
from analysis.design import Part
from analysis.text import Text, Words, join
from drawings.details.bending import outline
from drawings.sheets.table import Cell, Sketch, Table

_TOTAL = Text("合計", "Total")
_BARS = Text("鉄筋表", "Bar schedule")
_STEEL = Text("鋼材表", "Steel schedule")
_MATERIALS = Text("材料表", "Materials")


def _three_figures(value: float) -> str:
    return f"{value:#.3g}".rstrip(".") if value < 1000 else f"{value:.0f}"


def bar_schedule(bars: Iterable[Bar], title: Words = _BARS) -> Table:
    """Every mark, then the totals by size and grade. A varying bar shows its mean length."""
    head: list[Words] = [
        Text("記号", "Mark"),
        Text("径", "Size"),
        Text("長さ\n(mm)", "Length\n(mm)"),
        Text("本数", "Count"),
        Text("単位質量\n(kg/m)", "Unit mass\n(kg/m)"),
        Text("1本当り質量\n(kg)", "Each\n(kg)"),
        Text("質量\n(kg)", "Mass\n(kg)"),
        Text("形状", "Shape"),
        Text("摘要", "Remarks"),
    ]
    rows: list[list[Cell]] = []
    masses: dict[tuple[str, int], float] = {}
    for bar in bars:
        masses[bar.grade, bar.size.number] = masses.get((bar.grade, bar.size.number), 0.0) + bar.mass
        shape = bar.rows[len(bar.rows) // 2].shape
        remark = join(bar.name, Text("（平均長）", " (mean length)") if bar.varies else "", separator="")
        figures = [_three_figures(bar.size.mass), _three_figures(bar.piece_mass), f"{bar.mass:.1f}"]
        rows.append([bar.mark, str(bar.size), bar.length, bar.count, *figures, Sketch(outline(shape)), remark])
    totals: list[list[Cell]] = [
        [f"{grade}  D{size}", f"{mass:.1f}", "", ""] for (grade, size), mass in sorted(masses.items())
    ]
    return Table(title, head, rows, "ccrrrrrcl", [*totals, [_TOTAL, f"{sum(masses.values()):.1f}", "", ""]])


def steel_schedule(parts: Iterable[Part], title: Words = _STEEL) -> Table:
    """The parts that have a mass per metre, by length of piece."""
    head: list[Words] = [
        Text("名称", "Member"),
        Text("規格", "Section"),
        Text("長さ\n(mm)", "Length\n(mm)"),
        Text("数量", "Count"),
        Text("単位質量\n(kg/m)", "Unit mass\n(kg/m)"),
        Text("1本当り質量\n(kg)", "Each\n(kg)"),
        Text("質量\n(kg)", "Mass\n(kg)"),
    ]
    rows: list[list[Cell]] = []
    total = 0.0
    for part in (part for part in parts if part.unit_mass):
        x, total = part.outline.centroid.x, total + part.mass
        counts = Counter(round(piece.length + (piece.skew[1] - piece.skew[0]) * x, 5) for piece in part.pieces)
        for length, count in sorted(counts.items(), reverse=True):
            each = part.unit_mass * length
            masses = [
                f"{part.unit_mass:.4g}" if part.unit_mass < 1000 else f"{part.unit_mass:.0f}",
                f"{each:.1f}",
                f"{each * count:.1f}",
            ]
            rows.append([part.name, part.designation, round(1000 * length), count, *masses])
    return Table(title, head, rows, "llrrrrr", [[_TOTAL, f"{total:.1f}"]])


def material_schedule(parts: Iterable[Part], bars: Iterable[Bar] = (), title: Words = _MATERIALS) -> Table:
    """Each part by mass or by volume, the formwork, and the bars by grade."""
    rows: list[list[Cell]] = []
    formwork = 0.0
    for part in parts:
        amount = ("kg", f"{part.mass:.1f}") if part.unit_mass else ("m³", f"{part.volume:.3f}")
        rows.append([part.name, part.designation, *amount])
        formwork += part.formwork
    if formwork:
        rows.append([Text("型枠", "Formwork"), "", "m²", f"{formwork:.2f}"])
    masses: dict[str, float] = {}
    for bar in bars:
        masses[bar.grade] = masses.get(bar.grade, 0.0) + bar.mass
    rows += [[Text("鉄筋", "Reinforcement"), grade, "kg", f"{mass:.1f}"] for grade, mass in masses.items()]
    return Table(
        title,
        [Text("名称", "Item"), Text("規格", "Grade"), Text("単位", "Unit"), Text("数量", "Quantity")],
        rows,
        "llcr",
    )
