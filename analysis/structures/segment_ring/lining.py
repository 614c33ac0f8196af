"""The lining's two sections: forces are found with the protective layer (防食層), and stresses without it."""

from typing import NamedTuple

from analysis.errors import InputError
from analysis.record import Record
from analysis.record.formula import PI
from analysis.standards.shield_tunnels import MAX_STRESS_INCREASE
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.geometry import Geometry
from analysis.text import Text

_LAYER_GAP = 25.0  # mm, the minimum distance between the centres of the two layers of main bars


class Tube(NamedTuple):
    """An annulus in metres; `radius` is that of its centroid circle."""

    thickness: float
    radius: float
    area: float
    inertia: float


class Lining(NamedTuple):
    """The lining in metres, and the concrete's modulus in kN/m2."""

    diameter: float
    width: float
    modulus: float
    whole: Tube
    structural: Tube


def require_buildable(geometry: Geometry, conditions: Conditions) -> None:
    """Refuse a ring that is not buried, or that has no room for what it must hold."""
    radius, bars = geometry.outer_diameter / 2, conditions.bars
    if conditions.axis_depth <= radius:
        raise InputError(
            Text(
                "リングが地表より上に出ている。"
                f"中心の深さ {conditions.axis_depth:g} m を外径の半分 {radius:g} m より大きくすること",
                f"the ring is above ground: axis_depth ({conditions.axis_depth:g} m) must exceed half of "
                "outer_diameter "
                f"({radius:g} m)",
            ),
            "axis_depth",
        )
    height = 1e3 * (radius - geometry.inner_diameter / 2 - conditions.protective_layer)
    needed = bars.outer_cover + bars.inner_cover + _LAYER_GAP
    if height < needed - 1e-6:
        raise InputError(
            Text(
                f"外径、内径、防食層から決まるセグメント厚は {height:.0f} mm だが、"
                f"配筋には {needed:.0f} mm 必要である。"
                "厚くするか、bars.outer_cover と bars.inner_cover を小さくすること",
                f"outer_diameter, inner_diameter and protective_layer leave a segment {height:.0f} mm thick, but its "
                f"bars need {needed:.0f} mm; thicken it, or lessen bars.outer_cover and bars.inner_cover",
            ),
            "geometry.inner_diameter",
        )
    if geometry.inner_diameter < radius:
        raise InputError(
            Text(
                "内径が外径の半分未満で、はりのリングとして扱うには覆工が厚すぎる。内径と外径を確認すること",
                "inner_diameter is under half of outer_diameter, too thick a lining for a ring of beams; check both",
            ),
            "geometry.inner_diameter",
        )
    joint = conditions.joint
    edge = joint.anchors.size.diameter / 2
    if not edge <= joint.anchor_depth <= height - edge:
        raise InputError(
            Text(
                f"厚さ {height:.0f} mm のセグメントでは、"
                f"アンカー筋の位置を {edge:.0f}〜{height - edge:.0f} mm にすること",
                f"joint.anchor_depth must lie between {edge:.0f} and {height - edge:.0f} mm in a segment "
                f"{height:.0f} mm thick",
            ),
            "joint.anchor_depth",
        )
    conditions.materials.require_within_yield(
        conditions.detailing.grade, "steel_allowable", increase=MAX_STRESS_INCREASE
    )


def lining_of(record: Record, geometry: Geometry, conditions: Conditions) -> Lining:
    """Print the properties of both sections."""
    outer, bore = geometry.outer_diameter, geometry.inner_diameter
    modulus = record.symbol("E_c", 1e3 * conditions.materials.concrete_modulus, "kN/m2")
    record.say(
        Text(
            "断面力は防食層を含む断面（' 付き）で求め、応力度と耐力は防食層を除く断面で求める。",
            "Forces are found on the section with the protective layer (primed), and stresses and capacities on the "
            "section without it.",
        )
    )
    whole = _tube(record, outer, bore, "'", Text("防食層を含む", "with the layer"))
    record.keep("section.area", whole.area, "m2")
    record.keep("section.inertia", whole.inertia, "m4")
    inner = record.let(
        "D_s", bore + 2 * conditions.protective_layer, "m", Text("防食層を除く内径", "Bore without the layer")
    )
    return Lining(
        outer,
        geometry.width,
        modulus,
        whole,
        _tube(record, outer, inner, "", Text("防食層を除く", "without the layer")),
    )


def _tube(record: Record, outer: float, inner: float, prime: str, which: Text) -> Tube:
    def label(ja: str, en: str) -> Text:
        return Text(f"{ja}（{which.ja}）", f"{en}, {which.en}")

    return Tube(
        record.let(f"h{prime}", (outer - inner) / 2, "m", label("厚さ", "Thickness")),
        record.let(f"R{prime}_c", (outer + inner) / 4, "m", label("図心半径", "Centroid radius"), digits=4),
        record.let(
            f"A{prime}", PI * (outer**2 - inner**2) / 4, "m2", label("管軸方向の断面積", "Area of the tube"), digits=4
        ),
        record.let(
            f"I{prime}",
            PI * (outer**4 - inner**4) / 64,
            "m4",
            label("管軸方向の断面二次モーメント", "Inertia of the tube"),
            digits=4,
        ),
    )
