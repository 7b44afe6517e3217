"""Parts of formulas that are plain arithmetic: they read the same names whatever the values, and take no branch."""

from __future__ import annotations

import math
from typing import NamedTuple

from normcalc.plan.tree import Call, Compare, Constant, Convert, Expr, Read, Same

_LIGHT = frozenset({"+", "-", "*", "/", "negate", "abs", "min", "max"})


class Part(NamedTuple):
    """One that is worth computing once for all lanes, as if it were a rule. Parts that are alike share a number."""

    number: int
    reads: frozenset[str]
    # The row that it depends on, and that row's table.
    slot: int | None
    table: str | None


class Factor(NamedTuple):
    expr: Expr
    divides: bool


class Regrouped(NamedTuple):
    """A product within a loop, as the one factor that the loop changes, and all the others as one part."""

    changing: Factor
    steady: tuple[Factor, ...]
    # Of the conversions of units among them.
    ratio: float
    part: Part


def weight_of(expr: Expr, known: dict[Expr, float]) -> float:
    """About how many additions it costs; infinite unless it is plain arithmetic. `known` keeps the answers."""
    if expr not in known:
        match expr:
            case Constant() | Same():
                own = 0.0
            case Read():
                own = 0 if expr.name else math.inf
            case Convert() | Compare(signs=(_,)):
                own = 1
            case Call():
                own = 1 if expr.name in _LIGHT else 10
            case _:
                own = math.inf
        known[expr] = own if own == math.inf else own + sum(weight_of(part, known) for part in expr.parts)
    return known[expr]
