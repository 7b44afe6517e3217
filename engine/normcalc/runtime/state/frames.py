"""The lanes that a part of a formula is evaluated for. A branch gets only the lanes that take it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from normcalc.builtins.closeness import RESIDUE, settled
from normcalc.plan.tree import OWN, Expr, Path
from normcalc.runtime.state.world import Fault, Values
from normcalc.support.arrays import HUGE, Floats, Index, Numbers, blocks, every, spread
from normcalc.support.diagnostics import Diagnostic

CASE = None
# The lane of the result that a lane contributes to.
_OWNER = -1
# Less a pinned slot, each lane's place among the rows of its case.
_PLACE = -2


class Pin(NamedTuple):
    """Of a table that has the same rows in every case, one that all lanes share. With None, each lane has its own."""

    table: str
    rows: int
    row: int | None = None


class Frame:
    """One with no parent holds all lanes of its result, and has the rows of the result's table at every slot."""

    __slots__ = ("_indexes", "_parent", "_pick", "daring", "lane", "pins", "result", "size", "world")

    def __init__(self, result: Values, parent: Frame | None = None, pick: Index | None = None) -> None:
        """With no `pick`, all lanes of its parent, or else of its result."""
        self.result = result
        self.world = result.world
        self._parent = parent
        # While set, it holds lanes that may not need the value, and so a failure raises and is not recorded.
        self.daring = False
        self.pins: dict[int | None, Pin] | None = None
        self.size = result.size
        # In a step of a recurrence that has a single lane, that lane.
        self.lane: int | None = None
        if parent is not None:
            self._pick = pick
            self.size = parent.size if pick is None else len(pick)
            self.pins = parent.pins
            self._indexes: dict[int | None, Index | None] = {}

    def index(self, slot: int | None) -> Index | None:
        """Each lane's case, or its row at a slot. None stands for 0, 1, 2 and so on."""
        if self._parent is None:
            return self.world.table(self.result.table).case if slot is CASE and self.result.table else None
        if slot in self._indexes:
            return self._indexes[slot]
        rows: Index | None
        if self.pins and slot is not None and (pin := self.pins.get(slot)):
            rows = self.world.table(pin.table).starts[self.rows(CASE)] + self.pinned_rows(slot, pin)
        else:
            outer = self._parent.index(slot)
            rows = self._pick if outer is None else outer if self._pick is None else outer[self._pick]
        self._indexes[slot] = rows
        return rows

    def locate(self, slot: int | None, path: Path = ()) -> Index | None:
        rows = self.index(slot)
        for table, link in path:
            parents = self.world.table(table).links[link]
            rows = parents if rows is None else parents[rows]
        return rows

    def rows(self, slot: int | None = OWN, path: Path = ()) -> Index:
        rows = self.locate(slot, path) if path else self.index(slot)
        return np.arange(self.size) if rows is None else rows

    @property
    def owners(self) -> Index:
        return self.rows(_OWNER)

    def pick(self, lanes: Index) -> Frame:
        return Frame(self.result, self, lanes)

    def move_to(self, lanes: Index) -> None:
        """To other lanes of its result. It must have no faults, which would describe the lanes that it had."""
        self._pick, self._indexes, self.size = lanes, {OWN: lanes}, len(lanes)
        self.lane = lanes.item() if self.size == 1 else None

    def where(self, holds: Numbers) -> Frame:
        return self if every(holds) else self.pick(self.lanes_of(holds))

    def joined(self, lanes: Index | None, slot: int, rows: Floats | None) -> Frame:
        """With a row, or the value of an integral's variable, at a new slot."""
        frame = Frame(self.result, self, lanes)
        frame._indexes[slot] = rows
        return frame

    def pinned(self, slot: int, pin: Pin, rows: Index | None = None) -> Frame:
        frame = self.joined(None, _PLACE - slot, rows)
        frame.pins = {**(self.pins or {}), slot: pin}
        return frame

    def follow(self, pin: Pin, path: Path) -> Pin | None:
        """The row that a pinned one belongs to. None if the lanes do not share that."""
        for child, link in path:
            home = self.world.home_of(frozenset({child}))
            if pin.row is None or home.size > 1:
                return None
            parent = home.rows_node(child).links[link]
            pin = Pin(parent, home.table(parent).size, home.table(child).links[link].item(pin.row))
        return pin

    def pinned_rows(self, slot: int, pin: Pin) -> Index | int:
        return self.rows(_PLACE - slot) if pin.row is None else pin.row

    def aside(self, lanes: Index | None = None) -> Frame:
        """The same lanes, for an evaluation whose failures do not count."""
        scratch = Values(self.result.node, self.world, self.result.size)
        return Frame(scratch, self, lanes)

    def evaluate(self, expr: Expr) -> Floats:
        """A number for each lane."""
        if not self.size:
            return np.empty(0)
        if self.size <= HUGE:
            return spread(self.world.evaluators[expr](self), self.size).astype(np.float64, copy=False)
        return self.in_blocks(lambda block: (self.world.evaluators[expr](block),), np.float64)[0]

    def holding(self, condition: Expr) -> Numbers:
        """A mask, or a single truth."""
        if self.size > HUGE:
            return self.in_blocks(lambda block: (block.holding(condition),), np.bool_)[0]
        return held(self.world.evaluators[condition](self)) if self.size else np.True_

    def in_blocks(self, compute: Callable[[Frame], tuple[Numbers, ...]], *kinds: type) -> list[Floats]:
        """The first of what `compute` gives, as arrays of these kinds."""
        wholes: list[Floats] = []
        for lanes in blocks(self.size):
            parts = compute(self.pick(np.arange(lanes.start, lanes.stop)))
            # Only now, when all that it reads is there, and what that has needed is freed.
            wholes = wholes or [np.empty(self.size, kind) for kind in kinds]
            for whole, part in zip(wholes, parts, strict=False):
                whole[lanes] = part
        return wholes

    def lanes_of(self, mask: Numbers) -> Index:
        return mask.nonzero()[0] if mask.ndim else np.arange(self.size if mask else 0)

    def fail(self, mask: Numbers, describe: Callable[[int], Diagnostic]) -> None:
        """`describe` takes a lane of this frame, and is called only if the failure is reported."""
        if (lanes := self.lanes_of(mask)).size:
            self.result.faults.append(Fault(self.owners[lanes], lambda place: describe(int(lanes[place]))))

    def settled(self, total: Numbers, term: Numbers) -> Numbers:
        """A sum, without the residue of rounding if that could decide something."""
        residue = self.world.residue
        return settled(total, term, residue or RESIDUE) if residue or self.result.node.decisive else total

    def inherit(self, source: Values, at: Index | None) -> None:
        """Fails the lanes that read a failed lane of `source`."""
        if source.failed is not None:
            lanes = (source.failed if at is None else source.failed[at]).nonzero()[0]
            if lanes.size:
                self.result.faults.append(
                    Fault(self.owners[lanes], source=source, at=lanes if at is None else at[lanes])
                )


def held(truth: Numbers) -> Numbers:
    return truth if truth.ndim and truth.dtype.kind == "b" else truth == 1


# Gives numbers. Truths that differ between lanes may come as a mask.
Evaluate = Callable[[Frame], Numbers]
Build = Callable[[Expr], Evaluate]
