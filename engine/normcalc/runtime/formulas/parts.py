"""Computes a part of a formula once for all lanes, in the outermost world that gives it the same operands."""

from __future__ import annotations

import operator
from collections.abc import Callable

import numpy as np

from normcalc.builtins.functions import OPERATIONS
from normcalc.plan.nodes import Node
from normcalc.plan.parts import Part, Regrouped
from normcalc.plan.tree import OWN
from normcalc.runtime.state.frames import Build, Evaluate, Frame
from normcalc.runtime.state.world import Values, World
from normcalc.support.arrays import Numbers

# A longer part would cost memory, and gain nothing from the processor's cache.
_MOST_LANES = 1 << 20


def once(part: Part, direct: Evaluate) -> Evaluate:
    number, reads, slot, table = part

    def evaluate(frame: Frame) -> Numbers:
        if frame.pins and slot in frame.pins:
            return direct(frame)
        selection = frame.world.selection
        if selection is None or (data := selection.parts.get(number)) is None:
            # For one lane, and no loop to come, keeping it would cost more than it saves.
            kept = frame.size > 1 or frame.world.underway or (selection and selection.members.isdisjoint(reads))
            if not kept or (data := in_world(frame.world, frame.result.node)) is None:
                return direct(frame)
        frame.result.reads |= reads
        if not data.ndim:
            return data
        if frame.lane is not None and slot == OWN:
            return data[frame.lane]
        return data if (at := frame.index(slot)) is None else data[at[0] if frame.size == 1 else at]

    def in_world(world: World, node: Node) -> Numbers:
        """None unless every lane has a value: which failures count is then for each formula to find."""
        selection = world.selection
        if selection and selection.members.isdisjoint(reads):
            if number not in selection.parts:
                data = in_world(selection.parent, node)
                if data is not None and data.ndim and (origin := world.origin(table)) is not None:
                    data = data[origin]
                selection.parts[number] = data
                selection.reads |= reads
            return selection.parts[number]
        if number not in world.shared:
            if world.underway and not reads.isdisjoint(world.underway):
                return None
            if (frame := world.shared.get((node, table))) is None:
                values = Values(node, world, world.lanes(table))
                values.table, frame = table, world.shared.setdefault((node, table), Frame(values))
            frame.daring = True
            try:
                world.shared[number] = direct(frame) if 0 < frame.size <= _MOST_LANES else None
            except FloatingPointError:
                world.shared[number] = None
        return world.shared[number]

    return evaluate


def regrouped(product: Regrouped, as_written: Evaluate, build: Build) -> Evaluate:
    """If anything goes wrong, it is computed as it was written, which explains that or avoids it."""
    changing, ratio, flipped = build(product.changing.expr), np.float64(product.ratio), product.changing.divides
    divide = OPERATIONS["/"].compute
    factors = [build(expr) for expr, _ in product.steady]
    operations = [divide if divides else operator.mul for _, divides in product.steady]

    def together(frame: Frame) -> Numbers:
        daring, frame.daring = frame.daring, True
        try:
            return _multiplied(ratio, operations, [factor(frame) for factor in factors])
        finally:
            frame.daring = daring

    steady = once(product.part, together)

    def evaluate(frame: Frame) -> Numbers:
        try:
            return divide(steady(frame), changing(frame)) if flipped else steady(frame) * changing(frame)
        except FloatingPointError:
            return as_written(frame)

    return evaluate


@np.errstate(all="raise")
def _multiplied(result: Numbers, operations: list[Callable[..., Numbers]], values: list[Numbers]) -> Numbers:
    """Here an underflow counts too, since the changing factor may bring the product back into range."""
    for compute, value in zip(operations, values, strict=True):
        result = compute(result, value)
    return result
