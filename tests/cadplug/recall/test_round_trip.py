"""An enriched model is edited, shows as changed, and is checked again with no other file."""

import json
from pathlib import Path

import ifcopenshell
import ifcopenshell.api.root
import pytest
from ifcopenshell.util.element import copy_deep
from shapely import Polygon

import cadplug
from analysis.space import Frame
from cadplug.cli import status_of
from cadplug.recall.status import statuses
from tests.cadplug.enrich.helpers import (
    L_WALL,
    SAMPLES,
    design_of,
    edited,
    enriched,
    faults,
    move_corners,
    project,
    set_property,
    states,
    wall_model,
)

WALL = SAMPLES / "l-wall"


@pytest.fixture
def checked(tmp_path):
    return enriched(WALL, tmp_path / "first", lang="en")[0]


def thin(file):
    move_corners(file, 400, 250)


@pytest.mark.parametrize("model", ["model.ifc", "model.dxf"])
def test_a_thinned_wall_shows_as_changed_and_then_as_failing(model, tmp_path, capsys):
    path, _ = enriched(WALL, tmp_path / "a", model=WALL / model)
    assert status_of(["status", str(path)]) == 0
    assert capsys.readouterr().out.startswith("OK ")

    thinner = edited(path, thin)
    assert status_of(["status", str(thinner), "--json"]) == 1
    [listed] = json.loads(capsys.readouterr().out)["structures"]
    assert (listed["status"], listed["verdict"]) == ("changed", "ok")
    assert model == "model.dxf" or "stem_thickness: 0.4 -> 0.25" in listed["reasons"]

    assert status_of(["run", str(thinner), "-o", str(tmp_path / "b"), "--only", "ifc"]) == 1
    [structure] = json.loads((tmp_path / "b" / "results.json").read_text(encoding="utf-8"))["structures"]
    _, [typed] = enriched(WALL, tmp_path / "typed", settings=["geometry.stem_thickness=0.25"])
    assert structure["values"] == typed["values"]
    again = tmp_path / "b" / "model.ifc"
    assert (states(again), design_of(again)["Verdict"], faults(again)) == (["failing"], "ng", [])
    assert len(ifcopenshell.open(again).by_type("IfcWall")) == 1


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("decked-excavation", "model.ifc"),
        ("road-deck", "model.dxf"),
        ("shield-tunnel", "model.dxf"),
        ("truss-falsework", "model.ifc"),
        ("sheet-pile-splice", None),
    ],
)
def test_an_untouched_model_gives_the_same_files(name, model, tmp_path):
    path, _ = enriched(SAMPLES / name, tmp_path / "a", model=model and SAMPLES / name / model)
    enriched(path, tmp_path / "b")
    for file in ("results.json", "model.ifc"):
        assert (tmp_path / "a" / file).read_bytes() == (tmp_path / "b" / file).read_bytes()
    assert "changed" not in states(path)


def test_ground_data_travels_with_the_model(tmp_path):
    ground = tmp_path / "ground.csv"
    ground.write_text("bottom,soil,N\n3,sand,8\n30,sand,25\n", encoding="utf-8")
    given = tmp_path / "project.toml"
    given.write_text(
        '[[structure]]\nkind = "excavation"\nsurcharge = 10\nground = { file = "ground.csv", water_depth = 2.0 }\n',
        encoding="utf-8",
    )
    path, first = enriched(given, tmp_path / "a", model=SAMPLES / "cantilever-sheet-pile" / "model.ifc")
    ground.unlink()
    given.unlink()
    assert enriched(path, tmp_path / "b")[1] == first


def test_the_title_language_and_a_given_unit_travel_too(tmp_path):
    source = wall_model().save(tmp_path / "wall.ifc")
    source.write_bytes(source.read_bytes().replace(b".MILLI.", b"$"))
    path, first = enriched(WALL, tmp_path / "a", model=source, unit="mm", lang="en")
    assert enriched(path, tmp_path / "b")[1] == first
    assert cadplug.api.open_project(path, None, (), None)[0].title.project == "樋門 川表翼壁"


def test_the_input_is_never_overwritten(checked):
    before = {path: path.read_bytes() for path in checked.parent.iterdir()}
    with pytest.raises(cadplug.InputError, match="would be overwritten; choose another folder"):
        cadplug.run(checked, checked.parent)
    with pytest.raises(cadplug.InputError, match="would be overwritten"):
        cadplug.run(checked, checked.parent, model=WALL / "model.ifc")
    assert {path: path.read_bytes() for path in checked.parent.iterdir()} == before
    assert cadplug.run(checked, checked.parent, only="results").verdict == "ok"


def test_settings_and_a_new_export_apply_to_stored_conditions(checked, tmp_path):
    export = tmp_path / "export.ifc"
    export.write_bytes((WALL / "model.ifc").read_bytes().replace(b"2750.", b"2600."))
    path, [structure] = enriched(checked, tmp_path / "b", model=export, settings=["loads.surcharge=5"])
    _, [typed] = enriched(WALL, tmp_path / "c", settings=["loads.surcharge=5", "geometry.height=2.6"])
    assert structure["values"] == typed["values"] == enriched(path, tmp_path / "d")[1][0]["values"]


def test_a_typed_dimension_lasts_until_the_model_changes_there(tmp_path):
    path, _ = enriched(WALL, tmp_path / "a", settings=["geometry.stem_thickness=0.5", "geometry.height=2.7"])
    geometry = enriched(edited(path, thin), tmp_path / "b")[1][0]["geometry"]
    assert (geometry["stem_thickness"], geometry["height"]) == (0.25, 2.7)


def test_a_shortened_heel_stays_the_heel(tmp_path):
    section = Polygon([(0, 0), (3, 0), (3, 0.5), (1.4, 0.5), (1.4, 3), (1, 3), (1, 0.5), (0, 0.5)])
    source = wall_model(section=section, frame=Frame((5, 5, 0), (0, 1, 0), (-1, 0, 0))).save(tmp_path / "wall.ifc")
    path, _ = enriched(project(tmp_path), tmp_path / "a", model=source)
    path, [short] = enriched(edited(path, lambda file: move_corners(file, 3000, 2000)), tmp_path / "b")
    _, [long] = enriched(edited(path, lambda file: move_corners(file, 2000, 2800)), tmp_path / "c")
    assert [(each["geometry"]["toe_length"], each["geometry"]["heel_length"]) for each in (short, long)] == [
        (1.0, 0.6),
        (1.0, 1.4),
    ]


def test_a_typed_wall_with_a_long_toe_keeps_its_sides_when_edited(tmp_path):
    typed = "geometry = {height=3, toe_length=1.6, heel_length=1, stem_thickness=0.4, base_thickness=0.5, length=3}"
    path, _ = enriched(project(tmp_path, typed), tmp_path / "a")
    geometry = enriched(edited(path, lambda file: move_corners(file, 2000, 1900)), tmp_path / "b")[1][0]["geometry"]
    assert (geometry["toe_length"], geometry["stem_thickness"], geometry["heel_length"]) == (1.6, 0.3, 1.1)


def test_an_edited_condition_is_a_change_and_is_checked(checked, tmp_path):
    path = edited(checked, lambda file: set_property(file, "Cadplug_Conditions", {"loads.surcharge": 40.0}))
    assert statuses(path)[0].reasons == ("Cadplug_Conditions was edited",)
    again, [structure] = enriched(path, tmp_path / "b")
    assert structure["values"] == enriched(WALL, tmp_path / "c", settings=["loads.surcharge=40"])[1][0]["values"]
    assert states(again) == ["failing"]

    path = edited(checked, lambda file: set_property(file, "Cadplug_Conditions", {"loads.surcharge": -1.0}))
    with pytest.raises(cadplug.InputError, match=r"Cadplug_Conditions .* was edited.*loads\.surcharge"):
        enriched(path, tmp_path / "d")


def move(file):
    file.by_type("IfcWall")[0].ObjectPlacement.RelativePlacement.Location.Coordinates = (0.0, 500.0, 0.0)


def delete_a_mark(file):
    ifcopenshell.api.root.remove_product(file, file.by_type("IfcReinforcingBar")[0])


@pytest.mark.parametrize(
    ("edit", "reason"),
    [(move, "it has moved"), (delete_a_mark, "bars"), (lambda file: move_corners(file, 400, 398), "0.4 -> 0.398")],
)
def test_other_changes_show_and_a_run_settles_them(edit, reason, checked, tmp_path):
    [status] = statuses(path := edited(checked, edit))
    assert status.status == "changed" and reason in " ".join(status.reasons)
    assert states(enriched(path, tmp_path / "b")[0]) == ["ok"]


def test_a_deleted_wall_leaves_bars_that_show_as_changed(checked):
    path = edited(checked, lambda file: ifcopenshell.api.root.remove_product(file, file.by_type("IfcWall")[0]))
    assert states(path) == ["changed"]


def test_a_copy_is_not_taken_as_checked_and_is_checked_with_what_it_carries(checked, tmp_path):
    def copy(file):
        [wall] = file.by_type("IfcWall")
        twin = ifcopenshell.api.root.copy_class(file, wall)
        twin.Representation = copy_deep(file, wall.Representation, exclude=["IfcRepresentationContext"])
        twin.ObjectPlacement.RelativePlacement.Location = file.createIfcCartesianPoint((9000.0, 0.0, 0.0))

    path = edited(checked, copy)
    assert states(path) == ["ok", "changed"]
    assert states(enriched(path, tmp_path / "b")[0]) == ["ok", "ok"]


def test_a_wall_that_is_no_longer_one_stops_no_other_and_keeps_its_conditions(tmp_path):
    model = wall_model()
    model.add("second", model.extrusion(L_WALL, 3), category="IfcWall", frame=Frame((9, 0, 0)))
    path, _ = enriched(project(tmp_path), tmp_path / "a", model=model.save(tmp_path / "walls.ifc"))

    def raise_heel(file, old, new):
        for point in set(file.by_type("IfcArbitraryClosedProfileDef")[0].OuterCurve.Points):
            if point.Coordinates[1] == old:
                point.Coordinates = (point.Coordinates[0], new)

    block = edited(path, lambda file: raise_heel(file, 500, 2740.0))
    assert states(block) == ["changed", "ok"]
    again, structures = enriched(block, tmp_path / "b")
    assert {each["name"]: each["verdict"] for each in structures} == {"wall": "not_checked", "second": "ok"}
    assert "no longer recognised" in design_of(again)["Reason"]
    assert sorted(states(again)) == ["ok", "unchecked"]
    mended, _ = enriched(edited(again, lambda file: raise_heel(file, 2740, 500.0)), tmp_path / "c")
    assert states(mended) == ["ok", "ok"]


def test_edited_steel_that_we_drew_is_drawn_again_with_a_warning(tmp_path):
    path, _ = enriched(SAMPLES / "sheet-pile-splice", tmp_path / "a", lang="en")

    def shorten(file):
        file.by_type("IfcExtrudedAreaSolid")[0].Depth /= 2

    path = edited(path, shorten)
    assert states(path) == ["changed"]
    assert "drawn again" in " ".join(cadplug.run(path, tmp_path / "b", only="ifc").notes)
    assert states(tmp_path / "b" / "model.ifc") == ["ok"]


def test_an_unchecked_model_says_so(tmp_path, capsys):
    assert status_of(["status", str(WALL / "model.ifc")]) == 1
    assert capsys.readouterr().out.startswith("UNCHECKED")
    assert status_of(["status", str(WALL / "model.dxf")]) == 2
    with pytest.raises(cadplug.InputError, match=r"carries no conditions.*cadplug init"):
        cadplug.run(WALL / "model.ifc", tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"Format": 2}, "update cadplug"),
        ({"Entry": "{"}, "damaged"),
        ({"Basis": "[]"}, "damaged"),
        ({"Entry": '{"kind": "bridge"}'}, "update cadplug"),
        ({"Entry": '{"kind": "cantilever-wall", "Ground": {"File": "log.csv"}}'}, "name a ground file"),
    ],
)
def test_stored_data_that_cannot_be_used_is_bad_input(values, message, checked, tmp_path, capsys):
    path = edited(checked, lambda file: set_property(file, "Cadplug_Source", values))
    for command in (["status", str(path)], ["run", str(path), "-o", str(tmp_path / "b")]):
        assert status_of(command) == 2
        assert message in capsys.readouterr().err


def test_the_project_file_replaces_damaged_data(checked, tmp_path):
    path = edited(checked, lambda file: set_property(file, "Cadplug_Source", {"Basis": "?"}))
    assert states(enriched(WALL, tmp_path / "b", model=path)[0]) == ["ok"]


def test_a_model_of_the_first_format_is_still_checked(tmp_path):
    """The file stands for those that users have stored. Never write it again."""
    path, [structure] = enriched(Path(__file__).with_name("format-1.ifc"), tmp_path)
    assert (structure["geometry"]["height"], structure["verdict"], states(path)) == (2.75, "ok", ["ok"])
    file = ifcopenshell.open(path)
    assert len(file.by_type("IfcReinforcingBar")) == len(structure["bars"])
