"""Entities as the lines of a STEP file (ISO 10303-21).

Writing text never touches the user's open model, and is several times faster than making entities in ifcopenshell.
`benchmarks/writing.py` measures that.
"""

import base64
import hashlib
from collections.abc import Callable, Collection, Iterable
from itertools import pairwise
from typing import Any

from cadplug.files.step_literals import quoted

_HIGHEST = 2_000_000_000  # many parsers count entities in 31 bits
_TO_IFC = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
_SEAL = 6  # characters at the end of one of our GlobalIds that follow from those before


class Token(str):
    """A reference, an enumeration value or a typed value, which is written as it is. Any other string is quoted."""

    __slots__ = ()


DERIVED = Token("*")


def enum(name: str) -> Token:
    """A value of an enumeration."""
    return Token(f".{name}.")


def typed(category: str, value: Any) -> Token:
    """A value of a defined type, such as IfcLabel."""
    return Token(f"{category.upper()}({_encoded(value)})")


def reference(entity: Any) -> Token:
    """An entity of the open file."""
    return Token(f"#{entity.id()}")


def number_of(name: Token) -> int:
    """That of a reference."""
    return int(name[1:])


class Step:
    """New entities, for a file in which some numbers are taken."""

    def __init__(self, taken: Collection[int] = ()) -> None:
        self.entities: dict[int, str] = {}
        self._last = max(taken, default=0)
        if self._last > _HIGHEST:
            self._last = max(pairwise([0, *sorted(taken)]), key=lambda gap: min(gap[1], _HIGHEST) - gap[0])[0]

    def make(self, category: str, *attributes: Any) -> Token:
        """Add an entity, given every attribute in the schema's order."""
        self._last += 1
        self.entities[self._last] = f"#{self._last}={category.upper()}{_listed(attributes)};"
        return Token(f"#{self._last}")


def _encoded(value: Any) -> str:
    return _ENCODERS.get(type(value), _other)(value)


def _listed(values: Iterable[Any]) -> str:
    return f"({','.join([value if type(value) is Token else _encoded(value) for value in values])})"


def _other(value: Any) -> str:
    return _ENCODERS[str](value) if isinstance(value, str) else _real(value)


def _real(value: float) -> str:
    digits = f"{value + 0.0:.15G}"
    if "." in digits:
        return digits
    return digits.replace("E", ".E") if "E" in digits else f"{digits}."


_ENCODERS: dict[type, Callable[[Any], str]] = {
    type(None): lambda _: "$",
    bool: lambda value: ".T." if value else ".F.",
    int: str,
    str: quoted,
    Token: str,
    list: _listed,
    tuple: _listed,
}


def global_id(seed: str) -> str:
    """The GlobalId of a seed. It is sealed, so that a copy of our element, which gets another, can be told from it."""
    start = _digits(seed)[:-_SEAL]
    return start + _digits(start)[-_SEAL:]


def is_sealed(guid: object) -> bool:
    """Whether `global_id` made it."""
    return isinstance(guid, str) and guid[-_SEAL:] == _digits(guid[:-_SEAL])[-_SEAL:]


def _digits(text: str) -> str:
    number = hashlib.sha256(text.encode("utf-8", "replace")).digest()[:16]
    return base64.b64encode(b"\0\0" + number)[2:].translate(_TO_IFC).decode("ascii")
