"""Where the well formula or pumping from sumps stops holding. A pass beyond it is conditional."""

from analysis.record import Note, Record
from analysis.standards.kinki_common.dewatering import METHODS, MIN_PERMEABILITY
from analysis.structures.dewatering.layout import SUMP, DewateringLayout
from analysis.structures.dewatering.well import equivalent_well, largest_inflow, lowered_by
from analysis.text import Text, join

SUMP_REACH = 1.0
"""How far below the excavation base a sump holds the water, m."""
COMPACT = 2.0
"""The length over the width up to which the circle of equal area stands for an excavation."""


def state_range(record: Record, layout: DewateringLayout, unmodified: float) -> None:
    """Make the provisos. `unmodified` is the inflow by the manual's formula as it stands."""
    excavation, site = layout.geometry, layout.conditions
    if site.pit_water_depth is not None:
        _state_other_water(record, layout, site.pit_water_depth)
    if not layout.inflow:
        return
    if site.permeability < MIN_PERMEABILITY:
        record.proviso(
            "permeability",
            Text(
                f"透水係数 {site.permeability:.1e} m/s の地盤は重力排水に適さず（{MIN_PERMEABILITY:.0e} m/s 未満、"
                f"{METHODS.text.ja}）、水中ポンプでは計画水位まで下がらないおそれがある。"
                "ウェルポイントなどの強制排水を検討すること。",
                f"Soil with a permeability of {site.permeability:.1e} m/s, below {MIN_PERMEABILITY:.0e} m/s, does "
                f"not drain by gravity ({METHODS.text.en}), so submersible pumps may not lower its water. "
                "Consider wellpoints.",
            ),
        )
    if not site.well_length and (below := layout.target_depth - excavation.depth) > SUMP_REACH + 1e-9:
        record.proviso(
            "well_length",
            Text(
                f"計画水位は掘削底面の {below:.2f} m 下にあり、釜場排水では届かない。"
                "井戸を計画し、その長さを見込んで再計算すること。",
                f"The water is to stand {below:.2f} m below the excavation base, beyond the reach of sumps. Plan "
                "wells, and repeat the calculation with their length.",
            ),
        )
    if layout.pumps > (room := max(1, int(2 * (excavation.plan_length + excavation.plan_width) / SUMP) - 4)):
        record.proviso(
            "pumps.pump_count",
            Text(
                f"ポンプ {layout.pumps} 台に対し、掘削の周囲に置ける釜場は {room} 箇所である。大きなポンプか止水工を"
                "検討すること。",
                f"There are {layout.pumps} pumps, but room for {room} sumps round the excavation. Use larger pumps, "
                "or cut the water off.",
            ).changed_by("pump.discharge", "pump.count"),
        )
    _state_near_influence(record, layout, unmodified)
    if site.equivalent_radius == "area" and excavation.aspect > COMPACT:
        _state_long_plan(record, layout)


def _state_near_influence(record: Record, layout: DewateringLayout, unmodified: float) -> None:
    if unmodified > (capacity := layout.capacity) >= layout.inflow:
        record.proviso(
            "influence_radius.adopted",
            Text(
                f"影響半径 {layout.influence:.1f} m が仮想井戸半径 {layout.radius:.1f} m に近く、井戸公式の適用範囲を"
                f"外れる。公式をそのまま用いると排水量は {unmodified:.3f} m³/min で、排水能力 {capacity:.3f} m³/min を"
                "超える。揚水試験か浸透流解析で確かめること。",
                f"The radius of influence, {layout.influence:.1f} m, is too near the well's {layout.radius:.1f} m for "
                f"the well formula. As it stands it gives {unmodified:.3f} m³/min, more than the pumps' "
                f"{capacity:.3f}. Confirm the inflow by a pumping test or a seepage analysis.",
            ).changed_by("pump.count"),
        )


def _inflow_with(layout: DewateringLayout, **changes: object) -> float:
    """The design inflow under other conditions."""
    site, trial = layout.conditions.model_copy(update=changes), Record()
    well = equivalent_well(trial, layout.geometry, site, layout.target_depth)
    if not well.drawdown:
        return 0.0
    return largest_inflow(trial, site, lowered_by(well, site.permeability, min(well.drawdown, 0.999 * well.head)))


def _state_other_water(record: Record, layout: DewateringLayout, level: float) -> None:
    """One excavation has one water table. The wall's own design may have another."""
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
        record.note(Note.WARNING, differs.changed_by("water_depth"))


def _state_long_plan(record: Record, layout: DewateringLayout) -> None:
    if (inflow := _inflow_with(layout, equivalent_radius="perimeter")) > (capacity := layout.capacity):
        record.proviso(
            "equivalent_radius",
            Text(
                f"細長い掘削を等面積の円とみなしている。等周長の円では排水量は {inflow:.3f} m³/min で、排水能力 "
                f"{capacity:.3f} m³/min を超える。ポンプを増やすか、揚水試験で確かめること。",
                f"A long excavation is taken as the circle of equal area. That of equal perimeter draws {inflow:.3f} "
                f"m³/min, more than the pumps' {capacity:.3f}. Add pumps, or confirm the inflow by a pumping test.",
            ),
        )
