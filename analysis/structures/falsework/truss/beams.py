"""The cross beams (横桁) and main girders (主桁) of triangular truss falsework."""

import numpy as np

from analysis.record import Record
from analysis.record.charts import Chart, Series
from analysis.record.formula import greatest
from analysis.source import GEOMETRY, STATICS
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.kinki_common import falsework as manual
from analysis.steel import members
from analysis.steel.sections import Section
from analysis.structures.falsework import ordinance
from analysis.structures.falsework.geometry import Geometry
from analysis.structures.falsework.loads import LINE_LOAD, Loads, loaded_width
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.structures.falsework.truss.overhanging import Overhanging
from analysis.text import Text
from analysis.traffic.girder import MOMENT, SHEAR, stiffness

_DEFLECTION = Text("横桁のたわみ", "Deflection of the cross beam")


def _own_weight(record: Record, symbol: str, specified: float | None, section: Section) -> float:
    return record.symbol(symbol, section.weight, "kN/m") if specified is None else specified


def check_cross_beam(
    record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework, section: Section
) -> float:
    """Loaded over its whole span by the deepest concrete. Returns its weight."""
    beam, key = truss.cross_beam, "cross_beam"
    depth = beam.depth_factor * geometry.thickness if beam.depth_factor < 1 else geometry.thickness
    weight = _own_weight(record, "w_c", beam.weight, section)
    load = (loads.concrete * depth + loads.formwork + loads.working) * beam.spacing + weight
    load = record.let("w", load, "kN/m", LINE_LOAD, f"{key}.load", source=manual.LOADS)
    moment = record.let("M", load * beam.span**2 / 8, "kN*m", MOMENT, f"{key}.moment", source=manual.CROSS_BEAM)
    shear = record.let("S", load * beam.span / 2, "kN", SHEAR, f"{key}.shear", source=manual.CROSS_BEAM)
    members.check_bending(record, key, section, truss.steel, moment, unbraced=beam.span)
    members.check_shear(record, key, section, truss.steel, shear)
    ordinance.check_beam(record, key, section)
    sag = 5 * load * beam.span**4 * 1000 / (384 * stiffness(record, truss.steel, section.ix))
    sag = record.let("δ", sag, "mm", _DEFLECTION, f"{key}.deflection", digits=2)
    source = beam.source_of("max_deflection")
    record.check(f"{key}.deflection", _DEFLECTION, sag, beam.max_deflection, "mm", source=source)
    return weight


def _main_beam(
    record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework, steelwork: float
) -> Overhanging:
    girder, half = truss.main_girder, loaded_width(record, geometry) / 2
    other = (loads.formwork + loads.working) * half + steelwork
    other = record.let(
        "w_0", other, "kN/m", Text("型枠、作業荷重と鋼材", "Formwork, work and steel"), source=example.MAIN_GIRDER
    )
    label = Text("付け根の荷重", "Load at the root")
    root = record.let(
        "w_1",
        loads.concrete * geometry.thickness * half + other,
        "kN/m",
        label,
        "main_girder.root_load",
        source=example.MAIN_GIRDER,
    )
    tip = loads.concrete * (geometry.tip_thickness or geometry.thickness) * half + other
    tip = record.let(
        "w_3", tip, "kN/m", Text("先端の荷重", "Load at the tip"), "main_girder.tip_load", source=example.MAIN_GIRDER
    )
    bare = record.let(
        "a",
        girder.concrete_start - girder.inner_jack,
        "m",
        Text("径間の無載荷長", "Unloaded part of the span"),
        source=GEOMETRY,
    )
    loaded = record.let(
        "b",
        girder.outer_jack - girder.concrete_start,
        "m",
        Text("径間の載荷長", "Loaded part of the span"),
        source=GEOMETRY,
    )
    overhang = record.let("c", geometry.length - loaded, "m", Text("突出長", "Overhang"), source=GEOMETRY)
    label = Text("外側ジャッキ位置の荷重", "Load at the outer jack")
    middle = record.let("w_2", tip + (root - tip) * overhang / geometry.length, "kN/m", label)
    return Overhanging(bare, loaded, overhang, root, middle, tip)


def check_main_girder(
    record: Record, geometry: Geometry, loads: Loads, truss: TrussFalsework, cross_weight: float, section: Section
) -> tuple[float, float]:
    """Returns the loads on the inner and outer jack."""
    key, cross = "main_girder", truss.cross_beam
    steelwork = cross_weight * (cross.length or cross.span) / (2 * cross.spacing)
    beam = _main_beam(
        record, geometry, loads, truss, steelwork + _own_weight(record, "w_g", truss.main_girder.weight, section)
    )
    record.figure(Text("主桁の荷重 (kN/m)", "Loads on the main girder, kN/m"), beam)
    label = Text("支点の曲げモーメント", "Moment over the outer jack")
    hogging = record.let("M_B", beam.support_moment, "kN*m", label, f"{key}.support_moment", source=manual.MAIN_GIRDER)
    label = Text("内側ジャッキの反力", "Load on the inner jack")
    inner = record.let(
        "R_A", beam.inner_reaction(hogging), "kN", label, f"{key}.inner_reaction", source=manual.MAIN_GIRDER
    )
    label = Text("外側ジャッキの反力", "Load on the outer jack")
    outer = record.let("R_B", beam.total - inner, "kN", label, f"{key}.outer_reaction", source=manual.MAIN_GIRDER)
    label = Text("内側ジャッキの浮上り (転倒モーメント)", "Uplift of the inner jack, as moments")
    record.check(
        f"{key}.uplift", label, hogging, (2 * beam.root + beam.middle) * beam.loaded**2 / 6, "kN*m", source=STATICS
    )
    x = record.let(
        "x", beam.zero_shear(inner), "m", Text("せん断力が 0 となる位置（付け根から）", "Zero shear, from the root")
    )
    sagging = inner * (beam.bare + x) - beam.root * x**2 / 2 + (beam.root - beam.middle) * x**3 / (6 * beam.loaded)
    label = Text("径間の最大曲げモーメント", "Greatest sagging moment")
    sagging = record.let("M_m", sagging if inner > 0 else 0.0, "kN*m", label, f"{key}.span_moment")
    beyond = (beam.middle + beam.tip) * beam.overhang / 2
    shear = record.let("S", greatest(abs(inner), outer - beyond, beyond), "kN", SHEAR, f"{key}.shear")
    if record.detailed:
        record.figure(Text("主桁の曲げモーメント図", "Moments in the main girder"), _diagram(beam))
    unbraced = max(float(beam.span), 2 * float(beam.overhang))
    members.check_bending(record, key, section, truss.steel, greatest(sagging, hogging), unbraced=unbraced)
    members.check_shear(record, key, section, truss.steel, shear)
    ordinance.check_beam(record, key, section)
    _check_deflections(record, truss, beam, sagging, stiffness(record, truss.steel, section.ix))
    return inner, outer


def _diagram(beam: Overhanging) -> Chart:
    peak = beam.bare + beam.zero_shear(beam.inner_reaction(beam.support_moment))
    x = np.union1d(np.linspace(0, float(beam.span + beam.overhang), 60), [beam.span, peak])
    label = Text("内側ジャッキからの距離 (m)", "Distance from the inner jack (m)")
    return Chart(label, "M (kN·m)", [Series("M", x.tolist(), beam.moments(x).tolist(), "area")])


def _check_deflections(
    record: Record, truss: TrussFalsework, beam: Overhanging, sagging: float, rigidity: float
) -> None:
    key, limit = "main_girder", truss.main_girder.max_deflection
    source = truss.main_girder.source_of("max_deflection")
    label = Text("径間部のたわみ", "Deflection of the span")
    sag = example.span_deflection(sagging, beam.span, rigidity)
    sag = record.let("δ_m", sag, "mm", label, f"{key}.span_deflection", digits=2, source=example.MAIN_GIRDER)
    record.check(f"{key}.span_deflection", label, sag, limit, "mm", source=source)
    label = Text("固定端とした突出部のたわみ", "Deflection of the overhang as if built in")
    built_in = beam.built_in_deflection(rigidity) * 1000
    built_in = record.let("δ_c", built_in, "mm", label, f"{key}.cantilever_deflection", digits=2)
    label = Text(
        "径間のモーメント図の面積モーメント（A 点まわり）",
        "Moment of the span's moment diagram about A",
    )
    area = record.let("G_M", beam.area_moment, "kN*m3", label, digits=2)
    label = Text("外側ジャッキ位置の回転角", "Rotation at the outer jack")
    turn = record.let("θ_B", area / beam.span / rigidity * 1000, "mrad", label)
    label = Text("先端の変位 (下向きが正)", "Displacement of the tip, downwards")
    tip = record.let(
        "δ_t", built_in - turn * beam.overhang, "mm", label, f"{key}.tip_displacement", digits=2, source=STATICS
    )
    tip = built_in if truss.main_girder.overhang == "built_in" else tip
    label = Text("突出部のたわみ", "Deflection of the tip")
    record.check(f"{key}.tip_deflection", label, tip if tip >= 0 else abs(tip), limit, "mm", source=source)
