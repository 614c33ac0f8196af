"""In every sample, no text overlaps, leaves the frame, lacks a glyph or misstates a length."""

from functools import cache
from pathlib import Path

import pytest

from analysis.record import Record
from analysis.record.blocks import Figure
from cadplug.api import open_project
from cadplug.plan import plan
from cadplug.running.pipeline import findings_for
from drawings.figures import figure_plate
from drawings.sheets.layout import TitleBlock, lay_out
from tests.drawings.checks import check_dxf, check_sheet, dimension_faults, text_faults

SAMPLES = sorted(path.parent for path in (Path(__file__).parents[2] / "samples").glob("*/project.toml"))


@cache
def designs(folder):
    """One design for each entry of the project."""
    project, model = open_project(folder, None, (), None)
    structures = {each.entry.index: each for each in plan(project, findings_for(project, model))}.values()
    return [
        (s.entry.kind.drawings, s.entry.kind.design(s.sections[0].geometry, s.conditions, Record(detailed=True)))
        for s in structures
    ]


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("folder", SAMPLES, ids=lambda folder: folder.name)
def test_sheets_and_figures_are_legible(folder, language):
    for drawings, design in designs(folder):
        for sheet in lay_out(drawings.sheets(design), TitleBlock(), language):
            check_sheet(sheet)
            if language == "ja":
                check_dxf(sheet)
        for figure in (block for block in design.record.blocks if isinstance(block, Figure)):
            graphics, box, *_ = figure_plate(figure.subject, language)
            assert text_faults(graphics, box) + dimension_faults(graphics) == [], figure.caption
            assert box.width < 200, f"{figure.caption} would shrink its text"
