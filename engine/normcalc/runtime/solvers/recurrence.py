"""Computes a recurrence row after row, in place, with all its cases and sequences abreast."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from normcalc.language.names import Name
from normcalc.plan.nodes import Computed, Loop, Recurrence, Step
from normcalc.runtime.formulas.branches import take_branches
from normcalc.runtime.formulas.rules import admitted
from normcalc.runtime.state.adoptions import adopted_values
from normcalc.runtime.state.frames import Frame
from normcalc.runtime.state.world import ADOPTED, NOT_TAKEN, Fault, Values, World
from normcalc.support.arrays import Index, every, some, starts_of

Solver = Callable[[Computed, World], Values]


class _Member:
    """A rule whose values are filled in as the rows go by."""

    def __init__(self, node: Computed, world: World) -> None:
        self.node, self.values = node, Values(node, world, size := world.lanes(node.table))
        self.table, self.adopted = node.table or "", adopted_values(node, world)
        self.values.data = np.full(size, np.nan) if self.adopted is None else np.array(self.adopted)
        self.whole, self.faults = Frame(self.values), list[Fault]()
        self.frame = self.whole.pick(np.empty(0, np.intp))
        plain = node.when is None and node.cases and node.cases[0].when is None and not node.loop
        self.formula = world.evaluators[node.cases[0].value] if plain else None
        self.branch = self.values.taken = np.where(np.isnan(self.values.data), 0 if plain else NOT_TAKEN, ADOPTED)
        # For a failed lane, the member and lane in which that failure began.
        self.origins: dict[int, tuple[Values, int]] = {}

    def open(self, lanes: Index) -> Index:
        return lanes if self.adopted is None else lanes[np.isnan(self.adopted[lanes])]

    def compute(self, lanes: Index) -> None:
        frame, values = self.frame, self.values
        frame.move_to(lanes)
        # A single number goes into a single place several times faster than into a list of one.
        places = lanes if frame.lane is None else frame.lane
        if self.formula:
            data = self.formula(frame)
            values.data[lanes if data.ndim else places] = data
        elif self.node.when is None or every(applies := frame.holding(self.node.when)):
            data, taken = take_branches(frame, self.node.cases)
            values.data[lanes if data.ndim else places], self.branch[lanes if taken.ndim else places] = data, taken
            if some(taken == NOT_TAKEN) if taken.ndim else int(taken) == NOT_TAKEN:
                self.leave_out(lanes[self.branch[lanes] == NOT_TAKEN])
        else:
            if (frame := frame.where(applies)).size:
                values.data[frame.owners], self.branch[frame.owners] = take_branches(frame, self.node.cases)
            self.leave_out(lanes[self.branch[lanes] == NOT_TAKEN])
        if self.node.receiver:
            values.data[lanes] = admitted(self.node, self.whole.pick(lanes), values.data[lanes])
        if values.faults:
            self.frame = self.whole.pick(lanes)

    def take(self, lanes: Index, solved: Values) -> None:
        assert solved.branch is not None
        self.values.data[lanes], self.branch[lanes] = solved.data[lanes], solved.branch[lanes]
        self.values.reads |= solved.reads
        self.values.faults += solved.faults
        self.leave_out(lanes[self.branch[lanes] == NOT_TAKEN])

    def leave_out(self, lanes: Index) -> None:
        if lanes.size:
            if self.values.gaps is None:
                self.values.gaps = np.zeros(self.values.size, bool)
            self.values.gaps[lanes], self.values.data[lanes] = True, np.nan

    def mark_failures(self, members: dict[Values, _Member]) -> None:
        """A failure that is handed from row to row points straight at its origin, and not along the whole way."""
        values = self.values
        if values.failed is None:
            values.failed = np.zeros(values.size, bool)
        for fault in values.faults:
            if not (fresh := ~values.failed[fault.lanes]).any():
                continue
            values.failed[fault.lanes] = True
            self.leave_out(fault.lanes)
            if fault.source not in members or fault.at is None or fault.source is None:
                self.faults.append(fault)
                continue
            groups: dict[Values, list[tuple[int, int]]] = {}
            for lane, at in zip(fault.lanes[fresh].tolist(), fault.at[fresh].tolist(), strict=True):
                source, first = self.origins[lane] = members[fault.source].origins.get(at, (fault.source, at))
                groups.setdefault(source, []).append((lane, first))
            for source, pairs in groups.items():
                lanes, firsts = np.array(pairs).T
                self.faults.append(Fault(lanes, source=source, at=firsts))
        values.faults = []


def recur(recurrence: Recurrence, solver_of: Callable[[Computed], Solver], world: World) -> None:
    nodes = (world.plan.nodes[name] for name in sorted(recurrence.members))
    members = {node.key: _Member(node, world) for node in nodes if isinstance(node, Computed)}
    # A record's stored values stay as they are.
    stored = {name: world.values[name] for name in members if name in world.values}
    world.values |= {name: member.values for name, member in members.items()}
    world.underway |= dict.fromkeys(members, np.empty(0, np.intp))
    _Stepper(world, members, solver_of).run(
        recurrence, {table: np.arange(world.lanes(table)) for table in recurrence.paths}
    )
    for name, member in members.items():
        del world.underway[name]
        member.values.faults = member.faults
    world.values |= stored


class _Stepper:
    def __init__(self, world: World, members: dict[Name, _Member], solver_of: Callable[[Computed], Solver]) -> None:
        self.world, self.members, self.solver_of = world, members, solver_of
        self.by_values = {member.values: member for member in members.values()}

    def run(self, recurrence: Recurrence, among: dict[str, Index]) -> None:
        sequences = self.world.sequences(recurrence.table)
        ordered: dict[str, tuple[Index, list[int]]] = {}
        for table, path in recurrence.paths.items():
            rows = lanes = among[table]
            for child, link in path:
                rows = self.world.table(child).links[link][rows]
            turns = (sequences.position if recurrence.way > 0 else sequences.remaining)[rows]
            ordered[table] = lanes[np.argsort(turns, kind="stable")], starts_of(np.bincount(turns)).tolist()
        steps = [self._ready(step) for step in recurrence.steps]
        now: dict[str, Index] = {}
        for turn in range(max(len(starts) for _, starts in ordered.values()) - 1):
            for table, (lanes, starts) in ordered.items():
                now[table] = lanes[starts[turn] : starts[turn + 1]] if turn + 1 < len(starts) else lanes[:0]
            self._take(steps, now)

    def _ready(self, step: Step) -> _Member | Loop | Recurrence:
        return step if isinstance(step, Loop | Recurrence) else self.members[step]

    def _take(self, steps: list[_Member | Loop | Recurrence], now: dict[str, Index]) -> None:
        for step in steps:
            if isinstance(step, _Member):
                lanes = now[step.table]
                if len(lanes := lanes if step.adopted is None else step.open(lanes)):
                    step.compute(lanes)
                    if step.values.faults:
                        step.mark_failures(self.by_values)
            elif isinstance(step, Recurrence):
                self.run(step, now)
            else:
                self._solve(step, now)

    def _solve(self, loop: Loop, now: dict[str, Index]) -> None:
        world, heads = self.world, [self.members[name] for name in loop.heads]
        world.underway |= {head.node.name: head.open(now[head.table]) for head in heads}
        world.values[loop.heads[0]] = self.solver_of(heads[0].node)(heads[0].node, world)
        for head in heads:
            solved, world.values[head.node.name] = world.values[head.node.name], head.values
            head.take(world.underway[head.node.name], solved)
            if head.values.faults:
                head.mark_failures(self.by_values)
        self._take([*map(self._ready, loop.steps)], now)
