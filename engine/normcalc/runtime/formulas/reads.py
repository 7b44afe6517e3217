"""Reads a value in the lanes of a frame. A lane that reads a gap fails."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from normcalc.plan.nodes import Computed, Field
from normcalc.plan.tree import OWN, Applies, Read
from normcalc.runtime.formulas.branches import truth_of
from normcalc.runtime.formulas.messages import place_of, problem
from normcalc.runtime.state.frames import CASE, Build, Evaluate, Frame
from normcalc.runtime.state.world import Fault, Values
from normcalc.support.arrays import HUGE, ONE, Index, Numbers, some, without
from normcalc.support.diagnostics import Diagnostic
from normcalc.support.phrases import phrase


def read(expr: Read, build: Build) -> Evaluate:
    name, slot, path = expr.name, expr.slot, expr.path
    if not name:
        return lambda frame: frame.index(slot)

    pinned = _pinned(expr)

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
        if frame.pins and (found := pinned(frame)) and not some(found[1]):
            return found[0]
        return evaluate(frame)

    def in_own_row(frame: Frame) -> Numbers:
        if frame.lane is not None and (source := frame.world.values.get(name)) and source.gaps is None:
            frame.result.reads.add(name)
            return source.data[frame.lane]
        return in_fold(frame) if frame.pins else evaluate(frame)

    def through_links(frame: Frame) -> Numbers:
        world = frame.world
        # A trial's table outlasts it, so it must not keep values that the next trial changes.
        if frame.pins or world.loop or (table := world.table(path[0][0])).size <= HUGE or name in world.underway:
            return in_fold(frame)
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


def _pinned(expr: Read) -> Callable[[Frame], tuple[Numbers, Numbers] | None]:
    """Gives the values and the gaps, if the row is pinned and nothing has failed. They need no lane for every row."""
    name, names, slot = expr.name, frozenset({expr.name}), expr.slot

    def find(frame: Frame) -> tuple[Numbers, Numbers] | None:
        pin = frame.pins.get(slot) if frame.pins else None
        if slot is None or not (pin := pin and frame.follow(pin, expr.path)):
            return None
        home = frame.world.home_of(names)
        source = (home if home.size == 1 else frame.world).get(name)
        if source.failed is not None or (pin.row is None and home.size > 1):
            return None
        frame.result.reads.add(name)
        if pin.row is None:
            rows = frame.pinned_rows(slot, pin)
            return source.data.take(rows), np.False_ if source.gaps is None else source.gaps[rows]
        data, gaps = source.in_row(pin.row, pin.rows)
        if not (data.ndim or gaps.ndim) or (cases := frame.index(CASE)) is None:
            return data, gaps
        return data[cases] if data.ndim else data, gaps[cases] if gaps.ndim else gaps

    return find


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
    source = _giver(source) if source.failed is None else source
    if isinstance(source.node, Field) and source.node.cells is None:
        if absent.any():
            frame.result.faults.append(Fault(frame.owners[absent], source=source, at=rows[absent]))
        return

    def describe(lane: int) -> Diagnostic:
        return problem(
            frame, lane, expr, phrase("it uses {}, which is not applicable", place_of(source, int(rows[lane])))
        )

    frame.fail(absent, describe)


def _giver(values: Values) -> Values:
    """An input that a use is handed as it is lacks a value because the case does not give it."""
    node = values.node
    if not isinstance(node, Computed) or not node.receiver or node.table or node.when or len(node.cases) != 1:
        return values
    when, given = node.cases[0].when, node.cases[0].value.source
    if isinstance(given, Read) and isinstance(when, Applies) and when.read.name == given.name:
        giver = _giver(values.world.get(given.name))
        return giver if isinstance(giver.node, Field) and not giver.node.table else values
    return values


def applies(expr: Applies, build: Build) -> Evaluate:
    reference, pinned = expr.read, _pinned(expr.read)

    def evaluate(frame: Frame) -> Numbers:
        if frame.pins and (found := pinned(frame)):
            return truth_of(without(np.True_, found[1]))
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
