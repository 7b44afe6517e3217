"""Ranks a case's numbers by their effect on one result."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from normcalc.batches.chunks import Job
from normcalc.batches.derivatives import Derivatives
from normcalc.batches.outcomes import joined
from normcalc.batches.scheduling import outcomes
from normcalc.batches.tolerances import given_numbers, with_named_rows
from normcalc.batches.variations import Target, Variations, Varied
from normcalc.language.nodes import Scalar
from normcalc.plan.literals import Literal
from normcalc.plan.nodes import Field
from normcalc.runs.run import Run
from normcalc.support.arrays import Floats
from normcalc.support.diagnostics import error
from normcalc.support.phrases import phrase

_STEP = 1e-5
_MOST_TARGETS = 2000


@dataclass(frozen=True)
class Effect:
    target: Target
    value: float
    # The change that it is ranked by: its tolerance, or one degree, or one if it counts, or else 1 %.
    change: float
    derivative: float
    # Finite differences to the left and to the right.
    sides: tuple[float, float]
    # What the whole change, upwards, does to the result; and the result itself.
    step: float
    result: float

    def _differ(self, a: float, b: float) -> bool:
        noticeable = abs(a - b) * (self.change or 1) > 1e-5 * abs(self.result)
        return noticeable and abs(a - b) > 0.02 * max(abs(a), abs(b))

    @property
    def _difference(self) -> float:
        known = [side for side in self.sides if side == side]
        return sum(known) / len(known) if known else np.nan

    @property
    def uneven(self) -> bool:
        """Whether the result has a kink or a jump here, so that no one slope describes it."""
        other = self.derivative if np.isnan(self.sides).any() else self.sides[0]
        return not self.target.node.is_whole and any(self._differ(other, side) for side in self.sides)

    @property
    def method(self) -> str:
        """A derivative is taken only where finite differences bear it out."""
        if self.uneven and self.step == self.step:
            return "whole step"
        sound = self.derivative == self.derivative and not self._differ(self.derivative, self._difference)
        return "derivative" if sound else "difference"

    @property
    def slope(self) -> float:
        slopes = {"whole step": self.step / (self.change or 1), "derivative": self.derivative}
        return slopes.get(self.method, self._difference)

    @property
    def effect(self) -> float:
        return self.slope * self.change


def _change(target: Target, literal: Literal, value: float) -> float:
    degree = target.node.unit.heat == "temperature"
    return literal.tolerance or (1.0 if degree or target.node.is_whole else abs(value) / 100)


def _differences(run: Run, name: str, lane: int, targets: list[Target], values: Floats, changes: Floats) -> Floats:
    """For each target, the slopes to the left and right, and the effect of its change. NaN where a case is refused."""
    sizes = np.abs(values) + [float(target.node.unit.zero / target.node.unit.scale) / 10 for target in targets]
    steps = np.where([target.node.is_whole for target in targets], 1, _STEP * np.where(sizes, sizes, 1))
    moves = np.stack([-steps, steps, np.where(changes, changes, 1)], axis=1)
    grid = values + np.repeat(np.eye(len(targets)), 3, axis=0) * moves.reshape(-1, 1)
    job = Job(with_named_rows(run), Path(), (name,), 2 * run.world.get(name).size, explain=False)
    variations = Variations([Varied(target, grid[:, place]) for place, target in enumerate(targets)], len(grid))
    results = joined(outcomes(job, variations), variations.size).values.get(
        name, np.full((len(grid), lane + 1), np.nan)
    )
    with np.errstate(all="ignore"):
        moved = results.reshape(len(grid), -1)[:, lane].reshape(-1, 3) - np.float64(run.cells(name)[lane])
        moved[:, :2] /= moves[:, :2]
    return moved


def effects_on(run: Run, name: str, lane: int) -> list[Effect]:
    """Defaults count as inputs. The greatest effect comes first."""
    result = run.cells(name)[lane]
    if not isinstance(result, float) or not np.isfinite(result):
        raise error(phrase("`{}` is not a finite number in this case, so it has no sensitivity", name))
    given = list(given_numbers(run))
    used = run.upstream([name])
    defaults = (
        n for n in run.plan.inputs() if isinstance(n, Field) and n.kind == "number" and n.name not in run.case.values
    )
    given += [(Target(node), Literal(node.default, Scalar(""))) for node in defaults if node.default is not None]
    given = [(target, literal) for target, literal in given if target.node.name in used]
    if not 0 < len(given) <= _MOST_TARGETS:
        raise error(
            phrase("`{}` rests on {} of the case's numbers; it takes from 1 to {}", name, len(given), _MOST_TARGETS)
        )
    targets, values = [target for target, _ in given], np.array([literal.value for _, literal in given], float)
    derivatives = np.where(
        [target.node.is_whole for target in targets], np.nan, Derivatives(run, name, targets).at(lane)
    )
    changes = np.array([_change(*pair, value) for pair, value in zip(given, values.tolist(), strict=True)])
    table = np.column_stack([values, changes, derivatives, _differences(run, name, lane, targets, values, changes)])
    effects = [
        Effect(target, value, change, derivative, (left, right), step, result)
        for target, (value, change, derivative, left, right, step) in zip(targets, table.tolist(), strict=True)
    ]
    return sorted(effects, key=lambda found: -np.nan_to_num(abs(found.effect), nan=np.inf))
