"""The tunnel along its axis (管軸方向): a beam on springs that is stiff in compression and soft in tension."""

import math
from typing import NamedTuple

from analysis.mechanics.roots import root
from analysis.record import Note, Record
from analysis.record.formula import greatest, least
from analysis.soil.seismic import Beam, Motion, axis_displacement, beam_forces, infinite_beam
from analysis.source import STATICS, customary, derived
from analysis.standards.example_shield_tunnel import longitudinal as example
from analysis.standards.shield_tunnels import STRESS_INCREASE_SOURCE
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.lining import Lining
from analysis.text import Text

USUAL_OPENING = 2.0
"""mm, the joint opening that an ordinary seal is taken to close."""
_KEY = "longitudinal"
_SIDES = {"compression": Text("圧縮側", "compression"), "tension": Text("引張側", "tension")}
_TWO_STIFFNESSES = derived("圧縮と引張で剛性が異なる棒の解", "solution of a bar with two stiffnesses")
_SEAL_SOURCE = customary("指定したシール材の許容値", "the seal's specified limit", "ring_bolts.allowable_opening")
_LIMIT = Text("制限値", "Limit")


class Actions(NamedTuple):
    """An axial force in kN and the moment that goes with it, in kN*m."""

    axial: float
    moment: float


def check_longitudinal(record: Record, lining: Lining, conditions: Conditions, motion: Motion) -> None:
    """Find the forces along the axis, and check the segments, the ring bolts and the joint opening."""
    bolts = conditions.ring_bolts
    with record.section(Text("等価剛性", "Equivalent stiffness"), example.STIFFNESS_SOURCE):
        joints = record.let(
            "K_j",
            record.symbol("n_b", bolts.count) * bolts.stiffness,
            "kN/m",
            Text("リング継手全体のばね定数", "Stiffness of all ring bolts"),
        )
        rigidities = _rigidities(record, lining, joints)
    with record.section(Text("地盤の変位振幅", "Ground displacement")):
        amplitude = axis_displacement(record, motion, conditions.axis_depth)
    beams, actions = [], []
    for (side, name), (ea, ei) in zip(_SIDES.items(), rigidities, strict=True):
        with record.section(Text(f"{name.ja}の剛性による断面力", f"Forces with the stiffness in {name.en}")):
            beams.append(infinite_beam(record, motion, ea, ei, ei, f"{_KEY}.{side}"))
            forces = beam_forces(record, beams[-1], amplitude, f"{_KEY}.{side}")
            moment = greatest(forces.horizontal_moment, forces.vertical_moment)
            moment = record.let(
                f"M_{side[0].upper()}",
                moment,
                "kN*m",
                Text("設計曲げモーメント", "Design moment"),
                f"{_KEY}.{side}.design.moment",
                digits=1,
                source=example.CORRECTION_SOURCE,
            )
            actions.append(Actions(forces.axial, moment))
    with record.section(Text("軸力の補正", "Correction of the axial forces"), example.CORRECTION_SOURCE):
        compression, tension = _corrected(record, beams[0], beams[1], actions[0].axial)
    with record.section(Text("セグメントの応力度", "Stress in the segments"), example.STRESS_SOURCE):
        _check_segment(record, lining, conditions, Actions(compression, actions[0].moment))
    with record.section(Text("リング継手の応力度と目開き", "Ring bolts and joint opening"), example.STRESS_SOURCE):
        _check_bolts(record, lining, conditions, joints, Actions(tension, actions[1].moment))


def _rigidities(record: Record, lining: Lining, joints: float) -> list[tuple[float, float]]:
    """(EA, EI) in compression, where the segments bear on each other, and in tension, where the bolts stretch."""
    tube, compression, tension = lining.whole, f"{_KEY}.compression", f"{_KEY}.tension"
    ea = record.let(
        "EA_C",
        lining.modulus * tube.area,
        "kN",
        Text("等価軸圧縮剛性", "Axial stiffness in compression"),
        f"{compression}.axial_stiffness",
    )
    ring = record.let(
        "K'_s",
        example.ring_stiffness(ea, lining.width),
        "kN/m",
        Text("1 リングの軸剛性", "Axial stiffness of one ring"),
    )
    soft_ea = record.let(
        "EA_T",
        example.tension_rigidity(ea, ring, joints),
        "kN",
        Text("等価軸引張剛性", "Axial stiffness in tension"),
        f"{tension}.axial_stiffness",
    )
    ei = record.let(
        "EI_C",
        lining.modulus * tube.inertia,
        "kN*m2",
        Text("等価圧縮曲げ剛性", "Bending stiffness in compression"),
        f"{compression}.bending_stiffness",
    )
    angle = _neutral_axis(record, "φ'", joints, ring, f"{tension}.neutral_axis_angle")
    soft_ei = example.tension_bending_rigidity(ei, angle)
    soft_ei = record.let(
        "EI_T",
        soft_ei,
        "kN*m2",
        Text("等価引張曲げ剛性", "Bending stiffness in tension"),
        f"{tension}.bending_stiffness",
    )
    return [(ea, ei), (soft_ea, soft_ei)]


def _neutral_axis(record: Record, symbol: str, joints: float, ring: float, key: str) -> float:
    """The angle from the tube's centre line to the neutral axis of a bent ring joint."""
    target = record.let(
        "c",
        example.neutral_axis_constant(joints, ring),
        "-",
        Text("中立軸の条件式の右辺", "Constant of the neutral axis"),
        digits=5,
        source=example.STIFFNESS_SOURCE,
    )
    angle = root(lambda x: x + 1 / math.tan(x) - float(target), 1e-9, math.pi / 2)
    label = Text(
        f"中立軸の角度（{symbol} + cot {symbol} = c の解）",
        f"Angle of the neutral axis, from {symbol} + cot {symbol} = c",
    )
    return record.let(symbol, angle, "rad", label, key, digits=5, source=example.STIFFNESS_SOURCE)


def _corrected(record: Record, stiff: Beam, soft: Beam, force: float) -> tuple[float, float]:
    """The largest compression and tension of the bar with both stiffnesses, from the force of the stiff one."""
    length = stiff.motion.axial_wavelength
    rate_c, rate_t = record.symbol("λ_C", stiff.decay.axial, "1/m"), record.symbol("λ_T", soft.decay.axial, "1/m")
    share_c, share_t = record.symbol("α_C", stiff.transfer.axial), record.symbol("α_T", soft.transfer.axial)
    record.say(
        Text(
            "圧縮区間と引張区間で剛性が異なる棒の解により軸力を補正する。λ、α は各側の軸方向の値である。k = 2π/L' "
            "として、引張区間の半長 l は (k/λT) αT tanh(λT l) + (k/λC) αC tanh(λC (L'/2 − l)) = (αT − αC) tan(k l) "
            "の解である。βT は剛性の比を含むので、βC と同じく圧縮側の軸力 P'C に乗じる。"
            "参考とした計算例は引張側の軸力 P'T に乗じているが、それでは引張力を過小に評価する。",
            "The axial forces are those of a bar whose stiffness differs in its compressed and stretched zones; λ and "
            "α are each side's axial values. With k = 2π/L', the half length l of the stretched zone solves (k/λT) αT "
            "tanh(λT l) + (k/λC) αC tanh(λC (L'/2 − l)) = (αT − αC) tan(k l). βT holds the ratio of the stiffnesses, "
            "so like βC it multiplies the compression force P'C. The worked example multiplies P'T by it, which "
            "underestimates the tension.",
        )
    )
    plain = [float(value) for value in (length, rate_c, rate_t, share_c, share_t)]
    half = root(lambda eta: example.tension_zone_residual(eta, *plain), 0.0, plain[0] / 4)
    half = record.let(
        "l", half, "m", Text("引張区間の半長", "Half length of the stretched zone"), f"{_KEY}.tension.zone_half_length"
    )
    factors = (
        example.beta_c(half, length, rate_c),
        example.beta_t(half, length, rate_t, soft.rigidity.axial, share_t, stiff.rigidity.axial, share_c),
    )
    force, found = record.symbol("P'_C", force, "kN"), []
    for (side, name), factor in zip(_SIDES.items(), factors, strict=True):
        mark, key = side[0].upper(), f"{_KEY}.{side}"
        beta = record.let(
            f"β_{mark}",
            factor,
            "-",
            Text(f"{name.ja}の補正係数", f"Factor for {name.en}"),
            f"{key}.correction_factor",
            digits=5,
        )
        found.append(
            record.let(
                f"P_{mark}",
                beta * force,
                "kN",
                Text(f"{name.ja}の最大軸力", f"Largest {name.en}"),
                f"{key}.design.axial_force",
                digits=1,
                source=_TWO_STIFFNESSES if side == "tension" else None,
            )
        )
    return found[0], found[1]


def _check_segment(record: Record, lining: Lining, conditions: Conditions, actions: Actions) -> None:
    tube, materials, factors = lining.structural, conditions.materials, conditions.factors
    if conditions.earthquake.level == 1:
        limit, source = materials.seismic_increase * materials.concrete_allowable, STRESS_INCREASE_SOURCE
    else:
        limit, source = (
            materials.concrete_strength / (factors.concrete * factors.structure),
            example.LEVEL_2_LIMITS_SOURCE,
        )
    limit = record.let("σ_lim", limit, "N/mm2", _LIMIT, source=source)
    stress = example.segment_stress(actions.axial, tube.area, actions.moment, tube.inertia, lining.diameter)
    label = Text("セグメントの管軸方向圧縮応力度", "Compression along the axis")
    record.require(f"{_KEY}.segment.concrete_stress", "σ_c", stress, limit, "N/mm2", label, source=source)
    record.note(
        Note.NOT_COVERED,
        Text(
            "セグメント本体の管軸方向の引張（リング継手が負担するものとする）と、リング継手のせん断。",
            "Tension along the axis in the segments themselves, which is left to the ring bolts, and shear in those "
            "bolts.",
        ),
    )


def _check_bolts(record: Record, lining: Lining, conditions: Conditions, joints: float, actions: Actions) -> None:
    tube, bolts, key = lining.structural, conditions.ring_bolts, f"{_KEY}.ring_bolt"
    ring = example.ring_stiffness(lining.modulus * tube.area, lining.width)
    label = Text("1 リングの軸剛性（防食層を除く）", "Axial stiffness of one ring, without the layer")
    ring = record.let("K_s", ring, "kN/m", label, source=example.STIFFNESS_SOURCE)
    angle = _neutral_axis(record, "φ", joints, ring, f"{key}.neutral_axis_angle")
    force = example.bolt_force(
        actions.moment, lining.width, lining.modulus * tube.inertia, angle, tube.radius, bolts.stiffness
    )
    force = record.let(
        "f_j", force, "kN", Text("曲げによるボルト 1 本の引張力", "Tension in the outermost bolt from bending")
    )
    direct = 1000 * actions.axial / (record.symbol("n_b", bolts.count) * bolts.area)
    direct = record.let(
        "σ_B1", direct, "N/mm2", Text("軸力による応力度", "Stress from the axial force"), f"{key}.axial_stress"
    )
    label = Text("曲げによる応力度", "Stress from bending")
    bent = record.let("σ_B2", 1000 * force / bolts.area, "N/mm2", label, f"{key}.bending_stress")
    if conditions.earthquake.level == 1:
        limit = least(conditions.materials.seismic_increase * bolts.allowable, bolts.yield_strength)
        source = STRESS_INCREASE_SOURCE
    else:
        limit = bolts.yield_strength / (conditions.factors.steel * conditions.factors.structure)
        source = example.LEVEL_2_LIMITS_SOURCE
    limit = record.let("σ_lim", limit, "N/mm2", _LIMIT, source=source)
    label = Text("リング継手ボルトの引張応力度", "Stress in the ring bolts")
    record.require(f"{key}.steel_stress", "σ_B", direct + bent, limit, "N/mm2", label, source=source)
    if bolts.shank_area is not None and bolts.shank_area < bolts.area:
        label, key = (
            Text("リング継手ボルト軸部の引張応力度", "Stress in the shank of the ring bolts"),
            f"{key}.shank_stress",
        )
        shank = record.let("σ_Bb", (direct + bent) * bolts.area / bolts.shank_area, "N/mm2", label, key, source=STATICS)
        record.check(key, label, shank, limit, "N/mm2", source=source)
    stretch, label = (
        example.ring_elongation(actions.axial, ring, joints),
        Text("1 リングの伸び", "Elongation of one ring"),
    )
    record.let("δ_t", stretch, "mm", label, f"{_KEY}.ring_elongation", digits=3, source=example.ELONGATION_SOURCE)
    _check_opening(record, 1000 * (actions.axial / joints + force / bolts.stiffness), bolts.allowable_opening)


def _check_opening(record: Record, opening: float, allowed: float | None) -> None:
    key, label = f"{_KEY}.joint_opening", Text("リング継手の目開き量", "Opening of a ring joint")
    opening = record.let("δ_j", opening, "mm", label, key, digits=3, source=STATICS)
    if allowed is not None:
        record.check(key, label, opening, allowed, "mm", source=_SEAL_SOURCE)
        return
    reason = Text("シール材の許容目開き量が定まっていない。", "The opening that the seal allows is not known.")
    record.skip(key, label, reason.changed_by("ring_bolts.allowable_opening"))
    if opening > USUAL_OPENING:
        text = Text(
            f"地震時のリング継手の目開き量 {opening:.1f} mm は通常のシール材の目安 {USUAL_OPENING:g} mm を"
            "超えるが、止水性を照査していない。使用するシール材の許容目開き量で照査すること。",
            f"The ring joints open {opening:.1f} mm in the earthquake, more than the {USUAL_OPENING:g} mm of "
            "an ordinary seal, and watertightness is not checked. Check it against the opening that the seal allows.",
        )
        record.proviso(key, text.changed_by("ring_bolts.allowable_opening"))
    else:
        text = Text(
            "リング継手の止水性の照査（目開き量は算定したが、シール材の許容値とは比べていない）。",
            "Watertightness of the ring joints: their opening is found, but not held against a seal's limit.",
        )
        record.note(Note.NOT_COVERED, text.changed_by("ring_bolts.allowable_opening"))
