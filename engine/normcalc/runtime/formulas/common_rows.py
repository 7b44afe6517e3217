"""Folds of many lanes over a few rows that all of them share, as those of a printed table.

They take one row at a time, whose cells are then single numbers, and so join nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from normcalc.builtins.declarations import Reduction
from normcalc.plan.tree import Fold, Read
from normcalc.runtime.formulas.branches import held, narrowed
from normcalc.runtime.state.frames import Frame, Pin
from normcalc.runtime.state.world import World
from normcalc.support.arrays import NAN, ONE, ZERO, Index, Numbers, merged, some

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
    assert builtin.running
    world, (table, slot, *_), (pair, start) = frame.world, fold.view, builtin.running
    rows, apart, operand = home.table(table).size, frame.aside(), fold.operands[0]
    world.visit(frame.result.node, rows * frame.size)
    sized = builtin.slope == "linear" and builtin.rows != "one" and (frame.result.node.decisive or world.residue)
    total, negatives, counts = np.float64(start), ZERO, np.int16(0)
    try:
        for row in range(rows):
            inner = apart.pinned(slot, Pin(home, table, row))
            holds = held(world.evaluators[fold.where](inner) if fold.where else ONE)
            if not some(holds):
                continue
            terms, lanes = narrowed(inner, operand, holds) if holds.ndim else (world.evaluators[operand](inner), None)
            if holds.ndim and lanes is None:
                terms = np.where(holds, terms, start)
            total, counts = _taken_in(pair, total, terms, lanes, frame.size), counts + holds
            if sized and not (least := terms.min()) >= 0:
                below = terms if least < 0 and terms.max() <= 0 else np.minimum(terms, 0)
                negatives = _taken_in(np.add, negatives, below, lanes, frame.size)
        total = frame.settled(total, total - 2 * negatives) if sized and some(negatives != 0) else total
    except FloatingPointError:
        return NAN, np.True_
    doubtful = ~builtin.takes(counts)
    if failed := [fault.lanes for fault in apart.result.faults]:
        doubtful = doubtful | np.isin(frame.owners, np.concatenate(failed))
    frame.result.reads |= apart.result.reads | {table}
    world.note_reads(_columns(fold) & frame.result.reads)
    return total, doubtful


def _taken_in(pair: Callable[..., Any], total: Numbers, terms: Numbers, lanes: Index | None, size: int) -> Numbers:
    if lanes is None:
        return pair(total, terms, out=total if total.ndim else None)
    if not total.ndim:
        return merged(total, lanes, pair(total, terms), size)
    total[lanes] = pair(total[lanes], terms)
    return total
