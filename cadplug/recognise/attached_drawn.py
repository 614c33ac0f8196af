"""What a drawn section shows standing on a structure, or carrying it."""

import re
from collections.abc import Iterator

import shapely

from cadplug.model import Model, Region
from cadplug.model.mesh import Shape
from cadplug.recognise import omissions
from cadplug.recognise.found import Omission

_BARRIER = re.compile(
    r"防護柵|防止柵|ガード(レール|パイプ|ケーブル)|高欄|遮音壁|防音壁|フェンス|"
    r"\bG[rpc]-[A-S]|guard ?rail|barrier|parapet|railing",
    re.IGNORECASE,
)
_PILE = re.compile(r"(?<![親基準中心界])杭|基礎杭|(?<!sheet )\bpiles?\b", re.IGNORECASE)
_NUMBER = re.compile(r"\d[\d,]*(\.\d+)?")
_LONGEST_LABEL = 30
"""Letters. A longer text is a remark, and labels nothing."""
_LABEL_REACH = 2.5
_BEDDING, _SEATED, _STOUTEST = 0.35, 0.05, 2.1


def drawn_attached(model: Model, section: Shape, *, min_rise: float) -> Iterator[Omission]:
    """The piles under an upright section, and whatever rises from its top by more than `min_rise`.

    Dimension lines also stand on a section and close faces with it. So a shape counts only if it is one closed outline,
    or has no size written in it; and open lines count only with a label that says what they are.
    """
    left, bottom, right, top = section.bounds
    under = shapely.box(left + 0.02, bottom - _BEDDING, right - 0.02, bottom)
    piles = (r for r in _shapes(model, under) if r.polygon.bounds[3] < (bottom + top) / 2)
    deep = shapely.box(left + 0.02, bottom - omissions.SHORTEST_PILE, right - 0.02, bottom - 2 * _BEDDING)
    if any(_is_pile(region, left, right, bottom) for region in piles) or _labelled(model, deep, _PILE):
        yield omissions.PILES
    start, _, end, _ = section.intersection(shapely.box(left, top - 0.01, right, top)).bounds
    crest = shapely.box(start + 0.02, top, end - 0.02, top + _SEATED)
    rises = [r.polygon.bounds[3] - top for r in _shapes(model, crest) if r.polygon.bounds[1] > top - 1.2]
    if round(rise := max(rises, default=0.0), 3) > min_rise:
        yield omissions.on_top(rise)
    elif _labelled(model, shapely.box(start - 0.15, top + min_rise, end + 0.15, top + min_rise + 0.1), _BARRIER):
        yield omissions.on_top(None)


def _shapes(model: Model, area: shapely.Geometry) -> Iterator[Region]:
    """The slender closed shapes that reach into an area."""
    for region in model.regions_near(area):
        width, height = region.size
        if not region.parts and width < min(height, _STOUTEST):
            sized = any(_NUMBER.fullmatch(text.text) for text in model.texts_near(region.outline, 0.3))
            if len(region.elements) == 1 or not sized:
                yield region


def _is_pile(region: Region, left: float, right: float, underside: float) -> bool:
    start, toe, end, _ = region.polygon.bounds
    return toe < underside - omissions.SHORTEST_PILE and start > left - 0.01 and end < right + 0.01


def _labelled(model: Model, area: shapely.Geometry, words: re.Pattern[str]) -> bool:
    """Whether something is drawn in an area, with such a label near it."""
    labels = (text.text for text in model.texts_near(area, _LABEL_REACH))
    named = any(len(label) <= _LONGEST_LABEL and words.search(label) for label in labels)
    return named and bool(
        model.lines_near(area) or any(r.outline.boundary.intersects(area) for r in model.regions_near(area))
    )
