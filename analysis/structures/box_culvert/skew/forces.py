"""The skewed culvert by the Japan Highway method: from the rigid body to the forces in two cross sections."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.space import Array
from analysis.standards import example_skew_culvert as example
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.frame import Study
from analysis.structures.box_culvert.geometry import Geometry, Portal, Wing
from analysis.structures.box_culvert.skew.body import Body
from analysis.structures.box_culvert.skew.dimensions import measure, portals
from analysis.structures.box_culvert.skew.sections import Movement, sections
from analysis.structures.box_culvert.wings.pressure import WingPressure
from analysis.text import Text, Words, join

TITLE = Text("斜角", "Skew")

_FORCES = ("force_x", "force_y", "force_z", "moment_z", "moment_x", "moment_y")
_FREEDOMS = ("x", "y", "z", "rotation_z", "rotation_x", "rotation_y")
_EXACT_COUPLING = Text(
    "K14 の底面三角形部は厳密に積分しており、計算例の式の 1/3 となる。",
    "The base triangle's term of K14 is integrated exactly, which gives a third of the worked example's.",
)
_CHOICES = {
    "coupling": Text(
        "係数 K14 の底面三角形部は計算例の式（厳密な積分の3倍）による。断面によっては数 % 危険側になる。",
        "K14 has the published term for the base triangle, three times the true one. "
        "Some sections come out a few per cent too low.",
    ),
    "wing_shadow": Text(
        "長さ B1 はウイング先端の角までとする。計算例の値より短く、II-II 断面の断面力は小さくなる。",
        "B1 runs to the corner of the wing tip. It is shorter than the worked example's, "
        "and lowers the forces at II-II.",
    ),
    "secondary_depth": Text(
        "二次土圧の Hm は一通りだけ照査する。もう一方が大きな断面力を与える部材がある。",
        "The secondary pressure is checked for one reading of Hm only; the other loads some members more.",
    ),
    "wall_foot": Text(
        "側壁下端の剛域と照査位置は計算例による。上端の規則より断面力が小さくなることがある。",
        "The rigid zone and the check at a wall's foot are as published. The top's rule can give larger forces.",
    ),
}


class Thrust(NamedTuple):
    """One row of the external forces, and whether it acts on the walls, so that it racks the box."""

    name: Words
    resultants: Array
    racks: bool = False


def note_method(record: Record, geometry: Geometry, conditions: Conditions) -> None:
    """Refuse what the method cannot take, and state its choices and limits."""
    skew = conditions.skew
    assert skew
    if geometry.cells > 1:
        raise InputError(
            Text(
                "斜角の計算法は1連に限る。skew を削除するか geometry.cells = 1 とすること",
                "the skew method is for a single cell; remove the table skew, or set geometry.cells = 1",
            ),
            "skew",
        )
    if "length" not in geometry.model_fields_set and skew.half_length is None:
        raise InputError(
            Text(
                "斜角の計算法には実際の延長が必要だが、モデルから読み取れない。geometry.length を与えること",
                "the skew method needs the real length, which the model does not show; give geometry.length",
            ),
            "geometry.length",
        )
    for name, text in _CHOICES.items():
        if getattr(skew, name) != type(skew).model_fields[name].default:
            record.note(Note.CHOICE, text.changed_by(f"skew.{name}"))
    record.note(
        Note.ASSUMPTION,
        Text("盛土ののり尻は坑口の頂版上縁にある。", "The toe of the embankment lies on the top edge of the portal."),
    )
    if len(portals(geometry)) == 1 and skew.half_length is None:
        text = Text(
            "一端が直角でウイングもないため、その端を継手とみなし、全延長を一つの剛体とする。",
            "One end is square and has no wings, so it is taken for a joint and the whole length is one rigid body.",
        ).changed_by("skew.half_length")
        record.note(Note.ASSUMPTION, text)
    if not geometry.wing_walls:
        record.note(
            Note.ASSUMPTION,
            Text("坑口にウイングはなく、その荷重もない。", "There are no wings, and no loads from any."),
        )


def study(
    record: Record,
    geometry: Geometry,
    conditions: Conditions,
    named: Conditions,
    portal: Portal,
    pressures: Mapping[Wing, WingPressure],
    key: str,
) -> Study:
    """Print one portal's rigid body, loads and section forces, under keys that start with `key`."""
    skew = conditions.skew
    assert skew
    title = join(TITLE, portal.name, separator=Text(" ", ", ")) if key else TITLE
    published = skew.coupling == "published"
    with record.section(join(title, Text("剛体の変位", "the rigid body"), separator=Text("：", ": "))):
        with record.section(Text("形状寸法", "Dimensions"), example.BODY):
            body, friction, factor = measure(record, geometry, named, portal, key)
        thrusts = _thrusts(body, conditions, portal, pressures, factor)
        movement = _move(record, body, conditions, thrusts, friction, geometry, key, published)
    found = sections(record, geometry, conditions, portal, body, movement, key, title)
    if published:
        exact = Record()
        movement = _move(exact, body, conditions, thrusts, friction, geometry, key, published=False)
        sections(exact, geometry, conditions, portal, body, movement, key, title)
        with record.section(join(title, Text("係数 K14 の影響", "the effect of K14"), separator=Text("：", ": "))):
            _compare(record, exact, found)
    return found


def _thrusts(
    body: Body, conditions: Conditions, portal: Portal, pressures: Mapping[Wing, WingPressure], factor: float
) -> list[Thrust]:
    fill, skew = conditions.fill, conditions.skew
    assert fill and skew
    lateral = fill.at_rest * fill.unit_weight
    long, short = body.side_thrust(lateral, skew.live_pressure)
    thrusts = [
        Thrust(Text("縦方向の土圧", "Earth along the axis"), body.end_thrust(lateral)),
        Thrust(Text("長辺側の土圧と活荷重", "Earth and live load, long wall"), long, racks=True),
        Thrust(Text("短辺側の土圧", "Earth, short wall"), short, racks=True),
        Thrust(Text("上載土", "Cover"), factor * fill.unit_weight * body.fill_volume),
        Thrust(Text("自重", "Own weight"), conditions.materials.unit_weight * body.concrete_volume),
    ]
    if wing := portal.long_wing:
        shear, moment = pressures[wing].total(0.0)
        resultants = body.wing_thrust(shear, moment, wing.angle, on_long_wall=True)
        thrusts.append(Thrust(Text("長辺側ウイング", "Wing, long side"), resultants, racks=True))
    if wing := portal.short_wing:
        share = example.short_wing_factor(wing.angle)
        shear, moment = pressures[wing].earth(0.0)
        resultants = share * body.wing_thrust(shear, moment, wing.angle, on_long_wall=False)
        thrusts.append(Thrust(Text("短辺側ウイング", "Wing, short side"), resultants, racks=True))
    return thrusts


def _move(
    record: Record,
    body: Body,
    conditions: Conditions,
    thrusts: Sequence[Thrust],
    friction: float,
    geometry: Geometry,
    key: str,
    published: bool,
) -> Movement:
    """Solve ks K d = P, and find the shear that the unbalanced side pressure leaves at the head of the walls."""
    skew = conditions.skew
    assert skew
    walls = body.wall_stiffness(skew.wall_ratio)
    stiffness = walls + body.base_stiffness(friction, skew.base_ratio, published=published)
    total = np.sum([thrust.resultants for thrust in thrusts], axis=0)
    scaled = np.linalg.solve(stiffness, total)
    _list_stiffness(record, stiffness, key, published)
    _list_thrusts(record, thrusts, total, key)
    with record.section(Text("原点の変位", "Movement of the origin")):
        record.say(
            Text(
                "ks K d = P を解く。ks は尺度にすぎず、土圧と反力には影響しない。",
                "From ks K d = P. ks is only a scale: it cancels out of every pressure.",
            )
        )
        moved = (scaled / skew.shear_modulus).tolist()
        record.table("", ["u\nm", "v\nm", "w\nm", "θ1\nrad", "θ2\nrad", "θ3\nrad"], [moved], 5, source=example.MOVEMENT)
        for i, freedom in enumerate(_FREEDOMS):
            record.keep(f"{key}origin.displacement.{freedom}", moved[i], "m" if i < 3 else "rad")
    with record.section(Text("柱頭せん断力", "Column-head shear"), example.COLUMN_HEAD):
        applied = sum(
            record.symbol(f"MX_{row}", thrust.resultants[4], "kN*m")
            for row, thrust in enumerate(thrusts, 1)
            if thrust.racks
        )
        applied = record.let(
            "M_P", applied, "kN*m", Text("側壁とウイングの外力による MX", "MX of the walls' and wings' loads")
        )
        held = record.let(
            "M_K",
            walls[4] @ scaled,
            "kN*m",
            Text("側壁のばねが負担する MX", "MX that the walls' springs take"),
            remark=Text("K の θ2 の行のうち側壁の分と、ks·d との積", "the walls' part of row θ2 of K, times ks d"),
        )
        lever = record.symbol("H_0", body.height, "m") - record.symbol("T_1", geometry.top_thickness, "m") / 2
        label = Text("柱頭せん断力", "Column-head shear")
        shear = record.let("S_H", (applied - held) / lever, "kN", label, f"{key}column_head.shear")
    return Movement(scaled, float(shear))


def _list_stiffness(record: Record, stiffness: Array, key: str, published: bool) -> None:
    with record.section(Text("係数マトリクス", "Stiffness matrix")):
        record.say(
            Text(
                "点の変位を δx = u − θ1·y + θ3·z、δy = v + θ1·x + θ2·z、δw = w + θ2·y + θ3·x（下向き）とし、"
                "ばねのひずみエネルギーを各面で積分する。"
                "単位 ks 当りのばねは、側壁で x 方向 αA·h/Hm または αB·h/Hm（h は地表からの深さ、Hm = H0 + D）、"
                "y 方向その β 倍、底面で水平方向 αC、鉛直方向 β0 である。"
                "短辺側の地表は、坑口の手前 B1 から底面まで直線的に下がる。",
                "A point moves δx = u - θ1 y + θ3 z, δy = v + θ1 x + θ2 z and, downwards, δw = w + θ2 y + θ3 x. The "
                "springs' energy is integrated over each surface. Per unit ks, a wall has αA h/Hm or αB h/Hm along x "
                "(h is the depth, Hm = H0 + D) and β times that along y; the base has αC along both and β0 vertically. "
                "Beside the short wall the ground falls to the underside over the last B1.",
            )
        )
        if not published:
            record.say(_EXACT_COUPLING)
        names = ["u", "v", "w", "θ1", "θ2", "θ3"]
        rows = stiffness.tolist()
        record.table(
            Text("係数マトリクス K", "The matrix K"),
            ["", *names],
            ([n, *row] for n, row in zip(names, rows, strict=True)),
            2,
            source=example.MATRIX,
        )
        for i, row in enumerate(rows):
            for j in range(i, 6):
                record.keep(f"{key}stiffness.k{i + 1}{j + 1}", row[j], f"m{2 + (i > 2) + (j > 2)}")


def _list_thrusts(record: Record, thrusts: Sequence[Thrust], total: Array, key: str) -> None:
    with record.section(Text("外力", "External forces")):
        record.say(
            Text(
                "側壁には静止土圧 K0·γ·h、頂版には α·γ·土かぶりが作用する。"
                "ウイングの付根の断面力は高さ H0/2 に作用させる。"
                "短辺側のウイングは土圧のみとし、ψ < 90° では (sin ψ − cos ψ) 倍に低減する。",
                "The walls carry K0 γ h and the top slab α γ times the cover. A wing's root forces act at H0/2. "
                "The short side's wing brings earth pressure only, times (sin ψ - cos ψ) where ψ is below 90 degrees.",
            )
        )
        head = ["", "PX\nkN", "PY\nkN", "PZ\nkN", "MZ\nkN·m", "MX\nkN·m", "MY\nkN·m"]
        rows = (*thrusts, Thrust(Text("合計", "Total"), total))
        record.table(
            Text("外力の集計", "External forces"),
            head,
            ([row.name, *row.resultants.tolist()] for row in rows),
            2,
            source=example.EXTERNAL_FORCES,
        )
        for i, name in enumerate(_FORCES):
            record.keep(f"{key}external_force.total.{name}", total[i], "kN" if i < 3 else "kN*m")


def _compare(record: Record, exact: Record, found: Study) -> None:
    """Show beside the published K14's moments what the integrated one gives."""
    for name, (value, unit) in exact.values.items():
        record.keep(f"exact_coupling.{name}", value, unit)
    record.say(
        Text(
            "K14 を厳密に積分した場合の曲げモーメントを参考に示す。照査には計算例の式による値を用いる。",
            "For comparison, the moments with K14 integrated exactly. The checks use the published form.",
        )
    )
    ways = (Text("計算例", "published"), Text("厳密", "exact"))
    points = (Text("始端", "Start"), Text("支間", "Span"), Text("終端", "End"))
    head = [
        Text("断面", "Section"),
        Text("部材", "Member"),
        *(join(at, way, separator="\n") for at in points for way in ways),
    ]
    rows = (
        [
            envelope.name,
            member.name,
            *(
                source.values[f"{envelope.key}.{member.key}.{point}.moment"].value
                for point in (member.end_keys[0], "span", member.end_keys[1])
                for source in (record, exact)
            ),
        ]
        for envelope in found.envelopes
        for member in found.frame.members
    )
    record.table(Text("曲げモーメント（kN·m）", "Moments, kN·m"), head, rows, 1)
