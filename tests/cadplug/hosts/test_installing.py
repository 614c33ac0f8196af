"""`cadplug plugin install` and `uninstall`."""

import ast
import json
import subprocess
import sys
from pathlib import Path

import pytest

from cadplug.cli import status_of
from cadplug.files.ledger import LEDGER
from cadplug.hosts import installing
from tests.cadplug.running.projects import contents

SOURCES = sorted(Path(installing.__file__).with_name("freecad").glob("*.py"))


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    home = tmp_path / "山田"
    monkeypatch.setattr(Path, "home", lambda: home)
    for name in ("FREECAD_USER_DATA", "FREECAD_USER_HOME", "XDG_DATA_HOME", "APPDATA"):
        monkeypatch.delenv(name, raising=False)
    return home


@pytest.mark.parametrize(
    ("platform", "variable", "folder"),
    [
        ("win32", None, "AppData/Roaming/FreeCAD"),
        ("win32", "APPDATA", "elsewhere/FreeCAD"),
        ("darwin", None, "Library/Application Support/FreeCAD"),
        ("linux", None, ".local/share/FreeCAD"),
        ("linux", "XDG_DATA_HOME", "elsewhere/FreeCAD"),
        ("win32", "FREECAD_USER_DATA", "elsewhere"),
    ],
)
def test_every_version_of_freecad_gets_it(home, monkeypatch, platform, variable, folder):
    for name in ("v1-1", "v1-2", "videos"):
        (home / folder / name).mkdir(parents=True)
    if variable:
        monkeypatch.setenv(variable, str(home / "elsewhere"))
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        found = installing.mod_folders()
    assert found == [home / folder / version / "Mod" for version in ("", "v1-1", "v1-2")]


def test_install_again_and_uninstall_touch_nothing_else(capsys):
    (mod,) = installing.mod_folders()
    (mod / "Other").mkdir(parents=True)
    assert status_of(["plugin", "install", "freecad"]) == 0
    assert str(mod / "Cadplug") in capsys.readouterr().out
    (mod / "Cadplug/cadplug_freecad/__pycache__").mkdir()
    (mod / "Cadplug/cadplug_freecad/__pycache__/qt.cpython-311.pyc").touch()
    assert status_of(["plugin", "install", "freecad"]) == 0
    assert sorted(path.name for path in mod.iterdir()) == ["Cadplug", "Other"]
    assert sorted(path.name for path in (mod / "Cadplug").iterdir()) == [LEDGER, "InitGui.py", "cadplug_freecad"]
    assert [status_of(["plugin", "uninstall", "freecad"]) for _ in range(2)] == [0, 0]
    assert "Not installed" in capsys.readouterr().out
    assert [path.name for path in mod.iterdir()] == ["Other"]


@pytest.mark.parametrize("action", ["install", "uninstall"])
def test_a_folder_that_is_not_ours_is_left(tmp_path, capsys, action):
    theirs = tmp_path / "Cadplug" / "notes.txt"
    theirs.parent.mkdir()
    theirs.touch()
    assert status_of(["plugin", action, "freecad", "--folder", str(tmp_path)]) == 2
    assert "was not installed by cadplug" in capsys.readouterr().err
    assert list(theirs.parent.iterdir()) == [theirs]


@pytest.mark.parametrize("listed", [True, False])
@pytest.mark.parametrize("action", ["install", "uninstall"])
def test_added_files_stay_and_edited_ones_are_moved_aside(tmp_path, capsys, action, listed):
    target = installing.install(tmp_path)
    if not listed:
        (target / LEDGER).unlink()
    added = {"notes.txt": b"mine", "cadplug_freecad/macro.py": b"mine too"}
    for name, content in {**added, "cadplug_freecad/words.py": b"edited"}.items():
        (target / name).write_bytes(content)
    assert status_of(["plugin", action, "freecad", "--folder", str(tmp_path)]) == 0
    assert added.items() <= contents(target).items()
    assert [path.read_bytes() for path in target.glob("outdated/*/cadplug_freecad/words.py")] == [b"edited"]
    assert "outdated" in capsys.readouterr().out
    assert (target / "cadplug_freecad/words.py").exists() == (target / "InitGui.py").exists() == (action == "install")
    assert status_of(["plugin", "install", "freecad", "--folder", str(tmp_path)]) == 0


def test_an_unchanged_workbench_without_a_list_goes_whole(tmp_path):
    (installing.install(tmp_path / "Mod") / LEDGER).unlink()
    installing.uninstall(tmp_path / "Mod")
    assert not list((tmp_path / "Mod").iterdir())


def test_a_folder_that_cannot_be_made_is_bad_input(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert status_of(["plugin", "install", "freecad", "--folder", str(tmp_path / "file" / "Mod")]) == 2
    assert "cannot be changed" in capsys.readouterr().err


def test_a_failed_install_keeps_the_earlier_one(tmp_path, monkeypatch):
    target = installing.install(tmp_path / "Mod")
    before, replace = sorted(tmp_path.rglob("*")), Path.replace

    def locked(path, to):
        if to.name == "InitGui.py":
            raise PermissionError(13, "Access is denied")
        return replace(path, to)

    monkeypatch.setattr(Path, "replace", locked)
    assert status_of(["plugin", "install", "freecad", "--folder", str(target.parent)]) == 2
    assert sorted(tmp_path.rglob("*")) == before


def test_the_recorded_command_runs_and_refuses_another_versions_workbench(tmp_path, monkeypatch):
    settings = json.loads((installing.install(tmp_path) / "cadplug_freecad/command.json").read_text(encoding="utf-8"))
    for name, value in settings["environment"].items():
        monkeypatch.setenv(name, value)
    command = [*settings["command"], "plugin", "answer"]
    done = subprocess.run(command, input=b'{"edition": "0.0.1"}', capture_output=True, cwd=tmp_path, check=False)
    assert done.returncode == 2
    assert b"run `cadplug plugin install freecad`" in done.stderr


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.name)
def test_the_workbench_needs_only_freecad_and_python_3_8(path):
    tree = ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 8))
    names = {alias.name for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names}
    names |= {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and not node.level}
    tops = {name.partition(".")[0] for name in names}
    assert tops - sys.stdlib_module_names <= {"FreeCAD", "FreeCADGui", "Part", "PySide"}
