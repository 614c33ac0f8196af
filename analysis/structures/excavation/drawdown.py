"""Lagging holds no water, so its design takes the water table as drawn down to the excavation base (地下水位低下)."""

from analysis.record import Note, Record
from analysis.structures.excavation.site import Site
from analysis.text import Text

SUMP_HEAD = 2.0
"""The head in permeable ground that is left to the site's sump pumps, m."""


def state(record: Record, site: Site) -> None:
    """Say that the water must be lowered: as a condition, where that takes a design and none is known."""
    if head := _undesigned(site):
        record.note(Note.UNVERIFIED, _THRESHOLD)
        record.proviso("ground.drawdown", _needs_dewatering(head))
    for precaution in precautions(site):
        record.note(Note.WARNING, precaution)


def precautions(site: Site) -> tuple[Text, ...]:
    """What the site must do about the water, unless a condition says it."""
    levels = (site.still_level(part.layer) for part in site.ground.slices(0.0, site.depth))
    wet = not site.watertight and any(level is not None and level < site.depth for level in levels)
    return (_DRAINED,) if wet and not _undesigned(site) else ()


def _undesigned(site: Site) -> float:
    """The greatest head in the permeable soil that is laid open; 0 if sumps or a dewatering design take it."""
    if site.watertight or site.conditions.drained:
        return 0.0
    permeable = (part for part in site.ground.slices(0.0, site.depth) if part.layer.kind != "clay")
    heads = (part.bottom - level for part in permeable if (level := site.still_level(part.layer)) is not None)
    return float(head) if (head := max(heads, default=0.0)) > SUMP_HEAD + 1e-9 else 0.0


def _needs_dewatering(head: float) -> Text:
    return Text(
        f"親杭横矢板は遮水性がなく、透水層の地下水位を {head:.2f} m 下げることを前提に設計しているが、"
        "その排水工は検討していない。地下水位低下工を設計するか、遮水性の壁とすること。",
        f"Lagging holds no water. The design takes the water in permeable ground as lowered by {head:.2f} m, "
        "but no dewatering has been designed. Design one, or use a watertight wall.",
    ).changed_by("drained")


_DRAINED = Text(
    "親杭横矢板は遮水性がない。地下水位を掘削底面まで下げる対策が必要である。",
    "Lagging does not hold water. The water table must be drawn down to the excavation base.",
)
_THRESHOLD = Text(
    f"横矢板背面の透水層の水位低下量が {SUMP_HEAD:g} m を超える場合は、排水工の設計が必要であるものとした。",
    f"Lowering the water in permeable ground behind lagging by more than {SUMP_HEAD:g} m is taken to need a design.",
).changed_by("drained")
