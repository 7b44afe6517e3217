"""What counts as equal, so that binary rounding decides nothing."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from normcalc.support.arrays import some

# Values this close (relative) are equal, so that a change of units moves nothing across an edge.
CLOSE = 1e-12
# What rounding may leave in a sum, relative to its terms.
RESIDUE = 8 * float(np.finfo(float).eps)
# A sum that is below this share of a term has lost digits.
CANCELLED = 0.125

_SHRUNK = 1 - CLOSE
# By a number's decimal exponent, negative ones from the end: what makes twelve of its digits whole.
_SHIFTS = np.array([10.0 ** (11 - exponent) for exponent in (*range(291), *range(-291, 0))])

# On longer arrays, looking for their extremes costs less than testing each lane.
_LONG = 4096


def at_most(a: Any, b: Any) -> Any:
    """a <= b, with close values equal. Shrinking either side cannot overflow, and infinities compare as usual."""
    if isinstance(a, float):
        if isinstance(b, float):
            a, b = float(a), float(b)
            return np.True_ if a * _SHRUNK <= b or a <= b * _SHRUNK else np.False_
        if isinstance(b, np.ndarray):
            return b >= -_reach(-float(a))
    elif isinstance(b, float) and isinstance(a, np.ndarray):
        return a <= _reach(float(b))
    return (a * _SHRUNK <= b) | (a <= b * _SHRUNK)


def _reach(limit: float) -> float:
    """The very last number that is at most `limit`, so that one comparison decides as the general test does."""
    if not 0 < limit < math.inf:
        return limit * _SHRUNK
    last = limit / _SHRUNK
    while last * _SHRUNK > limit:
        last = math.nextafter(last, 0)
    while (beyond := math.nextafter(last, math.inf)) * _SHRUNK <= limit:
        last = beyond
    return last


def equal(a: Any, b: Any) -> Any:
    return at_most(a, b) & at_most(b, a)


def _not(truth: Any) -> Any:
    return ~truth if isinstance(truth, np.ndarray) else np.False_ if truth else np.True_


COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<=": at_most,
    ">=": lambda a, b: at_most(b, a),
    "<": lambda a, b: _not(at_most(b, a)),
    ">": lambda a, b: _not(at_most(a, b)),
    "==": equal,
    "!=": lambda a, b: _not(equal(a, b)),
}


def settled(total: Any, term: Any, residue: float = RESIDUE) -> Any:
    """A sum without the residue of its cancellation; `term` is one of its two terms, or the size of them all.

    200.02 - 200.01 is 0.010000000000019 in binary. Where terms cancel, a result that is within their rounding of a
    number of twelve of their digits is that number, zero included. No result moves by more than that rounding,
    unless a larger `residue` is to be taken for zero.
    """
    if not total.ndim:
        return _shortened(total, abs(term), residue) if abs(total) < abs(term) * CANCELLED else total
    if total.size > _LONG and _far_from_zero(total, term):
        return total
    size = abs(term)
    if not (lanes := (abs(total) < size * CANCELLED).nonzero()[0]).size:
        return total
    result = total.copy()
    result[lanes] = _shortened(total[lanes], size[lanes] if size.ndim else size, residue)
    return result


def _far_from_zero(total: Any, term: Any) -> bool:
    least = total.min() if total[0] > 0 else -total.max()
    return bool(least > 0 and least >= (max(term.max(), -term.min()) if term.ndim else abs(term)) * CANCELLED)


def _shortened(left: Any, size: Any, residue: float) -> Any:
    if size.ndim:
        shift = _SHIFTS[np.floor(np.log10(np.minimum(np.maximum(size, 1e-290), 1e290))).astype(np.intp)]
    else:
        shift = _SHIFTS[math.floor(math.log10(min(max(size, 1e-290), 1e290)))]
    short = np.rint(left * shift) / shift
    near = abs(left - short) <= (RESIDUE if residue == RESIDUE else np.where(short, RESIDUE, residue)) * size
    # Whole numbers subtract exactly.
    return np.where(near & (left != np.rint(left)), short + 0, left)[()] if some(near) else left


def floor(x: Any) -> Any:
    nearest = np.rint(x)
    return np.where(equal(x, nearest), nearest, np.floor(x))[()]


def floor_form(sp: Any, x: Any) -> Any:
    nearest = sp.floor(x + sp.S.Half)
    return sp.Piecewise((nearest, sp.Abs(x - nearest) <= CLOSE * sp.Abs(x)), (sp.floor(x), True))
