"""Where a rule comes from, and how far that was verified."""

from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple

from analysis.text import Text, Words, join


class Verification(Enum):
    """How a rule is known."""

    READ = Text("原文で確認", "read in the document")
    RESTATED = Text("引用している文書で確認", "read in a document that restates it")
    EXAMPLE = Text("計算例で確認", "read in a worked example")
    DERIVED = Text("力学から導出", "derived from mechanics")
    UNVERIFIED = Text("未確認", "unverified")


@dataclass(frozen=True, kw_only=True)
class Document:
    """A standard, a client's manual or a worked example. Its module in `analysis.standards` names it `SOURCE`.

    Attributes:
        short: How a report names it beside a formula.
        sort: A report lists examples apart, as references.
    """

    short: Text
    title: Text
    publisher: Words
    edition: Words
    sort: Literal["standard", "manual", "example"] = "standard"

    def at(self, clause: Words, *, via: "Source | None" = None) -> "Source":
        """A clause that was read: in this document or, with `via`, in one that restates it.

        The clause is empty where `via` names this document and no place in it.
        """
        seen_in = via.document if via and via.document else self
        read = Verification.RESTATED if via else Verification.READ
        return Source(Verification.EXAMPLE if seen_in.sort == "example" else read, self, clause, via)


@dataclass(frozen=True)
class Source:
    """The ground of a limit, a formula or a default. Make one with `Document.at`, `derived` or `customary`."""

    verification: Verification
    document: Document | None
    clause: Words
    via: "Source | None" = None

    @property
    def verified(self) -> bool:
        """Whether it was read or derived, and not merely remembered."""
        return self.verification is not Verification.UNVERIFIED

    @property
    def documents(self) -> tuple[Document, ...]:
        """The documents that it cites."""
        return (*filter(None, [self.document]), *(self.via.documents if self.via else ()))

    @property
    def text(self) -> Text:
        """As a report prints it."""
        own = join(self.document.short if self.document else "", self.clause)
        return Text(f"{own.ja}［{self.via.text.ja}］", f"{own.en} [{self.via.text.en}]") if self.via else own


class Limit(NamedTuple):
    """A limit, and where it comes from."""

    value: float
    source: Source


def derived(ja: str, en: str) -> Source:
    """What follows from mechanics or geometry alone, named by its theory, such as 単純ばりの式."""
    return Source(Verification.DERIVED, None, Text(ja, en))


def customary(ja: str, en: str, *keys: str) -> Source:
    """A rule of practice that was read nowhere, named as in 慣用式（Terzaghi）. It cites nothing.

    The review list names whatever rests on it, with the project `keys` that override it.
    """
    return Source(Verification.UNVERIFIED, None, Text(ja, en).changed_by(*keys))


STATICS = derived("構造力学の公式", "structural mechanics")
GEOMETRY = derived("形状寸法から算定", "from the dimensions")
SPECIFIED = derived("設計条件による", "from the design conditions")
CUSTOMARY = customary("慣用値", "customary value")
