"""BOXカルバートの設計, 出力例「斜角付き 1BOX 翼壁有り」: a skewed culvert with wings, by the Japan Highway method.

The text names neither publisher nor edition. It says that it applies `JAPAN_HIGHWAY`, and names no clause of it.
Lengths are in m, forces in kN and angles in degrees.
"""

from analysis.record.formula import cos, least, sin, sqrt, tan
from analysis.source import Document, Source
from analysis.text import Text

SOURCE = Document(
    short=Text("斜角BOX計算例", "Skew Box Example"),
    title=Text(
        "BOXカルバートの設計 サンプルデータ 出力例「斜角付き 1BOX 翼壁有り」",
        "Box Culvert Design, Sample Output: Skewed Single Cell with Wings",
    ),
    publisher=Text("記載なし", "not stated"),
    edition=Text("版の記載なし", "edition not stated"),
    sort="example",
)
JAPAN_HIGHWAY = Document(
    short=Text("JH標準設計図集", "JH Standard Designs"),
    title=Text("ボックスカルバート標準設計図集", "Standard Designs of Box Culverts"),
    publisher=Text("日本道路公団", "Japan Highway Public Corporation"),
    edition=Text("平成11年5月", "May 1999"),
)


def _method(section: str) -> Source:
    return JAPAN_HIGHWAY.at("", via=SOURCE.at(section))


EARTH_FACTORS = _method("1.4")
LIVE_PRESSURE = 5.0
"""pHL in kN/m2, on the long wall alone."""
_PEAK = 0.207 / (2 * 0.0143)


def vertical_factor(cover: float, width: float) -> float:
    """α (鉛直土圧係数) for the cover D and the outer width Bo. The parabola is held at its peak, not followed down."""
    ratio = cover / width if cover / width < _PEAK else least(cover / width, round(_PEAK, 2))
    return 1 + 0.207 * ratio - 0.0143 * ratio**2


SPRINGS = _method("1.5")
SHEAR_MODULUS, WALL_RATIO, BASE_RATIO = 10.0, 2.0, 4.0
"""ks in kN/m3, β = kh/ks on the walls, and β0 = kv/ks under the base."""

MATERIALS = SOURCE.at("1.6")

BODY = _method("2.1")


def slope_along_axis(n: float, theta: float) -> float:
    """N, of an embankment at 1:n that the culvert crosses at the skew θ."""
    return n / sin(theta)


def wing_shadow(length: float, thickness: float, psi: float, *, as_computed: bool) -> float:
    """B1 of the short side's wing at ψ from the wall. The example prints sin ψ in the bracket, and computes cos ψ."""
    return length * cos(psi) + thickness * (1 / sin(psi) - (cos(psi) if as_computed else sin(psi)))


WALL_SPRINGS = _method("3.1")


def wall_spring_factor(base_area: float, wall_area: float) -> float:
    """αA or αB, from the areas AC of the base and AA or AB of the wall."""
    return sqrt(base_area / wall_area)


BASE_SPRINGS = _method("3.2")


def base_spring_factor(alpha: float, soil: float, concrete: float, depth: float, base_area: float) -> float:
    """αC, from the volumes of the cover and of the concrete, and the depth Hm of the base."""
    return (alpha * soil + concrete) / (depth * base_area)


MATRIX = _method("3.6")
EXTERNAL_FORCES = _method("4.1-4.6")


def short_wing_factor(psi: float) -> float:
    """K of 4.5, on the earth pressure of a wing that is ψ from the wall. From 90 degrees it is 1."""
    return sin(psi) - cos(psi) if psi < 90 else 1.0


MOVEMENT = _method("5.1")
PRESSURES = _method("5.2")
COLUMN_HEAD = _method("5.3")
FRAMES = _method("6.3, 6.4")

SHEAR = SOURCE.at("9.2")
"""τa = Ce Cpt CN τa1. The manuals' chapters on culverts print no such corrections."""
STIRRUPS = SOURCE.at("9.3")
CUT_OFF = SOURCE.at("10.1, 10.2")


def cut_off(crossing: float, d: float, anchorage: float, *, at_corner: bool) -> float:
    """定着位置 from the node: Lm + d + Lap for a corner's bars, and Lm - d - Lap for a span's."""
    return crossing + d + anchorage if at_corner else crossing - d - anchorage


WING_LOADS = SOURCE.at("11.1.1")
REAR_WHEEL, FRONT_WHEEL, WHEELBASE = 100.0, 25.0, 6.0
WHEEL_LINES = (0.0, 1.75, 2.75, 4.5, 5.5, 7.25)
"""From the crest, of three vehicles abreast. They follow from the depths y1 that the example tables."""

WING_FORCES = SOURCE.at("11.1.2")
SLICE_WIDTH = 0.5
CONTACT_LENGTH, REAR_WIDTH, FRONT_WIDTH = 0.2, 0.5, 0.125
"""bo along the road, and ao across it."""
FORCE_FACTOR = 1.2


def wall_friction(phi: float) -> float:
    """δ on a wing's back."""
    return phi / 3


def wheel_coefficient(phi: float) -> float:
    """K, which turns a wheel's vertical pressure into a horizontal one."""
    return tan(45 - phi / 2) ** 2


def per_metre(earth: float, live: float, height: float, factor: float) -> float:
    """MA or SA, on a metre of the wing's height hA, of the whole wing's moments or shears."""
    return (earth + live) / height * factor


WING_STRESSES = SOURCE.at("11.1.3")
WING_COVER = 100.0
"""mm to the centre of the bars, on both faces."""

WING_CORNER = SOURCE.at("11.1.4")


def corner_moment(moment: float, shear: float, arm: float) -> float:
    """M at the joint's node, from the root's M' and S' and its distance L."""
    return moment + shear * arm


WING_CUT_OFF = SOURCE.at("11.1.5")
