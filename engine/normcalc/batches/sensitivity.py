"""Ranks a case's numbers by their effect on one result."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from normcalc.batches.chunks import Job, joined
from normcalc.batches.derivatives import Derivatives
from normcalc.batches.scheduling import outcomes
from normcalc.batches.tolerances import given_numbers
from normcalc.batches.variations import Column, Target, Variations
from normcalc.diagnostics import error
from normcalc.language.nodes import Scalar
from normcalc.literals import Literal
from normcalc.plan import Field
from normcalc.runs import Run
from normcalc.runtime.arrays import Floats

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

    @property
    def slope(self) -> float:
        known = [side for side in self.sides if side == side]
        return self.derivative if self.derivative == self.derivative else sum(known) / len(known) if known else np.nan

    @property
    def effect(self) -> float:
        return self.slope * self.change

    @property
    def method(self) -> str:
        return "derivative" if self.derivative == self.derivative else "finite difference"


def _is_whole(target: Target) -> bool:
    return getattr(target.node.entry, "type", "") == "integer"


def _change(target: Target, literal: Literal, value: float) -> float:
    degree = target.node.unit.heat == "temperature"
    return literal.tolerance or (1.0 if degree or _is_whole(target) else abs(value) / 100)


def _differences(run: Run, name: str, lane: int, targets: list[Target], values: Floats) -> Floats:
    """Two cases for each target. A side that is refused, such as one beyond a limit, is NaN."""
    sizes = np.abs(values) + [float(target.node.unit.zero / target.node.unit.scale) / 10 for target in targets]
    steps = np.where([*map(_is_whole, targets)], 1, _STEP * np.where(sizes, sizes, 1))
    grid = np.tile(values, (2 * len(targets), 1)) + np.kron(np.diag(steps), [[-1], [1]])
    # Named rows would lose the place of values that are adopted as a list on a generated table.
    adopted = {
        key: replace(a, rows=a.rows or run.labels(table))
        if key in run.names and (table := run.plan.nodes[key].table)
        else a
        for key, a in run.case.adopted.items()
    }
    job = Job(
        replace(run.case, adopted=adopted), Path(), (name,), max(lane + 1, run.world.get(name).size), explain=False
    )
    variations = Variations([Column(target, grid[:, place]) for place, target in enumerate(targets)], len(grid))
    results = joined(list(outcomes(job, variations))).values.get(name, np.full((len(grid), lane + 1), np.nan))
    with np.errstate(all="ignore"):
        moved = results.reshape(len(grid), -1)[:, lane].reshape(-1, 2) - np.float64(run.cells(name)[lane])
        return moved / (steps[:, None] * [-1, 1])


def effects_on(run: Run, name: str, lane: int) -> list[Effect]:
    """Defaults count as inputs. The greatest effect comes first."""
    result = run.cells(name)[lane]
    if not isinstance(result, float) or not np.isfinite(result):
        raise error(f"`{name}` is not a finite number in this case, so it has no sensitivity")
    given = list(given_numbers(run))
    used = run.upstream([name])
    defaults = (
        n for n in run.plan.inputs() if isinstance(n, Field) and n.kind == "number" and n.name not in run.case.values
    )
    given += [(Target(node), Literal(node.default, Scalar(""))) for node in defaults if node.default is not None]
    given = [(target, literal) for target, literal in given if target.node.name in used]
    if not 0 < len(given) <= _MOST_TARGETS:
        raise error(f"`{name}` rests on {len(given)} of the case's numbers; it takes from 1 to {_MOST_TARGETS}")
    targets, values = [target for target, _ in given], np.array([literal.value for _, literal in given], float)
    derivatives = np.where([*map(_is_whole, targets)], np.nan, Derivatives(run, name, targets).at(lane))
    rows = zip(
        given,
        values.tolist(),
        derivatives.tolist(),
        _differences(run, name, lane, targets, values).tolist(),
        strict=True,
    )
    effects = [
        Effect(target, value, _change(target, literal, value), slope, tuple(sides))
        for (target, literal), value, slope, sides in rows
    ]
    return sorted(effects, key=lambda found: -np.nan_to_num(abs(found.effect), nan=np.inf))


def is_uneven(effect: Effect, result: float) -> bool:
    """Whether the result has a kink or a jump here, so that one slope does not describe it."""
    left, right = effect.sides
    noticeable = abs(left - right) * (effect.change or 1) > 1e-5 * abs(result)
    return not _is_whole(effect.target) and noticeable and abs(left - right) > 0.02 * max(abs(left), abs(right))
