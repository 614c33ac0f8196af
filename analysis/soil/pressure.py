"""Earth pressure coefficients (土圧係数) under level ground. Angles are in degrees.

Each takes plain floats or a record's symbols: `record.let("K_a", rankine_active(phi), "-", source=RANKINE)`.
A broken or sloping surface needs `analysis.soil.wedge`.
"""

from analysis.errors import InputError
from analysis.record.formula import cos, greatest, sin, sqrt, tan
from analysis.source import derived
from analysis.text import Text

RANKINE = derived("ランキンの土圧式", "Rankine's theory")
COULOMB = derived("クーロンの土圧式", "Coulomb's theory")
MONONOBE_OKABE = derived("物部・岡部の土圧式", "Mononobe-Okabe's theory")


def rankine_active(phi: float) -> float:
    """Rankine's active coefficient Ka (主働土圧係数), on a smooth upright wall."""
    return tan(45 - phi / 2) ** 2


def rankine_passive(phi: float) -> float:
    """Rankine's passive coefficient Kp (受働土圧係数), the inverse of Ka."""
    return tan(45 + phi / 2) ** 2


def at_rest(phi: float) -> float:
    """Jáky's coefficient at rest K0 (静止土圧係数), of sand."""
    return 1 - sin(phi)


def coulomb_passive(phi: float, delta: float) -> float:
    """The horizontal part of Coulomb's passive coefficient, on an upright wall with the friction angle `delta`."""
    return cos(phi) ** 2 / (1 - sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2


def coulomb(phi: float, delta: float, alpha: float) -> float:
    """Coulomb's active coefficient (主働土圧係数) under level ground.

    Args:
        phi: Friction angle of the soil.
        delta: Wall friction angle (壁面摩擦角).
        alpha: The wall's back from the vertical, positive where soil rests on it.
    """
    root = sqrt(sin(phi + delta) * sin(phi) / (cos(alpha + delta) * cos(alpha)))
    return cos(phi - alpha) ** 2 / (cos(alpha) ** 2 * cos(alpha + delta) * (1 + root) ** 2)


def mononobe_okabe(phi: float, delta: float, alpha: float, theta: float) -> float:
    """The seismic active coefficient under level ground; `theta` is atan kh (地震合成角).

    Where theta exceeds phi, sin(phi - theta) is taken as 0.
    """
    if alpha + delta + theta >= 90:
        raise InputError(
            Text(
                "壁面摩擦角、壁面の傾斜角、地震合成角の和が 90° 以上になる。いずれかを小さくすること",
                "wall friction, batter and seismic angle add up to 90 degrees or more; lower one of them",
            )
        )
    root = sqrt(sin(phi + delta) * greatest(sin(phi - theta), 0) / (cos(alpha + delta + theta) * cos(alpha)))
    return cos(phi - alpha - theta) ** 2 / (cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root) ** 2)
