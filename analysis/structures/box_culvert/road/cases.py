"""The ordinary road culvert (道路土工 カルバート工指針, 2010): its load cases, and the forces in its frame."""

import math
from collections.abc import Sequence
from itertools import cycle, pairwise
from string import ascii_uppercase

import numpy as np

from analysis.mechanics.frame import Forces
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.record.formula import sin
from analysis.source import STATICS
from analysis.standards.culverts.scope import SKEW
from analysis.standards.kinki_roads.culverts import SHEAR_SECTION
from analysis.structures.box_culvert import scope
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.figures import ForceDiagrams, LoadDiagrams
from analysis.structures.box_culvert.frame import BENDING_ENDS, BoxFrame, Envelope, Loading, Profile, Study, span_peak
from analysis.structures.box_culvert.geometry import Geometry
from analysis.structures.box_culvert.materials import Materials
from analysis.structures.box_culvert.road import earth, stability
from analysis.structures.box_culvert.road.earth import Earth
from analysis.structures.box_culvert.road.traffic import Patch, Traffic, Vehicle, live_load, resultant, steps, strips
from analysis.structures.box_culvert.water import groundwater
from analysis.text import Text, Words, join

TITLE = Text("道路カルバート", "Road culvert")

_RIGID_ZONES = Text(
    "剛域の長さの規則（ハンチで部材厚が 1.5 倍になる位置、または部材端から部材厚の 1/4）。",
    "The rule for rigid zones: to where a haunch gives 1.5 times the thickness, or a quarter of it into the joint.",
).changed_by("road.rigid_zones")
_SHEAR_SECTION = Text(
    f"せん断応力度は、壁面または版面から部材厚の 1/2 離れた位置の間で照査する（{SHEAR_SECTION.text.ja}）。",
    f"Shear is checked between the sections half a thickness from each face ({SHEAR_SECTION.text.en}).",
)
_NO_TRAFFIC = Traffic("", Text("", ""), [])


def study(record: Record, geometry: Geometry, conditions: Conditions, named: Conditions) -> Study:
    """Print the loads, the stability checks and the section forces. `named` is as `Record.given` returned it."""
    road, fill, materials = named.road, named.fill, conditions.materials
    assert road and fill
    scope.require_range(geometry, conditions.earth_cover, road)
    if water := groundwater(geometry, named):
        water = water._replace(depth=record.symbol("z_w", water.depth, "m"))

    def frame_of(box: Geometry) -> BoxFrame:
        return BoxFrame(box, "as_top" if road.rigid_zones else "none", shear_offset=True, water=water)

    if road.rigid_zones:
        record.note(Note.UNVERIFIED, _RIGID_ZONES)
    frame = frame_of(geometry)
    with record.section(join(TITLE, Text("荷重", "loads"), separator=Text("の", ": "))):
        states = earth.states(record, frame, named, water)
        with record.section(Text("活荷重（T荷重）", "Live load")):
            traffic, vehicle = live_load(record, geometry, named.earth_cover, road, fill)
        loadings = [_loading(frame, state, live, materials.unit_weight) for state in states for live in traffic]
        _list_cases(record, frame, loadings, traffic)
    envelopes = [Envelope("road", TITLE, *_cases(frame, materials, loadings, states, vehicle), every_span=True)]
    with record.section(join(TITLE, Text("断面力", "section forces"), separator=Text("の", ": "))):
        _list_forces(record, frame, loadings, envelopes[0].forces)
        record.say(_SHEAR_SECTION)
        with record.section(Text("全ケースの包絡", "Envelope of all cases")):
            if vehicle:
                _explain_moving(record, states)
            _list_envelope(record, frame, envelopes[0])
        if road.skewed_ends and geometry.sharpest_skew < 90:
            name = Text("斜め端部", "Skewed end")
            with record.section(name):
                along = _along_the_end(record, geometry)
                traffic_along, _ = live_load(Record(), along, conditions.earth_cover, road, fill)
                end = frame_of(along)
                loadings = [_loading(end, s, live, materials.unit_weight) for s in states for live in traffic_along]
                cases, forces = _cases(end, materials, loadings, states, vehicle)
                names = [*(loading.name for loading in loadings), *cases[len(loadings) :]]
                envelopes.append(Envelope("road.skewed_end", name, names, forces))
                _list_envelope(record, end, envelopes[-1])
    with record.section(join(TITLE, Text("安定", "stability"), separator=Text("の", ": "))):
        stability.check(record, geometry, named, max(state.top for state in states), traffic, vehicle, water)
    return Study("road.", TITLE, frame, envelopes)


def _along_the_end(record: Record, g: Geometry) -> Geometry:
    """The frame in the plane of the sharper end. Its sections are those of the square one, seen along the barrel."""
    stretch = 1 / math.sin(math.radians(g.sharpest_skew))
    wall = sum(a + b for a, b in pairwise(g.wall_thicknesses)) / (2 * g.cells)
    width = (g.inner_width + wall) * stretch - wall
    record.say(
        Text(
            "端部の三角形の部分は、斜め方向を支間とする骨組に標準部と同じ荷重を載せ、標準部と同じ配筋で照査する。",
            "The triangle at the end is checked as a frame that spans along it, "
            "with the loads and the bars of the square section.",
        )
    )
    label = Text("斜め方向の支間の倍率", "Factor on the span")
    record.let("k_θ", 1 / sin(record.symbol("θ", g.sharpest_skew, "deg")), "-", label, source=SKEW)
    return g.model_copy(update={"inner_width": width})


def _reaction(frame: BoxFrame, force: float, moment: float) -> Profile:
    """Under the base, reaction and water together are the straight line that balances the frame."""
    left, right = frame.nodes[0][0], frame.nodes[-1][0]
    span = right - left
    tilt = 6 * (moment - force * (left + right) / 2) / span**2
    return [(left, force / span - tilt), (right, force / span + tilt)]


def _loading(frame: BoxFrame, state: Earth, live: Traffic, unit_weight: float) -> Loading:
    g, left, right = frame.geometry, frame.nodes[0][0], frame.nodes[-1][0]
    patches = steps(float(state.top), live.patches, left, right)
    force, moment = resultant([*patches, Patch(left, right, unit_weight * (g.top_thickness + g.bottom_thickness))])
    for a, b in g.wall_faces:
        weight = unit_weight * (b - a) * g.inner_height
        force, moment = force + weight, moment + weight * (a + b) / 2
    top = [(x, patch.pressure) for patch in patches for x in patch[:2]]
    side = [(z, pressure + live.side) for z, pressure in state.side]
    name = live.name if state.key == "dry" else join(live.name, state.name, separator=Text("、", ", "))
    return Loading(f"{state.key}.{live.key}", name, top, _reaction(frame, force, moment), side, side)


def _cases(
    frame: BoxFrame, materials: Materials, listed: list[Loading], states: Sequence[Earth], vehicle: Vehicle | None
) -> tuple[list[str], list[Forces]]:
    """The names and forces of the listed cases, and then of each state under the vehicle in each of its places."""
    supports = {frame.corner("bottom", "left"): "xy", frame.corner("bottom", "right"): "y"}
    count, weight = len(listed), materials.unit_weight
    bare = [_loading(frame, state, _NO_TRAFFIC, weight) for state in states] if vehicle else []
    forces, _ = frame.solve([*listed, *bare], supports, materials.stiffness, weight)
    names = [str(number) for number in range(1, count + 1)]
    if vehicle is None:
        return names, forces
    edges = strips(frame)
    units = [
        Loading("", "", [(a, 1.0), (b, 1.0)], _reaction(frame, *resultant([Patch(a, b, 1.0)])), [], [])
        for a, b in pairwise(edges.tolist())
    ]
    influences, _ = frame.solve(units, supports, materials.stiffness, 0.0)
    places, pressures = vehicle.drive(edges)
    names += [f"{letter} {place}" for letter in ascii_uppercase[: len(states)] for place in places]
    return names, [
        Forces(
            *(
                np.concatenate([own[:count], *(own[count:, None] + pressures @ unit)])
                for own, unit in zip(*member, strict=True)
            )
        )
        for member in zip(forces, influences, strict=True)
    ]


def _list_cases(record: Record, frame: BoxFrame, loadings: Sequence[Loading], traffic: Sequence[Traffic]) -> None:
    """`loadings` are all of `traffic` for each state of the earth in turn."""
    for case in loadings:
        for side, (_, pressure) in zip(("left", "right"), case.bottom, strict=True):
            record.keep(f"road.{case.key}.reaction.{side}", pressure, "kN/m2")
            if pressure < 0:
                text = Text(
                    "底面の反力が負になるケースがある。", "In some case the pressure under the base is negative."
                )
                record.note(Note.WARNING, text)
    if not record.detailed:
        return

    def wheels(live: Traffic) -> list[float | None]:
        centres = [(start + end) / 2 - frame.nodes[0][0] for start, end, _ in live.patches if live.key != "uniform"]
        return [*centres, None, None][:2]

    with record.section(Text("荷重ケース", "Load cases")):
        record.say(
            Text(
                "頂版と底版の自重は格点間に、壁の自重は内空高に載荷する。底面の地盤反力と揚圧力の和は、"
                "骨組に作用する荷重と釣り合う直線分布とする。車輪の位置は左側壁の軸線から測る。",
                "Slabs weigh from node to node and walls over their clear height. Under the base, reaction and "
                "water pressure together are the linear distribution that balances the frame. "
                "The wheels' places are measured from the left wall's axis.",
            )
        )
        head: list[Words] = ["No.", Text("ケース", "Case"), Text("後輪\nm", "Rear\nm"), Text("前輪\nm", "Front\nm")]
        head += [Text("反力 左端\nkN/m²", "Base, left\nkN/m²"), Text("反力 右端\nkN/m²", "Base, right\nkN/m²")]
        rows: list[list[Cell]] = [
            [number, case.name, *wheels(live), case.bottom[0][1], case.bottom[1][1]]
            for number, (case, live) in enumerate(zip(loadings, cycle(traffic)), 1)
        ]
        record.table(
            Text("荷重ケースと底面の反力", "Load cases, and the pressure under the base"), head, rows, source=STATICS
        )
        shown = sorted({*range(len(traffic)), len(traffic) % len(loadings), len(loadings) - 1})
        if len(shown) < len(loadings):
            record.say(
                Text(
                    "土圧・水圧の異なるケースは同じ活荷重の繰返しなので、最初と最後の荷重図を示す。",
                    "The other states of the earth repeat the same traffic, so only their first and last are drawn.",
                )
            )
        abreast = 2 if frame.geometry.cells == 1 else 1
        for first in range(0, len(shown), abreast):
            group = shown[first : first + abreast]
            names = join(*(join(f"No. {index + 1}", loadings[index].name) for index in group), separator=" / ")
            caption = join(Text("荷重図", "Loads"), names, separator=Text(" ", ": "))
            cases = [loadings[index]._replace(name=f"No. {index + 1}") for index in group]
            record.figure(caption, LoadDiagrams(frame.members, cases))


def _list_forces(record: Record, frame: BoxFrame, loadings: Sequence[Loading], forces: Sequence[Forces]) -> None:
    members = frame.members
    record.say(
        Text(
            "部材軸線の骨組（奥行き 1 m、曲げと軸方向の変形）を解く。曲げモーメントは内側引張（中壁は左側引張）、"
            "軸力は圧縮を正とする。部材の始端は左端または上端である。",
            "The frame on the centre lines is 1 m deep, and deforms in bending and axially. Moments are positive with "
            "the inner face in tension (the left face of a middle wall), axial forces in compression. "
            "A member starts at its left or its top.",
        )
    )
    first, last = BENDING_ENDS
    rows = []
    for member, every in zip(members, forces, strict=True):
        found = Forces(*(values[: len(loadings)] for values in every))
        moments = (found.moment[:, first], span_peak(member.stations, found)[1], found.moment[:, last])
        ends = (found.shear[:, first], found.shear[:, last], found.axial[:, first], found.axial[:, last])
        rows.append(np.array([*moments, *ends]).T.tolist())
    start, span, end = Text("始端", "start"), Text("支間", "span"), Text("終端", "end")
    columns = [("M", start), ("M", span), ("M", end), ("S", start), ("S", end), ("N", start), ("N", end)]
    head = [join(join(symbol, at), "kN·m" if symbol == "M" else "kN", separator="\n") for symbol, at in columns]
    for number, case in enumerate(loadings):
        for member, row in zip(members, rows, strict=True):
            for point, moment in zip((member.end_keys[0], "span", member.end_keys[1]), row[number], strict=False):
                record.keep(f"road.{case.key}.{member.key}.{point}.moment", moment, "kN*m")
        record.table(
            join(Text(f"ケース{number + 1}", f"Case {number + 1}"), case.name, separator=Text(" ", ": ")),
            [Text("部材", "Member"), *head],
            ([member.name, *row[number]] for member, row in zip(members, rows, strict=True)),
            1,
        )


def _explain_moving(record: Record, states: Sequence[Earth]) -> None:
    named = (join(letter, state.name, separator=": ") for letter, state in zip(ascii_uppercase, states, strict=False))
    letters = join(*named, separator=Text("／", "; "))
    record.say(
        Text(
            "番号を付けたケースに加え、後輪を函体の端から端まで細かく移動させ、前輪が左、右、なしの各場合を照査する。"
            f"そのケース名は、土圧の状態（{letters.ja}）、左側壁の軸線から後輪までの距離（m）、前輪の向きで表す。",
            "Besides the numbered cases, the rear wheel crosses the box in small steps, with the front wheel to its "
            f"left, to its right or absent. Such a case is named by the state of the earth ({letters.en}), the rear "
            "wheel's distance in m from the left wall's axis, and an arrow to the front wheel.",
        )
    )


def _list_envelope(record: Record, frame: BoxFrame, envelope: Envelope) -> None:
    """The least moment at each end and the greatest in each span, with their cases."""
    rows: list[list[Cell]] = []
    for member, found in zip(frame.members, envelope.forces, strict=True):
        first, last = (found.moment[:, index] for index in BENDING_ENDS)
        points = (
            (member.end_keys[0], first, -1),
            ("span", span_peak(member.stations, found)[1], 1),
            (member.end_keys[1], last, -1),
        )
        rows.append([member.name])
        for point, moments, sign in points:
            case = int((sign * moments).round(6).argmax())
            record.keep(f"{envelope.key}.envelope.{member.key}.{point}.moment", moments[case], "kN*m")
            rows[-1] += [float(moments[case]), envelope.cases[case]]
    record.figure(Text("断面力図（包絡）", "Section forces, envelope"), ForceDiagrams(frame.members, envelope.forces))
    head: list[Words] = [Text("部材", "Member")]
    for at in (Text("始端 最小", "Start, least"), Text("支間 最大", "Span, greatest"), Text("終端 最小", "End, least")):
        head += [join(at, "M kN·m", separator="\n"), Text("ケース", "Case")]
    record.table(Text("曲げモーメントの最大・最小", "Extreme moments"), head, rows, 1)
