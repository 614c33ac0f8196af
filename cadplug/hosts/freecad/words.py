"""The workbench's language, which is also that of the outputs."""

from __future__ import annotations

import FreeCAD

LANGUAGES = {"ja": "日本語", "en": "English"}
_PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Cadplug"


class Refused(Exception):
    """Something for the user to mend, in plain words."""


def language() -> str:
    """A key of `LANGUAGES`."""
    return "en" if FreeCAD.ParamGet(_PREFERENCES).GetString("Language") == "en" else "ja"


def set_language(code: str) -> None:
    """Keep the choice with FreeCAD's preferences."""
    FreeCAD.ParamGet(_PREFERENCES).SetString("Language", code)


def say(ja: str, en: str) -> str:
    """One of the two."""
    return en if language() == "en" else ja


def verdict_word(verdict: str) -> str:
    """A verdict as the report prints it, or "changed" for one that no longer holds."""
    return {
        "ok": "OK",
        "conditional": say("条件付きOK", "Conditional OK"),
        "ng": "NG",
        "superseded": say("NG→対策", "NG, remedied"),
        "changed": say("形状変更あり", "Changed"),
    }.get(verdict, say("未照査", "Not checked"))
