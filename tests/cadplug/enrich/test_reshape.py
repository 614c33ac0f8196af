"""Other shapes for a model's structures."""

from dataclasses import replace

import ifcopenshell
import pytest
from ifcopenshell.api.pset import add_pset, add_qto, edit_pset, edit_qto
from ifcopenshell.util.element import get_psets
from shapely import box

from analysis.design import Part, Piece
from analysis.space import HOME
from cadplug.enrich.reshape import Change, reshaped_ifc
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from tests.cadplug.enrich.helpers import SAMPLES, edited, enriched, faults, lost_lines, tessellated

BLOCK = Part(key="", name="block", role="wall", material="concrete", outline=box(0, 0, 1, 2), pieces=(Piece(HOME, 3),))


@pytest.mark.parametrize("name", ["l-wall", "road-culvert"], ids=["one element", "several"])
def test_the_new_shape_has_the_structures_id_and_nothing_old_is_left(name, tmp_path):
    model = read_model(enriched(SAMPLES / name, tmp_path)[0])
    [found] = survey(model).structures
    path = tmp_path / "reshaped.ifc"
    path.write_bytes(reshaped_ifc(model, [Change(found.id, "new", found, HOME, [BLOCK])], "en"))
    file = ifcopenshell.open(path)
    [element] = file.by_type("IfcElement")
    assert (element.GlobalId, len(element.ContainedInStructure), faults(path)) == (found.id, 1, [])
    assert len(file.by_type("IfcSolidModel")) == 1 and not file.by_type("IfcPropertySetDefinition")
    assert found.frame.to_local(tessellated(element)[0]).max(axis=0) == pytest.approx((1, 3, 2))


def dressed(file):
    """Each element gets a layer, a colour, a property and a quantity."""
    for element in file.by_type("IfcElement"):
        [body] = element.Representation.Representations
        file.createIfcPresentationLayerAssignment("構造", None, [body])
        red = file.createIfcSurfaceStyleShading(file.createIfcColourRgb(None, 1.0, 0.0, 0.0))
        file.createIfcStyledItem(body.Items[0], [file.createIfcSurfaceStyle(None, "BOTH", [red])])
        edit_pset(file, add_pset(file, element, "Mine"), properties={"Lot": "A"})
        edit_qto(file, add_qto(file, element, "Amounts"), properties={"NetVolume": 1.0})


@pytest.mark.parametrize("parts", [[BLOCK], [BLOCK, replace(BLOCK, key="second")]], ids=["kept", "replaced"])
def test_only_the_old_shape_and_its_quantities_leave_the_users_file(parts, tmp_path):
    (source := tmp_path / "wall.ifc").write_bytes((SAMPLES / "l-wall" / "model.ifc").read_bytes())
    source = edited(source, dressed)
    more = b"/* mine */ #950=IFCALIGNMENT(#33,.NEW.);\n"
    source.write_bytes(source.read_bytes().replace(b"ENDSEC;\nEND", more + b"ENDSEC;\nEND").replace(b"\n", b"\r\n"))
    model = read_model(source)
    [found], [wall] = survey(model).structures, model.ifc.by_type("IfcWall")
    path = tmp_path / "reshaped.ifc"
    path.write_bytes(reshaped_ifc(model, [Change(found.id, "new", found, HOME, parts)], "en"))

    [amounts] = model.ifc.by_type("IfcElementQuantity")
    replaced = {entity.id() for each in (wall, *amounts.DefinesOccurrence) for entity in model.ifc.traverse(each)}
    assert {int(line[1:].split(b"=")[0]) for line in lost_lines(source, path)} <= replaced
    after = read_model(path)
    element = after.ifc.by_guid(found.id)
    assert (list(get_psets(element)), len(element.ContainedInStructure)) == (["Mine"], 1)
    assert after.bodies[0].layer == "構造" and after.ifc.by_type("IfcStyledItem")[0].Item in after.ifc.traverse(element)
