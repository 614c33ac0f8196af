"""The wall as a beam: one soldier pile, or one metre of sheet piling."""

from dataclasses import dataclass

from analysis.record import Record
from analysis.soil.chang import deformation_modulus, subgrade_modulus
from analysis.soil.ground import Layer
from analysis.source import STATICS
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.kinki_common.earth_retaining import MIN_H_SECTION, SMALL_DEPTH
from analysis.standards.temporary_structures import wall_design
from analysis.standards.temporary_structures.elastoplastic_method import LOADED_WIDTH, SUBGRADE, wall_factor
from analysis.steel.sections import WIDE_FLANGES, Section
from analysis.steel.sections import section as find_section
from analysis.steel.sheet_piles import SHEET_PILES, SheetPile, sheet_pile
from analysis.structures.excavation import working
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.site import Site
from analysis.text import Text, join

MIN_SHEET_PILE = sheet_pile(kinki.MIN_SHEET_PILE)


@dataclass(frozen=True)
class Wall:
    """Forces and stiffnesses are those of one `strip` of the wall's length.

    Attributes:
        width: What bears on the soil springs: a flange, or the metre.
        full_stiffness: EI, kN·m2, with locked interlocks; it sets the embedment.
        stiffness: EI for forces and displacements.
    """

    section: Section | SheetPile
    strip: float
    width: float
    full_stiffness: float
    stiffness: float

    @property
    def group_factor(self) -> float:
        """η: a lone pile mobilises more soil than its own width."""
        return wall_factor(self.strip, self.width)

    @property
    def thickness(self) -> float:
        """From the inner face to the outer one, m."""
        return self.section.height / 1e3 * (2 if isinstance(self.section, SheetPile) else 1)

    def subgrade(self, layer: Layer) -> float:
        """kh of a layer against this wall, kN/m3."""
        return self.group_factor * layer_subgrade(layer)

    def spread(self, site: Site, pressure: Diagram, base: float) -> Diagram:
        """A pressure as load per metre of height: on the strip above the base, on the loaded width below it."""
        if site.watertight:
            return pressure
        return pressure.scaled(lambda z: self.strip if z < base else self.loaded_width(site, site.ground.layer_at(z)))

    def loaded_width(self, site: Site, layer: Layer) -> float:
        """土圧の作用幅 of an embedded soldier pile: one flange, or two in soil that is neither clay nor loose."""
        usual = wall_design.loaded_flanges(layer.n_value, clay=layer.kind == "clay")
        flanges = site.conditions.pressure.pile_width_factor or usual
        return min(flanges * self.width, self.strip)


def layer_modulus(layer: Layer) -> float:
    """αE0 as given, else 2800 N, kN/m2."""
    return layer.modulus or deformation_modulus(layer.n_value)


def layer_subgrade(layer: Layer) -> float:
    """kh of a continuous wall as given, else from αE0."""
    return layer.subgrade_modulus or subgrade_modulus(layer_modulus(layer), LOADED_WIDTH)


def too_light(site: Site, section: Section | SheetPile) -> bool:
    """Whether a wall is below the minimum member of an excavation this deep. Tied sheet piles have none."""
    geometry = site.geometry
    if geometry.depth < SMALL_DEPTH or (geometry.depth == SMALL_DEPTH and geometry.strut_depths):
        return False
    if isinstance(section, Section):
        return below_min_h(section)
    return section.zx < MIN_SHEET_PILE.zx and not (geometry.strut_depths and geometry.support_type == "tie")


def below_min_h(section: Section) -> bool:
    """Whether a section is shallower or narrower than H-300×300. Some deep beams are rolled 299 wide."""
    return section.height < MIN_H_SECTION or section.width < MIN_H_SECTION - 1


def candidates(site: Site) -> list[Wall]:
    """The wall that the geometry names, else those to choose from, lightest first."""
    name = site.geometry.wall_section
    if site.watertight:
        return [wall_of(site, section) for section in ([sheet_pile(name)] if name else SHEET_PILES)]
    sections = (
        [find_section(name)] if name else [section for section in WIDE_FLANGES if section.height >= MIN_H_SECTION]
    )
    return [wall_of(site, section) for section in sections]


def wall_of(site: Site, section: Section | SheetPile) -> Wall:
    """The wall made of one section of the catalogue."""
    full = float(site.conditions.steel.modulus) * section.ix * 1e-9
    if isinstance(section, SheetPile):
        return Wall(section, 1.0, 1.0, full, full * float(site.conditions.wall.stiffness_factor))
    return Wall(section, site.geometry.pile_spacing or 1.0, section.width / 1000, full, full)


def describe(record: Record, site: Site, wall: Wall) -> None:
    """Print the wall's section, its stiffness and the springs of each layer."""
    wall.section.describe(record)
    rigidity = site.conditions.steel.modulus * record.symbol("I", wall.section.ix / 1e4, "cm4") / 1e5
    full = record.let(
        "EI_0" if site.watertight else "EI",
        rigidity,
        "kN*m2",
        Text("曲げ剛性", "Bending stiffness"),
        digits=0,
        source=STATICS,
    )
    if site.watertight:
        label = Text("断面力・変位の計算に用いる曲げ剛性", "Stiffness for forces and displacements")
        record.let(
            "EI",
            site.conditions.wall.stiffness_factor * full,
            "kN*m2",
            label,
            digits=0,
            source=site.conditions.wall.source_of("stiffness_factor"),
        )
        record.say(Text("壁の荷重と断面力は壁 1 m 当りで表す。", "Loads and forces of the wall are per metre."))
    else:
        record.say(Text("壁の荷重と断面力は親杭 1 本当りで表す。", "Loads and forces of the wall are per pile."))
        if site.conditions.pressure.pile_width_factor is None:
            record.say(join(_LOADED_WIDTHS, working.cited(wall_design.PILE_WIDTH)))
    rows = []
    for number, layer in enumerate(site.conditions.ground.layers, 1):
        computed = wall.group_factor * subgrade_modulus(layer_modulus(layer), LOADED_WIDTH)
        record.keep(f"soil.layer_{number}.subgrade_modulus", computed, "kN/m3")
        width = wall.width if site.watertight else wall.loaded_width(site, layer)
        rows.append((number, layer_modulus(layer), wall.group_factor, computed, wall.subgrade(layer), width))
    record.table(_SPRINGS, _SPRING_HEAD, rows, [0, 0, 2, 1, 1, 3], source=SUBGRADE)


_LOADED_WIDTHS = Text(
    "親杭の根入れ部の土圧作用幅は、N > 10 の砂質土でフランジ幅の 2 倍 (杭間隔以下)、その他でフランジ幅とする。",
    "An embedded pile is loaded over two flange widths in sand with N > 10, at most its spacing, and elsewhere over "
    "one.",
)
_SPRINGS = Text(
    "水平地盤反力係数 kh = η (αE0/0.3)(10/0.3)^(-3/4)。試験値のない層は αE0 = 2800 N",
    "Subgrade modulus kh = η (αE0/0.3)(10/0.3)^(-3/4); αE0 = 2800 N unless given",
)
_SPRING_HEAD = (
    "No.",
    "αE0\nkN/m²",
    "η",
    Text("kh 計算値\nkN/m³", "kh computed\nkN/m³"),
    Text("kh 採用値\nkN/m³", "kh used\nkN/m³"),
    Text("土圧作用幅\nm", "Loaded width\nm"),
)
