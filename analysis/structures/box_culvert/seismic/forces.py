"""An earthquake along the axis by the response displacement method: forces and joints (縦方向の耐震計算)."""

from typing import NamedTuple

import numpy as np

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.record.formula import PI, cos_rad, cosh, greatest, least, sin_rad, sinh, sqrt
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
from analysis.soil.seismic.motion import directed
from analysis.source import GEOMETRY, derived
from analysis.standards import example_seismic_box as example
from analysis.standards import utility_tunnels
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.conditions.seismic import Seismic
from analysis.structures.box_culvert.geometry import Geometry
from analysis.text import Text, join

TITLE = Text("縦方向の耐震計算", "Earthquake along the axis")

_KEY_CHECKS = (
    Topic(
        Text("縦方向のコンクリート応力度", "Concrete stress along the axis"), ("section.*_compressed*.concrete_stress",)
    ),
    Topic(Text("縦方向の鉄筋応力度", "Bar stress along the axis"), ("section.*_compressed*.steel_stress",)),
    Topic(Text("縦方向の終局耐力", "Ultimate strength along the axis"), ("section.*_compressed*.strength",)),
    Topic(Text("継手の抜出し量", "Pull-out of the joints"), ("joint.*.pull_out",)),
    Topic(Text("継手の屈曲角", "Bend of the joints"), ("joint.manhole.bend_angle",)),
)
_EXACT = derived("弾性床上の有限長ばりの解", "finite beam on an elastic foundation")
_UNITS = derived("単位の換算", "conversion of units")
_EXACT_BENDING = (
    "ξe = 1 − {(cosh a sin a + sinh a cos a) cos g + (g/a) sinh a sin a sin g} / (sinh a cosh a + sin a cos a)"
)


class Properties(NamedTuple):
    """Of the section without its haunches: A, I for bending in each plane, and the centroid's height."""

    area: float
    horizontal: float
    vertical: float
    height: float


def _rectangles(g: Geometry) -> list[tuple[int, float, float, float, float]]:
    """The outer rectangle and, with the sign -1, the cells: width, height, and the centre from the base's middle."""
    level = g.bottom_thickness + g.inner_height / 2
    cells = [(-1, g.inner_width, g.inner_height, x + g.inner_width / 2, level) for _, x in g.wall_faces[:-1]]
    return [(1, g.outer_width, g.outer_height, 0.0, g.outer_height / 2), *cells]


def properties(g: Geometry) -> Properties:
    """The outer rectangle less the cells."""
    boxes = _rectangles(g)
    area = sum(sign * b * h for sign, b, h, _, _ in boxes)
    x0 = sum(sign * b * h * x for sign, b, h, x, _ in boxes) / area
    z0 = sum(sign * b * h * z for sign, b, h, _, z in boxes) / area
    horizontal = sum(sign * b * h * (b**2 / 12 + (x - x0) ** 2) for sign, b, h, x, _ in boxes)
    return Properties(
        area, horizontal, sum(sign * b * h * (h**2 / 12 + (z - z0) ** 2) for sign, b, h, _, z in boxes), z0
    )


def fitted_joint_factors(beam: Beam) -> Directions:
    """ξ (断面力低減係数) by the fitted formulas, which match the exact ones for joints 30 m apart."""
    length, decay = beam.motion.wavelength, beam.decay
    return Directions(
        utility_tunnels.axial_joint_factor(length),
        utility_tunnels.horizontal_joint_factor(length, decay.horizontal),
        utility_tunnels.vertical_joint_factor(length, decay.vertical),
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

    The force is the infinite beam's, less the free solutions that cancel it (and, in bending, its slope) at both ends.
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
        raise InputError(
            Text(
                "継手間隔とみなせる延長がモデルにない。継手間隔を指定すること",
                "the model shows no length to take as the joint spacing; give seismic.joint_spacing",
            ),
            "seismic.joint_spacing",
        )
    record.highlight(*_KEY_CHECKS)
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
        motion.require_above_base(
            conditions.earth_cover + geometry.outer_height, Text("カルバート", "the culvert"), "earth_cover"
        )
    with record.section(join(TITLE, Text("断面力", "section forces"), separator=Text("：", ": "))):
        with record.section(Text("断面諸量と変位振幅", "Section and ground displacement"), GEOMETRY):
            rigidity, depth = _rigidity(record, geometry, named)
            label, key = (
                Text("地表面の水平変位振幅", "Amplitude at the surface"),
                "ground.displacement.surface.horizontal",
            )
            surface = record.let(
                "U_0", motion.displacement(0), "m", label, key, digits=6, source=example.DISPLACEMENT_SOURCE
            )
            amplitude = axis_displacement(record, motion, depth)
        with record.section(Text("伝達率", "Transfer ratios")):
            beam = infinite_beam(record, motion, *rigidity, "longitudinal")
        with record.section(Text("継手による断面力低減係数", "Joint factors"), _EXACT):
            label = Text("継手間隔", "Joint spacing")
            spacing = record.let("L_s", float(given or geometry.length), "m", label, "joint.spacing", source=GEOMETRY)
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
    record.table(
        Text(
            "断面を構成する長方形（中心は底面の中央から）",
            "Rectangles of the section, with centres from the base's middle",
        ),
        ["", "b\nm", "h\nm", "x\nm", "y\nm", "a = ±b h\nm²"],
        (
            [Text("外形", "Outline") if sign > 0 else Text("内空", "Cell"), b, h, x, y, sign * b * h]
            for sign, b, h, x, y in _rectangles(geometry)
        ),
    )
    area = record.let("A", found.area, "m2", Text("断面積", "Area"), "section.area", digits=4, remark="Σa")
    height = record.let("y_G", found.height, "m", Text("図心の高さ", "Height of the centroid"), remark="Σ(a y) / A")
    inertia = [
        record.let(
            f"I_{way[0]}",
            getattr(found, way),
            "m4",
            directed("断面二次モーメント", "Second moment", i),
            f"section.inertia.{way}",
            digits=5,
            remark=formula,
        )
        for i, way, formula in ((2, "horizontal", "Σa {b²/12 + (x − xG)²}"), (3, "vertical", "Σa {h²/12 + (y − yG)²}"))
    ]
    depth = named.earth_cover + record.symbol("H_0", geometry.outer_height, "m") - height
    depth = record.let("z", depth, "m", Text("図心の深さ", "Depth of the centroid"), "section.centroid_depth")
    modulus = record.symbol("E_c", named.materials.stiffness, "N/mm2")
    modulus = record.let("E", modulus * 10**3, "kN/m2", Text("ヤング係数", "Young's modulus"), source=_UNITS)
    return Directions(modulus * area, modulus * inertia[0], modulus * inertia[1]), depth


def _joint_factors(record: Record, beam: Beam, spacing: float, quake: Seismic) -> Directions:
    record.say(
        Text(
            "近似式 ξf は継手間隔 30 m に相当する。ξe は実際の継手間隔の、両端が自由なブロックの厳密解である。",
            "The fitted ξf stand for joints 30 m apart. ξe is the exact solution for a free-ended block of the real "
            "length.",
        )
    )
    record.say(Text(f"曲げの厳密解は {_EXACT_BENDING} である。", f"In bending, {_EXACT_BENDING}."))
    g = record.let("g", PI * spacing / beam.motion.wavelength, "-", Text("位相", "Phase"), digits=5)
    factors = []
    by_formula = utility_tunnels.JOINT_FACTORS_SOURCE
    for i, (way, fitted) in enumerate(zip(Directions._fields, fitted_joint_factors(beam), strict=True), 1):
        fitted = record.let(f"ξ_f{i}", fitted, "-", directed("近似式", "Fitted", i), digits=4, source=by_formula)
        if way == "axial":
            exact = exact_axial_factor(beam.decay.axial, spacing, beam.motion.axial_wavelength)
        else:
            a = record.let(
                f"a_{i}",
                beam.decay[i - 1] * spacing / sqrt(record.symbol("8", 8)),
                "-",
                directed("ブロック長の無次元量", "Relative length of a block", i),
                digits=5,
            )
            exact = exact_bending_factor(float(a), float(g))
        label = directed("厳密解", "Exact", i)
        exact = record.let(f"ξ_e{i}", exact, "-", label, f"longitudinal.exact_joint_factor.{way}", digits=4)
        wave = (beam.motion.axial_wavelength, 2) if way == "axial" else (beam.motion.wavelength, 4)
        if (peak := peak_factor(beam.decay[i - 1], spacing, *wave)) > exact + 1e-6:
            label = directed("厳密解の中央以外での最大値", "Exact, at its peak off the middle", i)
            exact = record.let(f"ξ_m{i}", peak, "-", label, digits=4)
        candidates = {"larger": [least(fitted, 1) if fitted > 1 else fitted, exact], "exact": [exact]}
        options = candidates.get(quake.joint_factors, candidates["larger"][:1]) + [
            utility_tunnels.MIN_LEVEL_1_JOINT_FACTOR
        ] * (quake.level == 1)
        label = directed("採用値", "Taken", i)
        taken = greatest(*options) if len(options) > 1 else options[0]
        source = _EXACT if taken == exact else by_formula
        factors.append(
            record.let(f"ξ_{i}", taken, "-", label, f"longitudinal.joint_factor.{way}", digits=4, source=source)
        )
        if exact > taken:
            text = Text(
                "この継手間隔では、採用した近似式の低減係数が厳密解より小さく、断面力を過小に評価している。",
                "At this joint spacing a fitted joint factor is below the exact one, so the forces are too low.",
            )
            record.note(Note.WARNING, text.changed_by("seismic.joint_factors"))
    if quake.joint_factors != "larger":
        text = Text(
            "断面力低減係数は、近似式と厳密解の大きい方ではなく、指定した一方を用いる。",
            "The joint factors are of one kind, not the larger of the fitted and the exact.",
        )
        record.note(Note.CHOICE, text.changed_by("seismic.joint_factors"))
    return Directions(*factors)


def _pull_out(record: Record, beam: Beam, spacing: float, amplitude: float, quake: Seismic) -> None:
    source = example.PULL_OUT_SOURCE
    with record.section(Text("抜出し量", "Pull-out"), source):
        beta = record.let(
            "β_1", beam.decay.axial * spacing, "-", Text("ブロック長の無次元量", "Relative length of a block"), digits=5
        )
        gamma = 2 * PI * spacing / beam.motion.axial_wavelength
        gamma = record.let("γ_1", gamma, "-", Text("ブロック両端の位相差", "Phase across a block"), digits=5)
        factor = example.joint_displacement_factor(beta, gamma)
        factor = record.let(
            "C_A", factor, "-", Text("継手変位係数", "Joint displacement factor"), "joint.displacement_factor"
        )
        axial = example.axial_displacement(amplitude)
        axial = record.let("U_a", axial, "m", Text("軸方向の変位振幅", "Amplitude along the axis"), digits=5)
        pull = record.let(
            "u", example.pull_out(beam.transfer.axial, axial, factor) * 10**3, "mm", Text("抜出し量", "Pull-out")
        )
        joints = {"culvert": Text("矩形きょどうしの継手の抜出し量", "Pull-out between two blocks")}
        if quake.manhole_depth:
            joints["manhole"] = Text("マンホールとの接続部の抜出し量", "Pull-out at the manhole")
        for joint, label in joints.items():
            record.keep(f"joint.{joint}.pull_out", pull, "mm")
            record.check(f"joint.{joint}.pull_out", label, pull, quake.pull_out_limit, "mm", source=source)


def _bend(record: Record, motion: Motion, surface: float, quake: Seismic) -> None:
    key, label = "joint.manhole.bend_angle", Text("マンホールとの接続部の屈曲角", "Bend at the manhole")
    with record.section(Text("屈曲角", "Bend angle"), example.BEND_ANGLE_SOURCE):
        if quake.manhole_depth is None or quake.bend_angle_limit is None:
            record.skip(
                key,
                label,
                Text("接続するマンホールの条件がない。", "No manhole is specified.").changed_by(
                    "seismic.manhole_depth"
                ),
            )
            return
        motion.require_above_base(quake.manhole_depth, Text("マンホール", "the manhole"), "seismic.manhole_depth")
        name, kept = (
            Text("マンホール底の変位振幅", "Amplitude at the manhole's bottom"),
            "ground.displacement.manhole_bottom",
        )
        bottom = record.let(
            "U_1",
            motion.displacement(quake.manhole_depth),
            "m",
            name,
            f"{kept}.horizontal",
            digits=6,
            source=example.DISPLACEMENT_SOURCE,
        )
        angle = example.bend_angle(surface, bottom, quake.manhole_depth)
        record.require(key, "θ", angle, quake.bend_angle_limit, "rad", label, source=example.BEND_ANGLE_SOURCE)
