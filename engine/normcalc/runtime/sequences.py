"""Functions of a row's place in its table: its position, its neighbours and running sums."""

from __future__ import annotations

import numpy as np

from normcalc.plan import Fold, Op
from normcalc.runtime.arrays import Floats, Index, Numbers, accumulate_runs, spread, starts_of
from normcalc.runtime.folds import without_failed
from normcalc.runtime.frames import Evaluate, Frame
from normcalc.runtime.messages import problem
from normcalc.runtime.operations import Build
from normcalc.runtime.values import Values


def place_in_sequence(frame: Frame, spec: Fold) -> tuple[Index, Index, Index]:
    """Each lane's row, and the first and last rows of its sequence."""
    frame.result.reads.add(spec.table)
    sequence, counts = frame.world.sequences(spec.table)
    rows, starts = frame.rows(spec.anchor), starts_of(counts)
    return rows, starts[sequence[rows]], starts[sequence[rows] + 1] - 1


def position(op: Op, build: Build) -> Evaluate:
    def evaluate(frame: Frame) -> Numbers:
        rows, first, _ = place_in_sequence(frame, op[2])
        return rows - first + 1.0

    return evaluate


def neighbour(op: Op, build: Build) -> Evaluate:
    spec: Fold = op[2]
    at_the_end, value, step = build(op[4]), build(op[5]), -1 if spec.name == "previous" else 1

    def evaluate(frame: Frame) -> Numbers:
        rows, first, last = place_in_sequence(frame, spec)
        ends, result = rows == (first if step < 0 else last), np.empty(frame.size)
        if (lanes := np.flatnonzero(~ends)).size:
            result[lanes] = value(frame.joined(lanes, spec.slot, rows[lanes] + step))
        if (lanes := np.flatnonzero(ends)).size:
            result[lanes] = at_the_end(frame.pick(lanes))
        return result

    return evaluate


def running(op: Op, build: Build) -> Evaluate:
    spec: Fold = op[2]
    value, way = build(op[4]), slice(None, None, -1 if spec.name == "remaining_sum" else 1)

    def accumulated(frame: Frame, operation: np.ufunc, values: Floats) -> Floats:
        return accumulate_runs(operation, values[way], frame.world.sequences(spec.table)[1][way])[way]

    def evaluate(frame: Frame) -> Numbers:
        before, world = len(frame.result.faults), frame.world
        terms = Values(frame.result.node, world, world.table(spec.table).size)
        terms.table, terms.reads = spec.table, frame.result.reads
        whole = Frame(terms)
        terms.close(spread(value(whole.renamed(spec.slot)), terms.size))
        with np.errstate(all="ignore"):
            sums = accumulated(frame, np.add, terms.data)
        rows = frame.rows(spec.anchor)
        frame.result.reads.add(spec.table)
        if terms.failed is not None:
            # A sum fails with the nearest failed term that it includes.
            number = np.arange(terms.size) * way.step + terms.size
            nearest = accumulated(frame, np.maximum, np.where(terms.failed, number, 0))[rows]
            lanes = np.flatnonzero(nearest)
            frame.pick(lanes).inherit(terms, (nearest[lanes].astype(np.intp) - terms.size) * way.step)
        if not np.isfinite(sums).all():
            infinite = accumulated(frame, np.maximum, np.isinf(terms.data) * 1.0) > 0
            bad = (np.isnan(sums) | (np.isinf(sums) & ~infinite))[rows]
            frame.fail(bad, lambda lane: problem(frame, lane, op[1], f"`{op[1].text}` is too large, or undefined"))
        return without_failed(frame, sums[rows], before)

    return evaluate
