"""The ground that an anchor bonds to (定着地盤): its cover, and the skin friction that it is known to give."""

import numpy as np

from analysis.record import Note, Record
from analysis.soil.ground import Ground, Layer
from analysis.standards.kinki_common.ground_anchors import (
    ANGLES,
    GROUP_SPACING,
    MIN_COVER,
    ROCK_FRICTIONS,
    SOIL_FRICTIONS,
)
from analysis.text import Text

_BLOW_COUNTS = (0, *SOIL_FRICTIONS["sand"])
_MAX_FRICTION = {kind: (0, *(high for _, high in rows.values())) for kind, rows in SOIL_FRICTIONS.items()}
"""The upper ends of the table's ranges, kN/m2. Below its first row, N = 10, they fall to nothing."""
ROCK_FRICTION = float(ROCK_FRICTIONS["weathered"][1])
"""That of weathered rock, since a layer does not say how sound its rock is, kN/m2."""


def max_friction(layer: Layer) -> float:
    """The highest skin friction (周面摩擦抵抗) that may be assumed without a test, kN/m2."""
    if layer.kind == "clay":
        return layer.cohesion or 0.0
    if layer.kind == "rock":
        return ROCK_FRICTION
    return float(np.interp(layer.n_value, _BLOW_COUNTS, _MAX_FRICTION[layer.kind]))


def state_conditions(record: Record, ground: Ground, level: int, top: float, bottom: float, friction: float) -> None:
    """Add the provisos of a bond between two depths."""
    if top < MIN_COVER - 1e-6:
        record.proviso(f"anchor.level_{level}.cover", _shallow(level, top))
    if bottom > ground.depth + 1e-6:
        record.proviso(f"anchor.level_{level}.ground", _unknown(level, bottom, ground.depth))
    most = ground.mean(lambda part: max_friction(part.layer), top, max(bottom, top + 1e-3))
    if friction > most + 1e-6:
        record.proviso(f"anchor.level_{level}.skin_friction", _untested(level, friction, most))


def describe_layout(record: Record, angle: float, spacing: float) -> None:
    """Say where the anchors' inclination or spacing is outside the usual range."""
    if not ANGLES[0] <= angle <= ANGLES[1]:
        record.proviso("geometry.anchor_angle", _unusual_angle(angle))
    if spacing < GROUP_SPACING:
        record.note(Note.WARNING, _GROUP)


def _shallow(level: int, cover: float) -> Text:
    return Text(
        f"{level} 段アンカーの定着部の土かぶりは {cover:.2f} m で、{MIN_COVER:g} m に満たない。"
        "自由長を延ばすか、引抜き抵抗を試験で確認すること。",
        f"The bond of level {level} starts under {cover:.2f} m of soil, less than {MIN_COVER:g} m. "
        "Lengthen the free length, or prove its pull-out resistance by test.",
    ).changed_by("geometry.rod_lengths")


def _unknown(level: int, bottom: float, known: float) -> Text:
    return Text(
        f"{level} 段アンカーの定着部は GL-{bottom:.2f} m に達し、設計に用いた地層 (GL-{known:g} m まで) より深い。"
        "その深さの地盤を確認すること。",
        f"The bond of level {level} reaches GL-{bottom:.2f} m, below the layers given, which end at GL-{known:g} m. "
        "Confirm the soil down there.",
    ).changed_by("ground.layers")


def _untested(level: int, friction: float, most: float) -> Text:
    return Text(
        f"{level} 段アンカーの周面摩擦抵抗 {friction:g} kN/m² は、定着地盤の参考値の上限 {most:.0f} kN/m² を超える。"
        "引抜き試験で確認するか、参考値の範囲で設計すること。",
        f"The skin friction of level {level}, {friction:g} kN/m², exceeds the {most:.0f} kN/m² that its soil is "
        "tabled with at most. Prove it by a pull-out test, or design within the table.",
    ).changed_by("anchors.skin_friction")


def _unusual_angle(angle: float) -> Text:
    low, high = ANGLES
    return Text(
        f"アンカー傾角 {angle:g}° は原則の範囲 ({low:g}°～{high:g}°) の外にある。"
        "傾角を改めるか、グラウトの充填と壁の沈下を別途検討すること。",
        f"The anchors' inclination of {angle:g}° is outside the usual {low:g}° to {high:g}°. "
        "Change it, or study the grouting and the settlement of the wall separately.",
    ).changed_by("geometry.anchor_angle")


_GROUP = Text(
    "アンカー間隔が 1.5 m 未満のため、グループ効果で引抜き抵抗が低下するおそれがある。",
    "The anchors are less than 1.5 m apart, and may pull out as a group at a lower force.",
)
