"""Frees the values of huge tables once all that reads them has been computed. If asked for, they are computed again."""

from __future__ import annotations

from normcalc.plan.nodes import Computed, Field, Node, Requirement
from normcalc.plan.tree import Stride
from normcalc.runtime.state.world import Values, World
from normcalc.support.arrays import HUGE, Numbers, strictly


class _Spent(Values):
    __slots__ = ()

    @property
    def data(self) -> Numbers:
        with strictly():
            data = self.world.program.computers[self.node.key](self.world).data
        _forget_sums(self.world)
        self.__class__ = Values  # type: ignore[assignment]
        Values.__setattr__(self, "data", data)
        return data


def free_spent(world: World, node: Node) -> None:
    """After this node has been computed."""
    if world.underway:
        return
    _forget_sums(world)
    tables = [values.rows for values in world.values.values() if values.rows]
    for name in (*node.uses, node.key):
        values = world.values.get(name)
        if not values or values.size <= HUGE or not _repeatable(values.node) or name in world.plan.outputs:
            continue
        readers = (world.plan.nodes[key] for key in world.plan.readers.get(name, ()) if key in world.plan.reached)
        # A check's sides are evaluated again when it is shown.
        waiting = [reader for reader in readers if reader.key not in world.values or _is_shown(reader)]
        copies = [(table, key) for table in tables for key in table.fetched if key[0] == name]
        # A table that has fetched it for its own rows is likely to serve the readers that are not beside it.
        if not any(reader.table == values.table or not copies for reader in waiting) and type(values) is Values:
            values.data, values.__class__ = None, _Spent
        for table, key in () if waiting else copies:
            del table.fetched[key]


def _is_shown(node: Node) -> bool:
    return isinstance(node, Requirement) and node.entry.level != "precondition"


def _repeatable(node: Node) -> bool:
    if isinstance(node, Computed):
        return not (node.loop or node.recurrences)
    return isinstance(node, Field) and node.generated


def _forget_sums(world: World) -> None:
    for key in [key for key in world.shared if isinstance(key, Stride)]:
        del world.shared[key]
