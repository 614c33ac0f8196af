"""An earthquake along the axis by the response displacement method: forces and joints (縦方向の耐震計算)."""

from typing import NamedTuple

import numpy as np

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.formula import PI, atan_rad, cos_rad, cosh, greatest, least, sin_rad, sinh, sqrt
from analysis.soil.seismic import (
    Beam,
    BeamForces,
    Directions,
    Motion,
    axis_displacement,
    beam_forces,
    ground_motion,
    infinite_beam,
)
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import Geometry
from analysis.structures.box_culvert.seismic.conditions import Seismic
from analysis.text import Text, join

TITLE = Text("縦方向の耐震計算", "Earthquake along the axis")

_WAYS = (Text("軸方向", "axial"), Text("水平面内", "horizontal"), Text("鉛直面内", "vertical"))
_LEVEL_1_FLOOR = 0.1


class Properties(NamedTuple):
    """Of the section without its haunches: A, I for bending in each plane, and the centroid's height."""

    area: float
    horizontal: float
    vertical: float
    height: float


def properties(g: Geometry) -> Properties:
    """The outer rectangle less the cells."""
    level = g.bottom_thickness + g.inner_height / 2
    boxes = [(1, g.outer_width, g.outer_height, 0.0, g.outer_height / 2)]
    boxes += [(-1, g.inner_width, g.inner_height, x + g.inner_width / 2, level) for _, x in g.wall_faces[:-1]]
    area = sum(sign * b * h for sign, b, h, _, _ in boxes)
    x0 = sum(sign * b * h * x for sign, b, h, x, _ in boxes) / area
    z0 = sum(sign * b * h * z for sign, b, h, _, z in boxes) / area
    horizontal = sum(sign * b * h * (b**2 / 12 + (x - x0) ** 2) for sign, b, h, x, _ in boxes)
    return Properties(
        area, horizontal, sum(sign * b * h * (h**2 / 12 + (z - z0) ** 2) for sign, b, h, _, z in boxes), z0
    )


def fitted_joint_factors(beam: Beam) -> Directions:
    """ξ (断面力低減係数) by the guideline's curves, which stand for joints 30 m apart."""
    length, decay = beam.motion.wavelength, beam.decay
    return Directions(
        900 * length**-1.8,
        1.16 * 10**6 * length**-3.8 + 890 * decay.horizontal**3.7,
        5.31 * 10**5 * length**-3.7 + 145 * decay.vertical**2.9,
    )


def exact_axial_factor(decay: float, spacing: float, wavelength: float) -> float:
    """ξ1 at the middle of a free-ended block on springs."""
    return 1 - cos_rad(PI * spacing / wavelength) / cosh(decay * spacing / 2)


def exact_bending_factor(a: float, g: float) -> float:
    """ξ2 or ξ3 there, with a = λ Ls / (2√2) and g = π Ls / L."""
    even = (cosh(a) * sin_rad(a) + sinh(a) * cos_rad(a)) * cos_rad(g) + g / a * sinh(a) * sin_rad(a) * sin_rad(g)
    return 1 - even / (sinh(a) * cosh(a) + sin_rad(a) * cos_rad(a))


def peak_factor(decay: float, spacing: float, wavelength: float, order: int) -> float:
    """ξ at the worst point of that block, under any phase of the wave; `order` is 2 for stretching and 4 for bending.

    The force is the endless beam's, less the free solutions that cancel it (and, in bending, its slope) at both ends.
    """
    wave, half = 2j * np.pi / float(wavelength), float(spacing) / 2
    roots = float(decay) * (np.array([1, -1]) if order == 2 else np.exp(0.25j * np.pi * np.array([1, 3, 5, 7])))
    x = np.linspace(-half, half, 401)
    forced, free = np.exp(wave * x), np.exp(np.outer(x, roots) - np.abs(roots.real) * half)
    ends = [(end, times) for end in (0, -1) for times in range(order // 2)]
    weights = np.linalg.solve([free[end] * roots**n for end, n in ends], [forced[end] * wave**n for end, n in ends])
    return float(np.abs(forced - free @ weights).max())


def analyse(record: Record, geometry: Geometry, conditions: Conditions, named: Conditions) -> BeamForces:
    """Print the ground model, the section forces and the joint checks."""
    quake, ground = named.seismic, conditions.ground
    assert quake and ground
    given = quake.joint_spacing or (conditions.road.joint_spacing if conditions.road else None)
    if given is None and "length" not in geometry.model_fields_set:
        raise InputError("the model shows no length to take as the joint spacing; give seismic.joint_spacing")
    record.note(
        Note.NOT_COVERED,
        Text(
            "耐震計算では、横断方向、縦方向のせん断、液状化とそれによる浮上り、地盤の永久ひずみ。",
            "In an earthquake: the cross section, shear along the axis, liquefaction and its uplift, "
            "and permanent ground strain.",
        ),
    )
    with record.section(join(TITLE, Text("地盤", "the ground"), separator=Text("：", ": "))):
        motion = ground_motion(record, ground, quake)
        motion.require_above_base(conditions.earth_cover + geometry.outer_height, "the culvert")
    with record.section(join(TITLE, Text("断面力", "section forces"), separator=Text("：", ": "))):
        with record.section(Text("断面諸量と変位振幅", "Section and ground displacement")):
            rigidity, depth = _rigidity(record, geometry, named)
            label, key = (
                Text("地表面の水平変位振幅", "Amplitude at the surface"),
                "ground.displacement.surface.horizontal",
            )
            surface = record.let("U_0", motion.displacement(0), "m", label, key, digits=6)
            amplitude = axis_displacement(record, motion, depth)
        with record.section(Text("伝達率", "Transfer ratios")):
            beam = infinite_beam(record, motion, *rigidity, "longitudinal")
        with record.section(Text("継手による断面力低減係数", "Joint factors")):
            label = Text("継手間隔", "Joint spacing")
            spacing = record.let("L_s", float(given or geometry.length), "m", label, "joint.spacing")
            factors = _joint_factors(record, beam, spacing, quake)
        with record.section(Text("軸力と曲げモーメント", "Axial force and moments")):
            forces = beam_forces(record, beam, amplitude, "longitudinal", factors)
    with record.section(join(TITLE, Text("継手", "joints"), separator=Text("：", ": "))):
        _pull_out(record, beam, spacing, amplitude, quake)
        _bend(record, motion, surface, quake)
    return forces


def _rigidity(record: Record, geometry: Geometry, named: Conditions) -> tuple[Directions, float]:
    found = properties(geometry)
    record.say(Text("ハンチは断面に含めない。", "The haunches are left out of the section."))
    area = record.let("A", found.area, "m2", Text("断面積", "Area"), "section.area", digits=4)
    inertia = [
        record.let(
            f"I_{way[0]}",
            getattr(found, way),
            "m4",
            Text(f"断面二次モーメント（{name.ja}）", f"Second moment, {name.en}"),
            f"section.inertia.{way}",
            digits=5,
        )
        for way, name in zip(Directions._fields[1:], _WAYS[1:], strict=True)
    ]
    depth = (
        named.earth_cover + record.symbol("H_0", geometry.outer_height, "m") - record.symbol("y_G", found.height, "m")
    )
    depth = record.let("z", depth, "m", Text("図心の深さ", "Depth of the centroid"), "section.centroid_depth")
    modulus = record.symbol("E_c", named.materials.stiffness, "N/mm2")
    modulus = record.let("E", modulus * 10**3, "kN/m2", Text("ヤング係数", "Young's modulus"))
    return Directions(modulus * area, modulus * inertia[0], modulus * inertia[1]), depth


def _joint_factors(record: Record, beam: Beam, spacing: float, quake: Seismic) -> Directions:
    record.say(
        Text(
            "近似式 ξf は継手間隔 30 m に相当する。ξe は実際の継手間隔の、両端が自由なブロックの厳密解である。",
            "The fitted ξf stand for joints 30 m apart. ξe is the exact solution for a free-ended block of the real "
            "length.",
        )
    )
    g = record.let("g", PI * spacing / beam.motion.wavelength, "-", Text("位相", "Phase"), digits=5)
    factors = []
    for i, (way, name, fitted) in enumerate(zip(Directions._fields, _WAYS, fitted_joint_factors(beam), strict=True), 1):
        fitted = record.let(f"ξ_f{i}", fitted, "-", Text(f"近似式（{name.ja}）", f"Fitted, {name.en}"), digits=4)
        if way == "axial":
            exact = exact_axial_factor(beam.decay.axial, spacing, beam.motion.axial_wavelength)
        else:
            a = record.let(f"a_{i}", beam.decay[i - 1] * spacing / sqrt(record.symbol("8", 8)), "-", digits=5)
            exact = exact_bending_factor(a, g)
        label = Text(f"厳密解（{name.ja}）", f"Exact, {name.en}")
        exact = record.let(f"ξ_e{i}", exact, "-", label, f"longitudinal.exact_joint_factor.{way}", digits=4)
        wave = (beam.motion.axial_wavelength, 2) if way == "axial" else (beam.motion.wavelength, 4)
        if (peak := peak_factor(beam.decay[i - 1], spacing, *wave)) > exact + 1e-6:
            label = Text(f"厳密解の最大値（{name.ja}、中央以外）", f"Exact, {name.en}, at its peak off the middle")
            exact = record.let(f"ξ_m{i}", peak, "-", label, digits=4)
        candidates = {"larger": [least(fitted, 1) if fitted > 1 else fitted, exact], "exact": [exact]}
        options = candidates.get(quake.joint_factors, candidates["larger"][:1]) + [_LEVEL_1_FLOOR] * (quake.level == 1)
        label = Text(f"採用値（{name.ja}）", f"Taken, {name.en}")
        taken = greatest(*options) if len(options) > 1 else options[0]
        factors.append(record.let(f"ξ_{i}", taken, "-", label, f"longitudinal.joint_factor.{way}", digits=4))
        if exact > taken:
            text = Text(
                "この継手間隔では、採用した近似式の低減係数が厳密解より小さく、"
                "断面力を過小に評価している（seismic.joint_factors）。",
                "At this joint spacing a fitted joint factor is below the exact one, "
                "so the forces are too low (seismic.joint_factors).",
            )
            record.note(Note.WARNING, text)
    if quake.joint_factors != "larger":
        text = Text(
            "断面力低減係数は、近似式と厳密解の大きい方ではなく、指定した一方を用いる（seismic.joint_factors）。",
            "The joint factors are of one kind, not the larger of the fitted and the exact (seismic.joint_factors).",
        )
        record.note(Note.CHOICE, text)
    return Directions(*factors)


def _pull_out(record: Record, beam: Beam, spacing: float, amplitude: float, quake: Seismic) -> None:
    with record.section(Text("抜出し量", "Pull-out")):
        beta = record.let("β_1", beam.decay.axial * spacing, "-", digits=5)
        gamma = record.let("γ_1", 2 * PI * spacing / beam.motion.axial_wavelength, "-", digits=5)
        factor = 2 * gamma * abs(cosh(beta) - cos_rad(gamma)) / (beta * sinh(beta))
        factor = record.let(
            "C_A", factor, "-", Text("継手変位係数", "Joint displacement factor"), "joint.displacement_factor"
        )
        axial = amplitude / sqrt(record.symbol("2", 2))
        axial = record.let("U_a", axial, "m", Text("軸方向の変位振幅", "Amplitude along the axis"), digits=5)
        pull = record.let("u", beam.transfer.axial * axial * factor * 10**3, "mm", Text("抜出し量", "Pull-out"))
        joints = {"culvert": Text("矩形きょどうしの継手の抜出し量", "Pull-out between two blocks")}
        if quake.manhole_depth:
            joints["manhole"] = Text("マンホールとの接続部の抜出し量", "Pull-out at the manhole")
        for joint, label in joints.items():
            record.keep(f"joint.{joint}.pull_out", pull, "mm")
            record.check(f"joint.{joint}.pull_out", label, pull, quake.pull_out_limit, "mm")


def _bend(record: Record, motion: Motion, surface: float, quake: Seismic) -> None:
    key, label = "joint.manhole.bend_angle", Text("マンホールとの接続部の屈曲角", "Bend at the manhole")
    with record.section(Text("屈曲角", "Bend angle")):
        if quake.manhole_depth is None or quake.bend_angle_limit is None:
            record.skip(
                key, label, Text("マンホールの深さ（manhole_depth）の指定がない。", "No manhole_depth is given.")
            )
            return
        motion.require_above_base(quake.manhole_depth, "the manhole (seismic.manhole_depth)")
        name, kept = (
            Text("マンホール底の変位振幅", "Amplitude at the manhole's bottom"),
            "ground.displacement.manhole_bottom",
        )
        bottom = record.let("U_1", motion.displacement(quake.manhole_depth), "m", name, f"{kept}.horizontal", digits=6)
        angle = record.let("θ", atan_rad((surface - bottom) / quake.manhole_depth), "rad", label, key)
        record.check(key, label, angle, quake.bend_angle_limit, "rad")
