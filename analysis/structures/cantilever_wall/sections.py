"""The stresses at each member's root, as a singly reinforced section one metre wide."""

from typing import NamedTuple

from analysis.concrete import bending
from analysis.concrete.rebar import distribution_layout
from analysis.record import Note, Record
from analysis.structures.cantilever_wall.along import Along
from analysis.structures.cantilever_wall.faces import FACES, WIDTH, Face, Layer, cover, root_thickness, tension_face
from analysis.structures.cantilever_wall.members import Action, Member
from analysis.structures.cantilever_wall.site import Site
from analysis.structures.cantilever_wall.stresses import (
    Reinforced,
    bending_limits,
    check_concrete,
    check_shear,
    check_steel,
    reinforced,
    shear_corrections,
    shear_limit,
    shear_span_factor,
    taper,
)
from analysis.text import Text, join


class _Root(NamedTuple):
    """A face's bars at the root, and the depth and the corrected τa1 where shear is checked."""

    section: Reinforced
    shear_depth: float
    corrected: float | None


def _section(site: Site, member: Member, face: Face, layer: Layer, record: Record) -> _Root:
    """Print a face's bars and their rules."""
    key = f"{member}.bars" if face == member else f"{member}.reverse_bars"
    conditions, layout = site.conditions, layer.layout
    with record.section(join(Text("配筋", "Bars"), FACES[face], str(layout), separator=Text("　", ": "))):
        thickness, width = record.symbol("h", root_thickness(site, face), "mm"), record.symbol("b", WIDTH, "mm")
        depth = record.let("d", thickness - cover(site, face), "mm", Text("有効高", "Effective depth"))
        area = record.symbol("a_s", layout.size.area, "mm2") * width / record.symbol("s", layout.spacing, "mm")
        area = record.let("A_s", area, "mm2", Text("鉄筋量", "Steel area"), f"{key}.steel_area")
        ratio = record.let("p", area / (width * depth), "-", Text("鉄筋比", "Steel ratio"), f"{key}.steel_ratio")
        least_ratio, greatest_ratio = conditions.limits.least_steel_ratio, conditions.limits.greatest_steel_ratio
        label = Text("最小鉄筋比", "Least steel ratio")
        record.check(f"{key}.least_ratio", label, ratio, least_ratio, "-", at_least=True)
        record.check(f"{key}.greatest_ratio", Text("最大鉄筋比", "Greatest steel ratio"), ratio, greatest_ratio, "-")
        section = reinforced(site, area, depth, ratio, record)
        shear_depth = depth
        if thinner := taper(site, member):
            label = Text("せん断照査位置の有効高", "Depth at the shear section")
            shear_depth = record.let("d_s", float(depth) - thinner, "mm", label)
        corrected = shear_corrections(site, area, shear_depth, record)
        _bar_rules(site, face, layer, key, record)
    return _Root(section, shear_depth, corrected)


def _bar_rules(site: Site, face: Face, layer: Layer, key: str, record: Record) -> None:
    detailing, across = site.conditions.detailing, distribution_layout(layer.layout)
    phi = record.symbol("φ", layer.layout.size.number, "mm")
    label = Text("定着長・重ね継手長", "Anchorage and lap length")
    record.let("l_a", detailing.anchorage(phi), "mm", label, f"{key}.anchorage_length", digits=0)
    label = Text("隅角部の曲げ半径", "Radius at a frame corner")
    record.let("R", detailing.corner(phi), "mm", label, f"{key}.bend_radius", digits=0)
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
        record.note(Note.WARNING, none)
        return
    record.keep(f"{key}.selected_diameter", layer.selected.size.number, "mm")
    record.keep(f"{key}.selected_spacing", layer.selected.spacing, "mm")
    lightest = Text(
        f"条件を満たす最小の標準配筋は {layer.selected} である。",
        f"The lightest standard layout that will do is {layer.selected}.",
    )
    record.say(lightest)


def check_member(
    site: Site, member: Member, actions: list[Action], along: Along | None, layers: dict[Face, Layer], record: Record
) -> None:
    """The bar rules and the three stresses in every case, and then wherever along the member they are greater."""
    pulled = [member, *(tension_face(member, action.moment) for action in actions), *(along.faces if along else ())]
    roots = {face: _section(site, member, face, layers[face], record) for face in dict.fromkeys(pulled)}
    factor = shear_span_factor(site, member, roots[member].section.depth, record)
    for case, signed_moment, signed_shear in actions:
        key, face = f"{member}.{case.key}", tension_face(member, signed_moment)
        section, shear_depth, corrected = roots[face]
        concrete, steel = bending_limits(site, case)
        moment, shear = record.symbol("M", abs(signed_moment), "kN*m"), record.symbol("S", abs(signed_shear), "kN")
        with record.section(join(Text("応力度", "Stresses"), case.title, separator=Text("　", ": "))):
            if face != member:
                record.say(
                    Text(
                        f"曲げは逆向きで、{FACES[face].ja}が引張となる。",
                        f"The moment is reversed. In tension: {FACES[face].en}.",
                    )
                )
            needed = bending.steel_stress(moment, steel, section.j, section.depth)
            record.let("A_s,req", needed, "mm2", Text("必要鉄筋量", "Steel required"), f"{key}.required_steel_area")
            check_concrete(key, moment, section, concrete, record)
            check_steel(key, moment, section, steel, record)
            check_shear(key, shear, shear_depth, shear_limit(site, case, corrected, factor, record), record)
    if along:
        along.check(layers, factor, record)
