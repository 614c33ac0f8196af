"""The terminal speaks the language that is asked for, or else the system's; the outputs keep theirs."""

import json
import re

import pytest

import cadplug
from cadplug.cli import status_of
from cadplug.cli.language import terminal_language
from tests.cadplug.running.projects import ROOT

WALL = ROOT / "samples" / "l-wall"
JAPANESE = re.compile("[ぁ-んァ-ヶ一-龥]")
SENTENCE = re.compile(r"\b(the|is|of|and|must|not|with|Wrote|Note|fails)\b")
COMMANDS = ["inspect", "init", "run", "optimise", "standards", "status", "diff", "sample", "where", "schema", "plugin"]


def said(capsys, *words):
    try:
        status = status_of([str(word) for word in words])
    except SystemExit as leaving:
        status = leaving.code
    return status, "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("environment", "words", "language"),
    [
        ({"LANG": "ja_JP.UTF-8"}, [], "ja"),
        ({"LANG": "Japanese_Japan.932"}, [], "ja"),
        ({"LANG": "ja_JP.UTF-8", "LC_ALL": "C"}, [], "en"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "ja:en"}, [], "ja"),
        ({"LANG": "jam_JM"}, [], "en"),
        ({"LANG": "ja_JP.UTF-8"}, ["run", "--lang=en"], "en"),
        ({"LANG": "C"}, ["--lang", "en", "run", "--lang", "ja"], "ja"),
        ({"LANG": "ja_JP.UTF-8"}, ["run", "--lang", "fr"], "ja"),
    ],
)
def test_the_option_comes_before_the_system(environment, words, language, monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    assert terminal_language(words) == language


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS), ["plugin", "install"]], ids=str)
def test_help_is_in_one_language_and_has_the_same_options(command, capsys):
    (ja_status, ja), (en_status, en) = (said(capsys, *command, "--help", "--lang", each) for each in ("ja", "en"))
    assert (ja_status, en_status) == (0, 0)
    assert ja.startswith("使い方")
    assert not SENTENCE.search(ja)
    assert not JAPANESE.search(en)
    assert set(re.findall("--[a-z]+", ja)) == set(re.findall("--[a-z]+", en)) >= {"--lang"}


@pytest.mark.parametrize(
    "words",
    [
        ["run"],
        ["run", WALL, "--jobs", "many"],
        ["run", WALL, "--colour"],
        ["run", WALL / "absent.toml"],
        ["run", WALL, "--only", "reprot"],
        ["run", WALL, "--set", "geometry.height=2750"],
        ["run", WALL, "--set", "geometry.height=0.2"],
        ["run", WALL, "--set", "loads.collision=30"],
        ["run", WALL, "--set", "bars.stem=D17@250"],
        ["run", WALL, "--set", "standard=railway"],
        ["run", WALL, "--set", "select.name=other"],
        ["inspect", WALL / "project.toml"],
        ["init"],
        ["standards", "railway"],
        ["diff", WALL, WALL],
        ["sample", "none"],
    ],
    ids=lambda words: " ".join(word for word in words if isinstance(word, str)),
)
def test_a_refusal_is_japanese_on_a_japanese_system(words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LANGUAGE", "ja")
    status, text = said(capsys, *words)
    assert status == 2
    assert JAPANESE.search(text)
    assert not SENTENCE.search(text.replace(str(ROOT), ""))


def test_the_system_changes_the_terminal_and_no_output(tmp_path, monkeypatch, capsys):
    texts = {}
    for language in ("ja", "en"):
        monkeypatch.setenv("LANGUAGE", language)
        out = tmp_path / language
        texts[language] = [said(capsys, "run", WALL, "-o", out, "--only", "results")[1].replace(str(out), "")]
        texts[language] += [said(capsys, "inspect", WALL / "model.dxf", *json)[1] for json in ([], ["--json"])]
    assert (tmp_path / "ja/results.json").read_bytes() == (tmp_path / "en/results.json").read_bytes()
    assert texts["ja"][2] == texts["en"][2]
    assert not SENTENCE.search("".join(texts["ja"][:2]))
    assert "最小鉄筋比" in texts["ja"][0]
    assert "最小鉄筋比" not in texts["en"][0]
    assert "底版幅" in texts["ja"][1]


def test_a_pass_prints_no_failure_that_a_countermeasure_makes_good(tmp_path, capsys):
    status, text = said(capsys, "run", WALL, "-o", tmp_path, "--only", "results")
    [wall] = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["structures"]
    assert status == 0
    assert any("superseded_by" in check for check in wall["checks"])
    assert "fails:" not in text


def test_an_error_is_data(tmp_path):
    with pytest.raises(cadplug.InputError) as raised:
        cadplug.run(WALL, tmp_path, settings={"geometry.height": 2750})
    error = raised.value
    assert (error.path, str(error)) == ("geometry.height", error.text.en)
    assert "2.75 と書く" in error.text.ja
