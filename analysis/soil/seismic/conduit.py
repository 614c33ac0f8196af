"""A conduit as an infinite beam on the ground's springs (弾性床上のはり)."""

from typing import NamedTuple

from analysis.record import Record
from analysis.record.formula import Symbol
from analysis.soil.seismic.motion import Directions, Motion, directed
from analysis.standards import example_seismic_box as example
from analysis.standards.example_shield_tunnel.longitudinal import shear_force
from analysis.text import Text

MAX_FIRM_SHARE = 0.25
"""Of the surface ground's depth, what may be as firm as the base before it thins out the strain of the rest."""


def axis_displacement(record: Record, motion: Motion, depth: float) -> float:
    """Print the ground's amplitudes at the depth of a conduit's axis, and return the horizontal one."""
    key, z = "ground.displacement.axis", record.symbol("z", depth, "m")
    firm, base, source = motion.firm_depth, float(motion.base_depth), motion.earthquake.citations.displacement
    if depth < firm < (1 - MAX_FIRM_SHARE) * base:
        text = Text(
            f"深さ {firm:g} m から下は基盤とみなせる堅固な層だが、基盤面を {base:g} m としている。表層に集中する"
            f"ひずみを過小に見積もるおそれがある。基盤面を {firm:g} m として照査すること。",
            f"The ground is as firm as a base from {firm:g} m down, but the base is taken at {base:g} m. That "
            f"thins out the strain of the softer layers. Check with the base at {firm:g} m.",
        )
        record.proviso("earthquake.base_depth", text.changed_by(motion.earthquake.key("base_depth")))
    label = Text("軸位置の水平変位振幅", "Horizontal amplitude at the axis")
    horizontal = record.let("U_h", motion.displacement(z), "m", label, f"{key}.horizontal", digits=5, source=source)
    label, vertical = (
        Text("軸位置の鉛直変位振幅", "Vertical amplitude at the axis"),
        example.vertical_displacement(horizontal),
    )
    record.let("U_v", vertical, "m", label, f"{key}.vertical", digits=5, source=source)
    return horizontal


class Beam(NamedTuple):
    """An infinite beam on the ground's springs: its EA, EIh and EIv, their λ in 1/m, and the transfer ratios α."""

    motion: Motion
    rigidity: Directions
    decay: Directions
    transfer: Directions


def infinite_beam(
    record: Record, motion: Motion, ea: float, ei_horizontal: float, ei_vertical: float, key: str
) -> Beam:
    """How much of the ground's strain a conduit takes up (伝達率); keeps `key.transfer_ratio.*`."""
    rigidity, source = Directions(ea, ei_horizontal, ei_vertical), motion.earthquake.citations.forces
    decay, transfer = [], []
    for i, (way, spring, stiffness) in enumerate(zip(Directions._fields, motion.springs, rigidity, strict=True), 1):
        rate = (example.axial_lambda if way == "axial" else example.bending_lambda)(spring, stiffness)
        rate = record.let(f"λ_{i}", rate, "1/m", directed("特性値", "Characteristic value", i), digits=5, source=source)
        if way == "axial":
            ratio = example.axial_transfer(rate, motion.axial_wavelength)
        else:
            ratio = example.bending_transfer(rate, motion.wavelength)
        label = directed("伝達率", "Transfer ratio", i)
        decay.append(rate)
        transfer.append(record.let(f"α_{i}", ratio, "-", label, f"{key}.transfer_ratio.{way}", digits=4, source=source))
    return Beam(motion, rigidity, Directions(*decay), Directions(*transfer))


class BeamForces(NamedTuple):
    """The forces that act together (重ね合わせ): P' in kN, and M' in kN*m for each plane."""

    axial: float
    horizontal_moment: float
    vertical_moment: float


def beam_forces(
    record: Record, beam: Beam, displacement: float, key: str, factors: tuple[float, float, float] | None = None
) -> BeamForces:
    """The section forces under a horizontal amplitude Uh, times the joint `factors` ξ if there are any.

    Keeps `key.axial_force.*`, `key.moment.*`, `key.shear.*` and `key.combined.*`.
    """
    length, cited, share = beam.motion.wavelength, beam.motion.earthquake.citations, beam.transfer
    if factors:
        share = Directions(*(xi * alpha for xi, alpha in zip(factors, share, strict=True)))
    vertical = example.vertical_displacement(float(displacement))
    vertical = Symbol(vertical, "U_v", 5) if record.detailed else vertical
    planes = ((2, "horizontal", displacement), (3, "vertical", vertical))
    axial, moments = [], []
    for (i, way, _), amplitude in zip(planes, (displacement, (displacement + vertical) / 2), strict=True):
        force, label = (
            example.axial_force(share.axial, beam.rigidity.axial, length, amplitude),
            directed("軸力", "Axial force", i),
        )
        axial.append(
            record.let(f"P_{way[0]}", force, "kN", label, f"{key}.axial_force.{way}", digits=1, source=cited.forces)
        )
    for i, way, amplitude in planes:
        moment, label = (
            example.bending_moment(share[i - 1], beam.rigidity[i - 1], length, amplitude),
            directed("曲げモーメント", "Moment", i),
        )
        moments.append(
            record.let(f"M_{way[0]}", moment, "kN*m", label, f"{key}.moment.{way}", digits=1, source=cited.forces)
        )
    for (i, way, _), moment in zip(planes, moments, strict=True):
        label = directed("せん断力", "Shear", i)
        record.let(
            f"Q_{way[0]}", shear_force(moment, length), "kN", label, f"{key}.shear.{way}", digits=1, source=cited.shear
        )
    force, label = example.combined_axial_force(*axial), Text("重ね合わせた軸力", "Combined axial force")
    combined = [
        record.let("P'", force, "kN", label, f"{key}.combined.axial_force", digits=1, source=cited.superposition)
    ]
    for (i, way, _), moment in zip(planes, map(example.combined_moment, moments), strict=True):
        label, kept = directed("重ね合わせた曲げモーメント", "Combined moment", i), f"{key}.combined.moment.{way}"
        combined.append(record.let(f"M'_{way[0]}", moment, "kN*m", label, kept, digits=1, source=cited.superposition))
    return BeamForces(*combined)
