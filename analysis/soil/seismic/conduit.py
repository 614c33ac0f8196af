"""A conduit as an infinite beam on the ground's springs (弾性床上のはり)."""

from typing import NamedTuple

from analysis.record import Record
from analysis.record.formula import PI, sqrt
from analysis.soil.seismic.motion import _ROOT_TWO, Directions, Motion, _label
from analysis.text import Text


class Beam(NamedTuple):
    """An endless beam on the ground's springs: its EA, EIh and EIv, their λ in 1/m, and the transfer ratios α."""

    motion: Motion
    rigidity: Directions
    decay: Directions
    transfer: Directions


def infinite_beam(
    record: Record, motion: Motion, ea: float, ei_horizontal: float, ei_vertical: float, key: str
) -> Beam:
    """How much of the ground's strain a conduit takes up (伝達率); keeps `key.transfer_ratio.*`."""
    rigidity = Directions(ea, ei_horizontal, ei_vertical)
    decay, transfer = [], []
    for i, (way, spring, stiffness) in enumerate(zip(Directions._fields, motion.springs, rigidity, strict=True), 1):
        rate = sqrt(spring / stiffness) if way == "axial" else (spring / stiffness) ** 0.25
        rate = record.let(f"λ_{i}", rate, "1/m", _label("特性値", "Decay rate", i), digits=5)
        length, power = (motion.axial_wavelength, 2) if way == "axial" else (motion.wavelength, 4)
        ratio = 1 / (1 + (2 * PI / (rate * length)) ** power)
        decay.append(rate)
        transfer.append(
            record.let(
                f"α_{i}", ratio, "-", _label("伝達率", "Transfer ratio", i), f"{key}.transfer_ratio.{way}", digits=4
            )
        )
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
    length = beam.motion.wavelength
    share = (
        Directions(*(xi * alpha for xi, alpha in zip(factors, beam.transfer, strict=True)))
        if factors
        else beam.transfer
    )
    lift = record.let("U_v", displacement / 2, "m", Text("鉛直変位振幅", "Vertical amplitude"), digits=5)
    pull = share.axial * PI * beam.rigidity.axial / length
    level = record.let(
        "P_h", pull * displacement, "kN", _label("軸力", "Axial force", 2), f"{key}.axial_force.horizontal"
    )
    upright = record.let(
        "P_v", pull * (displacement + lift) / 2, "kN", _label("軸力", "Axial force", 3), f"{key}.axial_force.vertical"
    )
    axial = record.let(
        "P'",
        sqrt(level**2 + upright**2),
        "kN",
        Text("重ね合わせた軸力", "Combined axial force"),
        f"{key}.combined.axial_force",
    )
    moments = []
    for i, way, amplitude in ((2, "horizontal", displacement), (3, "vertical", lift)):
        moment = share[i - 1] * 4 * PI**2 * beam.rigidity[i - 1] / length**2 * amplitude
        moment = record.let(f"M_{way[0]}", moment, "kN*m", _label("曲げモーメント", "Moment", i), f"{key}.moment.{way}")
        record.let(f"Q_{way[0]}", 2 * PI * moment / length, "kN", _label("せん断力", "Shear", i), f"{key}.shear.{way}")
        label = _label("重ね合わせた曲げモーメント", "Combined moment", i)
        moments.append(record.let(f"M'_{way[0]}", moment / _ROOT_TWO, "kN*m", label, f"{key}.combined.moment.{way}"))
    return BeamForces(axial, *moments)
