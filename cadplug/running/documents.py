"""The writers of reports and sheets, each imported only when its format is asked for."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from analysis.record.blocks import Block
from analysis.text import Text
from cadplug.outputs.report.document import Document
from cadplug.outputs.results import StructureResult, designs_by_proviso
from cadplug.running.order import Order
from cadplug.version import __version__

if TYPE_CHECKING:
    from drawings.sheets.sheet import Sheet

_NAMED_LETTERS = 30


def document(subject: str, blocks: Sequence[Block], order: Order, results: Sequence[StructureResult] = ()) -> Document:
    """Blocks under the run's cover. Where all of the `results` pass, the cover names what they rest on."""
    title = order.title
    facts = [
        (Text("事業者名", "Client"), title.client),
        (Text("会社名", "Company"), title.company),
        (Text("作成年月日", "Date"), title.date),
        (Text("使用プログラム", "Program"), f"cadplug {__version__}"),
    ]
    passed = all(result.verdict == "ok" for result in results)
    numbers = designs_by_proviso(results) if passed else {}
    provisos = [f"No.{', '.join(own)}: " * (len(results) > 1) + text for text, own in numbers.items()]
    return Document(title.project, subject, [fact for fact in facts if fact[1]], order.language, blocks, provisos)


def report_writers(order: Order) -> dict[str, Callable[[Document], bytes]]:
    """The writer of each report format that is wanted, by its file's suffix."""
    writers = {"report": (".pdf", pdf_of), "word": (".docx", _docx)}
    return dict(writer for output, writer in writers.items() if output in order.outputs)


def pdf_of(report: Document) -> bytes:
    """A document as PDF."""
    from cadplug.outputs.report import pdf, typeset

    return typeset.pdf(pdf.source(report))


def _docx(report: Document) -> bytes:
    from cadplug.outputs.report.word import report_docx

    return report_docx(report)


def lacking_letters(texts: Iterable[str]) -> list[Text]:
    """A warning that names the letters which a PDF cannot show, if the texts have any."""
    from cadplug.outputs.report.typeset import lacking

    letters = lacking("".join(texts))
    named = ", ".join(f"{each * each.isprintable()} (U+{ord(each):04X})".strip() for each in letters[:_NAMED_LETTERS])
    named += ", …" * (len(letters) > _NAMED_LETTERS)
    warning = Text(
        f"警告: 次の文字はフォントになく、PDF では正しく表示されない。別の文字に置き換えること: {named}",
        f"Warning: the font lacks these letters, so the PDFs cannot show them; use others: {named}",
    )
    return [warning] if letters else []


def sheet_file(sheet: "Sheet", stem: str, form: str) -> tuple[str, bytes]:
    """A sheet's path and content in one of `SHEET_FORMATS`."""
    if form in ("dxf", "r12"):
        from drawings.formats.dxf import sheet_dxf

        folder = "drawings/r12" if form == "r12" else "drawings"
        return f"{folder}/{stem}.dxf", sheet_dxf(sheet, legacy=form == "r12")
    from drawings.formats.sxf import sheet_sxf

    return f"drawings/{stem}.{form}", sheet_sxf(sheet, "p21" if form == "p21" else "sfc")
