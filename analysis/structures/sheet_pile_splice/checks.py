"""The section of a staggered splice: one sound sheet, and one butt-welded sheet with its plates. Sizes are in mm."""

from collections.abc import Sequence
from typing import NamedTuple

from analysis.inputs import ORIGINS
from analysis.record import Record
from analysis.record.formula import greatest, least, round_up
from analysis.source import GEOMETRY, STATICS, customary, derived
from analysis.standards.example_temporary_works import sheet_pile_splice as example
from analysis.standards.kinki_common import sheet_pile_splice as manual
from analysis.steel.members import STRESS
from analysis.steel.sheet_piles import SheetPile, sheet_pile
from analysis.structures.sheet_pile_splice.conditions import FACES, SHAPES, Conditions
from analysis.structures.sheet_pile_splice.geometry import Geometry
from analysis.structures.sheet_pile_splice.plates import SizedPlate, plate_key
from analysis.text import Text

_FILLET_SIZE = customary("慣用の溶接細目", "customary welding practice", "plates.fillet")
_SPECIFIED_FACTOR = derived("低減率は指定値", "the factor as specified")
_PLATES = {face: Text(f"補強板 ({ja})", f"Plate {en}") for face, (ja, en) in FACES.items()}
_SYMBOLS = Text(
    "be、h、tw は鋼矢板の有効幅、有効高さ、ウェブ厚、As は 1 枚の断面積、Is と Zs は壁幅 1 m 当りの断面二次モーメント"
    "と断面係数である。bw はウェブ平坦部の幅、bp と tp は補強板の幅と板厚である。",
    "be, h and tw are a sheet's width, height and web thickness, and As is its area. Is and Zs are the second moment "
    "and section modulus of 1 m of wall. bw is the flat of the web, and bp and tp are a plate's width and thickness.",
)


class _Limits(NamedTuple):
    pile: float
    butt_weld: float
    plate: float
    welded_face: float
    fillet: float


def check_splice(
    record: Record, geometry: Geometry, conditions: Conditions, plates: Sequence[SizedPlate]
) -> list[float]:
    """Equal area and equal bending strength with the sound wall. Returns the length of each plate."""
    pile = sheet_pile(geometry.section)
    height, web = record.symbol("h", pile.height, "mm"), record.symbol("t_w", pile.web, "mm")
    with record.section(Text("許容応力度", "Allowable stresses"), example.STRESSES):
        limits = _limits(record, conditions)
    sizes = [
        (record.symbol(f"b_p{n}", plate.width, "mm"), record.symbol(f"t_p{n}", plate.thickness, "mm"))
        for n, plate in enumerate(plates, 1)
    ]
    faces = [
        (height - web, height - web - t) if plate.specified.face == "inside" else (height + t, height)
        for plate, (_, t) in zip(plates, sizes, strict=True)
    ]
    with record.section(Text("継手の断面", "Section of the splice"), example.BENDING):
        record.say(_SYMBOLS)
        _check_area(record, geometry, pile, sizes)
        own = sum(b * t**3 / 12 + b * t * (outer - t / 2) ** 2 for (b, t), (outer, _) in zip(sizes, faces, strict=True))
        gradient = _stress_gradient(record, geometry, pile, limits.pile, own)
        label, stress = Text("突合せ溶接の外縁応力度", "Stress at the edge of the butt weld"), gradient * height
        record.require(
            "butt_weld.bending_stress", "σ_w", stress, limits.butt_weld, STRESS, label, source=example.BENDING
        )
    lengths = []
    for number, (plate, (b, t), (outer, inner)) in enumerate(zip(plates, sizes, faces, strict=True)):
        key = plate_key(number)
        with record.section(_PLATES[plate.specified.face]):
            force = _check_plate(record, key, plate, limits, gradient * outer, gradient * inner, b * t)
            _check_width(record, key, plate, pile, b)
            lengths.append(_check_fillets(record, key, plate, b, web, force, limits.fillet))
    return lengths


def _limits(record: Record, conditions: Conditions) -> _Limits:
    """A weld between two steels takes the weaker."""
    of_pile, of_plate = example.ALLOWABLES[conditions.grade], example.ALLOWABLES["SM490A"]
    label = Text(f"鋼矢板 {conditions.grade}", f"Pile, {conditions.grade}")
    pile = record.let("σ_sa", of_pile.bending, STRESS, label, digits=0)
    plate = record.let("σ_pa", of_plate.bending, STRESS, Text("補強板 SM490A", "Plate, SM490A"), digits=0)
    site, source = conditions.site_factor, manual.SITE_WELDS
    if conditions.welding == "upright":
        label = Text("現場建込み溶接の低減率", "Factor for welding on the driven pile")
        site = record.let("κ_u", least(site, manual.UPRIGHT), "-", label, digits=2, source=source)
    elif site != manual.FLAT:
        source = example.STRESSES if site == example.MAX_SITE_FACTOR else _SPECIFIED_FACTOR
    label = Text("現場突合せ溶接", "Site butt weld")
    butt_weld = record.let("σ_wa", site * pile, STRESS, label, "butt_weld.allowable_bending_stress", source=source)
    label = Text("補強板の溶接面", "Welded face of a plate")
    welded_face = record.let("σ_fa", site * least(pile, plate), STRESS, label, source=source)
    weaker = least(record.symbol("τ_sa", of_pile.shear, STRESS), record.symbol("τ_pa", of_plate.shear, STRESS))
    label = Text("現場すみ肉溶接のせん断", "Site fillet weld in shear")
    fillet = record.let("τ_wa", site * weaker, STRESS, label, "fillet_weld.allowable_shear_stress", source=source)
    return _Limits(pile, butt_weld, plate, welded_face, fillet)


def _check_area(record: Record, geometry: Geometry, pile: SheetPile, sizes: Sequence[tuple[float, float]]) -> None:
    sheet, weld = record.symbol("A_s", pile.sheet_area, "mm2"), record.symbol("A_w", geometry.weld[0], "mm2")
    label, required = Text("補強板の必要断面積", "Plate area required"), example.required_plate_area(sheet, weld)
    required = record.let("A_req", required, "mm2", label, "plate.required_area", source=example.AREA)
    label = Text("補強板の断面積", "Area of the plates")
    area = record.let("ΣA_p", sum(b * t for b, t in sizes), "mm2", label, "plate.area", source=example.AREA)
    record.check("plate.area", label, area, required, "mm2", at_least=True, source=example.AREA)


def _stress_gradient(record: Record, geometry: Geometry, pile: SheetPile, allowable: float, plates: float) -> float:
    """N/mm2 for each mm from the wall's axis, under the moment that two sound sheets can take."""
    width, label = (
        record.symbol("b_e", pile.width, "mm"),
        Text("補強板の断面二次モーメント", "Second moment of the plates"),
    )
    plates = record.let("ΣI_p", plates / 10**4, "cm4", label, source=STATICS)
    wall, weld = record.symbol("I_s", pile.ix / 1e4, "cm4"), record.symbol("I_w", geometry.weld[1], "cm4")
    label = Text("1 組の断面二次モーメント", "Second moment of the pair")
    joint = record.let("I_j", example.pair_second_moment(width, wall, weld, plates), "cm4", label)
    record.keep("plate.second_moment", plates / 1e8, "m4")
    record.keep("joint.second_moment", joint / 1e8, "m4")
    moment = example.pair_moment(width, allowable, record.symbol("Z_s", pile.zx / 1e3, "cm3"))
    label = Text("母材 2 枚の曲げ耐力", "Moment of two sound sheets")
    moment = record.let("M", moment, "kN*m", label, "joint.moment")
    return record.let("g", moment * 100 / joint, "N/mm3", Text("応力度の勾配", "Stress gradient"), digits=4)


def _check_plate(
    record: Record, key: str, plate: SizedPlate, limits: _Limits, outer: float, inner: float, area: float
) -> float:
    """Returns the force in the plate, kN. The face that lies on the web is held to the weld's allowable."""
    inside = plate.specified.face == "inside"
    record.keep(f"{key}.width", plate.width, "mm")
    record.keep(f"{key}.thickness", plate.thickness, "mm")
    label, limit = Text("外縁の応力度", "Stress at the outer face"), limits.welded_face if inside else limits.plate
    record.require(f"{key}.outer_stress", "σ_u", outer, limit, STRESS, label, source=example.BENDING)
    label, limit = Text("内縁の応力度", "Stress at the inner face"), limits.plate if inside else limits.welded_face
    record.require(f"{key}.inner_stress", "σ_l", inner, limit, STRESS, label, source=example.BENDING)
    force = example.plate_force(record.symbol("σ_u", outer, STRESS), record.symbol("σ_l", inner, STRESS), area)
    label = Text("補強板の軸力", "Force in the plate")
    return record.let("N", force, "kN", label, f"{key}.axial_force", source=example.FILLETS)


def _check_width(record: Record, key: str, plate: SizedPlate, pile: SheetPile, width: float) -> None:
    room = record.symbol("b_w", pile.flat_width, "mm") - 2 * record.symbol("S", plate.fillet, "mm")
    label = Text("補強板を載せられる幅", "Room for the plate")
    room = record.let("b_a", room, "mm", label, source=GEOMETRY)
    record.check(f"{key}.width", Text("補強板の幅", "Width of the plate"), width, room, "mm", source=GEOMETRY)


def _check_fillets(
    record: Record, key: str, plate: SizedPlate, width: float, web: float, force: float, allowable: float
) -> float:
    """The weld on one side of the joint passes the plate's force to the web. Returns the plate's length."""
    size, shape, source = record.symbol("S", plate.fillet, "mm"), plate.specified.shape, example.FILLETS
    record.keep(f"{key}.fillet", size, "mm")
    label = Text("すみ肉サイズ（薄い方の板厚以下）", "Fillet size, within the thinner steel")
    record.check(f"{key}.fillet", label, size, min(plate.thickness, float(web)), "mm", source=_FILLET_SIZE)
    throat = record.let("a", example.throat(size), "mm", Text("のど厚", "Throat"), digits=3, source=source)
    label = Text("片側の必要溶接長", "Weld required on each side")
    run = record.let("w", force * 1000 / (allowable * throat), "mm", label, source=source)
    for either in example.SHAPES:
        required = example.required_length(either, float(width), float(run))
        record.keep(f"{key}.{either}.required_length", required, "mm")
        record.keep(f"{key}.{either}.length", _practical_length(required, plate.width), "mm")
    name = SHAPES[shape]
    label = Text(f"{name.ja}の必要長", f"Length required of a {name.en}")
    required = record.let("l_req", example.required_length(shape, width, run), "mm", label, source=source)
    specified, label = plate.specified.length, Text("補強板の長さ", "Length of the plate")
    length, remark = (specified, ORIGINS["specified"]) if specified else (_practical_length(required, width), "")
    length = record.let("l_p", length, "mm", label, f"{key}.length", digits=0, source=GEOMETRY, remark=remark)
    label = Text("すみ肉溶接のせん断応力度", "Shear stress in the fillets")
    stress = force * 1000 / (throat * example.weld_run(shape, width, length))
    record.require(f"{key}.fillet_stress", "τ", stress, allowable, STRESS, label, source=source)
    return float(length)


def _practical_length(required: float, width: float) -> float:
    """In whole centimetres, and no shorter than the plate is wide."""
    return round_up(greatest(required, width), 10)
