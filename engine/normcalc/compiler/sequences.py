"""Functions that bring a row or a variable of their own into scope: neighbours, running sums and integrals."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from normcalc.compiler import measures, symbolic
from normcalc.compiler.measures import Mismatch, Value
from normcalc.language.builtins import Builtin
from normcalc.language.syntax import RESERVED, Term
from normcalc.plan import Fold, Reference

if TYPE_CHECKING:
    from normcalc.compiler.expressions import Checker


def _folded(checker: Checker, term: Term, spec: Fold, result: Value, *arguments: Value) -> Value:
    parts = (checker.context.symbols.of(spec), symbolic.number(1), *(argument.expr for argument in arguments))
    expr = symbolic.apply("fold", *parts)
    checker.note_site(term, expr, *arguments, result)
    return result.holding(expr)


def along_rows(checker: Checker, term: Term, builtin: Builtin) -> Value:
    scope, context = checker.scope, checker.context
    if not scope.rows:
        raise Mismatch(f"`{builtin.name}` needs a row: use it in a rule on rows, or inside a fold")
    anchor, neighbour = scope.rows[-1], builtin.units == "neighbour"
    inner = replace(checker, scope=scope.beside(next(context.slots), neighbour))
    spec = Fold(builtin.name, anchor.table, inner.scope.rows[-1].slot, (), int(neighbour), anchor=anchor.slot)
    context.read(anchor.table, checker.formula.span_of(term), anchor.tied)
    values = [*map(inner.value, term.parts[:1]), *map(checker.value, term.parts[1:])]

    def made(*values: Value) -> Value:
        if not values:
            return _folded(checker, term, spec, Value())
        if any(spec.slot in context.symbols.free_slots(power) for _, power in values[0].dimension):
            raise Mismatch(f"the exponent may differ between rows of {anchor.table}, and so would the unit")
        if neighbour:
            value, at_the_end = measures.alike(values, "choose between")
            return _folded(checker, term, spec, value, at_the_end, value)
        if not context.symbols.free_slots(values[0].expr) <= {spec.slot}:
            raise Mismatch(f"`{builtin.name}` takes a value of each row alone, with nothing from an enclosing row")
        return _folded(checker, term, spec, measures.plain(values[0], "sum"), values[0])

    return checker.combined(term, term.parts, values, values[0].kind if neighbour else "number", made)


def integral(checker: Checker, term: Term) -> Value:
    name, scope, slot = term.parts[0].text, checker.scope, next(checker.context.slots)
    if term.parts[0].kind != "name" or not name.isidentifier() or name in RESERVED:
        raise Mismatch("the first argument of `integral` names its variable, as in integral(x, 0, 1, x^2)")
    limits = checker.combined(term, term.parts[1:3], [*map(checker.value, term.parts[1:3])], "number", _range)
    if limits.expr is None:
        return limits
    low, high = (limits.holding(expr) for expr in limits.expr.args)
    variable = limits.holding(checker.context.symbols.of(Reference("", slot)))
    integrand = replace(checker, scope=replace(scope, arguments=scope.arguments | {name: variable})).value(
        term.parts[3]
    )

    def made(_: Value, integrand: Value) -> Value:
        area = measures.multiplied(measures.summed(high, low, "-"), integrand, "*")
        spec = Fold("integral", "", slot, (), 2)
        return _folded(checker, term, spec, replace(area, scale=low.scale * integrand.scale), low, high, integrand)

    return checker.combined(term, (), [limits, integrand], "number", made)


def _range(*ends: Value) -> Value:
    low, high = measures.alike(ends, "integrate between")
    if low.kind != "number":
        raise Mismatch(f"the limits of an integral are numbers, not {low.nature}")
    return low.holding(symbolic.apply("range", low.expr, high.expr))
