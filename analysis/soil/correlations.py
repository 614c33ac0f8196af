"""Design values from a log: specified ones win, then those that the file states, then estimates from N.

The N that parts loose from dense and all values for rock were not read in a standard. The same code gives the layers
and prints how it got them.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from analysis.errors import InputError
from analysis.inputs import ORIGINS, meanings
from analysis.record import Note, Record
from analysis.record.formula import least, round_down
from analysis.soil.layer import KIND_NAMES, Layer, LayerValues, SoilKind
from analysis.soil.log import MAX_N, READING, Log, Penetration, Stratum
from analysis.soil.names import read_name
from analysis.source import Source, customary, derived
from analysis.standards.example_temporary_works import soil_values as example
from analysis.standards.highway_bridges_2002 import soil_weights
from analysis.standards.kinki_common import soil_values as kinki
from analysis.text import Text, Words, join

_THICKEST = 200.0  # m
_THICKEST_UNTESTED = 2.0  # m
_DENSE_FROM = {"gravel": 10, "sand": 10, "clay": 4, "rock": 10}
"""The N from which a soil counts as dense or firm."""
_ROCK_FRICTION = 35.0  # degrees at most, and with no cohesion: rock is taken as the gravel that it may break into
_UNTESTED_DECAYED_ROCK_N = 30.0
_STRENGTH = "(?:せん断|剪断|三軸)(?!弾性|波)|強度定数|土質定数|strength"
_HINTS = {
    "cohesion": rf"{_STRENGTH}|粘着|一軸|cohesi|(?<![a-z])(?:c(?:u|d|cu|uu)?|[qs]u)(?![a-z])",
    "friction_angle": rf"{_STRENGTH}|摩擦角|抵抗角|[φøф]|friction|\bphi",
    "unit_weight": "重量|単重|密度|[γρ]|weight|density|gamma",
}
"""What the heading of a column that was not read may say, if it holds tests of a value."""

_STATED = Text("資料の値", "from the file")
ASSUMED = Text("仮定", "assumed")
_ESTIMATE = Text("推定値", "estimate")
_OVERRIDE = "ground.override"
_MEAN = derived("算術平均", "arithmetic mean")
_UNTESTED = customary("試験のない層の仮定", "assumption for a layer without tests", _OVERRIDE)
_AS_GRAVEL = customary("慣用（岩を礫相当とする）", "customary: rock taken as gravel", _OVERRIDE)
_UNDRAINED = customary(
    "慣用（非排水強度に摩擦を加えない）", "customary: no friction on an undrained strength", _OVERRIDE
)
_ESTIMATED = Text(
    "試験値のない土質定数は、土質名と N 値から推定した。",
    "Soil values without test results are estimated from the soil's name and N.",
).changed_by(_OVERRIDE)
_DENSITY = Text(
    "単位体積重量の表では、粘性土は N 値 4 以上、その他は 10 以上を「密なもの」とした。",
    "A soil takes the table's dense unit weight from N = 4 if it is clay, and otherwise from N = 10.",
).changed_by(_OVERRIDE)
_FORMER_FORMULA = Text(
    "砂質土と礫質土の φ は、近畿便覧の計算例が用いる旧式 15 + √(15N) で推定した。"
    "同便覧の本文（p. 2-9）は、有効上載圧で補正した N1 による 4.8 ln N1 + 21 を示している。",
    "φ of sand and gravel is estimated as 15 + √(15 N), the former formula that the Kinki manual's example uses. "
    "The manual itself (p. 2-9) gives 4.8 ln N1 + 21, with N corrected for the effective overburden.",
).changed_by(_OVERRIDE)
_ROCK = Text(
    f"試験値のない岩は、粘着力を見込まず、φ を {_ROCK_FRICTION:g}° 以下とした礫相当の地盤として扱う。",
    f"Rock without test results is taken as a gravel: with no cohesion, and φ of at most {_ROCK_FRICTION:g}°.",
).changed_by(_OVERRIDE)


def design_layers(
    record: Record, log: Log, override: Mapping[int, LayerValues], extend_to: float | None
) -> tuple[Layer, ...]:
    """The layers of a log, with the values of `override` by layer number, and the last one extended to a depth."""
    count = len(log.strata)
    for number in override:
        if not 1 <= number <= count:
            raise InputError(
                Text(
                    f"override.{number} の層はない。{log.file} の層は 1～{count} である",
                    f"override.{number} names no layer: those of {log.file} are 1 to {count}",
                ),
                f"override.{number}",
            )
    found = list(derivations(record, log, override))
    if lacking := [
        join(f"{each.key(name)} (", why, ")", separator="") for each in found for name, why in each.lacking.items()
    ]:
        lead = Text(
            f"{log.file} からは次の値が定まらないので記入すること:", f"{log.file} leaves these to be filled in:"
        )
        raise InputError(join(lead, join(*lacking, separator="; ")))
    _question_estimates(record, log, found)
    layers = [each.layer() for each in found]
    end = log.strata[-1].bottom
    if extend_to is not None and extend_to > end:
        layers[-1] = layers[-1].model_copy(update={"thickness": round(layers[-1].thickness + extend_to - end, 6)})
        text = Text(
            f"地盤資料は深度 {end:g} m までである。最下層が {extend_to:g} m まで続くと仮定した。",
            f"The ground data end at {end:g} m. The last layer is assumed to go on to {extend_to:g} m.",
        )
        record.note(Note.WARNING, text.changed_by("ground.extend_to"))
    return tuple(layers)


def _question_estimates(record: Record, log: Log, found: Sequence["Derivation"]) -> None:
    """An estimate must not pass unseen in the place of a test result that the file may hold."""
    for name, hint in _HINTS.items():
        columns = ", ".join(c for c in log.unused if re.search(hint, unicodedata.normalize("NFKC", c).casefold()))
        numbers = ", ".join(str(each.number) for each in found if name in each.estimated and each.values[name])
        if columns and numbers:
            label = meanings(Layer)[name].label
            text = Text(
                f"地盤資料の列「{columns}」は用いておらず、第{numbers}層の{label.ja}は推定値である。"
                "この列が試験値であれば、その値で照査し直すこと。",
                f"The column \"{columns}\" of the ground data is not read, and '{label.en}' of layer {numbers} is an "
                "estimate. If the column holds test results, check again with those.",
            )
            record.proviso(f"ground.{name}", text.changed_by(_OVERRIDE))


def derivations(record: Record, log: Log, override: Mapping[int, LayerValues]) -> Iterator["Derivation"]:
    """Each layer, with as many of its values as can be had."""
    n_above = 0.0
    for number, top, stratum in log.spans():
        derivation = Derivation(record, number, top, stratum, override.get(number, LayerValues()))
        derivation.derive(log.tests_between(top, stratum.bottom), n_above, stored=log.reading < READING)
        n_above = derivation.values.get("n_value", 0.0)
        yield derivation


class Derivation:
    """The `values` of one layer, the `origins` of those and of its kind, and why those `lacking` cannot be had."""

    def __init__(self, record: Record, number: int, top: float, stratum: Stratum, override: LayerValues) -> None:
        self.record, self.number, self.top, self.stratum = record, number, top, stratum
        self.thickness = round(stratum.bottom - top, 6)
        if self.thickness > _THICKEST:
            raise InputError(
                Text(
                    f"第{number}層の層厚が {self.thickness:g} m になる。深度は m 単位とすること",
                    f"layer {number} is {self.thickness:g} m thick; give depths in metres",
                )
            )
        self.kind: SoilKind | None = None
        self.values: dict[str, float] = {}
        self.origins: dict[str, Text] = {}
        self.lacking: dict[str, Text] = {}
        self.estimated: set[str] = set()
        self._specified = override.model_dump(exclude_none=True)
        self._given: dict[str, Any] = stratum.stated.model_dump(exclude_none=True) | self._specified
        self._naming, self._introduced = read_name(stratum.name), False

    def key(self, name: str) -> str:
        """Where a project gives one of the values."""
        return f"{_OVERRIDE}.{self.number}.{name}"

    def origin(self, name: str) -> Text | None:
        """Where a value came from, in a word for the report's table. None where the layer has no such value."""
        if name in self._specified:
            return ORIGINS["specified"]
        if name in self.estimated:
            return _ESTIMATE
        if self.origins.get(name) == ASSUMED:
            return ASSUMED
        return ORIGINS["borehole"] if name in (*self.origins, "thickness") else None

    def derive(self, tests: list[Penetration], n_above: float, *, stored: bool) -> None:
        """Find and print the values. A `stored` log has been through a design, and must not be refused for a name."""
        self.kind = kind = self._kind(stored)
        n = self._known("n_value") if "n_value" in self._given else self._mean(tests, n_above)
        if kind and n is not None:
            if kind == "rock" and n < MAX_N and self.origins["n_value"] != ASSUMED:
                self._warn(
                    "は N < 50 の岩であり、土砂として扱うべきか確かめること",
                    "is rock with N < 50, and may be soil",
                    "kind",
                )
            self._weight(kind, n)
            self._cohesion(kind, n, self._friction(kind, n))
        for name in meanings(Layer):
            if name in self._given and name not in (*self.values, "name", "kind"):
                self._known(name)

    def layer(self) -> Layer:
        """The layer, of which nothing may be lacking."""
        name = self._given.get("name", self.stratum.name)
        return Layer.model_validate({"name": name, "thickness": self.thickness, "kind": self.kind, **self.values})

    def _kind(self, stored: bool) -> SoilKind | None:
        name, naming = self.stratum.name, self._naming
        kind: SoilKind
        if "kind" in self._given:
            kind, origin = self._given["kind"], self._origin("kind")
        elif naming.kind:
            kind, origin = naming.kind, Text("土質名による", "by its name")
            if naming.doubt:
                ja, en = KIND_NAMES[kind]
                self._warn(f"は複数の土質からなり、{ja}で代表させた", f"has several soils and is taken as {en}", "kind")
        elif naming.doubt == "made ground" or (stored and naming.mentions_soil):
            kind, origin = "sand", ASSUMED
            self._warn("は土質が不明のため砂質土とした", "does not name its soil and is taken as sand", "kind")
        else:
            both = naming.doubt == "rock and soil"
            ja, en = (
                ("は岩と土の両方を指す", "names both rock and soil")
                if both
                else ("では土質が分からない", "names no soil")
            )
            kinds = '"sand", "clay", "gravel"'
            self.lacking["kind"] = Text(
                f'「{name}」{ja}。{kinds}, "rock" のいずれかを指定する', f'"{name}" {en}: give {kinds} or "rock"'
            )
            return None
        self.origins["kind"] = origin
        return kind

    def _mean(self, tests: list[Penetration], n_above: float) -> float | None:
        if tests:
            total = self.record.symbol("ΣN", round(sum(test.n_value for test in tests), 1))
            mean = round_down(total / self.record.symbol("n", len(tests)), 0.1)
            return self._let("n_value", mean, Text("層内の試験の平均", "mean of the layer's tests"), _MEAN)
        if self.kind == "rock":  # which is cored, not driven into
            n = min(n_above, _UNTESTED_DECAYED_ROCK_N) if self._naming.decayed else MAX_N
        elif self.thickness <= _THICKEST_UNTESTED:
            n = 0.0
        else:
            self.lacking["n_value"] = Text(f"「{self.stratum.name}」には N 値がない", f'"{self.stratum.name}" has no N')
            return None
        self._warn(f"には試験がないため N = {n:g} とした", f"has no test and is given N = {n:g}", "n_value")
        return self._let("n_value", n, ASSUMED, _UNTESTED)

    def _weight(self, kind: SoilKind, n: float) -> float:
        if "unit_weight" in self._given:
            return self._known("unit_weight")
        soil, source = ("gravel", _AS_GRAVEL) if kind == "rock" else (kind, soil_weights.TABLE)
        if self._naming.embankment:
            case = join(KIND_NAMES[kind], Text("盛土", "embankment"))
            return self._estimate("unit_weight", soil_weights.EMBANKMENT[soil], case, source)
        self.record.note(Note.UNVERIFIED, _DENSITY)
        dense = n >= _DENSE_FROM[kind]
        case = join(KIND_NAMES[kind], f"N {'≥' if dense else '<'} {_DENSE_FROM[kind]}")
        return self._estimate("unit_weight", soil_weights.NATURAL[soil][dense], case, source)

    def _friction(self, kind: SoilKind, n: float) -> float:
        if "friction_angle" in self._given:
            return self._known("friction_angle")
        if kind == "clay":
            return self._estimate("friction_angle", 0.0, KIND_NAMES[kind], example.STRENGTH)
        if kind == "rock" and self._given.get("cohesion"):  # which may be half its strength, and so all of it
            return self._estimate("friction_angle", 0.0, "c > 0", _UNDRAINED)
        if n <= example.MIN_N and self.origins["n_value"] != ASSUMED:
            self._warn(
                f"は N ≤ {example.MIN_N:g} で、φ の推定式の範囲外である",
                f"has N ≤ {example.MIN_N:g}, below the range of the formula for φ",
                "friction_angle",
            )
        friction = round_down(example.friction_angle(_capped(n)), 0.1)
        if kind == "rock":
            self.record.note(Note.ASSUMPTION, _ROCK)
            return self._estimate("friction_angle", least(friction, _ROCK_FRICTION), KIND_NAMES[kind], _AS_GRAVEL)
        self.record.note(Note.ASSUMPTION, _FORMER_FORMULA)
        return self._estimate("friction_angle", friction, KIND_NAMES[kind], example.STRENGTH)

    def _cohesion(self, kind: SoilKind, n: float, friction: float) -> float:
        if "cohesion" in self._given:
            return self._known("cohesion")
        if kind != "clay":
            return self._estimate("cohesion", 0.0, KIND_NAMES[kind], _AS_GRAVEL if kind == "rock" else example.STRENGTH)
        if friction > 0:  # the formula gives an undrained strength, which friction must not add to
            return self._estimate("cohesion", 0.0, "φ > 0", _UNDRAINED)
        return self._estimate("cohesion", round_down(kinki.cohesion(_capped(n)), 0.1), KIND_NAMES[kind], kinki.COHESION)

    def _origin(self, name: str) -> Text:
        return ORIGINS["specified"] if name in self._specified else _STATED

    def _known(self, name: str) -> float:
        """A value that needs no working: the table of layers prints it."""
        self.values[name], self.origins[name] = float(self._given[name]), self._origin(name)
        return self.record.symbol(meanings(Layer)[name].symbol, self._given[name])

    def _estimate(self, name: str, value: float, case: Words, source: Source) -> float:
        self.record.note(Note.ASSUMPTION, _ESTIMATED)
        self.estimated.add(name)
        return self._let(name, value, join(case, _ESTIMATE, separator=Text("、", ", ")), source)

    def _let(self, name: str, value: float, origin: Text, source: Source) -> float:
        meaning = meanings(Layer)[name]
        self.values[name], self.origins[name] = float(value), origin
        if self.record.detailed and not self._introduced:
            self._introduce()
        return self.record.let(
            meaning.symbol, value, meaning.unit, meaning.label, digits=1, source=source, remark=origin
        )

    def _introduce(self) -> None:
        """Name the layer above its first step."""
        self._introduced, name, top, bottom = True, self.stratum.name, self.top, self.stratum.bottom
        title = Text(
            f"第{self.number}層　{name}（深度 {top:.2f}～{bottom:.2f} m）",
            f"Layer {self.number}, {name} ({top:.2f} to {bottom:.2f} m deep)",
        )
        self.record.say(join(title, KIND_NAMES[self.kind] if self.kind else "", separator=Text("：", ": ")))

    def _warn(self, ja: str, en: str, name: str) -> None:
        soil = self.stratum.name
        text = Text(f"第{self.number}層（{soil}）{ja}。", f"Layer {self.number} ({soil}) {en}.")
        self.record.note(Note.WARNING, text.changed_by(self.key(name)))


def _capped(n: float) -> float:
    return least(n, MAX_N) if n > MAX_N else n
