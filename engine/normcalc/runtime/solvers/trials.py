"""Worlds in which the heads of a loop take trial values."""

from __future__ import annotations

import numpy as np

from normcalc.language.names import plain
from normcalc.plan.nodes import Computed, Loop, Node, Rows
from normcalc.runtime.formulas.messages import quantity
from normcalc.runtime.solvers.recollection import Recollection
from normcalc.runtime.state.frames import CASE, Frame
from normcalc.runtime.state.world import Fault, Selection, Values, World
from normcalc.support.arrays import NAN, Floats, Index, Mask, Numbers, distinct, every, some, spread, strictly
from normcalc.support.phrases import phrase

# Rows that one trial may hold. Several points are tried at once, as copies of a case, until it is this large.
_MOST_TRIAL_ROWS = 1 << 18


def _is_all(lanes: Index, size: int) -> bool:
    return len(lanes) == size and every(lanes == np.arange(size))


class Trials:
    def __init__(self, world: World, loop: Loop) -> None:
        self.world, self.loop = world, loop
        self._selection: Selection | None = None
        # What any trial has read outside the loop.
        self.reads: set[str] = set()

    def open(self, cases: Index | None = None) -> World:
        """A trial of some cases, or of all."""
        last = self._selection
        if last and last.cases is cases:
            return self.world.trial(last, self.loop)
        cases = None if cases is None or _is_all(cases, self.world.size) else cases
        if last is None or (last.cases is not cases and not np.array_equal(last.cases, cases)):  # type: ignore[arg-type]
            self.close()
            self._selection = Selection(self.world, cases, self.loop.members)
            self._selection.recollections = last.recollections if last else {}
            last = self._selection
        return self.world.trial(last, self.loop)

    def close(self) -> set[str]:
        if self._selection:
            self.reads.update(map(plain, self._selection.copied), self._selection.reads)
            self._selection.copied.clear()
            self._selection.parts.clear()
        return self.reads


def in_trial(trial: World, table: str | None, numbers: Numbers) -> Numbers:
    """Values of the enclosing world, for a trial's lanes."""
    return numbers if not numbers.ndim or (origin := trial.origin(table)) is None else numbers[origin]


def assume(trial: World, node: Node, data: Numbers, absent: Numbers = None, unknown: Numbers = None) -> None:
    """Gives a head its trial values. Whatever reads an `unknown` lane fails, cheaply and with no message."""
    values = trial.values[node.name] = Values(node, trial, trial.lanes(node.table))
    if unknown is not None and some(unknown):
        values.faults.append(Fault(spread(unknown, values.size).nonzero()[0]))
    values.close(data, absent)


def frame_in(trial: World, node: Computed, lanes: Index | None = None) -> Frame:
    frame = Frame(Values(node, trial, trial.lanes(node.table)))
    return frame if lanes is None else frame.pick(lanes)


def failed_in(frame: Frame) -> Mask:
    failed = frame.result.close(np.float64(0)).failed if frame.result.faults else None
    return np.zeros(frame.size, bool) if failed is None else failed[frame.owners]


class Probe:
    """The sides of a search or a pick as a function of its rule's value, for the lanes of `frame`."""

    # The world of its last trial.
    latest: World

    def __init__(self, node: Computed, frame: Frame) -> None:
        assert node.loop
        self.node, self.frame, self.world = node, frame, frame.world
        self.trials, self.case = Trials(self.world, node.loop), frame.rows(CASE)
        self.position = self.world.table(node.table).position[frame.owners] if node.table else None
        names = [name for name in node.loop.reads if isinstance(self.world.plan.nodes[name], Rows)]
        tables = [self.world.home_of(frozenset([name])).table(name) for name in names]
        # The most rows that a case can bring into a trial.
        self._rows = max([1, *(table.size / len(table.counts) for table in tables)])
        members = (self.world.plan.nodes[name] for name in node.loop.members)
        self.stepped = any(
            found.members < node.loop.members for m in members for found in getattr(m, "recurrences", ())
        )
        # The values of lanes that are not on trial, where others need them: earlier rows of a recurrence, and rows
        # whose failure would take with it a table that is generated in the loop.
        self._generates = any(isinstance(self.world.plan.nodes[name], Rows) for name in node.loop.members)
        self._others = self.world.values[node.name].data.copy() if node.name in self.world.underway else None
        if self._generates and self._others is None:
            self._others = np.full(frame.result.size, np.nan)
        self._last: tuple[object, Index, Index, bool] | None = None

    def block(self, lanes: int) -> int:
        return max(1, int(_MOST_TRIAL_ROWS * (8 if self.stepped else 1) / (min(lanes, self.world.size) * self._rows)))

    def _open(self, lanes: Index, copies: int) -> tuple[World, Index, bool]:
        """A trial with so many copies of each lane; their lanes in it, and whether those are all that it has."""
        if self._last and self._last[0] == (lanes.tobytes(), copies):
            return self.trials.open(self._last[1]), *self._last[2:]
        cases, place = distinct(self.case[lanes])
        trial = self.trials.open(cases := cases.repeat(copies))
        at = place[:, None] * copies + np.arange(copies)
        if self.node.table and self.position is not None:
            at = trial.table(self.node.table).starts[at] + self.position[lanes, None]
        whole = _is_all(at := at.reshape(-1), trial.lanes(self.node.table))
        self._last = (lanes.tobytes(), copies), cases, at, whole
        return trial, at, whole

    def sides(self, lanes: Index, points: Floats, earlier: Recollection | None = None) -> tuple[Frame, list[Floats]]:
        """The sides at each lane's points, flat and lane after lane; NaN where they fail."""
        copies = points.shape[1]
        trial, at, whole = self._open(lanes, copies)
        self.latest = trial
        if self._others is None:
            data = spread(NAN, trial.lanes(self.node.table))
        else:
            data = in_trial(trial, self.node.table, self._others).copy()
        data[at] = points.reshape(-1)
        assume(trial, self.node, data, unknown=np.isnan(data))
        frame = frame_in(trial, self.node, None if whole else at)
        if earlier:
            earlier.restore(trial)
        with strictly():
            sides = [*map(frame.evaluate, self.node.sides)]
        if earlier:
            earlier.keep(trial)
        if not (frame.result.faults or self._generates):
            return frame, sides
        failed = failed_in(frame)
        if self._generates and self._others is not None:
            self._others[np.repeat(self.frame.owners[lanes], copies)[~failed]] = points.reshape(-1)[~failed]
        return frame, [np.where(failed, np.nan, side) for side in sides]

    def shown(self, number: float) -> str:
        return quantity(self.world, number, self.node.measure)

    def report_failures(self, lanes: Index, points: Floats) -> None:
        if lanes.size:
            frame, _ = self.sides(lanes, points[:, None])

            def context(place: int) -> str:
                return phrase(
                    "while searching for {}, at the trial value {}", self.node.cited, self.shown(points[place])
                )

            self.frame.result.faults.append(Fault(self.frame.owners[lanes], None, frame.result, frame.owners, context))
