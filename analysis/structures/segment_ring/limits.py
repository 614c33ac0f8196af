"""The stress limits of a ring in each state, with the source of each."""

from typing import Literal

from analysis.record import Note, Record
from analysis.record.formula import least
from analysis.source import Limit, Source, customary
from analysis.standards.example_shield_tunnel import materials as tabled
from analysis.standards.example_shield_tunnel.cross_section import CONNECTOR_SOURCE
from analysis.standards.shield_tunnels import STRESS_INCREASE_SOURCE
from analysis.structures.segment_ring.conditions import Conditions
from analysis.text import Text

State = Literal["normal", "level_1", "level_2"]

_CONCRETE, _STEEL, _SHEAR, _CONNECTOR = (
    customary("指定した許容応力度", "specified allowable stress", key)
    for key in (
        "materials.concrete_allowable",
        "materials.steel_allowable",
        "materials.shear_allowable",
        "joint.connector_allowable",
    )
)
_YIELD = customary("慣用の制限値（降伏点）", "customary limit: the yield point", "joint.level_2_limit")
_INCREASED = (
    ("σ'_ca", Text("割増した許容曲げ圧縮応力度", "Increased allowable compression")),
    ("σ'_sa", Text("割増した鉄筋の許容応力度", "Increased allowable bar stress")),
    ("τ'_a", Text("割増した許容せん断応力度", "Increased allowable shear stress")),
)


def _allowable(value: float, in_table: bool, otherwise: Source) -> Limit:
    """The example's table is cited only for the very material and figure that it prints."""
    return Limit(value, tabled.ALLOWABLE_SOURCE if in_table else otherwise)


def section_limits(record: Record, conditions: Conditions, state: State) -> list[Limit]:
    """Of concrete in bending, of the bars, and of concrete in shear, in the normal state or at Level 1."""
    materials = conditions.materials
    bending, steel, shear = materials.concrete_allowable, materials.steel_allowable, materials.shear_allowable
    if state != "normal":
        source = STRESS_INCREASE_SOURCE
        return [
            Limit(record.let(symbol, materials.seismic_increase * basic, "N/mm2", label, source=source), source)
            for (symbol, label), basic in zip(_INCREASED, (bending, steel, shear), strict=True)
        ]
    same_concrete = materials.concrete_strength == tabled.CONCRETE_STRENGTH
    return [
        _allowable(bending, same_concrete and bending == tabled.CONCRETE_BENDING, _CONCRETE),
        _bar_allowable(conditions),
        _allowable(shear, same_concrete and shear == tabled.CONCRETE_SHEAR, _SHEAR),
    ]


def _bar_allowable(conditions: Conditions) -> Limit:
    stress = conditions.materials.steel_allowable
    return _allowable(stress, (conditions.detailing.grade, stress) == (tabled.BAR_GRADE, tabled.BAR_ALLOWABLE), _STEEL)


def connector_limits(record: Record, conditions: Conditions, state: State) -> tuple[Limit, Limit]:
    """Of the connectors, and of their anchor bars."""
    joint, materials = conditions.joint, conditions.materials
    if state == "normal":
        in_table = (joint.connector_yield, joint.connector_allowable) == (
            tabled.CONNECTOR_YIELD,
            tabled.CONNECTOR_ALLOWABLE,
        )
        return _allowable(joint.connector_allowable, in_table, _CONNECTOR), _bar_allowable(conditions)
    if state == "level_1":
        connector = least(materials.seismic_increase * joint.connector_allowable, joint.connector_yield)
        anchor, source = materials.seismic_increase * materials.steel_allowable, STRESS_INCREASE_SOURCE
    else:
        connector, anchor, source = (
            joint.connector_yield,
            record.symbol("f_yk", conditions.yield_strength, "N/mm2"),
            _YIELD,
        )
        if joint.level_2_limit == "tensile strength":
            connector, source = joint.connector_strength, CONNECTOR_SOURCE
            anchor = record.symbol("f_uk", conditions.tensile_strength, "N/mm2")
            text = Text(
                "レベル2の継手金物とアンカー筋の制限値を、降伏点ではなく引張強さとした。",
                "At Level 2 the connectors and anchor bars are limited by their tensile strength, not their yield "
                "point.",
            )
            record.note(Note.CHOICE, text.changed_by("joint.level_2_limit"))
        factor = conditions.factors.steel * conditions.factors.structure
        connector, anchor = connector / factor, anchor / factor
    connector = record.let(
        "σ_Mlim", connector, "N/mm2", Text("継手金物の制限値", "Limit of the connectors"), source=source
    )
    anchor = record.let(
        "σ_slim", anchor, "N/mm2", Text("アンカー筋の制限値", "Limit of the anchor bars"), source=source
    )
    return Limit(connector, source), Limit(anchor, source)
