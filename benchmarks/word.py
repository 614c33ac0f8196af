"""Why the Word report's tables are written as text: the same table, made by python-docx cell by cell."""

import time

import docx

from cadplug.outputs.report.word import markup
from cadplug.outputs.report.word.package import document_of

_ROWS, _COLUMNS = 1000, 6


def table_speedup() -> float:
    """The CPU time of python-docx's quickest way, row by row, over that of our markup with its parsing."""
    texts = [[f"{row}.{column}" for column in range(_COLUMNS)] for row in range(_ROWS)]
    start = time.process_time()
    table = docx.Document().add_table(0, _COLUMNS)
    for line in texts:
        for cell, text in zip(table.add_row().cells, line, strict=True):
            cell.paragraphs[0].add_run(text)
    middle = time.process_time()
    rows = (markup.row(markup.cell(markup.paragraph("Normal", markup.run(text))) for text in line) for line in texts)
    ours = document_of(markup.table("TableGrid", [1000] * _COLUMNS, rows), "")
    end = time.process_time()
    assert [cell.text for cell in ours.tables[0].rows[-1].cells] == [cell.text for cell in table.rows[-1].cells]
    return (middle - start) / (end - middle)
