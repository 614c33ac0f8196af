"""The design conditions (設計条件) and the notes on a wall's sheets."""

from analysis.inputs import meanings
from analysis.structures.cantilever_wall import WallDesign
from analysis.structures.cantilever_wall.site_conditions import Backfill, Foundation
from analysis.text import Text, Words
from drawings.sheets.table import Notes, Table

_NOTES = Text("注記", "Notes")


def conditions_table(design: WallDesign) -> Table:
    """What the site must bear out, and the materials that the design relies on."""
    given = design.conditions
    fill, ground, loads, materials = given.backfill, given.foundation, given.loads, given.materials
    rows: list[tuple[Words, str, float | Words | None]] = [
        (Text("裏込め土", "Backfill"), "", _class(fill)),
        (Text("裏込め土の単位体積重量 γ", "Backfill unit weight γ"), "kN/m³", fill.unit_weight),
        (Text("裏込め土のせん断抵抗角 φ", "Backfill friction angle φ"), "°", fill.friction_angle),
        (Text("のり面の傾斜角 β", "Slope of the fill β"), "°", fill.slope_angle or None),
        (Text("のり面の高さ", "Height of the slope"), "m", fill.slope_height),
        (Text("上載荷重 q", "Surcharge q"), "kN/m²", loads.surcharge),
        (Text("設計水平震度 kh", "Seismic coefficient kh"), "", loads.seismic_coefficient or None),
        (
            Text("背面水位（底版下面から）", "Back water, above the underside"),
            "m",
            given.water.back_level if given.water else None,
        ),
        (Text("支持地盤", "Bearing ground"), "", _class(ground)),
        (Text("底面の摩擦係数 μ", "Base friction coefficient μ"), "", ground.friction_coefficient),
        (Text("底面の付着力 cB", "Base adhesion cB"), "kN/m²", ground.counted_adhesion or None),
        (Text("許容支持力度（常時）", "Allowable bearing, normal"), "kN/m²", ground.allowable_bearing),
        (Text("コンクリートの設計基準強度", "Concrete strength"), "N/mm²", materials.concrete_strength),
        (Text("鉄筋の種類", "Bar grade"), "", given.detailing.grade),
        (Text("鉄筋の許容引張応力度（常時）", "Allowable steel stress, normal"), "N/mm²", materials.steel_stress),
    ]
    body = [
        [name, unit, value if isinstance(value, str | Text) else f"{value:g}"]
        for name, unit, value in rows
        if value is not None
    ]
    head = [Text("項目", "Item"), Text("単位", "Unit"), Text("値", "Value")]
    return Table(Text("設計条件", "Design conditions"), head, body, "lcr")


def _class(soil: Backfill | Foundation) -> Text | None:
    return meanings(type(soil))["soil"].choices[soil.soil] if soil.soil else None


def structure_notes(design: WallDesign) -> Notes:
    """What the design relies on, and the sheet does not show."""
    notes: list[Words] = [Text("寸法の単位は mm とする。", "Dimensions are in mm.")]
    if design.conditions.water is None:
        notes.append(
            Text(
                "水圧を考慮していないため、背面に排水工を設けること。",
                "No water pressure is allowed for: drain the backfill.",
            )
        )
    if design.conditions.u_channel:
        notes.append(
            Text("一体となるU型水路は本図に含まない。", "The U-channel cast in one with this wall is not shown.")
        )
    if pile := design.record.values.get("sheet_pile.length"):
        notes.append(
            Text(
                f"滑動に抵抗するしゃ水矢板（長さ {pile.value:g} m 以上）を底版下に設けること。本図には示さない。",
                f"A cut-off sheet pile at least {pile.value:g} m long resists sliding under the base. It is not shown.",
            )
        )
    notes.append(
        Text("基礎材、均しコンクリート、目地は本図に含まない。", "Bedding, blinding and joints are not shown.")
    )
    return Notes(_NOTES, notes)


def rebar_notes(design: WallDesign) -> Notes:
    """How to read the bars, and the lap of each size."""
    sizes = sorted({bar.size for bar in design.bars})
    laps = ", ".join(f"{size}: {design.conditions.detailing.anchorage(size.number):.0f}" for size in sizes)
    return Notes(
        _NOTES,
        [
            Text(
                "寸法の単位は mm とし、鉄筋の位置、長さ、曲げ半径は鉄筋中心で示す。",
                "Dimensions are in mm. Positions, lengths and radii are to bar centres.",
            ),
            Text(
                "たて壁は両面とも前面側から、底版は両面とも上から見た図である。",
                "Both faces of the stem are seen from the front, and both of the base from above.",
            ),
            Text(f"重ね継手長　{laps}", f"Lap lengths: {laps}"),
        ],
    )
