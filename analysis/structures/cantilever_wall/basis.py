"""What each standard supplies to a wall, and the checks that it requires."""

from analysis.basis import Requirement, Rule, Standard
from analysis.concrete import allowable
from analysis.soil.fill import class_rules
from analysis.source import Source
from analysis.standards import example_sluice_wall as example
from analysis.standards import hyogo_roads, kinki_roads, retaining_walls
from analysis.standards.highway_bridges_2017.zones import ZONE_FACTORS, ZONE_SOURCES
from analysis.standards.hyogo_roads import walls as hyogo
from analysis.standards.kinki_common.concrete import DESIGN_STRENGTH, GRADE, STEEL, STEEL_GRADE, STRENGTH
from analysis.standards.kinki_roads import walls as kinki
from analysis.standards.kinki_roads.concrete import INCREASE, SEISMIC_INCREASE
from analysis.standards.retaining_walls import bearing_ground, concrete, seismic, stability, wall_friction
from analysis.structures.cantilever_wall.materials import seismic_tension
from analysis.text import Text

_SEISMIC_STEEL = seismic_tension(allowable.STEEL[GRADE])
_STRENGTH, _GRADE = ("materials.concrete_strength",), ("detailing.grade",)
_EARTHQUAKE = ("loads.zone", "loads.ground_type", "loads.seismic_level")
_SEISMIC = Text("地震時の照査", "The seismic check")


def _seismic_coefficients(*zones: str) -> dict[tuple[str, str, int], float]:
    return {
        (zone, ground, level): round(seismic.seismic_coefficient(ZONE_FACTORS[zone], standard), 6)
        for zone in zones
        for level, row in seismic.STANDARD_COEFFICIENTS.items()
        for ground, standard in row.items()
    }


def _steel_stresses(*grades: allowable.Grade) -> tuple[Rule, Rule]:
    """σsa of grades that share a source: in a wall with water, and else in a dry one."""
    steels, source = {grade: allowable.STEEL[grade] for grade in grades}, allowable.STEEL[grades[0]].source
    wet, dry = ({grade: getattr(each, name) for grade, each in steels.items()} for name in ("submerged", "normal"))
    path = "materials.steel_stress"
    return Rule(path, wet, source, by=_GRADE, within="water"), Rule(path, dry, source, by=_GRADE)


def _required(limits: Source, stresses: Source, steel: Source) -> tuple[Requirement, ...]:
    return (
        Requirement(Text("転倒", "Overturning"), ("*.overturning",), limits),
        Requirement(Text("滑動", "Sliding"), ("*.sliding", "sheet_pile.*"), limits),
        Requirement(Text("支持", "Bearing"), ("*.bearing",), limits),
        Requirement(Text("コンクリートの曲げ圧縮応力度", "Concrete stress"), ("*.concrete_stress",), stresses),
        Requirement(Text("鉄筋の引張応力度", "Steel stress"), ("*.steel_stress",), steel),
        Requirement(Text("せん断応力度", "Shear stress"), ("*.shear_stress",), stresses),
    )


ROAD = Standard(
    documents=(retaining_walls.SOURCE, hyogo_roads.SOURCE, kinki_roads.SOURCE),
    rules=(
        *class_rules("backfill"),
        Rule(
            "foundation.friction_coefficient",
            {
                name: bearing_ground.FRICTION_COEFFICIENTS[row.kind]
                for name, row in bearing_ground.BEARING_GROUNDS.items()
            },
            bearing_ground.FRICTION,
            by=("foundation.soil",),
        ),
        Rule(
            "foundation.allowable_bearing",
            {name: row.allowable_bearing for name, row in bearing_ground.BEARING_GROUNDS.items()},
            bearing_ground.BEARING,
            by=("foundation.soil",),
        ),
        Rule("loads.surcharge", hyogo.TRAFFIC_SURCHARGE, hyogo.SURCHARGE),
        Rule("loads.seismic_surcharge", kinki.SEISMIC_SURCHARGE, kinki.SURCHARGE_IN_EARTHQUAKE),
        Rule("loads.seismic_coefficient", _seismic_coefficients("A", "B"), seismic.COEFFICIENT, by=_EARTHQUAKE),
        Rule("loads.seismic_coefficient", _seismic_coefficients("C"), ZONE_SOURCES["C"], by=_EARTHQUAKE),
        Rule("loads.seismic_coefficient", {"none": 0.0}, seismic.PERFORMANCE, by=("loads.seismic_level",)),
        Rule("method.wall_friction", "road", wall_friction.TABLE),
        Rule("limits.eccentricity_divisor", stability.ECCENTRICITY_DIVISOR, stability.LIMITS),
        Rule("limits.seismic_eccentricity_divisor", stability.SEISMIC_ECCENTRICITY_DIVISOR, stability.LIMITS),
        Rule("limits.sliding", stability.SLIDING_FACTOR, stability.LIMITS),
        Rule("limits.seismic_sliding", stability.SEISMIC_SLIDING_FACTOR, stability.LIMITS),
        Rule("limits.seismic_bearing_factor", stability.SEISMIC_BEARING_FACTOR, stability.LIMITS),
        Rule("materials.unit_weight", concrete.UNIT_WEIGHT, concrete.WEIGHT),
        Rule("materials.concrete_strength", DESIGN_STRENGTH, STRENGTH),
        Rule(
            "materials.concrete_stress",
            concrete.BENDING_STRESS,
            concrete.STRESSES,
            by=_STRENGTH,
        ),
        Rule(
            "materials.seismic_concrete_stress",
            {strength: SEISMIC_INCREASE * stress for strength, stress in concrete.BENDING_STRESS.items()},
            INCREASE,
            by=_STRENGTH,
        ),
        Rule("detailing.grade", GRADE, STEEL_GRADE),
        *_steel_stresses("SD345"),
        *_steel_stresses("SD295", "SD390", "SD490"),
        Rule("materials.seismic_steel_stress", {GRADE: _SEISMIC_STEEL.value}, _SEISMIC_STEEL.source, by=_GRADE),
        Rule("bars.stem_cover", hyogo.STEM_COVER, hyogo.COVER),
        Rule("bars.top_cover", hyogo.BASE_COVER, hyogo.COVER),
        Rule("bars.bottom_cover", hyogo.BASE_COVER, hyogo.COVER),
        Rule("detailing.min_cover", hyogo.MIN_CLEAR_COVER, hyogo.COVER),
        Rule("limits.buried_cover", hyogo.MIN_BURIED_COVER, hyogo.COVER),
    ),
    required=(
        *_required(stability.LIMITS, concrete.STRESSES, STEEL),
        Requirement(Text("かぶり", "Cover"), ("detailing.*.cover",), hyogo.COVER),
        Requirement(
            _SEISMIC,
            ("*.seismic_*",),
            seismic.PERFORMANCE,
            Text(
                f"高さ {seismic.MAX_HEIGHT_UNCHECKED:g} m を超える擁壁、重要度 1 の擁壁。地震動は重要度による",
                f"a wall over {seismic.MAX_HEIGHT_UNCHECKED:g} m, or of importance 1; the motion goes by importance",
            ),
        ),
        Requirement(
            _SEISMIC,
            ("*.seismic_*",),
            kinki.EARTHQUAKE,
            Text(
                f"道路・鉄道・家屋に面する高さ {kinki.MIN_HEIGHT_BESIDE_ROADS:g} m 以上の擁壁",
                f"a wall of {kinki.MIN_HEIGHT_BESIDE_ROADS:g} m or more beside a road, a railway or houses",
            ),
        ),
    ),
)

_TABLED = example.CONCRETE_STRENGTH

SLUICE = Standard(
    documents=(example.SOURCE,),
    rules=(
        Rule("water.unit_weight", example.WATER_WEIGHT, example.CONDITIONS, within="water"),
        Rule("method.wall_friction", "sluice", example.WALL_FRICTION),
        Rule("limits.eccentricity_divisor", example.ECCENTRICITY_DIVISOR[0], example.LIMITS),
        Rule("limits.seismic_eccentricity_divisor", example.ECCENTRICITY_DIVISOR[1], example.LIMITS),
        Rule("limits.sliding", example.SLIDING_FACTOR[0], example.LIMITS),
        Rule("limits.seismic_sliding", example.SLIDING_FACTOR[1], example.LIMITS),
        Rule("limits.min_steel_ratio", example.MIN_STEEL_RATIO, example.STRESSES),
        Rule("limits.max_steel_ratio", example.MAX_STEEL_RATIO, example.STRESSES),
        Rule("materials.unit_weight", example.CONCRETE_WEIGHT, example.CONDITIONS),
        Rule("materials.concrete_strength", example.CONCRETE_STRENGTH, example.CONDITIONS),
        Rule("materials.modular_ratio", example.MODULAR_RATIO, example.CONDITIONS),
        Rule("materials.concrete_stress", {_TABLED: example.CONCRETE_STRESS[0]}, example.CONDITIONS, by=_STRENGTH),
        Rule(
            "materials.seismic_concrete_stress", {_TABLED: example.CONCRETE_STRESS[1]}, example.CONDITIONS, by=_STRENGTH
        ),
        Rule("materials.shear_stress", {_TABLED: example.SHEAR_STRESS[0]}, example.CONDITIONS, by=_STRENGTH),
        Rule("materials.seismic_shear_stress", {_TABLED: example.SHEAR_STRESS[1]}, example.CONDITIONS, by=_STRENGTH),
        Rule("detailing.grade", "SD345", example.BAR_LENGTHS),
        Rule("materials.steel_stress", {"SD345": example.STEEL_STRESS[0]}, example.CONDITIONS, by=_GRADE),
        Rule("materials.seismic_steel_stress", {"SD345": example.STEEL_STRESS[1]}, example.CONDITIONS, by=_GRADE),
        Rule("bars.stem_cover", example.STEM_COVER, example.CONDITIONS),
        Rule("bars.top_cover", example.TOP_COVER, example.CONDITIONS),
        Rule("bars.bottom_cover", example.BOTTOM_COVER, example.CONDITIONS),
        Rule("u_channel.flotation_factor", example.FLOTATION_FACTOR, example.LIMITS, within="u_channel"),
        Rule("sheet_pile.allowable_stress", example.PILE_STRESS, example.SLIDING_MEASURES, within="sheet_pile"),
        Rule("sheet_pile.head_embedment", example.PILE_HEAD_EMBEDMENT, example.SLIDING_MEASURES, within="sheet_pile"),
    ),
    required=(
        *_required(example.LIMITS, example.STRESSES, example.STRESSES),
        Requirement(_SEISMIC, ("*.seismic_*",), example.CASES),
        Requirement(Text("浮力ありの照査", "The buoyant cases"), ("*_buoyant*",), example.CASES),
        Requirement(
            Text("浮上り", "Flotation"),
            ("u_channel.*.flotation",),
            example.LIMITS,
            Text("U型水路がある場合", "with a U-channel"),
        ),
    ),
)
"""The example's own choices that are less safe than the defaults are not among its rules."""

STANDARDS = {"road": ROAD, "sluice": SLUICE}
