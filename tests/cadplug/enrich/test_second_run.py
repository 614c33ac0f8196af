"""A second run replaces only what is ours, whatever has been attached to it since."""

import re

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_container, get_pset

from tests.cadplug.enrich.helpers import SAMPLES, SCHEMAS, edited, enriched, faults, lost_lines, states, wall_model

WALL = SAMPLES / "l-wall"
OTHER_BARS = ["bars.stem=D19@125"]


def rooted(file, category, **attributes):
    history = next(iter(file.by_type("IfcOwnerHistory")), None)
    return file.create_entity(category, GlobalId=ifcopenshell.guid.new(), OwnerHistory=history, **attributes)


def note(file, name):
    return file.createIfcPropertySingleValue(name, None, file.createIfcLabel("田中"))


def attach(file):
    """One of every sort of thing that can hang on a bar."""
    [wall], bars = file.by_type("IfcWall"), file.by_type("IfcReinforcingBar")
    mine = rooted(file, "IfcPropertySet", Name="Inspection", HasProperties=[note(file, "By")])
    rooted(file, "IfcRelDefinesByProperties", RelatedObjects=bars[:1], RelatingPropertyDefinition=mine)
    rooted(
        file, "IfcRelAssignsToGroup", RelatedObjects=[bars[0], wall, *bars[1:]], RelatingGroup=rooted(file, "IfcGroup")
    )
    rooted(file, "IfcRelAssociatesMaterial", RelatedObjects=bars, RelatingMaterial=file.createIfcMaterial("SD345"))
    body = bars[0].Representation.Representations[0]
    file.createIfcPresentationLayerAssignment("bars", None, [body])
    red = file.createIfcSurfaceStyleShading(file.createIfcColourRgb(None, 1.0, 0.0, 0.0))
    style = file.createIfcSurfaceStyle(None, "BOTH", [red])
    style = file.createIfcPresentationStyleAssignment([style]) if file.schema == "IFC2X3" else style
    file.createIfcStyledItem(body.Items[0].MappingSource.MappedRepresentation.Items[0], [style])
    design = file.by_id(get_pset(wall, "Cadplug_Design")["id"])
    design.HasProperties += (note(file, "CheckedBy"),)


def users_lines(path, first):
    """Those of the entities that were added after the first run."""
    highest = max(entity.id() for entity in ifcopenshell.open(first))
    lines = path.read_bytes().splitlines(True)
    return {line for line in lines if (name := re.match(rb"#(\d+)=", line)) and int(name[1]) > highest}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_what_hangs_on_our_bars_is_unchanged_and_hangs_on_the_new_ones(schema, tmp_path):
    source = wall_model(schema).save(tmp_path / "wall.ifc")
    first, _ = enriched(WALL, tmp_path / "a", model=source)
    mine = edited(first, attach)
    again, [structure] = enriched(mine, tmp_path / "b", settings=OTHER_BARS)
    assert users_lines(mine, first).isdisjoint(lost_lines(mine, again)) and not lost_lines(source, again)
    assert (faults(again), states(again)) == ([], ["ok"])

    file = ifcopenshell.open(again)
    bars = {bar.Name: bar for bar in file.by_type("IfcReinforcingBar")}
    stem = bars[structure["bars"][0]["mark"]]
    assert (len(bars), stem.NominalDiameter, get_pset(stem, "Inspection", "By")) == (len(structure["bars"]), 19, "田中")
    assert get_pset(file.by_type("IfcWall")[0], "Cadplug_Design", "CheckedBy") == "田中"
    assert file.by_type("IfcPresentationLayerAssignment")[0].AssignedItems == stem.Representation.Representations
    assert file.by_type("IfcStyledItem")[0].Item in file.traverse(stem)
    assert len(file.by_type("IfcOwnerHistory")) == 2 * (schema == "IFC2X3")
    assert enriched(again, tmp_path / "c")[0].read_bytes() == again.read_bytes()


def test_where_our_bars_are_not_made_again_only_the_references_to_them_go(tmp_path):
    first, _ = enriched(WALL, tmp_path / "a")
    mine = edited(first, attach)
    data = re.sub(
        rb"(IFCRELASSIGNSTOGROUP\('[^']*',\$,)\$", rb"\1/* (#1, */'#40,\\X2\\D842DFB7\\X0\\'", mine.read_bytes()
    )
    bar = ifcopenshell.open(mine).by_type("IfcReinforcingBar")[0].id()
    unknown = b"#9000=IFCFUTURE(#%d,(#33,\n#%d),'#%d');\n" % (bar, bar, bar)
    mine.write_bytes(data.replace(b"ENDSEC;\nEND", unknown + b"ENDSEC;\nEND"))

    def drop_bars(data):
        """Bars that cannot be read as a layout are given no others."""
        solids = b"".join(
            b"#%d=IFCCARTESIANPOINT((280.,%d.,150.));#%d=IFCCARTESIANPOINT((280.,%d.,2600.));"
            b"#%d=IFCPOLYLINE((#%d,#%d));#%d=IFCSWEPTDISKSOLID(#%d,6.,$,$,$);\n"
            % (n, y, n + 1, y, n + 2, n, n + 1, n + 3, n + 2)
            for n, y in ((9100, 100), (9110, 350), (9120, 600))
        )
        solids += b"#9200=IFCSHAPEREPRESENTATION(#5,'Body','AdvancedSweptSolid',(#9103,#9113,#9123));\n"
        solids += b"#9201=IFCPRODUCTDEFINITIONSHAPE($,$,(#9200));\n"
        solids += b"#9202=IFCREINFORCINGBAR('0hxnvcahHLoerMZIoLzIU9',$,'mine',$,$,#31,#9201,$,$,$,$,$,$,$);\n"
        return data.replace(b"ENDSEC;\nEND", solids + b"ENDSEC;\nEND")

    mine.write_bytes(drop_bars(mine.read_bytes()))
    after = enriched(mine, tmp_path / "b")[0].read_bytes()
    assert rb"/* (#1, */'#40,\X2\D842DFB7\X0\',$,(#33),$," in after
    assert b"#9000=IFCFUTURE($,(#33\n),'#%d');\n" % bar in after
    assert b"'Inspection'" in after and b"IFCMATERIAL('SD345'" in after and b"IFCSURFACESTYLE(" in after
    code = re.sub(rb"'[^']*'|/\*.*?\*/", b"", after)
    assert set(re.findall(rb"#(\d+)", code)) == set(re.findall(rb"#(\d+)=", code))


def resave(file):
    """As a program does that has its own model: it merges what is alike, and renames all but the elements."""
    [first, *others] = file.by_type("IfcRelContainedInSpatialStructure")
    for link in others:
        first.RelatedElements += link.RelatedElements
        file.remove(link)
    for entity in (*file.by_type("IfcRelationship"), *file.by_type("IfcPropertySetDefinition")):
        entity.GlobalId = ifcopenshell.guid.new()
    alike = {}
    for entity in sorted((*file.by_type("IfcDirection"), *file.by_type("IfcCartesianPoint")), key=lambda e: -e.id()):
        if (kept := alike.setdefault((entity.is_a(), entity[0]), entity)) != entity:
            for user in file.get_inverse(entity):
                ifcopenshell.util.element.replace_attribute(user, entity, kept)
            file.remove(entity)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_model_that_another_program_has_saved_is_renewed_without_doubles(schema, tmp_path):
    first, _ = enriched(WALL, tmp_path / "a", model=wall_model(schema).save(tmp_path / "wall.ifc"))
    saved = edited(first, resave)
    saved.write_bytes(re.sub(rb"#(\d+)", lambda name: b"#%d" % (9000 - int(name[1])), saved.read_bytes()))
    again, _ = enriched(saved, tmp_path / "b")
    before, file = ifcopenshell.open(saved), ifcopenshell.open(again)
    assert (faults(again), states(again)) == ([], ["ok"])
    for category in ("IfcRoot", "IfcSolidModel", "IfcProperty", "IfcOwnerHistory"):
        assert len(file.by_type(category)) == len(before.by_type(category))
    [wall], lost = before.by_type("IfcWall"), b"".join(lost_lines(saved, again))
    theirs = {entity.id() for entity in (*before.traverse(wall), *wall.ContainedInStructure)}
    assert theirs.isdisjoint(map(int, re.findall(rb"#(\d+)=", lost)))


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_the_users_element_stays_in_our_container_and_our_bar_in_the_users_assembly(schema, tmp_path):
    def regroup(file):
        bars = file.by_type("IfcReinforcingBar")
        cage = rooted(file, "IfcElementAssembly", PredefinedType="REINFORCEMENT_UNIT")
        bars[0].ContainedInStructure[0].RelatedElements = (*bars[1:], cage)
        rooted(file, "IfcRelAggregates", RelatingObject=cage, RelatedObjects=bars[:1])

    first, _ = enriched(WALL, tmp_path / "a", model=wall_model(schema).save(tmp_path / "wall.ifc"))
    again, _ = enriched(edited(first, regroup), tmp_path / "b")
    file = ifcopenshell.open(again)
    [cage] = file.by_type("IfcElementAssembly")
    [bar] = cage.IsDecomposedBy[0].RelatedObjects
    assert (faults(again), bar.ContainedInStructure, get_container(cage).is_a()) == ([], (), "IfcSite")
    assert enriched(again, tmp_path / "c")[0].read_bytes() == again.read_bytes()


def test_a_comment_among_our_lines_stays(tmp_path):
    first, _ = enriched(WALL, tmp_path / "a")
    first.write_bytes(re.sub(rb"(IFCREINFORCINGBAR.*\n)", rb"\1/* seen */\n", first.read_bytes(), count=1))
    assert b"\n/* seen */\n" in enriched(first, tmp_path / "b")[0].read_bytes()
