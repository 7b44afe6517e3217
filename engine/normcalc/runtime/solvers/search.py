"""Rules that are the root of an equation, the edge of an inequality, or the place of an extreme."""

from __future__ import annotations

import numpy as np

from normcalc.builtins.closeness import at_most
from normcalc.plan.nodes import Computed, Node
from normcalc.runtime.formulas.messages import place_of, quantity
from normcalc.runtime.formulas.rules import Draft
from normcalc.runtime.solvers.recollection import Recollection
from normcalc.runtime.solvers.refinement import EPSILON
from normcalc.runtime.solvers.scanning import STEPS, Found, Searcher
from normcalc.runtime.solvers.trials import Probe
from normcalc.runtime.state.frames import Frame
from normcalc.runtime.state.world import OTHERWISE, Values, World
from normcalc.support.arrays import Floats, Index, some
from normcalc.support.diagnostics import Diagnostic
from normcalc.support.phrases import phrase

# Each trial of a recurrence is dear, and its last digits are rounding that narrowing would only chase.
_STEPPED = 1e-11
# A function is so flat at its extreme that the place is known to only half the digits.
_FLAT = 1e-7


class _Problem(Probe):
    def __init__(self, node: Computed, frame: Frame) -> None:
        assert node.search
        super().__init__(node, frame)
        self.search = node.search
        # Of a search round a recurrence, the last point that was tried alone, and all values at it.
        self.last: tuple[float, list[Values]] = np.nan, []
        self._earlier = Recollection.of(node, self.world)

    def reads(self) -> set[str]:
        """All that its trials have read outside the loop."""
        reads = self.trials.close()
        if self._earlier:
            self._earlier.reads |= reads
            return set(self._earlier.reads)
        return reads

    def keep_recurrences(self, solution: Floats) -> None:
        """If that point is the solution of a single case, its rows need not be stepped through again."""
        world, (point, tried) = self.world, self.last
        if self.node.table or world.size > 1 or world.underway or solution.tolist() != [point]:
            return
        members = self.trials.loop.members
        stepped = [found for found in tried if found.node.key in members and _is_stepped(found.node)]
        if not any(found.faults or getattr(found.node, "loop", None) for found in stepped):
            for found in stepped:
                found.world = world
                world.values.setdefault(found.node.key, found)

    def gaps(self, lanes: Index, points: Floats) -> tuple[Floats, Floats]:
        gap, size = self._gaps(lanes, points)
        # A trial that lands exactly on a pole says nothing about the numbers next to it.
        if some(lost := np.isnan(gap)):
            again = np.flatnonzero(lost.any(axis=1))
            beside = points[again] + np.isnan(gap[again]) * (64 * EPSILON * np.abs(points[again]))
            gap[again], size[again] = self._gaps(lanes[again], beside)
        return gap, size

    def _gaps(self, lanes: Index, points: Floats) -> tuple[Floats, Floats]:
        # A step with a single lane takes a quarter of the time of a step with two.
        block = 1 if self.stepped and points.size <= 4 and len(lanes) == 1 else self.block(len(lanes))
        parts = []
        for first in range(0, points.shape[1], block):
            frame, sides = self.sides(lanes, points[:, first : first + block], self._earlier)
            parts.append([side.reshape(len(lanes), -1) for side in sides])
            if self.stepped and points.size == 1:
                self.last = points.item(), [*frame.world.values.values()]
            frame.world.release()
        left, *others = parts[0] if len(parts) == 1 else (np.hstack(side) for side in zip(*parts, strict=True))
        right = others[0] if others else np.zeros_like(left)
        gap = right - left if self.search.goal in ("<=", "maximize") else left - right
        size = np.maximum(np.abs(left), np.abs(right))
        if some(endless := np.isinf(size)):
            gap[left == right], size[endless] = 0, 0
        return gap, size

    def describe(self, lane: int, text: str, tried: Floats | None = None) -> Diagnostic:
        notes = []
        if tried is not None:
            sides = self.sides(np.array([lane]), tried[None, :])[1]
            for point, *values in zip(tried, *sides, strict=True):
                left, right = (quantity(self.world, value, self.search.axis) for value in values)
                notes.append(phrase("at {}, the sides are {} and {}", self.shown(point), left, right))
        entry, place = self.node.entry, place_of(self.frame.result, int(self.frame.owners[lane]))
        return Diagnostic(
            phrase("{}: {}", place, text), entry.solve.scalar.span if entry.solve else entry.span, notes=tuple(notes)
        )


def _is_stepped(node: Node) -> bool:
    return isinstance(node, Computed) and bool(node.recurrences)


def search(node: Computed, world: World) -> Values:
    assert node.search
    draft = Draft(node, world)
    frame, settings = draft.frame, node.search
    if not frame.size:
        return draft.close()
    low, high = frame.evaluate(settings.low), frame.evaluate(settings.high)
    problem = _Problem(node, frame)
    unknown = np.isnan(low) | np.isnan(high)
    unusable = ~unknown & ~(np.isfinite(low) & np.isfinite(high) & at_most(low, high))

    def bracket(lane: int) -> str:
        return phrase("between {} and {}", problem.shown(low[lane]), problem.shown(high[lane]))

    # An empty bracket has no solution, which `otherwise` provides for; an endless one is a mistake.
    mistaken = unusable if settings.otherwise is None else np.isinf(low) | np.isinf(high)
    frame.fail(mistaken, lambda lane: problem.describe(lane, phrase("cannot search {}", bracket(lane))))
    if unknown.all():
        # The sides may lack inputs too, and all are to be named at once.
        problem.report_failures(np.arange(frame.size), low)
    lanes = np.flatnonzero(~unknown & ~unusable)
    found, second = Found.nothing(frame.size), np.full(frame.size, np.nan)
    with np.errstate(all="ignore"):
        part, second[lanes] = _find(problem, lanes, low[lanes], np.maximum(low, high)[lanes])
    found.put(lanes, part)
    solved = ~np.isnan(found.solution)
    failed = ~solved & ~np.isnan(found.failure)
    problem.report_failures(np.flatnonzero(failed), found.failure[failed])

    def several(lane: int) -> Diagnostic:
        roots = phrase("{} and {}", problem.shown(found.solution[lane]), problem.shown(second[lane]))
        return problem.describe(
            lane, phrase("there are several roots, among them {}; add `root: lowest` or `highest`", roots)
        )

    def none(lane: int) -> Diagnostic:
        text = (
            phrase("no root {}", bracket(lane))
            if settings.goal == "=="
            else phrase("the condition holds nowhere {}", bracket(lane))
        )
        return problem.describe(lane, text, np.linspace(low[lane], high[lane], 3))

    frame.fail(~np.isnan(second), several)
    draft.data[frame.owners], draft.branch[frame.owners] = found.solution, 0
    unsolved = ~solved & ~failed & ~unknown & ~mistaken
    if settings.otherwise is None:
        frame.fail(unsolved, none)
    elif unsolved.any():
        rest = frame.where(unsolved)
        draft.data[rest.owners], draft.branch[rest.owners] = rest.evaluate(settings.otherwise), OTHERWISE
    problem.keep_recurrences(found.solution)
    draft.result.note_trials(problem.reads())
    return draft.close()


def _noise(node: Node) -> float:
    """How far off a loop may leave its value, relatively."""
    if isinstance(node, Computed) and node.search:
        return node.search.tolerance if node.search.solves else _FLAT
    return node.iteration.tolerance if isinstance(node, Computed) and node.iteration else 0.0


def _find(problem: _Problem, lanes: Index, low: Floats, high: Floats) -> tuple[Found, Floats | float]:
    entry, goal = problem.node.entry, problem.search.goal
    sparing = problem.stepped and not problem.search.tolerance
    inner = (problem.world.plan.nodes[name] for name in problem.trials.loop.members if name != problem.node.name)
    searcher = Searcher(
        problem.gaps,
        problem.block,
        inequality=goal in ("<=", ">="),
        careful=not entry.steps,
        tolerance=_STEPPED if sparing else problem.search.tolerance,
        sparing=sparing,
        noise=max(map(_noise, inner), default=0.0),
    )
    steps = entry.steps or STEPS
    if entry.solve is None:
        return searcher.least(lanes, low, high, steps), np.nan
    if entry.root:
        return searcher.first(lanes, *((low, high) if entry.root == "lowest" else (high, low)), steps), np.nan
    return searcher.any_root(lanes, low, high, steps)
