"""The enriched model, as other programs see it."""

import random
from types import SimpleNamespace

import ifcopenshell
import ifcopenshell.api.group
import ifcopenshell.api.root
import numpy as np
import pytest
from ifcopenshell.util.element import get_container, get_pset
from ifcopenshell.util.unit import calculate_unit_scale
from shapely import Polygon, affinity

from analysis.space import Frame
from cadplug.enrich.author import new_model
from cadplug.files.step import global_id, is_sealed
from samples.build import IfcModel
from tests.cadplug.enrich.helpers import (
    L_WALL,
    SAMPLES,
    SCHEMAS,
    added_to,
    bar_points,
    design_of,
    edited,
    enriched,
    faults,
    inside,
    notes,
    project,
    states,
    wall_model,
)
from tests.cadplug.readers import ifc_ways

HOSTILE = "');#1=IFCWALL('x',#33,\\X2\\ \\ \"\nDATA;\nENDSEC; /* 擁壁 𠮷 \r\t=$"


@pytest.mark.parametrize(("schema", "unit"), list(zip(SCHEMAS, ("m", "ft", "mm"), strict=True)))
def test_is_valid_whole_and_repeatable_in_any_schema_and_unit(schema, unit, tmp_path):
    source = wall_model(schema, unit, ifc_ways.anywhere(random.Random(schema))).save(tmp_path / "wall.ifc")
    before = source.read_bytes()
    path, [structure] = enriched(project(tmp_path), tmp_path / "a", model=source)
    assert source.read_bytes() == before
    assert faults(path) == []
    added_to(source, path)

    file = ifcopenshell.open(path)
    [wall], metres = file.by_type("IfcWall"), calculate_unit_scale(file)
    assert get_pset(wall, "Cadplug_Design", "GoverningRatio") == pytest.approx(structure["governing"]["ratio"])
    assert get_pset(wall, "Cadplug_Source", "Format") == 1
    assert get_pset(wall, "Cadplug_Conditions", "loads.surcharge") == 10
    for bar, row in zip(file.by_type("IfcReinforcingBar"), structure["bars"], strict=True):
        amounts = get_pset(bar, "Qto_ReinforcingElementBaseQuantities")
        assert (bar.Name, amounts["Count"], amounts["Weight"]) == (row["mark"], row["count"], row["mass"])
        assert amounts["Length"] * metres == pytest.approx(row["count"] * row["length"] / 1000)
        assert f"D{bar.NominalDiameter * metres * 1000:.0f}" == row["size"]
        assert get_container(bar) == get_container(wall)
    assert inside(bar_points(file), [wall]).all()

    assert enriched(project(tmp_path), tmp_path / "b", model=path)[0].read_bytes() == path.read_bytes()
    assert enriched(path, tmp_path / "c")[0].read_bytes() == path.read_bytes()


@pytest.mark.parametrize(
    "way",
    [
        ifc_ways.mapped_scaled_and_mirrored,
        ifc_ways.several_elements,
        ifc_ways.on_a_gradient,
        ifc_ways.carved_by_an_opening,
    ],
)
def test_bars_lie_in_the_concrete_however_it_is_modelled(way, tmp_path):
    members = [
        Polygon([(0, 0), (2.4, 0), (2.4, 0.5), (0, 0.5)]),
        Polygon([(0, 0.5), (0.4, 0.5), (0.4, 2.75), (0, 2.75)]),
    ]
    source = way(SimpleNamespace(section=L_WALL, members=members), random.Random(1), tmp_path / "wall.ifc")
    file = ifcopenshell.open(enriched(project(tmp_path), tmp_path / "out", model=source)[0])
    assert inside(bar_points(file), file.by_type("IfcBuildingElementProxy")).all()


def test_bars_follow_a_wall_whose_backfill_is_on_its_shorter_side(tmp_path):
    section = Polygon([(0, 0), (3, 0), (3, 0.5), (1.5, 0.5), (1.4, 3), (1.1, 3), (1, 0.5), (0, 0.5)])
    source = wall_model(section=affinity.scale(section, -1, 1)).save(tmp_path / "wall.ifc")
    path, _ = enriched(project(tmp_path, "geometry.mirrored = true"), tmp_path / "out", model=source)
    file = ifcopenshell.open(path)
    assert inside(bar_points(file), file.by_type("IfcWall")).all()


def test_bars_lie_in_a_culvert_made_from_a_drawing(tmp_path):
    folder = SAMPLES / "road-culvert"
    path, _ = enriched(folder, tmp_path, model=folder / "model.dxf")
    file = ifcopenshell.open(path)
    assert (file.schema, faults(path)) == ("IFC4", [])
    assert inside(bar_points(file, 20), file.by_type("IfcBuildingElementProxy")).all()


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4X3_ADD2"])
@pytest.mark.parametrize("name", ["sheet-pile-splice", "cantilever-wall"])
def test_members_that_the_model_lacks_are_valid_too(schema, name, tmp_path):
    source = IfcModel("empty", schema).save(tmp_path / "empty.ifc")
    typed = "geometry = {height = 3, base_width = 2.5, stem_thickness = 0.4, base_thickness = 0.5, length = 2}"
    given = SAMPLES / name if (SAMPLES / name).exists() else project(tmp_path, typed)
    path, _ = enriched(given, tmp_path / "out", model=source)
    assert faults(path) == []
    assert states(path) == ["ok"]


def sheared(shear, path):
    model, mesh = IfcModel("test"), ifc_ways.surface(L_WALL, 6)
    model.add("wall", model.mesh(mesh.vertices @ (np.eye(3) + shear), mesh.faces))
    return model.save(path)


SKEWED, SLOPING = np.outer((1, 0, 0), (0, 1, 0)), np.outer((0, 1, 0), (0, 0, 1))


def test_bars_fit_between_plumb_ends_on_a_gentle_gradient(tmp_path):
    source = sheared(0.02 * SLOPING, tmp_path / "wall.ifc")
    file = ifcopenshell.open(enriched(project(tmp_path), tmp_path / "out", model=source)[0])
    assert inside(bar_points(file), file.by_type("IfcBuildingElementProxy")).all()


@pytest.mark.parametrize("shear", [None, 0.4 * SKEWED, 0.08 * SLOPING], ids=["curved", "skewed", "steep"])
def test_a_wall_that_no_straight_cage_fits_gets_its_verdict_and_a_warning(shear, tmp_path):
    source = tmp_path / "wall.ifc"
    if shear is None:
        ifc_ways.round_a_curve(SimpleNamespace(section=L_WALL), random.Random(2), source)
    else:
        sheared(shear, source)
    path, [structure] = enriched(project(tmp_path), tmp_path / "out", model=source, lang="en")
    assert not ifcopenshell.open(path).by_type("IfcReinforcingBar")
    assert design_of(path)["Verdict"] == "ok"
    assert "the IFC gets no bars" in notes(structure)


def test_a_typed_dimension_does_not_lend_its_ok_to_the_modelled_wall(tmp_path):
    path, [structure] = enriched(SAMPLES / "l-wall", tmp_path, settings=["geometry.length=6"])
    assert (structure["verdict"], design_of(path)["Verdict"], states(path)) == ("ok", "not_checked", ["unchecked"])


def test_names_stay_text(tmp_path):
    source = wall_model(name=HOSTILE).save(tmp_path / "wall.ifc")
    name = HOSTILE.replace("\r", "")[:90]
    settings = {"name": name, "geometry.length": 5.0}
    path, [structure] = enriched(project(tmp_path), tmp_path / "a", model=source, settings=settings)
    assert faults(path) == []
    assert path.read_bytes().isascii()
    assert [wall.Name[: len(structure["name"])] for wall in ifcopenshell.open(path).by_type("IfcWall")] == [
        HOSTILE[: len(structure["name"])],
        structure["name"],
    ]
    assert enriched(path, tmp_path / "b")[0].read_bytes() == path.read_bytes()


def test_any_text_and_number_reads_back():
    rng, step = random.Random(3), new_model("test", "")
    texts = ["".join(rng.choices("a'\\\n#;$()X2S0擁𠮷\x7f é", k=rng.randrange(12))) for _ in range(300)]
    numbers = [(rng.uniform(-1, 1) * 10.0 ** rng.randint(-20, 20), 10.0 ** rng.randint(-20, 20)) for _ in texts]
    for text, pair in zip(texts, numbers, strict=True):
        step.make("IfcMaterial", text, None, None)
        step.make("IfcCartesianPoint", pair)
    file = ifcopenshell.file.from_string(step.content().decode("ascii"))
    assert [material.Name for material in file.by_type("IfcMaterial")] == texts
    assert np.allclose([point.Coordinates for point in file.by_type("IfcCartesianPoint")][1:], numbers, 1e-14, 0)


def test_our_global_ids_are_well_formed_and_can_be_told_from_others():
    for guid in map(global_id, map(str, range(200))):
        assert ifcopenshell.guid.compress(ifcopenshell.guid.expand(guid)) == guid
        assert is_sealed(guid)
    assert not any(map(is_sealed, ("2As_Y7sIrMBPypK_EMCA4a", "", None)))


def test_a_second_run_spares_what_the_user_tied_to_our_bars(tmp_path):
    path, [structure] = enriched(SAMPLES / "l-wall", tmp_path / "a")
    mine = {}

    def edit(file):
        [wall], bars = file.by_type("IfcWall"), file.by_type("IfcReinforcingBar")
        mine["ours"] = [bar.GlobalId for bar in bars]
        mine["copy"] = ifcopenshell.api.root.copy_class(file, bars[0]).GlobalId
        sign = ifcopenshell.api.root.create_entity(file, "IfcBuildingElementProxy", name="sign")
        link = bars[1].ContainedInStructure[0]
        link.RelatedElements += (sign,)
        mine["sign"] = sign.GlobalId
        ifcopenshell.api.group.assign_group(file, [wall, *bars], ifcopenshell.api.group.add_group(file))
        file.createIfcPresentationLayerAssignment("bars", None, [bars[1].Representation.Representations[0]])
        red = file.createIfcSurfaceStyleShading(file.createIfcColourRgb(None, 1.0, 0.0, 0.0))
        file.createIfcStyledItem(
            file.by_type("IfcSweptDiskSolid")[2], [file.createIfcSurfaceStyle(None, "BOTH", [red])]
        )

    again, _ = enriched(edited(path, edit), tmp_path / "b")
    file = ifcopenshell.open(again)
    assert faults(again) == []
    assert len(file.by_type("IfcReinforcingBar")) == len(structure["bars"]) + 1
    assert len(file.by_type("IfcSweptDiskSolid")) == len(ifcopenshell.open(path).by_type("IfcSweptDiskSolid"))
    ours = [file.by_guid(guid) for guid in mine["ours"]]
    assert file.by_guid(mine["copy"]).is_a("IfcReinforcingBar")
    assert get_container(file.by_guid(mine["sign"])).is_a("IfcSite")
    assert set(file.by_type("IfcRelAssignsToGroup")[0].RelatedObjects) == {*file.by_type("IfcWall"), *ours}


def test_structures_from_a_drawing_stand_apart(tmp_path):
    typed = "geometry = {height = 3, base_width = 2.5, stem_thickness = 0.4, base_thickness = 0.5, length = 2}\n"
    path = project(tmp_path, typed)
    path.write_text(path.read_text(encoding="utf-8") * 2, encoding="utf-8")
    first, _ = enriched(path, tmp_path / "a")
    file = ifcopenshell.open(first)
    places = [Frame(wall.ObjectPlacement.RelativePlacement.Location.Coordinates) for wall in file.by_type("IfcWall")]
    assert places[1].origin[0] - places[0].origin[0] > 2500
    assert [each["id"] for each in enriched(first, tmp_path / "b")[1]] == ["structure-1", "structure-2"]
    assert states(tmp_path / "b" / "model.ifc") == ["ok", "ok"]
