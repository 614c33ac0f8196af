"""Plain statics for the sweeps of decks, bridges and falsework: loads stepped along a beam, and a worse design."""

import math

import numpy as np

from tests.sweeps import standing


def vehicle_rows(count):
    """The wheels' places, and their weights for each pair of neighbours that may count in full."""
    x = (2.75 * np.arange(count)[:, None] + [0, 1.75]).ravel()
    for first in range(max(1, count - 1)):
        yield x, np.where(np.isin(np.arange(2 * count) // 2, (first, first + 1)), 1.0, 0.5)


def envelope(x, loads, span, steps=41):
    """Moment, end shear, reaction between two spans and EI times the midspan deflection, of a row that moves.

    Each load in turn stands at every step of the span.
    """
    at = np.linspace(0, span, steps)[:, None, None]
    places = at + (x - x[:, None])
    on = loads * ((places > -1e-9) & (places < span + 1e-9))
    near = np.minimum(places, span - places)
    effects = (
        on * np.minimum(places * (span - at), at * (span - places)) / span,
        on * (1 - places / span),
        loads * np.clip(1 - np.abs(places) / span, 0, None),
        on * near * (3 * span**2 - 4 * near**2) / 48,
    )
    return [effect.sum(axis=2).max() for effect in effects]


def allowed_bending(length, width, increase):
    """Of a flange `width` mm wide that is free over `length` m."""
    assert length * 1000 / width <= 30 + 1e-9
    return (140 - 2.4 * max(0, length * 1000 / width - 4.5)) * increase


def changed(table, path, change):
    """A copy of nested tables with a function applied to one entry."""
    name, _, rest = path.partition(".")
    if isinstance(table, list):
        return [changed(one, rest, change) if name in ("*", str(at)) else one for at, one in enumerate(table)]
    return table | {name: changed(table.get(name, {}), rest, change) if rest else change(table.get(name))}


def is_no_better(worse, before):
    """Neither in its standing nor in its highest ratio."""

    def highest(record):
        return max(math.inf if c.ratio is None else c.ratio for c in record.checks if c.verdict != "not_checked")

    return standing(worse) <= standing(before) and highest(worse) >= highest(before) * (1 - 1e-9)
