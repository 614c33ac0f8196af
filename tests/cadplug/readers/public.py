"""Other people's models, which are read where they lie beside the checkout."""

import json
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
PUBLIC = next((p / "shared/models" for p in ROOT.parents[:2] if (p / "shared/models").is_dir()), None)
TRUTH = json.loads((PUBLIC / "truth.json").read_text("utf-8")) if PUBLIC else {}
needs_public_models = pytest.mark.skipif(not PUBLIC, reason="the public models are not beside this checkout")

MISREAD = {
    "small-structures-sheet.sfc": "SXF is not read",
    "building-elevation.jww": "windows are taken for culverts",
    "hatch-examples.dxf": "nested rectangles are taken for culverts",
}
"""Known faults of the readers. Their tests are expected to fail, and fail the suite once they pass."""
LARGE = {"building-2000-beams.ifc"}
"""Surveyed once for every kind, and left out of each kind's own test."""
NAMES = [
    pytest.param(name, marks=[pytest.mark.xfail(name in MISREAD, reason=MISREAD.get(name, ""), strict=True)])
    for name in TRUTH
]
