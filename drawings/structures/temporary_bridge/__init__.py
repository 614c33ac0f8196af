"""The drawings of a temporary bridge."""

from analysis.structures.temporary_bridge import TemporaryBridge
from drawings.sheets.layout import Drawing
from drawings.structures.temporary_bridge import figures
from drawings.structures.temporary_bridge.general import general_arrangement

__all__ = ["figures", "sheets"]


def sheets(bridge: TemporaryBridge) -> list[Drawing]:
    """One general arrangement."""
    return [general_arrangement(bridge)]
