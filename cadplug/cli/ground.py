"""A ground file on the terminal."""

from collections.abc import Sequence

from cadplug.cli.terminal import say
from cadplug.outputs.inspection import GroundData, GroundLayer

_COLUMNS = {"n_value": "N", "unit_weight": "gamma", "friction_angle": "phi", "cohesion": "c"}
_KEY = "m, kN/m3, degrees and kN/m2. * derived from the name, the tests or N; ! assumed; ? to be filled in"


def describe_ground(ground: GroundData, notes: Sequence[str]) -> None:
    """Print the layers, then all that was derived, assumed or dropped."""
    collar = "" if ground.elevation is None else f" The collar is at elevation {ground.elevation:g} m."
    say(f"{ground.name + ': ' if ground.name else ''}{len(ground.layers)} layer(s).{collar}")
    say(f"Water table: {_water(ground)}\n")
    heads = "".join(f"{head:>7} " for head in _COLUMNS.values())
    say(f"No.    top  bottom  thickness  kind   {heads} name")
    for number, layer in enumerate(ground.layers, 1):
        say(f"{number:>3}{layer.top:>7.2f}{layer.bottom:>8.2f}{layer.thickness:>11.2f}  {_values(layer)}")
    say(f"In {_KEY}.")
    if ground.tests:
        tests = ", ".join(f"{test['depth']:g} m: {test['n_value']:g}" for test in ground.tests)
        say(f"\nN of the {len(ground.tests)} test(s): {tests}")
    lacking = [
        f"ground.override.{number}.{name} ({why})"
        for number, layer in enumerate(ground.layers, 1)
        for name, why in layer.lacking.items()
    ]
    titled = {"To be filled in": lacking, "Warnings": ground.warnings, "Dropped": ground.dropped, "Notes": notes}
    for title, lines in titled.items():
        if lines:
            say("\n  ".join((f"\n{title}:", *lines)))


def _water(ground: GroundData) -> str:
    if ground.water_depth is None:
        return "none on record."
    readings = ", ".join(f"{depth:g}" for depth in ground.water_readings)
    return f"{ground.water_depth:g} m deep" + f", the highest of {readings}" * (len(ground.water_readings) > 1) + "."


def _values(layer: GroundLayer) -> str:
    """The name comes last, since its letters may be wide."""
    numbers = ((name, getattr(layer, name)) for name in _COLUMNS)
    cells = "".join(f"{'?' if value is None else f'{value:g}':>7}{_mark(layer, name)}" for name, value in numbers)
    others = "".join(f"  {name} = {value:g}" for name, value in layer.other_values.items())
    return f"{(layer.kind or '?') + _mark(layer, 'kind'):<7}{cells} {layer.name}{others}"


def _mark(layer: GroundLayer, name: str) -> str:
    origin = layer.origins.get(name, "from the file")
    return {"from the file": " ", "assumed": "!"}.get(origin, "*")
