"""A member's weight that was specified below its section's."""

from collections.abc import Iterator

from analysis.steel.sections import Section
from analysis.text import Text
from analysis.waivers import Waiver

_ROUNDING = 0.005  # of a weight that is specified to two decimals, kN/m


def light_weight(key: str, specified: float | None, section: Section) -> Iterator[Waiver]:
    """The waiver of a member's weight that was specified below its section's, by more than rounding."""
    if specified is not None and specified < section.weight - _ROUNDING:
        yield Waiver(
            key,
            None,
            Text(
                f"{section.label.ja} の自重を {section.weight:.2f} kN/m ではなく {specified:g} kN/m とした",
                f"{section.label.en} is taken to weigh {specified:g} kN/m, not {section.weight:.2f}",
            ),
        )
