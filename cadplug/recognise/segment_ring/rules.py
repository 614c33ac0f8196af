"""What makes a hollow circle a tunnel lining, and how its joints divide it. Lengths are metres, angles degrees."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from analysis.text import Text

KIND = "segment-ring"
WIDTHS = (0.3, 3.0)
"""The least and the greatest width of a ring of segments."""
WIDEST_PLAIN = 2.2
"""A lone undivided tube that is longer than this is a length of tunnel or a pipe, and no single ring."""

_TUNNEL = re.compile(r"tunnel|shield|lining|トンネル|シールド|セグメント|覆工|隧道", re.IGNORECASE)
_PIPE = re.compile(r"(?<![a-z])(?:pipe|drain)|ヒューム|排水管|推進管|パイプ", re.IGNORECASE)
_UPRIGHT = re.compile(
    r"(?<![a-z])(?:manhole|shaft|pile|caisson|tank|well)(?![a-z])|マンホール|人孔|立坑|杭|深礎|ケーソン|タンク",
    re.IGNORECASE,
)
_LARGEST_PIPE = 3.05  # the bore of the largest precast concrete pipe
_EQUAL_ANGLE = 0.1


def objection(outer: float, inner: float, *, segmented: bool, words: str, classed_as_pipe: bool = False) -> Text | None:
    """Why a tube of these diameters is no tunnel lining, or None. `words` are the names and texts at it."""
    tube, thickness = Text(f"外径 {outer:.2f} m", f"a tube {outer:.2f} m across"), (outer - inner) / 2
    named = bool(_TUNNEL.search(words))
    if outer < (1.2 if segmented else 1.75):
        return Text(
            f"{tube.ja} の管であり、シールドトンネルにしては小さすぎる",
            f"{tube.en} is a pipe, too small for a shield tunnel",
        )
    if outer > 20 or thickness > 0.2 * outer:
        return Text(
            f"{tube.ja}、厚さ {thickness:.2f} m の円筒であり、セグメントリングにしては大きすぎるか厚すぎる",
            f"{tube.en} and {thickness:.2f} m thick is too large or too thick for a segment ring",
        )
    if thickness < 0.095:
        return Text(
            f"{tube.ja}、厚さ {1e3 * thickness:.0f} mm の円筒であり、RC セグメントにしては薄すぎる",
            f"{tube.en} and {1000.0 * thickness:.0f} mm thick is too thin for a concrete segment",
        )
    if not (segmented or named) and (
        (inner < _LARGEST_PIPE and _PIPE.search(words)) or (classed_as_pipe and inner < 2.4)
    ):
        return Text(
            f"{tube.ja} の円筒だが、セグメントに分割されておらず、モデルでは管とされている",
            f"{tube.en} has no segments, and the model calls it a pipe",
        )
    return None


def seen_from_above(words: str) -> bool:
    """Whether the words at a drawn ring name something upright, whose plan it then is."""
    return bool(_UPRIGHT.search(words)) and not _TUNNEL.search(words)


def spans_of(joints: Sequence[float]) -> list[float]:
    """The angle from each joint to the next; the joints run clockwise."""
    return [float(span) for span in (np.roll(joints, -1) - np.asarray(joints)) % 360]


def key_of(joints: Sequence[float]) -> int:
    """The joint before the key, which is the smallest segment or, among equals, the one nearest the crown."""
    spans = spans_of(joints)
    small = [i for i, span in enumerate(spans) if span < min(spans) + _EQUAL_ANGLE]
    return min(small, key=lambda i: abs((joints[i] + spans[i] / 2 + 180) % 360 - 180))


def division(joints: Sequence[float]) -> dict[str, Any]:
    """The geometry keys that joints give. Angles that differ only by the model's rounding are made equal."""
    spans = np.roll(spans_of(joints), -key_of(joints))
    if not 3 <= len(spans) <= 20 or spans.max() > 180:
        return {}
    angles = [round(float(spans[np.abs(spans - span) < _EQUAL_ANGLE].mean()), 3) for span in spans]
    return {"segments": len(angles), "segment_angles": angles}
