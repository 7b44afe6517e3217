"""Gaps and overlaps in a printed table that a formula looks up by bands."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from normcalc.diagnostics import Diagnostic
from normcalc.language.builtins import at_most, equal
from normcalc.language.model import Rule, Table
from normcalc.language.syntax import Formula, Term
from normcalc.plan import Cell, Field, Node
from normcalc.units.quantities import shown_number


class Edge(NamedTuple):
    column: Field
    closed: bool


def band_faults(formula: Formula, nodes: Mapping[str, Node]) -> Iterator[Diagnostic]:
    """For `only(y over t where low <= x < high)` in any spelling, and for `band_integral`."""
    for term in formula.tree.walk():
        if term.kind == "fold" and term.text in ("only", "band_integral"):
            yield from _Lookup(term, nodes).faults()


def _conjuncts(term: Term) -> list[Term]:
    term = term.bare
    return [part for side in term.parts for part in _conjuncts(side)] if term[:2] == ("logic", "and") else [term]


class _Lookup:
    def __init__(self, fold: Term, nodes: Mapping[str, Node]) -> None:
        self.nodes, self.fold = nodes, fold
        self.arguments, table, self.condition = fold.fold_parts()
        self.table = table.text

    def _member(self, term: Term) -> Node | None:
        name = term.bare.text.removeprefix(f"{self.table}.")
        return self.nodes.get(f"{self.table}.{name}") if term.bare.kind == "name" else None

    def _column(self, term: Term) -> Field | None:
        node = self._member(term)
        return node if isinstance(node, Field) and node.cells is not None else None

    def _bands(self) -> Iterator[tuple[Edge, Edge, bool]]:
        """The lower and upper edge, and whether whole numbers are looked up."""
        if self.fold.text == "band_integral":
            if (
                len(self.arguments) == 5
                and (low := self._column(self.arguments[2]))
                and (high := self._column(self.arguments[3]))
            ):
                yield Edge(low, True), Edge(high, False), False
            return
        edges: dict[tuple[str, bool], Edge] = {}
        sought: dict[str, Term] = {}
        terms = _conjuncts(self.condition) if self.condition else []
        excluded = {self._column(part) for term in terms if term[:2] == ("compare", "!=") for part in term.parts}
        for term in terms:
            pairs = (
                zip(term.text.split(), itertools.pairwise(term.parts), strict=True) if term.kind == "compare" else ()
            )
            for sign, pair in ((sign, pair) for sign, pair in pairs if sign[0] in "<>"):
                lesser, greater = pair if sign[0] == "<" else pair[::-1]
                for lower, bound, looked_up in ((True, lesser, greater), (False, greater, lesser)):
                    if (column := self._column(bound)) and not self._member(looked_up):
                        sought[key := " ".join(part.text for part in looked_up.bare.walk())] = looked_up.bare
                        edges[key, lower] = Edge(column, "=" in sign and column not in excluded)
        for (key, lower), edge in edges.items():
            if lower and (key, False) in edges:
                yield edge, edges[key, False], self._is_whole(sought[key])

    def _is_whole(self, term: Term, depth: int = 0) -> bool:
        if term.kind != "name":
            rounded = term.kind == "call" and term.text in ("floor", "ceil", "round") and len(term.parts) == 1
            return rounded or term[:2] in (("fold", "count"), ("call", "position"))
        entries = (node.entry for name, node in self.nodes.items() if term.text in (name, name.rpartition(".")[2]))
        return any(
            getattr(entry, "type", "") == "integer"
            or (
                isinstance(entry, Rule)
                and entry.formula
                and depth < 5
                and self._is_whole(entry.formula.tree.bare, depth + 1)
            )
            for entry in entries
        )

    def faults(self) -> Iterator[Diagnostic]:
        for low, high, whole in self._bands():
            # Rows are compared only with those that the rest of the condition cannot tell from them.
            terms = [
                term
                for term in (_conjuncts(self.condition) if self.condition else ())
                if term[:2] != ("call", "applies")
            ]
            others = {node for term in terms for part in term.walk() if (node := self._member(part))} - {
                low.column,
                high.column,
            }
            columns = [node.cells for node in others if isinstance(node, Field) and node.cells is not None]
            if len(columns) < len(others) or low.column.kind != "number" or high.column.kind != "number":
                continue
            groups: dict[tuple[Cell, ...], list[tuple[float, float, int]]] = {}
            for row, (start, end, *key) in enumerate(
                zip(low.column.cells or (), high.column.cells or (), *columns, strict=False)
            ):
                if isinstance(start, float) and isinstance(end, float):
                    end = low.column.unit.floats(end, high.column.unit)
                    groups.setdefault(tuple(key), []).append((start, end, row))
            for bands in groups.values():
                yield from self._compared(sorted(bands), low, high, whole)

    def _compared(
        self, bands: list[tuple[float, float, int]], low: Edge, high: Edge, whole: bool
    ) -> Iterator[Diagnostic]:
        entry, unit = self.nodes[self.table].entry, low.column.unit.text
        assert isinstance(entry, Table)

        def fault(row: int, text: str, a: float, b: float) -> Diagnostic:
            place = f"at {shown_number(a, 9)}" if equal(a, b) else f"from {shown_number(a, 9)} to {shown_number(b, 9)}"
            return Diagnostic(f"in `{self.table}`, {text} {place} {unit}".strip(), (entry.rows or ())[row].span)

        yield from (
            fault(row, "this band runs backwards", start, end) for start, end, row in bands if not at_most(start, end)
        )
        bands = [band for band in bands if at_most(band[0], band[1])]
        for place, (start, end, row) in enumerate(bands[1:], 1):
            _, reached, before = max(bands[:place], key=lambda band: band[1])
            touching = equal(start, reached)
            if (low.closed and high.closed) if touching else start < reached:
                yield fault(row, f"this band overlaps row {before + 1}", start, min(end, reached))
            elif (
                not (low.closed or high.closed)
                if touching
                else not (whole and low.closed and high.closed and start == reached + 1)
            ):
                yield fault(row, "no band holds the values", reached, start)
