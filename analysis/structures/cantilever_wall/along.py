"""The stresses along a member, whose worst section need not be its root."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analysis.concrete import allowable, shear
from analysis.concrete.rebar import BarLayout
from analysis.record import Note, Record
from analysis.space import Array
from analysis.structures.cantilever_wall import stresses
from analysis.structures.cantilever_wall.faces import FACES, OPPOSITE, WIDTH, Face, Layer, cover
from analysis.structures.cantilever_wall.profiles import Profile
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
_TAPER = Text(
    "有効高が変化する部材では、途中の断面のせん断力を Sh = S − M·tanβ/d とした。",
    "Along a tapered member, the shear is Sh = S − M tanβ / d.",
)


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
        faces: Those that it pulls. A reversed moment that plain concrete would carry pulls none.
    """

    def __init__(self, site: Site, profile: Profile) -> None:
        self.site, self.profile = site, profile
        member, materials = profile.member, site.conditions.materials
        plain = allowable.plain_tension(float(materials.concrete_strength)) * WIDTH / 6e6
        turned = profile.moment < -plain * profile.thickness**2
        self._pulled: dict[Face, NDArray[np.bool_]] = {member: ~turned}
        if turned.any():
            self._pulled[OPPOSITE[member]] = turned
        self.faces = list(self._pulled)
        limits = [
            (*stresses.bending_limits(site, case), stresses.flat_shear_limit(site, case), case.seismic)
            for case in profile.cases
        ]
        self._limits = np.array(limits, dtype=float).T[..., None]
        depth = profile.thickness[0] - float(cover(site, member))
        self.span_factor = stresses.shear_span_factor(site, member, depth, Record()) or 1.0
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
        profile, conditions, pulled = self.profile, self.site.conditions, self._pulled[face]
        concrete, steel, tau, seismic = self._limits
        depth = profile.thickness - float(cover(self.site, face))
        ratio = area / WIDTH / depth
        stiffness = float(conditions.materials.modular_ratio) * ratio
        k = np.sqrt(stiffness * (2 + stiffness)) - stiffness
        pull = np.maximum(profile.moment if face == profile.member else -profile.moment, 0) * pulled
        pull *= 1e6 / ((1 - k / 3) * depth)
        if not conditions.method.flat_shear_stress:
            base = allowable.shear_stress(conditions.materials.concrete_strength)
            corrected = base * shear.depth_factors(depth) * shear.steel_factor(100 * ratio)
            tau = np.minimum(tau, np.where(seismic, allowable.SEISMIC_INCREASE, 1.0) * corrected)
        force = np.abs(profile.shear)
        if profile.slope:
            inclined = np.abs(profile.shear - profile.moment * (1000 * profile.slope / depth))
            force = inclined if self.span_factor == 1 else np.maximum(force, inclined)
        force[:, : profile.shear_from] = 0
        sheared = force * pulled * (1000 / WIDTH / self.span_factor / depth) / tau
        return pull * (2 / WIDTH / (k * depth)) / concrete, pull / (area * steel), sheared

    def check(self, layers: dict[Face, Layer], factor: float | None, record: Record) -> None:
        """Print each stress that is worse away from its usual section, or fails where the usual checks all hold."""
        found = zip(*(self.peaks(face, layers[face].layout) for face in self.faces), strict=True)
        worst = {name: max(peaks) for name, peaks in zip(Peaks._fields, found, strict=True)}
        usual = {"concrete": 0, "steel": 0, "shear": self.profile.shear_from}
        holds = all(check.verdict == "ok" for check in record.checks if check.key.startswith(self.profile.member))
        away = {
            name: p for name, p in worst.items() if p.ratio and (p.section != usual[name] or (holds and p.ratio > 1))
        }
        if self.profile.slope:
            record.note(Note.UNVERIFIED, _TAPER)
        with record.section(Text("付け根以外の断面", "Away from the root")):
            for name, peak in away.items():
                title = self.profile.cases[peak.case].title
                with record.section(join(_TITLES[name], title, separator=Text("　", ": "))):
                    self._check_peak(name, peak, layers[peak.face].layout, factor, record)
            if not away:
                record.say(_AT_THE_ROOT)

    def _check_peak(self, name: str, peak: Peak, layout: BarLayout, factor: float | None, record: Record) -> None:
        site, profile, at = self.site, self.profile, (peak.case, peak.section)
        key, case, face = f"{profile.member}.along", profile.cases[peak.case], FACES[peak.face]
        record.say(Text(f"引張側は{face.ja}（{layout}）である。", f"In tension: {face.en}, with {layout}."))
        label = Text("付け根からの距離", "Distance from the root")
        record.let("x", float(profile.distance[peak.section]), "m", label, f"{key}.{name}_position")
        thickness = record.symbol("h", float(profile.thickness[peak.section]), "mm")
        depth = record.let("d", thickness - cover(site, peak.face), "mm", Text("有効高", "Effective depth"))
        area, label = record.symbol("A_s", layout.area, "mm2"), Text("曲げモーメント", "Moment")
        if name == "shear":
            force = record.let("S", float(profile.shear[at]), "kN", Text("せん断力", "Shear"))
            if profile.slope:
                moment = record.let("M", float(profile.moment[at]), "kN*m", label)
                inclined = force - moment * 10**3 * record.symbol("tanβ", profile.slope) / depth
                if self.span_factor == 1 or abs(inclined) > abs(force):
                    force = record.let("S_h", inclined, "kN", Text("有効高の変化を考慮したせん断力", "With the taper"))
            limit = stresses.shear_limit(
                site, case, stresses.shear_corrections(site, area, depth, record), factor, record
            )
            stresses.check_shear(key, force if force > 0 else abs(force), depth, limit, record)
            return
        moment = record.let("M", abs(float(profile.moment[at])), "kN*m", label)
        ratio = record.let("p", area / (record.symbol("b", WIDTH, "mm") * depth), "-", Text("鉄筋比", "Steel ratio"))
        section = stresses.reinforced(site, area, depth, ratio, record)
        concrete, steel = stresses.bending_limits(site, case)
        if name == "concrete":
            stresses.check_concrete(key, moment, section, concrete, record)
        else:
            stresses.check_steel(key, moment, section, steel, record)
