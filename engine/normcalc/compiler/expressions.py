"""Checks a syntax tree's names, kinds and units, and builds its sympy form."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from normcalc.compiler import calls, folds, measures, symbolic
from normcalc.compiler.measures import Mismatch, Value
from normcalc.compiler.scope import Scope
from normcalc.compiler.symbolic import Symbols
from normcalc.diagnostics import Diagnostic, Span, suggestion
from normcalc.language.builtins import FUNCTIONS
from normcalc.language.syntax import MOST_DEPTH, Formula, Term
from normcalc.phrases import with_clause
from normcalc.plan import Display, Reference, Site, term_key
from normcalc.units.expressions import parse_unit
from normcalc.units.unit import PURE, Dimension, Unit, UnitError, spelled

MOST_OPERATIONS = 20_000

_MOST_PROBLEMS = 20
_CONSTANTS = {"pi": math.pi, "inf": math.inf, "true": 1.0, "false": 0.0}
_KINDS = {"number": "number", "binary": "number", "compare": "truth", "logic": "truth", "text": "text"}


class Read(NamedTuple):
    span: Span | None
    # The tables in which every reading of it stays within the reader's own row.
    tied: frozenset[str]
    distance: float = math.inf


class Declared(NamedTuple):
    kind: str
    unit: Unit = PURE
    choices: tuple[str, ...] = ()


@dataclass
class Context:
    """What the formulas of one entry share."""

    declared: Callable[[str], Declared]
    clause: str = ""
    symbols: Symbols = field(default_factory=Symbols)
    reads: dict[str, Read] = field(default_factory=dict)
    problems: list[Diagnostic] = field(default_factory=list)
    functions: set[str] = field(default_factory=set)
    units_seen: dict[Dimension, Unit] = field(default_factory=dict)
    slots: Iterator[int] = field(default_factory=lambda: itertools.count(1))
    terms: dict[tuple[str, int, int], Reference | Value] = field(default_factory=dict)
    steps: int = 0

    def read(self, name: str, span: Span | None, tied: frozenset[str], distance: float = math.inf) -> None:
        earlier = self.reads.get(name, Read(span, tied, distance))
        self.reads[name] = Read(earlier.span, earlier.tied & tied, max(earlier.distance, distance))

    def complain(self, message: str, span: Span | None, *notes: str) -> None:
        self.problems.append(Diagnostic(self.cite(message), span, notes=notes))

    def cite(self, message: str) -> str:
        statement, separator, rest = message.partition("; ")
        return with_clause(statement, self.clause) + separator + rest

    def display(self, value: Value) -> Display:
        if value.label or value.kind != "number":
            return Display(value.label, 1.0, value.kind)
        if value.dimension and (unit := self.units_seen.get(value.dimension)) and not unit.heat:
            return Display(unit.text, float(value.scale / unit.scale))
        fixed = all(isinstance(power, Fraction | int) for _, power in value.dimension)
        return Display(spelled(value.dimension) if fixed else "(SI)", float(value.scale))


@dataclass(frozen=True)
class Checker:
    context: Context
    formula: Formula
    scope: Scope
    # The functions that are being expanded, outermost first, each with the place of its call.
    callers: tuple[tuple[str, Span | None], ...] = ()
    level: int = 0

    def whole(self) -> Value:
        return self.value(self.formula.tree)

    def value(self, term: Term) -> Value:
        """After an error, a value with no expression, which gives no further errors."""
        try:
            self.context.steps += 1
            if len(self.context.problems) > _MOST_PROBLEMS:
                return Value(kind="")
            if self.context.steps > MOST_OPERATIONS:
                return self._too_large()
            result: Value = getattr(self, f"_{term.kind}")(term)
        except (Mismatch, UnitError) as failure:
            self.report(term, *failure.args)
            return Value(kind=_KINDS.get(term.kind, ""))
        except OverflowError:
            self.report(term, "this number is too large to compute with")
            return Value()
        if not self.callers and result.expr is not None and self._evaluated_whole(term):
            self.context.terms[term_key(self.formula, term)] = result
        if result.size > MOST_OPERATIONS or result.depth > MOST_DEPTH:
            return self._too_large()
        return result

    def _evaluated_whole(self, term: Term) -> bool:
        """Whether it has a row or a variable of its own, or takes a name and not a value."""
        builtin = term.kind == "call" and term.text not in self.scope.layout.names.functions
        return term.kind == "fold" or (
            builtin and FUNCTIONS[term.text].units in ("neighbour", "running", "integral", "applies")
        )

    def _too_large(self) -> Value:
        self.context.complain(
            f"with its functions written out, the formula exceeds {MOST_OPERATIONS} operations or {MOST_DEPTH} levels",
            self.callers[0][1] if self.callers else self.formula.scalar.span,
        )
        return Value(kind="")

    def report(self, term: Term, message: str, *notes: str, marks: Sequence[tuple[Term, Value]] = ()) -> None:
        notes += tuple(f"in `{name}`, called at {span.place}" for name, span in reversed(self.callers) if span)
        found = Diagnostic(self.context.cite(message), self.formula.span_of(term), notes=notes)
        if marks:
            found = replace(found, span=self.formula.span_of(marks[-1][0]), label=self._described(*marks[-1]))
        if len(marks) > 1 and (other := self.formula.span_of(marks[0][0])):
            found = replace(found, other=(other, self._described(*marks[0])))
        self.context.problems.append(found)

    def _described(self, term: Term, value: Value) -> str:
        text = self.formula.text_of(term)
        subject = text if len(text) <= 24 else "this"
        return f"{subject} is in {value.label}" if value.label else f"{subject} is {value.nature}"

    def combined(
        self, term: Term, parts: Sequence[Term], values: Sequence[Value], kind: str, make: Callable[..., Value]
    ) -> Value:
        """Applies an operation to checked operands, marking them if they do not fit, and notes where it stands."""
        if any(value.expr is None for value in values):
            return Value(kind=kind)
        marks = list(zip(parts, values, strict=False))
        try:
            result = make(*values)
        except Mismatch as failure:
            self.report(term, *failure.args, marks=marks if len(marks) <= 2 else ())
            return Value(kind=kind)
        self.note_site(term, result.expr)
        return replace(
            result, size=1 + sum(v.size for v in values), depth=1 + max((v.depth for v in values), default=0)
        )

    def note_site(self, term: Term, expr: symbolic.Expr, *operands: Value) -> None:
        site = Site(self.formula.span_of(term), self.formula.text_of(term), tuple(map(self.context.display, operands)))
        self.context.symbols.sites.setdefault(expr, site)

    def operation(self, term: Term, kind: str, make: Callable[..., Value]) -> Value:
        return self.combined(term, term.parts, [self.value(part) for part in term.parts], kind, make)

    def _number(self, term: Term, sign: int = 1) -> Value:
        if math.isinf(float(term.text)) or (float(term.text) == 0 and term.text.lower().partition("e")[0].strip("0.")):
            raise Mismatch(f"`{term.text}` is too large or too small to compute with")
        unit = parse_unit(term.extra)
        self.context.units_seen.setdefault(unit.dimension, unit)
        return measures.constant(sign * Fraction(repr(float(term.text))), unit)

    def _unit(self, term: Term) -> Value:
        raise Mismatch(f"a unit needs a number: write 1 [{term.text}]")

    def _text(self, term: Term) -> Value:
        return Value(self.context.symbols.of(term.text), "text")

    def _brackets(self, term: Term) -> Value:
        return self.value(term.parts[0])

    def _name(self, term: Term) -> Value:
        if term.text in ("true", "false"):
            return Value(symbolic.number(_CONSTANTS[term.text]), "truth")
        if term.text in _CONSTANTS:
            return measures.constant(_CONSTANTS[term.text])
        if term.text in self.scope.arguments:
            if self.scope.in_rows(term.text):
                raise Mismatch(f"`{term.text}` is both an argument and a column here: rename the argument")
            return self.scope.arguments[term.text]
        reference = self.scope.resolve(term.text)
        if self.scope.layout.names.is_table(reference.name):
            raise Mismatch(f"`{term.text}` is a table, not a value", f"fold it, as in count(over {term.text})")
        return self.read(reference, term)

    def read(self, reference: Reference, term: Term) -> Value:
        self.context.terms[term_key(self.formula, term)] = reference
        row = self.scope.row_of(reference)
        self.context.read(
            reference.name, self.formula.span_of(term), row.tied, math.inf if reference.path else row.distance
        )
        kind, unit, choices = self.context.declared(reference.name)
        if not kind:
            return Value(kind="")
        self.context.units_seen.setdefault(unit.dimension, unit)
        symbol = self.context.symbols.of(reference)
        self.note_site(term, symbol)
        return replace(measures.stored_in(symbol, unit, kind), choices=choices)

    def _unary(self, term: Term) -> Value:
        def negated(value: Value) -> Value:
            if value.fits_any and value.constant is not None:
                return measures.constant(-value.constant)
            return replace(measures.plain(value, "negate").holding(symbolic.negate(value.expr)), radians=value.radians)

        if term.text == "not":
            return self.operation(term, "truth", lambda value: calls.logical("not", value))
        if term.text == "-" and term.parts[0].kind == "number":
            return self._number(term.parts[0], -1)
        return self.operation(term, "number", negated if term.text == "-" else lambda v: measures.plain(v, "sign"))

    def _binary(self, term: Term) -> Value:
        if term.text == "^":
            return self.operation(term, "number", measures.raised)
        combine = measures.summed if term.text in "+-" else measures.multiplied
        return self.operation(term, "number", lambda a, b: combine(a, b, term.text))

    def _logic(self, term: Term) -> Value:
        return self.operation(term, "truth", lambda a, b: calls.logical(term.text, a, b))

    def _compare(self, term: Term) -> Value:
        signs = term.text.split()

        def compared(*values: Value) -> Value:
            sides = measures.alike(values, "compare")
            if sides[0].kind != "number" and not set(signs) <= {"==", "!="}:
                raise Mismatch(f"{sides[0].nature} is only equal or unequal to another")
            for one, other in itertools.permutations(values, 2):
                word = self.context.symbols.meanings.get(other.expr)
                if one.choices and isinstance(word, str) and word not in one.choices:
                    raise Mismatch(f'"{word}" is not one of the choices{suggestion(word, one.choices)}')
            return Value(symbolic.apply(f"compare {term.text}", *(side.expr for side in sides)), "truth")

        return self.operation(term, "truth", compared)

    def _call(self, term: Term) -> Value:
        return calls.call(self, term)

    def _fold(self, term: Term) -> Value:
        return folds.fold(self, term)

    def condition(self, term: Term) -> Value:
        value = self.value(term)
        if value.expr is not None and value.kind != "truth":
            self.report(term, f"a condition is needed here, such as `x > 0`, not {value.nature}")
            return Value(kind="truth")
        return value
