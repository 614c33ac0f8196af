"""The ring as a plane frame, per metre of tunnel.

Node 1 is the crown and the numbers run clockwise. A moment is positive with the inner face in tension, and an axial
force in compression. All loads act at the nodes.
"""

import math
from typing import NamedTuple

import numpy as np

from analysis.mechanics.frame import Forces, Member, NodeLoads, PlaneFrame, Solution, Springs
from analysis.record import Note, Record
from analysis.record.formula import least
from analysis.soil.seismic import Motion
from analysis.space import Array
from analysis.standards.example_shield_tunnel import cross_section
from analysis.structures.segment_ring.cases import LoadCase
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.figures import NormalLoads, RingDiagrams, SeismicLoads
from analysis.structures.segment_ring.lining import Lining
from analysis.structures.segment_ring.loads import normal_loads
from analysis.text import Text

_TIE = 9  # decimals to which forces are compared, so that mirrored points tie and the first is taken


class Ring(NamedTuple):
    """The frame: unit vectors at each node, outwards and clockwise, and the nodes' depths."""

    radius: float
    outward: Array
    clockwise: Array
    depths: Array
    members: list[Member]
    rigidity: float


class Response(NamedTuple):
    """Forces shaped (elements, 2), and (x, y) displacements of the nodes in mm."""

    forces: Forces
    displacements: Array


def ring_model(record: Record, lining: Lining, conditions: Conditions) -> Ring:
    """Straight elements round the centroid circle."""
    count, thickness, radius = conditions.ring.elements, lining.whole.thickness, float(lining.whole.radius)
    record.say(
        Text(
            f"図心円を {count} 本の直線要素に分け、奥行 1 m 当りで解く。節点 1 を頂部とし、時計回りに番号を付ける。"
            "曲げモーメントは内側引張を正、軸力は圧縮を正とする。",
            f"The centroid circle is {count} straight elements, 1 m wide. Node 1 is the crown and the numbers run "
            "clockwise. Moments are positive with the inner face in tension, and axial forces in compression.",
        )
    )
    ea = record.let(
        "EA", lining.modulus * thickness, "kN", Text("軸剛性", "Axial stiffness"), source=cross_section.FRAME_SOURCE
    )
    ei = cross_section.bending_rigidity(conditions.ring.rigidity_ratio, lining.modulus, thickness)
    ei = record.let(
        "ηEI",
        ei,
        "kN*m2",
        Text("有効曲げ剛性", "Effective bending stiffness"),
        digits=1,
        source=cross_section.FRAME_SOURCE,
    )
    angles = np.arange(count) * math.tau / count
    outward = np.column_stack([np.sin(angles), np.cos(angles)])
    members = [Member(i, (i + 1) % count, float(ea), float(ei)) for i in range(count)]
    depths = float(conditions.axis_depth) - radius * outward[:, 1]
    return Ring(radius, outward, outward[:, ::-1] * (1, -1), depths, members, ei)


def normal_response(record: Record, ring: Ring, lining: Lining, conditions: Conditions, case: LoadCase) -> Response:
    """The ring under its normal loads, which balance: a pin and a roller at the springlines only steady it."""
    quarter = len(ring.members) // 4
    with record.section(Text("荷重", "Loads")):
        loads = normal_loads(record, lining, conditions, case, ring.rigidity, ring.depths[: 2 * quarter + 1])
        record.figure(Text("常時の荷重図（kN/m²）", "Normal loads (kN/m²)"), loads)
    frame = PlaneFrame(ring.radius * ring.outward, ring.members, {3 * quarter: "xy", quarter: "y"})
    response = _response(frame.solve([[NodeLoads(_nodal_loads(ring, loads))]]))
    (moment, shear, axial), key = response.forces, f"{case.scope}.normal"
    for place, node in (("crown", 0), ("springline", quarter), ("invert", 2 * quarter)):
        record.keep(f"{key}.{place}.moment", moment[node, 0], "kN*m")
        record.keep(f"{key}.{place}.axial_force", axial[node, 0], "kN")
    record.keep(f"{key}.min_moment", moment.min(), "kN*m")
    record.keep(f"{key}.max_shear", np.abs(shear).max(), "kN")
    record.keep(f"{key}.crown.displacement", response.displacements[0, 1], "mm")
    record.keep(f"{key}.springline.displacement", response.displacements[quarter, 0], "mm")
    with record.section(Text("断面力と変位", "Forces and displacements")):
        record.say(
            Text(
                f"節点 {3 * quarter + 1} をピン、節点 {quarter + 1} をローラーで支える。",
                f"Node {3 * quarter + 1} is pinned and node {quarter + 1} stands on a roller.",
            )
        )
        _print_response(record, Text("常時", "Normal state"), response)
    return response


def _nodal_loads(ring: Ring, loads: NormalLoads) -> Array:
    """Each element's pressures, on its projections, shared between its nodes as a simple beam's reactions."""
    start = ring.radius * ring.outward
    run, rise = (np.roll(start, -1, axis=0) - start).T
    wedge = np.maximum(0.0, 1 - math.sqrt(2) * np.abs(ring.outward[:, 1]))
    near = np.concatenate([loads.side, loads.side[-2:0:-1]]) + loads.ground_reaction * wedge
    far = np.roll(near, -1)
    upright = -run * (loads.vertical + loads.weight_reaction * (run < 0)) / 2
    x = rise * (2 * near + far) / 6 + np.roll(rise * (near + 2 * far) / 6, 1)
    y = upright + np.roll(upright, 1) - loads.weight * math.tau * ring.radius / len(start)
    return np.column_stack([x, y])


def seismic_response(record: Record, ring: Ring, lining: Lining, case: LoadCase, motion: Motion) -> Response:
    """The ring on springs all round, under the ground's displacement and skin shear (周面せん断力)."""
    count, key = len(ring.members), f"{case.scope}.seismic"
    with record.section(Text("地盤ばね", "Ground springs"), cross_section.SPRINGS_SOURCE):
        normal, tangential = _springs(record, lining, case, motion)
    with record.section(
        Text("地盤変位と周面せん断力", "Ground displacement and skin shear"), cross_section.DISPLACEMENT_SOURCE
    ):
        loads = _seismic_loads(record, ring, case, motion)
        arc, (sin, cos) = math.tau * ring.radius / count, ring.outward.T
        outward = arc * (normal * loads.displacement / 1e3 * sin + loads.shear * 2 * sin * cos)
        clockwise = arc * (tangential * loads.displacement / 1e3 * cos + loads.shear * (cos**2 - sin**2))
        record.say(
            Text(
                f"要素長 ds = {arc:.4f} m、頂部からの角度を θ として、節点荷重は外向きに ds (Kh U sin θ + τ sin 2θ)、"
                "時計回りに ds (Kt U cos θ + τ cos 2θ) である。U は底部に対する相対変位である。慣性力は考えない。",
                f"With ds = {arc:.4f} m and θ from the crown, a node carries ds (Kh U sin θ + τ sin 2θ) outwards and "
                "ds (Kt U cos θ + τ cos 2θ) clockwise. U is relative to the invert. There is no inertia force.",
            )
        )
        record.figure(Text("地震時の荷重図", "Seismic loads"), loads)
        record.table(
            Text("地震時の節点荷重", "Seismic nodal loads"),
            [
                Text("節点", "Node"),
                "θ\n°",
                "z\nm",
                "U\nmm",
                "τ\nkN/m²",
                Text("法線方向\nkN", "Outward\nkN"),
                Text("接線方向\nkN", "Clockwise\nkN"),
            ],
            (
                [i + 1, 360 * i / count, *row]
                for i, row in enumerate(
                    np.array([ring.depths, loads.displacement, loads.shear, outward, clockwise]).T.tolist()
                )
            ),
            [0, 1, 3, 3, 3, 3, 3],
            source=cross_section.NODAL_LOADS_SOURCE,
        )
    springs = [Springs(normal * arc, ring.outward), Springs(tangential * arc, ring.clockwise)]
    nodal = outward[:, None] * ring.outward + clockwise[:, None] * ring.clockwise
    response = _response(
        PlaneFrame(ring.radius * ring.outward, ring.members, springs=springs).solve([[NodeLoads(nodal)]])
    )
    for place, node in (("crown", 0), ("invert", count // 2)):
        record.keep(f"{key}.{place}.displacement", response.displacements[node, 0], "mm")
    for name, unit, values in zip(
        ("moment", "shear", "axial_force"), ("kN*m", "kN", "kN"), response.forces, strict=True
    ):
        record.keep(f"{key}.max_{name}", np.abs(values).max(), unit)
    with record.section(Text("地震による増分の断面力と変位", "Forces and displacements from the earthquake alone")):
        _print_response(record, Text("地震時増分", "Earthquake alone"), response)
    return response


def _springs(record: Record, lining: Lining, case: LoadCase, motion: Motion) -> tuple[float, float]:
    base, water, key = motion.base_depth, case.ground.water_depth, f"{case.scope}.seismic"
    dry = record.symbol("H_w", base if water is None else min(max(water, 0.0), base), "m")
    poisson = record.let(
        "ν_D",
        cross_section.poisson_ratio(dry, base),
        "-",
        Text("動的ポアソン比", "Dynamic Poisson's ratio"),
        f"{key}.poisson_ratio",
        digits=5,
    )
    modulus = record.let(
        "E_D",
        cross_section.dynamic_modulus(poisson, motion.shear_modulus),
        "kN/m2",
        Text("動的変形係数", "Dynamic modulus"),
    )
    normal = cross_section.normal_spring(modulus, poisson, lining.whole.radius)
    normal = record.let("K_h", normal, "kN/m3", Text("法線方向の地盤ばね", "Normal spring"), f"{key}.spring.normal")
    tangential = record.let(
        "K_t",
        cross_section.tangential_spring(normal),
        "kN/m3",
        Text("接線方向の地盤ばね", "Tangential spring"),
        f"{key}.spring.tangential",
    )
    return float(normal), float(tangential)


def _seismic_loads(record: Record, ring: Ring, case: LoadCase, motion: Motion) -> SeismicLoads:
    ground, depths, invert = case.ground, ring.depths.tolist(), len(ring.members) // 2

    def skin_shear(record: Record, depth: float, place: str = "") -> float:
        """The free field's shear stress, as far as the soil at that depth can pass it on."""
        layer, key, z = ground.layer_at(depth), f"{case.scope}.seismic.{place}", record.symbol("z", depth, "m")
        at = Text("頂部", "crown") if place == "crown" else Text("底部", "invert")
        free = record.let(
            "τ_0",
            motion.shear_stress(z),
            "kN/m2",
            Text(f"{at.ja}の地盤のせん断応力", f"Free-field shear at the {at.en}"),
            f"{key}.free_field_shear_stress",
            source=cross_section.SKIN_SHEAR_SOURCE,
        )
        cohesion, friction = (
            record.symbol("c", layer.cohesion or 0.0, "kN/m2"),
            record.symbol("φ", layer.friction_angle or 0.0, "deg"),
        )
        strength = cross_section.max_skin_shear(
            cohesion, record.symbol("σ'_v", ground.effective_stress(depth), "kN/m2"), friction
        )
        return record.let(
            "τ",
            least(free, strength),
            "kN/m2",
            Text(f"{at.ja}の周面せん断力", f"Skin shear at the {at.en}"),
            f"{key}.shear_stress",
            source=cross_section.SKIN_SHEAR_SOURCE,
        )

    top, bottom = record.symbol("z_1", depths[0], "m"), record.symbol("z_2", depths[invert], "m")
    upper = record.let("U_1", motion.displacement(top), "m", Text("頂部の変位振幅", "Amplitude at the crown"), digits=6)
    lower = record.let(
        "U_2", motion.displacement(bottom), "m", Text("底部の変位振幅", "Amplitude at the invert"), digits=6
    )
    record.let(
        "U",
        1000 * (upper - lower),
        "mm",
        Text("頂部の相対変位", "Relative displacement of the crown"),
        f"{case.scope}.seismic.crown.relative_ground_displacement",
        digits=3,
    )
    skin_shear(record, depths[0], "crown")
    skin_shear(record, depths[invert], "invert")
    quiet = Record()
    moved = np.array([float(motion.displacement(depth)) for depth in depths])
    shear = np.array([skin_shear(quiet, depth) for depth in depths])
    if (shear < [float(motion.shear_stress(depth)) for depth in depths]).any():
        record.note(
            Note.ASSUMPTION,
            Text(
                "周面せん断力は地盤のせん断強度で頭打ちとした。リング位置の c、φ を小さめに見積もると"
                "地震時の断面力も小さくなるので、下限値ではなく実際の値を用いる必要がある。",
                "The soil's strength caps the skin shear. A low estimate of c and φ round the ring therefore lessens "
                "the seismic forces: they must be the likely values, and not lower bounds.",
            ).changed_by("ground.layers.cohesion", "ground.layers.friction_angle"),
        )
    return SeismicLoads(1e3 * (moved - moved[invert]), shear)


def combine(record: Record, case: LoadCase, normal: Response, seismic: Response) -> Response:
    """The normal state with the earthquake. The ring is symmetric, so one direction of shaking covers both."""
    forces = Forces(*(a + b for a, b in zip(normal.forces, seismic.forces, strict=True)))
    response = Response(forces, normal.displacements + seismic.displacements)
    for name, end in check_points(forces).items():
        for quantity, unit, values in zip(
            ("moment", "shear", "axial_force"), ("kN*m", "kN", "kN"), forces, strict=True
        ):
            record.keep(f"{case.scope}.combined.{name}.{quantity}", values.flat[end], unit)
    _print_response(record, Text("常時＋地震時", "Normal state with the earthquake"), response)
    return response


def check_points(forces: Forces) -> dict[str, int]:
    """The element ends with the largest M, the smallest M and the largest |Q|; element i has the ends 2i and 2i + 1.

    Of the two ends at a node, the one with less compression counts.
    """
    moment, shear, axial = (values.ravel().round(_TIE) for values in forces)
    return {
        "max_moment": int(np.lexsort((axial, -moment.round(_TIE - 3)))[0]),
        "min_moment": int(np.lexsort((axial, moment.round(_TIE - 3)))[0]),
        "max_shear": int(np.abs(shear).argmax()),
    }


def _response(solution: Solution) -> Response:
    return Response(Forces(*(values[0] for values in solution.ends)), 1e3 * solution.displacements[0, :, :2])


def _print_response(record: Record, state: Text, response: Response) -> None:
    moment, shear, axial = response.forces
    panels = (("M (kN·m)", moment), ("N (kN)", axial), ("Q (kN)", shear))
    record.figure(Text(f"{state.ja}の断面力図（1 m 当り）", f"{state.en}: forces per metre"), RingDiagrams(panels))
    columns = np.column_stack([moment, axial[:, 0], shear[:, 0], response.displacements])
    record.table(
        Text(
            f"{state.ja}の断面力（1 m 当り）と始点の変位",
            f"{state.en}: forces per metre, and displacement of the first node",
        ),
        [
            Text("要素", "Element"),
            Text("節点", "Nodes"),
            Text("M 始点\nkN·m", "M first\nkN·m"),
            Text("M 終点\nkN·m", "M last\nkN·m"),
            "N\nkN",
            "Q\nkN",
            "δx\nmm",
            "δy\nmm",
        ],
        ([i, f"{i}-{i % len(columns) + 1}", *row] for i, row in enumerate(columns.tolist(), 1)),
    )
