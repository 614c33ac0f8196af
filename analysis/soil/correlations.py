"""Design values from a log: typed ones win, then those that the file states, then customary estimates from N.

The unit weights and c = N / 0.16 are those of the Kinki Regional Development Bureau's design manual (設計便覧,
temporary works, tables 2-1-6 and 2-1-7). The N that parts loose from dense and all values for rock were not read in a
standard. The same code gives the layers and prints how it got them.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from analysis.errors import InputError
from analysis.inputs import meanings
from analysis.record import Note, Record
from analysis.record.formula import least, round_down, sqrt
from analysis.record.numbers import decimals_as_typed
from analysis.soil.layer import KIND_NAMES, Layer, LayerValues, SoilKind
from analysis.soil.log import MOST_N, READING, Log, Penetration, Stratum
from analysis.soil.names import read_name
from analysis.text import Text, join

_THICKEST = 200.0  # m
_THICKEST_UNTESTED = 2.0  # m
_WEIGHTS = {"gravel": (10, 18.0, 20.0), "sand": (10, 17.0, 19.0), "clay": (4, 14.0, 18.0), "rock": (10, 18.0, 20.0)}
"""The N from which a soil counts as dense or firm, and γ below and from there, in kN/m3. Embankments are dense."""
_FORMULA_ABOVE_N = 5.0
_COHESION_PER_BLOW = 6.25  # kN/m2
_ROCK_FRICTION = 35.0  # degrees at most, and with no cohesion: rock is taken as the gravel that it may break into
_UNTESTED_DECAYED_ROCK_N = 30.0
_STRENGTH = "(?:せん断|剪断|三軸)(?!弾性|波)|強度定数|土質定数|strength"
_HINTS = {
    "cohesion": rf"{_STRENGTH}|粘着|一軸|cohesi|(?<![a-z])(?:c(?:u|d|cu|uu)?|[qs]u)(?![a-z])",
    "friction_angle": rf"{_STRENGTH}|摩擦角|抵抗角|[φøф]|friction|\bphi",
    "unit_weight": "重量|単重|密度|[γρ]|weight|density|gamma",
}
"""What the heading of a column that was not read may say, if it holds tests of a value."""

_TYPED = Text("入力値", "typed")
_STATED = Text("資料の値", "from the file")
_ASSUMED = Text("仮定", "assumed")
_ESTIMATE = Text("推定値 (未確認)", "estimate (unverified)")
_UNVERIFIED = Text(
    "土質名と N 値から推定した土質定数は慣用の相関式による。試験値があれば ground.override で置き換える。",
    "Soil values estimated from the soil name and N follow customary correlations. "
    "Put test results in their place with ground.override.",
)
_ROCK = Text(
    f"試験値のない岩は、粘着力を見込まず、φ を {_ROCK_FRICTION:g}° 以下とした礫相当の地盤として扱う。",
    f"Rock without test results is taken as a gravel: with no cohesion, and φ of at most {_ROCK_FRICTION:g}°.",
)


def design_layers(
    record: Record, log: Log, override: Mapping[int, LayerValues], extend_to: float | None
) -> tuple[Layer, ...]:
    """The layers of a log, with the values of `override` by layer number, and the last one extended to a depth."""
    for number in override:
        if not 1 <= number <= len(log.strata):
            raise InputError(f"override.{number} names no layer: those of {log.file} are 1 to {len(log.strata)}")
    derived = list(derivations(record, log, override))
    if lacking := [f"{each.key(name)} ({why})" for each in derived for name, why in each.lacking.items()]:
        raise InputError(f"{log.file} leaves these to be filled in: {'; '.join(lacking)}")
    _question_estimates(record, log, derived)
    layers = [each.layer() for each in derived]
    end = log.strata[-1].bottom
    if extend_to is not None and extend_to > end:
        layers[-1] = layers[-1].model_copy(update={"thickness": round(layers[-1].thickness + extend_to - end, 6)})
        text = Text(
            f"地盤資料は深度 {end:g} m までである。最下層が {extend_to:g} m まで続くと仮定した。",
            f"The ground file ends at {end:g} m. Its last layer is assumed to go on to {extend_to:g} m.",
        )
        record.note(Note.WARNING, text)
    return tuple(layers)


def _question_estimates(record: Record, log: Log, derived: Sequence["Derivation"]) -> None:
    """An estimate must not pass unseen in the place of a test result that the file may hold."""
    for name, hint in _HINTS.items():
        columns = ", ".join(c for c in log.unused if re.search(hint, unicodedata.normalize("NFKC", c).casefold()))
        numbers = ", ".join(str(each.number) for each in derived if name in each.estimated and each.values[name])
        if columns and numbers:
            label = meanings(Layer)[name].label
            text = Text(
                f"{log.file} の列「{columns}」は読んでおらず、第{numbers}層の{label.ja}は推定値である。"
                "試験値であれば、列の見出しを改めるか、その値を入力すること。",
                f"The column \"{columns}\" of {log.file} is not read, and '{label.en}' of layer {numbers} is an "
                "estimate. If the column holds test results, give it a known heading, or type the values.",
            )
            record.proviso(f"ground.{name}", text)


def derivations(record: Record, log: Log, override: Mapping[int, LayerValues]) -> Iterator["Derivation"]:
    """Each layer, with as many of its values as can be had."""
    n_above = 0.0
    for number, top, stratum in log.spans():
        derivation = Derivation(record, number, top, stratum, override.get(number, LayerValues()))
        derivation.derive(log.tests_between(top, stratum.bottom), n_above, stored=log.reading < READING)
        n_above = derivation.values.get("n_value", 0.0)
        yield derivation


class Derivation:
    """The `values` of one layer, each printed with one of its `origins`, and why those `lacking` cannot be had."""

    def __init__(self, record: Record, number: int, top: float, stratum: Stratum, typed: LayerValues) -> None:
        self.record, self.number, self.top, self.stratum = record, number, top, stratum
        self.thickness = round(stratum.bottom - top, 6)
        if self.thickness > _THICKEST:
            raise InputError(f"layer {number} is {self.thickness:g} m thick; give depths in metres")
        self.kind: SoilKind | None = None
        self.values: dict[str, float] = {}
        self.origins: dict[str, Text] = {}
        self.lacking: dict[str, str] = {}
        self.estimated: set[str] = set()
        self._typed = typed.model_dump(exclude_none=True)
        self._given: dict[str, Any] = stratum.stated.model_dump(exclude_none=True) | self._typed
        self._naming = read_name(stratum.name)

    def key(self, name: str) -> str:
        """Where a project gives one of the values."""
        return f"ground.override.{self.number}.{name}"

    def derive(self, tests: list[Penetration], n_above: float, *, stored: bool) -> None:
        """Find and print the values. A `stored` log has been through a design, and must not be refused for a name."""
        self.kind = kind = self._kind(stored)
        n = self._known("n_value") if "n_value" in self._given else self._mean(tests, n_above)
        if kind and n is not None:
            if kind == "rock" and n < MOST_N and self.origins["n_value"] != _ASSUMED:
                self._warn(
                    "は N < 50 の岩であり、土砂として扱うべきか確認する", "is rock with N < 50, and may be soil", "kind"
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
            kind, origin = "sand", _ASSUMED
            self._warn("は土質が不明のため砂質土とした", "does not name its soil and is taken as sand", "kind")
        else:
            problem = "names both rock and soil" if naming.doubt == "rock and soil" else "names no soil"
            self.lacking["kind"] = f'"{name}" {problem}: give "sand", "clay", "gravel" or "rock"'
            return None
        self.origins["kind"] = origin
        depths = f"{name} ({self.top:.2f} - {self.stratum.bottom:.2f} m):"
        title = Text(f"第{self.number}層", f"Layer {self.number},")
        self.record.say(join(title, depths, KIND_NAMES[kind], join("(", origin, ")", separator="")))
        return kind

    def _mean(self, tests: list[Penetration], n_above: float) -> float | None:
        if tests:
            total = self.record.symbol("ΣN", round(sum(test.n_value for test in tests), 1))
            mean = round_down(total / self.record.symbol("n", len(tests)), 0.1)
            return self._let("n_value", mean, Text("層内の試験の平均", "mean of the layer's tests"))
        if self.kind == "rock":  # which is cored, not driven into
            n = min(n_above, _UNTESTED_DECAYED_ROCK_N) if self._naming.decayed else MOST_N
        elif self.thickness <= _THICKEST_UNTESTED:
            n = 0.0
        else:
            self.lacking["n_value"] = f'"{self.stratum.name}" has no N'
            return None
        self._warn(f"には試験がないため N = {n:g} とした", f"has no test and is given N = {n:g}", "n_value")
        return self._let("n_value", n, _ASSUMED)

    def _weight(self, kind: SoilKind, n: float) -> float:
        if "unit_weight" in self._given:
            return self._known("unit_weight")
        threshold, loose, dense = _WEIGHTS[kind]
        if self._naming.embankment:
            return self._estimate("unit_weight", dense, join(KIND_NAMES[kind], Text("盛土", "embankment")))
        state = f"N {'<' if n < threshold else '≥'} {threshold}"
        return self._estimate("unit_weight", loose if n < threshold else dense, join(KIND_NAMES[kind], state))

    def _friction(self, kind: SoilKind, n: float) -> float:
        if "friction_angle" in self._given:
            return self._known("friction_angle")
        if kind == "clay":
            return self._estimate("friction_angle", 0.0, KIND_NAMES[kind])
        if kind == "rock" and self._given.get("cohesion"):  # which may be half its strength, and so all of it
            return self._estimate("friction_angle", 0.0, "c > 0")
        if n <= _FORMULA_ABOVE_N and self.origins["n_value"] != _ASSUMED:
            self._warn(
                f"は N ≤ {_FORMULA_ABOVE_N:g} で、φ の推定式の範囲外である",
                f"has N ≤ {_FORMULA_ABOVE_N:g}, below the range of the formula for φ",
                "friction_angle",
            )
        friction = round_down(15 + sqrt(15 * _capped(n)), 0.1)
        if kind == "rock":
            self.record.note(Note.UNVERIFIED, _ROCK)
            friction = least(friction, _ROCK_FRICTION)
        return self._estimate("friction_angle", friction, KIND_NAMES[kind])

    def _cohesion(self, kind: SoilKind, n: float, friction: float) -> float:
        if "cohesion" in self._given:
            return self._known("cohesion")
        if kind != "clay" or friction > 0:  # 6.25 N is an undrained strength, which friction must not add to
            return self._estimate("cohesion", 0.0, "φ > 0" if kind == "clay" else KIND_NAMES[kind])
        return self._estimate("cohesion", round_down(_COHESION_PER_BLOW * _capped(n), 0.1), KIND_NAMES[kind])

    def _origin(self, name: str) -> Text:
        return _TYPED if name in self._typed else _STATED

    def _known(self, name: str) -> float:
        self._let(name, self._given[name], self._origin(name), max(1, decimals_as_typed(self._given[name], "-")))
        return self.record.symbol(meanings(Layer)[name].symbol, self._given[name])

    def _estimate(self, name: str, value: float, case: Text | str) -> float:
        self.record.note(Note.UNVERIFIED, _UNVERIFIED)
        self.estimated.add(name)
        return self._let(name, value, join(case, _ESTIMATE, separator=", "))

    def _let(self, name: str, value: float, origin: Text, digits: int = 1) -> float:
        meaning = meanings(Layer)[name]
        self.values[name], self.origins[name] = float(value), origin
        return self.record.let(meaning.symbol, value, meaning.unit, meaning.label, digits=digits, remark=origin)

    def _warn(self, ja: str, en: str, name: str) -> None:
        key, soil = self.key(name), self.stratum.name
        text = Text(
            f"第{self.number}層 ({soil}) {ja}。{key} で変更できる。", f"Layer {self.number} ({soil}) {en}; see {key}."
        )
        self.record.note(Note.WARNING, text)


def _capped(n: float) -> float:
    return least(n, MOST_N) if n > MOST_N else n
