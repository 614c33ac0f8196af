"""The chapter 設計条件: the methods, the inputs that this culvert uses, and what is assumed or not covered."""

from analysis.inputs import ORIGINS, Input, meanings
from analysis.record import Note, Record
from analysis.record.numbers import unit_text
from analysis.source import GEOMETRY
from analysis.structures.box_culvert import scope, water
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.figures import CrossSection, Plan
from analysis.structures.box_culvert.geometry import ENDS, MIN_HAUNCH, NOISE, Geometry, WingSize
from analysis.structures.box_culvert.materials import Materials
from analysis.text import Text, join

_METHODS = {
    "road": Text(
        "横断方向は、カルバート工指針の慣用設計法により、許容応力度法で照査する。",
        "The cross section is checked by allowable stresses, by the Culvert Guideline's conventional method.",
    ),
    "skew": Text(
        "斜角の影響は、JH標準設計図集の方法により、函体を地盤ばね上の剛体として求める。",
        "The effect of skew follows the JH Standard Designs, with the barrel as a rigid body on springs.",
    ),
    "seismic": Text(
        "縦方向の耐震性は、下水道施設の耐震対策指針の応答変位法により照査する。",
        "An earthquake along the axis is checked by the response displacement method of the sewerage guideline.",
    ),
}
_WING_SIZES = ("length", "thickness", "root_height", "tip_height", "haunch", "angle")


def state(record: Record, geometry: Geometry, conditions: Conditions) -> Conditions:
    """Print the design conditions and note what is not covered; return the conditions with their symbols."""
    named = conditions
    if record.detailed:
        with record.section(Text("設計条件", "Design conditions")):
            with record.section(Text("計算方法", "Methods")):
                for method, text in _METHODS.items():
                    if getattr(conditions, method):
                        record.say(text)
            with record.section(Text("形状寸法", "Dimensions"), GEOMETRY):
                _dimensions(record, geometry, conditions.earth_cover)
            with record.section(Text("荷重、材料、配筋", "Loads, materials and bars")):
                named = _inputs(record, geometry, conditions)
            if conditions.ground:
                with record.section(Text("地盤", "Ground")):
                    conditions.ground.describe(record)
    _note_limits(record, geometry, conditions)
    return named


def _dimensions(record: Record, geometry: Geometry, cover: float) -> None:
    skewed = any(geometry.slope(end) for end in ENDS)
    unused = [] if skewed else ["skew_side"]
    unused += [f"{slab}_haunch_height" for slab in ("top", "bottom") if not getattr(geometry, f"{slab}_haunch")]
    g = record.given(geometry, omit=unused if geometry.cells > 1 else [*unused, "middle_wall_thickness"])
    if geometry.wings:
        _list_wings(record, geometry)
    opening = g.cells * g.inner_width if g.cells > 1 else g.inner_width
    record.let("B_0", opening + sum(g.wall_thicknesses), "m", Text("外幅", "Outer width"))
    record.let("H_0", g.outer_height, "m", Text("外高", "Outer height"))
    record.figure(Text("断面図", "Cross section"), CrossSection(geometry, cover))
    if skewed or geometry.wing_walls:
        record.figure(Text("平面図", "Plan"), Plan(geometry))


def _list_wings(record: Record, geometry: Geometry) -> None:
    labels, origin = meanings(WingSize), ORIGINS[geometry.provenance("wings").origin]
    head = [join(labels[size].label, unit_text(labels[size].unit), separator="\n") for size in _WING_SIZES]
    pairs = zip(geometry.wing_walls, geometry.wings or (), strict=True)
    rows = ([wing.name, *(getattr(own, size) for size in _WING_SIZES), origin] for wing, own in pairs)
    caption = Text(
        "各ウイングの寸法（- は共通の値、角度は坑口に平行）",
        "Each wing; a dash is the common size, or parallel to the portal",
    )
    record.table(caption, ["", *head, Text("区分", "Origin")], rows, [0, 3, 3, 3, 3, 3, 1, 0])


def _inputs(record: Record, geometry: Geometry, conditions: Conditions) -> Conditions:
    """Print each table without the keys that this culvert does not use."""
    tables = {name: table for name, table in conditions if isinstance(table, Input)}
    named, unused = record.given(conditions, omit=list(tables)), _unused(geometry, conditions)
    shown = {
        name: record.given(table, meanings(Conditions)[name].label, omit=unused.get(name, ()))
        for name, table in tables.items()
        if name != "ground"
    }
    named = named.model_copy(update=shown)
    _state_concrete(record, named.materials)
    return named


def _unused(geometry: Geometry, conditions: Conditions) -> dict[str, list[str]]:
    road, across = conditions.road, bool(conditions.road or conditions.skew)
    wings, wet = bool(geometry.wing_walls and conditions.fill), water.groundwater(geometry, conditions) is not None
    used = {
        "fill.friction_angle": wings,
        "fill.slope": wings or conditions.skew,
        "road.pavement_unit_weight": road and road.pavement_thickness,
        "road.inner_load": road and road.inner_load,
        "road.skewed_ends": geometry.sharpest_skew < 90,
        **dict.fromkeys(("road.submerged_unit_weight", "road.water_unit_weight", "road.uplift_safety"), wet),
        "skew.wing_shadow": wings,
        **{f"wing_loads.{name}": wings for name in meanings(type(conditions.wing_loads))},
        "wing_loads.fill_height": wings and road,
        "materials.submerged_steel_stress": wet and (across or wings),
        **dict.fromkeys(("materials.steel_stress", "materials.bare_corner_factor"), across or wings),
        **{f"bars.{name}": wings for name in ("wing", "long_wing_corner", "short_wing_corner", "wing_cover")},
        **{f"bars.{name}": across for name in ("stirrups", "stirrup_spacing")},
        "bars.middle_wall": geometry.cells > 1,
        "bars.cut_off": wings or (across and geometry.cells == 1),
    }
    unused: dict[str, list[str]] = {}
    for table, _, name in (path.partition(".") for path, needed in used.items() if not needed):
        unused.setdefault(table, []).append(name)
    return unused


_BY_STRENGTH = Text(
    "設計基準強度から定めたヤング係数、許容せん断応力度、許容付着応力度（道路橋示方書の慣用値）。",
    "The modulus and the allowable shear and bond stresses that follow from the strength "
    "(the highway bridge code's customary values).",
)


def _state_concrete(record: Record, materials: Materials) -> None:
    """Print what follows from the strength, where it is not typed."""
    if materials.concrete_stress is None:
        label = Text("コンクリートの許容曲げ圧縮応力度", "Allowable concrete stress")
        record.let("σ_ca", materials.compression, "N/mm2", label)
    for name, symbol, value, label in (
        ("modulus", "E_c", materials.stiffness, Text("ヤング係数", "Young's modulus")),
        ("shear_stress", "τ_a1", materials.shear, Text("許容せん断応力度", "Allowable shear")),
        (
            "reinforced_shear_stress",
            "τ_a2",
            materials.reinforced_shear,
            Text("同（斜引張鉄筋と協働）", "The same, with stirrups"),
        ),
    ):
        if getattr(materials, name) is None:
            record.let(symbol, value, "N/mm2", label, digits=0 if name == "modulus" else 2)
            record.note(Note.UNVERIFIED, _BY_STRENGTH)


def _note_limits(record: Record, geometry: Geometry, conditions: Conditions) -> None:
    if "length" not in geometry.model_fields_set:
        text = Text(
            f"延長が定まっていないため、図面と数量は {geometry.length:g} m 当りとした。",
            f"The length is not known, so drawings and quantities are for {geometry.length:g} m.",
        ).changed_by("geometry.length")
        record.note(Note.ASSUMPTION, text)
    if any(geometry.slope(end) for end in ENDS):
        text = Text(
            "斜め端部の三角形部分の版としての解析、縁ばり、地覆。端部は標準部と同じ配筋とし、端面に沿って1組を加える。",
            "The triangle of slab at a skewed end has the section's bars and one set along the edge; it is not "
            "analysed as a plate, and has no edge beam or headwall.",
        )
        record.note(Note.NOT_COVERED, text)
    if any(0 < min(geometry.haunch(slab)) < MIN_HAUNCH - NOISE for slab in ("top", "bottom")):
        text = Text(
            f"{MIN_HAUNCH:g} m 未満のハンチは面取りとみなし、その隅角部はハンチなしとして照査する。",
            f"A haunch under {MIN_HAUNCH:g} m is taken for a chamfer, and its corner is checked as a bare one.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("materials.bare_corner_factor"))
    if conditions.seismic is None:
        text = Text(
            "地震時、および縦方向（不同沈下、継手）の照査。",
            "Earthquakes, and the barrel along its axis (uneven settlement, joints).",
        )
        record.note(Note.NOT_COVERED, text)
    if geometry.length > (block := scope.block_length(geometry, conditions)):
        text = Text(
            f"間隔 {block:.1f} m 以下の継手を前提とする。"
            "図面と数量は全延長を1ブロックとし、途中の継手を割り付けていない。",
            f"Joints at most {block:.1f} m apart are assumed. "
            "Drawings and quantities show the whole length as one block, without them.",
        ).changed_by(
            "road.joint_spacing"
            if conditions.road
            else "seismic.joint_spacing"
            if conditions.seismic
            else "geometry.length"
        )
        record.note(Note.WARNING, text)
    if conditions.road or conditions.skew:
        water.note_level(record, geometry, conditions)
    scope.review(record, geometry, conditions)
