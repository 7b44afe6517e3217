"""Generated tables."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from normcalc.diagnostics import error
from normcalc.plan import Rows
from normcalc.runtime.arrays import spread
from normcalc.runtime.folds import join
from normcalc.runtime.frames import CASE, Frame
from normcalc.runtime.values import Table, Values

if TYPE_CHECKING:
    from normcalc.runtime.world import World

MOST_ROWS = 5_000_000


def generated_table(node: Rows, world: World) -> Values:
    result = Values(node, world, world.size)
    frame = Frame(result)
    for fold in node.each:
        if not fold.restrictions and world.table(fold.table).counts[frame.rows(CASE)].sum() > MOST_ROWS:
            raise error(f"table {node.cited} would have more than the limit of {MOST_ROWS} rows", node.entry.span)
        frame, _ = join(frame, fold)
    if node.where and frame.size:
        frame = frame.where(spread(world.program.evaluator(node.where)(frame), frame.size) == 1)
    result.close(np.float64(0))
    if result.failed is not None:
        frame = frame.where(~result.failed[frame.rows(CASE)])
    links = {fold.table: frame.rows(fold.slot) for fold in node.each if fold.table in node.links}
    result.rows = Table(node.name, np.bincount(frame.rows(CASE), minlength=world.size), links)
    return result
