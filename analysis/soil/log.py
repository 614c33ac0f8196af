"""A borehole log (柱状図) or a table of layers, as its file has it. Depths are metres below the collar."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Input, Provenance, field
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.record.charts import Chart, Series
from analysis.soil.layer import LayerValues
from analysis.text import Text

MAX_N = 50.0
DRIVE = 300.0  # mm
MAX_LAYERS = 200
_LONGEST_NAME = 18
READING = 2
"""The rules by which files are read today. A log without a `reading` was stored by cadplug 0.1.0."""


class Stratum(Input):
    """One layer of a log."""

    bottom: float = field("下端深度", "Bottom", "m", gt=0, le=1000)
    name: str = field("土質名", "Soil name", default="", max_length=200)
    stated: LayerValues = field("記載値", "Values that the file states", default=LayerValues())


class Penetration(Input):
    """One standard penetration test (標準貫入試験)."""

    depth: float = field("開始深度", "Start", "m", ge=0, le=1000)
    blows: int = field("打撃回数", "Blows", ge=0, le=1000)
    penetration: float = field("貫入量", "Penetration", "mm", ge=0, le=10000)
    refused: bool = field("貫入不能", "Refusal", default=False)

    @property
    def middle(self) -> float:
        """The depth that the test stands for."""
        return self.depth + self.penetration / 2000

    @property
    def n_value(self) -> float:
        """The blows for 300 mm, to one decimal and at most 50."""
        if self.refused or (self.blows and not self.penetration):
            return MAX_N
        return min(MAX_N, round(self.blows * DRIVE / self.penetration, 1)) if self.blows else 0.0


class Remark(Input):
    """How something in the file was read, or that it was `dropped`. A `warning` may bear on the design."""

    ja: str = field("日本語", "Japanese", max_length=1000)
    en: str = field("英語", "English", max_length=1000)
    dropped: bool = field("使用しない", "Dropped", default=False)
    warning: bool = field("注意", "Warning", default=False)

    @property
    def text(self) -> Text:
        """In both languages."""
        return Text(self.ja, self.en)


class Log(Input):
    """What was read from a ground file."""

    file: str = field("ファイル", "File")
    name: str = field("ボーリング名", "Borehole", default="", max_length=200)
    elevation: float | None = field("孔口標高", "Collar elevation", "m", default=None)
    strata: tuple[Stratum, ...] = field("地層", "Layers", min_length=1, max_length=MAX_LAYERS)
    tests: tuple[Penetration, ...] = field("標準貫入試験", "Penetration tests", default=(), max_length=2000)
    water_depths: tuple[float, ...] = field("孔内水位", "Water levels", "m", default=(), max_length=2000)
    unused: tuple[str, ...] = field("使用しない列", "Columns not used", default=())
    remarks: tuple[Remark, ...] = field("読取りの記録", "Remarks on the reading", default=(), max_length=10000)
    reading: int = field("読取り規則の版", "Version of the reading rules", default=1, ge=1)

    @model_validator(mode="after")
    def _downwards(self) -> Self:
        for number, (upper, lower) in enumerate(pairwise(self.strata), 2):
            if lower.bottom < upper.bottom + 1e-3 - 1e-9:
                raise InputError(
                    Text(
                        f"第{number}層の下端 {lower.bottom:g} m が上の層より深くない。深度を直すこと",
                        f"layer {number} ends at {lower.bottom:g} m, not below the one above; mend its depth",
                    )
                )
        return self

    @property
    def water_depth(self) -> float | None:
        """The highest level that was read; one above the collar counts as at the collar."""
        return max(0.0, min(self.water_depths)) if self.water_depths else None

    def spans(self) -> Iterator[tuple[int, float, Stratum]]:
        """Each layer with its number, from 1, and the depth of its top."""
        for number, stratum in enumerate(self.strata, 1):
            yield number, self.strata[number - 2].bottom if number > 1 else 0.0, stratum

    def tests_between(self, top: float, bottom: float) -> list[Penetration]:
        """The tests whose middle lies in a layer. On a boundary that is the upper one, unless the test starts there."""
        return [test for test in self.tests if top < self._place(test) <= bottom]

    def _place(self, test: Penetration) -> float:
        """A sampler that did not move tells of what is under it."""
        under = not test.penetration and test.depth < self.strata[-1].bottom
        return round(test.middle + 1e-6 * under, 6)

    def all_remarks(self) -> Iterator[Remark]:
        """The reader's remarks, and those on the columns and tests that no layer uses."""
        if self.reading < READING:
            yield Remark(ja=_EARLIER.ja, en=_EARLIER.en, warning=True)
        if columns := ", ".join(self.unused)[:700]:
            ja, en = f"地盤資料の次の列は使用しない: {columns}", f"Columns of the ground data not used: {columns}"
            yield Remark(ja=ja, en=en, dropped=True, warning=True)
        yield from self.remarks
        end = self.strata[-1].bottom
        if count := sum(round(test.middle, 6) > end for test in self.tests):
            yield Remark(
                ja=f"最下層の下端 {end:g} m より深い標準貫入試験 {count} 回は使用しない。",
                en=f"{count} penetration test(s) below the last layer, which ends at {end:g} m, are not used.",
                dropped=True,
                warning=True,
            )

    def describe(self, record: Record, water_depth: float | None) -> None:
        """Print the log, and say where the design's water level comes from."""
        record.note(Note.ASSUMPTION, _COLLAR)
        read = Text(f"地盤は {self.file} から読み取った。", f"The ground was read from {self.file}.")
        record.note(Note.READING, read.changed_by("ground.file"))
        if record.detailed:
            own = self.traced(dict.fromkeys(("name", "elevation", "water_depths"), Provenance("borehole")))
            record.given(own, Text("地盤資料", "Ground data"), omit=("file", "unused", "reading"))
        for remark in self.all_remarks():
            record.note(Note.WARNING if remark.warning else Note.READING, remark.text)
        if self.tests and record.detailed:
            self._describe_tests(record)
        self.describe_water(record, water_depth)

    def describe_water(self, record: Record, water_depth: float | None) -> None:
        """Say how the design's water table stands to the levels on record."""
        found = self.water_depth
        if water_depth != found:
            record.say(
                Text(
                    "地下水位は地盤資料によらず指定値とする。",
                    "The water table is specified, not that of the ground data.",
                )
            )
            if found is not None and water_depth is not None and water_depth > found:
                record.note(Note.WARNING, _specified_deeper(water_depth, found))
        elif water_depth is None:
            record.note(Note.WARNING, _NO_WATER)
        else:
            record.say(
                Text("地下水位は地盤資料の最も高い水位とする。", "The water table is the highest level on record.")
            )
            if (head := -min(self.water_depths)) > 0:
                record.proviso("ground.water_depth", _artesian(head))

    def _describe_tests(self, record: Record) -> None:
        layers = {test: number for number, top, s in self.spans() for test in self.tests_between(top, s.bottom)}
        rows: list[list[Cell]] = [
            [test.depth, test.blows, test.penetration, test.n_value, layers.get(test, "-")] for test in self.tests
        ]
        record.say(_CONVERSION)
        record.table(Text("標準貫入試験", "Standard penetration tests"), _TEST_HEAD, rows, [2, 0, 0, 1, 0])
        blows = Series("N", [test.n_value for test in self.tests], [test.middle for test in self.tests], "points")
        levels = [(stratum.bottom, f"{number} {_short(stratum.name)}") for number, _, stratum in self.spans()]
        chart = Chart(Text("N値", "SPT N"), Text("深度 (m)", "Depth (m)"), [blows], depth=True, levels=levels)
        record.figure(Text("N値の分布と各層の下端", "Blow counts, and the bottom of each layer"), chart)


_TEST_HEAD = (
    Text("開始深度\nm", "Start\nm"),
    Text("打撃回数", "Blows"),
    Text("貫入量\nmm", "Penetration\nmm"),
    "N",
    Text("層", "Layer"),
)
_CONVERSION = Text(
    "N値は打撃回数を貫入量 300 mm に換算し、50 を上限とする。各試験は貫入区間の中央が属する層のものとする。",
    "N is the blow count scaled to 300 mm, and at most 50. A test belongs to the layer that holds its middle.",
)
_COLLAR = Text(
    "地盤資料の深度 0 (孔口) を設計上の地表面とする。",
    "Depth 0 of the ground data (the collar) is the design ground surface.",
)
_NO_WATER = Text(
    "地盤資料に水位の記載がないため、地下水はないものとした。現地で地下水の有無を確かめること。",
    "The ground data have no water level, so no groundwater is taken. Confirm on site that there is none.",
).changed_by("ground.water_depth")
_EARLIER = Text(
    "この地盤資料は以前の読取り規則で保存されたもので、水位の単位や自沈した試験を誤読している場合がある。"
    "地層は保存された資料から求め直した。元の地盤資料と照合すること。",
    "This log was stored under earlier reading rules, which could misread a water level's unit and drop tests of no "
    "blows. The layers are derived from it afresh. Compare it with the original ground data.",
)


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def _specified_deeper(specified: float, found: float) -> Text:
    return Text(
        f"設計上の地下水位 {specified:g} m は、地盤資料の最高水位 {found:g} m より深い。",
        f"The design water table, at {specified:g} m, is deeper than the highest level on record, at {found:g} m.",
    ).changed_by("ground.water_depth")


def _artesian(head: float) -> Text:
    return Text(
        f"孔口より {head:g} m 高い水位が記録されているが、地下水位は地表面とし、それを超える水圧は考慮していない。"
        "記録が被圧または冠水を示すものであれば、その水圧に対して別途照査すること。",
        f"A water level {head:g} m above the collar is on record, but the water table is put at the surface and the "
        "excess head is left out. If the record shows artesian or standing water, check that head separately.",
    )
