"""Bars that the user modelled."""

import random
import re

import ifcopenshell
import numpy as np
import pytest
from ifcopenshell.util.element import get_pset
from pypdf import PdfReader
from shapely import Polygon, box

import cadplug
from analysis.space import HOME, Frame
from tests.cadplug.enrich.helpers import (
    FAULTS,
    SAMPLES,
    design_of,
    edited,
    enriched,
    notes,
    project,
    states,
    wall_model,
)
from tests.cadplug.readers.ifc_ways import anywhere

EVERY_250 = np.arange(0.1, 4.35, 0.25)


def swept(model, start, end, diameter):
    line = model.new("IfcPolyline", [model.point(start), model.point(end)])
    return model.new("IfcSweptDiskSolid", line, model.lengths(diameter / 2))


def composite(model, start, end, diameter):
    run = np.subtract(end, start)
    line = model.new("IfcLine", model.point(start), model.new("IfcVector", model.direction(run), model.lengths(1)))
    trims = ([model.new("IfcParameterValue", at)] for at in (0.0, float(np.linalg.norm(run))))
    leg = model.new("IfcTrimmedCurve", line, *trims, True, "PARAMETER")
    curve = model.new("IfcCompositeCurve", [model.new("IfcCompositeCurveSegment", "DISCONTINUOUS", True, leg)], False)
    return model.new("IfcSweptDiskSolid", curve, model.lengths(diameter / 2))


def extruded(model, start, end, diameter):
    circle = model.standard_profile("IfcCircleProfileDef", Radius=diameter / 2)
    return model.extrusion(circle, float(np.linalg.norm(np.subtract(end, start))), Frame.along(start, end))


def faceted(model, start, end, diameter):
    square = box(-diameter / 2, -diameter / 2, diameter / 2, diameter / 2)
    return model.extrusion(square, float(np.linalg.norm(np.subtract(end, start))), Frame.along(start, end))


def add_stem_bars(model, places=EVERY_250, diameter=0.016, *, top=2.65, x=0.28, solid=swept, frame=HOME):
    solids = [solid(model, (x, y, 0.15), (x, y, top), diameter) for y in places]
    return model.add("mine", *solids, category="IfcReinforcingBar", frame=frame)


def run(model, tmp_path, more=""):
    path, [structure] = enriched(
        project(tmp_path, more), tmp_path / "out", model=model.save(tmp_path / "wall.ifc"), lang="en"
    )
    return path, structure


def steel_area(structure):
    return structure["values"]["stem.bars.steel_area"]["value"]


def bar_names(path):
    return [bar.Description or bar.Name for bar in ifcopenshell.open(path).by_type("IfcReinforcingBar")]


@pytest.mark.parametrize(("solid", "unit"), [(swept, "mm"), (composite, "ft"), (extruded, "m")])
def test_a_layer_is_read_checked_and_not_doubled(solid, unit, tmp_path):
    frame = anywhere(random.Random(unit))
    model = wall_model(unit=unit, frame=frame)
    add_stem_bars(model, np.arange(0.1, 4.35, 0.2), 0.0191, solid=solid, frame=frame)
    path, structure = run(model, tmp_path)
    _, [typed] = enriched(
        project(tmp_path, 'bars = { stem = "D19@200", stem_cover = 120 }'),
        tmp_path / "typed",
        model=wall_model().save(tmp_path / "plain.ifc"),
    )
    assert structure["values"] == typed["values"]
    assert "Stem, back face = D19@200" in notes(structure)
    assert "no bars at some faces (Stem, front face; Base, top face" in notes(structure)
    names = bar_names(path)
    assert names[0] == "mine" and len(names) == len(structure["bars"])
    assert not any(name.startswith("Stem, back main") for name in names)
    assert enriched(path, tmp_path / "again")[0].read_bytes() == path.read_bytes()


def test_too_few_bars_fail_and_the_report_says_whose_they_are(tmp_path):
    model = wall_model()
    add_stem_bars(model, np.arange(0.1, 4.35, 0.4), 0.010)
    source = model.save(tmp_path / "wall.ifc")
    assert cadplug.run(project(tmp_path), tmp_path / "out", model=source, only="report", lang="en").verdict == "ng"
    text = " ".join(" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "out/report.pdf").pages[:8])
    assert "read from the model" in text and "D10@400" in text


@pytest.mark.parametrize("shift", [0.016, 0.125])
def test_starter_bars_do_not_count_twice(shift, tmp_path):
    model = wall_model()
    add_stem_bars(model)
    add_stem_bars(model, EVERY_250[:-1] + shift, top=1.1)
    assert steel_area(run(model, tmp_path)[1]) == pytest.approx(198.6 * 4)


def test_a_gap_in_a_layer_lessens_its_area(tmp_path):
    model = wall_model()
    add_stem_bars(model, np.delete(EVERY_250, 7))
    assert steel_area(run(model, tmp_path)[1]) == pytest.approx(198.6 / 0.375)


@pytest.mark.parametrize(
    "odd", [{"places": EVERY_250[:8]}, {"diameter": 0.012}, {"solid": faceted}, {"x": 0.38}, {"top": 0.9}]
)
def test_bars_that_are_no_layout_are_kept_and_get_no_ok(odd, tmp_path):
    model = wall_model()
    add_stem_bars(model, **odd)
    path, structure = run(model, tmp_path)
    assert "were not checked" in notes(structure)
    assert (design_of(path)["Verdict"], states(path), bar_names(path)) == ("not_checked", ["unchecked"], ["mine"])


def test_a_dowel_and_the_bars_of_another_structure_change_nothing(tmp_path):
    model = wall_model()
    add_stem_bars(model, [1.0])
    add_stem_bars(model, frame=Frame((0, 4.42, 0)), diameter=0.01)
    path, structure = run(model, tmp_path)
    assert (design_of(path)["Verdict"], len(bar_names(path))) == ("ok", len(structure["bars"]) + 2)


def test_a_bar_with_no_shape_is_kept_and_named_as_unchecked(tmp_path):
    model = wall_model()
    model.rooted("IfcReinforcingBar", Name="mine")
    results = cadplug.run(
        project(tmp_path), tmp_path / "out", model=model.save(tmp_path / "wall.ifc"), only="ifc", lang="en"
    )
    assert "1 bar element(s)" in " ".join(results.notes)
    assert bar_names(tmp_path / "out" / "model.ifc")[0] == "mine"


def test_typed_bars_win_but_lend_no_ok_to_other_modelled_bars(tmp_path):
    model = wall_model()
    add_stem_bars(model, diameter=0.010)
    path, structure = run(model, tmp_path, 'bars.stem = "D16@250"')
    assert "differs from the model's D10@250" in notes(structure)
    assert (design_of(path)["Verdict"], bar_names(path)) == ("not_checked", ["mine"])


def disown(file):
    """As a user takes our bars over."""
    for definition in file.by_type("IfcPropertySet"):
        if definition.Name == "Cadplug_Generated":
            definition.Name = "Mine"


def test_bars_thinned_after_the_check_show_as_changed_and_then_as_failing(tmp_path):
    path, _ = enriched(SAMPLES / "l-wall", tmp_path / "a")
    path, _ = enriched(edited(path, disown), tmp_path / "b")
    assert states(path) == ["ok"]

    def thin(file):
        for solid in file.by_type("IfcSweptDiskSolid"):
            solid.Radius = 5.0

    path = edited(path, thin)
    assert states(path) == ["changed"]
    assert states(enriched(path, tmp_path / "c")[0]) == ["failing"]


TEE = Polygon([(0, 0), (4.4, 0), (4.4, 0.5), (2.3, 0.7), (2.1, 5), (1.7, 5), (1.6, 0.7), (0, 0.6)])


@pytest.mark.parametrize(
    ("case", "settings"),
    [
        ("tee", ["bars.stem=D25@125", "bars.stem_cover=90"]),
        ("tee", ["bars.stem=D25@125", "geometry.mirrored=true"]),
        ("road-culvert", []),
        ("road-culvert", ["bars.top_outer=D22@125", "bars.top_inner=D22@125", "bars.bottom_outer=D25@125"]),
        ("skew-culvert", []),
    ],
)
def test_our_own_cage_reads_back_as_the_layouts_that_made_it(case, settings, tmp_path):
    if case == "tee":
        given, source = project(tmp_path), wall_model("IFC2X3", section=TEE).save(tmp_path / "wall.ifc")
    else:
        given, source = SAMPLES / case, None
    path, [first] = enriched(given, tmp_path / "a", model=source, settings=settings, lang="en")
    again, [second] = enriched(edited(path, disown), tmp_path / "b")
    assert "The main bars were read" in notes(second) and "no regular" not in notes(second)
    areas = {key: value for key, value in first["values"].items() if re.search(r"bars\.(\w+\.|steel_)area", key)}
    assert areas and areas == {key: second["values"][key] for key in areas}
    assert second["governing"]["ratio"] == pytest.approx(first["governing"]["ratio"], rel=0.01)
    file = ifcopenshell.open(again)
    assert not any(get_pset(bar, "Cadplug_Generated") for bar in file.by_type("IfcReinforcingBar"))
    assert len(file.by_type("IfcReinforcingBar")) == len(first["bars"])


def test_bars_that_are_trimmed_short_of_the_root_are_not_counted_on(tmp_path):
    path, [structure] = enriched(project(tmp_path), tmp_path / "out", model=FAULTS / "bars-trimmed.ifc", lang="en")
    assert "(Stem, back face) are trimmed short" in notes(structure) and "D25@250" not in notes(structure)
    assert design_of(path)["Verdict"] == "not_checked"


def trimmed(way, start, end):
    def solid(model, *line):
        made = way(model, *line)
        made.StartParam, made.EndParam = start, end
        return made

    return solid


def hooked(model, start, end, diameter):
    """From the top down, after a quarter turn whose parameter is in radians."""
    made = composite(model, end, start, diameter)
    circle = model.new("IfcCircle", model.axes(end, (1, 0, 0), (0, 1, 0)), model.lengths(0.05))
    arc = model.new("IfcTrimmedCurve", circle, *([model.new("IfcParameterValue", at)] for at in (6.0, 1.0)), True)
    made.Directrix.Segments = [model.new("IfcCompositeCurveSegment", "CONTINUOUS", True, arc), *made.Directrix.Segments]
    return made


@pytest.mark.parametrize(
    ("way", "start", "end", "reaches"),
    [
        (swept, 0.0, 1.0, True),
        (swept, 0.0, 2500.0, True),
        (swept, 0.1, 0.9, True),
        (swept, 0.2, None, False),
        (swept, None, 0.4, False),
        (composite, 0.0, 2.5, True),
        (composite, 0.0, 1.0, False),
        (hooked, 0.0, 3.5, True),
        (hooked, 0.0, 3.3, False),
    ],
)
def test_a_trim_matters_only_where_it_changes_what_is_read(way, start, end, reaches, tmp_path):
    model = wall_model()
    add_stem_bars(model, solid=trimmed(way, start, end))
    path, structure = run(model, tmp_path)
    assert ("D16@250" in notes(structure), "trimmed" not in notes(structure)) == (reaches, reaches)
    assert design_of(path)["Verdict"] == ("ok" if reaches else "not_checked")


def test_of_a_layer_only_the_bars_that_no_trim_cuts_count(tmp_path):
    model = wall_model()
    add_stem_bars(model)
    add_stem_bars(model, EVERY_250[:-1] + 0.125, solid=trimmed(swept, 0.5, 1.0))
    _, structure = run(model, tmp_path)
    assert steel_area(structure) == pytest.approx(198.6 * 4) and "trimmed short" in notes(structure)


@pytest.mark.parametrize(("top", "keys"), [(2.65, []), (2.2, ["model.cut_off"]), (1.5, ["model.cut_off"])])
def test_bars_that_stop_part_way_up_make_the_pass_conditional(top, keys, tmp_path):
    model = wall_model()
    add_stem_bars(model)
    add_stem_bars(model, EVERY_250[:-1] + 0.125, top=top)
    path, structure = run(model, tmp_path)
    assert (steel_area(structure), states(path)) == (pytest.approx(198.6 * 8), ["ok"])
    assert [each["key"] for each in structure["conditional"]] == keys
