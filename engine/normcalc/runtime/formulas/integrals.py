"""The integral of an expression, by adaptive Gauss-Lobatto quadrature on all lanes at once."""

from __future__ import annotations

from functools import cache

import numpy as np

from normcalc.plan.tree import Expr, Integral
from normcalc.runtime.formulas.folds import without_failed
from normcalc.runtime.formulas.messages import problem
from normcalc.runtime.state.frames import Build, Evaluate, Frame
from normcalc.support.arrays import Floats, Index, Numbers, spread
from normcalc.support.phrases import phrase

TOLERANCE = 1e-11

_FIRST_PANELS = 16
_MOST_PANELS = 4096
_MOST_LANES = 2048
_ORDER = 9


@cache
def _lobatto() -> tuple[Floats, Floats]:
    """Its nodes reach a panel's ends, so a jump cannot hide beside one. They stop just short, for singularities."""
    polynomial = np.polynomial.Legendre.basis(_ORDER - 1)
    nodes = np.concatenate([[-1], np.sort(polynomial.deriv().roots().real), [1]])
    return np.clip((nodes + 1) / 2, 1e-13, 1 - 1e-13), 1 / (_ORDER * (_ORDER - 1) * polynomial(nodes) ** 2)


def _nesting(expr: Expr) -> int:
    return isinstance(expr, Integral) + max(
        map(_nesting, expr.parts[-1:] if isinstance(expr, Integral) else expr.parts), default=0
    )


def integral(expr: Integral, build: Build) -> Evaluate:
    slot, (low, high, integrand) = expr.slot, map(build, expr.parts)
    (nodes, weights), least = _lobatto(), (3 * _FIRST_PANELS * _ORDER) ** _nesting(expr)

    def panels(frame: Frame, lanes: Index, starts: Floats, widths: Floats) -> Floats:
        points = starts[:, None] + widths[:, None] * nodes
        frame.world.integrate(frame.result.node, points.size)
        inner = frame.joined(np.repeat(lanes, _ORDER), slot, points.reshape(-1))
        values = spread(integrand(inner), inner.size).reshape(points.shape)
        with np.errstate(all="ignore"):
            return (values * weights).sum(axis=1) * widths

    def integrate(frame: Frame) -> Floats:
        before = len(frame.result.faults)
        a, b = spread(low(frame), frame.size), spread(high(frame), frame.size)
        endless = np.isinf(a) | np.isinf(b)
        frame.fail(endless, lambda lane: problem(frame, lane, expr, phrase("the limits of an integral must be finite")))
        lanes = np.repeat(np.flatnonzero(np.isfinite(a) & np.isfinite(b) & (a != b)), _FIRST_PANELS)
        widths = (b[lanes] - a[lanes]) / _FIRST_PANELS
        starts = a[lanes] + widths * (np.arange(len(lanes)) % _FIRST_PANELS)
        total, size, stuck = np.zeros(frame.size), np.zeros(frame.size), np.zeros(frame.size, bool)
        coarse, depth = panels(frame, lanes, starts, widths) if lanes.size else widths, 0
        while lanes.size:
            lanes, widths = np.repeat(lanes, 2), np.repeat(widths / 2, 2)
            starts = np.repeat(starts, 2) + widths * (np.arange(len(lanes)) % 2)
            fine, depth = panels(frame, lanes, starts, widths), depth + 1
            with np.errstate(all="ignore"):
                scale = size + np.bincount(lanes, np.abs(fine), frame.size)
                done = np.repeat(np.abs(fine[::2] + fine[1::2] - coarse) <= TOLERANCE * scale[lanes[::2]] / 8, 2)
            total += np.bincount(lanes[done], fine[done], frame.size)
            size += np.bincount(lanes[done], np.abs(fine[done]), frame.size)
            open_panels = np.bincount(lanes[~done], minlength=frame.size)
            stuck |= ~np.isfinite(scale) | (open_panels > (_MOST_PANELS if depth < 150 else 0))
            lanes, starts, widths, coarse = (part[~done & ~stuck[lanes]] for part in (lanes, starts, widths, fine))
        frame.fail(stuck, lambda lane: problem(frame, lane, expr, phrase("the integral does not converge")))
        return without_failed(frame, np.where(np.isnan(a) | np.isnan(b), np.nan, frame.settled(total, size)), before)

    def evaluate(frame: Frame) -> Numbers:
        frame.world.integrate(frame.result.node, 0, foreseen=frame.size * least)
        pieces = np.array_split(np.arange(frame.size), -(-frame.size // _MOST_LANES))
        return np.concatenate([integrate(frame.pick(lanes)) for lanes in pieces])

    return evaluate
