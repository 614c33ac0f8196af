"""The drawing and the report's figure of a sheet pile splice."""

from drawings.structures.sheet_pile_splice import figures
from drawings.structures.sheet_pile_splice.detail import sheets

__all__ = ["figures", "sheets"]
