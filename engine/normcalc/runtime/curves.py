"""Folds that read a table as a curve. They never go beyond its rows."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from normcalc.diagnostics import Diagnostic
from normcalc.language.builtins import at_most, equal
from normcalc.plan import Fold, Op
from normcalc.runtime.arrays import (
    Floats,
    Index,
    Mask,
    Numbers,
    accumulate_runs,
    reduce_runs,
    search_runs,
    spread,
    starts_of,
)
from normcalc.runtime.folds import (
    cited_table,
    fold_problem,
    gather,
    in_pieces,
    once_a_case,
    without_failed,
)
from normcalc.runtime.frames import Evaluate, Frame
from normcalc.runtime.messages import quantity
from normcalc.runtime.operations import Build


class _Curves:
    """One curve for each lane or case, sorted by its first column. A spare row at the end serves empty curves."""

    def __init__(self, counts: Index, columns: list[Floats]) -> None:
        self.counts, self.starts = counts, starts_of(counts)
        self.curve = np.repeat(np.arange(len(counts)), counts)
        self.follows = np.append(False, self.curve[1:] == self.curve[:-1])[: len(self.curve)]
        if (self.follows[1:] & (columns[0][1:] < columns[0][:-1])).any():
            order = np.lexsort((columns[0], self.curve))
            columns = [column[order] for column in columns]
        self.columns = [np.append(column, np.nan) for column in columns]

    def _anywhere(self, rows: Mask) -> Mask:
        return reduce_runs(np.maximum, rows * 1.0, self.counts, 0) > 0

    def _previous(self, column: int) -> Floats:
        return np.roll(self.columns[column], 1)[:-1]

    @cached_property
    def common_keys(self) -> Floats | None:
        """The first column, if every curve has the same, as a printed table does in every case."""
        keys = self.columns[0][: self.counts[0]] if len(self.counts) else None
        alike = keys is not None and len(keys) and (self.counts == len(keys)).all()
        return keys if alike and (self.columns[0][:-1].reshape(len(self.counts), -1) == keys).all() else None

    @cached_property
    def repeats(self) -> Mask:
        return self._anywhere(self.follows & equal(self.columns[0][:-1], self._previous(0)))

    @cached_property
    def overlaps(self) -> Mask:
        lows, highs = self.columns[0][:-1], self.columns[1][:-1]
        return self._anywhere((self.follows & ~at_most(self._previous(1), lows)) | ~at_most(lows, highs))

    @cached_property
    def gaps_before(self) -> Index:
        return np.cumsum(np.append(self.follows & ~at_most(self.columns[0][:-1], self._previous(1)), False))

    @cached_property
    def areas_before(self) -> Floats:
        """An endless band counts for nothing: no integral takes the whole of it."""
        lows, highs, ys = (column[:-1] for column in self.columns)
        areas = np.where(np.isinf(highs - lows), 0, ys * (highs - lows))
        return np.append(accumulate_runs(np.add, areas, self.counts) - areas, np.nan)


class _Lookup:
    def __init__(self, frame: Frame, op: Op, curves: _Curves, place: Index) -> None:
        self.frame, self.op, self.curves, self.place = frame, op, curves, place
        self.first, self.end = curves.starts[place], curves.starts[place + 1]
        self.last = np.maximum(self.end - 1, self.first)
        self.bad = np.zeros(frame.size, bool)
        self.refuse(self.first == self.end, lambda _: f"no row of {self.table} applies")

    @property
    def table(self) -> str:
        return cited_table(self.frame, self.op)

    def shown(self, number: float) -> str:
        return quantity(self.frame.world, number, self.op[1].operands[0])

    def refuse(self, lanes: Mask, words: Callable[[int], str]) -> None:
        def describe(lane: int) -> Diagnostic:
            return fold_problem(self.frame, lane, self.op, words(lane))

        if lanes.any():
            self.frame.fail(lanes, describe)
            self.bad = self.bad | lanes

    def within(self, at: Floats, lows: Floats, highs: Floats, among: Mask | bool = True) -> Floats:
        """`at`, refused outside the curve, and moved onto its end where it misses that by rounding."""
        low, high = lows[self.first], highs[self.last]
        if ((low <= at) & (at <= high)).all():
            return at
        outside = among & ~(at_most(low, at) & at_most(at, high)) & ~np.isnan(at)

        def words(lane: int) -> str:
            ends = f"{self.shown(low[lane])} to {self.shown(high[lane])}"
            return f"{self.shown(at[lane])} is outside {self.table}, which covers {ends}"

        self.refuse(outside, words)
        return np.minimum(np.maximum(at, low), high)

    def row_at(self, at: Floats) -> Index:
        if (keys := self.curves.common_keys) is not None:
            return self.first + np.searchsorted(keys[1:], at, "right")
        return search_runs(self.curves.columns[0], self.first, self.end, at)


def _interpolate(lookup: _Lookup, at: Floats) -> Floats:
    curves = lookup.curves
    xs, ys = curves.columns
    lookup.refuse(curves.repeats[lookup.place], lambda _: f"two rows of {lookup.table} have the same argument")
    at = lookup.within(at, xs, xs)
    left = lookup.row_at(at)
    right = np.minimum(left + 1, lookup.last)
    between = ys[left] + (ys[right] - ys[left]) * ((at - xs[left]) / (xs[right] - xs[left]))
    # A row at infinity gives no line to follow.
    between[np.isinf(xs[right] - xs[left]) | np.isinf(between)] = np.nan
    return np.where(at == xs[left], ys[left], np.where(at == xs[right], ys[right], between))


def _band_integral(lookup: _Lookup, start: Floats, end: Floats) -> Floats:
    curves = lookup.curves
    lows, highs, ys = curves.columns
    lookup.refuse(curves.overlaps[lookup.place], lambda _: f"the bands of {lookup.table} overlap")
    moves = ~equal(start, end)
    start, end = lookup.within(start, lows, highs, moves), lookup.within(end, lows, highs, moves)
    low, high = np.minimum(start, end), np.maximum(start, end)
    first, last = lookup.row_at(low), lookup.row_at(high)
    last = last - ((last > first) & at_most(high, lows[last]))
    if (gaps := curves.gaps_before)[-1]:
        crosses = moves & ((gaps[first] != gaps[last]) | ~at_most(high, highs[last])) & ~np.isnan(high)
        lookup.refuse(
            crosses, lambda k: f"{lookup.table} has a gap between {lookup.shown(low[k])} and {lookup.shown(high[k])}"
        )
    between = curves.areas_before[last] - curves.areas_before[np.minimum(first + 1, last)]
    ends = ys[first] * (highs[first] - low) + ys[last] * (high - lows[last])
    total = np.where(first == last, ys[first] * (high - low), between + ends)
    return np.where(moves, np.where(end < start, -total, total), 0 * low)


def rows_between(lanes: Index, points: list[Floats], keys: list[Floats]) -> Mask:
    """Which of the rows that lanes see bear on their results. All arrays have an item for each lane and row."""
    if len(points) == 2:
        low, high = np.minimum(*points), np.maximum(*points)
        return ~at_most(keys[1], low) & ~at_most(high, keys[0]) & ~equal(low, high)
    counts, used = np.bincount(lanes), np.zeros(len(lanes), bool)
    for x, at in ((keys[0], points[0]), (-keys[0], -points[0])):
        below = np.where(at_most(x, at), x, -np.inf)
        used |= x == reduce_runs(np.maximum, below, counts, 0)[lanes]
    return used


_KINDS: dict[str, Callable[..., Floats]] = {"interpolate": _interpolate, "band_integral": _band_integral}


def lookup(op: Op, build: Build) -> Evaluate:
    spec: Fold = op[2]
    where, arguments = build(op[3]), [build(argument) for argument in op[4:]]

    def draw(frame: Frame) -> _Curves:
        gathered = gather(frame, spec, where, arguments[spec.outer :])
        return _Curves(gathered.counts, gathered.values)

    def look_up(frame: Frame) -> Floats:
        points = [spread(argument(frame), frame.size) for argument in arguments[: spec.outer]]
        before = len(frame.result.faults)
        curves, place = (
            once_a_case(frame, op, spec.closed, draw) if spec.closed else (draw(frame), np.arange(frame.size))
        )
        with np.errstate(all="ignore"):
            found = _Lookup(frame, op, curves, place)
            result = _KINDS[spec.name](found, *points)
        found.refuse(~np.isfinite(result) & ~found.bad, lambda _: f"{found.table} gives no finite value here")
        return without_failed(frame, np.where(found.bad, np.nan, result), before)

    def evaluate(frame: Frame) -> Numbers:
        return look_up(frame) if spec.closed else in_pieces(frame, spec, look_up)

    return evaluate
