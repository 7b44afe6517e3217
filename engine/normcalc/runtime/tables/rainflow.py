"""Exact rainflow counting: no bins, the ends count as reversals, and the residue is kept as half cycles."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from normcalc.support.arrays import ONE, Floats, Index, Mask, repeated

# Reversals that are thinned out together, while they fit the processor's cache.
_BLOCK = 1 << 15
# A pass that closes less than this share of what is left is not worth another.
_LEAST_GAIN = 1 / 32


class Cycles(NamedTuple):
    """In the order of their first samples. `start` and `end` are the places of a cycle's two reversals, from 0."""

    start: Index
    end: Index
    weight: Floats


def reversals(samples: Floats) -> Index:
    """A plateau is one sample, its first. Places take four bytes, which is enough for the longest signal."""
    moves = samples[1:] != samples[:-1]
    places = None if moves.all() else _where(np.append(True, moves))
    values = samples if places is None else samples[places]
    rising = values[1:] > values[:-1]
    turns = np.ones(len(values), bool)
    np.not_equal(rising[1:], rising[:-1], out=turns[1:-1])
    return _where(turns) if places is None else places[turns]


def _where(mask: Mask) -> Index:
    places, done = np.empty(np.count_nonzero(mask), np.int32), 0
    for first in range(0, len(mask), _BLOCK):
        found = mask[first : first + _BLOCK].nonzero()[0]
        places[done : (done := done + len(found))] = found + first
    return places  # type: ignore[return-value]


def count_cycles(samples: Floats) -> Cycles:
    return _counted(samples, reversals(samples))


def _counted(samples: Floats, places: Index) -> Cycles:
    if len(places) < 2:
        return Cycles(places[:0], places[:0], np.empty(0))
    # With valleys negated, a loop closes where each of its reversals is outdone by the next but one outside it.
    heights = samples[places]
    heights[int(heights[0] > heights[1]) :: 2] *= -1
    partner: Index = np.full(len(places), -1, np.int32)
    blocks = (np.arange(first, min(first + _BLOCK, len(places))) for first in range(0, len(places), _BLOCK))
    left = np.concatenate([_close_innermost(heights, block, partner, _BLOCK // 64) for block in blocks])
    residue = _close_on_a_stack(heights, _close_innermost(heights, left, partner, 3), partner)
    del heights
    partner[residue[:-1]] = residue[1:]
    first = np.flatnonzero(partner >= 0)
    weight = np.ones(len(first), np.float32)
    weight[np.searchsorted(first, residue[:-1])] = 0.5
    return Cycles(places[first], places[partner[first]], weight)


def count_repeating(samples: Floats) -> Cycles:
    """One period of a signal that repeats. Counted from its highest peak round to it again, every loop closes."""
    places = reversals(samples)
    if len(places) < 2:
        return count_cycles(samples)
    top = int(samples[places].argmax())
    places = np.concatenate([places[top:], places[: top + 1]])
    # Where the end meets the start, either may be no reversal.
    start, end, weight = _counted(samples, places := places[reversals(samples[places])])
    # The two halves that are left, down to the lowest valley and back, are one cycle.
    spare = np.flatnonzero(weight < 1)[-1]
    first, second = np.delete(np.minimum(start, end), spare), np.delete(np.maximum(start, end), spare)
    by_first = np.argsort(first, kind="stable")
    return Cycles(first[by_first], second[by_first], repeated(ONE, len(first)))


def _closing(heights: Floats) -> Index:
    """The first reversals of loops that close now. Of loops that overlap, which are equal, every other one."""
    closes = (heights[1:-2] <= heights[3:]) & (heights[2:-1] <= heights[:-3])
    first = np.flatnonzero(closes) + 1
    if (closes[1:] & closes[:-1]).any():
        opens_run = np.append(True, np.diff(first) > 1)
        first = first[(first - np.maximum.accumulate(np.where(opens_run, first, 0))) % 2 == 0]
    return first


def _close_innermost(all_heights: Floats, left: Index, partner: Index, few: int) -> Index:
    heights = all_heights[left]
    while len(left) > few:
        first = _closing(heights)
        partner[left[first]] = left[first + 1]
        kept = np.ones(len(left), bool)
        kept[first] = kept[first + 1] = False
        places = np.flatnonzero(kept)
        left, heights = left[places], heights[places]
        if len(first) <= _LEAST_GAIN * len(left):
            break
    return left


def _close_on_a_stack(all_heights: Floats, left: Index, partner: Index) -> Index:
    """Linear even on a signal that narrows and widens again, where each pass closes one loop."""
    if len(left) < 4 or not _closing(all_heights[left]).size:
        return left
    stack: list[int] = []
    tops: list[float] = []
    for first in range(0, len(left), _BLOCK):
        part = left[first : first + _BLOCK]
        for place, height in zip(part.tolist(), all_heights[part].tolist(), strict=True):
            while len(tops) > 2 and tops[-2] <= height and tops[-1] <= tops[-3]:
                partner[stack[-2]] = stack[-1]
                del stack[-2:], tops[-2:]
            stack.append(place)
            tops.append(height)
    return np.array(stack)
