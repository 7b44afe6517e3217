"""Tells a formula that was only rewritten from one whose meaning changed.

"Rewritten" needs a proof by sympy, and "changed" needs values at which the two differ. Without either it cannot tell.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import reduce
from typing import Any, Literal, NamedTuple

import numpy as np
import sympy

from normcalc.language.builtins import COMPARISONS, FUNCTIONS
from normcalc.language.model import Column, Rule, formulas_of
from normcalc.language.standard import Namespace
from normcalc.language.syntax import Formula
from normcalc.literals import LIMITS
from normcalc.maintenance.algebra import NOT_APPLICABLE, Algebra, Expr, Intractable, Vocabulary, own_mark
from normcalc.units.expressions import parse_unit
from normcalc.units.unit import PURE, UnitError

Verdict = Literal["rewritten", "changed", "cannot tell"]

_POINTS = 4000
_MOST_OPERATIONS = 120
_FAILURES = (
    Intractable,
    UnitError,
    ArithmeticError,
    TypeError,
    ValueError,
    LookupError,
    RecursionError,
    NotImplementedError,
)
_NUMPY = {"Add": np.add, "Mul": np.multiply, "Pow": np.power, "Min": np.minimum, "Max": np.maximum}
_NUMPY |= {"And": np.logical_and, "Or": np.logical_or}
_OTHERS = {"Not": np.logical_not, "ITE": np.where, "log": np.log, "Abs": np.abs}


class Side(NamedTuple):
    names: Namespace
    table: str | None
    formulas: list[Formula]
    build: Callable[[Algebra], Expr]

    def algebra(self, vocabulary: Vocabulary, inlined: Iterable[str] = (), model: bool = False) -> Algebra:
        return Algebra(
            self.names,
            vocabulary,
            frozenset(inlined),
            model,
            ((self.table, own_mark(self.table, model)),) if self.table else (),
        )

    def reach(self, through: Callable[[str], bool]) -> set[str]:
        """Every entry that a name in its formulas may stand for, and so on through some of those."""
        by_word: dict[str, list[str]] = {}
        for name in self.names.values:
            by_word.setdefault(name.rpartition(".")[2], []).append(name)
        found, pending = set[str](), list(self.formulas)
        for term in (term for formula in pending for term in formula.tree.walk()):
            if term.kind == "call" and term.text in self.names.functions and f"{term.text}()" not in found:
                found.add(f"{term.text}()")
                pending += formulas_of(self.names.functions[term.text])
            for name in set(by_word.get(term.text.rpartition(".")[2], ()) if term.kind == "name" else ()) - found:
                found.add(name)
                pending += formulas_of(self.names.values[name]) if through(name) else ()
        return found


def verdict_of(old: Side, new: Side) -> Verdict:
    """A rule that only one side names is written out, so that a formula which was split in two is still the same."""
    shared = old.reach(lambda _: False) & new.reach(lambda _: False)
    inlined = [
        {n for n in side.reach(lambda n: n not in shared) - shared if isinstance(side.names.values.get(n), Rule)}
        for side in (old, new)
    ]
    # Best to leave alone what both would write out alike.
    inlined = [own - (inlined[0] & inlined[1]) for own in inlined]
    with suppress(*_FAILURES):
        vocabulary = Vocabulary()
        a, b = (side.build(side.algebra(vocabulary, own, True)) for side, own in zip((old, new), inlined, strict=True))
        coherent = all(len(views) == 1 for views in vocabulary.views.values())
        if coherent and _Trial(vocabulary, a, b).differ(old.reach(lambda _: True) ^ new.reach(lambda _: True)):
            return "changed"
    with suppress(*_FAILURES):
        vocabulary = Vocabulary()
        if _proved(*(side.build(side.algebra(vocabulary, own)) for side, own in zip((old, new), inlined, strict=True))):
            return "rewritten"
    return "cannot tell"


def _proved(a: Expr, b: Expr) -> bool:
    if a == b:
        return True
    if sympy.count_ops(a) + sympy.count_ops(b) > _MOST_OPERATIONS:
        return False
    pieces = isinstance(a, sympy.Piecewise) and isinstance(b, sympy.Piecewise) and len(a.args) == len(b.args)
    if pieces and all(_proved(p[0], q[0]) and _proved(p[1], q[1]) for p, q in zip(a.args, b.args, strict=True)):
        return True
    if not isinstance(a, sympy.Expr) or not isinstance(b, sympy.Expr):
        return bool(sympy.simplify(a) == sympy.simplify(b))
    return bool(sympy.simplify(sympy.piecewise_fold(a - b)) == 0)


class _Trial:
    """Both sides at seeded random values within the inputs' limits, among them the constants that they mention."""

    def __init__(self, vocabulary: Vocabulary, a: Expr, b: Expr) -> None:
        self.vocabulary, self.sides, self.random = vocabulary, (a, b), np.random.default_rng(1)
        numbers = {abs(float(n)) for side in self.sides for n in side.atoms(sympy.Number) if n.is_finite and n}
        self.constants = sorted({1.0, *numbers})
        self.values = {symbol: self._sample(symbol) for symbol in sorted(a.free_symbols | b.free_symbols, key=str)}

    def _sample(self, symbol: Expr) -> Any:
        entry, pick = self.vocabulary.entries.get(symbol), self.random.choice
        if symbol == NOT_APPLICABLE:
            return np.full(_POINTS, -1.234567e123)
        if isinstance(entry, Column) and (entry.choices or entry.type == "boolean"):
            return pick([float(self.vocabulary.text(word.text)) for word in entry.choices] or [0.0, 1.0], _POINTS)
        values = pick(self.constants, _POINTS) * np.exp(
            self.random.normal(size=_POINTS) * pick([0, 0.1, 1, 4], _POINTS)
        )
        if not isinstance(entry, Column):
            # Nothing says that a computed value can be negative.
            return values
        values = np.where(entry.type == "integer", np.ceil(values), values) * pick([1, 1, 1, -1], _POINTS)
        unit, allowed = parse_unit(entry.unit.text if entry.unit else ""), np.ones(_POINTS, bool)
        for key, (sign, _) in LIMITS.items():
            if limit := getattr(entry, key):
                allowed &= COMPARISONS[sign](values, PURE.floats(float(limit.text), unit))
        return pick(values[allowed], _POINTS)

    def _at(self, expr: Expr, values: dict[Expr, Any], blur: float = 0) -> Any:
        """`blur` stands in for rounding, at every step."""
        value = self._step(expr, values, blur)
        return value * (1 + blur * self.random.normal(size=_POINTS)) if blur and value.dtype.kind == "f" else value

    def _step(self, expr: Expr, values: dict[Expr, Any], blur: float) -> Any:
        if expr.is_Atom:
            return values[expr] if expr.is_Symbol else np.full(_POINTS, float(expr) if expr.is_number else bool(expr))
        if isinstance(expr, sympy.Piecewise):
            results, conditions = ([self._at(piece[part], values, blur) for piece in expr.args] for part in (0, 1))
            return np.select(conditions, results, np.nan)
        parts, name = [self._at(part, values, blur) for part in expr.args], type(expr).__name__
        if expr.is_Relational:
            # The sides were gathered into one, whose terms cancel only to their own precision.
            size = sum(np.abs(self._at(term, values)) for term in sympy.Add.make_args(expr.lhs))
            return COMPARISONS[expr.rel_op](np.where(np.abs(parts[0]) < 1e-12 * size, 0, parts[0]), parts[1])
        if name in _NUMPY:
            return reduce(_NUMPY[name], parts)
        compute: Any = _OTHERS.get(name) or FUNCTIONS[name].compute
        return compute(*parts)

    def _apart(self, a: Expr, b: Expr, other: dict[Expr, Any]) -> bool:
        """A difference counts only if it is far beyond what rounding can make."""
        with np.errstate(all="ignore"):
            sides = ((a, self.values), (b, self.values | other))
            (x, y), *blurred = (
                [self._at(expr, values, blur) * 1.0 for expr, values in sides] for blur in (0, 1e-14, 1e-14)
            )
            gap, noise = np.abs(x - y), sum(np.abs(p - x) + np.abs(q - y) for p, q in blurred)
            return bool(np.count_nonzero(np.isfinite(gap) & (gap > 1e4 * noise) & (gap > 1e-200)) > 2)

    def differ(self, one_sided: set[str]) -> bool:
        a, b = self.sides
        if not (a.free_symbols ^ b.free_symbols) & self.vocabulary.opaque:
            return self._apart(a, b, {})
        # What was not written out may hide anything, except an input that the other side never reads.
        entries = self.vocabulary.entries
        own = [s for s in self.values if s.name.partition("'")[0] in one_sided and isinstance(entries.get(s), Column)]
        return any(self._apart(side, side, {symbol: self._sample(symbol)}) for symbol in own for side in self.sides)
