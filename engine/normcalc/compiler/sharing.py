"""Finds arithmetic that would be repeated: in several formulas, in each row of a fold, or in each pass of a loop."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction

from normcalc.language.names import Name, table_of
from normcalc.plan.nodes import Loop, Node, Recurrence, Step
from normcalc.plan.parts import Factor, Part, Regrouped, weight_of
from normcalc.plan.tree import OWN, Call, Compare, Constant, Convert, Expr, Fold, Integral, Read, Stride, bare

# Lighter arithmetic that merely occurs twice is computed twice, which keeps fewer arrays in the processor's cache.
_HEAVY = 4


def shared_parts(
    nodes: Mapping[Name, Node], schedule: Iterable[Step]
) -> tuple[dict[Expr, Part], dict[Expr, Regrouped]]:
    survey, loops = _Survey(), dict[Name, list[frozenset[str]]]()
    for members in _loops(schedule):
        for name in members:
            loops.setdefault(name, []).append(members)
    for key, node in nodes.items():
        survey.take(node, loops.get(key, []))
    parts = {
        expr: part
        for expr, part in survey.parts.items()
        if part
        and part.reads
        and expr.parts
        and (expr in survey.invariant or (survey.counts[part.number] > 1 and weight_of(expr, survey.weights) >= _HEAVY))
    }
    return parts, survey.products


def _loops(steps: Iterable[Step]) -> Iterator[frozenset[str]]:
    for step in steps:
        if isinstance(step, Loop | Recurrence):
            yield from (step.members, *_loops(step.steps))


def _factors(product: Expr, is_whole: Callable[[Expr], bool]) -> tuple[list[Factor], list[Fraction]]:
    """In their order, and the ratios of its conversions."""
    factors, ratios = list[Factor](), list[Fraction]()
    while not is_whole(product):
        if isinstance(product, Convert) and not product.offset:
            ratios.append(product.ratio)
        elif isinstance(product, Call) and product.name in ("*", "/"):
            factors.append(Factor(bare(product.operands[1]), product.name == "/"))
        else:
            break
        product = bare(product.parts[0])
    return [Factor(product, False), *reversed(factors)], ratios


class _Survey:
    def __init__(self) -> None:
        self.parts: dict[Expr, Part | None] = {}
        self.weights: dict[Expr, float] = {}
        self.invariant: set[Expr] = set()
        self.products: dict[Expr, Regrouped] = {}
        self.counts = Counter[int]()
        self._numbers: dict[object, int] = {}

    def take(self, node: Node, loops: list[frozenset[str]]) -> None:
        """A part is invariant where it changes with fewer things than what encloses it: a row, and each loop."""
        stepped = frozenset[str]().union(*(found.members for found in getattr(node, "recurrences", ())))
        pending = [(bare(expr), OWN if node.table else None, len(loops), True) for _, expr in node.formulas()]
        seen = set[Expr]()
        while pending:
            expr, slot, level, counted = pending.pop()
            if expr in seen:
                continue
            seen.add(expr)
            part = self._part(expr, node.decisive)
            if part and part.reads.isdisjoint(stepped):
                own = (part.slot, sum(not members.isdisjoint(part.reads) for members in loops))
                self.invariant |= {expr} if own != (slot, level) else set()
                self.counts[part.number] += counted
                (slot, level), counted = own, counted and self.counts[part.number] == 1
            elif part:
                # Its values come a row at a time.
                self.parts[expr] = None
            if loops and (product := self._regrouped(expr, loops[-1] | stepped, node.decisive)):
                self.products[expr] = product
                own = (product.part.slot, sum(not members.isdisjoint(product.part.reads) for members in loops))
                pending.append((product.changing.expr, slot, level, counted))
                pending += [(factor.expr, *own, counted) for factor in product.steady]
                continue
            inner = (
                expr.view.slot if isinstance(expr, Fold | Stride) else expr.slot if isinstance(expr, Integral) else slot
            )
            pending += [(bare(operand), inner, level, counted) for operand in expr.parts]

    def _regrouped(self, product: Expr, members: frozenset[str], decisive: bool) -> Regrouped | None:
        """If that saves an operation, and a single factor changes: the product of two might underflow by itself."""

        def steady_part(expr: Expr) -> Part | None:
            return part if (part := self._part(expr, decisive)) and part.reads.isdisjoint(members) else None

        factors, ratios = _factors(product, lambda expr: steady_part(expr) is not None)
        steady = {factor: part for factor in factors if (part := steady_part(factor.expr))}
        changing = [factor for factor in factors if factor not in steady]
        rows = {(part.slot, part.table) for part in steady.values() if part.slot is not None}
        reads = frozenset[str]().union(*(part.reads for part in steady.values()))
        if len(changing) != 1 or len(factors) + len(ratios) < 3 or len(rows) > 1 or not reads:
            return None
        part = Part(self._numbers.setdefault(product, len(self._numbers)), reads, *next(iter(rows), (None, None)))
        return Regrouped(changing[0], tuple(f for f in factors if f in steady), float(math.prod(ratios)), part)

    def _part(self, expr: Expr, decisive: bool) -> Part | None:
        if expr not in self.parts:
            self.parts[expr] = self._described(expr, decisive) if weight_of(expr, self.weights) < math.inf else None
        return self.parts[expr]

    def _described(self, expr: Expr, decisive: bool) -> Part | None:
        operands = [self._part(bare(operand), decisive) for operand in expr.parts]
        known = [part for part in operands if part]
        rows: set[tuple[int | None, str | None]] = {(p.slot, p.table) for p in known if p.slot is not None}
        reads = frozenset[str]().union(*(part.reads for part in known))
        if len(known) < len(operands) or len(rows) > 1:
            return None
        # Where a decision rests on a sum, it is rid of its residue, and so is another value.
        key: tuple[object, ...]
        match expr:
            case Read():
                table = None if expr.slot is None else expr.path[0][0] if expr.path else table_of(expr.name)
                rows, key = {(expr.slot, table)}, (expr.name, expr.path)
                reads = frozenset(filter(None, (expr.name, table)))
            case Constant():
                key = (repr(float(expr.value)),)
            case Convert():
                key = (expr.ratio, expr.offset, decisive and expr.offset != 0)
            case Call():
                key = (expr.name, decisive and expr.name not in ("*", "/", "^"))
            case _:
                assert isinstance(expr, Compare)
                key = expr.signs
        whole = (type(expr), key, *(part.number for part in known))
        return Part(self._numbers.setdefault(whole, len(self._numbers)), reads, *next(iter(rows), (None, None)))
