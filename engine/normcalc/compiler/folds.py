"""The units of folds."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from normcalc.compiler import measures, symbolic
from normcalc.compiler.measures import Mismatch, Value
from normcalc.compiler.symbolic import Expr
from normcalc.diagnostics import suggestion
from normcalc.language.builtins import FOLDS, Builtin
from normcalc.language.syntax import Term
from normcalc.plan import Fold

if TYPE_CHECKING:
    from normcalc.compiler.expressions import Checker

# How many leading arguments belong to the enclosing formula, not to the folded row.
_OUTER = {"interpolate": 1, "band_integral": 2}


def fold(checker: Checker, term: Term) -> Value:
    parts, table, where = term.fold_parts()
    layout, context = checker.scope.layout, checker.context
    if term.text not in FOLDS:
        raise Mismatch(f"unknown fold `{term.text}`{suggestion(term.text, FOLDS)}")
    if table.text not in layout.links:
        checker.report(table, f"unknown table `{table.text}`{suggestion(table.text, layout.links)}")
        return Value(kind="")
    builtin = FOLDS[term.text]
    if len(parts) not in builtin.arity:
        raise Mismatch(f"`{term.text}` is written {term.text}({f'{builtin.arguments} over TABLE'.strip()})")
    inner = replace(checker, scope=checker.scope.folding(table.text, next(context.slots)))
    row, outer = inner.scope.rows[-1], _OUTER.get(builtin.units, 0)
    context.read(table.text, checker.formula.span_of(table), row.tied)
    values = [*map(checker.value, parts[:outer]), *map(inner.value, parts[outer:])]
    values.append(inner.condition(where) if where else Value(symbolic.number(1), "truth"))

    def folded(*values: Value) -> Value:
        *arguments, condition = values
        if any(row.slot in context.symbols.free_slots(power) for value in arguments for _, power in value.dimension):
            raise Mismatch(f"the exponent may differ between rows of {table.text}, and so would the unit")
        result, arguments = _measured(builtin, arguments)
        spec = context.symbols.of(Fold(builtin.name, table.text, row.slot, row.restrictions, outer))
        expr: Expr = symbolic.apply("fold", spec, condition.expr, *(argument.expr for argument in arguments))
        checker.note_site(term, expr, *arguments, result)
        return replace(result, expr=expr)

    kind = {"truth": "truth", "only": values[0].kind}.get(builtin.units, "number")
    return checker.combined(term, parts, values, kind, folded)


def _measured(builtin: Builtin, values: list[Value]) -> tuple[Value, list[Value]]:
    """The result's unit, and the arguments converted as the fold needs them."""
    name = builtin.name
    if builtin.units == "count":
        return Value(), values
    if any(value.weight != 1 for value in values):
        raise Mismatch(f"`{name}` cannot take a sum of temperatures")
    last = values[-1]
    if builtin.units == "only":
        return replace(last.holding(None), choices=last.choices), values
    wanted = "truth" if builtin.units == "truth" else "number"
    if wrong := [value for value in values if value.kind != wanted]:
        raise Mismatch(f"`{name}` takes {'a condition' if wanted == 'truth' else 'numbers'}, not {wrong[0].nature}")
    match builtin.units:
        case "sum":
            measures.plain(last, "sum")
        case "product":
            return Value(), [Value(measures.pure(last, "`product`"))]
        case "interpolate":
            values = [*measures.alike(values[1::-1], "compare")[::-1], last]
        case "band_integral":
            low, high, start, end = measures.alike([*values[2:4], *values[:2]], "compare")
            area = measures.multiplied(measures.summed(high, low, "-"), last, "*")
            return replace(area.holding(None), scale=low.scale * last.scale), [start, end, low, high, last]
    return last.holding(None), values
