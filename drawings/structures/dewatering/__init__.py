"""The drawing and the report's figure of dewatering."""

from drawings.structures.dewatering import figures
from drawings.structures.dewatering.general import sheets

__all__ = ["figures", "sheets"]
