"""The rows of one table in a set of cases."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from normcalc.plan.tree import Path
from normcalc.support.arrays import Floats, Index, runs, starts_of


@dataclass(eq=False, repr=False)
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
    # By a link, the same rows with the rows that they belong to in the place of cases.
    divisions: dict[str, Table] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.starts = starts_of(self.counts)
        self.size = int(self.starts[-1])

    @cached_property
    def case(self) -> Index:
        return np.repeat(np.arange(len(self.counts)), self.counts)

    @cached_property
    def numbers(self) -> Index:
        return np.arange(self.size)

    @cached_property
    def most(self) -> int:
        """The rows of the case that has most."""
        return int(self.counts.max(initial=0))

    @cached_property
    def position(self) -> Index:
        """Each row's place within its case, from 0."""
        return np.arange(self.size) - self.starts[self.case]

    @cached_property
    def remaining(self) -> Index:
        """How many rows of its case follow each."""
        return self.counts[self.case] - 1 - self.position

    def of_cases(self, cases: Index) -> tuple[Index, Index]:
        return runs(self.starts[cases], self.counts[cases])
