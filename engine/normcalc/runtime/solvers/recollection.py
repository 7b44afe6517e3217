"""Spares a search within another loop the work that it has done at that loop's earlier trials.

It starts from the same bracket each time, and so tries the same points again. Of its members, those that read nothing
which the outer loop changes then have the values that they had.
"""

from __future__ import annotations

import numpy as np

from normcalc.plan.nodes import Computed, Rows
from normcalc.runtime.state.world import Values, World

_MOST_VALUES = 1 << 20


class Recollection:
    def __init__(self, head: str, names: frozenset[str]) -> None:
        self._head, self._names = head, names
        self._trials: dict[tuple[bytes | None, bytes], list[Values]] = {}
        self._held = 0
        # What the trials have read outside the search. One that is recalled reads none of it again.
        self.reads: set[str] = set()

    @classmethod
    def of(cls, node: Computed, world: World) -> Recollection | None:
        """For a search that begins in this world. None if nothing can be kept."""
        if not (world.selection and world.loop) or world.underway:
            return None
        if node.name not in (known := world.selection.recollections):
            names = _unchanged(node, world)
            known[node.name] = cls(node.name, names) if names else None
        return known[node.name]

    def _key(self, trial: World) -> tuple[bytes | None, bytes]:
        outer = trial.selection and trial.selection.parent.selection
        assert outer
        cases = trial.cases_in(outer.parent, None)
        return None if cases is None else cases.astype(np.intp).tobytes(), trial.values[self._head].data.tobytes()

    def restore(self, trial: World) -> None:
        for values in self._trials.get(self._key(trial), ()):
            values.world, trial.values[values.node.key] = trial, values

    def keep(self, trial: World) -> None:
        found = [values for name in self._names if (values := trial.values.get(name))]
        if (size := sum(values.size for values in found)) <= _MOST_VALUES // 4:
            if self._held + size > _MOST_VALUES:
                self._trials, self._held = {}, 0
            self._held += size * ((key := self._key(trial)) not in self._trials)
            self._trials[key] = found


def _unchanged(node: Computed, world: World) -> frozenset[str]:
    assert node.loop and world.loop
    nodes, outer = world.plan.nodes, world.loop.members
    if any(isinstance(nodes[name], Rows) or getattr(nodes[name], "recurrences", ()) for name in outer):
        return frozenset()
    names, changed = node.loop.members - {node.name}, outer - node.loop.members
    while changed := frozenset(name for name in names if not changed.isdisjoint(nodes[name].uses)):
        names -= changed
    return names
