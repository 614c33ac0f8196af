"""A member's weight that was specified below its section's."""

from collections.abc import Iterator

from analysis.steel.sections import Section
from analysis.text import Text
from analysis.waivers import Waiver

_ROUNDING = 0.005  # of a weight that is typed to two decimals, kN/m


def light_weight(key: str, typed: float | None, row: Section) -> Iterator[Waiver]:
    """The waiver of a member's weight that was typed below its section's, by more than rounding."""
    if typed is not None and typed < row.weight - _ROUNDING:
        yield Waiver(
            key,
            None,
            Text(
                f"{row.label.ja} の自重を {row.weight:.2f} kN/m ではなく {typed:g} kN/m とした",
                f"{row.label.en} is taken to weigh {typed:g} kN/m, not {row.weight:.2f}",
            ),
        )
