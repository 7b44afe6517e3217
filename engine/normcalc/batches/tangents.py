"""Differentiates a plan's operations. sympy gives each function's derivative, and the result is operations again."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, reduce
from typing import Any

import sympy

from normcalc.plan import Fold, Op, Site

ZERO: Op = ("number", 0.0)

_SITE = Site(None, "a derivative")
_STEP = 1e-6
_A, _B = sympy.symbols("a b", real=True)
_FORMS = {"+": _A + _B, "-": _A - _B, "*": _A * _B, "/": _A / _B, "^": _A**_B, "negate": -_A, "sqrt": sympy.sqrt(_A)}
_FORMS |= {"ln": sympy.log(_A), "ln1p": sympy.log(1 + _A), "log10": sympy.log(_A, 10), "expm1": sympy.exp(_A) - 1}
_FORMS |= {name: getattr(sympy, name)(_A) for name in ("exp", "sin", "cos", "tan", "asin", "acos", "atan")}
_FORMS |= {"sinh": sympy.sinh(_A), "cosh": sympy.cosh(_A), "tanh": sympy.tanh(_A), "abs": sympy.Abs(_A)}
_FORMS |= {
    "normal_cdf": sympy.erf(_A / sympy.sqrt(2)) / 2,
    "normal_pdf": sympy.exp(-(_A**2) / 2) / sympy.sqrt(2 * sympy.pi),
}
_LINEAR = ("sum", "mean", "only", "running_sum", "remaining_sum", "previous", "next")
_CONSTANT = ("count", "any", "all", "position")


class NoDerivative(Exception):
    pass


def call(name: str, *operands: Op) -> Op:
    return ("call", _SITE, name, *operands)


@cache
def _partial(name: str, place: int) -> Any:
    return sympy.powsimp(sympy.diff(_FORMS[name], (_A, _B)[place]))


def _lowered(expr: Any, operands: tuple[Op, ...]) -> Op:
    if expr.is_number or expr.is_Symbol:
        return ("number", float(expr)) if expr.is_number else operands[expr == _B]
    parts = [_lowered(part, operands) for part in expr.args]
    if expr.is_Add or expr.is_Mul:
        return reduce(lambda a, b: call("+" if expr.is_Add else "*", a, b), parts)
    return call("^" if expr.is_Pow else {"log": "ln"}.get(type(expr).__name__, type(expr).__name__), *parts)


def _slope(op: Op, place: int) -> Op:
    """A central difference in one operand, where sympy has no form that the language can compute."""
    step = call("+", call("*", ("number", _STEP), call("abs", op[place])), ("number", 1e-30))
    above, below = ((*op[:place], call(sign, op[place], step), *op[place + 1 :]) for sign in "+-")
    return call("/", call("-", above, below), call("*", ("number", 2.0), step))


def _total(terms: list[Op]) -> Op | None:
    return reduce(lambda a, b: call("+", a, b), terms) if terms else None


class Differentiator:
    def __init__(self, tangent_of: Callable[[str], str | None]) -> None:
        """`tangent_of` names the value that holds another's derivative, unless that is zero."""
        self.tangent_of = tangent_of
        self._done: dict[int, tuple[Op, Op | None]] = {}

    def of(self, op: Op) -> Op | None:
        """None is zero."""
        if id(op) not in self._done:
            self._done[id(op)] = op, self._derived(op)
        return self._done[id(op)][1]

    def _derived(self, op: Op) -> Op | None:
        match op[0]:
            case "read":
                name = self.tangent_of(op[2].name)
                return ("read", op[1], op[2]._replace(name=name)) if name else None
            case "call":
                return self._call(op)
            case "fold":
                return self._fold(op, op[2])
            case "choose":
                values = {place: self.of(op[place]) for place in {*range(4, len(op), 2), len(op) - 1}}
                parts = (values[place] or ZERO if place in values else part for place, part in enumerate(op))
                return tuple(parts) if any(values.values()) else None
        return None

    def _call(self, op: Op) -> Op | None:
        name, operands = op[2], op[3:]
        tangents = [self.of(operand) for operand in operands]
        if not any(tangents) or name == "sign":
            return None
        if name in ("floor", "ceil", "round"):
            return call("*", call("/", op, operands[1]), tangents[1]) if len(operands) > 1 and tangents[1] else None
        if name in ("min", "max"):
            pairs = (
                (("compare", _SITE, ("==",), operand, op), tangent or ZERO)
                for operand, tangent in zip(operands, tangents, strict=True)
            )
            return ("choose", _SITE, (), *(part for pair in pairs for part in pair))
        terms = []
        for place, tangent in enumerate(tangents):
            if tangent:
                slope = _lowered(_partial(name, place), operands) if name in _FORMS else _slope(op, 3 + place)
                if (name, place) == ("^", 1):
                    slope = ("choose", _SITE, (), ("compare", _SITE, ("==",), operands[0], ZERO), ZERO, slope)
                terms.append(tangent if slope == ("number", 1.0) else call("*", slope, tangent))
        return _total(terms)

    def _fold(self, op: Op, spec: Fold) -> Op | None:
        tangents = [] if spec.name in _CONSTANT else [self.of(part) for part in op[4:]]
        if not any(tangents):
            return None
        if spec.name in _LINEAR:
            return (*op[:4], *(tangent or ZERO for tangent in tangents))
        if spec.name in ("min", "max"):
            where = ("and", _SITE, (), op[3], ("compare", _SITE, ("==",), op[4], op))
            return ("fold", _SITE, spec._replace(name="mean"), where, tangents[0])
        if spec.name == "product":
            return call(
                "*", op, ("fold", _SITE, spec._replace(name="sum"), op[3], call("/", tangents[0] or ZERO, op[4]))
            )
        # An integral or an interpolation is linear in its last operand, and has a slope in its leading ones.
        if any(tangents[spec.outer : -1]):
            raise NoDerivative
        leading = [
            call("*", _slope(op, 4 + place), tangent) for place, tangent in enumerate(tangents[: spec.outer]) if tangent
        ]
        return _total([*leading, *([(*op[:-1], tangents[-1])] if tangents[-1] else [])])
