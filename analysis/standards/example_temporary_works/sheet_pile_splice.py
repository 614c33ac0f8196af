"""6. 鋼矢板現場溶接継手: a butt weld and cover plates that match the sound wall. Sizes are in mm, stresses in N/mm2."""

from typing import Literal, NamedTuple

from analysis.record.formula import Symbol, greatest, sqrt
from analysis.standards.example_temporary_works import SOURCE
from analysis.text import Text

Shape = Literal["diamond", "rectangular"]
SHAPES: tuple[Shape, ...] = ("diamond", "rectangular")
_ROOT_2 = sqrt(Symbol(2, "2", 0))


class Allowable(NamedTuple):
    """Of a steel, and of a shop weld in it."""

    bending: float
    shear: float


STRESSES = SOURCE.at("6-1 (2)")
"""A weld between two steels takes the weaker's stress, and a site weld 80 or 90 % of that."""
ALLOWABLES = {"SY295": Allowable(180.0, 100.0), "SY390": Allowable(235.0, 125.0), "SM490A": Allowable(185.0, 105.0)}
MAX_SITE_FACTOR = 0.9

AREA = SOURCE.at(Text("6-1 式(1)", "6-1, eq. 1"))


def required_plate_area(sheet: float, weld: float) -> float:
    """What the plates must add to the butt weld, mm2: driving needs the whole area of a sheet."""
    return sheet - weld


BENDING = SOURCE.at(Text("6-1 式(2)", "6-1, eq. 2"))


def pair_second_moment(width: float, wall: float, weld: float, plates: float) -> float:
    """Ij of one sound and one spliced sheet, cm4. `wall` is per metre of wall, and the others are per sheet."""
    return width / 1000 * wall + weld + plates


def pair_moment(width: float, allowable: float, section_modulus: float) -> float:
    """What two sound sheets can take, kN·m. The section modulus is in cm3 per metre of wall."""
    return 2 * width / 1000 * allowable * section_modulus / 1000


FILLETS = SOURCE.at(Text("6-1 式(3)(4)", "6-1, eqs. 3 and 4"))


def plate_force(outer: float, inner: float, area: float) -> float:
    """In kN, from the stresses at a plate's two faces and its area in mm2."""
    return (outer + inner) / 2 * area / 1000


def throat(size: float) -> float:
    """Of a fillet weld (のど厚)."""
    return size / _ROOT_2


def weld_run(shape: Shape, width: float, length: float) -> float:
    """The length of a plate's fillets on one side of the joint."""
    return sqrt(width**2 + length**2) if shape == "diamond" else width + length


def required_length(shape: Shape, width: float, run: float) -> float:
    """The length of the plate whose `weld_run` is `run`."""
    return sqrt(greatest(run**2 - width**2, 0)) if shape == "diamond" else greatest(run - width, 0)


WORKED_SPLICE = SOURCE.at("6-2")
BUTT_WELDS = {"SP-III": (5600.0, 6467.0)}
"""Of one sheet without its interlocks: the area in mm2, and the second moment about the wall's axis in cm4."""
