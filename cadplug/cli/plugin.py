"""`plugin install` and `plugin uninstall`, and the private `plugin answer` that an installed plug-in calls."""

import json
import sys
from argparse import Namespace
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.text import Text
from cadplug.cli.terminal import NOTE, Terminal
from cadplug.hosts import installing


def install(options: Namespace, terminal: Terminal) -> int:
    """Install the workbench."""
    for mod in _folders(options):
        target = installing.install(mod, partial(terminal.say, NOTE))
        terminal.say(Text(f"{target} に導入した", f"Installed {target}"))
    terminal.say(
        Text(
            "FreeCAD を再起動し、ワークベンチ「cadplug」を選ぶこと。",
            'Restart FreeCAD and choose the workbench "cadplug".',
        )
    )
    return 0


def uninstall(options: Namespace, terminal: Terminal) -> int:
    """Remove the workbench."""
    for mod in _folders(options):
        removed = installing.uninstall(mod, partial(terminal.say, NOTE))
        absent = Text(f"{mod} には導入されていない", f"Not installed in {mod}")
        terminal.say(Text(f"{removed} を削除した", f"Removed {removed}") if removed else absent)
    return 0


def _folders(options: Namespace) -> list[Path]:
    return [options.folder] if options.folder else installing.mod_folders()


def answer(options: Namespace, terminal: Terminal) -> int:
    """Answer the request on standard input."""
    try:
        request = json.loads(sys.stdin.buffer.read())
    except ValueError:
        request = None
    if not isinstance(request, dict) or request.get("edition") != installing.edition():
        raise InputError(
            Text(
                "ワークベンチの版が cadplug と異なる。`cadplug plugin install freecad` を実行し、"
                "FreeCAD を再起動すること",
                "the workbench is from another version of cadplug; run `cadplug plugin install freecad` "
                "and restart FreeCAD",
            )
        )
    from cadplug.hosts.bridge.answer import check, describe

    (check if "project" in request else describe)(request, _send)
    return 0


def _send(message: Mapping[str, Any]) -> None:
    print(json.dumps(message), flush=True)
