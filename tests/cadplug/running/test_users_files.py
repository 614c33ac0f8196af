"""Every command that writes, with real outputs, among files of the user's."""

import json
import shutil
from xml.etree import ElementTree

import ezdxf
import pytest
from PIL import Image
from pypdf import PdfReader

import cadplug
from cadplug.files.ledger import LEDGER
from cadplug.files.seal import is_intact, unsealed
from cadplug.hosts.freecad.discarding import discard
from cadplug.project import load
from tests.cadplug.running.projects import SITE, WALL, command, contents, project, section, structures

NARROW = ("--set", "geometry.base_width=1.2")


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    pytest.importorskip("ezsxf")
    out = tmp_path_factory.mktemp("full")
    cadplug.run(WALL, out, sheets="dxf,r12,p21,sfc")
    return out


@pytest.fixture
def out(full, tmp_path):
    return shutil.copytree(full, tmp_path / "out")


def aside(folder):
    return {name.split("/", 2)[2]: data for name, data in contents(folder).items() if name.startswith("outdated/")}


def test_a_model_that_is_no_input_stays_beside_ours(tmp_path, capsys):
    folder = shutil.copytree(WALL, tmp_path / "wall")
    text = (folder / "project.toml").read_text(encoding="utf-8")
    (folder / "project.toml").write_text(text.replace('"model.ifc"', '"model.dxf"'), encoding="utf-8")
    before = contents(folder)
    for _ in range(2):
        assert command("run", folder, "-o", folder, "--only", "ifc", "--lang", "ja") == 0
        assert "今回の出力は model.cadplug.ifc" in capsys.readouterr().out
    assert before.items() <= contents(folder).items()
    assert set(contents(folder)) - set(before) == {"results.json", "model.cadplug.ifc"}


def test_the_projects_own_model_is_an_input_even_when_another_is_run(tmp_path, capsys):
    folder = shutil.copytree(WALL, tmp_path / "wall")
    before = contents(folder)
    assert command("run", folder, "--model", folder / "model.dxf", "-o", folder, "--only", "ifc") == 2
    assert "model.ifc: is an input" in capsys.readouterr().err
    assert contents(folder) == before


@pytest.mark.parametrize("listed", [True, False])
def test_no_output_that_says_ok_stays_beside_a_failure(out, listed, capsys):
    before = contents(out)
    if listed:
        del before["results.json"]
    else:
        (out / LEDGER).unlink()
    assert command("run", WALL, "-o", out, "--only", "results", "--lang", "en", *NARROW) == 1
    assert {path.name for path in out.iterdir()} == {LEDGER, "results.json", "outdated"}
    assert aside(out) == before
    assert "Note: Moved" in capsys.readouterr().out


def test_outputs_of_the_same_inputs_stay_whichever_are_asked_for(out):
    before = contents(out)
    assert cadplug.run(WALL, out, only="quantities").notes == ()
    assert contents(out) == before


def test_another_title_or_model_outdates_the_outputs_though_the_results_are_the_same(tmp_path):
    folder, out = project(tmp_path / "in", {"W": section(3)}), tmp_path / "out"
    for name, addition in (("project.toml", b'[title]\nproject = "new"'), ("model.ifc", b"\n")):
        cadplug.run(folder, out, only="quantities")
        (folder / name).write_bytes((folder / name).read_bytes() + addition)
        cadplug.run(folder, out, only="results")
        assert not (out / "quantities.xlsx").exists()


def test_a_folder_without_a_list_gets_the_usual_names_and_loses_nothing(out):
    (out / LEDGER).unlink()
    (out / "report.docx").write_bytes((out / "report.docx").read_bytes() + b"edited")
    theirs = {"drawings/002-擁壁-01VS.dxf": (WALL / "model.dxf").read_bytes(), "reports/001-地質調査.pdf": b"%PDF-1.7"}
    (out / "reports").mkdir()
    for name, content in theirs.items():
        (out / name).write_bytes(content)
    before = contents(out)
    files = cadplug.run(WALL, out).files
    assert {path.relative_to(out).as_posix() for path in files} <= set(before)
    assert theirs.items() <= contents(out).items()
    assert set(before.values()) <= set(contents(out).values())
    assert "quantities.xlsx" not in aside(out), "it is the same as the new one"


def test_an_output_that_the_user_has_filed_or_adopted_is_theirs(out, tmp_path):
    (out / "reports").mkdir()
    filed = shutil.copy(out / "report.pdf", out / "reports/2024-提出.pdf")
    adopted = shutil.copy(out / "model.ifc", tmp_path / "model.ifc")
    for folder in (out, tmp_path):
        cadplug.run(WALL, folder, only="results", settings=[NARROW[1]])
    assert filed.exists() and adopted.exists()


def test_an_earlier_model_may_be_run_into_its_own_folder(out):
    model = (out / "model.ifc").read_bytes()
    assert command("run", out / "model.ifc", "-o", out, "--only", "results", *NARROW) == 1
    assert ((out / "model.ifc").read_bytes(), structures(out)[0]["verdict"]) == (model, "ng")
    assert not (out / "report.pdf").exists()


def test_a_check_cancelled_in_freecad_goes_but_for_what_the_user_saved_there(out, tmp_path):
    untouched = shutil.copytree(out, tmp_path / "document-cadplug" / "check")
    theirs = {"notes.txt": b"mine", "report.docx": b"edited"}
    for name, content in theirs.items():
        (out / name).write_bytes(content)
    for folder in (untouched, out):
        discard(folder)
    assert (list(tmp_path.iterdir()), contents(out)) == ([out], theirs)


def test_optimise_replaces_its_pair_only_while_both_are_unchanged(tmp_path, capsys):
    folder = project(tmp_path, {"W": section(2)}, SITE)
    for _ in range(2):
        assert command("optimise", folder, "--jobs", 1) == 0
    assert len(list(folder.glob("*optimised*"))) == 2
    with (folder / "project-optimised.toml").open("ab") as file:
        file.write(b"# mine\n")
    assert command("run", folder, "-o", folder, "--only", "results") == 0
    before = contents(folder)
    for _ in range(2):
        assert command("optimise", folder, "--jobs", 1) == 0
    assert before.items() <= contents(folder).items()
    assert set(contents(folder)) - set(before) == {"project-optimised-2.toml", "model-optimised-2.ifc"}
    assert load(folder / "project-optimised-2.toml").model.name == "model-optimised-2.ifc"
    assert "not from this search" in capsys.readouterr().out


READERS = {
    "json": lambda path: json.loads(path.read_bytes()),
    "svg": ElementTree.parse,
    "png": lambda path: Image.open(path).verify(),
    "pdf": lambda path: PdfReader(path, strict=True).pages[0],
    "dxf": ezdxf.readfile,
}


@pytest.mark.parametrize("form", READERS)
def test_a_schema_or_preview_replaces_only_an_earlier_one(tmp_path, capsys, form):
    target = tmp_path / "out" / f"file.{form}"

    def write(height):
        model = project(tmp_path / "in", {"W": section(height)}) / "model.ifc"
        return command("schema", "-o", target) if form == "json" else command("inspect", model, "--preview", target)

    assert (write(2), write(3)) == (0, 0)
    assert list(target.parent.iterdir()) == [target]
    assert is_intact(target.read_bytes(), form)
    READERS[form](target)
    edited = target.read_bytes() + b"\n"
    for earlier in (edited, unsealed(edited, form)):
        target.write_bytes(earlier)
        assert write(4) == 0
        assert earlier in contents(target.parent).values()
        assert "outdated" in capsys.readouterr().out
    target.write_bytes(b"mine")
    assert (write(2), target.read_bytes()) == (2, b"mine")
    assert "is left as it is" in capsys.readouterr().err
    target.write_bytes(b"")
    assert write(2) == 0


def test_init_leaves_a_link_that_leads_nowhere(tmp_path):
    try:
        (tmp_path / "project.toml").symlink_to(tmp_path / "unmounted" / "project.toml")
    except OSError:
        pytest.skip("links cannot be made here")
    assert command("init", WALL / "model.ifc", "-o", tmp_path) == 2
    assert (tmp_path / "project.toml").is_symlink()
