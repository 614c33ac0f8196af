"""The design seismic coefficient, and whether the wall was checked for the earthquake that it needs."""

from analysis.record import Note, Record
from analysis.record.formula import atan, round_down
from analysis.record.numbers import decimals_as_typed
from analysis.standards.highway_bridges_2017.zones import ZONE_FACTORS, ZONE_SOURCES
from analysis.standards.kinki_roads.walls import MIN_HEIGHT_BESIDE_ROADS
from analysis.standards.retaining_walls import seismic
from analysis.standards.retaining_walls.wall_friction import on_virtual_back
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.site_conditions import Loads
from analysis.text import Text

_MIN_COEFFICIENT = 0.08  # level 1 on the best ground, 0.12, in the quietest zone, 0.7
_KEYS = ("loads.seismic_coefficient", "loads.seismic_level")
_PERFORMANCE = {
    "none": Text(
        "重要度 2 の擁壁とし、地震時の照査は行わない。高さ 8 m 以下で常時の照査を満たす擁壁は、"
        "レベル1地震動に対して性能 2、レベル2地震動に対して性能 3 を満たすとみなせる。",
        "The wall is of importance 2, and has no seismic check. One of up to 8 m that holds under normal loads is "
        "deemed to have performance 2 in a level 1 earthquake, and 3 in level 2.",
    ),
    1: Text(
        "重要度 2 の擁壁とし、レベル1地震動で照査した。これを満たせば、レベル1地震動に対して性能 1、"
        "レベル2地震動に対して性能 3 を満たすとみなせる。重要度 1 の擁壁にはレベル2地震動の照査が必要である。",
        "The wall is of importance 2, and was checked for level 1. One that holds is deemed to have performance 1 in "
        "level 1, and 3 in level 2. A wall of importance 1 needs the level 2 check.",
    ),
    2: Text(
        "レベル2地震動で照査した。これを満たせば、レベル2地震動に対して性能 2 を満たすとみなせる。",
        "The wall was checked for level 2. One that holds is deemed to have performance 2 in that earthquake.",
    ),
}
_LIVE_SURCHARGE = Text(
    "上載荷重は活荷重とし、地震時には載荷しない。", "The surcharge is a live load, and is left out in an earthquake."
).changed_by("loads.seismic_surcharge")
_SLUICE_UNCHECKED = Text(
    "樋門の翼壁は地震時も照査するが、設計水平震度が 0 であり照査していない。"
    "地震時の照査を行うか、省略できることを確認すること。",
    "A sluice's wing wall is checked for an earthquake too, and this one was not. Check it, or confirm that it need "
    "not be.",
).changed_by("loads.seismic_coefficient")


def describe_earthquake(record: Record, loads: Loads) -> None:
    """Print the working of a kh that the standard gave."""
    zone, ground, level = loads.zone, loads.ground_type, loads.seismic_level
    if not (zone and ground) or level in (None, "none") or loads.provenance("seismic_coefficient").origin != "standard":
        return
    with record.section(Text("設計水平震度", "Design seismic coefficient"), seismic.COEFFICIENT):
        label, remark = Text("地域別補正係数", "Zone factor"), Text(f"地域区分 {zone}", f"zone {zone}")
        factor = record.let("c_z", ZONE_FACTORS[zone], "-", label, digits=2, source=ZONE_SOURCES[zone], remark=remark)
        label = Text("設計水平震度の標準値", "Standard coefficient")
        remark = Text(f"{ground} 種地盤、レベル{level}地震動", f"ground type {ground}, level {level}")
        standard = seismic.STANDARD_COEFFICIENTS[int(level or 0)][ground]
        standard = record.let("k_h0", standard, "-", label, digits=2, remark=remark)
        label = Text("設計水平震度", "Design seismic coefficient")
        record.let("k_h", seismic.seismic_coefficient(factor, standard), "-", label, digits=decimals_of(loads))


def decimals_of(loads: Loads) -> int:
    """How many decimals show kh exactly."""
    return max(decimals_as_typed(loads.seismic_coefficient, "-"), 2)


def question_earthquake(record: Record, height: float, conditions: Conditions) -> None:
    """State what the seismic check stands for, and make a pass conditional where a needed one is missing."""
    loads = conditions.loads
    kh, beside = loads.seismic_coefficient, loads.beside_road_or_houses
    if conditions.standard == "road":
        deemed = kh or height <= seismic.MAX_HEIGHT_UNCHECKED
        if loads.seismic_level and deemed and conditions.origin("loads.seismic_coefficient") == "standard":
            record.note(Note.ASSUMPTION, _PERFORMANCE[loads.seismic_level].changed_by("loads.seismic_level"))
        if kh and loads.surcharge and conditions.origin("loads.seismic_surcharge") == "standard":
            record.note(Note.ASSUMPTION, _LIVE_SURCHARGE)
    elif conditions.standard == "sluice" and not kh:
        record.proviso("seismic", _SLUICE_UNCHECKED)
        return
    if kh >= _MIN_COEFFICIENT or height < MIN_HEIGHT_BESIDE_ROADS:
        return
    which = Text(
        f"道路・鉄道・家屋に面する高さ {MIN_HEIGHT_BESIDE_ROADS:g} m 以上の擁壁",
        f"A wall of {MIN_HEIGHT_BESIDE_ROADS:g} m or more beside a road, a railway or houses",
    )
    if height > (limit := seismic.MAX_HEIGHT_UNCHECKED):
        which, beside = Text(f"高さ {limit:g} m を超える擁壁", f"A wall over {limit:g} m"), True
    made = Text(f"設計水平震度 {kh:g} は基準の値に満たない", f"kh = {kh:g} is below any standard value")
    made = made if kh else Text("照査していない", "none was made")
    ja = f"{which.ja}は地震時の照査が必要であるが、{made.ja}（擁壁高 {height:g} m）。"
    en = f"{which.en} needs a seismic check. This one is {height:g} m high, and {made.en}."
    if beside:
        text = Text(
            f"{ja}基準の設計水平震度で照査すること。", f"{en} Check it with the standard's seismic coefficient."
        )
        record.proviso("seismic", text.changed_by(*_KEYS))
    elif beside is None and conditions.standard == "road":
        text = Text(
            f"{ja}これらに面していないことを確認するか、基準の設計水平震度で照査すること。",
            f"{en} Confirm that it stands beside none of these, or check it with the standard's seismic coefficient.",
        )
        record.proviso("seismic", text.changed_by("loads.beside_road_or_houses", *_KEYS))
    elif beside is None:
        text = Text(f"{ja}これらに面していないことを確認する。", f"{en} Confirm that it stands beside none of these.")
        record.note(Note.WARNING, text.changed_by("loads.beside_road_or_houses"))


def explain_seismic_failure(record: Record, conditions: Conditions) -> None:
    """Where seismic stability fails on defaults that are safer than the manuals, name the manuals' values."""
    loads, fill = conditions.loads, conditions.backfill
    failed = (check.key for check in record.checks if check.verdict == "ng" and not check.superseded_by)
    if conditions.standard or not (
        loads.seismic_coefficient and any(k.startswith("stability.seismic") for k in failed)
    ):
        return
    options = {}
    if conditions.wall_friction.seismic_virtual_back is None and conditions.method.wall_friction == "slope":
        delta = round_down(on_virtual_back(fill.friction_angle, atan(loads.seismic_coefficient), fill.slope_angle), 0.1)
        options["wall_friction.seismic_virtual_back"] = Text(
            f"仮想背面の壁面摩擦角を δE = {delta:g}° とする", f"take δE = {delta:g}° on the virtual back"
        )
    if loads.surcharge and loads.seismic_surcharge is None:
        options["loads.seismic_surcharge"] = Text("活荷重を載荷しない", "leave a live surcharge out")
    if options:
        ja, en = "、".join(each.ja for each in options.values()), " and ".join(each.en for each in options.values())
        text = Text(
            "地震時の安定は、道路擁壁の基準より安全側の既定値で NG となっている。"
            f"基準の地震時の扱いは次のとおり: {ja}。",
            f"Seismic stability fails on defaults that are safer than the road manuals. In an earthquake they {en}.",
        )
        record.note(Note.WARNING, text.changed_by("standard", *options))
