import tomllib
from pathlib import Path

import pytest

from analysis.record import Record
from analysis.structures.segment_ring import Conditions, Geometry, design

PROJECT = Path(__file__).parents[4] / "samples" / "shield-tunnel" / "project.toml"


@pytest.fixture
def ring():
    """Design the sample with changes, given as `loads__surcharge=0`; None removes a key."""

    def run(detailed=False, **changes):
        table = tomllib.loads(PROJECT.read_text(encoding="utf-8"))["structure"][0]
        table["geometry"] = {"outer_diameter": 3.4, "inner_diameter": 3.0, "width": 1.2, "segments": 5}
        for path, value in {"kind": None, "name": None, **changes}.items():
            *parents, key = path.split("__")
            inner = table
            for parent in parents:
                inner = inner.setdefault(parent, {})
            inner[key] = value
            if value is None:
                del inner[key]
        return design(Geometry(**table.pop("geometry")), Conditions(**table), Record(detailed=detailed))

    return run
