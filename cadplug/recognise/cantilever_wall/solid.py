"""Cantilever walls among the bodies of a 3D model."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, permutations

import numpy as np
import shapely

from analysis.space import Frame, vector
from analysis.text import Text, Words
from cadplug.model import Body, Model, Prism, prism_of, window_of
from cadplug.model.groups import NEAR, connected, share_edge
from cadplug.model.mesh import Shape, merge
from cadplug.model.prism import Cut
from cadplug.model.skipped import Skipped
from cadplug.recognise import omissions
from cadplug.recognise.attached_solid import attached, is_earth
from cadplug.recognise.cantilever_wall.section import (
    SHEAR_KEY,
    NotAWallError,
    WallSection,
    is_next_lift,
    is_wall,
    read_section,
)
from cadplug.recognise.found import Found, Station, element_key
from cadplug.recognise.stations import governing

_MAX_PARTS = 6
_DEEPEST_BEAM = 1.3
_STEEPEST_BASE = 0.05
"""Along the wall, by the Hyogo manual."""
_UPPER_TIER = 1.0
_BLINDING = 0.2
"""The thickest layer under a base that is taken for levelling concrete (均しコンクリート)."""


def solid_walls(model: Model) -> Iterator[Found | Skipped]:
    """Each wall, and each near miss."""
    for whole in model.prisms:
        for prism in _assembled(whole) if len(whole.bodies) > 1 else (whole,):
            try:
                yield _wall(model, prism)
            except NotAWallError as miss:
                yield from miss.skipped(prism.bodies)


def _assembled(bundle: Prism) -> Iterator[Prism]:
    """For each stem of a bundle: it, with as many of the bodies beside it as make a wall or a near miss."""
    parts = {body: shape for body, shape in bundle.parts.items() if not shape.is_empty}
    seen = set()
    for stem in _stacks(parts):
        shape = merge(parts[body] for body in stem)
        _, bottom, _, top = shape.bounds
        if shape.area > 0.6 * (top - bottom) ** 2 or top - bottom < 0.3:
            continue
        low = (body for body, part in parts.items() if part.bounds[3] < (bottom + top) / 2 and body not in stem)
        chosen = _greatest_wall(parts, stem, [body for body in low if share_edge(shape, parts[body])][:_MAX_PARTS])
        members = tuple(body for body in bundle.bodies if body in chosen)
        if len(members) > 1 and members not in seen:
            seen.add(members)
            prism = bundle if members == bundle.bodies else prism_of(members, np.array(bundle.frame.y))
            yield from filter(None, [prism])


def _stacks(parts: Mapping[Body, Shape]) -> list[list[Body]]:
    """The parts, with the lifts of one stem together."""
    links = [(body, body) for body in parts]
    for lower, upper in permutations(parts, 2):
        _, bottom, _, top = parts[lower].bounds
        if top - bottom > _BLINDING + NEAR and is_next_lift(parts[lower], parts[upper]):
            links.append((lower, upper))
    return connected(links)


def _greatest_wall(parts: Mapping[Body, Shape], stem: Sequence[Body], beside: Sequence[Body]) -> tuple[Body, ...]:
    """The most parts that make a wall; else the most that come near to one."""
    near: tuple[Body, ...] = ()
    for count in range(len(beside), -1, -1):
        for others in combinations(beside, count):
            shapes = sorted((parts[body] for body in (*stem, *others)), key=lambda shape: shape.bounds[3])
            try:
                read_section(merge(shapes))
            except NotAWallError as miss:
                near = near or ((*stem, *others) if miss.reason else ())
            else:
                if not _is_blinding(shapes[0], shapes[1:]):
                    return *stem, *others
    return near


def _is_blinding(layer: Shape, above: Sequence[Shape]) -> bool:
    _, bottom, _, top = layer.bounds
    return top - bottom <= _BLINDING and all(top < part.bounds[1] + NEAR for part in above) and is_wall(merge(above))


def _wall(model: Model, prism: Prism) -> Found:
    sections, notes = _sections(prism)
    largest = max((section for _, section in sections), key=_size)
    frame = _frame(prism, largest)
    if largest.geometry["height"] < _DEEPEST_BEAM and all(body.category == "IfcBeam" for body in prism.bodies):
        raise NotAWallError(
            Text("要素の種類と高さから、受け台のある梁と判断した", "a beam with a ledge, by its class and its depth")
        )
    notes += _standing_on(model, prism, frame, largest.geometry)
    length = {"length": round(prism.length, 3)}
    measured = [(prism.length - at, section) for at, section in reversed(sections)] if largest.mirrored else sections
    stations = governing([Station(round(at, 2), section.geometry | length) for at, section in measured])
    if stations:
        notes.append(Text("断面は延長方向に変化する。", "Its section varies along its length."))
    if prism.curved:
        notes.append(
            Text(
                "平面線形は曲線であり、延長は曲線に沿って測った。",
                "It is curved in plan, and was measured along its curve.",
            )
        )
    elif any(abs(skew - 90) > 1 for skew in prism.skews):
        notes.append(
            Text("端面が斜めであり、延長は断面の中央で測った。", "Its ends are skewed; its length is the mean.")
        )
    height, width, *_ = _size(largest)
    first = max(prism.bodies, key=lambda body: body.bounds[1, 2])
    return Found(
        id=first.id,
        name=first.name,
        kind="cantilever-wall",
        geometry=largest.geometry | length,
        frame=frame,
        elements=(first.id, *(id for id in prism.ids if id != first.id)),
        layers=tuple(dict.fromkeys(body.layer for body in prism.bodies if body.layer)),
        window=window_of(prism.bodies),
        stations=stations,
        notes=tuple(notes),
        omissions=(
            *attached(model, prism.bodies, min_rise=omissions.COPING, min_depth=_crest_depth(sections)),
            *[omissions.UPPER_WALL] * any(_upper_walls(model, prism, frame, largest.geometry)),
            *omissions.too_steep(prism.gradient, _STEEPEST_BASE),
        ),
        curved=prism.curved,
        slant=max(abs(end.across) * width + abs(end.up) * height for end in prism.ends) / 2,
    )


def _upper_walls(model: Model, prism: Prism, frame: Frame, wall: Mapping[str, float]) -> Iterator[Body]:
    """The walls that stand on its fill, within 45 degrees of the heel's end, and rise well above its crest."""
    height, width = wall["height"], wall["base_width"]
    base = min(body.bounds[0, 2] for body in prism.bodies)
    for other in model.over_or_under(prism.bodies, height):
        if (
            other.bounds[0, 2] > base + NEAR
            and other.bounds[1, 2] > base + height + _UPPER_TIER
            and not is_earth(other)
        ):
            local = frame.to_local(other.vertices)
            low, high = local.min(axis=0), local.max(axis=0)
            beside = min(high[1], prism.length) - max(low[1], 0) > 1
            behind = width - wall["heel_length"] - NEAR < low[0] < width + low[2]
            above = wall["base_thickness"] + NEAR < low[2] < 2 * height and high[2] > height + _UPPER_TIER
            if beside and behind and above:
                own = prism_of([other])
                if other.category.startswith("IfcWall") or (own and is_wall(own.shape)):
                    yield other


def _crest_depth(sections: Sequence[tuple[float, WallSection]]) -> float:
    """A depth of concrete that only the stem has, even at the lowest section."""
    return min(section.geometry["height"] for _, section in sections) - 0.1


def _size(section: WallSection) -> tuple[float, ...]:
    return tuple(section.geometry[key] for key in ("height", "base_width", "base_thickness", "stem_thickness"))


def _sections(prism: Prism) -> tuple[list[tuple[float, WallSection]], list[Words]]:
    """The wall at each station. A station that only lacks concrete, at a weep hole or a joint, is passed over."""
    if not prism.stations:
        return [(0.0, _solid_section(prism.shape))], []
    whole: list[Cut] = []
    odd: list[Cut] = []
    for cut in prism.stations:
        (whole if is_wall(cut.shape) else odd).append(cut)
    if not whole:
        _solid_section(prism.shape)
        raise NotAWallError
    envelope = shapely.union_all([cut.shape for cut in whole]).buffer(NEAR, join_style="mitre")
    if any(not cut.shape.is_empty and not envelope.contains(cut.shape) for cut in odd):
        raise NotAWallError(
            Text(
                "控え壁、袖壁などの突出部がある擁壁であり、適用範囲外である",
                "a wall with counterforts (控え壁), returns or other projections, which the method does not cover",
            )
        )
    if _share(odd, prism) > 0.35:
        raise NotAWallError(
            Text("擁壁の断面となっているのは延長の一部だけである", "a wall's section over only part of its length")
        )
    mirrored = _solid_section(max((cut.shape for cut in whole), key=lambda shape: shape.area)).mirrored
    holes = Text(
        "開口・目地による欠損は断面に考慮していない。", "Its openings and joints are not taken from its section."
    )
    return [(cut.distance, read_section(cut.shape, mirrored)) for cut in whole], [holes] if odd else []


def _share(cuts: Sequence[Cut], prism: Prism) -> float:
    """The share of the length that lies between neighbouring stations which are both among some cuts."""
    places = np.array([station.distance for station in prism.stations])
    among = np.isin(places, [cut.distance for cut in cuts])
    return float(np.diff(places) @ (among[1:] & among[:-1])) / prism.length


def _solid_section(shape: Shape) -> WallSection:
    section = read_section(shape)
    if shape.area < 0.97 * shapely.Polygon(shapely.get_exterior_ring(shape)).area:
        raise NotAWallError(
            Text("中空の擁壁であり、適用範囲外である", "a hollow wall, which the method does not cover")
        )
    return section


def _frame(prism: Prism, section: WallSection) -> Frame:
    (x, z), own = section.corner, prism.frame
    if not section.mirrored:
        return own._replace(origin=vector(own.to_world((x, 0, z))))
    return Frame(vector(own.to_world((x, prism.length, z))), vector(-own.axes[0] + 0.0), vector(-own.axes[1] + 0.0))


def _standing_on(model: Model, prism: Prism, frame: Frame, wall: dict[str, float]) -> Iterator[Words]:
    """A note on each coping along its top.

    Raises:
        NotAWallError: Other walls on its base, a key under it or a slab on its top make it no cantilever.
    """
    height, width, base = wall["height"], wall["base_width"], wall["base_thickness"]
    for other in model.touching(prism.bodies):
        local = frame.to_local(other.vertices)
        low, high = local.min(axis=0), local.max(axis=0)
        across, along, _ = np.minimum(high, (width, prism.length, height)) - np.maximum(low, 0)
        if min(across, along) < 0.1:
            continue
        wide = across > wall["stem_thickness"] + 0.3 * wall["heel_length"]
        if abs(low[2] - height) < 0.1 * height and wide and along > prism.length / 2 and _is_slab(other):
            raise NotAWallError(
                Text(
                    "建物や橋台のように、床版を支える壁である",
                    "a wall that carries a slab, as in a building or an abutment",
                )
            )
        if abs(low[2] - height) < NEAR and along > prism.length / 2 and 0.1 < high[2] - height <= omissions.COPING:
            rise = high[2] - height
            ja, en = (f"「{other.name}」", other.name) if other.name else ("部材", "An element")
            yield Text(
                f"天端に載る{ja}（高さ {rise:.2f} m）は壁高にも荷重にも含めていない。",
                f"{en}, {rise:.2f} m high, stands on it and counts neither as wall nor as load.",
            ).changed_by(element_key(other.id))
        if (
            -NEAR < high[2] < base
            and -1.2 < low[2] < -0.2
            and 0.2 < high[0] - low[0] < 0.4 * width
            and along > max(prism.length / 2, 1.5 * across)
        ):
            raise NotAWallError(SHEAR_KEY)
        stands = -NEAR < low[2] < base + NEAR and high[2] > (base + height) / 2
        if stands and _is_panel(other, along, prism.length, wide=wide):
            raise NotAWallError(
                Text(
                    "建物や水路のように、底版の上に控え壁またはほかの壁がある",
                    "a wall with counterforts or other walls on its base, as in a building or a channel",
                )
            )


def _is_slab(body: Body) -> bool:
    return body.category in ("IfcSlab", "IfcSlabStandardCase", "IfcRoof")


def _is_panel(body: Body, along: float, length: float, *, wide: bool) -> bool:
    """Whether an upright body is a thin wall, across the base or along it, rather than fill or a post."""
    return bool(0.08 < body.breadth < 1.0 and ((wide and along < length / 2) or (not wide and along > length / 2)))
