"""Tunnels among the bodies of a model: rings of one size that follow one another."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any

import numpy as np
import shapely

from analysis.space import Frame
from analysis.text import Text, Words
from cadplug.model import Body, Model, window_of
from cadplug.model.groups import connected
from cadplug.model.mesh import STEEPEST
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found
from cadplug.recognise.segment_ring.fit import CLOSE
from cadplug.recognise.segment_ring.pieces import Ring, rings_of
from cadplug.recognise.segment_ring.rules import KIND, WIDEST_PLAIN, WIDTHS, division, key_of, objection, spans_of

_ASTRAY = 0.01  # how far a ring may lie from its place in a regular run, in metres
_FILLET = 0.6  # a radius below which an open curve is a rounded corner, and not worth a mention


def solid_rings(model: Model) -> Iterator[Found | Skipped]:
    """Each tunnel, and the elements of each near miss."""
    rings = [ring for ring in rings_of(model.bodies) if ring.closed or ring.shell.outer > _FILLET]
    runs = sorted(_runs(rings), key=_strength, reverse=True)
    order = {body: index for index, body in enumerate(model.bodies)} if runs else {}
    used: set[int] = set()
    for index, run in enumerate(runs):
        if index in used:
            continue
        bodies = sorted({body for ring in run for body in ring.bodies}, key=order.__getitem__)
        if reason := _objection(run, bodies):
            yield from (Skipped(body.id, reason, body.name) for body in bodies)
            continue
        found = _tunnel(run, bodies)
        layers = [other for other in range(index + 1, len(runs)) if _coaxial(run, runs[other][0])]
        for other in sorted(layers, key=lambda other: -runs[other][0].shell.outer):
            lining = runs[other]
            if abs(2 * lining[0].shell.outer - found.geometry["inner_diameter"]) < 0.03:
                found = _lined(found, run[0], lining)
                used.add(other)
            elif abs(lining[0].shell.inner - run[0].shell.outer) < 0.015:
                yield from (
                    Skipped(
                        b.id,
                        Text(
                            "裏込め注入材のように、トンネルの外周を覆う層である", "it surrounds a tunnel, as grout does"
                        ),
                        b.name,
                    )
                    for r in lining
                    for b in r.bodies
                )
                used.add(other)
        yield found


def _runs(rings: list[Ring]) -> Iterator[list[Ring]]:
    """Rings of equal diameters whose faces meet, in their order along the tunnel."""
    if not rings:
        return
    ends = np.concatenate(
        [ring.shell.frame.to_world([(0, -ring.width / 2, 0), (0, ring.width / 2, 0)]) for ring in rings]
    )
    sizes = np.array([ring.shell[1:] for ring in rings])
    spots = np.asarray(shapely.points(ends[:, :2]))
    first, second = shapely.STRtree(spots).query(spots, "dwithin", 0.25)
    meet = (np.abs(ends[first, 2] - ends[second, 2]) < 0.25) & (
        np.abs(sizes[first // 2] - sizes[second // 2]).max(axis=1) < 2 * CLOSE
    )
    for group in connected(zip((first[meet] // 2).tolist(), (second[meet] // 2).tolist(), strict=True)):
        axis = rings[min(group)].shell.frame.y
        yield sorted((rings[index] for index in group), key=lambda ring: float(ring.middle @ axis))


def _strength(run: list[Ring]) -> tuple[bool, float]:
    """Of tubes within one another, the lining is the one in segments, else the thickest."""
    return any(ring.joints for ring in run), run[0].shell.outer - run[0].shell.inner


def _coaxial(run: list[Ring], other: Ring) -> bool:
    if abs(other.shell.outer - run[0].shell.outer) > 1.5:
        return False
    x, y, z = other.shell.frame.to_local([ring.middle for ring in run]).T
    return bool(((np.hypot(x, z) < 0.02) & (np.abs(y) < (other.width + run[0].width) / 2 - 0.02)).any())


def _objection(run: list[Ring], bodies: Sequence[Body]) -> Text | None:
    shell = run[0].shell
    if not any(ring.closed for ring in run):
        return Text(
            f"外径 {2 * shell.outer:.2f} m の円筒の一部であり、リングとして閉じていない",
            f"a piece of a tube {2 * shell.outer:.2f} m across that does not close to a ring",
        )
    if abs(shell.frame.y[2]) > STEEPEST:
        return Text(
            f"立坑や杭のような外径 {2 * shell.outer:.2f} m の鉛直な円筒であり、トンネルではない",
            f"an upright tube {2 * shell.outer:.2f} m across, such as a shaft or a pile, is no tunnel",
        )
    if sum(ring.width for ring in run) < WIDTHS[0] - CLOSE:
        return Text(
            f"幅 {run[0].width:.2f} m のリングであり、セグメントにしては幅が狭すぎる",
            f"a ring {run[0].width:.2f} m wide is too narrow for a tunnel segment",
        )
    return objection(
        2 * shell.outer,
        2 * shell.inner,
        segmented=any(len(ring.joints) > 2 for ring in run),
        words=" ".join({f"{body.name} {body.role} {body.layer}" for body in bodies}),
        classed_as_pipe=any(body.category.startswith(("IfcPipe", "IfcFlow", "IfcDuct")) for body in bodies),
    )


def _tunnel(run: list[Ring], bodies: Sequence[Body]) -> Found:
    whole = [ring for ring in run if ring.closed]
    outer, inner = (round(2 * float(radius), 4) for radius in np.median([ring.shell[1:] for ring in whole], axis=0))
    usual = Counter(len(ring.joints) for ring in whole).most_common(1)[0][0]
    rings = run[next(index for index, ring in enumerate(run) if ring.closed and len(ring.joints) == usual) :]
    first = rings[0]
    steps = np.linalg.norm(np.diff([ring.middle for ring in run], axis=0), axis=1)
    width = float(np.median([ring.width for ring in whole]))
    if len(steps) and abs(np.median(steps) - width) < _ASTRAY:  # the pitch, where the model leaves gaps
        width = float(np.median(steps))
    start = first.shell.frame.to_world((0, -first.width / 2, 0))
    frame = Frame.along(start, first.middle)
    length = round(float(steps.sum()) + (run[0].width + run[-1].width) / 2, 3)
    geometry: dict[str, Any] = {"outer_diameter": outer, "inner_diameter": inner, "length": length}
    regular = list(takewhile(lambda pair: _in_line(frame, pair[1], pair[0] * width, first), enumerate(rings))) or [
        (0, first)
    ]
    if WIDTHS[0] - CLOSE <= width <= (WIDTHS[1] if usual else WIDEST_PLAIN):
        geometry["width"] = max(round(width, 3), WIDTHS[0])
    if usual and (divided := division(first.joints)):
        tapers = [
            round(taper, 3) + 0.0 if abs(taper) > CLOSE else 0.0
            for taper in np.roll(first.tapers, -key_of(first.joints)).tolist()
        ]
        geometry |= divided | ({"joint_tapers": tapers} if any(tapers) else {})
        geometry["key_positions"] = _repeating([_key_position(ring, first) or 0.0 for _, ring in regular])
    notes: list[Words] = []
    if first.curved or len(regular) < len(run):
        count = geometry["rings"] = min(len(regular), 100)
        notes.append(
            Text(
                f"トンネルが曲がっているか、リングが一様でない。鉄筋は起点側の {count} リングだけに配置する。",
                f"The tunnel curves, or its rings are not all alike. Only the first {count} ring(s) get bars.",
            ).changed_by("geometry.rings")
        )
    return Found(
        id=bodies[0].id,
        name=bodies[0].name,
        kind=KIND,
        geometry=geometry,
        frame=frame,
        elements=tuple(body.id for body in bodies),
        layers=tuple(dict.fromkeys(body.layer for body in bodies if body.layer)),
        window=window_of(bodies),
        notes=tuple(notes),
    )


def _in_line(frame: Frame, ring: Ring, start: float, first: Ring) -> bool:
    """Whether a ring lies where a straight run of rings like the first would put it."""
    astray = np.abs(frame.to_local(ring.middle) - (0, start + first.width / 2, 0)).max()
    alike = ring.closed and len(ring.joints) == len(first.joints)
    return bool(astray < _ASTRAY / 2 and alike and (not ring.joints or _key_position(ring, first) is not None))


def _key_position(ring: Ring, first: Ring) -> float | None:
    """The middle of the key, from -180 to 180 degrees, if the ring is the first one turned."""
    spans, own = spans_of(ring.joints), key_of(ring.joints)
    pattern = np.roll([spans_of(first.joints), first.tapers], -key_of(first.joints), axis=1)
    for key in (own, *range(len(spans))):
        if (np.abs(np.roll([spans, ring.tapers], -key, axis=1) - pattern).max(axis=1) < (0.3, _ASTRAY)).all():
            return round((ring.joints[key] + spans[key] / 2 + 180) % 360 - 180, 2) + 0.0
    return None


def _repeating(angles: list[float]) -> list[float]:
    """The shortest start of a list that gives all of it when repeated."""
    periods = range(1, len(angles) + 1)
    return angles[: next(n for n in periods if all(abs(a - angles[i % n]) < 0.1 for i, a in enumerate(angles)))]


def _lined(found: Found, ring: Ring, lining: list[Ring]) -> Found:
    """A tunnel with the layer that lies inside its segments."""
    layer = round(ring.shell.inner - lining[0].shell.inner, 4)
    note = Text(
        f"内側の厚さ {1e3 * layer:.0f} mm の層を防食層とし、その内面を仕上がり内径とした。",
        f"The inner layer, {1e3 * layer:.0f} mm thick, is taken as the protective layer and gives the finished bore.",
    )
    return replace(
        found,
        geometry={**found.geometry, "inner_diameter": round(2 * lining[0].shell.inner, 4)},
        conditions={"protective_layer": layer},
        elements=tuple(dict.fromkeys([*found.elements, *(body.id for part in lining for body in part.bodies)])),
        notes=(*found.notes, note),
    )
