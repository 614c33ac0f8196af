"""The command among other processes: its workers, the reader of its output, and its locale."""

import os
import subprocess
import sys

import psutil
import pytest

from tests.cadplug.running.projects import ROOT, SITE, WALL, contents, project, section, structures

# Each worker says who it is, and then waits to be ended.
WAITING = """
import os, time
import cadplug.cli, cadplug.running.pool

def work(*_):
    os.write(1, b"%d\\n" % os.getpid())
    time.sleep(300)

if __name__ == "__main__":
    cadplug.running.pool.work = work
    cadplug.cli.main()
"""


def start(*arguments, **environment):
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, *map(str, arguments)], env=environment, **pipes)


@pytest.fixture
def busy(tmp_path):
    """A run, and its two workers."""
    (tmp_path / "waiting.py").write_text(WAITING, encoding="utf-8")
    decked = ROOT / "samples" / "decked-excavation"
    with start(tmp_path / "waiting.py", "run", decked, "-o", tmp_path / "out", "--jobs", 2) as run:
        workers = [psutil.Process(int(run.stdout.readline())) for _ in range(2)]
        yield run, workers
        for process in (run, *filter(psutil.Process.is_running, workers)):
            process.kill()


def test_workers_end_with_their_parent(busy):
    run, workers = busy
    workers[0].parent().kill()
    assert run.communicate(timeout=60)[0] == b"", "the pipe closes once no worker holds it"


def test_a_worker_that_is_ended_gets_a_plain_message(busy, tmp_path):
    run, workers = busy
    workers[0].kill()
    said = run.communicate(timeout=60)[1]
    assert (run.returncode, b"--jobs 1" in said, b"Traceback" in said) == (3, True, False)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("height", "status"), [(2.75, 0), (5, 1)])
def test_a_reader_that_leaves_early_does_not_change_the_status(tmp_path, height, status):
    arguments = ("run", WALL, "-o", tmp_path, "--only", "results", "--set", f"geometry.height={height}")
    with start("-m", "cadplug", *arguments) as run:
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", status)
    assert structures(tmp_path)


@pytest.mark.skipif(sys.platform != "linux", reason="file names are Unicode whatever the locale")
def test_file_names_fit_the_locale_and_the_list_holds_across_locales(tmp_path):
    for utf8, language in (("1", "ja"), ("0", "en")):
        arguments = ("-m", "cadplug", "run", WALL, "-o", tmp_path, "--only", "drawings")
        with start(*arguments, "--lang", language, LC_ALL="C", PYTHONUTF8=utf8) as run:
            assert (run.communicate()[1], run.returncode) == (b"", 0)
    sheets = {"drawings/001-L_-01VS.dxf", "drawings/001-L_-02RB.dxf"}
    assert set(contents(tmp_path)) == {"results.json", "drawings.pdf", *sheets}


@pytest.mark.skipif(sys.platform != "linux", reason="file names are Unicode whatever the locale")
def test_a_model_is_found_though_the_locale_cannot_spell_its_name(tmp_path):
    folder = project(tmp_path, {"W": section(3)})
    (folder / "model.ifc").rename(folder / "擁壁.ifc")
    (folder / "project.toml").write_text(f'model = "擁壁.ifc"{SITE}', encoding="utf-8")
    with start("-m", "cadplug", "run", folder, "-o", folder, "--only", "ifc", LC_ALL="C", PYTHONUTF8="0") as run:
        assert (run.communicate()[1], run.returncode) == (b"", 0)
