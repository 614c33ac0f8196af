"""The allowable shear stress of a wall's members, and the check against it."""

from analysis.concrete import shear, stresses
from analysis.concrete.allowable import SEISMIC_INCREASE
from analysis.record import Note, Record
from analysis.record.formula import least
from analysis.standards import example_sluice_wall as example
from analysis.structures.cantilever_wall.members import Member, shear_section
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.text import Text

_FLAT_SHEAR = Text(
    "許容せん断応力度は、有効高と鉄筋比による補正を行わない一律の値とした。",
    "The allowable shear stress is one flat value, with no correction for depth and steel ratio.",
).changed_by("method.flat_shear_stress")
_SHORT_SLAB = Text(
    "底版のせん断応力度は、せん断スパン比による割増しがなければ許容値を超える。この割増しは樋門の計算例によるもので、"
    "適用した規程集・便覧には記載がない。底版を厚くするか、割増しの適用について発注者の承諾を得ること。",
    "A slab's shear passes only with the factor for a short span, which is the sluice example's and is not in the road "
    "manuals. Thicken the base, or have the client accept that factor.",
).changed_by("geometry.base_thickness")
_ALLOWABLE = Text("許容せん断応力度", "Allowable shear stress")


def taper(site: Site, member: Member) -> float:
    """How much thinner a member is at its shear section than at its root, in mm."""
    shape = site.shape
    return 0.0 if member == "stem" else 1000 * (shape.base_thickness - shape.base_top(shear_section(site, member)))


def shear_span_factor(record: Record, site: Site, member: Member, depth: float) -> float | None:
    """What a short slab's allowable shear stress is multiplied by."""
    if member == "stem":
        return None
    wall, source = site.named, example.SHEAR_SPAN
    span = example.shear_span(wall.heel_length if member == "heel" else wall.toe_length, wall.base_thickness)
    span = record.let("a", span * 1000, "mm", Text("せん断スパン", "Shear span"), source=source)
    factor, label = example.shear_span_factor(span, depth), Text("せん断スパン比による割増し係数", "Shear span factor")
    return record.let("c_a", factor, "-", label, f"{member}.shear_span_factor", source=source)


def corrected_shear(record: Record, site: Site, area: float, depth: float) -> float | None:
    """τa1 corrected for depth and steel ratio; None where the flat value is chosen."""
    if site.basic_shear is None:
        record.note(Note.CHOICE, _FLAT_SHEAR)
        return None
    return stresses.corrected_shear(record, site.basic_shear, area, depth)


def check_shear(
    record: Record,
    site: Site,
    key: str,
    case: Case,
    *,
    force: float,
    depth: float,
    corrected: float | None,
    factor: float | None,
) -> None:
    """τm under a force without sign, against the τa that follows from `corrected_shear` and `shear_span_factor`."""
    limit, source = site.allowable[case.seismic].shear
    if corrected is not None:
        raised = SEISMIC_INCREASE * corrected if case.seismic else corrected
        source = shear.CORRECTIONS if raised < limit else source
        limit = least(raised, record.symbol("τ_a,max", limit, "N/mm2"))
    plain = limit
    if factor is not None:
        limit, source = factor * limit, example.SHEAR_SPAN if factor > 1 else source
    if corrected is not None or (factor or 1) > 1:
        limit = record.let("τ_a", limit, "N/mm2", _ALLOWABLE, digits=3, source=source)
    check = stresses.check_shear(record, key, force, depth, limit, source=source)
    if site.conditions.standard == "road" and plain < (check.demand or 0.0) <= limit:
        record.proviso("shear_span_factor", _SHORT_SLAB)
