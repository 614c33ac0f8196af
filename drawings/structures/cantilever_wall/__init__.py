"""The sheets and report figures of a cantilever wall."""

from analysis.structures.cantilever_wall import WallDesign
from analysis.structures.cantilever_wall.figures import LoadFigure, SectionFigure
from drawings.figures import draw
from drawings.sheets.layout import Drawing
from drawings.structures.cantilever_wall.figures import load_figure, section_figure
from drawings.structures.cantilever_wall.reinforcement import rebar_drawing
from drawings.structures.cantilever_wall.structure import structure_drawing

draw.register(SectionFigure, section_figure)
draw.register(LoadFigure, load_figure)


def sheets(design: WallDesign) -> list[Drawing]:
    """The structure drawing (構造図) and, where bars fit, the rebar drawing (配筋図)."""
    return [structure_drawing(design), *([rebar_drawing(design)] if design.bars else [])]
