"""`analysis` and `drawings` are common names, and a user's own module of that name would hide ours."""

from importlib.util import find_spec
from pathlib import Path


class ShadowedError(ImportError):
    """Another module stands in the place of one of our packages.

    Attributes:
        ja: The message in Japanese. It is no `Text`, since the package of that class may be the hidden one.
    """

    def __init__(self, ja: str, en: str) -> None:
        super().__init__(en)
        self.ja = ja


def refuse_shadows() -> None:
    """Raise if Python would import somebody else's `analysis` or `drawings`."""
    home = Path(__file__).resolve().parents[1]
    for name in ("analysis", "drawings"):
        spec = find_spec(name)
        if spec and spec.origin and Path(spec.origin).resolve() != home / name / "__init__.py":
            raise ShadowedError(
                f"{spec.origin} が cadplug の '{name}' を隠している。名前を変えるか、別のフォルダから実行すること",
                f"{spec.origin} hides cadplug's own package '{name}'; rename it, or start from another folder",
            )
