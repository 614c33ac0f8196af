"""The stresses at each member's root, as a singly reinforced section one metre wide."""

from typing import NamedTuple

from analysis.concrete import bending, stresses
from analysis.concrete.rebar import BarLayout, distribution_layout
from analysis.concrete.stresses import SINGLY_REINFORCED, STRIP, SinglyReinforced
from analysis.record import Note, Record
from analysis.source import GEOMETRY
from analysis.structures.cantilever_wall.along import Along
from analysis.structures.cantilever_wall.faces import (
    FACES,
    Face,
    Layer,
    anchorage_source,
    cover,
    root_thickness,
    tension_face,
)
from analysis.structures.cantilever_wall.members import Action, Member
from analysis.structures.cantilever_wall.shear import check_shear, corrected_shear, shear_span_factor, taper
from analysis.structures.cantilever_wall.site import Site
from analysis.text import Text, join

_DEPTH, _AREA, _RATIO = Text("有効高", "Effective depth"), Text("鉄筋量", "Steel area"), Text("鉄筋比", "Steel ratio")
_MIN_RATIO, _MAX_RATIO = Text("最小鉄筋比", "Minimum steel ratio"), Text("最大鉄筋比", "Maximum steel ratio")


class _Root(NamedTuple):
    """A face's bars at the root, and the depth and the corrected τa1 where shear is checked."""

    section: SinglyReinforced
    shear_depth: float
    corrected: float | None


def root_section(record: Record, site: Site, key: str, face: Face, layout: BarLayout) -> SinglyReinforced:
    """Print the section at the root with these bars in tension, and check its steel ratio."""
    thickness, width = record.symbol("h", root_thickness(site, face), "mm"), record.symbol("b", STRIP, "mm")
    depth = record.let("d", thickness - cover(site, face), "mm", _DEPTH, source=GEOMETRY)
    area = record.symbol("a_s", layout.size.area, "mm2") * width / record.symbol("s", layout.spacing, "mm")
    area = record.let("A_s", area, "mm2", _AREA, f"{key}.steel_area", source=GEOMETRY)
    ratio = record.let("p", area / (width * depth), "-", _RATIO, f"{key}.steel_ratio", source=SINGLY_REINFORCED)
    lowest, highest = site.steel_ratios
    record.check(f"{key}.least_ratio", _MIN_RATIO, ratio, lowest.value, "-", at_least=True, source=lowest.source)
    record.check(f"{key}.greatest_ratio", _MAX_RATIO, ratio, highest.value, "-", source=highest.source)
    return stresses.singly_reinforced(record, area, depth, site.conditions.materials.modular_ratio, ratio=ratio)


def shear_depth(record: Record, site: Site, member: Member, depth: float) -> float:
    """The effective depth at the shear section, from that at the root."""
    if not (thinner := taper(site, member)):
        return depth
    label = Text("せん断照査位置の有効高", "Depth at the shear section")
    return record.let("d_s", depth - record.symbol("Δh", thinner, "mm"), "mm", label, source=GEOMETRY)


def _root(record: Record, site: Site, member: Member, face: Face, layer: Layer) -> _Root:
    """Print a face's bars and their rules."""
    key = f"{member}.bars" if face == member else f"{member}.reverse_bars"
    with record.section(join(Text("配筋", "Bars"), FACES[face], str(layer.layout), separator=Text("　", ": "))):
        section = root_section(record, site, key, face, layer.layout)
        depth = shear_depth(record, site, member, section.depth)
        corrected = corrected_shear(record, site, section.area, depth)
        _bar_rules(record, site, face, layer, key)
    return _Root(section, depth, corrected)


def _bar_rules(record: Record, site: Site, face: Face, layer: Layer, key: str) -> None:
    detailing, across = site.conditions.detailing, distribution_layout(layer.layout)
    phi = record.symbol("φ", layer.layout.size.number, "mm")
    label = Text("定着長・重ね継手長", "Anchorage and lap length")
    record.let(
        "l_a", detailing.anchorage(phi), "mm", label, f"{key}.anchorage_length", digits=0, source=anchorage_source(site)
    )
    label = Text("隅角部の曲げ半径", "Radius at a frame corner")
    source = detailing.source_of("corner_radius") if record.detailed else None
    record.let("R", detailing.corner(phi), "mm", label, f"{key}.bend_radius", digits=0, source=source)
    record.keep(f"{key}.distribution_diameter", across.size.number, "mm")
    record.say(
        Text(
            f"配力筋は主鉄筋の 1/6 以上とし、{across} とする。",
            f"Distribution bars, a sixth of the main area: {across}.",
        )
    )
    if layer.selected is None:
        name = FACES[face]
        none = Text(
            f"{name.ja}: 条件を満たす標準配筋がない。部材厚を見直すこと。",
            f"{name.en}: no standard layout passes. Review the thickness.",
        )
        record.note(Note.WARNING, none.changed_by(f"bars.{face}"))
        return
    record.keep(f"{key}.selected_diameter", layer.selected.size.number, "mm")
    record.keep(f"{key}.selected_spacing", layer.selected.spacing, "mm")
    lightest = Text(
        f"条件を満たす最小の標準配筋は {layer.selected} である。",
        f"The lightest standard layout that will do is {layer.selected}.",
    )
    record.say(lightest)


def check_member(
    record: Record, site: Site, member: Member, actions: list[Action], along: Along | None, layers: dict[Face, Layer]
) -> None:
    """The bar rules and the three stresses in every case, and then wherever along the member they are greater."""
    faces = [member, *(tension_face(member, action.moment) for action in actions), *(along.faces if along else ())]
    roots = {face: _root(record, site, member, face, layers[face]) for face in dict.fromkeys(faces)}
    factor = shear_span_factor(record, site, member, roots[member].section.depth)
    for case, signed_moment, signed_shear in actions:
        key, face = f"{member}.{case.key}", tension_face(member, signed_moment)
        section, depth, corrected = roots[face]
        limits = site.allowable[case.seismic].bending
        moment, shear = record.symbol("M", abs(signed_moment), "kN*m"), record.symbol("S", abs(signed_shear), "kN")
        with record.section(join(Text("応力度", "Stresses"), case.title, separator=Text("　", ": "))):
            if face != member:
                record.say(
                    Text(
                        f"曲げは逆向きで、{FACES[face].ja}が引張となる。",
                        f"The moment is reversed. In tension: {FACES[face].en}.",
                    )
                )
            needed, label = (
                bending.steel_stress(moment, limits.steel, section.j, section.depth),
                Text("必要鉄筋量", "Steel required"),
            )
            record.let("A_s,req", needed, "mm2", label, f"{key}.required_steel_area", source=SINGLY_REINFORCED)
            stresses.check_bending(record, key, moment, section, limits)
            check_shear(record, site, key, case, force=shear, depth=depth, corrected=corrected, factor=factor)
    if along:
        along.check(record, layers, factor)
