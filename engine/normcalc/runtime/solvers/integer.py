"""An integer programme that takes one candidate for each lane. HiGHS solves it."""

from __future__ import annotations

from typing import Any

import numpy as np

from normcalc.support.arrays import Floats, Index, starts_of

# The solver lets a limit be missed by about this share. If the rules then object, it is held that much tighter.
SLACK = 4e-6
# The candidates of each row that the relaxed programme favours. They mostly hold a choice that is within the gap.
_CORE = 12
# How many times the gap will do where a choice for many lanes only ranks an enclosing pick's candidates.
_ROUGH = 2
_INFEASIBLE = 2


def _typical(numbers: Floats) -> float:
    """Their usual size, by which they are scaled for the solver. Zeros, and what rounding leaves of them, have none."""
    sizes = np.abs(numbers[np.isfinite(numbers)])
    sizes = sizes[sizes > 1e-12 * sizes.max(initial=0)]
    return float(np.median(sizes)) if sizes.size else 1.0


class Programme:
    """The least sum of costs, with one candidate for each lane, under limits `row @ taken <= bound`."""

    def __init__(self, lanes: Index, costs: Floats, limits: list[tuple[Floats, float]]) -> None:
        self.lanes, self._unit = np.unique(lanes, return_inverse=True)[1], _typical(costs)
        self.costs, limits = costs / self._unit, [limit for limit in limits if limit[1] < np.inf]
        sizes = np.array([max(abs(bound), _typical(row)) if row.any() else abs(bound) or 1 for row, bound in limits])
        self._relaxations: dict[float, tuple[Index, Any]] = {}
        with np.errstate(all="ignore"):
            self.rows = np.reshape([row for row, _ in limits], (-1, len(lanes))) / sizes[:, None]
            self.bounds = np.array([bound for _, bound in limits]) / sizes

    def cost_of(self, taken: Index) -> float:
        return float(self.costs[taken].sum() * self._unit) if taken.size else np.inf

    def cheapest(self) -> float:
        """No choice costs less: it heeds no limit."""
        return float(np.minimum.reduceat(self.costs, starts_of(np.bincount(self.lanes))[:-1]).sum() * self._unit)

    def least(self) -> float:
        """No choice costs less: it may take parts of candidates."""
        relaxed = self._relaxed(0)[1]
        return np.inf if relaxed is None else self.cheapest() if relaxed.status else float(relaxed.fun * self._unit)

    def _relaxed(self, slack: float) -> tuple[Index, Any]:
        """The candidates that are possible, and the solver's answer if parts of them could be taken, or None."""
        from scipy.optimize import linprog

        if slack not in self._relaxations:
            bounds, relaxed = self.bounds - slack, None
            finite = all(np.isfinite(part).all() for part in (self.rows, self.costs, bounds))
            every = self._possible(bounds) if finite else self.lanes[:0]
            if (counts := np.bincount(self.lanes[every], minlength=self.lanes[-1] + 1)).all():
                limits = (self.rows[:, every], bounds, self._one_each(every), np.ones(len(counts)))
                with np.errstate(all="ignore"):
                    relaxed = linprog(self.costs[every], *limits, options={"presolve": False})
            self._relaxations[slack] = every, None if relaxed is None or relaxed.status == _INFEASIBLE else relaxed
        return self._relaxations[slack]

    def solve(self, gap: float, nodes: int, slack: float, quickly: bool) -> Index:
        """The candidates that are taken; none if there is no choice. No clock bounds it, so it always repeats."""
        (every, relaxed), bounds = self._relaxed(slack), self.bounds - slack
        if relaxed is None:
            return every[:0]
        lanes, counts = self.lanes[every], np.bincount(self.lanes[every])
        with np.errstate(all="ignore"):
            if relaxed.status:
                return self._among(every, bounds, gap, nodes)
            # Taking a candidate costs at least this much more than the relaxed programme.
            dearer = relaxed.lower.marginals
            rank = np.argsort(np.lexsort((-relaxed.x, dearer, lanes))) - starts_of(counts)[lanes]
            core = every[rank < _CORE]
            if len(counts) > _CORE:
                # It splits no more lanes than there are conditions, so most of many lanes can stay as it has them.
                free = np.isin(lanes, lanes[(relaxed.x > SLACK) & (relaxed.x < 1 - SLACK)]) & (rank < _CORE)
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
        room = bounds - least.sum(axis=1) + SLACK / 4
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
