"""The settings of falsework that are laxer than the standard."""

from collections.abc import Iterator

from pydantic import BaseModel

from analysis.standards import safety_ordinance
from analysis.standards.kinki_common import falsework as manual
from analysis.steel.members import MODULUS
from analysis.steel.sections import section
from analysis.steel.weights import light_weight
from analysis.structures.falsework.frames.conditions import FrameFalsework
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.text import Text
from analysis.waivers import Waiver, at_least, at_most

_OAK, _STK500 = safety_ordinance.TIMBERS["oak"], manual.ALLOWABLE_STEEL["STK500"]
STRONGEST = {
    "frame": {"bending": _OAK.bending, "shear": _OAK.shear, "bearing": manual.ACROSS_THE_GRAIN["oak"]},
    "slab": {"bearer.bending": _STK500[0], "bearer.shear": _STK500[1]},
}
"""What is allowed in the strongest timber and the strongest tube of the manual's tables, N/mm2."""
_WEIGHTS = {"frame": "weight", "slab": "tier_weight", "girder": "weight", "bent": "weight"}
_SLIGHT = 0.5  # a product's weight below this share of the usual one counts as left out


def waivers(conditions: BaseModel) -> Iterator[Waiver]:
    """The lax settings of conditions in which all that was selected is filled in."""
    yield from at_least(conditions, "loads.working", safety_ordinance.MIN_WORKING_LOAD)
    tables = {name: table for name, table in conditions if table is not None}
    for name, key in _WEIGHTS.items():
        if name in tables and getattr(tables[name], key) < _SLIGHT * (usual := getattr(type(tables[name])(), key)):
            yield from at_least(conditions, f"{name}.{key}", usual)
    for name, limits in STRONGEST.items():
        for key, most in limits.items() if name in tables else ():
            yield from at_most(conditions, f"{name}.{key}", most)
    if "frame" in tables:
        yield from _of_frames(tables["frame"])
    if "slab" in tables and tables["slab"].concrete == "averaged":
        text = Text("コンクリート荷重を充腹部も含めて長さ方向に平均した", "The concrete is averaged along the span")
        yield Waiver("slab.concrete", "solid", text)
    if "truss" in tables:
        yield from _of_trusses(tables["truss"])
        yield from at_least(conditions, "truss.cross_beam.depth_factor", 1.0)
        yield from at_most(conditions, "truss.steel.modulus", MODULUS)


def _of_frames(frame: FrameFalsework) -> Iterator[Waiver]:
    if not frame.check_supports:
        text = Text("バタ材のせん断とめり込みの照査を省略した", "Shear and bearing of the timbers are not checked")
        yield Waiver("frame.check_supports", True, text)
    if frame.stringer_load == "uniform":
        text = Text(
            "縦バタと枠には横バタの集中荷重ではなく等分布荷重を載荷した",
            "Stringers and frames take a uniform load, not the point loads of the joists",
        )
        yield Waiver("frame.stringer_load", "joists", text)


def _of_trusses(truss: TrussFalsework) -> Iterator[Waiver]:
    for name, beam in (("cross_beam", truss.cross_beam), ("main_girder", truss.main_girder)):
        if beam.section:
            yield from light_weight(f"truss.{name}.weight", beam.weight, section(beam.section))
    if truss.main_girder.overhang == "built_in":
        text = Text(
            "突出部のたわみは支点の回転を無視し、片持ばりとして照査した",
            "The overhang's deflection is checked without the rotation at the jack",
        )
        yield Waiver("truss.main_girder.overhang", "rotating", text)
    if not truss.own_weight:
        yield Waiver("truss.own_weight", True, Text("トラスの自重を無視した", "The trusses are taken as weightless"))
