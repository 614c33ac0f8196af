"""Triangular truss falsework: cross beams on two main girders, each on jacks above a bracket truss."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import TypeVar

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.source import STATICS
from analysis.steel import members
from analysis.steel.sections import WIDE_FLANGES, Section, piece, section
from analysis.structures.falsework.bracing import slope_force
from analysis.structures.falsework.geometry import Geometry
from analysis.structures.falsework.layout import Chains, FalseworkLayout, across, along, jack_part, spread
from analysis.structures.falsework.loads import Loads
from analysis.structures.falsework.sources import describe
from analysis.structures.falsework.truss.beams import check_cross_beam, check_main_girder
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.structures.falsework.truss.fasteners import Counts, check_fasteners
from analysis.structures.falsework.truss.frame import DIAGONAL, POST, STRUT, TIE, Members, design_frame, panels
from analysis.text import Text, Words

Result = TypeVar("Result")

_JACK = 0.3  # its height as drawn, m
_CROSS_BEAM, _MAIN_GIRDER = Text("横桁", "Cross beam"), Text("主桁", "Main girder")
_JACK_NAME = Text("ジャッキ", "Jack")
_KEY_CHECKS = (
    Topic(Text("横桁の応力度", "Stresses of the cross beams"), ("cross_beam.*_stress",)),
    Topic(Text("主桁の応力度", "Stresses of the main girders"), ("main_girder.*_stress",)),
    Topic(Text("たわみ", "Deflections"), ("cross_beam.deflection", "main_girder.*_deflection")),
    Topic(Text("ジャッキの浮上り", "Uplift of a jack"), ("main_girder.uplift",)),
    Topic(Text("受桁の応力度", "Stresses of the ties"), ("truss.tie.*_stress",)),
    Topic(Text("圧縮材の応力度", "Stresses of the compression members"), ("truss.*.axial_stress",)),
    Topic(Text("ボルトとアンカー", "Bolts and anchors"), ("bolts.*",)),
)


def design_truss(record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework) -> FalseworkLayout:
    """From the formwork down to the anchors."""
    _refuse_misfits(geometry, truss)

    def member(title: Words, name: str | None, check: Callable[[Record, Section], Result]) -> tuple[Section, Result]:
        one = members.lightest((section(name),) if name else WIDE_FLANGES, check)
        with record.section(title, STATICS):
            describe(record, one, name)
            return one, check(record, one)

    cross, weight = member(
        _CROSS_BEAM,
        truss.cross_beam.section,
        lambda on, one: check_cross_beam(on, geometry, loads, truss, one),
    )
    main, jacks = member(
        _MAIN_GIRDER,
        truss.main_girder.section,
        lambda on, one: check_main_girder(on, geometry, loads, truss, weight, one),
    )
    with record.section(Text("三角トラス", "Truss"), STATICS):
        frame, forces = design_frame(record, truss, jacks)
    with record.section(Text("ボルトとアンカー", "Bolts and anchors")):
        fasteners = check_fasteners(record, truss, forces)
    with record.section(_JACK_NAME):
        heaviest = math.ceil(max(jacks))
        reason = Text(f"許容荷重 {heaviest} kN 以上のものを用いること。", f"Use jacks rated for {heaviest} kN.")
        record.skip("jack", _JACK_NAME, reason)
    if geometry.slope > 0:
        with record.section(Text("傾斜した型枠", "The sloping form")):
            push = math.ceil(slope_force(record, 2 * (jacks[0] + jacks[1]), geometry))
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
    record.highlight(*_KEY_CHECKS)
    return _build(geometry, truss, cross, main, frame, fasteners)


def _refuse_misfits(geometry: Geometry, truss: TrussFalsework) -> None:
    if geometry.full_width > truss.cross_beam.span + 1e-9:
        raise InputError(
            Text(
                f"truss.cross_beam.span がコンクリートの幅 {geometry.full_width:g} m より小さい。"
                "コンクリートが主桁の間に収まるように広げること",
                f"truss.cross_beam.span is less than the concrete's width of {geometry.full_width:g} m; "
                "the method needs the concrete between the main girders, so widen it",
            ),
            "truss.cross_beam.span",
        )
    end = truss.main_girder.concrete_start + geometry.length
    if truss.main_girder.outer_jack > end + 1e-9:
        raise InputError(
            Text(
                f"truss.main_girder.outer_jack がコンクリートの先端（{end:g} m）より外にある。内側に移すこと",
                f"truss.main_girder.outer_jack lies beyond the concrete's tip at {end:g} m; move it inwards",
            ),
            "truss.main_girder.outer_jack",
        )


def _build(
    geometry: Geometry, truss: TrussFalsework, cross: Section, main: Section, frame: Members, fasteners: Counts
) -> FalseworkLayout:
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
        (Text("アンカーボルト", "Anchor"), size, 2 * (fasteners.anchors + fasteners.in_tension)),
    )
    selected: dict[str, object] = {"truss.cross_beam.section": cross.name, "truss.main_girder.section": main.name}
    selected |= {f"truss.{name}": one.name for name, one in frame._asdict().items()}
    groups = zip(("upper", "lower", "anchors", "tension_anchors"), fasteners, strict=True)
    selected |= {f"truss.bolts.{name}": count for name, count in groups}
    return FalseworkLayout(title, geometry, parts, chains, selected, remarks, fittings, standing=False)
