"""Narrows brackets round the place where a gap reaches zero or changes its sign."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from normcalc.support.arrays import Floats, Index, Mask, every, some

Gaps = Callable[[Index, Floats], tuple[Floats, Floats]]

EPSILON = float(np.finfo(float).eps)
FINE_STEPS = 16

# A smooth gap is narrowed by interpolation within this many rounds. What is left is a jump, a kink or a plateau.
_PATIENCE = 7
_MOST_ROUNDS = 14


def points_between(start: Floats, end: Floats, steps: int) -> Floats:
    points = start[:, None] + (end - start)[:, None] * (np.arange(steps + 1) / steps)
    points[:, -1] = end
    return points


class Narrowing:
    """Ends on the side where the gap has arrived, so that an inequality holds at its solution."""

    def __init__(
        self, gaps: Gaps, lanes: Index, start: Floats, end: Floats, f_start: Floats, f_end: Floats, tolerance: float
    ) -> None:
        self.gaps, self.lanes, self.side = gaps, lanes, np.sign(f_start)
        self.near, self.far, self.heights = start.copy(), end.copy(), (np.abs(f_start), -np.abs(f_end))
        self.relative, self.absolute = max(2 * EPSILON, tolerance / 2), 1e-30 * np.abs(end - start)
        # At the far end. The size of the sides is not known until that end has moved.
        self._gap, self._size = f_end.copy(), np.zeros(len(lanes))

    @property
    def residual(self) -> Floats:
        """The gap at the far end, relative to the equation's sides."""
        return np.where(self._gap == 0, 0, np.abs(self._gap) / self._size)

    def run(self, residual: float = 0.0) -> tuple[Floats, Floats]:
        """The solutions, and the points at which an evaluation failed.

        A point that leaves no more than `residual`, and that interpolation would hardly move, needs no bracket closed.
        """
        self._interpolate(residual)
        while (active := self._wide(slice(None))[0].nonzero()[0]).size:
            self._try(active, points_between(self.near[active], self.far[active], FINE_STEPS)[:, 1:-1])
        failed = np.isnan(self._gap)
        return np.where(failed, np.nan, self.far), np.where(failed, self.far, np.nan)

    def _wide(self, active: Index | slice) -> tuple[Mask, Floats]:
        """Whether each is still to be narrowed, and its least step."""
        far = self.far[active]
        step = self.relative * np.abs(far) + self.absolute[active]
        return (np.abs(far - self.near[active]) > 2 * step + 1e-300) & ~np.isnan(self._gap[active]), step

    def _try(self, active: Index, points: Floats) -> None:
        """Moves the ends in, to the first point at which the gap has arrived and the one before it."""
        gap, size = self.gaps(self.lanes[active], points)
        stop, rows = ~(gap * self.side[active, None] > 2 * EPSILON * size), np.arange(len(active))
        stopped, place = stop.any(axis=1), stop.argmax(axis=1)
        before = np.where(stopped, place, points.shape[1]) - 1
        self.near[active] = np.where(before >= 0, points[rows, before], self.near[active])
        at = rows[stopped], place[stopped]
        self._arrive(active[stopped], points[at], gap[at], size[at])

    def _arrive(self, lanes: Index, x: Floats, gap: Floats, size: Floats) -> None:
        self.far[lanes], self._gap[lanes], self._size[lanes] = x, gap, size

    def _height(self, active: Index, x: Floats) -> tuple[Floats, Floats]:
        """Moves one end in. Gives the height there, positive until the solution, and the size of the sides."""
        gap, size = (part[:, 0] for part in self.gaps(self.lanes[active], x[:, None]))
        height = gap * self.side[active]
        stop = ~(short := height > 2 * EPSILON * size)
        self.near[active[short]] = x[short]
        self._arrive(active[stop], x[stop], gap[stop], size[stop])
        return np.where(stop, np.minimum(height, -1e-300), height), size

    def _interpolate(self, residual: float) -> None:
        """Chandrupatla's method. `a` is the newest point, `b` the bracket's other end, `c` the point last dropped."""
        active, share = np.arange(len(self.lanes)), np.full(len(self.lanes), 0.5)
        a, b, fa, fb = self.near.copy(), self.far.copy(), self.heights[0], np.minimum(self.heights[1], -1e-300)
        for round_ in range(_MOST_ROUNDS):
            x = a + share * (b - a)
            f, size = self._height(active, x)
            go_on, step = self._wide(active)
            if not some(go_on):
                return
            same = (f > 0) == (fa > 0)
            c, fc, b, fb = np.where(same, a, b), np.where(same, fa, fb), np.where(same, b, a), np.where(same, fb, fa)
            a, fa = x, f
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            curved = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            smooth = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi) & np.isfinite(curved)
            limit = step / np.abs(b - a)
            if residual and some(found := smooth & (np.abs(curved) <= limit) & (np.abs(f) <= residual * size)):
                self._arrive(lanes := active[found], x[found], f[found], size[found])
                self.near[lanes], go_on = x[found], go_on & ~found
            share = np.minimum(np.maximum(np.where(smooth, curved, 0.5), limit), 1 - limit)
            if not every(go_on := go_on if round_ < _PATIENCE else go_on & smooth):
                active, a, b, fa, fb, share = (part[go_on] for part in (active, a, b, fa, fb, share))
                if not active.size:
                    return
