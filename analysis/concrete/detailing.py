"""Rules for laying out bars: anchorage, laps, bends, pitches and cut lengths."""

import math
from collections.abc import Sequence
from typing import Literal, Self

from analysis.concrete import allowable
from analysis.concrete.bars import Bar, BarRole, Row
from analysis.concrete.materials import with_defaults
from analysis.concrete.rebar import BarSize
from analysis.inputs import Input, field
from analysis.record.formula import greatest, round_half_up, round_up
from analysis.standards import example_sluice_wall
from analysis.standards.kinki_common import concrete as kinki_common
from analysis.standards.kinki_roads import concrete as kinki
from analysis.text import Words

LAP = kinki_common.LAPS
"""The source of a lap's length by bond."""

MIN_LAP = example_sluice_wall.BAR_LENGTHS
"""The source of a lap's least length, which governs only where σsa is under 80 τ0a."""
_MIN_LAP = 20  # diameters


class Detailing(Input):
    """The detailing rules of one structure. Its methods give mm."""

    grade: allowable.Grade = field(
        "鉄筋の種類", "Bar grade", default=kinki_common.GRADE, source=kinki_common.STEEL_GRADE
    )
    anchorage_stress: float = field(
        "定着長算定用の鉄筋応力度",
        "Steel stress for anchorage",
        "N/mm2",
        "σ_sa0",
        default=kinki_common.BASIC_TENSION,
        source=LAP,
        ge=100,
        le=500,
    )
    bond_stress: float = field(
        "許容付着応力度",
        "Allowable bond stress",
        "N/mm2",
        "τ_0a",
        default=kinki_common.BOND_STRESS,
        source=LAP,
        ge=0.5,
        le=4,
    )
    corner_radius: float = field(
        "隅角部の曲げ半径（鉄筋中心、径の倍数）",
        "Corner radius, in diameters",
        "-",
        "k_r",
        default=kinki.CORNER_RADIUS,
        source=kinki.BAR_LENGTHS,
        ge=3,
        le=20,
    )
    hook_radius: float = field(
        "フックの曲げ半径（鉄筋中心、径の倍数）",
        "Hook radius, in diameters",
        "-",
        default=3.0,
        unverified=True,
        ge=2,
        le=6,
    )
    min_cover: float = field(
        "最小純かぶり",
        "Minimum clear cover",
        "mm",
        default=allowable.MIN_COVER,
        source=kinki_common.COVER,
        ge=10,
        le=200,
    )
    stock_length: float = field(
        "定尺の最大長",
        "Longest stock bar",
        "m",
        default=kinki_common.STOCK_LENGTH,
        source=kinki_common.STOCK,
        ge=4,
        le=18,
    )
    length_rounding: Literal["up", "nearest"] = field(
        "鉄筋長の丸め（10 mm）",
        "Rounding to 10 mm",
        default="up",
        choices={"up": ("切上げ", "up"), "nearest": ("四捨五入", "nearest")},
    )
    length_along: Literal["arcs", "corners"] = field(
        "鉄筋長の測り方",
        "Bar length measured along",
        default="arcs",
        choices={"arcs": ("曲げの円弧に沿う", "its arcs"), "corners": ("折れ点間", "its corners")},
    )

    @property
    def steel(self) -> allowable.Steel:
        """The yield point and allowable stresses of the grade."""
        return allowable.STEEL[self.grade]

    def suited_to(self, strength: float) -> Self:
        """These rules for a concrete: weak concrete or strong steel lengthens the laps, and nothing shortens them.

        Specified values stay, and the others remain defaults. Call it from a validator with `validate_default`.
        """
        bond, steel = allowable.bond_stress.at(float(strength)), self.steel
        defaults = {}
        if bond.value < self.bond_stress:
            defaults["bond_stress"] = bond
        if steel.basic > self.anchorage_stress:
            defaults["anchorage_stress"] = allowable.Sourced(steel.basic, steel.source)
        return with_defaults(self, defaults)

    def anchorage(self, diameter: float) -> float:
        """Anchorage and lap length (定着長, 重ね継手長) of a bar of this φ: by bond, and at least 20 φ."""
        by_bond = kinki.lap_length(self.anchorage_stress, self.bond_stress, diameter)
        return round_up(greatest(by_bond, _MIN_LAP * diameter), 10)

    def corner(self, diameter: float) -> float:
        """Centre-line radius of the outer bar of a frame corner."""
        return round_up(self.corner_radius * diameter, 10)

    def hook(self, diameter: float) -> float:
        """Centre-line radius of a hook or another plain bend."""
        return round_up(self.hook_radius * diameter, 10)

    def bar(self, mark: str, size: BarSize, role: BarRole, name: Words, rows: Sequence[Row], spacing: int = 0) -> Bar:
        """A mark of the schedule, with its cut lengths by these rules."""
        rounded = round_up if self.length_rounding == "up" else round_half_up
        lengths = []
        for shape in (row.shape for row in rows):
            if min(shape.straights) < -1e-6:
                raise ArithmeticError(f"the bends of bar {mark} do not fit its legs")
            length = shape.length if self.length_along == "arcs" or role == "ring" else sum(shape.legs)
            lengths.append(int(rounded(round(length * 1000, 3), 10)))
        return Bar(mark, size, role, name, tuple(rows), tuple(lengths), self.grade, spacing)

    def lapped(self, start: float, end: float, size: BarSize, *, staggered: bool = False) -> list[tuple[float, float]]:
        """A straight run, in metres, as stock bars that lap. A `staggered` run laps clear of a plain one's laps."""
        stock, lap = float(self.stock_length), float(self.anchorage(size.number)) / 1000
        if end - start <= stock:
            return [(start, end)]
        shift = lap + kinki.LAP_SHIFT * size.number / 1000
        count = math.ceil((end - start - lap + shift) / (stock - lap))
        first = min(stock, end - start - (count - 2) * (stock - lap) - lap - shift)
        ends = [start + first - shift * staggered + i * (stock - lap) for i in range(count - 1)]
        return list(zip([start, *(at - lap for at in ends)], [*ends, end], strict=True))


def stations(start: float, end: float, spacing: float) -> list[float]:
    """Bar positions from `start` to `end`, both included: whole pitches, the remainder shared by the two end bays."""
    span = end - start
    if span < 1e-6:
        return [(start + end) / 2]
    bays = math.ceil(span / spacing - 1e-6)
    if bays == 1:
        return [start, end]
    edge = (span - (bays - 2) * spacing) / 2
    return [start, *(start + edge + i * spacing for i in range(bays - 1)), end]
