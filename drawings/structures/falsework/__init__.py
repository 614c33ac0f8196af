"""The drawing and the report's figures of falsework."""

from drawings.structures.falsework import figures
from drawings.structures.falsework.general import sheets

__all__ = ["figures", "sheets"]
