"""Sensitivity by whole steps, a case for each input, where slopes would take too long or tell nothing."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from normcalc.batches.tolerances import given_numbers
from normcalc.batches.variations import Target, Variations, Varied
from normcalc.plan.nodes import Field
from normcalc.runs.run import Run

_MOST_STEPS = 2000


class Step(NamedTuple):
    target: Target
    value: float
    # That by which the command line ranks it.
    change: float


def is_searched(run: Run, name: str) -> bool:
    """Whether a solver chooses among fixed settings for it, so that it moves only in jumps."""
    return any(getattr(run.plan.nodes[used], "kept", False) for used in run.upstream([name]))


def steps_of(run: Run, name: str) -> list[Step]:
    """For the numbers that `name` rests on, defaults included; none if they are too many."""
    numbers = [(target, literal.value, literal.tolerance) for target, literal in given_numbers(run)]
    singles = (node for node in run.plan.inputs() if isinstance(node, Field) and node.name not in run.case.values)
    numbers += [(Target(node), node.default, None) for node in singles]
    used, steps = run.upstream([name]), []
    for target, value, tolerance in numbers:
        if isinstance(value, float) and target.node.name in used:
            by_one = target.node.unit.heat == "temperature" or target.node.is_whole or not value
            steps.append(Step(target, value, tolerance or (1.0 if by_one else abs(value) / 100)))
    return steps if len(steps) <= _MOST_STEPS else []


def raised_in_turn(steps: list[Step]) -> Variations:
    """The first case has the first number raised, and so on."""
    cases = np.arange(len(steps))
    columns = (Varied(target, value + change * (cases == at)) for at, (target, value, change) in enumerate(steps))
    return Variations([*columns], len(steps))
