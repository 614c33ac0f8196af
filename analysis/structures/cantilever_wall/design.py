"""The whole calculation of a wall, in the order of its report."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from shapely import Polygon

from analysis.concrete import designation
from analysis.design import Design, Part, Piece
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.space import HOME, Frame
from analysis.structures.cantilever_wall.checking import check_body, check_members
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.earthquake import explain_seismic_failure
from analysis.structures.cantilever_wall.faces import Face, Layer
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.scope import question_scope
from analysis.structures.cantilever_wall.sluice import conduit_forces
from analysis.structures.cantilever_wall.subsoil import question_bearing
from analysis.structures.cantilever_wall.waivers import question_waivers
from analysis.text import Text

_ALWAYS = (
    (Note.ASSUMPTION, Text("計算は延長 1 m 当りとする。", "Forces are per metre run.")),
    (
        Note.ASSUMPTION,
        Text(
            "前面の土の重量と受働土圧、裏込め土の粘着力は考慮しない。",
            "Soil in front, and cohesion of the fill, are ignored.",
        ),
    ),
    (
        Note.ASSUMPTION,
        Text(
            "たて壁の軸力と、ハンチによる断面の増加は考慮しない。",
            "The stem's axial force, and the depth that haunches add, are ignored.",
        ),
    ),
    (
        Note.NOT_COVERED,
        Text(
            "全体安定（円弧すべり）、沈下、液状化。"
            "許容支持力度は設計条件の値であり、支持力式による算定は行っていない。",
            "Overall slope stability, settlement and liquefaction. The allowable bearing is given, not calculated.",
        ),
    ),
    (Note.NOT_COVERED, Text("衝突荷重、風荷重、排水工、目地。", "Collision, wind, drainage and joints.")),
)
_KEY_CHECKS = (
    Topic(Text("転倒", "Overturning"), ("stability.*.overturning", "level_fill.overturning")),
    Topic(Text("滑動", "Sliding"), ("*.sliding",)),
    Topic(Text("支持", "Bearing"), ("stability.*.bearing", "level_fill.bearing")),
    Topic(Text("たて壁の応力度", "Stresses in the stem"), ("stem.*_stress",)),
    Topic(Text("つま先版の応力度", "Stresses in the toe"), ("toe.*_stress",)),
    Topic(Text("かかと版の応力度", "Stresses in the heel"), ("heel.*_stress",)),
    Topic(Text("U型水路の浮上り", "Flotation of the U-channel"), ("u_channel.*.flotation",)),
    Topic(Text("しゃ水矢板", "Cut-off sheet pile"), ("sheet_pile.*",)),
)


@dataclass(frozen=True, kw_only=True)
class WallDesign(Design):
    """A checked wall.

    Attributes:
        layers: The main bars of each face.
        marks: The marks of the main and distribution bars on each face that has any.
    """

    geometry: Geometry
    conditions: Conditions
    layers: Mapping[Face, Layer]
    marks: Mapping[Face, Sequence[str]]


def design(geometry: Geometry, conditions: Conditions, record: Record) -> WallDesign:
    """Check a wall and lay out its bars."""
    shown, geometry = geometry, _with_length(record, geometry, conditions)
    for kind, text in _ALWAYS:
        record.note(kind, text)
    record.highlight(*_KEY_CHECKS)
    site, _, states = loaded = check_body(record, geometry, conditions)
    bars = check_members(record, loaded)
    conduit_forces(record, site, states)
    question_scope(record, shown, conditions)
    explain_seismic_failure(record, conditions)
    normal = (pressure for state in states if not state.case.seismic for _, pressure in state.reaction or ())
    question_bearing(record, conditions, geometry.base_width, max(normal, default=0.0))
    if bars and record.heeds_provisos and record.verdict == "ok":
        layouts = {face: layer.layout for face, layer in bars.layers.items()}
        question_waivers(record, geometry, conditions, layouts)
    if bars:
        bars.build()
    length = geometry.length or 0.0
    turned = Frame((geometry.base_width, length, 0.0), (-1.0, 0.0, 0.0), (0.0, -1.0, 0.0))
    return WallDesign(
        geometry=geometry,
        conditions=conditions,
        record=record,
        parts=(concrete(geometry, conditions),),
        bars=tuple(bars.bars) if bars else (),
        frame=turned if geometry.mirrored else HOME,
        layers=bars.layers if bars else {},
        marks=dict(bars.faces) if bars else {},
    )


def concrete(geometry: Geometry, conditions: Conditions) -> Part:
    """The wall's body. Both ends, and every face steeper than 30 degrees, need formwork."""
    corners, length = geometry.corners, geometry.length or conditions.default_length
    edges = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise([*corners, corners[0]])]
    formed = sum(size for dx, dz in edges if abs(dz) > (size := math.hypot(dx, dz)) / 2)
    outline = Polygon(corners)
    return Part(
        key="",
        name=Text("躯体", "Wall"),
        role="wall",
        material="concrete",
        outline=outline,
        pieces=(Piece(HOME, length),),
        designation=designation(conditions.materials.concrete_strength),
        formwork=formed * length + 2 * outline.area,
    )


def _with_length(record: Record, geometry: Geometry, conditions: Conditions) -> Geometry:
    if geometry.length is not None:
        return geometry
    length = conditions.default_length
    assumed = Text(f"ブロック長は {length:g} m と仮定した。", f"The length of the block is taken as {length:g} m.")
    record.note(Note.ASSUMPTION, assumed.changed_by("geometry.length"))
    geometry = geometry.model_copy(update={"length": length})
    return geometry.traced({"length": conditions.provenance("default_length")}) if record.detailed else geometry
