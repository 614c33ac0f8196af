"""Fixtures shared by the whole suite."""

import os
from pathlib import Path

import pytest

import cadplug

ROOT = Path(__file__).parents[1]
SAMPLES = sorted(path.parent.name for path in ROOT.glob("samples/*/project.toml"))

os.environ["LANGUAGE"] = "en"  # the terminal's language, whatever the machine's


@pytest.fixture(params=SAMPLES)
def sample(request):
    """The name of each sample in turn."""
    return request.param


@pytest.fixture(scope="session")
def sample_output(tmp_path_factory):
    """A function from a sample's name to the folder of its default outputs. Each sample runs once; only read there."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def output(name):
        folder = shared / "samples" / name
        if not (folder / "results.json").exists():
            cadplug.run(ROOT / "samples" / name, folder)
        return folder

    return output
