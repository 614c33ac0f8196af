"""Redraw the figures in docs/images."""

from pathlib import Path

from docs.figures import FIGURES, image

for name, figure in FIGURES.items():
    path = Path(__file__).parents[1] / "images" / f"{name}.svg"
    path.write_text(image(figure()), encoding="utf-8", newline="\n")
