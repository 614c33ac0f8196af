"""Choosing a standard: in a project, in `init`, and on the list of `cadplug standards`."""

import json
import re

import pytest

import cadplug
from analysis.basis import TITLES
from cadplug.cli import status_of
from cadplug.kinds import KINDS
from cadplug.project import load
from cadplug.project.paths import split
from cadplug.project.slots import table_slot
from tests import reports
from tests.cadplug.running.projects import ROOT

SAMPLES = ROOT / "samples"
COVERED = [(name, kind) for kind in KINDS.values() for name in kind.conditions.standards]
EACH = pytest.mark.parametrize(("name", "kind"), COVERED, ids=[f"{name}-{kind.name}" for name, kind in COVERED])
CLASSES = {
    "backfill.soil": '"sand"',
    "foundation.soil": '"dense_sand"',
    "loads.zone": '"A"',
    "loads.ground_type": '"II"',
    "loads.seismic_level": "1",
}


def run(*words):
    return status_of([str(word) for word in words])


def test_the_list_names_each_standard_with_its_kinds(capsys):
    assert run("standards") == 0
    listed = dict(re.findall(r"(?m)^(\w+) .*\n +(.*)", capsys.readouterr().out))
    assert listed.keys() == TITLES.keys()
    assert all(kind.name in listed[name] for name, kind in COVERED)


@EACH
@pytest.mark.parametrize("language", ["ja", "en"])
def test_each_rule_is_printed_with_its_clause_and_how_it_was_verified(name, kind, language, capsys):
    assert run("standards", name, "--kind", kind.name, "--lang", language) == 0
    text, standard = capsys.readouterr().out, kind.conditions.standards[name]
    for each in (*standard.rules, *standard.required):
        cited = (getattr(words, language) for words in (each.source.text, each.source.verification.value))
        assert " - ".join(cited) in text
    assert all(rule.path in text for rule in standard.rules)


@EACH
def test_each_rule_gives_a_key_of_its_kind_from_keys_of_its_kind(name, kind):
    keys = {steps for steps, _ in table_slot(kind.conditions).walk()}
    rules = kind.conditions.standards[name].rules
    assert {split(path) for rule in rules for path in (rule.path, *rule.by, rule.within) if path} <= keys


@pytest.mark.parametrize(
    ("sample", "name"), [("l-wall", "railway"), ("shield-tunnel", "road"), ("cantilever-sheet-pile", "sluice")]
)
def test_a_standard_that_is_unknown_or_not_for_the_kind_is_refused_with_the_list(sample, name, tmp_path, capsys):
    assert run("run", SAMPLES / sample, "-o", tmp_path / "out", "--set", f"standard={name}") == 2
    assert "road, sluice" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("words", [["standards", "railway"], ["init", "--kind", "segment-ring", "--standard", "road"]])
def test_the_other_commands_refuse_it_too(words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert run(*words) == 2
    assert "road, sluice" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def filled(text):
    return re.sub(
        r'(?m)^(?:# )?([\w.]+) = "\?"',
        lambda line: f"{line[1]} = {CLASSES[line[1]]}" if line[1] in CLASSES else line[0],
        text,
    )


def test_init_asks_a_road_wall_for_five_classes_and_offers_them_without_being_asked(tmp_path):
    asked, offered, model = tmp_path / "asked.toml", tmp_path / "offered.toml", SAMPLES / "l-wall" / "model.ifc"
    assert run("init", model, "-o", asked, "--standard", "ROAD") == run("init", model, "-o", offered) == 0
    assert re.findall(r'(?m)^([\w.]+) = "\?"', asked.read_text("utf-8")) == list(CLASSES)
    asked.write_text(filled(asked.read_text("utf-8")), "utf-8")
    offered.write_text(filled(offered.read_text("utf-8")).replace('# standard = "road"', 'standard = "road"'), "utf-8")
    first, second = (load(path).entries[0].conditions() for path in (asked, offered))
    assert first == second
    assert (first.backfill.unit_weight, first.loads.seismic_coefficient) == (19, 0.15)
    assert cadplug.run(asked, tmp_path / "out", only="results").verdict == "ok"


def test_a_missing_value_names_the_class_that_would_give_it(tmp_path):
    text = (SAMPLES / "road-wall" / "project.toml").read_text("utf-8")
    (tmp_path / "project.toml").write_text(re.sub(r"(?m)^backfill\.soil.*", "", text), "utf-8")
    with pytest.raises(cadplug.InputError, match=r"backfill\.unit_weight .* or give backfill\.soil"):
        cadplug.run(tmp_path, tmp_path / "out")


def test_each_input_knows_its_origin():
    [entry] = load(SAMPLES / "road-wall", ["loads.surcharge=12"]).entries
    conditions = entry.conditions({"bars.stem_cover": 120})
    tables = (conditions.loads, conditions.bars, conditions.backfill, conditions.backfill)
    names = ("surcharge", "stem_cover", "unit_weight", "berm_width")
    origins = [table.provenance(name).origin for table, name in zip(tables, names, strict=True)]
    assert origins == ["specified", "model", "standard", "default"]


def test_conditions_made_in_python_know_it_too():
    [entry] = load(SAMPLES / "road-wall").entries
    origin, source = entry.kind.conditions(**entry.table).backfill.provenance("unit_weight")
    assert (origin, source.document.title.ja) == ("standard", "道路土工 擁壁工指針")


def test_an_enriched_model_keeps_its_standard(tmp_path):
    cadplug.run(SAMPLES / "road-wall", tmp_path / "a", only="ifc")
    cadplug.run(tmp_path / "a" / "model.ifc", tmp_path / "b", only="results")
    first, again = (json.loads((tmp_path / name / "results.json").read_bytes())["structures"][0] for name in "ab")
    assert first["checks"] == again["checks"]
    assert run("status", tmp_path / "a" / "model.ifc") == 0


def test_a_class_may_be_given_by_its_japanese_label_and_a_level_is_no_switch():
    labels = [
        "backfill.soil=粘性土",
        "foundation.soil=密な砂質地盤",
        "loads.ground_type=Ⅲ種",
        "loads.seismic_level=レベル２",
    ]
    conditions = load(SAMPLES / "road-wall", labels).entries[0].conditions()
    assert (conditions.backfill.soil, conditions.foundation.soil) == ("clay", "dense-sand")
    assert conditions.loads.seismic_coefficient == 0.24
    with pytest.raises(cadplug.InputError, match="seismic_level = true must be 1 or 2"):
        load(SAMPLES / "road-wall", ["loads.seismic_level=true"])


def test_what_a_deck_puts_on_its_excavation_comes_from_that_structure():
    jobs = {job.kind.name: job for job in reports.designs(SAMPLES / "decked-excavation")}
    loads = jobs["excavation"].conditions.deck
    assert {loads.provenance(name).origin for name in loads.model_fields_set} == {"related"}
    assert jobs["road-deck"].geometry.provenance("length").origin == "related"
