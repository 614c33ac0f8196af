"""A program's sample report: a cast-in-place sewer culvert in a Level 1 earthquake along its axis.

It follows the sewerage seismic guideline of 2006 (1-1), but gives the formulas of the response displacement method
without a source, so they are cited as its own. The shield tunnel example prints the same ones for the ground and the
beam. A clause is a heading's number. Units are m, s and kN; angles are in radians.
"""

from analysis.record.formula import PI, Symbol, atan_rad, cos_rad, cosh, sinh, sqrt
from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("ボックス計算例", "Box Example"),
    title=Text(
        "下水道耐震計算（ボックス縦方向） 現場打ちボックスカルバート 出力例",
        "Seismic Design of Sewers (Box, Longitudinal): Cast-in-Place Box Culvert, Sample Output",
    ),
    publisher=Text("記載なし", "not stated"),
    edition=Text("2006年11月版", "November 2006"),
    sort="example",
)

STRESS_INCREASE = 1.5
"""The factor on the allowable stresses of concrete and bars at Level 1 (地震時割増し係数)."""
STRESS_INCREASE_SOURCE = SOURCE.at("1-5")

TEE_SECTION_SOURCE = SOURCE.at(Text("5章", "ch. 5"))
"""Under axial compression the box is checked as a singly reinforced T, against the increased allowable stresses."""

_ROOT_TWO = sqrt(Symbol(2.0, "2", 0))

UNIT_WEIGHT_SOURCE = SOURCE.at("2-1")
"""γteq = Σ γi Hi / H (換算単位体積重量), with the total unit weights."""

GROUND_TYPE_SOURCE = SOURCE.at("2-2")
GROUND_TYPE_PERIODS = (0.2, 0.6)
"""The TG, in s, from which the ground is of type II and of type III."""


def characteristic_period(travel_time: float) -> float:
    """TG (地盤の特性値), from Σ Hi / Vsi over the layers above the seismic base."""
    return 4 * travel_time


def ground_type(t_g: float) -> int:
    """The seismic ground type (耐震設計上の地盤種別), 1 to 3."""
    return 1 + sum(t_g >= start for start in GROUND_TYPE_PERIODS)


NATURAL_PERIOD_SOURCE = SOURCE.at("2-3")
"""Ts = 1.25 TG, as in `utility_tunnels`."""

SHEAR_MODULUS_SOURCE = SOURCE.at("2-5, 2-6")
GRAVITY = 9.8


def surface_velocity(h: float, t_s: float) -> float:
    """VDS, the shear wave velocity of a surface ground (表層地盤) of depth H."""
    return 4 * h / t_s


def shear_modulus(gamma: float, g: float, v_ds: float) -> float:
    """Gs (せん断変形係数) in kN/m2, from γteq in kN/m3."""
    return gamma / g * v_ds**2


SPRINGS_SOURCE = SOURCE.at("2-7")
"""Ki = Ci Gs (地盤の剛性係数), with the Ci of `utility_tunnels`."""

WAVELENGTH_SOURCE = SOURCE.at("3-1")


def wavelength(l_1: float, l_2: float) -> float:
    """L (地盤振動の波長), the harmonic mean of L1 = VDS Ts and L2 = VBS Ts."""
    return 2 * l_1 * l_2 / (l_1 + l_2)


DISPLACEMENT_SOURCE = SOURCE.at("3-2")


def horizontal_displacement(s_v: float, t_s: float, z: float, h: float) -> float:
    """Uh (水平方向の変位振幅) at the depth z below the surface."""
    amplitude: float = 2 / PI**2 * s_v * t_s
    return amplitude * cos_rad(PI * z / (2 * h))


def vertical_displacement(u_h: float) -> float:
    """Uv (鉛直方向の変位振幅)."""
    return u_h / 2


FORCES_SOURCE = SOURCE.at(Text("4章", "ch. 4"))
"""Of everything from here to the superposition."""


def apparent_wavelength(length: float) -> float:
    """L' (換算波長), along a conduit that the wave meets at 45°."""
    return _ROOT_TWO * length


def axial_lambda(k: float, ea: float) -> float:
    """λ1 in 1/m."""
    return sqrt(k / ea)


def bending_lambda(k: float, ei: float) -> float:
    """λ2 or λ3 in 1/m."""
    rate: float = (k / ei) ** 0.25
    return rate


def axial_transfer(lambda_1: float, apparent_length: float) -> float:
    """α1 (伝達率), the share of the ground's axial strain that the conduit takes up."""
    alpha: float = 1 / (1 + (2 * PI / (lambda_1 * apparent_length)) ** 2)
    return alpha


def bending_transfer(lambda_i: float, length: float) -> float:
    """α2 or α3, the share of the ground's curvature."""
    alpha: float = 1 / (1 + (2 * PI / (lambda_i * length)) ** 4)
    return alpha


def axial_force(share: float, ea: float, length: float, amplitude: float) -> float:
    """Ph under the amplitude Uh, or Pv under (Uh + Uv) / 2. `share` is α1, times ξ1 where there are joints."""
    force: float = share * PI * ea / length * amplitude
    return force


def bending_moment(share: float, ei: float, length: float, amplitude: float) -> float:
    """Mh under the amplitude Uh, or Mv under Uv. `share` is α, times ξ where there are joints."""
    moment: float = share * 4 * PI**2 * ei / length**2 * amplitude
    return moment


def combined_axial_force(p_h: float, p_v: float) -> float:
    """P' = √(2 Ph² + 2 Pv²) / √2, which acts together with either M' (重ね合わせ)."""
    return sqrt(p_h**2 + p_v**2)


def combined_moment(moment: float) -> float:
    """M' of one plane."""
    return moment / _ROOT_TWO


BEND_ANGLE_SOURCE = SOURCE.at("6-1")


def bend_angle(u_0: float, u_1: float, depth: float) -> float:
    """θ (屈曲角) at a manhole, from Uh at the surface and at its bottom."""
    return atan_rad((u_0 - u_1) / depth)


PULL_OUT_SOURCE = SOURCE.at("6-2")


def joint_displacement_factor(beta: float, gamma: float) -> float:
    """CA (継手変位係数), with β1 = λ1 Ls and γ1 = 2π Ls / L' for joints Ls apart."""
    return 2 * gamma * abs(cosh(beta) - cos_rad(gamma)) / (beta * sinh(beta))


def axial_displacement(u_h: float) -> float:
    """Ua, the ground's amplitude along the axis."""
    return u_h / _ROOT_TWO


def pull_out(alpha_1: float, u_a: float, c_a: float) -> float:
    """The pull-out u (抜出し量) of a flexible joint, in m."""
    return alpha_1 * u_a * c_a
