"""The search for the cheapest wall. Its height, and the front of its crest, stay where they are."""

from analysis.search import Search, Values, multiples, thicknesses
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.design import WallDesign, concrete
from analysis.structures.cantilever_wall.faces import FACES
from analysis.structures.cantilever_wall.geometry import Geometry


def _ranges(wall: Geometry, _: Conditions) -> dict[str, list[float]]:
    """A wall without a toe gets none, since it may stand on a boundary."""
    widths = multiples(min(0.4 * wall.height, wall.base_width), max(1.3 * wall.height, wall.base_width), 0.1)
    ranges = {
        "geometry.base_width": sorted({wall.base_width, *widths}),
        "geometry.stem_thickness": thicknesses(wall.stem_thickness, 0.3, 0.1),
        "geometry.base_thickness": thicknesses(wall.base_thickness, 0.3, 0.2),
    }
    if wall.toe_length:
        toes = multiples(max(wall.toe_length - 0.6, 0.2), wall.toe_length + 0.6, 0.2)
        ranges["geometry.toe_length"] = sorted({wall.toe_length, *toes})
    return ranges


def _chosen(design: WallDesign) -> Values:
    return {f"bars.{face}": str(layer.layout) for face, layer in design.layers.items() if layer.stressed}


SEARCH = Search(
    ranges=_ranges,
    reopened=tuple(f"bars.{face}" for face in FACES),
    chosen=_chosen,
    certain=lambda wall, conditions: [concrete(wall, conditions)],
    datum=lambda wall: (wall.front_face(wall.height), 0.0, wall.height),
)
