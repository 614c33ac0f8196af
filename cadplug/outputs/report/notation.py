"""Formulas as they are typeset: a small tree that the PDF and the Word writer both render."""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from analysis.record.blocks import Check, Step
from analysis.record.formula import OPERATIONS, PI, Symbol, Term
from analysis.record.numbers import decimals_for, decimals_to_tell_apart, fixed, unit_text


@dataclass(frozen=True, slots=True)
class Atom:
    """Upright text: a number, or the name of a function."""

    text: str


@dataclass(frozen=True, slots=True)
class Operator:
    """One of + − × · , or a sign."""

    text: str


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol, in italics."""

    text: str


@dataclass(frozen=True, slots=True)
class Row:
    """Nodes side by side."""

    parts: "tuple[Node, ...]"


@dataclass(frozen=True, slots=True)
class Fraction:
    """One node over another."""

    above: "Node"
    below: "Node"


@dataclass(frozen=True, slots=True)
class Script:
    """A node with a subscript or a superscript."""

    base: "Node"
    sub: "Node | None" = None
    sup: "Node | None" = None


@dataclass(frozen=True, slots=True)
class Root:
    """A square root."""

    body: "Node"


@dataclass(frozen=True, slots=True)
class Fence:
    """A node in the two `marks`: (), ||, ⌈⌉ or ⌊⌋."""

    body: "Node"
    marks: str = "()"


Node = Atom | Operator | Name | Row | Fraction | Script | Root | Fence


class Equation(NamedTuple):
    """symbol = formula = numbers = result. `sides` holds those of the four that say something new."""

    sides: tuple[Node, ...]
    numbers: Node | None
    result: str
    unit: str


class Comparison(NamedTuple):
    """A check as the sides of its demand, the sign that holds, and the sides of its limit."""

    demand: tuple[Node, ...]
    sign: str
    limit: tuple[Node, ...]
    unit: str


_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_MAX_EXTRA = 12
_SUBSCRIPT = re.compile(r"(?<![A-Za-z0-9_.])([A-Za-zΑ-ω]{1,2}['′]?)_([A-Za-z0-9Α-ω,]{1,4})(?![A-Za-z0-9_])")


def name(symbol: str) -> Node:
    """A symbol such as "σ_ca"."""
    base, _, sub = symbol.replace("'", "′").partition("_")
    return Script(Name(base), Atom(sub.replace("_", ","))) if sub else Name(base)


def runs(label: str) -> list[tuple[str, str]]:
    """A label or a column's head as pieces of text, each with the subscript that follows it."""
    pieces, at = [], 0
    for match in _SUBSCRIPT.finditer(label):
        pieces.append((label[at : match.end(1)], match[2]))
        at = match.end()
    return [*pieces, (label[at:], "")]


def equation(step: Step) -> Equation:
    """A step's numbers carry as many digits as it takes for them to give the printed result."""
    result = fixed(step.value, step.digits)
    sides, numbers = _derivation(step.value, result, step.digits)
    return Equation(_distinct([name(step.symbol), *sides, _number(result)]), numbers, result, unit_text(step.unit))


def compared(check: Check) -> tuple[str, str, str]:
    """A check's demand, the sign that holds, and its limit, with enough digits to show why."""
    assert check.demand is not None and check.limit is not None
    digits = decimals_for(check.limit or check.demand, check.unit)
    if isinstance(check.demand, Symbol):  # as the step before it printed it
        digits = max(digits, check.demand.digits)
    if check.verdict == "ng" or not math.isclose(check.demand, check.limit, rel_tol=1e-11):
        digits = decimals_to_tell_apart(check.demand, check.limit, digits)
    holds, fails = ("≦", "＞") if check.sense == "<=" else ("≧", "＜")
    return fixed(check.demand, digits), holds if check.verdict == "ok" else fails, fixed(check.limit, digits)


def comparison(check: Check) -> Comparison:
    """A check that has numbers."""
    demand, sign, limit = compared(check)
    digits = len(limit.partition(".")[2])
    sides = [
        _distinct([*_derivation(0.0 if value is None else value, text, digits)[0], _number(text)])
        for value, text in ((check.demand, demand), (check.limit, limit))
    ]
    return Comparison(sides[0], sign, sides[1], unit_text(check.unit))


def _distinct(sides: list[Node]) -> tuple[Node, ...]:
    return tuple(side for i, side in enumerate(sides) if side not in sides[i + 1 :])


def _derivation(value: float, result: str, digits: int) -> tuple[list[Node], Node | None]:
    if isinstance(value, Symbol):
        return [name(value.name)], None
    if not isinstance(value, Term):
        return [], None
    extra = next((extra for extra in range(_MAX_EXTRA) if _gives(value, extra, result, digits)), _MAX_EXTRA)
    formula, numbers = (_Writer(extra, substitute).write(value)[0] for substitute in (False, True))
    if value.operation in ("abs", "neg") and not isinstance(value.operands[0], Term):
        return [formula], None
    return [formula, numbers], numbers


def _gives(term: Term, extra: int, result: str, digits: int) -> bool:
    def evaluate(value: float) -> float:
        if isinstance(value, Term):
            return OPERATIONS[value.operation](*map(evaluate, value.operands))
        return math.pi if value is PI else float(_digits(value, extra))

    try:
        return fixed(evaluate(term), digits) == result
    except (ArithmeticError, ValueError):
        return False


def _digits(value: float, extra: int) -> str:
    """A symbol to its own decimals, or a constant as it was written, with `extra` more where they are not zeros."""
    own = value.digits if isinstance(value, Symbol) else 0
    most = own if isinstance(value, Symbol) else max(decimals_for(value, "-"), 4)
    whole, _, decimals = fixed(value, most + extra).partition(".")
    decimals = decimals[:own] + decimals[own:].rstrip("0")
    return f"{whole}.{decimals}" if decimals else whole


def _number(text: str) -> Node:
    return Row((Operator("−"), Atom(text[1:]))) if text.startswith("-") else Atom(text)


def _row(*nodes: Node) -> Row:
    return Row(tuple(part for node in nodes for part in (node.parts if isinstance(node, Row) else (node,))))


def _signed(node: Node) -> bool:
    return isinstance(node, Row) and isinstance(node.parts[0], Operator)


class _Writer(NamedTuple):
    """Turns a value's tree into nodes, each with how tightly it binds."""

    extra: int
    substitute: bool

    def write(self, value: float) -> tuple[Node, int]:
        if not isinstance(value, Term):
            return self._leaf(value)
        operation, operands = value.operation, value.operands
        if operation in ("+", "-"):
            right = self._operand(operands[1], _SUM if operation == "+" else _PRODUCT)
            return _row(self.write(operands[0])[0], Operator("+" if operation == "+" else "−"), right), _SUM
        if operation == "*":
            left, binds = self.write(operands[0])
            right = self._operand(operands[1], _PRODUCT)
            dot = not self.substitute and not _starts_with_number(right)
            return _row(left if binds >= _PRODUCT else Fence(left), Operator("·" if dot else "×"), right), _PRODUCT
        if operation == "/":
            above, below = operands
            if isinstance(above, Term) and above.operation == "/":  # a / b / c has one bar
                below = Term(0.0, "*", (above.operands[1], below))
                above = above.operands[0]
            return Fraction(self.write(above)[0], self.write(below)[0]), _POWER
        if operation == "^":
            return self._power(operands[0], self.write(operands[1])[0]), _POWER
        if operation == "neg":
            return _row(Operator("−"), self._operand(operands[0], _PRODUCT)), _PRODUCT
        return self._function(operation, [self.write(operand)[0] for operand in operands])

    def _power(self, value: float, exponent: Node) -> Node:
        """As in cos²(α) and x₁²."""
        if isinstance(value, Term) and value.operation in ("sin", "cos", "tan") and isinstance(exponent, Atom):
            return Row((Script(Atom(value.operation), sup=exponent), Fence(self.write(value.operands[0])[0])))
        base = self._operand(value, _ATOM)
        return Script(base.base, base.sub, exponent) if isinstance(base, Script) else Script(base, sup=exponent)

    def _operand(self, value: float, least: int) -> Node:
        node, binds = self.write(value)
        return Fence(node) if binds < least or _signed(node) else node

    def _leaf(self, value: float) -> tuple[Node, int]:
        if isinstance(value, Symbol) and (value is PI or not self.substitute):
            return name(value.name), _ATOM
        text = _digits(value, self.extra)
        if not isinstance(value, Symbol) and re.fullmatch(r"10{3,}", text):
            return Script(Atom("10"), sup=Atom(str(len(text) - 1))), _POWER
        return _number(text), _PRODUCT if text.startswith("-") else _ATOM

    @staticmethod
    def _function(operation: str, arguments: list[Node]) -> tuple[Node, int]:
        if operation == "sqrt":
            return Root(arguments[0]), _POWER
        if operation == "abs":
            return Fence(arguments[0], "||"), _ATOM
        if operation in ("ceil", "floor"):
            return Script(Fence(arguments[0], "⌈⌉" if operation == "ceil" else "⌊⌋"), sub=arguments[1]), _POWER
        word, _, sub = operation.partition("_")
        inverse = _number("-1") if word == "atan" else None
        head: Node = Atom("tan" if inverse else word)
        if sub or inverse:
            head = Script(head, Atom(sub) if sub else None, inverse)
        listed = [part for argument in arguments for part in (Operator(","), argument)][1:]
        return Row((head, Fence(_row(*listed)))), _POWER


def _starts_with_number(node: Node) -> bool:
    while isinstance(node, Row | Script):
        node = node.parts[0] if isinstance(node, Row) else node.base
    return isinstance(node, Atom) and node.text[0].isdigit()
