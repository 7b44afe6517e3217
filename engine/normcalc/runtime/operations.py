"""Turns a plan's operations into functions over NumPy arrays.

They run with floating-point errors raised, so sound arithmetic pays for no checks. A truth is 1 or 0, a text
its number in the list of texts, and NaN stands only where a fault has been recorded.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from normcalc.diagnostics import Diagnostic
from normcalc.language.builtins import COMPARISONS, FUNCTIONS
from normcalc.plan import Field, Op, Reference, Site
from normcalc.runtime.arrays import Index, Numbers, spread
from normcalc.runtime.frames import Evaluate, Frame
from normcalc.runtime.messages import place_of, problem
from normcalc.runtime.values import Fault, Values

Build = Callable[[Op], Evaluate]


def _divide(a: Numbers, b: Numbers) -> Numbers:
    # The processor flags x / 0, but not inf / 0.
    if not (b.all() if b.ndim else b):
        raise FloatingPointError
    return a / b


_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "^": operator.pow,
    "negate": operator.neg,
}


def number(op: Op, build: Build) -> Evaluate:
    value = np.float64(op[1])
    return lambda frame: value


def read(op: Op, build: Build) -> Evaluate:
    _, site, (name, slot, path) = op

    def evaluate(frame: Frame) -> Numbers:
        source = frame.world.get(name)
        frame.result.reads.add(name)
        data = source.data
        if source.gaps is None and not data.ndim:
            return data
        at = frame.locate(slot, path)
        if source.gaps is not None:
            _fail_gaps(frame, source, at, site)
        return data if at is None else data[at]

    return evaluate


def _fail_gaps(frame: Frame, source: Values, at: Index | None, site: Site) -> None:
    frame.inherit(source, at)
    assert source.gaps is not None
    if source.gaps is source.failed:
        return
    rows = np.arange(frame.size) if at is None else at
    absent = (source.gaps if source.failed is None else source.gaps & ~source.failed)[rows]
    if isinstance(source.node, Field) and source.node.cells is None:
        if absent.any():
            frame.result.faults.append(Fault(frame.owners[absent], source=source, at=rows[absent]))
        return

    def describe(lane: int) -> Diagnostic:
        return problem(frame, lane, site, f"it uses {place_of(source, int(rows[lane]))}, which is not applicable")

    frame.fail(absent, describe)


def applies(op: Op, build: Build) -> Evaluate:
    reference: Reference = op[2]

    def evaluate(frame: Frame) -> Numbers:
        source = frame.world.get(reference.name)
        frame.result.reads.add(reference.name)
        if source.gaps is None:
            return np.float64(1)
        at = frame.rows(reference.slot, reference.path)
        frame.inherit(source, at)
        answer = 1.0 - source.gaps[at]
        return answer if source.failed is None else np.where(source.failed[at], np.nan, answer)

    return evaluate


def function_of(op: Op) -> Callable[..., Any]:
    if op[2] == "/" and op[4][0] == "number" and op[4][1]:
        return operator.truediv
    compute = _ARITHMETIC.get(op[2]) or FUNCTIONS[op[2]].compute
    assert compute
    return compute


def call(op: Op, build: Build) -> Evaluate:
    compute, operands = function_of(op), [build(operand) for operand in op[3:]]
    if len(operands) == 2:
        left, right = operands

        def binary(frame: Frame) -> Numbers:
            a, b = left(frame), right(frame)
            try:
                return compute(a, b)
            except FloatingPointError:
                return _recover(frame, op, compute, (a, b))

        return binary

    def evaluate(frame: Frame) -> Numbers:
        values = [operand(frame) for operand in operands]
        try:
            return compute(*values)
        except FloatingPointError:
            return _recover(frame, op, compute, values)

    return evaluate


def _recover(frame: Frame, op: Op, compute: Callable[..., Any], values: Sequence[Numbers]) -> Numbers:
    """Fails the lanes in which an operation has no result, and keeps the rest."""
    name, values = op[2], [spread(value, frame.size) for value in values]
    with np.errstate(all="ignore"):
        result = np.divide(*values) if name == "/" else compute(*values)
    bad = np.isnan(result) | (np.isinf(result) & reduce(operator.and_, map(np.isfinite, values)))
    bad = (bad | (values[1] == 0) if name == "/" else bad) & ~reduce(operator.or_, map(np.isnan, values))

    def describe(lane: int) -> Diagnostic:
        first, last = values[0][lane], values[-1][lane]
        if (name == "/" and last == 0) or (name == "^" and first == 0):
            cause = "division by zero"
        elif name in FUNCTIONS and FUNCTIONS[name].domain:
            cause = f"`{name}` needs {FUNCTIONS[name].domain}"
        elif np.isinf(result[lane]):
            cause = "the result is too large to hold (overflow)"
        else:
            cause = "a negative number has no fractional power" if name == "^" else "infinities leave no defined result"
        return problem(frame, lane, op[1], f"{cause} in `{op[1].text}`" if op[1] else cause, op[3:])

    frame.fail(bad, describe)
    return np.where(bad, np.nan, result)


def truth(frame: Frame, holds: Any, *operands: Numbers) -> Numbers:
    """A comparison as 1 or 0, and as NaN where an operand has failed, so that no branch is taken on it."""
    if frame.result.faults:
        return np.where(reduce(operator.or_, map(np.isnan, operands)), np.nan, holds)[()]
    return np.float64(holds) if not holds.ndim else holds.astype(np.float64)


def _guarded(frame: Frame, known: Numbers, needed: Any, rest: Callable[[Frame], Numbers]) -> Numbers:
    """`known`, with the lanes that are `needed` taken from `rest`."""
    if needed.all():
        return rest(frame)
    if not needed.any():
        return known
    lanes, result = np.flatnonzero(needed), np.array(known, np.float64)
    result[lanes] = rest(frame.pick(lanes))
    return result


def compare(op: Op, build: Build) -> Evaluate:
    test, left, right = COMPARISONS[op[2][0]], build(op[3]), build(op[4])
    # `a < b < c` is `a < b and b < c`.
    rest = compare((*op[:2], op[2][1:], *op[4:]), build) if len(op[2]) > 1 else None

    def evaluate(frame: Frame) -> Numbers:
        a, b = left(frame), right(frame)
        holds = truth(frame, test(a, b), a, b)
        return holds if rest is None else _guarded(frame, holds, holds == 1, rest)

    return evaluate


def connective(op: Op, build: Build) -> Evaluate:
    left, right, undecided = build(op[3]), build(op[4]), float(op[0] == "and")

    def evaluate(frame: Frame) -> Numbers:
        first = left(frame)
        return _guarded(frame, first, first == undecided, right)

    return evaluate


def negation(op: Op, build: Build) -> Evaluate:
    operand = build(op[3])
    return lambda frame: 1 - operand(frame)


Branches = Sequence[tuple[Evaluate | None, Evaluate]]


def take_branches(frame: Frame, branches: Branches) -> tuple[Numbers, Any]:
    """Each lane's value from the first branch that applies, and that branch's number; -1 where none does."""
    data, taken, lanes = None, None, None
    for place, (condition, formula) in enumerate(branches):
        holds = np.float64(1) if condition is None else condition(frame)
        if data is None and not holds.ndim and holds == holds:
            if holds:
                return formula(frame), np.intp(place)
            continue
        if data is None or taken is None or lanes is None:
            data, taken, lanes = np.full(frame.size, np.nan), np.full(frame.size, -1), np.arange(frame.size)
        holds = spread(holds, frame.size)
        chosen, left = holds == 1, holds == 0
        if chosen.any():
            data[lanes[chosen]], taken[lanes[chosen]] = formula(frame.where(chosen)), place
        if not left.any():
            break
        frame, lanes = frame.where(left), lanes[left]
    return (np.float64("nan"), np.intp(-1)) if data is None else (data, taken)


def choose(op: Op, build: Build) -> Evaluate:
    parts = [build(part) for part in op[3:]]
    branches: list[tuple[Evaluate | None, Evaluate]] = list(zip(parts[::2], parts[1::2], strict=False))
    branches += [(None, parts[-1])] if len(parts) % 2 else []

    def evaluate(frame: Frame) -> Numbers:
        data, taken = take_branches(frame, branches)
        frame.fail(taken < 0, lambda lane: problem(frame, lane, op[1], f"no case of `{op[1].text}` applies", op[3::2]))
        return data

    return evaluate
