"""A level of tie rods (タイロッド), with its wale of two channels and its anchor piles (控え杭)."""

from dataclasses import dataclass, replace
from typing import Self

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.formula import PI, round_up
from analysis.soil import chang
from analysis.source import GEOMETRY, derived
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.temporary_structures import elastoplastic_method, support_members, wall_design
from analysis.steel import members
from analysis.steel.sections import CHANNELS, WIDE_FLANGES, Section
from analysis.structures.excavation import pile_limit, working
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.layout import rod_spacing
from analysis.structures.excavation.level import (
    SPRING,
    WALE,
    Demand,
    Level,
    choose,
    rod_wale_forces,
    slip_line,
    warn_of_spacing,
)
from analysis.structures.excavation.site import Site, of_level
from analysis.structures.excavation.support_conditions import SS400_ROD
from analysis.structures.excavation.wall import layer_subgrade
from analysis.structures.excavation.wall_checks import VerticalLoad, weight_of
from analysis.text import Text

TIE, ANCHOR_PILE = Text("タイロッド", "Tie rod"), Text("控え杭", "Anchor pile")
DIAMETERS = (25, 28, 32, 36, 38, 42, 44, 46, 48, 50, 55, 60, 65, 70, 75, 80, 85, 90)
"""Of round bars, mm."""
THICK_ROD_STRESSES = dict(support_members.TIE_RODS.values())
"""What each allowable stress of the table falls to in a rod over 40 mm, N/mm2."""


def rod_stress(site: Site, diameter: float) -> float:
    """The allowable stress of a rod this thick."""
    stress = site.conditions.ties.allowable_stress
    share = THICK_ROD_STRESSES.get(float(stress), stress) / stress if diameter > support_members.THICK_ROD else 1.0
    return float(site.allowed(stress, SS400_ROD) * share)


@dataclass(frozen=True, kw_only=True)
class TieLevel(Level):
    """`distance` runs from the wall to the anchor pile, and `embedment` from the tie down to its tip."""

    spacing: float
    wedge_foot: float
    diameter: float
    pile: Section
    embedment: float = 0.0
    distance: float = 0.0

    @classmethod
    def sized(cls, site: Site, number: int, demand: Demand) -> Self:
        geometry, load, spacing = site.geometry, demand.most, rod_spacing(site.geometry)
        strong = (d for d in DIAMETERS if float(PI) * d**2 / 4 * float(rod_stress(site, d)) >= load * spacing * 1e3)
        thinnest = next(strong, DIAMETERS[-1])
        level = cls(
            number=number,
            depth=geometry.strut_depths[number - 1],
            wale=CHANNELS[0],
            spacing=spacing,
            wedge_foot=demand.wedge_foot,
            diameter=of_level(geometry.rod_diameters, number) or float(thinnest),
            pile=WIDE_FLANGES[0],
        )
        name = of_level(geometry.wale_sections, number)
        wale = choose(
            name, CHANNELS, lambda trial, section: replace(level, wale=section)._check_wale(trial, site, load)
        )
        level, name = replace(level, wale=wale), geometry.anchor_pile_section
        pile = choose(
            name, WIDE_FLANGES, lambda trial, section: replace(level, pile=section)._check_pile(trial, site, load)
        )
        sections = [pile] if name else WIDE_FLANGES[WIDE_FLANGES.index(pile) :]
        holding = (replace(level, pile=section)._holding(site, load) for section in sections)
        return next(filter(None, holding), None) or replace(level, pile=pile)._placed(site)

    def _placed(self, site: Site, embedment: float = 0.0) -> Self:
        """With the pile's distance and its length, of at least `embedment`, unless the geometry specifies them."""
        geometry, beta = site.geometry, float(self._beta(Record(), site))
        return replace(
            self,
            embedment=geometry.anchor_pile_length or round_up(max(kinki.anchor_pile_embedment(beta), embedment), 0.5),
            distance=of_level(geometry.rod_lengths, self.number) or round_up(self._wedges(Record(), site, beta), 0.1),
        )

    def _holding(self, site: Site, load: float) -> Self | None:
        """Placed so that its pile passes both by limit equilibrium and as Chang's; None where it cannot be."""
        limit = self._limit(Record(), site, load)
        if not limit.holds(site, site.geometry.anchor_pile_length or site.ground.depth):
            return None
        placed, trial = self._placed(site, limit.embedment or 0.0), Record()
        if self.depth + placed.embedment > site.ground.depth:
            return None
        placed._check_place(trial, site, placed._check_pile(trial, site, load))
        return placed if trial.verdict == "ok" else None

    def _limit(self, record: Record, site: Site, load: float) -> pile_limit.PileLimit:
        key = f"{self.pile_key(site.geometry)}.limit"
        return pile_limit.solve(record, site, key, self.pile, self.depth, self.spacing, float(load * self.spacing))

    def state_conditions(self, record: Record, site: Site, load: float) -> None:
        with record.section(
            Text("控え杭の極限平衡 (全条件の最大反力)", "Limit equilibrium of the anchor pile"), pile_limit.BROMS
        ):
            if not (limit := self._limit(record, site, load)).holds(site, self.embedment):
                missed = pile_limit.shortfall(site, self.number, limit, self.embedment)
                record.proviso(f"{self.pile_key(site.geometry)}.limit", missed)
                record.say(missed)
            else:
                record.say(Text("応力度、根入れ長とも満足する。", "Both the stress and the embedment suffice."))

    @property
    def wale_count(self) -> int:
        """Channels come in pairs, one above the rod and one below."""
        return 2 if self.wale.shape == "C" else 1

    def pile_key(self, geometry: Geometry) -> str:
        """Of the anchor piles; it names the level only where there are several."""
        if len(geometry.strut_depths) > 1:
            return self.key("anchor_pile")
        return "anchor_pile.worst" if self.worst else "anchor_pile"

    def check(self, record: Record, site: Site, load: float) -> None:
        with record.section(TIE, example.TIE_ROD):
            self._check_rod(record, site, load)
        with record.section(WALE):
            self._check_wale(record, site, load)
        with record.section(ANCHOR_PILE):
            beta = self._check_pile(record, site, load)
            if not self.worst:
                self._check_place(record, site, beta)

    def stiffness(self, record: Record, site: Site) -> float:
        """The rod and the head of its pile give way in series."""
        modulus, beta = site.conditions.steel.modulus, record.symbol("β", self._beta(Record(), site), "1/m")
        area = PI * record.symbol("d", self.diameter, "mm") ** 2 / 4
        stretch = 1e3 * record.symbol("l", self.distance, "m") / (modulus * area)
        sway = chang.free_head_displacement(1, beta, record.symbol("EI_a", self._rigidity(site), "cm4"))
        spring = 1 / (record.symbol("s", self.spacing, "m") * (stretch + sway))
        return record.let(
            f"K_s{self.number}", spring, "kN/m", SPRING, f"tie.level_{self.number}.spring_constant", source=_IN_SERIES
        )

    def vertical_load(self, site: Site, load: float) -> VerticalLoad:
        return VerticalLoad(self.wale_count * weight_of(site, self.wale))

    def _check_rod(self, record: Record, site: Site, load: float) -> None:
        key = self.key("tie")
        pull = record.symbol("R", load, "kN") * record.symbol("s", self.spacing, "m")
        force = record.let("T", pull, "kN", Text("張力", "Tension"), f"{key}.axial_force")
        label = Text("必要断面積", "Area needed")
        stress = record.symbol("σ_a", rod_stress(site, self.diameter), members.STRESS)
        needed = record.let("A_req", force * 1e3 / stress, "mm2", label, f"{key}.required_area")
        diameter = record.let(
            "d", self.diameter, "mm", Text("径", "Diameter"), f"{key}.diameter", source=working.ADOPTED
        )
        label = Text("タイロッドの断面積", "Area of the rod")
        area = record.let("A", PI * diameter**2 / 4, "mm2", label, source=GEOMETRY)
        record.check(
            f"{key}.area",
            label,
            area,
            needed,
            "mm2",
            at_least=True,
            source=site.stress_source(site.conditions.ties, "allowable_stress"),
        )

    def _check_wale(self, record: Record, site: Site, load: float) -> None:
        key, steel = self.key("wale"), site.conditions.steel
        self.wale.describe(record)
        moment, shear = rod_wale_forces(record, key, site, record.symbol("R", load, "kN"))
        unbraced = 0.0 if self.wale_count == 2 else self.spacing
        members.check_bending(record, key, self.wale, steel, moment, unbraced=unbraced, count=self.wale_count)
        members.check_shear(record, key, self.wale, steel, shear, self.wale_count)

    def _rigidity(self, site: Site) -> float:
        return float(site.conditions.steel.modulus) * self.pile.ix * 1e-9

    def _beta(self, record: Record, site: Site) -> float:
        key, modulus = self.pile_key(site.geometry), site.conditions.ties.soil_modulus
        width = record.symbol("B", self.pile.width / 1e3, "m")
        crowd = elastoplastic_method.wall_factor(record.symbol("s", self.spacing, "m"), width)
        group = record.let(
            "η", crowd, "-", Text("杭間隔による係数", "Factor for the spacing"), source=elastoplastic_method.SUBGRADE
        )
        if modulus is None:
            label = Text("タイロッドから 1/β の範囲の平均", "Mean over 1/β below the tie")
            mean = self._mean_subgrade(record, site, float(group))
            plain = record.let("k_hm", mean, "kN/m3", label, source=wall_design.CANTILEVER)
        else:
            plain = chang.subgrade_modulus(modulus, record.symbol("B_H", elastoplastic_method.LOADED_WIDTH, "m"))
        subgrade = record.let(
            "k_h",
            group * plain,
            "kN/m3",
            Text("水平地盤反力係数", "Subgrade modulus"),
            f"{key}.subgrade_modulus",
            source=elastoplastic_method.SUBGRADE,
        )
        beta = chang.characteristic_value(subgrade, width, record.symbol("EI_a", self._rigidity(site), "cm4"))
        return record.let(
            "β",
            beta,
            "1/m",
            Text("特性値", "Characteristic value"),
            f"{key}.beta",
            digits=4,
            source=wall_design.CANTILEVER,
        )

    def _mean_subgrade(self, record: Record, site: Site, group: float) -> float:
        quiet = Record()

        def mean(record: Record, beta: float) -> float:
            top = self.depth
            layers = working.stretches(site.ground, lambda part: layer_subgrade(part.layer), top, top + 1 / beta)
            return working.mean(record, layers, "k_h", "kN/m3")

        beta = chang.converged_beta(lambda b: group * mean(quiet, b), self.pile.width / 1e3, self._rigidity(site))
        if found := mean(record, beta):
            return found
        raise InputError(
            Text(
                "地層から控え杭の地盤反力係数が求まらない。ties.soil_modulus を指定すること",
                "the layers give the anchor piles no subgrade modulus; fill in ties.soil_modulus",
            ),
            "ties.soil_modulus",
        )

    def _check_pile(self, record: Record, site: Site, load: float) -> float:
        key = self.pile_key(site.geometry)
        self.pile.describe(record)
        beta = self._beta(record, site)
        bent = chang.free_head_moment(record.symbol("T", load * self.spacing, "kN"), beta)
        moment = record.let(
            "M", bent, "kN*m", Text("最大曲げモーメント", "Greatest moment"), f"{key}.moment", source=kinki.ANCHOR_PILE
        )
        stress = moment * 1e6 / record.symbol("Z", self.pile.zx, "mm3")
        allowed, source = site.conditions.steel.allowable_stress, site.steel_source
        record.require(f"{key}.steel_stress", "σ", stress, allowed, members.STRESS, members.BENDING, source=source)
        return beta

    def _wedges(self, record: Record, site: Site, beta: float) -> float:
        """Their width at the tie's level: the wall's active wedge, and the passive one of the pile's upper 1/β."""
        source = example.ANCHOR_PILE_DISTANCE
        width = working.total(record, slip_line(site, self.depth, self.wedge_foot), "m", "-")
        label = Text("仮想支持点からの主働すべり面の幅", "Active wedge from the virtual support")
        active = record.let("L_a", width, "m", label, source=source, remark="m = tan(45° - φ/2)")
        width = working.total(record, slip_line(site, self.depth, self.depth + 1 / beta, passive=True), "m", "-")
        label = Text("控え杭の 1/β からの受働すべり面の幅", "Passive wedge from 1/β down the pile")
        return active + record.let("L_p", width, "m", label, source=source, remark="m = tan(45° + φ/2)")

    def _check_place(self, record: Record, site: Site, beta: float) -> None:
        key = self.pile_key(site.geometry)
        site.require_soil(self.depth + self.embedment, Text("控え杭", "the anchor piles"))
        needed = record.let(
            "d_req",
            kinki.anchor_pile_embedment(beta),
            "m",
            Text("必要根入れ長", "Embedment needed"),
            f"{key}.required_embedment",
            source=kinki.ANCHOR_PILE,
        )
        label = Text("タイロッドから下の根入れ長", "Embedment below the tie")
        embedment = record.let("d", self.embedment, "m", label, f"{key}.embedment", source=working.ADOPTED)
        record.check(f"{key}.embedment", label, embedment, needed, "m", at_least=True, source=kinki.ANCHOR_PILE)
        needed = record.let(
            "L_req",
            self._wedges(record, site, float(beta)),
            "m",
            Text("必要な距離", "Distance needed"),
            f"{key}.required_distance",
            source=example.ANCHOR_PILE_DISTANCE,
        )
        label = Text("壁から控え杭までの距離", "Distance from the wall")
        distance = record.let("L", self.distance, "m", label, f"{key}.distance", source=working.ADOPTED)
        record.check(
            f"{key}.distance", label, distance, needed, "m", at_least=True, source=example.ANCHOR_PILE_DISTANCE
        )


def describe(record: Record, site: Site) -> None:
    """Say what the checks of the ties take for granted."""
    warn_of_spacing(record, site)
    record.note(Note.ASSUMPTION, _ASSUMED)
    if len(site.geometry.strut_depths) > 1:
        record.note(Note.ASSUMPTION, _SEVERAL)


_IN_SERIES = derived("タイロッドと控え杭の直列ばね", "the rod and its pile as springs in series")
_ASSUMED = Text(
    "タイロッドのねじ部は軸部以上の断面を持ち、2 本の溝形鋼の腹起しは互いに綴られて横倒れしないものとする。",
    "The threads of a tie are no weaker than its shank, and the two channels of its wale are laced against tipping.",
)
_SEVERAL = Text(
    "多段のタイロッドは切ばりと同じ土圧で設計し、各段の控え杭は互いに影響しない位置にあるものとする。",
    "Ties on several levels take the pressures of struts, and each level's anchor piles stand clear of the rest.",
)
