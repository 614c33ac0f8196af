"""A host's solids as an IFC model."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from analysis.space import Frame, vector
from cadplug.enrich.author import Author, new_model
from cadplug.files.step import Token
from cadplug.model import Model
from cadplug.readers.ifc import read_ifc

_CATEGORIES = ("IfcBeam", "IfcColumn", "IfcFooting", "IfcMember", "IfcPile", "IfcPipeSegment", "IfcSlab", "IfcWall")
_OTHERS = ("IfcGeographicElement", "IfcRailing")  # known to be no structures


def model_of(name: str, identity: str, solids: Sequence[Mapping[str, Any]]) -> tuple[Model, dict[str, str]]:
    """The model, read as any file is, and the host's key of each GlobalId.

    Args:
        identity: The document's. With a solid's key it settles that solid's GlobalId.
        solids: Each has a `key`, a `name`, an IFC `category` or "", `points` in metres and `triangles`.
    """
    author = new_model(name, identity)
    elements = {_element(author, solid): solid["key"] for solid in solids}
    author.contain(list(elements), "solids", ())
    model = read_ifc(author.content(), None)
    return model, {model.ifc.by_id(int(element.lstrip("#"))).GlobalId: key for element, key in elements.items()}


def _element(author: Author, solid: Mapping[str, Any]) -> Token:
    points = np.array(solid["points"], dtype=float)
    origin = points.min(axis=0)
    listed = author.make("IfcCartesianPointList3D", [author.coordinates(point) for point in points - origin])
    triangles = [[index + 1 for index in triangle] for triangle in solid["triangles"]]
    body = author.body("Tessellation", [author.make("IfcTriangulatedFaceSet", listed, None, None, triangles, None)])
    category = solid["category"] if solid["category"] in _CATEGORIES + _OTHERS else "IfcBuildingElementProxy"
    rest = [None] * (3 if category == "IfcPile" else 2)
    return author.root(
        category, solid["key"], solid["name"], None, None, *author.shaped(Frame(vector(origin)), body), *rest
    )
