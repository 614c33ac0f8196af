"""`plugin install` and `plugin uninstall`, and the private `plugin answer` that an installed plug-in calls."""

import json
import sys
from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.text import Text
from cadplug.cli.terminal import say
from cadplug.hosts import installing


def install(options: Namespace) -> int:
    """Install the workbench."""
    for mod in _folders(options):
        say(f"Installed {installing.install(mod, _tell)}")
    say('Restart FreeCAD and choose the workbench "cadplug".')
    return 0


def uninstall(options: Namespace) -> int:
    """Remove the workbench."""
    for mod in _folders(options):
        removed = installing.uninstall(mod, _tell)
        say(f"Removed {removed}" if removed else f"Not installed in {mod}")
    return 0


def _tell(note: Text) -> None:
    say(f"Note: {note.en}")


def _folders(options: Namespace) -> list[Path]:
    return [options.folder] if options.folder else installing.mod_folders()


def answer(_: Namespace) -> int:
    """Answer the request on standard input."""
    try:
        request = json.loads(sys.stdin.buffer.read())
    except ValueError:
        request = None
    if not isinstance(request, dict) or request.get("edition") != installing.edition():
        raise InputError(
            "the workbench is from another version of cadplug; run `cadplug plugin install freecad` and restart FreeCAD"
        )
    from cadplug.hosts.bridge.answer import check, describe

    (check if "project" in request else describe)(request, _send)
    return 0


def _send(message: Mapping[str, Any]) -> None:
    print(json.dumps(message), flush=True)
