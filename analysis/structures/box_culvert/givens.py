"""The chapter 設計条件: the methods, the inputs that this culvert uses, and what is assumed or not covered."""

from analysis.inputs import ORIGINS, Input, meanings
from analysis.record import Note, Record
from analysis.record.numbers import unit_text
from analysis.source import GEOMETRY
from analysis.standards.retaining_walls.bearing_ground import BEARING_GROUNDS, GROUND_CLASSES
from analysis.structures.box_culvert import scope, water
from analysis.structures.box_culvert.basis import UNCLASSED_FILL
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.figures import CrossSection, Plan
from analysis.structures.box_culvert.geometry import ENDS, MIN_HAUNCH, NOISE, Geometry, WingSize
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
_SHEAR_STRESSES = ("shear_stress", "reinforced_shear_stress")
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
                    conditions.ground.describe(record, omit=("submerged_unit_weight",))
    if conditions.standard:
        _note_the_standard(record, conditions)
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
    sheared = conditions.road or conditions.skew or geometry.wing_walls
    named.materials.describe(record, "concrete_stress", "modulus", *(_SHEAR_STRESSES if sheared else ()))
    return named


def _unused(geometry: Geometry, conditions: Conditions) -> dict[str, list[str]]:
    road, across = conditions.road, bool(conditions.road or conditions.skew)
    wings, wet = bool(geometry.wing_walls and conditions.fill), water.groundwater(geometry, conditions) is not None
    used = {
        "fill.friction_angle": wings,
        "fill.slope": wings or conditions.skew,
        "road.pavement_thickness": road and road.provenance("pavement_thickness").origin != "standard",
        "road.pavement_unit_weight": road and road.pavement_thickness,
        "road.inner_load": road and road.inner_load,
        "road.skewed_ends": geometry.sharpest_skew < 90,
        **dict.fromkeys(("road.submerged_unit_weight", "road.water_unit_weight", "road.uplift_safety"), wet),
        "skew.wing_shadow": wings,
        **{f"wing_loads.{name}": wings for name in meanings(type(conditions.wing_loads))},
        "wing_loads.fill_height": wings and road,
        "materials.submerged_steel_stress": wet and (across or wings),
        **dict.fromkeys(
            (f"materials.{name}" for name in ("steel_stress", "bare_corner_factor", *_SHEAR_STRESSES)), across or wings
        ),
        **{f"bars.{name}": wings for name in ("wing", "long_wing_corner", "short_wing_corner", "wing_cover")},
        **{f"bars.{name}": across for name in ("stirrups", "stirrup_spacing")},
        "bars.middle_wall": geometry.cells > 1,
        "bars.cut_off": wings or (across and geometry.cells == 1),
    }
    unused = {"seismic": list(conditions.seismic.unused)} if conditions.seismic else {}
    for table, _, name in (path.partition(".") for path, needed in used.items() if not needed):
        unused.setdefault(table, []).append(name)
    return unused


def _note_the_standard(record: Record, conditions: Conditions) -> None:
    """Say what the standard's values stand in for."""
    road, fill = conditions.road, conditions.fill
    if fill and fill.provenance("unit_weight").source is UNCLASSED_FILL:
        text = Text(
            f"盛土の土質が定まっていないため、単位体積重量は砂質土の {fill.unit_weight:g} kN/m³ とした。",
            f"The fill's soil is not known, so it is taken to weigh as sand, {fill.unit_weight:g} kN/m³.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("fill.soil", "fill.unit_weight"))
    if road and road.provenance("pavement_thickness").origin == "standard":
        text = Text(
            "舗装は土かぶりに含め、盛土と同じ単位体積重量とした。",
            "The pavement is part of the cover, and weighs as the fill.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("road.pavement_thickness"))
    if road and conditions.foundation and road.provenance("allowable_bearing").origin == "standard":
        soil = conditions.foundation.soil
        (ja, en), guide = GROUND_CLASSES[soil], BEARING_GROUNDS[soil].guide
        text = Text(
            f"許容支持力度は、試験によらない場合の擁壁の表の値を準用した。底面が{ja}{f'（{guide}）' if guide else ''}"
            "に載ることを現地で確認すること。",
            "The allowable bearing is that tabled for walls on untested ground. "
            f"Confirm on site that the base rests on {en}{f' ({guide})' if guide else ''}.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("foundation.soil", "road.allowable_bearing"))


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
