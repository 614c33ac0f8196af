"""The temporary structures as a user runs them."""

import json
import re
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import pytest

import cadplug
from cadplug.cli import status_of

SAMPLES = Path(__file__).parents[2] / "samples"
SITE = {
    "geometry.height": "5",
    "loads.working": "2",
    "loads.formwork": "0.5",
    "traffic.wheel_load": "100",
    "water_depth": "2",
    "impermeable_depth": "20",
    "permeability": "1e-4",
    "pump.discharge": "0.5",
    "geometry.section": '"III"',
}


def structures(folder):
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))["structures"]


@pytest.mark.parametrize(
    ("sample", "kind"),
    [
        ("frame-falsework", "falsework"),
        ("road-deck", "road-deck"),
        ("dewatering", "dewatering"),
        ("frame-falsework", "sheet-pile-splice"),
    ],
)
def test_a_started_project_runs_once_its_blanks_are_filled(sample, kind, tmp_path):
    project = tmp_path / "project.toml"
    assert status_of(["init", str(SAMPLES / sample / "model.ifc"), "--kind", kind, "-o", str(project)]) == 0
    head, *tables = re.split(r"(?m)^(?=\[\[structure\]\])", project.read_text(encoding="utf-8"))
    filled = re.sub(r'(?m)^([\w.]+) = "\?"', lambda blank: f"{blank[1]} = {SITE[blank[1]]}", tables[-1])
    project.write_text(head + filled, encoding="utf-8")
    cadplug.run(project, tmp_path / "out", only="results")
    assert [(one["kind"], one["verdict"]) for one in structures(tmp_path / "out")] == [(kind, "ok")]


def test_the_reaction_of_the_deck_loads_the_wall(sample_output):
    pit, deck, pumps = structures(sample_output("decked-excavation"))
    assert [one["verdict"] for one in (pit, deck, pumps)] == ["ok"] * 3
    assert deck["geometry"]["span"] * deck["geometry"]["spans"] == pit["geometry"]["plan_width"]
    reaction = deck["values"]["girder.shear"]["value"]
    assert pit["values"]["bearing.deck_load"]["value"] == pytest.approx(reaction, abs=0.001)
    assert pit["values"]["bearing.axial_force"]["value"] > reaction


def test_pumps_are_held_to_the_water_table_of_the_wall(tmp_path):
    text = (SAMPLES / "decked-excavation/project.toml").read_text(encoding="utf-8")
    low = text.replace("water_depth = 3.0\nimpermeable", "water_depth = 6.0\nimpermeable")
    (tmp_path / "project.toml").write_text(low, encoding="utf-8")
    model = SAMPLES / "decked-excavation/model.ifc"
    pit, _, pumps = cadplug.run(tmp_path, tmp_path / "out", model=model, only="results").structures
    assert [proviso.key for proviso in pumps.conditional] == ["water_depth"]
    assert "ground.drawdown" in [proviso.key for proviso in pit.conditional]


def test_sound_pumps_settle_the_drawdown_behind_lagging(sample_output):
    pit, *_ = structures(sample_output("decked-excavation"))
    assert "ground.drawdown" not in [proviso["key"] for proviso in pit["conditional"]]


def test_what_was_not_checked_is_not_ok_in_the_model(sample_output):
    file = ifcopenshell.open(sample_output("decked-excavation") / "model.ifc")
    unchecked = [one for one in file.by_type("IfcElement") if one.Name.endswith(("覆工板", "中間杭"))]
    verdicts = {ifcopenshell.util.element.get_pset(one, "Cadplug_Design", "Verdict") for one in unchecked}
    assert verdicts == {"not_checked"}
