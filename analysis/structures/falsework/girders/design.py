"""Truss girders (桁式支保工), checked against their maker's capacities, and the bents that carry them."""

import math
from itertools import product

from analysis.design import Part
from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.record.formula import least
from analysis.source import GEOMETRY, STATICS
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.example_temporary_works.truss_girders import (
    CAPACITIES,
    CAPACITY_TABLE,
    SPAN_RANGE,
    Capacity,
    capacity,
)
from analysis.standards.safety_ordinance import POST_RATIO
from analysis.steel.members import lightest
from analysis.steel.sections import GRAVITY, piece
from analysis.structures.falsework.bracing import Bracing, check_bracing
from analysis.structures.falsework.geometry import Geometry
from analysis.structures.falsework.girders.bents import (
    HEAD_BEAM,
    LEG_SIZE,
    Row,
    design_bent,
    stack_text,
)
from analysis.structures.falsework.girders.conditions import BentFalsework, GirderFalsework
from analysis.structures.falsework.layout import Chains, FalseworkLayout, across, along, rectangle, spread, steel_part
from analysis.structures.falsework.loads import DESIGN_LOAD, Loads, design_load, loaded_width
from analysis.structures.falsework.sources import count_source
from analysis.text import Text, Words

_CLOSEST, _WIDEST = 0.3, 1.5  # girder spacings that the search tries, m
_GIRDER_SIZE = (0.15, 0.8)  # as drawn, m; the table gives no sizes
_HEAD_ROOM = 0.3  # for a head beam, m
_TABLED = Text("Mt、lt は表のモーメントと支間", "Mt and lt are the tabled moment and span")
_KEY_CHECKS = (
    Topic(Text("桁の荷重", "Load on a girder"), ("girder.load", "girder.fit")),
    Topic(Text("桁の曲げモーメント", "Moment in a girder"), ("girder.moment",)),
    Topic(Text("ベント支柱の荷重", "Load on a leg of a bent"), ("bent.*",)),
    Topic(HEAD_BEAM, ("head_beam", "head_beam.*_stress")),
)


def design_girders(
    record: Record,
    geometry: Geometry,
    loads: Loads,
    girder: GirderFalsework | None,
    bent: BentFalsework | None,
    bracing: Bracing,
) -> FalseworkLayout:
    """Girders, bents, or girders on bents, under the deepest concrete over the full width."""
    length, height = float(geometry.length), float(geometry.need_height())
    span = record.symbol("l", _span(geometry, girder, bent), "m")
    rated = _rated(girder, float(span)) if girder else {}
    ys = spread(math.ceil(length / span - 1e-6) + 1, span, length / 2)
    parts: tuple[Part, ...] = ()
    fittings: tuple[tuple[Words, str, int], ...] = ()
    selected: dict[str, object] = {}
    remarks: list[Words] = [Text("桁と支柱の断面は模式図である。", "Girders and legs are drawn schematically.")]
    with record.section(DESIGN_LOAD):
        width = loaded_width(record, geometry)
        if not ((girder and girder.span) or (bent and bent.spacing)):
            record.let("l", geometry.length, "m", Text("支間", "Span"), source=GEOMETRY)
        pressure = design_load(record, "slab", loads, geometry.thickness)
    record.highlight(*_KEY_CHECKS)
    line_load, top, xs = pressure * width, 0.0, []
    if girder:
        with record.section(Text("桁", "Girders"), STATICS):
            name, count = _design_girder(record, girder, rated, pressure, width, span)
        selected |= {"girder.type": name, "girder.count": count}
        line_load, top, xs = (
            line_load + record.symbol("n_g", count) * girder.weight,
            -_GIRDER_SIZE[1],
            spread(count, width / count),
        )
        pieces = (along(x, y, y + float(span), top / 2) for x in xs for y in ys[:-1])
        pitch = f"{width / count * 1000:.0f}"
        remarks.append(Text(f"桁は {count} 本、間隔 {pitch} mm。", f"{count} girders lie at {pitch} mm."))
        outline, mass = rectangle(*_GIRDER_SIZE), float(girder.weight) * 1000 / GRAVITY
        parts += (steel_part("girder", Text("支保桁", "Truss girder"), "beam", outline, pieces, f"Type {name}", mass),)
    else:
        _leave_beams(record, float(span))
    levels = [top, 0.0]
    if bent:
        _refuse_low(height, top)
        with record.section(Text("ベント", "Bents"), STATICS):
            carried = span if len(ys) > 2 else span / 2
            count, beam = design_bent(record, bent, Row(line_load * carried, len(xs), width, height + top))
        heads = (across(-float(width) / 2, float(width) / 2, y, top - beam.height / 2000) for y in ys)
        parts += (beam.part("head_beam", HEAD_BEAM, "beam", heads),)
        top, xs = top - beam.height / 1000, spread(count, width / count)
        legs = (piece((x, y, -height), (x, y, top), (0, 1, 0)) for x, y in product(xs, ys))
        outline, mass = rectangle(LEG_SIZE, LEG_SIZE), float(bent.weight) * 1000 / GRAVITY
        parts += (
            steel_part("bent", Text("ベント支柱", "Bent leg"), "column", outline, legs, f"Type {bent.type}", mass),
        )
        grid = Chains(tuple(xs), tuple(ys), (-height, top))
        braces = check_bracing(record, bracing, line_load * geometry.length, POST_RATIO, geometry, grid)
        pipes = braces.parts(bracing, grid, length, LEG_SIZE)
        parts, fittings = parts + pipes, (braces.clamps(pipes),)
        selected |= braces.selected | {"bent.legs": count, "bent.head_beam": beam.name}
        if span > bracing.length:
            record.note(Note.WARNING, _unheld(span, bracing.length))
        remarks += [braces.remark, *([stack_text(height + top)] if bent.type == 16 else [])]
    else:
        _leave_supports(record, float(line_load * span))
    title = Text("桁式支保工", "Girder falsework") if girder else Text("簡易鋼ベント", "Steel bents")
    chains = Chains(tuple(xs), tuple(ys), (-height, top, *levels))
    return FalseworkLayout(title, geometry, parts, chains, selected, tuple(remarks), fittings)


def _refuse_low(height: float, top: float) -> None:
    shortest = min(example.BENT_UNITS)
    if height + top - _HEAD_ROOM < shortest:
        needed = shortest - top + _HEAD_ROOM
        raise InputError(
            Text(
                f"geometry.height {height:g} m では、ベントの最も短い部材 {shortest:g} m が収まらない。"
                f"{needed:g} m 以上とするか、bent を用いないこと",
                f"geometry.height {height:g} m leaves less than a bent's shortest unit of {shortest:g} m; "
                f"make it {needed:g} m or more, or use no bent",
            ),
            "geometry.height",
        )


def _leave_supports(record: Record, load: float) -> None:
    """`load` is that of one span."""
    label = Text("桁の支持部と水平荷重", "Supports and horizontal load")
    record.skip(
        "girder.supports", label, Text("桁を支える部材は別に設計する。", "What carries the girders is designed apart.")
    )
    down, aside = f"{load / 2:.0f} kN", f"{POST_RATIO * load / 2:.0f} kN"
    record.proviso(
        "girder.supports",
        Text(
            f"桁を支える部材は照査していない。1 支間の片端当り、鉛直 {down}、水平 {aside} に対して別に設計すること。",
            f"What carries the girders is not checked. Design it for {down} down and {aside} sideways "
            "at each end of a span.",
        ).changed_by("bent"),
    )


def _leave_beams(record: Record, span: float) -> None:
    record.proviso(
        "girder",
        Text(
            f"{span:g} m 間隔のベントの間に架ける梁は照査しておらず、その自重も含まない。梁は別に設計すること。",
            f"The beams that span the {span:g} m between the bents are neither checked nor weighed. Design them apart.",
        ),
    )


def _unheld(span: float, length: float) -> Text:
    return Text(
        f"長さ方向の単管は座屈長 {length:g} m で照査した。{span:g} m 離れたベントの間でも桁などに拘束すること。",
        f"The pipes along are checked for buckling over {length:g} m, so hold them between bents {span:g} m apart.",
    ).changed_by("bracing.length")


def _span(geometry: Geometry, girder: GirderFalsework | None, bent: BentFalsework | None) -> float:
    given = {float(span) for span in (girder and girder.span, bent and bent.spacing) if span}
    if len(given) > 1:
        raise InputError(
            Text(
                "girder.span と bent.spacing が異なる。桁はベントの間に架かるので、一方だけを指定すること",
                "girder.span and bent.spacing differ, but the girders span between the bents; give only one",
            ),
            "bent.spacing",
        )
    if not given and not girder:
        raise InputError(
            Text(
                "bent.spacing がない。ベントの列の間隔を m で指定すること",
                "bent.spacing is missing; give the distance between the rows of bents in m",
            ),
            "bent.spacing",
        )
    return given.pop() if given else float(geometry.length)


def _rated(girder: GirderFalsework, span: float) -> dict[str, Capacity]:
    """The capacity of each type that may be used at this span."""
    names = (girder.type,) if girder.type else tuple(CAPACITIES)
    rows = {name: row for name in names if (row := capacity(name, span))}
    if not rows:
        longest = [row.longest for name in names for row in CAPACITIES[name]]
        low, high, types = min(longest) - SPAN_RANGE, max(longest), ", ".join(names)
        raise InputError(
            Text(
                f"girder.span {span:g} m は耐力表の範囲（{types} 型で {low:g}～{high:g} m）の外にある。"
                "girder.span か girder.type を変えること",
                f"girder.span {span:g} m is outside the capacity table, which covers {low:g} to {high:g} m for type "
                f"{types}; change girder.span or girder.type",
            ),
            "girder.span",
        )
    return rows


def _design_girder(
    record: Record, girder: GirderFalsework, rows: dict[str, Capacity], pressure: float, width: float, span: float
) -> tuple[str, int]:
    """The fewest girders, and of those the weakest type."""
    fewest = max(2, math.ceil(width / _WIDEST))
    counts = [girder.count] if girder.count else range(fewest, max(fewest, int(width / _CLOSEST)) + 1)

    def check(record: Record, option: tuple[int, str]) -> None:
        count, name = option
        label, source = Text(f"{name} 型の桁の本数", f"Girders of type {name}"), count_source(girder.count)
        number = record.let("n", count, "-", label, "girder.count", digits=0, source=source)
        _check_girder(record, rows[name], pressure * width / number + girder.weight, span)

    count, name = lightest(list(product(counts, sorted(rows, key=lambda name: rows[name].load))), check)
    check(record, (count, name))
    if count > 2 and width / count < _CLOSEST - 1e-9:
        reason = Text("この本数の桁は幅に収まらない。", "So many girders do not fit in the width.")
        record.fail("girder.fit", Text("桁の配置", "Room for the girders"), reason)
    reason = Text(
        "耐力表にたわみの資料がない。製造者の資料で確認すること。", "The table gives no stiffness; ask the maker."
    )
    record.skip("girder.deflection", Text("たわみ", "Deflection"), reason)
    return name, count


def _check_girder(record: Record, row: Capacity, load: float, span: float) -> None:
    """Some printed moments disagree with their loads, so the lower of the two counts."""
    label = Text("桁 1 本の荷重", "Load on one girder")
    load = record.let("w", load, "kN/m", label, "girder.load")
    tabled = Text(f"耐力表の許容荷重（支間 {row.longest:g} m まで）", f"Tabled load, for spans up to {row.longest:g} m")
    allowed = record.let("W", row.load, "kN/m", tabled, "girder.allowable_load", source=CAPACITY_TABLE)
    record.check("girder.load", label, load, allowed, "kN/m", source=CAPACITY_TABLE)
    label = Text("曲げモーメント", "Bending moment")
    moment = record.let("M", load * span**2 / 8, "kN*m", label, "girder.moment")
    limit = least(record.symbol("M_t", row.moment, "kN*m"), allowed * record.symbol("l_t", row.longest, "m") ** 2 / 8)
    tabled = Text("許容曲げモーメント", "Allowable moment")
    limit = record.let("M_a", limit, "kN*m", tabled, "girder.allowable_moment", source=CAPACITY_TABLE, remark=_TABLED)
    record.check("girder.moment", label, moment, limit, "kN*m", source=CAPACITY_TABLE)
    record.let("R", load * span / 2, "kN", Text("支点反力", "Reaction"), "girder.reaction")
