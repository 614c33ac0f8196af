"""A soldier-pile excavation 14 m long, 7.7 m wide and 6 m deep, whose wall head leaves room for a deck."""

from pathlib import Path

from samples.decked import build_under


def build(folder: Path) -> None:
    """Write the model and the drawing."""
    build_under(folder)
