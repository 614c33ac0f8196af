"""Colouring an object by its verdict, and giving it back its own colour."""

from __future__ import annotations

import json
from typing import Any

import FreeCAD

COLOURS = {
    "ng": (0.85, 0.19, 0.19),
    "changed": (0.55, 0.36, 0.80),
    "not_checked": (0.80, 0.56, 0.05),
    "conditional": (0.70, 0.68, 0.05),
    "ok": (0.13, 0.62, 0.29),
}
"""From the worst to the best."""

READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8
"""FreeCAD's flags of a property. A change of an output calls for no recompute."""

_KEPT = "CadplugColour"
_SEE_THROUGH = 55  # per cent, where there are bars inside
_SAME = 0.005  # FreeCAD saves a colour in 256 steps


def painted(thing: Any) -> bool:
    """Whether it has a colour of ours."""
    return _KEPT in thing.PropertiesList


def paint(thing: Any, verdict: str, see_through: bool) -> None:
    """Its own colour is kept with it, so that a copy of it can be given that back too."""
    view, wanted = thing.ViewObject, [verdict, see_through]
    kept = json.loads(getattr(thing, _KEPT)) if painted(thing) else {"own": _look(view)}
    if kept.get("painted") == wanted or not kept["own"]:
        return
    if not painted(thing):
        # Not on the view: FreeCAD 0.20 crashes when a Body's view has a property that its features' views lack.
        thing.addProperty("App::PropertyString", _KEPT, "cadplug", "Its colour before the check", HIDDEN | OUTPUT)
    setattr(thing, _KEPT, json.dumps({**kept, "painted": wanted}))
    transparency = _SEE_THROUGH if see_through else kept["own"]["transparency"]
    _show(view, {"colour": COLOURS[verdict], "transparency": transparency, "override": True})


def restore(thing: Any) -> None:
    """Undo `paint`."""
    _show(thing.ViewObject, json.loads(getattr(thing, _KEPT))["own"])
    thing.removeProperty(_KEPT)


def disinherit(thing: Any, source: Any) -> None:
    """FreeCAD hands a solid's colour on to what is made from it, such as a cut. That was never checked."""
    view = thing.ViewObject
    if not view or painted(thing) or not painted(source) or is_link(thing):
        return
    look = _look(view)
    shown = [look["colour"], *look["faces"]] if look else []
    if any(all(abs(a - b) < _SAME for a, b in zip(colour, ours)) for colour in shown for ours in COLOURS.values()):
        own = json.loads(getattr(source, _KEPT))["own"]
        _show(view, {"colour": own["colour"], "transparency": own["transparency"]})


def is_link(thing: Any) -> bool:
    """Whether it shows another object, and that one's colour unless it is painted."""
    return bool(thing.ViewObject) and _is_link(thing.ViewObject)


def _is_link(view: Any) -> bool:
    return "OverrideMaterial" in view.PropertiesList


def _look(view: Any) -> dict[str, Any]:
    if _is_link(view):
        material = view.ShapeMaterial
        own = {"colour": material.DiffuseColor[:3], "transparency": round(material.Transparency * 100)}
        return {**own, "override": view.OverrideMaterial}
    if not hasattr(view, "ShapeColor"):
        return {}
    return {"colour": view.ShapeColor[:3], "transparency": view.Transparency, "faces": view.DiffuseColor}


def _show(view: Any, look: dict[str, Any]) -> None:
    colour = tuple(look["colour"])
    if _is_link(view):
        view.ShapeMaterial = FreeCAD.Material(DiffuseColor=colour, Transparency=look["transparency"] / 100)
        view.OverrideMaterial = look["override"]
        return
    view.ShapeColor, view.Transparency = colour, look["transparency"]
    if len(look.get("faces", ())) > 1:
        view.DiffuseColor = [tuple(face) for face in look["faces"]]
    elif len(view.DiffuseColor) > 1:  # an unchanged ShapeColor leaves the faces as they are
        view.DiffuseColor = [view.ShapeColor]
        view.Transparency = look["transparency"]
