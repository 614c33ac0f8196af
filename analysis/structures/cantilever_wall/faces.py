"""The four faces of a wall, each with one layer of main bars, and their covers."""

from typing import Literal, NamedTuple

from analysis.concrete.detailing import LAP, MIN_LAP
from analysis.concrete.rebar import BarLayout
from analysis.source import Limit, Source
from analysis.standards.hyogo_roads.walls import COVER, MIN_BURIED_COVER, MIN_CLEAR_COVER
from analysis.structures.cantilever_wall.limits import limit
from analysis.structures.cantilever_wall.members import Member
from analysis.structures.cantilever_wall.site import Site
from analysis.text import Text

Face = Literal["stem", "stem_front", "heel", "toe"]
"""A layer of main bars, by its key under `bars`. "heel" is the whole top of the base, and "toe" its whole bottom."""

FACES: dict[Face, Text] = {
    "stem": Text("たて壁背面", "Stem, back"),
    "stem_front": Text("たて壁前面", "Stem, front"),
    "heel": Text("底版上面", "Base, top"),
    "toe": Text("底版下面", "Base, bottom"),
}
OPPOSITE: dict[Face, Face] = {"stem": "stem_front", "stem_front": "stem", "heel": "toe", "toe": "heel"}
_COVERS: dict[Face, str] = {"stem": "stem_cover", "heel": "top_cover", "toe": "bottom_cover"}
_BARS = 35
"""mm that a main bar's half and a distribution bar take up."""


class Layer(NamedTuple):
    """The bars of one face. `selected` is the lightest standard layout that passes, if any does."""

    layout: BarLayout
    selected: BarLayout | None
    stressed: bool


def tension_face(member: Member, moment: float) -> Face:
    """The face that a moment puts in tension."""
    return member if moment >= 0 else OPPOSITE[member]


def cover(site: Site, face: Face) -> float:
    """From the face to the centre of its main bars, in mm."""
    bars = site.conditions.bars
    return bars.top_cover if face == "heel" else bars.bottom_cover if face == "toe" else bars.stem_cover


def min_cover(site: Site, face: Face) -> Limit:
    """The clear cover that a face needs, in mm: more in the base, and in a stem that stands in water."""
    conditions = site.conditions
    wet = any(max(case.back_level, case.front_level) > site.shape.base_thickness for case in site.cases)
    buried = (wet or face in ("heel", "toe")) and conditions.limits.buried_cover >= conditions.detailing.min_cover
    if buried and conditions.limits.buried_cover == MIN_BURIED_COVER:
        return Limit(conditions.limits.buried_cover, COVER)
    if not buried and conditions.detailing.min_cover == MIN_CLEAR_COVER:
        return Limit(conditions.detailing.min_cover, COVER)
    return limit(conditions.limits, "buried_cover") if buried else limit(conditions.detailing, "min_cover")


def anchorage_source(site: Site) -> Source:
    """That of the rule which sets the anchorage length: bond, or the minimum of 20 diameters."""
    rules = site.conditions.detailing
    return MIN_LAP if float(rules.anchorage_stress) < 80 * float(rules.bond_stress) else LAP


def root_thickness(site: Site, face: Face) -> float:
    """Of the face's member, in mm."""
    return 1000 * (site.shape.base_thickness if face in ("heel", "toe") else site.shape.root_thickness)


def min_thickness(site: Site, face: Face) -> float:
    """Of the face's member at its thinnest tip, in mm."""
    shape = site.shape
    base = min(shape.base_top(0), shape.base_top(shape.base_width))
    return 1000 * (base if face in ("heel", "toe") else shape.stem_thickness)


def has_depth(site: Site) -> bool:
    """Whether every section has an effective depth, so that it has stresses to show."""
    return all(min_thickness(site, face) > cover(site, face) + 1 for face in FACES)


def thin_faces(site: Site) -> dict[Face, Text]:
    """The faces whose bars would lack concrete behind them, each with its reason and fix."""
    thin = {}
    for face, setting in _COVERS.items():
        thickness = min_thickness(site, face)
        needed = float(cover(site, face)) + float(site.conditions.detailing.min_cover) + _BARS
        if thickness < needed - 1e-6:
            thin[face] = Text(
                f"部材厚 {thickness:.0f} mm では配筋できない。{needed:.0f} mm 以上とするか、かぶりを小さくする。",
                f"{thickness:.0f} mm is too thin for its bars. Make it {needed:.0f} mm, or lessen the cover.",
            ).changed_by(f"bars.{setting}")
    return thin
