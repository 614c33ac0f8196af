"""4-2 桁式支保工: a maker's capacities of truss girders for falsework.

The Kinki manual's table 2-7-8 has the same rows. Its figures are about 2 % higher, as 10 is to 9.81.
"""

from typing import NamedTuple

from analysis.standards.example_temporary_works import SOURCE

CAPACITY_TABLE = SOURCE.at("4-2")

SPAN_RANGE = 0.8
"""A girder assembled for one row adjusts from this much below the row's longest span, m."""

# For each type, rows of: longest span (m), allowable load (kN/m), allowable moment (kN·m).
_ROWS = {
    "A": (
        (5.75, 35.6, 150),
        (6.50, 27.9, 150),
        (7.25, 22.4, 150),
        (8.00, 18.3, 150),
        (8.75, 15.4, 150),
        (9.50, 13.0, 150),
        (10.25, 11.2, 150),
        (11.00, 9.71, 150),
        (11.75, 8.53, 150),
        (12.50, 7.55, 150),
    ),
    "B": (
        (9.50, 30.5, 349),
        (10.25, 25.1, 331),
        (11.00, 24.3, 369),
        (11.75, 19.2, 333),
        (12.50, 18.1, 355),
        (13.25, 15.3, 336),
        (14.00, 14.5, 355),
        (14.75, 12.6, 341),
        (15.50, 11.9, 357),
    ),
    "C": (
        (8.00, 34.9, 284),
        (8.75, 32.4, 316),
        (9.50, 30.4, 342),
        (10.25, 26.9, 351),
        (11.00, 25.3, 383),
        (11.75, 20.8, 359),
        (12.50, 19.6, 383),
        (13.25, 16.8, 367),
        (14.00, 15.9, 389),
        (14.75, 13.5, 369),
        (15.50, 13.0, 391),
    ),
    "D": (
        (13.25, 19.9, 437),
        (14.00, 17.9, 438),
        (14.75, 16.4, 446),
        (15.50, 14.3, 430),
        (16.25, 13.6, 450),
        (17.00, 12.3, 443),
        (17.75, 11.3, 448),
        (18.50, 10.5, 479),
        (19.25, 10.0, 464),
        (20.00, 9.03, 450),
        (20.75, 8.24, 443),
        (21.50, 7.55, 437),
        (22.25, 6.87, 425),
    ),
    "E": (
        (11.75, 25.0, 432),
        (12.50, 23.5, 459),
        (13.25, 22.2, 488),
        (14.00, 20.5, 501),
        (14.75, 18.8, 511),
        (15.50, 17.5, 524),
        (16.25, 15.4, 507),
        (17.00, 14.7, 532),
        (17.75, 13.0, 514),
        (18.50, 12.2, 496),
        (19.25, 11.4, 524),
        (20.00, 10.2, 510),
        (20.75, 9.81, 529),
        (21.50, 9.12, 527),
        (22.25, 8.24, 510),
    ),
    "F": (
        (17.00, 14.8, 534),
        (17.75, 13.2, 523),
        (18.50, 12.3, 525),
        (19.25, 11.5, 532),
        (20.00, 10.6, 530),
        (20.75, 9.91, 511),
        (21.50, 9.22, 533),
        (22.25, 8.63, 536),
        (23.00, 8.04, 531),
        (23.75, 7.55, 534),
        (24.50, 7.06, 529),
        (25.25, 6.67, 534),
        (26.00, 6.28, 531),
    ),
    "G": (
        (20.75, 10.9, 585),
        (21.50, 10.0, 580),
        (22.25, 9.52, 591),
        (23.00, 8.73, 576),
        (23.75, 8.24, 587),
        (24.50, 7.75, 583),
        (25.25, 7.36, 589),
        (26.00, 6.97, 589),
    ),
}


class Capacity(NamedTuple):
    """One row of the table: the longest span in m, the allowable load in kN/m and the allowable moment in kN·m."""

    longest: float
    load: float
    moment: float


CAPACITIES = {name: tuple(Capacity(*map(float, row)) for row in rows) for name, rows in _ROWS.items()}


def capacity(girder_type: str, span: float) -> Capacity | None:
    """The row that covers a span; where two overlap, the weaker. None outside the table."""
    rows = (row for row in CAPACITIES[girder_type] if row.longest - SPAN_RANGE - 1e-9 <= span <= row.longest + 1e-9)
    return min(rows, key=lambda row: row.load, default=None)
