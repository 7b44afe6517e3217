"""Chooses a row for each row at once, as an integer programme, and has the rules check the answer."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from normcalc.plan.nodes import Computed
from normcalc.plan.tree import OWN, Call, Choose, Compare, Convert, Expr, bare, names_read
from normcalc.runtime.formulas.rules import Draft
from normcalc.runtime.solvers.integer import SLACK, Programme
from normcalc.runtime.solvers.rivals import Rivals
from normcalc.runtime.solvers.trials import Trials, assume, failed_in, frame_in
from normcalc.runtime.state.frames import CASE, Frame
from normcalc.runtime.state.world import NOT_TAKEN, Fault
from normcalc.support.arrays import Floats, Index, Mask

# How far above the least a sum may be, unless the rule has a `tolerance`.
GAP = 1e-9


class Candidates(NamedTuple):
    """Those that will do, lane after lane."""

    lanes: Index
    labels: Floats
    costs: Floats
    # For each of the pick's sums, its term.
    terms: dict[Expr, Floats]


class Together:
    def __init__(self, node: Computed, draft: Draft) -> None:
        assert node.pick and node.loop
        self.node, self.pick, self.draft, self.members = node, node.pick, draft, node.loop.members
        self.trials, apart = Trials(draft.frame.world, node.loop), node.loop.apart
        # Lanes that are chosen together are of one case, or of one instance of a use.
        self.groups = draft.frame.rows(OWN, apart[1][node.name]) if apart else draft.frame.rows(CASE)

    def _at(self, chosen: Floats, lanes: Index) -> Frame:
        """Some lanes, in a trial of this choice."""
        trial, data = self.trials.open(), self.draft.data.copy()
        data[self.draft.frame.owners], free = chosen, np.zeros(len(data), bool)
        free[self.draft.frame.owners] = True
        assume(trial, self.node, data, ~free & (self.draft.branch == NOT_TAKEN), free & np.isnan(data))
        return frame_in(trial, self.node, self.draft.frame.owners[lanes])

    def _firsts(self, chosen: Floats) -> Index:
        """The first lane of each group that has a choice in every lane."""
        groups, firsts = np.unique(self.groups, return_index=True)
        return firsts[~np.isin(groups, self.groups[np.isnan(chosen)])]

    def broken(self, chosen: Floats) -> Mask:
        """The lanes of the groups for which a condition does not hold at this choice."""
        frame = self._at(chosen, firsts := self._firsts(chosen))
        holds = np.all([frame.evaluate(condition) == 1 for condition in self.pick.together], axis=0)
        self._hand_on(frame, firsts)
        return np.isin(self.groups, self.groups[firsts[~holds]])

    def _hand_on(self, frame: Frame, firsts: Index) -> Mask:
        """A group whose conditions cannot be computed fails."""
        failed = failed_in(frame)
        for first, at in zip(firsts[failed], frame.owners[failed], strict=True):
            lanes = self.draft.frame.owners[self.groups == self.groups[first]]
            self.draft.result.faults.append(Fault(lanes, source=frame.result, at=np.full(len(lanes), at)))
        return failed

    def _failed_groups(self) -> Mask:
        """Where one lane's candidates have failed, the others have no choice either, not even `otherwise`."""
        frame = self.draft.frame
        failed = failed_in(frame)
        for group, first in zip(*np.unique(self.groups[failed], return_index=True), strict=True):
            lanes = frame.owners[(self.groups == group) & ~failed]
            frame.result.faults.append(
                Fault(lanes, None, frame.result, np.full(len(lanes), frame.owners[failed][first]))
            )
        return np.isin(self.groups, self.groups[failed])

    def choose(self, candidates: Candidates) -> Floats:
        """NaN in the lanes of a group for which no choice is found."""
        size, (lanes, firsts) = len(self.groups), np.unique(candidates.lanes, return_index=True)
        reference, programmes = np.full(size, np.nan), {}
        reference[lanes] = candidates.labels[firsts]
        reference[self._failed_groups()] = np.nan
        frame = self._at(reference, heads := self._firsts(reference))
        for condition in self.pick.together:
            for side in bare(condition).parts:
                frame.evaluate(side)
        for place in np.flatnonzero(~self._hand_on(frame, heads)):
            own = np.flatnonzero(self.groups[candidates.lanes] == (group := self.groups[heads[place]]))
            terms = {fold: term[own] for fold, term in candidates.terms.items()}
            limits = list(self._limits(frame.pick(np.array([place])), terms, np.isin(own, firsts)))
            programmes[group] = own, Programme(candidates.lanes[own], candidates.costs[own], limits)
        chosen, world = np.full(size, np.nan), self.trials.world
        # An enclosing pick only ranks its candidates by this. The one that it takes is solved again, in full.
        ranking = bool(world.loop and getattr(world.plan.nodes[world.loop.heads[0]], "kept", False))
        gap, rivals = self.pick.gap or GAP, Rivals.round(world, self.node)
        for slack in (0, SLACK):
            solve = partial(Programme.solve, gap=gap, nodes=self.node.entry.passes, slack=slack, quickly=ranking)
            if rivals and not slack:
                answers = rivals.answers(world, {group: pair[1] for group, pair in programmes.items()}, solve, gap)
            else:
                answers = {group: solve(programme) for group, (_, programme) in programmes.items()}
            for group, answer in answers.items():
                taken = programmes[group][0][answer]
                chosen[candidates.lanes[taken]] = candidates.labels[taken]
            chosen[broken := self.broken(chosen)] = np.nan
            programmes = {group: programmes[group] for group in np.unique(self.groups[broken])}
            if not programmes:
                break
        return chosen

    def _limits(self, frame: Frame, terms: dict[Expr, Floats], reference: Mask) -> Iterator[tuple[Floats, float]]:
        """Each condition as `row @ taken <= bound`."""
        for condition in map(bare, self.pick.together):
            assert isinstance(condition, Compare)
            for sign, left, right in zip(condition.signs, condition.sides, condition.sides[1:], strict=False):
                slopes = [self._slopes(side, frame, terms) for side in (left, right)]
                with np.errstate(all="ignore"):
                    row = np.broadcast_to(slopes[0] - slopes[1], len(reference))
                    bound = float(frame.evaluate(right)[0] - frame.evaluate(left)[0] + row[reference].sum())
                yield from [(row, bound)] if sign[0] != ">" else []
                yield from [(-row, -bound)] if sign[0] != "<" else []

    def _slopes(self, expr: Expr, frame: Frame, terms: dict[Expr, Floats]) -> Any:
        """What each candidate adds to an expression. The compiler has seen to it that this is linear."""
        expr = bare(expr)
        if self.members.isdisjoint(names_read(expr)) or expr in terms:
            return terms.get(expr, 0.0)
        if isinstance(expr, Choose):
            taken = next(value for when, value in expr.cases if not when or frame.evaluate(when)[0])
            return self._slopes(taken, frame, terms)
        a, *rest = (self._slopes(part, frame, terms) for part in expr.parts)
        if isinstance(expr, Convert) or not rest:
            return a * (float(expr.ratio) if isinstance(expr, Convert) else -1)
        assert isinstance(expr, Call)
        if expr.name in "+-":
            return a + rest[0] if expr.name == "+" else a - rest[0]
        fixed = int(self.members.isdisjoint(names_read(expr.operands[1])))
        factor = frame.evaluate(expr.operands[fixed])[0]
        return (a if fixed else rest[0]) * (factor if expr.name == "*" else 1 / factor)
