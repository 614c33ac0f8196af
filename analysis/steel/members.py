"""Allowable-stress checks of SS400 members. Forces are in kN and kN·m, lengths in m, stresses in N/mm2.

Each function prints its steps, keeps its values and adds its checks under the dotted `key` it is given.
Forces are taken as magnitudes.
"""

from collections.abc import Callable, Sequence
from typing import Literal, TypeVar

from analysis.inputs import Input, field
from analysis.record import Record
from analysis.record.formula import greatest
from analysis.source import GEOMETRY, STATICS, Source, customary
from analysis.standards.kinki_common import steel as manual
from analysis.standards.temporary_structures import steel as rules
from analysis.standards.temporary_structures.steel import BEAM_COLUMN, STRUCTURAL_STEEL
from analysis.steel.sections import Section
from analysis.text import Text

Candidate = TypeVar("Candidate")
Axis = Literal["x", "y"]

STRESS = "N/mm2"
MODULUS = manual.MODULUS
BENDING = Text("曲げ応力度", "Bending stress")
SHEAR = Text("せん断応力度", "Shear stress")
AXIAL = Text("軸方向応力度", "Axial stress")
BUCKLING = Text("軸力と曲げによる座屈", "Buckling under axial force and bending")
COMBINED = Text("合成応力度", "Combined stress")
_TOO_SLENDER = Text(
    "l/b が 30 を超え、許容曲げ応力度が定まらない。フランジを広げるか、固定点間距離を短くすること。",
    "l/b exceeds 30, so no bending stress is allowed. Widen the flange, or hold it at closer intervals.",
)
_FLANGE = Text("固定点間距離とフランジ幅の比", "Unbraced length over flange width")
_ALLOWED_BENDING = Text("許容曲げ応力度", "Allowable bending stress")
_SLENDERNESS = Text("細長比", "Slenderness")
_ALLOWED_AXIAL = Text("許容軸方向圧縮応力度", "Allowable axial compression")
_ABOUT = {
    "x": Text("細長比 (強軸まわり)", "Slenderness about x"),
    "y": Text("細長比 (弱軸まわり)", "Slenderness about y"),
}
_LOWERED = Text("基本値 140 を低減", "basic value lowered from 140")
_BUCKLED = Text("軸方向応力度がオイラー座屈応力度に達する。", "The axial stress reaches the Euler stress.")


def slenderness_limit(key: str) -> Source:
    """The source of a limit of l/r that the project key `key` sets."""
    return customary("細長比の慣用の上限", "customary limit of l/r", key)


MAX_SLENDERNESS = slenderness_limit("steel.max_slenderness")


class Steel(Input):
    """The allowable stresses of SS400, and the choices that go with them."""

    increase: float = field(
        "許容応力度の割増し係数",
        "Increase of allowables",
        "-",
        "f",
        default=rules.INCREASE,
        source=STRUCTURAL_STEEL,
        ge=1,
        le=rules.INCREASE,
    )
    compression: float = field(
        "許容軸方向圧縮応力度の基本値",
        "Basic allowable compression",
        STRESS,
        "σ_ca0",
        default=rules.TENSION,
        source=STRUCTURAL_STEEL,
        ge=100,
        le=140,
    )
    modulus: float = field(
        "ヤング係数", "Young's modulus", STRESS, "E", default=MODULUS, source=manual.YOUNGS_MODULUS, ge=1.9e5, le=2.1e5
    )
    max_slenderness: float = field(
        "圧縮材の細長比の上限", "Greatest l/r of a strut", "-", "λ_a", default=120.0, ge=50, le=200, unverified=True
    )

    @property
    def allowable_stress(self) -> float:
        """In tension, and in bending where the compression flange is held."""
        return rules.TENSION * self.increase

    @property
    def allowable_shear(self) -> float:
        """On the web."""
        return rules.SHEAR * self.increase


def lightest(candidates: Sequence[Candidate], check: Callable[[Record, Candidate], object]) -> Candidate:
    """The first candidate that fails nothing that `check` writes; if all fail, the one that comes nearest."""
    misses = []
    for candidate in candidates:
        trial = Record()
        check(trial, candidate)
        if trial.verdict != "ng":
            return candidate
        failed = [one.ratio for one in trial.checks if one.verdict == "ng"]
        misses.append((failed.count(None), max(ratio or 0.0 for ratio in failed)))
    return candidates[misses.index(min(misses))]


def axial_stress(record: Record, key: str, section: Section, force: float, count: int = 1) -> float:
    """N/A of `count` members side by side. Keeps `axial_stress`."""
    area = _times(count, record.symbol("A", section.area, "mm2"))
    return record.let("σ_c", _size(force) * 1e3 / area, STRESS, AXIAL, f"{key}.axial_stress", source=STATICS)


def bending_stress(
    record: Record, key: str, section: Section, moment: float, count: int = 1, axis: Axis = "x"
) -> float:
    """M/Z of `count` members side by side. Keeps `bending_stress`."""
    modulus = _times(count, record.symbol(f"Z_{axis}", section.zx if axis == "x" else section.zy, "mm3"))
    return record.let("σ_b", _size(moment) * 1e6 / modulus, STRESS, BENDING, f"{key}.bending_stress", source=STATICS)


def allowable_bending(record: Record, key: str, section: Section, steel: Steel, unbraced: float) -> float | None:
    """σba under lateral buckling (横倒れ座屈), with the compression flange free over `unbraced` (0: held throughout).

    Checks `flange_slenderness`, and keeps `allowable_bending_stress`. None where l/b is beyond the formula.
    """
    allowed = steel.allowable_stress
    if unbraced:
        length, width = record.symbol("l_b", unbraced, "m"), record.symbol("b", section.width, "mm")
        ratio = record.let("λ_b", length * 1e3 / width, "-", _FLANGE, digits=2, source=GEOMETRY)
        limit = rules.MAX_FLANGE_SLENDERNESS
        if (
            record.check(f"{key}.flange_slenderness", _FLANGE, ratio, limit, "-", source=STRUCTURAL_STEEL).verdict
            == "ng"
        ):
            return None
        allowed = rules.allowable_bending(ratio) * steel.increase
    return record.let(
        "σ_ba", allowed, STRESS, _ALLOWED_BENDING, f"{key}.allowable_bending_stress", source=STRUCTURAL_STEEL
    )


def slenderness(record: Record, section: Section, length: float, axis: Axis) -> float:
    """l/r for buckling about one axis."""
    radius = record.symbol(f"r_{axis}", section.rx if axis == "x" else section.ry, "mm")
    label = _ABOUT[axis]
    return record.let(
        f"λ_{axis}", record.symbol(f"l_{axis}", length, "m") * 1e3 / radius, "-", label, digits=2, source=GEOMETRY
    )


def allowable_compression(
    record: Record, key: str, steel: Steel, ratio: float, limit: Source = MAX_SLENDERNESS
) -> float:
    """σca of a column whose l/r is `ratio`. Checks `slenderness`, and keeps `allowable_axial_stress`.

    `limit` is the `slenderness_limit` of a `steel` that is not the project's table of that name.
    """
    record.check(f"{key}.slenderness", _SLENDERNESS, ratio, steel.max_slenderness, "-", source=limit)
    basic = rules.allowable_compression(ratio, steel.compression)
    remark = _LOWERED if steel.compression < rules.TENSION and ratio <= 92 else ""
    return record.let(
        "σ_ca",
        basic * steel.increase,
        STRESS,
        _ALLOWED_AXIAL,
        f"{key}.allowable_axial_stress",
        source=STRUCTURAL_STEEL,
        remark=remark,
    )


def check_interaction(
    record: Record, key: str, axial: float, allowed: float, bending: float, allowed_bending: float | None, euler: float
) -> None:
    """σc/σca + σb/(σba (1 - σc/σe)) ≤ 1, kept and checked as `key` itself."""
    if allowed_bending is None or axial >= euler:
        record.fail(key, BUCKLING, _TOO_SLENDER if allowed_bending is None else _BUCKLED, source=BEAM_COLUMN)
        return
    ratio = rules.interaction(axial, allowed, bending, allowed_bending, euler)
    record.require(key, "η", ratio, 1.0, "-", BUCKLING, source=BEAM_COLUMN)


def check_shear(
    record: Record, key: str, section: Section, steel: Steel, shear: float, count: int = 1, holes: float = 0.0
) -> None:
    """Check `shear_stress` on the webs, less `holes` mm of bolt holes in each."""
    clear = record.symbol("h", section.height, "mm") - 2 * record.symbol("t_f", section.flange, "mm")
    if holes:
        clear = clear - record.symbol("Σd", holes, "mm")
    if clear <= 0:
        record.fail(f"{key}.shear_stress", SHEAR, Text("ボルト孔でウェブが残らない。", "The holes leave no web."))
        return
    area = clear * record.symbol("t_w", section.web, "mm")
    area = record.let("A_w", area, "mm2", Text("ウェブ断面積", "Web area"), source=GEOMETRY)
    stress = manual.shear_stress(_size(shear), _times(count, area))
    stress = record.let("τ", stress, STRESS, SHEAR, f"{key}.shear_stress", source=manual.WEB_SHEAR)
    record.check(f"{key}.shear_stress", SHEAR, stress, steel.allowable_shear, STRESS, source=STRUCTURAL_STEEL)


def check_bending(
    record: Record, key: str, section: Section, steel: Steel, moment: float, *, unbraced: float, count: int = 1
) -> None:
    """Check `bending_stress` about the strong axis, with lateral buckling."""
    stress = bending_stress(record, key, section, moment, count)
    allowed = allowable_bending(record, key, section, steel, unbraced)
    if allowed is None:
        record.fail(f"{key}.bending_stress", BENDING, _TOO_SLENDER, source=STRUCTURAL_STEEL)
    else:
        record.check(f"{key}.bending_stress", BENDING, stress, allowed, STRESS, source=STRUCTURAL_STEEL)


def check_column(
    record: Record,
    key: str,
    section: Section,
    steel: Steel,
    force: float,
    length: float,
    count: int = 1,
    *,
    limit: Source = MAX_SLENDERNESS,
) -> None:
    """Check `axial_stress` of a strut that buckles about its weak axis over `length`. `limit` is that of its l/r."""
    stress = axial_stress(record, key, section, force, count)
    allowed = allowable_compression(record, key, steel, slenderness(record, section, length, "y"), limit)
    record.check(f"{key}.axial_stress", AXIAL, stress, allowed, STRESS, source=STRUCTURAL_STEEL)


def check_beam_column(
    record: Record,
    key: str,
    section: Section,
    steel: Steel,
    force: float,
    moment: float,
    *,
    in_plane: float,
    out_of_plane: float,
    count: int = 1,
    axis: Axis = "x",
) -> None:
    """Check `buckling_ratio` and `combined_stress` under compression and bending about `axis`.

    `in_plane` is the buckling length about that axis, and `out_of_plane` that about the other. Under strong-axis
    bending that is also the unbraced length of the flange. Keeps the stresses, their allowables and `euler_stress`.
    """
    axial = axial_stress(record, key, section, force, count)
    bending = bending_stress(record, key, section, moment, count, axis)
    bent = slenderness(record, section, in_plane, axis)
    other = slenderness(record, section, out_of_plane, "y" if axis == "x" else "x")
    label = Text("細長比 (大きい方)", "The greater slenderness")
    ratio = record.let("λ", greatest(bent, other), "-", label, digits=2, source=GEOMETRY)
    allowed = allowable_compression(record, key, steel, ratio)
    allowed_bending = allowable_bending(record, key, section, steel, out_of_plane if axis == "x" else 0.0)
    label = Text("オイラー座屈応力度", "Euler stress")
    euler = record.let("σ_e", rules.euler_stress(bent), STRESS, label, f"{key}.euler_stress", source=BEAM_COLUMN)
    check_interaction(record, f"{key}.buckling_ratio", axial, allowed, bending, allowed_bending, euler)
    if axial < euler:
        combined, limit = rules.combined_stress(axial, bending, euler), steel.allowable_stress
        record.require(f"{key}.combined_stress", "σ", combined, limit, STRESS, COMBINED, source=BEAM_COLUMN)


def _times(count: int, value: float) -> float:
    return value if count == 1 else count * value


def _size(force: float) -> float:
    return force if force >= 0 else abs(force)
