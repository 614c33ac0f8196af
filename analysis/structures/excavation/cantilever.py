"""The wall before its first support (自立時), as Chang's semi-infinite pile."""

from typing import NamedTuple

import numpy as np

from analysis.record import Record
from analysis.soil import chang
from analysis.source import GEOMETRY
from analysis.standards.temporary_structures import wall_design
from analysis.structures.excavation import pressures, working
from analysis.structures.excavation.balance import ACTIVE, WATER, tabulate
from analysis.structures.excavation.curves import Curves, Peaks, pressure_of, show_forces, show_pressures, statics
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.wall import Wall
from analysis.text import Text

_NO_SUPPORT = Text(
    "掘削底面以深の地盤が軟弱で、壁が自立しない。",
    "The soil below the excavation base is too soft to hold a cantilever within the layers given.",
)
_SHEAR = Text("掘削底面での P と地中部の極値の大きい方", "P at the excavation base, or its peak in the soil if greater")


class Fixity(NamedTuple):
    """The mean kh that holds the wall, and the depth of the toe that it asks for."""

    subgrade: float
    toe: float


def embed(record: Record, site: Site, wall: Wall, stage: Stage) -> Fixity | None:
    """The embedment 2.5/β; None, with a failed check, where the soil gives no hold."""
    key, base = site.key(f"stage_{stage.number}"), stage.base

    def mean_subgrade(beta: float) -> float:
        return site.ground.mean(lambda part: wall.subgrade(part.layer), base, base + 1 / beta)

    reach = 1 / chang.converged_beta(mean_subgrade, wall.width, wall.full_stiffness)
    if reach > 30:
        record.fail(
            site.check_key(f"wall.stage_{stage.number}.embedment"),
            Text("根入れ長", "Embedment"),
            _NO_SUPPORT,
            source=wall_design.CANTILEVER,
        )
        return None
    site.require_soil(base + reach, Text("自立時の平均地盤反力係数", "the mean subgrade modulus of the cantilever"))
    label = Text(f"掘削底面から 1/β = {reach:.3f} m の平均", f"Mean over 1/β = {reach:.3f} m below the excavation base")
    layers = working.stretches(site.ground, lambda part: wall.subgrade(part.layer), base, base + reach)
    subgrade = record.let(
        "k_h",
        working.mean(record, layers, "k_h", "kN/m3"),
        "kN/m3",
        label,
        f"{key}.subgrade_modulus",
        source=wall_design.CANTILEVER,
    )
    full = record.symbol("EI_0" if site.watertight else "EI", wall.full_stiffness, "cm4")
    value = chang.characteristic_value(subgrade, record.symbol("B", wall.width, "m"), full)
    label = Text("特性値 (根入れ長の計算用)", "Characteristic value for the embedment")
    beta = record.let("β_0", value, "1/m", label, f"{key}.beta_embedment", digits=4, source=wall_design.CANTILEVER)
    embedment = record.let(
        "d",
        wall_design.cantilever_embedment(beta),
        "m",
        Text("必要根入れ長", "Embedment needed"),
        f"{key}.embedment",
        source=wall_design.CANTILEVER,
    )
    label = Text("必要な壁先端の深さ", "Toe needed")
    toe = record.let("z_t", record.symbol("H", base, "m") + embedment, "m", label, f"{key}.toe_depth", source=GEOMETRY)
    return Fixity(float(subgrade), float(toe))


def bend(record: Record, site: Site, wall: Wall, stage: Stage, fixity: Fixity) -> Peaks:
    """The greatest moment and shear, and the displacement of the head."""
    key, base = site.key(f"stage_{stage.number}"), stage.base
    loads = {
        ACTIVE: wall.spread(site, pressures.conventional(site, base, base).active, base),
        WATER: pressures.net_water(site, base, base).above,
    }
    load = loads[ACTIVE] + loads[WATER]
    if record.detailed:
        show_pressures(record, stage, [pressure_of(name, one) for name, one in loads.items()])
        tabulate(record, Text("掘削底面より上の荷重", "Loads above the excavation base"), loads, 0.0, base, base)
    force = record.let(
        "P",
        load.force,
        "kN",
        Text("水平力の合計", "Lateral force"),
        f"{key}.lateral_force",
        source=wall_design.CANTILEVER_LOAD,
        remark=working.FROM_THE_TABLE,
    )
    arm = record.symbol("ΣM", -load.moment(base), "kN*m") / force if force else 0.0
    height = record.let(
        "h_0",
        arm,
        "m",
        Text("掘削底面からの作用高さ", "Its height above the excavation base"),
        f"{key}.load_height",
        source=wall_design.CANTILEVER,
    )
    stiffness = record.symbol("EI", wall.stiffness, "cm4")
    value = chang.characteristic_value(
        record.symbol("k_h", fixity.subgrade, "kN/m3"), record.symbol("B", wall.width, "m"), stiffness
    )
    label = Text("特性値 (断面力・変位の計算用)", "Characteristic value for forces")
    beta = record.let("β", value, "1/m", label, f"{key}.beta_section", digits=4, source=wall_design.CANTILEVER)
    label = Text("最大曲げモーメント", "Greatest moment")
    moment = record.let(
        "M", chang.free_head_moment(force, beta, height), "kN*m", label, f"{key}.moment", source=wall_design.CANTILEVER
    )
    label = Text("その位置 (掘削底面から)", "Its depth below the excavation base")
    record.let(
        "l_m", chang.free_head_moment_depth(beta, height), "m", label, f"{key}.moment_position", source=chang.THEORY
    )
    head = _Head(force, height, beta, stiffness, record.symbol("H", base, "m"))
    displacement = _displacement(record, site, stage, head)
    plain = _Head(*map(float, head))
    shear = record.let(
        "S",
        chang.free_head_shear(plain.force, plain.beta, plain.height),
        "kN",
        Text("最大せん断力", "Greatest shear"),
        f"{key}.shear",
        source=chang.THEORY,
        remark=_SHEAR,
    )
    if record.detailed:
        show_forces(record, stage, plain.curves(load, fixity.toe))
    return Peaks(float(displacement), float(moment), float(shear))


class _Head(NamedTuple):
    """A force at a height above the excavation base, on a wall that stands `free` out of the soil."""

    force: float
    height: float
    beta: float
    stiffness: float
    free: float

    @property
    def base(self) -> float:
        return chang.free_head_displacement(self.force, self.beta, self.stiffness, self.height)

    @property
    def rotation(self) -> float:
        return chang.free_head_rotation(self.force, self.beta, self.stiffness, self.height) * self.free

    @property
    def triangle(self) -> float:
        """The triangular load that has the same moment about the excavation base."""
        return wall_design.equivalent_triangle(self.force, self.height, self.free)

    def curves(self, load: Diagram, toe: float) -> Curves:
        above, below = np.linspace(0.0, self.free, 25), np.linspace(self.free, toe, 160)
        up = 1 - above / self.free
        bent = self.triangle * self.free**4 / (120 * self.stiffness) * up**2 * (10 - 10 * up + 5 * up**2 - up**3)
        moment, shear = statics(load, above)
        soil = chang.free_head_curves(self.force, self.beta, self.stiffness, self.height, below - self.free)
        return Curves(
            np.append(above, below),
            1e3 * np.append(self.base + self.rotation * up + bent, soil[0]),
            np.append(moment, soil[1]),
            np.append(shear, soil[2]),
        )


def _displacement(record: Record, site: Site, stage: Stage, head: _Head) -> float:
    own = site.key(f"stage_{stage.number}.displacement")
    key = site.key("displacement") if len(site.stages) == 1 else own
    base = record.let(
        "δ_1",
        1e3 * head.base,
        "mm",
        Text("掘削底面での変位", "At the excavation base"),
        f"{key}.base",
        source=wall_design.CANTILEVER_DISPLACEMENT,
    )
    label = Text("掘削底面のたわみ角による変位", "From the rotation at the excavation base")
    rotation = record.let(
        "δ_2", 1e3 * head.rotation, "mm", label, f"{key}.rotation", source=wall_design.CANTILEVER_DISPLACEMENT
    )
    triangle = record.let(
        "p_2",
        head.triangle,
        "kN/m",
        Text("等価な三角形分布荷重", "Equivalent triangular load"),
        source=wall_design.CANTILEVER_DISPLACEMENT,
    )
    label = Text("掘削底面より上の片持ばりのたわみ", "From bending above the excavation base")
    bending = record.let(
        "δ_3",
        1e3 * wall_design.bending_displacement(triangle, head.free, head.stiffness),
        "mm",
        label,
        f"{key}.bending",
        source=wall_design.CANTILEVER_DISPLACEMENT,
    )
    return record.let(
        "δ",
        base + rotation + bending,
        "mm",
        Text("頭部の変位", "Displacement of the head"),
        own,
        source=wall_design.CANTILEVER_DISPLACEMENT,
    )
