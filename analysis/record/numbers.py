"""How numbers and units are printed."""

import math

_DECIMALS = {
    "mm": 1,
    "mm2": 1,
    "mm2/m": 1,
    "deg": 2,
    "N/mm2": 2,
    "kN/m3": 1,
    "kg": 1,
    "%": 3,
    "cm2": 2,
    "cm3": 0,
    "cm4": 0,
}
_SUPERSCRIPTS = str.maketrans({"2": "²", "3": "³", "4": "⁴", "*": "·"})


def decimals_for(value: float, unit: str) -> int:
    """The customary decimals of a unit: more where fewer than three figures would show, none for large numbers."""
    size = abs(value)
    if size >= 1e5:
        return 0
    decimals = _DECIMALS.get(unit, 3)
    if 1e-12 < size < 1:
        return max(decimals, (1 if unit in ("m", "kN", "kN*m", "kN/m2") else 2) - math.floor(math.log10(size)))
    return decimals


def decimals_as_typed(value: float, unit: str) -> int:
    """The fewest decimals that show an input exactly; lengths in metres always show millimetres."""
    fewest = 3 if unit == "m" else 0
    return next(
        (n for n in range(fewest, 9) if math.isclose(round(value, n), value, rel_tol=1e-9)), decimals_for(value, unit)
    )


def fixed(value: float, decimals: int) -> str:
    """A number to so many decimals, never as minus zero. A half rounds away from zero, as it does by hand."""
    if abs(value) * 10.0**decimals < 1e10:
        value = float(value) * (1 + 1e-13)
    return f"{value:z.{decimals}f}"


def decimals_to_tell_apart(a: float, b: float, decimals: int) -> int:
    """At least `decimals`, and enough that two different numbers do not print alike."""
    while decimals < 12 and a != b and fixed(a, decimals) == fixed(b, decimals):
        decimals += 1
    return decimals


def ratio_text(ratio: float | None) -> str:
    """A utilisation ratio, with enough digits that a failure never reads 1.000."""
    if ratio is None:
        return "-"
    return fixed(ratio, 3 if math.isclose(ratio, 1, rel_tol=1e-12) else decimals_to_tell_apart(ratio, 1, 3))


def unit_text(unit: str) -> str:
    """A unit of `results.json` as typeset: "kN*m" is kN·m, "N/mm2" is N/mm²."""
    return {"-": "", "deg": "°"}.get(unit, unit.translate(_SUPERSCRIPTS))
