"""Iterates a cycle. Each case stops by itself, and so does each row unless a fold couples the rows."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import replace
from functools import reduce

import numpy as np

from normcalc.builtins.closeness import CLOSE
from normcalc.plan.nodes import PROOF_TOLERANCES, Computed, Loop
from normcalc.plan.tree import OWN
from normcalc.runtime.formulas.branches import FIRST, take_branches
from normcalc.runtime.formulas.messages import place_of, quantity
from normcalc.runtime.formulas.rules import Draft
from normcalc.runtime.solvers.trials import Trials, assume, failed_in, frame_in, in_trial
from normcalc.runtime.state.frames import Frame
from normcalc.runtime.state.world import NOT_TAKEN, Fault, Values, World
from normcalc.support.arrays import (
    NAN,
    Index,
    Mask,
    Numbers,
    any_of,
    both,
    compact,
    distinct,
    either,
    every,
    merged,
    some,
    spread,
    without,
)
from normcalc.support.diagnostics import Diagnostic
from normcalc.support.phrases import joined, phrase

_LAST_SHOWN = 4
_MOST_KEPT = 1_000_000


class _Head:
    """Its values and masks are single numbers for as long as all its lanes agree, and none is changed in place."""

    def __init__(self, node: Computed, world: World) -> None:
        assert node.iteration
        self.node, self.settings, self.draft = node, node.iteration, Draft(node, world)
        frame, self.result = self.draft.frame, self.draft.result
        self.size, lanes = self.result.size, frame.index(OWN)
        start = world.evaluators[self.settings.start](frame) if frame.size else NAN
        self.value = merged(self.draft.data, lanes, start, self.size)
        self.branch = merged(self.draft.branch, lanes, FIRST, self.size)
        self.absent = self.branch == NOT_TAKEN
        self.failed = failed_in(Frame(self.result)) if self.result.faults else np.False_
        self.pending = without(merged(np.False_, lanes, np.bool_(frame.size), self.size), self.failed)
        # A lane that has stopped may be tried again with the rest, which costs less than leaving it out.
        self.live = self.pending
        # Whether its last pass moved it, or a lane that it stops with.
        self.moved: Numbers = np.True_
        self.following, self.taken = self.value, self.branch
        # For each pass, the lanes that took part and their values.
        self.history: list[tuple[Numbers, Numbers]] = []
        self.count = 0
        # A single run keeps every pass for its record; otherwise enough are kept for a message.
        self._most_kept = _LAST_SHOWN + 1 if world.size > 1 or world.selection else _MOST_KEPT / max(self.size, 1)
        self.remember(self.pending)

    def remember(self, among: Numbers) -> None:
        self.history.append((among, self.value))
        self.count += 1
        if self.count > self._most_kept and self.count > _LAST_SHOWN + 1:
            del self.history[1]

    def enter(self, trial: World) -> None:
        state: Iterable[Numbers] = (self.value, self.absent, self.failed)
        if trial.selection and trial.selection.cases is not None:
            state = [in_trial(trial, self.node.table, numbers) for numbers in state]
        assume(trial, self.node, *state)

    def frame(self, trial: World, among: Numbers) -> tuple[Frame, Index | None]:
        """Some lanes in a trial, and their places outside it. None stands for all."""
        frame, origin = frame_in(trial, self.node), trial.origin(self.node.table)
        if every(among):
            return frame, origin
        lanes = frame.lanes_of(in_trial(trial, self.node.table, among))
        return frame.pick(lanes), lanes if origin is None else origin[lanes]

    def absorb(self, frame: Frame, places: Index | None) -> None:
        """Stops the lanes that have failed in this pass."""
        if frame.result.faults and some(failed := failed_in(frame)):
            lanes = failed.nonzero()[0] if places is None else places[failed]
            tried, firsts = (spread(numbers, self.size)[lanes] for numbers in (self.value, self.history[0][1]))
            count = self.count

            def context(place: int) -> str:
                value, first = (quantity(frame.world, numbers[place], self.node.measure) for numbers in (tried, firsts))
                state = (
                    phrase("at its start of {}", value)
                    if count == 1
                    else phrase("which had gone from {} to {}", first, value)
                )
                return phrase("in pass {} of {}, {}", count, self.node.cited, state)

            self.fail(Fault(lanes, source=frame.result, at=frame.owners[failed], context=context))

    def fail(self, fault: Fault) -> None:
        self.result.faults.append(fault)
        self.failed = merged(self.failed, fault.lanes, np.True_, self.size)
        self.pending, self.live = self.pending & ~self.failed, self.live & ~self.failed

    def holds(self, trial: World) -> Numbers:
        assert self.settings.until
        frame, lanes = self.frame(trial, self.pending)
        settled = frame.holding(self.settings.until) if frame.size else np.False_
        self.absorb(frame, lanes)
        return merged(np.False_, lanes, settled, self.size)

    def look_ahead(self, trial: World, among: Numbers) -> None:
        """Evaluates the formula at the present values."""
        frame, lanes = self.frame(trial, among)
        if frame.size:
            following, taken = take_branches(frame, self.node.cases)
            self.following = merged(self.value, lanes, following, self.size)
            self.taken = merged(self.branch, lanes, taken, self.size)
            self.absorb(frame, lanes)

    def moves(self, tolerances: float, among: Numbers) -> Numbers:
        if not some(among):
            return np.False_
        new, old, share = self.following, self.value, tolerances * self.settings.tolerance
        if some(self.absent):
            among = among & ~(self.absent & (self.taken == NOT_TAKEN))
        try:
            # The quotient raises at a zero or an infinity, which few cycles meet.
            return without(among, abs((new - old) / new) <= share)
        except FloatingPointError:
            with np.errstate(all="ignore"):
                return among & ~((abs((new - old) / new) <= share) | (new == old))

    def advance(self, among: Numbers, noted: Numbers) -> None:
        """Lanes that are only `noted` have a last pass in the record, which has left them where they were."""
        if some(among):
            self.value, self.branch = either(among, self.following, self.value), either(among, self.taken, self.branch)
            self.absent = self.branch == NOT_TAKEN
        if some(noted):
            self.remember(noted)

    def take_cut_lanes(self, trials: Trials) -> None:
        """Where an adopted value has cut the cycle, the formula needs no earlier value, and gives the result."""
        inputs, lanes = trials.world.inputs, spread(self.pending, self.size).nonzero()[0]
        if not lanes.size or not (until := self.settings.until):
            return

        def without_own_value(adopting: bool) -> tuple[Mask, Mask, tuple[Numbers, Numbers]]:
            """Where the formula, and where the condition, can do without it; and what the formula gives."""
            trial = trials.open()
            kept = {
                name: value for name, value in inputs.adopted.items() if adopting or name not in trials.loop.members
            }
            trial.inputs, unknown = replace(inputs, adopted=kept), self.pending | self.failed
            assume(trial, self.node, self.value, self.absent, unknown if adopting else ~self.absent)
            formula, condition = frame_in(trial, self.node, lanes), frame_in(trial, self.node, lanes)
            given = take_branches(formula, self.node.cases)
            condition.evaluate(until)
            return ~failed_in(formula), ~failed_in(condition), given

        (formula_before, condition_before, _), (formula, condition, given) = map(without_own_value, (False, True))
        cut = formula & (~formula_before | (condition & ~condition_before))
        value, branch = (spread(numbers, len(lanes))[cut] for numbers in given)
        self.value = merged(self.value, lanes[cut], value, self.size)
        self.branch = merged(self.branch, lanes[cut], branch, self.size)
        self.absent, self.pending = self.branch == NOT_TAKEN, merged(self.pending, lanes[cut], np.False_, self.size)

    def give_up(self) -> None:
        result = self.result

        def describe(lane: int) -> Diagnostic:
            past = (spread(either(*state, NAN), self.size)[lane] for state in self.history)
            tried = [quantity(result.world, value, self.node.measure) for value in past]
            tried = tried if self.count <= _LAST_SHOWN + 1 else [tried[0], "…", *tried[-_LAST_SHOWN:]]
            message = phrase("{} does not converge in {} passes", place_of(result, lane), self.node.entry.passes)
            return Diagnostic(message, self.node.entry.span, notes=(phrase("values tried: {}", joined(", ", tried)),))

        if some(self.pending):
            Frame(result).fail(self.pending, describe)

    def close(self, reads: set[str]) -> Values:
        self.result.note_trials(reads)
        if len(self.history) == self.count and self.result.world.size == 1:
            self.result.passes = [either(*state, NAN) for state in self.history]
        self.draft.data, self.draft.branch = self.value, self.branch
        return self.draft.close()


class _Units:
    """Lanes that stop together share a unit: the same lane of each head, or, where a fold couples them, a case."""

    def __init__(self, heads: list[_Head], world: World, loop: Loop) -> None:
        self.heads, apart = heads, loop.apart
        self.coupled = loop.coupled and any(head.node.table for head in heads)
        self.size = (world.lanes(apart[0]) if apart else world.size) if self.coupled else heads[0].size
        self.of_lanes = [
            Frame(head.result).rows(OWN, apart[1][head.node.name]) if apart else world.case_of(head.node.table)
            for head in (heads if self.coupled else ())
        ]

    def any_of(self, masks: list[Numbers]) -> list[Numbers]:
        """For each head, the lanes in whose unit one of these masks holds."""
        if not self.coupled:
            return [reduce(operator.or_, masks)] * len(masks)
        found = np.zeros(self.size, bool)
        for units, mask in zip(self.of_lanes, masks, strict=True):
            found[units[spread(mask, len(units))]] = True
        return [found[units] for units in self.of_lanes]

    def fail_together(self) -> None:
        """None of a unit's lanes has settled if one has failed."""
        of_lanes = self.of_lanes or [np.arange(self.size)] * len(self.heads)
        for other, its_units in zip(self.heads, of_lanes, strict=True):
            failed, culprit = spread(other.failed, other.size), np.full(self.size, -1)
            culprit[its_units[failed]] = failed.nonzero()[0]
            for head, units in zip(self.heads, of_lanes, strict=True):
                if (lanes := (head.pending & (culprit[units] >= 0)).nonzero()[0]).size:
                    head.fail(Fault(lanes, source=other.result, at=culprit[units[lanes]]))


def iterate(node: Computed, world: World) -> Values:
    loop = node.loop
    assert loop
    heads = [_Head(world.plan.nodes[name], world) for name in loop.heads]  # type: ignore[arg-type]
    trials, units, cases = Trials(world, loop), _Units(heads, world, loop), None
    if len(heads) == 1 and heads[0].settings.until and not loop.members.isdisjoint(world.inputs.adopted):
        heads[0].take_cut_lanes(trials)
    passes = max(head.node.entry.passes for head in heads)
    for number in range(passes + 1):
        waiting = [head for head in heads if some(head.pending)]
        if not waiting:
            break
        cases = _still_needed(waiting, world, cases) if world.size > 1 else None
        _one_pass(units, trials.open(cases), number < passes)
    for head in heads:
        head.give_up()
        world.values[head.node.name] = head.close(trials.close())
    return world.values[node.name]


def _still_needed(waiting: list[_Head], world: World, cases: Index | None) -> Index | None:
    """The cases to try. Copying them anew is dear, so those that have stopped are dropped only once they are many."""
    if any(every(head.pending) for head in waiting):
        return cases
    tried = world.size if cases is None else len(cases)
    if len(waiting) == 1 and not waiting[0].node.table:
        return cases if np.count_nonzero(waiting[0].pending) > tried / 2 else waiting[0].pending.nonzero()[0]
    needed = distinct(np.concatenate([world.case_of(head.node.table)[head.pending] for head in waiting]))[0]
    return cases if len(needed) > tried / 2 else needed


def pass_before(node: Computed, world: World, lane: int) -> World | None:
    """Of a single case, the pass that gave a lane its value. None if it kept its start, or the passes were not kept."""
    assert node.loop
    heads = [world.get(name) for name in node.loop.heads]
    passes = {head.node.name: [spread(tried, head.size) for tried in head.passes or ()] for head in heads}
    number = max((place for place, tried in enumerate(passes[node.name]) if not np.isnan(tried[lane])), default=0)
    if not number:
        return world if passes[node.name] and np.isnan(passes[node.name][0][lane]) else None
    trial = Trials(world, node.loop).open()
    for head, history in zip(heads, passes.values(), strict=True):
        data = head.data
        if history[number - 1 :]:
            data = np.where(np.isnan(history[number - 1]), data, history[number - 1])
        assume(trial, head.node, np.atleast_1d(data), head.gaps)
    return trial


def _one_pass(units: _Units, trial: World, goes_on: bool) -> None:
    """A unit that has hardly moved stops once the next pass has borne its values out, or at once if they are equal."""
    heads, moving, unproved, unequal = units.heads, [], [], []
    for head in heads:
        head.enter(trial)
    for head in heads:
        if head.settings.until:
            settled = head.holds(trial)
            moving.append(moves := without(head.pending, settled))
            unproved.append(moves)
        else:
            head.look_ahead(trial, head.live)
            moving.append(moves := compact(head.moves(1, head.pending)))
            unproved.append(any_of(head.moved, head.moves(PROOF_TOLERANCES, without(moves, head.moved))))
            if head.settings.tolerance > CLOSE:
                moves = any_of(moves, head.moves(CLOSE / head.settings.tolerance, without(head.pending, moves)))
            if some(others := head.taken != head.branch):
                moves = moves | (head.pending & others)
        unequal.append(moves)
    if len(heads) > 1 or units.coupled:
        if any(some(head.failed) for head in heads):
            units.fail_together()
        moving, unproved, unequal = map(units.any_of, (moving, unproved, unequal))
    for head, moved, open_, apart in zip(heads, moving, unproved, unequal, strict=True):
        noted = both(head.pending, open_)
        head.moved, head.pending = compact(moved), compact(both(noted, apart))
        if goes_on and head.settings.until:
            head.look_ahead(trial, both(head.pending, moved))
            head.advance(among := both(head.pending, moved), among)
        elif goes_on:
            head.advance(head.pending, noted)
    if not any(head.result.faults for head in heads):
        trial.release()
