"""Floats that remember how they were computed.

Engineering code is written for plain floats. When a detailed `Record` hands it `Symbol`s instead, the same
arithmetic also builds the tree that the report prints. The functions here keep that tree where those of
`math` would drop it. Angles are in degrees, except in the functions named `*_rad`.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

OPERATIONS: dict[str, Callable[..., float]] = {"neg": operator.neg, "abs": abs}
"""The plain function behind each operator and function name that a `Term` can hold."""


def _binary(name: str, function: Callable[[float, float], float]) -> tuple[Any, Any]:
    OPERATIONS[name] = function

    def forward(self: float, other: object) -> Any:
        if not isinstance(other, int | float):
            return NotImplemented
        return Term(function(float(self), float(other)), name, (self, other))

    def reflected(self: float, other: object) -> Any:
        if not isinstance(other, int | float):
            return NotImplemented
        if name == "+" and type(other) is int and other == 0:  # the start of `sum`
            return self
        return Term(function(float(other), float(self)), name, (other, self))

    return forward, reflected


class Traced(float):
    """A float whose arithmetic gives `Term`s."""

    __slots__ = ()

    __add__, __radd__ = _binary("+", operator.add)
    __sub__, __rsub__ = _binary("-", operator.sub)
    __mul__, __rmul__ = _binary("*", operator.mul)
    __truediv__, __rtruediv__ = _binary("/", operator.truediv)
    __pow__, __rpow__ = _binary("^", math.pow)

    def __neg__(self) -> float:
        return Term(-float(self), "neg", (self,))

    def __abs__(self) -> float:
        return Term(abs(float(self)), "abs", (self,))


class Symbol(Traced):
    """A named value: it prints as `name` in a formula, and to `digits` decimals in the substitution."""

    __slots__ = ("digits", "name")
    name: str
    digits: int

    def __new__(cls, value: float, name: str, digits: int = 3) -> "Symbol":
        self = super().__new__(cls, value)
        self.name, self.digits = name, digits
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Symbol, (float(self), self.name, self.digits)


class Term(Traced):
    """The result of one operation of `OPERATIONS` on its operands."""

    __slots__ = ("operands", "operation")
    operation: str
    operands: tuple[float, ...]

    def __new__(cls, value: float, operation: str, operands: tuple[float, ...]) -> "Term":
        self = super().__new__(cls, value)
        self.operation, self.operands = operation, operands
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Term, (float(self), self.operation, self.operands)


def _unary(name: str, function: Callable[[float], float]) -> Callable[[float], float]:
    OPERATIONS[name] = function

    def apply(x: float) -> float:
        return Term(function(float(x)), name, (x,)) if isinstance(x, Traced) else function(x)

    return apply


def _variadic(name: str, function: Callable[..., float]) -> Callable[..., float]:
    OPERATIONS[name] = function

    def apply(*operands: float) -> float:
        for operand in operands:
            if isinstance(operand, Traced):
                return Term(function(*map(float, operands)), name, operands)
        return function(*operands)

    return apply


_NOISE = 1e-9  # a quotient this near a whole number is that number: 0.3 / 0.1 must not round up to 4

PI: float = Symbol(math.pi, "π", 4)
sqrt = _unary("sqrt", math.sqrt)
exp = _unary("exp", math.exp)
ln = _unary("ln", math.log)
log10 = _unary("log_10", math.log10)
sin = _unary("sin", lambda x: math.sin(math.radians(x)))
cos = _unary("cos", lambda x: math.cos(math.radians(x)))
tan = _unary("tan", lambda x: math.tan(math.radians(x)))
atan = _unary("atan", lambda x: math.degrees(math.atan(x)))
sin_rad = _unary("sin_rad", math.sin)
cos_rad = _unary("cos_rad", math.cos)
tan_rad = _unary("tan_rad", math.tan)
atan_rad = _unary("atan_rad", math.atan)
sinh = _unary("sinh", math.sinh)
cosh = _unary("cosh", math.cosh)
tanh = _unary("tanh", math.tanh)
least = _variadic("min", lambda *values: min(values))
greatest = _variadic("max", lambda *values: max(values))
round_up = _variadic("ceil", lambda x, step: round(math.ceil(x / step - _NOISE) * step, 12))
"""`round_up(x, step)`: the next multiple of `step` at or above x."""
round_down = _variadic("floor", lambda x, step: round(math.floor(x / step + _NOISE) * step, 12))
"""`round_down(x, step)`: the next multiple of `step` at or below x."""
round_half_up = _variadic("round", lambda x, step: round(math.floor(x / step + 0.5 + _NOISE) * step, 12))
"""`round_half_up(x, step)`: the nearest multiple of `step` (四捨五入)."""
