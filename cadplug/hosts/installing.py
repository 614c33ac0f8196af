"""Putting the FreeCAD workbench into FreeCAD's folders, and taking it out."""

import json
import os
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from analysis.text import Text
from cadplug.files.errors import error_at
from cadplug.files.folder import Folder, Leaving, entries_of, output_folder
from cadplug.files.ledger import LEDGER, Ledger, Written, digest, digest_of, is_plain_folder
from cadplug.files.outputs import moved_aside
from cadplug.version import __version__

Tell = Callable[[Text], None]
"""Hears what was done about files that are not cadplug's to replace."""

NAME = "Cadplug"
_SOURCE = Path(__file__).with_name("freecad")
_PACKAGE = "cadplug_freecad"
_SETTINGS = f"{_PACKAGE}/command.json"
_ENTRY = "InitGui.py"
_ARGUMENTS = ["-P", "-X", "utf8", "-m", "cadplug"]
_FIX = Text("--folder で別の Mod フォルダを指定すること", "name another Mod folder with --folder")
_START = f"import {_PACKAGE}.workbench\n\n{_PACKAGE}.workbench.register()\n"


def edition() -> str:
    """What an installed workbench must share with the command that answers it."""
    return f"{__version__} {_digest(_SOURCE)}"


def _digest(package: Path) -> str:
    return digest(b"".join(path.read_bytes() for path in _files(package)))[:12]


def _files(package: Path) -> list[Path]:
    return [path for path in entries_of(package) if path.suffix in (".py", ".svg")]


def mod_folders() -> list[Path]:
    """The user's Mod folders: the one of FreeCAD 0.20 to 1.0, and one for each later version that has its own."""
    base = _data_folder()
    versions = sorted(path for path in base.glob("v*") if re.fullmatch(r"v\d+-\d+", path.name) and path.is_dir())
    return [folder / "Mod" for folder in (base, *versions)]


def _data_folder() -> Path:
    platform: str = sys.platform
    if chosen := os.environ.get("FREECAD_USER_DATA") or os.environ.get("FREECAD_USER_HOME"):
        return Path(chosen)
    if platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming") / "FreeCAD"
    if platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "FreeCAD"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "FreeCAD"


def install(mod: Path, tell: Tell = lambda _: None) -> Path:
    """Copy the workbench into a Mod folder, in place of an earlier copy. It will call this very Python."""
    target = mod / NAME
    _refuse_strangers(target)
    with output_folder(target, fix=_FIX, verb="changed") as folder:
        for name, content in _contents().items():
            folder.add(name, content)
        _exchange(folder, tell)
    return target


def uninstall(mod: Path, tell: Tell = lambda _: None) -> Path | None:
    """Remove the workbench from a Mod folder. None if it is not there."""
    target = mod / NAME
    _refuse_strangers(target)
    if not any(os.path.lexists(target / name) for name in (_SETTINGS, _ENTRY)):
        return None
    with output_folder(target, fix=_FIX, verb="changed") as folder:
        _exchange(folder, tell)
    if left := ", ".join(path.name for path in entries_of(target) if path.name != LEDGER):
        tell(Text(f"{target} に残したもの: {left}", f"Left in {target}: {left}"))
    else:
        with suppress(OSError):
            (target / LEDGER).unlink()
            target.rmdir()
    return target


def _contents() -> dict[str, bytes]:
    home = Path(__file__).resolve().parents[2]
    settings = {
        "command": [sys.executable, *_ARGUMENTS],
        "environment": {"PYTHONPATH": str(home)} if (home / "pyproject.toml").exists() else {},  # run from a checkout
        "edition": edition(),
    }
    package = {f"{_PACKAGE}/{path.name}": path.read_bytes() for path in _files(_SOURCE)}
    return package | {_SETTINGS: json.dumps(settings, indent=1).encode(), _ENTRY: _START.encode()}


def _exchange(folder: Folder, tell: Tell) -> None:
    """The installed files give way to the staged ones. Those that were edited are moved aside, and others stay."""
    target = folder.path
    with folder.locked() as ledger:
        if not ledger.sound:
            _enter_unlisted(ledger)
        names = [path.relative_to(target).as_posix() for path in (target / _ENTRY, *entries_of(target / _PACKAGE))]
        ours = [name for name in names if ledger.listed(name) or name in folder.staged]
        leaving = [Leaving(name, keep=not ledger.may_replace(name)) for name in ours if os.path.lexists(target / name)]
        compiled = (path for path in entries_of(target / _PACKAGE / "__pycache__") if path.suffix == ".pyc")
        leaving += [Leaving(path.relative_to(target).as_posix()) for path in compiled]
        outcome = folder.commit(leaving, ledger)
    for note in moved_aside(outcome):
        tell(note)


def _enter_unlisted(ledger: Ledger) -> None:
    """A workbench without a list is known to be unchanged by the digest in its edition."""
    target, proven = ledger.folder, set()
    with suppress(OSError, ValueError):
        if (target / _ENTRY).read_text(encoding="utf-8") == _START:
            proven.add(_ENTRY)
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        settings = json.loads((target / _SETTINGS).read_bytes())
        if settings["command"][1:] == _ARGUMENTS and set(settings["environment"]) <= {"PYTHONPATH"}:
            proven.add(_SETTINGS)
        if settings["edition"].endswith(f" {_digest(target / _PACKAGE)}"):
            proven |= {f"{_PACKAGE}/{path.name}" for path in _files(target / _PACKAGE)}
    for name in proven.union(_contents()):
        ledger.enter(Written(name, (digest_of(target / name) or "") if name in proven else ""))


def _refuse_strangers(target: Path) -> None:
    package = target / _PACKAGE
    is_ours = os.access(target / _SETTINGS, os.F_OK) or os.access(target / LEDGER, os.F_OK)
    if (entries_of(target) and not is_ours) or (os.path.lexists(package) and not is_plain_folder(package)):
        raise error_at(
            target,
            "cadplug が導入したものではないので変更しない。移動するか、--folder を指定すること",
            "was not installed by cadplug and is left as it is; move it away, or use --folder",
        )
