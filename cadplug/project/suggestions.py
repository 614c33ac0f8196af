"""What an unknown word was meant to be. Nothing is suggested that merely looks like it."""

from collections.abc import Collection, Iterable, Mapping

from cadplug.project.paths import Steps, fold
from cadplug.project.slots import Slot

_UNITS = ("m", "mm", "deg", "kn")
_SHORT, _LONG = 4, 9  # letters from which a word may hold one slip of the fingers, and two


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known name that a word most likely misspells or shortens."""
    return next(iter(_near(word, known)), None)


def _near(word: str, known: Iterable[str], vocabulary: Collection[str] = ()) -> list[str]:
    """The names that a word misspells or shortens, of those the ones with the fewest words.

    Args:
        vocabulary: Words that mean something. One of them is not taken for a slip, as "weight" for "height".
    """
    typed = [part for part in fold(word[:80]).split("_") if part and part not in _UNITS]
    names = {name: fold(name).split("_") for name in known}
    vocabulary = {*vocabulary, *(part for parts in names.values() for part in parts)}

    def is_among(part: str, parts: list[str]) -> bool:
        shortened = len(typed) > 1 and len(part) >= _SHORT and any(other.startswith(part) for other in parts)
        return part in parts or (
            part not in vocabulary and (shortened or any(_is_slip(part, other) for other in parts))
        )

    near = [name for name, parts in names.items() if "".join(typed) == "".join(parts)]
    near = near or [name for name, parts in names.items() if typed and all(is_among(part, parts) for part in typed)]
    fewest = min((len(names[name]) for name in near), default=0)
    return [name for name in near if len(names[name]) == fewest]


def meant_keys(steps: Steps, table: Slot, root: Slot) -> list[Steps]:
    """For an unknown key: the same key elsewhere, else a near one in its table, else a near one elsewhere."""
    word = str(steps[-1])
    here = {(*steps[:-1], name): slot for name, slot in table.keys.items() if not slot.hidden}
    every = dict(root.walk())
    vocabulary = {part for path in every for part in str(path[-1]).split("_")}
    others = {path: slot for path, slot in every.items() if path[-1] not in table.keys and not _is_foreign(path, steps)}

    def near(keys: Mapping[Steps, Slot]) -> list[Steps]:
        named = [path for path, slot in keys.items() if fold(word) in _other_names(slot)]
        names = _near(word, (str(path[-1]) for path in keys), vocabulary)
        return named or [path for path in keys if path[-1] in names]

    return [path for path in others if fold(str(path[-1])) == fold(word)] or near(here) or near(others)


def _is_foreign(path: Steps, typed: Steps) -> bool:
    """Whether a key is one of the layers', while the typed one stands in another table: that is another soil's."""
    return path[0] == "ground" and len(path) > 2 and len(typed) > 1 and typed[0] != "ground"


def _other_names(slot: Slot) -> set[str]:
    """Its labels, and a symbol of more than one letter, as "kh" or "qa"."""
    symbol = fold(slot.meaning.symbol)
    return {*map(fold, slot.meaning.label), *((symbol, symbol.replace("_", "")) if len(symbol) > 1 else ())}


def _is_slip(typed: str, word: str) -> bool:
    """Fingers seldom miss the first letter."""
    return typed[0] == word[:1] and _slips(typed, word) <= (len(word) >= _SHORT) + (len(word) >= _LONG)


def _slips(a: str, b: str) -> int:
    """The fewest letters to add, drop, change or swap with a neighbour that make one word the other."""
    rows = [list(range(len(b) + 1))]
    for i, x in enumerate(a, 1):
        row = [i]
        for j, y in enumerate(b, 1):
            swapped = [rows[-2][j - 2] + 1] if i > 1 and j > 1 and (x, y) == (b[j - 2], a[i - 2]) else []
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (x != y), *swapped))
        rows.append(row)
    return rows[-1][-1]
