"""Folds of many lanes over a few rows that all of them share, as those of a printed table.

They take one row at a time, whose cells are then single numbers, and so join nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from normcalc.builtins.declarations import Reduction
from normcalc.plan.tree import Fold, Read
from normcalc.runtime.formulas.branches import narrowed
from normcalc.runtime.state.frames import Frame, Pin
from normcalc.runtime.state.world import World
from normcalc.support.arrays import NAN, ZERO, Index, Numbers, either, every, merged, some, spread

# With fewer lanes, a row costs more to visit than to join.
FEWEST_LANES = 500
_MOST_ROWS = 300
# More rows than this are better found by bisection, where a key allows it.
_MOST_SCANNED = 40


@lru_cache(maxsize=1024)
def _columns(fold: Fold) -> frozenset[str]:
    reads = (part.name for part in fold.walk() if isinstance(part, Read) and part.slot == fold.view.slot)
    return frozenset({fold.view.table, *reads})


def common_home(frame: Frame, fold: Fold) -> World | None:
    """The world of one case that holds the fold's rows, if they are to be taken in turn."""
    view = fold.view
    if frame.size < FEWEST_LANES or view.restrictions or fold.guard:
        return None
    home = frame.world.home_of(_columns(fold))
    if home.size > 1 or home.get(view.table).failed is not None:
        return None
    return home if 0 < home.table(view.table).size <= (_MOST_SCANNED if view.match else _MOST_ROWS) else None


def row_by_row(frame: Frame, fold: Fold, builtin: Reduction, home: World) -> tuple[Numbers, Numbers]:
    """The fold's values, and the lanes in which something went wrong. Those are left for the join to explain."""
    apart, table = frame.aside(), fold.view.table
    frame.world.visit(frame.result.node, home.table(table).size * frame.size)
    try:
        total, counts = _looked_up(apart, fold, home) if builtin.rows == "one" else _taken(apart, fold, builtin, home)
    except FloatingPointError:
        return NAN, np.True_
    doubtful = ~builtin.takes(counts)
    if failed := [fault.lanes for fault in apart.result.faults]:
        doubtful = doubtful | np.isin(frame.owners, np.concatenate(failed))
    frame.result.reads |= apart.result.reads | {table}
    frame.world.note_reads(_columns(fold) & frame.result.reads)
    return total, doubtful


def _rows(frame: Frame, fold: Fold, home: World) -> Iterator[tuple[int, Frame, Numbers]]:
    """Each row that some lanes take, the frame that has it at hand, and those lanes."""
    for row in range(home.table(fold.view.table).size):
        inner = frame.pinned(fold.view.slot, Pin(home, fold.view.table, row))
        if some(holds := inner.holding(fold.where) if fold.where else np.True_):
            yield row, inner, holds


def _looked_up(frame: Frame, fold: Fold, home: World) -> tuple[Numbers, Numbers]:
    """Finds each lane's row, and then evaluates once."""
    rows = counts = np.int16(0)
    for row, _, holds in _rows(frame, fold, home):
        rows, counts = rows + holds * np.int16(row), counts + holds
    if not every(counts == 1):
        lanes = frame.lanes_of(counts == 1)
        return merged(
            NAN, lanes, _at(frame.pick(lanes), fold, home, spread(rows, frame.size)[lanes]), frame.size
        ), counts
    return _at(frame, fold, home, rows), counts


def _at(frame: Frame, fold: Fold, home: World, rows: Numbers) -> Numbers:
    pin = Pin(home, fold.view.table, None if rows.ndim else int(rows))
    inner = frame.pinned(fold.view.slot, pin, rows.astype(np.intp) if rows.ndim else None)
    return frame.world.evaluators[fold.operands[0]](inner).astype(np.float64, copy=False) if frame.size else NAN


def _taken(frame: Frame, fold: Fold, builtin: Reduction, home: World) -> tuple[Numbers, Numbers]:
    assert builtin.running
    (pair, start), operand = builtin.running, fold.operands[0]
    sized = builtin.slope == "linear" and (frame.result.node.decisive or frame.world.residue)
    total, negatives, counts = np.float64(start), ZERO, np.int16(0)
    for _, inner, holds in _rows(frame, fold, home):
        terms, lanes = narrowed(inner, operand, holds) if holds.ndim else (frame.world.evaluators[operand](inner), None)
        terms = terms if lanes is not None else either(holds, terms, np.float64(start))
        total, counts = _taken_in(pair, total, terms, lanes, frame.size), counts + holds
        if sized and not (least := terms.min()) >= 0:
            below = terms if least < 0 and terms.max() <= 0 else np.minimum(terms, 0)
            negatives = _taken_in(np.add, negatives, below, lanes, frame.size)
    return frame.settled(total, total - 2 * negatives) if sized and some(negatives != 0) else total, counts


def _taken_in(pair: Callable[..., Any], total: Numbers, terms: Numbers, lanes: Index | None, size: int) -> Numbers:
    if lanes is None:
        return pair(total, terms, out=total if total.ndim else None)
    if not total.ndim:
        return merged(total, lanes, pair(total, terms), size)
    total[lanes] = pair(total[lanes], terms)
    return total
