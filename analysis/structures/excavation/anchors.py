"""A level of ground anchors (グラウンドアンカー), with its two wales, pedestals and brackets."""

import math
from dataclasses import dataclass, replace
from typing import Self

from analysis.errors import InputError
from analysis.mechanics.roots import root
from analysis.record import Note, Record
from analysis.record.formula import PI, cos, greatest, round_up, sqrt, tan
from analysis.source import STATICS, customary
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import ground_anchors
from analysis.standards.kinki_common.ground_anchors import MAX_BOND_LENGTH, MIN_BOND_LENGTH, MIN_FREE_LENGTH
from analysis.standards.temporary_structures import elastoplastic_method, support_members
from analysis.steel import members
from analysis.steel.members import STRESS, lightest
from analysis.steel.sections import ANGLES, Section
from analysis.structures.excavation import bonding, working
from analysis.structures.excavation.layout import rod_spacing
from analysis.structures.excavation.level import (
    AXIAL,
    BEAMS,
    MOMENT,
    SHEAR,
    SPRING,
    WALE,
    Demand,
    Level,
    choose,
    rod_wale_forces,
    warn_of_spacing,
    wedge_width,
)
from analysis.structures.excavation.site import Site, of_level
from analysis.structures.excavation.support_conditions import Anchors, Tendon
from analysis.structures.excavation.wall_checks import VerticalLoad, weight_of
from analysis.text import Text

ANCHOR, PEDESTAL, BRACKET = Text("アンカー", "Anchor"), Text("台座", "Pedestal"), Text("ブラケット", "Bracket")
STEP = 0.5
"""Lengths are rounded up to it, m."""


@dataclass(frozen=True, kw_only=True)
class AnchorLevel(Level):
    """`slip` is how far along the anchor the active slip line lies; `plate_heights` are mm, in bending and shear."""

    rules: Anchors
    angle: float
    spacing: float
    tendon: Tendon
    slip: float
    free_length: float
    bond_length: float
    bracket: Section
    bracket_spacing: float
    plate_heights: tuple[float, float]

    @classmethod
    def sized(cls, site: Site, number: int, demand: Demand) -> Self:
        geometry, rules, load = site.geometry, site.conditions.anchors, demand.most
        assert rules and geometry.anchor_angle
        depth, angle, spacing = geometry.strut_depths[number - 1], geometry.anchor_angle, rod_spacing(geometry)
        slip = root(
            lambda s: s * cos(angle) - wedge_width(site, depth + s * math.sin(math.radians(angle)), demand.wedge_foot),
            0,
            1e3,
        )
        level = cls(
            number=number,
            depth=depth,
            wale=BEAMS[0],
            rules=rules,
            angle=angle,
            spacing=spacing,
            tendon=rules.tendons[0],
            slip=slip,
            free_length=round_up(max(slip, MIN_FREE_LENGTH), STEP),
            bond_length=MIN_BOND_LENGTH,
            bracket=ANGLES[0],
            bracket_spacing=rules.bracket_spacing
            or (spacing / 2 if site.watertight else geometry.pile_spacing or spacing),
            plate_heights=_plate_heights(site, rules, load * spacing),
        )
        return level._with_steel(site, load)._with_lengths(site, load, of_level(geometry.rod_lengths, number))

    @property
    def start(self) -> float:
        """The depth at which the anchor passes the wales' inner face."""
        return self.depth + float(self.rules.wale_gap / 2 - self.rules.wale_offset)

    def _with_steel(self, site: Site, load: float) -> Self:
        diameter, offered = of_level(site.geometry.rod_diameters, self.number), self.rules.tendons
        tendons = [tendon for tendon in offered if diameter is None or abs(tendon.diameter - diameter) < 1]
        if not tendons:
            raise InputError(
                Text(
                    f"anchors.tendons に径 {diameter:g} mm のテンドンがない。"
                    "そこに追加するか、rod_diameters = [] として自動選定すること",
                    f"no tendon of anchors.tendons is {diameter:g} mm thick; "
                    "add it there, or set rod_diameters = [] to have one selected automatically",
                ),
                "geometry.rod_diameters",
            )
        tendons.sort(key=lambda tendon: tendon.ultimate)
        tendon = lightest(tendons, lambda trial, tendon: replace(self, tendon=tendon)._check_tendon(trial, load))
        name = of_level(site.geometry.wale_sections, self.number)
        sections = [section for section in BEAMS if section.width < 1e3 * self.rules.wale_gap]
        level = replace(
            self,
            wale=choose(
                name, sections, lambda trial, section: replace(self, wale=section)._check_wales(trial, site, load)
            ),
        )
        bracket = choose(
            self.rules.bracket,
            ANGLES,
            lambda trial, section: replace(level, bracket=section)._check_bracket(trial, site, load),
        )
        return replace(level, tendon=tendon, bracket=bracket)

    def _with_lengths(self, site: Site, load: float, total: float | None) -> Self:
        """A given length is all free but for the bond needed, unless that would start inside the active wedge.

        One that is selected automatically is free until the bond has its cover, if the ground is known that deep.
        """
        quiet = Record()
        bond = round_up(self._bond_needed(quiet, self._check_tendon(quiet, load)), STEP)
        if total is None:
            covered = round_up((ground_anchors.MIN_COVER - self.depth) / math.sin(math.radians(self.angle)), STEP)
            known = self._depth_at(covered + bond) <= site.ground.depth
            return replace(self, free_length=max(self.free_length, covered if known else 0.0), bond_length=bond)
        free = min(max(total - bond, self.slip, MIN_FREE_LENGTH), total)
        return replace(self, free_length=free, bond_length=total - free)

    def _depth_at(self, length: float) -> float:
        return self.depth + length * math.sin(math.radians(self.angle))

    def under(self, site: Site) -> Self:
        return replace(self, rules=site.conditions.anchors or self.rules)

    def state_conditions(self, record: Record, site: Site, load: float) -> None:
        top, bottom = self._depth_at(self.free_length), self._depth_at(self.free_length + self.bond_length)
        bonding.state_conditions(record, site.ground, self.number, top, bottom, float(self.rules.skin_friction))

    def check(self, record: Record, site: Site, load: float) -> None:
        with record.section(ANCHOR):
            self._check_lengths(record, self._check_tendon(record, load))
            reach = self._depth_at(self.free_length + min(self.bond_length, MIN_BOND_LENGTH))
            site.require_soil(reach, Text(f"{self.number} 段のアンカー", f"the anchors of level {self.number}"))
        with record.section(WALE, example.ANCHOR):
            self._check_wales(record, site, load)
        with record.section(PEDESTAL, example.ANCHOR):
            self._check_pedestal(record, site, load)
        with record.section(BRACKET, example.ANCHOR):
            self._check_bracket(record, site, load)

    def stiffness(self, record: Record, site: Site) -> float:
        area = PI * record.symbol("d", self.tendon.diameter, "mm") ** 2 / 4
        angle, free = record.symbol("θ", self.angle, "deg"), record.symbol("l_f", self.free_length, "m")
        spacing = record.symbol("s", self.spacing, "m")
        spring = elastoplastic_method.anchor_spring(area, site.conditions.steel.modulus, angle, free, spacing)
        return record.let(
            f"K_s{self.number}",
            spring,
            "kN/m",
            SPRING,
            self._key("anchor", "spring_constant"),
            source=elastoplastic_method.SPRINGS,
        )

    def vertical_load(self, site: Site, load: float) -> VerticalLoad:
        return VerticalLoad(2 * weight_of(site, self.wale), load * tan(self.angle))

    def _key(self, member: str, name: str = "") -> str:
        return f"{self.key(member)}{name and '.'}{name}"

    def _check_tendon(self, record: Record, load: float) -> float:
        tendon = record.given(self.tendon)
        pull = record.symbol("R", load, "kN") * record.symbol("s", self.spacing, "m")
        pull = record.let(
            "P",
            pull,
            "kN",
            Text("1 本当りの水平力", "Horizontal force on one anchor"),
            self._key("anchor", "horizontal_force"),
            source=ground_anchors.FORCE,
        )
        label, key = Text("許容引張力", "Allowable force"), self._key("anchor", "allowable_axial_force")
        strength = support_members.allowable_tendon_force(tendon.ultimate, tendon.proof)
        allowed = record.let("P_a", strength, "kN", label, key, source=support_members.ALLOWABLES)
        label, key = Text("設計アンカー力", "Design force"), self._key("anchor", "axial_force")
        force = ground_anchors.design_force(pull, record.symbol("θ", self.angle, "deg"))
        force = record.let("P_o", force, "kN", label, key, source=ground_anchors.FORCE)
        record.check(key, label, force, allowed, "kN", source=support_members.ALLOWABLES)
        return force

    def _bond_needed(self, record: Record, force: float) -> float:
        rules = self.rules
        source = rules.source_of("safety_factor")
        held = ground_anchors.bond_length_in_ground(force, rules.safety_factor, rules.bore, rules.skin_friction)
        label = Text("地盤との摩擦による定着長", "Bond length for the friction of the ground")
        ground = record.let("l_a1", held, "m", label, self._key("anchor", "bond_length_ground"), source=source)
        gripped = ground_anchors.bond_length_on_tendon(
            force, record.symbol("d", self.tendon.diameter, "mm"), rules.bond_stress
        )
        label = Text("テンドンの付着による定着長", "Bond length for the grip on the tendon")
        tendon = record.let(
            "l_a2", gripped, "m", label, self._key("anchor", "bond_length_tendon"), source=ground_anchors.BOND
        )
        return record.let(
            "l_a,req",
            greatest(ground, tendon, MIN_BOND_LENGTH),
            "m",
            Text("必要定着長", "Bond length needed"),
            source=ground_anchors.LENGTHS,
        )

    def _check_lengths(self, record: Record, force: float) -> None:
        needed = self._bond_needed(record, force)
        label, key = Text("定着長", "Bond length"), self._key("anchor", "bond_length")
        record.check(
            key,
            label,
            record.let("l_a", self.bond_length, "m", label, key, source=working.ADOPTED),
            needed,
            "m",
            at_least=True,
            source=ground_anchors.BOND if needed > MIN_BOND_LENGTH else ground_anchors.LENGTHS,
        )
        record.check(
            f"{key}_limit",
            Text("定着長の上限", "Longest useful bond"),
            needed,
            MAX_BOND_LENGTH,
            "m",
            source=ground_anchors.LENGTHS,
        )
        slip = record.let(
            "l_s",
            self.slip,
            "m",
            Text("主働すべり面までの長さ", "Length to the active slip line"),
            source=_WEDGE,
            remark=Text("45° + φ/2 の線との交点", "where it meets the line at 45° + φ/2"),
        )
        source = _WEDGE if slip > MIN_FREE_LENGTH else ground_anchors.LENGTHS
        needed = record.let(
            "l_f,req",
            greatest(slip, MIN_FREE_LENGTH),
            "m",
            Text("必要自由長", "Free length needed"),
            source=source,
        )
        label, key = Text("自由長", "Free length"), self._key("anchor", "free_length")
        record.check(
            key,
            label,
            record.let("l_f", self.free_length, "m", label, key, source=working.ADOPTED),
            needed,
            "m",
            at_least=True,
            source=source,
        )

    def _check_wales(self, record: Record, site: Site, load: float) -> None:
        """The wale nearer the anchor takes the greater share; the lower one also takes all the vertical force."""
        key, rules, steel, section = self._key("wale"), self.rules, site.conditions.steel, self.wale
        section.describe(record)
        share = greatest(rules.wale_offset, rules.wale_gap - rules.wale_offset) / rules.wale_gap
        whole = record.symbol("R", load, "kN")
        taken = record.let("R_w", whole * share, "kN/m", Text("1 本の腹起しの分担荷重", "Load on one wale"))
        moment, shear = rod_wale_forces(record, key, site, taken)
        members.check_bending(record, key, section, steel, moment, unbraced=self.bracket_spacing)
        members.check_shear(record, key, section, steel, shear)
        label = Text("下側の腹起しの弱軸まわりの曲げ", "Lower wale, about its weak axis")
        if not rules.lower_wale:
            record.note(Note.CHOICE, _NO_LOWER_WALE)
            record.skip(f"{key}.lower", label, _NO_LOWER_WALE)
            return
        down = whole * record.symbol("s", self.spacing, "m") * tan(record.symbol("θ", self.angle, "deg"))
        down = record.let(
            "P_v", down, "kN", Text("アンカー 1 本の鉛直分力", "Vertical force of one anchor"), source=STATICS
        )
        moment = record.let(
            "M_v",
            down * record.symbol("s_b", self.bracket_spacing, "m") / 4,
            "kN*m",
            label,
            f"{key}.lower.moment",
            source=STATICS,
        )
        stress = members.bending_stress(record, f"{key}.lower", section, moment, axis="y")
        record.check(
            f"{key}.lower.bending_stress",
            label,
            stress,
            steel.allowable_stress,
            STRESS,
            source=site.steel_source,
        )

    def _check_pedestal(self, record: Record, site: Site, load: float) -> None:
        key, steel, thickness = self._key("pedestal"), site.conditions.steel, self.rules.plate_thickness
        moment, shear = example.pedestal_forces(
            record.symbol("P", load * self.spacing, "kN"), self.rules.head_offset, self.rules.wale_gap
        )
        moment = record.let("M", moment, "kN*m", MOMENT, f"{key}.moment")
        shear = record.let("S", shear, "kN", SHEAR, f"{key}.shear")
        tall = record.let(
            "h_1",
            self.plate_heights[0],
            "mm",
            Text("曲げを受ける板の高さ", "Plate height in bending"),
            source=working.ADOPTED,
        )
        short = record.let(
            "h_2",
            self.plate_heights[1],
            "mm",
            Text("せん断を受ける板の高さ", "Plate height in shear"),
            source=working.ADOPTED,
        )
        stress, source = moment * 1e6 / (2 * thickness * tall**2 / 6), site.steel_source
        record.require(
            f"{key}.bending_stress", "σ", stress, steel.allowable_stress, STRESS, members.BENDING, source=source
        )
        stress = shear * 1e3 / (2 * thickness * short)
        record.require(f"{key}.shear_stress", "τ", stress, steel.allowable_shear, STRESS, members.SHEAR, source=source)

    def _check_bracket(self, record: Record, site: Site, load: float) -> None:
        """Its strut stands at 45° under the whole depth of the wale. The two beside an anchor share its pull."""
        key = self._key("bracket")
        self.bracket.describe(record)
        down = record.symbol("R", load, "kN") * tan(record.symbol("θ", self.angle, "deg"))
        width = record.symbol("s_b", max(self.bracket_spacing, self.spacing / 2), "m")
        carried = (down + record.symbol("w", self.wale.weight, "kN/m")) * width
        vertical = record.let("V", carried, "kN", Text("鉛直力", "Vertical force"), f"{key}.vertical_force")
        force = record.let("N", vertical / cos(record.symbol("α", 45, "deg")), "kN", AXIAL, f"{key}.axial_force")
        members.check_column(record, key, self.bracket, site.conditions.steel, force, sqrt(2) * self.wale.height / 1e3)


def _plate_heights(site: Site, rules: Anchors, pull: float) -> tuple[float, float]:
    steel, both = site.conditions.steel, 2 * rules.plate_thickness
    moment, shear = example.pedestal_forces(pull, rules.head_offset, rules.wale_gap)
    short = rules.plate_shear_height or round_up(greatest(1e3 * shear / (both * steel.allowable_shear), 100), 10)
    tall = rules.plate_height or round_up(greatest(sqrt(6e6 * moment / (both * steel.allowable_stress)), short), 10)
    return float(tall), float(short)


def describe(record: Record, site: Site) -> None:
    """Say what the checks of the anchors leave out."""
    warn_of_spacing(record, site)
    record.note(Note.ASSUMPTION, _SLIP_LINE)
    record.skip("overall_stability", Text("アンカーを含む全体の安定", "Overall stability"), _OVERALL)
    record.proviso("overall_stability", _OVERALL)
    bonding.describe_layout(record, site.geometry.anchor_angle or 0.0, rod_spacing(site.geometry))


_NO_LOWER_WALE = Text(
    "下側の腹起しの、アンカーの鉛直分力に対する照査は省略した。",
    "The lower wale is not checked for the vertical force.",
).changed_by("anchors.lower_wale")
_WEDGE = customary("仮想支持点からの主働すべり面", "active slip line from the virtual support", "geometry.rod_lengths")
_SLIP_LINE = Text(
    "アンカーの自由長は、仮想支持点から 45° + φ/2 で立ち上がる主働すべり面を越えるものとした。",
    "The free length of an anchor passes the active slip line, which rises from the virtual support at 45° + φ/2.",
)
_OVERALL = Text(
    "壁とアンカー体を含む地盤全体の安定は照査していない。"
    "外的安定 (円弧すべり) と内的安定 (Kranz の方法、安全率 1.5 以上) を別途照査すること。",
    "The block of soil that holds wall and anchors is not checked. Check its external stability on slip circles, "
    "and its internal stability by Kranz's method, with a safety of 1.5.",
)
