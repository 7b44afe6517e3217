"""Cases that can never be taken, and choices that no case covers.

Each compared expression is tried on, between and beyond the constants that it meets. Expressions count as independent,
so what is reported is certain, and a fault that rests on a relation between them goes unseen.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from normcalc.audit.working import as_text
from normcalc.diagnostics import Diagnostic, listed
from normcalc.language.builtins import COMPARISONS
from normcalc.language.model import Function, Rule
from normcalc.language.syntax import Formula, Term
from normcalc.literals import LIMITS
from normcalc.plan import Field, Node, Reference, term_key
from normcalc.units.expressions import parse_unit
from normcalc.units.unit import PURE, UnitError

MOST_COMBINATIONS = 200_000

_MIRRORED = str.maketrans("<>", "><")


def constant_of(term: Term) -> float | str | None:
    """A text, or a number in SI units."""
    sign, term = (-1, term.bare.parts[0].bare) if term.bare[:2] == ("unary", "-") else (1, term.bare)
    if term.kind == "number" and math.isfinite(float(term.text)):
        try:
            unit = parse_unit(term.extra)
            return float(sign * Fraction(repr(float(term.text))) * unit.scale + unit.zero)
        except (UnitError, OverflowError):
            return None
    return (
        term.text
        if term.kind == "text"
        else {"true": 1.0, "false": 0.0}.get(term.text)
        if term.kind == "name"
        else None
    )


@dataclass
class _Variable:
    source: Field | None
    marks: set[float | str] = field(default_factory=set)
    truth: bool = False

    def samples(self) -> list[Any]:
        if self.source and self.source.choices:
            return list(self.source.choices)
        if self.truth or (self.source and self.source.kind == "truth"):
            return [0.0, 1.0]
        if any(isinstance(mark, str) for mark in self.marks):
            return [*sorted(map(str, self.marks)), "\0another"]
        limits = []
        if self.source:
            limits = [(LIMITS[key][0], PURE.floats(limit, self.source.unit)) for key, limit in self.source.limits]
        marks = sorted({*map(float, self.marks), *(limit for _, limit in limits)})
        between = [(a + b) / 2 for a, b in itertools.pairwise(marks)]
        points = [marks[0] - abs(marks[0]) - 1, *marks, *between, marks[-1] + abs(marks[-1]) + 1]
        return [point for point in points if all(COMPARISONS[sign](point, limit) for sign, limit in limits)]


class _Conditions:
    """Evaluated twice: once to meet the variables, and once over a grid of their samples."""

    def __init__(self, entry: Rule | Function, node: Node | None, nodes: Mapping[str, Node]) -> None:
        self.node, self.nodes = node, nodes
        self.arguments = [word.text for word in getattr(entry, "arguments", ())]
        self.variables: dict[str, _Variable] = {}
        self.grid: dict[str, Any] = {}

    def _variable(self, formula: Formula, term: Term) -> str:
        meaning = self.node.terms.get(term_key(formula, term)) if self.node else None
        name = (
            meaning.name
            if isinstance(meaning, Reference)
            else ""
            if self.node or term.text in self.arguments
            else term.text
        )
        source = self.nodes.get(name) if term.kind == "name" else None
        self.variables.setdefault(key := as_text(term), _Variable(source if isinstance(source, Field) else None))
        return key

    def holds(self, formula: Formula | None, term: Term | None = None) -> Any:
        if formula is None:
            return np.True_
        term = (term or formula.tree).bare
        if term.kind == "logic":
            a, b = (self.holds(formula, part) for part in term.parts)
            return a & b if term.text == "and" else a | b
        if term[:2] == ("unary", "not"):
            return ~self.holds(formula, term.parts[0])
        if term.kind == "compare":
            pairs = zip(term.text.split(), itertools.pairwise(part.bare for part in term.parts), strict=True)
            return np.bool_(True) & np.prod(
                np.broadcast_arrays(*(self._compared(formula, sign, *pair) for sign, pair in pairs)), 0, bool
            )
        if (fixed := constant_of(term)) is not None:
            return np.bool_(fixed)
        self.variables[key := self._variable(formula, term)].truth = True
        return np.equal(self.grid.get(key, 1.0), 1.0)

    def _compared(self, formula: Formula, sign: str, left: Term, right: Term) -> Any:
        if constant_of(left) is not None or (constant_of(right) is None and as_text(left) > as_text(right)):
            left, right, sign = right, left, sign.translate(_MIRRORED)
        if (mark := constant_of(right)) is None or constant_of(left) is not None:
            left, mark = Term("binary", "-", (left, right), 0, 0), 0.0
        self.variables[key := self._variable(formula, left)].marks.add(mark)
        value = self.grid.get(key, np.array(mark))
        if isinstance(mark, str) or value.dtype.kind == "U":
            return (value.astype(str) == str(mark)) == (sign == "==")
        return COMPARISONS[sign](value, mark)


def branch_faults(
    name: str, entry: Rule | Function, node: Node | None, nodes: Mapping[str, Node]
) -> Iterator[Diagnostic]:
    conditions, when = _Conditions(entry, node, nodes), getattr(entry, "when", None)
    if not entry.cases and not when:
        return
    for formula in (when, *(case.when for case in entry.cases)):
        conditions.holds(formula)
    samples = {key: variable.samples() for key, variable in conditions.variables.items()}
    shape = [len(points) for points in samples.values()]
    if math.prod(shape) > MOST_COMBINATIONS or len(shape) > 30:
        yield Diagnostic(f"the cases of `{name}` have too many conditions to be checked", entry.span, severity="note")
        return
    conditions.grid = dict(zip(samples, np.meshgrid(*samples.values(), indexing="ij", sparse=True), strict=True))
    applies = np.broadcast_to(conditions.holds(when), shape)
    if when and not applies.any():
        yield Diagnostic(f"`{name}` never applies: this condition cannot hold", when.scalar.span)
        return
    left = applies
    for case in entry.cases:
        holds = applies & conditions.holds(case.when)
        if not (left & holds).any():
            cause = "the cases before it take all that it would" if holds.any() else "its condition cannot hold"
            yield Diagnostic(
                f"this case of `{name}` is never taken: {cause}", case.when.scalar.span if case.when else case.span
            )
        left = left & ~holds
    choices = [key for key, variable in conditions.variables.items() if variable.source and variable.source.choices]
    if entry.cases and (uncovered := _uncovered(applies, applies & ~left, samples, choices)):
        remedy = "add a case" + (", or say with `when` where the rule applies" if isinstance(entry, Rule) else "")
        yield Diagnostic(f"no case of `{name}` covers {listed(uncovered, 6, 'or')}", entry.span, notes=(remedy,))


def _uncovered(applies: Any, covered: Any, samples: dict[str, list[Any]], choices: list[str]) -> list[str]:
    """Single choices if there are any, and otherwise combinations."""
    for groups in ([[key] for key in choices], [choices] if len(choices) > 1 else []):
        found = []
        for group in groups:
            others = tuple(axis for axis, key in enumerate(samples) if key not in group)
            for place in np.argwhere(applies.any(others) & ~covered.any(others)):
                found.append(
                    " with ".join(f'{key} = "{samples[key][at]}"' for key, at in zip(group, place, strict=True))
                )
        if found:
            return found
    return []
