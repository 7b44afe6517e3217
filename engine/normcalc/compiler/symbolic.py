"""The sympy form of a formula. It is built unevaluated, so `x / x` still divides and nothing is reordered."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any

import sympy

from normcalc.plan import Fold, Reference, Site

Expr = Any

_MOST_EXPANDED = 60


def number(value: float) -> Expr:
    # Users' numbers are Floats, which keeps them apart from the Integer -1 of subtraction and division.
    return sympy.Float(value)


def add(a: Expr, b: Expr) -> Expr:
    return sympy.Add(a, b, evaluate=False)


def multiply(a: Expr, b: Expr) -> Expr:
    return sympy.Mul(a, b, evaluate=False)


def power(a: Expr, b: Expr) -> Expr:
    return sympy.Pow(a, b, evaluate=False)


def negate(a: Expr) -> Expr:
    return multiply(sympy.S.NegativeOne, a)


def subtract(a: Expr, b: Expr) -> Expr:
    return add(a, negate(b))


def divide(a: Expr, b: Expr) -> Expr:
    return multiply(a, power(b, sympy.S.NegativeOne))


def scaled(a: Expr, ratio: Fraction) -> Expr:
    if ratio == 1:
        return a
    return divide(a, number(float(ratio.denominator))) if ratio.numerator == 1 else multiply(a, number(float(ratio)))


@cache
def _function(name: str) -> Any:
    return sympy.Function(name)


def apply(name: str, *arguments: Expr) -> Expr:
    """`name` is always one of the engine's own words."""
    return _function(name)(*arguments, evaluate=False)


@dataclass
class Symbols:
    """What the symbols of one entry's formulas stand for, and where each operation was written."""

    meanings: dict[Expr, Reference | Fold | str] = field(default_factory=dict)
    sites: dict[Expr, Site] = field(default_factory=dict)
    _free: dict[Expr, frozenset[int]] = field(default_factory=dict)

    def of(self, meaning: Reference | Fold | str) -> Expr:
        symbol = sympy.Symbol(repr(meaning))
        self.meanings[symbol] = meaning
        return symbol

    def free_slots(self, expr: Any) -> frozenset[int]:
        """The enclosing rows and variables that an expression depends on."""
        if isinstance(expr, Fraction | int):
            return frozenset()
        if expr not in self._free:
            meaning, parts = self.meanings.get(expr), getattr(expr, "args", ())
            slots = frozenset[int]().union(*map(self.free_slots, parts))
            if isinstance(meaning, Reference) and meaning.slot is not None:
                slots = frozenset({meaning.slot})
            elif isinstance(meaning, Fold):
                anchors = () if meaning.anchor is None else (meaning.anchor,)
                slots = frozenset([*anchors, *(restriction.slot for restriction in meaning.restrictions)])
            elif parts and isinstance(own := self.meanings.get(parts[0]), Fold):
                slots -= {own.slot}
            self._free[expr] = slots
        return self._free[expr]

    def names(self, *expressions: Expr) -> frozenset[str]:
        """The values and tables that some expressions read."""
        meanings = (self.meanings[symbol] for expr in expressions for symbol in expr.free_symbols)
        names = (m.name if isinstance(m, Reference) else m.table for m in meanings if not isinstance(m, str))
        return frozenset(filter(None, names))


def exact(expression: Expr, size: int) -> Any:
    """An exponent as a fraction, or as a rational function of the values that are known only at run time."""

    def rebuilt(part: Expr) -> Expr:
        if part.is_Float:
            return sympy.Rational(*Fraction(repr(float(part))).as_integer_ratio())
        if part.is_Add or part.is_Mul or (part.is_Pow and part.exp is sympy.S.NegativeOne):
            return part.func(*map(rebuilt, part.args))
        return part if part.is_Atom else opaque(part)

    def opaque(part: Expr) -> Expr:
        # cancel() would look inside a function's arguments and evaluate them, so they become its name.
        return sympy.Function(f"f{hash(part)}")(*sorted(part.free_symbols, key=str), sympy.Symbol("x"))

    result = rebuilt(expression) if size <= _MOST_EXPANDED else opaque(expression)
    return tidy(opaque(expression) if result.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo) else result)


def tidy(exponent: Any) -> Any:
    if isinstance(exponent, Fraction | int):
        return exponent
    exponent = exponent if exponent.is_Rational else sympy.cancel(exponent)
    return Fraction(int(exponent.p), int(exponent.q)) if exponent.is_Rational else exponent
