"""Where a bridge departs from the manual: in its range, its members and its settings."""

from collections.abc import Iterator

from analysis.record import Record
from analysis.soil import chang
from analysis.soil.ground import Layer
from analysis.source import GEOMETRY
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.kinki_common.subgrade import pile_loaded_width
from analysis.standards.temporary_structures.traffic import BRAKING
from analysis.structures.temporary_bridge.conditions import BUCKLING_FACTOR, L_LOAD, Conditions
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.girders import Reactions, lever_rule
from analysis.structures.temporary_bridge.layout import BridgeLayout
from analysis.text import Text
from analysis.traffic.girder import girder_waivers
from analysis.traffic.scope import (
    MIN_BEARER,
    MIN_BRACE,
    MIN_GIRDER,
    MIN_PILE,
    hold_to_minimum,
    light_vehicle,
    state_range,
    warn_of_light_ties,
)
from analysis.waivers import Waiver, at_least, at_most

CLOSEST_PILES = 2.5
"""In widths; closer piles act as a group."""
_SOFTEST = 100.0  # kN/m3; N = 0 would give no springs at all
_CROSS_BEAM = Text("横桁", "Cross beam")


def state_departures(record: Record, layout: BridgeLayout, girder: Reactions) -> None:
    """A long span, light members, close piles, and a pile in tension."""
    shares = distribute(layout.geometry)
    state_range(record, layout.geometry.span, layout.conditions.traffic.wheel_load)
    hold_to_minimum(record, "girder", Text("主桁", "The girder"), layout.girder, MIN_GIRDER)
    if layout.conditions.standard:
        warn_of_light_ties(record, layout.framing)
    if shares.beam.shear:
        hold_to_minimum(record, "cross_beam", _CROSS_BEAM, layout.cross_beam, MIN_BEARER)
    hold_to_minimum(record, "bracing", Text("綾構", "The bracing"), layout.brace, MIN_BRACE)
    hold_to_minimum(record, "pile", Text("杭", "The pile"), layout.pile, MIN_PILE)
    _check_spacing(record, layout)
    _check_overturning(record, layout, float(girder.dead))  # an outer girder has half the panels of its two spans
    dead = 2 * float(girder.dead)
    if (pull := (float(girder.both_spans) - dead) * shares.lift - dead * shares.ballast) > 0:
        record.proviso(
            "pile.uplift",
            Text(
                f"杭の外側の主桁だけに載荷すると、隣の杭に {pull:.0f} kN の引抜き力が生じる。"
                "杭の引抜きと横桁の取付けを別に照査するか、杭を外桁の下に寄せること。",
                f"With traffic only on the girders beyond an outer pile, the next pile is pulled with {pull:.0f} kN. "
                "Check it and the cross beam's fixing for that, or move the piles out under the girders.",
            ).changed_by("geometry.pile_spacing", "geometry.piles"),
        )


def _check_overturning(record: Record, layout: BridgeLayout, dead: float) -> None:
    """The couple of a side force pulls an outer pile, which `dead`, the pier's weight and its shaft hold down."""
    for number in range(1, len(layout.embedments) + 1):
        couple, quake, weight, shaft = (
            found.value if (found := record.values.get(f"pier_{number}.{name}")) else 0.0
            for name in ("sway.overturning_force", "transverse.overturning_force", "own_weight", "shaft_resistance")
        )
        pull, held = max(couple, quake) - dead - weight, shaft / layout.conditions.standard_safety_factor
        if pull > held:
            record.proviso(
                "pile.overturning_uplift",
                Text(
                    f"橋脚 P{number} の外側の杭には水平荷重により {pull:.0f} kN の引抜き力が生じ、"
                    f"許容周面摩擦力 {held:.0f} kN を超える。根入れを深くするか、杭列の幅を広げること。",
                    f"The side force pulls an outer pile of P{number} with {pull:.0f} kN, more than its allowable "
                    f"shaft friction of {held:.0f} kN. Drive the piles deeper, or widen the pier.",
                ).changed_by("geometry.piers"),
            )


def _check_spacing(record: Record, layout: BridgeLayout) -> None:
    bay, width = layout.geometry.pile_bay, layout.pile.width / 1000
    if bay < width:
        reason = Text("この本数の杭は橋脚の幅に収まらない。", "So many piles do not fit in the pier.")
        record.fail("pile.fit", Text("杭の配置", "Room for the piles"), reason, source=GEOMETRY)
    elif bay < CLOSEST_PILES * width - 1e-9:
        record.proviso(
            "geometry.pile_spacing",
            Text(
                f"杭の間隔 {bay:.2f} m は杭幅の {CLOSEST_PILES:g} 倍より狭いが、単杭として計算した。"
                "間隔を広げるか、群杭の影響を別に検討すること。",
                f"The piles stand {bay:.2f} m apart, under {CLOSEST_PILES:g} widths, but are taken as single ones. "
                "Space them wider, or study their action as a group.",
            ).changed_by("geometry.pile_spacing"),
        )


def waivers(layout: BridgeLayout, braking_height: float) -> Iterator[Waiver]:
    """Each lax setting. `braking_height` is the standard's, above the pile heads."""
    conditions, shares = layout.conditions, distribute(layout.geometry)
    if conditions.public:
        yield from at_least(conditions, "seismic_coefficient", manual.SEISMIC_COEFFICIENTS["public"])
    if conditions.public or conditions.standard:
        yield from light_vehicle(conditions)
        for name, load in L_LOAD.items():
            yield from at_least(conditions, f"traffic.{name}", load)
    if conditions.use == "public" or (conditions.public and conditions.standard):
        yield from at_most(conditions, "steel.increase", example.PUBLIC_INCREASE)
    yield from at_least(conditions, "traffic.impact", conditions.standard_impact(layout.geometry.span))
    yield from at_least(
        conditions, "traffic.wheels_per_girder", lever_rule(Record(), layout.geometry, conditions.traffic)
    )
    yield from at_least(conditions, "traffic.braking", BRAKING)
    yield from at_least(conditions, "traffic.braking_height", braking_height)
    yield from girder_waivers(conditions, conditions.girder, layout.girder)
    if shares.beam.shear:
        yield from conditions.cross_beam.waivers("cross_beam", _CROSS_BEAM, shares.beam.span)
    if conditions.bolts.area == "shank":
        text = Text(
            "ボルトのせん断はねじ部ではなく軸部で照査した", "Bolts are checked on their shanks, not their threads"
        )
        yield Waiver("bolts.area", "thread", text)
    yield from at_least(conditions, "pile.girders_carried", shares.pile)
    yield from at_least(conditions, "pile.buckling_factor", BUCKLING_FACTOR)
    yield from at_least(conditions, "pile.installation.safety_factor", conditions.standard_safety_factor)
    yield from _pile_switches(conditions)
    if conditions.pile.subgrade_modulus > (modulus := ground_modulus(layout)):
        specified = conditions.pile.subgrade_modulus
        yield Waiver(
            "pile.subgrade_modulus",
            modulus,
            Text(
                f"水平方向地盤反力係数を、地層から求まる {modulus:.0f} kN/m³ より大きい {specified:.0f} kN/m³ とした",
                f"The subgrade modulus is {specified:.0f} kN/m³, where the soil layers give {modulus:.0f}",
            ),
            Text(
                "この値を試験で確かめるか、地層から求まる値で設計すること。",
                "Confirm it by a test, or design for the lower.",
            ),
        )


def _pile_switches(conditions: Conditions) -> Iterator[Waiver]:
    pile = conditions.pile
    if not pile.lateral_buckling:
        text = Text("杭の許容曲げ応力度を横倒れ座屈で低減していない", "The piles are not checked for lateral buckling")
        yield Waiver("pile.lateral_buckling", True, text)
    if not pile.combine_temperature:
        text = Text("温度変化による水平力を制動荷重に加えていない", "The thermal force is not added to braking")
        yield Waiver("pile.combine_temperature", True, text)
    if not pile.own_weight:
        text = Text("杭の軸力に杭・横桁・綾構の自重を含めていない", "A pile's load leaves out the pier's own weight")
        yield Waiver("pile.own_weight", True, text)
    if not pile.overturning:
        text = Text("水平荷重による杭の軸力増分を見込んでいない", "A pile's load leaves out overturning by side forces")
        yield Waiver("pile.overturning", True, text)
    if pile.tip_n == "at_tip":
        text = Text(
            "先端N値は上方 2 m と平均せず、先端位置の層 (境界では下の層) の値とした",
            "N at a tip is that of its layer (on a boundary, the lower), not averaged with the 2 m above",
        )
        yield Waiver("pile.tip_n", "mean", text)


def ground_modulus(layout: BridgeLayout) -> float:
    """kh of the soil down to 1/β, for the pile's strong axis, kN/m3."""
    ground, width = layout.conditions.ground, layout.pile.width / 1000

    def subgrade(beta: float) -> float:
        def of(layer: Layer) -> float:
            modulus = layer.modulus or chang.deformation_modulus(layer.n_value)
            return layer.subgrade_modulus or chang.subgrade_modulus(modulus, pile_loaded_width(width, beta))

        return max(ground.mean(lambda part: of(part.layer), 0.0, 1 / beta), _SOFTEST)

    return subgrade(chang.converged_beta(subgrade, width, layout.conditions.steel.modulus * layout.pile.ix / 1e9))
