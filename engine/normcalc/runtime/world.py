"""The values of a set of cases, each computed when it is first needed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from normcalc.diagnostics import error
from normcalc.plan import Cell, Loop, Path, Rows
from normcalc.runtime.arrays import Index, Numbers, starts_of
from normcalc.runtime.values import Table, Values

if TYPE_CHECKING:
    from normcalc.runtime.inputs import Inputs
    from normcalc.runtime.program import Program

MOST_TRIALS = 20_000

# Python frames that rules waiting on one another may hold.
_MOST_WAITING = 300


@dataclass
class _Effort:
    frames: int = 0
    trials: int = 0


@dataclass
class Selection:
    """Some cases of a world, repeats allowed, and what has been copied for them. It outlasts one trial."""

    parent: World
    cases: Index
    copied: dict[str, Values] = field(default_factory=dict)


class World:
    """The cases of a run, or of one trial of a loop. A trial computes the loop's members and copies the rest."""

    def __init__(
        self, program: Program, inputs: Inputs, selection: Selection | None = None, loop: Loop | None = None
    ) -> None:
        self.program, self.plan, self.inputs, self.texts = program, program.plan, inputs, inputs.texts
        self.selection, self._members = selection, loop.members if loop else None
        self.size: int = len(selection.cases) if selection else inputs.size
        self.values: dict[str, Values] = {}
        # What closed folds have computed, by the identity of their operation.
        self.shared: dict[int, tuple[Any, Values]] = {}
        self._effort: _Effort = selection.parent._effort if selection else _Effort()

    def trial(self, selection: Selection, loop: Loop) -> World:
        self._effort.trials += 1
        if self._effort.trials > MOST_TRIALS * min(self.inputs.size, 100):
            node = self.plan.nodes[loop.heads[0]]
            raise error(
                f"{node.cited} and the loops round it need more than the limit of {MOST_TRIALS} passes", node.entry.span
            )
        return World(self.program, self.inputs, selection, loop)

    def release(self) -> None:
        """Values and their world refer to each other, so their arrays would otherwise wait for the collector."""
        self.values.clear()
        self.shared.clear()

    def get(self, name: str) -> Values:
        return self.values.get(name) or self._obtain(name)

    def table(self, name: str) -> Table:
        rows = self.get(name).rows
        assert rows is not None
        return rows

    def _obtain(self, name: str) -> Values:
        nodes, values = self.plan.nodes, self.values
        # Long chains are walked here, not by recursion. Once the stack is deep, branches are no longer waited for.
        eager = self._effort.frames > _MOST_WAITING
        pending = [name]
        while pending:
            top = pending[-1]
            if top in values:
                pending.pop()
            elif self._members is not None and top not in self._members:
                values[top] = self._copy(top)
            elif unknown := [need for need in (nodes[top].reads if eager else nodes[top].needs) if need not in values]:
                pending += unknown
            else:
                frames = 12 + 3 * nodes[top].depth
                self._effort.frames += frames
                values[top] = self.program.computer(top)(self)
                self._effort.frames -= frames
        return values[name]

    def home_of(self, names: frozenset[str], cases: Index) -> tuple[World, Index]:
        """The outermost world in which these names have the values that they have here, and these cases there."""
        if self.selection and self._members is not None and self._members.isdisjoint(names):
            return self.selection.parent.home_of(names, self.selection.cases[cases])
        return self, cases

    def origin(self, table: str | None) -> Index:
        """The lanes of the enclosing world that this trial's lanes copy."""
        assert self.selection
        origin = self.table(table).origin if table else self.selection.cases
        assert origin is not None
        return origin

    def _copy(self, name: str) -> Values:
        assert self.selection
        if name not in self.selection.copied:
            source = self.selection.parent.get(name)
            copy = self.selection.copied[name] = source.selected(self, self.origin(source.node.table))
            if source.rows is not None:
                copy.rows = self._copy_table(source.rows, self.selection)
        return self.selection.copied[name]

    def _copy_table(self, source: Table, selection: Selection) -> Table:
        case, origin = source.of_cases(selection.cases)
        table = Table(source.name, source.counts[selection.cases], origin=origin)
        for link, parent in self.rows_node(source.name).links.items():
            position = selection.parent.table(parent).position[source.links[link][origin]]
            table.links[link] = self.table(parent).starts[case] + position
        return table

    def grouped(self, name: str, path: Path, parent: str) -> tuple[Index, Index]:
        """A table's rows in the order of the rows that they belong to, and where each of those starts."""
        table = self.table(name)
        if path not in table.groups:
            parents = np.arange(table.size)
            for child, link in path:
                parents = self.table(child).links[link][parents]
            counts = np.bincount(parents, minlength=self.table(parent).size)
            table.groups[path] = np.argsort(parents, kind="stable"), starts_of(counts)
        return table.groups[path]

    def sequences(self, name: str) -> tuple[Index, Index]:
        """The sequence that each row is in (its case, or its row of `within`), and each sequence's length."""
        table, within = self.table(name), self.rows_node(name).within
        if within is None:
            return table.case, table.counts
        return table.links[within], np.bincount(table.links[within], minlength=self.table(within).size)

    def rows_node(self, name: str) -> Rows:
        node = self.plan.nodes[name]
        assert isinstance(node, Rows)
        return node

    def lanes(self, table: str | None) -> int:
        return self.table(table).size if table else self.size

    def case_of(self, table: str | None) -> Index:
        return self.table(table).case if table else np.arange(self.size)

    def first_cases(self) -> Index:
        """For each case, the case of the run that it is or copies."""
        return self.selection.parent.first_cases()[self.selection.cases] if self.selection else np.arange(self.size)

    def label(self, name: str, row: int) -> str:
        """A row's `name`; for a generated row, those of the rows that it comes from; else its number."""
        table, node = self.table(name), self.rows_node(name)
        if f"{name}.name" in self.plan.nodes and not np.isnan(number := self.get(f"{name}.name").data[row]):
            return self.texts[int(number)]
        parts = [self.label(parent, int(rows[row])) for parent, rows in table.links.items()] if node.each else []
        if node.count and node.within:
            parts.append(str(row - np.searchsorted(table.links[node.within], table.links[node.within][row]) + 1))
        in_order = node.sort or (node.count and not node.within)
        return "/".join(parts) if parts and not in_order else str(row - table.starts[table.case[row]] + 1)

    def cell(self, number: Numbers, kind: str) -> Cell:
        if number != number:
            return None
        return self.texts[int(number)] if kind == "text" else bool(number) if kind == "truth" else float(number) + 0.0
