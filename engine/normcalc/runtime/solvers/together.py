"""Chooses a row for each row at once, as an integer programme. HiGHS solves it, and the rules check its answer."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from normcalc.plan.nodes import Computed
from normcalc.plan.tree import OWN, Call, Choose, Compare, Convert, Expr, bare, names_read
from normcalc.runtime.formulas.rules import Draft
from normcalc.runtime.solvers.trials import Trials, assume, failed_in, frame_in
from normcalc.runtime.state.frames import CASE, Frame
from normcalc.runtime.state.world import NOT_TAKEN, Fault
from normcalc.support.arrays import Floats, Index, Mask, starts_of

# How far above the least a sum may be, unless the rule has a `tolerance`.
GAP = 1e-9

# The solver lets a condition be missed by about this share. If the rules then object, it is held that much tighter.
_SLACK = 4e-6
# The candidates of each row that the relaxed programme favours. They mostly hold a choice that is within the gap.
_CORE = 12
# How many times the gap will do where a choice for many lanes only ranks an enclosing pick's candidates.
_ROUGH = 2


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

    def choose(self, candidates: Candidates) -> Floats:
        """NaN in the lanes of a group for which no choice is found."""
        size, (lanes, firsts) = len(self.groups), np.unique(candidates.lanes, return_index=True)
        reference, programmes = np.full(size, np.nan), {}
        reference[lanes] = candidates.labels[firsts]
        frame = self._at(reference, heads := self._firsts(reference))
        for condition in self.pick.together:
            for side in bare(condition).parts:
                frame.evaluate(side)
        for place in np.flatnonzero(~self._hand_on(frame, heads)):
            own = np.flatnonzero(self.groups[candidates.lanes] == (group := self.groups[heads[place]]))
            terms = {fold: term[own] for fold, term in candidates.terms.items()}
            limits = list(self._limits(frame.pick(np.array([place])), terms, np.isin(own, firsts)))
            programmes[group] = own, _Programme(candidates.lanes[own], candidates.costs[own], limits)
        chosen, world = np.full(size, np.nan), self.trials.world
        # An enclosing pick only ranks its candidates by this. The one that it takes is solved again, in full.
        ranking = bool(world.loop and getattr(world.plan.nodes[world.loop.heads[0]], "kept", False))
        for slack in (0, _SLACK):
            for own, programme in programmes.values():
                taken = own[programme.solve(self.pick.gap or GAP, self.node.entry.passes, slack, ranking)]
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


class _Programme:
    def __init__(self, lanes: Index, costs: Floats, limits: list[tuple[Floats, float]]) -> None:
        self.lanes = np.unique(lanes, return_inverse=True)[1]
        self.costs, limits = costs / (np.median(np.abs(costs)) or 1), [limit for limit in limits if limit[1] < np.inf]
        sizes = np.array(
            [max(abs(bound), float(np.median(np.abs(row)))) or np.abs(row).max() or 1 for row, bound in limits]
        )
        with np.errstate(all="ignore"):
            self.rows = np.reshape([row for row, _ in limits], (-1, len(lanes))) / sizes[:, None]
            self.bounds = np.array([bound for _, bound in limits]) / sizes

    def solve(self, gap: float, nodes: int, slack: float, quickly: bool) -> Index:
        """The candidates that are taken; none if there is no choice. No clock bounds it, so it always repeats."""
        from scipy.optimize import linprog

        bounds = self.bounds - slack
        if not np.isfinite(self.rows).all() or not np.isfinite(self.costs).all() or not np.isfinite(bounds).all():
            return self.lanes[:0]
        every = self._possible(bounds)
        lanes, counts = self.lanes[every], np.bincount(self.lanes[every], minlength=self.lanes[-1] + 1)
        if not counts.all():
            return every[:0]
        limits = (self.rows[:, every], bounds, self._one_each(every), np.ones(len(counts)))
        with np.errstate(all="ignore"):
            relaxed = linprog(self.costs[every], *limits, options={"presolve": False})
            if relaxed.status:
                return every[:0] if relaxed.status == 2 else self._among(every, bounds, gap, nodes)
            # Taking a candidate costs at least this much more than the relaxed programme.
            dearer = relaxed.lower.marginals
            rank = np.argsort(np.lexsort((-relaxed.x, dearer, lanes))) - starts_of(counts)[lanes]
            core = every[rank < _CORE]
            if len(counts) > _CORE:
                # It splits no more lanes than there are conditions, so most of many lanes can stay as it has them.
                free = np.isin(lanes, lanes[(relaxed.x > _SLACK) & (relaxed.x < 1 - _SLACK)]) & (rank < _CORE)
                free[np.argsort(np.where(rank > 0, dearer, np.inf), kind="stable")[: 8 * _CORE]] = True
                taken = self._among(every[free | (rank == 0)], bounds, gap, nodes)
                allowed = gap * (_ROUGH if quickly else 1) * np.sign(relaxed.fun)
                if taken.size and self.costs[taken].sum() * (1 - allowed) <= relaxed.fun:
                    return taken
            taken = self._among(core, bounds, gap, nodes)
            excess = self.costs[taken].sum() * (1 - gap * np.sign(relaxed.fun)) - relaxed.fun if taken.size else np.inf
            if (quickly and taken.size) or np.isin(every[dearer < excess], core).all():
                return taken
            other = self._among(np.union1d(every[dearer < excess], taken), bounds, gap, nodes)
        return other if other.size and (not taken.size or self.costs[other].sum() < self.costs[taken].sum()) else taken

    def _possible(self, bounds: Floats) -> Index:
        """The candidates that break no condition when every other lane takes what is best for it."""
        least = np.minimum.reduceat(self.rows, starts_of(np.bincount(self.lanes))[:-1], axis=1)
        room = bounds - least.sum(axis=1) + _SLACK / 4
        return np.flatnonzero((self.rows - least[:, self.lanes] <= room[:, None]).all(axis=0))

    def _one_each(self, among: Index) -> Any:
        from scipy.sparse import csr_array

        return csr_array((np.ones(len(among)), (self.lanes[among], np.arange(len(among)))))

    def _among(self, among: Index, bounds: Floats, gap: float, nodes: int) -> Index:
        from scipy.optimize import milp

        limits = [(self._one_each(among), 1, 1), *([(self.rows[:, among], -np.inf, bounds)] if bounds.size else [])]
        options = {"mip_rel_gap": gap, "node_limit": nodes, "presolve": False}
        found = milp(self.costs[among], constraints=limits, integrality=1, bounds=(0, 1), options=options)
        return among[:0] if found.x is None else among[found.x > 0.5]
