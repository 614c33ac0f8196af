"""The two governing cross sections of a skewed culvert: their pressures, and both frame models."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analysis.mechanics.frame import Forces, Member, NodeLoad, PlaneFrame
from analysis.record import Record
from analysis.record.blocks import Cell
from analysis.space import Array, Point
from analysis.standards import example_skew_culvert as example
from analysis.standards.example_skew_culvert import vertical_factor
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.conditions.skew import Skew
from analysis.structures.box_culvert.figures import ColumnHead, ForceDiagrams, LoadDiagrams, Plan
from analysis.structures.box_culvert.frame import (
    BENDING_ENDS,
    POINT_NAMES,
    RIGID_ZONES,
    BoxFrame,
    Envelope,
    FrameMember,
    Loading,
    Study,
    rectangular,
    span_peak,
)
from analysis.structures.box_culvert.geometry import Geometry, Portal
from analysis.structures.box_culvert.skew.body import Body
from analysis.structures.box_culvert.water import Water, groundwater
from analysis.text import Text, Words, join

_LEVELS = 9
_WALLS = (Text("長辺側", "Long"), Text("短辺側", "Short"))


class Movement(NamedTuple):
    """ks times the six displacements of the body, and the column-head shear (柱頭せん断力) in kN."""

    scaled: Array
    column_head: float


class Cut(NamedTuple):
    """A cross section at `x`. `local` takes Hm of the secondary pressure from its own cover."""

    key: str
    name: Text
    x: float
    held_at_long_wall: bool
    local: bool


def sections(
    record: Record,
    geometry: Geometry,
    conditions: Conditions,
    portal: Portal,
    body: Body,
    movement: Movement,
    key: str,
    title: Words,
) -> Study:
    """Print the loads and the combined forces of each section."""
    skew, fill, materials = conditions.skew, conditions.fill, conditions.materials
    assert skew and fill
    water = groundwater(geometry, conditions)
    frame = BoxFrame(geometry, skew.wall_foot, shear_offset=False, water=water)
    members, cuts = frame.members, _cuts(body, skew.secondary_depth)
    short_side = "right" if portal.long_side == "left" else "left"
    with record.section(join(title, Text("設計荷重", "design loads"), separator=Text("：", ": "))):
        _introduce(record, geometry, portal, body, cuts)
        loadings = [_loading(record, frame, conditions, portal, body, movement, cut, key) for cut in cuts]
    envelopes = []
    with record.section(join(title, Text("断面力", "section forces"), separator=Text("：", ": "))):
        _list_members(record, members, key)
        if water:
            record.say(_FLOODED)
        with record.section(Text("柱頭せん断力による断面力", "Under the column-head shear")):
            racking = _racking(record, frame, portal, body, movement.column_head, materials.stiffness)
            _list_forces(record, Text("単位幅当り", "Per metre"), members, racking, f"{key}column_head", span=False)
        for cut, loading in zip(cuts, loadings, strict=True):
            held = portal.long_side if cut.held_at_long_wall else short_side
            supports = {frame.corner("bottom", side): "y" for side in ("left", "right")}
            supports |= {frame.corner("top", held): "x", frame.corner("bottom", held): "xy"}
            cases = [loading, _flooded(loading, geometry, fill.at_rest, water)] if water else [loading]
            own, _ = frame.solve(cases, supports, materials.stiffness, materials.unit_weight)
            both = [Forces(*map(np.add, a, b)) for a, b in zip(own, racking, strict=True)]
            mark = "I-I" if cut.key == "max_cover" else "II-II"
            names: list[Words] = [mark, Text(f"{mark} 地下水", f"{mark}, wet")]
            envelopes.append(Envelope(f"{key}section.{cut.key}", cut.name, names[: len(cases)], both))
            with record.section(cut.name):
                caption = Text("土圧・底面反力・自重による断面力", "Under earth, reaction and own weight")
                _list_forces(record, caption, members, own, f"{key}frame.{cut.key}")
                caption = Text("合成断面力", "Combined with the column-head shear")
                _list_forces(record, caption, members, both, envelopes[-1].key)
                record.figure(join(caption, cut.name), ForceDiagrams(members, both))
    return Study(key, title, frame, envelopes, itemised=True)


_FLOODED = Text(
    "各断面は地下水のある場合も照査する。水圧から土の浮力の分を引いた増分は左右対称で釣り合うため、剛体の変位は変えない。"
    "表は地下水のない場合を、断面力図は両方の包絡を示す。",
    "Each section is also checked under the groundwater. What it adds, its pressure less the soil's buoyancy, is "
    "symmetric and balanced, and does not move the body. The tables are dry; the diagrams are the envelope of both.",
)


def _flooded(loading: Loading, geometry: Geometry, at_rest: float, water: Water) -> Loading:
    top = water.added_pressure(geometry.outer_height)

    def wall(profile: Sequence[Point]) -> list[Point]:
        at, pressures = np.array(profile).T
        levels = sorted({*at.tolist(), min(water.level, geometry.outer_height)})
        return [(z, float(np.interp(z, at, pressures)) + water.added_pressure(z, at_rest)) for z in levels]

    slabs = ([(x, pressure + top) for x, pressure in slab] for slab in (loading.top, loading.bottom))
    return Loading(loading.key, loading.name, next(slabs), next(slabs), wall(loading.left), wall(loading.right))


def _cuts(body: Body, depth: str) -> list[Cut]:
    x = body.short - body.shadow
    cuts = [
        Cut("max_cover", Text("I-I 断面", "Section I-I"), 0.0, False, False),
        Cut("max_passive", Text("II-II 断面", "Section II-II"), x, True, depth != "matrix"),
    ]
    if depth == "both" and body.cover_at(x, body.width) < body.cover:
        name = Text("II-II 断面（Hm = H0 + D）", "Section II-II, Hm = H0 + D")
        cuts.append(Cut("max_passive_matrix", name, x, True, False))
    return cuts


def _introduce(record: Record, geometry: Geometry, portal: Portal, body: Body, cuts: Sequence[Cut]) -> None:
    record.say(
        Text(
            "土かぶりが最大の I-I 断面と、短辺側の受働土圧が最大の II-II 断面を照査する。頂版の土圧は pv = α·γ·D、"
            "底面反力は q = ks·β0·δw である。"
            "側壁の一次土圧は p1 = K0·γ·h、二次土圧は p2 = ks·β·αA·δy·h/Hm（短辺側は αB）で、長辺側に p1 − p2 + pHL、"
            "短辺側に p1 + p2 が作用する。",
            "Section I-I has the most cover, and II-II the most passive pressure on the short wall. The top slab "
            "carries pv = α γ D and the base q = ks β0 δw. With the primary pressure p1 = K0 γ h and the secondary "
            "p2 = ks β αA δy h/Hm (αB on the short wall), the long wall carries p1 - p2 + pHL and the short p1 + p2.",
        )
    )
    half = (body.long + body.short) / 2
    places = [geometry.length - half + cut.x if portal.end == "end" else half - cut.x for cut in cuts]
    record.figure(Text("照査断面の位置", "The sections"), Plan(geometry, list(zip(places, ("I", "II"), strict=False))))


def _loading(
    record: Record,
    frame: BoxFrame,
    conditions: Conditions,
    portal: Portal,
    body: Body,
    movement: Movement,
    cut: Cut,
    key: str,
) -> Loading:
    skew, fill = conditions.skew, conditions.fill
    assert skew and fill

    def across(profile: list[Point]) -> list[Point]:
        """From the body's y to the culvert's x."""
        return sorted(((y - body.width / 2) * (1 if portal.long_side == "left" else -1), p) for y, p in profile)

    with record.section(cut.name, example.PRESSURES):
        at_x = record.symbol("L_S", body.short, "m") - record.symbol("B_1", body.shadow, "m") if cut.x else cut.x
        record.let("x", at_x, "m", Text("断面の位置", "Position"), f"{key}section.{cut.key}.position")
        reactions = [(y, _reaction(record, skew, movement, cut.x, y)) for y in (0.0, body.width)]
        bottom = across(reactions)
        covers = across([(y, body.cover_at(cut.x, y)) for y in _crest(body, cut.x)])
        top = [(x, vertical_factor(cover, body.width) * fill.unit_weight * cover) for x, cover in covers]
        record.table(
            Text("頂版の鉛直土圧", "Pressure on the top slab"),
            [Text("左端から\nm", "From the left\nm"), "D\nm", "α", "pv\nkN/m²"],
            (
                [x + body.width / 2, d, vertical_factor(d, body.width), p]
                for (x, d), (_, p) in zip(covers, top, strict=True)
            ),
            source=example.PRESSURES,
        )
        walls = _wall_pressures(record, conditions, body, movement, cut)
        left, right = walls if portal.long_side == "left" else walls[::-1]
        loading, stem = (
            Loading(cut.key, cut.name, top, [(x, float(q)) for x, q in bottom], left, right),
            f"{key}load.{cut.key}",
        )
        for at, side, level in ((0, "left", "bottom"), (-1, "right", "top")):
            label = (
                Text("底面反力（左端）", "Reaction, left") if at == 0 else Text("底面反力（右端）", "Reaction, right")
            )
            record.let(f"q_{side[0]}", bottom[at][1], "kN/m2", label, f"{stem}.bottom_slab.{side}.reaction")
            record.keep(f"{stem}.top_slab.{side}.pressure", top[at][1], "kN/m2")
            record.keep(f"{stem}.left_wall.{level}.pressure", left[at][1], "kN/m2")
            record.keep(f"{stem}.right_wall.{level}.pressure", right[at][1], "kN/m2")
        record.figure(
            Text(f"荷重図 {cut.name.ja}（部材軸線の位置の値）", f"Loads at the members' axes: {cut.name.en}"),
            LoadDiagrams(frame.members, [loading._replace(name="")]),
        )
    if (least := min(pressure for _, pressure in (*bottom, *left, *right))) < -1e-9:
        text = Text(
            f"斜角の計算で、側壁の土圧または底面反力が負（{least:.1f} kN/m²）になる。地盤は引張を負担できないため、"
            "線形ばねによる本計算法の範囲外である。離れを考慮した解析で確かめること。",
            f"In the skew method a wall pressure or the base reaction is negative, {least:.1f} kN/m². "
            "Soil cannot pull, so the linear springs do not hold. "
            "Confirm the forces by an analysis that lets the box part from the soil.",
        )
        record.proviso("skew.contact", text)
    return loading


def _reaction(record: Record, skew: Skew, movement: Movement, x: float, y: float) -> float:
    """Under the base at a point of the body, from its settlement."""
    modulus, scaled = record.symbol("k_s", skew.shear_modulus), movement.scaled.tolist()
    w, roll, pitch = (
        record.symbol(name, scaled[index] / skew.shear_modulus) for name, index in (("w", 2), ("θ_2", 4), ("θ_3", 5))
    )
    settlement = w + roll * record.symbol("y", y, "m") + pitch * record.symbol("x", x, "m")
    return modulus * record.symbol("β_0", skew.base_ratio) * settlement


def _crest(body: Body, x: float) -> list[float]:
    """The y of both walls and, if it crosses this section, of the embankment's crest."""
    level = body.long - x - body.cover * body.run
    crossing = 0 < level < body.long - body.short
    return [0.0, *([body.width * level / (body.long - body.short)] if crossing else []), body.width]


def _wall_pressures(
    record: Record, conditions: Conditions, body: Body, movement: Movement, cut: Cut
) -> list[list[Point]]:
    """On the long wall and on the short."""
    skew, fill = conditions.skew, conditions.fill
    assert skew and fill
    _, v, _, yaw, roll, _ = movement.scaled
    z = np.linspace(0, body.height, _LEVELS)
    columns, profiles = [z], []
    head: list[Words] = ["z\nm"]
    for long, wall, name in zip((True, False), body.walls, _WALLS, strict=True):
        ground = body.height + body.cover_at(cut.x, 0.0 if long else body.width)
        primary = fill.at_rest * fill.unit_weight * (ground - z)
        modulus = skew.wall_ratio * wall.factor * (ground - z) / (ground if cut.local else body.full_depth)
        secondary = modulus * (v + yaw * cut.x + roll * z)
        total = primary - secondary + skew.live_pressure if long else primary + secondary
        columns += [ground - z, primary, secondary, total]
        head += [join(name, symbol, separator="\n") for symbol in ("h", "p1", "p2", "pH")]
        profiles.append(list(zip(z.tolist(), total.tolist(), strict=True)))
    caption = Text("側壁の土圧（h は m、土圧は kN/m²）", "Pressure on the walls; h in m, pressures in kN/m²")
    record.table(caption, head, (row.tolist() for row in np.array(columns).T[::-1]), source=example.PRESSURES)
    return profiles


def _list_members(record: Record, members: Sequence[FrameMember], key: str) -> None:
    with record.section(Text("骨組モデル", "The frame")):
        record.say(
            Text(
                "奥行き 1 m の骨組の下端両隅を鉛直に支持し、I-I 断面では短辺側、"
                "II-II 断面では長辺側の側壁の上下端を水平に支持する。"
                "部材端は壁面と剛域端のうち支間側の位置で照査する。曲げモーメントは内側引張、軸力は圧縮を正とする。",
                "The frame is 1 m deep. Both bottom corners are held vertically, and both ends of one wall "
                "horizontally: the short wall at I-I, the long wall at II-II. Ends are checked at the face or the end "
                "of the rigid zone, whichever lies further in. Moments are positive with the inner face in tension, "
                "axial forces in compression.",
            )
        )
        head: list[Words] = [Text("部材", "Member"), "L\nm", "A\nm²", "I\nm⁴"]
        head += [Text("剛域 始端\nm", "Rigid, start\nm"), Text("剛域 終端\nm", "Rigid, end\nm")]
        rows: list[list[Cell]] = [[m.name, m.length, m.thickness, m.thickness**3 / 12, *m.rigid] for m in members]
        record.table(
            Text("部材（左から右、上から下）", "Members, rightwards and downwards"),
            head,
            rows,
            [0, 3, 4, 6, 4, 4],
            source=RIGID_ZONES,
        )
    for member in members:
        for point, zone in zip(member.end_keys, member.rigid, strict=True):
            record.keep(f"{key}frame.{member.key}.{point}.rigid_zone", zone, "m")


def _racking(record: Record, frame: BoxFrame, portal: Portal, body: Body, shear: float, modulus: float) -> list[Forces]:
    """Model 2: the whole body as one frame, L0 wide at the long wall and as wide as the short wall at the other."""
    long_is_left = portal.long_side == "left"
    left, right = ((body.long + body.short) / 2, body.short)[:: 1 if long_is_left else -1]
    elements: list[Member] = []
    nodes, pieces = list(frame.nodes), []
    for member in frame.members:
        (start, end), (head, tail) = member.nodes, member.rigid
        pieces.append(len(elements))
        if member.is_slab:
            (x, z), middle = member.ends[0], len(nodes)
            nodes.append((x + (head + member.length - tail) / 2, z))
            elements.append(rectangular(start, middle, (3 * left + right) / 4, member.thickness, (head, 0.0), modulus))
            elements.append(rectangular(middle, end, (left + 3 * right) / 4, member.thickness, (0.0, tail), modulus))
        else:
            elements.append(
                rectangular(
                    start, end, left if member.place == "left" else right, member.thickness, member.rigid, modulus
                )
            )
    pushed, foot = (
        frame.corner("top", portal.long_side),
        frame.corner("bottom", "right" if long_is_left else "left"),
    )
    force = shear if long_is_left else -shear
    ends = PlaneFrame(nodes, elements, {pushed: "y", foot: "xy"}).solve([[NodeLoad(pushed, x=force)]]).ends
    forces = []
    for member, piece in zip(frame.members, pieces, strict=True):
        moment, slope, axial = (float(values[0, piece, 0]) for values in ends)
        at = member.stations
        widths = (left, right) if member.is_slab else (left if member.place == "left" else right,) * 2
        width = np.interp(at, at[list(BENDING_ENDS)], widths)[None]
        forces.append(Forces(member.sign * (moment + slope * at) / width, slope / width, axial / width))
    record.say(
        Text(
            "剛体全体を一つの骨組とし、長辺側の柱頭に SH を作用させる。部材幅は長辺側で L0、短辺側で側壁の長さとし、"
            "断面力をその幅で除す。",
            "The whole body is one frame, with SH at the head of the long wall. Members are L0 wide at the long wall "
            "and as wide as the short wall at the other; the forces are divided by that width.",
        )
    )
    record.figure(
        Text("荷重図 柱頭せん断力", "Load: the column-head shear"), ColumnHead(frame.members, nodes[pushed], force)
    )
    record.figure(
        Text("柱頭せん断力による断面力", "Forces under the column-head shear"), ForceDiagrams(frame.members, forces)
    )
    return forces


def _list_forces(
    record: Record,
    caption: Text,
    members: Sequence[FrameMember],
    forces: Sequence[Forces],
    key: str,
    *,
    span: bool = True,
) -> None:
    rows: list[list[Cell]] = []
    for member, found in zip(members, forces, strict=True):
        points: list[tuple[str, float, float, float | None, float]] = [
            (name, member.stations[at], found.moment[0, at], found.shear[0, at], found.axial[0, at])
            for name, at in zip(member.end_keys, BENDING_ENDS, strict=True)
        ]
        if span:
            at, moment, axial = (values[0] for values in span_peak(member.stations, found))
            points.insert(1, ("span", at, moment, None, axial))
        for name, at, moment, shear, axial in points:
            record.keep(f"{key}.{member.key}.{name}.moment", moment, "kN*m")
            record.keep(f"{key}.{member.key}.{name}.axial_force", axial, "kN")
            if shear is not None:
                record.keep(f"{key}.{member.key}.{name}.shear", shear, "kN")
            rows.append([member.name, POINT_NAMES[name], at, moment, shear, axial])
    head: list[Words] = [Text("部材", "Member"), Text("位置", "Point"), Text("始端から\nm", "From its start\nm")]
    record.table(caption, [*head, "M\nkN·m", "S\nkN", "N\nkN"], rows, [0, 0, 3, 1, 1, 1], source=example.FRAMES)
