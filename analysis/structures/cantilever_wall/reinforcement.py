"""The wall's bars. Main bars of different layers lie side by side along the wall, so that none crosses another."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from analysis.concrete.allowable import LARGEST_BAR, PITCH, WIDEST_PITCH
from analysis.concrete.bars import Bar, BarRole, Row, Shape
from analysis.concrete.detailing import stations
from analysis.concrete.rebar import DISTRIBUTION_SHARE, SIZES, BarSize, distribution_layout
from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.formula import least
from analysis.source import GEOMETRY
from analysis.space import Point, Vector
from analysis.standards.hyogo_roads.walls import BARS
from analysis.structures.cantilever_wall.faces import (
    FACES,
    OPPOSITE,
    Face,
    Layer,
    anchorage_source,
    min_cover,
    min_thickness,
)
from analysis.structures.cantilever_wall.main_bars import Cage, Line
from analysis.structures.cantilever_wall.site import Site
from analysis.text import Text, join

_LETTERS: dict[Face, str] = {"stem": "W", "stem_front": "W", "heel": "F", "toe": "F"}
_LANES: dict[Face, int] = {"stem_front": 0, "stem": 1, "heel": 2, "toe": 2}
_SPACER, _SPACER_PITCH, _SPACER_LEG = SIZES[13], 1.0, 0.15


class Reinforcement:
    """Makes the marks in order. `faces` tells which marks belong to each face."""

    def __init__(self, site: Site, layers: dict[Face, Layer]) -> None:
        self.cage, self.layers, self.rules = Cage(site, layers), layers, site.conditions.detailing
        self.site, self.length = site, site.shape.length or 0.0
        self.lane = max(map(self.cage.diameter, layers))
        self.lines = {face: self.cage.line(face) for face in FACES if self.cage.has_room(face)}
        self.bars: list[Bar] = []
        self.faces: dict[Face, list[str]] = defaultdict(list)
        self.min_covers = {face: min_cover(site, face) for face in FACES}
        self._numbers: Counter[str] = Counter()

    def misfits(self) -> list[Face]:
        """The faces in tension whose bars lack cover or anchorage."""
        stressed = (face for face in self.lines if self.layers[face].stressed)
        return [face for face in stressed if self._check_face(Record(), face).verdict == "ng"]

    def _check_cover(self, record: Record, face: Face) -> None:
        """To the distribution bars on the face itself, and to the main bars at the ends and from the far face."""
        cage, layout, key = self.cage, self.layers[face].layout, f"detailing.{face}"
        half = record.symbol("φ", layout.size.number, "mm") / 2
        centre = record.symbol("d'", cage.covers[face] * 1000, "mm")
        across = record.symbol("φ_d", distribution_layout(layout).size.number, "mm")
        clears = [centre - half - across, record.symbol("d'_e", cage.end * 1000, "mm") - half]
        if (far := record.symbol("h", min_thickness(self.site, face), "mm") - centre - half) < min(clears):
            clears.append(far)
        label = Text("純かぶり（端部を含む最小）", "Minimum clear cover, ends included")
        clear = record.let("c", least(*clears), "mm", label)
        needed, source = self.min_covers[face]
        record.check(f"{key}.cover", label, clear, needed, "mm", at_least=True, source=source)
        if face in ("stem", "stem_front"):
            label = Text("底版下面からの純かぶり", "Clear cover from the underside of the base")
            clear = record.let("c_b", record.symbol("d'_b", cage.bottom * 1000, "mm") - half, "mm", label)
            needed, source = self.min_covers["toe"]
            record.check(f"{key}.foot_cover", label, clear, needed, "mm", at_least=True, source=source)

    def _check_layout(self, record: Record, face: Face) -> None:
        layer, key, name = self.layers[face], f"detailing.{face}", FACES[face]
        layout = layer.layout
        record.check(f"{key}.pitch", Text("鉄筋間隔", "Pitch"), layout.spacing, WIDEST_PITCH, "mm", source=PITCH)
        if not layer.stressed:
            label = Text("圧縮側の鉄筋量（引張側の 1/6 以上）", "Area, at least a sixth of the tension face's")
            needed = DISTRIBUTION_SHARE * self.layers[OPPOSITE[face]].layout.area
            record.check(f"{key}.area", label, layout.area, needed, "mm2", at_least=True, source=BARS)
        if layout.size.number > LARGEST_BAR:
            large = Text(
                f"{name.ja}の {layout} は標準の配筋（D{LARGEST_BAR} まで）の範囲外である。"
                "部材を厚くするか、太径鉄筋の継手・定着・ひび割れを別途検討すること。",
                f"{name.en}: {layout} is outside the standard layouts, which end at D{LARGEST_BAR}. "
                "Thicken the member, or study the splices, anchorage and cracking of these bars.",
            )
            record.proviso(f"bars.{face}", large.changed_by(f"bars.{face}"))

    def _check_face(self, record: Record, face: Face) -> Record:
        rules, main = self.rules, self.layers[face].layout.size
        self._check_cover(record, face)
        if self.layers[face].stressed:
            label = Text("付け根からの定着長", "Anchorage beyond the root")
            provided = record.let("l", round(self.lines[face].anchored * 1000, 3), "mm", label, digits=0)
            needed = record.symbol("l_a", rules.anchorage(main.number), "mm")
            record.check(
                f"detailing.{face}.anchorage",
                label,
                provided,
                needed,
                "mm",
                at_least=True,
                source=anchorage_source(self.site),
            )
        return record

    def check(self, record: Record) -> None:
        """Clear cover, anchorage and pitch of the bars as they are drawn."""
        for face in self.lines:
            with record.section(FACES[face], GEOMETRY):
                self._check_face(record, face)
                self._check_layout(record, face)
        for face in (face for face in FACES if face not in self.lines):
            name = FACES[face]
            single = Text(
                f"{name.ja}: 部材が薄いため鉄筋を置かず、単鉄筋とした。",
                f"{name.en}: too thin for a second layer; it has no bars.",
            )
            record.note(Note.ASSUMPTION, single)

    def build(self) -> None:
        """Make every mark."""
        for face, line in self.lines.items():
            self._main(face, line)
        for face in self.lines:
            self._distribution(face)
        self._haunches()
        self._spacers()

    def _add(self, letter: str, size: BarSize, role: BarRole, name: Text, rows: Sequence[Row], spacing: int) -> str:
        self._numbers[letter] += 1
        self.bars.append(self.rules.bar(f"{letter}{self._numbers[letter]}", size, role, name, rows, spacing))
        return self.bars[-1].mark

    def _along(self, spacing: int, lane: int) -> list[Vector]:
        """Offsets along the wall. Four lanes fit between the end covers."""
        end = self.cage.end
        last = max(self.length - end - 3 * self.lane, end)
        return [(0.0, y + lane * self.lane, 0.0) for y in stations(end, last, spacing / 1000)]

    def _main(self, face: Face, line: Line) -> None:
        layout = self.layers[face].layout
        name = join(
            FACES[face], Text("主鉄筋", "main bars") if self.layers[face].stressed else Text("用心鉄筋", "nominal bars")
        )
        for i, shape in enumerate(self._in_stock(face, line.shape)):
            row = Row(shape, self._along(layout.spacing, _LANES[face] + i))
            self.faces[face].append(self._add(_LETTERS[face], layout.size, "main", name, [row], layout.spacing))

    def _in_stock(self, face: Face, shape: Shape) -> list[Shape]:
        """A bar longer than stock laps in its first leg, as near its free end as can be."""
        stock = float(self.rules.stock_length)
        if shape.length <= stock:
            return [shape]
        lap = float(self.rules.anchorage(self.layers[face].layout.size.number)) / 1000
        cut = max(shape.length - stock + 0.01, lap)
        if cut + lap > min(stock, shape.straights[0]):
            raise InputError(
                Text(
                    f"{FACES[face].ja}の鉄筋に 2 箇所以上の継手が必要になる。detailing.stock_length を大きくすること",
                    f"the bars of '{FACES[face].en}' need more than one lap; raise detailing.stock_length",
                ),
                "detailing.stock_length",
            )
        (x0, _, z0), (x1, _, z1) = shape.corners[:2]

        def at(distance: float) -> Vector:
            share = distance / shape.legs[0]
            return x0 + share * (x1 - x0), 0.0, z0 + share * (z1 - z0)

        return [Shape((at(cut), *shape.corners[1:]), shape.radii), Shape((shape.corners[0], at(cut + lap)))]

    def _places(self, face: Face, size: BarSize, pitch: float) -> list[Point]:
        """Where a face's distribution bars cross the section: outside its main bars, and clear of the stem's."""
        cage, wall = self.cage, self.cage.wall
        out = (cage.diameter(face) + size.number / 1000) / 2
        if face in ("stem", "stem_front"):
            levels = stations(min(wall.base_thickness + 0.1, cage.top), cage.top - 0.03, pitch)
            return [(cage.stem_x(face, z) + (out if face == "stem" else -out), z) for z in levels]
        if face == "toe":
            return [(x, cage.bottom - out) for x in stations(cage.left + 0.03, cage.right - 0.03, pitch)]
        spans = ((cage.left + 0.03, wall.toe_length - 0.03), (wall.heel_start + 0.03, cage.right - 0.03))
        return [(x, cage.base_z(face, x) + out) for a, b in spans if b >= a for x in stations(a, b, pitch)]

    def _distribution(self, face: Face) -> None:
        layout = distribution_layout(self.layers[face].layout)
        size, end = layout.size, self.cage.end
        runs = [self.rules.lapped(end, self.length - end, size, staggered=odd) for odd in (False, True)]
        beside = size.number / 1000
        by_length: dict[float, list[Vector]] = defaultdict(list)
        for i, (x, z) in enumerate(self._places(face, size, layout.spacing / 1000)):
            for n, (start, stop) in enumerate(runs[i % 2]):
                by_length[round(stop - start, 6)].append(self._lapping(face, x, z, beside * (n % 2), start))
        name = join(FACES[face], Text("配力筋", "distribution bars"))
        for length, offsets in by_length.items():
            row = Row(Shape(((0.0, 0.0, 0.0), (0.0, length, 0.0))), offsets)
            self.faces[face].append(self._add(_LETTERS[face], size, "distribution", name, [row], layout.spacing))

    def _lapping(self, face: Face, x: float, z: float, shift: float, y: float) -> Vector:
        """A distribution bar's start, moved along its face by `shift` to lie beside the bar that it laps."""
        cage = self.cage
        if not shift:
            return x, y, z
        if face in ("stem", "stem_front"):
            return x + cage.stem_x(face, z - shift) - cage.stem_x(face, z), y, z - shift
        return x - shift, y, z + cage.base_z(face, x - shift) - cage.base_z(face, x)

    def _haunches(self) -> None:
        faces: tuple[Face, Face] = ("stem", "stem_front")
        for face in faces:
            size = distribution_layout(self.layers["stem"].layout).size
            if shape := self.cage.haunch_bar(face, float(self.rules.anchorage(size.number)) / 1000):
                self._add("H", size, "haunch", Text("ハンチ筋", "Haunch bars"), [Row(shape, self._along(250, 3))], 250)

    def _spacers(self) -> None:
        """Channel-shaped bars about a metre apart that hold two layers from each other."""
        cage, radius = self.cage, float(self.rules.hook(_SPACER.number)) / 1000
        leg = max(_SPACER_LEG, radius + 0.1)
        mains = [y for _, y, _ in self._along(250, 3)]
        offsets = [(0.0, y + 0.03, 0.0) for y in mains[1::4] if y + 0.03 + leg < self.length - cage.end]
        for name, spans in (
            (Text("たて壁 組立筋", "Stem spacers"), self._stem_gaps()),
            (Text("底版 組立筋", "Base spacers"), self._base_gaps()),
        ):
            rows = [
                Row(Shape(((x0, leg, z0), (x0, 0.0, z0), (x1, 0.0, z1), (x1, leg, z1)), (radius, radius)), offsets)
                for (x0, z0), (x1, z1) in spans
                if math.dist((x0, z0), (x1, z1)) >= 2 * radius
            ]
            if rows and offsets:
                self._add("S", _SPACER, "spacer", name, rows, round(_SPACER_PITCH * 1000))

    def _inside(self, face: Face) -> float:
        """From a main bar's centre to that of a spacer's leg on its inner side."""
        return (self.cage.diameter(face) + _SPACER.number / 1000) / 2

    def _stem_gaps(self) -> Iterator[tuple[Point, Point]]:
        cage = self.cage
        if "stem_front" in self.lines:
            for z in _middles(cage.wall.base_thickness, cage.top):
                front, back = cage.stem_x("stem_front", z), cage.stem_x("stem", z)
                if back - front > 0.05:
                    yield (front + self._inside("stem_front"), z), (back - self._inside("stem"), z)

    def _base_gaps(self) -> Iterator[tuple[Point, Point]]:
        cage = self.cage
        if "heel" in self.lines and "toe" in self.lines:
            for x in (*_middles(cage.left, cage.wall.toe_length), *_middles(cage.wall.heel_start, cage.right)):
                low, high = cage.bottom + self._inside("toe"), cage.base_z("heel", x) - self._inside("heel")
                if high > low:
                    yield (x, low), (x, high)


def _middles(start: float, end: float) -> list[float]:
    """The middles of equal bays of about a spacer's pitch."""
    bays = round((end - start) / _SPACER_PITCH)
    edges = [start + (end - start) * i / bays for i in range(bays + 1)] if bays > 0 else []
    return [(a + b) / 2 for a, b in pairwise(edges)]
