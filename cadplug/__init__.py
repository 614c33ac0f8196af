"""Design checks, calculation reports and drawings of Japanese civil structures, from IFC and DXF."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cadplug.version import __version__ as __version__

if TYPE_CHECKING:
    from analysis.errors import InputError
    from cadplug.api import inspect, run
    from cadplug.outputs.inspection import Inspection
    from cadplug.outputs.results import Results

__all__ = ["InputError", "Inspection", "Results", "inspect", "run"]

_HOMES = {
    "InputError": "analysis.errors",
    "Inspection": "cadplug.outputs.inspection",
    "Results": "cadplug.outputs.results",
    "inspect": "cadplug.api",
    "run": "cadplug.api",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that `cadplug --help` loads no heavy library."""
    if name not in _HOMES:
        raise AttributeError(f"module 'cadplug' has no attribute {name!r}")
    from cadplug.shadowing import refuse_shadows

    refuse_shadows()
    return getattr(import_module(_HOMES[name]), name)
