"""Searches many brackets at once: for the first root, for the edge of an inequality, or for a least value.

`gaps(lanes, points)` takes a row of points for each lane. It gives the two sides' difference and their size,
NaN where they cannot be evaluated. A lane's result never depends on the other lanes.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from normcalc.builtins.closeness import CLOSE
from normcalc.runtime.solvers.refinement import EPSILON, FINE_STEPS, Gaps, Narrowing, points_between
from normcalc.support.arrays import Floats, Index, Mask, some
from normcalc.support.frozen import Frozen

STEPS = 64
# What a root may leave of the equation, relative to its sides, without a closer look.
_RESIDUAL = 1e-9
_NUDGE = 1e-9
_WIDE = 1e3


def _grids(start: Floats, end: Floats, steps: int, careful: bool) -> list[tuple[Index, Floats]]:
    """Equal steps; over a bracket that spans orders of magnitude, equal ratios as well."""
    ratio = end / start
    wide = careful & np.isfinite(ratio) & (ratio > 0) & ((ratio > _WIDE) | (ratio < 1 / _WIDE))
    grids = [(np.flatnonzero(~wide), points_between(start[~wide], end[~wide], steps))]
    if wide.any():
        a, b = start[wide], end[wide]
        both = np.hstack(
            [points_between(a, b, steps), a[:, None] * ratio[wide, None] ** np.linspace(0, 1, steps + 1)[1:-1]]
        )
        direction = np.sign(b - a)[:, None]
        grids.append((np.flatnonzero(wide), np.sort(both * direction, axis=1) * direction))
    return [grid for grid in grids if grid[0].size]


def _mirrored(columns: Index, last: int) -> Index:
    """Beyond either end, the grid goes back the way that it came."""
    columns = np.abs(columns)
    return np.abs(np.where(columns > last, 2 * last - columns, columns))


@dataclass(eq=False, repr=False)
class Found:
    """For each lane, the solution, and failing that a point at which the evaluation failed; NaN where there is none."""

    solution: Floats
    failure: Floats

    @classmethod
    def nothing(cls, size: int) -> Found:
        return cls(np.full(size, np.nan), np.full(size, np.nan))

    def put(self, places: Index | Mask, other: Found) -> None:
        self.solution[places] = other.solution
        self.failure[places] = np.where(np.isnan(other.failure), self.failure[places], other.failure)

    def improve(self, places: Index, other: Found) -> None:
        self.solution[places] = np.where(np.isnan(other.solution), self.solution[places], other.solution)


class Searcher(Frozen):
    gaps: Gaps
    # How many points a lane may take at once, given the number of lanes.
    block: Callable[[int], int]
    # An inequality holds where the gap is not negative.
    inequality: bool = False
    # Also look between the steps, where the sides come close.
    careful: bool = True
    # Go on past points that cannot be evaluated.
    forgiving: bool = False
    # The relative width at which a bracket is narrow enough.
    tolerance: float = 0.0
    # Take a point at which the sides are equal without enclosing it.
    sparing: bool = False
    # How far off the loops within it may leave their values, relatively. Steps of that size in the gap are no jumps.
    noise: float = 0.0

    def _sample(self, lanes: Index, grid: Floats, columns: slice, rows: Index | None = None) -> tuple[Floats, Floats]:
        """An end that cannot be evaluated, such as 0 under a division, is moved a little way in."""
        rows = np.arange(len(lanes)) if rows is None else rows
        gap, size = self.gaps(lanes, grid[rows, columns])
        for end, inner in ((0, 1), (grid.shape[1] - 1, -2)):
            place = end - columns.start
            if 0 <= place < gap.shape[1] and (bad := np.flatnonzero(np.isnan(gap[:, place]))).size:
                was = grid[rows[bad], end]
                moved = was + _NUDGE * (grid[rows[bad], inner] - was)
                gap[bad, place], size[bad, place] = (part[:, 0] for part in self.gaps(lanes[bad], moved[:, None]))
                grid[rows[bad], end] = np.where(np.isnan(gap[bad, place]), was, moved)
        return np.where(np.abs(gap) <= CLOSE * size, 0, gap), size

    def first(self, lanes: Index, start: Floats, end: Floats, steps: int, zooms: int = 6) -> Found:
        """The solution nearest to `start`."""
        found = Found.nothing(len(lanes))
        for places, grid in _grids(start, end, steps, self.careful):
            found.put(places, self._walk(lanes[places], grid, zooms))
        return found

    def _walk(self, lanes: Index, grid: Floats, zooms: int) -> Found:
        count, width = grid.shape
        found, gap = Found.nothing(count), np.full(grid.shape, np.nan)
        cursor, known = np.zeros(count, np.intp), 0
        active = np.arange(count)
        while active.size and known < width:
            # An inequality often holds at once, so its first point goes alone.
            columns = slice(
                known, min(width, known + (1 if self.inequality and not known else self.block(active.size)))
            )
            gap[active, columns], known = self._sample(lanes[active], grid, columns, active)[0], columns.stop
            waiting = active
            while waiting.size:
                # Crossings wait until every dip has been looked into, so that all are narrowed in the same trials.
                brackets = np.full((5, count), np.nan)
                while waiting.size:
                    event, dip = self._next_event(gap, waiting, cursor[waiting], known)
                    rows, event, dip = waiting[event >= 0], event[event >= 0], dip[event >= 0]
                    if not rows.size:
                        break
                    part, brackets[:, rows] = self._examine(lanes[rows], grid[rows], gap[rows], event, dip, zooms)
                    found.put(rows, part)
                    cursor[rows] = event + 1
                    waiting = rows[self._open(found, rows) & np.isnan(brackets[3, rows])]
                if (rows := (~np.isnan(brackets[3])).nonzero()[0]).size:
                    found.put(rows, self._close_in(lanes[rows], brackets[:, rows], zooms))
                waiting = rows[self._open(found, rows)]
            active = active[self._open(found, active)]
            cursor[active] = known
        return found

    def _open(self, found: Found, places: Index) -> Mask:
        return np.isnan(found.solution[places]) & (self.forgiving | np.isnan(found.failure[places]))

    def _next_event(self, gap: Floats, rows: Index, cursor: Index, known: int) -> tuple[Index, Mask]:
        """The first column at which the gap is zero, has changed sign, fails, or has just passed a dip; else -1."""
        first, width = int(cursor.min()), gap.shape[1]
        columns = np.arange(first, known + (known == width))
        if not columns.size:
            return np.full(len(rows), -1), np.zeros(len(rows), bool)
        near = gap[rows].take(_mirrored(np.arange(first - 2, columns[-1] + 1), width - 1), axis=1)
        here, before, earlier = near[:, 2:], near[:, 1:-1], near[:, :-2]
        real, inner = columns < width, columns > 0
        arrived = here >= 0 if self.inequality else (here == 0) | (inner & (np.sign(here) * before < 0))
        lost = np.isnan(here) & ~(inner & np.isnan(before))
        rises = np.abs(here) - np.abs(before), np.abs(earlier) - np.abs(before)
        dip = (
            self.careful
            & inner
            & (np.sign(here) * before > 0)
            & (np.sign(earlier) * before > 0)
            & (rises[0] >= 0)
            & (rises[1] > 0)
        )
        dip &= np.abs(before) <= 2 * np.maximum(*rises)
        events = ((real & (arrived | lost)) | dip) & (columns >= cursor[:, None])
        place = events.argmax(axis=1)
        return np.where(events.any(axis=1), first + place, -1), dip[np.arange(len(rows)), place]

    def _examine(
        self, lanes: Index, grid: Floats, gap: Floats, event: Index, dip: Mask, zooms: int
    ) -> tuple[Found, tuple[Floats, ...]]:
        """What an event settles. Then a crossing's ends, their gaps (NaN for none), and the point before them."""
        rows, found = np.arange(len(lanes)), Found.nothing(len(lanes))
        here, back = np.minimum(event, grid.shape[1] - 1), np.maximum(event - 1, 0)
        a, b, fa, fb = grid[rows, back], grid[rows, here], gap[rows, back], gap[rows, here]
        lost = np.isnan(fb)
        found.failure[lost] = b[lost]
        if zooms and some(edge := lost & ~np.isnan(fa)):
            # A solution may lie between the last point that worked and the first that did not.
            closer = replace(self, careful=False).first(lanes[edge], a[edge], b[edge], FINE_STEPS, zooms - 1)
            found.put(edge, closer)
        if some(dip):
            a[dip] = grid[rows, np.maximum(event - 2, 0)][dip]
            side = np.sign(fa[dip])
            a[dip], b[dip], fa[dip], fb[dip], found.failure[dip] = self._descend(lanes[dip], a[dip], b[dip], side, True)
            fb[dip & (np.sign(fa) * fb > 0)] = np.nan
        at_once = ~np.isnan(fb) & ((a == b) | np.isnan(fa))
        found.solution[at_once] = b[at_once]
        earlier = np.where(dip, a, grid[rows, np.maximum(event - 2, 0)])
        return found, (a, b, fa, np.where(at_once, np.nan, fb), earlier)

    def _close_in(self, lanes: Index, brackets: Floats, zooms: int) -> Found:
        """The solution between `a`, where the gap has one sign, and `b`, where it is zero or has the other."""
        a, b, fa, fb, earlier = brackets
        found = self._refine(lanes, a, b, fa, fb)
        reached = np.flatnonzero(~np.isnan(found.solution))
        if not (self.careful and reached.size):
            return found
        # Three crossings within one step look like one. Two in the step before it look like the way down to this one.
        steps, side = FINE_STEPS // 2, np.sign(fa[reached, None])
        stretches = ((earlier[reached], a[reached]), (a[reached], found.solution[reached]))
        points = np.hstack([points_between(start, end, steps)[:, :-1] for start, end in stretches])
        height = self.gaps(lanes[reached], points)[0] * side
        crossed = height[:, steps + 1 :] < 0
        if some(again := crossed.any(axis=1) & (points[:, steps] != points[:, steps + 1])):
            column, places = crossed.argmax(axis=1)[again] + steps + 1, reached[again]
            nearer = brackets[:, places]
            nearer[1], nearer[3] = points[again, column], (height * side)[again, column]
            found.improve(places, self._close_in(lanes[places], nearer, zooms))
        before, here, after = height[:, :-2], height[:, 1:-1], height[:, 2:]
        dips = (here < before) & (here <= after) & (here <= 2 * (np.maximum(before, after) - here))
        if zooms and some(doubtful := dips.any(axis=1) & ~again & (earlier != a)[reached]):
            places, search = reached[doubtful], replace(self, forgiving=True)
            found.improve(places, search.first(lanes[places], earlier[places], points[doubtful, -1], STEPS, zooms - 1))
        return found

    def _refine(self, lanes: Index, start: Floats, end: Floats, f_start: Floats, f_end: Floats) -> Found:
        narrowing = Narrowing(self.gaps, lanes, start, end, f_start, f_end, self.tolerance)
        found = Found(*narrowing.run(CLOSE if self.sparing and not self.inequality else 0))
        doubtful = np.flatnonzero(~np.isnan(found.solution) & ~(narrowing.residual <= _RESIDUAL))
        if self.inequality or not doubtful.size:
            return found
        around = min(1e3 * self.tolerance, 0.05)
        lost = doubtful[self._jumps(lanes[doubtful], found.solution[doubtful], start[doubtful], end[doubtful], around)]
        if lost.size and (blurred := min(1e3 * self.noise, 0.05)) > max(around, 1e-7):
            lost = lost[self._jumps(lanes[lost], found.solution[lost], start[lost], end[lost], blurred)]
        if self.tolerance and lost.size:
            # A coarse root leaves a residual by right. Unlike a jump's, it shrinks when the bracket does.
            ends = np.column_stack([narrowing.near[lost], narrowing.far[lost]])
            near, far, f_near, f_far = *ends.T, *self.gaps(lanes[lost], ends)[0].T
            finer = Narrowing(self.gaps, lanes[lost], near, far, f_near, f_far, self.tolerance / 1e4).run()[0]
            lost = lost[
                self._jumps(lanes[lost], np.where(np.isnan(finer), far, finer), start[lost], end[lost], self.tolerance)
            ]
        found.solution[lost] = np.nan
        return found

    def _jumps(self, lanes: Index, x: Floats, start: Floats, end: Floats, around: float) -> Mask:
        """Whether the gap at x is hardly smaller than it is this share of x away, as at a jump or a pole."""
        step = max(1e-7, around) * np.maximum(np.abs(x), 1e-6 * np.abs(end - start))
        low, high = np.minimum(start, end)[:, None], np.maximum(start, end)[:, None]
        wanted = x[:, None] + step[:, None] * [0, -1, 1]
        points = np.clip(wanted, low, high)
        gap = np.abs(self.gaps(lanes, points)[0])
        nearby = np.where((points != wanted)[:, 1:], np.inf, gap[:, 1:]).min(axis=1)
        return ~(np.isfinite(gap[:, 0]) & (gap[:, 0] <= 1e-2 * gap[:, 1:].max(axis=1)) & (gap[:, 0] <= nearby / 2))

    def _descend(self, lanes: Index, a: Floats, b: Floats, side: Floats, to_zero: bool) -> tuple[Floats, ...]:
        """Narrows in on the least `side * gap`. Gives that point, the one before it, their gaps, and any failure."""
        before, best, f_before, f_best, failure = (np.full(len(lanes), np.nan) for _ in range(5))
        active, floor = np.arange(len(lanes)), 1e-18 * np.abs(b - a)
        while active.size:
            points, rows = points_between(a, b, FINE_STEPS), np.arange(active.size)
            gap, size = (
                self._sample(lanes[active], points, slice(0, None)) if to_zero else self.gaps(lanes[active], points)
            )
            height = gap * side[active, None]
            lost, arrived = np.isnan(gap).any(axis=1), to_zero & (height <= 0)
            place = np.where(arrived.any(axis=1), arrived.argmax(axis=1), height.argmin(axis=1))
            left, right = np.maximum(place - 1, 0), np.minimum(place + 1, FINE_STEPS)
            before[active], best[active], f_before[active] = points[rows, left], points[rows, place], gap[rows, left]
            f_best[active], failure[active[lost]] = gap[rows, place], points[rows, np.isnan(gap).argmax(axis=1)][lost]
            rise = np.maximum(height[rows, left], height[rows, right]) - height[rows, place]
            a, b = points[rows, left], points[rows, right]
            go_on = (rise > EPSILON * size[rows, place]) & (np.abs(b - a) > 8 * EPSILON * np.abs(a) + floor[active])
            go_on &= ~lost & ~(to_zero & ((height[rows, place] <= 0) | (height[rows, place] > 2 * rise)))
            active, a, b = active[go_on], a[go_on], b[go_on]
        return before, best, f_before, f_best, failure

    def least(self, lanes: Index, start: Floats, end: Floats, steps: int) -> Found:
        """Where the gap is least: the best of the steps, then narrowed."""
        found = Found.nothing(len(lanes))
        for places, grid in _grids(start, end, steps, self.careful):
            gap, rows = self._sample(lanes[places], grid, slice(0, None))[0], np.arange(len(places))
            lost = np.isnan(gap).any(axis=1)
            found.failure[places[lost]] = grid[rows, np.isnan(gap).argmax(axis=1)][lost]
            place = gap.argmin(axis=1)
            a, b = grid[rows, np.maximum(place - 1, 0)], grid[rows, np.minimum(place + 1, grid.shape[1] - 1)]
            places = places[~lost]
            _, best, _, _, failure = self._descend(lanes[places], a[~lost], b[~lost], np.ones(len(places)), False)
            found.put(places, Found(np.where(np.isnan(failure), best, np.nan), failure))
        return found

    def any_root(self, lanes: Index, low: Floats, high: Floats, steps: int) -> tuple[Found, Floats]:
        """The root that the bracket's ends enclose. If they enclose none, the only one inside; else also a second."""
        plain = replace(self, careful=False)
        found, second = plain.first(lanes, low, high, 1, zooms=0), np.full(len(lanes), np.nan)
        if (rest := np.flatnonzero(np.isnan(found.solution))).size:
            search = replace(self, forgiving=True)
            lowest = search.first(lanes[rest], low[rest], high[rest], steps)
            highest = search.first(lanes[rest], high[rest], low[rest], steps)
            near = max(1e-5, 2 * self.tolerance) * np.abs(lowest.solution) + 1e-9 * (high - low)[rest]
            apart = np.abs(highest.solution - lowest.solution) > near
            second[rest[apart]] = highest.solution[apart]
            found.put(rest, Found(np.fmin(lowest.solution, highest.solution), lowest.failure))
        return found, second
