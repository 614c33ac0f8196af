"""A ground file on the terminal."""

from collections.abc import Sequence

from analysis.soil.layer import KIND_NAMES
from analysis.text import Text, Words, join, localise
from cadplug.cli.terminal import Terminal
from cadplug.outputs.inspection import GroundData, GroundLayer

_COLUMNS = ("n_value", "unit_weight", "friction_angle", "cohesion")
_HEAD = Text(
    "No.   上端    下端       層厚  土質           N   gamma     phi       c  土質名",
    "No.    top  bottom  thickness  kind         N   gamma     phi       c  name",
)
_KEY = Text(
    "単位は m、kN/m3、度、kN/m2。* は土質名・試験・N 値から求めた値、! は仮定した値、? は記入が必要。",
    "In m, kN/m3, degrees and kN/m2. * derived from the name, the tests or N; ! assumed; ? to be filled in.",
)
_KIND_WIDTH = {"ja": 9, "en": 7}


def describe_ground(terminal: Terminal, ground: GroundData, notes: Sequence[str]) -> None:
    """Print the layers, then all that was derived, assumed or dropped."""
    count, level = len(ground.layers), ground.elevation
    collar = "" if level is None else Text(f"孔口標高は {level:g} m。", f"The collar is at elevation {level:g} m.")
    terminal.say(f"{ground.name}:" * bool(ground.name), Text(f"{count} 層。", f"{count} layer(s)."), collar)
    terminal.say(Text("地下水位:", "Water table:"), _water(ground))
    terminal.say()
    terminal.say(_HEAD)
    for number, layer in enumerate(ground.layers, 1):
        depths = f"{number:>3}{layer.top:>7.2f}{layer.bottom:>8.2f}{layer.thickness:>11.2f}"
        terminal.say(f"{depths}  {_values(terminal, layer)}")
    terminal.say(_KEY)
    if count := len(ground.tests):
        tests = ", ".join(f"{test['depth']:g} m: {test['n_value']:g}" for test in ground.tests)
        terminal.say(Text(f"\n標準貫入試験 {count} 回の N 値:", f"\nN of the {count} test(s):"), tests)
    lacking = [
        join(f"ground.override.{number}.{name} (", why, ")", separator="")
        for number, layer in enumerate(ground.layers, 1)
        for name, why in layer.lacking.items()
    ]
    titled: dict[Text, Sequence[Words]] = {
        Text("\n記入が必要:", "\nTo be filled in:"): lacking,
        Text("\n注意:", "\nWarnings:"): ground.warnings,
        Text("\n採用しなかった値:", "\nDropped:"): ground.dropped,
        Text("\n備考:", "\nNotes:"): notes,
    }
    for title, lines in titled.items():
        if lines:
            terminal.say(join(title, *lines, separator="\n  "))


def _water(ground: GroundData) -> Text:
    if ground.water_depth is None:
        return Text("記録なし。", "none on record.")
    readings = ", ".join(f"{depth:g}" for depth in ground.water_readings)
    ja, en = (
        (f"（{readings} のうち最も浅い）", f", the highest of {readings}") if ground.water_readings[1:] else ("", "")
    )
    return Text(f"深さ {ground.water_depth:g} m{ja}。", f"{ground.water_depth:g} m deep{en}.")


def _values(terminal: Terminal, layer: GroundLayer) -> str:
    """The name comes last, since its letters may be wide."""
    numbers = ((name, getattr(layer, name)) for name in _COLUMNS)
    cells = "".join(f"{'?' if value is None else f'{value:g}':>7}{_mark(layer, name)}" for name, value in numbers)
    others = "".join(f"  {name} = {value:g}" for name, value in layer.other_values.items())
    soil = next((Text(name.ja, kind) for kind, name in KIND_NAMES.items() if kind == layer.kind), "?")
    kind = terminal.padded(join(soil, _mark(layer, "kind"), separator=""), _KIND_WIDTH[terminal.language])
    return f"{kind}{cells} {layer.name}{others}"


def _mark(layer: GroundLayer, name: str) -> str:
    origin = localise(layer.origins.get(name, "from the file"), "en")
    return {"from the file": " ", "assumed": "!"}.get(origin, "*")
