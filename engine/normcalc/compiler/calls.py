"""The units of built-in functions, and the expansion of a standard's own."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from normcalc.compiler import measures, sequences, symbolic
from normcalc.compiler.measures import Mismatch, Value
from normcalc.compiler.scope import Scope
from normcalc.diagnostics import suggestion
from normcalc.language.builtins import FOLDS, FUNCTIONS, Builtin
from normcalc.language.model import Branch, Function
from normcalc.language.syntax import MOST_DEPTH, Term
from normcalc.plan import Reference
from normcalc.units.expressions import parse_unit

if TYPE_CHECKING:
    from normcalc.compiler.expressions import Checker


def call(checker: Checker, term: Term) -> Value:
    functions = checker.scope.layout.names.functions
    # A standard's own function comes first, so that a built-in added later cannot change its meaning.
    if term.text in functions:
        return _expanded(checker, term, functions[term.text])
    if term.text not in FUNCTIONS:
        if term.text in FOLDS:
            raise Mismatch(f"`{term.text}` is a fold: write {term.text}({FOLDS[term.text].arguments} over TABLE)")
        hint = "; write ln or log10" if term.text in ("log", "lg") else suggestion(term.text, [*functions, *FUNCTIONS])
        raise Mismatch(f"unknown function `{term.text}`{hint}")
    builtin = FUNCTIONS[term.text]
    if len(term.parts) not in builtin.arity:
        raise Mismatch(f"`{term.text}` is written {term.text}({builtin.arguments}), but has {_counted(term)}")
    if builtin.units in ("neighbour", "running"):
        return sequences.along_rows(checker, term, builtin)
    if builtin.units == "integral":
        return sequences.integral(checker, term)
    if builtin.units == "magnitude":
        return _magnitude(checker, term)
    if builtin.units == "applies":
        return _applies(checker, term)
    if builtin.units == "choice":
        values = [checker.condition(term.parts[0]), *map(checker.value, term.parts[1:])]
        return checker.combined(term, (), values, values[1].kind or values[2].kind, _chosen)
    return checker.operation(term, "number", lambda *values: _applied(builtin, values))


def _counted(term: Term) -> str:
    return f"{len(term.parts)} argument{'s' * (len(term.parts) != 1)}"


def logical(word: str, *values: Value) -> Value:
    for value in values:
        if value.kind != "truth":
            raise Mismatch(f"`{word}` takes a condition, not {value.nature}")
    return Value(symbolic.apply(word, *(value.expr for value in values)), "truth")


def _applied(builtin: Builtin, values: tuple[Value, ...]) -> Value:
    name, first = builtin.name, values[0]
    match builtin.units:
        case "root":
            return measures.raised(first, measures.constant(Fraction(1, 2)), root=True)
        case "size":
            return measures.plain(first, "take the absolute value of").holding(symbolic.apply(name, first.expr))
        case "sign":
            return Value(symbolic.apply(name, measures.plain(first, "take the sign of").expr))
        case "alike":
            sides = measures.alike(values, "compare")
            if sides[0].kind != "number":
                raise Mismatch(f"`{name}` takes numbers, not {sides[0].nature}")
            return sides[0].holding(symbolic.apply(name, *(side.expr for side in sides)))
        case "stepped" if len(values) == 2:
            return _stepped(name, first, values[1])
        case "stepped" if first.dimension:
            raise Mismatch(f"`{name}` of {first.nature} needs a step, as in {name}(x, 1 [{first.label or 'mm'}])")
        case "angle" if first.dimension == (("rad", 1),):
            return Value(symbolic.apply(name, symbolic.scaled(first.expr, first.scale)))
    expr = symbolic.apply(name, *(measures.pure(value, f"`{name}`") for value in values))
    return Value(expr, radians=builtin.units == "arc")


def _stepped(name: str, value: Value, step: Value) -> Value:
    if value.heat == "temperature" and value.weight == 1:
        step = measures.converted(step, replace(value, heat="difference"))
    else:
        value, step = measures.alike([measures.plain(value, "round"), step], "round with")
    return value.holding(symbolic.apply(name, value.expr, step.expr))


def _magnitude(checker: Checker, term: Term) -> Value:
    if term.parts[1].kind != "unit":
        raise Mismatch("the second argument of `magnitude` is a unit, as in magnitude(t, [degC])")
    unit, part = parse_unit(term.parts[1].text), term.parts[0]
    return checker.combined(term, [part], [checker.value(part)], "number", lambda v: Value(measures.in_unit(v, unit)))


def _applies(checker: Checker, term: Term) -> Value:
    def tested(value: Value) -> Value:
        symbols = checker.context.symbols
        meanings = ((symbol, symbols.meanings[symbol]) for symbol in value.expr.free_symbols)
        read = [symbol for symbol, meaning in meanings if isinstance(meaning, Reference) and meaning.name]
        if term.parts[0].bare.kind != "name" or value.size > 1 or len(read) != 1:
            raise Mismatch("`applies` takes the name of a rule or an input")
        return Value(symbolic.apply("applies", *read), "truth")

    return checker.operation(term, "truth", tested)


def _chosen(*values: Value) -> Value:
    """Conditions and values in turn; a last value with no condition is taken when none holds."""
    parts = list(values)
    places = [*range(1, len(parts), 2), *([len(parts) - 1] if len(parts) % 2 else [])]
    for place, value in zip(places, measures.alike([parts[place] for place in places], "choose between"), strict=True):
        parts[place] = value
    return parts[places[0]].holding(symbolic.apply("choose", *(part.expr for part in parts)))


def _expanded(checker: Checker, term: Term, function: Function) -> Value:
    """A function is checked anew at each call, so it works in whatever units it is given."""
    names = [word.text for word in function.arguments]
    arguments = [checker.value(part) for part in term.parts]
    branches = function.cases or (Branch(formula=function.formula),)
    if not function.sound or any(branch.formula is None for branch in branches):
        return Value(kind="")
    if len(names) != len(arguments):
        raise Mismatch(f"`{term.text}` is written {term.text}({', '.join(names)}), but has {_counted(term)}")
    if any(name == term.text for name, _ in checker.callers):
        raise Mismatch(f"`{term.text}` calls itself; to iterate, write a rule with `start`")
    level = checker.level + checker.formula.tree.depth
    formulas = [formula for branch in branches for formula in (branch.when, branch.formula) if formula]
    if level + max(formula.tree.depth for formula in formulas) > MOST_DEPTH:
        raise Mismatch(f"with its functions written out, the formula is deeper than the limit of {MOST_DEPTH} levels")
    checker.context.functions.add(term.text)
    scope = Scope(checker.scope.layout, arguments=dict(zip(names, arguments, strict=True)))
    inner = replace(
        checker, scope=scope, callers=(*checker.callers, (term.text, checker.formula.span_of(term))), level=level
    )
    values, kind = [], ""
    for branch in branches:
        assert branch.formula
        if branch.when:
            values.append(replace(inner, formula=branch.when).condition(branch.when.tree))
        values.append(replace(inner, formula=branch.formula).whole())
        kind = kind or values[-1].kind
        if not branch.when:
            break
    return values[0] if len(values) == 1 else checker.combined(term, (), values, kind, _chosen)
