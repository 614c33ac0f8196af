"""Where the well formula or pumping from sumps stops holding. A pass beyond it is conditional."""

from analysis.record import Note, Record
from analysis.structures.dewatering.layout import SUMP, Layout
from analysis.structures.dewatering.well import design_inflow, equivalent_radius
from analysis.text import Text, join

LEAST_PERMEABILITY = 1e-5
"""m/s. Tighter soil does not drain to a submersible pump or a deep well: Kinki manual, table 2-8-1."""
SUMP_REACH = 1.0
"""m, how far below the floor a sump holds the water."""
COMPACT = 2.0
"""The length over the width up to which the circle of equal area stands for a pit."""


def state_range(record: Record, layout: Layout, plain: float) -> None:
    """Make the provisos. `plain` is the inflow by the manual's formula as it stands."""
    pit, site = layout.geometry, layout.conditions
    if site.pit_water_depth is not None:
        _state_other_water(record, layout, site.pit_water_depth)
    if not layout.inflow:
        return
    if site.permeability < LEAST_PERMEABILITY:
        record.proviso(
            "permeability",
            Text(
                f"透水係数 {site.permeability:.1e} m/s の地盤は重力排水に適さず（{LEAST_PERMEABILITY:.0e} m/s 未満）、"
                "水中ポンプでは計画水位まで下がらないおそれがある。ウェルポイントなどの強制排水を検討すること。",
                f"Soil with a permeability of {site.permeability:.1e} m/s, below {LEAST_PERMEABILITY:.0e} m/s, does "
                "not drain by gravity, so submersible pumps may not lower its water. Consider wellpoints.",
            ),
        )
    if not site.well_length and (below := layout.target_depth - pit.depth) > SUMP_REACH + 1e-9:
        record.proviso(
            "well_length",
            Text(
                f"計画水位は掘削底面の {below:.2f} m 下にあり、釜場排水では届かない。井戸を計画し、内水位以深の"
                "井戸の長さを与えること。",
                f"The water is to stand {below:.2f} m below the floor, beyond the reach of sumps. Plan wells, and "
                "give their length below the lowered water.",
            ),
        )
    if layout.pumps > (room := max(1, int(2 * (pit.plan_length + pit.plan_width) / SUMP) - 4)):
        record.proviso(
            "pumps.pump_count",
            Text(
                f"ポンプ {layout.pumps} 台に対し、掘削の周囲に置ける釜場は {room} 箇所である。大きなポンプか止水工を"
                "検討すること。",
                f"There are {layout.pumps} pumps, but room for {room} sumps round the pit. Use larger pumps, or cut "
                "the water off.",
            ),
        )
    _state_near_influence(record, layout, plain)
    if site.equivalent_radius == "area" and max(pit.plan_length, pit.plan_width) > COMPACT * min(
        pit.plan_length, pit.plan_width
    ):
        _state_long_pit(record, layout)


def _state_near_influence(record: Record, layout: Layout, plain: float) -> None:
    if plain > (capacity := layout.capacity) >= layout.inflow:
        record.proviso(
            "influence_radius.adopted",
            Text(
                f"影響半径 {layout.influence:.1f} m が仮想井戸半径 {layout.radius:.1f} m に近く、井戸公式の適用範囲を"
                f"外れる。公式をそのまま用いると排水量は {plain:.3f} m³/min で、排水能力 {capacity:.3f} m³/min を"
                "超える。揚水試験か浸透流解析で確かめること。",
                f"The radius of influence, {layout.influence:.1f} m, is too near the well's {layout.radius:.1f} m for "
                f"the well formula. As it stands it gives {plain:.3f} m³/min, more than the pumps' {capacity:.3f}. "
                "Confirm the inflow by a pumping test or a seepage analysis.",
            ),
        )


def _inflow_with(layout: Layout, **changes: object) -> float:
    site, trial = layout.conditions.model_copy(update=changes), Record()
    head, drawdown = site.impermeable_depth - site.water_depth, layout.target_depth - site.water_depth
    if drawdown <= 0:
        return 0.0
    radius = equivalent_radius(trial, layout.geometry, site)
    return design_inflow(trial, site, head, min(drawdown, 0.999 * head), radius)


def _state_other_water(record: Record, layout: Layout, level: float) -> None:
    """One pit has one water table. The wall's own design may have another."""
    own = layout.conditions.water_depth
    if abs(level - own) < 0.005:
        return
    differs = Text(
        f"地下水位 GL-{own:.2f} m は、土留めの設計に用いた GL-{level:.2f} m と異なる。",
        f"The water table is at GL-{own:.2f} m here, and at GL-{level:.2f} m in the design of the wall.",
    )
    if level < own and (inflow := _inflow_with(layout, water_depth=level)) > layout.capacity:
        short = Text(
            f"その水位では排水量 {inflow:.3f} m³/min が排水能力 {layout.capacity:.3f} m³/min を超える。"
            "水位をそろえること。",
            f"That draws {inflow:.3f} m³/min, more than the pumps' {layout.capacity:.3f}. Use one level for both.",
        )
        record.proviso("water_depth", join(differs, short, separator=Text("", " ")))
    else:
        record.note(Note.WARNING, differs)


def _state_long_pit(record: Record, layout: Layout) -> None:
    if (inflow := _inflow_with(layout, equivalent_radius="perimeter")) > (capacity := layout.capacity):
        record.proviso(
            "equivalent_radius",
            Text(
                f"細長い掘削を等面積の円とみなしている。等周長の円では排水量は {inflow:.3f} m³/min で、排水能力 "
                f"{capacity:.3f} m³/min を超える。ポンプを増やすか、揚水試験で確かめること。",
                f"A long pit is taken as the circle of equal area. That of equal perimeter draws {inflow:.3f} m³/min, "
                f"more than the pumps' {capacity:.3f}. Add pumps, or confirm the inflow by a pumping test.",
            ),
        )
