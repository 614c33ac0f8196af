"""What truss girders and steel bents are designed from."""

from typing import Literal

from analysis.inputs import Input, field
from analysis.steel.sections import HName


class GirderFalsework(Input):
    """Girders side by side under the whole width. A type or count that is left out is selected automatically."""

    span: float | None = field("支間", "Span", "m", "l", default=None, gt=0, le=60)
    type: Literal["A", "B", "C", "D", "E", "F", "G"] | None = field("型", "Type", default=None)
    count: int | None = field("桁の本数", "Girders side by side", default=None, ge=2, le=300)
    weight: float = field("桁の自重", "Weight of a girder", "kN/m", "w_g", default=1.0, ge=0, le=10, unverified=True)


class BentFalsework(Input):
    """Rows of legs across the width. A count or a section that is left out is selected automatically."""

    type: Literal[16, 20] = field("型", "Type", default=16)
    spacing: float | None = field("ベントの間隔", "Distance between rows", "m", "l", default=None, ge=0.5, le=30)
    legs: int | None = field("1 列の支柱の本数", "Legs in a row", default=None, ge=2, le=300)
    weight: float = field("支柱の自重", "Weight of a leg", "kN/m", "w_b", default=0.5, ge=0, le=5, unverified=True)
    head_beam: HName | None = field("頂部の受桁の鋼材", "Section of the head beam", default=None)
