"""The subjects of the report's figures, as plain data."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.mechanics.frame import Forces
from analysis.space import Point
from analysis.structures.box_culvert.frame import FrameMember, Loading
from analysis.structures.box_culvert.geometry import Geometry, Wing


@dataclass(frozen=True)
class CrossSection:
    """The section with its dimensions, under its cover."""

    geometry: Geometry
    cover: float


@dataclass(frozen=True)
class Plan:
    """The culvert from above; `cuts` names the sections at these y."""

    geometry: Geometry
    cuts: Sequence[tuple[float, str]] = ()


@dataclass(frozen=True)
class WingElevation:
    """A wing with its dimensions."""

    wing: Wing


@dataclass(frozen=True)
class LoadDiagrams:
    """The pressures round the frame, case beside case, each with its name inside."""

    members: Sequence[FrameMember]
    loadings: Sequence[Loading]


@dataclass(frozen=True)
class ForceDiagrams:
    """M, S and N on the frame. Several cases are drawn as their envelope."""

    members: Sequence[FrameMember]
    forces: Sequence[Forces]


@dataclass(frozen=True)
class ColumnHead:
    """The frame under the column-head shear, which acts at a node along x."""

    members: Sequence[FrameMember]
    node: Point
    force: float
