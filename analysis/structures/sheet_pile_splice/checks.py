"""The section of a staggered splice: one sound sheet, and one butt-welded sheet with its plates. Sizes are in mm."""

from collections.abc import Sequence
from typing import NamedTuple

from analysis.record import Record
from analysis.record.formula import greatest, least, round_up, sqrt
from analysis.steel.members import STRESS
from analysis.steel.sheet_piles import SheetPile, sheet_pile
from analysis.structures.sheet_pile_splice.conditions import FACES, SHAPES, UPRIGHT, Conditions, Geometry, Plate
from analysis.text import Text

ALLOWABLES = {"SY295": (180.0, 100.0), "SY390": (235.0, 125.0), "SM490A": (185.0, 105.0)}
"""In bending and in shear, N/mm2."""
_USUAL_FILLET = 10.0


class Sized(NamedTuple):
    """A plate whose section is settled."""

    given: Plate
    width: float
    thickness: float

    @property
    def fillet(self) -> float:
        """As given, or the usual size that the plate's edge can take."""
        return self.given.fillet or min(_USUAL_FILLET, self.thickness - 2)

    def room(self, pile: SheetPile) -> float:
        """The flat of the web, less a fillet on each side."""
        return pile.flat_width - 2 * self.fillet


class _Limits(NamedTuple):
    pile: float
    butt_weld: float
    plate: float
    welded_face: float
    fillet: float


def plate_key(number: int) -> str:
    """Of the first plate, the second..., counted from 0."""
    return f"plate_{number + 1}" if number else "plate"


def check_splice(record: Record, geometry: Geometry, conditions: Conditions, plates: Sequence[Sized]) -> list[float]:
    """Equal area and equal bending strength with the sound wall. Returns the length of each plate."""
    pile = sheet_pile(geometry.section)
    height, web = record.symbol("h", pile.height, "mm"), record.symbol("t_w", pile.web, "mm")
    with record.section(Text("許容応力度", "Allowable stresses")):
        limits = _limits(record, conditions)
    sizes = [
        (record.symbol(f"b_p{n}", plate.width, "mm"), record.symbol(f"t_p{n}", plate.thickness, "mm"))
        for n, plate in enumerate(plates, 1)
    ]
    faces = [
        (height - web, height - web - t) if plate.given.face == "inside" else (height + t, height)
        for plate, (_, t) in zip(plates, sizes, strict=True)
    ]
    with record.section(Text("継手の断面", "Section of the splice")):
        _check_area(record, geometry, pile, sizes)
        own = sum(b * t**3 / 12 + b * t * (outer - t / 2) ** 2 for (b, t), (outer, _) in zip(sizes, faces, strict=True))
        gradient = _stress_gradient(record, geometry, pile, limits.pile, own)
        label = Text("突合せ溶接の外縁応力度", "Stress at the edge of the butt weld")
        stress = record.let("σ_w", gradient * height, STRESS, label, "butt_weld.bending_stress")
        record.check("butt_weld.bending_stress", label, stress, limits.butt_weld, STRESS)
    lengths = []
    for number, (plate, (b, t), (outer, inner)) in enumerate(zip(plates, sizes, faces, strict=True)):
        key, face = plate_key(number), FACES[plate.given.face]
        with record.section(Text(f"補強板 ({face.ja})", f"Plate {face.en}")):
            force = _check_plate(record, key, plate, limits, gradient * outer, gradient * inner, b * t)
            record.check(f"{key}.width", Text("補強板の幅", "Width of the plate"), b, plate.room(pile), "mm")
            lengths.append(_check_fillets(record, key, plate, b, web, force, limits.fillet))
    return lengths


def _limits(record: Record, conditions: Conditions) -> _Limits:
    """A weld between two steels takes the weaker."""
    site, (bending, shear), (plate_bending, plate_shear) = (
        least(conditions.site_factor, UPRIGHT) if conditions.welding == "upright" else conditions.site_factor,
        ALLOWABLES[conditions.grade],
        ALLOWABLES["SM490A"],
    )
    pile = record.let(
        "σ_sa", bending, STRESS, Text(f"鋼矢板 {conditions.grade}", f"Pile, {conditions.grade}"), digits=0
    )
    plate = record.let("σ_pa", plate_bending, STRESS, Text("補強板 SM490A", "Plate, SM490A"), digits=0)
    label = Text("現場突合せ溶接", "Site butt weld")
    butt_weld = record.let("σ_wa", site * pile, STRESS, label, "butt_weld.allowable_bending_stress")
    welded_face = record.let(
        "σ_fa", site * least(pile, plate), STRESS, Text("補強板の溶接面", "Welded face of a plate")
    )
    weaker = least(record.symbol("τ_sa", shear, STRESS), record.symbol("τ_pa", plate_shear, STRESS))
    label = Text("現場すみ肉溶接のせん断", "Site fillet weld in shear")
    fillet = record.let("τ_wa", site * weaker, STRESS, label, "fillet_weld.allowable_shear_stress")
    return _Limits(pile, butt_weld, plate, welded_face, fillet)


def _check_area(record: Record, geometry: Geometry, pile: SheetPile, sizes: Sequence[tuple[float, float]]) -> None:
    """Driving needs the whole area of a sheet."""
    missing = record.symbol("A_s", pile.sheet_area, "mm2") - record.symbol("A_w", geometry.weld[0], "mm2")
    required = record.let(
        "A_req", missing, "mm2", Text("補強板の必要断面積", "Plate area required"), "plate.required_area"
    )
    label = Text("補強板の断面積", "Area of the plates")
    area = record.let("ΣA_p", sum(b * t for b, t in sizes), "mm2", label, "plate.area")
    record.check("plate.area", label, area, required, "mm2", at_least=True)


def _stress_gradient(record: Record, geometry: Geometry, pile: SheetPile, allowable: float, plates: float) -> float:
    """N/mm2 for each mm from the wall's axis, under the moment that two sound sheets can take."""
    width = record.symbol("b_e", pile.width, "mm")
    plates = record.let(
        "ΣI_p", plates / 10**4, "cm4", Text("補強板の断面二次モーメント", "Second moment of the plates")
    )
    joint = width / 1000 * record.symbol("I_s", pile.ix / 1e4, "cm4") + record.symbol("I_w", geometry.weld[1], "cm4")
    joint = record.let("I_j", joint + plates, "cm4", Text("継手 1 組の断面二次モーメント", "Second moment of the pair"))
    record.keep("plate.second_moment", plates / 1e8, "m4")
    record.keep("joint.second_moment", joint / 1e8, "m4")
    moment = 2 * width / 1000 * allowable * record.symbol("Z_s", pile.zx / 1e3, "cm3") / 1000
    moment = record.let(
        "M", moment, "kN*m", Text("母材 2 枚の抵抗曲げモーメント", "Moment of two sound sheets"), "joint.moment"
    )
    return record.let("g", moment * 100 / joint, "N/mm3", Text("応力度の勾配", "Stress gradient"), digits=4)


def _check_plate(
    record: Record, key: str, plate: Sized, limits: _Limits, outer: float, inner: float, area: float
) -> float:
    """Returns the force in the plate, kN. The face that lies on the web is held to the weld's allowable."""
    allowed = (limits.welded_face, limits.plate) if plate.given.face == "inside" else (limits.plate, limits.welded_face)
    record.keep(f"{key}.width", plate.width, "mm")
    record.keep(f"{key}.thickness", plate.thickness, "mm")
    label = Text("外縁の応力度", "Stress at the outer face")
    outer = record.let("σ_u", outer, STRESS, label, f"{key}.outer_stress")
    record.check(f"{key}.outer_stress", label, outer, allowed[0], STRESS)
    label = Text("内縁の応力度", "Stress at the inner face")
    inner = record.let("σ_l", inner, STRESS, label, f"{key}.inner_stress")
    record.check(f"{key}.inner_stress", label, inner, allowed[1], STRESS)
    return record.let(
        "N", (outer + inner) / 2 * area / 1000, "kN", Text("補強板の軸力", "Force in the plate"), f"{key}.axial_force"
    )


def _check_fillets(
    record: Record, key: str, plate: Sized, width: float, web: float, force: float, allowable: float
) -> float:
    """The weld on one side of the joint passes the plate's force to the web. Returns the plate's length."""
    label = Text("すみ肉サイズ", "Fillet size")
    size = record.let("S", plate.fillet, "mm", label, f"{key}.fillet")
    record.check(f"{key}.fillet", label, size, min(plate.thickness, float(web)), "mm")
    throat = record.let("a", size / sqrt(2), "mm", Text("のど厚", "Throat"), digits=3)
    weld = record.let(
        "w", force * 1000 / (allowable * throat), "mm", Text("片側の必要溶接長", "Weld required on each side")
    )
    lengths = {}
    for shape, required in (
        ("diamond", sqrt(greatest(weld**2 - width**2, 0))),
        ("rectangular", greatest(weld - width, 0)),
    ):
        name = SHAPES[shape]
        label = Text(f"{name.ja}の必要長", f"Length required of a {name.en}")
        required = record.let("l_req", required, "mm", label, f"{key}.{shape}.required_length")
        lengths[shape] = round_up(max(float(required), plate.width), 10)
        record.keep(f"{key}.{shape}.length", lengths[shape], "mm")
    shape, name = plate.given.shape, SHAPES[plate.given.shape]
    label = Text(f"採用する{name.ja}の長さ", f"Length of the {name.en} adopted")
    length = record.let("l_p", plate.given.length or lengths[shape], "mm", label, f"{key}.length", digits=0)
    run = sqrt(width**2 + length**2) if shape == "diamond" else width + length
    label = Text("すみ肉溶接のせん断応力度", "Shear stress in the fillets")
    stress = record.let("τ", force * 1000 / (throat * run), STRESS, label, f"{key}.fillet_stress")
    record.check(f"{key}.fillet_stress", label, stress, allowable, STRESS)
    return float(length)
