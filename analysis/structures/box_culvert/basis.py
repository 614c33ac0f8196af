"""What the road standard supplies to a culvert, and the checks that it requires.

The rules of the road method hold only where a project asks for that method, which a class of bearing ground does.
α and β depend on the shape, so the calculation reads their tables itself.
"""

from collections.abc import Iterator

from analysis.basis import Requirement, Rule, Standard
from analysis.soil.fill import class_rules
from analysis.source import customary
from analysis.standards import culverts, kinki_roads
from analysis.standards import structure_design_manual as manual
from analysis.standards.culverts import loads, members, scope, wings
from analysis.standards.kinki_common import concrete as kinki_common
from analysis.standards.kinki_roads import concrete as kinki_concrete
from analysis.standards.kinki_roads import culverts as kinki
from analysis.standards.retaining_walls import bearing_ground, concrete, fill
from analysis.text import Text

UNCLASSED_FILL = customary("土質区分がないため砂質土の値", "that of sand, since the fill has no class", "fill.soil")

_STRENGTH, _GRADE, _COVER_TO = ("materials.strength",), ("detailing.grade",), ("bars.cover_to",)


def _ground() -> Iterator[Rule]:
    bearing = {name: row.allowable_bearing for name, row in bearing_ground.BEARING_GROUNDS.items()}
    yield Rule("road.allowable_bearing", bearing, bearing_ground.BEARING, by=("foundation.soil",))
    yield from class_rules("fill")
    yield Rule("fill.unit_weight", fill.UNIT_WEIGHTS["sand"], UNCLASSED_FILL, within="road")
    yield Rule("fill.at_rest", loads.AT_REST, loads.LOADS, within="fill")


def _road() -> Iterator[Rule]:
    for name, value, source in (
        ("pavement_thickness", 0.0, loads.LOADS),  # the table weighs the whole cover as fill
        ("rear_wheel", loads.REAR_WHEEL, loads.WHEELS),
        ("front_wheel", loads.FRONT_WHEEL, loads.WHEELS),
        ("impact", loads.IMPACT_FACTOR, loads.IMPACT),
        ("surcharge", loads.UNIFORM_LOAD, loads.LOADS),
        ("skewed_ends", True, scope.SKEW),
    ):
        yield Rule(f"road.{name}", value, source, within="road")


def _materials() -> Iterator[Rule]:
    """A strength or a grade that no table lists has the same values as without a standard. σca is at most σck/3."""
    yield Rule("materials.strength", members.STRENGTH, members.CONCRETE)
    yield Rule("materials.unit_weight", concrete.UNIT_WEIGHT, concrete.WEIGHT)
    others = [strength for strength in concrete.BENDING_STRESS if strength != members.STRENGTH]
    bending = {each: concrete.BENDING_STRESS[each] for each in others if concrete.BENDING_STRESS[each] <= each / 3}
    yield Rule("materials.concrete_stress", {members.STRENGTH: members.BENDING_STRESS}, members.CONCRETE, by=_STRENGTH)
    yield Rule("materials.concrete_stress", bending, concrete.STRESSES, by=_STRENGTH)
    yield Rule("materials.shear_stress", {members.STRENGTH: members.SHEAR_STRESS}, members.CONCRETE, by=_STRENGTH)
    shear = {strength: concrete.SHEAR_STRESS[strength] for strength in others}
    yield Rule("materials.shear_stress", shear, concrete.STRESSES, by=_STRENGTH)
    yield Rule("materials.reinforced_shear_stress", concrete.REINFORCED_SHEAR_STRESS, concrete.STRESSES, by=_STRENGTH)
    yield Rule("materials.bare_corner_factor", kinki.BARE_CORNER_FACTOR, kinki.BARE_CORNER)
    yield Rule("detailing.grade", members.GRADE, members.STEEL)
    for path, stress in (
        ("materials.steel_stress", members.TENSION),
        ("materials.submerged_steel_stress", members.SUBMERGED_TENSION),
        ("detailing.anchorage_stress", members.ANCHORAGE_TENSION),
    ):
        yield Rule(path, {members.GRADE: stress}, members.STEEL, by=_GRADE)
    yield Rule("detailing.bond_stress", {members.STRENGTH: members.BOND_STRESS}, members.CONCRETE, by=_STRENGTH)


def _bars() -> Iterator[Rule]:
    yield Rule("bars.cover_to", "main", manual.COVERS)
    yield Rule("bars.cover", {"main": manual.COVER}, manual.COVERS, by=_COVER_TO)
    yield Rule("bars.bottom_cover", {"main": manual.BOTTOM_COVER}, manual.COVERS, by=_COVER_TO)
    yield Rule("detailing.min_cover", kinki_common.MIN_COVER, kinki.CLEAR_COVERS)
    yield Rule("bars.min_bottom_cover", kinki_common.MIN_BASE_COVER, kinki.CLEAR_COVERS)
    yield Rule("bars.distribution_share", members.DISTRIBUTION_SHARE, members.DISTRIBUTION)
    yield Rule("detailing.corner_radius", kinki_concrete.CORNER_RADIUS, kinki_concrete.BAR_LENGTHS)


_REQUIRED = (
    Requirement(Text("コンクリートの曲げ圧縮応力度", "Concrete stress"), ("road.*.concrete_stress",), members.CONCRETE),
    Requirement(Text("鉄筋の引張応力度", "Steel stress"), ("road.*.steel_stress",), members.STEEL),
    Requirement(Text("せん断応力度", "Shear stress"), ("road.*shear_stress", "road.*.stirrup_area"), members.CONCRETE),
    Requirement(Text("支持力", "Bearing"), ("road.bearing*",), scope.STABILITY),
    Requirement(Text("かぶり", "Cover"), ("detailing.*cover",), kinki.CLEAR_COVERS),
    Requirement(
        Text("配力鉄筋・圧縮鉄筋", "Distribution and compression bars"),
        ("detailing.least_steel.*_distribution", "detailing.compression_steel"),
        members.DISTRIBUTION,
    ),
    Requirement(Text("浮上り", "Uplift"), ("road.uplift",), loads.WATER, Text("地下水位以下", "below the groundwater")),
    Requirement(Text("斜め端部", "Skewed end"), ("road.skewed_end.*",), scope.SKEW, Text("斜角がある", "with a skew")),
    Requirement(Text("ウイング", "Wings"), ("*wing.*",), wings.CANTILEVER, Text("ウイングがある", "with wings")),
    Requirement(
        Text("常時の縦方向", "Along the axis, normal loads"),
        (),
        scope.JOINTS,
        Text(
            f"継手間隔が {scope.MAX_JOINT_SPACING:g} m 以上、または軟弱地盤",
            f"joints {scope.MAX_JOINT_SPACING:g} m or more apart, or soft ground",
        ),
    ),
    Requirement(
        Text("横断方向の地震時", "Earthquake across the section"),
        (),
        scope.EARTHQUAKE,
        Text("従来型カルバートの範囲外", "outside the ordinary range"),
    ),
)

ROAD = Standard(
    documents=(culverts.SOURCE, kinki_roads.SOURCE),
    rules=(*_ground(), *_road(), *_materials(), *_bars()),
    required=_REQUIRED,
)
