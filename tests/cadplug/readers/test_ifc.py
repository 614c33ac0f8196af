"""IFC files as they really come."""

import random
import re

import ifcopenshell.api.pset
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
from shapely import Point, Polygon, box

from analysis.errors import InputError
from analysis.space import Frame
from cadplug.model import prism_of
from cadplug.readers.models import from_ifc
from cadplug.recognise.reading import read_model
from samples.build import IfcModel
from tests.cadplug.readers import ifc_ways
from tests.cadplug.readers.shapes import L_SIZES, L_WALL, culvert, findings, only, wall


@pytest.fixture
def path(tmp_path):
    return tmp_path / "擁壁 モデル.ifc"


def two_walls(path, **options):
    model = IfcModel("test", **options)
    for place, name in enumerate(["first", "second"]):
        model.add(name, model.extrusion(L_WALL, 5), frame=Frame((0, 10 * place, 0)), layer="構造")
    return model.save(path)


def edited(path, old, new):
    data, count = re.subn(old, lambda _: new, path.read_bytes(), count=1)
    assert count
    path.write_bytes(data)
    return path


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_a_built_model_is_valid_and_tells_its_schema_unit_and_layer(schema, path):
    model = read_model(two_walls(path, schema=schema))
    ifcopenshell.validate.validate(model.ifc, log := ifcopenshell.validate.json_logger())
    assert (model.schema, model.unit, model.bodies[0].layer, model.notes, log.statements) == (
        schema,
        0.001,
        "構造",
        (),
        [],
    )


def test_a_relabelled_schema_is_reported_under_its_own_name(path):
    model = read_model(edited(two_walls(path, schema="IFC4X3_ADD2"), b"IFC4X3_ADD2", b"IFC4X3_RC3"))
    assert (model.schema, model.ifc.schema_identifier) == ("IFC4X3_RC3", "IFC4X3_ADD2")
    assert "IFC4X3_RC3" in model.notes[0].en


@pytest.mark.parametrize(
    ("name", "encoding"), [("擁壁A 表", "utf-8"), ("擁壁A 表①", "cp932"), ("𠮷田", "utf-8"), ("Stützmauer", "cp1252")]
)
def test_unescaped_names_survive(name, encoding, path):
    model = read_model(edited(two_walls(path), b"first", name.encode(encoding)))
    assert model.bodies[0].name == name
    assert ifcopenshell.file.from_string(model.ifc.to_string()).by_guid(model.bodies[0].id).Name == name


@pytest.mark.parametrize("way", ifc_ways.WAYS)
def test_what_is_read_directly_lies_where_the_library_puts_it(way, path):
    rng = random.Random(1)
    model, settings = read_model(way(wall(rng), rng, path)), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for body in model.bodies:
        shape = ifcopenshell.geom.create_shape(settings, model.ifc.by_guid(body.id))
        vertices = np.reshape(shape.geometry.verts, (-1, 3))
        assert body.bounds == pytest.approx(np.array([vertices.min(axis=0), vertices.max(axis=0)]), abs=0.001)


@pytest.mark.parametrize("damage", [b"$,.GRAM.", b"$,$"])
def test_a_malformed_length_unit_is_asked_for(damage, path):
    edited(two_walls(path), rb"\.MILLI\.,\.METRE\.", damage)
    with pytest.raises(InputError, match=r"length unit is missing or malformed.*--unit"):
        read_model(path)
    assert findings(path, "mm").structures[0].geometry == L_SIZES | {"length": 5}


def test_a_given_unit_also_scales_what_the_library_tessellates(path):
    rng = random.Random(1)
    made = wall(rng)
    right = only(ifc_ways.carved_by_an_opening(made, rng, path))
    found = only(edited(path, rb"\.MILLI\.", b".CENTI."), "mm")
    assert found.geometry == right.geometry
    assert found.frame.origin == pytest.approx(right.frame.origin, abs=1e-4)


def test_a_malformed_unit_of_something_else_does_no_harm(path):
    edited(
        two_walls(path),
        rb"IFCSIUNIT\(\*,\.PLANEANGLEUNIT[^;]*",
        b"IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',$)",
    )
    assert len(findings(path).structures) == 2


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (rb"IFCPOLYLINE\(\(#\d+,#\d+", b"IFCPOLYLINE((#9999,$"),
        (rb"IFCARBITRARYCLOSEDPROFILEDEF[^;]*", b"IFCDIRECTION((1.,0.))"),
        (rb"(?<=IFCPOLYLINE\(\()#\d+,#\d+", b"#9999"),
        (rb"(?<=IFCLOCALPLACEMENT\(\$,)#\d+", b"#9999"),
        (rb",5000\.\)", b",0.)"),
        (rb",5000\.\)", b",1.E300)"),
    ],
)
def test_a_damaged_element_is_listed_and_the_other_is_read(old, new, path):
    result = findings(edited(two_walls(path), old, new))
    assert ([found.name for found in result.structures], [s.name for s in result.skipped]) == (["second"], ["first"])


def test_a_placement_or_a_map_that_refers_to_itself_is_listed(path):
    model = IfcModel("test")
    placement = model.add("placed", model.extrusion(L_WALL, 5)).ObjectPlacement
    placement.PlacementRelTo = placement
    shape = model.shape(model.extrusion(L_WALL, 5))
    source = model.new("IfcRepresentationMap", model.axes((0, 0, 0), (1, 0, 0), (0, 0, 1)), shape)
    target = model.new("IfcCartesianTransformationOperator3D", LocalOrigin=model.point((0, 0, 0)))
    shape.Items = [model.new("IfcMappedItem", source, target)] * 2
    model.add("mapped", shape.Items[0])
    first, second = read_model(model.save(path)).skipped
    assert ("refers to itself" in first.reason.en, "nested deeper" in second.reason.en) == (True, True)


def test_generated_elements_count_only_where_there_is_nothing_else(path):
    file = ifcopenshell.open(two_walls(path))
    first, second = file.by_type("IfcBuildingElementProxy")
    ifcopenshell.api.pset.add_pset(file, first, "Cadplug_Generated")
    assert [body.name for body in from_ifc(file).bodies] == ["second"]
    ifcopenshell.api.pset.add_pset(file, second, "Cadplug_Generated")
    assert [body.name for body in from_ifc(file).bodies] == ["first", "second"]


def test_bars_are_no_candidates_whatever_their_class(path):
    model = IfcModel("test")
    for category in ("IfcReinforcingBar", "IfcBuildingElementProxy"):
        line = model.new("IfcPolyline", [model.point(point) for point in [(0, 0, 0), (1, 0, 0), (1, 0, 2)]])
        model.add(category, model.new("IfcSweptDiskSolid", line, 8.0), category=category)
    read = read_model(model.save(path))
    assert (read.bodies, [skipped.reason.en for skipped in read.skipped]) == ((), ["it is a reinforcing bar or a wire"])


def test_terrain_is_skipped_but_can_be_asked_for(path):
    model = IfcModel("test")
    model.add("ground", model.mesh([(0, 0, 1), (9, 0, 2), (0, 9, 3)], [(0, 1, 2)]), category="IfcGeographicElement")
    read = read_model(model.save(path))
    assert (read.bodies, read.skipped[0].name, read.terrain[0].bounds[:, 2].tolist()) == ((), "ground", [1, 3])


def test_a_member_has_its_profile_axis_and_box(path):
    model = IfcModel("test")
    steel = model.h_profile("H-400x200", 0.4, 0.2, 0.008, 0.013)
    model.member("strut", steel, (1, 2, 3), (4, 6, 3))
    model.member("pile", steel, (9, 9, 0), (9, 9, -8), up=(1, 0, 0))
    model.member("tie", Point(0, 0).buffer(0.02), (0, 0, 0), (0, 9, 0))
    strut, pile, _ = read_model(model.save(path)).bodies
    assert (strut.profile.name, strut.profile.sizes["WebThickness"]) == ("H-400x200", 0.008)
    assert np.array(strut.axis) == pytest.approx(np.array([(1, 2, 3), (4, 6, 3)]))
    assert strut.box[1] == pytest.approx((0.2, 5, 0.4))
    assert (np.array(pile.axis), prism_of([pile])) == (pytest.approx(np.array([(9, 9, -8), (9, 9, 0)])), None)


@pytest.mark.parametrize("length", [12.0, 2.5])
def test_skewed_ends_are_measured_and_wings_are_not_length(length, path):
    section, model = culvert(random.Random(3)).section, IfcModel("test")
    mesh = ifc_ways.surface(section, length)
    sheared = mesh.vertices + np.outer(mesh.vertices[:, 0], (0, 1 / np.tan(np.radians(60)), 0))
    wing = Polygon([(0, 0), (0.3, 0), (0.3, 2), (0, 2)])
    wings = [model.extrusion(wing, 3, Frame((0, -3, 0)))] * (length > 5)
    model.add("barrel", model.mesh(sheared, mesh.faces), *wings)
    (prism,) = read_model(model.save(path)).prisms
    assert (prism.length, *prism.skews) == pytest.approx((length, 60, 60))
    assert prism.polygon.symmetric_difference(section).area < 1e-4


def test_a_joint_inside_one_element_is_not_its_end(path):
    model, thin, thick = IfcModel("test"), *(box(-t, -t, 3 + t, 2 + t).difference(box(0, 0, 3, 2)) for t in (0.3, 0.4))
    model.add("barrel", model.extrusion(thin, 8), model.extrusion(thick, 6, Frame((0, 8, 0))))
    (prism,) = read_model(model.save(path)).prisms
    assert prism.length == pytest.approx(14)
    assert [cut.shape.area for cut in prism.stations] == pytest.approx([thin.area] * 2 + [thick.area] * 2)


def test_shells_that_overlap_in_one_mesh_are_one_solid(path):
    model, meshes = IfcModel("test"), [ifc_ways.surface(part) for part in (box(0, 0, 2.4, 0.5), box(0, 0.2, 0.4, 2.75))]
    vertices = np.concatenate([mesh.vertices for mesh in meshes])
    model.add("wall", model.mesh(vertices, np.concatenate([meshes[0].faces, meshes[1].faces + 8])))
    assert only(model.save(path)).geometry == L_SIZES | {"length": 12}
