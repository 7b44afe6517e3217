"""Folds: each lane is joined to the rows that it sees, and the run of rows is reduced to one value."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from normcalc.diagnostics import Diagnostic, error, listed
from normcalc.language.builtins import CLOSE
from normcalc.plan import Fold, Op
from normcalc.runtime.arrays import Floats, Index, Mask, Numbers, reduce_runs, runs, search_runs, spread, starts_of
from normcalc.runtime.frames import CASE, Evaluate, Frame
from normcalc.runtime.messages import named_operands, problem
from normcalc.runtime.operations import Build
from normcalc.runtime.values import Values

MOST_PAIRS = 1_000_000_000

# A join that is larger is made in pieces.
_MOST_JOINED = 1 << 21
_FEW_ROWS = 32

_T = TypeVar("_T")

_REDUCTIONS: dict[str, tuple[np.ufunc, float]] = {
    "sum": (np.add, 0.0),
    "product": (np.multiply, 1.0),
    "min": (np.minimum, np.nan),
    "max": (np.maximum, np.nan),
    "mean": (np.add, np.nan),
    "any": (np.maximum, 0.0),
    "all": (np.minimum, 1.0),
    "only": (np.maximum, np.nan),
}


class Gathered(NamedTuple):
    """The rows that each lane of a frame sees, lane after lane, with the fold's arguments on them."""

    frame: Frame
    counts: Index
    rows: Index
    values: list[Floats]


def _candidates(frame: Frame, spec: Fold) -> tuple[Index, Index, Index | None]:
    """Each lane's first row and number of rows, in an order of the table's rows (None for their own)."""
    table = frame.world.table(spec.table)
    direct = next((limit for limit in spec.restrictions if len(limit.paths) == 1), None)
    if direct is None:
        cases = frame.rows(CASE)
        if spec.match and table.size > _FEW_ROWS * frame.world.size:
            return _matching(frame, spec, table.counts[cases] > 0)
        return table.starts[cases], table.counts[cases], None
    order, starts = frame.world.grouped(spec.table, direct.paths[0], direct.table)
    parents = frame.rows(direct.slot)
    return starts[parents], starts[parents + 1] - starts[parents], order


def _matching(frame: Frame, spec: Fold, has_rows: Mask) -> tuple[Index, Index, Index]:
    """Finds the rows whose key may equal a lane's value by bisection, so that a lookup does not visit every row."""
    assert spec.match
    key, wanted = (frame.world.program.evaluator(op) for op in spec.match)

    def ordered(whole: Frame) -> tuple[Floats, Index]:
        inner, cases = join(whole, spec._replace(match=None))
        keys = spread(key(inner), inner.size)
        order = np.lexsort((keys, cases))
        return np.append(keys[order], np.inf), order

    (keys, order), cases = once_a_case(frame, spec.match, frozenset(), ordered)
    starts, values = frame.world.table(spec.table).starts, np.full(frame.size, np.nan)
    if has_rows.any():
        values[has_rows] = wanted(frame.where(has_rows))
    with np.errstate(all="ignore"):
        margin = np.where(np.isinf(values), 0, 4 * CLOSE * np.abs(values))
        below = np.nextafter(values - margin, -np.inf)
        first, last = (search_runs(keys, starts[cases], starts[cases + 1], end) for end in (below, values + margin))
    first = np.where(values == -np.inf, starts[cases], first)
    return first, np.where(np.isnan(values), 0, last - first + 1), order


def joined_counts(frame: Frame, spec: Fold) -> Index:
    return _candidates(frame, spec)[1]


def join(frame: Frame, spec: Fold) -> tuple[Frame, Index]:
    """A lane for each row that a lane of `frame` sees, and the lane that each comes from."""
    frame.result.reads.add(spec.table)
    frame.inherit(frame.world.get(spec.table), frame.index(CASE))
    firsts, counts, order = _candidates(frame, spec)
    lanes, rows = runs(firsts, counts)
    inner = frame.joined(lanes, spec.slot, rows if order is None else order[rows])
    if len(spec.restrictions) > 1 or any(len(limit.paths) > 1 for limit in spec.restrictions):
        kept = np.ones(inner.size, bool)
        for limit in spec.restrictions:
            kept &= np.any([inner.rows(spec.slot, path) == inner.rows(limit.slot) for path in limit.paths], axis=0)
        inner, lanes = inner.where(kept), lanes[kept]
    return inner, lanes


def select(frame: Frame, spec: Fold, where: Evaluate) -> tuple[Frame, Index]:
    inner, lanes = join(frame, spec)
    holds = where(inner) if inner.size else np.float64(1)
    if holds.ndim or holds != 1:
        holds = spread(holds, inner.size) == 1
        return inner.where(holds), lanes[holds]
    return inner, lanes


def gather(frame: Frame, spec: Fold, where: Evaluate, arguments: list[Evaluate]) -> Gathered:
    inner, lanes = select(frame, spec, where)
    values = [spread(argument(inner), inner.size) if inner.size else np.empty(0) for argument in arguments]
    return Gathered(frame, np.bincount(lanes, minlength=frame.size), inner.rows(spec.slot), values)


def once_a_case(frame: Frame, key: object, reads: frozenset[str], compute: Callable[[Frame], _T]) -> tuple[_T, Index]:
    """Computes for every case, in the outermost world that has the same `reads`; gives each lane's case there."""
    home, cases = frame.world.home_of(reads, frame.rows(CASE)) if reads else (frame.world, frame.rows(CASE))
    if id(key) not in home.shared:
        shared = Values(frame.result.node, home, home.size)
        shared.table = None
        home.shared[id(key)] = compute(Frame(shared)), shared.close(np.float64(0))
    result, shared = home.shared[id(key)]
    frame.result.reads |= shared.reads
    frame.inherit(shared, cases)
    return result, cases


def without_failed(frame: Frame, result: Floats, faults_before: int) -> Floats:
    """NaN in the lanes that a fold's condition may have failed for."""
    if faults := frame.result.faults[faults_before:]:
        return np.where(np.isin(frame.owners, np.concatenate([fault.lanes for fault in faults])), np.nan, result)
    return result


def in_pieces(frame: Frame, spec: Fold, evaluate: Callable[[Frame], Floats]) -> Floats:
    if frame.size * frame.world.table(spec.table).size <= _MOST_JOINED or frame.size == 1:
        return evaluate(frame)
    starts = starts_of(joined_counts(frame, spec))
    if starts[-1] > MOST_PAIRS * frame.world.size:
        node = frame.result.node
        raise error(f"a fold in {node.cited} would visit more than the limit of {MOST_PAIRS} rows", node.entry.span)
    piece = starts[:-1] // _MOST_JOINED
    parts = np.split(np.arange(frame.size), np.flatnonzero(np.diff(piece)) + 1)
    return np.concatenate([evaluate(frame.pick(lanes)) for lanes in parts]) if len(parts) > 1 else evaluate(frame)


def reduction(op: Op, build: Build) -> Evaluate:
    spec: Fold = op[2]
    where, arguments = build(op[3]), [build(argument) for argument in op[4:]]

    def reduce(frame: Frame) -> Floats:
        return _reduced(gather(frame, spec, where, arguments), op)

    def evaluate(frame: Frame) -> Numbers:
        before = len(frame.result.faults)
        if spec.closed:
            results, cases = once_a_case(frame, op, spec.closed, lambda shared: in_pieces(shared, spec, reduce))
            result = results[cases]
        else:
            result = in_pieces(frame, spec, reduce)
        return without_failed(frame, result, before)

    return evaluate


def _reduced(gathered: Gathered, op: Op) -> Floats:
    frame, counts, rows, values = gathered
    name = op[2].name
    if name == "count":
        return counts.astype(np.float64)
    operation, empty = _REDUCTIONS[name]
    try:
        result = reduce_runs(operation, values[0], counts, empty)
    except FloatingPointError:
        with np.errstate(all="ignore"):
            result = reduce_runs(operation, values[0], counts, empty)
        infinite = reduce_runs(np.maximum, np.isinf(values[0]) * 1.0, counts, 0) > 0
        bad = (counts > 0) & (np.isnan(result) | (np.isinf(result) & ~infinite))
        frame.fail(bad, lambda lane: problem(frame, lane, op[1], f"`{op[1].text}` is too large to hold, or undefined"))
        result[bad] = np.nan
    if np.isnan(empty):
        bad = counts != 1 if name == "only" else counts == 0

        def describe(lane: int) -> Diagnostic:
            first = int(counts[:lane].sum())
            labels = [frame.world.label(op[2].table, int(row)) for row in rows[first : first + min(counts[lane], 16)]]
            found = f"finds {counts[lane]}: {listed(labels)}" if labels else "finds none"
            wanted = "exactly one row" if name == "only" else "a row"
            return fold_problem(frame, lane, op, f"`{name}` needs {wanted} of {cited_table(frame, op)}, but {found}")

        frame.fail(bad, describe)
        result[bad] = np.nan
    return result / np.maximum(counts, 1) if name == "mean" else result


def cited_table(frame: Frame, op: Op) -> str:
    return f"table {frame.world.plan.nodes[op[2].table].cited}"


def fold_problem(frame: Frame, lane: int, op: Op, text: str) -> Diagnostic:
    """With the values that the fold's condition selects rows by."""
    found = problem(frame, lane, op[1], text)
    selecting = dict(named_operands(frame, lane, [op[3]], hidden=op[2].slot))
    notes = ("where " + ", ".join(f"{name} = {value}" for name, value in selecting.items()),) if selecting else ()
    return Diagnostic(found.message, found.span, notes=notes)
