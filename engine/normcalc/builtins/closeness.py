"""What counts as equal, so that binary rounding decides nothing."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from normcalc.support.arrays import LONG, some

# Values this close (relative) are equal, so that a change of units moves nothing across an edge.
CLOSE = 1e-12
# What rounding may leave in a sum, relative to its terms.
RESIDUE = 8 * float(np.finfo(float).eps)
# A sum that is below this share of a term has lost digits.
CANCELLED = 0.125

_SHRUNK = 1 - CLOSE
# By a number's decimal exponent, negative ones from the end.
_SHIFTS = np.array([10.0 ** (11 - exponent) for exponent in (*range(291), *range(-291, 0))])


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
    if isinstance(a, float) and isinstance(b, float) and a == b:
        return np.True_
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
        return _shortened_one(total, math.fabs(term), residue)
    if total.size > LONG and residue == RESIDUE and (suspects := _suspects(total, term)) is not None:
        if not suspects.size:
            return total
        size = abs(term[suspects] if term.ndim else term)
        lanes = suspects[cancelled := abs(total[suspects]) < size * CANCELLED]
    else:
        size = abs(term)
        lanes = cancelled = (abs(total) < size * CANCELLED).nonzero()[0]
    if not lanes.size:
        return total
    result = total.copy()
    result[lanes] = _shortened(total[lanes], size[cancelled] if size.ndim else size, residue)
    return result


def _suspects(total: Any, term: Any) -> Any:
    """A few lanes that include all that would be shortened, found from the extremes. None if those tell nothing."""
    nearest = total.min() if total[0] > 0 else -total.max()
    # By the bits, a negative number is the greatest of all, so one pass mostly settles it.
    if term.ndim and term.dtype == float and 0 < term.view(np.uint64).max().view(np.float64) * CANCELLED <= nearest:
        return np.empty(0, np.intp)
    low, high = (term.min(), term.max()) if term.ndim else (term, term)
    least, most = max(low, -high), max(high, -low)
    if nearest >= most * CANCELLED:
        return np.empty(0, np.intp)
    if not 1e-100 < most < min(30 * float(least), 1e100):
        return None
    with np.errstate(all="ignore"):
        shifted = total * (shift := _shift(least))
        shifted -= np.rint(shifted)
        return (np.abs(shifted, out=shifted) <= 1.5 * RESIDUE * most * shift).nonzero()[0]


def _shift(size: Any) -> Any:
    """What makes twelve digits of a number whole."""
    if size.ndim:
        return _SHIFTS[np.floor(np.log10(np.minimum(np.maximum(size, 1e-290), 1e290))).astype(np.intp)]
    return _SHIFTS[math.floor(math.log10(min(max(size, 1e-290), 1e290)))]


def _shortened_one(total: Any, size: float, residue: float) -> Any:
    """Few numbers are near a short one, and Python tells that sooner than NumPy."""
    if not abs(left := float(total)) < size * CANCELLED:
        return total
    if residue == RESIDUE and 1e-290 < size < 1e290:
        shift = _SHIFTS.item(math.floor(math.log10(size)))
        if abs(left - round(left * shift) / shift) > RESIDUE * size:
            return total
    return _shortened(total, np.float64(size), residue)


def _shortened(left: Any, size: Any, residue: float) -> Any:
    shift = _shift(size)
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
