"""How much a model may hold. Each limit lies well above real files; past it, reading stops at once."""

from analysis.errors import InputError
from analysis.text import Text

MEGABYTE = 2**20
FILE_SIZE = 1024 * MEGABYTE
UNPACKED_SIZE = 1024 * MEGABYTE
PACKING = 100
"""How many times its packed size a large IFC may be. Real ones are 5 to 20 times."""
DRAWN_ENTITIES = 2_000_000
"""In a drawing, with every block and array opened."""
DRAWN_POINTS = 40_000_000
"""In a drawing, with every arc flattened."""
IFC_ENTITIES = 20_000_000
SOLIDS = 20_000
"""In one IFC element, with every mapped item opened."""
ALL_SOLIDS = 1_000_000
"""In an IFC model."""
BLOCK_DEPTH = 32
ARRAY_CELLS = 100_000
CROSSINGS = 2_000_000
"""Pairs of lines, or of outlines, on one layer whose boxes overlap."""

ENTITIES = Text("図形の数", "entities")


def refuse_above(count: int, limit: int, what: Text) -> None:
    """Stop if a count passes its limit."""
    if count > limit:
        raise InputError(too_large(count, limit, what))


def too_large(count: int, limit: int, what: Text) -> Text:
    """Why a model is not read. `what` names the count: as a noun in Japanese, and as its unit in English."""
    return Text(
        f"大きすぎて読み込めない。{what.ja}が {count:,} で、上限の {limit:,} を超える。構造物だけを出力すること。",
        f"too large to read: {count:,} {what.en}, above the limit of {limit:,}. Export only the structures.",
    )
