"""Whatever happens to a run, the earlier outputs stay whole; and whatever a structure is called, that is only text."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import ezdxf
import ifcopenshell
import openpyxl
import pytest
from docx import Document
from pypdf import PdfReader

import cadplug
from cadplug.outputs.report import typeset
from tests.cadplug.running.projects import ROOT, SITE, WALL, command, contents, project, section, structures

AGAIN = ("--only", "ifc,drawings", "--set", "geometry.height=2.7")


@pytest.fixture
def earlier(tmp_path):
    cadplug.run(WALL, tmp_path, only="ifc,drawings")
    return contents(tmp_path)


def test_a_full_disk(tmp_path, earlier, monkeypatch, capsys):
    room = iter(range(2))

    def fsync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fsync)
    assert command("run", WALL, "-o", tmp_path, *AGAIN) == 2
    assert "disk space" in capsys.readouterr().err
    assert contents(tmp_path) == earlier
    assert not list(tmp_path.glob(".cadplug-*"))


def test_a_file_that_another_program_holds(tmp_path, earlier, monkeypatch, capsys):
    replace = Path.replace

    def as_on_windows(source, target):
        if target.name == "model.ifc":
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    assert command("run", WALL, "-o", tmp_path, *AGAIN) == 2
    assert "model.ifc: cannot be written" in capsys.readouterr().err
    assert contents(tmp_path) == earlier


def test_ctrl_c(tmp_path, earlier, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("cadplug.running.pipeline.results_json", interrupt)
    assert command("run", WALL, "-o", tmp_path, *AGAIN) == 130
    assert contents(tmp_path) == earlier


def test_a_killed_run(tmp_path, earlier):
    dying = "import os, cadplug.cli, cadplug.running.pipeline as p; p.results_json = lambda _: os._exit(9)"
    arguments = [sys.executable, "-c", f"{dying}; cadplug.cli.main()", "run", WALL, "-o", tmp_path, *AGAIN]
    assert subprocess.run(arguments, cwd=ROOT, check=False).returncode == 9
    assert contents(tmp_path) == earlier
    assert command("run", WALL, "-o", tmp_path, *AGAIN) == 0


def test_a_new_run_removes_its_outdated_sheets_and_none_of_the_users_files(tmp_path, earlier):
    (tmp_path / "drawings" / "mine.dxf").write_bytes(b"mine")
    assert command("run", WALL, "-o", tmp_path, "--only", "drawings", "--set", "name=other") == 0
    sheets = {name for name in contents(tmp_path) if name.startswith("drawings/")}
    assert "drawings/mine.dxf" in sheets
    assert not sheets & set(earlier)


NAMES = ['#import "x"', r"a\P%%c{b}", "=SUM(A1)", "../../x", "<b>&amp;$*_'", "CON"]


def test_names_stay_text_in_every_output(tmp_path):
    title = "[title]\nproject = '#import \"y\" \\P =1+1'\n"
    folder = project(tmp_path / "in", dict.fromkeys(NAMES, section(3)) | {NAMES[3]: section(3.5)}, title + SITE)
    out = tmp_path / "a" / "b" / "out"
    results = cadplug.run(folder, out)
    assert all(out in path.parents and ".." not in path.parts for path in results.files)
    assert [path.name for path in (tmp_path / "a").iterdir()] == ["b"]
    assert [each["name"] for each in structures(out)] == NAMES
    assert [wall.Name for wall in ifcopenshell.open(out / "model.ifc").by_type("IfcWall")] == NAMES
    printed = "".join(page.extract_text() for page in PdfReader(out / "report.pdf").pages[:8])
    typed = "".join(
        cell.text for table in Document(out / "report.docx").tables[:6] for row in table.rows for cell in row.cells
    )
    sheets = openpyxl.load_workbook(out / "quantities.xlsx")
    cells = [cell for sheet in sheets for row in sheet.iter_rows() for cell in row if cell.value is not None]
    for name in NAMES:
        assert name.replace(" ", "") in printed.replace(" ", "").replace("\n", "")
        assert name in typed
        assert {cell.data_type for cell in cells if name in str(cell.value)} == {"s"}
    drawn = ezdxf.readfile(min(out.glob("drawings/*.dxf"))).modelspace().query("TEXT MTEXT")
    assert any('#import "y"' in text.plain_text() for text in drawn)


def test_letters_that_the_font_lacks_are_named(tmp_path):
    folder = project(tmp_path, {"𠮷田😀 髙": section(3)}, '[title]\nclient = "한\ue001"\n' + SITE)
    [note] = cadplug.run(folder, tmp_path / "out", only="drawings", lang="en").notes
    assert note.endswith(": 한 (U+D55C), (U+E001), 😀 (U+1F600)")
    assert note in (tmp_path / "out/results.json").read_text(encoding="utf-8")
    assert cadplug.run(folder, tmp_path / "other", only="results").notes == ()


def test_the_fonts_have_all_of_shift_jis():
    letters = [each for each in map(chr, range(0xA0, 0x10000)) if each.encode("cp932", "ignore") and each.isprintable()]
    assert len(letters) > 7000
    assert typeset.pdf(f'#text(font: "Noto Serif JP", {typeset.literal(" ".join(letters))})', strict=True)
