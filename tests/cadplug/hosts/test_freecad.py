"""The workbench in the real FreeCAD, under Xvfb. FreeCAD starts once and plays every scene of `freecad_scenes.py`."""

import json
import os
import shutil
import signal
import subprocess
import tomllib
from pathlib import Path

import pypdf
import pytest

from cadplug.cli import status_of
from cadplug.hosts import installing
from cadplug.hosts.bridge.forms import kind_form
from cadplug.kinds import KINDS
from cadplug.project import dumps, parse

pytestmark = pytest.mark.skipif(
    not (shutil.which("freecad") and shutil.which("xvfb-run")), reason="needs the programs freecad and xvfb-run"
)

HERE = Path(__file__).parent
ENTRIES = [
    {key: value for key, value in entry.items() if key != "select"}
    for path in sorted(HERE.parents[2].glob("samples/*/project.toml"))
    for entry in tomllib.loads(path.read_text(encoding="utf-8"))["structure"]
    if "file" not in entry.get("ground", {})
]
WALL, CULVERT = "擁壁 <b>1</b>", "函渠"

# FreeCAD's start page cannot be shown to root.
SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
MACRO = """import os, traceback
try:
    import freecad_scenes, freecad_user
    freecad_user.play(freecad_scenes.SCENES)
except Exception:
    FreeCAD.Console.PrintError(traceback.format_exc())
    os._exit(1)
"""


def play(folder):
    """Install the workbench for a new user, where FreeCAD must find it by itself, and play the scenes."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith(("XDG_", "FREECAD_"))]:
            patch.delenv(name)
        for name, value in {"HOME": folder, "CADPLUG_TEST_FOLDER": folder, "LC_ALL": "C.UTF-8"}.items():
            patch.setenv(name, str(value))
        installing.install(*installing.mod_folders())
        forms = [[kind_form(KINDS[entry["kind"]])["fields"], entry] for entry in ENTRIES]
        for name, text in {"user.cfg": SETTINGS, "play.FCMacro": MACRO, "forms.json": json.dumps(forms)}.items():
            (folder / name).write_text(text, encoding="utf-8")
        command = ["xvfb-run", "-a", "-s", "-screen 0 1280x800x24", "freecad", "-u", "user.cfg", "-P", str(HERE)]
        command += ["--log-file", "freecad.log", "play.FCMacro"]
        with subprocess.Popen(command, cwd=folder, start_new_session=True) as freecad:
            try:
                freecad.wait(900)
            except BaseException:
                os.killpg(freecad.pid, signal.SIGTERM)
                raise


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Where FreeCAD has been. Of several test processes, the first starts it."""
    fcntl = pytest.importorskip("fcntl")
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "freecad"
    with folder.with_suffix(".lock").open("w", encoding="utf-8") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            folder.mkdir()
            play(folder)
    assert (folder / "seen.json").exists(), log_of(folder)[-3000:]
    return folder


def log_of(folder):
    return (folder / "freecad.log").read_text(encoding="utf-8", errors="replace")


def scene(name):
    @pytest.fixture(scope="module", name=name)
    def seen(folder):
        seen = json.loads((folder / "seen.json").read_text(encoding="utf-8"))[name]
        assert "fault" not in seen, seen["fault"]
        return seen

    return seen


_both, _mistakes, _forms = scene("both"), scene("mistakes"), scene("forms")
_conditional = scene("conditional")


@pytest.fixture(scope="module")
def results(both):
    structures = json.loads((Path(both["opened"]["folder"]) / "results.json").read_text(encoding="utf-8"))["structures"]
    return {structure["name"]: structure for structure in structures}


def test_freecad_reports_no_fault_of_ours(folder):
    assert "Traceback" not in log_of(folder)


def test_solids_are_measured_wherever_they_lie(both, results):
    wall = {"height": 2.75, "base_width": 2.4, "stem_thickness": 0.4, "length": 6.0}
    culvert = {"inner_width": 3.0, "inner_height": 2.5, "top_thickness": 0.4, "bottom_thickness": 0.45, "length": 8.0}
    for name, drawn in ((WALL, wall), (CULVERT, culvert)):
        assert {key: results[name]["geometry"][key] for key in drawn} == pytest.approx(drawn, abs=1e-3)
    assert both["hint"].startswith("2.75 ")
    assert both["skipped"].startswith("標識: ")


def test_the_table_and_the_colours_are_those_of_the_results(both, results):
    assert (results[WALL]["verdict"], results[CULVERT]["verdict"]) == ("ok", "ng")
    assert both["colours"] == ["green", "red", "grey", "grey"]
    for name, structure in results.items():
        shown = both["table"][name]
        assert shown["verdict"] == structure["verdict"].upper()
        assert sorted(row[0] for row in shown["checks"]) == sorted(check["label"] for check in structure["checks"])
    first = both["table"][CULVERT]["checks"][0]
    assert first[1].endswith("＞ 50.000 kN/m²")
    assert first[3] == "NG"


def test_a_conditional_pass_says_so_and_is_not_green(conditional):
    assert conditional["shown"] == ["条件付きOK", "擁壁 [条件付きOK]", "ok", "amber"]
    assert conditional["notes"].startswith("条件: モデルには天端に載る防護柵")


def test_the_bars_are_those_of_the_schedule_and_lie_in_the_concrete(both, results):
    for name, cage in zip((WALL, CULVERT), both["cages"], strict=True):
        assert len(cage) == len(results[name]["bars"]) > 0
        for bar, (count, length, inside) in zip(results[name]["bars"], cage.values(), strict=True):
            assert (count, inside) == (bar["count"], True)
            assert -0.01 <= bar["length"] - length < 10  # the schedule rounds up to 10 mm


def test_the_buttons_open_the_report_and_the_drawings(both):
    report, drawings = (pypdf.PdfReader(both["opened"][name]) for name in ("report", "drawings"))
    text = "".join(page.extract_text() for page in report.pages[:6])
    assert WALL in text
    assert CULVERT in text
    assert len(drawings.pages) >= 2


def test_the_window_lives_and_shows_progress_meanwhile(both):
    assert both["stages"][0] == "照査中"
    assert both["stages"][-1] == "計算書と図面を作成中"


def test_a_check_is_one_undo_step(both):
    assert both["undo"] == ["cadplug: 照査"]
    assert both["undone"] == [True, {}]
    assert both["redone"] == ["green", "red", 2]
    assert both["held back"] == [True, ["cadplug: 照査", "edit"]]


def test_conditions_and_results_are_saved_with_the_document(both):
    assert both["reopened"] == ["green", "red", True]
    assert both["kept"]["backfill.unit_weight"] == "18.6"
    assert None not in both["kept"].values()


def test_an_edited_solid_loses_its_verdict_until_it_is_checked_again(both):
    colour, shown, bars_visible = both["edited"]
    assert (colour, shown["verdict"], shown["checks"], bars_visible) == ("violet", "形状変更あり", [], False)
    assert both["edit undone"] == ["green", True]
    assert both["again"] == ["red", [f"{CULVERT} [NG]", f"{WALL} [NG]"]]


def test_what_is_made_from_a_checked_solid_does_not_look_checked(both):
    assert both["heirs"] == {"link": "amber", "cut": False, "copy": "grey"}


def test_clear_gives_the_solids_back_as_they_were(both):
    assert both["cleared"] == [[0.7, 0.7, 0.8], 0, "grey", []]


def test_bad_input_gets_the_command_lines_message(mistakes, tmp_path, capsys):
    (tmp_path / "project.toml").write_text(dumps(mistakes["project"]), encoding="utf-8")
    assert status_of(["run", str(tmp_path), "-o", str(tmp_path / "out"), "--lang", "ja"]) == 2

    def faults(message):
        return [line.rpartition(": ")[2] for line in message.splitlines()]

    assert faults(mistakes["message"]) == faults(capsys.readouterr().err)
    assert mistakes["message"].startswith(
        f"cadplug: {mistakes['document']}, 1 番目の構造物: backfill.unit_weight = 186"
    )


def test_each_fault_stands_beside_its_field_until_the_next_run(mistakes):
    beside = mistakes["beside"]
    assert "5 kN/m3 以上 26 kN/m3 以下" in beside["backfill.unit_weight"]
    assert beside["ground.layers"].startswith('2 行目, 層厚: "3 m" は使えない。単位やカンマのない数値')
    assert beside["backfill.friction_angle"] == ""
    assert mistakes["running"] == [True, ""]


def test_bad_input_and_cancel_leave_the_document_and_its_folder_unchanged(mistakes):
    assert "ソリッドがない" in mistakes["no solid"]
    assert "cadplug plugin install freecad" in mistakes["moved"]
    assert mistakes["cancelled"] == [False, True, ""]
    assert (mistakes["unchanged"], mistakes["files"]) == (True, [])
    assert mistakes["closed"] == [False, True]


def test_a_change_of_language_keeps_what_was_typed(mistakes):
    assert mistakes["translated"] == ["Run the check", True]


def test_every_samples_conditions_pass_through_their_form(forms, tmp_path):
    def cleaned(entry):
        return parse({"structure": [entry]}, tmp_path).entries[0].data

    for entry, values in zip(ENTRIES, forms["values"], strict=True):
        assert cleaned({"kind": entry["kind"], **values}) == cleaned(entry)
