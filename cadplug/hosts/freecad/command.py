"""One request to the installed `cadplug`, answered while the window stays alive."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, Callable

from .qt import QtCore
from .words import say

_SETTINGS = Path(__file__).with_name("command.json")
_APPIMAGE_ONLY = ("LD_LIBRARY_PATH", "LD_PRELOAD")


class Call:
    """A running request. Unless it is cancelled, it ends in `answered(reply)` or in `failed(message, problems)`."""

    def __init__(
        self,
        request: dict[str, Any],
        answered: Callable[[dict[str, Any]], None],
        failed: Callable[[str, list[dict[str, Any]]], None],
        progress: Callable[[int, int], None],
    ) -> None:
        self._answered, self._failed, self._progress = answered, failed, progress
        self._reply: dict[str, Any] = {}
        self._over = False
        settings = json.loads(_SETTINGS.read_text(encoding="utf-8"))
        self._program, *arguments = settings["command"]
        self._process = process = QtCore.QProcess()
        process.setProcessEnvironment(_environment(settings["environment"]))
        process.readyReadStandardOutput.connect(self._read)
        process.finished.connect(lambda *_: self._finish())
        process.errorOccurred.connect(lambda error: self._unstarted(error))
        self._request = json.dumps({**request, "edition": settings["edition"]}).encode("ascii")
        self._arguments = [*arguments, "plugin", "answer", "--lang", request["language"]]

    def start(self) -> None:
        """Send the request."""
        self._process.start(self._program, self._arguments)
        if not self._over:
            self._process.write(QtCore.QByteArray(self._request))
            self._process.closeWriteChannel()

    def cancel(self) -> None:
        """Stop the command. Nothing more is heard of it."""
        self._over = True
        self._process.kill()
        self._process.waitForFinished(3000)

    def _read(self) -> None:
        while not self._over and self._process.canReadLine():
            try:
                message = json.loads(bytes(self._process.readLine().data()))
            except ValueError:  # a library's own chatter
                continue
            if isinstance(message, dict) and "progress" in message:
                self._progress(*message["progress"])
            elif isinstance(message, dict):
                self._reply = message

    def _finish(self) -> None:
        self._read()
        if self._over:
            return
        self._over, process = True, self._process
        whole = process.exitStatus() == QtCore.QProcess.ExitStatus.NormalExit and process.exitCode() == 0
        if whole and "structures" in self._reply:
            self._answered(self._reply)
            return
        said = bytes(process.readAllStandardError().data()).decode("utf-8", "replace").replace("\r", "").strip()
        if "cadplug: " not in said:
            stopped = _unusable(self._program, say("は応答せずに終了した", "stopped without an answer"))
            said = f"{stopped}\n{said}".strip()
        self._failed(said, self._reply.get("problems", []))

    def _unstarted(self, error: Any) -> None:
        if error == QtCore.QProcess.ProcessError.FailedToStart and not self._over:
            self._over = True
            self._failed(_unusable(self._program, say("を起動できない", "cannot be started")), [])


def _unusable(program: str, fault: str) -> str:
    fix = say(
        "。cadplug を移動または削除したのであれば、導入し直して `cadplug plugin install freecad` を実行すること",
        "; if cadplug was moved or removed, install it and run `cadplug plugin install freecad` again",
    )
    return f"cadplug: {program} {fault}{fix}"


def _environment(extra: dict[str, str]) -> Any:
    """FreeCAD's own, less what would make another Python load FreeCAD's libraries."""
    environment = QtCore.QProcessEnvironment.systemEnvironment()
    names = ("PYTHONHOME", "PYTHONPATH", *(_APPIMAGE_ONLY if environment.contains("APPIMAGE") else ()))
    for name in names:
        environment.remove(name)
    for name, value in extra.items():
        environment.insert(name, value)
    return environment
