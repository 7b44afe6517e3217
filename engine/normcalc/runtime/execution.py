"""Runs a procedure on a set of cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np

from normcalc.diagnostics import Diagnostic
from normcalc.plan import Computed, Plan, Requirement
from normcalc.runtime.arrays import Index, Mask, spread
from normcalc.runtime.checks import refusal
from normcalc.runtime.faults import Missing, causes
from normcalc.runtime.frames import Frame, strictly
from normcalc.runtime.inputs import Inputs
from normcalc.runtime.operations import take_branches
from normcalc.runtime.program import program_of
from normcalc.runtime.values import Values
from normcalc.runtime.world import World


class Execution:
    """Computes a plan's outputs and checks. A case that fails does not stop the others."""

    def __init__(self, plan: Plan, inputs: Inputs, preload: Callable[[World], None] | None = None) -> None:
        self.plan, self.world = plan, World(program_of(plan), inputs)
        if preload:
            preload(self.world)
        self.requirements = [node for key in plan.checks if isinstance(node := plan.nodes[key], Requirement)]
        self.failed: Mask = np.zeros(inputs.size, bool)
        self.refused: dict[str, Mask] = {}
        self._results: list[Values] = []
        with strictly():
            for node in self.requirements:
                if node.entry.level == "precondition":
                    self._admit(node)
            if not self.refused or not np.all(np.any(list(self.refused.values()), axis=0)):
                if not preload:
                    self.world.program.stretch.run(self.world)
                for name in (*plan.outputs, *plan.checks):
                    self._demand(name)

    def _demand(self, name: str) -> Values:
        values = self.world.get(name)
        for result in (self.world.get(values.node.table), values) if values.node.table else (values,):
            if result.failed is not None:
                self._results.append(result)
                self.failed[self.world.case_of(result.node.table)[result.failed]] = True
        return values

    def _admit(self, node: Requirement) -> None:
        values = self._demand(node.name)
        if (outside := spread(values.data, values.size) == 0).any():
            self.refused[node.name] = (
                np.bincount(self.world.case_of(node.table)[outside], minlength=self.world.size) > 0
            )
            self.failed |= self.refused[node.name]

    def problems(self, case: int = 0) -> tuple[list[Missing], list[Diagnostic]]:
        """Why a case has failed. Once it is refused, what else went wrong is beside the point."""
        refused = [node for node in self.requirements if node.name in self.refused and self.refused[node.name][case]]
        with strictly():
            if refused:
                return [], [refusal(self.world, node, case) for node in refused]
            return causes((values, self._failed_lanes(values, case)) for values in self._results)

    def _failed_lanes(self, values: Values, case: int) -> Index:
        assert values.failed is not None
        return np.flatnonzero(values.failed & (self.world.case_of(values.node.table) == case))

    def ran(self, start: Iterable[str] | None = None) -> set[str]:
        """The names that the outputs and checks have read, directly or not, with each loop's members at its result."""
        names = set[str]()
        pending = [*self.plan.outputs, *self.plan.recorded, *self.plan.checks] if start is None else [*start]
        with strictly():
            while pending:
                if (name := pending.pop()) not in names:
                    names.add(name)
                    values = self.world.get(name)
                    if isinstance(values.node, Computed) and values.node.loop:
                        self._revisit(values.node, values)
                    pending += [*values.reads, *filter(None, [values.node.table])]
        return names

    def _revisit(self, node: Computed, values: Values) -> None:
        assert values.branch is not None
        lanes = np.flatnonzero((values.branch >= 0) & ~np.isnan(values.data))
        if lanes.size:
            frame, program = Frame(values).aside(lanes), self.world.program
            if node.iteration:
                take_branches(frame, program.branches(node))
            for op in node.search.sides if node.search else [node.iteration.until] if node.iteration else node.system:
                if op:
                    program.evaluator(op)(frame)
            values.reads |= frame.result.reads
