"""Shear along the members of the cross section, and the stirrups where concrete alone is not enough."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from analysis.concrete.bending import mean_shear_stress
from analysis.concrete.rebar import SIZES, BarLayout
from analysis.concrete.shear import TABLES, axial_factor, depth_factor, steel_factor, stirrup_area
from analysis.concrete.stresses import SHEAR_STRESS, check_stress, passes
from analysis.mechanics.frame import Forces
from analysis.record import Check, Note, Record
from analysis.source import GEOMETRY, customary
from analysis.space import Array
from analysis.standards import example_skew_culvert as example
from analysis.structures.box_culvert.bars.bending import point_name
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.cutoff import Stops, steel_present
from analysis.structures.box_culvert.bars.details import cover_source
from analysis.structures.box_culvert.frame import SHEAR_ENDS, Envelope, FrameMember, Place
from analysis.structures.box_culvert.materials import Materials
from analysis.text import Text, Words

_HALF_DEPTH = customary("慣用値（スターラップの間隔）", "customary spacing of stirrups", "bars.stirrup_spacing")
_CHECKED = slice(SHEAR_ENDS[0], SHEAR_ENDS[1] + 1)
_CLOSEST = 50  # mm between sets
_CANDIDATES = sorted(
    (
        BarLayout(SIZES[number], pitch)
        for pitch, numbers in ((500, (13, 16)), (250, (13, 16, 19, 22)))
        for number in numbers
    ),
    key=lambda layout: layout.area,
)


@dataclass(frozen=True, eq=False)
class Shear:
    """One member from one shear check to the other. Each array is [case, station]; `depth` is in mm."""

    member: FrameMember
    forces: Forces
    depth: Array
    factors: tuple[Array, Array, Array]
    stress: Array
    allowable: Array

    @cached_property
    def ratio(self) -> Array:
        """The mean shear stress over its allowable."""
        return self.stress / self.allowable

    @cached_property
    def excess(self) -> Array:
        """τm - τa, to which the stirrups' area is proportional."""
        return self.stress - self.allowable


class Stirrups(NamedTuple):
    """One layout along the barrel for all `members`, and by key their spacing in mm and each set's station."""

    layout: BarLayout
    members: Sequence[FrameMember]
    spacing: Mapping[str, float]
    stations: Mapping[str, Sequence[float]]

    def covers(self, cage: Cage, member: FrameMember) -> tuple[float, float]:
        """Their clear cover in mm at a member's outer and inner face."""
        size = self.layout.size.number
        return cage.surface(member.place, True) - size, cage.surface(member.place, False) - size

    def cover(self, cage: Cage) -> tuple[float, float, Place]:
        """Their cover, its minimum, and the member in which they have the least to spare."""
        found = ((min(self.covers(cage, each)), cage.min_cover(each.place), each.place) for each in self.members)
        return min(found, key=lambda row: row[0] - row[1])

    def leg(self, cage: Cage) -> float:
        """The shortest one's length across its member, in mm on the centre line."""
        legs = (1000 * member.thickness - sum(self.covers(cage, member)) for member in self.members)
        return min(legs) - self.layout.size.number

    def hooks(self, cage: Cage) -> float:
        """What the bends at both ends take of a leg."""
        return 2 * cage.detailing.hook(self.layout.size.number)


def analyse(
    cage: Cage, materials: Materials, stops: Stops, members: Sequence[FrameMember], envelope: Envelope
) -> list[Shear]:
    """τm and τa everywhere, each with the bars that are in tension and anchored there."""
    found = []
    for member, whole in zip(members, envelope.forces, strict=True):
        forces, height, faces = Forces(*(values[:, _CHECKED] for values in whole)), 1000 * member.thickness, []
        for outer in (True, False):
            present, sections = steel_present(cage, stops, member, outer)[_CHECKED], {}
            for group, share in set(present):
                d = height - cage.centre(member.place, group)
                percent = share * cage.layouts[group].area / (10 * d)
                sections[group, share] = (d, depth_factor(d), float(steel_factor(percent)))
            faces.append(np.array([sections[steel] for steel in present]).T[:, None])
        depth, size, steel = np.where(forces.moment <= 0, *faces)
        factors = (size, steel, axial_factor(forces.moment, forces.axial, height))
        allowable = materials.shear * factors[0] * factors[1] * factors[2]
        found.append(Shear(member, forces, depth, factors, np.abs(forces.shear) / depth, allowable))
    return found


def choose(cage: Cage, materials: Materials, found: Iterable[Shear]) -> Stirrups | None:
    """Stirrups at most half the effective depth apart, wherever they are needed and for that depth on either side."""
    needy = [shear for shear in found if shear.excess.max() > 0]
    if not needy:
        return None
    members = {shear.member.key: shear.member for shear in needy}
    spacing = {
        key: min(max(_half_depth(cage, member) // 25 * 25, _CLOSEST), cage.settings.stirrup_spacing)
        for key, member in members.items()
    }
    stations: dict[str, set[float]] = {}
    for shear in needy:
        stations.setdefault(shear.member.key, set()).update(_sets(shear, spacing[shear.member.key] / 1000))
    needed = max(
        stirrup_area(
            float(shear.excess.max()), 0.0, spacing[shear.member.key], materials.tension(shear.member.submerged), 1.0
        )
        for shear in needy
    )
    enough = [each for each in _CANDIDATES if each.area >= needed] or _CANDIDATES[-1:]
    sets = {key: sorted(at) for key, at in stations.items()}
    options = [
        Stirrups(layout, list(members.values()), spacing, sets)
        for layout in ([cage.settings.stirrups] if cage.settings.stirrups else enough)
    ]
    return next((option for option in options if passes(partial(_check_room, cage=cage, stirrups=option))), options[0])


def _check_room(record: Record, cage: Cage, stirrups: Stirrups) -> None:
    key = "detailing.stirrups"
    cover, limit, place = stirrups.cover(cage)
    record.check(
        f"{key}.cover",
        Text("純かぶり", "Clear cover"),
        cover,
        limit,
        "mm",
        at_least=True,
        source=cover_source(cage, place),
    )
    label = Text("両端のフックの曲げに要する長さと脚の長さ", "The bends of both hooks, within the leg")
    record.check(f"{key}.hooks", label, stirrups.hooks(cage), stirrups.leg(cage), "mm", source=GEOMETRY)


def check_fit(record: Record, cage: Cage, stirrups: Stirrups) -> None:
    """Stirrups count only if they can be bent, keep their cover, and cross every diagonal crack."""
    _check_room(record, cage, stirrups)
    spacing, half_depth = max(
        ((stirrups.spacing[member.key], _half_depth(cage, member)) for member in stirrups.members),
        key=lambda pair: pair[0] / pair[1],
    )
    label = Text("部材軸方向の間隔と有効高の 1/2", "Spacing along the member, within half the effective depth")
    record.check("detailing.stirrups.spacing", label, spacing, half_depth, "mm", source=_HALF_DEPTH)


def _half_depth(cage: Cage, member: FrameMember) -> float:
    return (round(1000 * member.thickness, 6) - cage.deepest(member.place)) / 2


def _sets(shear: Shear, spacing: float) -> list[float]:
    """Of an even row over the clear span, those near a station that needs them."""
    member = shear.member
    at, clear = member.stations[_CHECKED], member.length - sum(member.faces)
    count = max(math.ceil(clear / spacing - 1e-6), 1)
    row = member.faces[0] + clear / 2 + (np.arange(count) - (count - 1) / 2) * spacing
    reach = shear.depth.max() / 1000 + max(at[1] - at[0], spacing / 2)
    near = np.abs(row[:, None] - at[shear.excess.max(axis=0) > 0]).min(axis=1) <= reach
    return [round(station, 6) for station in row[near].tolist()]


def _points(shear: Shear, every_span: bool) -> Iterator[tuple[str, Shear, slice]]:
    """Both ends, and the span if asked or where it is worse than they are in any respect that is checked."""
    measures = [values.max(axis=0) for values in (shear.ratio, shear.excess.clip(0))]
    yield shear.member.end_keys[0], shear, slice(0, 1)
    if every_span or any(values[1:-1].max() > max(values[0], values[-1]) + 1e-9 for values in measures):
        yield "span", shear, slice(1, -1)
    yield shear.member.end_keys[1], shear, slice(-1, None)


def _worst(values: Array, stations: slice) -> tuple[int, int]:
    part = values[:, stations]
    case, station = divmod(int(part.argmax()), part.shape[1])
    return case, station + stations.indices(values.shape[1])[0]


def check(
    record: Record,
    cage: Cage,
    materials: Materials,
    envelope: Envelope,
    found: Sequence[Shear],
    stirrups: Stirrups | None,
) -> None:
    """Check the concrete alone. Where it fails, the stirrups' checks take over."""
    points = [
        (name, shear, part, _worst(shear.ratio, part))
        for each in found
        for name, shear, part in _points(each, envelope.every_span)
    ]
    head: list[Words] = [
        Text("位置", "Point"),
        Text("ケース", "Case"),
        Text("始端から\nm", "At\nm"),
        "S\nkN",
        "M\nkN·m",
        "N\nkN",
        "d\nmm",
    ]
    rows = (
        [
            point_name(shear.member, name),
            envelope.cases[at[0]],
            shear.member.stations[_CHECKED][at[1]],
            *(values[at] for values in (shear.forces.shear, shear.forces.moment, shear.forces.axial, shear.depth)),
            *(values[at] for values in (*shear.factors, shear.stress, shear.allowable)),
        ]
        for name, shear, _, at in points
    )
    head += ["Ce", "Cpt", "CN", "τm\nN/mm²", "τa\nN/mm²"]
    record.table(
        Text("せん断応力度", "Shear stresses"), head, rows, [0, 0, 3, 1, 1, 1, 1, 3, 3, 3, 3, 3], source=TABLES
    )
    failed = []
    for name, shear, part, at in points:
        key, label = f"{envelope.key}.{shear.member.key}.{name}", point_name(shear.member, name)
        stress, allowable = float(shear.stress[at]), float(shear.allowable[at])
        record.keep(f"{key}.allowable_shear_stress", allowable, "N/mm2")
        title = Text(f"{label.ja} τm", f"{label.en}: τm")
        plain = check_stress(record, key, "shear_stress", stress, allowable, source=example.SHEAR, label=title)
        if plain.verdict == "ng":
            failed.append((key, plain, label, shear, part))
        else:
            record.keep(f"{key}.required_stirrup_area", 0.0, "mm2")
        if shear.forces.axial[at] < -1:
            record.note(
                Note.WARNING,
                Text(
                    "軸引張力を受ける部材がある。許容せん断応力度はそのために低減していない（CN = 1）。",
                    "Some member is in axial tension. Its allowable shear stress is not lowered for that (CN = 1).",
                ),
            )
    for key, plain, label, shear, part in failed:
        assert stirrups
        with record.section(Text(f"スターラップ {label.ja}", f"Stirrups: {label.en}"), example.STIRRUPS):
            _check_stirrups(record, cage, materials, stirrups, key, plain, shear, part)


def _check_stirrups(
    record: Record,
    cage: Cage,
    materials: Materials,
    stirrups: Stirrups,
    key: str,
    plain: Check,
    shear: Shear,
    part: slice,
) -> None:
    at = _worst(shear.excess, part)
    force, d = record.symbol("S", abs(shear.forces.shear[at]), "kN"), record.symbol("d", shear.depth[at], "mm")
    limit, b = record.symbol("σ_sa", materials.tension(shear.member.submerged), "N/mm2"), record.symbol("b", 1000, "mm")
    share = record.symbol("τ_a", shear.allowable[at], "N/mm2") * b * d / 10**3
    share = record.let("S_c", share, "kN", Text("コンクリートが負担するせん断力", "Shear that the concrete takes"))
    widest = record.symbol("a", cage.settings.stirrup_spacing, "mm")
    label = Text("必要断面積（間隔 a）", "Area needed at the spacing a")
    area = record.let("A_w", stirrup_area(force, share, widest, limit, d), "mm2", label, f"{key}.required_stirrup_area")
    spacing = stirrups.spacing[shear.member.key]
    record.say(
        Text(
            f"{stirrups.layout}（延長方向）を、有効高の 1/2 以下の間隔 s = {spacing:g} mm で配置する。",
            f"{stirrups.layout} along the barrel, in sets s = {spacing:g} mm apart, within half the effective depth.",
        )
    )
    label = Text("スターラップの断面積", "Area of stirrups")
    area = record.let(
        "A_ws",
        area * record.symbol("s", spacing, "mm") / widest,
        "mm2",
        Text("必要断面積（間隔 s）", "Area needed at s"),
    )
    record.supersede(
        plain, record.check(f"{key}.stirrup_area", label, area, stirrups.layout.area, "mm2", source=example.STIRRUPS)
    )
    at = _worst(shear.stress, part)
    force, d = record.symbol("S", abs(shear.forces.shear[at]), "kN"), record.symbol("d", shear.depth[at], "mm")
    label, source = (
        Text("斜引張鉄筋と協働する場合の τm", "τm with stirrups"),
        materials.source("reinforced_shear_stress"),
    )
    stress = record.let("τ_m", mean_shear_stress(force, b, d), "N/mm2", label, digits=3, source=SHEAR_STRESS)
    record.check(f"{key}.reinforced_shear_stress", label, stress, materials.reinforced_shear, "N/mm2", source=source)
