"""What the schema takes for the axes and scales that a file leaves out."""

from itertools import product

import numpy as np
import pytest

from cadplug.readers.ifc.placement import axes, operator
from cadplug.readers.models import from_ifc
from samples.build import IfcModel
from tests.cadplug.enrich.helpers import L_WALL, tessellated

OPERATOR = "IfcCartesianTransformationOperator"


def made(model, category, *values):
    """Tuples are directions, and a list is a point."""
    sorts = {tuple: "IfcDirection", list: "IfcCartesianPoint"}
    return model.new(
        category, *(model.new(sorts[type(v)], [*map(float, v)]) if type(v) in sorts else v for v in values)
    )


def test_mapped_items_lie_where_the_library_puts_them():
    model, at, scales = IfcModel("test"), [100, 200, 300], (None, 2.0)
    firsts, seconds = (None, (-1, 0, 0), (0, 1, 0), (0, -1, 0), (-1, 2, 1)), (None, (0, -1, 0), (-1, 1, 0))
    thirds = (None, (0, 0, -1), (1, 2, 3))
    targets = [("3D", x, y, at, None, z) for x, y, z in product(firsts, seconds, thirds)]
    targets += [
        ("3DnonUniform", None, None, at, a, None, b, c) for a, b, c in product(scales, (None, 3.0), (None, 4.0))
    ]
    targets += [("2D", x, y, at[:2], s) for x, y in ((None, None), ((0, 1), None), ((0, 1), (1, 0))) for s in scales]
    source = model.new(
        "IfcRepresentationMap", model.axes((1, 2, 3), (0, 1, 0), (0, 0, 1)), model.shape(model.extrusion(L_WALL, 5))
    )
    for sort, *values in targets:
        model.add(f"{sort} {values}", model.new("IfcMappedItem", source, made(model, OPERATOR + sort, *values)))
    bodies = from_ifc(model.file).bodies
    assert len(bodies) == len(targets)
    for body in bodies:
        vertices, _ = tessellated(model.file.by_guid(body.id))
        assert np.linalg.norm(vertices[:, None] - body.vertices, axis=2).min(axis=1).max() < 1e-6, body.name


@pytest.mark.parametrize(
    ("category", "values", "rows"),
    [
        ("IfcAxis2Placement3D", ([0, 0, 0], (1, 0, 0), None), [(0, 1, 0), (0, 0, 1), (1, 0, 0)]),
        ("IfcAxis2Placement3D", ([0, 0, 0], (3, 0, 4), None), [(0.8, 0, -0.6), (0, 1, 0), (0.6, 0, 0.8)]),
        ("IfcAxis2Placement3D", ([0, 0, 0], None, (0, 2, 1)), [(0, 1, 0), (-1, 0, 0), (0, 0, 1)]),
        (OPERATOR + "3D", (None, None, [0, 0, 0], None, (0, 0, -1)), [(1, 0, 0), (0, 1, 0), (0, 0, -1)]),
        (OPERATOR + "3D", (None, (0, 0, -1), [0, 0, 0], None, (1, 0, 0)), [(0, 1, 0), (0, 0, -1), (1, 0, 0)]),
        (OPERATOR + "2D", ((-1, 0), None, [0, 0]), [(-1, 0, 0), (0, -1, 0), (0, 0, 1)]),
        (OPERATOR + "2D", (None, (1, 0), [0, 0]), [(0, -1, 0), (1, 0, 0), (0, 0, 1)]),
    ],
)
def test_axes_are_those_of_the_schemas_functions(category, values, rows):
    model = IfcModel("test")
    matrix = (operator if category.startswith(OPERATOR) else axes)(made(model, category, *values))
    assert matrix[:3, :3] == pytest.approx(np.array(rows))


def test_a_member_that_is_stretched_along_its_length_keeps_its_profile():
    model = IfcModel("test")
    strut = model.member("strut", model.h_profile("H-400x200", 0.4, 0.2, 0.008, 0.013), (0, 0, 0), (5, 0, 0))
    [shape] = strut.Representation.Representations
    along = np.abs(axes(shape.Items[0].Position)[2, :3]).round()
    x, y, z = (1 + along).tolist()
    source = model.new("IfcRepresentationMap", model.axes((0, 0, 0), (1, 0, 0), (0, 0, 1)), shape)
    for name, scales in (("long", (x, y, z)), ("large", (2.0, 2.0, 2.0))):
        target = made(model, OPERATOR + "3DnonUniform", None, None, [0, 0, 0], scales[0], None, *scales[1:])
        model.add(name, model.new("IfcMappedItem", source, target))
    assert [body.profile.sizes["OverallDepth"] for body in from_ifc(model.file).bodies] == pytest.approx(
        [0.4, 0.4, 0.8]
    )
