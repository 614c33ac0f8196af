"""Triangular truss falsework: cross beams on two main girders, each on jacks above a bracket truss."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import TypeVar

import numpy as np

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.charts import Chart, Series
from analysis.record.formula import greatest
from analysis.steel import members
from analysis.steel.sections import WIDE_FLANGES, Section, piece, section
from analysis.structures.falsework import ordinance
from analysis.structures.falsework.bracing import slope_force
from analysis.structures.falsework.geometry import Geometry, Loads
from analysis.structures.falsework.layout import Chains, Layout, across, along, jack_part, spread
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.structures.falsework.truss.fasteners import Counts, check_fasteners
from analysis.structures.falsework.truss.frame import DIAGONAL, POST, STRUT, TIE, Members, design_frame, panels
from analysis.structures.falsework.truss.overhanging import Overhanging
from analysis.text import Text, Words
from analysis.traffic.girder import MOMENT, SHEAR, stiffness

Result = TypeVar("Result")

_JACK = 0.3  # its height as drawn, m
_CROSS_BEAM, _MAIN_GIRDER = Text("横桁", "Cross beam"), Text("主桁", "Main girder")
_JACK_NAME = Text("ジャッキ", "Jack")
_DEFLECTION = Text("たわみ", "Deflection")


def design_truss(record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework) -> Layout:
    """From the formwork down to the anchors."""
    _refuse_misfits(geometry, truss)

    def member(title: Words, name: str | None, check: Callable[[Record, Section], Result]) -> tuple[Section, Result]:
        row = members.lightest((section(name),) if name else WIDE_FLANGES, check)
        with record.section(title):
            row.describe(record)
            return row, check(record, row)

    cross, weight = member(
        _CROSS_BEAM, truss.cross_beam.section, lambda on, row: _check_cross_beam(on, geometry, loads, truss, row)
    )
    main, jacks = member(
        _MAIN_GIRDER, truss.main_girder.section, lambda on, row: _check_main(on, geometry, loads, truss, weight, row)
    )
    with record.section(Text("三角トラス", "Truss")):
        frame, forces = design_frame(record, truss, jacks)
    with record.section(Text("ボルトとアンカー", "Bolts and anchors")):
        fasteners = check_fasteners(record, truss, forces)
    with record.section(_JACK_NAME):
        heaviest = math.ceil(max(jacks))
        reason = Text(f"許容荷重 {heaviest} kN 以上のものを用いること。", f"Use jacks rated for {heaviest} kN.")
        record.skip("jack", _JACK_NAME, reason)
    if geometry.slope > 0:
        with record.section(Text("傾斜した型枠", "The sloping form")):
            push = math.ceil(slope_force(record, 2 * (jacks[0] + jacks[1]), geometry.slope))
        record.note(
            Note.ASSUMPTION,
            Text(
                f"傾斜した型枠とその受け材は、長さ方向の水平荷重 {push} kN に対して筋かいなどで固定すること。",
                f"Brace the sloping form and its props for {push} kN along the cantilever.",
            ),
        )
    record.note(
        Note.NOT_COVERED,
        Text(
            "接合部の鋼板とボルトの配置、アンカー周辺のコンクリート。",
            "The plates and bolt patterns of the trusses' joints, and the concrete round the anchors.",
        ),
    )
    return _build(geometry, truss, cross, main, frame, fasteners)


def _refuse_misfits(geometry: Geometry, truss: TrussFalsework) -> None:
    if geometry.full_width > truss.cross_beam.span + 1e-9:
        raise InputError(
            f"truss.cross_beam.span is less than the concrete's width of {geometry.full_width:g} m; "
            "the method needs the concrete between the main girders, so widen it"
        )
    end = truss.main_girder.concrete_start + geometry.length
    if truss.main_girder.outer_jack > end + 1e-9:
        raise InputError(f"truss.main_girder.outer_jack lies beyond the concrete's tip at {end:g} m; move it inwards")


def _own_weight(record: Record, symbol: str, typed: float | None, row: Section) -> float:
    return record.symbol(symbol, row.weight, "kN/m") if typed is None else typed


def _check_cross_beam(record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework, row: Section) -> float:
    """Loaded over its whole span by the deepest concrete. Returns its weight."""
    beam, key = truss.cross_beam, "cross_beam"
    depth = beam.depth_factor * geometry.thickness if beam.depth_factor < 1 else geometry.thickness
    weight = _own_weight(record, "w_c", beam.weight, row)
    load = (loads.concrete * depth + loads.formwork + loads.working) * beam.spacing + weight
    load = record.let("w", load, "kN/m", Text("線荷重", "Line load"), f"{key}.load")
    moment = record.let("M", load * beam.span**2 / 8, "kN*m", MOMENT, f"{key}.moment")
    shear = record.let("S", load * beam.span / 2, "kN", SHEAR, f"{key}.shear")
    members.check_bending(record, key, row, truss.steel, moment, unbraced=beam.span)
    members.check_shear(record, key, row, truss.steel, shear)
    ordinance.check_beam(record, key, row)
    sag = 5 * load * beam.span**4 * 1000 / (384 * stiffness(record, truss.steel, row.ix))
    sag = record.let("δ", sag, "mm", _DEFLECTION, f"{key}.deflection", digits=2)
    record.check(f"{key}.deflection", _DEFLECTION, sag, beam.most_deflection, "mm")
    return weight


def _main_beam(
    record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework, steelwork: float
) -> Overhanging:
    girder, half = truss.main_girder, record.symbol("B_0", geometry.full_width, "m") / 2
    other = (loads.formwork + loads.working) * half + steelwork
    other = record.let("w_0", other, "kN/m", Text("型枠、作業荷重と鋼材", "Formwork, work and steel"))
    label = Text("付け根の荷重", "Load at the root")
    root = record.let("w_1", loads.concrete * geometry.thickness * half + other, "kN/m", label, "main_girder.root_load")
    tip = loads.concrete * (geometry.tip_thickness or geometry.thickness) * half + other
    tip = record.let("w_3", tip, "kN/m", Text("先端の荷重", "Load at the tip"), "main_girder.tip_load")
    bare = record.let(
        "a", girder.concrete_start - girder.inner_jack, "m", Text("径間の無載荷長", "Unloaded part of the span")
    )
    loaded = record.let(
        "b", girder.outer_jack - girder.concrete_start, "m", Text("径間の載荷長", "Loaded part of the span")
    )
    overhang = record.let("c", geometry.length - loaded, "m", Text("突出長", "Overhang"))
    label = Text("外側ジャッキ位置の荷重", "Load at the outer jack")
    middle = record.let("w_2", tip + (root - tip) * overhang / geometry.length, "kN/m", label)
    return Overhanging(bare, loaded, overhang, root, middle, tip)


def _check_main(
    record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework, cross_weight: float, row: Section
) -> tuple[float, float]:
    """Returns the loads on the inner and outer jack."""
    key, cross = "main_girder", truss.cross_beam
    steelwork = cross_weight * (cross.length or cross.span) / (2 * cross.spacing)
    beam = _main_beam(
        record, geometry, loads, truss, steelwork + _own_weight(record, "w_g", truss.main_girder.weight, row)
    )
    record.figure(Text("主桁の荷重 (kN/m)", "Loads on the main girder, kN/m"), beam)
    label = Text("支点の曲げモーメント", "Moment over the outer jack")
    hogging = record.let("M_B", beam.support_moment, "kN*m", label, f"{key}.support_moment")
    label = Text("内側ジャッキの反力", "Load on the inner jack")
    inner = record.let("R_A", beam.inner_reaction(hogging), "kN", label, f"{key}.inner_reaction")
    label = Text("外側ジャッキの反力", "Load on the outer jack")
    outer = record.let("R_B", beam.total - inner, "kN", label, f"{key}.outer_reaction")
    label = Text("内側ジャッキの浮上り (転倒モーメント)", "Uplift of the inner jack, as moments")
    record.check(f"{key}.uplift", label, hogging, (2 * beam.root + beam.middle) * beam.loaded**2 / 6, "kN*m")
    x = record.let("x", beam.zero_shear, "m", Text("せん断力が 0 となる位置", "Where the shear is zero"))
    sagging = inner * (beam.bare + x) - beam.root * x**2 / 2 + (beam.root - beam.middle) * x**3 / (6 * beam.loaded)
    label = Text("径間の最大曲げモーメント", "Greatest sagging moment")
    sagging = record.let("M_m", sagging if inner > 0 else 0.0, "kN*m", label, f"{key}.span_moment")
    beyond = (beam.middle + beam.tip) * beam.overhang / 2
    shear = record.let("S", greatest(abs(inner), outer - beyond, beyond), "kN", SHEAR, f"{key}.shear")
    if record.detailed:
        record.figure(Text("主桁の曲げモーメント図", "Moments in the main girder"), _diagram(beam))
    unbraced = max(float(beam.span), 2 * float(beam.overhang))
    members.check_bending(record, key, row, truss.steel, greatest(sagging, hogging), unbraced=unbraced)
    members.check_shear(record, key, row, truss.steel, shear)
    ordinance.check_beam(record, key, row)
    _check_deflections(record, truss, beam, sagging, stiffness(record, truss.steel, row.ix))
    return inner, outer


def _diagram(beam: Overhanging) -> Chart:
    x = np.union1d(np.linspace(0, float(beam.span + beam.overhang), 60), [beam.span, beam.bare + beam.zero_shear])
    label = Text("内側ジャッキからの距離 (m)", "Distance from the inner jack (m)")
    return Chart(label, "M (kN·m)", [Series("M", x.tolist(), beam.moments(x).tolist(), "area")])


def _check_deflections(
    record: Record, truss: TrussFalsework, beam: Overhanging, sagging: float, rigidity: float
) -> None:
    key, limit = "main_girder", truss.main_girder.most_deflection
    label = Text("径間部のたわみ", "Deflection of the span")
    sag = record.let(
        "δ_m", 5 * sagging * beam.span**2 * 1000 / (48 * rigidity), "mm", label, f"{key}.span_deflection", digits=2
    )
    record.check(f"{key}.span_deflection", label, sag, limit, "mm")
    label = Text("固定端とした突出部のたわみ", "Deflection of the overhang as if built in")
    built_in = record.let(
        "δ_c", beam.built_in_deflection(rigidity) * 1000, "mm", label, f"{key}.cantilever_deflection", digits=2
    )
    turn = record.let(
        "θ_B", beam.outer_rotation / float(rigidity) * 1000, "mrad", Text("支点の回転角", "Rotation at the jack")
    )
    label = Text("先端の変位 (下向きが正)", "Displacement of the tip, downwards")
    tip = record.let("δ_t", built_in - turn * beam.overhang, "mm", label, f"{key}.tip_displacement", digits=2)
    tip = built_in if truss.main_girder.overhang == "built_in" else tip
    record.check(f"{key}.tip_deflection", Text("突出部のたわみ", "Deflection of the tip"), abs(float(tip)), limit, "mm")


def _build(
    geometry: Geometry, truss: TrussFalsework, cross: Section, main: Section, frame: Members, fasteners: Counts
) -> Layout:
    """y = 0 is the root of the concrete, so the post stands at a negative y."""
    tie, strut, post, diagonal = frame
    girder, length, width = truss.main_girder, float(geometry.length), float(truss.width)
    foot = -float(girder.concrete_start)
    inner, outer = foot + float(girder.inner_jack), foot + float(girder.outer_jack)
    xs, reach = spread(2, truss.cross_beam.span), float(truss.cross_beam.length or truss.cross_beam.span) / 2
    ys = spread(math.ceil(length / truss.cross_beam.spacing - 1e-6) + 1, truss.cross_beam.spacing, length / 2)
    ys = [min(max(y, 0.0), length) for y in ys]
    seat = -(cross.height + main.height) / 1000
    chord = seat - _JACK - tie.height / 2000
    base, end = chord - float(truss.height), max(outer, foot + width) + 0.25
    jacks = (piece((x, y, seat - _JACK), (x, y, seat)) for x in xs for y in (inner, outer))
    girders = (along(x, inner - 0.25, length + cross.width / 2000, seat + main.height / 2000) for x in xs)
    posts = (piece((x, foot, base - 0.3), (x, foot, chord + tie.height / 2000), (0, 1, 0)) for x in xs)
    nodes = ((xs[number % 2], foot + width * number / panels(truss), chord) for number in range(panels(truss) + 1))
    parts = (
        cross.part("cross_beam", _CROSS_BEAM, "beam", (across(-reach, reach, y, -cross.height / 2000) for y in ys)),
        main.part("main_girder", _MAIN_GIRDER, "beam", girders),
        jack_part(_JACK_NAME, 0.15, jacks),
        tie.part("truss.tie", TIE, "tie", (along(x, foot + post.height / 2000, end, chord) for x in xs)),
        strut.part("truss.strut", STRUT, "strut", (piece((x, foot, base), (x, foot + width, chord)) for x in xs)),
        diagonal.part("truss.diagonal", DIAGONAL, "brace", (piece(a, b) for a, b in pairwise(nodes))),
        post.part("truss.post", POST, "column", posts),
    )
    stations = tuple(sorted({foot, inner, 0.0, foot + width, outer, length}))
    chains = Chains((-reach, *xs, reach), stations, (base, chord, 0.0))
    size, title = truss.bolts.size, Text("三角トラス支保工", "Truss falsework")
    spacing = f"{truss.cross_beam.spacing * 1000:.0f}"
    remarks = (
        Text(f"横桁の間隔は {spacing} mm 以下。", f"Cross beams lie at {spacing} mm or less."),
        fasteners.remark(size),
    )
    fittings = (
        (Text("取付ボルト", "Bolt"), size, 2 * (fasteners.upper + fasteners.lower)),
        (Text("アンカーボルト", "Anchor"), size, 2 * (fasteners.anchors + fasteners.pulled)),
    )
    chosen: dict[str, object] = {"truss.cross_beam.section": cross.name, "truss.main_girder.section": main.name}
    chosen |= {f"truss.{name}": row.name for name, row in frame._asdict().items()}
    groups = zip(("upper", "lower", "anchors", "tension_anchors"), fasteners, strict=True)
    chosen |= {f"truss.bolts.{name}": count for name, count in groups}
    return Layout(title, geometry, parts, chains, chosen, remarks, fittings, standing=False)
