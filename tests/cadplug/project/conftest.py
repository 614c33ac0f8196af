"""A small kind with every sort of field, so that these tests do not follow the real kinds' keys."""

import sys
from types import ModuleType
from typing import Annotated, Literal

import pytest
from pydantic import Field, model_validator

from analysis.basis import StructureConditions
from analysis.calculation import Calculation
from analysis.concrete.rebar import LayoutInput
from analysis.errors import InputError
from analysis.inputs import Dimensions, Input, field
from analysis.soil.ground import Ground
from analysis.text import Text
from cadplug.kinds import KINDS, Kind


class Geometry(Dimensions):
    height: float = field("高さ", "Height", "m", gt=0, le=20)
    width: float = field("幅", "Width", "m", gt=0, le=20)
    depths: tuple[float, ...] = field("深さ", "Depths", "m", default=())

    @model_validator(mode="after")
    def _stands(self):
        if self.height > 10 * self.width:
            raise InputError(Text("高さが幅の 10 倍を超える", "height is over ten times width; widen it"), "height")
        return self


class Fill(Input):
    unit_weight: float = field("単位体積重量", "Unit weight", "kN/m3", ge=10, le=26)
    friction_angle: float = field("内部摩擦角", "Friction angle", "deg", ge=0, le=50)


class Member(Input):
    bars: LayoutInput | None = field("主鉄筋", "Main bars", default=None)
    cover: float = field("かぶり", "Cover", "mm", default=70.0, ge=30, le=200)


class Strut(Input):
    method: Literal["strut"] = field("形式", "Method")
    spacing: float = field("間隔", "Spacing", "m", gt=0, le=10)


class Anchor(Input):
    method: Literal["ground-anchor"] = field("形式", "Method")
    angle: float = field("傾角", "Angle", "deg", gt=0, le=60)


class Conditions(StructureConditions):
    fill: Fill = field("裏込め土", "Fill")
    surcharge: float = field("載荷重", "Surcharge", "kN/m2", ge=0, le=100)
    ground: Ground | None = field("地盤", "Ground", default=None)
    stem: Member = field("たて壁", "Stem", default=Member())
    heel: Member = field("かかと版", "Heel", default=Member(cover=110))
    support: Annotated[Strut | Anchor, Field(discriminator="method")] | None = field("支保", "Support", default=None)
    brace: Strut | Anchor | None = field("控え", "Brace", default=None)
    embedment: Annotated[float, Field(gt=0)] | Literal["auto"] = field("根入れ", "Embedment", "m", default="auto")
    seismic: bool = field("地震時", "Seismic", default=False, unverified=True)


class Load(StructureConditions):
    load: float = field("荷重", "Load", "kN", ge=0)


TEXT = """\
format = 1
model = "models/new.ifc"

[title]
project = "表示　工事①"

[[structure]]
kind = "toy-wall"
surcharge = 10.0
seismic = true
stem.bars = "D16@250"

[structure.fill]
unit_weight = 18.5
friction_angle = 30

[structure.ground]
layers = [
  { thickness = 2, kind = "sand", n_value = 10, unit_weight = 18 },
  { thickness = 3, kind = "clay", n_value = 4, unit_weight = 16 },
]
"""


@pytest.fixture
def text(monkeypatch):
    """A sound project; `toy-wall` and `toy-post` are kinds while it is in use."""
    for name, conditions in (("toy-wall", Conditions), ("toy-post", Load)):
        module = ModuleType(f"analysis.structures.{name.replace('-', '_')}")
        module.CALCULATION = Calculation(Geometry, conditions, design=None)
        monkeypatch.setitem(sys.modules, module.__name__, module)
        monkeypatch.setitem(KINDS, name, Kind(name, Text(f"試験 {name}", name)))
    return TEXT


@pytest.fixture
def save(tmp_path):
    def write(content, name="project.toml"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
