"""Visits to the workbench, each returning what it saw for `test_freecad.py` to judge. This runs in FreeCAD."""

import json
from pathlib import Path
from types import SimpleNamespace

import FreeCAD
import freecad_user as user
import FreeCADGui
import Part
from cadplug_freecad import command, form, workbench
from FreeCAD import Vector


def _cage(group, concrete):
    """Each mark's label, count and mean length, and whether a sample of its points lies in the concrete."""
    marks = {}
    for mark in group.Group:
        wires = mark.Shape.Wires
        points = [point for wire in (wires[0], wires[-1]) for point in wire.discretize(5)]
        inside = all(concrete.isInside(point, 0.01, False) for point in points)
        marks[mark.Label] = [len(wires), sum(wire.Length for wire in wires) / len(wires), inside]
    return marks


def _heirs(document, wall):
    """The colours of a link to a checked wall, of a cut from it, and of a copy of it."""
    document.openTransaction("heirs")
    link, cut = document.addObject("App::Link", "Another"), document.addObject("Part::Cut", "Cut")
    copy = document.copyObject(wall)
    link.LinkedObject, cut.Base, cut.Tool = wall, wall, user.add(document, "穴", Part.makeBox(1, 1, 1))
    cut.ViewObject.ShapeColor = wall.ViewObject.ShapeColor
    document.recompute()
    user.pause()
    green = any(face[1] > face[0] + 0.2 for face in cut.ViewObject.DiffuseColor)
    seen = {"link": user.colour(link), "cut": green, "copy": user.colour(copy)}
    document.abortTransaction()
    return seen


def _run_during_an_edit(document, thing):
    """The last undo steps after a check that ends while a task dialog has its own step open."""
    panel, task = workbench.panel(), SimpleNamespace(form=user.QtWidgets.QWidget())
    FreeCADGui.Control.showDialog(task)
    document.openTransaction("edit")
    thing.Label2 = "edited"
    panel.run_button.click()
    while panel.busy and "編集" not in panel.stage.text():
        user.pause(0.05)
    still_open = document.HasPendingTransaction
    document.commitTransaction()
    FreeCADGui.Control.closeDialog()
    user.wait()
    return [still_open, document.UndoNames[:2]]


def both(document):
    """A wall that is a turned Body in a far-off Part, and a culvert that is a link, picked by one face."""
    wall = document.addObject("PartDesign::Body", "Body")
    for width, height in ((2400, 500), (400, 2750)):
        for earlier in wall.Group:
            earlier.Visibility = False
        box = wall.newObject("PartDesign::AdditiveBox", "Box")
        box.Length, box.Width, box.Height = width, 6000, height
    wall.Label, wall.Placement = "擁壁 <b>1</b>", FreeCAD.Placement(Vector(1000, 2000, 300), Vector(0, 0, 1), 30)
    wall.ViewObject.ShapeColor = (0.7, 0.7, 0.8)
    site = document.addObject("App::Part", "Site")
    site.addObject(wall)
    site.Placement = FreeCAD.Placement(Vector(-40_000_000, 25_000_000, 12_000), FreeCAD.Rotation(Vector(0, 0, 1), 45))
    original, culvert = user.add(document, "原形", user.culvert_shape()), document.addObject("App::Link", "Link")
    culvert.LinkedObject, culvert.Label, culvert.Placement.Base = original, "函渠", Vector(9000, 0, 0)
    post = user.add(document, "標識", Part.makeCylinder(100, 2000), (-9000, 0, 0))
    document.recompute()
    user.press("Check", site, (culvert, "Face1"), post)
    seen = {"skipped": user.message(), "hint": user.field("geometry.height").input.placeholderText()}
    user.fill(user.WALL)
    user.fill(user.CULVERT, 1)
    user.fill({"road.allowable_bearing": "50"}, 1)
    before = user.state(document)
    seen |= {"stages": user.run(), "message": user.message(), "table": user.table(), "undo": document.UndoNames}
    seen["colours"] = [user.colour(thing) for thing in (wall, culvert, original, post)]
    seen["opened"] = {name: user.opened(name) for name in ("report", "drawings", "folder")}
    shapes = (Part.getShape(site, f"{wall.Name}."), Part.getShape(culvert))
    seen["cages"] = [_cage(group, shape.Solids[0]) for group, shape in zip(user.groups(document), shapes, strict=True)]

    document.undo()
    user.pause()
    seen["undone"] = [user.state(document) == before, user.table()]
    document.redo()
    user.pause()
    seen["redone"] = [user.colour(wall), user.colour(culvert), len(user.table())]

    document.save()
    path, names = document.FileName, (wall.Name, culvert.Name)
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(path)
    wall, culvert = map(document.getObject, names)
    user.pause()
    seen["reopened"] = [user.colour(wall), user.colour(culvert), user.table() == seen["table"]]

    seen["heirs"] = _heirs(document, wall)

    document.openTransaction("thinner")
    wall.Group[0].Length = 1200
    document.recompute()
    document.commitTransaction()
    user.pause()
    group = user.groups(document)[0]
    seen["edited"] = [user.colour(wall), user.table()[wall.Label], any(mark.Visibility for mark in group.Group)]
    document.undo()
    user.pause()
    seen["edit undone"] = [user.colour(wall), all(mark.Visibility for mark in group.Group)]
    document.redo()
    user.pause()

    user.press("Check", group)
    seen["kept"] = {path: user.field(path).value() for path in user.WALL}
    seen["held back"] = _run_during_an_edit(document, culvert)
    seen["again"] = [user.colour(wall), [group.Label for group in user.groups(document)]]
    user.press("Clear", wall, culvert)
    seen["cleared"] = [
        [round(share, 2) for share in wall.ViewObject.ShapeColor[:3]],
        wall.ViewObject.Transparency,
        user.colour(culvert),
        [thing.Name for thing in document.Objects if "Cadplug" in thing.Name + str(thing.PropertiesList)],
    ]
    return seen


def conditional(document):
    """A wall with a barrier on its crest."""
    wall = user.add(document, "擁壁", user.wall_shape())
    barrier = user.add(document, "防護柵", Part.makeBox(200, 3000, 900), (100, 0, 2750))
    user.press("Check", wall, barrier)
    user.fill(user.WALL)
    user.run()
    [group] = user.groups(document)
    notes = workbench.panel().results.notes.toPlainText()
    return {"shown": [user.table()["擁壁"]["verdict"], group.Label, group.Verdict, user.colour(wall)], "notes": notes}


def mistakes(document):
    """Nothing here may change the document, or leave a file."""
    panel, wall = workbench.panel(), user.add(document, "擁壁", user.wall_shape())
    line = user.add(document, "線", Part.makeLine(Vector(), Vector(1000, 0, 0)))
    user.press("Check", line)
    before, seen = user.state(document), {"no solid": user.message(), "document": document.FileName}

    user.press("Check", wall)
    user.fill({**user.WALL, "backfill.unit_weight": "186", "loads.surcharge": ""})
    user.fill({"ground.layers.0.thickness": "", "ground.layers.1.thickness": "3 m", "ground.layers.1.kind": "sand"})
    seen["project"] = panel.conditions.project("ja")
    user.run()
    paths = ("backfill.unit_weight", "backfill.friction_angle", "loads.surcharge", "ground.layers")
    seen |= {"message": user.message(), "beside": {path: user.field(path).errors.text() for path in paths}}

    panel.languages.setCurrentText("English")
    seen["translated"] = [panel.run_button.text(), panel.conditions.project("ja") == seen["project"]]
    panel.languages.setCurrentText("日本語")

    user.fill(user.WALL)
    user.field("ground").switch.setChecked(False)
    panel.run_button.click()
    seen["running"] = [panel.busy, user.field("backfill.unit_weight").errors.text()]
    user.pause(0.2)
    panel.cancel_button.click()
    seen["cancelled"] = [panel.busy, panel.run_button.isEnabled(), user.message()]

    settings = Path(command.__file__).with_name("command.json")
    text = settings.read_text(encoding="utf-8")
    settings.write_text(json.dumps({**json.loads(text), "command": [str(settings.with_name("gone"))]}), "utf-8")
    user.run()
    settings.write_text(text, encoding="utf-8")
    seen["moved"] = user.message()

    seen["unchanged"] = user.state(document) == before
    seen["files"] = [path.name for path in Path(document.FileName).parent.glob("mistakes*-cadplug")]
    panel.run_button.click()
    FreeCAD.closeDocument(document.Name)
    seen["closed"] = [panel.busy, panel.conditions is None]
    return seen


def forms(document):
    """What the form of each sample gives back."""
    given = json.loads(Path(document.FileName).with_name("forms.json").read_text(encoding="utf-8"))
    return {"values": [form.Table(fields, entry, {}).value() for fields, entry in given]}


SCENES = [both, conditional, mistakes, forms]
