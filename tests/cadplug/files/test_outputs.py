"""What a run does with the files that its folder already holds. The outputs here are a few bytes each."""

import errno
import json
import os
import random
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from analysis.errors import InputError
from cadplug.files import locking
from cadplug.files.folder import output_folder
from cadplug.files.ledger import LEDGER, Ledger, Written, digest, ledger_bytes
from cadplug.files.outputs import deliver
from tests.cadplug.running.projects import contents
from tests.sweeps import seeds

SHEET = "drawings/001-擁壁-01VS.dxf"
ALL = (SHEET, "reports/001-擁壁.pdf", "report.pdf", "report.docx", "model.ifc")


def made(name, inputs):
    if name == "results.json":
        return json.dumps({"format": 1, "verdict": "ok", "quantities": [], "inputs": inputs}).encode()
    return f"{name} of {inputs}".encode()


def whole(inputs, names=ALL):
    return {name: made(name, inputs) for name in (*names, "results.json")}


def run(out, inputs, names=ALL, reads=()):
    """The run's notes, in English."""
    with output_folder(out, reads) as folder:
        for name, content in whole(inputs, names).items():
            folder.add(name, content)
        notes = deliver(folder, inputs)[1]
    assert all(note.ja != note.en for note in notes)
    return "\n".join(note.en for note in notes)


def put(out, files):
    for name, content in files.items():
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_bytes(content)
    return files


def in_place(out):
    return {name: content for name, content in contents(out).items() if not name.startswith("outdated")}


def aside(out):
    return sorted((name.split("/", 2)[2], data) for name, data in contents(out).items() if name.startswith("outdated/"))


def link(path, target):
    try:
        path.symlink_to(target, target.is_dir())
    except OSError:
        pytest.skip("links cannot be made here")
    if not path.is_symlink():
        pytest.skip("links cannot be made here")


def hold(monkeypatch, held):
    """As Windows treats a file that another program has open."""
    replace = Path.replace

    def refusing(source, target):
        if held in (source, target):
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)


def test_unchanged_outputs_are_replaced_without_a_word(tmp_path):
    assert [run(tmp_path, inputs) for inputs in "AAB"] == ["", "", ""]
    assert contents(tmp_path) == whole("B")


def test_the_users_files_stay_and_ours_go_beside_them(tmp_path):
    names = ("model.ifc", "model.cadplug.ifc", SHEET, "reports/001-地質調査.pdf", "drawings/002-擁壁-01VS.dxf")
    theirs = put(tmp_path, dict.fromkeys((*names, "reports/2024-報告.docx", "quantities.xlsx"), b"mine"))
    for inputs in "AB":
        notes, ours = run(tmp_path, inputs), whole(inputs)
        ours["model.cadplug2.ifc"], ours["drawings/001-擁壁-01VS.cadplug.dxf"] = ours.pop("model.ifc"), ours.pop(SHEET)
        assert contents(tmp_path) == theirs | ours
        assert "model.ifc was not written by cadplug" in notes and "model.cadplug2.ifc" in notes


def test_an_output_takes_its_usual_name_once_that_is_free(tmp_path):
    put(tmp_path, {"report.pdf": b"mine"})
    run(tmp_path, "A")
    (tmp_path / "report.pdf").unlink()
    run(tmp_path, "A")
    assert contents(tmp_path) == whole("A")


def test_anothers_results_file_stops_the_run(tmp_path):
    theirs = put(tmp_path, {"results.json": b'{"samples": []}'})
    with pytest.raises(InputError, match=r"results\.json: was not written by cadplug.* -o"):
        run(tmp_path, "A")
    assert contents(tmp_path) == theirs


@pytest.mark.parametrize("inputs", "AB")
def test_edited_results_never_keep_their_name(tmp_path, inputs):
    run(tmp_path, "A")
    put(tmp_path, {"results.json": b"edited"})
    assert "results.json" in run(tmp_path, inputs)
    assert (in_place(tmp_path), aside(tmp_path)) == (whole(inputs), [("results.json", b"edited")])


def test_outputs_of_other_inputs_are_moved_aside_edited_or_not(tmp_path):
    run(tmp_path, "A")
    edited = put(tmp_path, {"report.docx": b"edited", "report.pdf": b"signed"})
    notes = run(tmp_path, "B", ["report.pdf"])
    assert in_place(tmp_path) == whole("B", ["report.pdf"])
    assert dict(aside(tmp_path)) == {name: made(name, "A") for name in (SHEET, "model.ifc")} | edited
    assert all(name in notes for name in ALL)
    assert not (tmp_path / "drawings").exists()


def test_outputs_of_the_same_inputs_stay_edited_or_not(tmp_path):
    run(tmp_path, "A", ["report.pdf", "report.docx"])
    edited = put(tmp_path, {"report.docx": b"edited"})
    assert run(tmp_path, "A", [SHEET]) == ""
    assert "report.docx has been edited" in run(tmp_path, "A", ["report.docx"])
    beside = {"report.cadplug.docx": made("report.docx", "A")}
    assert contents(tmp_path) == whole("A", ["report.pdf", SHEET]) | edited | beside
    run(tmp_path, "B")
    assert (in_place(tmp_path), dict(aside(tmp_path))) == (whole("B"), edited)


def test_a_model_of_the_users_put_over_ours_is_theirs(tmp_path):
    run(tmp_path, "A")
    theirs = put(tmp_path, {"model.ifc": b"ISO-10303-21;\nmine"})
    run(tmp_path, "B")
    assert theirs.items() <= contents(tmp_path).items()


def test_what_is_aside_is_neither_overwritten_nor_kept_twice(tmp_path, monkeypatch):
    monkeypatch.setattr(time, "strftime", lambda _: "same-second")
    for inputs, edit in zip("ABCD", (b"one", b"two", b"one", b"two"), strict=True):
        run(tmp_path, inputs)
        put(tmp_path, {"report.docx": edit})
    run(tmp_path, "E")
    assert aside(tmp_path) == [("report.docx", b"one"), ("report.docx", b"two")]


def test_files_of_the_users_in_place_of_our_folders(tmp_path):
    theirs = put(tmp_path, {"drawings": b"mine", "outdated": b"mine", ".cadplug-mynotes1/todo": b"mine"})
    os.utime(tmp_path / ".cadplug-mynotes1", (0, 0))
    assert "drawings.cadplug" in run(tmp_path, "A")
    run(tmp_path, "B", [])
    assert all((tmp_path / name).read_bytes() == content for name, content in theirs.items())
    assert len(list(tmp_path.glob("outdated-2/*/drawings.cadplug/*.dxf"))) == 1


def test_links_are_neither_followed_nor_replaced(tmp_path):
    out, elsewhere = tmp_path / "out", tmp_path / "elsewhere"
    run(out, "A")
    elsewhere.mkdir()
    for name in ("drawings", "report.pdf"):
        link(out / name, (out / name).rename(elsewhere / name))
    link(out / "quantities.xlsx", elsewhere / "none")
    link(out / "outdated", elsewhere)
    before = contents(elsewhere)
    run(out, "B", [SHEET, "report.pdf", "quantities.xlsx"])
    assert contents(elsewhere) == before
    assert all((out / name).is_symlink() for name in ("drawings", "report.pdf", "quantities.xlsx"))
    assert (out / "report.cadplug.pdf").read_bytes() == made("report.pdf", "B")


def test_a_folder_may_be_copied_moved_or_reached_by_a_link(tmp_path):
    run(tmp_path / "a", "A")
    shutil.copytree(tmp_path / "a", tmp_path / "b")
    assert run((tmp_path / "b").rename(tmp_path / "c"), "B") == ""
    assert (contents(tmp_path / "a"), contents(tmp_path / "c")) == (whole("A"), whole("B"))
    link(tmp_path / "d", tmp_path / "c")
    assert (run(tmp_path / "d", "C"), contents(tmp_path / "c")) == ("", whole("C"))


def test_names_that_differ_in_case(tmp_path):
    theirs = put(tmp_path, {"MODEL.IFC": b"mine"})
    one_file = (tmp_path / "model.ifc").exists()
    run(tmp_path, "A", ["drawings/001-Wall-01VS.dxf", "model.ifc"])
    run(tmp_path, "B", ["drawings/001-wall-01VS.dxf", "model.ifc"])
    ours = whole("B", ["drawings/001-wall-01VS.dxf"])
    assert contents(tmp_path) == theirs | ours | {f"model{'.cadplug' * one_file}.ifc": made("model.ifc", "B")}


@pytest.mark.parametrize(
    "damage", [b"", b"[]", b'{"format": 1, "files": 3, "seal": 1}', b"\xff\x00", b"[" * 9999, None]
)
def test_a_damaged_or_edited_list_vouches_for_nothing(tmp_path, damage):
    run(tmp_path, "A", ["report.pdf"])
    theirs = put(tmp_path, {"report.pdf": b"mine"})
    listed = (tmp_path / LEDGER).read_bytes()
    damage = (
        listed.replace(*(digest(each).encode() for each in (made("report.pdf", "A"), b"mine")))
        if damage is None
        else damage
    )
    put(tmp_path, {LEDGER: damage})
    assert LEDGER in run(tmp_path, "B")
    assert (theirs | whole("B", [])).items() <= contents(tmp_path).items()
    assert [path.read_bytes() for path in tmp_path.glob(f"outdated/*/{LEDGER}")] == [damage]


def test_no_name_in_a_list_leads_outside_the_outputs(tmp_path):
    theirs = put(tmp_path, {"report.pdf": b"mine", "out/notes.txt": b"mine"})
    names = ("../report.pdf", str(tmp_path / "report.pdf"), "drawings/../../report.pdf", "notes.txt", "", "\0")
    put(tmp_path, {f"out/{LEDGER}": ledger_bytes(Written(name, digest(b"mine"), "A") for name in names)})
    assert run(tmp_path / "out", "B") == ""
    assert theirs.items() <= contents(tmp_path).items()


def test_a_read_only_output_is_kept(tmp_path):
    run(tmp_path, "A")
    for name in ("report.pdf", LEDGER):
        (tmp_path / name).chmod(0o444)
    run(tmp_path, "B")
    assert (in_place(tmp_path), aside(tmp_path)) == (whole("B"), [("report.pdf", made("report.pdf", "A"))])


@pytest.mark.parametrize("names", [[], ["drawings/001-other-01VS.dxf"]])
def test_an_outdated_sheet_that_is_held_open_is_named_and_goes_later(tmp_path, monkeypatch, names):
    run(tmp_path, "A")
    with monkeypatch.context() as patch:
        hold(patch, tmp_path / SHEET)
        assert f"{tmp_path / SHEET} is outdated" in run(tmp_path, "B", names)
    run(tmp_path, "B", names)
    assert in_place(tmp_path) == whole("B", names)


def test_a_held_file_that_must_be_replaced_leaves_all_as_it_was(tmp_path, monkeypatch):
    run(tmp_path, "A")
    put(tmp_path, {"report.docx": b"edited"})
    before = contents(tmp_path), sorted(tmp_path.rglob("*")), (tmp_path / LEDGER).read_bytes()
    hold(monkeypatch, tmp_path / "report.pdf")
    with pytest.raises(InputError, match=r"report\.pdf: cannot be written"):
        run(tmp_path, "B")
    assert (contents(tmp_path), sorted(tmp_path.rglob("*")), (tmp_path / LEDGER).read_bytes()) == before


def test_an_output_that_is_this_runs_input_stays(tmp_path):
    run(tmp_path, "A")
    assert "model.ifc is an input" in run(tmp_path, "B", [], [tmp_path / "model.ifc"])
    assert in_place(tmp_path) == whole("B", []) | {"model.ifc": made("model.ifc", "A")}


def test_a_run_may_be_interrupted_or_killed_at_every_move(tmp_path, monkeypatch):
    """A copy of the folder before each move is what a kill would leave."""
    out, replace, moves = tmp_path / "out", Path.replace, []
    run(out, "A")
    edited = put(out, {"report.docx": b"edited"})

    def moving(source, target):
        moves.append(target)
        if len(moves) == stop:
            shutil.copytree(out, tmp_path / f"killed{stop}", ignore=shutil.ignore_patterns("*.lock"))
            raise KeyboardInterrupt
        return replace(source, target)

    for stop in range(1, 2 * len(whole("A")) + 2):  # noqa: B007
        moves.clear()
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(Path, "replace", moving)
            run(out, "B")
        assert contents(out) == whole("A") | edited
    for killed in tmp_path.glob("killed*"):
        left = in_place(killed)
        assert left.items() <= (whole("A") | edited).items() or left.items() <= whole("B").items()
        assert "results.json" not in left or len(left) == len(whole("A"))
        run(killed, "C")
        assert (in_place(killed), dict(aside(killed))) == (whole("C"), edited)


def test_what_a_killed_run_left_is_cleared_after_a_day(tmp_path):
    put(tmp_path, {".cadplug-0123abcd/new0": b"", ".cadplug-4567abcd/new0": b""})
    os.utime(tmp_path / ".cadplug-0123abcd", (0, time.time() - 25 * 3600))
    run(tmp_path, "A")
    assert [path.name for path in tmp_path.glob(".cadplug-*")] == [".cadplug-4567abcd"]


def test_runs_at_once_leave_the_whole_of_one(tmp_path):
    with ThreadPoolExecutor(6) as threads:
        assert set(threads.map(lambda inputs: run(tmp_path, inputs), "ABCDEF")) == {""}
    assert contents(tmp_path) in map(whole, "ABCDEF")
    assert all(map(Ledger(tmp_path).may_replace, ALL))


def test_a_run_does_not_wait_for_ever(tmp_path, monkeypatch):
    monkeypatch.setattr(locking, "_PATIENCE", 0)
    with locking.locked(tmp_path), pytest.raises(InputError, match="another cadplug is writing"):
        run(tmp_path, "A")


@pytest.mark.parametrize("seed", seeds(10))
def test_no_sequence_of_runs_and_edits_loses_a_file_or_leaves_an_outdated_one(tmp_path, seed):
    rng, written, theirs = random.Random(seed), set(), {}
    names = [*ALL, "drawings/002-other-02RB.dxf", "drawings/r12/001-擁壁-01VS.dxf", "report.cadplug.pdf"]
    for step in range(12):
        name, content = rng.choice(names), f"mine {step}".encode()
        if (there := contents(tmp_path).get(name)) not in written:
            put(tmp_path, {name: content})
            written.add(content)
            theirs |= {} if there else {name: content}
        inputs, wanted = rng.choice("AAB"), rng.sample(names[:-1], rng.randrange(len(names)))
        run(tmp_path, inputs, wanted)
        placed = in_place(tmp_path)
        assert written <= set(contents(tmp_path).values())
        assert theirs.items() <= placed.items()
        assert set(whole(inputs, wanted).values()) <= set(placed.values())
        assert set(placed.values()) - written <= set(whole(inputs, names).values())
