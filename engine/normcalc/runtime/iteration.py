"""Iterates a cycle. Each case stops by itself, and so does each row unless a fold couples the rows."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from normcalc.diagnostics import Diagnostic
from normcalc.plan import Computed, Loop
from normcalc.runtime.arrays import Floats, Index, Mask, distinct
from normcalc.runtime.frames import Frame
from normcalc.runtime.messages import display_of, place_of, quantity
from normcalc.runtime.operations import take_branches
from normcalc.runtime.rules import Draft
from normcalc.runtime.trials import Trials, assume, failed_in, frame_in
from normcalc.runtime.values import NOT_TAKEN, Fault, Values

if TYPE_CHECKING:
    from normcalc.runtime.world import World

_LAST_SHOWN = 4
_MOST_KEPT = 1_000_000


class _Head:
    def __init__(self, node: Computed, world: World, loop: Loop) -> None:
        assert node.iteration
        self.node, self.settings, self.draft = node, node.iteration, Draft(node, world)
        self.case = world.case_of(node.table)
        # Lanes that stop together share a unit.
        self.unit = self.case if loop.coupled else np.arange(len(self.case))
        self.pending, self.failed = np.zeros(len(self.case), bool), np.zeros(len(self.case), bool)
        lanes = self.draft.frame.owners
        self.draft.data[lanes], self.draft.branch[lanes] = self.draft.evaluate(self.settings.start), 0
        for fault in self.draft.result.faults:
            self.failed[fault.lanes] = True
        self.pending[lanes] = ~self.failed[lanes]
        self.history: list[Floats] = []
        self.count = 0
        self.remember()

    def remember(self) -> None:
        """Keeps every pass of a single run for its record, and otherwise enough for a message."""
        self.history.append(np.where(self.pending, self.draft.data, np.nan))
        self.count += 1
        world = self.draft.result.world
        if (
            world.size > 1 or world.selection or self.count * len(self.case) > _MOST_KEPT
        ) and self.count > _LAST_SHOWN + 1:
            del self.history[1]

    def enter(self, trial: World) -> None:
        origin = trial.origin(self.node.table)
        assume(trial, self.node, self.draft.data[origin], self.draft.branch[origin] == NOT_TAKEN, self.failed[origin])

    def frame(self, trial: World, among: Mask) -> tuple[Frame, Index]:
        origin = trial.origin(self.node.table)
        frame = frame_in(trial, self.node, np.flatnonzero(among[origin]))
        return frame, origin[frame.owners]

    def absorb(self, frame: Frame, lanes: Index) -> None:
        """Stops the lanes that have failed in this pass."""
        if (failed := failed_in(frame)).any():
            lanes, tried, count = lanes[failed], self.draft.data[lanes[failed]], self.count

            def context(place: int) -> str:
                value = quantity(frame.world, tried[place], display_of(self.node))
                first = quantity(frame.world, self.history[0][lanes[place]], display_of(self.node))
                state = f"at its start of {value}" if count == 1 else f"which had gone from {first} to {value}"
                return f"in pass {count} of {self.node.cited}, {state}"

            self.draft.result.faults.append(Fault(lanes, source=frame.result, at=frame.owners[failed], context=context))
            self.failed[lanes], self.pending[lanes] = True, False

    def holds(self, trial: World) -> Mask:
        assert self.settings.until
        frame, lanes = self.frame(trial, self.pending)
        settled = np.zeros(len(self.case), bool)
        settled[lanes] = self.draft.evaluate(self.settings.until, frame) == 1
        self.absorb(frame, lanes)
        return settled

    def advance(self, trial: World) -> Mask:
        """Takes the next value, and tells where it hardly differs from the last."""
        frame, lanes = self.frame(trial, self.pending)
        settled = np.zeros(len(self.case), bool)
        if frame.size:
            new, taken = take_branches(frame, trial.program.branches(self.node))
            self.absorb(frame, lanes)
            old = self.draft.data[lanes]
            with np.errstate(all="ignore"):
                near = np.isfinite(new) & (np.abs(new - old) <= self.settings.tolerance * np.abs(new))
            settled[lanes] = near | (new == old) | (np.isnan(new) & np.isnan(old))
            self.draft.data[lanes], self.draft.branch[lanes] = new, taken
            self.remember()
        return settled

    def take_cut_lanes(self, trials: Trials) -> None:
        """Where an adopted value has cut the cycle, the formula needs no earlier value, and gives the result."""
        trial = trials.open(np.arange(trials.world.size))
        assume(trial, self.node, self.draft.data, self.draft.branch == NOT_TAKEN, self.pending | self.failed)
        frame, lanes = self.frame(trial, self.pending)
        if frame.size:
            new, taken = np.broadcast_arrays(*take_branches(frame, trial.program.branches(self.node)), lanes)[:2]
            cut = ~failed_in(frame)
            self.draft.data[lanes[cut]], self.draft.branch[lanes[cut]], self.pending[lanes[cut]] = (
                new[cut],
                taken[cut],
                False,
            )

    def give_up(self) -> None:
        result = self.draft.result

        def describe(lane: int) -> Diagnostic:
            tried = [quantity(result.world, values[lane], display_of(self.node)) for values in self.history]
            tried = tried if self.count <= _LAST_SHOWN + 1 else [tried[0], "…", *tried[-_LAST_SHOWN:]]
            message = f"{place_of(result, lane)} does not converge in {self.node.entry.passes} passes"
            return Diagnostic(message, self.node.entry.span, notes=(f"values tried: {', '.join(tried)}",))

        Frame(result).fail(self.pending, describe)

    def close(self, reads: set[str]) -> Values:
        self.draft.result.reads |= reads
        self.draft.result.passes = self.history if len(self.history) == self.count else None
        return self.draft.close()


def iterate(node: Computed, world: World) -> Values:
    loop = node.loop
    assert loop
    heads = [_Head(world.plan.nodes[name], world, loop) for name in loop.heads]  # type: ignore[arg-type]
    trials = Trials(world, loop)
    if len(heads) == 1 and heads[0].settings.until and not loop.members.isdisjoint(world.inputs.adopted):
        heads[0].take_cut_lanes(trials)
    for _ in range(max(head.node.entry.passes for head in heads)):
        cases = distinct(np.concatenate([head.case[head.pending] for head in heads]))[0]
        if not cases.size:
            break
        _one_pass(heads, trials.open(cases), world.size if loop.coupled else len(heads[0].case))
    for head in heads:
        head.give_up()
        world.values[head.node.name] = head.close(trials.close())
    return world.values[node.name]


def _one_pass(heads: list[_Head], trial: World, units: int) -> None:
    for head in heads:
        head.enter(trial)
    moving, broken = np.zeros(units, bool), np.zeros(units, bool)
    for head in heads:
        settled = head.holds(trial) if head.settings.until else head.advance(trial)
        moving[head.unit[head.pending & ~settled]] = True
        broken[head.unit[head.failed]] = True
    for head in heads:
        _fail_with(head, heads, broken)
        head.pending &= moving[head.unit]
        if head.settings.until:
            head.advance(trial)


def _fail_with(head: _Head, heads: list[_Head], broken: Mask) -> None:
    """Lanes that stop together fail together: none of them has settled."""
    for other in heads if (head.pending & broken[head.unit]).any() else ():
        culprit = np.full(len(broken), -1)
        culprit[other.unit[other.failed]] = np.flatnonzero(other.failed)
        if (lanes := np.flatnonzero(head.pending & (culprit[head.unit] >= 0))).size:
            head.draft.result.faults.append(Fault(lanes, source=other.draft.result, at=culprit[head.unit[lanes]]))
            head.failed[lanes], head.pending[lanes] = True, False
