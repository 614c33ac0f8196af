"""A user's first hour with each kind: `init`, answer what is asked, `run`."""

import re
import tomllib
from pathlib import Path

import pytest

import cadplug
from analysis.errors import InputError
from cadplug.cli import status_of
from cadplug.kinds import KINDS
from cadplug.project import load
from cadplug.project.paths import find, split
from cadplug.project.problems import written
from cadplug.project.starter import structure_template

SAMPLES = Path(__file__).parents[3] / "samples"
PLAINEST = {
    "box-culvert": "road-culvert",
    "excavation": "cantilever-sheet-pile",
    "temporary-bridge": "work-bridge",
    "road-deck": "road-deck",
    "dewatering": "dewatering",
    "segment-ring": "shield-tunnel",
}
"""The sample that answers for a kind, where that is not the first to have one."""
FAILURES = {"cantilever-wall": {"stability"}, "temporary-bridge": {"cross_beam", "pier_1", "pier_2"}}
"""The parts that fail without the sample's optional settings, which the template does not ask for."""


def first_sample_of(kind):
    return next(path for path in sorted(SAMPLES.glob("*/project.toml")) if f'"{kind.name}"' in path.read_text("utf-8"))


def answered(text, answers):
    """Each line that asks gets the sample's value, or is deleted if the sample has none."""

    def answer(line):
        value = find(answers, split(line[1]))
        return "" if value is None else f"{line[1]} = {written(value)}"

    return re.sub(r'(?m)^([\w.]+) = (?:"\?"|\["\?"\]|\[\n.*\n\])', answer, text)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_the_template_asks_for_all_that_a_run_needs(kind, tmp_path):
    sample = load(SAMPLES / PLAINEST[kind.name] if kind.name in PLAINEST else first_sample_of(kind))
    answers = next(entry.data for entry in sample.entries if entry.kind is kind)
    model = [str(sample.model)] if sample.model else []
    path = tmp_path / "project.toml"
    assert status_of(["init", *model, "--kind", kind.name, "-o", str(path)]) == 0
    head, *tables = path.read_text("utf-8").split("\n[[structure]]\n")
    text = "\n[[structure]]\n".join([head, *(table for table in tables if table.startswith(f'kind = "{kind.name}"'))])
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="still to be filled in"):
        cadplug.run(path, tmp_path / "out")
    assert not (tmp_path / "out").exists()

    path.write_text(answered(text, answers), encoding="utf-8")
    (structure,) = cadplug.run(path, tmp_path / "out", only="results").structures
    assert (structure.kind, structure.verdict) == (kind.name, "ng" if kind.name in FAILURES else "ok")
    failing = {check.key.partition(".")[0] for check in structure.checks if check.verdict == "ng"}
    assert failing == FAILURES.get(kind.name, set())


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_commented_line_is_a_key_of_its_kind(kind, tmp_path):
    text = re.sub(r"(?m)^# ", "", "\n".join(structure_template(kind, [])))
    assert len(tomllib.loads(text)["structure"]) == 1
    (tmp_path / "project.toml").write_text(text.replace("ground.file", "#"), encoding="utf-8")
    with pytest.raises(InputError) as caught:
        load(tmp_path)
    assert str(caught.value).splitlines()[0].endswith("still to be filled in:")
