"""What the cases of a run give, as arrays, and the values of inputs and tables that follow from it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from normcalc.diagnostics import Span, error, suggestion
from normcalc.plan import Cell, Field, Node, Rows
from normcalc.runtime.arrays import Floats, Index, Numbers, spread
from normcalc.runtime.values import Fault, Table, Values

if TYPE_CHECKING:
    from normcalc.runtime.world import World


@dataclass(frozen=True)
class Adoption:
    """Chosen values; NaN leaves a row computed. On rows, the last axis follows `rows`, or else the table's order."""

    numbers: Numbers
    rows: tuple[str, ...] | None = None
    span: Span | None = None


@dataclass
class Inputs:
    """A value is shared by all cases or has a leading axis for them. A column's last axis is for rows."""

    size: int
    texts: list[str]
    # NaN, or no entry, where nothing is given.
    values: dict[str, Numbers] = field(default_factory=dict)
    row_counts: dict[str, int] = field(default_factory=dict)
    adopted: dict[str, Adoption] = field(default_factory=dict)
    _codes: dict[str, int] = field(default_factory=dict)

    def encode(self, cell: Cell) -> float:
        if not isinstance(cell, str):
            return np.nan if cell is None else float(cell)
        if len(self._codes) < len(self.texts):
            self._codes = {text: code for code, text in enumerate(self.texts)}
        if cell not in self._codes:
            self._codes[cell] = len(self.texts)
            self.texts.append(cell)
        return float(self._codes[cell])


def _left_out(values: Values, lanes: Index) -> None:
    """A fault with no cause of its own: the report finds that its node is an input."""
    if lanes.size:
        values.faults.append(Fault(lanes))


def _cells(world: World, node: Node) -> Numbers:
    if isinstance(node, Field) and node.cells is not None:
        return np.array([world.inputs.encode(cell) for cell in node.cells])
    return world.inputs.values.get(node.name, np.float64("nan"))


def field_values(node: Field, world: World) -> Values:
    if node.generated and node.table:
        return Values(node, world, world.lanes(node.table)).close(
            world.table(node.table).columns[node.name.partition(".")[2]]
        )
    result, data = Values(node, world, world.lanes(node.table)), _cells(world, node)
    if node.table:
        data = np.broadcast_to(data, (world.size, result.size // world.size)).reshape(-1)
    missing = np.isnan(data)
    if not missing.any():
        return result.close(data)
    if node.default is not None:
        return result.close(np.where(missing, world.inputs.encode(node.default), data)[()])
    missing = spread(missing, result.size)
    if not node.entry.optional and node.cells is None:
        _left_out(result, np.flatnonzero(missing))
    return result.close(data, missing)


def given_table(node: Rows, world: World) -> Values:
    result = Values(node, world, world.size)
    count = node.printed_rows if node.printed_rows is not None else world.inputs.row_counts.get(node.name)
    if count is None and not getattr(node.entry, "optional", False):
        _left_out(result, np.arange(world.size))
    table = result.rows = Table(node.name, np.full(world.size, count or 0))
    for link, parent in node.links.items():
        table.links[link] = np.empty(0, np.intp)
        if count:
            # Row names are the same in every case, and were checked when they were read.
            names, wanted = (
                _cells(world, world.plan.nodes[name]) for name in (f"{parent}.name", f"{node.name}.{link}")
            )
            order = np.argsort(names)
            position = np.broadcast_to(order[np.searchsorted(names[order], wanted)], (world.size, count))
            table.links[link] = world.table(parent).starts[table.case] + position.reshape(-1)
    result.reads.update(node.links.values())
    return result.close(np.float64(0))


def adopted_values(node: Node, world: World) -> Floats | None:
    """One number for each lane; NaN where the rule is computed."""
    adoption = world.inputs.adopted.get(node.name)
    if adoption is None:
        return None
    numbers = adoption.numbers
    if node.table is None:
        return numbers[world.first_cases()] if numbers.ndim else spread(numbers, world.size)
    table = world.table(node.table)
    column = _places(node, world, adoption, table)
    numbers = np.append(numbers, np.full((*numbers.shape[:-1], 1), np.nan), axis=-1)
    return numbers[column] if numbers.ndim == 1 else numbers[world.first_cases()[table.case], column]


def _places(node: Node, world: World, adoption: Adoption, table: Table) -> Index:
    """For each row, the place of its adopted value; one past the end for none."""
    failed, length = world.get(table.name).failed, adoption.numbers.shape[-1]
    counts = table.counts if failed is None else table.counts[~failed]
    if adoption.rows is None:
        if (counts != length).any():
            rows = counts[counts != length][0]
            raise error(f"`{node.name}` is adopted for {length} rows, but {table.name} has {rows}", adoption.span)
        return table.position
    # The rows that a case gives are the same in every case.
    alike = not world.rows_node(table.name).generated
    labels = [world.label(table.name, row) for row in range(table.counts[0] if alike else table.size)]
    places = {name: place for place, name in enumerate(adoption.rows)}
    column = np.tile(np.array([places.get(label, length) for label in labels], np.intp), world.size if alike else 1)
    if world.selection is None:
        lacking = np.ones((world.size, length + 1), bool)
        lacking[table.case, column] = False
        lacking = lacking[:, :length] & (adoption.numbers.ndim == 1 or ~np.isnan(adoption.numbers))
        if (places_lacking := np.flatnonzero((lacking if failed is None else lacking[~failed]).any(axis=0))).size:
            name = adoption.rows[places_lacking[0]]
            raise error(f"{table.name} has no row `{name}`{suggestion(name, dict.fromkeys(labels))}", adoption.span)
    return column
