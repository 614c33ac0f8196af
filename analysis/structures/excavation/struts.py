"""A level of wales (腹起し), struts (切ばり) and corner braces (火打ち)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

from analysis.inputs import meanings
from analysis.record import Note, Record
from analysis.record.formula import sqrt
from analysis.source import customary
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.temporary_structures import elastoplastic_method
from analysis.standards.temporary_structures.support_members import CROSSING_FACTOR
from analysis.steel.bolts import bolt_diameter, check_bolts
from analysis.steel.members import check_beam_column, check_column, check_shear
from analysis.steel.sections import Section
from analysis.structures.excavation.layout import Spans, StrutLayout, layout_of
from analysis.structures.excavation.level import AXIAL, BEAMS, MOMENT, SHEAR, SPRING, WALE, Demand, Level, choose
from analysis.structures.excavation.scope import below_minimum
from analysis.structures.excavation.site import Site, of_level
from analysis.structures.excavation.support_conditions import BOLT_BEARING, BOLT_SHEAR
from analysis.structures.excavation.wall import below_min_h
from analysis.structures.excavation.wall_checks import VerticalLoad, weight_of
from analysis.text import Text

STRUT, BRACE = Text("切ばり", "Strut"), Text("火打ち", "Corner brace")
_CHOICE = tuple(section for section in BEAMS if section.height >= kinki.MIN_H_SECTION)


@dataclass(frozen=True, kw_only=True)
class StrutLevel(Level):
    """All the struts of a level are checked for the longest span and the widest share among them."""

    strut: Section
    brace: Section | None
    layout: StrutLayout
    spans: Spans
    bolts: int | None = None

    @classmethod
    def sized(cls, site: Site, number: int, demand: Demand) -> Self:
        geometry, layout = site.geometry, layout_of(site.geometry)
        depth, spans, any_section = geometry.strut_depths[number - 1], design_spans(site, layout), _CHOICE[0]
        level = cls(
            number=number, depth=depth, wale=any_section, strut=any_section, brace=None, layout=layout, spans=spans
        )
        cases = [_Members(site, level, demand.load)]
        if demand.worst:
            cases.insert(0, _Members(site, level.in_the_worst_case(), demand.worst))

        def lightest(names: Sequence[str], check: Callable[[_Members, Record, Section], object]) -> Section:
            return choose(
                of_level(names, number), _CHOICE, lambda trial, section: [check(one, trial, section) for one in cases]
            )

        wale = lightest(geometry.wale_sections, _Members.check_wale)
        settled = replace(level, wale=wale, strut=lightest(geometry.strut_sections, _Members.check_strut))
        if not layout.leg:
            return settled
        bolts = site.conditions.bracing.bolt_count or max(one.bolts_needed() for one in cases)
        cases = [replace(one, level=replace(one.level, wale=wale, bolts=bolts)) for one in cases]
        return replace(settled, bolts=bolts, brace=lightest(geometry.brace_sections, _Members.check_brace))

    def under(self, site: Site) -> Self:
        return replace(self, spans=design_spans(site, self.layout))

    def check(self, record: Record, site: Site, load: float) -> None:
        members = _Members(site, self, load)
        if members.shaded:
            record.say(_SHADED)
        members.check_wale(record, self.wale)
        with record.section(STRUT):
            members.check_strut(record, self.strut)
            if not self.worst and self._crowded:
                record.fail(f"{self.key('strut')}.room", Text("切ばりの配置", "Room for the struts"), _CROWDED)
        if self.brace:
            with record.section(BRACE):
                members.check_brace(record, self.brace)

    @property
    def _crowded(self) -> bool:
        """Whether the struts touch each other or the wales beside them, or the wales leave no room between them."""
        layout, wale, half = self.layout, self.wale.height / 1e3, self.strut.width / 2e3
        for offsets, side in ((layout.cross, layout.length), (layout.lengthwise, layout.width)):
            faces = [wale, *(at + shift for at in offsets for shift in (-half, half)), side - wale]
            if any(b - a < 1e-6 for a, b in pairwise(faces)):
                return True
        return False

    def state_conditions(self, record: Record, site: Site, load: float) -> None:
        for key, name, section in (("wale", WALE, self.wale), ("strut", STRUT, self.strut)):
            if site.depth > kinki.SMALL_DEPTH and below_min_h(section):
                least = Text("H-300×300", "H-300×300")
                record.proviso(
                    f"geometry.{key}_sections",
                    below_minimum(name, section.name, least).changed_by(f"geometry.{key}_sections"),
                )

    def stiffness(self, record: Record, site: Site) -> float:
        length, width = (
            record.symbol("l", self.layout.strut_length, "m"),
            record.symbol("s", self.spans.strut_width, "m"),
        )
        area, conditions = record.symbol("A", self.strut.area, "mm2"), site.conditions
        spring = elastoplastic_method.strut_spring(
            conditions.staging.tightness, area, conditions.steel.modulus, length, width
        )
        return record.let(
            f"K_s{self.number}",
            spring,
            "kN/m",
            SPRING,
            f"strut.level_{self.number}.spring_constant",
            source=elastoplastic_method.SPRINGS,
        )

    @property
    def end_share(self) -> float:
        return self.layout.width / self.layout.length if self.layout.cross and self.layout.lengthwise else 1.0

    def vertical_load(self, site: Site, load: float) -> VerticalLoad:
        return VerticalLoad(
            weight_of(site, self.wale) + weight_of(site, self.strut) * self.spans.strut_span / self.spans.strut_width
        )


def design_spans(site: Site, layout: StrutLayout) -> Spans:
    """The spans of the layout, unless the conditions state them."""
    stated = {name: getattr(site.conditions.bracing, name, None) for name in Spans._fields}
    spans = layout.spans_with(site.conditions.bracing.crossing_factor)
    return spans._replace(**{name: value for name, value in stated.items() if value is not None})


def describe(record: Record, site: Site) -> None:
    """Print the spans, and say what the layout takes for granted."""
    layout, bracing = layout_of(site.geometry), site.conditions.bracing
    labels = {name: meaning.label for name, meaning in meanings(type(bracing)).items()}
    labels["strut_width"] = Text("切ばりの分担幅", "Width loading a strut")
    spans = layout.spans_with(bracing.crossing_factor)
    rows = {
        name: (labels[name], measured, used)
        for name, measured, used in zip(Spans._fields, spans, design_spans(site, layout), strict=True)
        if layout.leg or name != "brace_width"
    }
    head = ("", Text("平面配置から\nm", "From the layout\nm"), Text("採用値\nm", "Used\nm"))
    source = _HELD_AT_CROSSINGS if layout.bare_crossings and bracing.crossing_factor < CROSSING_FACTOR else kinki.SPANS
    record.table(Text("支間と分担幅", "Spans and load widths"), head, rows.values(), source=source)
    for name, (label, measured, used) in rows.items():
        if used < measured - 1e-3:
            ja = f"{label.ja}は、平面配置による {measured:.2f} m より短い {used:.2f} m とした。"
            en = f"{label.en}: {used:.2f} m as specified, less than the layout's {measured:.2f} m."
            record.note(
                Note.WARNING if used < 0.8 * measured else Note.CHOICE, Text(ja, en).changed_by(f"bracing.{name}")
            )
    if layout.leg and None in (bracing.long_span, bracing.short_span):
        record.note(Note.ASSUMPTION, _BRACED_BAY)
    if not bracing.wale_thermal:
        record.note(
            Note.CHOICE,
            Text("腹起しに温度軸力を見込まない。", "The wales take no thermal force.").changed_by(
                "bracing.wale_thermal"
            ),
        )
    if layout.cross and layout.lengthwise:
        record.note(Note.ASSUMPTION, _CROSSINGS)
        if layout.posts:
            record.skip("post", Text("中間杭", "Intermediate posts"), _POSTS)
            if site.conditions.deck:
                record.proviso("post", _POSTS_UNDER_A_DECK)


@dataclass(frozen=True)
class _Members:
    site: Site
    level: StrutLevel
    load: float

    @property
    def shaded(self) -> bool:
        """A deck lets the thermal force be left out. The method's own case keeps it all the same."""
        return self.level.worst and self.site.conditions.deck is not None

    @property
    def bolt_shear(self) -> float:
        return self.site.allowed(self.site.conditions.bracing.bolt_shear, BOLT_SHEAR)

    def _heated(self, force: float, thermal: float) -> float:
        return force if self.shaded else force + thermal

    def check_wale(self, record: Record, section: Section) -> None:
        spans, conditions = self.level.spans, self.site.conditions
        for side, title, length, width in (
            ("long_side", Text("長辺", "long side"), spans.long_span, spans.long_width),
            ("short_side", Text("短辺", "short side"), spans.short_span, spans.short_width),
        ):
            key = f"{self.level.key('wale')}.{side}"
            with record.section(Text(f"{WALE.ja} ({title.ja})", f"{WALE.en}, {title.en}")):
                section.describe(record)
                load, span = record.symbol("R", self.load, "kN"), record.symbol("l", length, "m")
                force = self._heated(load * record.symbol("B", width, "m"), conditions.bracing.wale_thermal)
                force = record.let("N", force, "kN", AXIAL, f"{key}.axial_force", source=kinki.WALE)
                moment = record.let("M", load * span**2 / 8, "kN*m", MOMENT, f"{key}.moment", source=kinki.WALE)
                shear = record.let("S", load * span / 2, "kN", SHEAR, f"{key}.shear", source=kinki.WALE)
                check_beam_column(
                    record, key, section, conditions.steel, force, moment, in_plane=length, out_of_plane=length
                )
                check_shear(record, key, section, conditions.steel, shear)

    def check_strut(self, record: Record, section: Section) -> None:
        key, spans, conditions = self.level.key("strut"), self.level.spans, self.site.conditions
        section.describe(record)
        force = record.symbol("R", self.load, "kN") * record.symbol("s", spans.strut_width, "m")
        force = record.let(
            "N",
            self._heated(force, conditions.bracing.strut_thermal),
            "kN",
            AXIAL,
            f"{key}.axial_force",
            source=kinki.STRUT,
        )
        sag = conditions.bracing.strut_load * record.symbol("l", spans.strut_span, "m") ** 2 / 8
        moment = record.let("M", sag, "kN*m", MOMENT, f"{key}.moment", source=example.STRUT)
        check_beam_column(
            record,
            key,
            section,
            conditions.steel,
            force,
            moment,
            in_plane=spans.strut_span,
            out_of_plane=spans.strut_lateral_span,
        )

    def _brace_force(self, record: Record) -> float:
        width = record.symbol("B", self.level.spans.brace_width, "m")
        force = sqrt(record.symbol("2", 2)) * record.symbol("R", self.load, "kN") * width
        return self._heated(force, self.site.conditions.bracing.strut_thermal)

    def bolts_needed(self) -> int:
        rules, quiet = self.site.conditions.bracing, Record()
        return check_bolts(quiet, "bolts", float(self._brace_force(quiet)) / sqrt(2), rules.bolt, self.bolt_shear)

    def check_brace(self, record: Record, section: Section) -> None:
        key, rules, wale = self.level.key("corner_brace"), self.site.conditions.bracing, self.level.wale
        section.describe(record)
        source = example.BRACE_JOINT if rules.strut_thermal and not self.shaded else kinki.BRACE
        force = record.let("N", self._brace_force(record), "kN", AXIAL, f"{key}.axial_force", source=source)
        check_column(record, key, section, self.site.conditions.steel, force, self.level.layout.brace_length)
        label = Text("取付部のせん断力", "Shear at each end")
        shear = record.let(
            "S", force / sqrt(record.symbol("2", 2)), "kN", label, f"{key}.shear", source=example.BRACE_JOINT
        )
        count = check_bolts(record, f"{key}.bolts", shear, rules.bolt, self.bolt_shear, count=self.level.bolts)
        record.keep(f"{key}.required_bolts", *record.values[f"{key}.bolts.bolts_required"])
        bearing = (
            record.symbol("n", count)
            * record.symbol("d", bolt_diameter(rules.bolt), "mm")
            * self.site.allowed(rules.bolt_bearing, BOLT_BEARING)
        )
        label = Text("支圧に必要な板厚", "Plate thickness needed in bearing")
        needed = record.let(
            "t",
            shear * 1e3 / bearing,
            "mm",
            label,
            f"{key}.required_plate_thickness",
            digits=2,
            source=example.BRACE_JOINT,
        )
        label = Text("支圧に必要な板厚とフランジ厚", "Thickness needed, against the flanges")
        record.check(
            f"{key}.plate_thickness",
            label,
            needed,
            min(section.flange, wale.flange),
            "mm",
            source=self.site.stress_source(rules, "bolt_bearing"),
        )


_HELD_AT_CROSSINGS = customary(
    "切ばりの交点を水平方向の固定点とする", "crossings hold the struts sideways", "bracing.crossing_factor"
)
_BRACED_BAY = Text(
    "隅火打ちのある区間の腹起しの支間は、切ばり火打ちと同様に、火打ちの取付け長さの 1/2 を差し引いた。",
    "A corner brace shortens the span of its wale by half its leg, as the brace of a strut does.",
).changed_by("bracing.long_span", "bracing.short_span")
_SHADED = Text(
    "路面覆工があるため、この照査では温度変化による軸力を考慮しない。",
    "The road deck shades the bracing, so this check takes no thermal force.",
)
_CROWDED = Text(
    "切ばりどうし、または切ばりと腹起しが重なる。切ばりの間隔か掘削幅を広げること。",
    "The struts run into each other or into the wales. Space them wider, or widen the excavation.",
)
_POSTS_UNDER_A_DECK = Text(
    "切ばりを支える中間杭は照査していない。路面覆工の荷重も受ける場合は、切ばりの自重と座屈拘束力を加えて、"
    "支持力と長柱としての応力度を別途照査すること。",
    "The posts that hold the struts are not checked. Where they also carry the road deck, check their bearing, and "
    "their stress as long columns, with the struts' weight and bracing force added.",
)
_CROSSINGS = Text(
    "直交する切ばりは交点で緊結され、互いに水平方向の座屈を拘束するものとする。",
    "Struts are clamped where they cross, and hold each other sideways.",
)
_POSTS = Text(
    "切ばりの交点は中間杭で支持されるものとした。中間杭は別途設計すること。",
    "Posts are taken to carry the struts where they cross. Design them separately.",
)
