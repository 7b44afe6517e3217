"""Many lanes over a few rows that all cases share, as those of a printed table, or of the case that a batch varies.

They take one row at a time, whose unvaried cells are then single numbers, and so join and gather nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from normcalc.builtins.declarations import Reduction
from normcalc.plan.nodes import Node
from normcalc.plan.tree import OWN, Constant, Fold, Stride
from normcalc.runtime.formulas.branches import narrowed
from normcalc.runtime.state.frames import Frame, Pin
from normcalc.runtime.state.world import FEWEST_LANES, MOST_ROWS, NOT_TAKEN, Values, World
from normcalc.support.arrays import NAN, ZERO, Index, Numbers, compact, either, every, merged, some, spread

# More rows than this are better found by bisection, where a key allows it.
_MOST_SCANNED = 40
# What a row adds to a count.
_EACH = Constant(1.0)


def common_rows(world: World, table: str, lanes: int, most: int = MOST_ROWS) -> int:
    """How many rows the table has, if they are to be taken in turn; else 0."""
    home = world.home_of(frozenset({table}))
    if lanes < FEWEST_LANES or home.size > 1 or home.get(table).failed is not None:
        return 0
    return rows if (rows := home.table(table).size) <= most else 0


def rows_of_fold(frame: Frame, fold: Fold) -> list[Pin]:
    """The rows that all lanes see, if they are to be taken in turn."""
    view, world = fold.view, frame.world
    if frame.size < FEWEST_LANES or fold.guard:
        return []
    count = common_rows(world, view.table, frame.size, _MOST_SCANNED if view.match else MOST_ROWS)
    seen = [Pin(view.table, count, row) for row in range(count)]
    for limit in view.restrictions:
        pin = frame.pins.get(limit.slot) if frame.pins else None
        if not (own := pin and frame.follow(pin, limit.via)) or own.row is None:
            return []
        seen = [row for row in seen if any(frame.follow(row, path) == own for path in limit.paths)]
    return seen


def rule_by_rows(result: Values, compute: Callable[[Frame], tuple[Numbers, Numbers]]) -> Values | None:
    """A rule on rows, from what gives its values and branches. None if it is not for this way, or fails anywhere."""
    node, world = result.node, result.world
    if world.loop or not node.table or not (rows := common_rows(world, node.table, world.size)) or _runs_along(node):
        return None
    cases, found = Values(node, world, world.size), []
    cases.table, cases.reads = None, result.reads
    for row in range(rows):
        data, taken = compute(Frame(cases).pinned(OWN, Pin(node.table, rows, row)))
        if cases.faults:
            return None
        found.append((data * 1.0 if data.dtype.kind == "b" else data, compact(taken == NOT_TAKEN)))
    return result.close_by_rows(found)


@lru_cache(maxsize=1024)
def _runs_along(node: Node) -> bool:
    return any(isinstance(part, Stride) for _, expr in node.formulas() for part in expr.walk())


def row_by_row(frame: Frame, fold: Fold, builtin: Reduction, rows: list[Pin]) -> tuple[Numbers, Numbers]:
    """The fold's values, and the lanes in which something went wrong. Those are left for the join to explain."""
    apart, table = frame.aside(), fold.view.table
    frame.world.visit(frame.result.node, len(rows) * frame.size)
    try:
        total, counts = _looked_up(apart, fold, rows) if builtin.rows == "one" else _taken(apart, fold, builtin, rows)
    except FloatingPointError:
        return NAN, np.True_
    doubtful = ~builtin.takes(counts)
    if failed := [fault.lanes for fault in apart.result.faults]:
        doubtful = doubtful | np.isin(frame.owners, np.concatenate(failed))
    frame.result.reads |= apart.result.reads | {table}
    for name in (*apart.result.reads, table) if frame.world.loop else ():
        frame.world.note_reads(frozenset({name}))
    return total, doubtful


def _rows(frame: Frame, fold: Fold, rows: list[Pin]) -> Iterator[tuple[Pin, Frame, Numbers]]:
    """Each row that some lanes take, the frame that has it at hand, and those lanes."""
    for pin in rows:
        inner = frame.pinned(fold.view.slot, pin)
        if some(holds := inner.holding(fold.where) if fold.where else np.True_):
            yield pin, inner, holds


def _looked_up(frame: Frame, fold: Fold, seen: list[Pin]) -> tuple[Numbers, Numbers]:
    """Finds each lane's row, and then evaluates once."""
    # A byte for each lane, which a truth is already.
    kind, count = np.uint8 if seen[0].rows < 256 else np.uint16, seen[0].rows
    rows = counts = kind(0)
    for pin, _, holds in _rows(frame, fold, seen):
        ones = holds.view(np.uint8)
        rows, counts = rows + ones * kind(pin.row or 0), counts + ones
    if not every(counts == 1):
        lanes = frame.lanes_of(counts == 1)
        return merged(
            NAN, lanes, _at(frame.pick(lanes), fold, count, spread(rows, frame.size)[lanes]), frame.size
        ), counts
    return _at(frame, fold, count, rows), counts


def _at(frame: Frame, fold: Fold, count: int, rows: Numbers) -> Numbers:
    pin = Pin(fold.view.table, count, None if rows.ndim else int(rows))
    inner = frame.pinned(fold.view.slot, pin, rows.astype(np.intp) if rows.ndim else None)
    return frame.world.evaluators[fold.operands[0]](inner).astype(np.float64, copy=False) if frame.size else NAN


def _taken(frame: Frame, fold: Fold, builtin: Reduction, rows: list[Pin]) -> tuple[Numbers, Numbers]:
    assert builtin.running
    (pair, start), operand = builtin.running, fold.operands[0] if fold.operands else _EACH
    sized = builtin.slope == "linear" and (frame.result.node.decisive or frame.world.residue)
    total, negatives, counts = np.float64(start), ZERO, np.int16(0)
    for _, inner, holds in _rows(frame, fold, rows):
        terms, lanes = narrowed(inner, operand, holds) if holds.ndim else (frame.world.evaluators[operand](inner), None)
        terms = terms if lanes is not None else either(holds, terms, np.float64(start))
        total, counts = _taken_in(pair, total, terms, lanes, frame.size), counts + holds
        if sized and not (least := terms.min()) >= 0:
            below = terms if least < 0 and terms.max() <= 0 else np.minimum(terms, 0)
            negatives = _taken_in(np.add, negatives, below, lanes, frame.size)
    if builtin.averaged:
        total, negatives = total / np.maximum(counts, 1), negatives / np.maximum(counts, 1)
    return frame.settled(total, total - 2 * negatives) if sized and some(negatives != 0) else total, counts


def _taken_in(pair: Callable[..., Any], total: Numbers, terms: Numbers, lanes: Index | None, size: int) -> Numbers:
    if lanes is None:
        return pair(total, terms, out=total if total.ndim else None)
    if not total.ndim:
        return merged(total, lanes, pair(total, terms), size)
    total[lanes] = pair(total[lanes], terms)
    return total
