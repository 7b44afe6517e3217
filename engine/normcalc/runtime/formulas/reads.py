"""Reads a value in the lanes of a frame. A lane that reads a gap fails."""

from __future__ import annotations

import numpy as np

from normcalc.plan.nodes import Field
from normcalc.plan.tree import OWN, Applies, Read
from normcalc.runtime.formulas.branches import truth_of
from normcalc.runtime.formulas.messages import place_of, problem
from normcalc.runtime.state.frames import Build, Evaluate, Frame
from normcalc.runtime.state.world import Fault, Values
from normcalc.support.arrays import HUGE, ONE, Index, Numbers, some
from normcalc.support.diagnostics import Diagnostic
from normcalc.support.phrases import phrase


def read(expr: Read, build: Build) -> Evaluate:
    name, slot, path = expr.name, expr.slot, expr.path
    if not name:
        return lambda frame: frame.index(slot)

    def evaluate(frame: Frame) -> Numbers:
        source = frame.world.values.get(name) or frame.world.obtain(name)
        frame.result.reads.add(name)
        data = source.data
        if source.gaps is None and not data.ndim:
            return data
        at = frame.locate(slot, path) if path else frame.index(slot)
        if source.gaps is not None:
            _fail_gaps(frame, source, at, expr)
        # Arithmetic on a single number is several times faster than on an array of one.
        return data[0 if at is None else at[0]] if frame.size == 1 else data if at is None else data[at]

    def in_fold(frame: Frame) -> Numbers:
        if frame.pins and slot and (pin := frame.pins.get(slot)):
            source, rows = pin.home.get(name), frame.pinned_rows(slot, pin)
            if source.gaps is None or not some(source.gaps[rows]):
                frame.result.reads.add(name)
                return source.data[rows]
        return evaluate(frame)

    def in_own_row(frame: Frame) -> Numbers:
        if frame.lane is not None and (source := frame.world.values.get(name)) and source.gaps is None:
            frame.result.reads.add(name)
            return source.data[frame.lane]
        return evaluate(frame)

    def through_links(frame: Frame) -> Numbers:
        world = frame.world
        if frame.pins or (table := world.table(path[0][0])).size <= HUGE or name in world.underway:
            return evaluate(frame)
        if (name, path) not in table.fetched:
            if (source := world.get(name)).gaps is not None:
                return evaluate(frame)
            rows = table.links[path[0][1]]
            for child, link in path[1:]:
                rows = world.table(child).links[link][rows]
            table.fetched[name, path] = source.data[rows]
        frame.result.reads.add(name)
        return table.fetched[name, path][slice(None) if (at := frame.index(slot)) is None else at]

    return through_links if path else evaluate if slot is None else in_own_row if slot == OWN else in_fold


def _fail_gaps(frame: Frame, source: Values, at: Index | None, expr: Read) -> None:
    assert source.gaps is not None
    if not np.count_nonzero(source.gaps if at is None else source.gaps[at]):
        return
    if frame.daring:
        raise FloatingPointError
    frame.inherit(source, at)
    if source.gaps is source.failed:
        return
    rows = np.arange(frame.size) if at is None else at
    absent = source.gaps[rows] if source.failed is None else source.gaps[rows] & ~source.failed[rows]
    if isinstance(source.node, Field) and source.node.cells is None:
        if absent.any():
            frame.result.faults.append(Fault(frame.owners[absent], source=source, at=rows[absent]))
        return

    def describe(lane: int) -> Diagnostic:
        return problem(
            frame, lane, expr, phrase("it uses {}, which is not applicable", place_of(source, int(rows[lane])))
        )

    frame.fail(absent, describe)


def applies(expr: Applies, build: Build) -> Evaluate:
    reference = expr.read

    def evaluate(frame: Frame) -> Numbers:
        source = frame.world.get(reference.name)
        frame.result.reads.add(reference.name)
        if source.gaps is None:
            return ONE
        at = frame.locate(reference.slot, reference.path)
        frame.inherit(source, at)
        lanes = slice(None) if at is None else at
        answer = ~source.gaps[lanes]
        return truth_of(answer) if source.failed is None else np.where(source.failed[lanes], np.nan, answer)

    return evaluate
