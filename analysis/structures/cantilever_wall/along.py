"""The stresses along a member, whose worst section need not be its root."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analysis.concrete import allowable, shear, stresses
from analysis.concrete.rebar import BarLayout
from analysis.concrete.stresses import STRIP
from analysis.record import Record
from analysis.source import GEOMETRY, STATICS, customary
from analysis.space import Array
from analysis.structures.cantilever_wall.faces import FACES, OPPOSITE, Face, Layer, cover
from analysis.structures.cantilever_wall.profiles import Profile
from analysis.structures.cantilever_wall.shear import check_shear, corrected_shear, shear_span_factor
from analysis.structures.cantilever_wall.site import Site
from analysis.text import Text, join

_TITLES = {
    "concrete": Text("コンクリートの応力度が最も厳しい断面", "Worst section for the concrete"),
    "steel": Text("鉄筋の応力度が最も厳しい断面", "Worst section for the steel"),
    "shear": Text("せん断応力度が最も厳しい断面", "Worst section in shear"),
}
_AT_THE_ROOT = Text(
    "部材の全長を照査した。上記の断面より厳しい断面はない。",
    "The whole length was checked. No section is worse than those above.",
)
_POSITION = Text("付け根からの距離", "Distance from the root")
_DEPTH, _MOMENT = Text("有効高", "Effective depth"), Text("曲げモーメント", "Moment")
_TAPER = customary("慣用式（有効高が変化する部材のせん断力）", "customary shear of a tapered member")


class Peak(NamedTuple):
    """The greatest share of one allowable stress on one face, with the indices of its case and its section."""

    ratio: float
    case: int
    section: int
    face: Face


class Peaks(NamedTuple):
    """Of the three stresses."""

    concrete: Peak
    steel: Peak
    shear: Peak


class Along:
    """A member's profile against any bars.

    Attributes:
        faces: Those in tension. A reversed moment that plain concrete would carry counts for none.
    """

    def __init__(self, site: Site, profile: Profile) -> None:
        self.site, self.profile = site, profile
        member, materials = profile.member, site.conditions.materials
        plain = allowable.plain_tension(float(materials.concrete_strength)) * STRIP / 6e6
        turned = profile.moment < -plain * profile.thickness**2
        self._in_tension: dict[Face, NDArray[np.bool_]] = {member: ~turned}
        if turned.any():
            self._in_tension[OPPOSITE[member]] = turned
        self.faces = list(self._in_tension)
        allowed = [(site.allowable[case.seismic], case.seismic) for case in profile.cases]
        limits = [(each.bending.concrete, each.bending.steel, each.shear.value, seismic) for each, seismic in allowed]
        self._limits = np.array(limits, dtype=float).T[..., None]
        depth = profile.thickness[0] - float(cover(site, member))
        self.span_factor = shear_span_factor(Record(), site, member, depth) or 1.0
        self._known: dict[tuple[Face, BarLayout], Peaks] = {}

    def peaks(self, face: Face, layout: BarLayout) -> Peaks:
        """With these bars on one of `faces`."""
        if (face, layout) not in self._known:
            found = []
            for ratios in self._ratios(face, layout.area):
                case, section = divmod(int(ratios.argmax()), ratios.shape[1])
                found.append(Peak(float(ratios[case, section]), case, section, face))
            self._known[face, layout] = Peaks(*found)
        return self._known[face, layout]

    def _ratios(self, face: Face, area: float) -> tuple[Array, Array, Array]:
        """Each stress over its limit, everywhere at once. This finds the sections that `check_peak` checks."""
        profile, conditions, in_tension = self.profile, self.site.conditions, self._in_tension[face]
        concrete, steel, tau, seismic = self._limits
        depth = profile.thickness - float(cover(self.site, face))
        ratio = area / STRIP / depth
        stiffness = float(conditions.materials.modular_ratio) * ratio
        k = np.sqrt(stiffness * (2 + stiffness)) - stiffness
        tension = np.maximum(profile.moment if face == profile.member else -profile.moment, 0) * in_tension
        tension *= 1e6 / ((1 - k / 3) * depth)
        if (base := self.site.basic_shear) is not None:
            corrected = float(base) * shear.depth_factors(depth) * shear.steel_factor(100 * ratio)
            tau = np.minimum(tau, np.where(seismic, allowable.SEISMIC_INCREASE, 1.0) * corrected)
        force = np.abs(profile.shear)
        if profile.slope:
            inclined = np.abs(profile.shear - profile.moment * (1000 * profile.slope / depth))
            force = inclined if self.span_factor == 1 else np.maximum(force, inclined)
        force[:, : profile.shear_from] = 0
        sheared = force * in_tension * (1000 / STRIP / self.span_factor / depth) / tau
        return tension * (2 / STRIP / (k * depth)) / concrete, tension / (area * steel), sheared

    def check(self, record: Record, layers: dict[Face, Layer], factor: float | None) -> None:
        """Print each stress that is worse away from its usual section, or fails where the usual checks all hold."""
        found = zip(*(self.peaks(face, layers[face].layout) for face in self.faces), strict=True)
        worst = {name: max(peaks) for name, peaks in zip(Peaks._fields, found, strict=True)}
        usual = {"concrete": 0, "steel": 0, "shear": self.profile.shear_from}
        holds = all(check.verdict == "ok" for check in record.checks if check.key.startswith(self.profile.member))
        away = {
            name: p for name, p in worst.items() if p.ratio and (p.section != usual[name] or (holds and p.ratio > 1))
        }
        with record.section(Text("付け根以外の断面", "Away from the root"), STATICS):
            for name, peak in away.items():
                title = self.profile.cases[peak.case].title
                with record.section(join(_TITLES[name], title, separator=Text("　", ": "))):
                    face, layout = FACES[peak.face], layers[peak.face].layout
                    record.say(Text(f"引張側は{face.ja}（{layout}）である。", f"In tension: {face.en}, with {layout}."))
                    self.check_peak(record, name, peak, layout, factor)
            if not away:
                record.say(_AT_THE_ROOT)

    def check_peak(self, record: Record, name: str, peak: Peak, layout: BarLayout, factor: float | None) -> None:
        """Print and check the stress that `name`, a field of `Peaks`, stands for."""
        site, profile, at = self.site, self.profile, (peak.case, peak.section)
        key, case = f"{profile.member}.along", profile.cases[peak.case]
        record.let("x", float(profile.distance[peak.section]), "m", _POSITION, f"{key}.{name}_position")
        thickness = record.symbol("h", float(profile.thickness[peak.section]), "mm")
        depth = record.let("d", thickness - cover(site, peak.face), "mm", _DEPTH, source=GEOMETRY)
        area = record.symbol("A_s", layout.area, "mm2")
        if name == "shear":
            force, corrected = self._shear(record, at, depth), corrected_shear(record, site, area, depth)
            check_shear(record, site, key, case, force=force, depth=depth, corrected=corrected, factor=factor)
            return
        moment = record.let("M", abs(float(profile.moment[at])), "kN*m", _MOMENT)
        section = stresses.singly_reinforced(record, area, depth, site.conditions.materials.modular_ratio)
        check = stresses.check_concrete if name == "concrete" else stresses.check_steel
        check(record, key, moment, section, site.allowable[case.seismic].bending)

    def _shear(self, record: Record, at: tuple[int, int], depth: float) -> float:
        """Without its sign. A taper does not relieve a short slab, whose allowable stress is raised already."""
        profile = self.profile
        force = record.let("S", float(profile.shear[at]), "kN", Text("せん断力", "Shear"))
        if profile.slope:
            moment = record.let("M", float(profile.moment[at]), "kN*m", _MOMENT)
            inclined = force - moment * 10**3 * record.symbol("tanβ", profile.slope) / depth
            if self.span_factor == 1 or abs(inclined) > abs(force):
                label = Text("有効高の変化を考慮したせん断力", "With the taper")
                force = record.let("S_h", inclined, "kN", label, source=_TAPER)
        return force if force > 0 else abs(force)
