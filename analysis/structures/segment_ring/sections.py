"""The two sections that are checked at every element end: the segment's body and the joint between segments."""

from typing import NamedTuple

import numpy as np

from analysis.concrete.section import Section
from analysis.mechanics.frame import Forces
from analysis.record import Record
from analysis.space import Array
from analysis.standards.example_shield_tunnel.cross_section import joint_moment_share, segment_moment_share
from analysis.structures.segment_ring.cases import LoadCase
from analysis.structures.segment_ring.conditions import BarGroup, Conditions
from analysis.structures.segment_ring.lining import Lining
from analysis.text import Text, Words

POINT_NAMES = {
    "max_moment": Text("正の最大曲げ", "Largest M"),
    "min_moment": Text("負の最大曲げ", "Smallest M"),
    "max_shear": Text("最大せん断", "Largest Q"),
}


class RingSection(NamedTuple):
    """A section one ring wide, in mm, with the outer face on top.

    Attributes:
        case: The load case that it is checked in.
        moment_share: What it takes of the uniform ring's moment: 1 + ζ in a segment, 1 - ζ at a joint.
        hoops: The area in mm2 and the pitch in mm of its shear bars, if it has any.
    """

    key: str
    name: Text
    case: LoadCase
    section: Section
    moment_share: float
    hoops: tuple[float, float] | None = None

    @property
    def width(self) -> float:
        """The ring's width."""
        return self.section.strips[0][0]

    def share(self, forces: Forces) -> Forces:
        """Its forces per ring at each element end, from those per metre."""
        moment, shear, axial = (values.ravel() * self.width / 1e3 for values in forces)
        return Forces(moment * self.moment_share, shear, axial)

    def tension_bars(self, moment: float) -> tuple[float, float]:
        """The area and the effective depth of the layer that a moment puts in tension."""
        height = self.section.height
        layers = ((area, depth if moment >= 0 else height - depth) for area, depth in self.section.layers)
        return max(layers, key=lambda layer: layer[1])

    def explain(self, record: Record) -> None:
        """Say how its forces follow from the frame's."""
        sign, factor = "+" if self.key == "segment" else "−", f"{self.moment_share:.3f}"
        record.say(
            Text(
                f"1 リング当りの断面力は、1 m 当りの値に幅 B を乗じ、曲げモーメントにはさらに 1 {sign} ζ = {factor} "
                "を乗じる。全要素の両端で照査し、最も厳しい位置で判定する。",
                f"Forces per ring are those per metre times the width B, and moments also times 1 {sign} ζ = {factor}. "
                "Both ends of every element are checked, and the worst decides.",
            )
        )


def segment_section(
    lining: Lining, conditions: Conditions, case: LoadCase, outer: BarGroup, inner: BarGroup
) -> RingSection:
    """The body of a segment (主断面)."""
    bars, height = conditions.bars, 1e3 * float(lining.structural.thickness)
    layers = [(outer.area, bars.outer_cover), (inner.area, height - bars.inner_cover)]
    section = Section.rectangle(1e3 * lining.width, height, layers)
    hoops = (2 * bars.hoop_size.area, float(bars.hoop_spacing)) if bars.hoops_carry_shear else None
    return RingSection(
        "segment",
        Text("主断面", "Segment"),
        case,
        section,
        segment_moment_share(float(conditions.ring.moment_transfer)),
        hoops,
    )


def joint_section(lining: Lining, conditions: Conditions, case: LoadCase) -> RingSection:
    """A joint (継手部), as a section whose only bars are the anchors."""
    joint = conditions.joint
    layers = [(joint.anchors.area, joint.anchor_depth)]
    section = Section.rectangle(1e3 * lining.width, 1e3 * lining.structural.thickness, layers)
    return RingSection(
        "joint", Text("継手部", "Joint"), case, section, joint_moment_share(float(conditions.ring.moment_transfer))
    )


def worst(values: Array | list[float]) -> int:
    """The first element end at which a value is largest, rounding noise aside."""
    return int(np.asarray(values).round(10).argmax())


def place(end: int, forces: Forces) -> Words:
    """An element end as "element / node"."""
    return f"{end // 2 + 1} / {(end + 1) // 2 % (forces.moment.size // 2) + 1}"


PLACE_HEAD = Text("要素 / 節点", "Element / node")
