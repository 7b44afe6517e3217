"""What is known of one name in a set of cases, and why some of it may have failed.

A failure is a value like any other: it stays in its own lane, and counts only if a result depends on that lane.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from normcalc.diagnostics import Diagnostic
from normcalc.plan import Node, Path
from normcalc.runtime.arrays import Floats, Index, Mask, Numbers, runs, spread, starts_of

if TYPE_CHECKING:
    from normcalc.runtime.world import World

NOT_TAKEN = -1
ADOPTED = -2
# The branch of a search that found no solution and took its `otherwise`.
OTHERWISE = 1


class Fault(NamedTuple):
    """Some failed lanes. `describe` and `context` take a position in `lanes`."""

    lanes: Index
    describe: Callable[[int], Diagnostic] | None = None
    # Or the cause lies in other values, at these lanes of theirs.
    source: Values | None = None
    at: Index | None = None
    context: Callable[[int], str] | None = None


class Values:
    """One lane for each case, or for each row of each case. `data` is NaN wherever `gaps` is set."""

    __slots__ = (
        "branch",
        "data",
        "failed",
        "faults",
        "gaps",
        "node",
        "passes",
        "reads",
        "rows",
        "size",
        "table",
        "world",
    )

    def __init__(self, node: Node, world: World, size: int) -> None:
        self.node, self.world, self.size = node, world, size
        self.data: Numbers = None
        # Lanes with no value; those of them that have not failed are not applicable.
        self.gaps: Mask | None = None
        self.failed: Mask | None = None
        self.faults: list[Fault] = []
        self.reads: set[str] = set()
        self.branch: Index | None = None
        self.passes: list[Floats] | None = None
        self.rows: Table | None = None
        # What its lanes are rows of. A part of a formula that is evaluated apart may differ from its rule in this.
        self.table = node.table

    def close(self, data: Numbers, absent: Mask | None = None) -> Values:
        self.gaps = absent if absent is not None and absent.any() else None
        if self.faults:
            self.failed = np.zeros(self.size, bool)
            for fault in self.faults:
                self.failed[fault.lanes] = True
            self.gaps = self.failed if self.gaps is None else self.failed | self.gaps
        if self.gaps is not None:
            data = np.where(self.gaps, np.nan, data)
        self.data = spread(data, self.size) if self.table else data
        return self

    def selected(self, world: World, origin: Index) -> Values:
        """These values in a world whose lanes are copies of the lanes `origin`."""
        copy = Values(self.node, world, len(origin))
        if self.failed is not None and (lanes := np.flatnonzero(self.failed[origin])).size:
            copy.faults.append(Fault(lanes, source=self, at=origin[lanes]))
        data = self.data[origin] if self.data.ndim else self.data
        return copy.close(data, None if self.gaps is None else self.gaps[origin])


@dataclass(eq=False)
class Table:
    """The rows of one table, case after case."""

    name: str
    counts: Index
    # For each link, the row that each row belongs to.
    links: dict[str, Index] = field(default_factory=dict)
    # In a trial, the row of the enclosing world that each row copies.
    origin: Index | None = None
    # The columns that come with a generated table.
    columns: dict[str, Floats] = field(default_factory=dict)
    groups: dict[Path, tuple[Index, Index]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.starts = starts_of(self.counts)
        self.size = int(self.starts[-1])

    @cached_property
    def case(self) -> Index:
        return np.repeat(np.arange(len(self.counts)), self.counts)

    @cached_property
    def position(self) -> Index:
        """Each row's place within its case, from 0."""
        return np.arange(self.size) - self.starts[self.case]

    def of_cases(self, cases: Index) -> tuple[Index, Index]:
        return runs(self.starts[cases], self.counts[cases])
