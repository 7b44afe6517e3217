"""A pick of the least sum that a pick `together` can reach. Most of its candidates lose by their bounds alone."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable

from normcalc.plan.nodes import Computed
from normcalc.plan.tree import Fold
from normcalc.runtime.solvers.integer import Programme
from normcalc.runtime.state.world import World
from normcalc.support.arrays import Index


class Rivals:
    """The candidates come in their order, trial after trial, each as a case of its trial."""

    def __init__(self, inner: str) -> None:
        self.key = (Rivals, inner)
        # By the case that they are candidates for, the least sum so far.
        self._least: dict[int, float] = {}
        # Cases of the last trial: those that were not solved, and those that had a new least sum.
        self.beaten: list[int] = []
        self.leading: list[int] = []

    @classmethod
    def of(cls, node: Computed, world: World) -> Rivals | None:
        """If its aim is the very sum that a pick inside it makes least."""
        assert node.pick and node.loop
        total = node.pick.aim and node.pick.aim.source
        if node.table or not isinstance(total, Fold) or total.name != "sum" or total.view.restrictions:
            return None
        for inner in (world.plan.nodes[name] for name in sorted(node.loop.members.difference(world.inputs.adopted))):
            if not isinstance(inner, Computed) or not inner.loop or inner.loop.apart:
                continue
            if (pick := inner.pick) and pick.together and pick.aim:
                own = (inner.table, pick.way, pick.aim.text, inner.when and inner.when.text)
                if own == (total.view.table, node.pick.way, total.operands[0].text, total.where and total.where.text):
                    return cls(inner.name)
        return None

    @classmethod
    def round(cls, trial: World, inner: Computed) -> Rivals | None:
        """Those that the cases of this trial are, if any."""
        return trial.selection.parent.shared.get((cls, inner.name)) if trial.selection and trial.loop else None

    def answers(
        self, trial: World, programmes: dict[int, Programme], solve: Callable[[Programme], Index], gap: float
    ) -> dict[int, Index]:
        """Of the most promising first. A later candidate is solved only if it could gain half the gap."""
        cases, answers, leaders = trial.origin(None), {}, dict[int, int]()
        waiting = [(programme.cheapest(), place, False) for place, programme in programmes.items()]
        heapq.heapify(waiting)
        while waiting:
            bound, place, relaxed = heapq.heappop(waiting)
            case, programme = int(place if cases is None else cases[place]), programmes[place]
            least, earlier = self._least.get(case, math.inf), place < leaders.get(case, -1)
            if least < math.inf and bound > least + abs(least) * (1e-9 if earlier else -gap / 2):
                self.beaten.append(place)
            elif not relaxed:
                heapq.heappush(waiting, (programme.least(), place, True))
            else:
                answers[place] = solve(programme)
                if (cost := programme.cost_of(answers[place])) < least or (cost == least and earlier):
                    self._least[case], leaders[case] = cost, place
        self.leading += leaders.values()
        return answers
